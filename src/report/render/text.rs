//! The report for a terminal or a plain file.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::{betti, fit_columns, staircase};
use crate::algebra::Matrix;
use crate::report::document::{Block, Document, Formula, Span, entry_by_entry, harmless, side_by_side};
use crate::report::{Table, Text};

const WIDTH: usize = 100;
/// A formula up to this length is never broken across lines.
const UNBROKEN: usize = 48;
/// Tables may be wider than prose, since a row on one line can be searched and sorted.
const TABLE_WIDTH: usize = 132;

pub fn write(out: &mut dyn Write, document: &Document, colour: bool) -> io::Result<()> {
    let mut page = Page { out, colour, started: false, has_captions: document.is_excerpt };
    if let Some(name) = document.name.as_ref().filter(|_| !document.is_excerpt) {
        page.block(&Block::Heading(Text::verbatim(name)), Style::new())?;
        page.gap()?;
    }
    page.blocks(&mut document.all_blocks(), Style::new())
}

/// The lines that these blocks take.
pub fn height(blocks: &[Block]) -> usize {
    let mut out = Vec::new();
    let mut page = Page { out: &mut out, colour: false, started: false, has_captions: false };
    page.blocks(&mut blocks.iter(), Style::new()).expect("a vector takes any text");
    out.iter().filter(|&&byte| byte == b'\n').count()
}

struct Page<'a> {
    out: &'a mut dyn Write,
    colour: bool,
    /// Whether there is a line since the last gap.
    started: bool,
    /// In a whole report, the sentence before a table says what it is.
    has_captions: bool,
}

impl Page<'_> {
    fn lines(&mut self, lines: impl IntoIterator<Item = String>, style: Style) -> io::Result<()> {
        let style = if self.colour { style } else { Style::new() };
        for line in lines {
            self.started = true;
            writeln!(self.out, "{style}{}{style:#}", line.trim_end())?;
        }
        Ok(())
    }

    fn gap(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.started) { writeln!(self.out) } else { Ok(()) }
    }

    fn blocks(&mut self, blocks: &mut dyn Iterator<Item = &Block>, style: Style) -> io::Result<()> {
        let mut before = None;
        for block in blocks {
            let pair = (before.replace(block), block);
            let apart = matches!(
                pair,
                (Some(Block::Proposition(_) | Block::Table(_)), _)
                    | (Some(Block::Matrix(..)), Block::Matrix(..))
                    | (
                        Some(_),
                        Block::Heading(_) | Block::Aside(_) | Block::Proposition(_) | Block::Table(_)
                    )
                    | (
                        Some(Block::Paragraph(_) | Block::Staircase(..) | Block::Betti(_)),
                        Block::Paragraph(_)
                    )
            );
            if apart && !matches!(pair, (Some(Block::Aside(_)), Block::Aside(_))) {
                self.gap()?;
            }
            self.block(block, style)?;
        }
        Ok(())
    }

    fn block(&mut self, block: &Block, style: Style) -> io::Result<()> {
        match block {
            Block::Heading(text) => {
                self.lines(wrap(words(text), "", "", WIDTH), AnsiColor::Blue.on_default().bold())
            }
            Block::Paragraph(text) => self.lines(wrap(words(text), "", "", WIDTH), style),
            Block::Aside(text) => self.lines(wrap(words(text), "", "", WIDTH), Style::new().dimmed()),
            Block::Proposition(blocks) => self.blocks(&mut blocks.iter(), Style::new().bold()),
            Block::Formulas(formulas) => self.lines(displayed(formulas), style),
            Block::List(items) => {
                self.lines(items.iter().flat_map(|item| wrap(words(item), "  - ", "    ", WIDTH)), style)
            }
            Block::Matrix(name, entries) => match grid(name, entries) {
                Some(lines) => self.lines(lines, style),
                None => self.blocks(&mut entry_by_entry(name, entries).iter(), style),
            },
            Block::Table(table) => self.table(table),
            Block::Betti(tables) => {
                self.lines(betti::lines(tables, WIDTH - 4).iter().map(|line| format!("    {line}")), style)
            }
            Block::Diagram(_) => Ok(()),
            Block::Staircase(order_ideal, variables) => {
                let lines = staircase::draw(order_ideal, variables);
                self.lines(lines.iter().map(|line| format!("    {}", harmless(line))), style)
            }
        }
    }

    fn table(&mut self, table: &Table) -> io::Result<()> {
        if let Some(caption) = table.caption.as_ref().filter(|_| self.has_captions) {
            self.lines(wrap(words(caption), "", "", WIDTH), Style::new())?;
            self.gap()?;
        }
        let width = table.widths(|cell| length(&cell.plain()) + 2).into_iter().sum::<usize>();
        match table.without_examples().filter(|_| width > TABLE_WIDTH) {
            None => self.rows(table)?,
            Some((narrow, examples)) => {
                self.rows(&narrow)?;
                self.gap()?;
                self.lines(
                    examples.iter().flat_map(|line| wrap(words(line), "", "    ", WIDTH)),
                    Style::new(),
                )?;
            }
        }
        for note in &table.notes {
            self.gap()?;
            self.lines(wrap(words(note), "", "", WIDTH), Style::new())?;
        }
        Ok(())
    }

    fn rows(&mut self, table: &Table) -> io::Result<()> {
        let natural = table.widths(|cell| length(&cell.plain()));
        let widths = fit_columns(&natural, TABLE_WIDTH.saturating_sub(2 * natural.len()), 24);
        // A formula that is never broken may need more.
        let unbroken = table.widths(|cell| words(cell).iter().map(|word| length(word)).max().unwrap_or(0));
        let widths = Vec::from_iter(
            widths.into_iter().zip(unbroken).map(|(width, word)| width.max(word.min(UNBROKEN + 1))),
        );
        let numeric: Vec<bool> = (0..widths.len()).map(|k| table.is_numeric(k)).collect();
        for (at, line) in table.lines().enumerate() {
            let cells: Vec<_> =
                line.iter().zip(&widths).map(|(cell, &width)| wrap(words(cell), "", "", width)).collect();
            let lines = (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(|depth| {
                let parts = cells.iter().map(|cell| cell.get(depth).map_or("", String::as_str));
                let padded = parts.zip(widths.iter().zip(&numeric)).map(|(part, (&width, &right))| {
                    if right { format!("{part:>width$}") } else { format!("{part:width$}") }
                });
                padded.collect::<Vec<_>>().join("  ")
            });
            self.lines(lines, if at == 0 { Style::new().bold() } else { Style::new() })?;
        }
        Ok(())
    }
}

