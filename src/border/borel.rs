//! The order ideals of the strongly stable monomial ideals with one Hilbert function.

use super::{HilbertFunction, OrderIdeal};
use crate::algebra::Term;
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;

impl HilbertFunction {
    /// All order ideals in `n` variables with this function that keep a term when one of its variables is replaced by a
    /// later one. Those with the least terms come first. `None` if there are more than `most`.
    pub(crate) fn strongly_stable(
        &self,
        n: usize,
        most: usize,
        limits: &Limits,
    ) -> Result<Option<Vec<OrderIdeal>>, LimitReached> {
        // Each list ascends, so the terms that a new one needs are in it already.
        let (mut waiting, mut found) = (vec![vec![Term::one(n)]], Vec::new());
        while let Some(terms) = waiting.pop() {
            limits.spend_terms(terms.len() * n * n)?;
            let degree = (0..=self.top_degree()).find(|&degree| self.affine(degree) > terms.len());
            let Some(degree) = degree else {
                found.push(OrderIdeal::new(terms).expect("each term came after its divisors"));
                if found.len() > most {
                    return Ok(None);
                }
                continue;
            };
            let has = |t: Term| terms.binary_search(&t).is_ok();
            let fits = |t: &Term| {
                let mut divisors = (0..n).filter_map(|k| Some((k, t.over_variable(k)?)));
                divisors.all(|(k, lower)| (k + 1 == n || has(lower.times_variable(k + 1))) && has(lower))
            };
            let below = terms.iter().filter(|t| t.degree() + 1 == degree);
            // A term comes once: from its divisor without its last variable.
            let multiples =
                below.flat_map(|t| (t.support().last().unwrap_or(0)..n).map(|k| t.times_variable(k)));
            let next = multiples.filter(|t| Some(t) > terms.last() && fits(t)).ordered().rev();
            waiting.extend(next.map(|t| [&terms[..], &[t]].concat()));
        }
        Ok(Some(found))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::border::{Invariant, Selection};

    #[test]
    fn they_are_the_strongly_stable_ones_among_all_order_ideals() {
        for values in [&[1, 2, 3, 2, 1][..], &[1, 3, 3, 1], &[1, 3, 4, 3, 1], &[1, 3, 5, 5, 3, 1], &[1, 2, 2]]
        {
            let h = HilbertFunction::new(values.to_vec());
            let is_stable = |o: &OrderIdeal| {
                let moves = itertools::iproduct!(o.terms(), 0..3, 0..3).filter(|(_, k, l)| k < l);
                let mut moved = moves.filter_map(|(t, k, l)| Some(t.over_variable(k)?.times_variable(l)));
                moved.all(|t| o.terms().contains(&t))
            };
            let terms = |o: OrderIdeal| o.terms().iter().cloned().ordered().collect::<Vec<_>>();
            let all = Selection::new(3, Invariant::HilbertFunction(values.to_vec()))
                .unwrap()
                .order_ideals()
                .unwrap();
            let found = h.strongly_stable(3, 10, &Limits::default()).unwrap().unwrap();
            assert!(found.into_iter().map(terms).eq(all.filter(is_stable).map(terms).ordered()), "{h:?}");
        }
    }
}
