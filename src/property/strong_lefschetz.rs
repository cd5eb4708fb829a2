//! The strong Lefschetz property: every power of some linear form has maximal rank in each degree of P/DF(I).

use super::powers::general_form;
use super::weak_lefschetz::{peak, undecided_by_green};
use super::{Condition, Criterion, Names, PowerMap, Property, RuledOut, Scope};
use crate::algebra::Ring;
use crate::border::{OrderIdeal, Prebasis};
use crate::limits::Limits;

pub(super) struct StrongLefschetz;

impl Criterion for StrongLefschetz {
    const NAMES: Names = Names {
        name: "strong-lefschetz",
        key: "strong_lefschetz",
        words: "strong Lefschetz",
        short: "strong Lef.",
        failure: "a power of each linear form lacks maximal rank on $P/DF(I)$",
    };
    const SCOPE: Scope = Scope::DegreeForms;
    const IMPLIED_BY: &[Property] = &[];

    fn ruled_out(o: &OrderIdeal) -> Option<RuledOut> {
        Property::WeakLefschetz.ruled_out(o)
    }

    fn degrees(o: &OrderIdeal) -> Vec<usize> {
        undecided_by_green(o, Self::maps(o))
    }

    /// Unless the characteristic is small, the powers of linear forms span each degree, and in two variables the
    /// generic initial ideal is the lex ideal.
    fn holds_over(o: &OrderIdeal, degree: usize, characteristic: u64) -> bool {
        let is_large = characteristic == 0 || characteristic > o.top_degree() as u64;
        is_large && (degree == 0 || o.hilbert_function().at(1) <= 2)
    }

    /// Up to the peak of h, the longest map from each degree that must be injective. After it, the longest map to each
    /// degree that must be onto, unless it is bijective. Every other map is a factor of one of these.
    fn maps(o: &OrderIdeal) -> Vec<(usize, PowerMap)> {
        let (h, top) = (o.hilbert_function(), o.top_degree());
        let peak = peak(h);
        let longest = |degree: usize| {
            let as_large = |other: &usize| h.at(*other) >= h.at(degree);
            let map = match degree <= peak {
                true => PowerMap { from: degree, to: (degree + 1..=top).rfind(as_large)? },
                false => PowerMap { from: (0..degree).find(as_large)?, to: degree },
            };
            (degree <= peak || h.at(map.from) > h.at(map.to)).then_some((degree, map))
        };
        (0..=top).filter_map(longest).collect()
    }

    fn condition<R: Ring>(
        ring: &R,
        forms: &Prebasis<R::Element>,
        degree: usize,
        limits: &Limits,
    ) -> Condition<R> {
        let o = forms.order_ideal();
        let map = Property::StrongLefschetz.map(o, degree).expect("each of its degrees has a map");
        map.matrix(ring, forms, &general_form(o), limits)
    }
}
