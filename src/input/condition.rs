//! The text of `--where`.
//!
//! ```text
//! any  = all { "or" all }
//! all  = unit { "and" unit }
//! unit = "not" unit | "(" any ")" | property | invariant [ list ] sign ( number | list )
//! list = "(" number { "," number } ")"
//! ```

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::error::{Parsed, Problem, Span, quoted};
use super::source::span_of;
use super::{InputError, MAX_NESTING, Source};
use crate::family::{Condition, Quantity};
use crate::invariant::Invariant;
use crate::property::Property;

/// Each comes before those that it begins with.
const SIGNS: [(&str, &[Ordering]); 10] = [
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("!=", &[Less, Greater]),
    ("==", &[Equal]),
    ("≤", &[Less, Equal]),
    ("≥", &[Greater, Equal]),
    ("≠", &[Less, Greater]),
    ("<", &[Less]),
    (">", &[Greater]),
    ("=", &[Equal]),
];

const LENGTH: &str = "length";
const OPERAND: &str = "a property such as `strict-ci`, or a comparison such as `tangent-dimension > 12`";

/// Reads a condition such as `strict-gorenstein and not strict-ci`.
pub(crate) fn condition(text: &str) -> Result<Condition, InputError> {
    Source::named("--where", text).parse(|text| {
        let mut parser = Parser { text, rest: text, depth: 0 };
        let whole = parser.any()?;
        match parser.peek() {
            "" => Ok(whole),
            ")" => Err(Problem::at(parser.place(), "this bracket was never opened")),
            _ => Err(parser.expected("`and` or `or`")),
        }
    })
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// The next word, number or sign; empty at the end.
    fn peek(&self) -> &'a str {
        let rest = self.rest.trim_start();
        let word = rest.find(|c: char| !c.is_alphanumeric() && !"-_.".contains(c)).unwrap_or(rest.len());
        let sign =
            SIGNS.iter().map(|(sign, _)| *sign).chain(["&&", "||"]).find(|sign| rest.starts_with(sign));
        let first = rest.chars().next().map_or(0, char::len_utf8);
        &rest[..sign.map_or(word.max(first), str::len)]
    }

    fn place(&self) -> Span {
        span_of(self.text, self.peek())
    }

    fn advance(&mut self) {
        self.rest = &self.text[self.place().end..];
    }

    fn eat(&mut self, spellings: &[&str]) -> bool {
        let is_next = spellings.iter().any(|spelling| self.peek().eq_ignore_ascii_case(spelling));
        if is_next {
            self.advance();
        }
        is_next
    }

    fn expected(&self, what: &str) -> Problem {
        let found = if self.peek().is_empty() { "nothing".to_owned() } else { quoted(self.peek()) };
        Problem::at(self.place(), format!("expected {what}, found {found}"))
    }

    fn series(&mut self, links: &[&str], item: fn(&mut Self) -> Parsed<Condition>) -> Parsed<Vec<Condition>> {
        let mut items = vec![item(self)?];
        while self.eat(links) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn any(&mut self) -> Parsed<Condition> {
        let all = |parser: &mut Self| parser.series(&["and", "&&", "&"], Self::unit).map(Condition::All);
        self.series(&["or", "||", "|"], all).map(Condition::Any)
    }

    fn unit(&mut self) -> Parsed<Condition> {
        let place = self.place();
        if self.depth == MAX_NESTING {
            return Err(Problem::limit("the nesting of brackets", MAX_NESTING).or_at(place));
        }
        self.depth += 1;
        let unit = if self.eat(&["not", "!"]) {
            Condition::Not(Box::new(self.unit()?))
        } else if self.eat(&["("]) {
            let inner = self.any()?;
            match self.peek() {
                ")" => self.advance(),
                "" => return Err(Problem::at(place, "this bracket is never closed")),
                _ => return Err(self.expected("`and`, `or` or `)`")),
            }
            inner
        } else {
            self.atom()?
        };
        self.depth -= 1;
        Ok(unit)
    }

    fn atom(&mut self) -> Parsed<Condition> {
        let (written, place) = (self.peek(), self.place());
        let word = written.to_lowercase().replace('_', "-");
        if !word.starts_with(char::is_alphabetic) || ["and", "or"].contains(&&word[..]) {
            return Err(self.expected(OPERAND));
        }
        self.advance();
        if let Some(&property) = Property::EVERY.iter().find(|property| property.name() == word) {
            return Ok(Condition::Has(property));
        }
        let quantity = match Invariant::ALL.iter().find(|invariant| invariant.name() == word) {
            None if word == LENGTH => Quantity::Length,
            None => return Err(unknown(written, self.sign().is_some()).or_at(place)),
            Some(&invariant) if invariant.is_number() => Quantity::Of(invariant),
            Some(Invariant::Betti) if ["(", "["].contains(&self.peek()) => match self.list()? {
                (indices, _) if indices.len() <= 2 => Quantity::Betti(indices[0], indices.get(1).copied()),
                (_, place) => return Err(Problem::at(place, "expected `betti(i)` or `betti(i, j)`")),
            },
            Some(&invariant) => return self.equality(invariant),
        };
        let ways = self.sign().ok_or_else(|| self.expected("a comparison such as `> 3`"))?;
        self.advance();
        Ok(Condition::Compares(quantity, ways, self.number()?))
    }

    fn sign(&self) -> Option<&'static [Ordering]> {
        SIGNS.iter().find(|(sign, _)| *sign == self.peek()).map(|&(_, ways)| ways)
    }

    /// The rest of `jordan-type = (4, 2, 2)`.
    fn equality(&mut self, invariant: Invariant) -> Parsed<Condition> {
        let is_equal = match self.sign() {
            Some([Equal]) => true,
            Some([Less, Greater]) => false,
            _ => return Err(self.expected("`=` or `!=` and a list such as `(4, 2, 2)`")),
        };
        self.advance();
        let (list, place) = self.list()?;
        if invariant == Invariant::JordanType && (list.contains(&0) || !list.iter().rev().is_sorted()) {
            return Err(Problem::at(place, "the sizes of the blocks must be positive and descend"));
        } else if invariant == Invariant::Betti && (list.contains(&0) || list[0] != 1) {
            return Err(Problem::at(place, "the total Betti numbers of P/DF(I) begin with 1, and none is 0"));
        }
        let equality = Condition::Is(invariant, list);
        Ok(if is_equal { equality } else { Condition::Not(Box::new(equality)) })
    }

    fn list(&mut self) -> Parsed<(Vec<usize>, Span)> {
        let (start, closer) = (self.place().start, if self.peek() == "[" { "]" } else { ")" });
        if !self.eat(&["(", "["]) {
            return Err(self.expected("a list such as `(4, 2, 2)`"));
        }
        let mut list = vec![self.number()?];
        while self.eat(&[","]) {
            list.push(self.number()?);
        }
        let end = self.place().end;
        if self.eat(&[closer]) {
            Ok((list, start..end))
        } else {
            Err(self.expected(&format!("`,` or `{closer}`")))
        }
    }

    fn number(&mut self) -> Parsed<usize> {
        let number = self.peek().parse().map_err(|_| self.expected("a natural number"))?;
        self.advance();
        Ok(number)
    }
}

fn unknown(word: &str, is_compared: bool) -> Problem {
    let invariants = Invariant::ALL.iter().map(|invariant| invariant.name()).chain([LENGTH]);
    if is_compared {
        return Problem::new(format!("unknown invariant {}", quoted(word)))
            .nearest(word, invariants)
            .and_help("conditions on the parameters go after --constraints");
    }
    let properties = Property::EVERY.iter().map(|property| property.name());
    Problem::new(format!("unknown property {}", quoted(word))).nearest(word, properties.chain(invariants))
}
