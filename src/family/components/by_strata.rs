//! The irreducible sets of a locus that is given by strata, which have found them already.

use super::{Decomposed, Failing, Remainder};
use crate::family::points::Found;
use crate::family::strata::Source;
use crate::family::{Components, Coordinates, Effort, FamilyError, Member, Options, StrataLocus, Witness};
use crate::ideal::CheckOptions;
use crate::limits::Limits;

use crate::variety::{Branch, Point};

/// The steps for solving the equations of the sets for some parameters, which a brief list does without: about a second.
const SOLVING_WORK: u64 = 300_000_000;

struct ByStrata<'a> {
    locus: &'a StrataLocus,
    coordinates: Coordinates<'a>,
}

/// The components that `options.components` asks for.
pub(in crate::family) fn of_strata(
    locus: &StrataLocus,
    options: &Options,
) -> Result<Option<Components>, FamilyError> {
    let family = &locus.strata.family;
    let coordinates =
        Coordinates { field: &family.field, places: &Vec::from_iter(0..family.parameters.len()) };
    super::find(
        &ByStrata { locus, coordinates },
        locus.property,
        (coordinates, locus.strata.projection),
        &family.unused_name(),
        options,
    )
}

impl Failing for ByStrata<'_> {
    fn decomposed(&self, options: &Options) -> Option<Decomposed> {
        let (strata, coordinates) = (&self.locus.strata, self.coordinates);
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
        let ((parts, removed), mut sets) = (self.locus.failing.dense_parts(), Vec::new());
        for part in parts {
            let holes = part.holes.iter().map(|(_, within)| within.clone());
            let (excluded, dimension): (Vec<_>, _) =
                (holes.chain(removed.to_vec()).collect(), part.closure.dimension());
            // A small set may lie in the closure of an undecided one.
            if dimension < most {
                rest.push(remainder(&part.equations, &excluded, dimension, dimension));
            } else {
                let branch = Branch::of(coordinates.space(&solving), &part.closure);
                sets.push((branch, Some((part.equations.clone(), excluded))));
            }
        }
        let largest = strata.strata.first().and_then(|stratum| stratum.set.known_dimension());
        let family_dimension = largest.filter(|&dimension| dimension >= most);
        Some(Decomposed {
            sets,
            rest,
            limit: strata.limit.clone(),
            family_dimension,
            ..Decomposed::default()
        })
    }

    fn member(&self, point: &Point, limits: &Limits) -> Found {
        let family = &self.locus.strata.family;
        if !self.locus.failing.contains(point) {
            return Ok(None);
        }
        let (_, fibre) = Member::fibre_at(family, point, &CheckOptions::of_verdicts(limits))?;
        let values = family.named_parameters().into_iter().zip(point.coordinates().to_vec()).collect();
        let witness = fibre.check().map(|check| Witness { values, ..Witness::of_check(check) });
        witness.map(|witness| witness.judged(self.locus.property, limits)).transpose()
    }

    fn source(&self, _: &Limits) -> Result<Source<'_>, FamilyError> {
        Ok(Source::of_members(&self.locus.strata.family))
    }
}
