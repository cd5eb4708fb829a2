//! The parameter space of any family, split into the strata on which its answers are constant.

mod basis;
mod examine;
mod generators;
mod locus;
mod points;
mod universal;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use indexmap::IndexMap;
use itertools::Itertools;

pub use basis::LocalBasis;
use examine::{Examiner, Finding, Source};
pub(super) use generators::specialised;
pub use locus::StrataLocus;
pub(super) use points::vanishing_ideal;

use super::{AnyFamily, FamilyError, Member, MemberFibre, Members, Options, Parametric, Scheme};
use crate::border::HilbertFunction;
use crate::ideal::{CheckOptions, Evidence};
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::sorting::Sort;
use crate::variety::{Constructible, Draw, LocallyClosed, Point, Tree};

/// The work for finding and checking one witness, a few seconds. A stratum is proved without it.
const WITNESS_WORK: u64 = 2_000_000_000;
/// The work for each witness once a limit has been reached, so that the strata found so far come out promptly.
const LATE_WITNESS_WORK: u64 = 5_000_000;

/// The answers for one fibre of a family.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FibreType {
    /// A zero-dimensional scheme.
    #[non_exhaustive]
    Finite {
        /// The Castelnuovo function, whose sum is the length.
        hilbert_function: HilbertFunction,
        /// Each property that was asked for, and whether it holds.
        verdicts: Vec<(Property, bool)>,
    },
    /// The unit ideal.
    Empty,
    /// A scheme of positive dimension.
    Infinite,
}

impl FibreType {
    /// The Castelnuovo function of a finite fibre.
    pub fn hilbert_function(&self) -> Option<&HilbertFunction> {
        let Self::Finite { hilbert_function, .. } = self else { return None };
        Some(hilbert_function)
    }

    /// The length of a finite fibre.
    pub fn length(&self) -> Option<usize> {
        self.hilbert_function().map(|h| h.values().iter().sum())
    }

    /// The verdicts on a finite fibre; none for another.
    pub fn verdicts(&self) -> &[(Property, bool)] {
        if let Self::Finite { verdicts, .. } = self { verdicts } else { &[] }
    }

    /// Whether a finite fibre has a property that was asked for.
    pub fn has(&self, property: Property) -> Option<bool> {
        self.verdicts().iter().find(|(asked, _)| *asked == property).map(|&(_, holds)| holds)
    }

    /// The answers for a member that was checked on its own.
    pub fn of(member: &MemberFibre, properties: &[Property]) -> Self {
        match member {
            MemberFibre::Empty => Self::Empty,
            MemberFibre::Infinite => Self::Infinite,
            MemberFibre::Finite(check) => Self::Finite {
                hilbert_function: check.hilbert_function().clone(),
                verdicts: properties.iter().map(|&property| (property, check.has(property))).collect(),
            },
        }
    }
}

/// All points of a family that have one combination of answers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stratum {
    /// The answers.
    pub fibre: FibreType,
    /// The points.
    pub set: Constructible,
    /// One of them, at which the answers were checked again on the ideal itself; `None` if that took too long.
    pub witness: Option<Point>,
    /// The places of the strata in whose closure this one lies, without those that follow from others.
    pub in_closure_of: Vec<usize>,
    /// On request, border bases whose parts cover the stratum.
    pub bases: Vec<LocalBasis>,
}

/// The choices that [`Strata::new`] leaves open. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StrataOptions {
    /// The properties that the strata tell apart, beside length and Hilbert function.
    pub properties: Vec<Property>,
    /// Whether to find border bases for each stratum.
    pub bases: bool,
    /// The seed of the witnesses, the limits, and how a universal family is built. Its full scheme gives the
    /// Hilbert strata.
    pub family: Options,
}

impl StrataOptions {
    /// The steps that the command line allows by default, about a minute: a family may need years.
    pub const USUAL_WORK: u64 = 20_000_000_000;
}

impl Default for StrataOptions {
    fn default() -> Self {
        Self { properties: vec![Property::StrictCi], bases: false, family: Options::default() }
    }
}

/// A family, split by length, Hilbert function and verdicts. Each of its points, over the algebraic closure, lies in
/// exactly one stratum or undecided set.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Strata {
    /// The family. One of border bases is given by its border polynomials.
    pub family: Parametric,
    /// Whether it stands for a universal family by its degree forms, on which all the answers depend alone.
    pub of_degree_forms: bool,
    /// For a universal family: each parameter that is no c\[i,j\], and its value in those.
    pub new_coordinates: Vec<(String, String)>,
    /// The properties that were asked for.
    pub properties: Vec<Property>,
    /// The strata by descending dimension, so the generic one first.
    pub strata: Vec<Stratum>,
    /// The sets on which a limit was reached. They may be empty.
    pub undecided: Vec<LocallyClosed>,
    /// That limit.
    pub limit: Option<LimitReached>,
    tree: Tree<Finding>,
}

