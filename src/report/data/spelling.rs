//! The strings that stand for terms and points in data.

use super::texts::{TextMap, Texts};
use crate::algebra::{BaseField, Matrix, Scalar, Term};
use crate::family::{Assignment, Witness};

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
