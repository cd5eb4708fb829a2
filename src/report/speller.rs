//! How the polynomials of a family are spelt, in every format.

use itertools::Itertools;

use crate::algebra::{BaseField, Nested, Polynomial, Scalar, SparsePolynomial, Term};
use crate::family::{Definition, LocalBasis, Members, Parametric, fixed_value};
use crate::parallel;
use crate::variety::Point;

/// The terms that are worth a thread of their own.
const TERMS_PER_TASK: usize = 4096;

#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    pub field: &'a BaseField,
    pub variables: &'a [String],
    pub parameters: &'a [String],
}

impl<'a> Speller<'a> {
    pub fn new(family: &'a Parametric) -> Self {
        Self { field: &family.field, variables: &family.variables, parameters: &family.parameters }
    }

    pub fn of_border_bases(definition: &'a Definition, parameters: &'a [String]) -> Self {
        Self { field: &definition.field, variables: &definition.variables, parameters }
    }

    /// The indeterminates after the parameters are the variables.
    pub fn powers(self, monomial: &[u32]) -> impl Iterator<Item = (&'a str, usize)> {
        let name = move |k: usize| {
            self.parameters.get(k).unwrap_or_else(|| &self.variables[k - self.parameters.len()])
        };
        SparsePolynomial::powers(monomial).map(move |(place, exponent)| (name(place).as_str(), exponent))
    }

    /// Expanded, with the highest term first.
    pub fn push_polynomial(&self, text: &mut String, f: &SparsePolynomial) {
        self.field.push_sum(text, f.terms().rev().map(|(monomial, c)| (c, self.powers(monomial))));
    }

    pub fn polynomial(&self, f: &SparsePolynomial) -> String {
        self.field.show_sum(f.terms().rev().map(|(monomial, c)| (c, self.powers(monomial))))
    }

    pub fn polynomials<'f>(&self, list: impl IntoIterator<Item = &'f SparsePolynomial>) -> Vec<String> {
        let list = Vec::from_iter(list);
        let share = TERMS_PER_TASK.saturating_mul(list.len())
            / (1 + list.iter().map(|f| f.term_count()).sum::<usize>());
        parallel::map(&list, share, |f| self.polynomial(f))
    }

    /// A polynomial in the variables whose coefficients are polynomials in the parameters.
    pub fn push_form(&self, text: &mut String, f: &Polynomial<SparsePolynomial>) {
        let terms = f.terms().iter().flat_map(|(t, c)| c.terms().rev().map(move |term| (t, term)));
        self.field
            .push_sum(text, terms.map(|(t, (m, c))| (c, self.powers(m).chain(t.powers(self.variables)))));
    }

    /// A polynomial in the parameters of which only the zeros matter, highest term first.
    pub fn equation(&self, f: &Polynomial) -> String {
        f.with_integer_coefficients(self.field).show(self.field, self.parameters)
    }

    pub fn equations(&self, system: &[Polynomial]) -> Vec<String> {
        system.iter().map(|f| self.equation(f)).collect()
    }

    /// The same for a reader, who gets the lowest term first and with a plus sign: `1 - a*b`.
    pub fn ascending(&self, f: &Polynomial) -> SparsePolynomial {
        SparsePolynomial::from_dense(self.field, &f.with_integer_coefficients(self.field))
            .up_to_sign(self.field)
            .0
    }

    /// The parameter and the value that a polynomial such as 2 t - 1 gives it.
    pub fn root(&self, f: &Polynomial) -> Option<(&'a str, Scalar)> {
        let (place, value) = fixed_value(self.field, &SparsePolynomial::from_dense(self.field, f))?;
        Some((&self.parameters[place], value))
    }

    /// The first `count` terms of a polynomial in the variables and the parameters.
    pub fn first_terms(&self, g: &Nested, count: usize) -> String {
        let terms = g.iter().flat_map(|(t, coefficient)| {
            coefficient
                .terms()
                .iter()
                .map(|(s, c)| (c, s.powers(self.parameters).chain(t.powers(self.variables))))
        });
        self.field.show_sum(terms.take(count))
    }

    pub fn generator(&self, g: &Nested) -> String {
        self.first_terms(g, usize::MAX)
    }

    fn factor(&self, f: &Polynomial) -> String {
        let text = f.show(self.field, self.parameters);
        if text.contains([' ', '/']) { format!("({text})") } else { text }
    }

    /// A numerator over a product of powers, which the parser reads back.
    fn quotient(&self, numerator: &Polynomial, denominators: &[(&Polynomial, usize)]) -> String {
        let power = |&(f, exponent): &(&Polynomial, usize)| match (self.factor(f), exponent) {
            (base, 1) => base,
            (base, _) => format!("{base}^{exponent}"),
        };
        match denominators {
            [] => numerator.show(self.field, self.parameters),
            [(only, _)] if only.terms().len() > 1 || !self.factor(only).contains('*') => {
                format!("{}/{}", self.factor(numerator), power(&denominators[0]))
            }
            _ => format!("{}/({})", self.factor(numerator), denominators.iter().map(power).join("*")),
        }
    }

    /// The coordinates of each point of a family of points.
    pub fn points(&self, members: &Members) -> Option<Vec<Vec<String>>> {
        let Members::Points(points) = members else { return None };
        let coordinate = |(numerator, denominator): (Polynomial, Option<&Polynomial>)| {
            self.quotient(&numerator, denominator.map(|f| (f, 1)).as_slice())
        };
        Some(points.iter().map(|point| point.coordinates(self.field).map(coordinate).collect()).collect())
    }

    /// The border polynomials: each border term, and then its tail from the largest term down.
    pub fn border_polynomials(&self, local: &LocalBasis) -> Vec<String> {
        let o = local.basis.order_ideal();
        let polynomial = |(j, b): (usize, &Term)| {
            let mut sum = b.show(self.variables);
            for (i, c) in local.basis.tail(j).iter().rev() {
                let negative = !self.field.is_written_negative(&c.numerator().terms()[0].1);
                let size = if negative { c.numerator().clone() } else { c.numerator().neg(self.field) };
                let powers = local
                    .denominators
                    .iter()
                    .zip(c.exponents().iter().copied())
                    .filter(|&(_, e)| e > 0)
                    .collect_vec();
                let coefficient =
                    if powers.is_empty() { self.factor(&size) } else { self.quotient(&size, &powers) };
                let product = match (&coefficient[..], o.terms()[*i].show(self.variables)) {
                    (_, term) if term == "1" => coefficient,
                    ("1", term) => term,
                    (_, term) => format!("{coefficient}*{term}"),
                };
                sum.extend([if negative { " - " } else { " + " }, &product]);
            }
            sum
        };
        o.border().iter().enumerate().map(polynomial).collect()
    }

    /// The name and the value of each coordinate of a point; before them, if it is not plain, what the generator of
    /// the base field has become.
    pub fn values<'p>(&self, point: &'p Point) -> Vec<(&'a str, &'p Scalar)> {
        let generator = self.field.generator().map(|(name, _)| name).zip(point.base_generator());
        generator
            .into_iter()
            .chain(self.parameters.iter().map(String::as_str).zip(point.coordinates()))
            .collect()
    }
}
