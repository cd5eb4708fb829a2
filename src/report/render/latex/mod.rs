//! The report as LaTeX: a fragment to `\input`, or a whole document.
//!
//! The width of the page is not known, so nothing relies on it: long formulas run as ragged paragraphs that
//! TeX breaks across lines and pages, and whatever is set in a box shrinks if the line is narrower.

mod diagram;
mod escape;
mod picture;
mod table;

use std::io::{self, Write};

use super::typeset::{self, Breaks};
use super::{PROGRAM, betti};
use crate::algebra::Matrix;
use crate::invariant::BettiTable;
use crate::report::document::{
    Block, Document, Formula, Section, Span, entry_by_entry, harmless, side_by_side,
};
use crate::report::{Part, Settings, Text};

const PACKAGES: &str = r"\usepackage{amsmath, amssymb, booktabs, longtable, tikz}";
/// A line of an ordinary article, in the units of [`typeset::width`].
const LINE: usize = 68;
/// A matrix of this width is still legible when shrunk to a line.
const WIDEST_MATRIX: usize = 90;

const SHORT_FORMULA: usize = 22;
/// The most rows of a box, which cannot break across pages.
const TALLEST_BOX: usize = 24;
/// A longer paragraph of formula would exhaust TeX's memory, so it is continued in another.
const LONGEST_PARAGRAPH: usize = 4000;

/// Local to the fragment's group, but for the proposition, which is defined only if the paper has none. A fragment has
/// those definitions that it uses.
const DEFINITIONS: [(&str, &str); 5] = [
    (r"\begin{proposition}", r"\ifcsname proposition\endcsname\else\newtheorem{proposition}{Proposition}\fi"),
    (
        r"\blbox",
        r"% A centred box that shrinks to the line if it must.
\def\blbox#1{\par\nopagebreak\medskip\sbox0{#1}\noindent\makebox[\linewidth]{%
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}\par\medskip}",
    ),
    (
        r"\bllong",
        r"% A formula that breaks across lines and pages.
\def\bllong#1{{\par\raggedright\leftskip=3.5em\binoppenalty=0\relpenalty=900
  \noindent\hspace*{-2em}#1\par}}",
    ),
    (
        r"\blplaced",
        r"% A table or a figure that stays in its place, and on one page with its caption.
\long\def\blplaced#1#2{\par\medskip\noindent\begin{minipage}{\linewidth}%
  \expandafter\def\csname @captype\endcsname{#1}#2\end{minipage}\par\medskip}",
    ),
    (
        r"\blonce",
        r"% Notation that an earlier fragment has given is referred to, not repeated.
\long\def\blonce#1#2#3{\ifcsname #1\endcsname#2\else\expandafter\gdef\csname #1\endcsname{}#3\fi}",
    ),
];

/// In amsart a title runs into the text after it, and a page could break between it and the next heading.
const AFTER_TITLE: &str =
    r"\csname if@noskipsec\endcsname\leavevmode\par\nobreak\csname @afterheading\endcsname\fi";

/// Stands for the prefix of the labels until that is known. Users' text has no control characters.
const PREFIX: char = '\u{1}';

