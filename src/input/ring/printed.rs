//! What other systems print around a list of polynomials: its ring, often in comments, and line breaks.

use super::field::{conway_field, named_field};
use super::names::variable_list;
use super::orderings::are_local;
use super::setting::Stated;
use crate::input::error::{Parsed, Problem, Span};
use crate::input::script::{Script, pattern};
use crate::input::source::span_of;
use crate::limits::Limits;

/// Undoes the line breaks that a system has put inside a formula. They move to the end of their line, so that all
/// other lines keep their numbers.
pub(crate) fn unwrapped<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let (mut joined, mut postponed) = (String::new(), 0);
    let (mut lines, mut margin) = (lines.peekable(), None);
    while let Some(mut line) = lines.next() {
        if postponed == 0 {
            // Macaulay2 goes on below the beginning of an answer such as `o4 = ideal(...`.
            let label =
                line.strip_prefix('o').map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
            let value =
                label.filter(|rest| rest.len() + 1 < line.len()).and_then(|rest| rest.strip_prefix(" = "));
            margin = value.filter(|value| !value.starts_with('|')).map(|value| line.len() - value.len());
        } else {
            line = line.trim_start_matches(' ');
            // It breaks between words, and then drops the space.
            if joined.ends_with(char::is_alphabetic) && line.starts_with(char::is_alphabetic) {
                joined.push(' ');
            }
        }
        let is_below = |next: &&str| {
            margin == Some(next.len() - next.trim_start_matches(' ').len())
                && !next.trim().is_empty()
                && !next.trim_start().starts_with("--")
        };
        // Magma, Maple and Mathematica break a long number with a backslash.
        let number = line.strip_suffix("\\\n").filter(|head| head.ends_with(|c: char| c.is_ascii_digit()));
        let has_more_digits = |next: &&str| next.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let head = number
            .filter(|_| lines.peek().is_some_and(has_more_digits))
            .or(line.strip_suffix('\n').filter(|_| lines.peek().is_some_and(is_below)));
        joined.push_str(head.unwrap_or(line));
        match head {
            Some(_) => postponed += 1,
            None => joined.extend(std::iter::repeat_n('\n', std::mem::take(&mut postponed))),
        }
    }
    joined
}

/// Finds the ring in the remarks of msolve, Singular, CoCoA and Macaulay2. Returns the name of the system.
/// A remark that cannot be read is an error, unless the user has given the field.
pub(crate) fn state_ring(
    text: &str,
    stated: &mut Stated,
    has_field: bool,
    limits: &Limits,
) -> Parsed<Option<&'static str>> {
    let (mut system, mut names, mut orderings) = (None, Vec::<Span>::new(), Vec::new());
    let mut state = |line: &str, key: &str, value: &str| {
        let place = span_of(text, value);
        let within = |problem: Problem| problem.within(place.clone());
        let (name, outcome) = match (line.as_bytes()[0], key) {
            (b'#', "field characteristic") => (
                "msolve",
                named_field(value).map_err(within).and_then(|field| stated.field(field, place.clone())),
            ),
            (b'#', "variable order") => (
                "msolve",
                variable_list(value).map_err(within).and_then(|list| stated.variables(list, place.clone())),
            ),
            (b'/', "coefficients" | "characteristic") => (
                "Singular",
                singular_field(value)
                    .map_err(|problem| problem.placed(place.clone()))
                    .and_then(|field| stated.field(field, place.clone())),
            ),
            (b'/', "1 parameter") => (
                "Singular",
                Err(Problem::at(place.clone(), "this old description of a field cannot be read")),
            ),
            (b'/', _) if value.starts_with("ordering ") => {
                orderings.push(span_of(text, value["ordering ".len()..].trim()));
                ("Singular", Ok(()))
            }
            (b'/', "") if value.starts_with("names ") => {
                names.push(span_of(text, &value["names ".len()..]));
                ("Singular", Ok(()))
            }
            (b'o', _) if value.contains('[') || value.contains("--") && value.starts_with("Ideal") => {
                let ring = value.strip_prefix("Ideal of ").map(|ring| {
                    Script::of_ring(ring).and_then(|ring| ring.state(stated, &[], Some(place.clone())))
                });
                ("Macaulay2", ring.unwrap_or(Ok(())).map_err(|problem| problem.placed(place.clone())))
            }
            _ => return Ok(()),
        };
        system = Some(name);
        if has_field { Ok(()) } else { outcome.map_err(|problem| problem.or_help(UNREAD)) }
    };
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        limits.pace(number)?;
        if line.starts_with(['#', '/', 'o'])
            && let Some((key, value)) = line.split_once(':')
        {
            state(line, key.trim_start_matches(['#', '/']).trim(), value.trim())?;
        }
    }
    if let (Some(first), false) = (names.first(), orderings.is_empty()) {
        let list = Vec::from_iter(names.iter().map(|place| &text[place.clone()])).join(" ");
        stated.variables(
            variable_list(&list).map_err(|problem| problem.placed(first.clone()))?,
            first.clone(),
        )?;
        let is_local = are_local(orderings.iter().map(|place| &text[place.clone()]));
        stated.local =
            is_local.map_err(|problem| problem.or_at(orderings[0].clone()))?.then(|| orderings[0].clone());
    }
    if text.contains("RingWithID(") {
        for found in
            pattern(r#"RingWithID\(\d+, *"([^"]*)""#).captures_iter(text).filter_map(|found| found.get(1))
        {
            let outcome =
                Script::of_ring(found.as_str()).and_then(|ring| ring.state(stated, &[], Some(found.range())));
            if !has_field {
                outcome.map_err(|problem| problem.placed(found.range()).help(UNREAD))?;
            }
            system = Some("CoCoA");
        }
    }
    Ok(system)
}

const UNREAD: &str = "this names the ring; give its field with --field";

/// `QQ`, `ZZ/7(a, b)`, `QQ[a]/(a2+1)`, or `ZZ/9[a]` for the field with nine elements.
fn singular_field(value: &str) -> Parsed<crate::algebra::BaseField> {
    let value = value.trim_end_matches("considered as a field").trim();
    match value.strip_prefix("ZZ/").and_then(|rest| rest.strip_suffix(']')?.split_once('[')) {
        Some((order, generator)) => {
            conway_field(&named_field(&format!("GF({order})"))?, &variable_list(generator)?[0])
        }
        None => named_field(value),
    }
}

/// The field of Sage's `Finite Field in a of size 3^2`, and any other by its name.
pub(crate) fn sage_field(text: &str) -> Parsed<crate::algebra::BaseField> {
    match text.strip_prefix("Finite Field in ").and_then(|rest| rest.split_once(" of size ")) {
        Some((generator, order)) => {
            let field = named_field(&format!("GF({order})"))
                .and_then(|field| conway_field(&field, &variable_list(generator)?[0]));
            field.map_err(Problem::unplaced)
        }
        None => named_field(text),
    }
}
