//! The data of a family.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::components::ComponentsData;
use super::spelling;
use super::texts::Texts;
use crate::algebra::{BaseField, ParameterRing, SparsePolynomial};
use crate::border::Prebasis;
use crate::family::{Definition, Family, Scheme};
use crate::report::speller::Speller;

/// The multiplication matrices are written out up to this many entries in all.
const MAX_MATRIX_ENTRIES: usize = 2_000_000;

/// What names a family.
#[derive(Serialize, JsonSchema)]
pub(super) struct Title {
    /// The title from the family file.
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    /// The remarks from the family file.
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
}

impl Title {
    pub fn new((name, description): (&Option<String>, &Option<String>)) -> Self {
        Self { name: name.clone(), description: description.clone() }
    }
}

/// What every document on a family begins with.
#[derive(Serialize, JsonSchema)]
pub(super) struct Head {
    /// The version of this format.
    schema: u32,
    #[serde(flatten)]
    title: Title,
    /// The base field, such as `QQ` or `GF(7)`.
    field: String,
    /// The variables, largest first.
    variables: Vec<String>,
}

impl Head {
    pub fn new(title: (&Option<String>, &Option<String>), field: &BaseField, variables: &[String]) -> Self {
        Self {
            schema: super::SCHEMA,
            title: Title::new(title),
            field: field.to_string(),
            variables: variables.to_vec(),
        }
    }
}

/// What all documents on a family of border bases share.
#[derive(Serialize, JsonSchema)]
pub(super) struct DefinitionData {
    #[serde(flatten)]
    head: Head,
    /// The terms t_i, in numbering order.
    #[schemars(extend("x-in" = "K[x]"))]
    order_ideal: Texts,
    /// The terms b_j, in numbering order.
    #[schemars(extend("x-in" = "K[x]"))]
    border: Texts,
}

impl DefinitionData {
    pub fn new(Definition { name, description, field, variables, order_ideal, .. }: &Definition) -> Self {
        Self {
            head: Head::new((name, description), field, variables),
            order_ideal: spelling::terms(order_ideal.terms(), variables),
            border: spelling::terms(order_ideal.border(), variables),
        }
    }
}

/// What `family` and `locus` documents share.
#[derive(Serialize, JsonSchema)]
pub(super) struct SchemeData {
    #[serde(flatten)]
    definition: DefinitionData,
    /// The number of terms of the order ideal in each degree.
    hilbert_function: Vec<usize>,
    /// The parameters that remain.
    #[schemars(extend("x-in" = "K[c]"))]
    parameters: Texts,
    /// Each removed parameter as a polynomial in those that remain.
    #[schemars(extend("x-in" = "K[c]"))]
    substitutions: IndexMap<String, String>,
    /// Polynomials in the parameters that define the scheme.
    #[schemars(extend("x-in" = "K[c]"))]
    relations: Vec<String>,
    /// In a user's own family: the relations beyond its constraints, which it takes to be a degree-filtered border
    /// basis.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-in" = "K[c]"))]
    conditions: Option<Vec<String>>,
    /// For a slice: how many of the `relations`, from the first, are its equations.
    #[serde(skip_serializing_if = "Option::is_none")]
    slice: Option<usize>,
    /// At a point of the family, of each of these lists not all polynomials vanish.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(extend("x-in" = "K[c]", "default" = []))]
    inequations: Vec<Vec<String>>,
    /// In a user's own family: how it was read, where its conditions depend on that.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(extend("default" = []))]
    caveats: Vec<String>,
    /// The dimension of the scheme if it was shown to be an affine space, and otherwise null.
    affine_space: Option<usize>,
    /// Only with `--smallest`.
    #[serde(skip_serializing_if = "Option::is_none")]
    smallest: Option<SmallestData>,
}

#[derive(Serialize, JsonSchema)]
struct SmallestData {
    /// The inverse of `substitutions`: each parameter that is no c\[i,j\], as a polynomial in those.
    #[schemars(extend("x-in" = "K[c]"))]
    new_coordinates: IndexMap<String, String>,
    /// No presentation of the scheme has fewer parameters than this.
    lower_bound: usize,
    /// Whether `parameters` are that few.
    optimal: bool,
}

