//! The number of points over the algebraic closure: the rank of the trace form, or of a power of Frobenius.

use super::{Algebra, Have, Measure, Measured, Names, Rank, Value};
use crate::algebra::{MAX_DEGREE, Ring, SparseRow, tidy};
use crate::border::OrderIdeal;
use crate::limits::LimitReached;
use crate::property::{Products, Property, RankCondition};

pub(super) struct DistinctPoints;

impl Measure for DistinctPoints {
    const NAMES: Names = Names {
        name: "distinct-points",
        key: "distinct_points",
        words: "number of distinct points",
        short: "points",
    };
    const IS_GRADED: bool = false;

    fn plain(o: &OrderIdeal, have: Have) -> Option<Value> {
        have(Property::Reduced).then(|| Value::Number(o.length()))
    }

    /// The trace form misses the points whose length the characteristic divides.
    fn value<R: Ring>(algebra: &Algebra<R>, rank: Rank<R::Element>) -> Result<Measured, LimitReached> {
        let &Algebra { ring, characteristic, basis, limits, .. } = algebra;
        let matrix = match usize::try_from(characteristic) {
            Ok(p) if (1..=basis.order_ideal().length()).contains(&p) => frobenius(algebra, p)?,
            _ => Property::Reduced.condition(ring, basis, 0, limits)?,
        };
        Ok(Value::Number(rank(matrix)?).into())
    }
}

/// The t_i^q, for the first power q of p that is at least the length. That kills each nilpotent element, so they span
/// the idempotents.
fn frobenius<R: Ring>(
    &Algebra { ring, basis, limits, .. }: &Algebra<R>,
    p: usize,
) -> Result<RankCondition<R::Element>, LimitReached> {
    let (o, mut products) = (basis.order_ideal(), Products::new(ring, basis, limits)?);
    LimitReached::check("the degree of a power", p.saturating_mul(o.top_degree()), MAX_DEGREE)?;
    let mut first: Vec<SparseRow<R::Element>> = Vec::new();
    for t in o.terms() {
        let mut power = t.clone();
        for _ in 1..p {
            // Each normal form is found from that of the power before.
            power = power.times(t);
            products.of(&power)?;
        }
        first.push(products.of(&power)?.clone());
    }
    let (mut rows, mut q) = (first.clone(), p);
    while q < o.length() {
        for row in &mut rows {
            limits.spend_terms(row.len() * o.length())?;
            let raised = |(i, a): &(usize, _)| {
                let factor = ring.pow(a, p as u64);
                first[*i].iter().map(move |(s, c)| (*s, ring.mul(&factor, c)))
            };
            *row = row.iter().flat_map(raised).collect();
            tidy(ring, row);
        }
        q = q.saturating_mul(p);
    }
    Ok(RankCondition::plain(o.length(), rows, o.length()))
}
