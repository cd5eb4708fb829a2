//! The search for points of the degree-filtered scheme, for the properties that the degree forms do not decide.

use itertools::Itertools;

use super::schemes::{Algebra, distraction};
use super::search::Search;
use super::{Completion, Found, Values, Witness};
use crate::algebra::{BaseField, Field, Ring, Scalar, Term};
use crate::border::{Coordinate, Prebasis};
use crate::family::{Definition, Elimination, FamilyError, Options, Scheme};
use crate::property::Property;
use crate::sorting::Sorted;

/// The expected entries of a tail at a random point, in turn. Sparse points are special, and dense ones general.
const ENTRIES: [f64; 5] = [0.7, 1.2, 2.0, 3.0, 5.0];
/// The random points that are tried take about so many steps each, for a length of 1, and grow with its cube.
const POINT_STEPS: usize = 400;
/// All of them together get so many, about a second, and no order ideal gets more than so many points.
const RANDOM_STEPS: usize = 300_000_000;
const MOST_POINTS: usize = 300;
/// The unions of a Gorenstein point with reduced ones that are tried. One in a few serves, if any can.
const UNIONS: usize = 30;
/// The sizes of the lower terms in the attempts to lift degree forms, and the steps for all of them.
const LIFT_SIZES: [usize; 3] = [2, 5, 20];
const LIFT_STEPS: u64 = 20_000_000;
/// Sampled coordinates of reduced points, and shifts, are this often not zero.
const DENSITY: f64 = 0.7;

/// 0, 1, -1, 2, ...; in a finite field, its elements in turn.
fn grid_value(field: &BaseField, i: usize) -> Scalar {
    let p = field.characteristic();
    if p == 0 || field.degree() == 1 {
        return field.integer(i.div_ceil(2) as i64 * if i % 2 == 1 { 1 } else { -1 });
    }
    let digits = std::iter::successors(Some(i as u64), |rest| Some(rest / p)).take(field.degree());
    Scalar::from_coefficients(digits.map(|rest| field.integer((rest % p) as i64)).collect())
}

