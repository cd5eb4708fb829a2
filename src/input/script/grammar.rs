//! The expressions of scripts, around the sums and products of [`Notation`].
//!
//! ```text
//! relation = range [ ("=" | "==" | "!=" | "=>" | "->") range ] { "&&" ... }
//! range    = sum [ (".." | ":" | "meet" | "cat") sum ]
//! link     = "*" | "/" | "//" | nothing
//! base     = atom { "(" list ")" | "[" list "]" | "." name | "_" atom }
//! ```

use super::system::{Dialect, System};
use super::token::{Kind, Token, span};
use crate::input::MAX_NESTING;
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::polynomial::grammar::Notation;

pub struct Expression<'a> {
    pub node: Node<'a>,
    pub span: Span,
}

type Inner<'a> = Box<Expression<'a>>;
/// Each factor with the sign before it, which is empty where there is none.
type Factors<'a> = Vec<(&'a str, Expression<'a>)>;

pub enum Node<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A string without its quotes.
    Text(&'a str),
    /// One expression in round brackets.
    Group(Inner<'a>),
    /// The opening bracket, which is `(` where there is none and `;` for Julia's rows, and the items.
    List(&'a str, Vec<Expression<'a>>),
    Call(Inner<'a>, Vec<Expression<'a>>),
    Index(Inner<'a>, Vec<Expression<'a>>),
    Member(Inner<'a>, &'a str),
    /// Each summand with whether it is subtracted.
    Sum(Vec<(bool, Expression<'a>)>),
    Product(Factors<'a>),
    Power(Inner<'a>, Inner<'a>),
    /// Any other operation, by its sign.
    Binary(&'a str, Inner<'a>, Inner<'a>),
}

/// Reads tokens as one expression, or as a list if there are commas between several.
pub fn expression<'a>(tokens: &[Token<'a>], system: &System) -> Parsed<Expression<'a>> {
    let mut parser = Parser { tokens, system, at: 0, depth: 0, splits_entries: false };
    let items = parser.list()?.0;
    if parser.at < tokens.len() || items.is_empty() {
        return Err(parser.unexpected(if items.is_empty() { "a value" } else { "an operator" }));
    }
    Ok(match (<[_; 1]>::try_from(items), tokens[parser.at - 1].text) {
        (Ok([only]), last) if last != "," || !system.is_python() => only,
        (items, _) => parser.since(0, Node::List("(", items.map_or_else(|all| all, Vec::from))),
    })
}

struct Parser<'t, 'a> {
    tokens: &'t [Token<'a>],
    system: &'t System,
    at: usize,
    depth: usize,
    /// Whether a space or a line break may begin a new entry, as in Julia's square brackets without commas.
    splits_entries: bool,
}

impl<'t, 'a> Parser<'t, 'a> {
    fn peek(&self) -> Option<&'t Token<'a>> {
        self.tokens.get(self.at)
    }

    fn eat(&mut self, signs: &str) -> Option<&'a str> {
        let found = self.peek().filter(|token| token.is(signs))?;
        self.at += 1;
        Some(found.text)
    }

    fn since(&self, start: usize, node: Node<'a>) -> Expression<'a> {
        Expression { node, span: span(&self.tokens[start..self.at]) }
    }

    fn unexpected(&self, wanted: &str) -> Problem {
        match (self.peek(), self.tokens.last()) {
            (Some(next), _) => {
                Problem::at(next.span(), format!("expected {wanted}, found {}", quoted(next.text)))
            }
            (None, Some(last)) => Problem::at(last.span(), format!("expected {wanted} after this")),
            (None, None) => Problem::new(format!("expected {wanted}")),
        }
    }

    /// Counts a step down, so that no expression is too deep to walk through.
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        let limit =
            || Problem::limit("the nesting of brackets", MAX_NESTING).or_at(self.tokens[self.at - 1].span());
        if self.depth > MAX_NESTING { Err(limit()) } else { Ok(()) }
    }

    /// The items, and whether a semicolon stands between two.
    fn list(&mut self) -> Parsed<(Vec<Expression<'a>>, bool)> {
        let separators = match self.system.dialect {
            Dialect::Magma => ", |",
            Dialect::Julia => ", ;",
            _ => ",",
        };
        let (mut items, mut has_rows) = (Vec::new(), false);
        while self.peek().is_some_and(|token| token.kind != Kind::Close && token.text != ">") {
            items.push(self.relation()?);
            let Some(separator) = self.eat(separators) else { break };
            has_rows |= separator == ";";
        }
        Ok((items, has_rows))
    }

    /// The items up to the bracket that closes the one just read, and that bracket as [`Node::List`] has it.
    fn enclosed(&mut self) -> Parsed<(&'a str, Vec<Expression<'a>>)> {
        let opener = self.tokens[self.at - 1].text;
        let closer = [("(", ")"), ("[", "]"), ("{", "}")]
            .iter()
            .find(|pair| pair.0 == opener)
            .map_or(">", |pair| pair.1);
        self.descend()?;
        let splits = self.system.is(Dialect::Julia) && opener == "[" && {
            let mut inside = super::token::with_depths(&self.tokens[self.at..]);
            inside
                .find(|(next, depth)| *depth < 0 || *depth == 0 && next.is(", ;"))
                .is_none_or(|(next, _)| next.text != ",")
        };
        let outer = std::mem::replace(&mut self.splits_entries, splits);
        let (items, has_rows) = self.list()?;
        self.eat(closer).ok_or_else(|| self.unexpected(&format!("an operator, a comma or `{closer}`")))?;
        (self.depth, self.splits_entries) = (self.depth - 1, outer);
        Ok((if has_rows { ";" } else { opener }, items))
    }

    fn binary(
        &mut self,
        signs: &str,
        operand: fn(&mut Self) -> Parsed<Expression<'a>>,
    ) -> Parsed<Expression<'a>> {
        let (start, depth, mut left) = (self.at, self.depth, operand(self)?);
        while let Some(sign) = self.eat(signs) {
            self.descend()?;
            let right = operand(self)?;
            left = self.since(start, Node::Binary(sign, left.into(), right.into()));
        }
        self.depth = depth;
        Ok(left)
    }

    fn relation(&mut self) -> Parsed<Expression<'a>> {
        self.binary("&&", |parser| {
            let signs =
                if parser.system.is(Dialect::Mathematica) { "= == != => -> :=" } else { "= == => -> :=" };
            parser.binary(signs, |parser| parser.binary(".. : meet cat", Self::sum))
        })
    }

    /// Refuses a sign after an operand, where the system takes it for the beginning of something new.
    fn refuse_loose(&self, sign: &Token) -> Parsed<()> {
        let Some(last) = self.tokens[..self.at].last().filter(|last| last.ends_operand()) else {
            return Ok(());
        };
        let is_prefix =
            last.end < sign.start && self.tokens.get(self.at + 1).is_some_and(|next| next.start == sign.end);
        if self.splits_entries && (sign.begins_line || is_prefix && sign.is("+ -")) {
            Err(Problem::at(sign.span(), "in Julia, this sign begins a new entry of the list")
                .help("write a comma before it, or put the whole polynomial in round brackets"))
        } else if sign.begins_line && self.depth == 0 && !self.system.needs_semicolon {
            Err(Problem::at(
                sign.span(),
                format!("to {}, this line does not continue the one above", self.system.name),
            )
            .help("move the sign to the end of the line above"))
        } else {
            Ok(())
        }
    }

    /// `is_indexed` tells whether a square bracket belongs to the base, as opposed to adjoining variables to more.
    fn power(&mut self, is_indexed: bool) -> Parsed<Expression<'a>> {
        let (start, base) = (self.at, self.postfix(is_indexed)?);
        let exponent = self.exponent(|parser| {
            let is_number = parser.peek().is_some_and(|next| next.kind == Kind::Number);
            if is_number || parser.system.is(Dialect::Macaulay2) {
                parser.atom()
            } else {
                parser.postfix(is_indexed)
            }
        })?;
        let Some((negative, mut exponent)) = exponent else { return Ok(base) };
        if negative {
            exponent = Expression { span: exponent.span.clone(), node: Node::Sum(vec![(true, exponent)]) };
        }
        Ok(self.since(start, Node::Power(base.into(), exponent.into())))
    }

    fn postfix(&mut self, is_indexed: bool) -> Parsed<Expression<'a>> {
        use Dialect::*;
        let (start, depth, mut value) = (self.at, self.depth, self.atom()?);
        while let Some(next) = self.peek().filter(|_| !matches!(value.node, Node::Number(_))) {
            let (is_name, after) = (matches!(value.node, Node::Name(_)), self.tokens.get(self.at + 1));
            let is_group = matches!(value.node, Node::Group(_));
            self.at += 1;
            let node = match (self.system.dialect, next.text) {
                (Macaulay2, "_" | "#") => Node::Binary(next.text, value.into(), self.atom()?.into()),
                (Macaulay2, "_*") => Node::Member(value.into(), next.text),
                (Macaulay2, _) if is_name && (next.is_operand() || next.is("( {")) => {
                    self.application(value)?
                }
                (Mathematica, "[") if after.is_none_or(|after| after.text != "[") => {
                    Node::Call(value.into(), self.enclosed()?.1)
                }
                (Magma, "<") if is_name => Node::Call(value.into(), self.enclosed()?.1),
                (_, "[") if is_indexed => Node::Index(value.into(), self.enclosed()?.1),
                (dialect, "(") if dialect != Mathematica && !is_group => {
                    Node::Call(value.into(), self.enclosed()?.1)
                }
                (dialect, "." | ":-") if dialect != Mathematica && after.is_some_and(Token::is_operand) => {
                    self.at += 1;
                    Node::Member(value.into(), self.tokens[self.at - 1].text)
                }
                _ => {
                    self.at -= 1;
                    break;
                }
            };
            self.descend()?;
            value = self.since(start, node);
        }
        self.depth = depth;
        Ok(value)
    }

    /// Macaulay2 applies a function to all of the power that follows, brackets or not: `f(x)^2` is `f(x^2)`. It
    /// knows no power of `(x, y)`, so that `ideal(x, y)^2` can only be meant as that of the ideal.
    fn application(&mut self, function: Expression<'a>) -> Parsed<Node<'a>> {
        self.descend()?;
        self.at -= 1;
        let call = |function: Expression<'a>, argument: Expression<'a>| match argument.node {
            Node::List("(", arguments) => Node::Call(function.into(), arguments),
            _ => Node::Call(function.into(), vec![argument]),
        };
        Ok(match self.power(false)? {
            Expression { node: Node::Power(base, exponent), .. }
                if matches!(base.node, Node::List("(", _)) =>
            {
                let span = function.span.start..base.span.end;
                Node::Power(Expression { node: call(function, *base), span }.into(), exponent)
            }
            argument => call(function, argument),
        })
    }

    fn atom(&mut self) -> Parsed<Expression<'a>> {
        let wanted = "a number, a name or a bracket";
        let (start, token) = (self.at, self.peek().ok_or_else(|| self.unexpected(wanted))?);
        self.at += 1;
        let node = match (token.kind, self.system.dialect, token.text, &self.tokens[self.at..]) {
            (Kind::Number, _, digits, _) => Node::Number(digits),
            (Kind::Name, _, name, _) if name.len() == 1 || !self.system.is_keyword(name) => Node::Name(name),
            (Kind::Text, _, text, _) if text.starts_with(['"', '\'']) => {
                Node::Text(text.trim_matches(['"', '\'']))
            }
            (_, Dialect::Julia, ":", [name, ..]) if name.kind == Kind::Name => {
                self.at += 1;
                Node::Text(name.text)
            }
            (_, Dialect::Maple, "'", [name, quote, ..]) if quote.text == "'" => {
                self.at += 2;
                Node::Text(name.text)
            }
            (_, Dialect::Maple, "<", _) => {
                Node::Call(self.since(start, Node::Name("PolynomialIdeal")).into(), self.enclosed()?.1)
            }
            (Kind::Open, ..) => match self.enclosed()? {
                ("(", mut items) if items.len() == 1 && self.tokens[self.at - 2].text != "," => {
                    Node::Group(items.remove(0).into())
                }
                (bracket, items) => Node::List(bracket, items),
            },
            _ => {
                self.at -= 1;
                return Err(self.unexpected(wanted));
            }
        };
        Ok(self.since(start, node))
    }

    /// Whether a square bracket adjoins variables to the whole product before it, as in `ZZ/7[x]`.
    fn adjoins(&self, factors: &Factors) -> bool {
        self.system.is(Dialect::Macaulay2) || matches!(factors[0].1.node, Node::Name("ZZ"))
    }
}