impl SchemeData {
    pub fn new(family: &Family, speller: Speller) -> Self {
        let named = |values: &[(usize, SparsePolynomial)]| {
            values
                .iter()
                .map(|(place, f)| (speller.parameters[*place].clone(), speller.polynomial(f)))
                .collect()
        };
        let relations = speller.polynomials(&family.relations);
        Self {
            definition: DefinitionData::new(&family.definition),
            hilbert_function: family.definition.order_ideal.hilbert_function().values().to_vec(),
            parameters: Texts::of(family.remaining.iter(), |text, &place| {
                text.push_str(&speller.parameters[place])
            }),
            substitutions: named(&family.substitutions),
            slice: family.is_slice.then_some(family.constraint_count),
            inequations: family.excluded.iter().map(|system| speller.polynomials(system)).collect(),
            conditions: family.ambient().is_none().then(|| relations[family.constraint_count..].to_vec()),
            relations,
            caveats: family.caveats.clone(),
            affine_space: family.affine_space,
            smallest: family.smallest.as_ref().map(|smallest| SmallestData {
                new_coordinates: named(&smallest.new_coordinates),
                lower_bound: smallest.lower_bound,
                optimal: family.is_optimal(),
            }),
        }
    }
}

pub(super) fn basis(prebasis: &Prebasis<SparsePolynomial>, speller: Speller) -> Texts {
    let polynomials = (0..prebasis.order_ideal().border().len())
        .map(|j| prebasis.polynomial(&ParameterRing(speller.field), j));
    Texts::of(polynomials, |text, g| speller.push_form(text, &g))
}

pub(super) fn scheme_name(scheme: Scheme) -> &'static str {
    match scheme {
        Scheme::Homogeneous => "homogeneous",
        Scheme::DegreeFiltered => "degree-filtered",
        Scheme::Full => "full",
    }
}

/// A family of border bases.
#[derive(Serialize, JsonSchema)]
pub struct FamilyData {
    #[serde(flatten)]
    common: SchemeData,
    /// Which coordinates the family has: `homogeneous`, `degree-filtered` or `full`.
    scheme: &'static str,
    /// The dimension of the scheme; null if it was not proved.
    dimension: Option<usize>,
    /// The border polynomials g_j, in the parameters and the variables.
    #[schemars(extend("x-in" = "K[c,x]"))]
    basis: Texts,
    /// For each variable x, the rows of the matrix whose column i is x t_i; null above two million entries.
    #[schemars(extend("x-in" = "K[c]"))]
    multiplication_matrices: Option<IndexMap<String, Vec<Texts>>>,
    /// Only with `--components`: those of the scheme itself.
    #[serde(flatten)]
    components: Option<ComponentsData>,
}

/// The document of a family.
pub fn family(family: &Family) -> FamilyData {
    let (names, Definition { field, variables, order_ideal: o, .. }) =
        (family.parameter_names(), &family.definition);
    let speller = Speller::of_border_bases(&family.definition, &names);
    let matrix = |(k, x): (usize, &String)| {
        let matrix = family.prebasis.multiplication_matrix(&ParameterRing(field), k);
        (x.clone(), spelling::rows(&matrix, |text, f| speller.push_polynomial(text, f)))
    };
    let small = variables.len() * o.length().pow(2) <= MAX_MATRIX_ENTRIES;
    FamilyData {
        common: SchemeData::new(family, speller),
        scheme: scheme_name(family.scheme),
        dimension: family.dimension.or_else(|| family.components.as_ref()?.family_dimension),
        components: family
            .components
            .as_ref()
            .map(|all| ComponentsData::new(all, &family.relations, speller)),
        basis: basis(&family.prebasis, speller),
        multiplication_matrices: small.then(|| variables.iter().enumerate().map(matrix).collect()),
    }
}
