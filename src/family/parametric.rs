//! A family as a researcher writes it: generators or points that depend on parameters.

use super::{Definition, Family, FamilyError, Options, Parameter, Slice};
use crate::algebra::{BaseField, Nested, ParameterRing, Polynomial, Scalar, SparsePolynomial, Term};
use crate::border::Prebasis;
use crate::ideal::{Action, InverseSystem};
use crate::limits::{LimitReached, Limits, MAX_VARIABLES};
use crate::variety::{Point, Space};

/// The most parameters of a family that is split into strata. Every term stores an exponent for each, and far fewer
/// already make a Groebner basis hopeless unless they are bound by nothing.
const MAX_STRATA_PARAMETERS: usize = 200;

/// Any family that can be split into strata.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyFamily {
    /// Border bases for one order ideal: the universal family, or one in a user's own parameters.
    Border(Definition),
    /// Generators or points, with no order ideal.
    Parametric(Parametric),
    /// Those border bases of one of the first kind that meet some constraints.
    Slice(Slice),
}

impl AnyFamily {
    /// Its name and its description, in the user's words.
    pub(crate) fn title(&self) -> (&Option<String>, &Option<String>) {
        let (Self::Border(Definition { name, description, .. })
        | Self::Slice(Slice { definition: Definition { name, description, .. }, .. })
        | Self::Parametric(Parametric { name, description, .. })) = self;
        (name, description)
    }

    /// The field and the variables of its ideals.
    pub(crate) fn ring(&self) -> (&BaseField, &[String]) {
        let (Self::Border(Definition { field, variables, .. })
        | Self::Slice(Slice { definition: Definition { field, variables, .. }, .. })
        | Self::Parametric(Parametric { field, variables, .. })) = self;
        (field, variables)
    }

    /// The family of border bases that it is, or is a slice of.
    pub(crate) fn definition(&self) -> Option<&Definition> {
        match self {
            Self::Border(definition) | Self::Slice(Slice { definition, .. }) => Some(definition),
            Self::Parametric(_) => None,
        }
    }

    /// The same family by generators. One of border bases gives its border polynomials, in the parameters that remain.
    pub fn to_parametric(&self, options: &Options) -> Result<Parametric, FamilyError> {
        match self {
            Self::Parametric(family) => family.validate().map(|()| family.clone()),
            Self::Slice(slice) => {
                Ok(Parametric::of_border_bases(&slice.family(options)?, &options.limits)?.0)
            }
            Self::Border(definition) => {
                Ok(Parametric::of_border_bases(&Family::new(definition, options)?, &options.limits)?.0)
            }
        }
    }
}

impl Parametric {
    /// The border polynomials as generators in the parameters that remain, and the border basis in those.
    pub(super) fn of_border_bases(
        family: &Family,
        limits: &Limits,
    ) -> Result<(Self, Prebasis<Polynomial>), FamilyError> {
        let definition @ Definition { field, order_ideal: o, .. } = &family.definition;
        let count = family.remaining.len();
        LimitReached::check("the number of parameters to split by", count, MAX_STRATA_PARAMETERS)?;
        let in_remaining = |list: &[SparsePolynomial]| family.coordinates().dense(list, limits);
        let mut generators = Vec::new();
        for j in 0..o.border().len() {
            let (terms, coefficients): (Vec<_>, Vec<_>) =
                family.prebasis.polynomial(&ParameterRing(field), j).terms().iter().cloned().unzip();
            generators.push(Polynomial::flattened(
                field,
                &terms.into_iter().zip(in_remaining(&coefficients)?).collect::<Nested>(),
            ));
        }
        let prebasis = family.dense_prebasis(limits)?;
        let parametric = Self {
            name: definition.name.clone(),
            description: definition.description.clone(),
            field: field.clone(),
            variables: definition.variables.clone(),
            parameters: family.remaining.iter().map(|&place| family.parameters[place].to_string()).collect(),
            members: Members::Generators(generators),
            constraints: in_remaining(&family.relations)?,
            denominators: Vec::new(),
            excluded: family.dense_excluded(limits)?,
            is_intersection: false,
        };
        Ok((parametric, prebasis))
    }
}

