//! Betti tables, as Macaulay2 prints them and as TeX.

use itertools::Itertools;

use crate::invariant::BettiTable;
use crate::report::Text;

/// The spaces between two tables that stand side by side.
const GAP: usize = 5;

/// The tables under their labels, in rows of at most `room` characters unless one alone is wider.
pub fn lines(tables: &[(Text, BettiTable)], room: usize) -> Vec<String> {
    let (mut lines, mut start, mut used) = (Vec::<String>::new(), 0, 0);
    for (label, table) in tables {
        let label = Some(label.plain()).filter(|label| !label.is_empty());
        let own = label.into_iter().chain(table.to_string().lines().map(str::to_owned)).collect_vec();
        let width = own.iter().map(String::len).max().unwrap_or(0);
        if used > 0 && used + width > room {
            lines.push(String::new());
            (start, used) = (lines.len(), 0);
        }
        lines.resize(lines.len().max(start + own.len()), String::new());
        lines[start..].iter_mut().zip(own).for_each(|(line, own)| *line = format!("{line:used$}{own}"));
        used += width + GAP;
    }
    lines
}

/// An array for a formula, with rules after the heads and the totals.
pub fn tex(table: &BettiTable) -> String {
    let cells = table.cells();
    let cell = |cell: &String| match cell.trim_end_matches(':') {
        "." => r"\cdot".to_owned(),
        "total" => r"\text{total}".to_owned(),
        number => number.to_owned(),
    };
    let rule = |at: usize| if at == 1 || at == 2 { r"\hline " } else { "" };
    let mut rows =
        cells.rows().enumerate().map(|(at, row)| format!("{}{}", rule(at), row.iter().map(cell).join(" & ")));
    format!(r"\begin{{array}}{{r|{}}} {} \end{{array}}", "r".repeat(cells.width() - 1), rows.join(r" \\ "))
}
