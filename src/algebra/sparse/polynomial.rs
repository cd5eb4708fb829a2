//! The storage of a polynomial in the parameters.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use crate::algebra::{BaseField, Ring, Scalar};

/// A polynomial in numbered indeterminates over a [`BaseField`].
///
/// A monomial is the sorted list of its factors, so c_0^2 c_5 is `[0, 0, 5]`. The terms ascend by degree
/// and then by that list, which is a monomial order.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct SparsePolynomial {
    /// All monomials, end to end: a term costs no allocation of its own, and a single one none at all.
    factors: SmallVec<[u32; 4]>,
    /// For each term, where its monomial ends in `factors`, and its non-zero coefficient.
    terms: SmallVec<[(usize, Scalar); 1]>,
}

/// The derived one would push the entries one by one.
impl Clone for SparsePolynomial {
    #[inline]
    fn clone(&self) -> Self {
        let terms = match &self.terms[..] {
            [] => SmallVec::new(),
            [term] => SmallVec::from_buf([term.clone()]),
            terms => SmallVec::from_vec(terms.to_vec()),
        };
        Self { factors: SmallVec::from_slice(&self.factors), terms }
    }
}

#[inline]
pub(super) fn compare(a: &[u32], b: &[u32]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.cmp(b))
}

impl SparsePolynomial {
    /// The constant `c`.
    pub fn constant(c: Scalar) -> Self {
        Self::from_ascending([(&[][..], c)].into_iter(), 1, 0)
    }

    /// The indeterminate with this number.
    pub fn indeterminate(index: u32) -> Self {
        Self { factors: smallvec![index], terms: smallvec![(1, Scalar::ONE)] }
    }

    /// The sum of ascending terms, which may be zero. There are at most `count`, with at most `room` factors in all.
    #[inline]
    pub(super) fn from_ascending<'a>(
        mut ascending: impl Iterator<Item = (&'a [u32], Scalar)>,
        count: usize,
        room: usize,
    ) -> Self {
        if count <= 1 {
            return ascending.find(|(_, c)| !c.is_zero()).map_or_else(Self::default, |(monomial, c)| Self {
                factors: SmallVec::from_slice(monomial),
                terms: SmallVec::from_buf([(monomial.len(), c)]),
            });
        }
        let (mut factors, mut terms) = (SmallVec::from_elem(0, room), Vec::with_capacity(count));
        let (places, mut end) = (&mut factors[..], 0);
        for (monomial, c) in ascending.filter(|(_, c)| !c.is_zero()) {
            for &factor in monomial {
                places[end] = factor;
                end += 1;
            }
            terms.push((end, c));
        }
        factors.truncate(end);
        Self { factors, terms: SmallVec::from_vec(terms) }
    }

    /// The polynomial with these fields, which must be as they are described.
    pub(super) fn from_parts(factors: Vec<u32>, terms: Vec<(usize, Scalar)>) -> Self {
        Self { factors: SmallVec::from_vec(factors), terms: SmallVec::from_vec(terms) }
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value, if no indeterminate occurs.
    pub fn as_constant(&self) -> Option<&Scalar> {
        self.factors.is_empty().then(|| self.terms.first().map_or(const { &Scalar::ZERO }, |(_, c)| c))
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.terms().next_back().map_or(0, |(monomial, _)| monomial.len())
    }

    #[inline]
    pub(crate) fn term(&self, at: usize) -> (&[u32], &Scalar) {
        Self::term_of(&self.factors, &self.terms, at)
    }

    #[inline(always)]
    fn term_of<'a>(factors: &'a [u32], terms: &'a [(usize, Scalar)], at: usize) -> (&'a [u32], &'a Scalar) {
        let (start, (end, c)) = (if at == 0 { 0 } else { terms[at - 1].0 }, &terms[at]);
        (&factors[start..*end], c)
    }

    /// The monomials with their coefficients, ascending.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &Scalar)> + ExactSizeIterator + Clone {
        let (factors, terms) = (&self.factors[..], &self.terms[..]);
        (0..terms.len()).map(|at| Self::term_of(factors, terms, at))
    }

    /// Every occurrence of an indeterminate, with repeats.
    pub(crate) fn occurrences(&self) -> &[u32] {
        &self.factors
    }

    /// The `(indeterminate, exponent)` pairs of a monomial.
    pub fn powers(monomial: &[u32]) -> impl Iterator<Item = (usize, usize)> + '_ {
        monomial.chunk_by(|a, b| a == b).map(|run| (run[0] as usize, run.len()))
    }

    /// The same polynomial, with the indeterminates that an increasing function gives.
    pub(crate) fn renumbered(mut self, number: impl Fn(u32) -> u32) -> Self {
        self.factors.iter_mut().for_each(|factor| *factor = number(*factor));
        self
    }

    /// Multiplies by a non-zero number, in place.
    pub(crate) fn scaled(mut self, field: &BaseField, factor: &Scalar) -> Self {
        for (_, c) in &mut self.terms {
            *c = field.mul(c, factor);
        }
        self
    }

    #[inline]
    pub(crate) fn negated(mut self, field: &BaseField) -> Self {
        self.terms.iter_mut().for_each(|(_, c)| *c = field.neg(c));
        self
    }

    /// This polynomial or its negative, whichever starts with a plus sign, and the sign that it took.
    pub(crate) fn up_to_sign(self, field: &BaseField) -> (Self, Scalar) {
        match self.terms.first() {
            Some((_, c)) if field.is_written_negative(c) => (self.negated(field), field.integer(-1)),
            _ => (self, Scalar::ONE),
        }
    }

    /// The value at a point that gives each indeterminate a number.
    pub fn evaluate(&self, field: &BaseField, point: &[Scalar]) -> Scalar {
        let mut sum = Scalar::ZERO;
        for (monomial, c) in self.terms() {
            let values = monomial.iter().map(|&index| &point[index as usize]);
            if !values.clone().any(Scalar::is_zero) {
                sum = field.add(&sum, &values.fold(c.clone(), |product, value| field.mul(&product, value)));
            }
        }
        sum
    }

    /// The polynomial as `1 - c41*c42`, lowest term first.
    pub fn show(&self, field: &BaseField, names: &[String]) -> String {
        let named = |monomial| Self::powers(monomial).map(|(index, e)| (names[index].as_str(), e));
        field.show_sum(self.terms().map(|(monomial, c)| (c, named(monomial))))
    }
}