/// Ideals that depend on parameters. They need not have one length, nor be zero-dimensional.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parametric {
    /// A title, in the user's words.
    pub name: Option<String>,
    /// Remarks, in the user's words.
    pub description: Option<String>,
    /// The base field, which has no parameters itself.
    pub field: BaseField,
    /// The names of x_1, ..., x_n.
    pub variables: Vec<String>,
    /// The names of the parameters.
    pub parameters: Vec<String>,
    /// The ideal at given values of the parameters.
    pub members: Members,
    /// Polynomials in the parameters that vanish on the family.
    pub constraints: Vec<Polynomial>,
    /// The polynomials in the parameters that were divided by. Their zeros are no points of the family.
    pub denominators: Vec<Polynomial>,
    /// The inequations: at a point of the family, of each list not all polynomials vanish.
    pub excluded: Vec<Vec<Polynomial>>,
    /// Whether ideals were intersected while the parameters had no values, so that only the general fibre is meant.
    pub(crate) is_intersection: bool,
}

/// The ways to give the ideals of a [`Parametric`] family.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Members {
    /// Generators with their denominators cleared, as polynomials in the variables followed by the parameters.
    Generators(Vec<Polynomial>),
    /// The vanishing ideal of these points. Where some of them meet, they count once.
    Points(Vec<MovingPoint>),
    /// The annihilator of dual generators with their denominators cleared. Where all are zero, that is the unit ideal.
    InverseSystem(InverseSystem),
}

impl Members {
    /// The generators or the dual generators; none for points.
    fn polynomials(&self) -> &[Polynomial] {
        match self {
            Self::Generators(generators) | Self::InverseSystem(InverseSystem { generators, .. }) => {
                generators
            }
            Self::Points(_) => &[],
        }
    }

    fn points(&self) -> &[MovingPoint] {
        if let Self::Points(points) = self { points } else { &[] }
    }
}

/// A point whose coordinates are quotients of polynomials in the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MovingPoint {
    /// One for each variable.
    pub numerators: Vec<Polynomial>,
    /// Their common denominator. Its zeros are no points of the family.
    pub denominator: Polynomial,
}

impl MovingPoint {
    /// Each coordinate as a numerator, with the denominator unless that was shown to divide it.
    pub(crate) fn coordinates(
        &self,
        field: &BaseField,
    ) -> impl Iterator<Item = (Polynomial, Option<&Polynomial>)> {
        self.numerators.iter().map(move |f| {
            match f.exact_quotient(field, &self.denominator, &Limits::default()) {
                Ok(Some(whole)) => (whole, None),
                _ => (f.clone(), Some(&self.denominator)),
            }
        })
    }
}

impl Parametric {
    /// The family of these members, with no constraint.
    pub fn new(field: BaseField, variables: Vec<String>, parameters: Vec<String>, members: Members) -> Self {
        let (constraints, denominators) = (Vec::new(), Vec::new());
        Self {
            name: None,
            description: None,
            field,
            variables,
            parameters,
            members,
            constraints,
            denominators,
            excluded: Vec::new(),
            is_intersection: false,
        }
    }

    /// The fields are public, so a program may have set ones that do not fit together.
    pub fn validate(&self) -> Result<(), FamilyError> {
        FamilyError::check_field(&self.field)?;
        let (n, count) = (self.variables.len(), self.parameters.len());

        let fits = |MovingPoint { numerators, denominator }: &MovingPoint| {
            numerators.len() == n && numerators.iter().chain([denominator]).all(|f| f.has_width(count))
        };
        let members_fit = self.members.points().iter().all(fits)
            && self.members.polynomials().iter().all(|f| f.has_width(n + count));
        let mut of_base =
            self.constraints.iter().chain(&self.denominators).chain(self.excluded.iter().flatten());
        let base_fits = of_base.all(|f| f.has_width(count));
        LimitReached::check("the number of variables", n, MAX_VARIABLES)?;
        if self.all_denominators().iter().any(Polynomial::is_zero) {
            return Err(FamilyError::ZeroDenominator("0".to_owned()));
        }
        if n == 0 || !members_fit || !base_fits {
            return Err(FamilyError::Names);
        }
        Ok(self.inverse_system().map_or(Ok(()), |system| system.validate(&self.field, n))?)
    }

