//! Splits text into tokens, and evens out the notations of the various systems.

mod latex;

use super::symbols::{self, plain};
use super::token::{Kind, Lexed, Token};
use crate::input::MAX_NESTING;
use crate::input::error::{Parsed, Problem};
use crate::input::ring::names::stem;
use crate::limits::Limits;

/// Words whose brackets hold arguments, not subscripts.
const FUNCTIONS: [&str; 4] = ["ideal", "box", "divisors", "sqrt"];

/// [`lex_within`], for a short text that no caller waits on.
pub(crate) fn lex<'a>(text: &'a str, names: &[String]) -> Parsed<Lexed<'a>> {
    lex_within(text, names, &Limits::default())
}

/// Reads a text that has no comments. Where `e` is one of `names`, `2e-3` is no power of ten.
pub(crate) fn lex_within<'a>(text: &'a str, names: &[String], limits: &Limits) -> Parsed<Lexed<'a>> {
    let is_e = |name: &String| stem(name).eq_ignore_ascii_case("e");
    let mut lexer = Lexer {
        lexed: Lexed { text, tokens: Vec::new(), spellings: Default::default() },
        at: 0,
        start: 0,
        begins_line: false,
        in_quotes: false,
        powers_of_ten: !names.iter().any(is_e),
        open: Vec::new(),
    };
    for count in 1.. {
        let Some(c) = lexer.peek() else { break };
        limits.pace(count)?;
        lexer.start = lexer.at;
        lexer.token(c)?;
    }
    match lexer.open.pop() {
        Some((place, _)) => {
            Err(Problem::at(lexer.lexed.tokens[place].span(), "this bracket is never closed"))
        }
        None => Ok(lexer.lexed),
    }
}

