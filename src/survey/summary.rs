//! Merges the shards of a folder into one table.

use std::fs::File;
use std::io;
use std::path::Path;

use itertools::Itertools;
use serde::Serialize;

use super::folder::{Folder, Manifest};
use super::record::{self, Outcome, Record};
use super::{Shard, SurveyError, Tally};
use crate::border::{Invariant, Position};
use crate::input;
use crate::report::{Table, Text, data};
use crate::sorting::Sort;

/// The largest index of a job array that Slurm allows by default.
const LAST_TASK: usize = 1000;

/// What a survey folder holds. It can be read while the survey runs, and serialises as the JSON summary.
#[derive(Clone, Debug, Serialize, schemars::JsonSchema)]
#[non_exhaustive]
pub struct Summary {
    schema: u32,
    #[serde(flatten)]
    manifest: Manifest,
    /// The numbers of the shards that were never begun.
    pub missing_shards: Vec<usize>,
    /// The numbers of those that were begun and have not ended.
    pub unfinished_shards: Vec<usize>,
    /// The totals of all shards.
    #[serde(rename = "totals")]
    pub tally: Tally,
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<Vec<Row>>,
}

#[derive(Clone, Debug, Serialize, schemars::JsonSchema)]
struct Row {
    /// The place in the selection, from 1.
    number: u64,
    /// The terms, as `enumerate` prints them.
    #[schemars(extend("x-in" = "K[x]"))]
    order_ideal: String,
    ci_type: Option<Vec<usize>>,
    parameters: Option<usize>,
    relations: Option<usize>,
    affine_space: Option<usize>,
    fails: Outcome,
    pieces: Option<usize>,
    equations: Option<usize>,
    terms: Option<usize>,
    /// The dimensions of the components of the locus, if they were asked for and found.
    #[serde(skip_serializing_if = "Option::is_none")]
    components: Option<Vec<usize>>,
}

impl Row {
    fn new(number: u64, record: Record) -> Self {
        // Signs between terms have spaces around them, and no others do.
        let terms = |f: &String| 1 + f.matches(" + ").count() + f.matches(" - ").count();
        Self {
            number,
            fails: record.outcome(),
            order_ideal: record.order_ideal.join(","),
            ci_type: record.ci_type,
            parameters: record.parameters.map(|list| list.len()),
            relations: record.relations.map(|list| list.len()),
            affine_space: record.affine_space,
            components: record
                .components
                .map(|list| list.iter().map(|component| component.dimension).collect()),
            pieces: record.obstructions.map(|list| list.len()),
            equations: record.equations.as_ref().map(Vec::len),
            terms: record.equations.map(|list| list.iter().map(terms).sum()),
        }
    }
}

impl Summary {
    /// The summary with a row for each order ideal, in the order of the selection.
    pub fn read(folder: &Path) -> Result<Self, SurveyError> {
        Self::new(folder, Some(Vec::new()))
    }

    /// The summary without rows, whose memory does not grow with the survey.
    pub fn totals(folder: &Path) -> Result<Self, SurveyError> {
        Self::new(folder, None)
    }

    fn new(folder: &Path, mut rows: Option<Vec<Row>>) -> Result<Self, SurveyError> {
        let folder = Folder(folder.into());
        let manifest = folder.manifest()?;
        let (mut missing_shards, mut unfinished_shards, mut tally) =
            (Vec::new(), Vec::new(), Tally::default());
        for number in 1..=manifest.shards {
            let shard = Shard::new(number, manifest.shards)?;
            let path = folder.records(shard);
            let file = match File::open(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => {
                    missing_shards.push(number);
                    continue;
                }
                file => file.map_err(SurveyError::reading(&path))?,
            };
            let mut count = 0;
            record::read(file, &path, |record| {
                count += 1;
                tally.add(record.outcome());
                if let Some(rows) = &mut rows {
                    rows.push(Row::new(shard.in_selection(count), record));
                }
                Ok(())
            })?;
            if !folder.is_finished(shard, count)? {
                unfinished_shards.push(number);
            }
        }
        rows.iter_mut().for_each(|rows| rows.order_by_key(|row| row.number));
        Ok(Self { schema: data::SCHEMA, manifest, missing_shards, unfinished_shards, tally, rows })
    }

    /// Whether every shard has ended.
    pub fn is_complete(&self) -> bool {
        self.missing_shards.is_empty() && self.unfinished_shards.is_empty()
    }

    /// A sentence that names the missing and the unfinished shards, if there are any. Past shard 1000, a second one
    /// gives the job arrays that run them.
    pub fn gaps(&self) -> Option<String> {
        let lists = [("missing", &self.missing_shards), ("unfinished", &self.unfinished_shards)];
        let mut parts = lists.into_iter().filter(|(_, list)| !list.is_empty()).map(|(state, list)| {
            let (shards, are) = if list.len() == 1 { ("shard", "is") } else { ("shards", "are") };
            format!("{shards} {} of {} {are} {state}", ranges(list), self.manifest.shards)
        });
        (!self.is_complete())
            .then(|| format!("The survey is incomplete: {}.{}", parts.join(", and "), self.job_arrays()))
    }

