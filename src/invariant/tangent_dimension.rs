//! The dimension of Hom(I, P/I), as the corank of the Jacobian matrix of the relations of the full scheme.

use super::{Algebra, Have, Measure, Measured, Names, Rank, Value};
use crate::algebra::{Ring, SparseRow, signed};
use crate::border::{Neighbours, OrderIdeal, Position, Prebasis};
use crate::limits::LimitReached;
use crate::property::{Property, RankCondition};

/// About the bytes of one entry of the matrix.
const ENTRY_BYTES: usize = 64;

pub(super) struct TangentDimension;

impl Measure for TangentDimension {
    const NAMES: Names = Names {
        name: "tangent-dimension",
        key: "tangent_dimension",
        words: "tangent dimension",
        short: "tangent dim.",
    };
    const IS_GRADED: bool = false;

    /// Local complete intersections, and schemes in a plane, are smooth points of the component of the reduced ones.
    fn plain(o: &OrderIdeal, have: Have) -> Option<Value> {
        let is_smooth = o.hilbert_function().at(1) <= 2 || have(Property::LocallyCi);
        is_smooth.then(|| Value::Number(o.variable_count() * o.length()))
    }

    fn value<R: Ring>(algebra: &Algebra<R>, rank: Rank<R::Element>) -> Result<Measured, LimitReached> {
        let (&Algebra { ring, basis, limits, .. }, o) = (algebra, algebra.basis.order_ideal());
        let (width, mut rows, mut size) = (o.border().len() * o.length(), Vec::new(), 0);
        for pair in o.neighbours() {
            let block = derivatives(ring, basis, pair);
            let entries = block.iter().map(Vec::len).sum::<usize>();
            size += entries;
            limits.reserve(size.saturating_mul(ENTRY_BYTES))?;
            limits.spend_terms(entries)?;
            rows.extend(block);
        }
        Ok(Value::Number(width - rank(RankCondition::plain(width, rows, width))?).into())
    }
}

/// The rows that say that images of the border polynomials respect the syzygy of a pair. The coefficient of t_i in the
/// image of g_j has the column j mu + i.
fn derivatives<R: Ring>(
    ring: &R,
    basis: &Prebasis<R::Element>,
    pair: Neighbours,
) -> Vec<SparseRow<R::Element>> {
    let (o, length) = (basis.order_ideal(), basis.order_ideal().length());
    let mut rows = vec![Vec::new(); length];
    for (j, c) in basis.syzygy_on_border(ring, pair) {
        rows.iter_mut().enumerate().for_each(|(i, row)| row.push((j * length + i, c.clone())));
    }
    for ((sign, k, j), i) in itertools::iproduct!(pair.shifted_tails().collect::<Vec<_>>(), 0..length) {
        let product = match o.product(k, i) {
            Position::Inside(s) => &[(s, ring.one())][..],
            Position::Border(l) => basis.tail(l),
        };
        product.iter().for_each(|(s, c)| rows[*s].push((j * length + i, signed(ring, sign < 0, c))));
    }
    rows
}
