//! Polynomials in plain text, which are multiplied out as they are read.
//!
//! ```text
//! equation = sum [ "=" sum ]
//! link     = "*" | "/" | nothing
//! base     = number | word | "(" sum ")" | "\frac" base base
//! ```

use rustc_hash::FxHashMap;

use super::expansion::{Budget, Expansion};
use super::fraction::{Fraction, Fractions, Summands};
use super::grammar::Notation;
use super::lexer::lex;
use super::token::{Kind, Lexed, Token, enclosed, span};
use crate::algebra::{BaseField, Polynomial, Ring, Scalar};
use crate::input::error::{Parsed, Problem, Span};
use crate::input::ring::names::{Reading, generator_name, reading_without};

/// Reads a text that is one number of the field, or a quotient of polynomials in the parameters.
pub(crate) fn coordinate(
    text: &str,
    field: &BaseField,
    (variables, parameters): (&[String], &[String]),
    budget: &mut Budget,
) -> Parsed<Fraction> {
    if let Ok(small) = text.parse() {
        return Ok(Expansion { field, n: parameters.len(), budget }.constant(field.integer(small)).into());
    }
    let lexed = lex(text, &with_generator(parameters, field))?;
    Parser::of_coordinates(&lexed, field, (variables, parameters), budget).fraction(&lexed.tokens)
}

/// `names`, and after them the generator of the field.
pub(crate) fn with_generator(names: &[String], field: &BaseField) -> Vec<String> {
    names.iter().cloned().chain(generator_name(field).map(str::to_owned)).collect()
}

/// Turns runs of tokens into polynomials.
pub(crate) struct Parser<'a> {
    lexed: &'a Lexed<'a>,
    ring: Fractions<'a>,
    names: Vec<String>,
    barred: (&'a [String], &'static str),
    readings: FxHashMap<u32, Reading>,
    tokens: &'a [Token],
    at: usize,
}

impl<'a> Parser<'a> {
    pub fn new(lexed: &'a Lexed<'a>, field: &'a BaseField, names: &[String], budget: &'a mut Budget) -> Self {
        Self::with_parameters(lexed, field, names, &[], budget)
    }

    /// The parameters come after the variables, and may be divided by.
    pub fn with_parameters(
        lexed: &'a Lexed<'a>,
        field: &'a BaseField,
        variables: &[String],
        parameters: &[String],
        budget: &'a mut Budget,
    ) -> Self {
        Self {
            lexed,
            ring: Fractions::new(field, variables.len(), parameters.len(), budget),
            names: with_generator(&[variables, parameters].concat(), field),
            barred: (&[], ""),
            readings: FxHashMap::default(),
            tokens: &[],
            at: 0,
        }
    }

