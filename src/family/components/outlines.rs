//! Equations for a dense open part of a component whose Betti table sets it apart from all others.
//!
//! Each other component then lies where some rank is lower than on this one. So a piece that holds this one, without
//! those sets, holds nothing else.

use itertools::Itertools;

use super::{Component, systems};
use crate::algebra::SparsePolynomial;
use crate::family::strata::Ladders;
use crate::family::{Analysis, Options, PropertyLocus};

/// The steps for the minors, a fifth of a second. The components are proved without them.
const OUTLINE_WORK: u64 = 60_000_000;
/// Conditions with more terms than this, some ten pages, say less than the Betti table does.
const MOST_TERMS: usize = 5_000;

/// For the complete list of the components of a locus of degree forms.
pub(super) fn add(all: &mut [Component], locus: &PropertyLocus, analysis: &Analysis, options: &Options) {
    let options = &Options { limits: options.limits.with_work(OUTLINE_WORK), ..options.clone() };
    let (family, ci_type) = (&locus.family, locus.ci_type.as_deref().unwrap_or_default());
    let Ok(ladders) = Ladders::new(family, &[], options) else { return };
    let general = |Component { witness, betti, .. }: &Component| {
        let (witness, betti) = (witness.as_ref()?, betti.as_ref().filter(|betti| betti.is_proved)?);
        let depths = ladders.depths_at(&family.point_of(&witness.field, &witness.basis));
        (ladders.complex(&depths).ok()?.table().ok()? == betti.table).then_some(depths)
    };
    let Some(depths) = all.iter().map(general).collect::<Option<Vec<_>>>() else { return };
    for (place, (component, own)) in all.iter_mut().zip(&depths).enumerate() {
        let cut = |other: &Vec<usize>| {
            let lower = (0..own.len()).filter(|&at| other[at] > own[at]);
            let systems = lower.map(|at| ladders.equations(at, own[at] + 1));
            systems.min_by_key(|system| system.iter().map(|f| f.terms().len()).sum::<usize>())
        };
        let Some(cuts) =
            depths[..place].iter().chain(&depths[place + 1..]).map(cut).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        // The table tells which pieces hold a component, but not for a Lefschetz property.
        let witness = component.witness.as_ref().filter(|_| !locus.property.is_lefschetz());
        let holds = |degree| witness.is_some_and(|witness| witness.lies_on(degree, locus.property, ci_type));
        let pieces = analysis.obstructions.iter().filter(|piece| holds(piece.degree));
        let systems = pieces.filter_map(|piece| systems::minors(family, piece, options));
        let equations = match locus.ruled_out {
            Some(_) => Some(Vec::new()),
            None => systems.min_by_key(|system| size(system)),
        };
        let excluded = cuts.into_iter().unique().map(|cut| family.coordinates().equations(cut)).collect_vec();
        if equations.as_ref().is_some_and(|it| size(it) + size(&excluded.concat()) <= MOST_TERMS) {
            (component.equations, component.excluded) = (equations, excluded);
        }
    }
}

fn size(system: &[SparsePolynomial]) -> usize {
    system.iter().map(SparsePolynomial::term_count).sum()
}