pub fn write(out: &mut dyn Write, document: &Document, settings: &Settings) -> io::Result<()> {
    let mut page = Page { is_excerpt: document.is_excerpt, ..Page::default() };
    let title = document.name.as_deref().map_or_else(|| document.title.clone(), Text::verbatim);
    if title != Text::default() && !document.is_excerpt {
        page.line(&format!(
            "\n\\{}section*{{{}}}",
            if settings.standalone { "" } else { "sub" },
            inline(&title)
        ));
        page.line(AFTER_TITLE);
    }
    for section in &document.sections {
        page.section(section, !settings.standalone && !document.is_excerpt);
    }
    let prefix = settings.label_prefix.as_deref().map_or_else(|| fingerprint(&page.tex), label_safe);
    let command = settings.command.as_deref().map(harmless);
    let by = command
        .as_ref()
        .filter(|_| document.is_excerpt)
        .map(|command| format!(" with {}", escape::comment(command)));
    writeln!(out, "% Written by {PROGRAM}{}.", by.unwrap_or_default())?;
    writeln!(out, "% `borderlocus cite` prints BibTeX entries for the program and for its paper.")?;
    if settings.standalone {
        writeln!(
            out,
            "\\documentclass[a4paper]{{article}}\n\\usepackage[margin=3cm]{{geometry}}\n{PACKAGES}"
        )?;
        writeln!(out, "\\usepackage{{amsthm}}\n\\begin{{document}}")?;
    } else {
        writeln!(out, "% The preamble needs {PACKAGES}.")?;
    }
    writeln!(out, "\\par\\begingroup\n\\setlength{{\\emergencystretch}}{{.5\\linewidth}}")?;
    for (_, definition) in DEFINITIONS.iter().filter(|(name, _)| page.tex.contains(name)) {
        writeln!(out, "{definition}")?;
    }
    writeln!(out, "{}", page.tex.replace(PREFIX, &prefix))?;
    if let Some(command) = command.filter(|_| !document.is_excerpt) {
        let command = escape::code(&command);
        writeln!(
            out,
            "\\par\\nopagebreak\\medskip{{\\footnotesize\\raggedright\\noindent Computed by {PROGRAM} with\n{command}.\\par}}"
        )?;
    }
    writeln!(out, "\\par\\endgroup")?;
    if settings.standalone { writeln!(out, "\\end{{document}}") } else { Ok(()) }
}

/// A name that differs between texts and is the same in every run (FNV-1a).
fn fingerprint(tex: &str) -> String {
    format!(
        "bl-{:08x}",
        tex.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    )
}

/// A picture in TikZ with its caption, unless it is too large.
pub fn drawing(block: &Block) -> Option<(String, Text)> {
    match block {
        Block::Staircase(order_ideal, variables) => {
            picture::draw(order_ideal, variables).map(|(tikz, caption)| (tikz, caption.into()))
        }
        Block::Diagram(closures) => diagram::draw(closures).map(|(tikz, caption)| (tikz, caption.into())),
        _ => None,
    }
}

fn label_safe(prefix: &str) -> String {
    prefix.chars().map(|c| if c.is_ascii_alphanumeric() || ":.".contains(c) { c } else { '-' }).collect()
}

fn math(formula: &str) -> String {
    typeset::formula(formula, Breaks::Allowed)
}

fn inline(text: &Text) -> String {
    set(text, SHORT_FORMULA)
}

/// Text in which formulas up to the width `unbroken` stay on one line.
fn set(text: &Text, unbroken: usize) -> String {
    let span = |span: &Span| match span {
        Span::Words(words) => escape::words(words),
        Span::Math(formula) => match math(formula) {
            tex if tex.is_empty() => tex,
            tex if typeset::width(formula) <= unbroken && tex.contains([' ', '-', '=']) => {
                format!("${{{}}}$", typeset::formula(formula, Breaks::None))
            }
            tex => format!("${tex}$"),
        },
        Span::Code(command) => escape::code(command),
    };
    text.spans().iter().map(span).collect()
}

fn width(text: &Text) -> usize {
    let span = |span: &Span| match span {
        Span::Math(formula) => typeset::width(formula),
        Span::Words(text) | Span::Code(text) => text.chars().count(),
    };
    text.spans().iter().map(span).sum()
}

#[derive(Default)]
struct Page {
    tex: String,
    is_excerpt: bool,
    /// The part that is being written.
    part: &'static str,
    /// The parts that have a label, once for each.
    labelled: Vec<&'static str>,
}

impl Page {
    /// Appends source, in lines short enough for an editor and for TeX's buffer.
    fn line(&mut self, source: &str) {
        for line in source.lines() {
            let mut column = 0;
            for word in line.split(' ').filter(|word| !word.is_empty()) {
                if column > 0 {
                    let full = column + word.len() >= 100;
                    self.tex.push(if full { '\n' } else { ' ' });
                    column = if full { 0 } else { column + 1 };
                }
                self.tex.push_str(&word.replace(r"\allowbreak{}", "\\allowbreak%\n{}"));
                column += word.len();
            }
            self.tex.push('\n');
        }
    }

