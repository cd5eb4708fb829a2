//! The declarations and assignments that only Singular has.

use std::rc::Rc;

use super::expand::one_polynomial;
use super::grammar::{Expression, Node};
use super::orderings::are_local;
use super::rings::prime_field;
use super::session::{Effect, Session};
use super::token::{Kind, Token, span};
use super::value::{Formula, Ideal, Parts, Ring, Value};
use crate::algebra::Field;
use crate::input::error::{Parsed, Problem, Span};
use crate::input::ring::field::{conway_field, extension_by, named_field};

impl<'a> Session<'a> {
    /// Singular's `0, (x,y), dp` or `(9,a), x(1..3), (ds(2), ls(1))`.
    pub fn singular_ring(&mut self, parts: &[Expression], span: &Span) -> Parsed<Value> {
        let [coefficients, variables, ordering] = parts else {
            return Err(Problem::at(
                span.clone(),
                "a ring has a field, variables and an ordering, as in `0,(x,y),dp`",
            ));
        };
        let names = |values: &[Value]| -> Parsed<Vec<String>> {
            values
                .iter()
                .map(|name| name.name().map(str::to_owned).ok_or_else(|| name.unexpected("a name")))
                .collect()
        };
        let listed = self.declared(coefficients).and_then(|list| self.flat(&[list]))?;
        let field = match &listed[..] {
            [Value::Ring(field)] => Ok(Ring::clone(field)),
            [integers, p] if integers.name() == Some("integer") => {
                prime_field(p).map(|constants| Ring { constants, ..Ring::default() })
            }
            [Value::Integer(q @ 2..), name] if named_field(&q.to_string()).is_err() => {
                let field = named_field(&format!("GF({q})")).map_err(Problem::unplaced);
                let constants =
                    field.and_then(|field| conway_field(&field, &names(std::slice::from_ref(name))?[0]));
                constants.map(|constants| Ring { constants, ..Ring::default() })
            }
            [characteristic @ Value::Integer(_), parameters @ ..] => {
                prime_field(characteristic).and_then(|constants| {
                    Ok(Ring { constants, parameters: names(parameters)?, ..Ring::default() })
                })
            }
            _ => Err(Problem::new(
                "the coefficients must be exact and form a field, with the characteristic 0 or a prime",
            )),
        };
        let field = field.map_err(|problem| problem.or_at(coefficients.span.clone()))?;
        if field.constants.characteristic() > i32::MAX as u64 && matches!(listed[0], Value::Integer(_)) {
            return Err(Problem::at(
                coefficients.span.clone(),
                "Singular would replace a characteristic above 2^31 by 32003",
            )
            .help("give the field with --field"));
        }
        let variables = self
            .declared(variables)
            .and_then(|list| names(&self.flat(&[list])?))
            .map_err(|problem| problem.or_at(variables.span.clone()))?;
        let is_local =
            self.is_local_ordering(ordering).map_err(|problem| problem.or_at(ordering.span.clone()))?;
        self.polynomial_ring(&Rc::new(field), variables, is_local, span).map(Value::Ring)
    }

    fn is_local_ordering(&mut self, ordering: &Expression) -> Parsed<bool> {
        let blocks = match &ordering.node {
            Node::List(blocks) => &blocks[..],
            Node::Group(block) => std::slice::from_ref(&**block),
            _ => std::slice::from_ref(ordering),
        };
        let mut names = Vec::new();
        for block in blocks {
            let Node::Call(name, weights) = &block.node else {
                names.push(&self.text[block.span.clone()]);
                continue;
            };
            let name = &self.text[name.span.clone()];
            // A weight that is not positive turns its variable from global to local, or back.
            let least = if name == "a" { 0 } else { 1 };
            let weights = self.evaluate_all(weights).and_then(|weights| self.flat(&weights))?;
            let is_plain = weights.iter().all(|weight| matches!(weight, Value::Integer(w) if *w >= least));
            names.push(if !is_plain {
                &self.text[block.span.clone()]
            } else if name == "a" {
                "dp"
            } else {
                name
            });
        }
        are_local(names)
    }

    /// Singular's `ideal i;` and `ring r;`.
    pub fn empty_declaration(&mut self, kind: &str, names: &[Token]) -> Option<Effect> {
        let place = span(names);
        names.iter().all(|token| token.kind == Kind::Name || token.text == ",").then_some(())?;
        let value = match kind {
            "ring" => {
                let field = Ring::field(prime_field(&Value::Integer(32003)).ok()?, &place);
                let ring = self
                    .polynomial_ring(&field, ["x", "y", "z"].map(String::from).into(), false, &place)
                    .ok()?;
                self.enter(&ring);
                Value::Ring(ring)
            }
            "ideal" => Value::Ideal(self.ideal(&[Value::Integer(0)], &place).ok()?),
            "int" => Value::Integer(0),
            "poly" | "number" => Value::Formula(Value::Integer(0).formula(&place).ok()?),
            _ => return Some(Effect::PassedOver),
        };
        names
            .iter()
            .filter(|token| token.kind == Kind::Name)
            .for_each(|name| self.bind(name.text, Ok(value.clone())));
        Some(if kind == "ring" { Effect::Declares } else { Effect::Defines })
    }

    /// Singular's `i[3] = f`, for the next generator or an earlier one.
    pub fn set_generator(&mut self, name: &str, k: &Token, right: &[Token<'a>]) -> Option<Effect> {
        let Ok(Value::Ideal(ideal)) = self.bound(name)?.clone() else { return None };
        let Parts::Generators(formulas) = &ideal.parts else { return None };
        self.budget.spend(formulas.len(), 0).ok()?;
        let (mut formulas, place) = (
            formulas.clone(),
            k.text.parse::<usize>().ok()?.checked_sub(1).filter(|&place| place <= formulas.len())?,
        );
        let value = self.right_side(right, "").and_then(|f| {
            let f: Rc<Formula> = f.formula(&span(right))?;
            formulas.splice(place..formulas.len().min(place + 1), [f]);
            Ideal::in_ring(Parts::Generators(formulas), ideal.ring.clone(), &self.statement).map(Value::Ideal)
        });
        Some(self.define(name, "ideal", value, right, true))
    }

    /// Singular's `minpoly`, which makes a number of the one parameter.
    pub fn minimal_polynomial(&mut self, right: &[Token<'a>]) -> Effect {
        let ring = self.right_side(right, "").and_then(|f| {
            let ring = self
                .current
                .clone()
                .transpose()?
                .filter(|ring| ring.parameters.len() == 1 && ring.relations.is_none());
            let ring = ring.ok_or_else(|| {
                Problem::new("a `minpoly` needs a ring with one parameter, as in `ring r = (0,a),(x,y),dp;`")
            })?;
            if self.has_names_in(&ring) {
                return Err(Problem::new(
                    "a `minpoly` must follow its ring at once: Singular deletes all that lies between",
                ));
            }
            let modulus = one_polynomial(&f.formula(&span(right))?, &ring.constants, &mut self.budget)?;
            let constants = extension_by(&ring.constants, &ring.parameters[0], &modulus)?;
            let extended = Rc::new(Ring { constants, parameters: Vec::new(), ..Ring::clone(&ring) });
            self.replace_ring(&ring, &extended);
            Ok(extended)
        });
        self.current = Some(ring.map_err(|problem| problem.or_at(self.statement.clone())));
        self.fatal = self.current.clone().and_then(Result::err);
        Effect::Declares
    }
}
