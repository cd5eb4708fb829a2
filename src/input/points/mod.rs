//! Points of affine space.

pub(super) mod matrix;
pub(super) mod tabulated;

use self::tabulated::tabulated;
use crate::algebra::{BaseField, Scalar};
use crate::family::default_variables;
use crate::input::error::{Parsed, Problem, counted, quoted};
use crate::input::family::document::Document;
use crate::input::ideal::comments::without_comments;
use crate::input::ideal::list::{Item, labelled, trimmed};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{Parser, with_generator};
use crate::input::polynomial::fraction::Fraction;
use crate::input::polynomial::lexer::lex;
use crate::input::polynomial::token::{Kind, Lexed, Token, enclosed, outermost, span};
use crate::input::ring::inference::sort_naturally;
use crate::input::ring::names::{position, refuse_generator};
use crate::input::ring::preamble::{Body, Listing};
use crate::input::ring::setting::{Setting, refuse_both};
use crate::input::source::Source;
use crate::input::{Context, Declared, InputError, Read};
use crate::limits::MAX_VARIABLES;

/// Points, with the ring of their affine space.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PointsInput {
    /// The base field.
    pub field: BaseField,
    /// The names of the coordinates.
    pub variables: Vec<String>,
    /// The points in the order given, repeats included.
    pub points: Vec<Vec<Scalar>>,
}

/// Reads one point: `1,2`, `(1, -1/2)` or `x=1, y=2`.
pub fn point(text: &str, field: &BaseField, variables: &[String]) -> Result<Vec<Scalar>, InputError> {
    Source::inline(text).parse(|text| {
        let text = without_comments(text)?;
        let lexed = lex(&text, &with_generator(field.parameters(), field))?;
        let mut budget = Budget::for_text(&text);
        let mut parser =
            Parser::with_parameters(&lexed, field.constants(), &[], field.parameters(), &mut budget);
        let point = coordinates(&lexed, &mut parser, &lexed.items()?, variables);
        point.and_then(|point| numbers(field, point)).map_err(|problem| problem.or_at(0..text.len()))
    })
}

/// Reads a table or a list of points, or the columns of a matrix, in affine or homogeneous coordinates.
pub(crate) fn points_of(
    source: &Source,
    context: &Context,
    declared: &Declared,
) -> Result<Read<PointsInput>, InputError> {
    source.parse(|text| point_list(text, context, declared))
}

fn point_list(text: &str, context: &Context, declared: &Declared) -> Parsed<Read<PointsInput>> {
    let read = |text: &str, setting: &Setting| {
        let replaced = matrix::without_colons(text);
        let ((variables, points), note) = rows_or_columns(
            replaced.as_deref().unwrap_or(text),
            setting,
            declared.columns,
            &mut Budget::for_text(text),
        )?;
        let field = setting.generic_field();
        let points = points.into_iter().map(|point| numbers(&field, point)).collect::<Parsed<_>>()?;
        let notes = Vec::from_iter(note.filter(|_| replaced.is_none()));
        Ok(Read {
            is_projective: replaced.is_some(),
            ..Read::new(PointsInput { field, variables, points }, notes)
        })
    };
    if declared.ideal.is_some() {
        return Err(Problem::new("--ideal is for generators, and these are points"));
    } else if let Some(document) = Document::of_generic_member(text) {
        return document?.generic_member(Listing::Points, context, |text, setting| read(text, &setting));
    }
    let body = Body::new(text, context, declared, Listing::Points)?;
    if body.is_script() {
        return Err(Problem::new("this script has more than a ring and a list of points")
            .help("an ideal is read without --points"));
    }
    let mut points = read(&body.text, &body.setting)?;
    points.notes.splice(..0, body.note);
    Ok(points)
}

/// The points of a text without preamble, with a note if it is a matrix that could be read the other way.
pub(crate) fn rows_or_columns(
    text: &str,
    setting: &Setting,
    by_columns: bool,
    budget: &mut Budget,
) -> Parsed<(Points, Option<String>)> {
    if by_columns || matrix::is_displayed(text) {
        let points = matrix::columns(text, setting, budget)?;
        refuse_generator(&points.0, &setting.field)?;
        let note = "The matrix is displayed as in Macaulay2, so its columns are the points.";
        return Ok((points, (!by_columns).then(|| note.to_owned())));
    }
    let points = coordinate_lists(text, setting, budget)?;
    let note = matrix::may_be_columns(text, setting, &points).then(|| {
        format!("The {} rows of the matrix are the points; --columns would take its columns.", points.1.len())
    });
    Ok((points, note))
}

/// The coordinates, over a field that holds their parameters.
fn numbers(field: &BaseField, coordinates: Vec<Fraction>) -> Parsed<Vec<Scalar>> {
    coordinates.into_iter().map(|f| Ok(Fraction::from(f.generic(field, 0)?).number())).collect()
}

/// The variables, and the coordinates of each point.
pub(crate) type Points = (Vec<String>, Vec<Vec<Fraction>>);

/// The points of a text without preamble.
pub(crate) fn coordinate_lists(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Points> {
    let (variables, points) =
        if is_bracketed(text) { listed(text, setting, budget)? } else { tabulated(text, setting, budget)? };
    refuse_generator(&variables, &setting.field)?;
    Ok((variables, points))
}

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

pub(crate) fn refuse_clash(variables: &[String], setting: &Setting) -> Parsed<()> {
    refuse_both(variables, &setting.parameters)
        .map_err(|problem| problem.help("name the variables with --vars"))
}

pub(crate) fn variables_for(count: usize) -> Parsed<Vec<String>> {
    match count {
        0 => Err(Problem::new("a point needs at least one coordinate")),
        1..=MAX_VARIABLES => Ok(default_variables(count)),
        _ => Err(Problem::limit("the number of variables", MAX_VARIABLES)),
    }
}

fn listed(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Points> {
    let lexed = lex(text, &setting.coefficient_names())?;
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
    let mut parser =
        Parser::of_coordinates(&lexed, &setting.field, (&variables, &setting.parameters), budget);
    let points = tuples.iter().map(|tuple| {
        coordinates(&lexed, &mut parser, &lexed.split(tuple, true)?, &variables)
            .map_err(|problem| problem.or_at(span(tuple)))
    });
    let points = points.collect::<Parsed<_>>()?;
    Ok((variables, points))
}

/// Finds the innermost lists, passing over labels and calls such as `P1 = ` and `matrix(...)`.
pub(crate) fn collect_tuples<'t>(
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
            Kind::Word(_) | Kind::Equals | Kind::Comma | Kind::Semicolon => {}
            _ => return Err(lexed.expected("a point in brackets", &[*token])),
        }
    }
    Ok(())
}

fn coordinates<'a>(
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
