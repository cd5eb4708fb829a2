//! The simplest member that shows what a component is.

use itertools::Itertools;

use super::describe::{Describer, Known};
use super::{Component, GeneralMember};
use crate::algebra::Polynomial;
use crate::family::{Example, Witness};
use crate::variety::{Branch, Point, Solver, Space};

/// The steps of the search on one component, a fifth of a second. Its witness serves if that finds nothing.
pub(super) const SEARCH_WORK: u64 = 60_000_000;
/// The steps for a prime ideal, without which the points with many zeros cannot be shown to lie on a component.
const CLOSURE_WORK: u64 = 100_000_000;
/// And those for one that serves nothing else.
const QUICK_CLOSURE_WORK: u64 = 5_000_000;
/// The steps for checking a member, for each entry of a multiplication matrix.
const CHECK_WORK: u64 = 300;

/// The simplest zero of the equations at which `member` gives an ideal.
pub(super) fn search(
    space: Space,
    equations: &[Polynomial],
    member: impl Fn(&Point) -> Option<Witness>,
    is_wanted: impl Fn(&Point, &Witness) -> bool,
) -> Option<Witness> {
    let accept = |point: Point| {
        let Some(witness) = member(&point) else { return Ok(None) };
        space.limits.spend(CHECK_WORK * (witness.basis.order_ideal().length() as u64).pow(2))?;
        Ok(is_wanted(&point, &witness).then_some(witness))
    };
    Solver { space, equations }.simplest(accept).ok()?
}

impl Component {
    /// Whether a member has all that is said of the general one. For a strict property, that is its degrees.
    pub(super) fn is_typical(&self, member: &Witness, is_graded: bool) -> bool {
        self.general_member.as_ref().is_none_or(|general| {
            let GeneralMember { generator_degrees, socle_degrees, local_lengths, .. } = general;
            (generator_degrees, socle_degrees) == (&member.generator_degrees, &member.socle_degrees)
                && (is_graded || *local_lengths == member.local_lengths)
        })
    }

    /// The member that a search has found, or else the witness if that can stand for all.
    pub(super) fn representative(&self, found: Option<Witness>, is_graded: bool) -> Option<Witness> {
        found.or_else(|| self.witness.clone().filter(|witness| self.is_typical(witness, is_graded)))
    }
}

impl Describer<'_> {
    /// Gives each component an example that lies on no other.
    pub(super) fn add_examples(
        &self,
        components: &mut [Component],
        branches: &[Branch],
        mut known: Vec<Known>,
    ) {
        let mut is_closed = Vec::new();
        for (branch, known) in branches.iter().zip(&mut known) {
            let limits = self.share(if self.others.is_some() { QUICK_CLOSURE_WORK } else { CLOSURE_WORK });
            // A Groebner basis makes the search easier, and other generators will do.
            let _ = branch.closure(self.coordinates.space(&limits));
            branch.known_prime().into_iter().for_each(|prime| known.equations = prime.to_vec());
            is_closed.push(branch.known_prime().is_some());
        }
        let is_graded = self.property.is_some_and(|property| property.is_graded());
        for (place, component) in components.iter_mut().enumerate() {
            let (limits, units) = (self.share(SEARCH_WORK), branches[place].units());
            let others = || (0..known.len()).filter(|&other| other != place);
            // If all components are known, a failing point that lies on no other lies on this one.
            let member = |point: &Point| {
                let is_on =
                    is_closed[place] || self.is_complete || units.iter().all(|f| !point.value(f).is_zero());
                let is_shared =
                    others().any(|other| is_closed[other] && point.satisfies(&known[other].equations));
                (is_on && !is_shared).then(|| self.kept(self.locus.member(point, &limits)))?
            };
            let is_wanted = |point: &Point, member: &Witness| {
                self.fails_at(member)
                    && component.is_typical(member, is_graded)
                    && others().all(|other| known[other].misses(point, &self.locus.pieces(member)))
            };
            let equations = self.relations.iter().chain(&known[place].equations).cloned().collect_vec();
            let found = search(self.coordinates.space(&limits), &equations, member, is_wanted);
            let (member, limits) = (component.representative(found, is_graded), self.share(SEARCH_WORK));
            let member = member.and_then(|member| self.kept(member.filtered(&limits)));
            component.example = member.map(|member| Example::of(member, &limits));
        }
    }
}
