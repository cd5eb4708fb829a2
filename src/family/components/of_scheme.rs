//! The components and the singular locus of the base of a family itself.

use itertools::Itertools;

use super::by_equations::{MOST_PARAMETERS, with_values};
use super::{Component, Components, Decomposed, Failing, Remainder, by_strata};
use crate::algebra::Polynomial;
use crate::family::points::Found;
use crate::family::projection::smoothable_dimension;
use crate::family::strata::Source;
use crate::family::{
    Coordinates, Effort, Family, FamilyError, Options, Parametric, Projection, Scheme, Witness,
};
use crate::limits::{LimitReached, Limits};
use crate::variety::{Branch, Decomposition, Point, Subscheme, Symmetry};

/// The steps for the dimensions of the general tangent spaces on the singular locus: about a second.
const TANGENT_WORK: u64 = 300_000_000;

/// The zeros of the relations of a family, without those of its inequations and denominators.
struct Base<'a> {
    coordinates: Coordinates<'a>,
    relations: Vec<Polynomial>,
    removed: Vec<Vec<Polynomial>>,
    symmetry: Symmetry,
    /// No component has a lower dimension.
    least: usize,
    /// The checked ideal at a point.
    member: &'a dyn Fn(&Point, &Limits) -> Found,
    source: &'a dyn Fn(&Limits) -> Result<Source<'a>, FamilyError>,
}

/// The singular locus of a base with these components.
struct Singular<'a, 'b>(&'a Base<'b>, &'a Components);

impl Family {
    /// Adds the components and the singular locus that `options.components` asks for.
    pub(crate) fn with_components(self, options: &Options) -> Result<Self, FamilyError> {
        if options.components == Effort::None {
            return Ok(self);
        } else if let Some(dimension) = self.planar_dimension().filter(|_| !self.relations.is_empty()) {
            return Ok(Self { components: Some(Box::new(self.smooth_and_irreducible(dimension))), ..self });
        }
        let (coordinates, limits) = (self.coordinates(), &options.limits);
        LimitReached::check(
            "the number of parameters to decompose in",
            self.remaining.len(),
            MOST_PARAMETERS,
        )?;
        let member = |point: &Point, limits: &Limits| {
            let (values, basis) = self.member(point.field(), point.coordinates());
            let witness = match self.scheme {
                Scheme::Homogeneous => Witness::checked(point.field(), basis),
                _ => Witness::examined(point.field(), basis, limits)?,
            };
            Ok(witness.map(|witness| with_values(&self, witness, values)))
        };
        let by_theorem = self.moduli().and_then(|scheme| smoothable_dimension(&self.definition, scheme));
        let base = Base {
            coordinates,
            relations: coordinates.dense(&self.relations, limits)?,
            removed: self.dense_excluded(limits)?,
            symmetry: self.symmetry(limits)?,
            least: by_theorem.unwrap_or(0).max(self.least_dimension()),
            member: &member,
            source: &|limits| Ok(Source::Basis(Parametric::of_border_bases(&self, limits)?.1)),
        };
        let components = base.components(&self.definition.unused_name(), options)?;
        if components.as_ref().is_some_and(|all| all.is_complete() && all.found.is_empty()) {
            return Err(FamilyError::EmptySlice);
        }
        Ok(Self { components: components.map(Box::new), ..self })
    }

    /// What a theorem on the plane says. The relations of a smooth and irreducible scheme generate a prime ideal.
    fn smooth_and_irreducible(&self, dimension: usize) -> Components {
        let whole = Component {
            dimension_in_scheme: Some(dimension),
            is_absolutely_irreducible: Some(true),
            ideal: Some(self.relations.clone()),
            ..Component::new(dimension, Some(Vec::new()), Vec::new())
        };
        let list = |found| Components::complete(found, Some(dimension));
        Components { singular: Some(Box::new(list(Vec::new()))), ..list(vec![whole]) }
    }
}

impl Parametric {
    /// The components and the singular locus of the space of its parameters, as `options.components` asks.
    pub(crate) fn components(&self, options: &Options) -> Result<Option<Components>, FamilyError> {
        let places = &Vec::from_iter(0..self.parameters.len());
        let denominators = self.all_denominators().into_iter().map(|f| vec![f]);
        let base = Base {
            coordinates: Coordinates { field: &self.field, places },
            relations: self.constraints.clone(),
            removed: denominators.chain(self.excluded.clone()).collect(),
            symmetry: Symmetry::default(),
            least: 0,
            member: &|point, limits| by_strata::member(self, point, limits),
            source: &|_| Ok(Source::of_members(self)),
        };
        base.components(&self.unused_name(), options)
    }
}

impl Base<'_> {
    fn components(&self, name: &str, options: &Options) -> Result<Option<Components>, FamilyError> {
        let find = |locus: &dyn Failing| {
            let mut found =
                super::find(locus, None, (self.coordinates, Projection::default()), name, options)?;
            found.iter_mut().try_for_each(|found| found.add_ideals(self.coordinates, &[], None, options))?;
            Ok::<_, FamilyError>(found)
        };
        let Some(mut components) = find(self)? else { return Ok(None) };
        if components.is_complete() && !components.found.is_empty() {
            components.singular = find(&Singular(self, &components))?.map(Box::new);
        }
        let limits = options.limits.with_work(TANGENT_WORK);
        for set in components.singular.iter_mut().flat_map(|singular| &mut singular.found) {
            set.tangent_dimension =
                set.branch.as_ref().and_then(|branch| self.scheme(&limits).tangent_dimension(branch).ok());
        }
        options.limits.check_cancel()?;
        Ok(Some(components))
    }

    fn scheme<'a>(&'a self, limits: &'a Limits) -> Subscheme<'a> {
        Subscheme {
            space: self.coordinates.space(limits),
            equations: &self.relations,
            symmetry: &self.symmetry,
        }
    }

    /// The sets that meet the family. Past a limit, what is not yet known to do so is left over.
    fn meeting(&self, branches: Vec<Branch>, found: Decomposed, limits: &Limits) -> Decomposed {
        let mut found = Decomposed { relations: self.relations.clone(), ..found };
        for branch in branches {
            match branch.lies_in_any(self.coordinates.space(limits), &self.removed) {
                Ok(is_outside) => found.sets.extend((!is_outside).then_some((branch, None))),
                Err(reached) => {
                    found.rest.push(Remainder::anywhere(branch.dimension()));
                    found.limit.get_or_insert(reached);
                }
            }
        }
        found
    }
}

