//! The values of names, lists, subscripts and ranges.

use std::rc::Rc;

use itertools::Itertools;

use super::grammar::{Expression, Node};
use super::session::{Session, stem};
use super::system::Dialect;
use super::value::{Form, Formula, Parts, Ring, Shape, Value};
use crate::input::MAX_PARAMETERS;
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::polynomial::symbols::is_greek_name;
use crate::input::ring::field::named_field;
use crate::input::ring::names::{name_list, range};

/// Only so many of the latest rings are asked for a name, so that a text with very many takes linear time.
const RINGS_ASKED: usize = 100;
const INEXACT_FIELDS: [&str; 6] = ["RR", "CC", "RDF", "CDF", "QQbar", "AA"];

impl Session<'_> {
    pub fn evaluate(&mut self, expression: &Expression) -> Parsed<Value> {
        let span = &expression.span;
        self.budget.spend(1, 0)?;
        self.value(&expression.node, span).map_err(|problem| problem.or_at(span.clone()))
    }

    pub fn evaluate_all<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e Expression<'e>>,
    ) -> Parsed<Vec<Value>> {
        all.into_iter().map(|expression| self.evaluate(expression)).collect()
    }

    fn value(&mut self, node: &Node, span: &Span) -> Parsed<Value> {
        match node {
            Node::Number(digits) => self.literal(digits, span),
            Node::Name(name) => self.named(name, span),
            Node::Text(text) => Ok(Value::Text((*text).into())),
            Node::Group(inner) => self.evaluate(inner),
            Node::List(bracket, items) => self.listed(bracket, items, span),
            Node::Call(function, arguments) => self.call(function, arguments, span),
            Node::Index(base, indices) => self.index(base, indices, span),
            Node::Member(base, member) => match (self.evaluate(base)?, *member, member.parse()) {
                (Value::Ideal(ideal), "_*", _) => Ok(Value::Generators(ideal)),
                (Value::Ring(ring), "_*", _) => self.variables(&ring, span),
                (ring @ Value::Ring(_), _, Ok(k)) => self.item(&ring, k, span),
                (other, ..) => self.offer(None, &other).and(Err(not_understood(&format!(".{member}")))),
            },
            Node::Sum(summands) => self.sum(summands, span),
            Node::Product(factors) => self.product(factors, span),
            Node::Power(base, exponent) => self.power(base, exponent, span),
            Node::Binary(sign, left, right) => self.binary(sign, left, right, span),
        }
    }

    fn literal(&mut self, digits: &str, span: &Span) -> Parsed<Value> {
        if let Ok(n) = digits.parse() {
            return Ok(Value::Integer(n));
        } else if digits.contains(|c: char| c.is_alphabetic() && !"eE".contains(c)) {
            let kind = if digits.contains(['f', 'j', 'J']) { "floating-point number" } else { "number" };
            let message = format!("in {}, {} is one {kind}", self.system.name, quoted(digits));
            return Err(self.doubt(span.clone(), message, "write numbers in decimal, and products with `*`"));
        }
        Formula::new(Shape::Number(digits.to_lowercase().replace("e+", "e")), None, span).map(Value::Formula)
    }

    fn listed(&mut self, bracket: &str, written: &[Expression], span: &Span) -> Parsed<Value> {
        use Dialect::*;
        let mut items = self.evaluate_all(written)?;
        // Magma's `[P | f, g]`.
        if let ([Value::Ring(ring), elements @ ..], Magma) = (&items[..], self.system.dialect) {
            items = self
                .flat(elements)?
                .iter()
                .map(|f| super::functions::element(ring, f, span))
                .collect::<Parsed<_>>()?;
        }
        match (self.system.dialect, bracket) {
            (Singular | Maple, "(") => self.list(Form::Sequence, items),
            (Singular, _) => Err(not_understood(bracket)),
            (Julia, ";") => self.joined(&items),
            (Macaulay2 | Mathematica, _) | (_, "(" | "[") => self.list(Form::List, items),
            _ => self.list(Form::Set, items),
        }
    }

    /// The list of the items of these lists, where any other value is an item itself.
    pub fn joined(&mut self, values: &[Value]) -> Parsed<Value> {
        let opened = values.iter().map(|value| value.opened(&mut self.budget)).collect::<Parsed<_>>()?;
        self.list(Form::List, opened)
    }

    fn binary(&mut self, sign: &str, left: &Expression, right: &Expression, span: &Span) -> Parsed<Value> {
        use Dialect::*;
        let dialect = self.system.dialect;
        match (dialect, sign, &left.node) {
            (_, "_", Node::Name(stem)) if self.is_stem(stem) => {
                return self.subscript(left, std::slice::from_ref(right), span);
            }
            (Mathematica, "==", Node::Binary("==", ..)) => return self.chain(left, right, span),
            // The right side of these may never be run.
            (_, "->" | ":=", _) | (Julia, "&&", _) => return Err(not_understood(sign)),
            _ => {}
        }
        let operands = [self.evaluate(left)?, self.evaluate(right)?];
        match (dialect, sign, &operands) {
            (Mathematica, "&&", _) => self.list(Form::Set, operands.into()),
            (Magma, "cat", _) if operands.iter().all(Value::is_list) => self.joined(&operands),
            (Magma, "meet", _) => self.combine(Parts::Intersection, &operands, span),
            (Macaulay2, "_", [base, Value::Integer(k)])
            | (Macaulay2, "#", [base @ Value::List(_), Value::Integer(k)]) => self.item(base, *k, span),
            (Sympy | Singular, "==", _) => {
                let message = format!("in {}, `==` compares at once and makes no equation", self.system.name);
                Err(self.doubt(span.clone(), message, "write the difference of the sides"))
            }
            (Mathematica, "==", [list, Value::Integer(0)]) if list.is_list() => Ok(list.clone()),
            (Maple | Magma, "=", [a, b]) | (Mathematica | Sage | Maple, "==", [a, b]) => equation(a, b, span),
            (Julia, ":", [Value::Integer(first), Value::Integer(last)])
            | (
                Singular | Macaulay2 | Cocoa | Magma | Sage,
                "..",
                [Value::Integer(first), Value::Integer(last)],
            ) => self.range(*first, *last),
            (Macaulay2, "..", [first, last]) => self.name_range(first, last, span),
            // OSCAR's names: "x" => 1:3.
            (Julia, "=>", [Value::Text(stem), indices @ Value::List(list)]) if list.depth == 1 => {
                let names = subscripted(stem.trim_end_matches('#'), std::slice::from_ref(indices))?;
                self.list(Form::List, names.into_iter().map(|name| Value::Text(name.into())).collect())
            }
            _ => Err(not_understood(sign)),
        }
    }

    /// Mathematica's `a == b == c`, which is `a == b` and `b == c`.
    fn chain(&mut self, mut left: &Expression, last: &Expression, span: &Span) -> Parsed<Value> {
        let mut sides = vec![self.evaluate(last)?];
        while let Node::Binary("==", rest, side) = &left.node {
            sides.push(self.evaluate(side)?);
            left = rest;
        }
        sides.push(self.evaluate(left)?);
        let equations =
            sides.iter().rev().tuple_windows().map(|(a, b)| equation(a, b, span)).collect::<Parsed<_>>()?;
        self.list(Form::Set, equations)
    }

    fn range(&mut self, first: i64, last: i64) -> Parsed<Value> {
        self.budget.spend(first.abs_diff(last).min(u32::MAX.into()) as usize, 0)?;
        let ascending = (first..=last).map(Value::Integer);
        match self.system.dialect {
            Dialect::Singular if last < first => {
                self.list(Form::Vector, (last..=first).rev().map(Value::Integer).collect())
            }
            Dialect::Singular => self.list(Form::Vector, ascending.collect()),
            Dialect::Magma | Dialect::Sage => self.list(Form::Sequence, ascending.collect()),
            _ => self.list(Form::List, ascending.collect()),
        }
    }

    /// Macaulay2's `x_1..x_5` or `a..d`. Between variables of a ring, the range runs through that ring.
    fn name_range(&mut self, first: &Value, last: &Value, span: &Span) -> Parsed<Value> {
        let expected = || Problem::new("expected a range such as `x_1..x_5` or `a..d`");
        let ends = first.name().zip(last.name()).ok_or_else(expected)?;
        let names = names_between(ends.0, ends.1).ok_or_else(expected)?;
        let ring = if let Value::Formula(f) = first { f.ring.as_ref() } else { None };
        if ring.is_some_and(|ring| !ring.variables.windows(names.len()).any(|run| run == names))
            && !self.is_declaring
        {
            return Err(expected());
        }
        self.list(
            Form::List,
            names.iter().map(|name| Value::Formula(Formula::word(name, ring, span))).collect(),
        )
    }

    pub fn named(&mut self, name: &str, span: &Span) -> Parsed<Value> {
        self.refuse_twin(name, span)?;
        // Singular and CoCoA take the names of new variables as they are written.
        let is_literal = self.is_quoted
            || self.is_declaring
                && matches!(
                    (self.system.dialect, self.known(name)),
                    (Dialect::Singular | Dialect::Cocoa, Some(Value::Formula(_)))
                );
        match self.bound(name).filter(|_| !is_literal) {
            Some(Ok(Value::Formula(f))) if f.name() == Some(name) => {
                return Ok(Value::Formula(Formula::word(name, f.ring.as_ref(), span)));
            }
            Some(value) => return value.clone(),
            None => {}
        }
        let word = spelling(name)?;
        let is_constant = self.system.lists(self.system.constants, &word);
        let ring = match name {
            "QQ" | "ℚ" => return Ok(Value::Ring(Ring::field(Default::default(), span))),
            "ZZ" => return Ok(Value::Integers),
            _ if INEXACT_FIELDS.contains(&name) => {
                return named_field("RR")
                    .map(|_| Value::Integers)
                    .map_err(|problem| problem.placed(span.clone()));
            }
            _ if self.is_declaring && !is_constant => None,
            _ => match self.ring_declaring(&word) {
                Some(ring) => Some(ring),
                None if name == "Q" && self.system.is(Dialect::Cocoa) => {
                    return Ok(Value::Ring(Ring::field(Default::default(), span)));
                }
                None => self.ring_of_symbol(&word, is_constant)?,
            },
        };
        self.watched.extend(self.system.reevaluates().then(|| stem(name).to_owned()));
        Ok(Value::Formula(Formula::word(&word, ring.as_ref(), span)))
    }

    /// The ring of a name without a value that is one of its generators. Those who paste leave out `use`.
    fn ring_declaring(&self, word: &str) -> Option<Rc<Ring>> {
        let current = self.current.as_ref().ok().and_then(Option::as_ref);
        let has_one_scope = matches!(self.system.dialect, Dialect::Singular | Dialect::Cocoa)
            && !matches!(self.current, Ok(None));
        let others =
            self.rings[self.lost_rings..].iter().rev().take(if has_one_scope { 0 } else { RINGS_ASKED });
        current.into_iter().chain(others).find(|ring| ring.declares(word)).cloned()
    }

    /// A name that is neither bound nor declared may be a symbol, or a product such as `xy2` in the current ring.
    fn ring_of_symbol(&mut self, word: &str, is_constant: bool) -> Parsed<Option<Rc<Ring>>> {
        if let Some(ring) =
            self.current.clone()?.filter(|_| self.system.is(Dialect::Singular) || self.is_quoted)
        {
            return Ok(Some(ring));
        }
        self.lost.clone().map_or(Ok(()), Err)?;
        // A longer name may be a constant of the library.
        let is_long =
            stem(word).chars().nth(1).is_some_and(char::is_alphabetic) && !is_greek_name(stem(word));
        let is_reserved = match self.system.dialect {
            Dialect::Mathematica => is_long && word.starts_with(char::is_uppercase),
            Dialect::Sympy | Dialect::Sage | Dialect::Julia => is_long && self.rings.is_empty(),
            _ => false,
        };
        if is_constant || is_reserved {
            self.has_doubt = true;
            return Err(Problem::new(format!("in {}, `{word}` is no variable", self.system.name))
                .help("an algebraic number needs its field, and a variable another name or a declaration"));
        }
        Ok(None)
    }

    fn index(&mut self, base: &Expression, written: &[Expression], span: &Span) -> Parsed<Value> {
        let value = match base.node {
            Node::Name(stem) if self.is_stem(stem) => return self.subscript(base, written, span),
            _ => self.evaluate(base)?,
        };
        if let Value::Ring(_) | Value::Integers = value {
            return self.adjoin_written(&value, written, span);
        }
        let written = match (self.system.dialect, written) {
            (Dialect::Mathematica, [Expression { node: Node::List("[", inner), .. }]) => &inner[..],
            (Dialect::Macaulay2, _) => return Err(value.unexpected("a ring")),
            _ => written,
        };
        // Singular picks a term of a polynomial so, where plain text has a subscript.
        self.has_doubt |= matches!(value, Value::Formula(_));
        match self.declaring(false, |session| session.evaluate_all(written))?[..] {
            [Value::Integer(k)] => self.item(&value, k, span),
            _ => Err(Problem::new("expected one whole number as the index")),
        }
    }

    fn is_stem(&self, name: &str) -> bool {
        let is_ring = ["QQ", "ℚ", "ZZ"].contains(&name)
            || INEXACT_FIELDS.contains(&name)
            || name == "Q" && self.system.is(Dialect::Cocoa);
        match self.bound(name) {
            Some(value) => self.is_declaring && value.as_ref().is_ok_and(|value| value.name() == Some(name)),
            None => !is_ring && (self.is_declaring || self.ring_declaring(name).is_none()),
        }
    }

    /// Whether `stem(1)` is a variable, as opposed to the value of a function such as `sqrt(2)`.
    pub fn may_have_subscripts(&self, name: &str) -> bool {
        let is_declared =
            |ring: &Rc<Ring>| ring.variables.iter().chain(&ring.parameters).any(|other| stem(other) == name);
        (self.system.reevaluates() || self.system.is(Dialect::Singular))
            && (self.is_declaring
                || name.chars().count() == 1
                || is_greek_name(name)
                || self.bound(&format!("{name}_1")).is_some()
                || self.current.iter().flatten().any(is_declared))
    }

    /// All `stem_i_j` for some written subscripts, which may be ranges.
    pub fn subscript_names(&mut self, stem: &Expression, written: &[Expression]) -> Parsed<Vec<String>> {
        let written = match written {
            [Expression { node: Node::List("(", several), .. }] if self.system.is(Dialect::Macaulay2) => {
                &several[..]
            }
            [Expression { node: Node::List("{", _), .. }] => return Err(not_understood("_{")),
            _ => written,
        };
        let stems = match &stem.node {
            // Singular's `x(1)(2)`.
            Node::Call(inner, first) => self.subscript_names(inner, first)?,
            Node::Name(name) => self.refuse_twin(name, &stem.span).map(|()| vec![(*name).to_owned()])?,
            _ => return Err(not_understood(&self.text[stem.span.clone()])),
        };
        let indices = self.declaring(false, |session| session.evaluate_all(written))?;
        let names = stems.iter().map(|stem| subscripted(stem.trim_end_matches('_'), &indices)).flatten_ok();
        let names = names.take(MAX_PARAMETERS + 1).collect::<Parsed<Vec<_>>>()?;
        Some(names).filter(|names| names.len() <= MAX_PARAMETERS).ok_or_else(too_many_names)
    }

    /// `x[1]`, or with ranges the sequence of such variables.
    pub fn subscript(&mut self, stem: &Expression, written: &[Expression], span: &Span) -> Parsed<Value> {
        let names = self.subscript_names(stem, written)?;
        self.budget.spend(names.len(), 0)?;
        if let Some(name) = names.iter().find(|name| self.uses.contains_key(&name[..])) {
            let message = format!("in {}, this is not {}", self.system.name, quoted(name));
            return Err(self.doubt(span.clone(), message, "write both in one way, or rename one"));
        }
        names.iter().try_for_each(|name| self.refuse_other_sign(name, &stem.span, span))?;
        let mut all = names.iter().map(|name| self.named(name, span)).collect::<Parsed<Vec<_>>>()?;
        match self.system.dialect {
            _ if all.len() == 1 => Ok(all.remove(0)),
            Dialect::Singular => self.list(Form::Sequence, all),
            _ => self.list(Form::List, all),
        }
    }

    /// An item of a list, a generator of an ideal or a variable of a ring, as this system counts.
    pub fn item(&self, value: &Value, k: i64, span: &Span) -> Parsed<Value> {
        let place = usize::try_from(k.saturating_sub(self.system.first_index)).unwrap_or(usize::MAX);
        let numbers_generators = matches!(self.system.dialect, Dialect::Singular | Dialect::Macaulay2);
        let is_sequence = |form: Form| form == Form::Sequence && self.system.is(Dialect::Singular);
        let item = match value {
            Value::List(list) if list.is_ordered && list.form != Form::Matrix && !is_sequence(list.form) => {
                list.items.get(place).cloned()
            }
            Value::Ring(ring) => {
                ring.generators().get(place).map(|name| Value::Formula(Formula::word(name, Some(ring), span)))
            }
            Value::Ideal(ideal) if numbers_generators && matches!(ideal.parts, Parts::Generators(_)) => {
                ideal.parts.formulas().get(place).cloned().map(Value::Formula)
            }
            Value::Ideal(_) | Value::Generators(_) | Value::List(_) => {
                return Err(Problem::new(format!("only {} knows which item this is", self.system.name)));
            }
            other => return Err(other.unexpected("a list")),
        };
        item.ok_or_else(|| Problem::new(format!("there is no item {k}")))
    }

    pub fn variables(&mut self, ring: &Rc<Ring>, span: &Span) -> Parsed<Value> {
        let variable = |name: &String| Value::Formula(Formula::word(name, Some(ring), span));
        self.list(Form::List, ring.generators().iter().map(variable).collect())
    }
}

