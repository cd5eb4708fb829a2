//! The rank conditions that cut out whole components, and nothing else.

use itertools::Itertools;

use super::{Component, Components, symmetry, systems};
use crate::family::equations::minors_of_order;
use crate::family::relations::distinct;
use crate::family::{Obstruction, PropertyLocus};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;
use crate::variety::Branch;

/// The steps for all conditions together, a second or two: those of box(2,2,2) take most of them. The components
/// have equations without these.
const CONDITION_WORK: u64 = 300_000_000;
/// The most terms formed for the minors of one.
const MINOR_TERMS: usize = 100_000;

/// The set where the matrix of a piece has a rank below `rank` is the union of these components.
#[derive(Clone, Debug)]
pub(crate) struct RankSet {
    /// The place of the piece.
    pub piece: usize,
    pub rank: usize,
    /// Their places, ascending.
    pub components: Vec<usize>,
}

/// Those that can be proved, by pieces and then by descending rank.
pub(super) fn rank_sets(locus: &PropertyLocus, all: &Components, limits: &Limits) -> Vec<RankSet> {
    let (pieces, mut sets) = (locus.pieces(), Vec::new());
    // Where the locus itself was too hard in this chart, so are these sets.
    let is_moved = all.found.iter().any(|component| component.orbit.is_some());
    if all.is_brief || !all.is_complete() || all.found.is_empty() || locus.ruled_out.is_some() {
        return sets;
    }
    let limits = &limits.with_work(CONDITION_WORK);
    for (place, piece) in pieces.iter().enumerate() {
        let mut add = |rank, components| sets.push(RankSet { piece: place, rank, components });
        if let Some(same) = all.found.iter().position(|component| component.piece == Some(piece.degree)) {
            add(piece.rank, vec![same]);
            continue;
        } else if pieces.len() == 1 {
            add(piece.rank, (0..all.found.len()).collect());
        }
        if !locus.property.is_graded() || piece.holds_variables {
            continue;
        }
        let ranks = all.found.iter().map(|component| rank_on(locus, piece, component)).collect_vec();
        let inside = |rank| ranks.iter().positions(|at| at.is_some_and(|at| at < rank)).collect_vec();
        let is_news = |&rank: &usize| match rank == piece.rank {
            true => pieces.len() > 1,
            false => inside(rank) != inside(rank + 1),
        };
        for rank in (1..=piece.rank).rev().filter(is_news).take_while(|&rank| !inside(rank).is_empty()) {
            let is_all = |least| ranks.iter().all(Option::is_some) && least >= all.found[0].dimension;
            let dimensions = inside(rank).into_iter().map(|k| all.found[k].dimension).collect_vec();
            if is_all(systems::least_dimension(&locus.family, piece, rank))
                || !is_moved && dimensions_below(locus, piece, rank, limits) == Ok(dimensions)
            {
                add(rank, inside(rank));
            } else {
                // Smaller minors are more, and seldom easier.
                break;
            }
        }
    }
    sets
}

/// The rank at a point that lies on this component alone.
fn rank_on(locus: &PropertyLocus, piece: &Obstruction, component: &Component) -> Option<usize> {
    let (family, example) = (&locus.family, component.example.as_ref());
    let witness = component.witness.as_ref().map(|witness| (&witness.field, &witness.values));
    let (field, values) = example.map(|example| (&example.field, &example.values)).or(witness)?;
    let value =
        |&place: &usize| Some(values.iter().find(|(given, _)| *given == family.parameters[place])?.1.clone());
    let values = family.all_values(field, &family.remaining.iter().map(value).collect::<Option<Vec<_>>>()?);
    Some(piece.matrix.map(|f| f.evaluate(field, &values)).rank(field))
}

/// The dimensions of the components of the set where the rank is below `rank`, descending.
///
/// Each lies in a component of the locus. So if they are the dimensions of the components whose lone points lie in
/// the set, it is the union of those.
fn dimensions_below(
    locus: &PropertyLocus,
    piece: &Obstruction,
    rank: usize,
    limits: &Limits,
) -> Result<Vec<usize>, LimitReached> {
    let (family, coordinates) = (&locus.family, locus.family.coordinates());
    let minors = minors_of_order(coordinates.field, &piece.matrix, rank, &limits.with_terms(MINOR_TERMS))?;
    let equations =
        coordinates.dense(family.relations.iter().chain(&distinct(coordinates.field, minors)), limits)?;
    let system = (equations, systems::least_dimension(family, piece, rank));
    let found = coordinates.space(limits).decompose(&[system], &symmetry::of_family(family, limits)?);
    found.limit.map_or(Ok(found.components.iter().map(Branch::dimension).ordered().rev().collect()), Err)
}
