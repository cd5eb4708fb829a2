//! The irreducible components of zero sets. Every step is a proof; chance affects only the running time.

use std::cmp::Reverse;

use itertools::Itertools;

use super::splitting::{Case, Splitting};
use super::{Branch, Irreducible, Point, Space, Symmetry};
use crate::algebra::Polynomial;
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

/// The steps for the prime ideals of larger components, a tenth of a second, before a search takes their place.
const CLOSURE_WORK: u64 = 30_000_000;

/// Equations, and a dimension that each component of their zero set is known to have at least.
pub(crate) type System = (Vec<Polynomial>, usize);

/// A closed set, split as far as the limits allowed.
pub(crate) struct Decomposition {
    /// Components, by descending dimension.
    pub components: Vec<Branch>,
    /// Sets that hold the general points of all other components, unless the work was cancelled.
    pub rest: Vec<Rest>,
    /// Why there are any.
    pub limit: Option<LimitReached>,
}

/// The points at which all equations vanish and no unit does.
pub(crate) struct Rest {
    pub equations: Vec<Polynomial>,
    pub units: Vec<Polynomial>,
    /// A component whose general point lies here has at least the first dimension, and the set at most the second.
    pub dimensions: (usize, usize),
}

impl Rest {
    fn of_case(space: Space, case: &Case) -> Self {
        let solved = case.solved.iter().map(|solved| solved.equation(space));
        let open = case.equations.iter().filter(|f| !f.is_zero()).cloned().collect_vec();
        let most = (space.count - case.solved.len()).saturating_sub(open.len().min(1));
        let divisors = case.solved.iter().flat_map(|solved| &solved.units);
        let units = divisors.chain(&case.units).unique().cloned().collect();
        Self { equations: solved.chain(open).collect(), units, dimensions: (case.least, most) }
    }
}

