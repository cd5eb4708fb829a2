//! Long sums of products in a few dozen parameters, where most terms merge: a monomial is a few words that add when
//! monomials multiply, and a coefficient is one word.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::SparsePolynomial;
use crate::algebra::{BaseField, Field, Scalar};
use crate::limits::estimates;
use crate::limits::{LimitReached, Limits};

/// The steps for adding one product to the coefficient of its monomial.
const PRODUCT_STEPS: u64 = 2;
/// The monomials fall into so many classes, which add as they multiply. One class of a sum is formed at a time, so that
/// its table stays in the cache up to a few million terms.
const CLASSES: usize = 61;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Monomial<const WORDS: usize>([u64; WORDS]);

/// The derived one would hash the length, and then bytes.
impl<const WORDS: usize> Hash for Monomial<WORDS> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|&word| state.write_u64(word ^ word >> 32));
    }
}

/// A polynomial, with its terms in the order of their classes.
pub(crate) struct Packed<const WORDS: usize> {
    terms: Vec<(Monomial<WORDS>, i64)>,
    /// Where each class starts, and then the end.
    starts: Vec<usize>,
}

impl<const WORDS: usize> Packed<WORDS> {
    fn class(&self, class: usize) -> &[(Monomial<WORDS>, i64)] {
        &self.terms[self.starts[class]..self.starts[class + 1]]
    }
}

/// Where the exponent of an indeterminate lies.
struct Slot {
    indeterminate: u32,
    word: usize,
    shift: u32,
}

/// A layout for the monomials within some bounds. The first indeterminate is in the highest bits.
pub(crate) struct Packing<'a, const WORDS: usize> {
    field: &'a BaseField,
    slots: Vec<Slot>,
    /// For each bit of each word, the indeterminate and the shift of its slot.
    owners: [[(u32, u32); u64::BITS as usize]; WORDS],
}

impl<'a, const WORDS: usize> Packing<'a, WORDS> {
    /// `None` if exponents up to these `bounds` do not fit. No product may exceed them.
    pub(crate) fn new(field: &'a BaseField, bounds: &BTreeMap<u32, usize>) -> Option<Self> {
        let (mut word, mut shift) = (0, u64::BITS);
        let mut packing = Self { field, slots: Vec::new(), owners: [[(0, 0); _]; _] };
        for (&indeterminate, bound) in bounds {
            let width = usize::BITS - bound.leading_zeros();
            if width > shift {
                (word, shift) = (word + 1, u64::BITS);
            }
            shift -= width;
            packing.owners.get_mut(word)?[shift as usize..][..width as usize].fill((indeterminate, shift));
            packing.slots.push(Slot { indeterminate, word, shift });
        }
        Some(packing)
    }

    /// `None` if a coefficient is no word.
    pub(crate) fn pack(&self, f: &SparsePolynomial) -> Option<Packed<WORDS>> {
        let term = |(factors, c): (&[u32], &Scalar)| {
            let (mut words, mut class) = ([0; WORDS], 0);
            for factor in factors {
                let place = self.slots.partition_point(|slot| slot.indeterminate < *factor);
                words[self.slots[place].word] += 1 << self.slots[place].shift;
                // A linear function of the place could be one of the gradings, in which all terms have one degree.
                class += place.pow(3) + 1;
            }
            Some((class % CLASSES, (Monomial(words), c.to_i64()?)))
        };
        let mut terms = f.terms().map(term).collect::<Option<Vec<_>>>()?;
        terms.sort_unstable_by_key(|(class, _)| *class);
        let starts = (0..=CLASSES).map(|class| terms.partition_point(|term| term.0 < class)).collect();
        Some(Packed { terms: terms.into_iter().map(|(_, term)| term).collect(), starts })
    }

    /// The sum of these products, each subtracted if its flag is set; `None` if a coefficient outgrows a word.
    pub(crate) fn sum_of_products(
        &self,
        products: &[(bool, &Packed<WORDS>, &Packed<WORDS>)],
        limits: &Limits,
    ) -> Result<Option<Packed<WORDS>>, LimitReached> {
        let (mut rows, mut count) = (Vec::new(), 0u64);
        for &(negative, f, g) in products {
            let (short, long) = if f.terms.len() <= g.terms.len() { (f, g) } else { (g, f) };
            count = count.saturating_add(estimates::steps([short.terms.len(), long.terms.len() + CLASSES]));
            for class in 0..CLASSES {
                let signed = |a: i64| if negative { -i128::from(a) } else { a.into() };
                rows.extend(short.class(class).iter().map(|&(s, a)| (class, s, signed(a), long)));
            }
        }
        limits.spend(count.saturating_mul(PRODUCT_STEPS))?;

        let (mut sum, mut table) = (Packed { terms: Vec::new(), starts: vec![0] }, FxHashMap::default());
        let modulus = i128::from(self.field.characteristic());
        for class in 0..CLASSES {
            for &(first, Monomial(s), a, long) in &rows {
                for (Monomial(t), b) in long.class((class + CLASSES - first) % CLASSES) {
                    let c = table.entry(Monomial(std::array::from_fn(|k| s[k] + t[k]))).or_insert(0i128);
                    let Some(larger) = c.checked_add(a.wrapping_mul(i128::from(*b))) else { return Ok(None) };
                    *c = larger;
                }
            }
            limits.reserve((sum.terms.len() + table.len()) * size_of::<(Monomial<WORDS>, i64)>())?;
            limits.spend_terms(table.len())?;
            for (monomial, c) in table.drain() {
                match i64::try_from(if modulus == 0 { c } else { c.rem_euclid(modulus) }) {
                    Ok(0) => {}
                    Ok(c) => sum.terms.push((monomial, c)),
                    Err(_) => return Ok(None),
                }
            }
            sum.starts.push(sum.terms.len());
        }
        Ok(Some(sum))
    }

    pub(crate) fn unpack(&self, f: Packed<WORDS>) -> SparsePolynomial {
        let mut terms = Vec::with_capacity(f.terms.len());
        for (monomial, c) in f.terms {
            let mut degree = 0;
            self.visit_powers(monomial, |_, exponent| degree += exponent);
            terms.push((degree, Reverse(monomial), c));
        }
        terms.sort_unstable_by_key(|&(degree, monomial, _)| (degree, monomial));
        // Most exponents are at most this, and writing so many factors each time saves an unpredictable branch.
        const USUAL: usize = 4;
        let mut factors = vec![0; USUAL + terms.iter().map(|(degree, ..)| degree).sum::<usize>()];
        let mut end = 0;
        let term = |(_, Reverse(monomial), c): (_, _, i64)| {
            self.visit_powers(monomial, |indeterminate, exponent| {
                factors[end..end + USUAL].fill(indeterminate);
                if exponent > USUAL {
                    factors[end..end + exponent].fill(indeterminate);
                }
                end += exponent;
            });
            (end, Scalar::from_integer(c))
        };
        let terms = terms.into_iter().map(term).collect();
        factors.truncate(end);
        SparsePolynomial::from_parts(factors, terms)
    }

    /// The indeterminates that occur, ascending, with their exponents.
    #[inline]
    fn visit_powers(&self, Monomial(words): Monomial<WORDS>, mut visit: impl FnMut(u32, usize)) {
        for (mut word, owners) in words.into_iter().zip(&self.owners) {
            while word != 0 {
                let (indeterminate, shift) = owners[word.ilog2() as usize];
                visit(indeterminate, (word >> shift) as usize);
                word &= (1 << shift) - 1;
            }
        }
    }
}
