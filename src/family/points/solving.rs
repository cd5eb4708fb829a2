//! Points of any family, as small solutions of the equations in its parameters.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Finder, Found, Sample, Seen, Witness, sample_of};
use crate::algebra::{ParameterRing, Polynomial, Ring, Scalar, SparsePolynomial};
use crate::family::error::violation;
use crate::family::extent::{Cover, exact_cover};
use crate::family::{
    Assignment, Family, FamilyError, Obstruction, Options, Parameter, PropertyLocus, rank_form,
};
use crate::limits::Limits;
use crate::property::Property;
use crate::variety::{Draw, Point, Solver, Space};

/// The trials for the values that were not given. They draw numbers up to 25.
const COMPLETION_TRIALS: usize = 200;
/// A sample ends after so many trials in a row without a new point; each draws larger numbers than the last.
const MOST_MISSES: usize = 400;
/// A sample begins at this trial, since the earlier ones draw only 0 and ±1.
const FIRST_SAMPLE_TRIAL: usize = 8;

/// The value given for each parameter.
pub(in crate::family) fn by_place(
    parameters: &[Parameter],
    values: &Assignment,
) -> Result<Vec<Option<Scalar>>, FamilyError> {
    check_consistent(values)?;
    if let Some((unknown, _)) = values.iter().find(|(parameter, _)| !parameters.contains(parameter)) {
        return Err(FamilyError::UnknownParameter(unknown.to_string()));
    }
    let value =
        |parameter| values.iter().find(|(given, _)| given == parameter).map(|(_, value)| value.clone());
    Ok(parameters.iter().map(value).collect())
}

pub(in crate::family) fn check_consistent(values: &Assignment) -> Result<(), FamilyError> {
    let mut given = FxHashMap::default();
    let twice = values
        .iter()
        .find(|(parameter, value)| given.insert(parameter, value).is_some_and(|other| other != value));
    twice.map_or(Ok(()), |(parameter, _)| Err(FamilyError::TwoValues(parameter.to_string())))
}

/// A zero of the relations, and of no denominator or excluded system, that has the given values; zeros for the others if that works.
pub(in crate::family) fn complete_values(
    space: Space,
    names: &[String],
    relations: &[Polynomial],
    (denominators, excluded): (&[Polynomial], &[Vec<Polynomial>]),
    given: &[Option<Scalar>],
    seed: u64,
) -> Result<Vec<Scalar>, FamilyError> {
    let (field, mut draw) = (space.field, Draw::new(seed));
    let sparse = |f: &Polynomial| SparsePolynomial::from_dense(field, f);
    let violated = |values: &[Option<Scalar>]| {
        relations.iter().find_map(|f| {
            let left = f.partly_evaluated(field, values);
            left.as_constant()
                .filter(|value| !value.is_zero())
                .map(|value| violation(field, &sparse(f), names, value))
        })
    };
    if let Some(violation) = violated(given) {
        return Err(FamilyError::NotAMember(violation));
    } else if let Some(zero) = denominators.iter().find(|f| f.partly_evaluated(field, given).is_zero()) {
        return Err(FamilyError::ZeroDenominator(sparse(zero).show(field, names)));
    }
    let is_zero = |f: &Polynomial| f.partly_evaluated(field, given).is_zero();
    if let Some(system) = excluded.iter().find(|system| system.iter().all(is_zero)) {
        let inequation = |f| format!("{} != 0", sparse(f).show(field, names));
        return Err(FamilyError::Excluded(system.iter().map(inequation).join(" or ")));
    }
    let is_defined = |point: &Point| {
        denominators.iter().all(|f| !point.value(f).is_zero())
            && !excluded.iter().any(|system| point.satisfies(system))
    };
    for trial in 0..COMPLETION_TRIALS {
        let found = Solver { space, equations: relations }.trial(given.to_vec(), &mut draw, trial)?;
        if let Some(point) = found.filter(is_defined) {
            return Ok(point.coordinates().to_vec());
        }
    }
    let zeros: Vec<_> = given.iter().map(|value| value.clone().or(Some(Scalar::ZERO))).collect();
    let otherwise =
        if excluded.is_empty() { "that no denominator is 0" } else { "that the inequations hold" };
    Err(FamilyError::NotCompleted(violated(&zeros).unwrap_or_else(|| otherwise.to_owned())))
}

/// Different zeros of the systems that `accept` takes.
pub(in crate::family) fn sample_values<'a>(
    space: Space<'a>,
    systems: Vec<Vec<Polynomial>>,
    wanted: usize,
    seed: u64,
    accept: impl Fn(&Point) -> Result<bool, FamilyError> + 'a,
) -> Result<Sample<'a, Vec<Scalar>>, FamilyError> {
    if systems.is_empty() {
        return Err(FamilyError::EmptyLocus);
    }
    let (mut seen, mut draw, mut trial) = (Seen::default(), Draw::new(seed), FIRST_SAMPLE_TRIAL);
    Ok(sample_of(wanted, move || {
        for _ in 0..=MOST_MISSES {
            let solver = Solver { space, equations: &systems[draw.below(systems.len())] };
            if let Some(point) = solver.trial(vec![None; space.count], &mut draw, trial)?
                && accept(&point)?
                && seen.insert(point.coordinates())
            {
                return Ok(Some(point.coordinates().to_vec()));
            }
            trial += 1;
        }
        Ok(None)
    }))
}

