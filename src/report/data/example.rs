//! The data of the member that stands for a component or a stratum.

use schemars::JsonSchema;
use serde::Serialize;

use super::spelling::{self, Point};
use crate::family::Example;

#[derive(Default, Serialize, JsonSchema)]
pub(super) struct ExampleData {
    /// Generators of a simplest member, which was checked exactly; null if none was found. They are minimal for a
    /// homogeneous ideal.
    #[schemars(extend("x-in" = "K[x]", "x-field" = "example_member"))]
    example: Option<Vec<String>>,
    /// What else is known of that member.
    example_member: Option<MemberData>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ExampleMember")]
struct MemberData {
    /// The field of its coefficients: the base field or an extension.
    field: String,
    /// The values of the parameters.
    point: Point,
    /// The degrees of the minimal generators of DF(I).
    generator_degrees: Vec<usize>,
    /// The degrees of a basis of the socle of P/DF(I).
    socle_degrees: Vec<usize>,
    /// The lengths of its points over the algebraic closure; null where only its degree forms matter.
    local_lengths: Option<Vec<usize>>,
}

impl ExampleData {
    pub fn new(example: Option<&Example>, variables: &[String]) -> Self {
        let Some(Example { field, values, generators, generator_degrees, socle_degrees, local_lengths }) =
            example.cloned()
        else {
            return Self::default();
        };
        let point = spelling::point(&field, &values);
        Self {
            example: Some(generators.iter().map(|g| g.show(&field, variables)).collect()),
            example_member: Some(MemberData {
                field: field.to_string(),
                point,
                generator_degrees,
                socle_degrees,
                local_lengths,
            }),
        }
    }
}
