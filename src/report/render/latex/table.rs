//! Tables in LaTeX: a box if short and narrow, and otherwise one that breaks across pages and whose columns share the line.

use super::{LINE, TALLEST_BOX, inline, width};
use crate::report::render::fit_columns;
use crate::report::{Table, Text};

/// A table of this width is still legible when shrunk to a line, or set in the smallest type.
const WIDEST: usize = 92;
const GAP: usize = 2;
/// A table of this width is legible in one of two columns.
const COLUMN: usize = 54;
/// A unit of width has 5 points, and is legible when shrunk to so many.
const LEAST_POINTS: usize = 4;

/// A `longtable` cannot stand in one of several columns. There each row is a box of its own, so that the table still
/// breaks anywhere. It is laid out for the narrowest line on which the widths hold, and shrinks to the column.
const LAYOUTS: &str = r"\ifdim\columnwidth<.9\textwidth
\edef\blwidth{\noexpand\dimexpr\ifdim\linewidth<345pt 345pt\else\the\linewidth\fi\relax}
\def\blline#1#2{\nointerlineskip\hbox{\resizebox{\linewidth}{!}{\makebox[\blwidth][l]{%
\begin{tabular}{#1}#2\end{tabular}}}}}
\def\blrule#1{\nobreak\vskip2pt\hrule height#1 width\linewidth\nobreak\vskip2pt}
\def\blhead#1#2#3{\def\blrow##1{\blline{#1}{##1}\penalty0}\medskip
\vbox{\expandafter\def\csname @captype\endcsname{table}#3}\nobreak\vskip4pt\hrule height.8pt width\linewidth\nobreak\vskip2pt
\blline{#1}{#2}\blrule{.5pt}}
\def\blgap{\vskip2pt}\def\blfoot{\blrule{.8pt}\medskip}
\else
\let\blwidth\linewidth
\setlength{\LTcapwidth}{\linewidth}
\def\blhead#1#2#3{\begin{longtable}{#1}#3\tabularnewline\toprule#2\tabularnewline\midrule\endfirsthead
\toprule#2\tabularnewline\midrule\endhead}
\def\blrow#1{#1\tabularnewline}\def\blgap{\addlinespace}\def\blfoot{\bottomrule\end{longtable}}
\fi";

/// A table without a caption takes its first note for one.
pub fn set(table: &Table, label: &str) -> String {
    let mut texts = table.caption.iter().chain(&table.notes).map(inline);
    let caption = format!("\\caption{{{}}}{label}", texts.next().unwrap_or_else(|| "Results.".to_owned()));
    texts.fold(body(table, &caption), |tex, note| format!("{tex}\n\n\\noindent {note}"))
}

/// Examples stand below a table that would have to shrink much for them.
fn body(table: &Table, caption: &str) -> String {
    let natural = table.widths(|cell| width(cell).max(1));
    let total = natural.iter().map(|width| width + GAP).sum::<usize>();
    let (fits, is_short) = (total <= WIDEST, table.rows.len() <= TALLEST_BOX);
    let lines = |examples: &[Text]| {
        let lines = examples.iter().map(|line| format!("\\bllong{{{}}}\n", inline(line)));
        format!("{}\\medskip", String::from_iter(lines))
    };
    match table.without_examples().filter(|_| total > COLUMN) {
        Some((narrow, examples)) if fits && is_short => {
            let if_narrow = format!("\\ifdim\\linewidth<{}pt", total * LEAST_POINTS);
            let boxes = format!("{if_narrow}\n{}\n\\else\n{}\n\\fi", boxed(&narrow), boxed(table));
            format!("\\blplaced{{table}}{{{caption}\n{boxes}}}\n{if_narrow}\n{}\\fi", lines(&examples))
        }
        Some((narrow, examples)) => format!("{}\n{}", body(&narrow, caption), lines(&examples)),
        None if fits && is_short => format!("\\blplaced{{table}}{{{caption}\n{}}}", boxed(table)),
        None => long(table, caption, &natural, fits),
    }
}

fn boxed(table: &Table) -> String {
    let columns: String =
        (0..table.header.len()).map(|k| if table.is_numeric(k) { 'r' } else { 'l' }).collect();
    let row = |cells: &[Text]| cells.iter().map(inline).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    let (head, rows) = (row(&table.header), table.rows.iter().map(|cells| row(cells)).collect::<String>());
    format!(
        "\\blbox{{\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n\\toprule\n{head}\\midrule\n{rows}\\bottomrule\n\\end{{tabular}}}}"
    )
}

fn long(table: &Table, caption: &str, natural: &[usize], fits: bool) -> String {
    // Where room is short, a head breaks between its words and leaves the room to the cells.
    let needed = |k: usize| {
        let word = |word: &str| {
            word.len() + word.matches(['m', 'w']).count() + word.matches(char::is_uppercase).count() / 2
        };
        let head = table.header[k].plain().split(' ').map(word).max().unwrap_or(0);
        table.rows.iter().map(|row| width(&row[k])).fold(head.max(1), usize::max)
    };
    let gaps = GAP * natural.len();
    let widths = if fits {
        natural.to_vec()
    } else {
        fit_columns(&(0..natural.len()).map(needed).collect::<Vec<_>>(), WIDEST.saturating_sub(gaps), 10)
    };
    let total = (widths.iter().sum::<usize>() + gaps).max(LINE);
    let size = match total {
        ..=LINE => r"\small",
        _ if total <= LINE + 10 => r"\footnotesize",
        _ if total <= WIDEST + 10 => r"\scriptsize",
        // So many columns that even their heads need more than the line. In some classes `\tiny` is larger than this.
        _ => r"\fontsize{6}{7}\selectfont",
    };
    let share = |units: f64| format!(r"{:.4}\blwidth", units / total as f64);
    let columns: Vec<String> =
        widths.iter().map(|&width| format!("p{{{}}}", share(width as f64 + 0.5))).collect();
    let flush: Vec<&str> =
        (0..widths.len()).map(|k| if table.is_numeric(k) { "raggedleft" } else { "raggedright" }).collect();
    let row = |cells: &[Text]| {
        let cell = |(cell, flush): (&Text, &&str)| format!(r"\{flush}\hspace{{0pt}}{}", super::set(cell, 0));
        cells.iter().zip(&flush).map(cell).collect::<Vec<_>>().join(" & ")
    };
    let between = if fits { "" } else { "\\blgap\n" };
    format!(
        "\\par{{{size}\n{LAYOUTS}\n\\setlength{{\\tabcolsep}}{{{}}}\n\\blhead{{@{{}}{}@{{}}}}{{{}}}{{{caption}}}\n{}\\blfoot}}",
        share(0.75),
        columns.join(" "),
        row(&table.header),
        table
            .rows
            .iter()
            .map(|cells| format!("\\blrow{{{}}}\n", row(cells)))
            .collect::<Vec<_>>()
            .join(between),
    )
}
