//! What is said of a component: its equations, a witness, a parametrisation and its general member.

use std::cell::OnceCell;
use std::cmp::Reverse;

use itertools::Itertools;

use super::{Component, Failing, GeneralMember};
use crate::algebra::{GroebnerBasis, Polynomial, SparsePolynomial};
use crate::family::points::Found;
use crate::family::{Coordinates, Effort, FamilyError, Options, Witness};
use crate::limits::Limits;
use crate::{Classified, Disagreement, ErrorKind};

use crate::property::Property;
use crate::variety::{Branch, Draw, Formula, Point};

/// The steps for a witness or a general member, about a third of a second. A component is proved without them.
const DETAIL_WORK: u64 = 100_000_000;
/// The steps for each once a limit has been reached, so that the components found so far come out promptly.
const LATE_WORK: u64 = 5_000_000;
/// And those for all of them together, a third of a second.
pub(super) const ALL_LATE_WORK: u64 = 100_000_000;
/// The random members that are compared. One of them is special with a chance of some percent.
pub(super) const GENERAL_POINTS: usize = 3;
/// Equations for the whole component are preferred to those for an open part unless they are so many times as long.
const CLOSED_PREFERENCE: usize = 3;
/// The steps for a closure, a parametrisation or shorter equations: a thirtieth of a second. What takes longer is
/// seldom short enough to read.
pub(super) const SHORT_WORK: u64 = 10_000_000;

/// Equations, and the equations of the sets that are left out.
pub(super) type OpenPart = (Vec<Polynomial>, Vec<Vec<Polynomial>>);

pub(super) struct Describer<'a> {
    pub locus: &'a dyn Failing,
    /// The one that fails on the locus, if it is given so.
    pub property: Option<Property>,
    pub coordinates: Coordinates<'a>,
    /// The name for the generator of a new field.
    pub name: &'a str,
    pub relations: &'a [Polynomial],
    /// Components that are not described, and that witnesses must avoid. With them, no prime ideal is wanted.
    pub others: Option<&'a [Branch]>,
    pub options: &'a Options,
    /// What there is for all details once those limits are reached.
    pub late: Limits,
    /// Whether the locus has no other components.
    pub is_complete: bool,
    /// The first check of a member that has failed, or has found the property. It voids all that is described.
    pub fault: OnceCell<FamilyError>,
}

/// What is known of a component, beside its shortest equations.
pub(super) struct Known {
    formulas: Option<Vec<Formula>>,
    /// Polynomials that vanish on it.
    pub equations: Vec<Polynomial>,
    /// For each piece, whether it holds all members that were tried. Being irreducible, it lies in one that does.
    pieces: Vec<bool>,
    general: Option<GeneralMember>,
    /// The random members that were tried.
    members: Vec<Witness>,
}

impl Known {
    /// Whether a point on these pieces is shown to lie off the component.
    pub fn misses(&self, point: &Point, pieces: &[bool]) -> bool {
        let shares_none =
            self.pieces.contains(&true) && self.pieces.iter().zip(pieces).all(|(a, b)| !(a & b));
        shares_none || !point.satisfies(&self.equations)
    }
}

impl GeneralMember {
    pub(super) fn of(witness: &Witness, is_proved: bool) -> Self {
        let Witness { generator_degrees, socle_degrees, local_lengths, .. } = witness.clone();
        Self { generator_degrees, socle_degrees, local_lengths, is_over_witness: false, is_proved }
    }

    /// By semicontinuity, this is least at the general member.
    pub(super) fn speciality(&self) -> (usize, usize, Reverse<Option<usize>>) {
        (
            self.generator_degrees.len(),
            self.socle_degrees.len(),
            Reverse(self.local_lengths.as_ref().map(Vec::len)),
        )
    }
}

pub(super) fn parametrisation(
    coordinates: Coordinates,
    formulas: &[Formula],
) -> Vec<(usize, SparsePolynomial, SparsePolynomial)> {
    let formula = |(k, numerator, denominator): &Formula| {
        let (denominator, sign) = coordinates.sparse(denominator).up_to_sign(coordinates.field);
        (coordinates.places[*k], coordinates.sparse(numerator).scaled(coordinates.field, &sign), denominator)
    };
    formulas.iter().map(formula).collect()
}

