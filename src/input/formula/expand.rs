//! Multiplies out formulas.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Formula, Ideal, Parts, Shape};
use crate::algebra::{BaseField, Polynomial, Scalar};
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::ideal::intersection::intersected;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::with_generator;
use crate::input::polynomial::fraction::{Fraction, Fractions, Summands};
use crate::input::ring::names::{Reading, reading};

/// The names in some formulas, each with its first place and whether it is ever raised.
#[derive(Default)]
pub struct Words<'f> {
    pub found: IndexMap<&'f str, (Span, bool)>,
    seen: FxHashSet<usize>,
    /// The formulas that were visited.
    pub cost: usize,
}

impl<'f> Words<'f> {
    pub fn of_ideal(&mut self, ideal: &'f Rc<Ideal>) {
        if self.seen.insert(Rc::as_ptr(ideal).addr()) {
            ideal.parts.ideals().iter().for_each(|part| self.of_ideal(part));
            ideal.parts.formulas().iter().for_each(|f| self.of_formula(f));
        }
    }

    pub fn of_formula(&mut self, f: &'f Rc<Formula>) {
        self.cost += 1;
        if let Shape::Word(word) | Shape::Raised(word, _) = &f.shape {
            self.found.entry(word).or_insert((f.span.clone(), false)).1 |=
                matches!(f.shape, Shape::Raised(..));
        } else if Rc::strong_count(f) == 1 || self.seen.insert(Rc::as_ptr(f).addr()) {
            f.shape.operands().for_each(|operand| self.of_formula(operand));
        }
    }
}

/// A formula in one indeterminate, such as a minimal polynomial.
pub fn one_polynomial(f: &Rc<Formula>, field: &BaseField, budget: &mut Budget) -> Parsed<Polynomial> {
    let mut words = Words::default();
    words.of_formula(f);
    let declared = f.ring.iter().flat_map(|ring| ring.parameters.iter().chain(&ring.variables));
    let is_used =
        |name: &&String| words.found.keys().any(|word| reading(word, std::slice::from_ref(*name)).is_ok());
    let first = words
        .found
        .keys()
        .next()
        .ok_or_else(|| Problem::at(f.span.clone(), "a minimal polynomial cannot be constant"))?;
    // In Singular's short form, `a2` is all that there may be of a.
    let name = declared
        .clone()
        .find(is_used)
        .map_or(first.trim_end_matches(|c: char| f.ring.is_none() && c.is_ascii_digit()), String::as_str);
    Ok(Expander::new(field, (&[name.to_owned()], &[]), true, budget).formula(f)?.numerator)
}

pub struct Expander<'a> {
    ring: Fractions<'a>,
    names: Vec<String>,
    is_singular: bool,
    formulas: FxHashMap<*const Formula, Fraction>,
    readings: FxHashMap<String, Reading>,
}

impl<'a> Expander<'a> {
    pub fn new(
        field: &'a BaseField,
        (variables, parameters): (&[String], &[String]),
        is_singular: bool,
        budget: &'a mut Budget,
    ) -> Self {
        Self {
            ring: Fractions::new(field, variables.len(), parameters.len(), budget),
            names: with_generator(&[variables, parameters].concat(), field),
            is_singular,
            formulas: FxHashMap::default(),
            readings: FxHashMap::default(),
        }
    }

    /// Generators of the ideal, and of those that its ring is a quotient by.
    pub fn with_relations(&mut self, ideal: &Ideal) -> Parsed<Vec<Fraction>> {
        let mut generators = self.ideal(ideal)?;
        if let Some(relations) = ideal.ring.as_ref().and_then(|ring| ring.relations.as_ref()) {
            generators.splice(..0, self.with_relations(relations)?);
        }
        Ok(generators)
    }

    pub fn ideal(&mut self, ideal: &Ideal) -> Parsed<Vec<Fraction>> {
        let generators = self.parts(&ideal.parts).and_then(|generators| {
            let size: usize = generators.iter().map(|f| 1 + f.numerator.terms().len()).sum();
            self.ring.polynomials.budget.spend(1 + size, 0).map(|()| generators)
        });
        generators.map_err(|problem| problem.or_at(ideal.span.clone()))
    }

    fn parts(&mut self, parts: &Parts) -> Parsed<Vec<Fraction>> {
        let one = vec![self.ring.polynomials.constant(Scalar::ONE).into()];
        match parts {
            Parts::Generators(formulas) => formulas
                .iter()
                .map(|f| self.formula(f).and_then(|value| self.ring.keep(&value).map(|()| value)))
                .collect(),
            Parts::Sum(ideals) => ideals.iter().try_fold(Vec::new(), |mut sum, ideal| {
                sum.extend(self.ideal(ideal)?);
                Ok(sum)
            }),
            Parts::Product(ideals) => ideals.iter().try_fold(one, |product, ideal| {
                let factor = self.ideal(ideal)?;
                self.products(&product, &factor)
            }),
            Parts::Power(ideal, exponent) => {
                let factor = self.ideal(ideal)?;
                (0..*exponent).try_fold(one, |power, _| self.products(&power, &factor))
            }
            Parts::Intersection(ideals) => {
                let all = ideals.iter().map(|ideal| self.with_relations(ideal)).collect::<Parsed<_>>()?;
                intersected(all, &mut self.ring)
            }
        }
    }

    /// The products of the generators of two ideals, each once.
    fn products(&mut self, these: &[Fraction], those: &[Fraction]) -> Parsed<Vec<Fraction>> {
        self.ring.polynomials.budget.spend(1 + these.len() * those.len(), 0)?;
        let products = these
            .iter()
            .flat_map(|f| those.iter().map(move |g| (f, g)))
            .map(|(f, g)| self.ring.product(f, g));
        Ok(products.collect::<Parsed<indexmap::IndexSet<_>>>()?.into_iter().collect())
    }

