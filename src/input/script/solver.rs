//! The equations, unknowns and options that a solver is called with, in systems that declare no rings.

use std::rc::Rc;

use super::calls::{Arguments, HARMLESS};
use super::evaluate::not_understood;
use super::functions::Function;
use super::grammar::Expression;
use super::rings::prime_field;
use super::session::Session;
use super::system::Dialect;
use super::value::{Ideal, Parts, Ring, Value};
use crate::input::error::{Parsed, Problem, quoted};

impl Session<'_> {
    /// The ideal of the equations that a solver is given.
    pub fn equations(&mut self, function: Function, arguments: &Arguments) -> Parsed<Option<Value>> {
        let (Arguments { values, options, span }, is_maple) = (arguments, self.system.is(Dialect::Maple));
        let (equations, unknowns) =
            values.split_at(if function == Function::Constructor { values.len() } else { 1 });
        // To Maple, a bare name in place of an ordering stands for one on all the variables.
        let is_option = |name: &str| {
            function == Function::Ordered
                || is_maple && self.system.lists("complex explicit allsolutions", name)
        };
        let unknowns =
            Vec::from_iter(unknowns.iter().filter(|value| !value.name().is_some_and(is_option)).cloned());
        // A third argument lists parameters, variables to eliminate or a domain, and lists in a list are vectors.
        if !self.system.is_python() && unknowns.len() > 1
            || is_maple && matches!(equations, [Value::List(rows)] if rows.depth > 1)
        {
            return Ok(None);
        } else if let Some(name) = values[0].name().filter(|_| function != Function::Constructor) {
            return Err(Problem::new(format!("{} has not been given any equations", quoted(name))));
        }
        let ideal = self.ideal(equations, span)?;
        let mut ring = match &ideal.ring {
            Some(ring) if ring.is_open => Ring { base: None, ..Ring::clone(ring) },
            Some(_) => return Ok((unknowns.is_empty() && options.is_empty()).then_some(Value::Ideal(ideal))),
            None => Ring { is_open: true, span: span.clone(), ..Ring::default() },
        };
        if !unknowns.is_empty() {
            ring.variables = self.names_of(&unknowns)?;
        }
        for (name, value) in options {
            self.solver_option(&mut ring, name, value)
                .map_err(|problem| problem.or_at(value.span.clone()))?;
        }
        let says_something = ring.constants != Default::default() || !ring.generators().is_empty();
        Ok(Some(Value::Ideal(Ideal::in_ring(
            Parts::Sum(vec![ideal]),
            says_something.then(|| Rc::new(ring)),
            span,
        )?)))
    }

    fn names_of(&mut self, values: &[Value]) -> Parsed<Vec<String>> {
        let name = |value: &Value| {
            value.name().map(str::to_owned).ok_or_else(|| value.unexpected("a list of names"))
        };
        self.flat(values)?.iter().map(name).collect()
    }

    fn solver_option(&mut self, ring: &mut Ring, name: &str, written: &Expression) -> Parsed<()> {
        let is_rational = self.system.lists(
            "QQ ZZ Rationals RationalFunctions",
            self.text[written.span.clone()].trim_matches(['"', '\'']),
        );
        match name {
            "modulus" | "characteristic" => ring.constants = prime_field(&self.evaluate(written)?)?,
            "domain" | "coefficientdomain" if is_rational => {}
            "domain" => match self.evaluate(written)? {
                Value::Ring(field) if field.generators().is_empty() => {
                    ring.constants = field.constants.clone()
                }
                _ => return Err(not_understood(name)),
            },
            "variables" => {
                ring.variables = self.evaluate(written).and_then(|names| self.names_of(&[names]))?
            }
            "parameters" | "parametervariables" => {
                ring.parameters = self.evaluate(written).and_then(|names| self.names_of(&[names]))?
            }
            _ if self.system.lists(HARMLESS, name) => {}
            _ => return Err(not_understood(name)),
        }
        Ok(())
    }
}
