//! Fields and rings, with the meaning that they have in their own system.

use std::rc::Rc;

use super::evaluate::{not_understood, spelling};
use super::expand::one_polynomial;
use super::functions::{Arguments, Function};
use super::grammar::{Expression, Node};
use super::orderings::is_local;
use super::session::Session;
use super::system::Dialect;
use super::value::{Ring, Value};
use crate::algebra::BaseField;
use crate::input::MAX_PARAMETERS;
use crate::input::error::{Parsed, Problem, Span};
use crate::input::ring::field::{conway_field, extension_by, named_field};
use crate::input::ring::names::name_list;

/// The options of a ring that change neither its elements nor its ideals.
const HARMLESS: &str = "monomialorder monomialsize degrees degreerank heft sparse implementation cached \
    internalordering ordering global";

impl Ring {
    /// Whether a polynomial of this ring is, with the same names, one of the other.
    pub fn maps_by_name_to(&self, other: &Self) -> bool {
        self.relations.is_none() && (self.constants == other.constants || self.constants == BaseField::QQ)
    }
}

/// QQ or GF(p), by its characteristic.
pub fn prime_field(characteristic: &Value) -> Parsed<BaseField> {
    match characteristic {
        Value::Integer(p) => named_field(&p.to_string()).map_err(Problem::unplaced),
        other => Err(other.unexpected("a prime below 2^63")),
    }
}

/// The names in a string: `x,y`, `x y` or SymPy's `x0:3`.
pub fn names_in(text: &str) -> Parsed<Vec<String>> {
    let words = text.split([',', ' ']).filter(|word| !word.is_empty()).map(|word| {
        let Some((first, Ok(end @ 1..))) =
            word.split_once(':').map(|(first, end)| (first, end.parse::<u32>()))
        else {
            return word.replace(':', "..");
        };
        format!(
            "{first}{}..{}",
            if first.ends_with(|c: char| c.is_ascii_digit()) { "" } else { "0" },
            end - 1
        )
    });
    name_list(&Vec::from_iter(words).join(", "), "the number of names", MAX_PARAMETERS)
        .map_err(Problem::unplaced)
}

