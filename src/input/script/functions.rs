//! The functions that are evaluated. Each system has its own names for them.

use std::rc::Rc;

use super::calls::{Arguments, HARMLESS};
use super::evaluate::equation;
use super::rings::names_in;
use super::session::Session;
use super::singular::BOUNDS;
use super::system::Dialect;
use super::value::{self, Form, Formula, Parts, Ring, Shape, Value};
use crate::algebra::Field as _;
use crate::input::error::{Parsed, Problem, Span};
use crate::input::formula::expand::Words;
use crate::sorting::Sorted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Ideal,
    /// The ideal of the leading terms.
    MonomialIdeal,
    /// The same ideal, with other generators.
    Same,
    /// Some generators of an ideal, or the variables of a ring.
    Generators,
    /// Sage's pair of a ring and its variables.
    RingAndVariables,
    /// A Groebner basis of an ideal or a list.
    Basis,
    Intersection,
    /// An ideal in another ring with the same names.
    Move,
    /// The same, for a name that the other ring has.
    Fetch,
    Substitution,
    /// A solver, which is given equations, their unknowns and perhaps a characteristic.
    Solve,
    /// One whose unknowns are those of a term ordering.
    Ordered,
    /// An ideal with the options of a solver.
    Constructor,
    /// The partial derivatives.
    Jacobian,
    /// A power of the ideal of the origin.
    MaximalIdeal,
    Derivative,
    Fraction,
    Difference,
    /// Its one argument, in another form.
    Expand,
    /// The same, if that is a number.
    Number,
    /// The entries of a map between free modules.
    LastArgument,
    /// The list of its arguments.
    List,
    /// The items of one list.
    Items,
    /// The same as a sequence.
    Operands,
    /// The items of several lists.
    Join,
    Flatten,
    /// A list as one of elements of a ring.
    Promoted,
    Matrix,
    /// The rows of a matrix.
    Rows,
    Variable,
    Subscript,
    Symbols,
    Use,
    PolynomialRing,
    LocalRing,
    Rationals,
    FiniteField,
    Residues,
    NumberField,
    /// A quotient ring as a field.
    Field,
    Fractions,
    RationalFunctions,
    Quotient,
}

/// The value of a call, or `None` if the function is not understood with these arguments.
pub type Understood = Parsed<Option<Value>>;

