//! Tells whether a text with parameters lists generators or points.

use crate::input::error::{Parsed, Problem};
use crate::input::ideal::numbering::without_marks;
use crate::input::points;
use crate::input::polynomial::lexer::lex_within;
use crate::input::polynomial::token::{Kind, Lexed, Token, enclosed};
use crate::input::ring::names::reading;
use crate::input::ring::preamble::{Body, Listing};
use crate::limits::Limits;

/// Generators have variables in their formulas. In points, a name other than a parameter can only be a heading or a
/// label. `original` is the text of `body` with its preamble.
pub(crate) fn listing(body: &Body, original: &str, limits: &Limits) -> Parsed<Listing> {
    if let Some(heading) = body.heading {
        return Ok(heading);
    }
    let known = body.setting.coefficient_names();
    // The first column of a table may look like the numbers of lines, so these count only before other signs.
    let is_row = |line: &str| {
        line.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ').starts_with([',', ';', '\t'])
            || line.trim_start().split_once(' ').is_some_and(|(first, _)| first.parse::<usize>().is_ok())
    };
    let has_rows = body.text.lines().find(|line| !line.trim().is_empty()).is_some_and(is_row);
    // Marks that are in doubt are refused when the generators are read.
    let text = without_marks(&body.text, original, limits)
        .ok()
        .filter(|_| !has_rows)
        .unwrap_or_else(|| body.text.clone());
    // These marks of tables mean nothing to the lexer.
    let text = text.replace("sep=", "    ").replace(['|', '#'], ",");
    let is_tabbed =
        text.lines().rev().map(str::trim).find(|line| !line.is_empty()).is_some_and(|row| row.contains('\t'));
    let text = if is_tabbed { text.replace('\t', ",") } else { text };
    let Ok(lexed) = lex_within(&text, &known, limits) else {
        return Ok(if points::is_bracketed(&text) && !text.contains('^') {
            Listing::Points
        } else {
            Listing::Generators
        });
    };
    let is_other: Vec<bool> = lexed.spellings.iter().map(|word| reading(word, &known).is_err()).collect();
    let shape = Shape { lexed: &lexed, is_other, width: body.setting.variables.as_ref().map(Vec::len) };
    shape.listing().ok_or_else(|| {
        let start = lexed.tokens.first().map_or(0..0, Token::span).start;
        Problem::at(start..body.text.trim_end().len(), "these may be generators or the coordinates of points")
            .help("write `generators:` or `points:` before them")
    })
}

struct Shape<'a> {
    lexed: &'a Lexed<'a>,
    /// For each spelling, whether it is anything but a product of parameters.
    is_other: Vec<bool>,
    /// The number of variables, if they are declared.
    width: Option<usize>,
}

impl Shape<'_> {
    fn is_name(&self, token: &Token) -> bool {
        matches!(token.kind, Kind::Word(id) if self.is_other[id as usize])
    }

    fn has_names(&self, tokens: &[Token]) -> bool {
        tokens.iter().any(|token| self.is_name(token))
    }

    fn listing(&self) -> Option<Listing> {
        let tokens = &self.lexed.tokens[..];
        if tokens.is_empty() || tokens.iter().any(|token| self.lexed.is_keyword(token, "ideal")) {
            return Some(Listing::Generators);
        }
        let items = self.lexed.items().unwrap_or_default();
        // No polynomial has a comma between brackets.
        if items
            .iter()
            .any(|item| item.iter().any(Token::is_separator) && self.lexed.ideal_power(item).is_none())
        {
            return Some(Listing::Points);
        }
        let is_bracketed = points::is_bracketed(self.lexed.text);
        if !items.iter().any(|item| self.has_names(item)) && is_bracketed {
            let is_one_point = enclosed(tokens).and_then(enclosed).is_some();
            let are_tuples = items.len() > 1 && items.iter().all(|item| enclosed(item).is_some());
            return if is_one_point || are_tuples {
                Some(Listing::Points)
            } else {
                self.unless_a_point(items.len())
            };
        }
        let lines: Vec<&[Token]> = tokens.chunk_by(|_, next| !next.begins_line).collect();
        // As a generator, a number would make the ideal trivial.
        let is_unit = |cell: &[Token]| match cell {
            [number] | [Token { kind: Kind::Minus, .. }, number] => {
                self.lexed.number(number).is_some_and(|n| n != "0")
            }
            _ => false,
        };
        let has_unit = lines.iter().any(|line| line.split(Token::is_separator).any(is_unit));
        let has_values = lines.iter().any(|line| !self.has_names(line));
        if lines.iter().any(|line| self.has_formula(line)) {
            let has_header = lines.len() > 2 && !self.has_formula(lines[0]) && !is_bracketed;
            return (!(has_unit && has_header)).then_some(Listing::Generators);
        }
        let columns = |line: &[Token]| {
            line.windows(2)
                .filter(|pair| {
                    pair[0].ends_operand()
                        && (pair[1].is_separator() || pair[1].begins_operand() && pair[0].end < pair[1].start)
                })
                .count()
                + 1
        };
        match lines[..] {
            _ if is_bracketed => Some(Listing::Generators),
            [line] if self.has_names(line) => Some(Listing::Generators),
            [_] => self.unless_a_point(items.len()),
            _ if has_unit => Some(Listing::Points),
            _ if lines
                .iter()
                .flat_map(|line| line.iter())
                .all(|token| self.is_name(token) || token.is_separator()) =>
            {
                Some(Listing::Generators)
            }
            _ => {
                let rows = &lines[usize::from(self.has_names(lines[0]))..];
                let is_wide = |row: &&[Token]| columns(row) > 1;
                let is_labelled = |row: &&[Token]| !self.has_names(&row[1..]) && columns(row) > 2;
                let is_table = rows.len() > 1
                    && (rows.iter().all(is_labelled)
                        || has_values && rows.iter().all(|row| is_wide(row) && !self.has_names(row)));
                is_table.then_some(Listing::Points)
            }
        }
    }

    /// A list without variables has two readings, unless it is too long or too short for a point.
    fn unless_a_point(&self, length: usize) -> Option<Listing> {
        self.width.is_some_and(|width| width != length).then_some(Listing::Generators)
    }

    /// Whether something is computed with a name that is no parameter.
    fn has_formula(&self, line: &[Token]) -> bool {
        line.windows(2).any(|pair| {
            let touch = pair[0].end == pair[1].start;
            let is_operator = |token: &Token| match token.kind {
                Kind::Comma | Kind::Semicolon => false,
                Kind::Number(_) | Kind::Word(_) => touch,
                _ => true,
            };
            self.is_name(&pair[0]) && is_operator(&pair[1]) || is_operator(&pair[0]) && self.is_name(&pair[1])
        })
    }
}
