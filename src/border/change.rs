//! Homogeneous border bases after a linear change of the variables.

use itertools::iproduct;

use super::{OrderIdeal, Position, Prebasis};
use crate::algebra::{Matrix, Ring};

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
            let (level, borders) = (o.level(degree), o.border_level(degree));
            let mut is_new = vec![true; level.len() + borders.len()];
            let mut images = Matrix::filled(own.level(degree).len(), is_new.len(), ring.zero());
            for (&divisor, k) in iproduct!(o.level(degree - 1), 0..o.variable_count()) {
                let column = match o.product(k, divisor) {
                    Position::Inside(i) => o.place_in_level(i),
                    Position::Border(j) => level.len() + j - borders.start,
                };
                if !std::mem::take(&mut is_new[column]) {
                    continue;
                }
                for (&i, l) in iproduct!(own.level(degree - 1), 0..change.width()) {
                    let (a, b) =
                        (&below[(own.place_in_level(i), o.place_in_level(divisor))], &change[(k, l)]);
                    let product = match own.product(l, i) {
                        _ if ring.is_zero(a) || ring.is_zero(b) => continue,
                        Position::Inside(s) => &[(s, one.clone())][..],
                        Position::Border(j) => self.tail(j),
                    };
                    for (s, c) in product {
                        ring.add_product(&mut images[(own.place_in_level(*s), column)], &ring.mul(a, b), c);
                    }
                }
            }
            *below = images.clone();
            Some(images)
        })
    }
}
