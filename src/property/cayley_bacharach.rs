//! The Cayley-Bacharach property: every non-zero element of P/I has a multiple of the top degree.

use itertools::Itertools;

use super::products::{Products, copy, socle_at_points};
use super::{Condition, Criterion, Names, Property, RankCondition, RuledOut, Scope};
use crate::algebra::Ring;
use crate::border::{OrderIdeal, Prebasis};
use crate::limits::Limits;

pub(super) struct CayleyBacharach;

impl Criterion for CayleyBacharach {
    const NAMES: Names = Names {
        name: "cayley-bacharach",
        key: "cayley_bacharach",
        words: "Cayley-Bacharach",
        short: "CB",
        failure: "some point has a separator of too low a degree",
    };
    const SCOPE: Scope = Scope::Filtration;
    const IMPLIED_BY: &[Property] = &[Property::StrictCayleyBacharach];

    fn ruled_out(o: &OrderIdeal) -> Option<RuledOut> {
        let (h, top) = (o.hilbert_function(), o.top_degree());
        if h.is_symmetric() {
            return Property::StrictGorenstein.ruled_out(o);
        }
        // Multiplication into the top degree embeds the elements of degree at most d into maps on the d + 1 top degrees.
        let is_too_large = |d: usize| h.affine(d) > h.at(top) * (o.length() - h.affine(top - d - 1));
        let after_a_fall = h.values().windows(2).skip_while(|pair| pair[1] >= pair[0]);
        let is_flat = h.at(1) <= 2 && after_a_fall.into_iter().any(|pair| pair[1] == pair[0]);
        (0..top)
            .any(is_too_large)
            .then_some(RuledOut::TooFewMultiples)
            .or(is_flat.then_some(RuledOut::CommonFactor))
    }

    fn degrees(o: &OrderIdeal) -> Vec<usize> {
        if Property::StrictCayleyBacharach.degrees(o).is_empty() { Vec::new() } else { vec![0] }
    }

    /// A row for each top term and each t_j but 1, with the coefficients of that term in the t_i t_j.
    fn condition<R: Ring>(ring: &R, basis: &Prebasis<R::Element>, _: usize, limits: &Limits) -> Condition<R> {
        let (o, mut products) = (basis.order_ideal(), Products::new(ring, basis, limits)?);
        let (lower, top) = (below_the_top(o), o.top_degree());
        let mut rows = vec![Vec::new(); o.length() * o.level(top).len()];
        for ((column, &i), j) in lower.iter().enumerate().cartesian_product(0..o.length()) {
            if o.degree_of(i) + o.degree_of(j) >= top {
                for (k, c) in products.of_pair(i, j)?.iter().filter(|(k, _)| o.degree_of(*k) == top) {
                    rows[o.place_in_level(*k) * o.length() + j].push((column, copy(ring, c)));
                }
            }
        }
        Ok(RankCondition::plain(lower.len(), rows.into_iter().filter(|row| !row.is_empty()), lower.len()))
    }

    /// A smallest non-zero ideal is spanned by a socle element at one point.
    fn at_points<R: Ring>(ring: &R, basis: &Prebasis<R::Element>) -> Option<RankCondition<R::Element>> {
        Some(socle_at_points(ring, basis, &below_the_top(basis.order_ideal()), 0))
    }
}

fn below_the_top(o: &OrderIdeal) -> Vec<usize> {
    (0..o.length()).filter(|&i| o.degree_of(i) < o.top_degree()).collect()
}
