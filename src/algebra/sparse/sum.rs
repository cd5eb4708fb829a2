//! Sums of many products, collected once at the end.

use rayon::slice::ParallelSliceMut;

use super::SparsePolynomial;
use super::polynomial::compare;
use crate::algebra::{BaseField, Ring, Scalar};
use crate::limits::{LimitReached, Limits};

/// Below this many terms, handing work to another thread costs more than it saves.
const PARALLEL_TERMS: usize = 8192;

/// The terms that get room at the start, and the factors of each: most sums need no more.
const ROOM: (usize, usize) = (24, 4);
/// A key holds the degree and so many factors of so many bits, which tell most monomials apart.
const KEY_FACTORS: usize = 5;
const FACTOR_BITS: usize = 12;

struct Summand {
    /// Monomials with different keys are in the order of those.
    key: u64,
    /// Where the monomial lies in [`Sum::factors`].
    start: usize,
    end: usize,
    coefficient: Scalar,
}

/// A degree or a factor that is too large is cut down, and so is all that follows it.
#[inline]
fn key(monomial: &[u32]) -> u64 {
    const DEGREE_SHIFT: usize = KEY_FACTORS * FACTOR_BITS;
    if monomial.len() as u64 >= u64::MAX >> DEGREE_SHIFT {
        return u64::MAX;
    }
    let factors = monomial.iter().take(KEY_FACTORS).map(|&factor| factor.min((1 << FACTOR_BITS) - 1));
    (monomial.len() as u64) << DEGREE_SHIFT
        | factors.fold(0, |key, factor| key << FACTOR_BITS | u64::from(factor))
}

/// A sum of terms in any order, with repeats.
pub(crate) struct Sum<'a> {
    field: &'a BaseField,
    factors: Vec<u32>,
    terms: Vec<Summand>,
}

impl<'a> Sum<'a> {
    pub(crate) fn new(field: &'a BaseField) -> Self {
        Self { field, factors: Vec::with_capacity(ROOM.0 * ROOM.1), terms: Vec::with_capacity(ROOM.0) }
    }

    /// Adds `coefficient` times the product of two monomials.
    #[inline]
    pub(crate) fn add_term(&mut self, a: &[u32], b: &[u32], coefficient: Scalar) {
        let start = self.factors.len();
        // Most monomials are too short for the calls that copy and sort.
        if let (&[a], &[b]) = (a, b) {
            self.factors.extend([a.min(b), a.max(b)]);
        } else {
            a.iter().for_each(|&factor| self.factors.push(factor));
            b.iter().for_each(|&factor| self.factors.push(factor));
            self.factors[start..].sort_unstable();
        }
        self.terms.push(Summand {
            key: key(&self.factors[start..]),
            start,
            end: self.factors.len(),
            coefficient,
        });
    }

    /// Adds `c * monomial * f`.
    pub(crate) fn add_multiple(&mut self, c: &Scalar, monomial: &[u32], f: &SparsePolynomial) {
        for (other, d) in f.terms() {
            self.add_term(monomial, other, self.field.mul(c, d));
        }
    }

    /// Adds `f`.
    pub(crate) fn add(&mut self, f: &SparsePolynomial) {
        self.add_multiple(&Scalar::ONE, &[], f);
    }

    /// Adds `f * g`.
    pub(crate) fn add_product(&mut self, f: &SparsePolynomial, g: &SparsePolynomial) {
        self.add_scaled_product(&Scalar::ONE, f, g);
    }

    /// [`Self::add_product`], for factors that may be long.
    pub(crate) fn add_product_within(
        &mut self,
        f: &SparsePolynomial,
        g: &SparsePolynomial,
        limits: &Limits,
    ) -> Result<(), LimitReached> {
        match f.merged_product(self.field, g, limits)? {
            Some(product) => self.add(&product),
            None => {
                limits.spend_terms(f.term_count().saturating_mul(g.term_count()))?;
                self.add_product(f, g);
            }
        }
        Ok(())
    }

    /// Adds `c * f * g`.
    pub(crate) fn add_scaled_product(&mut self, c: &Scalar, f: &SparsePolynomial, g: &SparsePolynomial) {
        for (monomial, d) in f.terms() {
            self.add_multiple(&self.field.mul(c, d), monomial, g);
        }
    }

    /// Returns the sum and starts again from zero, with the same buffers.
    pub(crate) fn finish(&mut self) -> SparsePolynomial {
        let monomial = |term: &Summand| &self.factors[term.start..term.end];
        let order =
            |a: &Summand, b: &Summand| a.key.cmp(&b.key).then_with(|| compare(monomial(a), monomial(b)));
        if self.terms.len() < PARALLEL_TERMS {
            self.terms.sort_unstable_by(order);
        } else {
            self.terms.par_sort_unstable_by(order);
        }
        let runs = self.terms.chunk_by(|a, b| order(a, b).is_eq()).map(|run| {
            let first = run[0].coefficient.clone();
            (monomial(&run[0]), run[1..].iter().fold(first, |c, term| self.field.add(&c, &term.coefficient)))
        });
        let sum = SparsePolynomial::from_ascending(runs, self.terms.len(), self.factors.len());
        self.factors.clear();
        self.terms.clear();
        sum
    }
}
