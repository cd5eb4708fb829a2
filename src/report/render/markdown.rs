//! The report as Markdown with pipe tables and formulas between dollar signs.

use std::io::{self, Write};

use super::typeset::{self, Breaks};
use super::{PROGRAM, betti, staircase};
use crate::report::document::{Block, Document, Formula, Span, entry_by_entry, harmless, side_by_side};
use crate::report::{Settings, Table, Text};

/// The widest formula to display; wider ones run as text, which a browser can break.
const DISPLAY_WIDTH: usize = 90;

pub fn write(out: &mut dyn Write, document: &Document, settings: &Settings) -> io::Result<()> {
    let title = document.name.as_deref().map_or_else(|| document.title.clone(), Text::verbatim);
    let mut parts = Vec::new();
    if title != Text::default() && !document.is_excerpt {
        parts.push(format!("# {}", inline(&title)));
    }
    parts.extend(document.all_blocks().map(block).filter(|part| !part.is_empty()));
    if let Some(command) = settings.command.as_ref().filter(|_| !document.is_excerpt) {
        parts.push(format!("Computed by {PROGRAM} with {}.", code(&harmless(command))));
    }
    writeln!(out, "{}", parts.join("\n\n"))
}

fn blocks(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect::<Vec<_>>().join("\n\n")
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("## {}", inline(text)),
        Block::Paragraph(text) | Block::Aside(text) => inline(text),
        Block::Proposition(statement) => {
            lines(blocks(statement).lines().map(|line| format!("> {line}").trim_end().to_owned()))
        }
        Block::Formulas(formulas) => match &formulas[..] {
            [Formula { math, remark: None }] if typeset::width(math) <= DISPLAY_WIDTH => {
                format!("$$\n{}\n$$", formula(math))
            }
            _ => lines(formulas.iter().map(|Formula { math, remark }| {
                let remark = remark.as_ref().map(|remark| format!(" &emsp; {}", inline(remark)));
                format!("- ${}${}", formula(math), remark.unwrap_or_default())
            })),
        },
        Block::List(items) => lines(items.iter().map(|item| format!("- {}", inline(item)))),
        Block::Matrix(name, entries)
            if side_by_side(entries, typeset::width, 2 * DISPLAY_WIDTH)
                .is_none_or(|parts| parts.len() > 1) =>
        {
            blocks(&entry_by_entry(name, entries))
        }
        Block::Matrix(name, entries) => {
            let rows: Vec<String> = entries.rows().map(typeset::matrix_row).collect();
            format!("$$\n{} = \\begin{{pmatrix}} {} \\end{{pmatrix}}\n$$", formula(name), rows.join(" \\cr "))
        }
        Block::Table(table) => self::table(table),
        Block::Betti(tables) => format!("```text\n{}\n```", betti::lines(tables, DISPLAY_WIDTH).join("\n")),
        Block::Diagram(_) => String::new(),
        Block::Staircase(order_ideal, variables) => match staircase::draw(order_ideal, variables) {
            picture if picture.is_empty() => String::new(),
            picture => format!(
                "```text\n{}\n```",
                lines(picture.iter().map(|line| harmless(line).replace('`', "'")))
            ),
        },
    }
}

fn table(table: &Table) -> String {
    let row = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let cell = |text: &Text| {
        let span = |span: &Span| {
            if let Span::Code(_) = span { self::span(span).replace('|', "\\|") } else { self::span(span) }
        };
        text.spans().iter().map(span).collect()
    };
    let mut rows: Vec<String> = table.lines().map(|line| row(line.iter().map(cell).collect())).collect();
    let rule = (0..table.header.len()).map(|k| if table.is_numeric(k) { "--:" } else { "---" }.to_owned());
    rows.insert(1, row(rule.collect()));
    rows.splice(..0, table.caption.iter().map(|caption| format!("{}\n", inline(caption))));
    rows.extend(table.notes.iter().map(|note| format!("\n{}", inline(note))));
    rows.join("\n")
}

fn formula(math: &str) -> String {
    typeset::formula(math, Breaks::None)
}

/// Text that may begin a line, where a dash or a number could open a list.
fn inline(text: &Text) -> String {
    let line: String = text.spans().iter().map(span).collect();
    let line = line.trim();
    let (number, rest) = line.split_at(line.bytes().take_while(u8::is_ascii_digit).count());
    let marker = rest.starts_with(if number.is_empty() { ['-', '+'] } else { ['.', ')'] });
    format!("{number}{}{rest}", if marker { "\\" } else { "" })
}

fn span(span: &Span) -> String {
    match span {
        Span::Math(math) => format!("${}$", formula(math)),
        Span::Code(command) => code(command),
        Span::Words(words) => {
            let escaped = words
                .chars()
                .flat_map(|c| "\\`*_{}[]<>$&|#~^@".contains(c).then_some('\\').into_iter().chain([c]));
            escaped.collect::<String>().replace("://", "\\://").replace("www.", "www\\.")
        }
    }
}

/// A code span, fenced by more backticks than it contains in a row.
fn code(command: &str) -> String {
    match command.split(|c| c != '`').map(str::len).max().unwrap_or(0) {
        0 => format!("`{command}`"),
        longest => format!("{fence} {command} {fence}", fence = "`".repeat(longest + 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_cannot_become_markup() {
        assert_eq!(inline(&Text::verbatim("1. <b>[a](http://b) *c*")), r"1\. \<b\>\[a\](http\://b) \*c\*");
        assert_eq!(inline(&Text::verbatim("    - item")), r"\- item");
        assert_eq!(code("a`b"), "`` a`b ``");
    }
}
