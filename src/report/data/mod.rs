//! Results as data: JSON and YAML. Other programs rely on these keys, so they are only ever added to.
//!
//! A key whose strings are polynomials or numbers says where they lie, by a mark `x-in` in its schema (docs/json.md).

mod components;
mod example;
mod family;
mod invariants;
mod locus;
mod member;
mod property_table;

mod spelling;
mod strata;
mod texts;

use std::io::{self, Write};

use serde::Serialize;

pub use crate::released::locus_data as locus;
pub use crate::released::members::{
    PointTableData, SpecialisationData, member, member_table, point_table, specialisation,
};
pub use family::{FamilyData, family};
pub(super) use invariants::{InvariantsData, coefficient_names};
pub(super) use locus::verdict_name;
pub use locus::{LocusData, property_locus};
pub use member::{MemberData, MemberTableData};
pub use property_table::{PropertyTableData, property_table};
pub(super) use strata::fibre_name;
pub use strata::{StrataData, StrataLocusData, strata, strata_locus};

/// The value of the key `schema` in every document.
pub const SCHEMA: u32 = 1;

/// A document, with the notes on its input if there are any.
#[derive(Serialize)]
pub(super) struct WithReading<'a, T> {
    #[serde(flatten)]
    pub data: T,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub reading: &'a [String],
}

/// Writes a document as indented JSON.
pub fn write_json(out: &mut dyn Write, document: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, document)?;
    out.write_all(b"\n")
}

/// Writes a document as one line of JSON.
pub fn write_json_line(out: &mut dyn Write, document: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(document)?;
    line.push(b'\n');
    out.write_all(&line)
}

/// Writes a document as YAML.
pub fn write_yaml(out: &mut dyn Write, document: &impl Serialize) -> io::Result<()> {
    crate::yaml::write(out, document)
}
