//! The tokens of a script, by the rules of its system. Any text has some: what no statement can hold is a sign that
//! nothing understands.

use super::system::{Dialect, System};
use crate::input::error::{Parsed, Span};
use crate::input::polynomial::expansion::Budget;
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
    Comment,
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
        list.as_bytes().split(|&byte| byte == b' ').any(|word| word == self.text.as_bytes())
    }

    pub fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Number | Kind::Text)
    }

    pub fn ends_operand(&self) -> bool {
        self.is_operand() || self.kind == Kind::Close
    }

    /// By how much it changes the number of open brackets.
    pub fn step(&self) -> isize {
        isize::from(self.kind == Kind::Open) - isize::from(self.kind == Kind::Close)
    }
}

pub fn span(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.start..last.end)
}

/// Each token with the number of brackets around it.
pub fn with_depths<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = (&'t Token<'a>, isize)> {
    tokens.iter().scan(0, |depth, token| {
        *depth += token.step();
        Some((token, *depth - token.step().max(0)))
    })
}

/// The signs of several characters, longest first. One such as `+=` is an operator and then an assignment.
const SIGNS: &str = "::= === =!= ... >>> := == => -> .. ** // != <= >= && || << >> :- :: ++ --";

/// The tokens of a part of the text, and its comments.
pub fn tokens<'a>(
    text: &'a str,
    part: Span,
    system: &System,
    budget: &mut Budget,
) -> Parsed<(Vec<Token<'a>>, Vec<Token<'a>>)> {
    let (mut tokens, mut comments) = (Vec::<Token>::new(), Vec::new());
    let (mut at, mut begins_line, mut depth) = (part.start, true, 0);
    while let Some(c) = text[at..part.end].chars().next() {
        let rest = &text[at..part.end];
        if rest.starts_with("\\\n") {
            at += 2;
            continue;
        } else if plain(c).is_whitespace() {
            (at, begins_line) = (at + c.len_utf8(), begins_line || c == '\n');
            continue;
        }
        budget.spend(1, 0)?;
        let touches = tokens.last().is_some_and(|last| last.end == at && last.ends_operand());
        let (kind, length) = comment(rest, system)
            .or_else(|| foreign_comment(rest, system, tokens.last(), begins_line, depth))
            .unwrap_or_else(|| token(rest, c, system, touches));
        let token =
            Token { kind, text: ascii(&rest[..length], system), start: at, end: at + length, begins_line };
        (at, depth) = (token.end, depth + token.step());
        // A comment over several lines ends no statement.
        begins_line &= kind == Kind::Comment;
        if kind == Kind::Comment { &mut comments } else { &mut tokens }.push(token);
    }
    Ok((tokens, comments))
}

fn ascii<'a>(written: &'a str, system: &System) -> &'a str {
    match written.chars().next().filter(|c| !c.is_ascii()).map(plain) {
        Some('-') => "-",
        Some('*') => "*",
        Some('<') if system.is(Dialect::Maple) => "<",
        Some('>') if system.is(Dialect::Maple) => ">",
        _ => written,
    }
}

fn line_length(rest: &str) -> usize {
    rest.find('\n').unwrap_or(rest.len())
}

/// A comment at the start of `rest`. One that is never closed is a sign.
pub fn comment(rest: &str, system: &System) -> Option<(Kind, usize)> {
    let &(open, close) = system.comments.iter().find(|(open, _)| rest.starts_with(open))?;
    if close == "\n" {
        // Singular joins a line that ends in a backslash to the next, even here.
        let is_end = |&(at, _): &(usize, _)| !(system.is(Dialect::Singular) && rest[..at].ends_with('\\'));
        return Some((Kind::Comment, rest.match_indices('\n').find(is_end).map_or(rest.len(), |(at, _)| at)));
    }
    let nests = ["#=", "(*"].contains(&open);
    let (mut at, mut depth) = (open.len(), 1);
    while depth > 0 && at < rest.len() {
        let starts = |mark: &str| rest.as_bytes()[at..].starts_with(mark.as_bytes());
        (at, depth) = match (starts(close), nests && starts(open)) {
            (true, _) => (at + close.len(), depth - 1),
            (_, true) => (at + open.len(), depth + 1),
            _ => (at + 1, depth),
        };
    }
    Some((if depth == 0 { Kind::Comment } else { Kind::Sign }, at))
}

/// People annotate what they paste in the style that they are used to. That counts only where the system would not
/// read the mark as an operator.
fn foreign_comment(
    rest: &str,
    system: &System,
    before: Option<&Token>,
    begins_line: bool,
    depth: isize,
) -> Option<(Kind, usize)> {
    let marks: &[&str] = if begins_line { &["#", "% ", "// ", "-- "] } else { &["# "] };
    let mark = marks.iter().find(|mark| rest.starts_with(**mark))?.trim_end();
    let line = &rest[..line_length(rest)];
    let is_operator = system.lists(system.signs, mark) || mark == "//" && !system.is(Dialect::Singular);
    let is_between_statements = depth == 0
        && before.is_none_or(|last| {
            last.is("; :") || begins_line && last.ends_operand() && !system.needs_semicolon
        });
    let is_comment = if is_operator || mark == "--" {
        is_between_statements && !line.contains(';')
    } else {
        begins_line || before.is_some_and(|last| last.is("; , ] )"))
    };
    is_comment.then_some((Kind::Comment, line.len()))
}

