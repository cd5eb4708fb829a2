//! The values of names, subscripts and ranges.

use std::rc::Rc;

use super::equations::difference;
use super::grammar::{Expression, Node};
use super::session::Session;
use super::system::Dialect;
use super::value::{Formula, Ideal, Parts, Ring, Shape, Value};
use crate::input::MAX_PARAMETERS;
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::polynomial::symbols::is_greek_name;
use crate::input::ring::names::{name_list, range};

/// Only so many of the latest rings are asked for a name, so that a text with very many takes linear time.
const RINGS_ASKED: usize = 100;

impl Session<'_> {
    pub fn evaluate(&mut self, expression: &Expression) -> Parsed<Value> {
        let span = &expression.span;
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
            Node::Number(digits) if digits.contains(['f', 'j', 'J']) => {
                let message =
                    format!("in {}, {} is one floating-point number", self.system.name, quoted(digits));
                Err(self.doubt(span.clone(), message, "write the product with `*`"))
            }
            Node::Number(digits) => Ok(match digits.parse() {
                Ok(n) => Value::Integer(n),
                Err(_) => Value::Formula(Formula::new(
                    Shape::Number(digits.to_lowercase().replace("e+", "e")),
                    None,
                    span,
                )?),
            }),
            Node::Name(name) => self.named(name, span),
            Node::Text(text) => Ok(Value::Text((*text).into())),
            Node::Group(inner) => self.evaluate(inner),
            Node::List(items) => self.listed(items, span),
            Node::Call(function, arguments) => self.call(function, arguments, span),
            Node::Index(base, indices) => self.index(base, indices, span),
            Node::Member(base, member) => match member.parse() {
                Ok(k) => self.evaluate(base).and_then(|base| self.item(&base, k, span)),
                Err(_) => Err(not_understood(&format!(".{member}"))),
            },
            Node::Sum(summands) => self.sum(summands, span),
            Node::Product(factors) => self.product(factors, span),
            Node::Power(base, exponent) => self.power(base, exponent, span),
            Node::Binary("==", left, right)
                if self.system.is(Dialect::Mathematica) && matches!(left.node, Node::Binary("==", ..)) =>
            {
                self.chain(left, right, span)
            }
            Node::Binary(sign, left, right) => {
                let operands = [self.evaluate(left)?, self.evaluate(right)?];
                self.binary(sign, operands, span)
            }
        }
    }

    fn listed(&mut self, written: &[Expression], span: &Span) -> Parsed<Value> {
        let (is_maple, mut items) = (self.system.is(Dialect::Maple), Vec::new());
        self.refuse_split_entries(written, span)?;
        for item in written {
            match self.evaluate(item)? {
                Value::List(sequence, _) if is_maple && self.text[item.span.clone()].starts_with("op(") => {
                    self.budget.spend(sequence.len(), 0)?;
                    items.extend_from_slice(&sequence);
                }
                value => items.push(value),
            }
        }
        if is_maple && items.len() > 1 && self.text[span.clone()].starts_with('{') {
            self.unnumber(&items);
        }
        Value::list(items)
    }

    pub fn unnumber(&mut self, items: &[Value]) {
        for item in items {
            if let Value::Formula(f) = item {
                self.unnumbered.insert(Rc::as_ptr(f).addr(), f.clone());
            }
        }
    }

    pub fn is_unnumbered(&self, item: &Value) -> bool {
        matches!(item, Value::Formula(f) if self.unnumbered.contains_key(&Rc::as_ptr(f).addr()))
    }

    fn binary(&mut self, sign: &str, operands: [Value; 2], span: &Span) -> Parsed<Value> {
        let is_julia = self.system.is(Dialect::Julia);
        match (sign, &operands) {
            ("&&", _) => Value::list(operands.into()),
            ("cat", [Value::List(first, _), Value::List(second, _)]) => {
                self.budget.spend(first.len() + second.len(), 0)?;
                Value::list([&first[..], second].concat())
            }
            ("==", _) if self.system.is(Dialect::Sympy) => {
                let message = "in SymPy, `==` compares at once and makes no equation".to_owned();
                Err(self.doubt(span.clone(), message, "write `Eq(a, b)` or `a - b`"))
            }
            ("==", [list @ Value::List(..), Value::Integer(0)]) => Ok(list.clone()),
            ("=" | "==", _) => difference(&operands, span),
            ("meet", _) => self.combine(Parts::Intersection, &operands, span),
            (":", [Value::Ideal(_), _]) => Ok(Value::Ideal(Ideal::unknown(not_understood(sign), span))),
            (".." | ":", [Value::Integer(first), Value::Integer(last)]) if sign == ".." || is_julia => {
                let length = last.saturating_sub(*first).clamp(0, u32::MAX.into());
                self.budget.spend(length as usize, 0)?;
                Value::list((*first..=*last).map(Value::Integer).collect())
            }
            ("..", [first, last]) => {
                let names =
                    first.name().zip(last.name()).and_then(|(first, last)| names_between(first, last));
                let names =
                    names.ok_or_else(|| Problem::new("expected a range such as `x_1..x_5` or `a..d`"))?;
                Value::list(names.iter().map(|name| self.named(name, span)).collect::<Parsed<_>>()?)
            }
            // OSCAR's names: "x" => 1:3.
            ("=>", [Value::Text(stem), indices]) if is_julia => {
                let indices = match indices {
                    Value::List(ranges, 2) => ranges.to_vec(),
                    range => vec![range.clone()],
                };
                let names = subscripted(stem.trim_end_matches('#'), &indices)?;
                Value::list(names.into_iter().map(|name| Value::Text(name.into())).collect())
            }
            _ => Err(not_understood(sign)),
        }
    }

    pub fn named(&mut self, name: &str, span: &Span) -> Parsed<Value> {
        if let Some(value) = self.bound(name).cloned() {
            return value.inspect_err(|problem| {
                self.used_failure = self.used_failure.take().or(Some(problem.clone()))
            });
        }
        if let Some(base) = name.strip_suffix("_*") {
            return match self.named(base, span)? {
                Value::Ideal(ideal) => Ok(Value::Generators(ideal)),
                Value::Ring(ring) => super::functions::variables(&ring, span),
                other => Err(other.unexpected("an ideal or a ring")),
            };
        }
        let word = spelling(name)?;
        let ring = self.ring_declaring(&word);
        if !self.is_declaring && ring.as_ref().is_ok_and(Option::is_none) || name.len() > 1 {
            match name {
                "QQ" | "ℚ" => return Ok(Value::Ring(Ring::field(Default::default(), span))),
                "Q" if self.system.is(Dialect::Cocoa) => {
                    return Ok(Value::Ring(Ring::field(Default::default(), span)));
                }
                "ZZ" => return Ok(Value::Integers),
                "RR" | "CC" | "RDF" | "CDF" | "QQbar" | "AA" => {
                    return crate::input::ring::field::named_field("RR")
                        .map(|_| Value::Integers)
                        .map_err(|problem| problem.placed(span.clone()));
                }
                _ if self.system.lists(self.system.constants, name)
                    && ring.as_ref().is_ok_and(Option::is_none) =>
                {
                    self.has_doubt = true;
                    return Err(Problem::new(format!("in {}, `{name}` is no variable", self.system.name))
                        .help("an algebraic number needs its field, and a variable another name"));
                }
                _ => {}
            }
        }
        // Macaulay2's `R_0` and `I_2`.
        if let Some((stem, Ok(k))) = name.rsplit_once('_').map(|(stem, k)| (stem, k.parse()))
            && let Some(base) = self.bound(stem).filter(|_| self.system.is(Dialect::Macaulay2)).cloned()
        {
            return self.item(&base?, k, span);
        }
        self.lost_symbols.clone().map_or(Ok(()), Err)?;
        self.symbols.insert(name.to_owned());
        let ring = if self.is_declaring { None } else { ring? };
        Ok(Value::Formula(Formula::word(&word, ring.as_ref(), span)))
    }

    /// The ring in which a variable of this name lies now.
    fn ring_declaring(&self, word: &str) -> Parsed<Option<Rc<Ring>>> {
        let current = self.current.clone().transpose()?;
        let others = self.rings.iter().rev().take(if current.is_some() && self.has_one_scope() {
            0
        } else {
            RINGS_ASKED
        });
        Ok(current.iter().chain(others).find(|ring| ring.declares(word)).cloned())
    }

    fn index(&mut self, base: &Expression, indices: &[Expression], span: &Span) -> Parsed<Value> {
        let value = match base.node {
            Node::Name(stem) if self.is_stem(stem) => return self.subscript(stem, indices, span),
            _ => self.evaluate(base)?,
        };
        if let Value::Ring(_) | Value::Integers = value {
            return self.adjoin_written(&value, indices, span);
        }
        let mut indices = self.evaluate_all(indices)?;
        // Mathematica's `L[[1]]`.
        if let ([Value::List(inner, _)], Dialect::Mathematica) = (&indices[..], self.system.dialect) {
            indices = inner.to_vec();
        }
        match indices[..] {
            [Value::Integer(k)] => self.item(&value, k, span),
            _ => Err(Problem::new("expected one whole number as the index")),
        }
    }

    fn is_stem(&self, name: &str) -> bool {
        self.bound(name).is_none() && !["QQ", "ℚ", "ZZ", "RR", "CC", "QQbar", "Q"].contains(&name)
    }

    /// Whether `stem(1)` is a variable, as opposed to the value of a function such as `sqrt(2)`.
    pub fn may_have_subscripts(&self, stem: &str) -> bool {
        let prefix = format!("{stem}_");
        let is_declared = || {
            self.current.iter().flatten().any(|ring| {
                ring.variables.iter().chain(&ring.parameters).any(|name| name.starts_with(&prefix))
            })
        };
        let has_round_ones =
            matches!(self.system.dialect, Dialect::Singular | Dialect::Maple | Dialect::Mathematica);
        has_round_ones
            && (self.is_declaring || stem.chars().count() == 1 || is_greek_name(stem) || is_declared())
    }

    /// `x[1]`, or with ranges the list of such names.
    pub fn subscript(&mut self, stem: &str, indices: &[Expression], span: &Span) -> Parsed<Value> {
        let indices = self.evaluate_all(indices)?;
        self.subscripts(&[stem.to_owned()], &indices, span)
    }

    pub fn subscripts(&mut self, stems: &[String], indices: &[Value], span: &Span) -> Parsed<Value> {
        let mut all = Vec::new();
        for stem in stems {
            for name in subscripted(stem.trim_end_matches('_'), indices)? {
                self.budget.spend(name.len(), 0)?;
                all.push(self.named(&name, span)?);
            }
        }
        let is_one = stems.len() == 1 && indices.iter().all(|index| matches!(index, Value::Integer(_)));
        if is_one { Ok(all.remove(0)) } else { Value::list(all) }
    }

    /// An item of a list, a generator of an ideal or a variable of a ring, as this system counts.
    pub fn item(&self, value: &Value, k: i64, span: &Span) -> Parsed<Value> {
        let place = usize::try_from(k.saturating_sub(self.system.first_index)).unwrap_or(usize::MAX);
        let item = match value {
            // In Maple, a list beside a polynomial may be a sequence, whose items count one by one.
            Value::List(items, depth)
                if items.get(place).is_some_and(|item| self.is_unnumbered(item))
                    || self.system.is(Dialect::Maple)
                        && *depth > 1
                        && !matches!(items.get(place), Some(Value::List(..))) =>
            {
                return Err(Problem::new(format!("only {} knows which item this is", self.system.name)));
            }
            Value::List(items, _) => items.get(place).cloned(),
            Value::Ring(ring) => {
                ring.generators().get(place).map(|name| Value::Formula(Formula::word(name, Some(ring), span)))
            }
            Value::Ideal(ideal) if matches!(ideal.parts, Parts::Generators(_)) => {
                ideal.parts.formulas().get(place).cloned().map(Value::Formula)
            }
            Value::Ideal(_) | Value::Generators(_) => {
                return Err(Problem::new(format!("only {} knows which generator this is", self.system.name)));
            }
            other => return Err(other.unexpected("a list")),
        };
        item.ok_or_else(|| Problem::new(format!("there is no item {k}")))
    }
}

