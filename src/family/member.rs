//! The members of a family, and its flat limits.

use std::sync::Arc;

use itertools::Itertools;

use super::definition::not_given;
use super::points::{Sample, by_place, complete_values, sample_values};
use super::strata::{Dual, of_inverse_system, specialised, vanishing_ideal};
use super::{
    AnyFamily, Assignment, FamilyError, Fibre, Locus, Members, MovingPoint, Options, Parameter, Parametric,
    StrataLocus,
};
use crate::algebra::{Field, GroebnerBasis, Polynomial, Scalar, TermOrder, free_variable, standard_terms};
use crate::ideal::{Check, CheckError, CheckOptions, InverseSystem};
use crate::limits::{LimitReached, Limits, MAX_SAMPLES};
use crate::property::Property;
use crate::variety::Point;

/// One scheme of a family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum MemberFibre {
    /// A zero-dimensional one, with its checks.
    Finite(Box<Check>),
    /// That of the unit ideal.
    Empty,
    /// One of positive dimension.
    Infinite,
}

impl MemberFibre {
    fn new(checked: Result<Check, CheckError>) -> Result<Self, CheckError> {
        match checked {
            Ok(check) => Ok(Self::Finite(Box::new(check))),
            Err(CheckError::Empty) => Ok(Self::Empty),
            Err(CheckError::NotZeroDimensional { .. }) => Ok(Self::Infinite),
            Err(error) => Err(error),
        }
    }

    /// That of an infinite scheme of a family, which has these generators.
    fn dimension(
        &self,
        family: &Parametric,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Option<usize>, LimitReached> {
        let Self::Infinite = self else { return Ok(None) };
        GroebnerBasis::within(&family.field, family.variables.len(), generators, limits)?
            .dimension_within(limits)
    }

    /// The checks of a finite scheme.
    pub fn check(&self) -> Option<&Check> {
        let Self::Finite(check) = self else { return None };
        Some(check)
    }
}

/// The ideal at one point of a family, or its limit there. `F` is the type of the family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member<F = Arc<Parametric>> {
    /// The family.
    pub family: F,
    /// The value of each parameter.
    pub point: Assignment,
    /// Those that were not given.
    pub chosen: Assignment,
    /// Generators of the ideal.
    pub generators: Vec<Polynomial>,
    /// Its scheme.
    pub fibre: MemberFibre,
    /// The dimension of that scheme, if it is infinite.
    pub dimension: Option<usize>,
    /// Set if this is a flat limit.
    pub limit: Option<FlatLimit>,
    /// Set if it was found as a point of a border basis scheme.
    pub(crate) in_scheme: Option<Box<InScheme>>,
}

/// A member of a family of any kind.
pub(crate) type AnyMember = Member<Arc<AnyFamily>>;
/// Many of them.
pub(crate) type AnyTable = MemberTable<Arc<AnyFamily>>;

/// A member as a point of a border basis scheme.
#[derive(Clone, Debug)]
pub(crate) struct InScheme {
    pub fibre: Fibre,
    /// The locus whose equations have the values [`Fibre::equation_values`].
    pub locus: Option<Arc<Locus>>,
}

impl AnyMember {
    pub(crate) fn of_border_basis(family: &Arc<AnyFamily>, in_scheme: InScheme, check: Check) -> Self {
        Self {
            family: Arc::clone(family),
            point: in_scheme.fibre.point.clone(),
            chosen: in_scheme.fibre.chosen.clone(),
            generators: check.generators.clone(),
            fibre: MemberFibre::Finite(Box::new(check)),
            dimension: None,
            limit: None,
            in_scheme: Some(Box::new(in_scheme)),
        }
    }

    /// The values that were not computed from others.
    pub(crate) fn independent_values(&self) -> Assignment {
        not_given(&self.point, self.in_scheme.iter().flat_map(|in_scheme| &in_scheme.fibre.computed))
    }
}

/// How a flat limit compares with the rest of its family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FlatLimit {
    /// Whether it is the fibre at its point.
    pub is_fibre: bool,
    /// That fibre; `None` where the family has none, as at the zero of a denominator.
    pub fibre: Option<MemberFibre>,
    /// The dimension of that fibre, if it is infinite.
    pub fibre_dimension: Option<usize>,
    /// The length of the general fibre; `None` if that is infinite. A limit that is shorter has lost points to infinity.
    pub generic_length: Option<usize>,
}

