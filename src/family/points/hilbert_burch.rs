//! Homogeneous ideals in two variables with given degrees of generators and relations, as the minors of a matrix.

use itertools::Itertools;

use super::kernel::graded_kernel;
use super::search::MOST_TRIALS;
use super::witness::lowest;
use super::{Draw, Search, Witness};
use crate::algebra::{BaseField, GroebnerBasis, Matrix, Polynomial, Scalar, SparsePolynomial, Sum, Term};
use crate::border::{OrderIdeal, Prebasis};
use crate::family::Coordinates;
use crate::family::equations::minors_of_order;
use crate::limits::Limits;

/// The shares of the coefficients of the matrix that are not zero, in turn. They grow by 1 after so many trials, and so
/// stay below 5.
const DENSITIES: [f64; 3] = [0.35, 0.5, 0.7];
const TRIALS_PER_SIZE: usize = MOST_TRIALS / 4;
/// The search ends at a point of so few bits, which is one digit, or with the lowest of so many, or after so many
/// steps: a tenth of a second.
const SMALL_HEIGHT: u64 = 3;
const CANDIDATES: usize = 12;
const WORK: u64 = 30_000_000;

impl Search<'_> {
    /// In two variables, a point with the fewest generators and relations, but for one of each in the degree `extra`.
    pub fn planar(&mut self, extra: Option<usize>) -> Option<Witness> {
        let (o, limits) = (self.order_ideal, &self.limits.with_work(WORK));
        let resolution = (o.hilbert_function().at(1) == 2).then(|| Resolution::new(o, extra))?;
        let found = (0..MOST_TRIALS).take_while(|_| limits.check().is_ok()).filter_map(|trial| {
            let shape = (1 + trial / TRIALS_PER_SIZE, DENSITIES[trial % DENSITIES.len()]);
            let point = resolution.point(&self.field, o, shape, &mut self.draw, limits)?;
            Witness::checked(&self.field, point)
                .filter(|witness| witness.socle_degrees == resolution.socle_degrees())
        });
        lowest(found, CANDIDATES, |height| height <= SMALL_HEIGHT)
    }
}

/// The degrees of a resolution in the two variables of O, each ascending.
pub(in crate::family) struct Resolution {
    pub generators: Vec<usize>,
    pub relations: Vec<usize>,
}

impl Resolution {
    /// The fewest that the Hilbert function allows, and one more of each kind in the degree `extra`.
    pub fn new(o: &OrderIdeal, extra: Option<usize>) -> Self {
        let (h, mut generators, mut relations) =
            (o.hilbert_function(), Vec::from_iter(extra), Vec::from_iter(extra));
        for degree in 1..=o.top_degree() + 2 {
            let (plus, minus) =
                (h.at(degree) + degree.checked_sub(2).map_or(0, |d| h.at(d)), 2 * h.at(degree - 1));
            generators.extend(std::iter::repeat_n(degree, minus.saturating_sub(plus)));
            relations.extend(std::iter::repeat_n(degree, plus.saturating_sub(minus)));
        }
        generators.sort_unstable();
        relations.sort_unstable();
        Self { generators, relations }
    }

    /// Each relation gives an element of the socle, two degrees lower.
    pub fn socle_degrees(&self) -> Vec<usize> {
        self.relations.iter().map(|degree| degree - 2).collect()
    }

    /// The ideal of a random matrix of these degrees with no constant entry, if O is a basis modulo it. A share
    /// `density` of the coefficients is not zero.
    fn point(
        &self,
        field: &BaseField,
        o: &OrderIdeal,
        (size, density): (usize, f64),
        draw: &mut Draw,
        limits: &Limits,
    ) -> Option<Prebasis<Scalar>> {
        let (n, occurring) = (o.variable_count(), o.level(1).iter().flat_map(|&i| o.terms()[i].support()));
        let (x, y) = occurring.collect_tuple()?;
        let matrix = Matrix::from_fn(self.relations.len(), self.generators.len(), |r, c| {
            let (degree, mut form) = (self.relations[r].saturating_sub(self.generators[c]), Sum::new(field));
            for e in (0..=degree).filter(|_| degree > 0) {
                form.add_term(
                    &vec![x as u32; e],
                    &vec![y as u32; degree - e],
                    draw.sparse(field, size, density),
                );
            }
            form.finish()
        });
        let mut generators = minors_of_order(field, &matrix, self.relations.len(), limits).ok()?;
        generators.extend(
            (0..n).filter(|k| ![x, y].contains(k)).map(|k| SparsePolynomial::indeterminate(k as u32)),
        );
        let generators =
            Coordinates { field, places: &Vec::from_iter(0..n) }.dense(&generators, limits).ok()?;
        let basis = GroebnerBasis::within(field, n, &generators, limits)
            .ok()
            .filter(|basis| basis.free_variable().is_none())?;
        let class = |&t: &&Term| basis.normal_form(field, &Polynomial::monomial(t.clone()), limits);
        graded_kernel(field, o, limits, |_, terms| {
            let classes: Vec<Polynomial> = terms.iter().map(class).try_collect().ok()?;
            let standard = classes.iter().flat_map(|f| f.terms()).map(|(t, _)| t).unique().collect_vec();
            let coefficient = |r: usize, c: usize| classes[c].terms().iter().find(|(t, _)| t == standard[r]);
            Some(Matrix::from_fn(standard.len(), classes.len(), |r, c| {
                coefficient(r, c).map_or(Scalar::ZERO, |(_, a)| a.clone())
            }))
        })
    }
}