struct Lexer<'a> {
    lexed: Lexed<'a>,
    at: usize,
    /// Where the current token began.
    start: usize,
    begins_line: bool,
    in_quotes: bool,
    powers_of_ten: bool,
    /// The place of each open bracket among the tokens, and the character that closes it.
    open: Vec<(usize, char)>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.lexed.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(plain)
    }

    fn second(&self) -> Option<char> {
        self.rest().chars().nth(1).map(plain)
    }

    fn advance(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.peek() == Some(c);
        if found {
            self.advance();
        }
        found
    }

    /// The longest run of characters that `translate` accepts.
    fn run(&mut self, translate: impl Fn(char) -> Option<char>) -> String {
        let mut run = String::new();
        while let Some(c) = self.peek().and_then(&translate) {
            run.push(c);
            self.advance();
        }
        run
    }

    fn digits(&mut self) -> String {
        self.run(|c| c.is_ascii_digit().then_some(c))
    }

    fn skip_spaces(&mut self) {
        while self.eat(' ') {}
    }

    fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::at(self.start..self.at, message)
    }

    fn push(&mut self, kind: Kind) {
        let begins_line = std::mem::take(&mut self.begins_line);
        self.lexed.tokens.push(Token { kind, begins_line, start: self.start as u32, end: self.at as u32 });
    }

    fn push_spelled(&mut self, kind: fn(u32) -> Kind, spelling: String) {
        let (id, _) = self.lexed.spellings.insert_full(spelling);
        self.push(kind(id as u32));
    }

    fn token(&mut self, c: char) -> Parsed<()> {
        if c.is_ascii_digit() || (c == '.' && self.second().is_some_and(|c| c.is_ascii_digit())) {
            return self.number();
        } else if c.is_ascii_alphabetic() || c == '_' {
            let stem = self.stem();
            self.word(stem)?;
        } else if let Some(name) = symbols::greek(c) {
            self.advance();
            let digits = self.digits();
            self.word(format!("{name}{digits}"))?;
        } else if symbols::superscript(c).is_some() || c == '⁻' {
            let negative = self.eat('⁻');
            let exponent = self.run(symbols::superscript);
            self.push(Kind::Power);
            if negative {
                self.push(Kind::Minus);
            }
            if !exponent.is_empty() {
                self.push_spelled(Kind::Number, exponent);
            }
        } else {
            self.advance();
            return self.symbol(c);
        }
        Ok(())
    }

    fn symbol(&mut self, c: char) -> Parsed<()> {
        let kind = match c {
            '\n' => {
                self.begins_line = true;
                return Ok(());
            }
            // The quotes of JSON and Python lists; a lone apostrophe may be a prime, and is refused.
            '\'' if self.in_quotes || !self.follows_operand() => {
                self.in_quotes ^= true;
                return Ok(());
            }
            ' ' | '\t' | '\x0b' | '\x0c' | '"' | '$' | '&' | '~' => return Ok(()),
            '.' if self.rest().starts_with('.') => return Err(self.ellipsis()),
            '…' | '⋯' => return Err(self.ellipsis()),
            // The full stop of the sentence that a formula ends.
            '.' if self.peek().is_none_or(|c| c.is_whitespace() || "\\$".contains(c)) && self.ends_line() => {
                Kind::Semicolon
            }
            '\\' => return self.command(),
            '(' | '[' | '{' | '<' => return self.open_bracket(c),
            ')' | ']' | '}' | '>' => return self.close_bracket(c),
            '+' => Kind::Plus,
            '-' if self.eat('>') => Kind::Equals,
            '-' => Kind::Minus,
            '*' if self.eat('*') => Kind::Power,
            '*' => Kind::Times,
            '^' => Kind::Power,
            '/' => {
                self.eat('/');
                Kind::Over
            }
            '=' | ':' => {
                let _ = self.eat('=') || self.eat('>');
                Kind::Equals
            }
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            char::REPLACEMENT_CHARACTER => {
                return Err(self.problem("this character is not UTF-8").help("save the file as UTF-8"));
            }
            _ => return self.vulgar_fraction(c),
        };
        self.push(kind);
        Ok(())
    }

    fn follows_operand(&self) -> bool {
        self.lexed.tokens.last().is_some_and(|last| last.ends_operand() && last.end as usize == self.start)
    }

    fn ends_line(&self) -> bool {
        let rest = self.rest().trim_start_matches([' ', '\t', '$']);
        rest.is_empty() || ["\n", "\\]", "\\)", "\\end", "\\\\"].iter().any(|end| rest.starts_with(end))
    }

    fn ellipsis(&self) -> Problem {
        self.problem("something was left out here").help("write the list or the sum in full")
    }

    fn vulgar_fraction(&mut self, c: char) -> Parsed<()> {
        let Some((numerator, denominator)) = symbols::vulgar_fraction(c) else {
            let shown = if c.is_control() { String::new() } else { format!(" `{c}`") };
            let code = if c.is_ascii_graphic() { String::new() } else { format!(" (U+{:04X})", c as u32) };
            return Err(self.problem(format!("unexpected character{shown}{code}")));
        };
        self.push_spelled(Kind::Number, numerator.to_owned());
        self.push(Kind::Over);
        self.push_spelled(Kind::Number, denominator.to_owned());
        Ok(())
    }

    fn open_bracket(&mut self, c: char) -> Parsed<()> {
        // LaTeX's empty group only mends the spacing.
        if c == '{' && self.lexed.text[self.start..].starts_with("{}") {
            self.advance();
            return Ok(());
        }
        if self.open.len() == MAX_NESTING {
            return Err(Problem::limit("the nesting of brackets", MAX_NESTING).or_at(self.start..self.at));
        }
        let closer =
            [('(', ')'), ('[', ']'), ('{', '}')].iter().find(|pair| pair.0 == c).map_or('>', |pair| pair.1);
        self.open.push((self.lexed.tokens.len(), closer));
        self.push(Kind::Open(0));
        Ok(())
    }

    fn close_bracket(&mut self, c: char) -> Parsed<()> {
        match self.open.pop() {
            None => return Err(self.problem("this bracket was never opened")),
            Some((_, closer)) if closer != c => {
                return Err(self.problem(format!("expected `{closer}`, found `{c}`")));
            }
            Some((place, _)) => {
                self.lexed.tokens[place].kind = Kind::Open((self.lexed.tokens.len() - place) as u32)
            }
        }
        self.push(Kind::Close);
        Ok(())
    }

    fn number(&mut self) -> Parsed<()> {
        let mut number = self.digits();
        // Mathematica writes `2. x`.
        if self.peek() == Some('.') && self.second() != Some('.') {
            self.advance();
            let decimals = self.digits();
            if !decimals.is_empty() {
                number.extend([".", &decimals]);
            }
        }
        let (before, is_exponent) =
            (self.at, self.lexed.tokens.last().is_some_and(|last| last.kind == Kind::Power));
        if self.powers_of_ten && !is_exponent && (self.eat('e') || self.eat('E')) {
            let sign = if self.eat('+') || !self.eat('-') { "" } else { "-" };
            match self.digits() {
                exponent if exponent.is_empty() => self.at = before,
                exponent => number.extend(["e", sign, &exponent]),
            }
        }
        if self.peek() == Some('.') && self.second().is_some_and(|c| c.is_ascii_digit()) {
            self.advance();
            self.digits();
            return Err(self.problem("this number has two decimal points"));
        }
        self.push_spelled(Kind::Number, number);
        Ok(())
    }

    /// A name up to its first subscript.
    fn stem(&mut self) -> String {
        let mut stem = String::new();
        loop {
            stem += &self.run(|c| c.is_ascii_alphanumeric().then_some(c));
            if self.rest().starts_with("\\_") {
                self.advance();
            }
            if self.peek() == Some('_') && (stem.is_empty() || self.second().is_some_and(char::is_alphabetic))
            {
                self.advance();
            } else {
                return stem;
            }
            stem.push('_');
        }
    }

    fn word(&mut self, mut word: String) -> Parsed<()> {
        let stem = word.len();
        if !FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(&word)) {
            loop {
                let before = self.at;
                let Some(subscripts) = self.subscripts() else {
                    self.at = before;
                    break;
                };
                word += &subscripts;
            }
        }
        // `x_{1a}` would be printed as `x_1a`, which is x_1 times a.
        let mut numbered = word[stem..].split('_').skip_while(|index| !index.starts_with(char::is_numeric));
        if numbered.any(|index| index.contains(char::is_alphabetic)) {
            return Err(self
                .problem("a letter cannot follow a number in a subscript")
                .help("put the letters first"));
        }
        self.push_spelled(Kind::Word, word);
        Ok(())
    }

    /// One of `_4`, `₄`, `_{4,1}`, `_(4,1)`, `[4,1]` and `(4)`, as `_4` or `_4_1`.
    fn subscripts(&mut self) -> Option<String> {
        let lowered = self.run(symbols::subscript);
        if !lowered.is_empty() {
            return Some(format!("_{lowered}"));
        }
        let underscore = self.eat('_');
        let closer = match self.peek()? {
            '0'..='9' if underscore => return Some(format!("_{}", self.digits())),
            '{' if underscore => '}',
            '(' => ')',
            '[' => ']',
            _ => return None,
        };
        self.advance();
        let mut subscripts = String::new();
        loop {
            self.skip_spaces();
            let index =
                self.run(|c| (c.is_ascii_digit() || (closer == '}' && c.is_ascii_alphabetic())).then_some(c));
            subscripts.extend(["_", Some(&index[..]).filter(|index| !index.is_empty())?]);
            self.skip_spaces();
            if self.eat(closer) {
                return Some(subscripts);
            } else if self.rest().starts_with("\\,") {
                self.advance();
            }
            self.eat(',').then_some(())?;
        }
    }
}
