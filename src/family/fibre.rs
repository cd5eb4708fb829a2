//! The ideals at the points of a family.

use std::sync::Arc;

use itertools::Itertools;

use super::definition::not_given;
use super::geometry::{self, Dimensions};

use super::points::{self, Completed, Completion, Draw, Sample, Values, check_consistent, coordinates_of};
use super::relations::relation_terms;

use super::{
    Assignment, Definition, Family, FamilyError, InScheme, Locus, Options, Parameter, PropertyLocus, Scheme,
    Witness, graded,
};
use crate::algebra::Scalar;
use crate::border::Prebasis;

use crate::ideal::{Check, CheckOptions};
use crate::limits::{LimitReached, MAX_SAMPLES};
use crate::property::Property;
use crate::{Disagreement, released};

/// The equations of the locus are evaluated at a point if they and the relations have at most this many terms.
const SMALL_LOCUS: usize = 20_000;

/// The ideal at one point of a family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fibre {
    /// Every non-zero coordinate c\[i,j\]; in a user's own family, first all its parameters.
    pub point: Assignment,
    /// The free parameters that were not given, with the values chosen for them.
    pub chosen: Assignment,
    /// The parameters that were not given and follow from the others, where they are not zero.
    pub computed: Assignment,
    /// The border basis. Only in the full scheme may it not be degree-filtered.
    pub basis: Prebasis<Scalar>,
    /// The degrees of the minimal generators of DF(I), ascending.
    pub generator_degrees: Vec<usize>,
    /// The dimension of the tangent space of the border basis schemes here, unless too large to compute, or the basis
    /// is not degree-filtered.
    pub tangent_space: Option<Dimensions>,
    /// For a small family, the value of each equation of the locus.
    pub equation_values: Option<Vec<Scalar>>,
}

impl Fibre {
    /// Whether the equations of the locus all vanish here, if they were evaluated.
    pub(crate) fn fails_by_equations(&self) -> Option<bool> {
        Some(self.equation_values.as_ref()?.iter().all(Scalar::is_zero))
    }

    /// The degree-filtered scheme if it lies there, and otherwise the full one.
    pub(crate) fn scheme(&self) -> Scheme {
        if self.basis.is_degree_filtered() { Scheme::DegreeFiltered } else { Scheme::Full }
    }
}

/// Where a partly given point is completed.
enum Source<'a> {
    /// Among all the c\[i,j\] of the scheme.
    Coefficients(Box<Completion<'a>>),
    /// Among the remaining parameters of a symbolic family.
    Parameters(Box<Family>),
}

/// Gives the ideals at points of a family; the work that all points share is done once.
pub struct Fibres<'a> {
    definition: &'a Definition,
    ci_type: Option<Vec<usize>>,
    pub(crate) options: Options,
    source: Source<'a>,
    locus: Option<Arc<Locus>>,
}

impl<'a> Fibres<'a> {
    /// Prepares the full scheme if `options.scheme` is that, and otherwise the degree-filtered family. That may have
    /// any size: only a small one is expanded symbolically.
    pub fn in_scheme(definition: &'a Definition, options: &Options) -> Result<Self, FamilyError> {
        definition.validate()?;
        let options =
            if options.scheme == Scheme::Full { options.clone() } else { options.degree_filtered() };
        let source = match definition.named_parameters() {
            None if !options.smallest => {
                Source::Coefficients(Box::new(Completion::new(definition, &options)?))
            }
            _ => Source::Parameters(Box::new(Family::new(definition, &options)?)),
        };
        let (o, scheme) = (&definition.order_ideal, Scheme::Homogeneous);
        let small = scheme.coordinate_count(o) <= SMALL_LOCUS && relation_terms(o, scheme) <= SMALL_LOCUS;
        let short = Options {
            max_terms: options.max_terms.min(SMALL_LOCUS),
            all_minors: false,
            smallest: false,
            ..options.degree_filtered()
        };
        let locus = small
            .then(|| PropertyLocus::without_analysis(definition, Property::StrictCi, &short))
            .transpose()?;
        let locus = locus.map(|locus| locus.renamed(released::Property::StrictCi));
        let locus = locus.filter(|locus| locus.equations.is_some()).map(Arc::new);
        Ok(Self { definition, ci_type: o.ci_type(), options, source, locus })
    }

    /// The names of the parameters that are no c\[i,j\]: a user's own, or those of [`Options::smallest`].
    pub fn named_parameters(&self) -> Vec<String> {
        let Source::Parameters(family) = &self.source else { return Vec::new() };
        family
            .parameters
            .iter()
            .filter(|parameter| matches!(parameter, Parameter::Named(_)))
            .map(Parameter::to_string)
            .collect()
    }

