//! Homogeneous border bases after a linear change of the variables.

use super::{Coordinate, OrderIdeal, Position, Prebasis};
use crate::algebra::{BaseField, Matrix, Ring, Scalar, Term};

impl<E: Clone> Prebasis<E> {
    /// Let x_k go to the linear form in row k of `change`, in the quotient by this homogeneous basis. For each degree from
    /// 1 on, the columns of a matrix are then the images of the terms of `o`, followed by those of its border.
    pub(crate) fn images<R: Ring<Element = E>>(
        &self,
        ring: &R,
        o: &OrderIdeal,
        change: &Matrix<E>,
    ) -> impl Iterator<Item = Matrix<E>> {
        let (own, one) = (self.order_ideal(), ring.one());
        (1..=o.top_degree()).scan(Matrix::filled(1, 1, ring.one()), move |below, degree| {
            let level = o.level(degree).iter().map(|&i| &o.terms()[i]);
            let terms: Vec<&Term> = level.chain(&o.border()[o.border_level(degree)]).collect();
            let mut images = Matrix::filled(own.level(degree).len(), terms.len(), ring.zero());
            for (column, t) in terms.into_iter().enumerate() {
                let inside = |k| match o.position(&t.over_variable(k)?)? {
                    Position::Inside(i) => Some((k, o.place_in_level(i))),
                    Position::Border(_) => None,
                };
                let (k, divisor) = t.support().find_map(inside).expect("a variable times a term of O");
                for ((row, &i), l) in
                    itertools::iproduct!(own.level(degree - 1).iter().enumerate(), 0..change.width())
                {
                    if ring.is_zero(&below[(row, divisor)]) || ring.is_zero(&change[(k, l)]) {
                        continue;
                    }
                    let factor = ring.mul(&below[(row, divisor)], &change[(k, l)]);
                    let mut add =
                        |s, c| ring.add_product(&mut images[(own.place_in_level(s), column)], &factor, c);
                    match own.product(l, i) {
                        Position::Inside(s) => add(s, &one),
                        Position::Border(j) => self.tail(j).iter().for_each(|(s, c)| add(*s, c)),
                    }
                }
            }
            *below = images.clone();
            Some(images)
        })
    }
}

impl Prebasis<Scalar> {
    /// The border basis of the kernel of the map of [`Self::images`], if `o` has this Hilbert function and is a basis
    /// modulo that kernel.
    pub(crate) fn in_basis(
        &self,
        field: &BaseField,
        o: &OrderIdeal,
        change: &Matrix<Scalar>,
    ) -> Option<Self> {
        let mut coefficients = Vec::new();
        for (degree, mut images) in (1..).zip(self.images(field, o, change)) {
            let level = o.level(degree);
            images.reduce(field).into_iter().eq(0..level.len()).then_some(())?;
            for (row, &term) in images.rows().zip(level) {
                let tails = o.border_level(degree).zip(&row[level.len()..]);
                coefficients.extend(tails.map(|(border, c)| (Coordinate { term, border }, c.clone())));
            }
        }
        Some(Self::new(field, o, coefficients))
    }
}