impl Failing for Base<'_> {
    fn decomposed(&self, Options { limits, .. }: &Options) -> Result<Option<Decomposed>, FamilyError> {
        let Decomposition { components, rest, limit } =
            self.coordinates.space(limits).decompose(&[(self.relations.clone(), self.least)], &self.symmetry);
        let rest =
            rest.into_iter().map(|rest| Remainder::of(rest, self.coordinates, &self.relations)).collect();
        let mut found = self.meeting(components, Decomposed { rest, limit, ..Decomposed::default() }, limits);
        let largest = found.sets.first().map(|(branch, _)| branch.dimension());
        found.family_dimension =
            largest.filter(|&largest| found.rest.iter().all(|rest| rest.most_dimension <= largest));
        Ok(Some(found))
    }

    fn member(&self, point: &Point, limits: &Limits) -> Found {
        let is_inside =
            point.satisfies(&self.relations) && !self.removed.iter().any(|system| point.satisfies(system));
        if is_inside { (self.member)(point, limits) } else { Ok(None) }
    }

    fn source(&self, limits: &Limits) -> Result<Source<'_>, FamilyError> {
        (self.source)(limits)
    }
}

impl Failing for Singular<'_, '_> {
    fn decomposed(&self, Options { limits, .. }: &Options) -> Result<Option<Decomposed>, FamilyError> {
        let Self(base, Components { found, family_dimension, .. }) = *self;
        let nothing = Decomposed { family_dimension: *family_dimension, ..Decomposed::default() };
        let components = found.iter().filter_map(|component| component.branch.clone()).collect_vec();
        // The zeros of the relations may have further components, outside the family.
        Ok(Some(match base.scheme(limits).singular_locus(&components, base.removed.is_empty()) {
            Ok(sets) => base.meeting(sets, nothing, limits),
            Err(reached) => Decomposed {
                rest: vec![Remainder::anywhere(found[0].dimension)],
                limit: Some(reached),
                ..nothing
            },
        }))
    }

    fn member(&self, point: &Point, limits: &Limits) -> Found {
        Failing::member(self.0, point, limits)
    }

    fn source(&self, limits: &Limits) -> Result<Source<'_>, FamilyError> {
        Failing::source(self.0, limits)
    }
}
