//! Where the tangent spaces of a scheme are large, and to what order functions vanish on a divisor of it.
//!
//! The minors of a Jacobian matrix are far too many. But where a coefficient a is not zero, an equation a x_k + b lowers
//! the dimension of the tangent space by one and removes x_k. So a few such coefficients bound the tangent spaces off
//! their zeros, and the search goes on there, among the sets that the symmetry keeps.

use std::cmp::Reverse;

use itertools::Itertools;

use super::branch::{Solved, tangent_dimension};
use super::splitting::{Splitting, independent};
use super::{Branch, Point, Space, Step, Symmetry, complexity, pivot};
use crate::algebra::{Field, Polynomial};
use crate::limits::LimitReached;
use crate::sorting::Sorted;

/// The scheme of some equations, with the vector fields of a connected group that acts on it.
#[derive(Clone, Copy)]
pub(crate) struct Subscheme<'a> {
    pub space: Space<'a>,
    pub equations: &'a [Polynomial],
    pub symmetry: &'a Symmetry,
}

/// A Jacobian matrix after some steps of Bareiss's elimination.
struct Eliminated {
    /// One for each coordinate; empty if it has a pivot.
    columns: Vec<Vec<Polynomial>>,
    /// The column and the row of each pivot.
    pivots: Vec<(usize, usize)>,
    /// The minor of those.
    minor: Polynomial,
}

impl Subscheme<'_> {
    /// The components of the singular locus on some components of the scheme, or on all. A point of one is singular if
    /// its tangent space is larger than that component: it then is so on the component, or lies on a second one.
    pub fn singular_locus(&self, components: &[Branch], are_all: bool) -> Result<Vec<Branch>, LimitReached> {
        let (_stage, mut found) = (self.space.limits.stage("the singular locus"), Vec::new());
        for component in components {
            let system = if are_all && components.len() == 1 {
                self.equations
            } else {
                component.prime(self.space)?
            };
            found.extend(self.with_tangents_above(component.dimension(), component, system)?);
        }
        self.space.largest(found)
    }

    /// Sets whose closures together have the points of a stable closed set at which the tangent space has a dimension
    /// above `bound`. That set is the zeros of `system`, and the closure of `dense`.
    pub fn with_tangents_above(
        &self,
        bound: usize,
        dense: &Branch,
        system: &[Polynomial],
    ) -> Result<Vec<Branch>, LimitReached> {
        let (space, mut found) = (self.space, Vec::new());
        let mut waiting = vec![(dense.clone(), system.to_vec(), Vec::new())];
        while let Some((set, system, mut units)) = waiting.pop() {
            let Some(boundary) = self.tangents_at_most(bound, &set)? else {
                found.push(set);
                continue;
            };
            for f in boundary {
                if units.contains(&f) {
                    continue;
                }
                // With its derivatives, it rules out most cases at once.
                let equations =
                    [system.clone(), self.symmetry.derivatives(space, &f)?, vec![f.clone()]].concat();
                let mut splitting = Splitting::new(space, &equations, 0, self.symmetry);
                (splitting.seeks_stable_sets, splitting.open[0].units) = (true, units.clone());
                while let Some(branches) = splitting.next()? {
                    waiting
                        .extend(branches.into_iter().map(|it| (it.clone(), it.equations(space), it.units())));
                }
                units.push(f);
            }
        }
        Ok(found)
    }

    /// The dimension of the tangent space at the general point of a set.
    pub fn tangent_dimension(&self, set: &Branch) -> Result<usize, LimitReached> {
        let mut most = tangent_dimension(self.space, self.equations, &set.some_point(self.space)?);
        while most > 0 && self.tangents_at_most(most - 1, set)?.is_some() {
            most -= 1;
        }
        Ok(most)
    }

    /// Irreducible polynomials, none of which vanishes on a set, off whose zeros its tangent spaces have at most this
    /// dimension; `None` if they nowhere have.
    fn tangents_at_most(&self, bound: usize, set: &Branch) -> Result<Option<Vec<Polynomial>>, LimitReached> {
        let (space, point) = (self.space, set.some_point(self.space)?);
        let (mut equations, mut units, mut free) = (self.equations.to_vec(), Vec::new(), space.count);
        while free > bound
            && let Some((a, place, k)) = pivot::simplest(space, &equations, &units, Some(&point))?
        {
            let b = equations.remove(place).coefficients_in(k).remove(0);
            let solved = Solved { k, units: space.factors([&a])?, a, b };
            units = units.into_iter().chain(solved.units.clone()).unique().collect();
            free -= 1;
            let image = |f| {
                units
                    .iter()
                    .try_fold(solved.substitute(space, f)?, |f, unit| Ok(space.divided_out(f, unit)?.0))
            };
            let images: Result<_, LimitReached> =
                equations.iter().filter(|_| free > bound).map(image).collect();
            equations = independent(space, images?)?;
        }
        if free > bound {
            let Some(Eliminated { minor, .. }) = eliminated(space, &equations, free - bound, set, &point)?
            else {
                return Ok(None);
            };
            units.extend(space.factors([&minor])?);
        }
        Ok(Some(units))
    }

    /// The least order to which some functions vanish on a set, given that every component of the scheme has a higher
    /// dimension. `None` unless the scheme is smooth of one more dimension at the general point of the set, and the
    /// order is below a positive characteristic.
    ///
    /// A vector field on the scheme that crosses the set lowers each such order by one.
    pub fn order_on(&self, set: &Branch, functions: &[Polynomial]) -> Result<Option<usize>, LimitReached> {
        let (space, point) = (self.space, set.some_point(self.space)?);
        if tangent_dimension(space, &[self.equations, functions].concat(), &point) == set.dimension() {
            return Ok(Some(1));
        }
        let Some(flow) = self.crossing_field(set, &point)? else { return Ok(None) };
        let (p, mut functions) = (space.field.characteristic(), functions.to_vec());
        for order in (0..).take_while(|&order| p == 0 || (order as u64) < p) {
            if functions.is_empty() {
                break;
            } else if !point.satisfies(&functions) || !set.satisfies(space, &functions)? {
                return Ok(Some(order));
            }
            functions = independent(space, flow.of_all(space, &functions)?)?;
        }
        Ok(None)
    }

    /// By Cramer's rule, from as many equations as cut out the scheme near the general point of the set.
    fn crossing_field(&self, set: &Branch, point: &Point) -> Result<Option<Symmetry>, LimitReached> {
        let space = self.space;
        let Some(Eliminated { columns, pivots, minor }) =
            eliminated(space, self.equations, space.count - set.dimension() - 1, set, point)?
        else {
            return Ok(None);
        };
        let flow = |k: usize| {
            let mut flow = vec![Polynomial::zero(); space.count];
            pivots.iter().for_each(|&(l, row)| flow[l] = columns[k][row].neg(space.field));
            flow[k] = minor.clone();
            Symmetry(vec![flow])
        };
        let flows = (0..space.count).filter(|k| pivots.iter().all(|(l, _)| l != k)).map(flow);
        let crossing = flows.filter(|flow| flow.changed(space, &set.equations(space), point).is_some());
        Ok(crossing.min_by_key(|flow| flow.0[0].iter().map(|f| f.terms().len()).sum::<usize>()))
    }
}