impl Session<'_> {
    pub fn function(&mut self, function: Function, name: &str, arguments: &Arguments) -> Understood {
        use Function::*;
        let (span, values) = (&arguments.span, &arguments.values[..]);
        match function {
            PolynomialRing | LocalRing | Rationals | FiniteField | Residues | NumberField | Field
            | Fractions | RationalFunctions | Quotient => self.ring(function, arguments),
            Solve | Ordered | Constructor if !values.is_empty() => self.equations(function, arguments),
            _ if !arguments.options.iter().all(|(option, _)| self.system.lists(HARMLESS, option)) => Ok(None),
            Ideal | MonomialIdeal | Same | Generators | Basis | Intersection | Move | MaximalIdeal => {
                self.ideal_function(function, values, span)
            }
            List | Items | Operands | Join | Flatten | Promoted | Matrix | Rows | LastArgument
            | RingAndVariables => self.list_function(function, values, span),
            Derivative | Jacobian => self.derivatives(function, values, span),
            Symbols => self.symbols(name, arguments),
            _ => self.element_function(function, values, span),
        }
    }

    fn ideal_function(&mut self, function: Function, values: &[Value], span: &Span) -> Understood {
        use Function::*;
        if matches!(function, Same | Intersection) {
            let mut bounds = BOUNDS.iter().filter_map(|name| self.bound(name));
            bounds.try_for_each(|bound| bound.clone().map(drop))?;
        }
        Ok(Some(match (function, values) {
            (Ideal, _) => Value::Ideal(self.ideal(values, span)?),
            (MonomialIdeal, _) => {
                let ideal = self.ideal(values, span)?;
                let is_plain = |ring: &Rc<Ring>| ring.relations.is_none() && ring.parameters.is_empty();
                if !ideal.is_monomial || !ideal.ring.iter().all(is_plain) {
                    let message = "`monomialIdeal` takes leading terms, and is understood only of monomials";
                    return Err(Problem::new(message).help("write `ideal`"));
                }
                Value::Ideal(ideal)
            }
            (Same, [Value::Ideal(ideal)]) => {
                Value::Ideal(value::Ideal::new(Parts::Sum(vec![ideal.clone()]), span)?)
            }
            (Generators | Basis, [Value::Ideal(ideal) | Value::Generators(ideal)]) => {
                Value::Generators(ideal.clone())
            }
            // Several rows generate a module.
            (Generators | Basis, [Value::List(list)]) if list.depth == 1 || list.items.len() == 1 => {
                Value::Generators(self.ideal(values, span)?)
            }
            (Generators, [Value::Ring(ring)]) if self.text[span.clone()].starts_with("vars") => {
                let row = self.variables(ring, span)?;
                self.list(Form::Matrix, vec![row])?
            }
            (Generators, [Value::Ring(ring)]) => self.variables(ring, span)?,
            (Intersection, [Value::List(ideals)]) if !ideals.items.is_empty() => {
                self.combine(Parts::Intersection, &ideals.items, span)?
            }
            (Intersection, [_, ..]) => self.combine(Parts::Intersection, values, span)?,
            (Move, [Value::Ideal(ideal), Value::Ring(ring)]) => return self.moved(ideal, ring, span),
            (MaximalIdeal, &[Value::Integer(power @ 0..=0xffff)]) => {
                let Some(ring) = self.current.clone()? else { return Ok(None) };
                let origin =
                    self.variables(&ring, span).and_then(|variables| self.ideal(&[variables], span))?;
                let raised = value::Ideal::new(Parts::Power(origin.clone(), power as usize), span)?;
                Value::Ideal(if power == 1 { origin } else { raised })
            }
            _ => return Ok(None),
        }))
    }

    fn list_function(&mut self, function: Function, values: &[Value], span: &Span) -> Understood {
        use Function::*;
        let is_macaulay2 = self.system.is(Dialect::Macaulay2);
        let list = match (function, values) {
            (List, _) => self.list(Form::List, values.to_vec()),
            (Items | Flatten | Matrix, [generators @ Value::Generators(_)]) => Ok(generators.clone()),
            (Items, [Value::List(list)]) if list.form != Form::Matrix => self.joined(values),
            (Operands, [list]) if list.is_list() => list.opened(&mut self.budget),
            (Join, _) if self.system.is(Dialect::Julia) || values.iter().all(Value::is_list) => {
                self.joined(values)
            }
            // Macaulay2 opens one level of a list, and turns a matrix into one row.
            (Flatten, [Value::List(list)]) if is_macaulay2 && list.form == Form::List => {
                self.joined(&list.items)
            }
            (Flatten, [Value::List(list)]) => {
                let is_row = |item: &Value| matches!(item, Value::List(row) if row.is_ordered);
                let has_rows = list.items.iter().all(|item| !item.is_list() || is_row(item));
                let is_ordered = !is_macaulay2 && list.is_ordered && list.depth <= 2 && has_rows;
                self.flat(values)
                    .and_then(|items| self.list(if is_ordered { Form::List } else { Form::Set }, items))
            }
            (Matrix, [Value::List(rows)]) if rows.items.iter().all(Value::is_list) => {
                self.list(Form::Matrix, rows.items.clone())
            }
            (Rows, [Value::List(rows)]) if rows.form == Form::Matrix => {
                self.list(Form::List, rows.items.clone())
            }
            (Rows, [Value::Generators(_)]) => self.list(Form::List, values.to_vec()),
            (Promoted | LastArgument, [Value::Ring(ring), Value::List(list)])
                if list.depth == 1 || list.items.len() == 1 =>
            {
                let elements =
                    self.flat(&values[1..])?.iter().map(|f| element(ring, f, span)).collect::<Parsed<_>>()?;
                self.list(if function == Promoted { Form::List } else { Form::Set }, elements)
            }
            (RingAndVariables, [ring @ Value::Ring(own)]) => {
                self.variables(own, span).and_then(|all| self.list(Form::List, vec![ring.clone(), all]))
            }
            _ => return Ok(None),
        };
        list.map(Some)
    }

    fn element_function(&mut self, function: Function, values: &[Value], span: &Span) -> Understood {
        use Function::*;
        Ok(Some(match (function, values) {
            (Substitution, [subject, pairs @ ..]) => return self.substituted(subject, pairs, span),
            (Fraction, [a, b]) => quotient(a, b, span)?,
            (Difference, [a, b]) => equation(a, b, span)?,
            (Number, [value]) => return self.number(value, span),
            (Expand, [list @ Value::List(_)]) if self.system.reevaluates() => list.clone(),
            (Expand, [value @ (Value::Integer(_) | Value::Formula(_))]) => {
                Value::Formula(value.formula(span)?)
            }
            (Variable, [ring @ Value::Ring(_)]) => self.item(ring, self.system.first_index, span)?,
            (Variable, [ring @ Value::Ring(_), Value::Integer(k)]) => self.item(ring, *k, span)?,
            (Variable, &[Value::Integer(k)]) => {
                return self.current.clone()?.map(|ring| self.item(&Value::Ring(ring), k, span)).transpose();
            }
            (Subscript, [stem, indices @ ..]) if indices.iter().all(|k| matches!(k, Value::Integer(_))) => {
                let Some(stem) = stem.name() else { return Ok(None) };
                self.named(&super::evaluate::subscripted(stem, indices)?[0], span)?
            }
            (Use, [Value::Ring(ring)]) => {
                self.enter(ring);
                Value::Text("".into())
            }
            _ => return Ok(None),
        }))
    }

    /// A value as a number, if that keeps it: Singular drops the variables, and SymPy the fraction.
    pub fn number(&self, value: &Value, span: &Span) -> Understood {
        let (f, mut words) = (value.formula(span)?, Words::default());
        words.of_formula(&f);
        let is_coefficient = |word: &&str| {
            f.ring
                .as_ref()
                .is_some_and(|ring| ring.declares(word) && !ring.variables.iter().any(|x| x == word))
        };
        let is_whole = matches!(f.shape, Shape::Number(_)) && !f.has_decimal;
        let is_number =
            is_whole || self.system.is(Dialect::Singular) && words.found.keys().all(is_coefficient);
        Ok(is_number.then(|| Value::Formula(f.clone())))
    }

    /// SymPy's `symbols('x y')`. Its `Symbol` makes one name of the whole string, and `var` assigns too.
    fn symbols(&mut self, function: &str, Arguments { values, options, span }: &Arguments) -> Understood {
        let [Value::Text(written)] = &values[..] else { return Ok(None) };
        let names = names_in(written)?;
        let assumed = options.iter().map(|(name, value)| [name, &self.text[value.span.clone()]].concat());
        let assumed = String::from_iter(assumed.ordered());
        names.iter().try_for_each(|name| self.assume(name, &assumed))?;
        if function == "var" {
            names.iter().try_for_each(|name| self.bind_symbol(name))?;
        }
        let mut symbols =
            Vec::from_iter(names.iter().map(|name| Value::Formula(Formula::word(name, None, span))));
        match symbols.len() {
            1 if !written.contains([':', ',']) => Ok(symbols.pop()),
            _ if function == "Symbol" => Ok(None),
            _ => self.list(Form::List, symbols).map(Some),
        }
    }

    /// To SymPy, symbols with one name and other assumptions are not the same.
    pub fn assume(&mut self, name: &str, assumed: &str) -> Parsed<()> {
        if *self.assumptions.entry(name.to_owned()).or_insert_with(|| assumed.to_owned()) == assumed {
            return Ok(());
        }
        let message =
            format!("this `{name}` has other assumptions than the one above, and so is another symbol");
        Err(self.doubt(self.statement.clone(), message, "declare it once"))
    }

    fn derivatives(&mut self, function: Function, values: &[Value], span: &Span) -> Understood {
        let is_macaulay2 = self.system.is(Dialect::Macaulay2);
        let (subject, variables) = match (function, values) {
            (Function::Derivative, [x, f]) if is_macaulay2 => (f, Some(x)),
            (Function::Derivative, [f, x]) => (f, Some(x)),
            (Function::Jacobian, [f]) => (f, None),
            _ => return Ok(None),
        };
        let is_matrix = is_macaulay2 && variables.is_none();
        let (polynomials, ring) = match subject {
            Value::Formula(f) => (vec![subject.clone()], f.ring.clone()),
            Value::Ideal(ideal) if is_matrix && !ideal.parts.formulas().is_empty() => {
                (ideal.parts.formulas().iter().cloned().map(Value::Formula).collect(), ideal.ring.clone())
            }
            Value::List(rows) if is_matrix && rows.form == Form::Matrix && rows.items.len() == 1 => {
                (self.flat(values)?, self.ideal(values, span)?.ring.clone())
            }
            _ => return Ok(None),
        };
        let ring = if ring.is_some() { ring } else { self.current.clone()? };
        let by = match (variables, &ring) {
            (Some(Value::List(row)), _)
                if is_macaulay2 && row.form == Form::Matrix && row.items.len() == 1 =>
            {
                self.flat(&row.items)?
            }
            (Some(x), _) => vec![x.clone()],
            (None, Some(ring)) => self.variables(ring, span).and_then(|all| self.flat(&[all]))?,
            (None, None) => return Ok(None),
        };
        self.budget.spend(by.len() * polynomials.len(), 0)?;
        let mut rows = Vec::new();
        for x in &by {
            let row =
                polynomials.iter().map(|f| derivative(f, x, ring.as_ref(), span)).collect::<Parsed<_>>()?;
            rows.push(self.list(if is_matrix { Form::List } else { Form::Sequence }, row)?);
        }
        match variables {
            None if is_matrix => self.list(Form::Matrix, rows),
            None => self.list(Form::List, rows).and_then(|all| self.ideal(&[all], span)).map(Value::Ideal),
            Some(Value::List(_)) => {
                self.list(Form::List, rows).and_then(|row| self.list(Form::Matrix, vec![row]))
            }
            Some(x) => derivative(subject, x, ring.as_ref(), span),
        }
        .map(Some)
    }
}

