//! Fields of rational functions, such as QQ(s, t) and GF(2)(t).
//!
//! The operations of a [`Ring`](super::Ring) cannot fail, but these take long, and an exponent of a parameter can outgrow
//! a term. They keep the limits of the nearest [`BaseField::guarded`] and unwind to it, which gives the error.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::scalar::Large;
use super::{BaseField, Field, Polynomial, Scalar, Term};
use crate::limits::ambient::or_unwind;

/// The constants and the names of the parameters.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Functions {
    pub constants: BaseField,
    pub parameters: Vec<String>,
}

/// A quotient of coprime polynomials over the constants. The denominator is monic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct RationalFunction {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
}

impl Functions {
    /// A constant too, as a quotient.
    pub fn parts<'a>(&self, a: &'a Scalar) -> Cow<'a, RationalFunction> {
        if let Some(f) = a.function() {
            return Cow::Borrowed(f);
        }
        let [numerator, denominator] =
            [a.clone(), Scalar::ONE].map(|c| Polynomial::constant(self.parameters.len(), c));
        Cow::Owned(RationalFunction { numerator, denominator })
    }

    /// The quotient of coprime polynomials.
    fn coprime(&self, mut numerator: Polynomial, mut denominator: Polynomial) -> Scalar {
        let (field, leading) = (&self.constants, &denominator.terms()[0].1);
        if !leading.is_one() {
            let inverse = field.inverse(leading).expect("no coefficient is zero");
            (numerator, denominator) = (numerator.scale(field, &inverse), denominator.scale(field, &inverse));
        }
        match numerator.as_constant() {
            Some(c) if c.is_zero() || denominator.degree() == Some(0) => c.clone(),
            _ => Large::Function(RationalFunction { numerator, denominator }).into(),
        }
    }

    fn times(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        or_unwind(|limits| f.times(&self.constants, g, limits))
    }

    /// The gcd, and the two quotients by it.
    fn cancelled(&self, f: &Polynomial, g: &Polynomial) -> [Polynomial; 3] {
        let field = &self.constants;
        let common = or_unwind(|limits| f.gcd(field, g, limits));
        let over = |f: &Polynomial| match common.degree() {
            Some(0) => f.clone(),
            _ => or_unwind(|limits| f.over(field, &common, limits)),
        };
        let (f, g) = (over(f), over(g));
        [common, f, g]
    }

    /// The denominator is not zero.
    pub fn quotient(&self, numerator: &Polynomial, denominator: &Polynomial) -> Scalar {
        let [_, numerator, denominator] = self.cancelled(numerator, denominator);
        self.coprime(numerator, denominator)
    }

    pub fn sum(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if a.is_zero() || b.is_zero() {
            return if a.is_zero() { b } else { a }.clone();
        }
        // Only a common factor of the denominators can cancel.
        let (f, g) = (self.parts(a), self.parts(b));
        let [shared, left, right] = self.cancelled(&f.denominator, &g.denominator);
        let sum = self.times(&f.numerator, &right).add(&self.constants, &self.times(&g.numerator, &left));
        let [_, numerator, shared] = self.cancelled(&sum, &shared);
        self.coprime(numerator, self.times(&self.times(&left, &right), &shared))
    }

    pub fn product(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if a.is_one() || b.is_one() {
            return if a.is_one() { b } else { a }.clone();
        }
        let (f, g) = (self.parts(a), self.parts(b));
        let [_, a, d] = self.cancelled(&f.numerator, &g.denominator);
        let [_, c, b] = self.cancelled(&g.numerator, &f.denominator);
        self.coprime(self.times(&a, &c), self.times(&b, &d))
    }

    pub fn negative(&self, f: &RationalFunction) -> Scalar {
        self.coprime(f.numerator.neg(&self.constants), f.denominator.clone())
    }

    pub fn inverse(&self, f: &RationalFunction) -> Scalar {
        self.coprime(f.denominator.clone(), f.numerator.clone())
    }

    /// `t^2 - 1` or `(t + 2)/(2*s)`. As a `coefficient`, a sum has brackets.
    pub fn show(&self, f: &RationalFunction, coefficient: bool) -> String {
        let spelt = |g: &Polynomial, is_bare: fn(&Term, &Scalar) -> bool| match g.terms() {
            [(t, c)] if is_bare(t, c) => g.show(&self.constants, &self.parameters),
            _ => format!("({})", g.show(&self.constants, &self.parameters)),
        };
        if f.denominator.degree() == Some(0) {
            return match coefficient {
                true => spelt(&f.numerator, |_, _| true),
                false => f.numerator.show(&self.constants, &self.parameters),
            };
        }
        let mut scale = Scalar::ONE;
        if self.constants == BaseField::QQ {
            let coefficients = f.numerator.terms().iter().chain(f.denominator.terms()).map(|(_, c)| c);
            scale = Scalar::from_integer(Scalar::over_common_denominator(coefficients).1);
        }
        let [numerator, denominator] =
            [&f.numerator, &f.denominator].map(|g| g.scale(&self.constants, &scale));
        let denominator = spelt(&denominator, |t, c| c.is_one() && t.support().count() == 1);
        format!("{}/{denominator}", spelt(&numerator, |_, _| true))
    }
}