/// The Jacobian matrix after `rank` steps whose pivots do not vanish on a set, which has this point; `None` if its
/// rank is lower there.
fn eliminated(
    space: Space,
    equations: &[Polynomial],
    rank: usize,
    set: &Branch,
    point: &Point,
) -> Result<Option<Eliminated>, LimitReached> {
    let column = |k| equations.iter().map(|f| f.derivative(space.field, k)).collect_vec();
    let (mut columns, mut pivots, mut minor) =
        ((0..space.count).map(column).collect_vec(), Vec::new(), space.product([])?);
    while pivots.len() < rank {
        let places = (0..space.count).cartesian_product(0..equations.len());
        let open = places.filter(|&(k, row)| {
            pivots.iter().all(|&(l, used)| l != k && used != row) && !columns[k][row].is_zero()
        });
        let open = open.ordered_by_key(|&(k, row)| complexity(&columns[k][row])).collect_vec();
        space.limits.spend_terms(open.iter().map(|&(k, row)| columns[k][row].terms().len()).sum())?;
        let mut pivot = open.iter().copied().find(|&(k, row)| !point.value(&columns[k][row]).is_zero());
        // The point may be a special one.
        for &(k, row) in &open {
            if pivot.is_none() && !set.vanishes(space, &columns[k][row])? {
                pivot = Some((k, row));
            }
        }
        let Some((k, row)) = pivot else { return Ok(None) };
        let step = Step { column: std::mem::take(&mut columns[k]), row, divisor: minor };
        columns
            .iter_mut()
            .filter(|column| !column.is_empty())
            .try_for_each(|column| step.apply(space, column))?;
        minor = step.pivot().clone();
        pivots.push((k, row));
    }
    Ok(Some(Eliminated { columns, pivots, minor }))
}

impl Space<'_> {
    /// Those of the sets that lie in the closure of no other, by descending dimension; equal closures count once.
    pub fn largest(&self, sets: Vec<Branch>) -> Result<Vec<Branch>, LimitReached> {
        let mut kept = Vec::<Branch>::new();
        for set in sets.into_iter().ordered_by_key(|set| Reverse(set.dimension())) {
            let inside = kept.iter().map(|larger| set.lies_in(*self, larger));
            if !inside.process_results(|mut inside| inside.contains(&true))? {
                kept.push(set);
            }
        }
        Ok(kept)
    }
}
