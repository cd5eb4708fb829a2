//! The data of the components of a locus.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::example::ExampleData;
use super::locus::AlgebraicPoint;
use super::spelling::{self, Point};
use crate::algebra::SparsePolynomial;
use crate::family::{Component, Components, GeneralMember, Remainder};
use crate::report::narrative::in_words;
use crate::report::speller::Speller;

/// The keys that `--components` adds.
#[derive(Serialize, JsonSchema)]
pub(super) struct ComponentsData {
    /// The irreducible components over the base field, by descending dimension; null if a limit was reached.
    components: Option<Vec<ComponentData>>,
    /// What was found before that limit.
    #[serde(skip_serializing_if = "Option::is_none")]
    partial_components: Option<PartialData>,
    /// Only for the scheme itself, once its components are known.
    #[serde(skip_serializing_if = "Option::is_none")]
    singular_locus: Option<SingularData>,
}

/// The points at which the scheme of the relations or constraints is not smooth.
#[derive(Serialize, JsonSchema)]
struct SingularData {
    /// Its irreducible components, by descending dimension: none if the scheme is smooth, and null past a limit.
    components: Option<Vec<ComponentData>>,
    /// That limit, or null.
    limit: Option<String>,
}

#[derive(Serialize, JsonSchema)]
struct PartialData {
    /// Each of these is proved to be a component.
    found: Vec<ComponentData>,
    /// Sets, perhaps empty, that hold the general points of all other components.
    left: Vec<RemainderData>,
    limit: String,
}

/// The points at which all `equations` vanish and, for each list in `excluded`, not all of its polynomials do, are a
/// dense open part of the component.
#[derive(Serialize, JsonSchema)]
struct ComponentData {
    /// In the space of the parameters.
    dimension: usize,
    /// That of its preimage in the scheme that was asked about; null if it is not proved.
    dimension_in_scheme: Option<usize>,
    /// The dimension of the whole family less this one; null if that is unknown.
    codimension: Option<usize>,
    /// What the schemes of a dense part of it consist of, in words, where a theorem tells.
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    /// They end with the relations of the family. Null past a limit; `piece` or `description` then tells what it is.
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Option<Vec<String>>,
    #[schemars(extend("x-in" = "K[c]"))]
    excluded: Vec<Vec<String>>,
    /// Generators of its prime ideal in the ring of the parameters; null past a limit.
    #[schemars(extend("x-in" = "K[c]"))]
    ideal: Option<Vec<String>>,
    /// For a divisor of the strict-ci locus of border bases: its multiplicity in the scheme of the whole Fitting ideal.
    /// Null otherwise, and where it was not proved.
    multiplicity: Option<usize>,
    /// In a singular locus, if it was found: the dimension of the tangent space of the scheme at its general point.
    #[serde(skip_serializing_if = "Option::is_none")]
    tangent_dimension: Option<usize>,
    /// The degree of the obstruction that it is, where a theorem says that those are the components.
    piece: Option<usize>,
    /// A point of the open part that lies on no other component that was found; null if none over the base field is known.
    witness: Option<Point>,
    /// Such a point over an extension.
    #[serde(skip_serializing_if = "Option::is_none")]
    algebraic_witness: Option<AlgebraicPoint>,
    /// The parameters that are not free on it, as quotients of polynomials in the others; null if none was found.
    parametrisation: Option<IndexMap<String, QuotientData>>,
    /// Whether it stays irreducible over the algebraic closure; null if unknown.
    absolutely_irreducible: Option<bool>,
    general_member: Option<GeneralData>,
    /// The non-zero graded Betti numbers of P/DF(I) for the general member, as [i, j, number]; null past a limit.
    betti: Option<Vec<Vec<usize>>>,
    /// Whether that table is proved. If not, it is the smallest among some random members.
    betti_proved: bool,
    /// It lies on no other component that was found, and has the degrees of the general member.
    #[serde(flatten)]
    example: ExampleData,
}

