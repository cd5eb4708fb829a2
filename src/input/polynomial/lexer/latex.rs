//! The commands of LaTeX.

use super::Lexer;
use crate::input::error::{Parsed, quoted};
use crate::input::polynomial::symbols::{self, Command};
use crate::input::polynomial::token::Kind;

impl<'a> Lexer<'a> {
    /// What follows a backslash.
    pub(super) fn command(&mut self) -> Parsed<()> {
        let mut name = self.run(|c| c.is_ascii_alphabetic().then_some(c));
        if name.is_empty() {
            name.extend(self.peek());
            self.advance();
        }
        let letter = name.strip_prefix("var").unwrap_or(&name);
        if symbols::is_greek_name(letter) {
            return self.word(letter.to_owned());
        }
        match symbols::command(&name) {
            Some(Command::Ignored) => {
                let _ = matches!(&name[..], "left" | "right") && self.eat('.');
            }
            Some(Command::IgnoredWithArgument) => {
                if self.argument() == Some("array") && name == "begin" {
                    self.argument();
                }
            }
            Some(Command::Font) => self.font()?,
            Some(Command::Symbol(c)) => self.symbol(c)?,
            Some(Command::Fraction) => self.fraction(),
            Some(Command::LineBreak) => self.begins_line = true,
            Some(Command::Ellipsis) => return Err(self.ellipsis()),
            None => {
                return Err(self.problem(format!("unknown LaTeX command {}", quoted(&format!("\\{name}")))));
            }
        }
        Ok(())
    }

    /// Passes over a short argument in braces.
    fn argument(&mut self) -> Option<&'a str> {
        let inside = self.rest().strip_prefix('{')?;
        let length = inside.bytes().take(100).position(|byte| byte == b'}')?;
        self.at += length + 2;
        Some(&inside[..length])
    }

    /// A name in another font may have subscripts outside the braces. Anything else is an ordinary group.
    fn font(&mut self) -> Parsed<()> {
        let before = self.at;
        if self.eat('{') && self.peek().is_some_and(|c| c.is_ascii_alphabetic()) {
            let stem = self.stem();
            if self.eat('}') {
                return self.word(stem);
            }
        }
        self.at = before;
        Ok(())
    }

    /// In `\frac12`, each digit is an argument.
    fn fraction(&mut self) {
        self.push(Kind::Fraction);
        for _ in 0..2 {
            self.skip_spaces();
            let Some(digit) = self.peek().filter(char::is_ascii_digit) else { return };
            self.start = self.at;
            self.advance();
            self.push_spelled(Kind::Number, digit.to_string());
        }
    }
}
