//! The lex ideal in other coordinates. No ideal with its Hilbert function has more generators or socle in any
//! degree, so where O is a basis modulo it, it lies on every piece that is not empty.

use super::kernel::moved_ideal;
use super::special::PIECE_HEIGHT;
use super::witness::height;
use super::{Search, Witness};
use crate::algebra::Matrix;
use crate::border::{OrderIdeal, Prebasis};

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
        let is_small = h.at(1) > 0 && o.length() + o.border().len() <= MOST_TERMS;
        let terms = is_small.then(|| h.lex_levels(h.at(1)))??.concat();
        let lex =
            Prebasis::new(field, &OrderIdeal::new(terms).expect("the lex terms are an order ideal"), []);
        // The lex ideal is supported at the last coordinate point, where no term of O may vanish.
        let density = |l: usize| if l + 1 == h.at(1) { 1.0 } else { DENSITY };
        let point = (0..TRIALS).find_map(|trial| {
            let entry = |_, l| self.draw.sparse(field, 1 + trial / TRIALS_PER_SIZE, density(l));
            moved_ideal(field, &lex, o, &Matrix::from_fn(o.variable_count(), h.at(1), entry), self.limits)
        });
        Witness::checked(field, point.filter(|point| height(point) <= PIECE_HEIGHT)?)
    }
}
