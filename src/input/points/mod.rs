//! Points of affine or projective space.

mod listed;
pub(super) mod matrix;
mod tabulated;

pub(crate) use self::listed::is_bracketed;
use self::listed::{coordinates, listed};
use self::tabulated::{tabulated, with_expected};
use crate::algebra::{BaseField, Scalar};
use crate::family::default_variables;
use crate::input::error::{Parsed, Problem};
use crate::input::family::document::Document;
use crate::input::ideal::comments::without_comments;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{Parser, with_generator};
use crate::input::polynomial::fraction::Fraction;
use crate::input::polynomial::lexer::lex;
use crate::input::ring::names::refuse_generator;
use crate::input::ring::preamble::{Body, Listing};
use crate::input::ring::setting::{Setting, refuse_both};
use crate::input::source::Source;
use crate::input::table::lines::check_count;
use crate::input::table::{Table, lines_note};
use crate::input::{Context, Declared, InputError, Read};
use crate::limits::{Limits, MAX_VARIABLES};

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
        let text = without_comments(text, &Limits::default())?;
        let lexed = lex(&text, &with_generator(field.parameters(), field))?;
        let mut budget = Budget::for_text(&text);
        let mut parser =
            Parser::with_parameters(&lexed, field.constants(), &[], field.parameters(), &mut budget);
        let point = coordinates(&lexed, &mut parser, &lexed.items()?, variables);
        point
            .and_then(|point| numbers(field, point, &budget.limits))
            .map_err(|problem| problem.or_at(0..text.len()))
    })
}

/// Reads a table or a list of points, or the columns of a matrix, in affine or homogeneous coordinates.
pub(crate) fn points_of(
    source: &Source,
    context: &Context,
    declared: &Declared,
) -> Result<Read<PointsInput>, InputError> {
    source.read(&declared.limits, |text| point_list(text, context, declared))
}

fn point_list(text: &str, context: &Context, declared: &Declared) -> Parsed<Read<PointsInput>> {
    let read = |text: &str, setting: &Setting| {
        let (homogeneous, mut budget) =
            (matrix::without_colons(text, &declared.limits), Budget::new(text, &declared.limits));
        let Read { value: (variables, points), notes, .. } =
            coordinate_lists(homogeneous.as_deref().unwrap_or(text), setting, declared.columns, &mut budget)?;
        let field = setting.generic_field();
        let points = points.into_iter().map(|point| {
            declared.limits.spend_terms(point.len())?;
            numbers(&field, point, &declared.limits)
        });
        let points = points.collect::<Parsed<_>>()?;
        let is_projective = homogeneous.is_some();
        let notes = notes.into_iter().filter(|note| !is_projective || !note.contains("--columns")).collect();
        Ok(Read { is_projective, ..Read::new(PointsInput { field, variables, points }, notes) })
    };
    if declared.ideal.is_some() {
        return Err(Problem::new("--ideal is for generators, and these are points"));
    } else if let Some(document) = Document::of_generic_member(text, &declared.limits) {
        return document?.generic_member(Listing::Points, context, |text, setting| read(text, &setting));
    }
    let body = match Body::of_table(text, context, &[], &declared.limits) {
        Ok(body) if is_table(text, &declared.limits) || is_data(&body, &declared.limits) => body,
        Err(problem) if is_table(text, &declared.limits) => return Err(problem),
        _ => Body::new(text, context, declared, Listing::Points)?,
    };
    body.refuse_constraints()?;
    if body.is_script() {
        return Err(Problem::new("this script has more than a ring and a list of points")
            .help("an ideal is read without --points"));
    }
    let mut points = read(&with_comments(&body.text, text, &declared.limits)?, &body.setting)?;
    let PointsInput { variables, points: rows, .. } = &points.value;
    check_count(text, if declared.columns { variables.len() } else { rows.len() })?;
    points.notes.splice(..0, body.note);
    Ok(points)
}

/// Whether a text is neither a list of points, nor begins with the declaration of a ring in some system.
pub(crate) fn is_table(text: &str, limits: &Limits) -> bool {
    let mut above =
        text.lines().map(str::trim).take_while(|line| !line.starts_with(|c: char| c.is_ascii_digit()));
    let declares = |line: &str| {
        line.starts_with(char::is_alphabetic) && line.contains('=') && line.contains(['[', '(', '<'])
    };
    !above.any(declares) && !without_comments(text, limits).is_ok_and(|text| is_list(&text))
}

fn is_list(text: &str) -> bool {
    is_bracketed(text) || matrix::is_displayed(text)
}

