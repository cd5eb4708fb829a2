//! The parameter space of any family, split into the strata on which its answers are constant.

mod basis;
mod by_equations;
mod by_ranks;
mod discriminant;
mod examine;
mod fibre_type;
mod general;
mod generators;
mod ladders;
mod locus;
mod merge;
mod points;
mod ranks;
mod selection;
mod tangents;
mod universal;
mod verdicts;

use itertools::Itertools;

pub use basis::LocalBasis;
use examine::{Examiner, Finding};
pub(super) use examine::{Source, general_betti};
pub use fibre_type::FibreType;
pub(crate) use fibre_type::Question;
use general::Foresight;
pub(super) use generators::specialised;
pub(super) use ladders::{Ladders, betti_on_branch};
pub use locus::StrataLocus;
pub(crate) use merge::Unfinished;
pub(super) use points::{Dual, of_inverse_system, vanishing_ideal};
pub(crate) use selection::Selection;

use super::borel::Orbit;
use super::{
    AnyFamily, Components, Example, Family, FamilyError, Obstruction, Options, Parametric, Projection, Scheme,
};
use crate::algebra::{Field, Polynomial};
use crate::border::Prebasis;
use crate::invariant::Invariant;
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::variety::{Branch, Constructible, Irreducible, LocallyClosed, Point, Tree};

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
    /// The ideal at that point, if the fibre is finite.
    pub example: Option<Example>,
    /// The places of the strata in whose closure this one lies, without those that follow from others.
    pub in_closure_of: Vec<usize>,
    /// On request, border bases whose parts cover the stratum.
    pub bases: Vec<LocalBasis>,
    /// It lies in so many of the unfinished sets, and outside the next.
    pub(crate) depth: usize,
}

impl Stratum {
    fn new(fibre: FibreType, set: Constructible) -> Self {
        Self {
            fibre,
            set,
            witness: None,
            example: None,
            in_closure_of: Vec::new(),
            bases: Vec::new(),
            depth: 0,
        }
    }
}

/// The choices that [`Strata::new`] leaves open. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StrataOptions {
    /// The properties that the strata tell apart, beside length and Hilbert function.
    pub properties: Vec<Property>,
    /// The invariants that they tell apart.
    pub invariants: Vec<Invariant>,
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
        Self {
            properties: vec![Property::StrictCi],
            invariants: Vec::new(),
            bases: false,
            family: Options::default(),
        }
    }
}

/// A family, split by length, Hilbert function, verdicts and invariants. Each of its points, over the algebraic closure, lies in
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
    /// The invariants that were asked for.
    pub invariants: Vec<Invariant>,
    /// The strata by descending dimension, so the generic one first.
    pub strata: Vec<Stratum>,
    /// The sets on which a limit has left even the length undecided. They may be empty.
    pub undecided: Vec<LocallyClosed>,
    /// The limit that has left those sets, or verdicts of some strata, undecided.
    pub limit: Option<LimitReached>,
    /// If that limit has left the general fibre without a stratum or a verdict: its answers, as far as they are proved
    /// without knowing where they hold.
    pub(crate) general_fibre: Option<FibreType>,
    /// Each lies in the one before, and has fewer answers.
    pub(crate) unfinished: Vec<Unfinished>,
    /// The border bases that the family stands for, if it has an order ideal.
    pub(crate) border: Option<Family>,
    pub(crate) projection: Projection,
    /// In the homogeneous scheme: the pieces where each property fails, if they tell strata apart.
    pub(crate) pieces: Vec<(Property, Vec<Obstruction>)>,
    /// The dimension of the whole family, if it is known.
    pub(crate) dimension: Option<usize>,
    /// Set if the strata are only those on which a condition is true.
    pub(crate) selection: Option<Selection>,
    /// On request, the components of the closure of those strata or, without a condition, of the whole family.
    pub(crate) components: Option<Components>,
    denominators: Vec<Polynomial>,
    /// Dense parts of the irreducible sets, where they came with those.
    branches: Vec<Branch>,
    /// The components of each stratum, where they were found in other charts.
    orbits: Vec<(FibreType, Orbit)>,
    /// `None` if equations gave the strata.
    tree: Option<Tree<Finding>>,
}

