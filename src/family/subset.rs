//! Sample points of one component of a locus, or of one stratum.

use super::borel::Orbit;
use super::components::planar_degree;
use super::points::{Completion, Sample, Search, Seen, coordinates_of, sample_of};
use super::shapes::{Members, Shape};
use super::{
    AnyFamily, Assignment, Component, Components, Family, FamilyError, FibreType, MemberFibre, Options,
    Parameter, PropertyLocus, Scheme, Strata, StrataLocus, StrataOptions,
};
use crate::algebra::{BaseField, Field, Scalar};
use crate::border::Prebasis;
use crate::ideal::CheckError;
use crate::invariant::Invariant;
use crate::limits::{LimitReached, Limits, MAX_SAMPLES};
use crate::property::Property;
use crate::variety::{Branch, Constructible, Draw, Point, Space};

/// A sample ends after so many trials in a row without a new point.
const MOST_MISSES: usize = 400;
/// The trial of a solver at which values are ±1 and ±2. They grow with each repeat, and after so many misses.
const FIRST_TRIAL: usize = 8;
const MISSES_PER_TRIAL: usize = 4;
/// The bits that a coordinate may take at first; each further trial allows one more.
const FIRST_HEIGHT: usize = 4;
/// After so many misses the checked point of the set has a turn, since a small field may have few others.
const MISSES_PER_KNOWN: usize = 50;
/// The steps for solving the equations of a stratum for some parameters: about a second.
const SOLVING_WORK: u64 = 300_000_000;

/// A part of a family. Its number is that in a report, from 1.
pub(crate) enum Subset {
    /// Where a property fails.
    Locus(Property),
    Component(Property, usize),
    Stratum(Vec<Property>, Vec<Invariant>, usize),
}

/// A subset that has been found.
pub(crate) struct Located {
    field: BaseField,
    parameters: Vec<Parameter>,
    /// The border bases in those parameters, if the family has any.
    border: Option<Family>,
    /// Graphs that lie in its closure.
    branches: Vec<Branch>,
    /// Or its components in other charts.
    orbits: Vec<Orbit>,
    /// What its points lie in, if those graphs have more.
    within: Option<Constructible>,
    /// For a piece in two variables, the degree of the extra generator and relation.
    planar: Option<usize>,
    /// What its general scheme looks like, if a theorem tells.
    shape: Option<Shape>,
    known: Option<Point>,
    answers: Answers,
}

enum Answers {
    Lacks(Property),
    Those(FibreType),
}

/// A point of a sample. One of a border basis scheme comes with its basis.
type Drawn = (Assignment, Option<Prebasis<Scalar>>);

fn numbered<'a, T>(all: &'a [T], number: usize, kind: &'static str) -> Result<&'a T, FamilyError> {
    all.get(number.wrapping_sub(1)).ok_or(FamilyError::NoSuchSet { kind, number, count: all.len() })
}

fn component(all: Option<Components>, number: usize) -> Result<Component, FamilyError> {
    let (found, limit) = all.map(|all| (all.found, all.limit)).unwrap_or_default();
    numbered(&found, number, "component").cloned().map_err(|error| limit.map_or(error, Into::into))
}

impl Located {
    pub fn new(family: &AnyFamily, subset: &Subset, options: &Options) -> Result<Self, FamilyError> {
        let (property, number) = match subset {
            Subset::Stratum(properties, invariants, number) => {
                let (properties, invariants) = (properties.clone(), invariants.clone());
                let asked =
                    StrataOptions { properties, invariants, family: options.clone(), ..Default::default() };
                return Self::stratum(family, &asked, *number);
            }
            &Subset::Locus(property) => {
                let StrataLocus { failing, strata, .. } = StrataLocus::new(family, property, options)?;
                strata.limit.clone().map_or(Ok(()), Err)?;
                failing.dimension().ok_or(FamilyError::EmptyLocus)?;
                return Ok(Self::of_set(&strata, &failing, Answers::Lacks(property), options));
            }
            &Subset::Component(property, number) => (property, number),
        };
        let (components, parameters, border, within) = match family {
            AnyFamily::Border(definition) => {
                let PropertyLocus { components, family, .. } =
                    PropertyLocus::of(definition, property, options)?;
                let remaining = family.remaining.iter().map(|&place| family.parameters[place].clone());
                (components, remaining.collect(), Some(family), None)
            }
            _ => {
                let StrataLocus { components, failing, strata, .. } =
                    StrataLocus::new(family, property, options)?;
                (components, strata.family.named_parameters(), strata.border, Some(failing))
            }
        };
        let (Component { branch, orbit, piece, example, shape, .. }, field) =
            (component(components, number)?, family.ring().0);
        let known = example.filter(|example| example.field == *field).map(|example| {
            Point::rational(
                field,
                example.values.into_iter().take(parameters.len()).map(|(_, value)| value).collect(),
            )
        });
        let (orbits, planar) = (Vec::from_iter(orbit), piece.map(|degree| planar_degree(property, degree)));
        let branches = Vec::from_iter(branch);
        let answers = Answers::Lacks(property);
        Ok(Self {
            field: field.clone(),
            parameters,
            border,
            branches,
            orbits,
            within,
            planar,
            shape,
            known,
            answers,
        })
    }

    fn stratum(family: &AnyFamily, asked: &StrataOptions, number: usize) -> Result<Self, FamilyError> {
        let (strata, options) = (Strata::new(family, asked)?, &asked.family);
        // The numbers of the strata are not settled before all are.
        strata.limit.clone().map_or(Ok(()), Err)?;
        let stratum = numbered(&strata.strata, number, "stratum")?;
        Ok(Self {
            known: stratum.witness.clone().filter(|point| *point.field() == strata.family.field),
            orbits: strata.orbits_of(&stratum.fibre).cloned().collect(),
            ..Self::of_set(&strata, &stratum.set, Answers::Those(stratum.fibre.clone()), options)
        })
    }

