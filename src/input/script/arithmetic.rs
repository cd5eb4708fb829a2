//! Sums, products and powers, of integers, polynomials and ideals.

use std::rc::Rc;

use super::evaluate::not_understood;
use super::grammar::{Expression, Node};
use super::readings::is_number;
use super::session::Session;
use super::system::Dialect;
use super::value::{Formula, Ideal, Parts, Ring, Shape, Value};
use crate::input::error::{Parsed, Problem, Span};

fn is_ideal(value: &Value) -> bool {
    matches!(value, Value::Ideal(_))
}

impl Session<'_> {
    /// The result of an operation on two integers, unless it is too large to be kept as one.
    fn integer(&mut self, result: Option<i64>, span: &Span) -> Parsed<Option<Value>> {
        if self.system.is(Dialect::Singular) && result.is_none_or(|n| i32::try_from(n).is_err())
            || self.system.is(Dialect::Julia) && result.is_none()
        {
            let message = format!("this overflows the integers of {}", self.system.name);
            return Err(self.doubt(span.clone(), message, "write the number out"));
        }
        Ok(result.map(Value::Integer))
    }

    /// Whether an integer is subject to overflow. Singular reads a long one as a `bigint`.
    fn is_word(&self, n: i64) -> bool {
        !self.system.is(Dialect::Singular) || i32::try_from(n).is_ok()
    }

    pub fn sum(&mut self, summands: &[(bool, Expression)], span: &Span) -> Parsed<Value> {
        let values = self.evaluate_all(summands.iter().map(|(_, summand)| summand))?;
        let all_added = summands.iter().all(|(negative, _)| !negative);
        if values.iter().position(is_ideal).is_some_and(|first| first > 1) {
            let message = "the terms before this ideal are added up first, and make one generator".to_owned();
            return Err(self.doubt(span.clone(), message, "put them in brackets, or list them in `ideal`"));
        } else if all_added && values.iter().any(is_ideal) {
            return self.combine(Parts::Sum, &values, span);
        } else if all_added && self.system.is_python() && values.iter().all(Value::is_list) {
            return self.joined(&values);
        }
        let signed = summands.iter().zip(&values).map(|((negative, _), value)| match value {
            Value::Integer(n) if self.is_word(*n) => {
                Some(if *negative { -i128::from(*n) } else { i128::from(*n) })
            }
            _ => None,
        });
        if let Some(total) = signed.sum::<Option<i128>>()
            && let Some(total) = self.integer(total.try_into().ok(), span)?
        {
            return Ok(total);
        }
        let terms = summands
            .iter()
            .zip(&values)
            .map(|((negative, summand), value)| Ok((*negative, value.formula(&summand.span)?)));
        Formula::new(Shape::Sum(terms.collect::<Parsed<_>>()?), None, span).map(Value::Formula)
    }

    pub fn product(&mut self, factors: &[(&str, Expression)], span: &Span) -> Parsed<Value> {
        // Mathematica's `f // Timing`.
        if let ([(_, argument), ("//", function)], Dialect::Mathematica) = (factors, self.system.dialect) {
            return self.call(function, std::slice::from_ref(argument), span);
        }
        let values = self.evaluate_all(factors.iter().map(|(_, factor)| factor))?;
        let all_are = |wanted: &str| factors[1..].iter().all(|(sign, _)| *sign == wanted);
        let is_ring = |value: &Value| matches!(value, Value::Ring(_));
        match &values[..] {
            [ring @ (Value::Ring(_) | Value::Integers), ideals @ ..] if all_are("/") => {
                ideals.iter().try_fold(ring.clone(), |ring, ideal| {
                    self.quotient(&ring, std::slice::from_ref(ideal), span)
                })
            }
            // Sage's `(f, g)*R`.
            [a, b] if all_are("*") && is_ring(a) != is_ring(b) => self.ideal(&values, span).map(Value::Ideal),
            _ if all_are("*") && values.iter().any(is_ideal) => self.combine(Parts::Product, &values, span),
            _ => self
                .refuse_other_readings(factors)
                .and_then(|()| self.polynomial_product(factors, &values, span)),
        }
    }

    fn polynomial_product(
        &mut self,
        factors: &[(&str, Expression)],
        values: &[Value],
        span: &Span,
    ) -> Parsed<Value> {
        // The integers at the start are multiplied first, in the system's own way.
        let (mut leading, mut count) = (values[0].clone(), 1);
        while let (&Value::Integer(a), Some(&Value::Integer(b))) = (&leading, values.get(count)) {
            let (sign, factor) = &factors[count];
            let place = span.start..factor.span.end;
            let before = &factors[count - 1].1;
            let is_literal =
                is_number(before) && is_number(factor) && before.span.end + 1 == factor.span.start;
            let result = match *sign {
                _ if !self.is_word(a) || !self.is_word(b) => None,
                "/" | "//"
                    if a.checked_rem(b) == Some(0) && !(is_literal && self.system.is(Dialect::Singular)) =>
                {
                    Some(Value::Integer(a / b))
                }
                "/" if self.system.is(Dialect::Singular) && !is_literal => {
                    let message = "in Singular, this quotient of integers drops the remainder".to_owned();
                    return Err(self.doubt(place, message, "write the fraction without spaces or brackets"));
                }
                "/" | "//" => None,
                _ => self.integer(a.checked_mul(b), &place)?,
            };
            let Some(result) = result else { break };
            (leading, count) = (result, count + 1);
        }
        if count == values.len() {
            return Ok(leading);
        }
        // Even an exact quotient of integers, such as 1/2, is a floating-point number.
        if let (Value::Integer(a), Value::Integer(_), "/") = (&leading, &values[count], factors[count].0)
            && self.has_floats()
        {
            let size = Formula::new(Shape::Number(format!("{}.0", a.unsigned_abs())), None, span)?;
            leading = Value::Formula(Formula::new(Shape::Sum(vec![(*a < 0, size)]), None, span)?);
        }
        let mut operands = vec![(false, leading.formula(&factors[0].1.span)?)];
        let mut is_float = operands[0].1.has_decimal || factors[..count].iter().any(|(sign, _)| *sign == "/");
        for ((sign, factor), value) in factors.iter().zip(values).skip(count) {
            if *sign == "//" && !self.system.is(Dialect::Julia) {
                let message = format!("in {}, `//` drops the remainder", self.system.name);
                return Err(self.doubt(span.clone(), message, "write `/`"));
            }
            operands.push((sign.starts_with('/'), value.formula(&factor.span)?));
            is_float |= operands[operands.len() - 1].1.has_decimal;
            if is_float && *sign == "/" && self.has_floats() {
                let divisor = if let Value::Integer(b) = value { Some(*b) } else { None };
                self.refuse_rounding(divisor, span.start..factor.span.end)?;
            }
        }
        Formula::new(Shape::Product(operands), None, span).map(Value::Formula)
    }

    pub fn power(&mut self, base: &Expression, exponent: &Expression, span: &Span) -> Parsed<Value> {
        let (value, Value::Integer(e)) = (self.evaluate(base)?, self.evaluate(exponent)?) else {
            return Err(Problem::at(exponent.span.clone(), "expected a whole number as the exponent"));
        };
        let is_integer = matches!(value, Value::Integer(_)) || is_number(base);
        if is_integer && self.is_bare_python && self.text[base.span.end..exponent.span.start].contains('^') {
            let message = "in Python, `^` between integers is the exclusive or".to_owned();
            return Err(self.doubt(span.clone(), message, "write `**`"));
        } else if let (&Value::Integer(n), ..0, true) = (&value, e, self.is_bare_python) {
            self.refuse_rounding(Some(n), span.clone())?;
        }
        let shape = match (&value, &base.node) {
            (Value::Ideal(ideal), _) => {
                let e = usize::try_from(e).map_err(|_| not_understood("a negative power of an ideal"))?;
                return Ideal::new(Parts::Power(ideal.clone(), e), span).map(Value::Ideal);
            }
            (&Value::Integer(n), _) if e >= 0 && self.is_word(n) => {
                let power = u32::try_from(e).ok().and_then(|e| n.checked_pow(e));
                match self.integer(power, span)? {
                    Some(power) => return Ok(power),
                    None => Shape::Power(value.formula(span)?, e),
                }
            }
            (Value::List(_), _) if self.system.is(Dialect::Singular) => {
                let message = "Singular raises each item of this list, and makes no ideal of it".to_owned();
                return Err(self.doubt(span.clone(), message, "write `ideal` before the bracket"));
            }
            (Value::Formula(f), Node::Name(name)) if self.bound(name).is_none() && value.name().is_some() => {
                let word = value.name().unwrap_or_default().to_owned();
                return Formula::new(Shape::Raised(word, e), f.ring.clone(), span).map(Value::Formula);
            }
            _ => Shape::Power(value.formula(&base.span)?, e),
        };
        Formula::new(shape, None, span).map(Value::Formula)
    }

    /// The sum, the product or the intersection of the ideals that these values generate.
    pub fn combine(
        &mut self,
        operation: fn(Vec<Rc<Ideal>>) -> Parts,
        values: &[Value],
        span: &Span,
    ) -> Parsed<Value> {
        if let Some(other) = values.iter().find(|value| value.is_list() || matches!(value, Value::Ring(_))) {
            return Err(other.unexpected("an ideal"));
        }
        // A polynomial lies in the ring of the ideals beside it.
        let ideals = values.iter().map(|value| match value {
            Value::Ideal(ideal) => Ok(ideal.clone()),
            other => Ideal::new(Parts::Generators(vec![other.formula(span)?]), span),
        });
        self.in_ring(operation(ideals.collect::<Parsed<_>>()?), None, span).map(Value::Ideal)
    }

    /// The ideal that these polynomials, lists and ideals generate. A ring among them says where.
    pub fn ideal(&mut self, values: &[Value], span: &Span) -> Parsed<Rc<Ideal>> {
        let (mut named_ring, mut ideals, mut formulas) = (None, Vec::new(), Vec::new());
        match (values, self.system.dialect) {
            ([Value::Ideal(ideal)], _) => return Ok(ideal.clone()),
            ([Value::Ring(ring)], Dialect::Macaulay2 | Dialect::Singular) => {
                return ring.relations.clone().ok_or_else(|| Problem::new("this ring has no relations"));
            }
            _ => {}
        }
        for value in self.flat(values)? {
            match value {
                Value::Ring(ring) if named_ring.as_ref().is_none_or(|named| Rc::ptr_eq(named, &ring)) => {
                    named_ring = Some(ring)
                }
                // In Singular's `i = i, f`, the generators keep their numbers.
                Value::Ideal(ideal)
                    if self.system.is(Dialect::Singular) && !ideal.parts.formulas().is_empty() =>
                {
                    self.budget.spend(ideal.parts.formulas().len(), 0)?;
                    formulas.extend_from_slice(ideal.parts.formulas());
                }
                Value::Ideal(ideal) | Value::Generators(ideal) => ideals.push(ideal),
                other => formulas.push(other.formula(span)?),
            }
        }
        // Macaulay2 numbers the entries of a matrix by columns.
        let is_numbered = ideals.is_empty()
            && !values
                .iter()
                .any(|value| matches!(value, Value::List(rows) if rows.depth > 1 && rows.items.len() > 1));
        if is_numbered {
            return self.in_ring(Parts::Generators(formulas), named_ring, span);
        } else if !formulas.is_empty() {
            ideals.push(Ideal::new(Parts::Generators(formulas), span)?);
        }
        self.in_ring(Parts::Sum(ideals), named_ring, span)
    }

    /// The ideal in the ring that is named, or else in that of its parts, or else in the current one.
    fn in_ring(&mut self, parts: Parts, named: Option<Rc<Ring>>, span: &Span) -> Parsed<Rc<Ideal>> {
        let current = || self.current.clone().map(|ring| ring.or_else(|| self.rings.last().cloned()));
        let ring = match (named, parts.ring()?) {
            (Some(named), Some(own)) if !named.holds(&own) && !own.maps_by_name_to(&named) => {
                return Err(Problem::new("these polynomials lie in another ring"));
            }
            (Some(ring), _) => Some(ring),
            (None, Some(own)) if !own.variables.is_empty() || own.is_open => Some(own),
            (None, Some(field)) => match current()? {
                Some(ring) if ring.holds(&field) => Some(ring),
                _ => {
                    return Err(self.doubt(
                        span.clone(),
                        "these lie in a field".to_owned(),
                        "put their ring into use",
                    ));
                }
            },
            (None, None) => current()?,
        };
        Ideal::in_ring(parts, ring, span)
    }

    /// An ideal in another ring, where that changes no more than the ordering or adds to the ring.
    pub fn moved(&self, ideal: &Rc<Ideal>, ring: &Rc<Ring>, span: &Span) -> Parsed<Option<Value>> {
        let is_alike = |own: &&Rc<Ring>| {
            let has_parameters = own.parameters.is_empty() || own.parameters == ring.parameters;
            ring.is_built_on(own)
                || own.variables == ring.variables
                    && has_parameters
                    && own.constants == ring.constants
                    && own.relations.is_none()
        };
        let Some(own) = ideal.ring.as_ref().filter(is_alike) else { return Ok(None) };
        // Other generators of a local ideal may have other zeros away from the origin.
        let keeps_generators = !own.is_local || ring.is_local || matches!(ideal.parts, Parts::Generators(_));
        let moved =
            || Ideal::in_ring(Parts::Sum(vec![ideal.clone()]), Some(ring.clone()), span).map(Value::Ideal);
        keeps_generators.then(moved).transpose()
    }
}
