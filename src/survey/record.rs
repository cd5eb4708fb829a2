//! One line of a record file: computing it, and reading it back.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::folder::without_bom;
use super::{Survey, SurveyError};
use crate::algebra::Term;
use crate::border::OrderIdeal;
use crate::family::{Definition, FamilyError, Options, PropertyLocus, Verdict};
use crate::limits::LimitReached;
use crate::report::data;
use crate::{Classified, ErrorKind};

/// The bytes that a record gets room for: enough for most order ideals that are surveyed by the thousand.
const USUAL_LINE: usize = 1 << 16;

/// How the analysis of one order ideal ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Outcome {
    Nowhere,
    Somewhere,
    Everywhere,
    Undecided,
    Limit,
    EquationsOnly,
}

/// The numbers of order ideals by where the property fails.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, schemars::JsonSchema)]
#[non_exhaustive]
pub struct Tally {
    /// All that are recorded. With `equations_only` they have no verdict, and fall under no other count.
    pub records: u64,
    /// It fails at no point.
    pub nowhere: u64,
    /// It fails at some points, and not at all of them.
    pub somewhere: u64,
    /// It fails at every point.
    pub everywhere: u64,
    /// Neither witnesses nor a proof were found.
    pub undecided: u64,
    /// The analysis stopped at a stated limit.
    pub limit: u64,
}

impl Tally {
    pub(super) fn add(&mut self, outcome: Outcome) {
        self.records += 1;
        match outcome {
            Outcome::Nowhere => self.nowhere += 1,
            Outcome::Somewhere => self.somewhere += 1,
            Outcome::Everywhere => self.everywhere += 1,
            Outcome::Undecided => self.undecided += 1,
            Outcome::Limit => self.limit += 1,
            Outcome::EquationsOnly => {}
        }
    }
}

/// `11 order ideals (fails somewhere: 10, limit reached: 1)`.
impl std::fmt::Display for Tally {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let counts = [
            ("fails nowhere", self.nowhere),
            ("fails somewhere", self.somewhere),
            ("fails everywhere", self.everywhere),
            ("undecided", self.undecided),
            ("limit reached", self.limit),
        ];
        let parts: Vec<_> = counts
            .iter()
            .filter(|(_, count)| *count > 0)
            .map(|(name, count)| format!("{name}: {count}"))
            .collect();
        write!(out, "{} order ideal{}", self.records, if self.records == 1 { "" } else { "s" })?;
        if parts.is_empty() { Ok(()) } else { write!(out, " ({})", parts.join(", ")) }
    }
}

/// The keys of a `locus` document that are known when its analysis stops at a limit.
#[derive(Serialize, schemars::JsonSchema)]
pub(super) struct Stopped<'a> {
    schema: u32,
    field: String,
    variables: &'a [String],
    #[schemars(extend("x-in" = "K[x]"))]
    order_ideal: Vec<String>,
    #[schemars(extend("x-in" = "K[x]"))]
    border: Vec<String>,
    hilbert_function: &'a [usize],
    ci_type: Option<Vec<usize>>,
    equations: (),
    fails: Outcome,
    limit: String,
}

/// A line of a record file.
#[derive(schemars::JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "it only describes what is written")]
pub(super) enum Line<'a> {
    Locus(Box<data::LocusData>),
    Stopped(Stopped<'a>),
}

