//! The input files of msolve, PHCpack and SymbolicData: a heading, and then polynomials alone.

use std::rc::Rc;

use crate::algebra::BaseField;
use crate::input::error::{Parsed, Problem, counted};
use crate::input::formula::Ring;
use crate::input::ring::field::named_field;
use crate::input::ring::names::variable_list;
use crate::input::script::{MSOLVE, PHCPACK, SYMBOLIC_DATA, Script};
use crate::input::source::{blank, span_of};
use crate::limits::Limits;

pub fn read(text: &str, limits: &Limits) -> Option<Parsed<Script>> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let (first, second, third) = (lines.next()?, lines.next(), lines.next());
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_name = |word: &str| {
        word.trim_start_matches('_').starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphanumeric() || "_[]".contains(c))
    };
    if ["<?xml", "<INTPS", "<ModPS"].iter().any(|start| first.starts_with(start)) {
        Some(symbolic_data(text, limits))
    } else if first.split_whitespace().count() <= 2
        && first.split_whitespace().all(is_number)
        && text.contains(';')
    {
        Some(phcpack(text, first, limits))
    } else if first.trim_end_matches(',').split(',').map(str::trim).all(is_name) && is_number(second?) {
        third.and(second).map(|second| msolve(text, first, second, limits))
    } else {
        None
    }
}

/// A table of points with these parameters may begin like a file for a solver. But it has no semicolon at the end of a
/// line, and the variable at its head does not come again.
pub fn is_no_table(text: &str, parameters: &[String]) -> bool {
    let (first, rest) = text.trim_start().split_once('\n').unwrap_or((text, ""));
    let first = first.trim();
    let is_variable = first.starts_with(char::is_alphabetic) && !parameters.iter().any(|name| name == first);
    let words = rest.split(|c: char| !c.is_alphanumeric() && !"_[]".contains(c));
    first.contains([',', '<'])
        || is_variable
            && words.map(|word| word.trim_start_matches(char::is_numeric)).any(|word| word == first)
        || rest.lines().any(|line| line.trim_end().ends_with(';'))
}

fn ring(text: &str, variables: &str, field: BaseField) -> Parsed<Rc<Ring>> {
    let span = span_of(text, variables);
    let variables = variable_list(variables).map_err(|problem| problem.within(span.clone()))?;
    Ok(Rc::new(Ring { constants: field, variables, span, ..Ring::default() }))
}

/// The variables, the characteristic, and the polynomials with commas between them.
fn msolve(text: &str, variables: &str, characteristic: &str, limits: &Limits) -> Parsed<Script> {
    let (place, names) = (span_of(text, characteristic), span_of(text, variables));
    // Its interface to Maple writes `_xx[1]`, and our names begin with a letter.
    let mut previous = ' ';
    let unmarked = text.chars().map(|c| {
        previous = if c == '_' && !previous.is_alphanumeric() && previous != '_' { ' ' } else { c };
        previous
    });
    let text = &String::from_iter(unmarked)[..];
    let variables = &text[names];
    let field = named_field(characteristic).map_err(|problem| problem.within(place.clone()))?;
    let polynomials = place.end..text.trim_end().trim_end_matches([':', ';']).len().max(place.end);
    Script::of_file(text, &MSOLVE, Some(ring(text, variables, field)?), &[polynomials], "", limits)
}

/// The number of polynomials, and so many with a semicolon after each. A title or solutions may follow.
fn phcpack(text: &str, counts: &str, limits: &Limits) -> Parsed<Script> {
    let place = span_of(text, counts);
    let count = counts.split_whitespace().next().and_then(|count| count.parse().ok()).unwrap_or(usize::MAX);
    let ends: Vec<usize> = text.match_indices(';').map(|(at, _)| at).take(count).collect();
    let Some(&end) = ends.last().filter(|_| ends.len() == count) else {
        let found = counted(ends.len(), "semicolon");
        return Err(Problem::at(
            place,
            format!("for PHCpack this is the number of polynomials, but the text has {found}"),
        ));
    };
    let rest = text[end + 1..].trim();
    if let Some(line) = rest.lines().next().filter(|line| line.trim_end().ends_with(';')) {
        return Err(Problem::at(
            span_of(text, line),
            format!(
                "PHCpack would leave this out, since the first line counts {}",
                counted(count, "polynomial")
            ),
        ));
    }
    let polynomials = Vec::from_iter(text[place.end..end].split(';').map(|part| span_of(text, part)));
    let remark = if rest.is_empty() { "" } else { " What follows the polynomials was passed over." };
    Script::of_file(text, &PHCPACK, None, &polynomials, remark, limits)
}

fn symbolic_data(text: &str, limits: &Limits) -> Parsed<Script> {
    let start = text.len() - text.trim_start().len();
    let document = roxmltree::Document::parse(&text[start..]).map_err(|error| {
        let line = text[start..].lines().nth(error.pos().row as usize - 1).unwrap_or(&text[start..]);
        Problem::at(span_of(text, line), format!("this is not well-formed XML: {error}"))
    })?;
    let root = document.root_element();
    let place = |node: roxmltree::Node| start + node.range().start..start + node.range().end;
    // The pieces of a text with CDATA or entities are joined, and no longer have a place of their own.
    let content = |node: roxmltree::Node| {
        let only = node.first_child().filter(|only| only.is_text() && only.next_sibling().is_none());
        let inside = only.and_then(|only| only.text()).map(str::to_owned);
        inside.ok_or_else(|| Problem::at(place(node), "expected plain text in this element"))
    };
    let child = |name: &str| root.children().find(|node| node.has_tag_name(name));
    let (Some(variables), Some(basis), "INTPS" | "ModPS") =
        (child("vars"), child("basis"), root.tag_name().name())
    else {
        return Err(Problem::at(
            place(root),
            "expected a polynomial system of SymbolicData, with `vars` and `basis`",
        ));
    };
    let field = match child("basedomain") {
        Some(node) => named_field(&content(node)?).map_err(|problem| problem.placed(place(node)))?,
        None if root.has_tag_name("INTPS") => BaseField::QQ,
        None => return Err(Problem::at(place(root), "this system has no `basedomain`")),
    };
    // Each content is written over its element, which is longer, so that it keeps its line.
    let (mut plain, mut parts) = (text.to_owned(), Vec::new());
    for node in [variables].into_iter().chain(basis.children().filter(|node| node.is_element())) {
        let (inside, whole) = (content(node)?, place(node));
        let start = node.first_child().map_or(whole.start, |text| place(text).start);
        blank(&mut plain, whole);
        parts.push(start..start + inside.len());
        plain.replace_range(start..start + inside.len(), &inside);
    }
    let ring = ring(&plain, &plain[parts[0].clone()], field)?;
    Script::of_file(&plain, &SYMBOLIC_DATA, Some(ring), &parts[1..], "", limits)
}
