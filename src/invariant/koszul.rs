//! The Koszul complex of A = P/DF(I), whose homology has the Betti numbers as its dimensions.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::betti::check_variables;
use super::betti_bounds::Bounds;
use super::{Algebra, BettiTable, Have, Rank};
use crate::algebra::{Ring, signed};
use crate::border::{HilbertFunction, OrderIdeal, Position};
use crate::limits::LimitReached;
use crate::property::{Property, RankCondition, generator_matrix};

/// About the bytes of one entry of a differential.
const ENTRY_BYTES: usize = 64;

/// The ranks in the Koszul complex of A on the variables of O. Each other variable only adds a linear generator.
pub(crate) struct Koszul {
    h: HilbertFunction,
    variable_count: usize,
    /// For i and d, that of the differential from A_d ⊗ Λ^i to A_(d+1) ⊗ Λ^(i-1).
    ranks: BTreeMap<(usize, usize), usize>,
    /// The i and d of those that were found from their matrices, in that order.
    computed: Vec<(usize, usize)>,
}

impl Koszul {
    /// Ranks only drop at a `special` point, so one that has no homology beside it there is the same here.
    pub fn new<R: Ring>(
        algebra: &Algebra<R>,
        special: Option<&Self>,
        rank: Rank<R::Element>,
    ) -> Result<Self, LimitReached> {
        let o = algebra.basis.order_ideal();
        check_variables(o.variable_count())?;
        let (mut koszul, h) = (Self::without_ranks(o), o.hilbert_function());
        algebra.limits.reserve((ENTRY_BYTES << h.at(1)).saturating_mul(o.length()))?;
        let bounds = Bounds::new(h, algebra.have);
        for (i, d) in itertools::iproduct!(1..=h.at(1), 0..h.top_degree()) {
            let most = koszul.highest_rank(i, d);
            let found = match special.filter(|special| !special.may_cancel(i, d)) {
                Some(special) => special.rank(i, d),
                None if bounds.at(i - 1, d + 1) == 0 || d == 0 => most,
                None => koszul.compute(algebra, i, d, rank)?,
            };
            koszul.ranks.insert((i, d), found);
        }
        Ok(koszul)
    }

    /// The homology after the second differential counts the generators, and so does a far smaller matrix.
    fn compute<R: Ring>(
        &mut self,
        algebra: &Algebra<R>,
        i: usize,
        d: usize,
        rank: Rank<R::Element>,
    ) -> Result<usize, LimitReached> {
        self.computed.push((i, d));
        let most = self.highest_rank(i, d);
        if i > 2 {
            return rank(differential(algebra, i, d, most)?);
        }
        let (cycles, (width, rows)) =
            (self.homology(1, d + 1), generator_matrix(algebra.ring, algebra.basis, d + 2));
        algebra.limits.spend_terms(width.saturating_mul(self.h.at(d + 1)))?;
        let generators = width - rank(RankCondition::plain(width, rows, width - (cycles - most)))?;
        Ok(cycles.saturating_sub(generators))
    }

    fn without_ranks(o: &OrderIdeal) -> Self {
        let (h, variable_count) = (o.hilbert_function().clone(), o.variable_count());
        Self { h, variable_count, ranks: BTreeMap::new(), computed: Vec::new() }
    }

    /// That of all ideals with the Hilbert function of O and these properties, if the bounds leave homology at one place
    /// at most for each j. The ranks then follow from both ends.
    pub(super) fn forced(o: &OrderIdeal, have: Have) -> Option<Self> {
        check_variables(o.variable_count()).ok()?;
        let (mut koszul, h) = (Self::without_ranks(o), o.hilbert_function());
        o.length().checked_mul(1 << h.at(1))?;
        let (bounds, top) = (Bounds::new(h, have), h.top_degree());
        for j in 0..=top + h.at(1) {
            let (first, last) = (j.saturating_sub(top), j.min(h.at(1)));
            let place =
                (first..=last).filter(|&i| bounds.at(i, j - i) > 0).at_most_one().ok()?.unwrap_or(last);
            for i in first + 1..=place {
                koszul.ranks.insert((i, j - i), koszul.highest_rank(i, j - i));
            }
            for i in (place + 1..=last).rev() {
                koszul.ranks.insert((i, j - i), koszul.homology(i, j - i));
            }
        }
        Some(koszul)
    }