impl Survey {
    /// The line for one order ideal.
    pub(super) fn analyse(&self, order_ideal: OrderIdeal) -> Result<(Vec<u8>, Outcome), FamilyError> {
        let mut definition = Definition::universal(order_ideal);
        (definition.field, definition.variables) = (self.field.clone(), self.variables.clone());
        let (o, mut line) = (&definition.order_ideal, Vec::with_capacity(USUAL_LINE));
        let (property, options) = self.question();
        let (found, refusal) = options.limits.recording(|limits| {
            PropertyLocus::of(
                &definition,
                property,
                &Options { limits: limits.clone(), illustrates: false, ..options.clone() },
            )
        });
        // What the run had no time or memory for is no fact about this order ideal.
        refusal.map_or(Ok(()), Err)?;
        let (written, outcome) = match found {
            Ok(locus) => {
                let outcome = match locus.analysis.as_ref().map(|analysis| analysis.fails) {
                    Some(Verdict::Nowhere) => Outcome::Nowhere,
                    Some(Verdict::Somewhere) => Outcome::Somewhere,
                    Some(Verdict::Everywhere) => Outcome::Everywhere,
                    Some(Verdict::Undecided) => Outcome::Undecided,
                    None => Outcome::EquationsOnly,
                };
                (serde_json::to_writer(&mut line, &data::property_locus(&locus)), outcome)
            }
            Err(error) if error.kind() == ErrorKind::Limit => {
                if let FamilyError::Limit(LimitReached::Memory(_)) = error {
                    return Err(error);
                }
                let stopped = Stopped {
                    schema: data::SCHEMA,
                    field: self.field.to_string(),
                    variables: &self.variables,
                    order_ideal: self.show(o.terms()),
                    border: self.show(o.border()),
                    hilbert_function: o.hilbert_function().values(),
                    ci_type: o.ci_type(),
                    equations: (),
                    fails: Outcome::Undecided,
                    limit: error.to_string(),
                };
                (serde_json::to_writer(&mut line, &stopped), Outcome::Limit)
            }
            Err(error) => return Err(error),
        };
        written.expect("these documents can be written to memory");
        line.push(b'\n');
        Ok((line, outcome))
    }

    pub(super) fn show(&self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|t| t.show(&self.variables)).collect()
    }
}

/// The keys that resuming and the summary need. All others are passed over.
#[derive(Deserialize)]
pub(super) struct Record {
    pub order_ideal: Vec<String>,
    pub ci_type: Option<Vec<usize>>,
    pub parameters: Option<Vec<IgnoredAny>>,
    pub relations: Option<Vec<IgnoredAny>>,
    pub affine_space: Option<usize>,
    pub equations: Option<Vec<String>>,
    pub obstructions: Option<Vec<IgnoredAny>>,
    pub components: Option<Vec<ComponentRecord>>,
    fails: Option<Outcome>,
    limit: Option<IgnoredAny>,
}

#[derive(Deserialize)]
pub(super) struct ComponentRecord {
    pub dimension: usize,
}

impl Record {
    pub fn outcome(&self) -> Outcome {
        if self.limit.is_some() { Outcome::Limit } else { self.fails.unwrap_or(Outcome::EquationsOnly) }
    }
}

/// Hands each record of a file to `visit`, which may say what is wrong with it. Returns the number of bytes
/// that they fill; what follows is a line that a writer has not ended.
pub(super) fn read(
    file: impl Read,
    path: &Path,
    mut visit: impl FnMut(Record) -> Result<(), String>,
) -> Result<u64, SurveyError> {
    let mut reader = BufReader::with_capacity(1 << 16, file);
    let (mut text, mut line, mut length) = (Vec::new(), 0, 0);
    loop {
        text.clear();
        reader.read_until(b'\n', &mut text).map_err(SurveyError::reading(path))?;
        if !text.ends_with(b"\n") {
            return Ok(length);
        }
        line += 1;
        if !text.trim_ascii().is_empty() {
            let damaged = |reason| SurveyError::DamagedRecord { path: path.into(), line, reason };
            match serde_json::from_slice(without_bom(&text)) {
                Ok(record) => visit(record).map_err(damaged)?,
                // After a power cut, the end of a last line may be on the disk without its beginning.
                Err(_) if reader.fill_buf().map_err(SurveyError::reading(path))?.is_empty() => {
                    return Ok(length);
                }
                Err(_) => return Err(damaged("is no record".into())),
            }
        }
        length += text.len() as u64;
    }
}
