//! Macaulay's duality: between the ideals at the origin, and the polynomials that they annihilate.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::quotient::Quotient;
use super::staircase::{Module, Order, Staircase, check_length};
use super::{CheckError, presentation};
use crate::Disagreement;
use crate::algebra::{BaseField, Dependencies, Field, Nested, Polynomial, Ring, Scalar, Term, Vector};
use crate::limits::{LimitReached, Limits, estimates};
use crate::sorting::Sort;

/// The most terms of all derivatives of the dual generators: as many as a text may expand to.
const MOST_TERMS: usize = 1_000_000;

/// How a variable acts on a dual generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// x takes x^k to k x^(k-1). The characteristic must be 0, or above the degree.
    Differentiation,
    /// x takes x^k to x^(k-1), and 1 to 0.
    Contraction,
}

impl Action {
    /// `differentiation` or `contraction`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Differentiation => "differentiation",
            Self::Contraction => "contraction",
        }
    }

    /// Fails unless this action gives every ideal of that socle degree, and commutes with changes of coordinates.
    fn admit(self, field: &BaseField, degree: usize) -> Result<(), CheckError> {
        let characteristic = field.characteristic();
        if self == Self::Differentiation && (1..=degree as u64).contains(&characteristic) {
            return Err(CheckError::Differentiation { characteristic, degree });
        }
        Ok(())
    }

    /// The result of a term acting on itself.
    fn pairing(self, field: &BaseField, t: &Term) -> Scalar {
        let factors = t.exponents().iter().filter(|_| self == Self::Differentiation).flat_map(|&e| 2..=e);
        factors.fold(Scalar::ONE, |product, k| field.mul(&product, &field.integer(k.into())))
    }
}

/// Dual generators F_1, ..., F_r. Their ideal consists of the polynomials that take each of them to zero.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InverseSystem {
    /// The F_j, in the variables; in a family, in the variables followed by the parameters.
    pub generators: Vec<Polynomial>,
    /// How the variables act on them.
    pub action: Action,
}

/// A space that holds all derivatives of (F_1, ..., F_r), with a basis on which the variables act by contraction.
pub(crate) struct Derivatives {
    /// The coordinates of (F_1, ..., F_r) itself, as polynomials in the parameters.
    pub start: Vec<Polynomial>,
    /// For each variable, the place that it takes each place to.
    pub lowered: Vec<Vec<Option<usize>>>,
}

impl InverseSystem {
    /// The inverse system with these generators.
    pub fn new(generators: Vec<Polynomial>, action: Action) -> Self {
        Self { generators, action }
    }

    /// The generators as polynomials in `n` variables, without those that are zero.
    pub(crate) fn nested(&self, field: &BaseField, n: usize) -> Vec<Nested> {
        self.generators.iter().filter(|f| !f.is_zero()).map(|f| f.nested(field, n)).collect()
    }

    /// The degree of each generator in `n` variables, if all are forms.
    pub(crate) fn degrees_of_forms(&self, field: &BaseField, n: usize) -> Option<Vec<usize>> {
        self.nested(field, n)
            .iter()
            .map(|f| f.iter().map(|(t, _)| t.degree()).all_equal_value().ok())
            .collect()
    }

    /// Fails if the characteristic is too small for the action.
    pub(crate) fn validate(&self, field: &BaseField, n: usize) -> Result<(), CheckError> {
        self.nested(field, n).iter().try_for_each(|f| self.action.admit(field, f[0].0.degree()))
    }

    /// The generators that have the same ideal under contraction.
    pub(crate) fn contracted(&self, field: &BaseField, n: usize) -> Vec<Nested> {
        let scaled = |(t, c): (Term, Polynomial)| {
            let c = c.scale(field, &self.action.pairing(field, &t));
            (t, c)
        };
        self.nested(field, n).into_iter().map(|f| f.into_iter().map(scaled).collect()).collect()
    }

    pub(crate) fn derivatives(
        &self,
        field: &BaseField,
        n: usize,
        limits: &Limits,
    ) -> Result<Derivatives, LimitReached> {
        let mut waiting = BTreeSet::new();
        for (j, f) in self.nested(field, n).into_iter().enumerate() {
            // The derivatives by the divisors of the leading term have different leading terms.
            check_length(
                f[0].0.exponents().iter().fold(1, |count, &e| estimates::size([count, 1 + usize::from(e)])),
            )?;
            limits.spend_terms(f.iter().map(|(t, _)| t.degree()).sum())?;
            waiting.extend(f.into_iter().map(|(t, _)| (j, t)));
        }
        let below = |(j, t): &(usize, Term), k| Some((*j, t.over_variable(k)?));
        let mut places = Vec::new();
        while let Some(place) = waiting.pop_last() {
            limits.spend_terms(n)?;
            waiting.extend((0..n).filter_map(|k| below(&place, k)));
            places.push(place);
            LimitReached::check("the number of terms of the derivatives", places.len(), MOST_TERMS)?;
        }
        // Ascending, so that a contraction keeps the order of the places.
        places.reverse();
        let position = |place| places.binary_search(&place).expect("the places are closed under division");
        let lowered = (0..n).map(|k| {
            limits.paced(&places, |places| places.map(|place| below(place, k).map(position)).collect())
        });
        let mut start = vec![Polynomial::zero(); places.len()];
        for (j, f) in self.contracted(field, n).into_iter().enumerate() {
            f.into_iter().for_each(|(t, c)| start[position((j, t))] = c);
        }
        Ok(Derivatives { start, lowered: lowered.try_collect()? })
    }