pub fn not_understood(what: &str) -> Problem {
    Problem::new(format!("{} is not understood here, and the ideal may depend on it", quoted(what)))
        .help("scripts are read, not run: paste the generators that the system prints")
}

/// A name of another system, as this program spells it.
pub fn spelling(name: &str) -> Parsed<String> {
    if name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        || name == "ℚ"
    {
        return Ok(name.to_owned());
    }
    match name_list(name, "", 1) {
        Ok(mut names) if names.len() == 1 => Ok(names.remove(0)),
        _ => {
            Err(Problem::new(format!("{} cannot be the name of a variable here", quoted(name)))
                .help("rename it"))
        }
    }
}

/// All `stem_i_j`, where each index is a number or a list of numbers.
fn subscripted(stem: &str, indices: &[Value]) -> Parsed<Vec<String>> {
    let mut names = vec![stem.to_owned()];
    for index in indices {
        let range = if let Value::List(range, _) = index { &range[..] } else { std::slice::from_ref(index) };
        if names.len() * range.len() > MAX_PARAMETERS {
            return Err(Problem::limit("the number of names", MAX_PARAMETERS));
        }
        let longer = names.iter().flat_map(|name| {
            range.iter().map(move |k| match k {
                Value::Integer(k @ 0..) => Ok(format!("{name}_{k}")),
                _ => Err(not_understood(stem)),
            })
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
    let index = |(from, to): (&&str, &&str)| {
        let numbers = (from.parse().ok()?..=to.parse().ok()?).take(MAX_PARAMETERS + 1);
        Value::list(numbers.map(Value::Integer).collect()).ok()
    };
    subscripted(firsts[0], &firsts.iter().zip(&lasts).skip(1).map(index).collect::<Option<Vec<_>>>()?).ok()
}