impl Strata {
    /// Splits a family. Reaching a limit is no error: it leaves [`Self::undecided`] sets.
    pub fn new(family: &AnyFamily, options: &StrataOptions) -> Result<Self, FamilyError> {
        let _stage = options.family.limits.stage("strata");
        let properties = options.properties.iter().copied().unique().collect_vec();
        let (family, prebasis, of_degree_forms, new_coordinates) = match family {
            AnyFamily::Border(definition) => {
                let is_graded = !options.bases && properties.iter().all(|property| property.is_graded());
                let bases = universal::family(definition, is_graded, &options.family)?;
                let (parametric, prebasis) = Parametric::of_border_bases(&bases)?;
                let names = bases.parameter_names();
                let new = bases.smallest.iter().flat_map(|smallest| &smallest.new_coordinates);
                let new = new
                    .map(|(place, f)| (names[*place].clone(), f.show(&definition.field, &names)))
                    .collect();
                (parametric, Some(prebasis), bases.scheme == Scheme::Homogeneous, new)
            }
            _ => (family.to_parametric(&options.family)?, None, false, Vec::new()),
        };
        let source = match (&prebasis, &family.members) {
            (Some(prebasis), _) => Source::Basis(prebasis),
            (_, Members::Points(points)) => Source::Points(points),
            (_, Members::Generators(_)) => Source::Generators(family.nested_generators()),
        };
        let examiner = Examiner {
            source,
            variable_count: family.variables.len(),
            properties: &properties,
            wants_bases: options.bases,
        };
        let space = family.space(&options.family.limits);
        let denominators = space.factors(&family.all_denominators())?;
        let tree = Tree::new(space, &family.constraints, &denominators, |space, set, above| {
            examiner.examine(space, set, above)
        });
        let (undecided, limit) = (tree.undecided_sets(), tree.limit.clone());
        let mut strata = Self {
            family,
            of_degree_forms,
            new_coordinates,
            properties,
            strata: Vec::new(),
            undecided,
            limit,
            tree,
        };
        strata.strata = strata.merged(&options.family)?;
        Ok(strata)
    }

    /// The stratum that a point lies in, unless it is outside the family or undecided.
    pub fn at(&self, point: &Point) -> Option<&Stratum> {
        self.strata.iter().find(|stratum| stratum.set.contains(point))
    }

    /// The irreducible polynomials whose zeros are left out because the family divides by them.
    pub fn denominators(&self) -> &[crate::algebra::Polynomial] {
        &self.tree.denominators
    }

    /// One stratum for each answer. That takes only normal forms, and is done even after a limit was reached.
    fn merged(&self, options: &Options) -> Result<Vec<Stratum>, FamilyError> {
        let unlimited = Limits::default();
        let space = self.family.space(&unlimited);
        let decided = self.tree.decided(space)?;
        let all: BTreeSet<usize> = decided.iter().map(|&(node, _)| node).collect();
        let mut classes = IndexMap::<&FibreType, Vec<_>>::new();
        decided
            .iter()
            .for_each(|&(node, finding)| classes.entry(&finding.fibre).or_default().push((node, finding)));
        let mut strata = Vec::new();
        for (fibre, nodes) in classes {
            let inside = nodes.iter().map(|&(node, _)| node).collect();
            let set = self.tree.preimage(space, &inside, &(&all - &inside))?;
            let witness = self.witness(&set, fibre, options);
            let bases = nodes.iter().filter_map(|(_, finding)| finding.basis.clone()).collect();
            strata.push(Stratum { fibre: fibre.clone(), set, witness, in_closure_of: Vec::new(), bases });
        }
        strata.order_by_key(|Stratum { set, fibre, .. }| {
            Reverse((set.dimension(), fibre.length(), *fibre == FibreType::Empty))
        });
        let mut above = Vec::new();
        for (place, stratum) in strata.iter().enumerate() {
            let earlier = (0..place)
                .map(|larger| Ok((larger, stratum.set.lies_in_closure_of(space, &strata[larger].set)?)));
            above.push(
                earlier
                    .filter_map_ok(|(larger, inside)| inside.then_some(larger))
                    .collect::<Result<Vec<_>, LimitReached>>()?,
            );
        }
        for (stratum, all) in strata.iter_mut().zip(&above) {
            stratum.in_closure_of = all
                .iter()
                .copied()
                .filter(|larger| !all.iter().any(|&between| above[between].contains(larger)))
                .collect();
        }
        Ok(strata)
    }

    fn witness(&self, set: &Constructible, fibre: &FibreType, options: &Options) -> Option<Point> {
        let search = |limits: Limits| {
            let point =
                set.point(&limits, &mut Draw::new(options.seed), &self.family.unused_name()).ok()??;
            let checks = CheckOptions { evidence: Evidence::Verdicts, limits, ..CheckOptions::default() };
            let found = Member::fibre_at(&self.family, &point, &checks).ok()?.1;
            // The two routes are independent. Should they ever differ, no answer beats a wrong one.
            assert_eq!(
                FibreType::of(&found, &self.properties),
                *fibre,
                "a stratum disagrees with its witness; please report it"
            );
            Some(point)
        };
        let late = || {
            options.limits.check().is_err().then(|| search(Limits::default().with_work(LATE_WITNESS_WORK)))?
        };
        search(options.limits.with_work(WITNESS_WORK)).or_else(late)
    }
}
