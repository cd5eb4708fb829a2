//! One entry of a table: whether it is a number, a heading or a label, and which number it is.

use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::polynomial::lexer::lex;
use crate::input::polynomial::token::Kind;
use crate::input::ring::names::{not_polynomial, reading};
use crate::input::source::span_of;

/// What programs write for a value that is missing, or that is in none of our fields.
const NOT_NUMBERS: &str = "na n/a <na> nan inf infinity null none nothing missing true false pi π";

#[derive(Clone, Default)]
pub(crate) struct Cell {
    /// Trimmed and unquoted.
    pub text: String,
    pub span: Span,
    pub is_quoted: bool,
    /// Whether this is meant as a number, be it a valid one or not.
    pub is_number: bool,
}

/// Whether a text has no names but these constants.
pub(super) fn is_number(text: &str, constants: &[String]) -> bool {
    let is_constant = |word: &String| {
        !word.starts_with(|c: char| c.is_alphabetic() || c == '_')
            || !constants.is_empty() && reading(word, constants).is_ok()
    };
    text.parse::<i64>().is_ok()
        || lex(text, &[])
            .is_ok_and(|lexed| !lexed.spellings.is_empty() && lexed.spellings.iter().all(is_constant))
}

/// What stands between the quotes, if a text has them.
pub(super) fn unquoted(text: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|mark| text.strip_prefix(mark)?.strip_suffix(mark))
}

impl Cell {
    /// The cell that `part` of `text` is.
    pub fn new(text: &str, part: &str, constants: &[String]) -> Self {
        let inside = unquoted(part.trim());
        let part = inside.unwrap_or(part).trim();
        Self::with_text(part.replace("\"\"", "\""), span_of(text, part), inside.is_some(), constants)
    }

    pub fn with_text(text: String, span: Span, is_quoted: bool, constants: &[String]) -> Self {
        Self { is_number: is_number(&text, constants), text, span, is_quoted }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The name that this cell is, in the lexer's spelling.
    pub fn name(&self) -> Option<String> {
        let lexed = lex(&self.text, &[]).ok()?;
        let [token] = &lexed.tokens[..] else { return None };
        lexed.word(token).filter(|word| !word.starts_with('_')).map(str::to_owned)
    }

    /// The number of a row or a column that this may be. An array of floating-point numbers has `2.0e+00`.
    pub fn ordinal(&self) -> Option<usize> {
        self.text.parse().ok().or_else(|| self.text.parse::<f64>().ok()?.to_string().parse().ok())
    }

    /// Whether this may stand for a number, if only for one that we cannot read: `1O`, `sqrt(2)`, `NA`, `####`.
    pub fn may_be_value(&self) -> bool {
        let text = self.text.trim_start_matches(['$', '=', '(', '<', '>', '~', ' ']);
        let is_overflow = text.len() > 1 && text.bytes().all(|byte| byte == b'#');
        let is_formula = || {
            let Ok(lexed) = lex(text, &[]) else { return false };
            let words = || lexed.tokens.iter().filter_map(|token| lexed.word(token));
            let is_function = |word: &str| {
                let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
                !["matrix", "ideal"].contains(&&*stem.to_lowercase()) && not_polynomial(stem).is_some()
            };
            let has = |test: fn(&Kind) -> bool| lexed.tokens.iter().any(|token| test(&token.kind));
            let computes =
                has(|kind| matches!(kind, Kind::Plus | Kind::Times | Kind::Power | Kind::Fraction))
                    || has(|kind| matches!(kind, Kind::Over | Kind::Minus))
                        && has(|kind| matches!(kind, Kind::Number(_)));
            let is_symbol =
                |word: &str| word == "pi" || word.len() == 1 && word.starts_with(char::is_lowercase);
            words().next().is_some_and(is_function) && text.contains(char::is_numeric)
                || computes && words().all(|word| is_symbol(word) || word == "I" || is_function(word))
        };
        self.is_number
            || text.starts_with(|c: char| c.is_numeric() || "-−+±.√∛∞≈?€£".contains(c))
            || is_overflow
            || text.starts_with('#') && (text.ends_with(['!', '?']) || text == "#N/A")
            || NOT_NUMBERS.split(' ').any(|word| word.eq_ignore_ascii_case(text))
            || is_formula()
    }

    /// The digits on either side of `mark`, if this is a plain number with one such mark.
    pub(super) fn around(&self, mark: char) -> Option<(&str, &str)> {
        let (whole, rest) = self.text.trim_start_matches(['-', '+', '−']).split_once(mark)?;
        let decimals = rest.split(['e', 'E']).next()?;
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        (is_digits(whole) && is_digits(decimals) && !decimals.is_empty()).then_some((whole, rest))
    }

    /// Whether `mark` may separate thousands, as in `1,234`.
    pub(super) fn may_be_grouped(&self, mark: char) -> bool {
        self.around(mark).is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && rest.len() == 3
                && !rest.contains(['e', 'E'])
        })
    }

    /// The shortest decimal of the floating-point number that this is, if it has all 19 digits of NumPy's `savetxt`.
    /// That writes 0.1 as `1.000000000000000056e-01`.
    pub(super) fn shortest_decimal(&self) -> Option<String> {
        let (digits, _) = self.text.split_once('e')?;
        let number: f64 = self.text.parse().ok()?;
        (format!("{number:.18e}").split_once('e')?.0 == digits).then(|| format!("{number}"))
    }

    /// The number as a formula, once the habits of spreadsheets are dealt with.
    pub(super) fn formula(&self) -> Parsed<String> {
        let refusal = |what: &str, help: &str| {
            Err(Problem::at(self.span.clone(), format!("{} {what}", quoted(&self.text))).help(help))
        };
        let is_plain = |text: &str| {
            text.chars().all(|c| c.is_ascii_digit() || ".,'+- \u{a0}\u{202f}\u{2009}".contains(c))
        };
        let is_unsigned = |text: &str| is_plain(text) && !text.contains(['-', '+']);
        let is_date = |mark: char| {
            self.text.split(mark).count() == 3
                && self.text.split(mark).all(|part| part.parse::<u16>().is_ok())
        };
        let size = self.text.trim_start_matches('-');
        if self.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).is_some_and(is_unsigned) {
            refusal(
                "may be a negative number, as spreadsheets write them",
                "write a minus sign, or leave out the brackets",
            )
        } else if is_unsigned(size) && size.matches(|c: char| !c.is_ascii_digit()).count() > 1 {
            refusal("seems to have separators of thousands", "leave them out")
        } else if is_plain(&self.text.replace(['(', ')', '[', ']', '/'], ""))
            && self.text.match_indices(" -").any(|(at, _)| !self.text[at + 2..].starts_with(' '))
        {
            refusal("may be a difference or two numbers", "use one separator throughout")
        } else if is_date('/') || is_date('-') {
            refusal(
                "looks like a date",
                "a spreadsheet may have converted a fraction: format the column as text",
            )
        } else if self.around(',').is_some() {
            Ok(self.text.replacen(',', ".", 1))
        } else if let Some(formula) = self.text.strip_prefix('=') {
            // A spreadsheet keeps `1/2` from turning into a date by an apostrophe or an equals sign.
            Ok(format!(" {formula}"))
        } else {
            Ok(self.shortest_decimal().unwrap_or_else(|| self.text.clone()))
        }
    }
}
