//! The term orders that Groebner bases are computed for.

use std::cmp::Ordering;

use crate::algebra::Term;

/// DegRevLex on a first block of variables, with ties broken by DegRevLex on the others. The members of a Groebner
/// basis that are free of the first block generate the ideal from which it is eliminated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TermOrder {
    /// The number of variables in the first block.
    block: usize,
    /// Whether both degrees come first, and then the reverse lexicographic order on all variables, after Bayer and
    /// Stillman. That says nothing of the fibres over the second block, and has far smaller bases.
    only_eliminates: bool,
}

impl TermOrder {
    pub const DEGREVLEX: Self = Self::blocks(0);

    pub const fn blocks(block: usize) -> Self {
        Self { block, only_eliminates: false }
    }

    pub(super) fn eliminating(block: usize) -> Self {
        Self { block, only_eliminates: true }
    }

    pub fn compare(self, s: &Term, t: &Term) -> Ordering {
        self.compare_graded((self.degrees(s), s), (self.degrees(t), t))
    }

    /// The degrees in the two blocks.
    pub(super) fn degrees(self, t: &Term) -> [u32; 2] {
        let (first, second) = t.exponents().split_at(self.block);
        [first, second].map(|exponents| exponents.iter().fold(0, |sum: u32, &e| sum.wrapping_add(e.into())))
    }

    /// [`Self::compare`], for terms whose degrees are known.
    #[inline]
    pub(super) fn compare_graded(self, (d, s): ([u32; 2], &Term), (e, t): ([u32; 2], &Term)) -> Ordering {
        let revlex = |a: &[u16], b: &[u16]| b.iter().rev().cmp(a.iter().rev());
        if self.only_eliminates {
            return d.cmp(&e).then_with(|| revlex(s.exponents(), t.exponents()));
        }
        let (s, t) = (s.exponents().split_at(self.block), t.exponents().split_at(self.block));
        d[0].cmp(&e[0]).then_with(|| revlex(s.0, t.0)).then(d[1].cmp(&e[1])).then_with(|| revlex(s.1, t.1))
    }
}
