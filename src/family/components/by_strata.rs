//! The irreducible sets of a union of strata, which have found them already.

use itertools::Itertools;

use super::{Decomposed, Failing, Remainder};
use crate::Disagreement;
use crate::family::points::Found;
use crate::family::strata::Source;
use crate::family::{
    Components, Coordinates, Effort, FamilyError, Member, Options, Parametric, Strata, StrataLocus, Witness,
};
use crate::ideal::CheckOptions;
use crate::limits::Limits;
use crate::property::Property;
use crate::variety::{Constructible, Part, Point, maximal};

/// The steps for solving the equations of the sets for some parameters, which a brief list does without: about a second.
const SOLVING_WORK: u64 = 300_000_000;
/// The steps for the normal forms that compare the sets, which even a partial result needs.
const COMPARING_WORK: u64 = 1_000_000_000;

struct ByStrata<'a> {
    strata: &'a Strata,
    /// The components of the closure of the union, by descending dimension, each with the set that it belongs to.
    parts: Vec<(&'a Constructible, &'a Part)>,
    sets: &'a [&'a Constructible],
    coordinates: Coordinates<'a>,
}

/// The components that `options.components` asks for.
pub(in crate::family) fn of_strata(
    locus: &StrataLocus,
    options: &Options,
) -> Result<Option<Components>, FamilyError> {
    of_union(&locus.strata, &[&locus.failing], Some(locus.property), options)
}

/// The same for the set on which the condition of some strata is true.
pub(in crate::family) fn of_selection(
    strata: &Strata,
    options: &Options,
) -> Result<Option<Components>, FamilyError> {
    let sets = strata.certain().map(|stratum| &stratum.set).collect_vec();
    if sets.iter().all(|set| set.has_parts()) { of_union(strata, &sets, None, options) } else { Ok(None) }
}

fn of_union(
    strata: &Strata,
    sets: &[&Constructible],
    property: Option<Property>,
    options: &Options,
) -> Result<Option<Components>, FamilyError> {
    let family = &strata.family;
    let coordinates =
        Coordinates { field: &family.field, places: &Vec::from_iter(0..family.parameters.len()) };
    let mut parts =
        sets.iter().flat_map(|&set| set.dense_parts().0.iter().map(move |part| (set, part))).collect_vec();
    if sets.len() > 1 && options.components != Effort::None {
        let closures = parts.iter().map(|(_, part)| &part.closure).collect_vec();
        let places = maximal(family.space(&options.limits.late(COMPARING_WORK)), &closures)?;
        parts = places.into_iter().map(|place| parts[place]).collect();
    }
    let (union, name) = (ByStrata { strata, parts, sets, coordinates }, family.unused_name());
    let mut found = super::find(&union, property, (coordinates, strata.projection), &name, options)?;
    let is_fitting = property == Some(Property::StrictCi);
    if let Some(all) = &mut found {
        let fitting =
            strata.border.as_ref().filter(|bases| is_fitting && bases.prebasis.is_degree_filtered());
        all.add_ideals(coordinates, &[], fitting, options)?;
    }
    Ok(found)
}

/// The checked ideal at a point of a family, if it is finite.
pub(super) fn member(family: &Parametric, point: &Point, limits: &Limits) -> Found {
    let (_, fibre) = Member::fibre_at(family, point, &CheckOptions::of_verdicts(limits))?;
    Ok(fibre.check().map(|check| with_values(family, point, Witness::of_check(check))))
}

fn with_values(family: &Parametric, point: &Point, witness: Witness) -> Witness {
    Witness {
        values: family.named_parameters().into_iter().zip(point.coordinates().to_vec()).collect(),
        ..witness
    }
}

impl Failing for ByStrata<'_> {
    fn decomposed(&self, options: &Options) -> Result<Option<Decomposed>, FamilyError> {
        let (strata, coordinates) = (self.strata, self.coordinates);
        let remainder = |equations: &[_], excluded: &[Vec<_>], least_dimension, most_dimension| Remainder {
            equations: Some(coordinates.equations(equations)),
            excluded: excluded.iter().map(|system| coordinates.equations(system)).collect(),
            least_dimension,
            most_dimension,
        };
        let mut rest = Vec::from_iter(strata.incomplete().into_iter().map(|set| {
            let is_proper = set.equations.iter().any(|f| !f.is_zero());
            remainder(&set.equations, &set.excluded, 0, coordinates.places.len() - usize::from(is_proper))
        }));
        let most = rest.iter().map(|rest| rest.most_dimension).max().unwrap_or(0);
        let solving =
            options.limits.with_work(if options.components == Effort::Quick { 0 } else { SOLVING_WORK });
        let mut sets = Vec::new();
        for &(set, part) in &self.parts {
            let (excluded, dimension): (Vec<_>, _) =
                (set.lacking(part).chain(set.dense_parts().1).cloned().collect(), part.closure.dimension());
            // A small set may lie in the closure of an undecided one.
            if dimension < most {
                rest.push(remainder(&part.equations, &excluded, dimension, dimension));
            } else {
                let branch = strata.branch(&part.closure, &solving);
                sets.push((branch, Some((part.equations.clone(), excluded))));
            }
        }
        let family_dimension = strata.dimension.filter(|&dimension| dimension >= most);
        Ok(Some(Decomposed {
            sets,
            rest,
            limit: strata.limit.clone(),
            family_dimension,
            ..Decomposed::default()
        }))
    }

    fn member(&self, point: &Point, limits: &Limits) -> Found {
        let Strata { family, border, of_degree_forms, .. } = self.strata;
        let Some(stratum) = self.strata.at(point).filter(|_| self.sets.iter().any(|set| set.contains(point)))
        else {
            return Ok(None);
        };
        // Degree forms need no decomposition.
        let found = match border.as_ref().filter(|_| *of_degree_forms) {
            Some(bases) => {
                Witness::checked(point.field(), bases.member(point.field(), point.coordinates()).1)
                    .map(|witness| with_values(family, point, witness))
            }
            None => member(family, point, limits)?,
        };
        let judged = |witness| {
            let mut properties = stratum.fibre.verdicts().iter();
            properties.try_fold(witness, |witness: Witness, &(property, _)| witness.judged(property, limits))
        };
        let found = found.map(judged).transpose()?;
        let differs =
            |&(property, holds): &(Property, bool)| found.iter().any(|it| it.holds(property) == Some(!holds));
        Disagreement::unless(!stratum.fibre.verdicts().iter().any(differs), "a stratum and a member of it")?;
        Ok(found)
    }

    fn source(&self, limits: &Limits) -> Result<Source<'_>, FamilyError> {
        Ok(match &self.strata.border {
            Some(bases) => Source::Basis(bases.dense_prebasis(limits)?),
            None => Source::of_members(&self.strata.family),
        })
    }
}
