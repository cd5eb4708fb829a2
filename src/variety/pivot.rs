//! The choice of the equation to solve next, and of the coordinate to solve it for.

use itertools::Itertools;

use super::{Point, Space, complexity};
use crate::algebra::Polynomial;
use crate::limits::LimitReached;
use crate::sorting::Sorted;

/// A coefficient a of an equation a x_k + b, the place of the equation, and k.
pub(super) type Pivot = (Polynomial, usize, usize);

/// The pivot with the simplest coefficient. One that is known to be a unit opens no further case, and comes first.
/// With a point, only coefficients that are not zero there count.
pub(super) fn simplest(
    space: Space,
    equations: &[Polynomial],
    units: &[Polynomial],
    through: Option<&Point>,
) -> Result<Option<Pivot>, LimitReached> {
    let count = space.count;
    // For each equation and coordinate: the degree in it, and the number and the highest degree of the terms with it.
    let profile = |f: &Polynomial| {
        let mut profile = vec![(0, 0, 0); count];
        for (t, degree) in f.terms().iter().map(|(t, _)| (t, t.degree())) {
            for k in t.support() {
                profile[k] = (profile[k].0.max(t.exponents()[k]), profile[k].1 + 1, profile[k].2.max(degree));
            }
        }
        profile
    };
    let profiles: Vec<_> =
        equations.iter().map(|f| space.limits.check().map(|()| profile(f))).try_collect()?;
    let holders = (0..count)
        .map(|k| profiles.iter().map(|profile| usize::from(profile[k].0)).sum::<usize>())
        .collect_vec();
    let coefficient = |place: usize, k: usize| {
        let terms =
            equations[place].terms().iter().filter_map(|(t, c)| Some((t.over_variable(k)?, c.clone())));
        Polynomial::from_terms(space.field, terms)
    };
    let is_unit = |place: usize, k: usize| match profiles[place][k] {
        (_, 1, _) => coefficient(place, k).terms()[0]
            .0
            .support()
            .all(|l| units.contains(&Polynomial::variable(count, l))),
        (_, length, degree) => {
            let mut alike = units.iter().filter(|unit| complexity(unit) == (Some(degree - 1), length));
            alike.any(|unit| *unit == coefficient(place, k).monic(space.field))
        }
    };
    let linear =
        (0..equations.len()).cartesian_product(0..count).filter(|&(place, k)| profiles[place][k].0 == 1);
    let keyed = linear.map(|(place, k)| {
        let (_, length, degree) = profiles[place][k];
        let key = || {
            (!is_unit(place, k), length, degree, equations[place].terms().len() as u64 * holders[k] as u64)
        };
        space.limits.check().map(|()| (key(), place, k))
    });
    let mut sorted = keyed
        .process_results(|keyed| keyed.ordered())?
        .map(|(_, place, k)| (coefficient(place, k), place, k));
    Ok(sorted.find(|(a, ..)| through.is_none_or(|point| !point.satisfies(std::slice::from_ref(a)))))
}