    /// The family.
    pub(crate) fn definition(&self) -> &'a Definition {
        self.definition
    }

    /// Checks one of these fibres. Three independent routes lead to its verdict.
    pub(crate) fn checked(
        &self,
        fibre: Fibre,
        checks: &CheckOptions,
    ) -> Result<(InScheme, Check), FamilyError> {
        let Definition { field, variables, .. } = self.definition;
        let check = Check::of_border_basis(field, variables, &fibre.basis, checks)?;
        let by_count = fibre.generator_degrees.len() == variables.len();
        let by_equations = fibre.fails_by_equations().map(|fails| !fails);
        let agree = check.strict.is_ci == by_count && by_equations.is_none_or(|is_ci| is_ci == by_count);
        Disagreement::unless(agree, "the minors, the generator count and the locus")?;
        Ok((InScheme { locus: self.locus.clone().filter(|_| by_equations.is_some()), fibre }, check))
    }

    /// The ideal at a point. Parameters that are not given are computed where the relations decide them, and
    /// are otherwise chosen: zero if that works.
    pub fn at(&self, values: &Assignment) -> Result<Fibre, FamilyError> {
        check_consistent(values)?;
        let (own_values, chosen, basis) = match &self.source {
            Source::Coefficients(completion) => {
                let Completed { basis, chosen } =
                    completion.simplest(&self.coefficients(values)?, &mut Draw::new(self.options.seed))?;
                (
                    Vec::new(),
                    chosen.into_iter().map(|(c, value)| (Parameter::Coordinate(c), value)).collect(),
                    basis,
                )
            }
            Source::Parameters(family) => {
                let (point, basis) =
                    family.member(&self.definition.field, &family.complete(values, &self.options)?);
                (point.clone(), not_given(&point, values), basis)
            }
        };
        let mut fibre = self.fibre(own_values, basis)?;
        fibre.computed = not_given(&fibre.point, values.iter().chain(&chosen));
        Ok(Fibre { chosen, ..fibre })
    }

    /// Values for coefficients of the scheme. One that the degree-filtered scheme lacks may be given as 0.
    fn coefficients(&self, values: &Assignment) -> Result<Values, FamilyError> {
        let coefficient = |(parameter, value): &(Parameter, Scalar)| {
            let &Parameter::Coordinate(c) = parameter else {
                return Err(FamilyError::UnknownParameter(parameter.to_string()));
            };
            match self.definition.check_degree_filtered(c) {
                Err(FamilyError::NotDegreeFiltered { .. }) if self.options.scheme == Scheme::Full => {}
                Err(FamilyError::NotDegreeFiltered { .. }) if value.is_zero() => return Ok(None),
                checked => checked?,
            }
            Ok(Some((c, value.clone())))
        };
        values.iter().map(coefficient).flatten_ok().collect()
    }

    /// `count` different points with small coordinates, which depend on the seed alone. With a property, they are
    /// points where it fails.
    pub fn sample_failing(
        &self,
        count: usize,
        on_locus: Option<Property>,
    ) -> Result<Vec<Fibre>, FamilyError> {
        self.points(count, on_locus)?.collect()
    }

    /// [`Self::sample_failing`], one point at a time.
    pub(super) fn points(
        &self,
        count: usize,
        on_locus: Option<Property>,
    ) -> Result<Sample<'_, Fibre>, FamilyError> {
        LimitReached::check("the number of samples", count, MAX_SAMPLES)?;
        let Self { definition, ci_type, options, .. } = self;
        Ok(match &self.source {
            Source::Parameters(family) if family.moduli().is_none() => {
                Box::new(family.sample(count, on_locus, options)?.map(|point| {
                    let (own_values, basis) = family.member(&definition.field, &point?);
                    self.sampled(own_values, basis)
                }))
            }
            _ => {
                let bases = points::sample(definition, ci_type.as_deref(), count, on_locus, options)?;
                Box::new(bases.map(|basis| self.of_basis(basis?)))
            }
        })
    }

    /// The ideal at this point of a universal family.
    pub(super) fn of_basis(&self, basis: Prebasis<Scalar>) -> Result<Fibre, FamilyError> {
        let values = match &self.source {
            Source::Parameters(family) => family.remaining_values(&self.definition.field, &basis),
            Source::Coefficients(_) => Vec::new(),
        };
        self.sampled(values, basis)
    }

    fn sampled(&self, own_values: Assignment, basis: Prebasis<Scalar>) -> Result<Fibre, FamilyError> {
        let follows = |parameter: &Parameter| match (&self.source, parameter) {
            (Source::Coefficients(completion), Parameter::Coordinate(c)) => completion.is_removed(*c),
            (Source::Parameters(family), _) => {
                family.remaining.iter().all(|&place| family.parameters[place] != *parameter)
            }
            _ => false,
        };
        let mut fibre = self.fibre(own_values, basis)?;
        fibre.computed = fibre.point.iter().filter(|(parameter, _)| follows(parameter)).cloned().collect();
        Ok(fibre)
    }

    fn fibre(&self, mut point: Assignment, basis: Prebasis<Scalar>) -> Result<Fibre, FamilyError> {
        self.options.limits.check()?;
        let (field, o) = (&self.definition.field, &self.definition.order_ideal);
        let is_filtered = basis.is_degree_filtered();
        let generator_degrees = if is_filtered {
            graded::generator_degrees(field, &basis.degree_forms(field))
        } else {
            Witness::of_check(&Witness::check(field, &basis, &self.options.limits)?).generator_degrees
        };
        let tangent_space = match is_filtered {
            false => None,
            true if generator_degrees.len() == o.variable_count() => {
                Some(geometry::strict_locus(o, &generator_degrees))
            }
            true => geometry::tangent_spaces(field, &basis, &self.options.limits)?,
        };
        let equation_values = self.locus.as_ref().filter(|_| is_filtered).map(|locus| {
            let value = |(place, parameter): (usize, &Parameter)| match parameter {
                Parameter::Coordinate(c) => basis.value(*c),
                Parameter::Named(_) => point[place].1.clone(),
            };
            let values: Vec<_> = locus.family.parameters.iter().enumerate().map(value).collect();
            locus
                .equations
                .iter()
                .flatten()
                .map(|equation| equation.polynomial.evaluate(field, &values))
                .collect()
        });
        point.extend(not_given(&coordinates_of(&basis), &point));
        Ok(Fibre {
            point,
            chosen: Vec::new(),
            computed: Vec::new(),
            basis,
            generator_degrees,
            tangent_space,
            equation_values,
        })
    }
}