impl Session<'_> {
    /// `None` if the function is not understood with these arguments.
    pub fn ring(&mut self, function: Function, arguments: &Arguments) -> Parsed<Option<Value>> {
        let (span, values) = (&arguments.span, &arguments.values[..]);
        let field = |field| Value::Ring(Ring::field(field, span));
        Ok(Some(match (function, values) {
            (Function::PolynomialRing | Function::LocalRing, [_, ..]) => {
                self.adjoin(arguments, function == Function::LocalRing)?
            }
            (Function::RationalFunctions, [_, ..]) => {
                let ring = self.adjoin(arguments, false)?;
                return self.ring(
                    Function::Fractions,
                    &Arguments { values: vec![ring], options: Vec::new(), span: span.clone() },
                );
            }
            (Function::Rationals, []) => field(BaseField::QQ),
            (Function::Residues, []) => Value::Integers,
            (Function::Residues, [p]) => field(prime_field(p)?),
            (Function::FiniteField, [Value::Integer(q), rest @ ..]) => {
                return self.finite_field(*q, rest, arguments);
            }
            (Function::NumberField, [.., Value::Formula(f)] | [.., Value::Formula(f), Value::Text(_)])
                if arguments.options.is_empty() =>
            {
                let name = self
                    .given
                    .first()
                    .map(String::as_str)
                    .or(values.last().filter(|last| matches!(last, Value::Text(_))).and_then(Value::name));
                let base = if let Value::Ring(base) = &values[0] { Some(base) } else { f.ring.as_ref() };
                let prime = base.map_or(BaseField::QQ, |base| base.constants.clone());
                let modulus = one_polynomial(f, &prime, &mut self.budget)?;
                field(extension_by(&prime, &spelling(name.unwrap_or(self.system.generator))?, &modulus)?)
            }
            (Function::Fractions, [Value::Ring(ring)]) => {
                Value::Ring(Rc::new(self.coefficients(ring, span)?))
            }
            (Function::Quotient, [ring @ (Value::Ring(_) | Value::Integers), ideal @ ..]) => {
                let ideal: Vec<_> =
                    ideal.iter().filter(|value| !matches!(value, Value::Text(_))).cloned().collect();
                self.quotient(ring, &ideal, span)?
            }
            _ => return Ok(None),
        }))
    }

    fn finite_field(&mut self, q: i64, rest: &[Value], arguments: &Arguments) -> Parsed<Option<Value>> {
        let (order, mut names) = match rest {
            [Value::Integer(k), names @ ..] => (format!("GF({q}^{k})"), names.to_vec()),
            names => (format!("GF({q})"), names.to_vec()),
        };
        let (field, mut modulus) = (named_field(&order).map_err(Problem::unplaced)?, None);
        for (option, value) in &arguments.options {
            match (&option[..], self.declared(value)?) {
                ("variable" | "name" | "names", name) => names.push(name),
                ("modulus", Value::Formula(f)) => {
                    modulus = Some(one_polynomial(&f, &field.prime_field(), &mut self.budget)?)
                }
                _ => return Ok(None),
            }
        }
        let usual = format!(
            "{}{}",
            self.system.generator,
            if self.system.is(Dialect::Sage) { field.degree().to_string() } else { String::new() }
        );
        // The names after `P.<x,y> = GF(4)[]` are not those of the field.
        let given = self.given.first().filter(|_| self.outermost == arguments.span);
        let name =
            spelling(given.map(String::as_str).or(names.first().and_then(Value::name)).unwrap_or(&usual))?;
        let field = match modulus {
            Some(f) if f.degree() == Some(field.degree()) => extension_by(&field.prime_field(), &name, &f)?,
            Some(_) => return Ok(None),
            None => conway_field(&field, &name)?,
        };
        Ok(Some(Value::Ring(Ring::field(field, &arguments.span))))
    }

    /// Evaluates what names new variables.
    pub fn declared(&mut self, expression: &Expression) -> Parsed<Value> {
        let was_declaring = std::mem::replace(&mut self.is_declaring, true);
        let value = self.evaluate(expression);
        self.is_declaring = was_declaring;
        value
    }

    /// `K[x,y]`.
    pub fn adjoin_written(&mut self, base: &Value, inside: &[Expression], span: &Span) -> Parsed<Value> {
        if self.system.is_python() && inside.iter().any(|item| matches!(item.node, Node::List(_))) {
            return Err(
                Problem::new("a ring of power series cannot be read").help("use polynomials, and --local")
            );
        }
        let was_declaring = std::mem::replace(&mut self.is_declaring, true);
        let arguments = self.arguments(inside, span);
        self.is_declaring = was_declaring;
        let mut arguments = arguments?;
        arguments.values = vec![base.clone(), Value::list(arguments.values)?];
        self.adjoin(&arguments, false)
    }

    /// A polynomial ring from its coefficients and, in any order, a number of variables, their names and an ordering.
    fn adjoin(&mut self, arguments: &Arguments, mut local: bool) -> Parsed<Value> {
        let Arguments { values, options, span } = arguments;
        let Value::Ring(base) = &values[0] else { return Err(values[0].unexpected("a field")) };
        let (mut count, mut values) = (None, values[1..].to_vec());
        for (option, value) in options {
            let written = self.text[value.span.clone()].trim_matches(['"', '\'']);
            match &option[..] {
                "names" | "name" => values.push(self.declared(value)?),
                "order" => local = is_local(written).map_err(|problem| problem.or_at(value.span.clone()))?,
                "global" if written == "false" && self.system.is(Dialect::Macaulay2) => {
                    return Err(not_understood("Global => false")
                        .or_at(value.span.clone())
                        .help("leave it out, and use --local"));
                }
                "weights" if self.system.is(Dialect::Julia) => {}
                _ if self.system.lists(HARMLESS, option) => {}
                _ => return Err(not_understood(option).or_at(value.span.clone())),
            }
        }
        let mut names = if self.outermost == *span { self.given.clone() } else { Vec::new() };
        for value in values {
            match value {
                Value::Integer(n) if count.is_none() => count = Some(n),
                // Weights grade the ring, and leave its ideals as they are.
                Value::List(weights, _) if self.are_weights(&weights) => {
                    count = count.or(Some(weights.len() as i64))
                }
                Value::Text(ordering)
                    if !names.is_empty() && !self.system.is(Dialect::Julia)
                        || self.system.is(Dialect::Magma) =>
                {
                    local |= is_local(&ordering)?
                }
                _ => {
                    for name in self.flat(&[value])? {
                        names.extend(names_in(
                            name.name().ok_or_else(|| name.unexpected("the name of a variable"))?,
                        )?);
                        self.budget.spend(names.len(), 0)?;
                    }
                }
            }
        }
        let first = self.system.first_index;
        let numbered =
            |stem: &str, n: i64| names_in(&format!("{stem}{first}..{}", n.saturating_add(first - 1)));
        let names = match (&names[..], count) {
            ([], n) if self.system.is(Dialect::Magma) => numbered("x", n.unwrap_or(1))?,
            ([], None) => vec!["x".to_owned()],
            ([letters], Some(n @ 2..)) if letters.len() as i64 == n && self.system.is(Dialect::Sage) => {
                letters.chars().map(String::from).collect()
            }
            ([stem], Some(n @ 2..)) => numbered(stem, n)?,
            (_, Some(n)) if names.len() as i64 != n => {
                return Err(Problem::new(format!("this ring has {n} variables, but {} names", names.len())));
            }
            _ => names,
        };
        self.polynomial_ring(base, names, local, span).map(Value::Ring)
    }

    fn are_weights(&self, values: &[Value]) -> bool {
        matches!(self.system.dialect, Dialect::Magma | Dialect::Julia)
            && !values.is_empty()
            && values.iter().all(|weight| matches!(weight, Value::Integer(1..)))
    }

    pub fn polynomial_ring(
        &mut self,
        base: &Rc<Ring>,
        variables: Vec<String>,
        is_local: bool,
        span: &Span,
    ) -> Parsed<Rc<Ring>> {
        let coefficients = self.coefficients(base, span)?;
        if let Some(name) = variables.iter().find(|name| coefficients.declares(name)) {
            return Err(Problem::new(format!("`{name}` is both a variable and a name in the coefficients")));
        }
        let ring = Rc::new(Ring { variables, is_local, ..coefficients });
        self.rings.push(ring.clone());
        if self.system.is(Dialect::Macaulay2) {
            self.enter(&ring);
        }
        Ok(ring)
    }

    /// The ring as a field: its variables become parameters, or its one relation a minimal polynomial.
    pub fn coefficients(&mut self, ring: &Rc<Ring>, span: &Span) -> Parsed<Ring> {
        self.coefficient_rings.extend(Some(ring.clone()).filter(|ring| !ring.variables.is_empty()));
        let mut field = Ring { variables: Vec::new(), relations: None, ..ring.child(span)? };
        match ring.relations.as_ref().map(|ideal| ideal.origin().parts.formulas()) {
            None if !ring.is_local => field.parameters.extend_from_slice(&ring.variables),
            Some([f])
                if ring.variables.len() == 1
                    && ring.parameters.is_empty()
                    && !ring.is_local
                    && ring.base.as_ref().is_some_and(|base| base.relations.is_none()) =>
            {
                let modulus = one_polynomial(f, &ring.constants, &mut self.budget)?;
                field.constants = extension_by(&ring.constants, &ring.variables[0], &modulus)
                    .map_err(|problem| problem.or_at(f.span.clone()))?;
            }
            _ => {
                return Err(Problem::new("coefficients must lie in a field, in its extension by one root, or in a ring of parameters")
                    .help("equations between parameters go into --constraints"));
            }
        }
        if field.parameters.len() > MAX_PARAMETERS {
            return Err(Problem::limit("the number of parameters", MAX_PARAMETERS));
        }
        Ok(field)
    }

    pub fn quotient(&mut self, ring: &Value, ideal: &[Value], span: &Span) -> Parsed<Value> {
        let quotient = match (ring, &self.flat(ideal)?[..]) {
            (Value::Integers, [p]) => Ring::field(prime_field(p)?, span),
            (Value::Ring(base), _) if !base.variables.is_empty() => {
                let relations = self.ideal(&[std::slice::from_ref(ring), ideal].concat(), span)?;
                let mut quotient =
                    Ring { relations: Some(relations), ..Rc::new(Ring::clone(base)).child(span)? };
                quotient.base = Some(base.clone());
                Rc::new(quotient)
            }
            _ => return Err(ring.unexpected("a polynomial ring")),
        };
        Ok(Value::Ring(quotient))
    }
}
