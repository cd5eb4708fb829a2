//! The data of a separator and of a tangent space.

use schemars::JsonSchema;
use serde::Serialize;

use crate::ideal::{Check, Separator, TangentSpace};

/// A polynomial f outside I, with M f in I, whose multiples all have normal forms below the top degree.
#[derive(Serialize, JsonSchema)]
pub(super) struct SeparatorData {
    /// The number of the component with the maximal ideal M.
    component: usize,
    /// The normal form f.
    #[schemars(extend("x-in" = "K[x]"))]
    polynomial: String,
    /// Its degree.
    degree: usize,
}

/// The tangent space Hom(I, P/I) to the Hilbert scheme.
#[derive(Serialize, JsonSchema)]
pub(super) struct TangentData {
    /// Its dimension.
    tangent_dimension: usize,
    /// The degrees in which it is not zero; null unless I is homogeneous.
    degrees: Option<Vec<TangentDegree>>,
    /// Whether all tangents of negative degree are translations; null unless I is homogeneous.
    trivial_negative_tangents: Option<bool>,
}

/// One degree of a graded tangent space.
#[derive(Serialize, JsonSchema)]
struct TangentDegree {
    /// The degree.
    degree: isize,
    /// The dimension there.
    dimension: usize,
}

pub(super) fn tangents(space: &TangentSpace) -> TangentData {
    let (grading, entry) =
        (space.grading.as_ref(), |&(degree, dimension)| TangentDegree { degree, dimension });
    TangentData {
        tangent_dimension: space.dimension,
        degrees: grading.map(|grading| grading.degrees.iter().map(entry).collect()),
        trivial_negative_tangents: grading.map(|grading| grading.has_trivial_negative_tangents()),
    }
}

pub(super) fn separator(check: &Check, separator: &Separator) -> SeparatorData {
    SeparatorData {
        component: separator.component + 1,
        polynomial: separator.polynomial.show(&check.field, &check.variables),
        degree: separator.polynomial.degree().unwrap_or(0),
    }
}