    /// The submissions of scripts/survey.sbatch that fill the gaps, if their numbers are too large for one array.
    fn job_arrays(&self) -> String {
        let open = self.missing_shards.iter().merge(&self.unfinished_shards).copied().collect_vec();
        if open.iter().all(|&shard| shard <= LAST_TASK) {
            return String::new();
        }
        let offset = |shard: usize| (shard - 1) / LAST_TASK * LAST_TASK;
        let mut arrays = open.chunk_by(|&a, &b| offset(a) == offset(b)).map(|shards| {
            let tasks = shards.iter().map(|shard| shard - offset(*shard)).collect_vec();
            format!("FIRST_SHARD={} sbatch --array={}", offset(shards[0]) + 1, ranges(&tasks))
        });
        format!(" Under Slurm, submit survey.sbatch with: {}", arrays.join("; "))
    }

    /// The rows, or else the totals. `all_terms` lists each order ideal whole, not by its maximal terms.
    pub fn table(&self, all_terms: bool) -> Table {
        let mut table = match &self.rows {
            Some(rows) => self.table_of(rows, all_terms),
            None => {
                let Tally { records, nowhere, somewhere, everywhere, undecided, limit } = self.tally;
                let mut table =
                    Table::new(["order ideals", "nowhere", "somewhere", "everywhere", "undecided", "limit"]);
                table
                    .push([records, nowhere, somewhere, everywhere, undecided, limit].map(|n| n.to_string()));
                table
            }
        };
        let Manifest { selection, up_to_symmetry, variables, field, property, .. } = &self.manifest;
        let selection = match selection {
            Invariant::Length(length) => format!("length {length}"),
            Invariant::HilbertFunction(h) => format!("Hilbert function ({})", h.iter().join(",")),
            Invariant::CiType(degrees) => format!("type ({})", degrees.iter().join(",")),
        };
        let scheme = if self.manifest.full_scheme { " on the full scheme" } else { "" };
        let classes = if *up_to_symmetry { " up to symmetry" } else { "" };
        table.note(
            Text::from(format!("Survey of {selection} in "))
                + Text::math(&variables.join(", "))
                + Text::verbatim(&format!("{classes}, for {property}{scheme} over {field}: {}.", self.tally)),
        );
        if let Some(gaps) = self.gaps() {
            table.note(gaps);
        }
        table
    }

    fn table_of(&self, rows: &[Row], all_terms: bool) -> Table {
        let mut table = Table::new(
            [
                "$O$",
                "type",
                "parameters",
                "relations",
                "affine space",
                "fails",
                "pieces",
                "equations",
                "terms",
            ]
            .into_iter()
            .chain(self.manifest.components.as_ref().map(|_| "components")),
        );
        let count = |count: Option<usize>| count.map_or("-".into(), Text::from);
        for row in rows {
            let brief = if all_terms { None } else { brief(&row.order_ideal, &self.manifest.variables) };
            table.push([
                brief.unwrap_or_else(|| Text::math(&row.order_ideal)),
                row.ci_type.as_ref().map_or("-".into(), |d| format!("({})", d.iter().join(",")).into()),
                count(row.parameters),
                count(row.relations),
                count(row.affine_space),
                Text::from(match row.fails {
                    Outcome::Nowhere => "nowhere",
                    Outcome::Somewhere => "somewhere",
                    Outcome::Everywhere => "everywhere",
                    Outcome::Undecided => "undecided",
                    Outcome::Limit => "limit",
                    Outcome::EquationsOnly => "-",
                }),
                count(row.pieces),
                count(row.equations),
                count(row.terms),
                count(row.components.as_ref().map(Vec::len)),
            ]);
        }
        table
    }
}

/// An order ideal as `box(2,3)` or `divisors(x*y, z^2)`.
fn brief(terms: &str, variables: &[String]) -> Option<Text> {
    let o = input::order_ideal(terms, variables).ok()?;
    if let Some(sides) = o.sides() {
        return Some(format!("box({})", sides.iter().join(",")).into());
    }
    let maximal = |&i: &usize| (0..variables.len()).all(|k| matches!(o.product(k, i), Position::Border(_)));
    let corners = (0..o.length()).rev().filter(maximal).map(|i| Text::math(&o.terms()[i].show(variables)));
    // One formula for each term lets a narrow column break between them.
    Some(Text::from("divisors(") + corners.reduce(|list, corner| list + ", " + corner)? + ")")
}

/// `2,5-7`, which Slurm's `--array` takes.
fn ranges(numbers: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run.iter().join(","),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).join(",")
}
