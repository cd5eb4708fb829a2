//! Multiplication by the powers of a linear form on P/DF(I), over any ring.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Condition, Entry, RankCondition};
use crate::algebra::{Ring, Term};
use crate::border::{HilbertFunction, OrderIdeal, Position, Prebasis};
use crate::limits::{LimitReached, Limits};

/// Multiplication by a power of a linear form, from one degree of P/DF(I) to a higher one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PowerMap {
    /// The degree of its source.
    pub from: usize,
    /// The degree of its target. The exponent is the difference.
    pub to: usize,
}

/// A linear form: its variables, each with its coefficient, which is a term in n auxiliary indeterminates.
pub(crate) type Form = Vec<(usize, Term)>;

/// The form in the variables of O in which those that are `fixed` have the coefficient 1, and any other x_k has the
/// k-th indeterminate.
pub(crate) fn form_with(o: &OrderIdeal, fixed: &[usize]) -> Form {
    let one = Term::one(o.variable_count());
    let coefficient = |k| if fixed.contains(&k) { one.clone() } else { one.times_variable(k) };
    o.variables().into_iter().map(|k| (k, coefficient(k))).collect()
}

/// A form with the ranks of the general one. The variable that leaves O least often gets the coefficient 1, which
/// gives the most constant pivots.
pub(crate) fn general_form(o: &OrderIdeal) -> Form {
    let inside = |&k: &usize| o.terms().iter().filter(|t| t.exponents()[k] > 0).count();
    form_with(o, o.variables().into_iter().max_by_key(inside).as_slice())
}

impl PowerMap {
    /// Those with one exponent, on an algebra with this top degree.
    pub(crate) fn all(exponent: usize, top: usize) -> impl Iterator<Item = Self> {
        (exponent..=top).map(move |to| Self { from: to - exponent, to })
    }

    /// The power of the form.
    pub fn exponent(self) -> usize {
        self.to - self.from
    }

    /// The rank that it has if it is injective or surjective.
    pub fn maximal_rank(self, h: &HilbertFunction) -> usize {
        h.at(self.from).min(h.at(self.to))
    }

    /// Its matrix, with a row for each term of the source, and the maximal rank.
    pub(crate) fn matrix<R: Ring>(
        self,
        ring: &R,
        forms: &Prebasis<R::Element>,
        form: &Form,
        limits: &Limits,
    ) -> Condition<R> {
        let (o, mut rows) = (forms.order_ideal(), Vec::new());
        for &start in o.level(self.from) {
            let mut element = Element::<R>::from_iter([((start, Term::one(o.variable_count())), ring.one())]);
            for _ in 0..self.exponent() {
                element = times_form(ring, forms, form, &element, limits)?;
            }
            let entry = |((i, term), value)| Entry { column: o.place_in_level(i), term, value };
            rows.push(element.into_iter().map(entry).collect());
        }
        let (width, rank) = (o.level(self.to).len(), self.maximal_rank(o.hilbert_function()));
        Ok(RankCondition { width, rows, rank, auxiliary: o.variable_count() })
    }
}

/// The coefficient at each term of O times each term in the auxiliary indeterminates.
type Element<R> = IndexMap<(usize, Term), <R as Ring>::Element, FxBuildHasher>;

fn times_form<R: Ring>(
    ring: &R,
    forms: &Prebasis<R::Element>,
    form: &Form,
    element: &Element<R>,
    limits: &Limits,
) -> Result<Element<R>, LimitReached> {
    let (o, mut product) = (forms.order_ideal(), Element::<R>::default());
    for (((i, term), a), (k, coefficient)) in itertools::iproduct!(element, form) {
        let normal_form = match o.product(*k, *i) {
            Position::Inside(s) => &[(s, ring.one())][..],
            Position::Border(j) => forms.tail(j),
        };
        limits.spend_terms(1 + normal_form.len())?;
        for (s, c) in normal_form {
            let sum = product.entry((*s, coefficient.times(term))).or_insert_with(|| ring.zero());
            ring.add_product(sum, a, c);
        }
    }
    limits.reserve_terms(product.len(), 0)?;
    product.retain(|_, c| !ring.is_zero(c));
    Ok(product)
}
