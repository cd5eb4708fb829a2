//! The parameters of a family as the coordinates of the affine space that the variety layer works in.

use super::Family;
use crate::algebra::{BaseField, Field, MAX_DEGREE, Polynomial, Ring, Scalar, SparsePolynomial};
use crate::border::Prebasis;
use crate::limits::estimates::size;
use crate::limits::{LimitReached, Limits};
use crate::variety::Space;

/// The work for one dimension or one witness, about a second. The equations of a locus are the answer, and these
/// only add to it.
const QUESTION_WORK: u64 = 300_000_000;
/// To write and compare so many exponents takes as long as to form a term.
const EXPONENTS_PER_TERM: usize = 16;

/// Some parameters, by their ascending places among all.
#[derive(Clone, Copy)]
pub(crate) struct Coordinates<'a> {
    pub field: &'a BaseField,
    pub places: &'a [usize],
}

impl Family {
    /// The parameters that remain.
    pub(crate) fn coordinates(&self) -> Coordinates<'_> {
        Coordinates { field: &self.definition.field, places: &self.remaining }
    }

    /// The g_j in those coordinates.
    pub(super) fn dense_prebasis(&self, limits: &Limits) -> Result<Prebasis<Polynomial>, LimitReached> {
        let (places, values): (Vec<_>, Vec<_>) = self.prebasis.coefficients().unzip();
        let values = self.coordinates().dense(values, limits)?;
        Ok(Prebasis::of_non_zero(self.prebasis.order_ideal(), places.into_iter().zip(values)))
    }

    /// The values of all parameters at a point over `field` that gives those of the remaining ones.
    pub(super) fn all_values(&self, field: &BaseField, remaining: &[Scalar]) -> Vec<Scalar> {
        let mut values = vec![Scalar::ZERO; self.parameters.len()];
        self.remaining.iter().zip(remaining).for_each(|(&place, value)| values[place] = value.clone());
        for (place, f) in &self.substitutions {
            values[*place] = f.evaluate(field, &values);
        }
        values
    }
}

impl<'a> Coordinates<'a> {
    pub fn space(self, limits: &'a Limits) -> Space<'a> {
        Space { field: self.field, count: self.places.len(), limits }
    }

    /// The answer to a question about the zeros of a system, unless it takes more than its share of the work.
    pub fn ask<T>(
        self,
        system: &[SparsePolynomial],
        limits: &Limits,
        question: impl FnOnce(Space, &[Polynomial]) -> Result<T, LimitReached>,
    ) -> Result<Option<T>, LimitReached> {
        let share = limits.with_work(QUESTION_WORK);
        limits.optional(self.dense(system, &share).and_then(|system| question(self.space(&share), &system)))
    }

    /// Whether a system was shown to have no zero.
    pub fn is_empty(self, system: &[SparsePolynomial], limits: &Limits) -> Result<bool, LimitReached> {
        Ok(self.ask(system, limits, |space, system| space.is_empty(system))? == Some(true))
    }

    /// Polynomials in these parameters, with an exponent for each in every term.
    pub fn dense<'f>(
        self,
        system: impl IntoIterator<Item = &'f SparsePolynomial>,
        limits: &Limits,
    ) -> Result<Vec<Polynomial>, LimitReached> {
        let dense = |f: &SparsePolynomial| {
            LimitReached::check("the degree of an equation", f.degree(), MAX_DEGREE)?;
            limits.spend_terms(size([f.term_count(), 1 + self.places.len() / EXPONENTS_PER_TERM]))?;
            Ok(f.in_variables(self.field, self.places))
        };
        system.into_iter().map(dense).collect()
    }

    pub fn sparse(self, f: &Polynomial) -> SparsePolynomial {
        SparsePolynomial::from_dense(self.field, f).renumbered(|k| self.places[k as usize] as u32)
    }

    pub fn equations<'f>(self, system: impl IntoIterator<Item = &'f Polynomial>) -> Vec<SparsePolynomial> {
        system.into_iter().map(|f| self.equation(f)).collect()
    }

    /// The multiple of an equation that is easiest to read: over QQ, with coprime integers and a plus sign first.
    pub fn equation(self, f: &Polynomial) -> SparsePolynomial {
        self.sparse(&f.with_integer_coefficients(self.field)).up_to_sign(self.field).0
    }
}

/// The place of the parameter, and the value, that an equation such as 2 t - 1 fixes.
pub(crate) fn fixed_value(field: &BaseField, f: &SparsePolynomial) -> Option<(usize, Scalar)> {
    let mut terms = f.terms().rev();
    let (&[place], leading) = terms.next()? else { return None };
    let constant =
        terms.try_fold(Scalar::ZERO, |_, (monomial, c)| monomial.is_empty().then(|| field.neg(c)))?;
    Some((place as usize, field.div(&constant, leading)?))
}
