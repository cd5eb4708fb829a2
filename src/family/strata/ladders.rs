//! The closed sets on which the ranks of the Koszul differentials are at most given numbers, and a search through them.
//!
//! A Betti stratum is one such set without those where a rank is lower. Each is decomposed from these short equations,
//! with the symmetry of the family. Induction would start from the prime ideal of each set instead, which in three
//! variables has dozens of generators.

use indexmap::IndexMap;
use itertools::Itertools;

use super::ranks::OnSet;
use crate::algebra::{Field, Polynomial};
use crate::border::{HilbertFunction, Prebasis};
use crate::family::{Family, Options};
use crate::invariant::{Algebra, BettiTable, Koszul};
use crate::limits::LimitReached;
use crate::property::Property;
use crate::variety::{Branch, Chart, Decomposition, Irreducible, Point, Space, Symmetry};

/// Closed sets, each inside the next, by their equations. For a matrix, they are where its rank is at most 0, 1, ...;
/// for a property, there is only its failing locus. Each comes with a bound on the codimension of its components.
type Ladder = Vec<(Vec<Polynomial>, usize)>;

/// How far down a point is on each ladder: first the coranks of the differentials, and then 1 for each Lefschetz property
/// that fails. They are the same in all charts.
pub(super) type Depths = Vec<usize>;

pub(super) fn is_as_deep(depths: &Depths, other: &Depths) -> bool {
    depths.iter().zip(other).all(|(a, b)| a >= b)
}

pub(in crate::family) struct Ladders<'a> {
    pub space: Space<'a>,
    forms: Prebasis<Polynomial>,
    relations: Vec<Polynomial>,
    /// Each with the width of its matrix.
    ladders: Vec<(Ladder, usize)>,
}

impl<'a> Ladders<'a> {
    pub fn new(
        family: &'a Family,
        properties: &[Property],
        options: &'a Options,
    ) -> Result<Self, LimitReached> {
        let (coordinates, limits) = (family.coordinates(), &options.limits);
        let (space, forms, mut ladders) =
            (coordinates.space(limits), family.dense_prebasis(limits)?, Vec::new());
        let mut add = |matrix: OnSet| matrix.rank_loci().map(|loci| ladders.push((loci, matrix.width())));
        koszul(space, &forms, &mut |matrix| add(matrix).map(|()| 0))?;
        for &property in properties.iter().filter(|property| property.is_lefschetz()) {
            ladders.push((vec![(family.failing_equations(property, options)?, usize::MAX)], 1));
        }
        Ok(Self { space, forms, relations: coordinates.dense(&family.relations, limits)?, ladders })
    }

    /// The points that are at least so deep on one ladder, unless that is all or nothing for want of rows.
    fn rung(&self, at: usize, depth: usize) -> Option<&(Vec<Polynomial>, usize)> {
        self.ladders[at].0.get(self.ladders[at].1.checked_sub(depth)?)
    }

    /// Their equations, for a depth that some points have and others do not.
    pub fn equations(&self, at: usize, depth: usize) -> &[Polynomial] {
        &self.rung(at, depth).expect("the rank varies").0
    }

    pub fn depths_at(&self, point: &Point) -> Depths {
        let depth = |(ladder, width): &(Ladder, usize)| {
            width - ladder.iter().take_while(|(equations, _)| !point.satisfies(equations)).count()
        };
        self.ladders.iter().map(depth).collect()
    }

    pub fn hilbert_function(&self) -> &HilbertFunction {
        self.forms.order_ideal().hilbert_function()
    }

    pub fn complex(&self, depths: &Depths) -> Result<Koszul, LimitReached> {
        let mut ranks = self.ladders.iter().zip(depths).map(|((_, width), depth)| width - depth);
        koszul(self.space, &self.forms, &mut |_| Ok(ranks.next().expect("a depth for each matrix")))
    }
}

/// The components of all strata of a family.
pub(super) struct Search<'a> {
    ladders: &'a Ladders<'a>,
    symmetry: &'a Symmetry,
    /// Systems whose zeros are outside the family.
    removed: &'a [Vec<Polynomial>],
    /// No component of the family has a lower dimension.
    least: usize,
    /// The least depths in the family. The equations of those are not needed.
    top: Depths,
    /// For the points that are at least so deep: the depths of each component.
    examined: IndexMap<Depths, Vec<Depths>>,
    /// The components of the closure of each stratum.
    pub found: IndexMap<Depths, Vec<Branch>>,
}

impl<'a> Search<'a> {
    /// A component of a stratum is one of the family, or of a set that is one step below a larger stratum.
    pub fn new(
        ladders: &'a Ladders,
        symmetry: &'a Symmetry,
        removed: &'a [Vec<Polynomial>],
        least: usize,
    ) -> Result<Self, LimitReached> {
        let top = ladders.ladders.iter().map(|(ladder, width)| width - ladder.len()).collect_vec();
        let (examined, found) = (IndexMap::new(), IndexMap::new());
        let mut search = Self { ladders, symmetry, removed, least, top: top.clone(), examined, found };
        search.examine(top)?;
        search.least = search.found.values().flatten().map(Branch::dimension).min().unwrap_or(0);
        search.top = top_of(search.found.keys());
        let mut done = 0;
        while let Some(depths) = search.found.get_index(done).map(|(depths, _)| depths.clone()) {
            let fixed = ladders.complex(&depths)?.fixed(&|_| false);
            for at in (0..depths.len()).filter(|at| !fixed.contains(at)) {
                let mut lower = depths.clone();
                lower[at] += 1;
                if ladders.rung(at, lower[at]).is_some() {
                    search.examine(lower)?;
                }
            }
            done += 1;
        }
        Ok(search)
    }