impl Space<'_> {
    /// The components of the union of the zero sets. The union must have this symmetry.
    pub fn decompose(&self, systems: &[System], symmetry: &Symmetry) -> Decomposition {
        let _stage = self.limits.stage("irreducible components");
        let start = |(equations, least): &System| Splitting::new(*self, equations, *least, symmetry);
        let (mut splittings, mut found, mut limit) =
            (systems.iter().map(start).collect_vec(), Vec::new(), None);
        // The easy cases of all systems come first, so that a limit leaves only hard ones.
        let turn = |splittings: &[Splitting]| {
            splittings
                .iter()
                .enumerate()
                .filter_map(|(place, it)| Some((it.open.last()?.allowance, place)))
                .min()
        };
        while let Some((_, place)) = turn(&splittings).filter(|_| limit.is_none()) {
            match splittings[place].next() {
                Ok(branches) => found.extend(branches.into_iter().flatten().map(|branch| (place, branch))),
                Err(reached) => limit = Some(reached),
            }
        }
        if let Err(cancelled) = self.limits.check_cancel() {
            return Decomposition { components: Vec::new(), rest: Vec::new(), limit: Some(cancelled) };
        }
        let open = splittings.iter().flat_map(|it| &it.open).map(|case| Rest::of_case(*self, case));
        let mut rest = open.filter(|Rest { dimensions: (least, most), .. }| least <= most).collect_vec();
        found.order_by_key(|(place, branch)| (Reverse(branch.dimension()), *place));
        let mut components = Vec::new();
        for (place, branch) in found {
            match self.is_component(&branch, systems, place, symmetry, &components, &rest) {
                Ok(is_component) => components.extend(is_component.then_some(branch)),
                Err(reached) => {
                    limit = limit.or(Some(reached));
                    let dimensions = (branch.dimension(), branch.dimension());
                    rest.push(Rest { equations: branch.equations(*self), units: branch.units(), dimensions });
                }
            }
        }
        Decomposition { components, limit: limit.filter(|_| !rest.is_empty()), rest }
    }

    /// For a branch of the system at `place`, given all components of a higher dimension that lie in no `rest`.
    fn is_component(
        &self,
        branch: &Branch,
        systems: &[System],
        place: usize,
        symmetry: &Symmetry,
        components: &[Branch],
        rest: &[Rest],
    ) -> Result<bool, LimitReached> {
        // The branches of one system are disjoint, and what lies in an earlier system is accounted for there.
        let mut holding = vec![&systems[place]];
        for (other, system) in systems.iter().enumerate().filter(|&(other, _)| other != place) {
            if branch.satisfies(*self, &system.0)? {
                if other < place {
                    return Ok(false);
                }
                holding.push(system);
            }
        }
        let larger = components.iter().filter(|larger| larger.dimension() > branch.dimension()).collect_vec();
        let is_open = rest.iter().any(|rest| rest.dimensions.1 > branch.dimension());
        if larger.is_empty() && !is_open || holding.len() == 1 && branch.is_isolated_in(*self, &holding[0].0)
        {
            return Ok(true);
        }
        let by_closures = |limits: &Limits| {
            let inside = larger.iter().map(|larger| branch.lies_in(Space { limits, ..*self }, larger));
            inside.process_results(|mut inside| inside.contains(&true))
        };
        match by_closures(&self.limits.with_work(CLOSURE_WORK)) {
            Ok(is_inside) if is_inside || !is_open => return Ok(!is_inside),
            _ => self.limits.check()?,
        }
        for system in holding {
            if self.has_larger(system, symmetry, branch)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a branch within the zeros of a system lies in a larger component of them. A search through one of its
    /// points meets every such component, and divides by nothing that vanishes on the whole branch.
    fn has_larger(
        &self,
        (equations, least): &System,
        symmetry: &Symmetry,
        branch: &Branch,
    ) -> Result<bool, LimitReached> {
        let point = branch.some_point(*self)?;
        let mut splitting = Splitting::new(*self, equations, (branch.dimension() + 1).max(*least), symmetry);
        splitting.through = Some(&point);
        while let Some(found) = splitting.next()? {
            for larger in found.iter().filter(|larger| larger.dimension() > branch.dimension()) {
                if branch.satisfies(*self, &larger.equations(*self))? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The irreducible components of the zero set that have at least the dimension `least`, by descending dimension.
    pub fn components(
        &self,
        equations: &[Polynomial],
        least: usize,
    ) -> Result<Vec<Irreducible>, LimitReached> {
        let Decomposition { components, limit, .. } =
            self.decompose(&[(equations.to_vec(), least)], Symmetry::NONE);
        limit.map_or(Ok(()), Err)?;
        components.iter().map(|branch| branch.closure(*self).cloned()).collect()
    }

    /// The components of each system that has one of the alternatives beside the common equations.
    pub(super) fn union(
        &self,
        common: &[Polynomial],
        alternatives: impl IntoIterator<Item = Polynomial>,
        least: usize,
    ) -> Result<Vec<Irreducible>, LimitReached> {
        alternatives
            .into_iter()
            .map(|f| self.components(&[common, &[f]].concat(), least))
            .flatten_ok()
            .collect()
    }

    /// Some branch of the zero set with at least this dimension.
    pub fn branch(&self, equations: &[Polynomial], least: usize) -> Result<Option<Branch>, LimitReached> {
        self.branch_through(equations, least, Symmetry::NONE, None)
    }

    /// Such a branch that holds the point, if one is given.
    pub fn branch_through(
        &self,
        equations: &[Polynomial],
        least: usize,
        symmetry: &Symmetry,
        point: Option<&Point>,
    ) -> Result<Option<Branch>, LimitReached> {
        let holds = |branch: &Branch, point: &Point| {
            point.satisfies(&branch.equations(*self))
                && branch.units().iter().all(|f| !point.value(f).is_zero())
        };
        let mut splitting = Splitting::new(*self, equations, least, symmetry);
        splitting.through = point;
        let is_wanted = |branch: &Branch| point.is_none_or(|point| holds(branch, point));
        splitting.branches(least).filter_ok(is_wanted).next().transpose()
    }

    /// Whether the equations have a zero at which none of the `excluded` systems vanishes.
    pub fn has_a_point(
        &self,
        equations: &[Polynomial],
        excluded: &[Vec<Polynomial>],
    ) -> Result<bool, LimitReached> {
        Ok(self.branch_outside(equations, 0, excluded)?.is_some())
    }

    /// A branch of the zero set with at least this dimension, on which none of the `excluded` systems vanishes.
    pub fn branch_outside(
        &self,
        equations: &[Polynomial],
        least: usize,
        excluded: &[Vec<Polynomial>],
    ) -> Result<Option<Branch>, LimitReached> {
        for branch in Splitting::new(*self, equations, least, Symmetry::NONE).branches(least) {
            let branch = branch?;
            if !branch.lies_in_any(*self, excluded)? {
                return Ok(Some(branch));
            }
        }
        Ok(None)
    }

    /// The dimension of a zero set that has at least this one, and may have too many coordinates for a Groebner basis.
    pub fn dimension_above(
        &self,
        equations: &[Polynomial],
        symmetry: &Symmetry,
        mut known: usize,
    ) -> Result<usize, LimitReached> {
        let mut splitting = Splitting::new(*self, equations, known + 1, symmetry);
        while let Some(branches) = splitting.next()? {
            known = branches.iter().map(Branch::dimension).fold(known, usize::max);
            splitting.open.iter_mut().for_each(|case| case.least = case.least.max(known + 1));
        }
        Ok(known)
    }

    /// `f` without the highest power of a non-constant polynomial that divides it, and the exponent of that power.
    pub(super) fn divided_out(
        &self,
        mut f: Polynomial,
        divisor: &Polynomial,
    ) -> Result<(Polynomial, usize), LimitReached> {
        let mut exponent = 0;
        while !f.is_zero()
            && let Some(quotient) = f.exact_quotient(self.field, divisor, self.limits)?
        {
            (f, exponent) = (quotient, exponent + 1);
        }
        Ok((f, exponent))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{BaseField, Ring, Term};
    use crate::variety::Draw;

    /// Prime ideals, which other tests compare with Singular's, are the independent method.
    #[test]
    fn the_search_through_a_point_agrees_with_the_closures() {
        let (limits, mut draw, mut contained) = (&Limits::default(), Draw::new(1), [0, 0]);
        for field in [BaseField::QQ, BaseField::prime(2).unwrap()].iter().cycle().take(60) {
            let space = Space { field, count: 6, limits };
            let mut term =
                || (Term::new((0..6).map(|_| u16::from(draw.below(3) == 0)).collect_vec()), field.one());
            let equations = (0..3).map(|_| Polynomial::from_terms(field, [term(), term()])).collect_vec();
            let mut splitting = Splitting::new(space, &equations, 0, Symmetry::NONE);
            let branches = std::iter::from_fn(|| splitting.next().unwrap()).flatten().collect_vec();
            for branch in &branches {
                let mut larger = branches.iter().filter(|larger| larger.dimension() > branch.dimension());
                let expected = larger.any(|larger| branch.lies_in(space, larger).unwrap());
                assert_eq!(space.has_larger(&(equations.clone(), 0), Symmetry::NONE, branch), Ok(expected));
                contained[usize::from(expected)] += 1;
            }
        }
        assert!(contained.iter().all(|&count| count >= 10), "{contained:?}");
    }
}
