//! Points in brackets, such as `[(0, 1), (1/2, 3)]`.

use super::{Points, refuse_clash, variables_for};
use crate::input::error::{Parsed, Problem, counted, quoted};
use crate::input::ideal::list::{Item, labelled, trimmed};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::Parser;
use crate::input::polynomial::fraction::Fraction;
use crate::input::polynomial::lexer::lex_within;
use crate::input::polynomial::token::{Kind, Lexed, Token, enclosed, outermost, span};
use crate::input::ring::inference::sort_naturally;
use crate::input::ring::names::position;
use crate::input::ring::setting::Setting;

/// The functions that leave a list of points as it is. Any other, such as `transpose` or `zip`, may not.
const WRAPPERS: &str = "matrix mat array asarray list set tuple vector point points ideal idealofpoints";

/// Whether the last line closes a bracket that holds a whole point, as opposed to a part of a number.
pub(crate) fn is_bracketed(text: &str) -> bool {
    let mut depth = 0usize;
    let comma_in_brackets = |line: &str| {
        let mut found = false;
        for (at, c) in line.char_indices() {
            let is_named_point = c == '(' && line[..at].ends_with(char::is_uppercase);
            let is_subscript =
                !is_named_point && line[..at].ends_with(|c: char| c.is_alphabetic() || c == '_');
            match c {
                '(' | '[' | '{' if !is_subscript || depth > 0 => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => found |= depth > 0 && (c == ',' || c == ';'),
            }
        }
        found
    };
    let last = text.trim_end_matches(|c: char| c.is_whitespace() || ",;.$".contains(c));
    last.ends_with([')', ']', '}'])
        && (text.lines().any(comma_in_brackets) || text.contains("[[") || text.contains("{{"))
}

pub(super) fn listed(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Points> {
    let lexed = lex_within(text, &setting.coefficient_names(), &budget.limits)?;
    let mut tuples = Vec::new();
    collect_tuples(&lexed, &lexed.tokens, &mut tuples)?;
    if let ([only], true) = (&tuples[..], enclosed(trimmed(&lexed.tokens)).is_some()) {
        // Where `[(0), (t)]` has no outer list, its items may be the points of a line.
        let items = lexed.split(only, true)?;
        let is_outermost = only.len() + 2 >= trimmed(&lexed.tokens).len();
        if is_outermost && items.len() > 1 && items.iter().all(|item| enclosed(item).is_some()) {
            match setting.variables.as_ref().map(Vec::len) {
                Some(1) => tuples = items,
                Some(_) => {}
                None => {
                    return Err(Problem::at(
                        span(only),
                        "these may be points or the coordinates of one point",
                    )
                    .help("write each point in square brackets, or name the variables with --vars"));
                }
            }
        }
    }
    let first = lexed.split(tuples.first().ok_or_else(|| Problem::new("there are no points"))?, true)?;
    let mut named: Option<Vec<String>> =
        first.iter().map(|item| lexed.word(labelled(item)?.0).map(str::to_owned)).collect();
    named.iter_mut().for_each(|names| sort_naturally(names));
    let unnamed = variables_for(first.len())?;
    let variables = setting.variables.clone().or(named).unwrap_or(unnamed);
    refuse_clash(&variables, setting)?;
    let limits = budget.limits.clone();
    let mut parser =
        Parser::of_coordinates(&lexed, &setting.field, (&variables, &setting.parameters), budget);
    let points = tuples.iter().map(|tuple| {
        limits.spend(tuple.len() as u64)?;
        coordinates(&lexed, &mut parser, &lexed.split(tuple, true)?, &variables)
            .map_err(|problem| problem.or_at(span(tuple)))
    });
    let points = points.collect::<Parsed<_>>()?;
    Ok((variables, points))
}

/// Finds the innermost lists, passing over labels and calls such as `P1 = ` and `matrix(...)`.
pub(super) fn collect_tuples<'t>(
    lexed: &Lexed,
    tokens: &'t [Token],
    tuples: &mut Vec<Item<'t>>,
) -> Parsed<()> {
    let mut start = 0;
    for (at, token) in outermost(tokens) {
        match token.kind {
            Kind::Open(_) => start = at + 1,
            Kind::Close => {
                let inside = trimmed(&tokens[start..at]);
                let is_list = |(at, _): (usize, &Token)| {
                    let Kind::Open(length) = inside[at].kind else { return false };
                    let group = &inside[at..=at + length as usize];
                    let is_square = lexed.text[group[0].span()].ends_with(['[', '{'])
                        && (at == 0 || inside[at - 1].is_separator());
                    is_square || group.iter().any(Token::is_separator)
                };
                if outermost(inside).any(is_list) {
                    refuse_function(lexed, &tokens[..start])?;
                    collect_tuples(lexed, inside, tuples)?;
                } else if outermost(inside).any(|(_, token)| token.kind == Kind::Comma) {
                    // In the matrix `[1, 2; 3, 4]`, semicolons end the rows.
                    tuples.extend(
                        inside
                            .split(|token| token.kind == Kind::Semicolon && !inside.is_empty())
                            .filter(|row| outermost(row).count() > 0),
                    );
                } else {
                    tuples.push(inside);
                }
            }
            // To the lexer, `P(0,1)` is a name with subscripts. Passing over it would lose a point.
            Kind::Word(_)
                if lexed.text[token.span()].ends_with([')', ']'])
                    && tokens.get(at + 1).is_none_or(|next| next.kind != Kind::Equals) =>
            {
                return Err(lexed
                    .expected("a point in brackets", &[*token])
                    .help("write `P = (0, 1)` for a point with a name"));
            }
            Kind::Word(_) if lexed.is_keyword(token, "transpose") => {
                refuse_function(lexed, &[*token, *token])?
            }
            Kind::Word(_) | Kind::Equals | Kind::Comma | Kind::Semicolon => {}
            _ => return Err(lexed.expected("a point in brackets", &[*token])),
        }
    }
    Ok(())
}

