//! The tokens of a script. Any text has some: what no statement can hold is refused only where it matters.

use super::system::{Dialect, System};
use crate::input::error::Span;
use crate::input::polynomial::symbols::plain;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// A string, with its quotes.
    Text,
    Open,
    Close,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// As written, except that a typographic sign is the ASCII one.
    pub text: &'a str,
    pub start: usize,
    pub end: usize,
    pub begins_line: bool,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Whether this is one of the words or signs in a list with spaces.
    pub fn is(&self, list: &str) -> bool {
        list.split(' ').any(|word| word == self.text)
    }

    pub fn ends_operand(&self) -> bool {
        !matches!(self.kind, Kind::Open | Kind::Sign)
    }
}

pub fn span(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.start..last.end)
}

/// Longest first.
const SIGNS: [&str; 30] = [
    "::=", "+:=", "-:=", "*:=", "/:=", "//=", "**=", ">>=", "===", "...", ":=", "==", "=>", "->", "<-", "..",
    "**", "//", "+=", "-=", "*=", "/=", "^=", "|=", "!=", "<=", ">=", "&&", "<<", ":-",
];

/// The tokens of a text, and the places of its comments.
pub fn tokens<'a>(text: &'a str, system: &System) -> (Vec<Token<'a>>, Vec<Span>) {
    let (mut tokens, mut comments) = (Vec::<Token>::new(), Vec::new());
    let (mut at, mut begins_line) = (0, true);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        if rest.starts_with("\\\n") {
            at += 2;
        } else if plain(c).is_whitespace() {
            (at, begins_line) = (at + c.len_utf8(), begins_line || c == '\n');
        } else if let Some(length) = comment(rest, system, tokens.last().filter(|_| !begins_line), at) {
            comments.push(at..at + length);
            (at, begins_line) = (at + length, begins_line || rest[..length].contains('\n'));
        } else {
            let follows_name = tokens.last().is_some_and(|last| last.end == at && last.ends_operand());
            let (kind, length) = token(rest, c, system, follows_name);
            let spelling = match plain(c) {
                '-' if !c.is_ascii() => "-",
                '*' if !c.is_ascii() => "*",
                // Only at the end of a name does it mark a change.
                '!' if length == 1 && !follows_name && system.is(Dialect::Julia) => "not",
                _ if c == '⟨' && system.is(Dialect::Maple) => "<",
                _ if c == '⟩' && system.is(Dialect::Maple) => ">",
                _ => &rest[..length],
            };
            tokens.push(Token { kind, text: spelling, start: at, end: at + length, begins_line });
            (at, begins_line) = (at + length, false);
        }
    }
    (tokens, comments)
}

/// The tokens of a part of the text, at their places in the whole.
pub fn tokens_in<'a>(text: &'a str, part: Span, system: &System) -> Vec<Token<'a>> {
    let mut tokens = tokens(&text[part.clone()], system).0;
    tokens
        .iter_mut()
        .for_each(|token| (token.start, token.end) = (token.start + part.start, token.end + part.start));
    tokens
}

/// The length of a comment at the start of `rest`. `before` is the last token of the same line.
fn comment(rest: &str, system: &System, before: Option<&Token>, at: usize) -> Option<usize> {
    let line = || rest.find('\n').unwrap_or(rest.len());
    match system.comments.iter().find(|(open, _)| rest.starts_with(open)) {
        Some((_, "\n")) => Some(line()),
        Some((open, close)) => Some(
            rest[open.len()..].find(close).map_or(rest.len(), |length| open.len() + length + close.len()),
        ),
        // People annotate what they paste in the style that they are used to.
        None => match before {
            None => ["#", "% ", "// ", "-- "].iter().any(|open| rest.starts_with(open)),
            Some(before) => before.is("; , ] )") && before.end < at && rest.starts_with("# "),
        }
        .then(line),
    }
}

fn token(rest: &str, c: char, system: &System, follows_name: bool) -> (Kind, usize) {
    let run = |from: usize, test: &dyn Fn(char) -> bool| {
        rest[from..].find(|c| !test(c)).map_or(rest.len(), |n| from + n)
    };
    let digit_at = |at: usize| rest.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let digits = |from: usize| run(from, &|c| c.is_ascii_digit());
    if c.is_ascii_digit() || c == '.' && digit_at(1) && !follows_name {
        let mut end = digits(0);
        if rest[end..].starts_with('.') && !rest[end..].starts_with("..") {
            end = digits(end + 1);
        }
        let exponent =
            end + 1 + usize::from(rest[end..].get(1..).is_some_and(|sign| sign.starts_with(['+', '-'])));
        let has_powers_of_ten = !matches!(system.dialect, Dialect::Singular | Dialect::Mathematica);
        // To Julia, `2f+1` is a number of single precision, and to Python `2j` an imaginary one.
        let marks: &[char] = if system.is(Dialect::Julia) { &['e', 'E', 'f'] } else { &['e', 'E'] };
        if has_powers_of_ten && rest[end..].starts_with(marks) && digit_at(exponent) {
            end = digits(exponent);
        }
        end += usize::from(system.is_python() && rest[end..].starts_with(['j', 'J']));
        (Kind::Number, end)
    } else if c.is_alphabetic() || c == '_' || c == '@' {
        let is_primed = system.is(Dialect::Macaulay2);
        let is_subscript = |c| ('₀'..='₉').contains(&c);
        let is_part = |c: char| {
            c.is_alphabetic() || c.is_ascii_digit() || is_subscript(c) || c == '_' || is_primed && c == '\''
        };
        let end = run(c.len_utf8(), &is_part);
        // Macaulay2's `I_*` lists the generators.
        (
            Kind::Name,
            end + usize::from(is_primed && rest[..end].ends_with('_') && rest[end..].starts_with('*')),
        )
    } else if let Some(length) = string(rest, system) {
        (Kind::Text, length)
    } else if let Some(sign) = SIGNS.iter().chain(&["++", "--"]).find(|sign| rest.starts_with(**sign))
 // In Sage, `R.<x>=` is no comparison.
 && !(*sign == ">=" && system.is(Dialect::Sage))
    {
        (Kind::Sign, sign.len())
    } else if "([{".contains(c) {
        (Kind::Open, 1)
    } else {
        (if ")]}".contains(c) { Kind::Close } else { Kind::Sign }, c.len_utf8())
    }
}

/// The length of a string at the start of `rest`. One that is never closed takes all the rest.
fn string(rest: &str, system: &System) -> Option<usize> {
    let quotes: &[&str] = match system.dialect {
        Dialect::Sage | Dialect::Sympy => &["\"\"\"", "'''", "\"", "'"],
        Dialect::Julia => &["\"\"\"", "\""],
        Dialect::Macaulay2 => &["///", "\""],
        _ => &["\""],
    };
    let quote = quotes.iter().find(|quote| rest.starts_with(**quote))?.as_bytes();
    let mut at = quote.len();
    while at < rest.len() && !rest.as_bytes()[at..].starts_with(quote) {
        at += if rest.as_bytes()[at] == b'\\' { 2 } else { 1 };
    }
    Some((at + quote.len()).min(rest.len()))
}
