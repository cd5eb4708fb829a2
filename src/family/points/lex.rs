//! The lex ideal in other coordinates. No ideal with its Hilbert function has more generators or socle in any
//! degree, so where O is a basis modulo it, it lies on every piece that is not empty.

use rustc_hash::FxHashMap;

use super::kernel::graded_kernel;
use super::special::PIECE_HEIGHT;
use super::witness::height;
use super::{Search, Witness};
use crate::algebra::{BaseField, Matrix, Ring, Scalar, Term};
use crate::border::{OrderIdeal, Position, Prebasis};
use crate::limits::Limits;

/// So many coordinate systems are tried, if O and its border have at most so many terms. The point is dense, so
/// beyond that its coordinates are large and its exact check is slow.
const TRIALS: usize = 12;
const MOST_TERMS: usize = 120;
/// The share of the entries of a change of coordinates that are not zero: most must be, for O to be a basis. They
/// grow by 1 after so many trials.
const DENSITY: f64 = 0.7;
const TRIALS_PER_SIZE: usize = 4;

impl Search<'_> {
    /// The lex ideal, in coordinates in which O is a basis.
    pub(super) fn lex(&mut self) -> Option<Witness> {
        let (field, o, h) = (&self.field, self.order_ideal, self.order_ideal.hilbert_function());
        let lex =
            Quotient::new(&(o.length() + o.border().len() <= MOST_TERMS).then(|| h.lex_levels(h.at(1)))??);
        // The lex ideal is supported at the last coordinate point, where no term of O may vanish.
        let density = |l: usize| if l + 1 == h.at(1) { 1.0 } else { DENSITY };
        let point = (0..TRIALS).find_map(|trial| {
            let entry = |_, l| self.draw.sparse(field, 1 + trial / TRIALS_PER_SIZE, density(l));
            lex.moved(field, o, &Matrix::from_fn(o.variable_count(), h.at(1), entry), self.limits)
        });
        Witness::checked(field, point.filter(|point| height(point) <= PIECE_HEIGHT)?)
    }
}

/// The quotient by the lex ideal.
struct Quotient {
    /// For each degree, the triples (a, l, b) where x_l times term a of that degree is term b of the next.
    products: Vec<Vec<(usize, usize, usize)>>,
}

impl Quotient {
    /// `levels` holds the terms outside the lex ideal, degree by degree.
    fn new(levels: &[Vec<Term>]) -> Self {
        let products = |pair: &[Vec<Term>]| {
            let (places, mut products) = (FxHashMap::from_iter(pair[0].iter().zip(0..)), Vec::new());
            for (b, u) in pair[1].iter().enumerate() {
                products.extend(u.support().filter_map(|l| Some((*places.get(&u.over_variable(l)?)?, l, b))));
            }
            products
        };
        Self { products: levels.windows(2).map(products).collect() }
    }

    /// The kernel of the map to this quotient that sends x_k to the linear form in row k of `change`.
    fn moved(
        &self,
        field: &BaseField,
        o: &OrderIdeal,
        change: &Matrix<Scalar>,
        limits: &Limits,
    ) -> Option<Prebasis<Scalar>> {
        let mut below = Matrix::filled(1, 1, Scalar::ONE);
        graded_kernel(field, o, limits, |degree, terms| {
            let (level, borders) = (o.level(degree), o.border_level(degree));
            let mut images = Matrix::filled(level.len(), terms.len(), Scalar::ZERO);
            let mut is_new = vec![true; terms.len()];
            for ((place, &i), k) in
                itertools::iproduct!(o.level(degree - 1).iter().enumerate(), 0..o.variable_count())
            {
                let column = match o.product(k, i) {
                    Position::Inside(i) => o.place_in_level(i),
                    Position::Border(j) => level.len() + j - borders.start,
                };
                if std::mem::take(&mut is_new[column]) {
                    for &(a, l, b) in &self.products[degree - 1] {
                        field.add_product(&mut images[(b, column)], &below[(a, place)], &change[(k, l)]);
                    }
                }
            }
            below = images.clone();
            Some(images)
        })
    }
}
