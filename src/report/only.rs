//! Picks the parts of a report that were asked for.

use std::io;

use itertools::Itertools;
use serde_json::{Map, Value};

use super::document::{Block, Document, Section, Table};
use super::{Format, Part};

/// The keys without which no other can be read, or which say how far it holds.
const CONTEXT: [&str; 12] = [
    "schema",
    "name",
    "field",
    "variables",
    "parameters",
    "property",
    "where",
    "scheme",
    "limit",
    "caveats",
    "notes",
    "reading",
];

fn refusal(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message)
}

fn missing(only: &[Part], present: impl Iterator<Item = Part>, advice: &str) -> io::Error {
    refusal(format!(
        "this report has no part `{}`{advice}; it has {}",
        only.iter().join("` or `"),
        present.unique().join(", ")
    ))
}

/// Refuses parts that no report has in this format.
pub(crate) fn check_format(only: &[Part], format: Format) -> io::Result<()> {
    let is_script = matches!(format, Format::Singular | Format::Macaulay2 | Format::Cocoa);
    let unfit = |part: &Part| match (part, format) {
        (Part::Definitions, _) => {
            (!is_script).then_some("is a part of the scripts: use --format singular, macaulay2 or cocoa")
        }
        _ if is_script => Some("is no part of a script, which has `definitions`"),
        (Part::Picture, Format::Json | Format::Yaml) => {
            Some("is not among the data; text, latex and dot draw it")
        }
        (Part::Picture, Format::Dot) => None,
        (_, Format::Dot) => Some("is no part of a graph, which is the `picture`"),
        _ => None,
    };
    only.iter().try_for_each(|part| unfit(part).map_or(Ok(()), |why| Err(refusal(format!("`{part}` {why}")))))
}

/// Keeps those parts of a document.
pub(super) fn sections(document: &mut Document, only: &[Part], is_abridged: bool) -> io::Result<()> {
    let present =
        document.sections.iter().filter(|section| !section.is_remark).flat_map(Section::parts).collect_vec();
    let absent = only.iter().filter(|part| !present.contains(part)).collect_vec();
    if absent.len() == only.len() {
        let advice = if is_abridged { ", or not without --full" } else { "" };
        return Err(missing(only, present.into_iter(), advice));
    }
    let has_claims = only.iter().any(|&part| part <= Part::Equations);
    document.sections.retain(|section| match section.is_caveat {
        true => has_claims,
        false => section.parts().any(|part| only.contains(&part)),
    });
    document.is_excerpt = true;
    if !absent.is_empty() {
        document.aside(format!("This report has no part `{}`.", absent.iter().join("` or `")));
    }
    Ok(())
}

/// The one table of some parts.
pub(super) fn table(document: Document) -> io::Result<Table> {
    let blocks = document.sections.into_iter().flat_map(|section| section.blocks);
    let tables = blocks.filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
    tables
        .exactly_one()
        .map_err(|tables| refusal(format!("CSV holds one table, and these parts have {}", tables.count())))
}

/// Keeps the keys of those parts.
pub(super) fn keys(document: &mut Value, only: &[Part]) -> io::Result<()> {
    let Value::Object(document) = document else { return Ok(()) };
    let present = Part::ALL.iter().copied().filter(|&part| has(document, part)).collect_vec();
    if !only.iter().any(|part| present.contains(part)) {
        return Err(missing(only, present.into_iter(), ""));
    }
    retain(document, only);
    Ok(())
}

/// Whether a document is that of one ideal, whose `components` are primary ones and have no Betti tables.
fn is_of_one_ideal(document: &Map<String, Value>) -> bool {
    document.contains_key("regularity_index")
}

fn belongs(key: &str, part: Part, is_of_one_ideal: bool) -> bool {
    part.keys().contains(&key) && !(is_of_one_ideal && (key, part) == ("components", Part::Betti))
        || (part == Part::Result && !Part::ALL.iter().any(|other| other.keys().contains(&key)))
}

/// The table of all properties has a whole document for each under this key.
const LOCI: &str = "loci";

fn has(document: &Map<String, Value>, part: Part) -> bool {
    let loci = document.get(LOCI).and_then(Value::as_object).into_iter().flat_map(Map::values);
    document
        .keys()
        .any(|key| belongs(key, part, is_of_one_ideal(document)) || (key == LOCI && part == Part::Table))
        || loci.filter_map(Value::as_object).any(|locus| has(locus, part))
}

fn retain(document: &mut Map<String, Value>, only: &[Part]) {
    let is_of_one = is_of_one_ideal(document);
    document.retain(|key, _| {
        key == LOCI || CONTEXT.contains(&&key[..]) || only.iter().any(|&part| belongs(key, part, is_of_one))
    });
    let loci = document.get_mut(LOCI).and_then(Value::as_object_mut).into_iter().flat_map(Map::values_mut);
    let only = only.iter().map(|&part| if part == Part::Table { Part::Result } else { part }).collect_vec();
    loci.filter_map(Value::as_object_mut).for_each(|locus| retain(locus, &only));
}
