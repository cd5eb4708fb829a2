//! What has to be known of a system to read its scripts, and whose text a given one is.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::functions::Function;
use super::systems::{ANY, SYSTEMS};
use super::token::{Kind, comment, string};
use crate::input::error::Parsed;
use crate::input::source::{blank, span_of};
use crate::limits::Limits;

/// The systems, for the few rules that only one of them has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Singular,
    Macaulay2,
    Cocoa,
    Sage,
    Julia,
    Magma,
    Maple,
    Mathematica,
    Sympy,
}

/// Lists of words are separated by spaces.
pub struct System {
    pub name: &'static str,
    pub dialect: Dialect,
    /// What only its texts have, as a regular expression in which `§` is the start of a statement.
    pub signature: &'static str,
    /// The start of a line of input in a transcript, as a regular expression.
    pub prompt: &'static str,
    /// The beginnings and ends of comments.
    pub comments: &'static [(&'static str, &'static str)],
    pub quotes: &'static [&'static str],
    /// The signs that a name may begin with.
    pub letters: &'static str,
    /// Whether a statement needs a semicolon, as opposed to ending with its line.
    pub needs_semicolon: bool,
    /// The words that open a block, and those that close one.
    pub blocks: (&'static str, &'static str),
    /// The other words that only steer, or join operands.
    pub keywords: &'static str,
    /// The words that may stand before a statement and leave its meaning alone.
    pub prefixes: &'static str,
    /// The signs that change nothing, beside those of arithmetic and comparison.
    pub signs: &'static str,
    /// The words and signs after which names get or lose a value.
    pub binders: &'static str,
    /// The words and signs that make a procedure, whose body takes effect only when it is called.
    pub definers: &'static str,
    /// The functions that change nothing, in the form of [`is_like`].
    pub pure: &'static str,
    /// The words that may change what later statements mean, whatever else is known of them.
    pub switches: &'static str,
    /// The means of the language to reach a name that is not written out, or to change a value in place.
    pub reflective: &'static str,
    /// The functions that take the values from the names they are given.
    pub clearers: &'static str,
    /// The statements that take the values from all names.
    pub resets: &'static str,
    /// The first words of statements that only load a library or set up the display.
    pub imports: &'static str,
    /// The statements after which nothing is run.
    pub exits: &'static str,
    /// The names that are neither variables nor parameters, unless a ring declares them.
    pub constants: &'static str,
    pub first_index: i64,
    /// The name of the generator of a finite field, if none is given.
    pub generator: &'static str,
    /// The functions that are evaluated, in lower case and without underscores.
    pub functions: &'static [(Function, &'static str)],
    /// A line that prints the ideal `§`, with its ring, in a form that is read.
    pub print: &'static str,
}

/// The functions that only show or measure a value, in any system.
pub const INSPECTORS: &str =
    "print* pprint lprint show display latex str repr len length nops numelems type whattype time evalf";

/// A signature is sought in so many bytes at either end of a text: between them, a longer one has only polynomials.
const REACH: usize = 16 << 10;

/// The text with spaces in place of all that any system takes for a comment or the inside of a string.
pub fn code_of(text: &str, limits: &Limits) -> Parsed<String> {
    let (mut code, mut at) = (text.to_owned(), 0);
    // The rest of the text need not be searched again for an end that it does not have.
    let mut unclosed = Vec::<&[u8]>::new();
    let is_mark = |byte| matches!(byte, b'#' | b'/' | b'(' | b'-' | b'%' | b'"' | b'\'');
    for count in 1.. {
        let Some(skipped) = text[at..].bytes().position(is_mark) else { break };
        limits.pace(count)?;
        at += skipped;
        let (rest, is_spaced) = (&text[at..], at == 0 || text.as_bytes()[at - 1].is_ascii_whitespace());
        // Julia's `1//2` and Macaulay2's `L#0` may stand before the signature.
        let is_operator =
            !is_spaced && rest.trim_start_matches(['#', '/']).starts_with(|c: char| c.is_ascii_digit());
        let is_skipped = is_operator || unclosed.iter().any(|mark| rest.as_bytes().starts_with(mark));
        at += match (!is_skipped).then(|| string(rest, &ANY, false).or_else(|| comment(rest, &ANY))).flatten()
        {
            Some((Kind::Sign, _)) => {
                unclosed.push(&rest.as_bytes()[..rest.len().min(2)]);
                1
            }
            Some((kind, length)) => {
                let margin = usize::from(kind == Kind::Text);
                blank(&mut code, at + margin..at + length - margin);
                length
            }
            None => 1,
        };
    }
    Ok(code)
}