pub fn equation(left: &Value, right: &Value, span: &Span) -> Parsed<Value> {
    Formula::equation(left.formula(span)?, right.formula(span)?, span).map(Value::Formula)
}

pub fn not_understood(what: &str) -> Problem {
    Problem::new(format!("{} is not understood here, and the ideal may depend on it", quoted(what)))
}

fn too_many_names() -> Problem {
    Problem::limit("the number of names", MAX_PARAMETERS)
}

/// A name of another system, as this program spells it.
pub fn spelling(name: &str) -> Parsed<String> {
    if name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        || name == "ℚ"
    {
        return Ok(name.to_owned());
    }
    let odd =
        || Problem::new(format!("{} cannot be the name of a variable here", quoted(name))).help("rename it");
    name_list(name, "", 1).ok().and_then(|names| names.into_iter().exactly_one().ok()).ok_or_else(odd)
}

/// All `stem_i_j`, where each index is a number or a list of numbers.
pub fn subscripted(stem: &str, indices: &[Value]) -> Parsed<Vec<String>> {
    let mut names = vec![stem.to_owned()];
    for index in indices {
        let range =
            if let Value::List(range) = index { &range.items[..] } else { std::slice::from_ref(index) };
        if names.len() * range.len() > MAX_PARAMETERS {
            return Err(too_many_names());
        }
        let longer = names.iter().cartesian_product(range).map(|(name, k)| match k {
            Value::Integer(k @ 0..) => Ok(format!("{name}_{k}")),
            _ => Err(not_understood(stem)),
        });
        names = longer.collect::<Parsed<_>>()?;
    }
    if indices.is_empty() { Err(not_understood(stem)) } else { Ok(names) }
}

/// The names from `first` to `last`. In `x_(1,1)..x_(2,3)`, each subscript has its own range.
fn names_between(first: &str, last: &str) -> Option<Vec<String>> {
    let (firsts, lasts): (Vec<_>, Vec<_>) = (first.split('_').collect(), last.split('_').collect());
    if firsts.len() < 3 {
        return range(first, last, MAX_PARAMETERS);
    }
    (firsts.len() == lasts.len() && firsts[0] == lasts[0]).then_some(())?;
    let mut names = vec![firsts[0].to_owned()];
    for (from, to) in firsts.iter().zip(&lasts).skip(1) {
        let longer = names.iter().cartesian_product(from.parse::<u32>().ok()?..=to.parse().ok()?);
        names = longer.take(MAX_PARAMETERS + 1).map(|(name, k)| format!("{name}_{k}")).collect();
    }
    Some(names).filter(|names| (1..=MAX_PARAMETERS).contains(&names.len()))
}
