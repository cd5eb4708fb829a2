//! A presentation of a border basis scheme with as few parameters and relations as can be reached.

mod descent;
mod moves;
mod multiples;

use itertools::Itertools;

use descent::{Descent, Presentation};

use super::elimination::{Step, back_substitute, rewrite};
use super::points::Search;
use super::{Definition, Elimination, Family, FamilyError, Options, Parameter, Scheme, geometry};
use crate::Disagreement;
use crate::algebra::{Polynomial, SparsePolynomial};
use crate::border::Coordinate;
use crate::limits::{LimitReached, Limits};
use crate::variety::Symmetry;

/// The steps for minimal relations and for the dimension, about three seconds each.
const QUESTION_WORK: u64 = 1_000_000_000;
/// Relations are compared with Groebner bases that may be so many times as costly as usual.
const PATIENCE: u64 = 30;
/// Neither question is asked of relations with more exponents than this, which is their terms times the parameters.
const MOST_EXPONENTS: usize = 2_000_000;

/// What [`Options::smallest`] adds to a [`Family`], whose substitutions are the map to the border basis scheme.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Smallest {
    /// The inverse map: the place of each parameter that is no c\[i,j\], with its value in those. They come last among
    /// the parameters.
    pub new_coordinates: Vec<(usize, SparsePolynomial)>,
    /// No presentation has fewer parameters, since some tangent space has this dimension.
    pub lower_bound: usize,
    /// The relations between all the c\[i,j\].
    pub original_relations: Vec<SparsePolynomial>,
}

impl Family {
    /// Whether it is proved that no presentation of this scheme has fewer parameters.
    pub fn is_optimal(&self) -> bool {
        self.relations.is_empty()
            || self.smallest.as_ref().is_some_and(|smallest| smallest.lower_bound == self.remaining.len())
    }
}

pub(super) fn family(definition: &Definition, options: &Options) -> Result<Family, FamilyError> {
    let _stage = options.limits.stage("a smallest presentation");
    // The parameters of a family do not depend on a low term budget for its locus.
    let options =
        &Options { max_terms: options.max_terms.max(Options::DEFAULT_MAX_TERMS), ..options.clone() };
    let plain = |elimination| Family::universal(definition, &Options { elimination, ..options.clone() });
    let (original, mut best) = (plain(Elimination::Never)?, plain(Elimination::Always)?);
    let (o, mut new_coordinates) = (&definition.order_ideal, Vec::new());
    let lower_bound = lower_bound(&original, options);
    // No one order of solving is the best for all order ideals. Each is tried until the bound is reached.
    let orders: [&dyn Fn(Coordinate) -> isize; 3] =
        [&|c| -o.weight(c), &|c| o.border()[c.border].degree() as isize, &|c| o.weight(c)];
    for order in orders {
        if best.remaining.len() <= lower_bound {
            break;
        }
        let (affine_space, mut found) =
            Descent::new(&original, order, &options.limits).run(best.remaining.len(), options.max_terms);
        let written = found.find_map(|presentation| match written(&original, presentation, options) {
            Err(FamilyError::Limit(_)) => None,
            outcome => Some(outcome),
        });
        let affine_space = affine_space.or(best.affine_space);
        (best, new_coordinates) = written.transpose()?.unwrap_or((best, new_coordinates));
        best.affine_space = affine_space;
    }
    best.relations = minimal(&best, &options.limits).unwrap_or(best.relations);
    best.affine_space = best.affine_space.or(best.relations.is_empty().then_some(best.remaining.len()));
    best.dimension = best.dimension.or(best.affine_space).or_else(|| dimension(&best, &options.limits));
    options.limits.check()?;
    let lower_bound = lower_bound.max(best.dimension.unwrap_or(0));
    Ok(Family {
        smallest: Some(Smallest { new_coordinates, lower_bound, original_relations: original.relations }),
        ..best
    })
}

