//! The systems of equations from which the components of a locus are easiest to find.

use crate::algebra::SparsePolynomial;
use crate::family::equations::{budget, minors_of_order, readable};
use crate::family::relations::distinct;
use crate::family::{Analysis, Family, Obstruction, Options, PropertyLocus};
use crate::limits::LimitReached;
use crate::variety::System;

/// The minors that cut out a piece, if they fit the budget.
pub(super) fn minors(
    family: &Family,
    piece: &Obstruction,
    options: &Options,
) -> Option<Vec<SparsePolynomial>> {
    let field = &family.definition.field;
    let budget = budget(&options.limits, options.max_terms);
    let expanded =
        || piece.equations(family, |matrix| minors_of_order(field, matrix, piece.rank, &budget).ok());
    let minors = piece.minors.clone().or_else(expanded)?;
    Some(readable(family, distinct(field, minors), &options.limits))
}

pub(super) fn too_long(options: &Options) -> LimitReached {
    LimitReached::Size { what: "the number of terms in the equations", limit: options.max_terms }
}

/// By the theorem of Eagon and Northcott, the rank drops below `rank` in at most this codimension. It says nothing on
/// where it drops for all values of the variables.
fn codimension(piece: &Obstruction, rank: usize) -> usize {
    if piece.holds_variables {
        return usize::MAX;
    }
    (piece.matrix.height() + 1).saturating_sub(rank) * (piece.matrix.width() + 1).saturating_sub(rank)
}

/// No component of the set where it does so has a lower dimension.
pub(super) fn least_dimension(family: &Family, piece: &Obstruction, rank: usize) -> usize {
    family.least_dimension().saturating_sub(codimension(piece, rank))
}

/// Systems whose zero sets together are the failing locus. The higher their bound on the dimension, the fewer cases
/// must be followed, so that decides between the equations and the pieces.
pub(super) fn of_locus(
    locus: &PropertyLocus,
    analysis: &Analysis,
    options: &Options,
) -> Result<Vec<System>, LimitReached> {
    let (family, least) = (&locus.family, locus.family.least_dimension());
    let system = |equations: &[SparsePolynomial], codimension: usize| {
        let codimension = codimension.min(equations.len());
        Ok((
            family.coordinates().dense(family.relations.iter().chain(equations), &options.limits)?,
            least.saturating_sub(codimension),
        ))
    };
    if locus.plainly_fails_everywhere() {
        return Ok(vec![system(&[], 0)?]);
    }
    let equations = locus.polynomials();
    let is_tighter = |count: usize| {
        let is_union = analysis.obstructions.len() > 1 && locus.property.is_lefschetz();
        !is_union && analysis.obstructions.iter().any(|piece| count < codimension(piece, piece.rank))
    };
    if equations.as_ref().is_none_or(|equations| !is_tighter(equations.len()))
        && let Some(pieces) = analysis
            .obstructions
            .iter()
            .map(|piece| minors(family, piece, options))
            .collect::<Option<Vec<_>>>()
    {
        return pieces
            .iter()
            .zip(&analysis.obstructions)
            .map(|(minors, piece)| system(minors, codimension(piece, piece.rank)))
            .collect();
    }
    options.limits.check()?;
    Ok(vec![system(&equations.ok_or(too_long(options))?, usize::MAX)?])
}