/// Refuses tokens that end with the opening bracket of an unknown call.
fn refuse_function(lexed: &Lexed, tokens: &[Token]) -> Parsed<()> {
    let [.., name, open] = tokens else { return Ok(()) };
    let is_call = name.end == open.start || lexed.text[name.span()].eq_ignore_ascii_case("transpose");
    match lexed.word(name).filter(|_| is_call) {
        Some(_) if !WRAPPERS.split(' ').any(|known| lexed.is_keyword(name, known)) => {
            Err(Problem::at(name.span(), format!("{} may rearrange these numbers", lexed.quote(&[*name])))
                .help("write the points themselves; --columns takes them from the columns"))
        }
        _ => Ok(()),
    }
}

pub(super) fn coordinates<'a>(
    lexed: &Lexed,
    parser: &mut Parser<'a>,
    items: &[Item<'a>],
    variables: &[String],
) -> Parsed<Vec<Fraction>> {
    if items.len() != variables.len() {
        let (found, wanted) = (counted(items.len(), "coordinate"), counted(variables.len(), "variable"));
        let problem = Problem::new(format!(
            "this point has {found}, but the ring has {wanted}: {}",
            variables.join(", ")
        ));
        let in_doubt = items.len() > variables.len() && lexed.refuse_decimal_commas(items).is_err();
        return Err(if in_doubt {
            problem.help("if a comma is a decimal mark, write a point instead")
        } else {
            problem
        });
    }
    let mut point = Vec::from_iter(variables.iter().map(|_| None));
    for (place, item) in items.iter().enumerate() {
        let (k, value) = match labelled(item) {
            Some((name, value)) => {
                let word = lexed.word(name).unwrap_or_default();
                let unknown = Problem::at(name.span(), format!("unknown variable {}", quoted(word)));
                (
                    position(variables, word)
                        .ok_or_else(|| unknown.nearest(word, variables.iter().map(String::as_str)))?,
                    value,
                )
            }
            None => (place, enclosed(item).unwrap_or(item)),
        };
        if point[k].replace(parser.fraction(value)?).is_some() {
            return Err(Problem::at(span(item), format!("{} is given twice", variables[k])));
        }
    }
    Ok(point.into_iter().flatten().collect())
}
