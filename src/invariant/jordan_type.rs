//! The Jordan type of a general linear form on P/DF(I), from the ranks of its powers.

use super::{Algebra, Have, Measure, Measured, Names, Rank, Value};
use crate::algebra::Ring;
use crate::border::{HilbertFunction, OrderIdeal};
use crate::limits::LimitReached;
use crate::property::{PowerMap, Property, general_form};

pub(super) struct JordanType;

impl Measure for JordanType {
    const NAMES: Names =
        Names { name: "jordan-type", key: "jordan_type", words: "Jordan type", short: "Jordan type" };
    const IS_GRADED: bool = true;

    /// If all ranks are maximal, it is the partition conjugate to h.
    fn plain(o: &OrderIdeal, have: Have) -> Option<Value> {
        have(Property::StrongLefschetz).then(|| Value::Partition(conjugate(o.hilbert_function().values())))
    }

    /// The longest maps come first, since a factor of a map has at least its rank.
    fn value<R: Ring>(algebra: &Algebra<R>, rank: Rank<R::Element>) -> Result<Measured, LimitReached> {
        let &Algebra { ring, basis, limits, .. } = algebra;
        let (o, top) = (basis.order_ideal(), basis.order_ideal().top_degree());
        let (h, form) = (o.hilbert_function(), general_form(o));
        let mut ranks = PowerRanks::new(h);
        for map @ PowerMap { from, to } in (1..=top).rev().flat_map(|exponent| PowerMap::all(exponent, top)) {
            limits.spend_terms(map.exponent())?;
            let longer = [from.checked_sub(1).map(|from| (from, to)), (to < top).then_some((from, to + 1))];
            let least = longer.into_iter().flatten().map(|(from, to)| ranks[PowerMap { from, to }]).max();
            let most = (from..=to).map(|degree| h.at(degree)).min().unwrap_or(0);
            ranks[map] = match least {
                Some(least) if least == most => most,
                _ => rank(map.matrix(ring, basis, &form, limits)?.with_rank(most))?,
            };
        }
        Ok(ranks.jordan_type().into())
    }
}

/// A number for each map by a power of a linear form, by exponent and source. Those of the exponent 0 are h.
#[derive(Clone, Debug)]
pub(crate) struct PowerRanks(Vec<Vec<usize>>);

impl PowerRanks {
    /// Those of the form 0.
    pub fn new(h: &HilbertFunction) -> Self {
        let zeros = (1..=h.top_degree()).rev().map(|count| vec![0; count]);
        Self([h.values().to_vec()].into_iter().chain(zeros).collect())
    }

    /// There are rank l^(k-1) - rank l^k blocks of size k or more.
    pub fn jordan_type(&self) -> Value {
        let ranks = Vec::from_iter(self.0.iter().map(|ranks| ranks.iter().sum()).chain([0usize]));
        Value::Partition(conjugate(&Vec::from_iter(ranks.windows(2).map(|pair| pair[0] - pair[1]))))
    }
}

impl std::ops::Index<PowerMap> for PowerRanks {
    type Output = usize;

    fn index(&self, map: PowerMap) -> &usize {
        &self.0[map.exponent()][map.from]
    }
}

impl std::ops::IndexMut<PowerMap> for PowerRanks {
    fn index_mut(&mut self, map: PowerMap) -> &mut usize {
        &mut self.0[map.exponent()][map.from]
    }
}

/// The conjugate of the partition with these parts, in any order.
fn conjugate(parts: &[usize]) -> Vec<usize> {
    let above = |size: usize| parts.iter().filter(|&&part| part > size).count();
    (0..).map(above).take_while(|&count| count > 0).collect()
}
