//! The equations of a failing locus, expanded within the term budget.

mod columns;
mod conditions;
mod factors;
mod minors;
mod pairing;
mod presentation;
mod reduction;
mod wedge;

pub(super) use conditions::{coefficients, condition, of_conditions, readable};
pub(super) use factors::split;
pub(super) use wedge::minors_of_order;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use presentation::Presentation;

use super::elimination::rewrite;
use super::relations::{SymbolicPrebasis, generic_prebasis};
use super::{Family, Options, Scheme};
use crate::algebra::{BaseField, Matrix, Polynomial, Scalar, SparsePolynomial};
use crate::limits::{LimitReached, Limits};

/// One equation of a failing locus.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equation {
    /// The polynomial, expanded.
    pub polynomial: SparsePolynomial,
    /// Factors with exponents, whose product was checked to be `polynomial`; empty if none was found. They
    /// need not be irreducible.
    pub factors: Vec<(SparsePolynomial, usize)>,
}

/// The matrix W of Algorithm 5.4 and its minors modulo DF(I).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fitting {
    /// The n x nu matrix with DF(g_j) = sum_k W\[k,j\] x_k.
    pub matrix: Matrix<Polynomial<SparsePolynomial>>,
    /// The non-zero minors among those computed; empty past the term budget.
    pub minors: Vec<Minor>,
    /// Whether every minor was computed, or only those whose columns have the degrees of the type and, above degree 1,
    /// border terms in the variables of O.
    pub all_minors: bool,
}

/// A maximal minor of W, reduced modulo DF(I).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Minor {
    /// The places j of its columns, ascending. Where the minor is not zero, these g_j form a strict regular
    /// sequence that generates I.
    pub columns: Vec<usize>,
    /// The minor as a combination of terms of O.
    pub summands: Vec<Summand>,
}

/// `factor * equations[equation] * t_term`, with places that count from 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summand {
    /// 1 or -1.
    pub factor: Scalar,
    /// A place in [`Locus::equations`](super::Locus::equations).
    pub equation: usize,
    /// A place in the order ideal.
    pub term: usize,
}

/// An expansion over the degree forms of a family, before any substitution.
struct Expansion<'a> {
    field: &'a BaseField,
    forms: &'a SymbolicPrebasis,
    family: &'a Family,
    max_terms: usize,
    limits: &'a Limits,
}

impl Expansion<'_> {
    fn with<T>(family: &Family, options: &Options, work: impl FnOnce(&Expansion) -> T) -> T {
        let (field, o) = (&family.definition.field, &family.definition.order_ideal);
        let generic = (!family.steps.is_empty())
            .then(|| generic_prebasis(field, o, &Scheme::Homogeneous.coordinates(o)));
        let forms = generic.as_ref().unwrap_or(&family.prebasis);
        work(&Expansion { field, forms, family, max_terms: options.max_terms, limits: &options.limits })
    }

    /// The work allowed for one pass over exponents alone.
    fn planning(&self) -> Limits {
        self.limits.with_terms(self.max_terms.max(Options::DEFAULT_MAX_TERMS).saturating_mul(4))
    }

    fn budget(&self) -> Limits {
        budget(self.limits, self.max_terms)
    }

    /// Refuses a forecast above the term budget. In a user's few parameters most terms merge, so there only the
    /// expansion itself can tell.
    fn admit(&self, forecast: f64) -> Result<(), LimitReached> {
        if self.family.moduli().is_some() && forecast > self.max_terms as f64 {
            Err(LimitReached::Size { what: TERM_COUNT, limit: self.max_terms })
        } else {
            Ok(())
        }
    }

    /// The polynomials in the remaining parameters.
    fn rewritten(&self, polynomials: Vec<SparsePolynomial>) -> Result<Vec<SparsePolynomial>, LimitReached> {
        let Family { parameters, steps, .. } = self.family;
        let polynomials = rewrite(self.field, parameters.len(), steps, polynomials, &self.budget())?;
        self.limits
            .with_terms(self.max_terms)
            .spend_terms(polynomials.iter().map(SparsePolynomial::term_count).sum())?;
        Ok(polynomials)
    }

    fn minors(
        &self,
        w: &mut Presentation,
        sets: Vec<Vec<usize>>,
    ) -> Result<(Vec<SparsePolynomial>, Vec<Minor>), LimitReached> {
        let (mut places, mut polynomials) = (Vec::new(), Vec::new());
        for (set, coefficients) in minors::expand(self, w, &sets)?.into_iter().enumerate() {
            for (term, f) in coefficients {
                places.push((set, term));
                polynomials.push(f);
            }
        }
        let mut minors: Vec<_> =
            sets.into_iter().map(|columns| Minor { columns, summands: Vec::new() }).collect();
        let mut equations = IndexSet::<_, FxBuildHasher>::default();
        for ((set, term), f) in
            places.into_iter().zip(self.rewritten(polynomials)?).filter(|(_, f)| !f.is_zero())
        {
            let (f, factor) = f.up_to_sign(self.field);
            minors[set].summands.push(Summand { factor, equation: equations.insert_full(f).0, term });
        }
        minors.retain(|minor| !minor.summands.is_empty());
        Ok((equations.into_iter().collect(), minors))
    }
}

