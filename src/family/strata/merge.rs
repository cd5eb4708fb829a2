//! From the irreducible sets that were examined to one stratum for each answer.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use indexmap::IndexMap;
use itertools::Itertools;

use super::{FibreType, Finding, Question, Strata, Stratum};
use crate::Disagreement;
use crate::algebra::Polynomial;
use crate::family::{Example, FamilyError, Member, Options, Witness};
use crate::ideal::{CheckError, CheckOptions};
use crate::invariant::Invariant;
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::sorting::Sort;
use crate::variety::{Draw, Point, Space, Tree};

/// The work for finding and checking one witness, a few seconds. A stratum is proved without it.
const WITNESS_WORK: u64 = 2_000_000_000;
/// Once a limit has been reached, the strata found so far should come out promptly. There are then so many steps for
/// all witnesses, and again for all shorter equations, a third of a second each; and so many for one witness.
const LATE_DETAIL_WORK: u64 = 100_000_000;
const LATE_WITNESS_WORK: u64 = 5_000_000;
/// And so many for the normal forms that merging cannot do without. They mostly take a thousandth of that.
const LATE_MERGING_WORK: u64 = 1_000_000_000;

/// A closed set on which a limit has left an answer open.
#[derive(Clone, Debug)]
pub(crate) struct Unfinished {
    /// It is the union of their zeros.
    pub systems: Vec<Vec<Polynomial>>,
    /// The first answer that is missing; `None` is the length.
    pub question: Option<Question>,
}

/// The result of `merge` within the limits, or else in the few steps that it gets beyond them. Its second argument is
/// for what only makes a description shorter.
pub(super) fn even_late<T>(
    space: Space,
    merge: impl Fn(Space, &Limits) -> Result<T, LimitReached>,
) -> Result<T, LimitReached> {
    let limits = space.limits;
    limits.check().and_then(|()| merge(space, limits)).or_else(|reached| {
        let late = Space { limits: &limits.late(LATE_MERGING_WORK), ..space };
        late.limits.check()?;
        merge(late, &limits.late(LATE_DETAIL_WORK)).map_err(|_| reached)
    })
}

impl Strata {
    /// The strata with all answers, then those in the first unfinished set that have fewer, and so on.
    pub(super) fn merged(
        &self,
        tree: &Tree<Finding>,
        space: Space,
        tidying: &Limits,
    ) -> Result<(Vec<Stratum>, Vec<Unfinished>), LimitReached> {
        let (mut strata, mut unfinished) = (Vec::new(), Vec::<Unfinished>::new());
        let questions = self.questions();
        for last in (0..=questions.len()).rev() {
            let (layer, question) = (tree.layer(last), questions[..last].last().copied());
            if let Some(same) = unfinished.last_mut().filter(|larger| larger.systems == layer.undecided) {
                same.question = question;
                continue;
            }
            let decided = layer.decided(space)?;
            let all: BTreeSet<usize> = decided.iter().map(|&(node, _)| node).collect();
            let mut classes = IndexMap::<FibreType, Vec<_>>::new();
            for (node, finding) in decided {
                classes.entry(self.first_answers(&finding.fibre, last)).or_default().push((node, finding));
            }
            for (fibre, nodes) in classes {
                let inside = nodes.iter().map(|&(node, _)| node).collect();
                let whole = layer.preimage(space, tidying, &inside, &(&all - &inside))?;
                let set = match unfinished.last() {
                    Some(larger) => whole.within(space, tidying, &larger.systems)?,
                    None => Some(whole),
                };
                let bases = nodes.iter().filter_map(|(_, finding)| finding.basis.clone());
                let (bases, depth) = (bases.filter(|_| unfinished.is_empty()).collect(), unfinished.len());
                strata.extend(set.map(|set| Stratum { bases, depth, ..Stratum::new(fibre, set) }));
            }
            if layer.undecided.is_empty() {
                break;
            }
            unfinished.push(Unfinished { systems: layer.undecided, question });
        }
        strata.order_by_key(|Stratum { set, fibre, .. }| {
            Reverse((set.known_dimension(), fibre.length(), *fibre == FibreType::Empty))
        });
        add_closures(space, &mut strata)?;
        Ok((strata, unfinished))
    }

