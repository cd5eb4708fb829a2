//! Border prebases and their multiplication matrices, over any coefficient ring.

use smallvec::SmallVec;

use super::{Coordinate, Neighbours, OrderIdeal, Position};
use crate::algebra::{Matrix, Polynomial, Ring, Scalar, signed, sort_row};
use crate::limits::ambient;

/// The polynomials g_j = b_j - sum_i c\[i,j\] t_i for the border of an order ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prebasis<E> {
    order_ideal: OrderIdeal,
    tails: Vec<Vec<(usize, E)>>,
}

impl<E: Clone> Prebasis<E> {
    /// The prebasis with these coefficients, each given at most once, and zero for all others.
    pub fn new<R: Ring<Element = E>>(
        ring: &R,
        order_ideal: &OrderIdeal,
        coefficients: impl IntoIterator<Item = (Coordinate, E)>,
    ) -> Self {
        Self::of_non_zero(order_ideal, coefficients.into_iter().filter(|(_, value)| !ring.is_zero(value)))
    }

    /// [`Self::new`], for coefficients of which none is zero.
    pub(crate) fn of_non_zero(
        order_ideal: &OrderIdeal,
        coefficients: impl Iterator<Item = (Coordinate, E)>,
    ) -> Self {
        let mut tails = vec![Vec::new(); order_ideal.border().len()];
        for (c, value) in coefficients {
            tails[c.border].push((c.term, value));
        }
        tails.iter_mut().for_each(|tail| sort_row(tail));
        Self { order_ideal: order_ideal.clone(), tails }
    }

    /// The order ideal.
    pub fn order_ideal(&self) -> &OrderIdeal {
        &self.order_ideal
    }

    /// The pairs (i, c\[i,j\]) with a non-zero coefficient, by ascending i.
    pub fn tail(&self, j: usize) -> &[(usize, E)] {
        &self.tails[j]
    }

    /// The tail of g_j, which must be left in the form of [`Self::tail`].
    pub(crate) fn tail_mut(&mut self, j: usize) -> &mut Vec<(usize, E)> {
        &mut self.tails[j]
    }

    /// One coefficient, unless it is zero.
    pub fn coefficient(&self, c: Coordinate) -> Option<&E> {
        let tail = self.tail(c.border);
        tail.binary_search_by_key(&c.term, |&(i, _)| i).ok().map(|at| &tail[at].1)
    }

    /// The non-zero coefficients, one border term after another.
    pub fn coefficients(&self) -> impl Iterator<Item = (Coordinate, &E)> {
        let tails = self.tails.iter().enumerate();
        tails.flat_map(|(border, tail)| {
            tail.iter().map(move |(term, c)| (Coordinate { term: *term, border }, c))
        })
    }

    /// The prebasis over another ring that has the images of these coefficients.
    pub fn map<R: Ring>(&self, ring: &R, mut image: impl FnMut(&E) -> R::Element) -> Prebasis<R::Element> {
        Prebasis::new(ring, &self.order_ideal, self.coefficients().map(|(c, value)| (c, image(value))))
    }

    /// Whether no term of a tail has a higher degree than its border term.
    pub fn is_degree_filtered(&self) -> bool {
        self.coefficients().all(|(c, _)| self.order_ideal.weight(c) >= 0)
    }

    /// The degree forms of a degree-filtered prebasis.
    pub fn degree_forms<R: Ring<Element = E>>(&self, ring: &R) -> Self {
        let homogeneous = self.coefficients().filter(|&(c, _)| self.order_ideal.weight(c) == 0);
        Self::new(ring, &self.order_ideal, homogeneous.map(|(c, value)| (c, value.clone())))
    }

    /// The polynomial g_j.
    pub fn polynomial<R: Ring<Element = E>>(&self, ring: &R, j: usize) -> Polynomial<E> {
        let tail = self.tail(j).iter().map(|(i, c)| (self.order_ideal.terms()[*i].clone(), ring.neg(c)));
        Polynomial::from_terms(ring, tail.chain([(self.order_ideal.border()[j].clone(), ring.one())]))
    }

    /// The matrix of multiplication by x_k: column i holds x_k t_i in the basis O.
    pub fn multiplication_matrix<R: Ring<Element = E>>(&self, ring: &R, k: usize) -> Matrix<E> {
        let length = self.order_ideal.length();
        let mut matrix = Matrix::filled(length, length, ring.zero());
        for column in 0..length {
            match self.order_ideal.product(k, column) {
                Position::Inside(row) => matrix[(row, column)] = ring.one(),
                Position::Border(j) => {
                    self.tail(j).iter().for_each(|(row, c)| matrix[(*row, column)] = c.clone())
                }
            }
        }
        matrix
    }

    /// The syzygy of two neighbours: a combination, with repeats, of terms of O and its border that vanishes
    /// modulo a border basis. Replacing each border term by its tail gives the pair's relations.
    ///
    /// `visit` gets each term, whether it is subtracted, and its coefficient, which may be this `one`.
    #[inline(always)]
    pub(crate) fn syzygy<'a>(
        &'a self,
        one: &'a E,
        pair: Neighbours,
        mut visit: impl FnMut(Position, bool, &'a E),
    ) {
        if let Some(upper) = pair.upper() {
            visit(Position::Border(upper), false, one);
        }
        for (sign, k, j) in pair.shifted_tails() {
            for (i, c) in self.tail(j) {
                visit(self.order_ideal.product(k, *i), sign < 0, c);
            }
        }
    }

    /// The border terms of a [syzygy](Self::syzygy), by their places, with their coefficients.
    pub(crate) fn syzygy_on_border<R: Ring<Element = E>>(
        &self,
        ring: &R,
        pair: Neighbours,
    ) -> impl Iterator<Item = (usize, E)> {
        /// There are mostly at most so many, which then need no allocation.
        const USUAL: usize = 8;
        let mut row = SmallVec::<[_; USUAL]>::new();
        self.syzygy(&ring.one(), pair, |position, negative, c| {
            if let Position::Border(j) = position {
                row.push((j, signed(ring, negative, c)));
            }
        });
        row.into_iter()
    }

    /// The first pair of neighbours whose syzygy does not reduce to zero, with the place of a term that is
    /// left over. There is none exactly when this is a border basis.
    pub fn violated_relation<R: Ring<Element = E>>(&self, ring: &R) -> Option<(Neighbours, usize)> {
        // It is zero again after each pair that passes.
        let (o, one) = (&self.order_ideal, ring.one());
        let mut vector = vec![ring.zero(); o.length()];
        (2..=o.top_degree() + 2).flat_map(|degree| o.neighbours_in_degree(degree)).find_map(|&pair| {
            ambient::or_unwind(|limits| limits.spend(o.length() as u64));
            let mut touched = (usize::MAX, 0);
            self.syzygy(&one, pair, |position, negative, a| {
                let a = signed(ring, negative, a);
                let mut add = |i: usize, c: &E| {
                    ring.add_product(&mut vector[i], &a, c);
                    touched = (touched.0.min(i), touched.1.max(i + 1));
                };
                match position {
                    Position::Inside(i) => add(i, &one),
                    Position::Border(j) => self.tail(j).iter().for_each(|(i, c)| add(*i, c)),
                }
            });
            Some((pair, (touched.0..touched.1).find(|&i| !ring.is_zero(&vector[i]))?))
        })
    }
}

impl Prebasis<Scalar> {
    /// One coefficient, which may be zero.
    pub(crate) fn value(&self, c: Coordinate) -> Scalar {
        self.coefficient(c).cloned().unwrap_or(Scalar::ZERO)
    }
}
