//! The statements that are evaluated: an expression, an assignment, or the choice of a ring.

use super::evaluate::{not_understood, spelling};
use super::grammar::{Expression, Node, expression};
use super::run::Role;
use super::session::{Session, stem};
use super::singular::BOUNDS;
use super::system::Dialect;
use super::token::{Kind, Token, span, with_depths};
use super::value::{Form, Formula, Parts, Value};
use crate::input::error::{Parsed, Problem};
use crate::input::ring::orderings::is_local;

pub struct Simple<'t, 'a> {
    /// Singular's type, or `use` for any word that chooses a ring. It may be empty, and so may the left side.
    pub kind: &'a str,
    pub left: &'t [Token<'a>],
    pub sign: &'a str,
    pub right: &'t [Token<'a>],
}

impl<'a> Session<'a> {
    /// The parts of a statement that is no block.
    pub fn simple<'t>(&self, tokens: &'t [Token<'a>]) -> Option<Simple<'t, 'a>> {
        let system = self.system;
        let (first, rest) = tokens.split_first()?;
        let is_word = rest.first().is_some_and(|next| next.is_operand() || next.text == "(")
            && self.bound(first.text).is_none();
        let is_type =
            system.is(Dialect::Singular) && system.lists(system.binders, first.text) && first.text != "kill";
        let (kind, tokens) = match rest.first() {
            _ if is_word && system.lists(system.prefixes, first.text) => return self.simple(rest),
            _ if is_word
                && system.lists("use setring", first.text)
                && system.lists(system.switches, first.text) =>
            {
                ("use", rest)
            }
            Some(name) if is_type && name.kind == Kind::Name => (first.text, rest),
            _ if system.is_keyword(first.text) || first.text == "{" && system.is(Dialect::Singular) => {
                return None;
            }
            _ => ("", tokens),
        };
        // Those who know another system write `=` for a first assignment.
        let is_first = |at: usize| at == 1 && self.bound(first.text).is_none() && !system.is_symbolic();
        let sign = with_depths(tokens).enumerate().position(|(at, (sign, depth))| {
            depth == 0
                && (sign.is(":= ::=") || sign.text == "=" && (!system.assigns_with_colon() || is_first(at)))
        });
        Some(match sign {
            Some(at) => Simple { kind, left: &tokens[..at], sign: tokens[at].text, right: &tokens[at + 1..] },
            None if is_type && !kind.is_empty() => Simple { kind, left: tokens, sign: "", right: &[] },
            None => Simple { kind, left: &[], sign: "", right: tokens },
        })
    }

    pub fn perform(&mut self, statement: &Simple<'_, 'a>) -> Parsed<Role> {
        let Simple { kind, left, sign, right } = *statement;
        if sign.is_empty() && !left.is_empty() {
            return self.empty_declaration(kind, left);
        }
        let (left, generators) = generator_names(left);
        let names = generators.iter().filter(|token| token.kind == Kind::Name);
        self.given = names
            .map(|name| spelling(name.text).map_err(|problem| problem.or_at(name.span())))
            .collect::<Parsed<_>>()?;
        let value = self.right_side(statement);
        self.given.clear();
        let value = value?;
        match left {
            [] => self.offer(None, &value)?,
            [name, plus] if plus.text == "+" => self.add_to_ideal(name.text, value.clone())?,
            _ => {
                let target = expression(left, self.system).map_err(|_| self.may_change(None))?;
                self.assign(&target, value.clone(), statement)?;
            }
        }
        self.bind_generators(&value, generators)?;
        Ok(match &value {
            Value::Ring(ring) if kind == "use" => {
                self.enter(ring);
                Role::Declares
            }
            other if kind == "use" => return Err(other.unexpected("a ring")),
            Value::Ring(_) if !left.is_empty() || right.iter().any(|token| token.text == "[") => {
                Role::Declares
            }
            _ if left.is_empty() => Role::PassedOver,
            _ => Role::Defines,
        })
    }

    fn right_side(&mut self, statement: &Simple<'_, 'a>) -> Parsed<Value> {
        let written = expression(statement.right, self.system);
        // No more lenient grammar may join what Julia keeps apart.
        self.has_doubt |= written.is_err() && self.system.is(Dialect::Julia);
        let written = written?;
        self.outermost = written.span.clone();
        match &written.node {
            Node::List("(", parts) if statement.kind == "ring" => self.singular_ring(parts, &written.span),
            // CoCoA's `QQ[x,y], Lex`.
            Node::List("(", parts)
                if parts.len() == 2 && (statement.kind == "use" || statement.sign == "::=") =>
            {
                let ordering = &self.text[parts[1].span.clone()];
                let is_global = ordering.starts_with("Elim")
                    || ordering.starts_with("Weights")
                    || is_local(ordering).is_ok_and(|is_local| !is_local);
                if is_global {
                    self.evaluate(&parts[0])
                } else {
                    Err(not_understood(ordering).or_at(parts[1].span.clone()))
                }
            }
            _ => self.evaluate(&written),
        }
    }

    fn add_to_ideal(&mut self, name: &str, summand: Value) -> Parsed<()> {
        let place = self.statement.clone();
        let old @ Value::Ideal(_) = self.named(name, &place)? else { return Err(self.may_change(None)) };
        let sum = self.combine(Parts::Sum, &[old, summand], &place)?;
        self.retract(name)?;
        self.offer(Some(name), &sum)?;
        self.bind(name, sum)
    }