/// The terms that may be formed on the way: normal forms and partial products add to those of the result, and a
/// small result may need a few thousand.
pub(in crate::family) fn budget(limits: &Limits, max_terms: usize) -> Limits {
    limits.with_terms(max_terms.saturating_mul(4).saturating_add(10_000))
}

const TERM_COUNT: &str = "the number of terms in the equations";

/// Whether a larger term budget would move this limit.
pub(super) fn is_term_budget(limit: &LimitReached) -> bool {
    matches!(limit, LimitReached::Work(_) | LimitReached::Size { what: TERM_COUNT, .. })
}

fn unfactored(polynomials: Vec<SparsePolynomial>) -> Vec<Equation> {
    polynomials.into_iter().map(|polynomial| Equation { polynomial, factors: Vec::new() }).collect()
}

/// W with its minors for a family of degree forms, and their coefficients as equations if they fit the budget.
pub(super) fn fitting(
    family: &Family,
    ci_type: Option<&[usize]>,
    options: &Options,
) -> (Fitting, Result<Vec<Equation>, LimitReached>) {
    let _stage = options.limits.stage("the minors of W");
    Expansion::with(family, options, |expansion| {
        let o = &family.definition.order_ideal;
        let sets = match ci_type {
            _ if options.all_minors => columns::all(o, &expansion.planning()),
            Some(ci_type) => columns::of_type(o, ci_type, &expansion.planning()),
            None => Ok(Vec::new()),
        };
        let mut w = Presentation::new(expansion.field, expansion.forms);
        let (equations, minors) = match sets.and_then(|sets| expansion.minors(&mut w, sets)) {
            Ok((equations, minors)) => (Ok(equations), minors),
            Err(limit) => (Err(limit), Vec::new()),
        };
        let matrix = w.matrix(expansion.field, &family.prebasis);
        let fitting = Fitting { matrix, minors, all_minors: options.all_minors };
        (fitting, equations.map(unfactored))
    })
}

/// The equation of the non-Gorenstein locus for a symmetric Hilbert function, if it fits the budget.
pub(super) fn gorenstein(family: &Family, options: &Options) -> Result<Vec<Equation>, LimitReached> {
    Expansion::with(family, options, |expansion| {
        let (field, budget) = (expansion.field, expansion.budget());
        let determinants = expansion.rewritten(pairing::determinants(expansion)?)?;
        if determinants.iter().any(SparsePolynomial::is_zero) {
            return Ok(Vec::new());
        }
        let mut factors = super::relations::distinct(field, determinants);
        factors.retain(|factor| factor.degree() > 0);
        let one = SparsePolynomial::constant(Scalar::ONE);
        let polynomial = factors.iter().try_fold(one, |product, f| product.times(field, f, &budget))?;
        options.limits.with_terms(options.max_terms).spend_terms(polynomial.term_count())?;
        let factors =
            if factors.len() > 1 { factors.into_iter().map(|f| (f, 1)).collect() } else { Vec::new() };
        Ok(vec![Equation { polynomial, factors }])
    })
}
