//! The data of the members of a family.

use schemars::JsonSchema;
use serde::Serialize;

use super::family::{DefinitionData, Title};
use super::locus::DimensionsData;
use super::spelling::{self, Point};
use super::strata::{ParametricData, fibre_name};
use crate::algebra::BaseField;
use crate::family::{
    AnyFamily, AnyMember, AnyTable, FibreType, FlatLimit, InScheme, Member, MemberFibre, MemberRow, Slice,
};
use crate::report::check::{self, CheckData};
use crate::report::speller::Speller;

/// The ideal at a point of a family, or its flat limit there.
#[derive(Serialize, JsonSchema)]
pub struct MemberData {
    #[serde(flatten)]
    scheme: SchemeData,
    #[serde(flatten)]
    title: Title,
    /// `finite`, `empty` or `infinite`. Only a finite one has the keys of `check`. Absent for a border basis.
    #[serde(skip_serializing_if = "Option::is_none")]
    fibre: Option<&'static str>,
    /// The dimension of an infinite one.
    #[serde(skip_serializing_if = "Option::is_none")]
    dimension: Option<usize>,
    /// The value of each named parameter, and then for a border basis every non-zero coordinate.
    point: Point,
    /// The free parameters that were not given, with the values chosen for them.
    #[schemars(extend("x-in" = "K"))]
    chosen: Point,
    /// For a border basis: the parameters that follow from the others, where they are not zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-in" = "K"))]
    computed: Option<Point>,
    /// Generators of the ideal; for a border basis, its polynomials.
    #[schemars(extend("x-in" = "K[x]"))]
    ideal: Vec<String>,
    #[serde(flatten)]
    in_scheme: Option<InSchemeData>,
    /// With `--limit`, where the other keys describe the limit: how it compares with the family.
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<LimitData>,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum SchemeData {
    Finite(Box<CheckData>),
    Other { schema: u32, field: String, variables: Vec<String> },
}

#[derive(Serialize, JsonSchema)]
struct InSchemeData {
    /// For a border basis: the degrees of the minimal generators of DF(I), ascending.
    degree_form_generator_degrees: Vec<usize>,
    /// The dimension of the tangent space of the degree-filtered scheme at the point, and of the homogeneous scheme
    /// at its degree forms; null if too large to compute.
    tangent_space: Option<DimensionsData>,
    /// The equations of the failing locus, if they are short.
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Option<Vec<String>>,
    /// Their values at the point.
    #[schemars(extend("x-in" = "K"))]
    equation_values: Option<Vec<String>>,
}

impl InSchemeData {
    fn new(InScheme { fibre, locus }: &InScheme, field: &BaseField) -> Self {
        Self {
            degree_form_generator_degrees: fibre.generator_degrees.clone(),
            tangent_space: fibre.tangent_space.map(Into::into),
            equations: locus.as_ref().map(|locus| {
                Speller::of_border_bases(&locus.family.definition, &locus.family.parameter_names())
                    .polynomials(locus.equations.iter().flatten().map(|e| &e.polynomial))
            }),
            equation_values: fibre
                .equation_values
                .as_ref()
                .map(|all| all.iter().map(|a| field.show(a)).collect()),
        }
    }
}

#[derive(Serialize, JsonSchema)]
struct LimitData {
    /// Whether the limit is the fibre at the point.
    is_fibre: bool,
    /// What that fibre is: `finite`, `empty` or `infinite`; null where the family has none.
    fibre: Option<&'static str>,
    /// Its length, if it is finite.
    fibre_length: Option<usize>,
    /// Its dimension, if it is infinite.
    #[serde(skip_serializing_if = "Option::is_none")]
    fibre_dimension: Option<usize>,
    /// The length of the general fibre; null if that is infinite.
    generic_length: Option<usize>,
}

fn name(fibre: &MemberFibre) -> &'static str {
    fibre_name(&FibreType::of(fibre, &[]))
}

impl MemberData {
    pub(crate) fn new(
        Member { family, point, chosen, generators, fibre, dimension, limit, in_scheme }: &AnyMember,
    ) -> Self {
        let (field, variables) = family.ring();
        let ring = || SchemeData::Other {
            schema: super::SCHEMA,
            field: field.to_string(),
            variables: variables.to_vec(),
        };
        Self {
            scheme: fibre.check().map_or_else(ring, |found| SchemeData::Finite(Box::new(check::data(found)))),
            title: Title::new(family.title()),
            fibre: in_scheme.is_none().then(|| name(fibre)),
            dimension: *dimension,
            point: spelling::point(field, point),
            chosen: spelling::point(field, chosen),
            computed: in_scheme.as_ref().map(|in_scheme| spelling::point(field, &in_scheme.fibre.computed)),
            ideal: generators.iter().map(|g| g.show(field, variables)).collect(),
            in_scheme: in_scheme.as_ref().map(|in_scheme| InSchemeData::new(in_scheme, field)),
            limit: limit.as_ref().map(|FlatLimit { is_fibre, fibre, fibre_dimension, generic_length }| {
                LimitData {
                    is_fibre: *is_fibre,
                    fibre: fibre.as_ref().map(name),
                    fibre_length: fibre.as_ref().and_then(MemberFibre::check).map(|found| found.length()),
                    fibre_dimension: *fibre_dimension,
                    generic_length: *generic_length,
                }
            }),
        }
    }
}

/// The results for a table or a sample of points of one family.
#[derive(Serialize, JsonSchema)]
pub struct MemberTableData {
    #[serde(flatten)]
    family: AnyFamilyData,
    /// One entry for each point: the document of `specialise --at`, or an `error`.
    rows: Vec<RowData>,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum AnyFamilyData {
    Border(DefinitionData),
    Parametric(ParametricData),
}

#[derive(Serialize, JsonSchema)]
struct RowData {
    /// The line of the point in its file.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    /// Its name in that file.
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    /// Why this row has no result.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(flatten)]
    result: Option<MemberData>,
}

impl MemberTableData {
    pub(crate) fn new(table: &AnyTable) -> Self {
        let family = match &*table.family {
            AnyFamily::Border(definition) | AnyFamily::Slice(Slice { definition, .. }) => {
                AnyFamilyData::Border(DefinitionData::new(definition))
            }
            AnyFamily::Parametric(family) => AnyFamilyData::Parametric(ParametricData::new(family)),
        };
        let row = |(line, label, outcome): &MemberRow<_>| RowData {
            line: *line,
            label: label.clone(),
            error: outcome.as_ref().err().cloned(),
            result: outcome.as_ref().ok().map(MemberData::new),
        };
        Self { family, rows: table.rows.iter().map(row).collect() }
    }
}