/// The results for many points of a family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MemberTable<F = Arc<Parametric>> {
    /// The family.
    pub family: F,
    /// One row for each point.
    pub rows: Vec<MemberRow<F>>,
}

/// The line of a point in the user's file, its name there, and its member or why there is none.
pub type MemberRow<F = Arc<Parametric>> = (Option<usize>, Option<String>, Result<Member<F>, String>);

impl<F> MemberTable<F> {
    /// The checks of its finite members.
    pub(crate) fn checks(&self) -> impl Iterator<Item = &Check> {
        self.rows.iter().filter_map(|(.., member)| member.as_ref().ok()?.fibre.check())
    }
}

impl MemberTable {
    /// The table with no row.
    pub fn new(family: &Arc<Parametric>) -> Self {
        Self { family: Arc::clone(family), rows: Vec::new() }
    }
}

impl Member {
    /// The same member, of a family that is or holds its own.
    pub(crate) fn within(self, family: &Arc<AnyFamily>) -> AnyMember {
        let Self { point, chosen, generators, fibre, dimension, limit, in_scheme, .. } = self;
        Member { family: Arc::clone(family), point, chosen, generators, fibre, dimension, limit, in_scheme }
    }

    /// The fibre at a point. Parameters that are not given are chosen to meet the constraints: zero if that works.
    pub fn new(
        family: &Arc<Parametric>,
        values: &Assignment,
        options: &Options,
        checks: &CheckOptions,
    ) -> Result<Self, FamilyError> {
        family.validate()?;
        let (space, parameters) = (family.space(&options.limits), family.named_parameters());
        let (given, denominators) = (by_place(&parameters, values)?, family.all_denominators());
        let all = complete_values(
            space,
            &family.parameters,
            &family.constraints,
            (&denominators, &family.excluded),
            &given,
            options.seed,
        )?;
        let (generators, fibre) =
            Self::fibre_at(family, &Point::rational(&family.field, all.clone()), checks)?;
        let point = parameters.into_iter().zip(all).collect();
        let chosen = not_given(&point, values);
        Ok(Self {
            family: Arc::clone(family),
            point,
            chosen,
            dimension: fibre.dimension(family, &generators, &options.limits)?,
            generators,
            fibre,
            limit: None,
            in_scheme: None,
        })
    }

    /// Different points of a family with small coordinates; with a property, points where it fails.
    pub fn sample(
        family: &Parametric,
        count: usize,
        failing: Option<Property>,
        options: &Options,
    ) -> Result<Vec<Assignment>, FamilyError> {
        Self::points(family, count, failing, options)?.collect()
    }