    /// The fibre with its first `count` answers and what those imply, in the order in which they were asked for.
    fn first_answers(&self, fibre: &FibreType, count: usize) -> FibreType {
        let FibreType::Finite { hilbert_function, verdicts, values } = fibre else { return fibre.clone() };
        let (verdicts, values) =
            (&verdicts[..count.min(verdicts.len())], &values[..count.saturating_sub(verdicts.len())]);
        let value = |&invariant: &Invariant| values.iter().find(|(known, _)| *known == invariant).cloned();
        let values = self.invariants.iter().filter_map(value).collect();
        let verdict = |&property: &Property| {
            let decides = |&&(known, holds): &&(Property, bool)| {
                known == property || holds && property.follows_from(known)
            };
            verdicts.iter().find(decides).map(|&(_, holds)| (property, holds))
        };
        let verdicts = self.properties.iter().filter_map(verdict).collect();
        FibreType::Finite { hilbert_function: hilbert_function.clone(), verdicts, values }
    }

    pub(super) fn add_witnesses(&mut self, options: &Options) -> Result<(), FamilyError> {
        let (limits, late) = (&options.limits, options.limits.late(LATE_DETAIL_WORK));
        for place in 0..self.strata.len() {
            let stratum = &self.strata[place];
            let mut witness = self.witness(stratum, options.seed, limits.with_work(WITNESS_WORK))?;
            if witness.is_none() && limits.check().is_err() {
                witness = self.witness(stratum, options.seed, late.with_work(LATE_WITNESS_WORK))?;
            }
            let (point, example) = witness.unzip();
            (self.strata[place].witness, self.strata[place].example) = (point, example.flatten());
        }
        Ok(())
    }

    /// A simple point of a stratum, with its answers found again on the ideal itself; `None` past the limits.
    fn witness(
        &self,
        Stratum { set, fibre, .. }: &Stratum,
        seed: u64,
        limits: Limits,
    ) -> Result<Option<(Point, Option<Example>)>, FamilyError> {
        let checks = CheckOptions::of_verdicts(&limits);
        let search = || {
            checks.limits.check()?;
            let (draw, name) = (&mut Draw::new(seed), &self.family.unused_name());
            let mut point = set.point(&checks.limits, draw, name)?;
            for (orbit, family) in self.orbits_of(fibre).zip(self.border.iter().cycle()) {
                if point.is_none() {
                    point = orbit.point(family, draw, name, &checks.limits, |point| set.contains(point))?;
                }
            }
            let Some(point) = point else { return Ok(None) };
            let (_, found) = Member::fibre_at(&self.family, &point, &checks)?;
            Ok(Some((fibre.agrees_with(&found, &checks.limits)?, found, point)))
        };
        let (agrees, found, point) = match search() {
            Ok(Some(found)) => found,
            Err(CheckError::Limit(LimitReached::Cancelled)) => return Err(LimitReached::Cancelled.into()),
            Ok(None) | Err(CheckError::Limit(_)) => return Ok(None),
            Err(error) => return Err(error.into()),
        };
        Disagreement::unless(agrees, "a stratum and its witness")?;
        let values = self.family.named_parameters().into_iter().zip(point.coordinates().to_vec()).collect();
        let member = found.check().map(|check| Witness { values, ..Witness::of_check(check) });
        Ok(Some((point, member.map(|member| Example::of(member, &limits)))))
    }
}

/// For strata by descending dimension. Nothing is said of those whose dimension is unknown.
pub(super) fn add_closures(space: Space, strata: &mut [Stratum]) -> Result<(), LimitReached> {
    let mut above = Vec::<Vec<usize>>::new();
    for Stratum { set, .. } in strata.iter().take_while(|stratum| stratum.set.known_dimension().is_some()) {
        let earlier =
            (0..above.len()).map(|larger| Ok((larger, set.lies_in_closure_of(space, &strata[larger].set)?)));
        above.push(
            earlier
                .filter_map_ok(|(larger, inside)| inside.then_some(larger))
                .collect::<Result<_, LimitReached>>()?,
        );
    }
    set_closures(strata, &above);
    Ok(())
}

/// `above` has, for the first strata, the places of all whose closures hold them.
pub(super) fn set_closures(strata: &mut [Stratum], above: &[Vec<usize>]) {
    for (stratum, all) in strata.iter_mut().zip(above) {
        let is_nearest = |larger: &usize| !all.iter().any(|&between| above[between].contains(larger));
        stratum.in_closure_of = all.iter().copied().filter(is_nearest).collect();
    }
}