    /// Takes the generators for dual generators with this action. Points stay as they are.
    pub(crate) fn dualise(&mut self, action: Action) {
        if !matches!(self.members, Members::Points(_)) {
            self.members =
                Members::InverseSystem(InverseSystem::new(self.members.polynomials().to_vec(), action));
        }
    }

    pub(crate) fn inverse_system(&self) -> Option<&InverseSystem> {
        if let Members::InverseSystem(system) = &self.members { Some(system) } else { None }
    }

    pub(crate) fn space<'a>(&'a self, limits: &'a Limits) -> Space<'a> {
        Space { field: &self.field, count: self.parameters.len(), limits }
    }

    /// The generators or the dual generators as polynomials in the variables; none for points.
    pub(crate) fn nested_generators(&self) -> Vec<Nested> {
        self.members.polynomials().iter().map(|g| g.nested(&self.field, self.variables.len())).collect()
    }

    /// For an inverse system: ideals J and L such that J : L, after the values of the parameters are put in, is the
    /// fibre. J has the powers x_k^(d+1), and L the dual generators with each exponent e replaced by d - e.
    pub(crate) fn linkage(&self) -> Option<[Vec<Nested>; 2]> {
        let (n, one) = (self.variables.len(), Polynomial::constant(self.parameters.len(), Scalar::ONE));
        let dual = self.inverse_system()?.contracted(&self.field, n);
        let d = dual.iter().flatten().flat_map(|(t, _)| t.exponents()).copied().max().unwrap_or(0);
        let powers = (0..n).map(|k| vec![(Term::one(n).with_exponent(k, d + 1), one.clone())]);
        let reflected = |(t, c): (Term, _)| (Term::new(t.exponents().iter().map(|e| d - e)), c);
        Some([
            powers.collect(),
            dual.into_iter().map(|f| f.into_iter().rev().map(reflected).collect()).collect(),
        ])
    }

    /// Ideals whose intersection, after the values of the parameters are put in, is the fibre. An inverse system has a
    /// [linkage](Self::linkage) instead.
    pub(crate) fn intersected_ideals(&self) -> Vec<Vec<Nested>> {
        let Members::Points(points) = &self.members else { return vec![self.nested_generators()] };
        let one = Term::one(self.variables.len());
        let ideal = |MovingPoint { numerators, denominator }: &MovingPoint| {
            let linear = |(k, f): (usize, &Polynomial)| {
                vec![(one.times_variable(k), denominator.clone()), (one.clone(), f.neg(&self.field))]
            };
            numerators.iter().enumerate().map(linear).collect()
        };
        points.iter().map(ideal).collect()
    }

    pub(super) fn all_denominators(&self) -> Vec<Polynomial> {
        let points = self.members.points();
        self.denominators.iter().chain(points.iter().map(|point| &point.denominator)).cloned().collect()
    }

    /// Whether no denominator is zero at a point, and it meets the inequations.
    pub(super) fn admits(&self, point: &Point) -> bool {
        self.all_denominators().iter().all(|f| !point.value(f).is_zero())
            && !self.excluded.iter().any(|system| point.satisfies(system))
    }

    pub(crate) fn named_parameters(&self) -> Vec<Parameter> {
        self.parameters.iter().cloned().map(Parameter::Named).collect()
    }

    pub(super) fn unused_name(&self) -> String {
        self.field.unused_name(&[&self.variables[..], &self.parameters].concat())
    }
}
