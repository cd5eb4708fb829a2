//! The parameters in which a family of border bases is split.

use itertools::Itertools;

use super::{Question, Strata};
use crate::family::borel::BorelChart;
use crate::family::{
    AnyFamily, Definition, Elimination, Family, FamilyError, Obstruction, Options, Scheme, Slice, rank_form,
};
use crate::invariant::Invariant;
use crate::limits::{LimitReached, Limits};
use crate::property::Property;

/// Substitution is not pressed further in a family with more parameters than this: it would take seconds, and fail.
const MOST_PARAMETERS: usize = 150;
/// The steps for the rank conditions of a property, which only describe the strata better: a tenth of a second.
const PIECES_WORK: u64 = 30_000_000;

/// The family in the fewest parameters that decide the answers. Every set is kept as a Groebner basis, which relations
/// soon make hopeless, so an affine space is preferred to short formulas unless the options say otherwise.
pub(super) fn family(
    given: &AnyFamily,
    definition: &Definition,
    questions: &[Question],
    wants_bases: bool,
    options: &Options,
) -> Result<Family, FamilyError> {
    let (o, is_universal) = (&definition.order_ideal, definition.named_parameters().is_none());
    let slice = if let AnyFamily::Slice(slice) = given { Some(slice) } else { None };
    let is_graded = !wants_bases
        && questions.iter().all(|question| question.is_graded())
        && slice.is_none_or(Slice::is_graded);
    let scheme = match options.scheme {
        Scheme::Full if Scheme::Full.coordinate_count(o) > Scheme::DegreeFiltered.coordinate_count(o) => {
            Scheme::Full
        }
        _ if is_graded && is_universal => Scheme::Homogeneous,
        _ => Scheme::DegreeFiltered,
    };
    let options = Options { scheme, ..options.clone() };
    match slice {
        Some(slice) if slice.has_a_name() => slice.family(&options),
        Some(slice) if scheme == Scheme::Homogeneous => {
            slice.cut(Family::new(definition, &options)?, &options)
        }
        Some(slice) => slice.cut(shortest(definition, false, &options)?, &options),
        // The properties come soon enough from the short equations of the usual presentation, and the Betti strata
        // from other charts.
        None if scheme == Scheme::Homogeneous => {
            let usual = Family::new(definition, &options)?;
            let betti = Question::Invariant(Invariant::Betti);
            let is_by_orbits = BorelChart::apply_to(&usual)
                && questions.iter().all(|it| *it == betti || matches!(it, Question::Property(_)));
            if is_by_orbits || !questions.contains(&betti) {
                Ok(usual)
            } else {
                shortest(definition, true, &options)
            }
        }
        None => shortest(definition, true, &options),
    }
}

/// The usual presentation, or the smallest if its relations are shorter.
fn shortest(
    definition: &Definition,
    admits_new_coordinates: bool,
    options: &Options,
) -> Result<Family, FamilyError> {
    let usual = Family::new(definition, options)?;
    let is_open = usual.moduli().is_some() && options.elimination == Elimination::Auto && !options.smallest;
    if !is_open || usual.relations.is_empty() || usual.parameters.len() > MOST_PARAMETERS {
        return Ok(usual);
    }
    let smallest = Family::new(definition, &Options { smallest: true, ..options.clone() })?;
    let size = |family: &Family| family.relations.iter().map(|f| f.term_count()).sum::<usize>();
    let is_admitted = admits_new_coordinates || smallest.parameters == usual.parameters;
    Ok(if is_admitted && size(&smallest) < size(&usual) { smallest } else { usual })
}

/// For strata of degree forms: the pieces of each property on which they differ. None if any are past a limit.
pub(super) fn pieces(
    strata: &Strata,
    limits: &Limits,
) -> Result<Vec<(Property, Vec<Obstruction>)>, LimitReached> {
    let Some(family) = strata.border.as_ref().filter(|_| strata.of_degree_forms && strata.limit.is_none())
    else {
        return Ok(Vec::new());
    };
    let differs = |&&property: &&Property| match &strata.selection {
        Some(_) => !strata.strata.is_empty() && property.ruled_out(&family.definition.order_ideal).is_none(),
        None => !strata.strata.iter().map(|stratum| stratum.fibre.has(property)).all_equal(),
    };
    let pieces = strata.properties.iter().filter(differs).map(|&property| {
        Ok((property, rank_form::obstructions(family, property, &limits.with_work(PIECES_WORK))?))
    });
    let pieces = pieces.filter_ok(|(_, pieces): &(_, Vec<_>)| !pieces.is_empty());
    pieces.try_collect().or_else(|_: LimitReached| limits.check_cancel().map(|()| Vec::new()))
}
