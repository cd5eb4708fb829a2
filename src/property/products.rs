//! The multiplication of a border basis over any ring.

use rustc_hash::FxHashMap;

use super::{Entry, RankCondition};
use crate::algebra::{Ring, SparseRow, Term, tidy};
use crate::border::{Position, Prebasis};
use crate::limits::{LimitReached, Limits};

/// About the bytes of one coefficient of a normal form.
const COEFFICIENT_BYTES: usize = 64;

/// The normal forms of terms, as combinations of the terms of O. They are found when first asked for.
pub(crate) struct Products<'a, R: Ring> {
    ring: &'a R,
    basis: &'a Prebasis<R::Element>,
    limits: &'a Limits,
    known: FxHashMap<Term, SparseRow<R::Element>>,
    /// The coefficients that were handed out, each of which may have been copied into a matrix.
    coefficients: usize,
}

type Form<'a, R> = Result<&'a SparseRow<<R as Ring>::Element>, LimitReached>;

impl<'a, R: Ring> Products<'a, R> {
    /// The ring answers for the size of its elements.
    pub fn new(
        ring: &'a R,
        basis: &'a Prebasis<R::Element>,
        limits: &'a Limits,
    ) -> Result<Self, LimitReached> {
        limits.reserve(basis.order_ideal().length().pow(2).saturating_mul(COEFFICIENT_BYTES))?;
        Ok(Self { ring, basis, limits, known: FxHashMap::default(), coefficients: 0 })
    }

    pub fn of(&mut self, u: &Term) -> Form<'_, R> {
        if !self.known.contains_key(u) {
            let form = self.normal_form(u)?;
            self.known.insert(u.clone(), form);
        }
        let form = &self.known[u];
        self.coefficients += form.len();
        self.limits.reserve(self.coefficients.saturating_mul(COEFFICIENT_BYTES))?;
        self.limits.spend(1 + form.len() as u64)?;
        Ok(form)
    }

    /// t_i t_j.
    pub fn of_pair(&mut self, i: usize, j: usize) -> Form<'_, R> {
        let terms = self.basis.order_ideal().terms();
        self.of(&terms[i].times(&terms[j]))
    }

    /// Each multiplication by a variable raises the degree in the coefficients, so the path starts from a largest
    /// divisor in O.
    fn normal_form(&mut self, u: &Term) -> Result<SparseRow<R::Element>, LimitReached> {
        let (ring, basis, o) = (self.ring, self.basis, self.basis.order_ideal());
        if let Some(Position::Inside(i)) = o.position(u) {
            return Ok(vec![(i, ring.one())]);
        }
        let cofactor = o.terms().iter().filter_map(|t| u.over(t)).min().expect("1 is in O");
        let k = cofactor.support().next().expect("the term is outside O");
        let mut form = Vec::new();
        for (i, a) in self.of(&u.over_variable(k).expect("a divisor"))? {
            match o.product(k, *i) {
                Position::Inside(s) => form.push((s, copy(ring, a))),
                Position::Border(j) => form.extend(basis.tail(j).iter().map(|(s, c)| (*s, ring.mul(a, c)))),
            }
        }
        tidy(ring, &mut form);
        Ok(form)
    }
}

/// A coefficient for one more place of a matrix. A term is t_i t_j in many ways, so the copies can be far larger than
/// the table, and the ring must count them as it counts products.
pub(super) fn copy<R: Ring>(ring: &R, c: &R::Element) -> R::Element {
    ring.mul(&ring.one(), c)
}

/// The matrices M_k - x_k, stacked, with the columns of these terms of O. At a point, its kernel is the part of the
/// socle there that those terms span. It must have at most the dimension `nullity`.
pub(super) fn socle_at_points<R: Ring>(
    ring: &R,
    basis: &Prebasis<R::Element>,
    terms: &[usize],
    nullity: usize,
) -> RankCondition<R::Element> {
    let o = basis.order_ideal();
    let (n, length) = (o.variable_count(), o.length());
    let mut rows: Vec<Vec<_>> = (0..n * length).map(|_| Vec::new()).collect();
    for (column, &i) in terms.iter().enumerate() {
        for (k, rows) in rows.chunks_mut(length).enumerate() {
            let constant = |value| Entry { column, term: Term::one(n), value };
            rows[i].push(Entry { column, term: Term::one(n).times_variable(k), value: ring.integer(-1) });
            match o.product(k, i) {
                Position::Inside(s) => rows[s].push(constant(ring.one())),
                Position::Border(j) => {
                    basis.tail(j).iter().for_each(|(s, c)| rows[*s].push(constant(c.clone())))
                }
            }
        }
    }
    RankCondition { width: terms.len(), rows, rank: terms.len() - nullity, auxiliary: n }
}