    fn of_set(strata: &Strata, set: &Constructible, answers: Answers, options: &Options) -> Self {
        let solving = options.limits.with_work(SOLVING_WORK);
        Self {
            field: strata.family.field.clone(),
            parameters: strata.family.named_parameters(),
            border: strata.border.clone(),
            branches: set.parts().map(|part| strata.branch(&part.closure, &solving)).collect(),
            orbits: Vec::new(),
            within: Some(set.clone()),
            planar: None,
            shape: None,
            known: None,
            answers,
        }
    }

    /// Whether a theorem has shown it to be the whole family.
    pub fn is_everything(&self) -> bool {
        self.branches.is_empty() && self.orbits.is_empty() && self.planar.is_none() && self.shape.is_none()
    }

    /// Whether a member that was checked on its own has the answers of this set.
    pub fn agrees_with(&self, member: &MemberFibre, limits: &Limits) -> Result<bool, CheckError> {
        match (&self.answers, member.check()) {
            (Answers::Those(fibre), _) => fibre.agrees_with(member, limits),
            (Answers::Lacks(property), Some(check)) => Ok(!check.decide(*property, limits)?),
            (Answers::Lacks(_), None) => Ok(false),
        }
    }

    /// So many different points with small coordinates.
    pub(super) fn sample<'a>(
        &'a self,
        wanted: usize,
        options: &'a Options,
    ) -> Result<Sample<'a, Drawn>, FamilyError> {
        LimitReached::check("the number of samples", wanted, MAX_SAMPLES)?;
        let (field, limits) = (&self.field, &options.limits);
        let universal = self
            .border
            .as_ref()
            .filter(|family| family.moduli().is_some() || family.ambient() == Some(Scheme::Homogeneous));
        let of_forms = universal.filter(|family| family.scheme == Scheme::Homogeneous);
        let completion = of_forms
            .map(|family| Completion::new(&family.definition, &options.degree_filtered()))
            .transpose()?;
        let mut search = of_forms.map(|family| Search::new(&family.definition, None, options));
        let (mut seen, mut draw, mut misses, mut repeats) = (Seen::default(), Draw::new(options.seed), 0, 0);
        Ok(sample_of(wanted, move || {
            loop {
                limits.check()?;
                if misses > MOST_MISSES {
                    return Ok(None);
                }
                misses += 1;
                let effort = repeats + misses / MISSES_PER_TRIAL;
                let point = match (self.planar, of_forms.zip(search.as_mut())) {
                    _ if misses % MISSES_PER_KNOWN == 0 => self.known.clone(),
                    (Some(degree), Some((family, search))) => {
                        let forms = search.planar(Some(degree));
                        forms.map(|forms| family.point_of(field, &forms.basis)).or_else(|| self.known.clone())
                    }
                    _ => {
                        self.trial(Space { field, count: self.parameters.len(), limits }, &mut draw, effort)?
                    }
                };
                let is_small =
                    |a: &Scalar| field.characteristic() > 0 || a.height() <= (FIRST_HEIGHT + effort) as u64;
                let Some(point) = point.filter(|point| point.coordinates().iter().all(is_small)) else {
                    continue;
                };
                let (values, basis) = match (
                    universal.map(|family| family.member(field, point.coordinates()).1),
                    &completion,
                ) {
                    (None, _) => {
                        (self.parameters.iter().cloned().zip(point.coordinates().to_vec()).collect(), None)
                    }
                    (Some(basis), None) => (coordinates_of(&basis), Some(basis)),
                    (Some(forms), Some(completion)) => {
                        let basis = completion.above(forms, &mut draw, repeats)?;
                        // In a slice, a coordinate without a value would be chosen anew.
                        let all = Scheme::DegreeFiltered.coordinates(basis.order_ideal()).into_iter();
                        let values = match universal.is_some_and(|family| family.is_slice) {
                            true => all.map(|c| (Parameter::Coordinate(c), basis.value(c))).collect(),
                            false => coordinates_of(&basis),
                        };
                        (values, Some(basis))
                    }
                };
                if seen.insert(&values) {
                    misses = 0;
                    return Ok(Some((values, basis)));
                }
                repeats += 1;
            }
        }))
    }

    fn trial(&self, space: Space, draw: &mut Draw, effort: usize) -> Result<Option<Point>, LimitReached> {
        if let Some(family) = self.border.as_ref().filter(|_| !self.orbits.is_empty()) {
            let point = self.orbits[draw.below(self.orbits.len())].trial(
                family,
                draw,
                FIRST_TRIAL + effort,
                space.limits,
            )?;
            return Ok(point.filter(|point| self.within.as_ref().is_none_or(|set| set.contains(point))));
        }
        if let (Some(shape), Some(family)) = (&self.shape, &self.border) {
            let (Space { field, limits, .. }, order_ideal) = (space, &family.definition.order_ideal);
            let basis =
                Members { shape, order_ideal, scheme: family.scheme, field, limits }.trial(draw, effort)?;
            return Ok(basis.map(|basis| family.point_of(field, &basis)));
        }
        let branch = &self.branches[draw.below(self.branches.len())];
        let is_inside = |point: &Point| match &self.within {
            Some(set) => set.contains(point),
            None => point.satisfies(&branch.equations(space)),
        };
        Ok(branch.trial(space, draw, FIRST_TRIAL + effort)?.filter(is_inside))
    }
}