impl BaseField {
    /// The names of the parameters of a field of rational functions; none for any other field.
    pub fn parameters(&self) -> &[String] {
        self.functions().map_or(&[], |functions| &functions.parameters)
    }

    /// This field without its parameters.
    pub fn constants(&self) -> &Self {
        self.functions().map_or(self, |functions| &functions.constants)
    }

    /// The quotient of two polynomials in the [parameters](Self::parameters) over the [constants](Self::constants),
    /// unless the denominator is zero.
    pub fn fraction(&self, numerator: &Polynomial, denominator: &Polynomial) -> Option<Scalar> {
        match self.functions() {
            Some(functions) => (!denominator.is_zero()).then(|| functions.quotient(numerator, denominator)),
            None => self.div(numerator.as_constant()?, denominator.as_constant()?),
        }
    }

    /// The constant that a rational function takes at a point, unless it has a pole there.
    pub(crate) fn value_at(&self, c: &Scalar, point: &[Scalar]) -> Option<Scalar> {
        let (Some(f), constants) = (c.function(), self.constants()) else { return Some(c.clone()) };
        constants.div(&f.numerator.evaluate(constants, point), &f.denominator.evaluate(constants, point))
    }

    /// Whether every algebraic extension is separable. That fails only for rational functions over a finite field.
    pub fn is_perfect(&self) -> bool {
        self.characteristic() == 0 || self.parameters().is_empty()
    }

    /// The c_a with c = sum of t^a c_a^p, for the terms t^a with exponents below the characteristic p. These terms are
    /// a basis of an imperfect field over its p-th powers.
    pub(crate) fn frobenius_coordinates(&self, c: &Scalar) -> Vec<(Term, Scalar)> {
        let functions = self.functions().expect("the field is imperfect");
        let (constants, f, p) = (&functions.constants, functions.parts(c), self.characteristic() as u16);
        let over_power =
            (1..p).fold(f.numerator.clone(), |product, _| functions.times(&product, &f.denominator));
        let mut roots = BTreeMap::<Term, Vec<_>>::new();
        for (t, c) in over_power.terms() {
            let [rest, root] = [u16::rem_euclid, u16::div_euclid]
                .map(|part| Term::new(t.exponents().iter().map(|&e| part(e, p))));
            roots.entry(rest).or_default().push((root, constants.frobenius_root(c)));
        }
        let coordinate =
            |terms| functions.quotient(&Polynomial::from_terms(constants, terms), &f.denominator);
        roots.into_iter().map(|(rest, terms)| (rest, coordinate(terms))).collect()
    }
}

impl Polynomial {
    /// A multiple without denominators, as a polynomial over the constants in the variables and then the parameters.
    pub(super) fn cleared(&self, functions: &Functions) -> Self {
        let parts: Vec<_> = self.terms().iter().map(|(_, c)| functions.parts(c)).collect();
        let one = Self::constant(functions.parameters.len(), Scalar::ONE);
        let common = parts.iter().fold(one, |common, f| {
            functions.times(&common, &functions.cancelled(&common, &f.denominator)[2])
        });
        let cleared = self.terms().iter().zip(&parts).map(|((t, _), f)| {
            let cofactor = or_unwind(|limits| common.over(&functions.constants, &f.denominator, limits));
            (t.clone(), functions.times(&f.numerator, &cofactor))
        });
        Self::flattened(&functions.constants, &cleared.collect::<Vec<_>>())
    }

    /// This polynomial in `n` variables and then the parameters, divided by one in the parameters that is not zero,
    /// as a polynomial over `field`.
    pub(crate) fn over_functions(&self, field: &BaseField, n: usize, denominator: &Self) -> Self {
        let coefficient = |(t, c): (Term, Self)| Some((t, field.fraction(&c, denominator)?));
        Self::from_terms(field, self.nested(field.constants(), n).into_iter().filter_map(coefficient))
    }
}