impl<'a> Notation for Parser<'_, 'a> {
    type Value = Expression<'a>;
    type Sum = Vec<(bool, Expression<'a>)>;
    type Product = Factors<'a>;
    type Link = &'a str;

    fn place(&self) -> usize {
        self.at
    }

    fn advance(&mut self) {
        self.at += 1;
    }

    fn next_sign(&self) -> Parsed<Option<bool>> {
        let sign = self.peek().filter(|next| next.is("+ -"));
        sign.map(|sign| self.refuse_loose(sign).map(|()| sign.text == "-")).transpose()
    }

    fn next_power(&self) -> Option<Span> {
        // Macaulay2's `**` is a tensor product.
        let signs = if self.system.is(Dialect::Macaulay2) { "^" } else { "^ **" };
        self.peek().filter(|next| next.is(signs)).map(Token::span)
    }

    fn first_factor(&mut self) -> Parsed<Factors<'a>> {
        Ok(vec![("", self.power(true)?)])
    }

    fn link(&mut self, factors: &mut Factors<'a>) -> Parsed<Option<&'a str>> {
        let depth = self.depth;
        while self.adjoins(factors) && self.eat("[").is_some() {
            let base = self.finish_product(std::mem::take(factors));
            self.depth += factors_depth(&base);
            let (start, node) = (base.span.start, Node::Index(base.into(), self.enclosed()?.1));
            factors.push(("", Expression { node, span: start..self.tokens[self.at - 1].end }));
            self.depth = depth;
        }
        let Some(next) = self.peek() else { return Ok(None) };
        if next.is("* / //") {
            return self.refuse_loose(next).map(|()| self.eat("* / //"));
        }
        let is_operand = matches!(next.kind, Kind::Name | Kind::Number) || next.text == "(";
        let is_joined = self.system.is(Dialect::Mathematica) || self.tokens[self.at - 1].end == next.start;
        Ok((is_operand && is_joined).then_some(""))
    }

    fn next_factor(&mut self, factors: &mut Factors<'a>, sign: &'a str) -> Parsed<()> {
        factors.push((sign, self.power(!(sign == "/" && self.adjoins(factors)))?));
        Ok(())
    }

    fn finish_product(&self, mut factors: Factors<'a>) -> Expression<'a> {
        let span = factors[0].1.span.start..factors[factors.len() - 1].1.span.end;
        if factors.len() == 1 {
            factors.remove(0).1
        } else {
            Expression { node: Node::Product(factors), span }
        }
    }

    fn add(&mut self, sum: &mut Self::Sum, negative: bool, summand: Expression<'a>) -> Parsed<()> {
        sum.push((negative, summand));
        Ok(())
    }

    fn finish_sum(&mut self, sum: Self::Sum, start: usize) -> Parsed<Expression<'a>> {
        Ok(self.since(start, Node::Sum(sum)))
    }
}

/// How many rings are built on each other in `K[s]/f[t][x]`, which count as nested.
fn factors_depth(expression: &Expression) -> usize {
    match &expression.node {
        Node::Index(base, _) => 1 + factors_depth(base),
        Node::Product(factors) => factors_depth(&factors[0].1),
        _ => 0,
    }
}