impl Strata {
    /// Splits a family. Reaching a limit is no error, unless it is a cancel: it leaves verdicts out, or
    /// [`Self::undecided`] sets. Every length is sought before the properties, and the general fibre before the others.
    pub fn new(family: &AnyFamily, options: &StrataOptions) -> Result<Self, FamilyError> {
        Self::split(family, options, None)
    }

    fn split(
        given: &AnyFamily,
        options: &StrataOptions,
        selection: Option<Selection>,
    ) -> Result<Self, FamilyError> {
        let _stage = options.family.limits.stage("strata");
        let properties = options.properties.iter().copied().unique().collect_vec();
        let invariants = options.invariants.iter().copied().unique().collect_vec();
        let questions = Question::in_order(&properties, &invariants);
        let (family, prebasis, border, new_coordinates) = match given.definition() {
            Some(definition) => {
                let bases = universal::family(given, definition, &questions, options.bases, &options.family)?;
                let (parametric, prebasis) = Parametric::of_border_bases(&bases, &options.family.limits)?;
                let names = bases.parameter_names();
                let new = bases.smallest.iter().flat_map(|smallest| &smallest.new_coordinates);
                let new = new
                    .map(|(place, f)| (names[*place].clone(), f.show(&definition.field, &names)))
                    .collect();
                (parametric, Some(prebasis), Some(bases), new)
            }
            None => (given.to_parametric(&options.family)?, None, None, Vec::new()),
        };
        let mut strata = Self {
            denominators: family.space(&options.family.limits).factors(&family.all_denominators())?,
            family,
            of_degree_forms: border.as_ref().is_some_and(|bases| bases.scheme == Scheme::Homogeneous),
            projection: border
                .as_ref()
                .map(|bases| Projection::new(bases, options.family.scheme))
                .unwrap_or_default(),
            border,
            pieces: Vec::new(),
            new_coordinates,
            properties,
            invariants,
            strata: Vec::new(),
            undecided: Vec::new(),
            limit: None,
            general_fibre: None,
            unfinished: Vec::new(),
            dimension: None,
            selection,
            components: None,
            branches: Vec::new(),
            orbits: Vec::new(),
            tree: None,
        };
        let is_slice = matches!(given, AnyFamily::Slice(_));
        let may_use_equations = match strata.invariants[..] {
            _ if options.bases => false,
            [] => strata.selection.is_some() || is_slice,
            [Invariant::TangentDimension] => strata.border.as_ref().is_some_and(Family::has_tangent_levels),
            _ => false,
        };
        let is_split = may_use_equations && strata.split_by_equations(&options.family)?
            || strata.split_by_ranks(prebasis.as_ref(), options)?;
        if !is_split {
            strata.split_by_induction(prebasis, options)?;
        }
        if is_slice && strata.is_of_nothing() {
            return Err(FamilyError::EmptySlice);
        }
        strata.add_witnesses(&options.family)?;
        strata.pieces = universal::pieces(&strata, &options.family.limits)?;
        Ok(strata)
    }