/// Whether a text is a table in the language of its program, if only a faulty one.
fn is_data(body: &Body, limits: &Limits) -> bool {
    let table = with_expected(&body.setting, false, limits, |expected| Table::literal(&body.text, expected));
    !table.is_ok_and(|table| table.is_none_or(|table| table.is_plain_list))
}

/// Whether a text with parameters is beyond doubt a table of points, whatever its labels say.
pub(crate) fn is_evident_table(body: &Body, limits: &Limits) -> Parsed<bool> {
    match with_expected(&body.setting, false, limits, |expected| Table::read(&body.text, expected)) {
        Ok(table) => Ok(table.is_evident() && (table.is_literal || is_table(&body.text, limits))),
        Err(problem) if problem.is_limit() => Err(problem),
        Err(_) => Ok(is_data(body, limits)),
    }
}

/// The text of a body with the comments of its original, since only a table can tell them from its labels.
pub(crate) fn with_comments(body: &str, original: &str, limits: &Limits) -> Parsed<String> {
    let is_list = is_list(body);
    let restored = body.split_inclusive('\n').zip(original.split_inclusive('\n')).map(|(line, original)| {
        let is_comment = ["#", "%", "--", "//"].iter().any(|mark| original.trim_start().starts_with(mark));
        let margin = line.len() - line.trim_start().len();
        match original.get(margin..) {
            _ if is_comment && line.trim().is_empty() => original.to_owned(),
            Some(rest) if !is_list => [&line[..margin], rest].concat(),
            _ => line.to_owned(),
        }
    });
    Ok(limits.paced(restored, |lines| lines.collect())?)
}

/// The coordinates, over a field that holds their parameters.
fn numbers(field: &BaseField, coordinates: Vec<Fraction>, limits: &Limits) -> Parsed<Vec<Scalar>> {
    coordinates.into_iter().map(|f| Ok(Fraction::from(f.generic(field, 0, limits)?).number())).collect()
}

/// The variables, and the coordinates of each point.
pub(crate) type Points = (Vec<String>, Vec<Vec<Fraction>>);

/// The points of a text that may have comments, but states no ring.
pub(crate) fn coordinate_lists(
    text: &str,
    setting: &Setting,
    by_columns: bool,
    budget: &mut Budget,
) -> Parsed<Read<Points>> {
    let limits = budget.limits.clone();
    let read = with_expected(setting, by_columns, &limits, |expected| {
        let literal = Table::literal(text, expected)?.filter(|table| !table.is_plain_list);
        let table = match (literal, without_comments(text, &limits)) {
            (Some(table), _) => table,
            (None, Ok(list)) if is_list(&list) => return of_list(&list, text, setting, by_columns, budget),
            (None, _) => Table::delimited(text, expected)?,
        };
        let reader = if by_columns { matrix::of_table } else { tabulated };
        let mut read = reader(&table, setting, budget)?;
        read.notes.extend(
            matrix::note_on_columns(text, setting, &read.value)
                .filter(|_| !by_columns && table.header.is_none()),
        );
        read.notes.extend(table.notes);
        Ok(read)
    })?;
    refuse_generator(&read.value.0, &setting.field)?;
    Ok(read)
}

/// `list` is `original` without its comments.
fn of_list(
    list: &str,
    original: &str,
    setting: &Setting,
    by_columns: bool,
    budget: &mut Budget,
) -> Parsed<Read<Points>> {
    let (points, note) = if by_columns || matrix::is_displayed(list) {
        let note = "The matrix is displayed as in Macaulay2, so its columns are the points.";
        (matrix::of_list(list, setting, budget)?, (!by_columns).then(|| note.to_owned()))
    } else {
        let points = listed(list, setting, budget)?;
        let note = matrix::note_on_columns(list, setting, &points);
        (points, note)
    };
    let commented =
        list.lines().zip(original.lines()).zip(1..).filter(|((line, original), _)| line != original);
    let comments = lines_note("Comments were passed over", commented.map(|(_, number)| number));
    Ok(Read::new(points, note.into_iter().chain(comments).collect()))
}

fn refuse_clash(variables: &[String], setting: &Setting) -> Parsed<()> {
    refuse_both(variables, &setting.parameters)
        .map_err(|problem| problem.help("name the variables with --vars"))
}

fn variables_for(count: usize) -> Parsed<Vec<String>> {
    match count {
        0 => Err(Problem::new("a point needs at least one coordinate")),
        1..=MAX_VARIABLES => Ok(default_variables(count)),
        _ => Err(Problem::limit("the number of variables", MAX_VARIABLES)),
    }
}