/// `touches` tells whether an operand ends just before `rest`.
fn token(rest: &str, c: char, system: &System, touches: bool) -> (Kind, usize) {
    let is_decimal = c == '.' && !touches && rest[1..].starts_with(|c: char| c.is_ascii_digit());
    // In Sage, `R.<x>=` is no comparison, and `1:-1` has a minus.
    let is_sign = |sign: &&str| {
        rest.starts_with(sign)
            && !matches!(
                (*sign, system.dialect),
                (">=", Dialect::Sage) | (":-", Dialect::Macaulay2 | Dialect::Julia)
            )
    };
    if let Some(string) = string(rest, system, touches) {
        string
    } else if c.is_ascii_digit() || is_decimal {
        (Kind::Number, number(rest, system))
    } else if c.is_alphabetic() || system.lists(system.letters, &rest[..c.len_utf8()]) {
        (Kind::Name, name(rest, c, system))
    } else if "([{".contains(c) {
        (Kind::Open, 1)
    } else if ")]}".contains(c) {
        (Kind::Close, 1)
    } else if system.is(Dialect::Macaulay2) && (rest.starts_with("<-") || rest.starts_with("_*")) {
        (Kind::Sign, 2)
    } else {
        let is_long = rest[c.len_utf8()..].starts_with(|c: char| c.is_ascii_punctuation());
        let long = is_long.then(|| SIGNS.split(' ').find(is_sign)).flatten();
        (Kind::Sign, long.map_or(c.len_utf8(), str::len))
    }
}

fn run(text: &str, from: usize, test: impl Fn(char) -> bool) -> usize {
    text[from..].find(|c| !test(c)).map_or(text.len(), |length| from + length)
}

fn name(rest: &str, first: char, system: &System) -> usize {
    let is_part = |c: char| {
        c.is_alphabetic()
            || c.is_ascii_digit()
            || ('₀'..='₉').contains(&c)
            || c == '_' && system.letters.contains('_')
            || c == '\'' && system.is(Dialect::Macaulay2)
    };
    let end = run(rest, first.len_utf8(), is_part);
    let has_bang =
        system.is(Dialect::Julia) && rest[end..].starts_with('!') && !rest[end..].starts_with("!=");
    end + usize::from(has_bang)
}

/// All that the system takes into one number, though only decimal ones are understood.
fn number(rest: &str, system: &System) -> usize {
    let digits = |from: usize| run(rest, from, |c| c.is_ascii_digit());
    if ["0x", "0o", "0b"]
        .iter()
        .any(|base| rest.get(..2).is_some_and(|start| start.eq_ignore_ascii_case(base)))
        && !system.is(Dialect::Singular)
    {
        return run(rest, 0, |c| c.is_ascii_alphanumeric());
    }
    let mut end = digits(0);
    if rest[end..].starts_with('.') && !rest[end..].starts_with("..") {
        end = digits(end + 1);
    }
    // To Julia, `2f+1` is a number of single precision.
    let marks: &[char] = match system.dialect {
        Dialect::Singular | Dialect::Mathematica => &[],
        Dialect::Julia => &['e', 'E', 'f'],
        _ => &['e', 'E'],
    };
    if let Some(exponent) = rest[end..].strip_prefix(marks) {
        let first = rest.len() - exponent.strip_prefix(['+', '-']).unwrap_or(exponent).len();
        end = if digits(first) > first { digits(first) } else { end };
    }
    // Python's imaginary numbers, and Sage's raw ones.
    end + usize::from(system.is_python() && rest[end..].starts_with(['j', 'J', 'r', 'L']))
}

/// A string at the start of `rest`. One that is never closed is a sign.
pub fn string(rest: &str, system: &System, touches: bool) -> Option<(Kind, usize)> {
    let is_prefix = |byte: &u8| system.is_python() && b"rbfuRBFU".contains(byte);
    let prefix = rest.bytes().take(2).take_while(is_prefix).count();
    let quote = *system.quotes.iter().find(|quote| rest[prefix..].starts_with(**quote))?;
    // After an operand, Julia's apostrophe transposes.
    if quote == "'" && touches && !system.is_python() {
        return None;
    }
    let is_one_line = quote.len() == 1 && (system.is_python() || quote == "'");
    let (bytes, mut at) = (rest.as_bytes(), prefix + quote.len());
    while at < bytes.len() && !(is_one_line && bytes[at] == b'\n') {
        if bytes[at..].starts_with(quote.as_bytes()) {
            return Some((Kind::Text, at + quote.len()));
        }
        at += if bytes[at] == b'\\' && quote != "///" { 2 } else { 1 };
    }
    Some((Kind::Sign, at.min(rest.len())))
}