    /// With `is_shared`, other fragments of the same paper may have the same notation.
    fn section(&mut self, section: &Section, is_shared: bool) {
        let start = self.tex.len();
        self.part = section.part.name();
        self.blocks(&section.blocks);
        let again = match (section.part, &section.blocks[..]) {
            _ if !is_shared => return,
            (Part::Notation, _) => "The notation is that of",
            (Part::Family, [Block::Heading(_), ..]) => "The family is that of",
            (Part::Picture, [Block::Staircase(..)]) => "",
            _ => return,
        };
        let tex = self.tex.split_off(start);
        let name = fingerprint(&tex);
        let (again, tex) = match again {
            "" => (String::new(), tex),
            _ => {
                let label = self.name();
                let mark = format!(
                    "}}\\label{{{label}}}\\expandafter\\gdef\\csname {name}\\endcsname{{{label}}}%\n"
                );
                (
                    format!(r"\par\noindent {again} page~\pageref{{\csname {name}\endcsname}}.\par"),
                    tex.replacen("}\n", &mark, 1),
                )
            }
        };
        self.tex += &format!("\\blonce{{{name}}}{{{again}}}{{%\n{tex}}}\n");
    }

    /// A name for a label: that of the part, with a number from its second use on.
    fn name(&mut self) -> String {
        self.labelled.push(self.part);
        match self.labelled.iter().filter(|&&part| part == self.part).count() {
            1 => format!("{PREFIX}:{}", self.part),
            number => format!("{PREFIX}:{}{number}", self.part),
        }
    }

