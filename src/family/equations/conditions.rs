//! The equations of the locus of any property, from the minors of its rank conditions.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Equation, budget, minors_of_order, unfactored};
use crate::algebra::{BaseField, Field, ParameterRing, Polynomial, Ring, Scalar, SparsePolynomial, Sum};
use crate::family::rank_form::shrunk;
use crate::family::relations::distinct;
use crate::family::{Family, Options};
use crate::limits::{Attempts, LimitReached, Limits};
use crate::property::{Property, RankCondition};

/// Equations are shortened and factored if they and the relations have at most so many exponents, which is their
/// terms times the parameters, and for at most so many steps: a tenth of a second. Longer ones stay unreadable.
const READABLE_SIZE: usize = 400_000;
const READABLE_WORK: u64 = 30_000_000;

/// The parameter ring, with each operation paid for.
struct Metered<'a> {
    ring: ParameterRing<'a>,
    limits: &'a Limits,
    attempts: &'a Attempts,
}

impl Ring for Metered<'_> {
    type Element = SparsePolynomial;

    fn integer(&self, n: i64) -> SparsePolynomial {
        self.ring.integer(n)
    }

    fn is_zero(&self, f: &SparsePolynomial) -> bool {
        f.is_zero()
    }

    fn add(&self, f: &SparsePolynomial, g: &SparsePolynomial) -> SparsePolynomial {
        let paid = || self.limits.spend((f.term_count() + g.term_count()) as u64);
        self.attempts.attempt(|| paid().map(|()| self.ring.add(f, g)), SparsePolynomial::default)
    }

    fn neg(&self, f: &SparsePolynomial) -> SparsePolynomial {
        self.ring.neg(f)
    }

    fn mul(&self, f: &SparsePolynomial, g: &SparsePolynomial) -> SparsePolynomial {
        self.attempts.attempt(|| f.times(self.ring.0, g, self.limits), SparsePolynomial::default)
    }
}

/// The condition of a property in one degree, over the parameter ring.
pub(in crate::family) fn condition(
    family: &Family,
    property: Property,
    degree: usize,
    limits: &Limits,
) -> Result<RankCondition<SparsePolynomial>, LimitReached> {
    // Over the parameter ring a multiplication table is dense, so one that is past the budget is not begun.
    if !property.is_graded() {
        limits.spend_terms(family.definition.order_ideal.length().saturating_pow(3))?;
    }
    Attempts::scope(|attempts| {
        let ring = Metered { ring: ParameterRing(&family.definition.field), limits, attempts };
        property.condition(&ring, &family.prebasis, degree, limits)
    })
}

/// The equations of the union of the pieces, if they fit the budget.
pub(in crate::family) fn of_conditions(
    family: &Family,
    property: Property,
    options: &Options,
) -> Result<Vec<Equation>, LimitReached> {
    let (field, budget) = (&family.definition.field, budget(&options.limits, options.max_terms));
    let shorten = |equations| {
        if options.equations_only {
            return equations;
        }
        distinct(field, readable(family, equations, &options.limits))
    };
    let (mut equations, mut pieces) = (vec![SparsePolynomial::constant(Scalar::ONE)], 0);
    for degree in property.degrees_over(&family.definition.order_ideal, field.characteristic()) {
        let Some((matrix, rank)) = shrunk(family, condition(family, property, degree, &budget)?, &budget)?
        else {
            continue;
        };
        let minors = minors_of_order(field, &matrix, rank, &budget)?;
        let split = |f| budget.look().map(|()| coefficients(field, f, family.parameters.len()));
        let piece = minors.into_iter().map(split).process_results(|all| distinct(field, all.flatten()))?;
        let piece = shorten(piece);
        pieces += 1;
        if pieces == 1 {
            equations = piece;
            continue;
        }
        let products = equations.iter().cartesian_product(&piece).map(|(f, g)| f.times(field, g, &budget));
        equations = distinct(field, products.collect::<Result<Vec<_>, _>>()?);
    }
    if pieces > 1 {
        equations = shorten(equations);
    }
    LimitReached::check(
        super::TERM_COUNT,
        equations.iter().map(SparsePolynomial::term_count).sum(),
        options.max_terms,
    )?;
    let mut equations = unfactored(equations);
    if !options.equations_only {
        let _ = factor(family, &mut equations, &options.limits.with_work(READABLE_WORK));
    }
    Ok(equations)
}

/// The coefficients of a polynomial in the indeterminates from `first` on.
pub(in crate::family) fn coefficients(
    field: &BaseField,
    f: SparsePolynomial,
    first: usize,
) -> Vec<SparsePolynomial> {
    if f.occurrences().iter().all(|&k| (k as usize) < first) {
        return vec![f];
    }
    let mut by_monomial = BTreeMap::new();
    for (monomial, c) in f.terms() {
        let (parameters, auxiliary) = monomial.split_at(monomial.partition_point(|&k| (k as usize) < first));
        by_monomial.entry(auxiliary).or_insert_with(|| Sum::new(field)).add_term(parameters, &[], c.clone());
    }
    by_monomial.values_mut().map(Sum::finish).collect()
}

fn is_small<'f>(family: &Family, polynomials: impl Iterator<Item = &'f SparsePolynomial>) -> bool {
    polynomials.map(SparsePolynomial::term_count).sum::<usize>().saturating_mul(family.remaining.len())
        <= READABLE_SIZE
}

/// Fewer and shorter equations with the same zeros on the scheme.
pub(in crate::family) fn readable(
    family: &Family,
    equations: Vec<SparsePolynomial>,
    limits: &Limits,
) -> Vec<SparsePolynomial> {
    let (coordinates, limits) = (family.coordinates(), &limits.with_work(READABLE_WORK));
    let shorter = || {
        is_small(family, equations.iter().chain(&family.relations)).then_some(())?;
        let (relations, dense) =
            (coordinates.dense(&family.relations, limits).ok()?, coordinates.dense(&equations, limits).ok()?);
        let shorter = coordinates.space(limits).shortened_zeros(&relations, &dense, 1);
        Some(shorter.iter().map(|f| coordinates.equation(f)).collect())
    };
    shorter().unwrap_or(equations)
}

/// Gives the equations their irreducible factors, as far as the limits allow.
fn factor(family: &Family, equations: &mut [Equation], limits: &Limits) -> Result<(), LimitReached> {
    let (coordinates, field) = (family.coordinates(), &family.definition.field);
    if !is_small(family, equations.iter().map(|equation| &equation.polynomial)) {
        return Ok(());
    }
    for Equation { polynomial, factors } in equations {
        let found: Vec<(Polynomial, usize)> =
            coordinates.dense([&*polynomial], limits)?[0].factor(field, limits)?;
        let divisors = found.iter().map(|(f, _)| coordinates.equation(f)).collect_vec();
        *factors = super::split(field, polynomial, divisors.iter(), limits);
    }
    Ok(())
}
