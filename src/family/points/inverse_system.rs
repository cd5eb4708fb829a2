//! Level algebras with a given Hilbert function, as the annihilators of sums of powers of linear forms.

use super::kernel::graded_kernel;
use super::search::MOST_TRIALS;
use super::witness::lowest;
use super::{Draw, Search, Witness};
use crate::algebra::{BaseField, Matrix, Polynomial, Ring, Scalar, Term};
use crate::border::{OrderIdeal, Prebasis};
use crate::limits::Limits;
use crate::property::{Property, first_difference};

/// The share of the entries of the change of coordinates that are not zero: it must be general for O to be a basis.
const DENSITY: f64 = 0.9;
/// The expected entries of a tail at a random point, in turn. Denser points are complete intersections, and sparser
/// ones monomial. Such points only add to a verdict, so they get one in so many of the trials.
const ENTRIES: [f64; 4] = [0.7, 1.2, 1.7, 2.2];
const SHARE: usize = 100;
/// The fewest and the most sums of powers that are tried, and how many that serve are compared by height. Nearly
/// every one serves, except over a small field, so their coefficients grow by 1 after each pair.
const FEWEST_SUMS: usize = 2;
const MOST_SUMS: usize = 30;
const CANDIDATES: usize = 2;

impl Search<'_> {
    pub(super) fn gorenstein_not_ci(&mut self) -> Option<Witness> {
        // In codimension 2 and below, a Gorenstein ideal is a complete intersection.
        (self.order_ideal.hilbert_function().at(1) > 2).then_some(())?;
        self.level(|witness| {
            witness.socle_degrees.len() == 1 && witness.holds(Property::StrictCi) == Some(false)
        })
    }

    /// A wanted point among those that are likely to have little socle: sparse ones, and then sums of powers.
    pub(super) fn level(&mut self, wanted: impl Fn(&Witness) -> bool + Copy) -> Option<Witness> {
        let trials = (self.trials / SHARE).min(MOST_TRIALS);
        let sparse =
            ENTRIES.into_iter().cycle().take(trials).find_map(|entries| self.random(entries).filter(wanted));
        let sums = (0..trials.clamp(FEWEST_SUMS, MOST_SUMS)).filter_map(|trial| {
            let size = 1 + trial / CANDIDATES;
            let point = power_sum(&self.field, self.order_ideal, &mut self.draw, size, self.limits)?;
            Witness::checked(&self.field, point).filter(wanted)
        });
        sparse.or_else(|| lowest(sums, CANDIDATES, |_| false))
    }
}

/// A candidate for a level point. The exponents of [`first_difference`] are points with the rising part of the Hilbert
/// function, and h_rho general sums of evaluations at them have the falling part too, if it falls slowly enough.
fn power_sum(
    field: &BaseField,
    o: &OrderIdeal,
    draw: &mut Draw,
    size: usize,
    limits: &Limits,
) -> Option<Prebasis<Scalar>> {
    let (n, h_1) = (o.variable_count(), o.hilbert_function().at(1));
    let change = Matrix::from_fn(n, h_1, |_, _| draw.sparse(field, size, DENSITY));
    let (h, top) = (o.hilbert_function(), o.top_degree());
    let peak = (0..top).find(|&degree| h.at(degree + 1) < h.at(degree)).unwrap_or(top);
    let mut summands = Vec::new();
    for exponents in first_difference(o, peak)? {
        let point: Vec<i64> = exponents.exponents().iter().map(|&e| e.into()).chain([1]).collect();
        let image = |row: &[Scalar]| {
            row.iter()
                .zip(&point)
                .fold(Scalar::ZERO, |sum, (a, &x)| field.add(&sum, &field.mul(a, &field.integer(x))))
        };
        let weights: Vec<_> = (0..h.at(top)).map(|_| draw.small(field, size)).collect();
        summands.push((weights, change.rows().map(image).collect::<Vec<_>>()));
    }
    let mut known = rustc_hash::FxHashMap::default();
    let mut functional = |which: usize, u: Term| {
        let value = |(_, u): &(usize, Term)| {
            let u = Polynomial::monomial(u.clone());
            let values =
                summands.iter().map(|(weights, point)| field.mul(&weights[which], &u.evaluate(field, point)));
            values.fold(Scalar::ZERO, |sum, value| field.add(&sum, &value))
        };
        known.entry((which, u)).or_insert_with_key(value).clone()
    };
    graded_kernel(field, o, limits, |degree, terms| {
        let dual = o.level(top - degree);
        Some(Matrix::from_fn(h.at(top) * dual.len(), terms.len(), |r, c| {
            functional(r / dual.len(), terms[c].times(&o.terms()[dual[r % dual.len()]]))
        }))
    })
}
