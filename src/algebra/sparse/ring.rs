//! Arithmetic in the parameter ring.

use itertools::EitherOrBoth::{Both, Left, Right};
use itertools::Itertools;

use super::polynomial::compare;
use super::{SparsePolynomial, Sum};
use crate::algebra::{BaseField, MAX_DEGREE, Ring};
use crate::limits::{LimitReached, Limits};

/// If all products of terms take more bytes than this, some milliseconds' worth, they are added up as they are formed.
const MOST_UNMERGED_BYTES: usize = 1 << 22;
/// That needs an exponent for each parameter that occurs. Among more parameters, few terms merge anyway.
const MOST_MERGED_PARAMETERS: usize = 32;

/// The ring of [`SparsePolynomial`]s over a field.
#[derive(Clone, Copy, Debug)]
pub struct ParameterRing<'a>(pub &'a BaseField);

impl Ring for ParameterRing<'_> {
    type Element = SparsePolynomial;

    fn integer(&self, n: i64) -> SparsePolynomial {
        SparsePolynomial::constant(self.0.integer(n))
    }

    fn is_zero(&self, f: &SparsePolynomial) -> bool {
        f.is_zero()
    }

    fn add(&self, f: &SparsePolynomial, g: &SparsePolynomial) -> SparsePolynomial {
        let room = f.occurrences().len() + g.occurrences().len();
        let terms = f.terms().merge_join_by(g.terms(), |a, b| compare(a.0, b.0)).map(|terms| match terms {
            Left((monomial, c)) | Right((monomial, c)) => (monomial, c.clone()),
            Both((monomial, a), (_, b)) => (monomial, self.0.add(a, b)),
        });
        SparsePolynomial::from_ascending(terms, f.term_count() + g.term_count(), room)
    }

    fn neg(&self, f: &SparsePolynomial) -> SparsePolynomial {
        f.clone().negated(self.0)
    }

    fn mul(&self, f: &SparsePolynomial, g: &SparsePolynomial) -> SparsePolynomial {
        let mut sum = Sum::new(self.0);
        sum.add_product(f, g);
        sum.finish()
    }
}

impl SparsePolynomial {
    /// The product, paid for before it is formed.
    pub(crate) fn times(
        &self,
        field: &BaseField,
        other: &Self,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        if let Some(product) = self.merged_product(field, other, limits)? {
            return Ok(product);
        }
        let count = self.term_count().saturating_mul(other.term_count());
        limits.reserve_terms(count, self.degree() + other.degree())?;
        limits.spend_terms(count)?;
        Ok(ParameterRing(field).mul(self, other))
    }

    /// The product, if it is large and has so few indeterminates that like terms should be merged as they arise.
    pub(super) fn merged_product(
        &self,
        field: &BaseField,
        other: &Self,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let count = self.term_count().saturating_mul(other.term_count());
        let degree = self.degree() + other.degree();
        if count.saturating_mul(degree * size_of::<u32>()) > MOST_UNMERGED_BYTES && degree <= MAX_DEGREE {
            let occurring =
                self.occurrences().iter().chain(other.occurrences()).map(|&k| k as usize).unique();
            let occurring = occurring.take(MOST_MERGED_PARAMETERS + 1).sorted().collect_vec();
            if occurring.len() <= MOST_MERGED_PARAMETERS {
                limits.spend_terms(count)?;
                let product = self.in_variables(field, &occurring).times(
                    field,
                    &other.in_variables(field, &occurring),
                    limits,
                )?;
                limits.reserve_terms(product.terms().len(), degree)?;
                return Ok(Some(
                    Self::from_dense(field, &product).renumbered(|k| occurring[k as usize] as u32),
                ));
            }
        }
        Ok(None)
    }
}
