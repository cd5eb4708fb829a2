//! The words for a member that stands for a component or a stratum.

use itertools::Itertools;

use super::notation::values;
use super::phrases::{self, agree, counted, series};
use crate::algebra::BaseField;
use crate::family::Example;
use crate::report::document::{Brevity, Text};

/// The most terms of an ideal that is written out: about three lines.
const MOST_TERMS: usize = 48;
const MOST_VALUES: usize = 8;

#[derive(Clone, Copy)]
pub struct Examples<'a> {
    pub field: &'a BaseField,
    pub variables: &'a [String],
    pub brevity: &'a Brevity,
    /// Whether the parameters are a user's own. Coefficients c\[i,j\] say no more than the ideal does.
    pub names_values: bool,
    /// Whether a property is asked that the degrees do not decide.
    pub has_lengths: bool,
}

impl Examples<'_> {
    /// The heads of the last columns of a table, of which the first has this one.
    pub fn heads(self, generators: &'static str) -> impl Iterator<Item = &'static str> + use<> {
        [generators, "socle"]
            .into_iter()
            .chain(self.has_lengths.then_some("local lengths"))
            .chain(["example"])
    }

    /// The cells before the example: degrees of generators and socle, and local lengths.
    pub fn invariants(self, lists: [Option<&[usize]>; 3]) -> impl Iterator<Item = Text> + use<> {
        let cells = lists.map(|list| list.map_or("-".into(), |list| phrases::degrees(list).into()));
        cells.into_iter().take(2 + usize::from(self.has_lengths))
    }

    /// What those cells hold, as the end of a sentence.
    pub fn columns(self) -> &'static str {
        match self.has_lengths {
            true => {
                "the degrees of the minimal generators of $DF(I)$ and of the socle of $P/DF(I)$, and the lengths of the points"
            }
            false => "the degrees of the minimal generators of $DF(I)$ and of the socle of $P/DF(I)$",
        }
    }

    /// `<x^2 - y, x*y>`, with the values of a user's parameters.
    pub fn cell(self, example: &Example) -> String {
        let (Example { field, generators, values: given, .. }, brevity) = (example, self.brevity);
        let terms = generators.iter().map(|g| g.terms().len()).sum();
        let ideal = match brevity.allows(terms, MOST_TERMS) {
            true => format!(
                "$<{}>$",
                generators.iter().map(|g| brevity.polynomial(g, field, self.variables)).join(", ")
            ),
            false => format!("{} of {}", counted(generators.len(), "generator"), counted(terms, "term")),
        };
        let at = (self.names_values && !given.is_empty())
            .then(|| format!(" at ${}$", values(given, None, field, MOST_VALUES, brevity)));
        let over = (field != self.field).then(|| format!(" over ${}$", brevity.digits(field.to_string())));
        [ideal].into_iter().chain(at).chain(over).collect()
    }
}

pub fn invariants(example: Option<&Example>) -> [Option<&[usize]>; 3] {
    let lists = example.map(|example| {
        [
            Some(&example.generator_degrees[..]),
            Some(&example.socle_degrees[..]),
            example.local_lengths.as_deref(),
        ]
    });
    lists.unwrap_or_default()
}

/// "4 reduced points", "a point of length 3 and 1 reduced point".
pub fn support(lengths: &[usize]) -> String {
    let run = |run: &[usize]| match (run.len(), run[0]) {
        (count, 1) => counted(count, "reduced point"),
        (count, length) => format!("{count} {} of length {length}", agree(count, "point", "points")),
    };
    series(&lengths.chunk_by(|a, b| a == b).map(run).collect_vec(), "and")
}
