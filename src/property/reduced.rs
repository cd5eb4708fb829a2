//! Reduced schemes: the trace form is perfect, and at each point the Jacobian matrix has rank n.

use super::products::Products;
use super::{Condition, Criterion, Entry, Names, Property, RankCondition, Scope};
use crate::algebra::{Ring, Term};
use crate::border::{OrderIdeal, Prebasis};
use crate::limits::Limits;

pub(super) struct Reduced;

impl Criterion for Reduced {
    const NAMES: Names = Names {
        name: "reduced",
        key: "reduced",
        words: "reducedness",
        short: "reduced",
        failure: "some point is a multiple one",
    };
    const SCOPE: Scope = Scope::Ideal;
    const IMPLIED_BY: &[Property] = &[];

    fn degrees(o: &OrderIdeal) -> Vec<usize> {
        if o.length() > 1 { vec![0] } else { Vec::new() }
    }

    /// The traces of the t_i t_j.
    fn condition<R: Ring>(ring: &R, basis: &Prebasis<R::Element>, _: usize, limits: &Limits) -> Condition<R> {
        let (length, mut products) = (basis.order_ideal().length(), Products::new(ring, basis, limits)?);
        let mut traces = vec![ring.zero(); length];
        for (i, trace) in traces.iter_mut().enumerate() {
            for j in 0..length {
                let diagonal = products.of_pair(i, j)?.iter().filter(|(k, _)| *k == j);
                diagonal.for_each(|(_, c)| *trace = ring.add(trace, c));
            }
        }
        let mut rows = vec![Vec::new(); length];
        for (i, j) in (0..length).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let mut trace = ring.zero();
            products.of_pair(i, j)?.iter().for_each(|(k, c)| ring.add_product(&mut trace, c, &traces[*k]));
            if !ring.is_zero(&trace) {
                rows[j].extend((i != j).then(|| (i, trace.clone())));
                rows[i].push((j, trace));
            }
        }
        Ok(RankCondition::plain(length, rows, length))
    }

    /// The gradient of each g_j and, so that the rank is n off the support too, g_j times the unit matrix.
    fn at_points<R: Ring>(ring: &R, basis: &Prebasis<R::Element>) -> Option<RankCondition<R::Element>> {
        let (o, mut rows) = (basis.order_ideal(), Vec::new());
        let n = o.variable_count();
        for g in (0..o.border().len()).map(|j| basis.polynomial(ring, j)) {
            let derivative = |column: usize, (t, c): &(Term, R::Element)| {
                let term = t.over_variable(column)?;
                Some(Entry { column, term, value: ring.mul(c, &ring.integer(t.exponents()[column].into())) })
            };
            rows.push(
                (0..n).flat_map(|k| g.terms().iter().filter_map(move |term| derivative(k, term))).collect(),
            );
            rows.extend((0..n).map(|column| {
                g.terms().iter().map(|(t, c)| Entry { column, term: t.clone(), value: c.clone() }).collect()
            }));
        }
        Some(RankCondition { width: n, rows, rank: n, auxiliary: n })
    }
}
