//! What is said of a component: its equations, a witness, a parametrisation and its general member.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Component, GeneralMember};
use crate::algebra::{GroebnerBasis, Polynomial, SparsePolynomial};
use crate::family::{Coordinates, Effort, Options, Witness};
use crate::limits::Limits;
use crate::property::Property;
use crate::variety::{Branch, Draw, Formula, Point};

/// The steps for a witness or a general member, about a third of a second. A component is proved without them.
const DETAIL_WORK: u64 = 100_000_000;
/// The steps for each once a limit has been reached, so that the components found so far come out promptly.
const LATE_WORK: u64 = 5_000_000;
/// The random members that are compared. One of them is special with a chance of some percent.
const GENERAL_POINTS: usize = 3;
/// Equations for the whole component are preferred to those for an open part unless they are so many times as long.
const CLOSED_PREFERENCE: usize = 3;
/// The steps for a closure, a parametrisation or shorter equations: a thirtieth of a second. What takes longer is
/// seldom short enough to read.
const SHORT_WORK: u64 = 10_000_000;

/// Equations, and the equations of the sets that are left out.
pub(super) type OpenPart = (Vec<Polynomial>, Vec<Vec<Polynomial>>);

pub(super) struct Describer<'a> {
    pub coordinates: Coordinates<'a>,
    pub relations: &'a [Polynomial],
    pub property: Property,
    /// The checked ideal at a point.
    pub member: &'a dyn Fn(&Point, &Limits) -> Option<Witness>,
    /// The name for the generator of a new field.
    pub name: &'a str,
    pub options: &'a Options,
}

/// What is known of a component, beside its shortest equations.
struct Known {
    formulas: Option<Vec<Formula>>,
    /// Polynomials that vanish on it.
    equations: Vec<Polynomial>,
    /// For each piece, whether it holds all members that were tried. Being irreducible, it lies in one that does.
    pieces: Vec<bool>,
    general: Option<GeneralMember>,
}

impl Known {
    /// Whether a point on these pieces is shown to lie off the component.
    fn misses(&self, point: &Point, pieces: &[bool]) -> bool {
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
    fn speciality(&self) -> (usize, usize, Reverse<Option<usize>>) {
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

impl Describer<'_> {
    fn share(&self, steps: u64) -> Limits {
        self.options.limits.share_or_late(steps, LATE_WORK)
    }

    /// Each branch with the open part that is to stand for it, if that is known. `pieces` says of a member whether it
    /// lies on each of some closed sets that cover the locus, or gives nothing.
    pub fn all(
        &self,
        branches: &[Branch],
        parts: Vec<Option<OpenPart>>,
        pieces: &dyn Fn(&Witness) -> Vec<bool>,
    ) -> Vec<Component> {
        // The equations come first, since they show a witness to lie on no other component.
        let basis = self.coordinates.space(&self.share(SHORT_WORK)).basis(self.relations).ok();
        let parts = branches
            .iter()
            .zip(parts)
            .map(|(branch, part)| part.unwrap_or_else(|| self.shortest(branch, basis.as_ref())))
            .collect_vec();
        let spelt =
            |system: &Vec<Polynomial>| system.iter().map(|f| self.coordinates.equation(f)).collect_vec();
        let bare = |(branch, (equations, excluded)): (&Branch, &OpenPart)| {
            Component::new(branch.dimension(), Some(spelt(equations)), excluded.iter().map(spelt).collect())
        };
        if self.options.components == Effort::Quick {
            return branches.iter().zip(&parts).map(bare).collect();
        }
        let known = branches.iter().map(|branch| self.known(branch, pieces)).collect_vec();
        let component = |(place, part @ (_, excluded)): (usize, &OpenPart)| {
            let (branch, Known { formulas, general, .. }) = (&branches[place], &known[place]);
            let search = |known: &[Known]| {
                let is_alone = |point: &Point, witness: &Witness| {
                    let mut others = known[..place].iter().chain(&known[place + 1..]);
                    others.all(|other| other.misses(point, &pieces(witness)))
                        && !excluded.iter().any(|system| point.satisfies(system))
                };
                self.witness(branch, is_alone, general.as_ref())
                    .or_else(|| self.witness(branch, is_alone, None))
            };
            let by_closures = || {
                let closed = |other: &Branch| {
                    let _ = other.closure(self.coordinates.space(&self.share(DETAIL_WORK)));
                    self.known(other, pieces)
                };
                search(&branches.iter().map(closed).collect_vec())
            };
            let (point, witness) = search(&known).or_else(by_closures).unzip();
            Component {
                parametrisation: formulas
                    .as_ref()
                    .map(|formulas| parametrisation(self.coordinates, formulas)),
                is_absolutely_irreducible: branch
                    .is_absolutely_irreducible(self.coordinates.space(&self.options.limits), point.as_ref()),
                general_member: general.clone(),
                witness,
                ..bare((branch, part))
            }
        };
        parts.iter().enumerate().map(component).collect()
    }

    /// Without a Groebner basis of the relations, there is no hope for one of the closure.
    fn shortest(&self, branch: &Branch, relations: Option<&GroebnerBasis>) -> OpenPart {
        let given = relations.map_or(self.relations, GroebnerBasis::polynomials);
        let shortened = |equations: &[Polynomial]| {
            self.coordinates.space(&self.share(SHORT_WORK)).shortened(given, equations, 1)
        };
        let size = |system: &[Polynomial]| system.iter().map(|f| f.terms().len()).sum::<usize>();
        let (open, units) =
            (shortened(&branch.equations(self.coordinates.space(&self.options.limits))), branch.units());
        let closure = relations
            .filter(|_| !units.is_empty())
            .and_then(|_| branch.closure(self.coordinates.space(&self.share(SHORT_WORK))).ok());
        match closure.map(|closure| shortened(closure.ideal().polynomials())) {
            Some(closed) if size(&closed) <= CLOSED_PREFERENCE * (size(&open) + size(&units)) => {
                (closed, Vec::new())
            }
            _ => (open, units.into_iter().map(|unit| vec![unit]).collect()),
        }
    }

    fn known(&self, branch: &Branch, pieces: &dyn Fn(&Witness) -> Vec<bool>) -> Known {
        let formulas = branch.parametrisation(self.coordinates.space(&self.share(SHORT_WORK))).ok().flatten();
        let (limits, mut draw) = (self.share(DETAIL_WORK), Draw::new(self.options.seed));
        let space = self.coordinates.space(&limits);
        let points = (0..GENERAL_POINTS).filter_map(|_| branch.general_point(space, &mut draw).ok()?);
        let members = points.filter_map(|point| self.failing_member(&point, &limits)).collect_vec();
        let on_both = |a: Vec<bool>, b: Vec<bool>| a.into_iter().zip(b).map(|(a, b)| a && b).collect();
        Known {
            equations: branch.known_equations(space, formulas.as_deref().unwrap_or_default()),
            formulas,
            pieces: members.iter().map(pieces).reduce(on_both).unwrap_or_default(),
            general: members
                .iter()
                .map(|witness| GeneralMember::of(witness, branch.dimension() == 0))
                .min_by_key(GeneralMember::speciality),
        }
    }

    /// The checked member at a point of a component.
    fn failing_member(&self, point: &Point, limits: &Limits) -> Option<Witness> {
        let witness = point.base_generator().is_none().then(|| (self.member)(point, limits))??;
        // The two routes are independent. Should they ever differ, no answer beats a wrong one.
        assert_eq!(
            witness.holds(self.property),
            Some(false),
            "a component disagrees with its witness; please report it"
        );
        Some(witness)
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