    fn split_by_induction(
        &mut self,
        prebasis: Option<Prebasis<Polynomial>>,
        options: &StrataOptions,
    ) -> Result<(), LimitReached> {
        let (family, questions) = (&self.family, &self.questions());
        let source = &prebasis.map_or_else(|| Source::of_members(family), Source::Basis);
        let examiner = Foresight::new(Examiner {
            source,
            variable_count: family.variables.len(),
            characteristic: family.field.characteristic(),
            questions,
            wants_bases: options.bases,
        });
        let space = family.space(&options.family.limits);
        let tree = Tree::new(space, &family.constraints, self.removed(), &examiner);
        (self.strata, self.unfinished) =
            merge::even_late(space, |space, tidying| self.merged(&tree, space, tidying))?;
        self.undecided = self.sets_of(self.unfinished.last().filter(|last| last.question.is_none()));
        self.dimension = self.strata.first().and_then(|first| first.set.known_dimension());
        (self.limit, self.tree) = (tree.limit.clone(), Some(tree));
        let known = self.generic().map(|stratum| stratum.fibre.answer_count());
        if self.limit.is_some() && known.is_none_or(|known| known < questions.len()) {
            let is_news = |fibre: &FibreType| known.is_none_or(|known| known < fibre.answer_count());
            self.general_fibre = examiner.general_fibre(family, space.limits).filter(is_news);
        }
        self.select();
        Ok(())
    }

    /// The dimension of the preimage of a stratum in the scheme that was asked about, if it is proved. That differs from
    /// its own dimension only with [`Self::of_degree_forms`].
    pub fn dimension_in_scheme(&self, stratum: &Stratum) -> Option<usize> {
        self.preimage_dimension(stratum, stratum.set.known_dimension()?)
    }

    /// The same for a part of a stratum that has this dimension.
    pub(crate) fn preimage_dimension(&self, stratum: &Stratum, dimension: usize) -> Option<usize> {
        let whole = self.dimension.filter(|_| self.limit.is_none());
        self.projection.preimage(dimension, whole, stratum.fibre.has(Property::StrictCi) == Some(true))
    }

    /// The questions after that for the Hilbert function, in the order of the layers of its tree.
    pub(crate) fn questions(&self) -> Vec<Question> {
        Question::in_order(&self.properties, &self.invariants)
    }

    /// The sets on which some answer is undecided.
    pub(crate) fn incomplete(&self) -> Vec<LocallyClosed> {
        self.sets_of(self.unfinished.first())
    }

    fn sets_of(&self, unfinished: Option<&Unfinished>) -> Vec<LocallyClosed> {
        LocallyClosed::disjoint(unfinished.map_or(&[], |unfinished| &unfinished.systems), &self.removed())
    }

    /// The systems whose zeros are no points of the family.
    fn removed(&self) -> Vec<Vec<Polynomial>> {
        self.denominators.iter().map(|f| vec![f.clone()]).chain(self.family.excluded.clone()).collect()
    }

    /// A dense part of one of the irreducible sets, with as many parameters solved for as the limits allow.
    pub(super) fn branch(&self, set: &Irreducible, limits: &Limits) -> Branch {
        let known = self.branches.iter().find(|branch| branch.is_dense_in(set)).cloned();
        known.unwrap_or_else(|| Branch::of(self.family.space(limits), set))
    }

    pub(super) fn orbits_of(&self, fibre: &FibreType) -> impl Iterator<Item = &Orbit> {
        self.orbits.iter().filter(move |(own, _)| own == fibre).map(|(_, orbit)| orbit)
    }

    /// The stratum that a point lies in, unless it is outside the family or undecided.
    pub fn at(&self, point: &Point) -> Option<&Stratum> {
        self.strata.iter().find(|stratum| stratum.set.contains(point))
    }

    /// The stratum in whose closure all others lie, if there is one.
    pub(crate) fn generic(&self) -> Option<&Stratum> {
        let (first, others) = self.strata.split_first()?;
        let is_dense = match self.limit {
            Some(_) => first.set.known_dimension() == Some(self.family.parameters.len()),
            None => others.iter().all(|other| {
                !other.in_closure_of.is_empty() && other.set.dimension() < first.set.dimension()
            }),
        };
        is_dense.then_some(first)
    }

    /// The irreducible polynomials whose zeros are left out because the family divides by them.
    pub fn denominators(&self) -> &[Polynomial] {
        &self.denominators
    }
}
