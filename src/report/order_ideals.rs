//! Lists of order ideals.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::json;

use super::Format;
use crate::algebra::{BaseField, Term};
use crate::border::OrderIdeals;

/// The order ideals of a selection.
#[derive(schemars::JsonSchema)]
#[expect(dead_code, reason = "it only describes what a layout writes")]
pub struct OrderIdealList {
    /// The version of this format.
    schema: u32,
    /// The base field.
    field: String,
    /// The variables, largest first.
    variables: Vec<String>,
    /// The terms of each, ascending in DegRevLex.
    #[schemars(extend("x-in" = "K[x]"))]
    order_ideals: Vec<Vec<String>>,
}

/// What stands around and between the terms. Every format is written piece by piece, since the list may be
/// far too long to hold.
pub struct Layout {
    head: String,
    before: &'static str,
    between_terms: &'static str,
    after: &'static str,
    between: &'static str,
    tail: &'static str,
    if_empty: &'static str,
    quoted: bool,
}

impl Layout {
    /// `None` for a format that has no such list.
    pub fn new(format: Format, field: &BaseField, variables: &[String]) -> Option<Self> {
        // JSON values are YAML values too.
        let (field, names) = (json!(field.to_string()), json!(variables));
        Some(match format {
            Format::Text => Self {
                head: String::new(),
                before: "",
                between_terms: ",",
                after: "\n",
                between: "",
                tail: "",
                if_empty: "",
                quoted: false,
            },
            Format::Json => Self {
                head: format!("{{\"schema\":1,\"field\":{field},\"variables\":{names},\"order_ideals\":["),
                before: "\n[",
                between_terms: ",",
                after: "]",
                between: ",",
                tail: "\n]}\n",
                if_empty: "",
                quoted: true,
            },
            Format::Yaml => Self {
                head: format!("schema: 1\nfield: {field}\nvariables: {names}\norder_ideals:"),
                before: "\n- [",
                between_terms: ", ",
                after: "]",
                between: "",
                tail: "\n",
                if_empty: " []",
                quoted: true,
            },
            _ => return None,
        })
    }

    /// A list that a limit has cut short gets no end, so that it cannot pass for a whole document.
    pub fn write(&self, out: &mut dyn Write, list: &mut OrderIdeals, variables: &[String]) -> io::Result<()> {
        let mut shown = FxHashMap::<Term, String>::default();
        let (mut line, mut empty) = (String::new(), true);
        out.write_all(self.head.as_bytes())?;
        while let Some(terms) = list.next_terms() {
            line.clear();
            line.push_str(if empty { "" } else { self.between });
            for (place, term) in terms.into_iter().enumerate() {
                line.push_str(if place == 0 { self.before } else { self.between_terms });
                if let Some(text) = shown.get(term) {
                    line.push_str(text);
                } else {
                    let text = term.show(variables);
                    let text = if self.quoted { json!(text).to_string() } else { text };
                    line.push_str(shown.entry(term.clone()).or_insert(text));
                }
            }
            line.push_str(self.after);
            out.write_all(line.as_bytes())?;
            empty = false;
        }
        if list.stopped().is_some() {
            return out.flush();
        }
        write!(out, "{}{}", if empty { self.if_empty } else { "" }, self.tail)
    }
}