/// The shortest conditions for a branch, beside the relations. Without a Groebner basis of those, there is no hope for
/// one of the closure. `share` gives the limits of each step.
pub(super) fn shortest(
    coordinates: Coordinates,
    relations: &[Polynomial],
    basis: Option<&GroebnerBasis>,
    branch: &Branch,
    share: &dyn Fn() -> Limits,
) -> OpenPart {
    let given = basis.map_or(relations, GroebnerBasis::polynomials);
    let shortened = |equations: &[Polynomial]| coordinates.space(&share()).shortened(given, equations, 1);
    let size = |system: &[Polynomial]| system.iter().map(|f| f.terms().len()).sum::<usize>();
    let (open, units) = (shortened(&branch.equations(coordinates.space(&share()))), branch.units());
    let closure =
        basis.filter(|_| !units.is_empty()).and_then(|_| branch.closure(coordinates.space(&share())).ok());
    match closure.map(|closure| shortened(closure.ideal().polynomials())) {
        Some(closed) if size(&closed) <= CLOSED_PREFERENCE * (size(&open) + size(&units)) => {
            (closed, Vec::new())
        }
        _ => (open, units.into_iter().map(|unit| vec![unit]).collect()),
    }
}

impl Describer<'_> {
    pub fn share(&self, steps: u64) -> Limits {
        if self.options.limits.check().is_ok() {
            self.options.limits.with_work(steps)
        } else {
            self.late.with_work(LATE_WORK)
        }
    }

    /// Each branch comes with the open part that is to stand for it, if that is known.
    pub fn all(&self, sets: Vec<(Branch, Option<OpenPart>)>) -> Vec<Component> {
        // The equations come first, since they show a witness to lie on no other component.
        let (branches, parts): (Vec<_>, Vec<_>) = sets.into_iter().unzip();
        let basis = parts
            .iter()
            .any(Option::is_none)
            .then(|| self.coordinates.space(&self.share(SHORT_WORK)).basis(self.relations));
        let basis = basis.and_then(Result::ok);
        let share = || self.share(SHORT_WORK);
        let part = |(branch, part): (_, Option<_>)| {
            part.unwrap_or_else(|| shortest(self.coordinates, self.relations, basis.as_ref(), branch, &share))
        };
        let parts = branches.iter().zip(parts).map(part).collect_vec();
        let bare = branches.iter().zip(&parts).map(|(branch, (equations, excluded))| {
            let excluded = excluded.iter().map(|system| self.coordinates.equations(system)).collect();
            Component::new(branch.dimension(), Some(self.coordinates.equations(equations)), excluded)
        });
        if self.options.components == Effort::Quick {
            return bare.collect();
        }
        let all = branches
            .iter()
            .chain(self.others.filter(|_| !branches.is_empty()).into_iter().flatten())
            .cloned()
            .collect_vec();
        let known = all.iter().map(|branch| self.known(branch)).collect_vec();
        let closed = OnceCell::new();
        let described = |(place, bare): (usize, Component)| {
            let (branch, Known { formulas, general, .. }) = (&branches[place], &known[place]);
            let search =
                |known: &[Known]| self.lone_witness(branch, place, known, &parts[place].1, general.as_ref());
            let by_closures = || search(closed.get_or_init(|| self.known_by_closures(&all)));
            let (point, witness) = search(&known).or_else(by_closures).unzip();
            let space = self.coordinates.space(&self.options.limits);
            Component {
                parametrisation: formulas
                    .as_ref()
                    .map(|formulas| parametrisation(self.coordinates, formulas)),
                is_absolutely_irreducible: branch.is_absolutely_irreducible(space, point.as_ref()),
                general_member: general.clone(),
                witness,
                branch: Some(branch.clone()),
                ..bare
            }
        };
        let mut components = bare.enumerate().map(described).collect_vec();
        for ((component, branch), known) in components.iter_mut().zip(&branches).zip(&known) {
            self.add_betti(component, branch, &known.members);
        }
        if self.options.illustrates {
            self.add_examples(&mut components, &all, known);
        }
        components
    }

    /// A point of the open part of the branch at `place` that lies on no other; a general one if possible.
    fn lone_witness(
        &self,
        branch: &Branch,
        place: usize,
        known: &[Known],
        excluded: &[Vec<Polynomial>],
        general: Option<&GeneralMember>,
    ) -> Option<(Point, Witness)> {
        let is_alone = |point: &Point, witness: &Witness| {
            let (mut others, pieces) =
                (known[..place].iter().chain(&known[place + 1..]), self.locus.pieces(witness));
            others.all(|other| other.misses(point, &pieces))
                && !excluded.iter().any(|system| point.satisfies(system))
        };
        self.witness(branch, is_alone, general).or_else(|| self.witness(branch, is_alone, None))
    }

    /// A branch keeps its closure once that is found, and then knows more equations.
    fn known_by_closures(&self, branches: &[Branch]) -> Vec<Known> {
        let closed = |branch: &Branch| {
            let _ = branch.closure(self.coordinates.space(&self.share(DETAIL_WORK)));
            self.known(branch)
        };
        branches.iter().map(closed).collect()
    }

    fn known(&self, branch: &Branch) -> Known {
        let formulas = branch.parametrisation(self.coordinates.space(&self.share(SHORT_WORK))).ok().flatten();
        let (limits, mut draw) = (self.share(DETAIL_WORK), Draw::new(self.options.seed));
        let space = self.coordinates.space(&limits);
        let points = (0..GENERAL_POINTS).filter_map(|_| branch.general_point(space, &mut draw).ok()?);
        let members = points.filter_map(|point| self.failing_member(&point, &limits)).collect_vec();
        let on_both = |a: Vec<bool>, b: Vec<bool>| a.into_iter().zip(b).map(|(a, b)| a && b).collect();
        Known {
            equations: branch.known_equations(space, formulas.as_deref().unwrap_or_default()),
            formulas,
            pieces: members
                .iter()
                .map(|member| self.locus.pieces(member))
                .reduce(on_both)
                .unwrap_or_default(),
            general: members
                .iter()
                .map(|witness| GeneralMember::of(witness, branch.dimension() == 0))
                .min_by_key(GeneralMember::speciality),
            members,
        }
    }

    pub fn fails_at(&self, member: &Witness) -> bool {
        self.property.is_none_or(|property| member.holds(property) == Some(false))
    }

    /// The checked member at a point of a component.
    fn failing_member(&self, point: &Point, limits: &Limits) -> Option<Witness> {
        let member = |point: &Point| {
            let member = self.locus.member(point, limits)?;
            let fails = member.iter().all(|witness| self.fails_at(witness));
            Disagreement::unless(fails, "a component and its witness")?;
            Ok(member)
        };
        point.base_generator().is_none().then(|| self.kept(point.examine(limits, member).ok()?))?
    }

    /// A component is proved without its witnesses, so a limit only leaves one out. Any other error is a fault.
    pub fn kept(&self, found: Found) -> Option<Witness> {
        found.unwrap_or_else(|error| {
            if error.kind() != ErrorKind::Limit {
                self.fault.get_or_init(|| error);
            }
            None
        })
    }

    /// A small point, with the invariants of the general member if those are given.
    fn witness(
        &self,
        branch: &Branch,
        is_alone: impl Fn(&Point, &Witness) -> bool,
        general: Option<&GeneralMember>,
    ) -> Option<(Point, Witness)> {
        let (limits, mut draw) = (self.share(DETAIL_WORK), Draw::new(self.options.seed));
        let accept = |point: Point| {
            let witness = self.failing_member(&point, &limits).filter(|witness| is_alone(&point, witness))?;
            let is_typical = general.is_none_or(|general| {
                GeneralMember::of(&witness, false).speciality() <= general.speciality()
            });
            is_typical.then_some((point, witness))
        };
        branch.point(self.coordinates.space(&limits), &mut draw, self.name, accept).ok()?
    }
}