    pub fn of_coordinates(
        lexed: &'a Lexed<'a>,
        field: &'a BaseField,
        (variables, parameters): (&'a [String], &[String]),
        budget: &'a mut Budget,
    ) -> Self {
        let barred = if parameters.is_empty() { &[] } else { variables };
        Self::with_parameters(lexed, field, &[], parameters, budget).without(barred, "a coordinate")
    }

    /// Names the variables that have no place in `what` is read.
    pub fn without(self, variables: &'a [String], what: &'static str) -> Self {
        Self { barred: (variables, what), ..self }
    }

    /// A polynomial, or the difference of the two sides of an equation.
    pub fn equation(&mut self, tokens: &'a [Token]) -> Parsed<Polynomial> {
        Ok(self.fraction_equation(tokens)?.numerator)
    }

    pub fn fraction_equation(&mut self, tokens: &'a [Token]) -> Parsed<Fraction> {
        self.whole(tokens, |parser| {
            let left = parser.sum()?;
            let is_colon =
                parser.tokens.get(parser.at).is_some_and(|next| &parser.lexed.text[next.span()] == ":");
            if is_colon || !parser.eat(Kind::Equals) {
                return Ok(left);
            }
            let (right, mut difference) = (parser.sum()?, Summands::default());
            parser.ring.collect(&mut difference, left, false)?;
            parser.ring.collect(&mut difference, right, true)?;
            parser.ring.sum(difference)
        })
    }

    pub fn fraction(&mut self, tokens: &'a [Token]) -> Parsed<Fraction> {
        self.whole(tokens, Notation::sum)
    }

    pub fn polynomial(&mut self, tokens: &'a [Token]) -> Parsed<Polynomial> {
        Ok(self.fraction(tokens)?.numerator)
    }

    pub fn scalar(&mut self, tokens: &'a [Token]) -> Parsed<Scalar> {
        self.polynomial(tokens)?.as_constant().cloned().ok_or_else(|| self.lexed.expected("a number", tokens))
    }

    fn whole(&mut self, tokens: &'a [Token], rule: fn(&mut Self) -> Parsed<Fraction>) -> Parsed<Fraction> {
        (self.tokens, self.at) = (tokens, 0);
        let f = rule(self).and_then(|f| self.ring.keep(&f).map(|()| f));
        let f = f.map_err(|problem| problem.or_at(span(tokens)))?;
        if self.at < tokens.len() { Err(self.unexpected("an operator")) } else { Ok(f) }
    }

    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.at).map(|token| token.kind)
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.at += usize::from(found);
        found
    }

    /// The place of the tokens from `start` to the current one.
    fn since(&self, start: usize) -> Span {
        span(&self.tokens[start..self.at])
    }

    fn unexpected(&self, wanted: &str) -> Problem {
        match (self.tokens.get(self.at), self.tokens.last()) {
            (Some(token), _) => self.lexed.expected(wanted, &[*token]),
            (None, Some(last)) => {
                Problem::at(last.span(), format!("expected {wanted} after {}", self.lexed.quote(&[*last])))
            }
            (None, None) => Problem::new(format!("expected {wanted}, found nothing")),
        }
    }

    /// Refuses the next operand as a factor, where it follows another without a sign.
    fn refuse_juxtaposition(&self, next: &Token) -> Parsed<()> {
        if next.begins_line {
            Err(self.unexpected("an operator or a comma before the line break"))
        } else if self.is_at_equation_number() {
            let number = &self.tokens[self.at..self.at + 3];
            let message =
                format!("{} may be a factor or the number of an equation", self.lexed.quote(number));
            Err(Problem::at(span(number), message).help("delete it, or write `*` before it"))
        } else if matches!(next.kind, Kind::Number(_)) {
            Err(self.unexpected("an operator").help("write `^` before an exponent, and `*` before a factor"))
        } else {
            Ok(())
        }
    }

    /// Whether all that is left is a number in brackets, set off by a space.
    fn is_at_equation_number(&self) -> bool {
        matches!(self.tokens[self.at - 1..], [last, open @ Token { kind: Kind::Open(2), .. }, Token { kind: Kind::Number(_), .. }, _] if last.end < open.start)
    }

    fn power(&mut self) -> Parsed<Fraction> {
        let start = self.at;
        let power = match self.peek() {
            Some(Kind::Word(id)) => self.word(id, true),
            _ => self.atom().and_then(|base| self.raised(base)),
        };
        power.map_err(|problem| problem.or_at(self.since(start)))
    }

    /// `base` to the exponent that follows, if one does.
    fn raised(&mut self, base: Fraction) -> Parsed<Fraction> {
        match self.exponent(Self::integer)? {
            Some((negated, (negative, size))) => self.ring.signed_power(base, negated != negative, size),
            None => Ok(base),
        }
    }

    /// An integer, perhaps in brackets. It is not an element of the field: x^3 is not 1 over GF(3).
    fn integer(&mut self) -> Parsed<(bool, usize)> {
        let (mut negative, start) = (false, self.at);
        self.at += match self.peek() {
            Some(Kind::Open(length)) => length as usize + 1,
            Some(Kind::Number(_)) => 1,
            _ => return Err(self.unexpected("a whole number as the exponent")),
        };
        let written = &self.tokens[start..self.at];
        let mut inside = written;
        let digits = loop {
            inside = match (inside, enclosed(inside)) {
                (_, Some(inside)) => inside,
                ([Token { kind: Kind::Plus | Kind::Minus, .. }, rest @ ..], _) => {
                    negative ^= inside[0].kind == Kind::Minus;
                    rest
                }
                ([number], _) => {
                    break self.lexed.number(number).filter(|n| n.bytes().all(|byte| byte.is_ascii_digit()));
                }
                _ => break None,
            };
        };
        let digits = digits.ok_or_else(|| self.lexed.expected("a whole number as the exponent", written))?;
        let limit = || Problem::limit("the exponent", u32::MAX as usize);
        Ok((negative, digits.parse::<u32>().map_err(|_| limit())? as usize))
    }

    /// A product of names. An exponent after it belongs to the last: `xy^2` is x y^2.
    fn word(&mut self, id: u32, takes_exponent: bool) -> Parsed<Fraction> {
        self.at += 1;
        if !self.readings.contains_key(&id) {
            let word = &self.lexed.spellings[id as usize];
            self.ring.polynomials.budget.spend(word.len() + self.names.len(), 0)?;
            self.readings.insert(id, reading_without(word, &self.names, self.barred)?);
        }
        let (mut product, count) = (None, self.readings[&id].len());
        for place in 0..count {
            let (k, exponent) = self.readings[&id][place];
            let mut factor = Fraction::from(self.ring.polynomials.named(k));
            let is_last = takes_exponent && place + 1 == count;
            match exponent {
                Some(_) if is_last && self.peek() == Some(Kind::Power) => {
                    let problem = Problem::new(format!(
                        "unknown name {}",
                        self.lexed.quote(&self.tokens[self.at - 1..self.at])
                    ));
                    return Err(problem
                        .nearest(&self.lexed.spellings[id as usize], self.names.iter().map(String::as_str)));
                }
                Some(exponent) => factor = self.ring.power(factor, exponent)?,
                None if is_last => factor = self.raised(factor)?,
                None => {}
            }
            product = Some(match product {
                Some(product) => self.ring.product(&product, &factor)?,
                None => factor,
            });
        }
        Ok(product.unwrap_or_else(|| self.ring.polynomials.constant(Scalar::ONE).into()))
    }

    fn atom(&mut self) -> Parsed<Fraction> {
        if !self.eat(Kind::Fraction) {
            return self.argument();
        }
        let (numerator, start) = (self.argument()?, self.at);
        let denominator = self.argument()?;
        let inverse = self.ring.inverse(denominator).map_err(|problem| problem.or_at(self.since(start)))?;
        self.ring.product(&numerator, &inverse)
    }

    /// An atom that is no fraction, so that only brackets, whose nesting is limited, deepen the recursion.
    fn argument(&mut self) -> Parsed<Fraction> {
        match self.peek() {
            Some(Kind::Number(id)) => {
                self.at += 1;
                self.ring.polynomials.number(&self.lexed.spellings[id as usize]).map(Fraction::from)
            }
            Some(Kind::Word(id)) => self.word(id, false),
            Some(Kind::Open(_)) => {
                self.at += 1;
                let inside = self.sum()?;
                if self.eat(Kind::Close) {
                    Ok(inside)
                } else {
                    Err(self.unexpected("an operator or a closing bracket"))
                }
            }
            _ => Err(self.unexpected("a number, a name or a bracket")),
        }
    }
}

