//! The report as its sections and blocks in JSON, for a program that sets it itself.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::typeset::{self, Breaks};
use crate::algebra::Term;
use crate::invariant::BettiTable;
use crate::report::document::{Block, Diagram, Document, Formula, Span};
use crate::report::{Table, Text};

pub fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let title = document.name.as_deref().map_or_else(|| document.title.clone(), Text::verbatim);
    let sections = document.sections.iter().map(|section| {
        json!({
            "part": section.part,
            "is_caveat": section.is_caveat,
            "is_remark": section.is_remark,
            "blocks": each(&section.blocks, block),
        })
    });
    let sections = Value::from_iter(sections);
    write!(out, "{}", json!({ "title": text(&title), "asked": document.asked, "sections": sections }))
}

fn each<T>(items: &[T], value: impl Fn(&T) -> Value) -> Value {
    items.iter().map(value).collect()
}

fn block(block: &Block) -> Value {
    match block {
        Block::Heading(words) => json!({ "kind": "heading", "text": text(words) }),
        Block::Paragraph(words) => json!({ "kind": "paragraph", "text": text(words) }),
        Block::Aside(words) => json!({ "kind": "aside", "text": text(words) }),
        Block::Proposition(blocks) => json!({ "kind": "proposition", "blocks": each(blocks, self::block) }),
        Block::Formulas(formulas) => {
            let line = |Formula { math, remark }: &Formula| json!({ "formula": formula(math), "remark": remark.as_ref().map(text) });
            json!({ "kind": "formulas", "lines": each(formulas, line) })
        }
        Block::Betti(tables) => {
            let line = |(label, table): &(Text, BettiTable)| {
                let formula = json!({ "plain": table.to_string(), "tex": super::betti::tex(table) });
                json!({ "formula": formula, "remark": Some(text(label)).filter(|_| !label.spans().is_empty()) })
            };
            json!({ "kind": "formulas", "lines": each(tables, line) })
        }
        Block::List(items) => json!({ "kind": "list", "items": each(items, text) }),
        Block::Matrix(name, entries) => {
            let rows = Value::from_iter(entries.rows().map(|row| each(row, |entry| formula(entry))));
            json!({ "kind": "matrix", "name": formula(name), "rows": rows })
        }
        Block::Table(table) => self::table(table),
        Block::Staircase(order_ideal, variables) => {
            let exponents = |terms: &[Term]| each(terms, |term| term.exponents().into());
            let (terms, border) = (exponents(order_ideal.terms()), exponents(order_ideal.border()));
            json!({ "kind": "staircase", "variables": variables, "terms": terms, "border": border })
        }
        Block::Diagram(Diagram { nodes, edges, space }) => {
            let nodes = each(
                nodes,
                |(dimension, label)| json!({ "dimension": dimension, "label": each(label, text) }),
            );
            json!({ "kind": "diagram", "nodes": nodes, "edges": edges, "space": text(&space.as_str().into()) })
        }
    }
}

fn table(table: &Table) -> Value {
    json!({
        "kind": "table",
        "caption": table.caption.as_ref().map(text),
        "header": each(&table.header, text),
        "numeric": Value::from_iter((0..table.header.len()).map(|column| table.is_numeric(column))),
        "ends_in_examples": table.ends_in_examples,
        "rows": each(&table.rows, |row| each(row, text)),
        "notes": each(&table.notes, text),
    })
}

fn text(text: &Text) -> Value {
    each(text.spans(), |span| match span {
        Span::Words(words) => words.as_str().into(),
        Span::Math(math) => formula(math),
        Span::Code(code) => json!({ "code": code }),
    })
}

fn formula(plain: &str) -> Value {
    json!({ "plain": plain, "tex": typeset::formula(plain, Breaks::Allowed) })
}
