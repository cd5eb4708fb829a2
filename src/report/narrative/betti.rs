//! The Betti tables of the rows of a table, each shown once.

use indexmap::IndexMap;
use itertools::Itertools;

use super::phrases::agree;
use crate::invariant::BettiTable;
use crate::report::Part;
use crate::report::document::Document;

/// So many rows are named over one table.
const MOST_ROWS: usize = 6;

/// The tables after a sentence, each under the numbers of the rows that have it, with a word for one and for several.
pub fn section<'a>(
    document: &mut Document,
    sentence: &str,
    (one, several): (&str, &str),
    tables: impl Iterator<Item = (usize, &'a BettiTable)>,
) {
    let mut rows = IndexMap::<_, Vec<usize>>::new();
    tables.for_each(|(number, table)| rows.entry(table).or_default().push(number));
    if rows.is_empty() {
        return;
    }
    document.section(Part::Betti, agree(rows.len(), "Betti table", "Betti tables"));
    document.paragraph(sentence);
    let label = |numbers: &[usize]| {
        let mut runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
            [first, _, .., last] => vec![format!("{first} to {last}")],
            _ => run.iter().map(usize::to_string).collect(),
        });
        let named = runs.by_ref().take(MOST_ROWS).join(", ");
        let more = if runs.next().is_some() { ", ..." } else { "" };
        format!("{} {named}{more}", agree(numbers.len(), one, several))
    };
    document.betti_tables(rows.into_iter().map(|(table, numbers)| (label(&numbers).into(), table.clone())));
}