/// The factors so far, multiplied out.
pub(in crate::input) struct Factors {
    value: Fraction,
    start: usize,
    /// Whether the last one was divided by, and is no mere number.
    ends_in_denominator: bool,
}

impl Notation for Parser<'_> {
    type Value = Fraction;
    type Sum = Summands;
    type Product = Factors;
    /// The sign, if there is one.
    type Link = Option<Kind>;

    fn place(&self) -> usize {
        self.at
    }

    fn advance(&mut self) {
        self.at += 1;
    }

    fn next_sign(&self) -> Parsed<Option<bool>> {
        Ok(self
            .peek()
            .filter(|kind| matches!(kind, Kind::Plus | Kind::Minus))
            .map(|sign| sign == Kind::Minus))
    }

    fn next_power(&self) -> Option<Span> {
        self.tokens.get(self.at).filter(|next| next.kind == Kind::Power).map(Token::span)
    }

    fn first_factor(&mut self) -> Parsed<Factors> {
        Ok(Factors { start: self.at, value: self.power()?, ends_in_denominator: false })
    }

    fn link(&mut self, _: &mut Factors) -> Parsed<Option<Option<Kind>>> {
        match self.tokens.get(self.at) {
            Some(sign) if self.eat(Kind::Over) || self.eat(Kind::Times) => Ok(Some(Some(sign.kind))),
            Some(next) if next.begins_operand() => self.refuse_juxtaposition(next).map(|()| Some(None)),
            _ => Ok(None),
        }
    }

    fn next_factor(&mut self, product: &mut Factors, sign: Option<Kind>) -> Parsed<()> {
        let (start, mut factor) = (self.at, self.power()?);
        if product.ends_in_denominator && sign.is_none() && !self.ring.has_variables(&factor) {
            return Err(Problem::at(self.since(start), "this factor may belong to the denominator or not")
                .help("put the whole denominator in brackets, or write `*` before this factor"));
        }
        product.ends_in_denominator = sign == Some(Kind::Over) && !factor.is_number();
        if sign == Some(Kind::Over) {
            factor = self.ring.inverse(factor).map_err(|problem| problem.or_at(self.since(start)))?;
        }
        let value = self.ring.product(&product.value, &factor);
        product.value = value.map_err(|problem| problem.or_at(self.since(product.start)))?;
        Ok(())
    }

    fn finish_product(&self, product: Factors) -> Fraction {
        product.value
    }

    fn add(&mut self, sum: &mut Summands, negative: bool, summand: Fraction) -> Parsed<()> {
        self.ring.collect(sum, summand, negative)
    }

    fn finish_sum(&mut self, sum: Summands, _: usize) -> Parsed<Fraction> {
        self.ring.sum(sum)
    }
}