/// In a quotient ring, a derivative depends on the representative that the system has chosen.
fn derivative(f: &Value, x: &Value, ring: Option<&Rc<Ring>>, span: &Span) -> Parsed<Value> {
    let x = x.formula(span)?;
    let f = Formula::new(Shape::Sum(vec![(false, f.formula(span)?)]), x.ring.clone(), span)?;
    let is_free = ring.into_iter().chain(&f.ring).all(|ring| ring.relations.is_none());
    let is_variable = |x: &&str| is_free && ring.is_none_or(|ring| ring.variables.iter().any(|own| own == x));
    let name = x.name().filter(is_variable);
    let name =
        name.ok_or_else(|| Problem::new("expected a derivative by a variable of a polynomial ring"))?;
    Formula::new(Shape::Derivative(f, name.to_owned()), ring.cloned(), span).map(Value::Formula)
}

/// `K(f)`. A rational number may go on into any ring.
pub fn element(ring: &Rc<Ring>, f: &Value, span: &Span) -> Parsed<Value> {
    let ring = Some(ring.clone())
        .filter(|ring| !ring.generators().is_empty() || ring.constants.characteristic() > 0);
    Formula::new(Shape::Sum(vec![(false, f.formula(span)?)]), ring, span).map(Value::Formula)
}

pub fn quotient(a: &Value, b: &Value, span: &Span) -> Parsed<Value> {
    Formula::new(Shape::Product(vec![(false, a.formula(span)?), (true, b.formula(span)?)]), None, span)
        .map(Value::Formula)
}