    fn formula(&mut self, f: &Rc<Formula>) -> Parsed<Fraction> {
        if let Some(known) = self.formulas.get(&Rc::as_ptr(f)) {
            self.ring.polynomials.budget.spend(known.numerator.terms().len(), 0)?;
            return Ok(known.clone());
        }
        let value = self.shape(&f.shape, &f.span).map_err(|problem| problem.or_at(f.span.clone()))?;
        if Rc::strong_count(f) > 1 {
            self.formulas.insert(Rc::as_ptr(f), value.clone());
        }
        Ok(value)
    }

    fn shape(&mut self, shape: &Shape, span: &Span) -> Parsed<Fraction> {
        match shape {
            Shape::Number(digits)
                if digits.contains('e') && self.names.iter().any(|name| name.eq_ignore_ascii_case("e")) =>
            {
                Err(Problem::new(format!("{} may be a number or involve the variable e", quoted(digits)))
                    .help("write the product with `*`"))
            }
            Shape::Number(digits) => self.ring.polynomials.number(digits).map(Fraction::from),
            Shape::Word(word) => self.word(word, 1),
            Shape::Raised(word, exponent) => self.word(word, *exponent),
            Shape::Sum(summands) => {
                let mut sum = Summands::default();
                for (negative, f) in summands {
                    let value = self.formula(f)?;
                    self.ring.collect(&mut sum, value, *negative)?;
                }
                self.ring.sum(sum)
            }
            Shape::Product(factors) => self.product(factors, span),
            Shape::Power(f, exponent) => self.formula(f).and_then(|base| self.power(base, *exponent)),
            Shape::Derivative(f, name) => {
                let (value, k) = self.function_of(f, name)?;
                Ok(value.with_numerator(|f| f.derivative(self.ring.polynomials.field, k)))
            }
            Shape::Substitution([f, image], name) => {
                let ((value, k), image) = (self.function_of(f, name)?, self.formula(image)?);
                self.ring.substituted(value, k, &image)
            }
        }
    }

    fn product(&mut self, factors: &[(bool, Rc<Formula>)], span: &Span) -> Parsed<Fraction> {
        let mut product = self.formula(&factors[0].1)?;
        for (divides, f) in &factors[1..] {
            let mut value = self.formula(f)?;
            if *divides {
                // A name has the place of its definition, where nothing is wrong.
                let place = if span.contains(&f.span.start) { &f.span } else { span };
                value = self.ring.inverse(value).map_err(|problem| problem.or_at(place.clone()))?;
            }
            product = self.ring.product(&product, &value)?;
        }
        Ok(product)
    }

    /// The value of `f`, and the number of an indeterminate that is not in its denominator.
    fn function_of(&mut self, f: &Rc<Formula>, name: &str) -> Parsed<(Fraction, usize)> {
        let value = self.formula(f)?;
        let k = self.names[..self.ring.polynomials.n].iter().position(|other| other == name);
        let is_free =
            |k: &usize| value.divisors().flat_map(Polynomial::terms).all(|(t, _)| t.exponents()[*k] == 0);
        let k =
            k.filter(is_free).ok_or_else(|| Problem::new(format!("`{name}` is no variable of the ring")))?;
        Ok((value, k))
    }

    fn power(&mut self, base: Fraction, exponent: i64) -> Parsed<Fraction> {
        let size = u32::try_from(exponent.unsigned_abs())
            .map_err(|_| Problem::limit("the exponent", u32::MAX as usize))?;
        self.ring.signed_power(base, exponent < 0, size as usize)
    }

    /// A name, or a product of names in the short form, whose last factor has the exponent.
    fn word(&mut self, word: &str, exponent: i64) -> Parsed<Fraction> {
        if let Some(k) = self.names.iter().position(|name| name == word) {
            return self.power(self.ring.polynomials.named(k).into(), exponent);
        } else if !self.readings.contains_key(word) {
            self.ring.polynomials.budget.spend(word.len() + self.names.len(), 0)?;
            self.readings.insert(word.to_owned(), reading(word, &self.names)?);
        }
        let factors = self.readings[word].clone();
        if let (true, [_, .., (k, _)]) = (self.is_singular && exponent != 1, &factors[..]) {
            let (others, last) = word.split_at(word.rfind(&self.names[*k]).unwrap_or(0));
            let readings = two_readings(
                &format!("{word}^{exponent}"),
                &format!("({word})^{exponent}"),
                &format!("{others}*{last}^{exponent}"),
            );
            return Err(Problem::new(readings).help(BOTH_READINGS));
        }
        let mut product = Fraction::from(self.ring.polynomials.constant(Scalar::ONE));
        for (place, &(k, own)) in factors.iter().enumerate() {
            let factor = self.ring.power(self.ring.polynomials.named(k).into(), own.unwrap_or(1))?;
            let is_raised = place + 1 == factors.len() && exponent != 1;
            if own.is_some() && !self.is_singular && is_raised {
                return Err(Problem::new(format!("unknown name {}", quoted(word)))
                    .nearest(word, self.names.iter().map(String::as_str)));
            }
            let factor = if is_raised { self.power(factor, exponent)? } else { factor };
            product = self.ring.product(&product, &factor)?;
        }
        Ok(product)
    }
}

pub const BOTH_READINGS: &str = "write the one that you mean";

pub fn two_readings(written: &str, read: &str, meant: &str) -> String {
    format!(
        "Singular reads {} as {}, but its author may have meant {}",
        quoted(written),
        quoted(read),
        quoted(meant)
    )
}