impl Family {
    /// The checked member at a point, if that is one on this side of the locus. A witness has no way to name an extension
    /// of an extension.
    fn witness_at(&self, point: &Point, property: Property, holds: bool, limits: &Limits) -> Found {
        let (field, coordinates) = (point.field(), point.coordinates());
        let all = self.all_values(field, coordinates);
        let vanishes = |f: &SparsePolynomial| f.evaluate(field, &all).is_zero();
        if point.base_generator().is_some() || !self.relations.iter().all(vanishes) {
            return Ok(None);
        }
        let (values, basis) = self.member(field, coordinates);
        let named = |witness| if self.moduli().is_some() { witness } else { Witness { values, ..witness } };
        let witness = Witness::of(property, field, basis, limits)?.map(named);
        Ok(witness.filter(|witness| witness.holds(property) == Some(holds)))
    }

    /// The remaining parameters at a point with the values that are given, which may be for removed ones too.
    pub(in crate::family) fn complete(
        &self,
        values: &Assignment,
        options: &Options,
    ) -> Result<Vec<Scalar>, FamilyError> {
        let (coordinates, ring) = (self.coordinates(), ParameterRing(&self.definition.field));
        let given = by_place(&self.parameters, values)?;
        let demand = |(place, f): &(usize, SparsePolynomial)| {
            Some(ring.sub(f, &SparsePolynomial::constant(given[*place].clone()?)))
        };
        // No relation among the remaining parameters could name one that is constant on the family.
        for removed @ (place, f) in &self.substitutions {
            if let Some(gap) =
                demand(removed).filter(|gap| !gap.is_zero()).as_ref().and_then(|gap| gap.as_constant())
            {
                let (field, relation) =
                    (ring.0, ring.sub(&SparsePolynomial::indeterminate(*place as u32), f));
                return Err(FamilyError::NotAMember(violation(
                    field,
                    &relation,
                    &self.parameter_names(),
                    &field.neg(gap),
                )));
            }
        }
        let demands = self.substitutions.iter().filter_map(demand).collect_vec();
        let relations = coordinates.dense(self.relations.iter().chain(&demands), &options.limits)?;
        let (names, given): (Vec<_>, Vec<_>) = self
            .remaining
            .iter()
            .map(|&place| (self.parameters[place].to_string(), given[place].clone()))
            .unzip();
        match complete_values(
            coordinates.space(&options.limits),
            &names,
            &relations,
            (&[], &self.dense_excluded(&options.limits)?),
            &given,
            options.seed,
        ) {
            Err(FamilyError::NotAMember(violation)) => {
                let caveats = self.caveats.iter().map(|caveat| format!(". {}", caveat.trim_end_matches('.')));
                Err(FamilyError::NotAMember(violation + &caveats.collect::<String>()))
            }
            found => found,
        }
    }

    /// Different points; with a property, points where it fails.
    pub(in crate::family) fn sample<'a>(
        &'a self,
        wanted: usize,
        failing: Option<Property>,
        options: &'a Options,
    ) -> Result<Sample<'a, Vec<Scalar>>, FamilyError> {
        let (coordinates, limits, mut systems) = (self.coordinates(), &options.limits, Vec::new());
        let mut cover = vec![self.relations.clone()];
        if let Some(property) = failing {
            let locus = PropertyLocus::without_analysis(&self.definition, property, options)?;
            cover = exact_cover(&locus, &rank_form::obstructions(&locus.family, property, limits)?)
                .unwrap_or(cover);
        }
        for system in cover {
            if failing.is_none() || !coordinates.is_empty(&system, limits)? {
                systems.push(coordinates.dense(&system, limits)?);
            }
        }
        let accept = move |point: &Point| match failing {
            Some(property) => Ok(self.witness_at(point, property, false, limits)?.is_some()),
            None => Ok(true),
        };
        sample_values(coordinates.space(limits), systems, wanted, options.seed, accept)
    }
}

/// The search for witnesses among the zeros of the relations, and of a cover of the locus.
pub(in crate::family) struct Solving<'a> {
    locus: &'a PropertyLocus,
    cover: Cover,
    draw: Draw,
    limits: &'a Limits,
}

impl<'a> Solving<'a> {
    pub fn new(locus: &'a PropertyLocus, cover: Cover, options: &'a Options) -> Self {
        Self { locus, cover, draw: Draw::new(options.seed), limits: &options.limits }
    }

    fn zero(&mut self, system: &[SparsePolynomial], property: Property, holds: bool) -> Found {
        let (family, limits) = (&self.locus.family, self.limits);
        let accept = |point| family.witness_at(&point, property, holds, limits).transpose();
        let found = family.coordinates().ask(system, limits, |space, equations| {
            Solver { space, equations }.point(&mut self.draw, &family.definition.unused_name(), accept)
        })?;
        found.flatten().transpose()
    }
}

impl Finder for Solving<'_> {
    fn holding(&mut self, property: Property) -> Found {
        self.zero(&self.locus.family.relations, property, true)
    }

    fn failing(&mut self, property: Property, pieces: &mut [Obstruction]) -> Found {
        let (locus, cover) = (self.locus, self.cover.clone());
        let found: Vec<Witness> =
            cover.iter().map(|system| self.zero(system, property, false)).flatten_ok().try_collect()?;
        let (rational, algebraic): (Vec<_>, Vec<_>) =
            found.iter().partition(|witness| witness.field == locus.family.definition.field);
        for witness in rational.iter().chain(&algebraic) {
            witness.adorn(pieces, property, locus.ci_type.as_deref().unwrap_or_default());
        }
        Ok(rational.into_iter().chain(algebraic).next().cloned())
    }
}
