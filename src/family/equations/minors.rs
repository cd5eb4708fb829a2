//! The maximal minors of W modulo DF(I), over the parameter ring.
//!
//! A minor is first expanded as a form in x, whose coefficients are short, and each of its terms is then
//! replaced by a normal form that all minors share. That work is close to the size of the result.

use rustc_hash::FxHashSet;

use super::Expansion;
use super::presentation::Presentation;
use super::reduction::Reduction;
use crate::algebra::{SparsePolynomial, Sum, Term};
use crate::limits::{LimitReached, Limits};
use crate::parallel;

/// Minors with fewer terms are not worth a search for a better W.
const WORTH_IMPROVING: f64 = 300.0;

/// The coefficient of each term of O, by its place, in one minor.
pub(super) type Coefficients = Vec<(usize, SparsePolynomial)>;

/// The number of terms in the minors if none cancel, and the terms in x that must be reduced.
fn forecast(
    w: &Presentation,
    sets: &[Vec<usize>],
    reduction: &mut Reduction,
    planning: &Limits,
) -> Result<(f64, FxHashSet<Term>), LimitReached> {
    let (mut total, mut terms) = (0.0, FxHashSet::default());
    for set in sets {
        for ((_, term), size) in w.wedge(set, planning)?.blades {
            total += size * reduction.size(&term, planning)?;
            terms.insert(term);
        }
    }
    Ok((total, terms))
}

/// The minors with these sets of columns. It may change `w` to make them shorter.
pub(super) fn expand(
    expansion: &Expansion,
    w: &mut Presentation,
    sets: &[Vec<usize>],
) -> Result<Vec<Coefficients>, LimitReached> {
    let Expansion { field, forms, .. } = *expansion;
    let mut reduction = Reduction::new(forms);
    let (mut size, mut terms) = forecast(w, sets, &mut reduction, &expansion.planning())?;
    if size > WORTH_IMPROVING {
        // The search gets as much work as the expansion would take, and stops wherever that ends.
        let planning =
            expansion.limits.with_terms(4 * size.min(super::Options::DEFAULT_MAX_TERMS as f64) as usize);
        let mut used = sets.concat();
        used.sort_unstable();
        used.dedup();
        let _ = used.iter().chain(&used).try_for_each(|&j| w.improve(j, sets, &mut reduction, &planning));
        (size, terms) = forecast(w, sets, &mut reduction, &expansion.planning())?;
    }
    expansion.admit(size)?;

    let (budget, planning) = (expansion.budget(), expansion.planning());
    let normal_forms = reduction.expand(field, &terms, &budget)?;
    let minor = |set: &Vec<usize>| {
        let wedge = w.wedge(set, &planning)?;
        let coefficients = wedge.expand(field, &budget)?;
        let level =
            wedge.blades.first().map_or(&[][..], |((_, term), _)| forms.order_ideal().level(term.degree()));
        let mut sum = Sum::new(field);
        let coefficient = |(target, &i): (usize, &usize)| {
            for (((_, term), _), c) in wedge.blades.iter().zip(&coefficients) {
                sum.add_product_within(c, &normal_forms[term][target], &budget)?;
            }
            Ok((i, sum.finish()))
        };
        level.iter().enumerate().map(coefficient).collect()
    };
    parallel::try_map(sets, minor)
}
