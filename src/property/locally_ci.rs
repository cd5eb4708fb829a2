//! Local complete intersections: at each point, I needs no more than n generators.

use itertools::Itertools;

use super::products::Products;
use super::{Condition, Criterion, Entry, Names, Property, RankCondition, Scope};
use crate::algebra::{Polynomial, Ring, Term, WedgeEntry, determinant, tidy};
use crate::border::{Neighbours, OrderIdeal, Prebasis};
use crate::limits::Limits;

/// A Gorenstein point that is no complete intersection has three variables and at least this length.
const SHORTEST_EXCEPTION: usize = 5;

pub(super) struct LocallyCi;

impl Criterion for LocallyCi {
    const NAMES: Names = Names {
        name: "locally-ci",
        key: "locally_ci",
        words: "local complete intersection",
        short: "local CI",
        failure: "$I$ needs more than $n$ generators at some point",
    };
    const SCOPE: Scope = Scope::Ideal;
    const IMPLIED_BY: &[Property] = &[Property::StrictCi, Property::Reduced];

    fn degrees(o: &OrderIdeal) -> Vec<usize> {
        Property::LocallyGorenstein.degrees(o)
    }

    /// Algorithm 3.4 at all points at once: the Bezoutians of any n generators, as matrices, stacked.
    fn condition<R: Ring>(ring: &R, basis: &Prebasis<R::Element>, _: usize, limits: &Limits) -> Condition<R> {
        let o = basis.order_ideal();
        let (n, length) = (o.variable_count(), o.length());
        if o.hilbert_function().at(1) <= 2 || length < SHORTEST_EXCEPTION {
            return Property::LocallyGorenstein.condition(ring, basis, 0, limits);
        }
        let columns =
            generators(ring, basis).map(|j| differences(&basis.polynomial(ring, j), n)).collect_vec();
        let (mut products, mut rows) = (Products::new(ring, basis, limits)?, Vec::new());
        for chosen in columns.iter().map(Vec::as_slice).combinations(n) {
            let mut matrix = vec![Vec::new(); length];
            for (term, c) in determinant(ring, 2 * n, chosen, limits)?.terms() {
                limits.spend_terms(length * length)?;
                let (x, y) = term.exponents().split_at(n);
                let right = products.of(&Term::new(y.iter().copied()))?.clone();
                for (i, a) in products.of(&Term::new(x.iter().copied()))? {
                    let factor = ring.mul(a, c);
                    matrix[*i].extend(right.iter().map(|(j, b)| (*j, ring.mul(&factor, b))));
                }
            }
            matrix.iter_mut().for_each(|row| tidy(ring, row));
            rows.extend(matrix.into_iter().filter(|row| !row.is_empty()));
        }
        Ok(RankCondition::plain(length, rows, length))
    }

    /// The syzygies of the neighbours present I, so the corank at a point is the number of generators there.
    fn at_points<R: Ring>(ring: &R, basis: &Prebasis<R::Element>) -> Option<RankCondition<R::Element>> {
        let o = basis.order_ideal();
        let (n, width) = (o.variable_count(), o.border().len());
        let row = |pair: Neighbours| {
            let constants = basis.syzygy_on_border(ring, pair).map(|(column, value)| Entry {
                column,
                term: Term::one(n),
                value,
            });
            let shifted = |(sign, k, column)| Entry {
                column,
                term: Term::one(n).times_variable(k),
                value: ring.integer(sign),
            };
            constants.chain(pair.shifted_tails().map(shifted)).collect()
        };
        Some(RankCondition {
            width,
            rows: o.neighbours().into_iter().map(row).collect(),
            rank: width - n,
            auxiliary: n,
        })
    }
}

/// The places of border polynomials that generate I: a syzygy makes each other one a combination of earlier ones and
/// of those of the corners.
fn generators<R: Ring>(ring: &R, basis: &Prebasis<R::Element>) -> impl Iterator<Item = usize> {
    let o = basis.order_ideal();
    let expressed = |pair: Neighbours| {
        let upper = pair.upper()?;
        basis.syzygy_on_border(ring, pair).skip(1).all(|(j, _)| j < upper || o.is_corner(j)).then_some(upper)
    };
    let needless = o.neighbours().into_iter().filter_map(expressed).collect_vec();
    (0..o.border().len()).filter(move |j| !needless.contains(j))
}

/// The column of the w_k with g(x) - g(y) = sum_k (x_k - y_k) w_k, in x_1, ..., x_n, y_1, ..., y_n.
fn differences<E: Clone>(g: &Polynomial<E>, n: usize) -> Vec<WedgeEntry<E>> {
    let mut column = Vec::new();
    for (t, c) in g.terms() {
        let a = t.exponents();
        for (k, e) in (0..n).flat_map(|k| (0..a[k]).map(move |e| (k, e))) {
            let x = (0..n).map(|l| if l == k { e } else { a[l] * u16::from(l > k) });
            let y = (0..n).map(|l| if l == k { a[k] - 1 - e } else { a[l] * u16::from(l < k) });
            column.push(WedgeEntry { row: k, term: Term::new(x.chain(y)), coefficient: c.clone() });
        }
    }
    column
}