#[derive(Serialize, JsonSchema)]
struct QuotientData {
    #[schemars(extend("x-in" = "K[c]"))]
    numerator: String,
    #[schemars(extend("x-in" = "K[c]"))]
    denominator: String,
}

#[derive(Serialize, JsonSchema)]
struct GeneralData {
    /// The degrees of the minimal generators of DF(I).
    generator_degrees: Vec<usize>,
    /// The degrees of a basis of the socle of P/DF(I).
    socle_degrees: Vec<usize>,
    /// The lengths of the points over the algebraic closure, at the most general of some random members. For a
    /// strict property of a universal family, these have the degree forms of the witness.
    local_lengths: Option<Vec<usize>>,
    /// Whether the degrees are proved. If not, they too come from random members.
    proved: bool,
}

#[derive(Serialize, JsonSchema)]
struct RemainderData {
    /// Null if this is all of the locus.
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Option<Vec<String>>,
    #[schemars(extend("x-in" = "K[c]"))]
    excluded: Vec<Vec<String>>,
    /// A component whose general point lies here has at least this dimension.
    least_dimension: usize,
    /// The set has at most this dimension.
    most_dimension: usize,
}

impl ComponentsData {
    pub fn new(components: &Components, relations: &[SparsePolynomial], speller: Speller) -> Self {
        let equations =
            |own: &Option<Vec<_>>| own.as_ref().map(|own| speller.polynomials(own.iter().chain(relations)));
        let excluded =
            |systems: &[Vec<_>]| systems.iter().map(|system| speller.polynomials(system)).collect();
        let quotient = |(place, numerator, denominator): &(usize, _, _)| {
            let (numerator, denominator) = (speller.polynomial(numerator), speller.polynomial(denominator));
            (speller.parameters[*place].clone(), QuotientData { numerator, denominator })
        };
        let general = |GeneralMember {
                           generator_degrees, socle_degrees, local_lengths, is_proved, ..
                       }| {
            GeneralData { generator_degrees, socle_degrees, local_lengths, proved: is_proved }
        };
        let component = |component: &Component| ComponentData {
            dimension: component.dimension,
            dimension_in_scheme: component.dimension_in_scheme,
            example: ExampleData::new(component.example.as_ref(), speller.variables),
            codimension: components.family_dimension.map(|whole| whole - component.dimension),
            description: component.shape.as_ref().map(in_words),
            equations: equations(&component.equations),
            excluded: excluded(&component.excluded),
            ideal: component.ideal.as_ref().map(|ideal| speller.polynomials(ideal)),
            multiplicity: component.multiplicity,
            tangent_dimension: component.tangent_dimension,
            piece: component.piece,
            witness: spelling::rational(speller.field, &component.witness),
            algebraic_witness: AlgebraicPoint::new(speller.field, &component.witness),
            parametrisation: component
                .parametrisation
                .as_ref()
                .map(|formulas| formulas.iter().map(quotient).collect()),
            absolutely_irreducible: component.is_absolutely_irreducible,
            general_member: component.general_member.clone().map(general),
            betti: component.betti.as_ref().map(|betti| super::invariants::betti(&betti.table)),
            betti_proved: component.betti.as_ref().is_some_and(|betti| betti.is_proved),
        };
        let remainder = |rest: &Remainder| RemainderData {
            equations: equations(&rest.equations),
            excluded: excluded(&rest.excluded),
            least_dimension: rest.least_dimension,
            most_dimension: rest.most_dimension,
        };
        let found = components.found.iter().map(component).collect();
        let Some(limit) = &components.limit else {
            let singular_locus = components.singular.as_ref().map(|singular| SingularData {
                components: Self::new(singular, relations, speller).components,
                limit: singular.limit.as_ref().map(ToString::to_string),
            });
            return Self { components: Some(found), partial_components: None, singular_locus };
        };
        let left = components.rest.iter().map(remainder).collect();
        Self {
            components: None,
            partial_components: Some(PartialData { found, left, limit: limit.to_string() }),
            singular_locus: None,
        }
    }
}
