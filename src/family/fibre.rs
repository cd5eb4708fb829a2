//! The ideals at the points of a family.

use std::sync::Arc;

use super::geometry::{self, Dimensions};
use super::own;
use super::points::{self, Completed, Completion, Draw, Values, coordinates_of};
use super::relations::relation_terms;
use super::values::{by_place, check_consistent};
use super::{
    Assignment, Definition, Family, FamilyError, Locus, Options, Parameter, PropertyLocus, Scheme, Witness,
    graded,
};
use crate::algebra::Scalar;
use crate::border::Prebasis;
use crate::ideal::{Check, CheckOptions, Evidence};
use crate::limits::{LimitReached, MAX_SAMPLES};
use crate::property::Property;
use crate::released;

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

enum Source<'a> {
    Universal(Box<Completion<'a>>),
    /// A family whose points are given by its remaining parameters.
    Own(Box<Family>),
}

/// Gives the ideals at points of a family; the work that all points share is done once.
pub struct Fibres<'a> {
    definition: &'a Definition,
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
        let source = match definition.own {
            None if !options.smallest => Source::Universal(Box::new(Completion::new(definition, &options)?)),
            _ => Source::Own(Box::new(Family::new(definition, &options)?)),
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
        Ok(Self { definition, options, source, locus })
    }

    /// The names of the parameters that are no c\[i,j\]: a user's own, or those of [`Options::smallest`].
    pub fn named_parameters(&self) -> Vec<String> {
        let Source::Own(family) = &self.source else { return Vec::new() };
        family
            .parameters
            .iter()
            .filter(|parameter| matches!(parameter, Parameter::Named(_)))
            .map(Parameter::to_string)
            .collect()
    }

    /// The family.
    pub(super) fn definition(&self) -> &'a Definition {
        self.definition
    }

    /// The locus whose equations are evaluated in [`Fibre::equation_values`].
    pub(super) fn locus(&self) -> Option<&Arc<Locus>> {
        self.locus.as_ref()
    }

    /// The ideal at a point. Parameters that are not given are computed where the relations decide them, and
    /// are otherwise chosen: zero if that works.
    pub fn at(&self, values: &Assignment) -> Result<Fibre, FamilyError> {
        let mut draw = Draw::new(self.options.seed);
        check_consistent(values)?;
        let unknown = |parameter: &Parameter| FamilyError::UnknownParameter(parameter.to_string());
        let (own_values, chosen, basis) = match &self.source {
            Source::Universal(completion) => {
                let mut coordinates = Values::new();
                for (parameter, value) in values {
                    let &Parameter::Coordinate(c) = parameter else { return Err(unknown(parameter)) };
                    match self.definition.check_degree_filtered(c) {
                        Ok(()) => drop(coordinates.insert(c, value.clone())),
                        Err(FamilyError::NotDegreeFiltered { .. }) if self.options.scheme == Scheme::Full => {
                            drop(coordinates.insert(c, value.clone()))
                        }
                        Err(FamilyError::NotDegreeFiltered { .. }) if value.is_zero() => {}
                        Err(error) => return Err(error),
                    }
                }
                let Completed { basis, chosen } = completion.simplest(&coordinates, &mut draw)?;
                (
                    Vec::new(),
                    chosen.into_iter().map(|(c, value)| (Parameter::Coordinate(c), value)).collect(),
                    basis,
                )
            }
            Source::Own(family) => {
                let point = own::complete(family, by_place(&family.parameters, values)?, &self.options)?;
                let (own_values, basis) = family.member(&self.definition.field, &point);
                let chosen = own_values
                    .iter()
                    .filter(|(parameter, _)| values.iter().all(|(given, _)| given != parameter))
                    .cloned()
                    .collect();
                (own_values, chosen, basis)
            }
        };
        let mut fibre = self.fibre(own_values, basis)?;
        let decided: rustc_hash::FxHashSet<_> =
            values.iter().chain(&chosen).map(|(parameter, _)| parameter).collect();
        fibre.computed =
            fibre.point.iter().filter(|(parameter, _)| !decided.contains(parameter)).cloned().collect();
        fibre.chosen = chosen;
        Ok(fibre)
    }

    /// `count` different points with small coordinates, which depend on the seed alone. With a property, they are
    /// points where it fails.
    pub fn sample_failing(
        &self,
        count: usize,
        on_locus: Option<Property>,
    ) -> Result<Vec<Fibre>, FamilyError> {
        LimitReached::check("the number of samples", count, MAX_SAMPLES)?;
        let field = &self.definition.field;
        let members = match &self.source {
            Source::Own(family) if self.definition.own.is_some() => {
                let points = own::sample(family, count, on_locus, &self.options)?;
                points.iter().map(|point| family.member(field, point)).collect()
            }
            source => {
                let values = |basis: &_| match source {
                    Source::Own(family) => family.remaining_values(field, basis),
                    Source::Universal(_) => Vec::new(),
                };
                let bases = points::sample(self.definition, count, on_locus, &self.options)?;
                bases.into_iter().map(|basis| (values(&basis), basis)).collect::<Vec<_>>()
            }
        };
        let follows = |parameter: &Parameter| match (&self.source, parameter) {
            (Source::Universal(completion), Parameter::Coordinate(c)) => completion.is_removed(*c),
            (Source::Own(family), _) => {
                family.remaining.iter().all(|&place| family.parameters[place] != *parameter)
            }
            _ => false,
        };
        let fibre = |(own_values, basis)| {
            let mut fibre = self.fibre(own_values, basis)?;
            fibre.computed =
                fibre.point.iter().filter(|(parameter, _)| follows(parameter)).cloned().collect();
            Ok(fibre)
        };
        members.into_iter().map(fibre).collect()
    }

    fn fibre(&self, mut point: Assignment, basis: Prebasis<Scalar>) -> Result<Fibre, FamilyError> {
        self.options.limits.check()?;
        let (field, o) = (&self.definition.field, &self.definition.order_ideal);
        let is_filtered = basis.is_degree_filtered();
        let generator_degrees = if is_filtered {
            graded::generator_degrees(field, &basis.degree_forms(field))
        } else {
            let options = CheckOptions {
                evidence: Evidence::Verdicts,
                limits: self.options.limits.clone(),
                ..CheckOptions::default()
            };
            Witness::of_check(&Check::of_border_basis(field, &self.definition.variables, &basis, &options)?)
                .generator_degrees
        };
        let tangent_space = match is_filtered {
            false => None,
            true if generator_degrees.len() == o.variable_count() => {
                Some(geometry::strict_locus(o, &generator_degrees))
            }
            true => geometry::tangent_spaces(field, &basis, &self.options.limits)?,
        };
        let equation_values = self.locus().filter(|_| is_filtered).map(|locus| {
            let value = |(place, parameter): (usize, &Parameter)| match parameter {
                Parameter::Coordinate(c) => basis.coefficient(*c).cloned().unwrap_or(Scalar::ZERO),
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
        let named: rustc_hash::FxHashSet<_> = point.iter().map(|(parameter, _)| parameter.clone()).collect();
        point.extend(coordinates_of(&basis).into_iter().filter(|(parameter, _)| !named.contains(parameter)));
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