impl Search<'_> {
    fn examined(&self, basis: Prebasis<Scalar>) -> Found {
        Witness::examined(&self.field, basis, self.limits)
    }

    /// The exponents of O as points, if the field has enough elements.
    fn grid(&self) -> Prebasis<Scalar> {
        distraction(&self.field, self.order_ideal, |_, i| grid_value(&self.field, i))
    }

    /// Such a grid with random small values, so that some of its points may collide.
    pub(super) fn collapsed_grid(&mut self) -> Found {
        let (o, field) = (self.order_ideal, &self.field);
        let mut values = || (0..=o.top_degree()).map(|_| self.draw.sparse(field, 1, DENSITY)).collect_vec();
        let values = (0..o.variable_count()).map(|_| values()).collect_vec();
        self.examined(distraction(field, o, |k, i| values[k][i].clone()))
    }

    /// The first of some random points of the degree-filtered scheme at which `stop` says so.
    fn random_points(&mut self, most: usize, mut stop: impl FnMut(&Witness) -> bool) -> Found {
        let o = self.order_ideal;
        let definition = Definition { field: self.field.clone(), ..self.definition.clone() };
        let options = Options { limits: self.limits.clone(), ..Options::default() };
        let Some(completion) = FamilyError::optional(self.limits, Completion::new(&definition, &options))?
        else {
            return Ok(None);
        };
        let mut draw = self.offspring();
        let count = (RANDOM_STEPS / POINT_STEPS / o.length().saturating_pow(3)).clamp(1, most);
        for (trial, entries) in ENTRIES.iter().cycle().take(count).enumerate() {
            let density = |c: Coordinate| {
                entries / Scheme::DegreeFiltered.tail_length(o, o.border()[c.border].degree()) as f64
            };
            let mut choose = |c| draw.sparse(&self.field, 1 + 2 * trial / count, density(c).min(DENSITY));
            if let Some(Ok(found)) =
                self.limits.optional(completion.attempt(&Values::new(), true, &mut choose))?
                && let Some(witness) = self.examined(found.basis)?.filter(&mut stop)
            {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    /// Of a few random ideals with the degree forms of a witness, that with the most points.
    pub fn lifted(&mut self, forms: &Witness) -> Found {
        let (field, order_ideal, limits) =
            (&forms.field, self.order_ideal, &self.limits.with_work(LIFT_STEPS));
        let given = &Scheme::Homogeneous
            .coordinates(order_ideal)
            .into_iter()
            .map(|c| (c, forms.basis.value(c)))
            .collect();
        // Where a property fails, the lower terms are bound by conditions that an ascent by degree would miss.
        let definition = Definition { field: field.clone(), ..self.definition.clone() };
        let options =
            Options { limits: limits.clone(), elimination: Elimination::Never, ..Options::default() };
        let Some(completion) = FamilyError::optional(self.limits, Completion::new(&definition, &options))?
        else {
            return Ok(None);
        };
        let mut best = None;
        let points = |member: &Witness| member.local_lengths.as_ref().map(Vec::len);
        for size in LIFT_SIZES {
            let found = completion.attempt(given, false, &mut |_| self.draw.small(field, size));
            let Some(Ok(found)) = self.limits.optional(found)? else { continue };
            let member = FamilyError::optional(self.limits, Witness::examined(field, found.basis, limits))?;
            best = best.into_iter().chain(member.flatten()).max_by_key(points);
            if best.as_ref().and_then(points) == Some(order_ideal.length()) {
                break;
            }
        }
        Ok(best)
    }

    /// A point with a property that is not a strict one.
    pub(super) fn whole_holding(&mut self, property: Property) -> Found {
        let wanted = |witness: &Witness| witness.holds(property) == Some(true);
        let with_stronger = |search: &mut Self| {
            let possible = |stronger: &&Property| {
                stronger.is_graded() && stronger.ruled_out(search.order_ideal).is_none()
            };
            let stronger = *property.implied_by().iter().find(possible)?;
            Some(search.graded_holding(stronger)?.basis)
        };
        let candidates: [&dyn Fn(&mut Self) -> _; 3] =
            [&|search| Some(search.origin()?.basis), &|search| Some(search.grid()), &with_stronger];
        for candidate in candidates {
            if let Some(basis) = candidate(self)
                && let Some(witness) = self.examined(basis)?.filter(wanted)
            {
                return Ok(Some(witness));
            }
        }
        self.random_points(MOST_POINTS, wanted)
    }

    /// A Gorenstein point that is no complete intersection, with reduced points.
    fn gorenstein_union(&mut self, scheme: Scheme) -> Option<Prebasis<Scalar>> {
        let (o, field) = (self.order_ideal, &self.field.clone());
        let (n, variables) = (o.variable_count(), o.level(1).iter().flat_map(|&i| o.terms()[i].support()));
        let variables = variables.take(3).collect_array()?;
        let others = (0..o.length()).filter(|&i| {
            o.degree_of(i) > 0 && !variables.iter().any(|&k| o.terms()[i] == Term::one(n).times_variable(k))
        });
        let others = others.map(|i| &o.terms()[i]).ordered().collect_vec();
        (0..UNIONS.min(self.trials)).filter(|_| !others.is_empty()).find_map(|trial| {
            // The grid has the right Hilbert function more often than random points do, unless that is the generic one.
            let skipped = self.draw.below(others.len().min(o.level(2).len().max(1)));
            let mut algebra = Algebra::pfaffian(field, n, variables);
            for (_, t) in others.iter().enumerate().filter(|&(place, _)| place != skipped) {
                let coordinate = |&e: &u16| match trial % 2 {
                    0 => grid_value(field, e.into()),
                    _ => self.draw.sparse(field, 1 + trial / ENTRIES.len(), DENSITY),
                };
                let point = t.exponents().iter().map(coordinate).map(|a| vec![a]).collect_vec();
                algebra = algebra.with(Algebra::at_a_point(field, &point));
            }
            algebra
                .border_basis(o, self.limits)
                .filter(|basis| scheme == Scheme::Full || basis.is_degree_filtered())
        })
    }

    /// Adds points that are likely to differ in their properties.
    pub fn add_assorted(&mut self, scheme: Scheme, found: &mut Vec<Witness>) -> Result<(), FamilyError> {
        for basis in [self.grid()].into_iter().chain(self.gorenstein_union(scheme)) {
            found.extend(self.examined(basis)?);
        }
        for _ in 0..(self.trials / MOST_POINTS).min(ENTRIES.len()) {
            found.extend(self.collapsed_grid()?);
        }
        let keep = |witness: &Witness| {
            found.push(witness.clone());
            false
        };
        self.random_points(UNIONS, keep).map(drop)
    }

    /// The same scheme at another place. In the full scheme it is bent too, which changes its Hilbert function.
    pub(super) fn moved(
        &mut self,
        basis: &Prebasis<Scalar>,
        size: usize,
        scheme: Scheme,
    ) -> Option<Prebasis<Scalar>> {
        let (field, n) = (&self.field, self.order_ideal.variable_count());
        let mut algebra = Algebra::new(field, basis);
        for k in 0..n {
            algebra = algebra.sheared(k, &self.draw.sparse(field, size, DENSITY), &Term::one(n));
        }
        if scheme == Scheme::Full && n > 1 {
            let k = self.draw.below(n);
            let (l, exponent) = (
                (k + 1 + self.draw.below(n - 1)) % n,
                1 + self.draw.below(self.order_ideal.top_degree().max(1)),
            );
            algebra = algebra.sheared(
                k,
                &self.draw.small(field, 1),
                &Term::one(n).with_exponent(l, exponent as u16),
            );
        }
        algebra.border_basis(self.order_ideal, self.limits)
    }
}
