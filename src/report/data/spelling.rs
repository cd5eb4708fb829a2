//! The strings that stand for polynomials and points in data.

use super::texts::{TextMap, Texts};
use crate::algebra::{BaseField, Matrix, Polynomial, Scalar, SparsePolynomial, Term};
use crate::family::{Assignment, Family, Parametric, Witness};
use crate::parallel;

/// Parameters with their values.
pub(super) type Point = TextMap;

pub(super) fn point(field: &BaseField, values: &Assignment) -> Point {
    let mut texts = Texts::new(2 * values.len());
    for (parameter, value) in values {
        texts.push(|text| parameter.push_name(text));
        texts.push(|text| field.push_scalar(text, value));
    }
    TextMap(texts)
}

/// The values of a witness, if it lies over this field.
pub(super) fn rational(field: &BaseField, witness: &Option<Witness>) -> Option<Point> {
    witness.as_ref().filter(|witness| witness.field == *field).map(|witness| point(field, &witness.values))
}

pub(super) fn terms(terms: &[Term], variables: &[String]) -> Texts {
    Texts::of(terms.iter(), |text, t| BaseField::QQ.push_sum(text, [(&Scalar::ONE, t.powers(variables))]))
}

pub(super) fn rows<E: Clone>(matrix: &Matrix<E>, write: impl Fn(&mut String, &E)) -> Vec<Texts> {
    matrix.rows().map(|row| Texts::of(row.iter(), &write)).collect()
}

/// Spells the polynomials of one family: expanded, with the highest term first.
pub(super) struct Spelling<'a> {
    pub field: &'a BaseField,
    variables: &'a [String],
    pub parameters: Vec<String>,
}

impl<'a> Spelling<'a> {
    pub fn new(family: &'a Family) -> Self {
        let definition = &family.definition;
        Self {
            field: &definition.field,
            variables: &definition.variables,
            parameters: family.parameter_names(),
        }
    }

    pub fn of_parametric(family: &'a Parametric) -> Self {
        Self { field: &family.field, variables: &family.variables, parameters: family.parameters.clone() }
    }

    /// The indeterminates after the parameters are the variables.
    fn powers<'s>(&'s self, monomial: &'s [u32]) -> impl Iterator<Item = (&'s str, usize)> {
        SparsePolynomial::powers(monomial).map(|(place, exponent)| {
            (
                self.parameters
                    .get(place)
                    .unwrap_or_else(|| &self.variables[place - self.parameters.len()])
                    .as_str(),
                exponent,
            )
        })
    }

    pub fn polynomial(&self, f: &SparsePolynomial) -> String {
        self.field.show_sum(self.summands(f))
    }

    pub fn push_polynomial(&self, text: &mut String, f: &SparsePolynomial) {
        self.field.push_sum(text, self.summands(f));
    }

    fn summands<'s>(
        &'s self,
        f: &'s SparsePolynomial,
    ) -> impl Iterator<Item = (&'s Scalar, impl Iterator<Item = (&'s str, usize)>)> {
        f.terms().rev().map(|(monomial, c)| (c, self.powers(monomial)))
    }

    pub fn polynomials<'f>(&self, list: impl IntoIterator<Item = &'f SparsePolynomial>) -> Vec<String> {
        let list: Vec<_> = list.into_iter().collect();
        // Each thread's share is to be some thousand terms.
        let share = 4096 * list.len() / (1 + list.iter().map(|f| f.term_count()).sum::<usize>());
        parallel::map(&list, share, |f| self.polynomial(f))
    }

    /// A polynomial in the variables whose coefficients are polynomials in the parameters.
    pub fn push_form(&self, text: &mut String, f: &Polynomial<SparsePolynomial>) {
        self.field.push_sum(
            text,
            f.terms().iter().flat_map(|(t, coefficient)| {
                coefficient
                    .terms()
                    .rev()
                    .map(|(monomial, c)| (c, self.powers(monomial).chain(t.powers(self.variables))))
            }),
        )
    }
}