fn length(text: &str) -> usize {
    text.chars().count()
}

/// The pieces between which a line may break.
fn words(text: &Text) -> Vec<String> {
    let mut words = vec![String::new()];
    for span in text.spans() {
        let (plain, mut pieces) = (span.plain(), Vec::new());
        match span {
            Span::Math(_) => split_formula(&plain, 0, &mut pieces),
            Span::Code(_) if plain.len() <= UNBROKEN => pieces.push(&plain),
            _ => pieces.extend(plain.split(' ')),
        }
        let mut pieces = pieces.into_iter();
        words.last_mut().into_iter().for_each(|last| last.extend(pieces.next()));
        words.extend(pieces.map(str::to_owned));
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Cuts a long formula at its loosest joints: after commas, then before signs, and only then inside brackets.
fn split_formula<'a>(formula: &'a str, level: usize, pieces: &mut Vec<&'a str>) {
    if formula.len() <= UNBROKEN || level > 2 {
        return pieces.push(formula);
    }
    let (mut depth, mut start) = (0, 0);
    for (at, c) in formula.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let before_sign = || ["+ ", "- ", "* "].iter().any(|sign| formula[at + 1..].starts_with(sign));
        let joint = c == ' '
            && match level {
                0 => formula[..at].ends_with(','),
                1 => depth <= 0 && before_sign(),
                _ => before_sign(),
            };
        if joint {
            split_formula(&formula[start..at], level + 1, pieces);
            start = at + 1;
        }
    }
    split_formula(&formula[start..], level + 1, pieces);
}

fn wrap(words: Vec<String>, first: &str, hanging: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if length(line) + 1 + length(&word) <= width => line.extend([" ", &word]),
            Some(_) => lines.push(format!("{hanging}{word}")),
            None => lines.push(format!("{first}{word}")),
        }
    }
    lines
}

/// Indented formulas, with their remarks in a column where that fits.
fn displayed(formulas: &[Formula]) -> Vec<String> {
    let math = |formula: &Formula| Text::math(&formula.math);
    let remarked = formulas.iter().filter(|formula| formula.remark.is_some());
    let column = remarked.map(|formula| length(&math(formula).plain())).max().unwrap_or(0) + 8;
    let mut lines = Vec::new();
    for formula in formulas {
        lines.extend(wrap(words(&math(formula)), "    ", "        ", WIDTH));
        let (Some(remark), Some(last)) = (&formula.remark, lines.last_mut()) else { continue };
        let plain = remark.plain();
        match [column, length(last) + 4].into_iter().find(|start| start + length(&plain) <= WIDTH) {
            Some(start) => *last = format!("{last:start$}{plain}"),
            None => lines.extend(wrap(words(remark), "        ", "        ", WIDTH)),
        }
    }
    lines
}

/// The matrix in rows and columns, if each column fits.
fn grid(name: &str, entries: &Matrix<String>) -> Option<Vec<String>> {
    let (name, entries) = (Text::math(name).plain(), entries.map(|entry| Text::math(entry).plain()));
    let margin = length(&name) + 2;
    let parts = side_by_side(&entries, length, WIDTH.saturating_sub(margin + 9))?;
    let mut lines = Vec::new();
    for (at, part) in parts.iter().enumerate() {
        let widths: Vec<usize> =
            (0..part.width()).map(|j| part.rows().map(|row| length(&row[j])).max().unwrap_or(0)).collect();
        let (open, close) =
            (if at == 0 { "[" } else { "..." }, if at + 1 == parts.len() { "]" } else { "..." });
        lines.extend((at > 0).then(String::new));
        for (i, row) in part.rows().enumerate() {
            let cells: Vec<String> =
                row.iter().zip(&widths).map(|(entry, &width)| format!("{entry:width$}")).collect();
            let start = if at == 0 && i == (part.height() - 1) / 2 {
                format!("{name} = {open}")
            } else {
                open.to_owned()
            };
            lines.push(format!("{start:>indent$} {} {close}", cells.join("  "), indent = margin + 6));
        }
    }
    Some(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_formulas_stay_whole_and_long_ones_break_before_a_sign() {
        let sentence = Text::from("It fails where $1 - c41*c42 = 0$.");
        assert_eq!(wrap(words(&sentence), "", "", 20), ["It fails where", "1 - c41*c42 = 0."]);
        let lines = displayed(&[Formula::from(vec!["c11*c12"; 30].join(" + "))]);
        assert!(lines.iter().all(|line| line.len() <= WIDTH));
        assert!(lines.len() > 2 && lines[1..].iter().all(|line| line.starts_with("        + c11")));
    }
}
