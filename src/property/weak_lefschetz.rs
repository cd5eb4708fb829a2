//! The weak Lefschetz property: some linear form has maximal rank from each degree of P/DF(I) to the next.

use super::powers::general_form;
use super::{Condition, Criterion, Names, PowerMap, Property, RuledOut, Scope};
use crate::algebra::Ring;
use crate::border::{HilbertFunction, OrderIdeal, Prebasis};
use crate::limits::Limits;

pub(super) struct WeakLefschetz;

impl Criterion for WeakLefschetz {
    const NAMES: Names = Names {
        name: "weak-lefschetz",
        key: "weak_lefschetz",
        words: "weak Lefschetz",
        short: "weak Lef.",
        failure: "no linear form has maximal rank on $P/DF(I)$",
    };
    const SCOPE: Scope = Scope::DegreeForms;
    const IMPLIED_BY: &[Property] = &[Property::StrongLefschetz];

    /// The quotient by a Lefschetz element has the rises of h as its Hilbert function.
    fn ruled_out(o: &OrderIdeal) -> Option<RuledOut> {
        let h = o.hilbert_function();
        let rises = HilbertFunction::new((0..=h.top_degree()).map(|degree| rise(h, degree)).collect());
        rises.first_excess(h.at(1).saturating_sub(1)).map(|_| RuledOut::NoLefschetzQuotient)
    }

    fn degrees(o: &OrderIdeal) -> Vec<usize> {
        undecided_by_green(o, Self::maps(o))
    }

    /// A form that is onto in one degree is so in all higher ones.
    fn maps(o: &OrderIdeal) -> Vec<(usize, PowerMap)> {
        let maps = PowerMap::all(1, o.top_degree()).take(peak(o.hilbert_function()) + 1);
        maps.map(|map| (map.from, map)).collect()
    }

    fn condition<R: Ring>(
        ring: &R,
        forms: &Prebasis<R::Element>,
        from: usize,
        limits: &Limits,
    ) -> Condition<R> {
        PowerMap { from, to: from + 1 }.matrix(ring, forms, &general_form(forms.order_ideal()), limits)
    }
}

/// By how much h grows into a degree, or 0.
fn rise(h: &HilbertFunction, degree: usize) -> usize {
    h.at(degree).saturating_sub(degree.checked_sub(1).map_or(0, |below| h.at(below)))
}

/// The first degree after which h does not grow.
pub(super) fn peak(h: &HilbertFunction) -> usize {
    (1..=h.top_degree()).take_while(|&degree| rise(h, degree) > 0).count()
}

/// The degrees of the maps, but for those whose steps Green's theorem shows to be all injective or all onto: modulo a
/// general form, no algebra is larger in any degree than that of the lex ideal is modulo its last variable.
pub(super) fn undecided_by_green(o: &OrderIdeal, maps: Vec<(usize, PowerMap)>) -> Vec<usize> {
    let h = o.hilbert_function();
    let lex = h.lex_levels(h.at(1)).expect("the Hilbert function of an order ideal");
    let bounds = Vec::from_iter(
        lex.iter().map(|level| level.iter().filter(|t| t.exponents().last() == Some(&0)).count()),
    );
    let is_decided = |map: PowerMap| {
        let mut steps = map.from + 1..=map.to;
        steps.clone().all(|degree| bounds[degree] == 0)
            || steps.all(|degree| h.at(degree - 1) + bounds[degree] == h.at(degree))
    };
    maps.into_iter().filter(|&(_, map)| !is_decided(map)).map(|(degree, _)| degree).collect()
}
