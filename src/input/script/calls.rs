//! Calls: which function is meant, and its arguments.

use std::rc::Rc;

use super::evaluate::not_understood;
use super::functions::{Function, element, quotient};
use super::grammar::{Expression, Node, expression};
use super::session::Session;
use super::system::{Dialect, normalised};
use super::token::tokens;
use super::value::{Form, Formula, Ring, Shape, Value};
use crate::input::error::{Parsed, Span};
use crate::input::source::span_of;

/// The packages that a function may be named after.
pub const PACKAGES: &str =
    "sp sym sympy Oscar Groebner PolynomialIdeals AbstractAlgebra Nemo AlgebraicSolving";
/// The options that leave equations and symbols as they are.
pub const HARMLESS: &str = "order ordering monomialorder method algorithm dict solutiondict polys sort parameters \
    completereduction workingprecision maxextraconditions strict real complex positive negative nonzero nonnegative";

/// The arguments of a call.
pub struct Arguments<'e, 'a> {
    pub values: Vec<Value>,
    /// Those given by name, which is in lower case and without underscores.
    pub options: Vec<(String, &'e Expression<'a>)>,
    pub span: Span,
}

impl Session<'_> {
    pub fn arguments<'e, 'a>(&mut self, all: &'e [Expression<'a>], span: &Span) -> Parsed<Arguments<'e, 'a>> {
        let mut arguments = Arguments { values: Vec::new(), options: Vec::new(), span: span.clone() };
        // Maple's `<f, g, (characteristic = 2)>`.
        let is_maple = self.system.is(Dialect::Maple);
        let opened = |argument: &'e Expression<'a>| match &argument.node {
            Node::Group(inner) if is_maple => std::slice::from_ref(&**inner),
            Node::List("(", items) if is_maple => &items[..],
            _ => std::slice::from_ref(argument),
        };
        for argument in all.iter().flat_map(opened) {
            match &argument.node {
                Node::Binary(sign @ ("=" | "=>" | "->" | ":="), name, value)
                    if matches!(name.node, Node::Name(_))
                        && (*sign != "->" || self.system.is(Dialect::Mathematica)) =>
                {
                    arguments.options.push((normalised(&self.text[name.span.clone()]), value));
                }
                Node::Text(inside) if self.holds_polynomials(inside) => {
                    arguments.values.push(self.quoted(inside)?)
                }
                _ => match self.evaluate(argument)? {
                    Value::List(sequence) if sequence.form == Form::Sequence && sequence.is_ordered => {
                        self.budget.spend(sequence.items.len(), 0)?;
                        arguments.values.extend_from_slice(&sequence.items);
                    }
                    value => arguments.values.push(value),
                },
            }
        }
        Ok(arguments)
    }

    /// CoCoA takes polynomials as strings, and Macaulay2 in the short form, of which brackets have rules of their own.
    /// It looks up each letter, so all must still be the variables.
    fn holds_polynomials(&self, string: &str) -> bool {
        let is_short = || string.chars().all(|c| c.is_ascii_alphanumeric() || "+-, \n".contains(c));
        let is_variable = |ring: &Rc<Ring>, letter: &str| match self.bound(letter) {
            Some(Ok(Value::Formula(f))) => {
                f.name() == Some(letter)
                    && f.ring.as_ref().is_some_and(|own| {
                        ring.holds(own)
                            && (Rc::ptr_eq(own, ring) || !ring.variables.iter().any(|x| x == letter))
                    })
            }
            _ => false,
        };
        let has_variables = |ring: &Rc<Ring>| {
            string.matches(char::is_alphabetic).all(|letter| is_variable(ring, letter))
                && ring.variables.iter().all(|x| x.len() == 1)
        };
        !self.is_declaring
            && (self.system.is(Dialect::Cocoa)
                || self.system.is(Dialect::Macaulay2)
                    && is_short()
                    && self.current.iter().flatten().any(has_variables))
    }

    fn quoted(&mut self, inside: &str) -> Parsed<Value> {
        let place = span_of(self.text, inside);
        let tokens = tokens(self.text, place.clone(), self.system, &mut self.budget)?.0;
        let written = expression(&tokens, self.system).map_err(|problem| problem.or_at(place))?;
        self.is_quoted = true;
        // CoCoA's ring is the one that the call names.
        let value = self.declaring(self.system.is(Dialect::Cocoa), |session| session.evaluate(&written));
        self.is_quoted = false;
        value
    }

    /// The name of the function that is called, and the value whose method it is.
    pub fn callee<'e, 'a>(
        &self,
        callee: &'e Expression<'a>,
    ) -> Option<(&'a str, Option<&'e Expression<'a>>)> {
        let is_package = |base: &Expression| matches!(base.node, Node::Name(name) if self.bound(name).is_none() && (self.system.lists(PACKAGES, name) || self.packages.contains(name)));
        match &callee.node {
            Node::Name(name) if self.bound(name).is_none() && !["QQ", "ZZ"].contains(name) => {
                Some((name, None))
            }
            Node::Member(base, name) => Some((name, Some(&**base).filter(|base| !is_package(base)))),
            Node::Index(base, inside) if is_package(base) => match inside[..] {
                [Expression { node: Node::Name(name), .. }] => Some((name, None)),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn call(&mut self, callee: &Expression, written: &[Expression], span: &Span) -> Parsed<Value> {
        use Function::*;
        let Some((name, receiver)) = self.callee(callee) else { return self.apply(callee, written, span) };
        let unknown = || not_understood(name).or_at(callee.span.clone());
        let function = match self.system.function(name) {
            Some(Fetch) => return self.fetched(written, span)?.ok_or_else(unknown),
            Some(function) => function,
            None if receiver.is_none() && self.may_have_subscripts(name) => {
                return self.subscript(callee, written, span);
            }
            None if name == "grobcov"
                && self.system.is(Dialect::Singular)
                && self.cover(written, span)? =>
            {
                return Err(unknown());
            }
            None => return self.offer_arguments(name, receiver, written, &unknown()).and(Err(unknown())),
        };
        let receiver = receiver.map(|base| self.evaluate(base)).transpose()?;
        let declares = matches!(function, PolynomialRing | RationalFunctions | FiniteField);
        let mut nonnull = None;
        let mut arguments = match (function, written) {
            (Solve, _) if self.system.is(Dialect::Mathematica) && name != "GroebnerBasis" => {
                let (arguments, found) =
                    self.declaring(false, |session| session.without_inequations(written, span))?;
                nonnull = Some(found);
                arguments
            }
            // Macaulay2's `map(R^1, source, {{f, g}})`.
            (LastArgument, [Expression { node: Node::Power(ring, _), .. }, _, entries]) => {
                Arguments { values: self.evaluate_all([&**ring, entries])?, ..self.arguments(&[], span)? }
            }
            _ => self.declaring(declares, |session| session.arguments(written, span))?,
        };
        arguments.values.splice(..0, receiver);
        let value = self.function(function, name, &arguments)?.ok_or_else(unknown)?;
        nonnull.into_iter().for_each(|nonnull| self.restrict(&value, nonnull, span));
        self.made
            .extend([callee.span.end, callee.span.end - usize::from(matches!(callee.node, Node::Index(..)))]);
        if matches!(function, Solve | Ordered | Basis) && self.system.is_symbolic() {
            self.offer_solved(&value)?;
        }
        Ok(value)
    }

    /// A call of what is no function: `R(1/2)`, or the second subscript of `x(1)(2)`.
    fn apply(&mut self, callee: &Expression, written: &[Expression], span: &Span) -> Parsed<Value> {
        let value = self.evaluate(callee)?;
        if self.system.is(Dialect::Singular)
            && matches!(&callee.node, Node::Call(stem, _) if self.callee(stem).is_none_or(|(name, _)| self.system.function(name).is_none()))
        {
            return self.subscript(callee, written, span);
        }
        match (&value, &self.evaluate_all(written)?[..]) {
            (Value::Integers, [n @ Value::Integer(_)]) => {
                Formula::new(Shape::Sum(vec![(false, n.formula(span)?)]), None, span).map(Value::Formula)
            }
            (Value::Ring(ring), [f]) => element(ring, f, span),
            (Value::Ring(ring), [a, b]) if ring.generators().is_empty() => {
                element(ring, &quotient(a, b, span)?, span)
            }
            _ => {
                // Where a polynomial can be called, no more lenient grammar may make a product of that.
                self.has_doubt |= matches!(self.system.dialect, Dialect::Sage | Dialect::Macaulay2);
                Err(not_understood(&self.text[span.clone()]))
            }
        }
    }
}
