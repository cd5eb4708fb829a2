//! How large the Betti numbers can be with one Hilbert function, in the variables of O.

use super::Have;
use crate::algebra::Term;
use crate::border::HilbertFunction;
use crate::property::Property;

/// For each d and i, a bound on the Betti number for i and j = i + d.
pub(super) struct Bounds(Vec<Vec<usize>>);

impl Bounds {
    /// Those of the lex ideal, which are the largest, less what the properties exclude.
    pub fn new(h: &HilbertFunction, have: Have) -> Self {
        let (m, top) = (h.at(1), h.top_degree());
        let levels = h.lex_levels(m).expect("the Hilbert function of an order ideal");
        let mut rows = Vec::from_iter((0..=top).map(|d| of_lex_ideal(&levels[d], h.at(d + 1), m)));
        rows[0][0] = 1;
        if have(Property::StrictCayleyBacharach) {
            rows[..top].iter_mut().for_each(|row| row[m] = 0);
        }
        // The resolution of a Gorenstein algebra is its own dual.
        for (d, i) in itertools::iproduct!(0..=top, 0..=m).filter(|_| have(Property::StrictGorenstein)) {
            rows[d][i] = rows[d][i].min(rows[top - d][m - i]);
        }
        Self(rows)
    }

    pub fn at(&self, i: usize, d: usize) -> usize {
        self.0[d][i]
    }
}

/// By the formula of Eliahou and Kervaire, a generator whose last variable is the k-th adds C(k - 1, i - 1). Of the
/// multiples of the terms outside the ideal, the first `kept` stay outside, and the others are the generators.
fn of_lex_ideal(level: &[Term], kept: usize, m: usize) -> Vec<usize> {
    let last_variables = level.iter().flat_map(|t| (t.support().last().unwrap_or(0)..m).rev());
    let mut row = vec![0usize; m + 1];
    for k in last_variables.skip(kept) {
        (0..=k).for_each(|i| row[i + 1] = row[i + 1].saturating_add(num_integer::binomial(k, i)));
    }
    row
}
