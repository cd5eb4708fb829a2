//! From a Groebner basis with parameters to a border basis on an open set.

use rustc_hash::FxHashMap;

use crate::algebra::{Nested, Polynomial, Ring, SparseRow, Term, tidy};
use crate::border::{Coordinate, OrderIdeal, Position, Prebasis};
use crate::limits::LimitReached;
use crate::variety::{Chart, Fraction};

/// A border basis that serves a part of a stratum.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalBasis {
    /// The equations of the part.
    pub equations: Vec<Polynomial>,
    /// The part leaves out the common zeros of each of these lists.
    pub excluded: Vec<Vec<Polynomial>>,
    /// The polynomials that the coefficients are divided by; none has a zero on the part.
    pub denominators: Vec<Polynomial>,
    /// The degree-filtered border basis.
    pub basis: Prebasis<Fraction>,
}

/// The border basis of a minimal DegRevLex Groebner basis, whose leading coefficients are units of the chart; or, with
/// `forms_only`, its degree forms.
pub(super) fn border_basis(
    chart: &Chart,
    o: &OrderIdeal,
    groebner_basis: &[Nested],
    forms_only: bool,
) -> Result<Prebasis<Fraction>, LimitReached> {
    // The tails of a minimal basis may hold any terms, whose normal forms are found as they are needed.
    let mut known = FxHashMap::<Term, SparseRow<Fraction>>::default();
    let mut waiting: Vec<Term> = o.border().iter().rev().cloned().collect();
    while let Some(t) = waiting.last().cloned() {
        chart.check()?;
        if known.contains_key(&t) {
            waiting.pop();
            continue;
        }
        if let Some(Position::Inside(i)) = o.position(&t) {
            known.insert(t, vec![(i, chart.one())]);
            continue;
        }
        // The term as a combination of smaller ones.
        let smaller: Vec<(Term, Fraction)> = if let Some(g) = groebner_basis.iter().find(|g| g[0].0 == t) {
            let factor = chart.neg(&chart.inverse(&g[0].1));
            let tail = g[1..].iter().filter(|(s, _)| !forms_only || s.degree() == t.degree());
            tail.map(|(s, c)| (s.clone(), chart.mul(&factor, &chart.polynomial(c)))).collect()
        } else {
            let mut divisors = t.support().filter_map(|k| Some((k, t.over_variable(k)?)));
            let outside = divisors.find(|(_, s)| !matches!(o.position(s), Some(Position::Inside(_))));
            let (k, divisor) = outside.expect("each corner is a leading term");
            let Some(form) = known.get(&divisor) else {
                waiting.push(divisor);
                continue;
            };
            form.iter().map(|(i, c)| (o.terms()[*i].times_variable(k), c.clone())).collect()
        };
        let height = waiting.len();
        waiting.extend(smaller.iter().map(|(s, _)| s).filter(|s| !known.contains_key(s)).cloned());
        if waiting.len() == height {
            let mut form = smaller
                .iter()
                .flat_map(|(s, a)| known[s].iter().map(|(i, c)| (*i, chart.mul(a, c))))
                .collect();
            tidy(chart, &mut form);
            known.insert(t, form);
        }
    }
    let tails = o.border().iter().enumerate().filter_map(|(border, b)| Some((border, known.remove(b)?)));
    Ok(Prebasis::new(
        chart,
        o,
        tails.flat_map(|(border, tail)| {
            tail.into_iter().map(move |(term, c)| (Coordinate { term, border }, c))
        }),
    ))
}