    /// The places among the computed ranks of those that cannot drop, since a Betti number beside them is at its bound.
    pub fn fixed(&self, have: Have) -> Vec<usize> {
        let bounds = Bounds::new(&self.h, have);
        // In three variables a Gorenstein ideal has an odd number of generators, and the others come in dual pairs.
        let is_pfaffian = self.h.at(1) == 3 && have(Property::StrictGorenstein);
        let step =
            |i: usize, d: usize| 1 + usize::from(is_pfaffian && 2 * (i + d) == self.h.top_degree() + 3);
        let is_largest = |i, d| self.homology(i, d) + step(i, d) > bounds.at(i, d);
        self.computed.iter().positions(|&(i, d)| is_largest(i, d) || is_largest(i - 1, d + 1)).collect()
    }

    /// The image lies in the kernel of the next differential.
    fn highest_rank(&self, i: usize, d: usize) -> usize {
        self.dimension(i, d).min(self.dimension(i - 1, d + 1) - self.rank(i - 1, d + 1))
    }

    fn dimension(&self, i: usize, d: usize) -> usize {
        self.h.at(d) * num_integer::binomial(self.h.at(1), i)
    }

    fn rank(&self, i: usize, d: usize) -> usize {
        self.ranks.get(&(i, d)).copied().unwrap_or(0)
    }

    /// The Betti number for i and j = i + d.
    fn homology(&self, i: usize, d: usize) -> usize {
        self.dimension(i, d) - self.rank(i, d) - d.checked_sub(1).map_or(0, |d| self.rank(i + 1, d))
    }

    /// Whether the differential has homology on both sides, so that its rank could be higher nearby.
    fn may_cancel(&self, i: usize, d: usize) -> bool {
        self.homology(i, d) > 0 && self.homology(i - 1, d + 1) > 0
    }

    /// Whether no rank could be higher, so that every algebra that specialises to this one has its table.
    pub fn is_least(&self) -> bool {
        self.ranks.keys().all(|&(i, d)| !self.may_cancel(i, d))
    }

    pub fn table(&self) -> Result<BettiTable, LimitReached> {
        let places = itertools::iproduct!(0..=self.h.at(1), 0..=self.h.top_degree());
        BettiTable::new(places.map(|(i, d)| (i, i + d, self.homology(i, d)))).cut_by(vec![
            1;
            self.variable_count
                - self.h.at(1)
        ])
    }
}

/// A row for each term of degree d and each set of i variables.
fn differential<R: Ring>(
    &Algebra { ring, basis, limits, .. }: &Algebra<R>,
    i: usize,
    d: usize,
    most: usize,
) -> Result<RankCondition<R::Element>, LimitReached> {
    let o = basis.order_ideal();
    let faces = o.variables().into_iter().combinations(i - 1).collect_vec();
    let (height, mut rows, mut size) = (o.level(d + 1).len(), Vec::new(), 0);
    for (set, &t) in o.variables().into_iter().combinations(i).cartesian_product(o.level(d)) {
        let mut row = Vec::new();
        for (at, &k) in set.iter().enumerate() {
            let face = faces.binary_search(&[&set[..at], &set[at + 1..]].concat()).expect("all faces ascend");
            let product = match o.product(k, t) {
                Position::Inside(s) => &[(s, ring.one())][..],
                Position::Border(j) => basis.tail(j),
            };
            let entry =
                |(s, c): &(usize, _)| (face * height + o.place_in_level(*s), signed(ring, at % 2 == 1, c));
            row.extend(product.iter().map(entry));
        }
        size += row.len();
        limits.reserve(size.saturating_mul(ENTRY_BYTES))?;
        limits.spend_terms(1 + row.len())?;
        rows.push(row);
    }
    Ok(RankCondition::plain(faces.len() * height, rows, most))
}
