//! A family with symbolic parameters.

use super::elimination::{Eliminated, Problem, Step};
use super::relations::{check_size, generic_prebasis, relations};
use super::{
    Assignment, Components, Definition, FamilyError, Options, Parameter, Scheme, Smallest, geometry, own,
    shapes, smallest,
};
use crate::algebra::{BaseField, ParameterRing, Scalar, SparsePolynomial};
use crate::border::Prebasis;
use crate::property::Property;
use crate::variety::Point;

/// A border prebasis over a parameter ring, with the relations that make it a border basis.
///
/// Every [`SparsePolynomial`] that belongs to a family numbers its indeterminates by `parameters`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Family {
    /// What the family was built from.
    pub definition: Definition,
    /// Which coordinates it has.
    pub scheme: Scheme,
    /// All parameters, the removed ones too.
    pub parameters: Vec<Parameter>,
    /// The places in `parameters` of those that remain, ascending.
    pub remaining: Vec<usize>,
    /// The place of each removed parameter, ascending, with its value in the remaining ones.
    pub substitutions: Vec<(usize, SparsePolynomial)>,
    /// The equations of the scheme in the remaining parameters. For a user's own family these are its
    /// constraints, followed by the conditions under which it is a degree-filtered border basis.
    pub relations: Vec<SparsePolynomial>,
    /// How many of `relations` are the user's constraints.
    pub constraint_count: usize,
    /// The g_j, in the remaining parameters.
    pub prebasis: Prebasis<SparsePolynomial>,
    /// The dimension of the scheme, if it was shown to be an affine space. Relations may be left even so,
    /// where the substitutions that remove them are too long to write.
    pub affine_space: Option<usize>,
    /// The dimension of the scheme, if it is known.
    pub dimension: Option<usize>,
    /// What [`Options::smallest`] has found.
    pub smallest: Option<Smallest>,
    /// For a user's own family: sentences on how it was read, where its conditions depend on that.
    pub caveats: Vec<String>,
    /// Its irreducible components, if they were asked for.
    pub(crate) components: Option<Box<Components>>,
    /// Whether it is a [`Slice`](super::Slice), which `definition` does not show.
    pub(crate) is_slice: bool,
    /// The inequations of a slice: of each list, not all polynomials vanish on a member.
    pub(crate) excluded: Vec<Vec<SparsePolynomial>>,
    /// The substitutions in the order in which they were made.
    pub(super) steps: Vec<Step>,
    /// Of a slice: no component has a lower dimension, by a theorem on the whole family.
    pub(super) least_in_slice: usize,
    /// See [`Self::moduli`].
    pub(super) is_moduli: bool,
}