    /// [`Self::sample`], one point at a time.
    pub(super) fn points<'a>(
        family: &'a Parametric,
        count: usize,
        failing: Option<Property>,
        options: &'a Options,
    ) -> Result<Sample<'a, Assignment>, FamilyError> {
        family.validate()?;
        LimitReached::check("the number of samples", count, MAX_SAMPLES)?;
        let space = family.space(&options.limits);
        let points = if let Some(property) = failing {
            let StrataLocus { failing, strata, .. } =
                StrataLocus::new(&AnyFamily::Parametric(family.clone()), property, options)?;
            strata.limit.map_or(Ok(()), Err)?;
            let systems = failing.parts().map(|part| part.equations.clone()).collect_vec();
            sample_values(space, systems, count, options.seed, move |point| Ok(failing.contains(point)))?
        } else {
            let is_defined = |point: &Point| Ok(family.admits(point));
            sample_values(space, vec![family.constraints.clone()], count, options.seed, is_defined)?
        };
        Ok(Box::new(points.map_ok(|values| family.named_parameters().into_iter().zip(values).collect())))
    }

    /// The generators and the scheme at a point where no denominator is zero.
    pub(super) fn fibre_at(
        family: &Parametric,
        point: &Point,
        checks: &CheckOptions,
    ) -> Result<(Vec<Polynomial>, MemberFibre), CheckError> {
        let (field, variables) = (point.field(), &family.variables);
        let Members::Points(moving) = &family.members else {
            let mut generators = specialised(&family.nested_generators(), point);
            if let Some(InverseSystem { action, .. }) = family.inverse_system() {
                let limits = &checks.limits.until(checks.deadline);
                generators = InverseSystem::new(generators, *action).annihilator(field, variables, limits)?;
            }
            let fibre = MemberFibre::new(Check::of_generators(field, variables, &generators, checks))?;
            return Ok((generators, fibre));
        };
        let located = |MovingPoint { numerators, denominator }: &MovingPoint| {
            let coordinate =
                |f| field.div(&point.value(f), &point.value(denominator)).expect("no denominator is zero");
            numerators.iter().map(coordinate).collect_vec()
        };
        let fibre = MemberFibre::new(Check::of_points(
            field,
            variables,
            &moving.iter().map(located).collect_vec(),
            checks,
        ))?;
        let unit = || vec![Polynomial::constant(variables.len(), Scalar::ONE)];
        Ok((fibre.check().map_or_else(unit, |check| check.generators.clone()), fibre))
    }

    /// The flat limit of a family with one parameter t, as that tends to a value c: the fibre at c of the ideal
    /// saturated by t - c. It exists at the zeros of denominators too.
    pub fn flat_limit(
        family: &Arc<Parametric>,
        values: &Assignment,
        checks: &CheckOptions,
    ) -> Result<Self, FamilyError> {
        family.validate()?;
        let limits = &checks.limits.until(checks.deadline);
        let (space, field, n) = (family.space(limits), &family.field, family.variables.len());
        let given = by_place(&family.named_parameters(), values)?;
        let ([Some(value)], true) = (&given[..], family.constraints.iter().all(Polynomial::is_zero)) else {
            return Err(FamilyError::NoLine);
        };
        let nested = match &family.members {
            Members::Points(points) => {
                vanishing_ideal(space, &space.components(&[], 0)?[0], n, points)?.basis
            }
            Members::InverseSystem(system) => {
                of_inverse_system(space, &space.components(&[], 0)?[0], &Dual::new(system, field, n))?.basis
            }
            _ => family.nested_generators(),
        };
        let generators = nested.iter().map(|g| Polynomial::flattened(field, g)).collect_vec();
        let distance = Polynomial::variable(n + 1, n).sub(field, &Polynomial::constant(n + 1, value.clone()));
        let closure = GroebnerBasis::saturating(field, n + 1, &generators, &distance, limits)?;
        let at = Point::rational(field, vec![value.clone()]);
        let closure = closure.polynomials().iter().map(|g| g.nested(field, n)).collect_vec();
        let limit = GroebnerBasis::within(field, n, &specialised(&closure, &at), limits)?;
        let is_defined = family.admits(&at) && !family.is_intersection;
        let plainly = &CheckOptions { dual_generators: None, ..checks.clone() };
        let fibre = is_defined.then(|| Self::fibre_at(family, &at, plainly)).transpose()?;
        let ideal = fibre
            .as_ref()
            .map(|(generators, _)| GroebnerBasis::within(field, n, generators, limits))
            .transpose()?;
        let general = TermOrder::blocks(n).block_basis(field, &generators, limits)?;
        let leading = general.iter().map(|g| g.nested(field, n).swap_remove(0).0).collect_vec();
        let is_finite = free_variable(n, &leading).is_none();
        let generic_length = is_finite
            .then(|| standard_terms(n, &leading.iter().collect_vec()))
            .transpose()?
            .map(|terms| terms.len());
        Ok(Self {
            family: Arc::clone(family),
            point: vec![(Parameter::Named(family.parameters[0].clone()), value.clone())],
            chosen: Vec::new(),
            generators: limit.polynomials().to_vec(),
            dimension: limit.dimension_within(limits)?.filter(|&dimension| dimension > 0),
            fibre: MemberFibre::new(Check::of_generators(
                field,
                &family.variables,
                limit.polynomials(),
                checks,
            ))?,
            limit: Some(FlatLimit {
                fibre_dimension: ideal
                    .as_ref()
                    .map(|ideal| ideal.dimension_within(limits))
                    .transpose()?
                    .flatten()
                    .filter(|&d| d > 0),
                is_fibre: ideal == Some(limit),
                fibre: fibre.map(|(_, fibre)| fibre),
                generic_length,
            }),
            in_scheme: None,
        })
    }
}
