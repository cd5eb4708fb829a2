//! Fields and rings, with the meaning that they have in their own system.

use std::rc::Rc;

use super::calls::Arguments;
use super::evaluate::{not_understood, spelling};
use super::functions::Function;
use super::grammar::{Expression, Node};
use super::session::Session;
use super::system::{Dialect, System};
use super::value::{Form, Formula, Ring, Value};
use crate::algebra::BaseField;
use crate::input::MAX_PARAMETERS;
use crate::input::error::{Parsed, Problem, Span};
use crate::input::formula::expand::one_polynomial;
use crate::input::ring::field::{conway_field, extension_by, named_field};
use crate::input::ring::names::name_list;
use crate::input::ring::orderings;

/// The options of a ring that change neither its elements nor its ideals.
const HARMLESS: &str = "monomialorder monomialsize degreerank heft sparse implementation cached global";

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
                Value::Ring(self.adjoin(arguments, function == Function::LocalRing)?)
            }
            (Function::RationalFunctions, [_, ..]) => {
                let ring = self.adjoin(arguments, false)?;
                Value::Ring(Rc::new(self.coefficients(&ring, span)?))
            }
            _ if function != Function::FiniteField && !arguments.options.is_empty() => return Ok(None),
            (Function::Rationals, []) => field(BaseField::QQ),
            (Function::Residues, []) => Value::Integers,
            (Function::Residues, [p]) => field(prime_field(p)?),
            (Function::FiniteField, [Value::Integer(q), rest @ ..]) => {
                return self.finite_field(*q, rest, arguments);
            }
            (Function::NumberField, [.., Value::Formula(f)]) => {
                field(self.number_field(&values[0], f, None)?)
            }
            (Function::NumberField, [.., Value::Formula(f), Value::Text(name)]) => {
                field(self.number_field(&values[0], f, Some(name))?)
            }
            (Function::Field, [Value::Ring(ring)]) if ring.relations.is_some() => {
                Value::Ring(Rc::new(self.coefficients(ring, span)?))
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

    /// The field of a root of `f`, over the field that is the first argument or else that of `f`.
    fn number_field(&mut self, first: &Value, f: &Rc<Formula>, name: Option<&str>) -> Parsed<BaseField> {
        let base = if let Value::Ring(base) = first { Some(base) } else { f.ring.as_ref() };
        if base.is_some_and(|base| !base.parameters.is_empty()) {
            return Err(Problem::new("an extension of a field with parameters cannot be read"));
        }
        let prime = base.map_or(BaseField::QQ, |base| base.constants.clone());
        let name =
            spelling(self.given.first().map(String::as_str).or(name).unwrap_or(self.system.generator))?;
        extension_by(&prime, &name, &one_polynomial(f, &prime, &mut self.budget)?)
    }

    fn finite_field(&mut self, q: i64, rest: &[Value], arguments: &Arguments) -> Parsed<Option<Value>> {
        let (order, mut names) = match rest {
            [Value::Integer(k), names @ ..] => (format!("GF({q}^{k})"), names.to_vec()),
            names => (format!("GF({q})"), names.to_vec()),
        };
        let (field, mut modulus) = (named_field(&order).map_err(Problem::unplaced)?, None);
        for (option, value) in &arguments.options {
            match (&option[..], self.declaring(true, |session| session.evaluate(value))?) {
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
        let field = Ring::field(field, &arguments.span);
        if self.system.is(Dialect::Macaulay2) {
            self.enter(&field);
        }
        Ok(Some(Value::Ring(field)))
    }

    /// Does some work in which names are, or are not, those of new variables.
    pub fn declaring<T>(&mut self, is_declaring: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_declaring, is_declaring);
        let result = work(self);
        self.is_declaring = outer;
        result
    }

    /// `K[x,y]`.
    pub fn adjoin_written(&mut self, base: &Value, inside: &[Expression], span: &Span) -> Parsed<Value> {
        if self.system.is_python() && inside.iter().any(|item| matches!(item.node, Node::List(..))) {
            return Err(
                Problem::new("a ring of power series cannot be read").help("use polynomials, and --local")
            );
        }
        let mut arguments = self.declaring(true, |session| session.arguments(inside, span))?;
        arguments.values = vec![base.clone(), self.list(Form::List, arguments.values)?];
        let ring = self.adjoin(&arguments, false)?;
        self.made.extend(inside.first().map(|first| first.span.start));
        Ok(Value::Ring(ring))
    }

    /// A polynomial ring from its coefficients and, in any order, a number of variables, their names and an ordering.
    fn adjoin(&mut self, arguments: &Arguments, is_local: bool) -> Parsed<Rc<Ring>> {
        let Arguments { values, options, span } = arguments;
        let Value::Ring(base) = &values[0] else { return Err(values[0].unexpected("a field")) };
        let variables = if self.outermost == *span { self.given.clone() } else { Vec::new() };
        let (mut ring, mut count) = (Ring { variables, is_local, ..Ring::default() }, None);
        for (option, value) in options {
            self.ring_option(&mut ring, option, value)
                .map_err(|problem| problem.or_at(value.span.clone()))?;
        }
        let has_weights = matches!(self.system.dialect, Dialect::Magma | Dialect::Julia);
        let is_named =
            |ring: &Ring, system: &System| !ring.variables.is_empty() && !system.is(Dialect::Julia);
        for value in &values[1..] {
            match value {
                Value::Integer(n) if count.is_none() => count = Some(*n),
                Value::List(list)
                    if has_weights && list.items.iter().all(|w| matches!(w, Value::Integer(1..))) =>
                {
                    (count, ring.is_weighted) = (count.or(Some(list.items.len() as i64)), true);
                }
                Value::Text(ordering) if is_named(&ring, self.system) || self.system.is(Dialect::Magma) => {
                    ring.is_local |= orderings::is_local(ordering)?;
                }
                names => self.add_variables(&mut ring, names)?,
            }
        }
        ring.variables = self.counted_names(ring.variables, count)?;
        self.polynomial_ring(base, ring, span)
    }

    fn ring_option(&mut self, ring: &mut Ring, option: &str, value: &Expression) -> Parsed<()> {
        let written = self.text[value.span.clone()].trim_matches(['"', '\'', ':']);
        match option {
            "names" | "name" => {
                let names = self.declaring(true, |session| session.evaluate(value))?;
                self.add_variables(ring, &names)?;
            }
            "order" | "ordering" | "internalordering" => ring.is_local = orderings::is_local(written)?,
            "global" if written != "true" && self.system.is(Dialect::Macaulay2) => {
                return Err(not_understood("Global => false").help("leave it out, and use --local"));
            }
            "weights" | "degrees" => ring.is_weighted = true,
            _ if self.system.lists(HARMLESS, option) => {}
            _ => return Err(not_understood(option)),
        }
        Ok(())
    }

    fn add_variables(&mut self, ring: &mut Ring, names: &Value) -> Parsed<()> {
        for name in self.flat(std::slice::from_ref(names))? {
            // Sage's `QQ[a]` is a field, if `a` is an algebraic number.
            let is_number = matches!(&name, Value::Formula(f) if f.ring.as_ref().is_some_and(|own| own.variables.is_empty()));
            let written = name.name().filter(|_| !(is_number && self.system.is_python()));
            ring.variables
                .extend(names_in(written.ok_or_else(|| name.unexpected("the name of a variable"))?)?);
            self.budget.spend(ring.variables.len(), 0)?;
        }
        Ok(())
    }

    /// The names of `count` variables, of which only a stem may have been given.
    fn counted_names(&self, names: Vec<String>, count: Option<i64>) -> Parsed<Vec<String>> {
        let first = self.system.first_index;
        let numbered =
            |stem: &str, n: i64| names_in(&format!("{stem}{first}..{}", n.saturating_add(first - 1)));
        match (&names[..], count) {
            ([], n) if self.system.is(Dialect::Magma) => numbered("x", n.unwrap_or(1)),
            ([], None) if self.system.is(Dialect::Julia) => Ok(vec!["x".to_owned()]),
            ([], None) => Err(Problem::new("this ring has no variables")),
            ([letters], Some(n @ 2..)) if letters.len() as i64 == n && self.system.is(Dialect::Sage) => {
                Ok(letters.chars().map(String::from).collect())
            }
            ([stem], Some(n @ 2..)) => numbered(stem, n),
            (_, Some(n)) if names.len() as i64 != n => {
                Err(Problem::new(format!("this ring has {n} variables, but {} names", names.len())))
            }
            _ => Ok(names),
        }
    }

    /// The ring over `base` with the variables and the ordering of `own`.
    pub fn polynomial_ring(&mut self, base: &Rc<Ring>, own: Ring, span: &Span) -> Parsed<Rc<Ring>> {
        let (Ring { variables, is_local, is_weighted, .. }, coefficients) =
            (own, self.coefficients(base, span)?);
        if let Some(name) = variables.iter().find(|name| coefficients.declares(name)) {
            return Err(Problem::new(format!("`{name}` is both a variable and a name in the coefficients")));
        }
        let ring = Rc::new(Ring { variables, is_local, is_weighted, ..coefficients });
        self.rings.push(ring.clone());
        // Macaulay2 uses each polynomial ring that it makes.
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
                Rc::new(Ring { relations: Some(relations), ..base.child(span)? })
            }
            _ => return Err(ring.unexpected("a polynomial ring")),
        };
        Ok(Value::Ring(quotient))
    }
}