impl Family {
    /// The universal family of `options.scheme`, or the user's own family. Of that, the homogeneous scheme
    /// asks for the degree forms.
    ///
    /// ```
    /// use borderlocus::border::OrderIdeal;
    /// use borderlocus::family::{Definition, Family, Options};
    ///
    /// let square = Definition::universal(OrderIdeal::boxed(&[2, 2])?);
    /// assert_eq!(Family::new(&square, &Options::default())?.affine_space, Some(8));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(definition: &Definition, options: &Options) -> Result<Self, FamilyError> {
        definition.validate()?;
        match &definition.own {
            Some(own) => own::build(definition, own, options),
            None if options.smallest => smallest::family(definition, options),
            None => Self::universal(definition, options),
        }
    }

    pub(super) fn universal(definition: &Definition, options: &Options) -> Result<Self, FamilyError> {
        let (Definition { field, order_ideal, keep, .. }, scheme) = (definition, options.scheme);
        check_size(order_ideal, scheme, options.max_terms)?;
        let coordinates = scheme.coordinates(order_ideal);
        let prebasis = generic_prebasis(field, order_ideal, &coordinates);
        let problem =
            Problem { field, order_ideal, scheme, coordinates: &coordinates, keep, limits: &options.limits };
        let Eliminated { steps, values, relations, affine_space } =
            problem.eliminate(relations(field, &prebasis, &options.limits)?, options.elimination)?;
        options.limits.check()?;
        let generic = Self {
            definition: definition.clone(),
            scheme,
            remaining: (0..coordinates.len()).collect(),
            parameters: coordinates.into_iter().map(Parameter::Coordinate).collect(),
            substitutions: Vec::new(),
            relations,
            constraint_count: 0,
            prebasis,
            affine_space,
            dimension: affine_space.or(geometry::planar_dimension(order_ideal, scheme)),
            smallest: None,
            caveats: Vec::new(),
            components: None,
            is_slice: false,
            least_in_slice: 0,
            excluded: Vec::new(),
            steps,
            is_moduli: true,
        };
        Ok(if generic.steps.is_empty() { generic } else { generic.with_values(values) })
    }

    /// A family whose coefficients are single parameters, with these values for those that are removed.
    pub(super) fn with_values(self, values: Vec<Option<SparsePolynomial>>) -> Self {
        let value = |c: &SparsePolynomial| values[c.occurrences()[0] as usize].as_ref().unwrap_or(c).clone();
        Self {
            prebasis: self.prebasis.map(&ParameterRing(&self.definition.field), value),
            remaining: (0..values.len()).filter(|&place| values[place].is_none()).collect(),
            substitutions: values
                .into_iter()
                .enumerate()
                .filter_map(|(place, f)| Some((place, f?)))
                .collect(),
            ..self
        }
    }

    /// The border basis scheme that the parameters are coordinates on, unless they only map to it. On the scheme
    /// itself every border basis is a member, the coefficients are integer polynomials, and the theorems apply.
    pub(crate) fn moduli(&self) -> Option<Scheme> {
        self.is_moduli.then_some(self.scheme)
    }

    /// The border basis scheme that it is, or is a slice of.
    pub(crate) fn ambient(&self) -> Option<Scheme> {
        self.definition.own.is_none().then_some(self.scheme)
    }

    /// Whether the parameters are themselves coefficients c\[i,j\] on the scheme.
    pub(crate) fn is_in_coefficients(&self) -> bool {
        self.is_moduli && self.smallest.is_none()
    }

    /// The prebasis before any substitution, in which each coefficient on a scheme is a single parameter.
    pub(crate) fn unsubstituted(&self) -> Prebasis<SparsePolynomial> {
        let Definition { field, order_ideal: o, .. } = &self.definition;
        self.moduli().map_or_else(
            || self.prebasis.clone(),
            |scheme| generic_prebasis(field, o, &scheme.coordinates(o)),
        )
    }

    /// The dimension of the base, where a theorem on the plane shows it to be smooth and irreducible.
    pub(super) fn planar_dimension(&self) -> Option<usize> {
        geometry::planar_dimension(&self.definition.order_ideal, self.moduli()?)
    }

    /// A lower bound on the dimension of every component of the base.
    pub(super) fn least_dimension(&self) -> usize {
        let of_scheme = || Some(geometry::least_dimension(&self.definition.order_ideal, self.moduli()?));
        let by_krull = self.remaining.len().saturating_sub(self.relations.len());
        self.planar_dimension().or_else(of_scheme).unwrap_or(self.least_in_slice).max(by_krull)
    }

    /// The dimensions of the components of a failing locus in all charts of the scheme together, descending, if a theorem
    /// gives them.
    pub(super) fn failing_dimensions(&self, property: Property) -> Option<Vec<usize>> {
        let (whole, shapes) = shapes::of_locus(&self.definition.order_ideal, self.moduli()?, property)?;
        Some(shapes.iter().map(|shape| whole - shape.codimension).collect())
    }

    /// The named values and the prebasis at a point over `field`, which may extend that of the family. The point
    /// gives the remaining parameters.
    pub(super) fn member(&self, field: &BaseField, point: &[Scalar]) -> (Assignment, Prebasis<Scalar>) {
        let names = self.remaining.iter().map(|&place| self.parameters[place].clone());
        let values = self.all_values(field, point);
        (names.zip(point.iter().cloned()).collect(), self.prebasis.map(field, |c| c.evaluate(field, &values)))
    }

    /// The values of the remaining parameters of a universal family at a border basis.
    pub(super) fn remaining_values(&self, field: &BaseField, basis: &Prebasis<Scalar>) -> Assignment {
        let coefficient = |parameter: &Parameter| match parameter {
            Parameter::Coordinate(c) => basis.value(*c),
            Parameter::Named(_) => Scalar::ZERO,
        };
        let mut values: Vec<_> = self.parameters.iter().map(coefficient).collect();
        for (place, f) in self.smallest.iter().flat_map(|smallest| &smallest.new_coordinates) {
            values[*place] = f.evaluate(field, &values);
        }
        self.remaining.iter().map(|&place| (self.parameters[place].clone(), values[place].clone())).collect()
    }

    /// Those values as a point.
    pub(super) fn point_of(&self, field: &BaseField, basis: &Prebasis<Scalar>) -> Point {
        Point::rational(
            field,
            self.remaining_values(field, basis).into_iter().map(|(_, value)| value).collect(),
        )
    }

    /// The names of [`Self::parameters`], as `c[4,1]`.
    pub fn parameter_names(&self) -> Vec<String> {
        let name = |parameter: &Parameter| {
            let mut name = String::with_capacity("c[100,100]".len());
            parameter.push_name(&mut name);
            name
        };
        self.parameters.iter().map(name).collect()
    }
}