/// The largest tangent space at some special points. The origin alone is not enough.
fn lower_bound(family: &Family, options: &Options) -> usize {
    let tangent =
        |point| geometry::tangent_space(&family.definition.field, &point, family.scheme, &options.limits);
    let largest =
        || Search::new(&family.definition, None, options).singular_candidates().filter_map(tangent).max();
    family.planar_dimension().or_else(largest).unwrap_or(0)
}

/// The family in the coordinates of a presentation, and the values of the new ones.
fn written(
    original: &Family,
    presentation: Presentation,
    options: &Options,
) -> Result<(Family, Vec<(usize, SparsePolynomial)>), FamilyError> {
    let (Definition { field, variables, .. }, Presentation { mut steps, relations, changed }) =
        (&original.definition, presentation);
    let budget = &super::equations::budget(&options.limits, options.max_terms);
    let is_free = |stem: &&str| {
        !variables
            .iter()
            .chain(&field.generator().map(|(name, _)| name.to_owned()))
            .any(|name| name.starts_with(*stem))
    };
    let stem = ["u", "v", "w", "s"].into_iter().find(is_free).unwrap_or("coordinate");
    let (first, mut parameters) = (original.parameters.len(), original.parameters.clone());
    parameters.extend((1..=changed.len()).map(|k| Parameter::Named(format!("{stem}{k}"))));
    let renamings = changed
        .iter()
        .zip(first as u32..)
        .map(|((parameter, _), new)| Step {
            parameter: *parameter,
            value: SparsePolynomial::indeterminate(new),
        })
        .collect_vec();
    let count = parameters.len();
    let relations = rewrite(field, count, &renamings, relations, budget)?;
    steps.extend(renamings);
    let values = back_substitute(field, &steps, vec![None; count], budget)?;
    let size: usize = values.iter().flatten().chain(&relations).map(SparsePolynomial::term_count).sum();
    LimitReached::check("the number of terms", size, options.max_terms)?;
    let definitions = changed.into_iter().map(|(_, value)| value).collect_vec();
    let round_trip = rewrite(field, count, &steps, definitions.clone(), budget)?;
    // The two maps were built independently.
    let is_identity =
        round_trip.into_iter().eq((first as u32..count as u32).map(SparsePolynomial::indeterminate));
    Disagreement::unless(is_identity, "a change of coordinates and its inverse")?;
    let family = Family { parameters, relations, steps, ..original.clone() }.with_values(values);
    Ok((family, (first..).zip(definitions).collect()))
}

fn dense_relations(family: &Family, limits: &Limits) -> Option<Vec<Polynomial>> {
    let size: usize = family.relations.iter().map(SparsePolynomial::term_count).sum();
    (size.saturating_mul(family.remaining.len()) <= MOST_EXPONENTS)
        .then(|| family.coordinates().dense(&family.relations, limits).ok())?
}

/// The relations without those that bounded Groebner bases show to follow from simpler ones.
fn minimal(family: &Family, limits: &Limits) -> Option<Vec<SparsePolynomial>> {
    let (coordinates, limits) = (family.coordinates(), &limits.with_work(QUESTION_WORK));
    let kept = coordinates.space(limits).shortened(&[], &dense_relations(family, limits)?, PATIENCE);
    Some(coordinates.equations(&kept))
}

fn dimension(family: &Family, limits: &Limits) -> Option<usize> {
    let (o, relations) = (&family.definition.order_ideal, dense_relations(family, limits)?);
    // The reduced schemes are a component of the full scheme.
    let reduced = if family.scheme == Scheme::Full { o.variable_count() * o.length() } else { 0 };
    let (known, share) =
        (geometry::least_dimension(o, family.scheme).max(reduced), || limits.with_work(QUESTION_WORK / 2));
    let by_basis = family
        .coordinates()
        .space(&share())
        .basis(&relations)
        .and_then(|basis| basis.dimension_within(&share()));
    by_basis.ok().flatten().or_else(|| {
        family.coordinates().space(&share()).dimension_above(&relations, Symmetry::NONE, known).ok()
    })
}
