//! The input files of msolve, PHCpack and SymbolicData: a heading, and then polynomials alone.

use std::rc::Rc;

use super::expand::Words;
use super::grammar::expression;
use super::session::Session;
use super::system::System;
use super::systems::MAPLE;
use super::token::{Token, tokens_in};
use super::value::{Ring, Value};
use super::{Chosen, Script};
use crate::algebra::BaseField;
use crate::input::error::{Parsed, Problem, counted};
use crate::input::ring::field::named_field;
use crate::input::ring::names::variable_list;
use crate::input::source::span_of;

const MSOLVE: System = System { name: "msolve", constants: "", ..MAPLE };
const PHCPACK: System = System { name: "PHCpack", constants: "i I", ..MAPLE };
const SYMBOLIC_DATA: System = System { name: "SymbolicData", constants: "", ..MAPLE };

pub fn read(text: &str) -> Option<Parsed<Script>> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let (first, second, third) = (lines.next()?, lines.next(), lines.next());
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_name = |word: &str| {
        word.trim_start_matches('_').starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphanumeric() || "_[]".contains(c))
    };
    if ["<?xml", "<INTPS", "<ModPS"].iter().any(|start| first.starts_with(start)) {
        Some(symbolic_data(text))
    } else if first.split_whitespace().count() <= 2
        && first.split_whitespace().all(is_number)
        && text.contains(';')
    {
        Some(phcpack(text, first))
    } else if first.trim_end_matches(',').split(',').map(str::trim).all(is_name) && is_number(second?) {
        third.map(|_| msolve(text, first, second.unwrap_or_default()))
    } else {
        None
    }
}

fn ring(text: &str, variables: &str, field: BaseField) -> Parsed<Rc<Ring>> {
    let span = span_of(text, variables);
    let variables = variable_list(variables).map_err(|problem| problem.within(span.clone()))?;
    Ok(Rc::new(Ring { constants: field, variables, span, ..Ring::default() }))
}

fn script(
    text: &str,
    system: &'static System,
    ring: Option<Rc<Ring>>,
    lists: &[&[Token]],
    notes: &str,
) -> Parsed<Script> {
    let mut session = Session::new(text, system);
    let lists =
        lists.iter().map(|tokens| expression(tokens, system).and_then(|list| session.evaluate(&list)));
    let values: Vec<Value> = ring.map(Value::Ring).map(Ok).into_iter().chain(lists).collect::<Parsed<_>>()?;
    let ideal = session.ideal(&values, &(0..text.len()))?;
    // These files have no short form, so `xy` or `x2` is a name, and must be listed.
    let mut words = Words::default();
    words.of_ideal(&ideal);
    if let Some((word, (place, _))) =
        words.found.iter().find(|(word, _)| ideal.ring.as_ref().is_some_and(|ring| !ring.declares(word)))
    {
        return Err(Problem::at(place.clone(), format!("`{word}` is not in the list of variables")));
    }
    let notes = vec![format!("The input was read as a file for {}.{notes}", system.name)];
    Ok(Script { system, ring: ideal.ring.clone(), rest: None, chosen: Some(Ok(Chosen { ideal, notes })) })
}

/// The variables, the characteristic, and the polynomials with commas between them.
fn msolve(text: &str, variables: &str, characteristic: &str) -> Parsed<Script> {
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
    let polynomials = tokens_in(text, place.end..text.trim_end().trim_end_matches([':', ';']).len(), &MSOLVE);
    script(text, &MSOLVE, Some(ring(text, variables, field)?), &[&polynomials], "")
}

/// The number of polynomials, and so many with a semicolon after each. A title or solutions may follow.
fn phcpack(text: &str, counts: &str) -> Parsed<Script> {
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
    let all = tokens_in(text, place.end..end, &PHCPACK);
    let polynomials: Vec<_> = all.split(|token| token.text == ";").collect();
    script(
        text,
        &PHCPACK,
        None,
        &polynomials,
        if rest.is_empty() { "" } else { " What follows the polynomials was passed over." },
    )
}

fn symbolic_data(text: &str) -> Parsed<Script> {
    let start = text.len() - text.trim_start().len();
    let document = roxmltree::Document::parse(&text[start..]).map_err(|error| {
        let line = text[start..].lines().nth(error.pos().row as usize - 1).unwrap_or(&text[start..]);
        Problem::at(span_of(text, line), format!("this is not well-formed XML: {error}"))
    })?;
    let root = document.root_element();
    let place = |node: roxmltree::Node| start + node.range().start..start + node.range().end;
    let content = |node: roxmltree::Node| match Vec::from_iter(node.children())[..] {
        [only] if only.is_text() => Ok(place(only)),
        _ => Err(Problem::at(place(node), "expected plain text in this element")),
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
    let field = match child("basedomain").map(content).transpose()? {
        Some(name) => named_field(&text[name.clone()]).map_err(|problem| problem.within(name))?,
        None if root.has_tag_name("INTPS") => BaseField::QQ,
        None => return Err(Problem::at(place(root), "this system has no `basedomain`")),
    };
    let polynomials = basis
        .children()
        .filter(|node| node.is_element())
        .map(|node| Ok(tokens_in(text, content(node)?, &SYMBOLIC_DATA)));
    let polynomials = polynomials.collect::<Parsed<Vec<_>>>()?;
    let ring = ring(text, &text[content(variables)?], field)?;
    script(text, &SYMBOLIC_DATA, Some(ring), &Vec::from_iter(polynomials.iter().map(Vec::as_slice)), "")
}