    /// Adds the components of the set of the points that are at least so deep, each under its own depths.
    fn examine(&mut self, depths: Depths) -> Result<(), LimitReached> {
        let is_settled = |(other, own): (&Depths, &Vec<_>)| {
            *other == depths || own.is_empty() && is_as_deep(&depths, other)
        };
        if self.examined.iter().any(is_settled) {
            return Ok(());
        }
        let Ladders { space, relations, .. } = self.ladders;
        let (mut system, mut least, mut own) = (relations.clone(), self.least, Vec::new());
        let lowered = (0..depths.len()).filter(|&at| depths[at] > self.top[at]);
        for (equations, most) in lowered.filter_map(|at| self.ladders.rung(at, depths[at])) {
            system.extend(equations.iter().cloned());
            least = least.saturating_sub(equations.len().min(*most));
        }
        let Decomposition { components, limit, .. } = space.decompose(&[(system, least)], self.symmetry);
        for branch in limit.map_or(Ok(components), Err)? {
            if !branch.lies_in_any(*space, self.removed)? {
                own.push(self.add(branch, depths.clone())?);
            }
        }
        self.examined.insert(depths, own);
        Ok(())
    }

    /// For a branch that is at least so deep. It returns its own depths.
    fn add(&mut self, branch: Branch, mut depths: Depths) -> Result<Depths, LimitReached> {
        let space = self.ladders.space;
        for ((ladder, width), depth) in self.ladders.ladders.iter().zip(&mut depths) {
            *depth = width - height(space, &branch, &ladder[..width - *depth])?;
        }
        let known = self.found.entry(depths.clone()).or_default();
        for other in known.iter().filter(|other| other.dimension() == branch.dimension()) {
            if branch.lies_in(space, other)? {
                return Ok(depths);
            }
        }
        known.push(branch);
        Ok(depths)
    }

    /// The other strata whose closures hold a component of the stratum with these depths.
    pub fn above(&self, depths: &Depths, branch: &Branch) -> Result<Vec<Depths>, LimitReached> {
        let mut above = Vec::new();
        for (other, branches) in self.found.iter().filter(|(it, _)| *it != depths && is_as_deep(depths, it)) {
            // It lies in some component of each examined set that holds it.
            let is_only = |(set, own): (&Depths, &Vec<Depths>)| {
                is_as_deep(depths, set)
                    && own.iter().filter(|it| is_as_deep(depths, it)).all(|it| it == other)
            };
            let mut inside = branches.iter().map(|larger| branch.lies_in(self.ladders.space, larger));
            if self.examined.iter().any(is_only)
                || inside.by_ref().process_results(|mut it| it.contains(&true))?
            {
                above.push(other.clone());
            }
        }
        Ok(above)
    }
}

/// The least depth on each ladder.
pub(super) fn top_of<'d>(all: impl Iterator<Item = &'d Depths>) -> Depths {
    all.cloned().reduce(|a, b| a.into_iter().zip(b).map(|(a, b)| a.min(b)).collect()).unwrap_or_default()
}

/// The Betti table at the general point of a branch, which needs no prime ideal.
pub(in crate::family) fn betti_on_branch(
    space: Space,
    basis: &Prebasis<Polynomial>,
    branch: &Branch,
) -> Result<BettiTable, LimitReached> {
    let mut rank = |matrix: OnSet| matrix.rank_loci().and_then(|loci| height(space, branch, &loci));
    koszul(space, basis, &mut rank)?.table()
}

/// The place of the first set that holds a branch, which lies in the one after these.
fn height(space: Space, branch: &Branch, sets: &[(Vec<Polynomial>, usize)]) -> Result<usize, LimitReached> {
    let mut height = sets.len();
    while height > 0 && branch.satisfies(space, &sets[height - 1].0)? {
        height -= 1;
    }
    Ok(height)
}

/// The complex with the ranks that are given for its differentials on the whole space. Those are always the same ones.
fn koszul(
    space: Space,
    basis: &Prebasis<Polynomial>,
    rank: &mut dyn FnMut(OnSet) -> Result<usize, LimitReached>,
) -> Result<Koszul, LimitReached> {
    let (whole, characteristic) = (&Irreducible::whole(space)?, space.field.characteristic());
    Chart::scope(space, whole, &[], |chart| {
        let basis = &basis.map(chart, |f| chart.polynomial(f)).degree_forms(chart);
        let algebra = Algebra { ring: chart, characteristic, basis, have: &|_| false, limits: space.limits };
        Koszul::new(&algebra, None, &mut |matrix| rank(OnSet::new(space, whole, chart, matrix)?))
    })
}