    fn label(&mut self) -> String {
        format!(r"\label{{{}}}", self.name())
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for (at, block) in blocks.iter().enumerate() {
            match (at.checked_sub(1).map(|before| &blocks[before]), block, blocks.get(at + 1)) {
                // Its caption says as much, and a page may break before a table.
                (_, Block::Heading(_), Some(Block::Table(_))) => continue,
                // The user's text has its own headings.
                (None, Block::Heading(_), _) if self.is_excerpt => {
                    self.line("\n");
                    continue;
                }
                (Some(Block::Heading(_)), ..) => {}
                (None | Some(Block::Paragraph(_)), Block::Paragraph(_), _)
                    if !self.tex.ends_with(":result}\n") =>
                {
                    self.line("\n")
                }
                (Some(_), Block::Paragraph(_), _) => self.line(r"\noindent"),
                _ => {}
            }
            self.block(block);
        }
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(text) => self.line(&format!("\n\\subsubsection*{{{}}}", inline(text))),
            Block::Paragraph(text) => self.line(&inline(text)),
            Block::Aside(text) if self.is_excerpt => {
                self.tex += &format!("% {}\n", escape::comment(&text.plain()))
            }
            Block::Aside(text) => {
                self.line(&format!(r"\par\medskip{{\footnotesize\noindent {}\par}}", inline(text)))
            }
            Block::Proposition(statement) => {
                let label = self.label();
                self.line(&format!("\n\\begin{{proposition}}{label}"));
                self.blocks(statement);
                self.line(r"\end{proposition}");
            }
            Block::Formulas(formulas) => self.formulas(formulas),
            Block::List(items) => {
                self.line(r"\begin{itemize}\setlength{\itemsep}{0pt}");
                items.iter().for_each(|item| self.line(&format!(r"\item[$\bullet$] {}", inline(item))));
                self.line(r"\end{itemize}");
            }
            Block::Matrix(name, entries) => self.matrix(name, entries),
            Block::Betti(tables) => self.betti_tables(tables),
            Block::Table(table) => {
                let label = self.label();
                self.line(&table::set(table, &label));
            }
            Block::Staircase(..) | Block::Diagram(_) => {
                let Some((tikz, caption)) = drawing(block) else { return };
                let (caption, label) = (inline(&caption), self.label());
                self.line(&format!(
                    "\\blplaced{{figure}}{{\\blbox{{%\n{tikz}}}\n\\caption{{{caption}}}{label}}}"
                ));
            }
        }
    }

    /// Each is a box of its own, so that a line may break between them.
    fn betti_tables(&mut self, tables: &[(Text, BettiTable)]) {
        if let [(label, only)] = tables
            && *label == Text::default()
        {
            return self.line(&format!(r"\blbox{{${}$}}", betti::tex(only)));
        }
        self.line(r"\begin{center}\lineskip=2ex");
        for (label, table) in tables {
            let (label, array) = (inline(label), betti::tex(table));
            self.line(&format!(r"\begin{{tabular}}[t]{{c}} {label} \\[.5ex] ${array}$ \end{{tabular}}"));
        }
        self.line(r"\end{center}");
    }

    /// A matrix that is too wide continues on the next line, with its brackets left open.
    fn matrix(&mut self, name: &str, entries: &Matrix<String>) {
        let within =
            |room| side_by_side(entries, typeset::width, room).filter(|_| entries.height() <= TALLEST_BOX);
        let whole = within(WIDEST_MATRIX).filter(|parts| parts.len() == 1);
        let Some(parts) = whole.or_else(|| within(LINE + 4)).or_else(|| within(WIDEST_MATRIX)) else {
            self.line("\n");
            return self.blocks(&entry_by_entry(name, entries));
        };
        for (at, part) in parts.iter().enumerate() {
            let open =
                if at == 0 { format!(r"{} = \left(", math(name)) } else { r"\cdots\;\left.".to_owned() };
            let close = if at + 1 == parts.len() { r"\right)" } else { r"\right.\;\cdots" };
            let (columns, rows) = ("c".repeat(part.width()), part.rows().map(typeset::matrix_row));
            let rows = rows.collect::<Vec<_>>().join(" \\\\\n");
            self.line(&format!(
                "\\blbox{{${open}\\begin{{array}}{{@{{}}{columns}@{{}}}}\n{rows}\n\\end{{array}}{close}$}}"
            ));
        }
    }

    /// A few short formulas are aligned at their equality signs; others run from the left.
    fn formulas(&mut self, formulas: &[Formula]) {
        let widest = |part: &dyn Fn(&Formula) -> usize| formulas.iter().map(part).max().unwrap_or(0);
        let total = widest(&|formula| typeset::width(&formula.math))
            + widest(&|formula| formula.remark.as_ref().map_or(0, width));
        let remark = |formula: &Formula| {
            formula.remark.as_ref().map(|remark| format!(r"\quad\textup{{{}}}", inline(remark)))
        };
        if total <= LINE && formulas.len() <= TALLEST_BOX / 2 {
            let math = |plain: &str| typeset::formula(plain, Breaks::None);
            let row = |formula: &Formula| {
                let sides = formula.math.split_once(" = ").filter(|(left, _)| typeset::width(left) <= 10);
                let (left, right) = sides.map_or((String::new(), math(&formula.math)), |(left, right)| {
                    (math(left), format!("= {}", math(right)))
                });
                let remark = remark(formula).map(|remark| format!(r" &&\text{{{remark}}}"));
                format!("{{{left}}} &{right}{}", remark.unwrap_or_default())
            };
            let rows = formulas.iter().map(row).collect::<Vec<_>>().join(" \\\\\n");
            return self.line(&format!("\\blbox{{$\\begin{{aligned}}\n{rows}\n\\end{{aligned}}$}}"));
        }
        self.line(r"\par\nopagebreak\medskip");
        for formula in formulas {
            let (mut rest, mut indent) = (formula.math.as_str(), "");
            while let Some((cut, _)) = rest
                .match_indices(' ')
                .find(|&(at, _)| at > LONGEST_PARAGRAPH && rest[at + 1..].starts_with(['+', '-']))
            {
                self.line(&format!(r"\bllong{{{indent}${}$}}", math(&rest[..cut])));
                (rest, indent) = (&rest[cut..], r"\hspace*{2em}");
            }
            self.line(&format!(
                r"\bllong{{{indent}${}${}}}",
                math(rest),
                remark(formula).unwrap_or_default()
            ));
        }
        self.line(r"\medskip");
    }
}
