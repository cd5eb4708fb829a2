//! Locally Gorenstein schemes: for some linear form on P/I, the pairing by the product is perfect.

use super::products::{Products, copy, socle_at_points};
use super::{Condition, Criterion, Entry, Names, Property, RankCondition, Scope};
use crate::algebra::{Ring, Term};
use crate::border::{OrderIdeal, Prebasis};
use crate::limits::Limits;

pub(super) struct LocallyGorenstein;

impl Criterion for LocallyGorenstein {
    const NAMES: Names = Names {
        name: "locally-gorenstein",
        key: "locally_gorenstein",
        words: "locally Gorenstein",
        short: "local Gor.",
        failure: "the socle at some point has a dimension above 1",
    };
    const SCOPE: Scope = Scope::Ideal;
    const IMPLIED_BY: &[Property] = &[Property::LocallyCi, Property::StrictGorenstein];

    /// If O has one variable, the scheme lies on a smooth curve.
    fn degrees(o: &OrderIdeal) -> Vec<usize> {
        if o.hilbert_function().at(1) > 1 { vec![0] } else { Vec::new() }
    }

    /// The pairing for the form that sends t_k to z_k. In a degree-filtered basis only the degrees are needed in
    /// which P/DF(I) can have socle, since those forms generate the dual module. The last z is 1.
    fn condition<R: Ring>(ring: &R, basis: &Prebasis<R::Element>, _: usize, limits: &Limits) -> Condition<R> {
        let (o, mut products) = (basis.order_ideal(), Products::new(ring, basis, limits)?);
        let mut needed: Vec<usize> = (0..o.length()).collect();
        if basis.is_degree_filtered() {
            let degrees = Property::StrictCayleyBacharach.degrees(o);
            needed.retain(|&k| o.degree_of(k) == o.top_degree() || degrees.contains(&o.degree_of(k)));
        }
        let (auxiliary, length) = (needed.len() - 1, o.length());
        let z = |k: &usize| {
            let place = needed.binary_search(k).ok()?;
            Some(Term::new((0..auxiliary).map(|l| u16::from(l == place))))
        };
        let mut rows = Vec::new();
        for i in 0..length {
            let mut row = Vec::new();
            for column in 0..length {
                let entry =
                    |(k, c): &(usize, R::Element)| Some(Entry { column, term: z(k)?, value: copy(ring, c) });
                row.extend(products.of_pair(i, column)?.iter().filter_map(entry));
            }
            rows.push(row);
        }
        Ok(RankCondition { width: length, rows, rank: length, auxiliary })
    }

    fn at_points<R: Ring>(ring: &R, basis: &Prebasis<R::Element>) -> Option<RankCondition<R::Element>> {
        Some(socle_at_points(ring, basis, &Vec::from_iter(0..basis.order_ideal().length()), 1))
    }
}
