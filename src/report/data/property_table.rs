//! The data of all properties of one family.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::family::Head;
use super::locus::{LocusData, property_locus};
use super::spelling::{self, Point};
use crate::family::{Definition, PropertyTable, Witness};

/// The locus of each property in one family of border bases.
#[derive(Serialize, JsonSchema)]
pub struct PropertyTableData {
    #[serde(flatten)]
    head: Head,
    /// For each property, under a key such as `strict_ci`: the document of its locus; null if a limit left it out.
    loci: IndexMap<&'static str, Option<LocusData>>,
    /// One point for each combination of properties that a search has met.
    points: Vec<PointData>,
    /// The limit that left out loci or points, or null.
    limit: Option<String>,
}

#[derive(Serialize, JsonSchema)]
struct PointData {
    /// The field of its coordinates.
    field: String,
    /// Its non-zero coordinates, or the values of a user's own parameters.
    point: Point,
    /// The verdict on each property, under its key.
    #[serde(flatten)]
    verdicts: IndexMap<&'static str, bool>,
    /// The lengths of the points of its scheme over the algebraic closure.
    local_lengths: Vec<usize>,
}

/// The document of all properties of a family.
pub fn property_table(table: &PropertyTable) -> PropertyTableData {
    let point = |witness: &Witness| PointData {
        field: witness.field.to_string(),
        point: spelling::point(&witness.field, &witness.values),
        verdicts: table
            .loci
            .iter()
            .filter_map(|locus| Some((locus.property.key(), witness.holds(locus.property)?)))
            .collect(),
        local_lengths: witness.local_lengths.clone().unwrap_or_default(),
    };
    let Definition { name, description, field, variables, .. } = &table.loci[0].family.definition;
    let found = table.loci.iter().map(|locus| (locus.property.key(), Some(property_locus(locus))));
    PropertyTableData {
        head: Head::new((name, description), field, variables),
        loci: found.chain(table.undecided.iter().map(|property| (property.key(), None))).collect(),
        limit: table.limit.as_ref().map(ToString::to_string),
        points: table.points.iter().map(point).collect(),
    }
}