    /// The reduced DegRevLex Groebner basis of the ideal.
    ///
    /// ```
    /// use borderlocus::ideal::{Action, InverseSystem};
    ///
    /// let dual = borderlocus::input::ideal("x*y^2", &Default::default())?;
    /// let system = InverseSystem::new(dual.generators, Action::Differentiation);
    /// let ideal = system.annihilator(&dual.field, &dual.variables, &Default::default())?;
    /// assert_eq!(ideal, borderlocus::input::ideal("x^2, y^3", &Default::default())?.generators);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn annihilator(
        &self,
        field: &BaseField,
        variables: &[String],
        limits: &Limits,
    ) -> Result<Vec<Polynomial>, CheckError> {
        presentation::check_variables(variables, presentation::widths(&self.generators))?;
        self.validate(field, variables.len())?;
        Ok(self.staircase(field, variables.len(), limits)?.polynomials(field))
    }

    fn staircase(&self, field: &BaseField, n: usize, limits: &Limits) -> Result<Staircase, LimitReached> {
        let _stage = limits.stage("an annihilator");
        let Derivatives { start, lowered } = self.derivatives(field, n, limits)?;
        let numbers = start.iter().enumerate().filter_map(|(i, c)| Some((i, c.terms().first()?.1.clone())));
        let times_variable = |k: usize, f: &Vector| f.moved(|i| lowered[k][i]);
        let module = Module { field, variable_count: n, dimension: start.len(), times_variable };
        module.walk(Order::DegRevLex, &Vector::new(field, numbers), &[], limits)
    }

    /// Minimal dual generators of a ring at the origin, by descending degree. They are forms if its ideal is homogeneous.
    ///
    /// The dual generator of a linear form f on the ring is the sum of f(t) t over all terms t. By Nakayama's lemma,
    /// linear forms generate all others minimally if they restrict to a basis of the linear forms on the socle.
    pub(super) fn of_ring(ring: &Quotient, action: Action, limits: &Limits) -> Result<Self, CheckError> {
        let _stage = limits.stage("dual generators");
        let (field, n) = (&ring.field, ring.variable_count());
        let classes = non_zero_classes(ring, limits)?;
        action.admit(field, classes.last().map_or(0, |(t, _)| t.degree()))?;
        let products = (0..ring.length())
            .map(|i| Vector::interleaved(field, n, (0..n).map(|k| (k, ring.product(k, i)))))
            .collect_vec();
        // Each element of this basis of the socle ends at a place where the others are zero.
        let socle = Dependencies::kernel(field, n * ring.length(), limits, products.iter())?;
        let ends = socle.iter().filter_map(|element| element.places().next_back()).collect_vec();
        let mut terms = vec![Vec::new(); ends.len()];
        for (t, class) in &classes {
            limits.spend(class.words() + t.degree() as u64)?;
            for (j, value) in class.moved(|i| ends.binary_search(&i).ok()).entries() {
                let c = field.div(&value, &action.pairing(field, t)).expect("the action was admitted");
                terms[j].push((t.clone(), c));
            }
        }
        let generator = |terms| Polynomial::from_terms(field, terms).with_integer_coefficients(field);
        let mut generators = terms.into_iter().rev().map(generator).collect_vec();
        generators.order_by_key(|f| Reverse(f.degree()));
        let system = Self { generators, action };
        let length = system.staircase(field, n, limits)?.terms.len();
        Disagreement::unless(length == ring.length(), "an ideal and the annihilator of its dual generators")?;
        Ok(system)
    }
}

/// The terms that are not in the ideal, by ascending degree, with their classes. They are finitely many exactly if the
/// scheme lies at the origin.
fn non_zero_classes(ring: &Quotient, limits: &Limits) -> Result<Vec<(Term, Vector)>, CheckError> {
    let n = ring.variable_count();
    let times = |k: usize, class: &Vector| {
        limits.spend(class.combination_cost(|i| ring.product(k, i))).map(|()| ring.times_variable(k, class))
    };
    for k in 0..n {
        if !(0..ring.length()).try_fold(ring.one().clone(), |power, _| times(k, &power))?.is_zero() {
            return Err(CheckError::NotAtTheOrigin);
        }
    }
    let (mut classes, mut done, mut words) = (vec![(Term::one(n), ring.one().clone())], 0, 0usize);
    while let Some((t, class)) = classes.get(done).cloned() {
        for k in t.support().last().unwrap_or(0)..n {
            let product = times(k, &class)?;
            words = words.saturating_add(product.words() as usize);
            classes.extend((!product.is_zero()).then(|| (t.times_variable(k), product)));
        }
        LimitReached::check("the number of terms of the derivatives", classes.len(), MOST_TERMS)?;
        limits.reserve(estimates::size([words, size_of::<(u32, u64)>()]))?;
        done += 1;
    }
    Ok(classes)
}
