//! Power products of the variables.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{BaseField, Scalar};

/// A power product x_1^e_1 ... x_n^e_n. Terms compare in DegRevLex with x_1 > ... > x_n.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Term(SmallVec<[u16; 8]>);

/// The derived one would push the exponents one by one.
impl Clone for Term {
    #[inline]
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl Term {
    /// The term with these exponents.
    pub fn new(exponents: impl IntoIterator<Item = u16>) -> Self {
        Self(exponents.into_iter().collect())
    }

    /// The term 1 in `n` variables.
    pub fn one(n: usize) -> Self {
        Self(SmallVec::from_elem(0, n))
    }

    /// All terms of one degree in `n` variables, ascending.
    pub fn all_of_degree(n: usize, degree: usize) -> Vec<Self> {
        let mut terms = vec![Self::one(n)];
        for _ in 0..degree {
            let last = |t: &Self| t.0.iter().rposition(|&e| e > 0).unwrap_or(0);
            terms = terms.iter().flat_map(|t| (last(t)..n).map(|k| t.times_variable(k))).collect();
        }
        terms.sort_unstable();
        terms
    }

    /// The exponent of each variable.
    #[inline]
    pub fn exponents(&self) -> &[u16] {
        &self.0
    }

    /// The total degree.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.iter().map(|&e| usize::from(e)).sum()
    }

    /// The variables that divide this term.
    pub fn support(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().filter(|&(_, &e)| e > 0).map(|(k, _)| k)
    }

    /// This term times x_k, counting from 0.
    pub fn times_variable(&self, k: usize) -> Self {
        let mut product = self.clone();
        product.0[k] += 1;
        product
    }

    /// This term divided by x_k, if x_k divides it.
    pub fn over_variable(&self, k: usize) -> Option<Self> {
        let exponent = self.0[k].checked_sub(1)?;
        let mut quotient = self.clone();
        quotient.0[k] = exponent;
        Some(quotient)
    }

    /// This term with another exponent of x_k.
    pub(crate) fn with_exponent(&self, k: usize, exponent: u16) -> Self {
        let mut term = self.clone();
        term.0[k] = exponent;
        term
    }

    /// The product.
    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self(SmallVec::from_slice(&self.0[..self.0.len().min(other.0.len())]));
        product.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a += b);
        product
    }

    /// The quotient, if `other` divides this term.
    pub fn over(&self, other: &Self) -> Option<Self> {
        other.divides(self).then(|| Self::new(self.0.iter().zip(&other.0).map(|(a, b)| a - b)))
    }

    /// Whether this term divides `other`.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// The term as `x^2*y`.
    pub fn show(&self, variables: &[String]) -> String {
        BaseField::QQ.show_sum([(&Scalar::ONE, self.powers(variables))])
    }

    /// Each variable's name with its exponent.
    pub(crate) fn powers<'a>(&'a self, variables: &'a [String]) -> impl Iterator<Item = (&'a str, usize)> {
        variables.iter().zip(&self.0).map(|(name, &e)| (name.as_str(), usize::from(e)))
    }
}

impl Ord for Term {
    fn cmp(&self, other: &Self) -> Ordering {
        self.degree().cmp(&other.degree()).then_with(|| other.0.iter().rev().cmp(self.0.iter().rev()))
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
