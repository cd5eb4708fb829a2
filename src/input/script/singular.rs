//! The declarations and assignments that only Singular has.

use std::rc::Rc;

use itertools::Itertools;

use super::evaluate::not_understood;
use super::grammar::{Expression, Node, expression};
use super::rings::prime_field;
use super::run::Role;
use super::session::Session;
use super::token::{Kind, Token, span};
use super::value::{Form, Formula, Ideal, Parts, Ring, Shape, Value};
use crate::input::error::{Parsed, Problem, Span};
use crate::input::formula::expand::one_polynomial;
use crate::input::ring::field::{conway_field, extension_by, named_field};
use crate::input::ring::orderings::are_local;

/// The settings that cut standard bases short, unless they are 0.
pub const BOUNDS: [&str; 3] = ["degBound", "multBound", "noether"];

fn names(values: &[Value]) -> Parsed<Vec<String>> {
    values
        .iter()
        .map(|name| name.name().map(str::to_owned).ok_or_else(|| name.unexpected("a name")))
        .collect()
}

/// The coefficients `7`, `(9,a)` or `(0,s,t)`.
fn coefficients(listed: &[Value]) -> Parsed<Ring> {
    let (constants, parameters) = match listed {
        [Value::Ring(field)] if field.variables.is_empty() => return Ok(Ring::clone(field)),
        [integers, p] if integers.name() == Some("integer") => (prime_field(p)?, Vec::new()),
        [Value::Integer(p), ..] if *p > i32::MAX.into() => {
            return Err(Problem::new("Singular would replace a characteristic above 2^31 by 32003")
                .help("give the field with --field"));
        }
        [Value::Integer(q @ 2..), _] if named_field(&q.to_string()).is_err() => {
            let field = named_field(&format!("GF({q})")).map_err(Problem::unplaced)?;
            (conway_field(&field, &names(&listed[1..])?[0])?, Vec::new())
        }
        [characteristic @ Value::Integer(_), parameters @ ..] => {
            (prime_field(characteristic)?, names(parameters)?)
        }
        _ => {
            return Err(Problem::new(
                "the coefficients must be exact and form a field, with the characteristic 0 or a prime",
            ));
        }
    };
    Ok(Ring { constants, parameters, ..Ring::default() })
}

impl<'a> Session<'a> {
    /// `0, (x,y), dp` or `(9,a), x(1..3), (ds(2), ls(1))`.
    pub fn singular_ring(&mut self, parts: &[Expression], span: &Span) -> Parsed<Value> {
        let [field, variables, ordering] = parts else {
            return Err(Problem::new("a ring has a field, variables and an ordering, as in `0,(x,y),dp`"));
        };
        let mut listed = |part: &Expression| {
            let list = self.declaring(true, |session| session.evaluate(part))?;
            self.flat(&[list])
        };
        let field = coefficients(&listed(field)?).map_err(|problem| problem.or_at(field.span.clone()))?;
        let variables =
            names(&listed(variables)?).map_err(|problem| problem.or_at(variables.span.clone()))?;
        let blocks = self.blocks(ordering)?;
        let is_weighted = blocks.iter().any(|name| name.starts_with(['w', 'W']));
        let is_local = are_local(blocks).map_err(|problem| problem.or_at(ordering.span.clone()))?;
        let own = Ring { variables, is_local, is_weighted, ..Ring::default() };
        self.polynomial_ring(&Rc::new(field), own, span).map(Value::Ring)
    }

