//! The conditions on the parameters that a solver is called with: the options `null` and `nonnull` of Singular's
//! `grobcov`, and the inequations of Mathematica's `Reduce`.

use std::rc::Rc;

use super::calls::Arguments;
use super::choice::is_same;
use super::evaluate::equation;
use super::grammar::{Expression, Node};
use super::session::Session;
use super::value::{Form, Ideal, Value};
use crate::input::error::{Parsed, Problem, Span};

/// The options of `grobcov` that only say how it computes and writes its answer.
const SETTINGS: &str = "can ext rep comment showhom cgs";

/// One call of a solver.
#[derive(Clone)]
pub struct Restriction {
    subject: Rc<Ideal>,
    /// Ideals in the parameters that vanish, and those that do not.
    pub null: Vec<Rc<Ideal>>,
    pub nonnull: Vec<Rc<Ideal>>,
    pub place: Span,
}

impl Restriction {
    pub fn ideals(&self) -> impl Iterator<Item = &Rc<Ideal>> {
        self.null.iter().chain(&self.nonnull)
    }
}

impl Session<'_> {
    /// Takes note of a call of `grobcov`, unless something in it is not understood.
    pub fn cover(&mut self, written: &[Expression], place: &Span) -> Parsed<bool> {
        let values = match self.arguments(written, place) {
            Ok(Arguments { values, options, .. }) if options.is_empty() => values,
            Err(limit) if limit.is_limit() => return Err(limit),
            _ => return Ok(false),
        };
        let [given @ Value::Ideal(subject), options @ ..] = &values[..] else { return Ok(false) };
        let mut call = Restriction {
            subject: subject.clone(),
            null: Vec::new(),
            nonnull: Vec::new(),
            place: place.clone(),
        };
        for option in options.chunks(2) {
            match option {
                [Value::Text(name), Value::Ideal(ideal)] if &**name == "null" && call.null.is_empty() => {
                    call.null.push(ideal.clone())
                }
                [Value::Text(name), Value::Ideal(ideal)]
                    if &**name == "nonnull" && call.nonnull.is_empty() =>
                {
                    call.nonnull.push(ideal.clone())
                }
                [Value::Text(name), Value::Integer(_)] if self.system.lists(SETTINGS, name) => {}
                _ => return Ok(false),
            }
        }
        let is_option =
            |ideal: &Rc<Ideal>| !is_same(ideal, subject) && call.ideals().any(|own| is_same(own, ideal));
        self.candidates.retain(|candidate| !candidate.ideal.as_ref().is_ok_and(is_option));
        self.offer_given(given, true)?;
        self.restrictions.push(call);
        Ok(true)
    }

    /// The arguments of a solver of Mathematica, and apart from them the inequations that are written in the first.
    pub fn without_inequations<'e, 'a>(
        &mut self,
        written: &'e [Expression<'a>],
        place: &Span,
    ) -> Parsed<(Arguments<'e, 'a>, Vec<Rc<Ideal>>)> {
        let (mut waiting, mut equations, mut sides) =
            (Vec::from_iter(written.first()), Vec::new(), Vec::new());
        while let Some(part) = waiting.pop() {
            match &part.node {
                Node::Binary("&&", left, right) => waiting.extend([&**right, left]),
                Node::List(_, items) => waiting.extend(items.iter().rev()),
                Node::Group(inner) => waiting.push(inner),
                Node::Binary("!=", left, right) => sides.push((left, right, &part.span)),
                _ => equations.push(part),
            }
        }
        if sides.is_empty() {
            return Ok((self.arguments(written, place)?, Vec::new()));
        }
        let mut nonnull = Vec::new();
        for (left, right, place) in sides {
            let difference = equation(&self.evaluate(left)?, &self.evaluate(right)?, place)?;
            nonnull.push(self.ideal(&[difference], place)?);
        }
        let (equations, mut arguments) =
            (self.evaluate_all(equations)?, self.arguments(&written[1..], place)?);
        arguments.values.insert(0, self.list(Form::Set, equations)?);
        Ok((arguments, nonnull))
    }

    pub fn restrict(&mut self, solved: &Value, nonnull: Vec<Rc<Ideal>>, place: &Span) {
        if let Value::Ideal(subject) = solved {
            self.restrictions.push(Restriction {
                subject: subject.clone(),
                null: Vec::new(),
                nonnull,
                place: place.clone(),
            });
        }
    }

    /// The call that restricts the parameters of the chosen ideal, if there is one.
    pub fn restriction_of(&self, chosen: &Rc<Ideal>) -> Parsed<Option<Restriction>> {
        let Some(call) = self.restrictions.iter().find(|call| call.ideals().next().is_some()) else {
            return Ok(None);
        };
        // A later call may not have been understood.
        let is_alone =
            self.restrictions.len() == 1 && self.uses.get("grobcov").is_none_or(|&count| count == 1);
        if is_alone && is_same(&call.subject, chosen) {
            return Ok(Some(call.clone()));
        }
        Err(Problem::at(
            call.place.clone(),
            "it is not clear whether the conditions of this call belong to the family",
        )
        .help("keep just the call that is meant, or give the conditions with --constraints"))
    }
}