impl System {
    /// Whose text this is, given its [`code_of`].
    pub fn of(code: &str) -> Option<&'static Self> {
        // Most texts are bare lists, which need not wait for the signatures to be compiled.
        ['=', '[', '('].into_iter().find(|&sign| code.contains(sign))?;
        // What follows the end of a script may be anything.
        let end = code.lines().find(|line| ["end", "quit;", "exit;"].contains(&line.trim_end()));
        let above = end.and_then(|end| {
            let system = Self::of_ends(&code[..span_of(code, end).start]);
            system.filter(|system| system.lists(system.exits, end.trim_end().trim_end_matches(';')))
        });
        above.or_else(|| Self::of_ends(code))
    }

    fn of_ends(code: &str) -> Option<&'static Self> {
        static SIGNATURES: LazyLock<[Regex; SYSTEMS.len()]> = LazyLock::new(|| {
            SYSTEMS.map(|system| pattern(&system.signature.replace('§', r"(?:^|;)[ \t]*(?:> )?")))
        });
        let boundary =
            |at: usize| (at..code.len()).find(|&at| code.is_char_boundary(at)).unwrap_or(code.len());
        let head = boundary(REACH);
        let ends = [&code[..head], &code[boundary(code.len().saturating_sub(REACH).max(head))..]].concat();
        SIGNATURES.iter().position(|signature| signature.is_match(&ends)).map(|k| SYSTEMS[k])
    }

    pub fn is_recognised_in(&self, code: &str) -> bool {
        Self::of_ends(code).is_some_and(|system| system.is(self.dialect))
    }

    pub fn is(&self, dialect: Dialect) -> bool {
        self.dialect == dialect
    }

    pub fn is_python(&self) -> bool {
        matches!(self.dialect, Dialect::Sage | Dialect::Sympy)
    }

    /// Whether it declares no rings.
    pub fn is_symbolic(&self) -> bool {
        self.reevaluates() || self.is(Dialect::Sympy)
    }

    /// Whether a value changes when a name in it gets a value later.
    pub fn reevaluates(&self) -> bool {
        matches!(self.dialect, Dialect::Maple | Dialect::Mathematica)
    }

    /// Whether `=` compares, and only `:=` assigns.
    pub fn assigns_with_colon(&self) -> bool {
        matches!(self.dialect, Dialect::Cocoa | Dialect::Magma | Dialect::Maple)
    }

    /// What this name stands for, if it is a function that is evaluated.
    pub fn function(&self, name: &str) -> Option<Function> {
        let key = normalised(name);
        let known = self.functions.iter().find(|(_, names)| self.lists(names, &key));
        // A single letter is a function only as its system spells it: `S` and `D`.
        known.map(|(function, _)| *function).filter(|_| key.len() > 1 || name != key)
    }

    pub fn is_pure(&self, name: &str) -> bool {
        is_like(INSPECTORS, name) || is_like(self.pure, name)
    }

    pub fn is_keyword(&self, word: &str) -> bool {
        [self.keywords, self.blocks.0, self.blocks.1].iter().any(|list| self.lists(list, word))
    }

    /// Whether `word` is in a list of this system. CoCoA's keywords have any letter case.
    pub fn lists(&self, list: &str, word: &str) -> bool {
        let is_word =
            |listed: &str| listed == word || self.is(Dialect::Cocoa) && listed.eq_ignore_ascii_case(word);
        list.split_ascii_whitespace().any(is_word)
    }
}

pub fn normalised(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}

/// Whether a name is in a list that is in lower case and without underscores, and where `*` is any beginning or end.
pub fn is_like(list: &str, name: &str) -> bool {
    let name = normalised(name);
    list.split_ascii_whitespace().any(|word| match (word.strip_prefix('*'), word.strip_suffix('*')) {
        (Some(end), _) => name.ends_with(end),
        (_, Some(start)) => name.starts_with(start),
        _ => name == word,
    })
}

/// A regular expression of this program, in which `^` and `$` are the ends of lines.
pub fn pattern(expression: &str) -> Regex {
    Regex::new(&format!("(?m){expression}")).expect("the expressions are fixed")
}
