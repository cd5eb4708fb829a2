//! What the names of a script stand for.

use std::rc::Rc;

use crate::input::error::{Parsed, Problem, Span};
use crate::input::formula::deeper;
pub use crate::input::formula::{Formula, Ideal, Parts, Ring, Shape};
use crate::input::polynomial::expansion::Budget;

#[derive(Clone)]
pub enum Value {
    Integer(i64),
    Text(Rc<str>),
    /// The ring ZZ, which serves only to make ZZ/p.
    Integers,
    Ring(Rc<Ring>),
    Formula(Rc<Formula>),
    List(Rc<List>),
    Ideal(Rc<Ideal>),
    /// Some generators of an ideal, such as a Groebner basis. Which they are is not known.
    Generators(Rc<Ideal>),
}

pub struct List {
    pub items: Vec<Value>,
    pub form: Form,
    /// Whether the system numbers the items as they stand here.
    pub is_ordered: bool,
    pub depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    List,
    Set,
    /// Its items take its place in any list or call around it.
    Sequence,
    /// Singular's `intvec`.
    Vector,
    /// Its items are its rows.
    Matrix,
}

impl Value {
    pub fn list(form: Form, values: Vec<Self>, budget: &mut Budget) -> Parsed<Self> {
        let (mut items, mut is_ordered) = (Vec::new(), form != Form::Set);
        for value in values {
            match value {
                Self::List(sequence) if sequence.form == Form::Sequence => {
                    budget.spend(sequence.items.len(), 0)?;
                    items.extend_from_slice(&sequence.items);
                    is_ordered &= sequence.is_ordered;
                }
                other => items.push(other),
            }
        }
        let depth =
            deeper(items.iter().map(|item| if let Self::List(list) = item { list.depth } else { 0 }))?;
        Ok(Self::List(Rc::new(List { items, form, is_ordered, depth })))
    }

    /// The items of a list as a sequence. Anything else stays as it is.
    pub fn opened(&self, budget: &mut Budget) -> Parsed<Self> {
        let (items, is_ordered, depth) = match self {
            Self::List(list) => {
                (list.items.clone(), list.is_ordered && list.form != Form::Matrix, list.depth)
            }
            Self::Generators(_) => (vec![self.clone()], false, 1),
            other => return Ok(other.clone()),
        };
        budget.spend(items.len(), 0)?;
        Ok(Self::List(Rc::new(List { items, form: Form::Sequence, is_ordered, depth })))
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::List(_) | Self::Generators(_))
    }

    /// Visits this value and, in their order, all within it.
    pub fn walk<'v>(&'v self, budget: &mut Budget, visit: &mut impl FnMut(&'v Self)) -> Parsed<()> {
        budget.spend(1, 0)?;
        visit(self);
        let Self::List(list) = self else { return Ok(()) };
        list.items.iter().try_for_each(|item| item.walk(budget, visit))
    }

    pub fn formula(&self, span: &Span) -> Parsed<Rc<Formula>> {
        match self {
            Self::Formula(f) => Ok(f.clone()),
            Self::Integer(n) => Formula::new(Shape::Number(n.to_string()), None, span),
            _ => Err(self.unexpected("a polynomial").or_at(span.clone())),
        }
    }

    /// The name that this is, as a string or as a variable.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Text(name) => Some(name),
            Self::Formula(f) => f.name(),
            _ => None,
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Problem {
        let found = match self {
            Self::Integer(_) => "an integer",
            Self::Text(_) => "a string",
            Self::Integers => return Problem::new("the integers are not a field"),
            Self::Ring(_) => "a ring",
            Self::Formula(_) => "a polynomial",
            Self::List(_) | Self::Generators(_) => "a list",
            Self::Ideal(_) => "an ideal",
        };
        Problem::new(format!("expected {wanted}, found {found}"))
    }
}