    fn assign(&mut self, target: &Expression, value: Value, statement: &Simple) -> Parsed<()> {
        let (name, subscripts) = match (&target.node, self.system.dialect) {
            (Node::Name(name), _) => return self.define(name, value, statement),
            (Node::Group(inner), _) => return self.assign(inner, value, statement),
            (Node::Index(name, indices), Dialect::Singular) if statement.kind.is_empty() => {
                return self.set_generator(name, indices, &value);
            }
            (Node::List(_, targets), dialect) if dialect != Dialect::Singular => {
                let items = self.unpacked(&value, targets, statement.right)?;
                return targets
                    .iter()
                    .zip(items)
                    .try_for_each(|(target, item)| self.assign(target, item, statement));
            }
            (Node::Call(name, subscripts), Dialect::Singular) => (name, &subscripts[..]),
            (Node::Binary("_", name, subscript), _) => (name, std::slice::from_ref(&**subscript)),
            _ => return Err(self.may_change(None)),
        };
        match (&name.node, &self.subscript_names(name, subscripts)?[..]) {
            (Node::Name(stem), [name]) if self.bound(stem).is_none() => self.define(name, value, statement),
            _ => Err(self.may_change(None)),
        }
    }

    /// Gives a name its value, and takes note of ideals and rings.
    fn define(&mut self, name: &str, mut value: Value, statement: &Simple) -> Parsed<()> {
        let system = self.system;
        if system.is(Dialect::Singular) {
            if BOUNDS.contains(&name) && !matches!(value, Value::Integer(0)) {
                let message = format!("`{name}` cuts standard bases short, which may change the ideal");
                return Err(Problem::at(self.statement.clone(), message).help("delete this statement"));
            }
            value = self.converted(statement.kind, name, value, &span(statement.right))?;
        }
        if statement.right.iter().any(|token| token.text == name) {
            self.retract(name)?;
        }
        self.offer(Some(name), &value)?;
        if statement.sign == ":=" && matches!(system.dialect, Dialect::Macaulay2 | Dialect::Mathematica) {
            self.with_colon.insert(name.to_owned());
            self.watched.extend(statement.right.iter().map(|token| stem(token.text).to_owned()));
        } else if system.is(Dialect::Mathematica) {
            self.with_colon.remove(name);
        }
        self.bind(name, value.clone())?;
        // Macaulay2 uses each ring that is given a global name.
        let is_global =
            system.is(Dialect::Macaulay2) && !self.with_colon.contains(name) && !name.contains('_');
        if let (Value::Ring(ring), true) = (&value, is_global || statement.kind.ends_with("ring")) {
            self.enter(ring);
        }
        Ok(())
    }

    /// The values for `x, y = R.gens()`, and for Julia's `R, (x, y) = polynomial_ring(...)`.
    fn unpacked(&mut self, value: &Value, targets: &[Expression], right: &[Token]) -> Parsed<Vec<Value>> {
        let items = match value {
            Value::List(list) if list.is_ordered && list.form != Form::Matrix => list.items.clone(),
            // The second value is the map onto a quotient, which stands for the same as a coercion into it.
            Value::Ring(ring) if ring.relations.is_some() && self.system.is(Dialect::Julia) => {
                vec![value.clone(); 2]
            }
            Value::Ring(ring) if self.system.is(Dialect::Julia) => {
                let all = self.variables(ring, &span(right))?;
                let each = self.flat(std::slice::from_ref(&all))?;
                let is_listed = matches!(targets, [_, Expression { node: Node::List(..), .. }])
                    || right.iter().any(|token| token.is("[ =>"));
                [
                    vec![value.clone()],
                    if targets.len() == 2 && (is_listed || each.len() != 1) { vec![all] } else { each },
                ]
                .concat()
            }
            _ => Vec::new(),
        };
        if items.len() == targets.len() {
            Ok(items)
        } else {
            Err(Problem::new("the names on the left do not match these values"))
        }
    }

    /// The names in `R.<x,y> = ...`. Magma's `P<[x]>` names the list of the variables.
    fn bind_generators(&mut self, ring: &Value, names: &[Token]) -> Parsed<()> {
        match (ring, names) {
            (_, []) => Ok(()),
            (Value::Ring(ring), [open, name, _]) if open.text == "[" => {
                let all = self.variables(ring, &name.span())?;
                self.bind(name.text, all)
            }
            (Value::Ring(_), _) => {
                (self.system.first_index..).zip(names.iter().step_by(2)).try_for_each(|(k, name)| {
                    let generator = self.item(ring, k, &name.span())?;
                    self.bind(name.text, generator)
                })
            }
            (other, _) => Err(other.unexpected("a ring")),
        }
    }

    /// Lets a name stand for the symbol of that name.
    pub fn bind_symbol(&mut self, name: &str) -> Parsed<()> {
        let symbol = Formula::word(&spelling(name)?, None, &self.statement);
        self.bind(name, Value::Formula(symbol))
    }
}

/// The name and the names of the generators in `R.<x,y>` or `P<x,y>`.
fn generator_names<'t, 'a>(left: &'t [Token<'a>]) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    match left {
        [_, open, names @ .., close] if (open.text, close.text) == ("<", ">") => (&left[..1], names),
        [_, dot, open, names @ .., close] if (dot.text, open.text, close.text) == (".", "<", ">") => {
            (&left[..1], names)
        }
        _ => (left, &[]),
    }
}
