//! What the lexer makes of a text.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::input::error::{Problem, Span, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a decimal point and a power of ten: a place in [`Lexed::spellings`].
    Number(u32),
    /// Letters and digits, with each subscript written as `_4`: a place in [`Lexed::spellings`].
    Word(u32),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// LaTeX's `\frac`.
    Fraction,
    /// `=`, and all else that joins a name to a value: `==`, `:=`, `:`, `->`, `=>`.
    Equals,
    Comma,
    Semicolon,
    /// A bracket, with the distance to the token that closes it.
    Open(u32),
    Close,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// Whether a line break stands between this token and the one before.
    pub begins_line: bool,
    pub start: u32,
    pub end: u32,
}

impl Token {
    pub fn span(&self) -> Span {
        self.start as usize..self.end as usize
    }

    pub fn is_separator(&self) -> bool {
        matches!(self.kind, Kind::Comma | Kind::Semicolon)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Word(_) | Kind::Close)
    }

    pub fn begins_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Word(_) | Kind::Open(_) | Kind::Fraction)
    }
}

/// The place of a run of tokens.
pub(crate) fn span(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.start as usize..last.end as usize)
}

/// The tokens that no bracket of the run encloses, with their places in it.
pub(crate) fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> + Clone {
    let next = |&at: &usize| match tokens.get(at)?.kind {
        Kind::Open(length) => Some(at + length as usize),
        _ => Some(at + 1),
    };
    std::iter::successors(Some(0), next).map_while(|at| Some((at, tokens.get(at)?)))
}

/// What stands between the brackets, if one pair encloses the whole run.
pub(crate) fn enclosed(tokens: &[Token]) -> Option<&[Token]> {
    let last = tokens.len().checked_sub(1)?;
    (tokens[0].kind == Kind::Open(last as u32)).then(|| &tokens[1..last])
}

/// A text with its tokens, in which all brackets match.
pub(crate) struct Lexed<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    pub spellings: IndexSet<String, FxBuildHasher>,
}

impl Lexed<'_> {
    pub fn word(&self, token: &Token) -> Option<&str> {
        let Kind::Word(id) = token.kind else { return None };
        Some(&self.spellings[id as usize])
    }

    pub fn number(&self, token: &Token) -> Option<&str> {
        let Kind::Number(id) = token.kind else { return None };
        Some(&self.spellings[id as usize])
    }

    pub fn is_keyword(&self, token: &Token, keyword: &str) -> bool {
        self.word(token).is_some_and(|word| word.eq_ignore_ascii_case(keyword))
    }

    /// The tokens as the user wrote them, for a message.
    pub fn quote(&self, tokens: &[Token]) -> String {
        quoted(&self.text[span(tokens)])
    }

    pub fn expected(&self, what: &str, found: &[Token]) -> Problem {
        Problem::at(span(found), format!("expected {what}, found {}", self.quote(found)))
    }
}
