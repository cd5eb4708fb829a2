//! The data of a script, and its spelling in each system.

use itertools::Itertools;

use super::System;

/// The column after which a long value goes on in the next line.
const WIDTH: usize = 90;
/// Singular adds terms in quadratic time and Macaulay2 by recursion, so a longer sum is halved by brackets.
const LONGEST_SUM: usize = 200;

/// A value in the current ring. Polynomials are already spelled.
pub(super) enum Value {
    Integer(usize),
    Truth(bool),
    /// Words of ours, never the user's.
    Words(String),
    Ideal(Vec<String>),
    /// Polynomials whose places matter.
    Row(Vec<String>),
    Matrix(Vec<Vec<String>>),
    List(Vec<Value>),
    /// An ideal, as the system of the script writes it.
    Expression(String),
}

/// Where a value is written.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub system: System,
    pub ring: &'a str,
    /// Whether CoCoA is to read the polynomials from strings, as it must in a ring that is not in use.
    pub is_quoted: bool,
}

impl Value {
    pub fn integers(numbers: impl IntoIterator<Item = usize>) -> Self {
        Self::List(numbers.into_iter().map(Self::Integer).collect())
    }

    /// The type that Singular declares it with.
    pub fn singular_type(&self) -> &'static str {
        match self {
            Self::Integer(_) | Self::Truth(_) => "int",
            Self::Words(_) => "string",
            Self::Ideal(_) | Self::Row(_) | Self::Expression(_) => "ideal",
            Self::Matrix(_) => "matrix",
            Self::List(_) => "list",
        }
    }

    pub fn spell(&self, scope: Scope) -> String {
        use System::*;
        let Scope { system, ring, is_quoted } = scope;
        let entry = |f: &str| match system {
            Cocoa if is_quoted => format!("RingElem({ring}, \"{}\")", with_bracketed_fractions(f)),
            Cocoa => polynomial(&with_bracketed_fractions(f)),
            _ => polynomial(f),
        };
        let entries = |entries: &[String]| match entries {
            [] => entry("0"),
            _ => listed(entries.iter().map(|f| entry(f)).collect()),
        };
        match (self, system) {
            (Self::Integer(n), _) => n.to_string(),
            (Self::Truth(truth), Singular) => u8::from(*truth).to_string(),
            (Self::Truth(truth), _) => truth.to_string(),
            (Self::Words(words), _) => format!("\"{words}\""),
            (Self::Expression(text), _) => text.clone(),
            (Self::Ideal(list) | Self::Row(list), Singular) => format!("ideal({})", entries(list)),
            (Self::Ideal(list), Macaulay2) => format!("ideal inRing({ring}, {{{}}})", entries(list)),
            (Self::Row(list), Macaulay2) => format!("inRing({ring}, {{{}}})", entries(list)),
            (Self::Ideal(list), Cocoa) if is_quoted => format!("ideal([{}])", entries(list)),
            (Self::Row(list), Cocoa) if is_quoted => format!("[{}]", entries(list)),
            (Self::Ideal(list), Cocoa) => format!("ideal(inRing({ring}, [{}]))", entries(list)),
            (Self::Row(list), Cocoa) => format!("inRing({ring}, [{}])", entries(list)),
            // Not every system has empty matrices, and the zero matrix has the same rank.
            (Self::Matrix(rows), _) if rows.first().is_none_or(Vec::is_empty) => {
                Self::Matrix(vec![vec!["0".to_owned()]]).spell(scope)
            }
            (Self::Matrix(rows), Singular) => {
                let all = listed(rows.iter().map(|row| entries(row)).collect());
                format!("matrix(ideal({all}), {}, {})", rows.len(), rows[0].len())
            }
            (Self::Matrix(rows), _) => {
                let rows = Self::List(rows.iter().cloned().map(Self::Row).collect());
                format!("matrix({})", rows.spell(scope))
            }
            (Self::List(items), _) => {
                let items = listed(items.iter().map(|item| item.spell(scope)).collect());
                match system {
                    Singular => format!("list({items})"),
                    Macaulay2 => format!("{{{items}}}"),
                    Cocoa => format!("[{items}]"),
                }
            }
        }
    }
}

/// The items with commas between them: on one line, on filled lines if they are short, or one to a line.
pub(super) fn listed(items: Vec<String>) -> String {
    if items.iter().map(|item| item.len() + 2).sum::<usize>() <= WIDTH - 20 {
        return items.join(", ");
    }
    let lines = match items.iter().all(|item| item.len() <= 16) {
        true => filled(items.iter().map(String::as_str), ", "),
        false => items.join(",\n"),
    };
    format!("\n{lines}").replace('\n', "\n  ")
}

fn filled<'a>(words: impl Iterator<Item = &'a str>, separator: &str) -> String {
    let (mut text, mut line_start) = (String::new(), 0);
    for word in words {
        if !text.is_empty() {
            text += separator;
        }
        if text.len() - line_start > WIDTH {
            text.pop();
            text.push('\n');
            line_start = text.len();
        }
        text += word;
    }
    text
}

/// CoCoA warns about `1/2*x` and `s/t*x`, though it reads them as `(1/2)*x` and `(s/t)*x`.
fn with_bracketed_fractions(f: &str) -> String {
    // For each open bracket: where its current term begins, and whether that has a division so far.
    let (mut spelled, mut terms) = (String::with_capacity(f.len()), vec![(0, false)]);
    for c in f.chars() {
        let (start, divides) = terms.last_mut().expect("the brackets match");
        match c {
            '*' if std::mem::take(divides) => {
                spelled.insert(*start, '(');
                spelled.push(')');
            }
            '/' => *divides = true,
            '+' | '-' | ' ' => (*start, *divides) = (spelled.len() + 1, false),
            '(' => terms.push((spelled.len() + 1, false)),
            ')' => drop(terms.pop()),
            _ => {}
        }
        spelled.push(c);
    }
    spelled
}

/// Line breaks are safe anywhere, since every polynomial stands in brackets.
fn polynomial(f: &str) -> String {
    let mut depth = 0;
    let signs = f.match_indices(['(', ')', '+', '-']).filter(|&(at, symbol)| {
        depth += i32::from(symbol == "(") - i32::from(symbol == ")");
        depth == 0 && at > 0 && symbol != ")"
    });
    let cuts: Vec<usize> = signs.map(|(at, _)| at).step_by(LONGEST_SUM).skip(1).collect();
    let parts = [0].into_iter().chain(cuts).chain([f.len()]).tuple_windows().map(|(from, to)| &f[from..to]);
    let parts = parts.map(|part| filled(part.trim_start_matches('+').trim().split(' '), " "));
    parts
        .tree_reduce(|left, right| format!("({left}) +\n({right})"))
        .unwrap_or_default()
        .replace('\n', "\n  ")
}
