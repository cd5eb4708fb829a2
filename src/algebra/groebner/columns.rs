//! The columns of a matrix of F4, as the terms of its rows are met.
//!
//! Looking up products of terms is most of the work of building a matrix. While the exponents are small they are
//! packed into one number, so that a product is a sum and a comparison is one instruction.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{MAX_DEGREE, Member};
use crate::algebra::{Row, Term};
use crate::limits::{LimitReached, Limits};

/// The bytes of an entry, which is a place alone, and of a column with its term, its pivot and its scratch entry.
const ENTRY_BYTES: usize = 4;
const COLUMN_BYTES: usize = 300;
/// The work of looking up one term, packed and not.
const PACKED_COST: u64 = 2;
const TERM_COST: u64 = 16;

/// The bits for each exponent of `term` in its key.
fn exponent_bits(term: &Term) -> u32 {
    (u128::BITS / term.exponents().len().max(1) as u32).min(u16::BITS)
}

/// The packed exponents, which mean nothing unless each fits its bits.
fn key(term: &Term) -> u128 {
    let bits = exponent_bits(term);
    term.exponents().iter().fold(0, |key, &e| key << bits | u128::from(e))
}

/// Descending terms, among which several polynomials have theirs.
pub(super) struct Support {
    pub terms: Vec<Term>,
    keys: Vec<u128>,
    /// The highest degree from each term on. In a block order a tail may have a higher degree than its leading term.
    highest: Vec<usize>,
}

impl Support {
    pub fn new(terms: Vec<Term>) -> Self {
        let mut highest: Vec<usize> = terms.iter().map(Term::degree).collect();
        (1..highest.len()).rev().for_each(|i| highest[i - 1] = highest[i - 1].max(highest[i]));
        Self { keys: terms.iter().map(key).collect(), highest, terms }
    }
}

/// The columns by their keys, with linear probing. A general hash map takes twice as long.
struct Keys {
    slots: Vec<(u128, u32)>,
    count: usize,
}

impl Keys {
    const VACANT: u32 = u32::MAX;
    /// The table has at least so many times more slots than keys, so that most searches end at the first.
    const SPARENESS: usize = 4;

    fn with_slots(slots: usize) -> Self {
        Self { slots: vec![(0, Self::VACANT); slots], count: 0 }
    }

    /// The slot that has this key, or would get it.
    #[inline]
    fn find(&self, key: u128) -> usize {
        // Fibonacci hashing of the two halves, mixed by a second odd constant.
        let folded = (key as u64) ^ ((key >> 64) as u64).wrapping_mul(0xc2b2_ae3d_27d4_eb4f);
        let hash = (folded ^ folded >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut at = (hash >> ((self.slots.len() as u64).leading_zeros() + 1)) as usize;
        while self.slots[at].0 != key && self.slots[at].1 != Self::VACANT {
            at = at.wrapping_add(1) & self.slots.len().wrapping_sub(1);
        }
        at
    }

    fn insert(&mut self, key: u128, column: u32) {
        if Self::SPARENESS * self.count >= self.slots.len() {
            let full = std::mem::replace(self, Self::with_slots(4 * self.slots.len())).slots;
            full.into_iter()
                .filter(|slot| slot.1 != Self::VACANT)
                .for_each(|(key, column)| self.insert(key, column));
        }
        let at = self.find(key);
        (self.slots[at], self.count) = ((key, column), self.count + 1);
    }
}

pub(super) struct Columns {
    pub terms: IndexSet<Term, FxBuildHasher>,
    keys: Keys,
    entries: usize,
}

impl Columns {
    pub fn new() -> Self {
        Self { terms: IndexSet::default(), keys: Keys::with_slots(64), entries: 0 }
    }

    /// The row of the multiple of `member` with this leading term, with the columns numbered as they were met.
    pub fn row<E>(
        &mut self,
        member: &Member<E>,
        leading: &Term,
        limits: &Limits,
    ) -> Result<Row<E>, LimitReached> {
        let (support, own) = (&*member.support, &member.row.places);
        let factor = leading.over(member.leading()).expect("the leading term is a multiple");
        let highest = support.highest[own[0] as usize] + factor.degree();
        LimitReached::check("a degree in the computation of the Groebner basis", highest, MAX_DEGREE)?;
        let (fits, shift) = (highest >> exponent_bits(leading) == 0, key(&factor));
        self.entries += own.len();
        limits.spend(own.len() as u64 * if fits { PACKED_COST } else { TERM_COST })?;
        limits.reserve(ENTRY_BYTES * self.entries + COLUMN_BYTES * self.terms.len())?;
        let mut places = own.clone();
        for place in &mut places {
            let i = *place as usize;
            let key = support.keys[i].wrapping_add(shift);
            *place = if fits { self.keys.slots[self.keys.find(key)].1 } else { Keys::VACANT };
            if *place == Keys::VACANT {
                *place = self.terms.insert_full(support.terms[i].times(&factor)).0 as u32;
                if fits {
                    self.keys.insert(key, *place);
                }
            }
        }
        Ok(Row { places, values: member.row.values.clone() })
    }
}