    /// The names of the blocks of an ordering.
    fn blocks(&mut self, ordering: &Expression) -> Parsed<Vec<&'a str>> {
        let name = match &ordering.node {
            Node::List(_, blocks) => {
                return blocks.iter().map(|block| self.blocks(block)).flatten_ok().collect();
            }
            Node::Group(block) => return self.blocks(block),
            Node::Call(name, weights) => {
                let name = &self.text[name.span.clone()];
                // A weight that is not positive turns its variable from global to local, or back.
                let weights = self.evaluate_all(weights).and_then(|weights| self.flat(&weights))?;
                let is_plain = weights
                    .iter()
                    .all(|weight| matches!(weight, Value::Integer(w) if *w >= i64::from(name != "a")));
                is_plain.then_some(if name == "a" { "dp" } else { name })
            }
            _ => None,
        };
        Ok(vec![name.unwrap_or(&self.text[ordering.span.clone()])])
    }

    /// A value as the type that is declared, or else as the one that the name has.
    pub fn converted(&mut self, kind: &str, name: &str, value: Value, span: &Span) -> Parsed<Value> {
        let earlier = self.bound(name).filter(|_| kind.is_empty() && !BOUNDS.contains(&name));
        let kind = match earlier.cloned().transpose()? {
            Some(Value::Ideal(_)) => "ideal",
            Some(Value::Formula(_)) => "poly",
            Some(Value::Integer(_)) => "int",
            Some(Value::List(list)) if list.form == Form::List => "list",
            Some(_) => return Err(self.may_change(None)),
            None => kind,
        };
        match (kind, &value) {
            ("ideal", _) => self.ideal(&[value], span).map(Value::Ideal),
            ("poly", _) => value.formula(span).map(Value::Formula),
            ("number", _) => self.number(&value, span)?.ok_or_else(|| value.unexpected("a number")),
            ("qring", _) => {
                let ring =
                    self.current.clone()?.ok_or_else(|| Problem::new("a quotient ring needs a ring"))?;
                self.quotient(&Value::Ring(ring), &[value], span)
            }
            ("list" | "def", Value::List(list)) if list.form == Form::List => Ok(value),
            // A range is an `intvec`, which stays one item of a list.
            ("list", _) => self.list(Form::List, vec![value]),
            ("intvec", _) => {
                let entries = self.flat(&[value])?;
                let is_whole = entries.iter().all(|entry| matches!(entry, Value::Integer(_)));
                is_whole.then_some(()).ok_or_else(|| Problem::new("this is no `intvec`"))?;
                self.list(Form::Vector, entries)
            }
            ("def", Value::List(list)) if list.form == Form::Sequence => Err(value.unexpected("one value")),
            ("int" | "bigint", Value::Integer(_)) | ("ring", Value::Ring(_)) | ("def" | "", _) => Ok(value),
            _ => Err(Problem::new(format!("this is no `{kind}` that is understood here"))),
        }
    }

    /// `ideal i;` and `ring r;`.
    pub fn empty_declaration(&mut self, kind: &str, names: &[Token]) -> Parsed<Role> {
        let place = span(names);
        let value = match kind {
            _ if !names.iter().all(|token| token.kind == Kind::Name || token.text == ",") => {
                return Err(self.may_change(None));
            }
            "ring" => {
                let field = Ring::field(prime_field(&Value::Integer(32003))?, &place);
                let variables = ["x", "y", "z"].map(String::from).into();
                let ring = self.polynomial_ring(&field, Ring { variables, ..Ring::default() }, &place)?;
                self.enter(&ring);
                Value::Ring(ring)
            }
            "ideal" | "int" | "poly" | "number" => self.converted(kind, "", Value::Integer(0), &place)?,
            _ => return Err(not_understood(kind)),
        };
        names.iter().step_by(2).try_for_each(|name| self.bind(name.text, value.clone()))?;
        Ok(if kind == "ring" { Role::Declares } else { Role::Defines })
    }

    /// `i[3] = f`, for the next generator or an earlier one.
    pub fn set_generator(&mut self, target: &Expression, indices: &[Expression], f: &Value) -> Parsed<()> {
        let (name, place) = (&self.text[target.span.clone()], self.statement.clone());
        let (Node::Name(_), Value::Ideal(ideal), &[Value::Integer(k @ 1..)]) =
            (&target.node, self.evaluate(target)?, &self.evaluate_all(indices)?[..])
        else {
            return Err(self.may_change(None));
        };
        let mut formulas = ideal.parts.formulas().to_vec();
        if formulas.is_empty() || k > formulas.len() as i64 + 1 {
            return Err(self.may_change(None));
        }
        self.budget.spend(formulas.len(), 0)?;
        formulas.splice(k as usize - 1..formulas.len().min(k as usize), [f.formula(&place)?]);
        let changed = Value::Ideal(Ideal::in_ring(Parts::Generators(formulas), ideal.ring.clone(), &place)?);
        self.retract(name)?;
        self.offer(Some(name), &changed)?;
        self.bind(name, changed)
    }

    /// `minpoly = f`, which makes a number of the one parameter.
    pub fn minimal_polynomial(&mut self, right: &[Token<'a>]) -> Parsed<()> {
        let needs =
            || Problem::new("a `minpoly` needs a ring with one parameter, as in `ring r = (0,a),(x,y),dp;`");
        let ring = self.current.clone()?.filter(|ring| ring.relations.is_none()).ok_or_else(needs)?;
        let f = self.evaluate(&expression(right, self.system)?)?;
        let root = ring.constants.generator().map(|(name, _)| name.to_owned());
        let (prime, f) = (ring.constants.prime_field(), f.formula(&span(right))?);
        let name = match (&ring.parameters[..], &root) {
            (_, None) if matches!(&f.shape, Shape::Number(zero) if zero == "0") => return Ok(()),
            ([name], None) | ([], Some(name)) => name,
            _ => return Err(needs()),
        };
        let constants = extension_by(&prime, name, &one_polynomial(&f, &prime, &mut self.budget)?)?;
        if root.is_some() {
            // A finite field may say its modulus again.
            return (constants == ring.constants).then_some(()).ok_or_else(needs);
        }
        self.replace_ring(&ring, &Rc::new(Ring { constants, parameters: Vec::new(), ..Ring::clone(&ring) }))
    }

    /// `imap(r, i)` or `fetch(r, i)`, whose `i` is a name in the ring `r`. They agree where the rings have the same names.
    pub fn fetched(&mut self, arguments: &[Expression], span: &Span) -> Parsed<Option<Value>> {
        let [ring, Expression { node: Node::Name(name), .. }] = arguments else { return Ok(None) };
        let (Value::Ring(source), Some(target)) = (self.evaluate(ring)?, self.current.clone()?) else {
            return Ok(None);
        };
        match self.bound_in(Some(&source), name).cloned().transpose()? {
            Some(Value::Ideal(ideal)) => self.moved(&ideal, &target, span),
            _ => Ok(None),
        }
    }

    /// `subst(f, x, g, ...)`, where one pair is substituted after the other.
    pub fn substituted(&mut self, subject: &Value, pairs: &[Value], span: &Span) -> Parsed<Option<Value>> {
        let (Some(ring), [x, image, others @ ..]) = (self.current.clone()?, pairs) else { return Ok(None) };
        let Some(x) = x.name().filter(|x| ring.relations.is_none() && ring.declares(x)) else {
            return Ok(None);
        };
        let image = image.formula(span)?;
        let substitute = |f: &Rc<Formula>| {
            let shape = Shape::Substitution([f.clone(), image.clone()], x.to_owned());
            Formula::new(shape, Some(ring.clone()), span)
        };
        let result = match subject {
            Value::Formula(f) => Value::Formula(substitute(f)?),
            Value::Ideal(ideal) if !ideal.parts.formulas().is_empty() => {
                self.budget.spend(ideal.parts.formulas().len(), 0)?;
                let formulas = ideal.parts.formulas().iter().map(substitute).collect::<Parsed<_>>()?;
                Value::Ideal(Ideal::new(Parts::Generators(formulas), span)?)
            }
            _ => return Ok(None),
        };
        if others.is_empty() { Ok(Some(result)) } else { self.substituted(&result, others, span) }
    }
}
