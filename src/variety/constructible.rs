//! Constructible sets, in their canonical form.

use itertools::Itertools;

use super::irreducible::maximal;
use super::{Draw, Irreducible, Point, Solver, Space};
use crate::algebra::{BaseField, Polynomial};
use crate::limits::{LimitReached, Limits};

/// The steps, a few hundredths of a second, for what only makes a description shorter.
const TIDYING: u64 = 10_000_000;
/// The simplest point is sought in so many parts, with so many steps for each: a thirtieth of a second.
const SEARCHED_PARTS: usize = 4;
const SIMPLEST_WORK: u64 = 10_000_000;

/// An irreducible closed set without the points of some others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The closed set.
    pub closure: Irreducible,
    /// Few generators of its ideal.
    pub equations: Vec<Polynomial>,
    /// The sets that are left out, each with few equations that cut it out of the closure. Those of a long
    /// discriminant may reach beyond the closure.
    pub holes: Vec<(Irreducible, Vec<Polynomial>)>,
}

impl Part {
    pub(super) fn new<'a>(
        space: Space,
        closure: &Irreducible,
        holes: impl Iterator<Item = &'a Irreducible>,
    ) -> Self {
        let space = Space { limits: &space.limits.with_work(TIDYING), ..space };
        let holes = holes.map(|hole| (hole.clone(), hole.equations_within(space, Some(closure))));
        // Those that reach beyond the closure may miss it, or meet it in the same set.
        let meets =
            |(_, within): &(Irreducible, Vec<Polynomial>)| within.iter().all(|f| f.degree() != Some(0));
        let holes = holes.filter(meets).unique_by(|(_, within)| within.clone());
        Self {
            equations: closure.equations_within(space, None),
            closure: closure.clone(),
            holes: holes.collect(),
        }
    }
}

/// The points at which all `equations` vanish and, for each list in `excluded`, not all of its polynomials do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocallyClosed {
    /// The equations.
    pub equations: Vec<Polynomial>,
    /// The equations of each set that is left out.
    pub excluded: Vec<Vec<Polynomial>>,
    /// The dimension, if it is known.
    pub dimension: Option<usize>,
}

impl LocallyClosed {
    /// The union of the zeros of these systems without those of the `removed`, as disjoint sets.
    pub(crate) fn disjoint(systems: &[Vec<Polynomial>], removed: &[Vec<Polynomial>]) -> Vec<Self> {
        let set = |k: usize| Self {
            equations: systems[k].clone(),
            excluded: [removed, &systems[..k]].concat(),
            dimension: None,
        };
        (0..systems.len()).map(set).collect()
    }

    /// Whether a point lies in this set.
    pub fn contains(&self, point: &Point) -> bool {
        point.satisfies(&self.equations) && !self.excluded.iter().any(|system| point.satisfies(system))
    }
}

/// A union of [`Part`]s, which may overlap, without the points that are outside the family or undecided. After a
/// limit it may also be cut down to a closed set that was not decomposed, and then it may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructible {
    field: BaseField,
    count: usize,
    /// The closures of a level are the components of what the set has within the holes of the level before.
    levels: Vec<Vec<Part>>,
    removed: Vec<Vec<Polynomial>>,
    /// If there are any, it has only the points at which one of these systems vanishes.
    within: Vec<Vec<Polynomial>>,
    /// Systems whose zeros all its parts lack, as further holes that were not decomposed.
    cuts: Vec<Vec<Polynomial>>,
    /// If it is known to be one closed set without the cuts and what is removed: the equations of the family,
    /// and the others of that set.
    closed: Option<[Vec<Polynomial>; 2]>,
    /// If it is known by those equations alone: the dimensions of the components of its closure, descending.
    outlined: Vec<usize>,
}

impl Constructible {
    pub(super) fn new(space: Space, levels: Vec<Vec<Part>>, removed: Vec<Vec<Polynomial>>) -> Self {
        let (field, within, cuts, outlined) = (space.field.clone(), Vec::new(), Vec::new(), Vec::new());
        Self { field, count: space.count, levels, removed, within, cuts, closed: None, outlined }
    }

    /// The set with no point.
    pub(crate) fn empty(space: Space) -> Self {
        Self::new(space, Vec::new(), Vec::new())
    }

    /// The zeros of `equations` without those of the `cuts` and the `removed`, given the components of its closure by
    /// descending dimension.
    pub(crate) fn locally_closed(
        space: Space,
        components: &[Irreducible],
        equations: [Vec<Polynomial>; 2],
        cuts: Vec<Vec<Polynomial>>,
        removed: Vec<Vec<Polynomial>>,
    ) -> Self {
        let parts = components.iter().map(|closure| Part::new(space, closure, [].into_iter())).collect();
        Self { cuts, closed: Some(equations), ..Self::new(space, vec![parts], removed) }
    }

    /// The same if only the dimensions of those components are known.
    pub(crate) fn outlined(
        space: Space,
        dimensions: Vec<usize>,
        equations: [Vec<Polynomial>; 2],
        cuts: Vec<Vec<Polynomial>>,
    ) -> Self {
        Self { cuts, closed: Some(equations), outlined: dimensions, ..Self::empty(space) }
    }

    /// Whether it is the union of its [parts](Self::parts). If not, it has none, and is given by its one
    /// [piece](Self::pieces). That is so for the Betti strata of a whole scheme, whose prime ideals are too long.
    pub fn has_parts(&self) -> bool {
        self.outlined.is_empty()
    }

    /// The number of irreducible sets that it is made of.
    pub(crate) fn part_count(&self) -> usize {
        self.parts().count() + self.outlined.len()
    }

    /// Equations and excluded systems that cut the whole set out of the family, if it was given so.
    pub(crate) fn outline(&self) -> Option<(&[Polynomial], &[Vec<Polynomial>])> {
        self.closed.as_ref().map(|[_, own]| (&own[..], &self.cuts[..]))
    }

    /// The equations of each set that is left out of one of its parts, but not of the whole family.
    pub(crate) fn lacking<'a>(&'a self, part: &'a Part) -> impl Iterator<Item = &'a Vec<Polynomial>> {
        part.holes.iter().map(|(_, within)| within).chain(&self.cuts)
    }

    /// Its points at which one of the systems vanishes; `None` if it was shown within `tidying` that there is none.
    pub(crate) fn within(
        self,
        space: Space,
        tidying: &Limits,
        systems: &[Vec<Polynomial>],
    ) -> Result<Option<Self>, LimitReached> {
        let inside = self.dense_parts().0.iter().map(|part| part.closure.lies_in_any(space, systems));
        if inside.process_results(|mut inside| inside.all(|inside| inside))? {
            return Ok(Some(self));
        }
        let space = Space { limits: &tidying.with_work(TIDYING), ..space };
        let may_meet =
            |system: &&Vec<_>| self.parts().any(|part| self.misses(space, part, system) != Ok(true));
        let within = systems.iter().filter(may_meet).cloned().collect_vec();
        Ok((!within.is_empty()).then_some(Self { within, ..self }))
    }

    /// Whether the zeros of a system on the closure of a part plainly lie in one set that is left out.
    fn misses(&self, space: Space, part: &Part, system: &[Polynomial]) -> Result<bool, LimitReached> {
        let common = space.basis(&[&part.equations, system].concat())?;
        for hole in self.lacking(part).chain(&self.removed) {
            if common.contains(space.field, hole, space.limits)? {
                return Ok(true);
            }
        }
        Ok(common.is_unit())
    }

    /// The systems whose zeros it lacks beyond its holes, and those to whose zeros it was cut down.
    pub(crate) fn restrictions(&self) -> (&[Vec<Polynomial>], &[Vec<Polynomial>]) {
        (&self.removed, &self.within)
    }

    /// The dimension, unless the set was cut down or is empty.
    pub(crate) fn known_dimension(&self) -> Option<usize> {
        self.dimension().filter(|_| self.within.is_empty())
    }

    /// The parts. The closures of the first ones are the components of the closure of the set.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.levels.iter().flatten()
    }

    /// The parts whose closures are the components of the closure of the set, and the systems whose zeros they all lack.
    pub(crate) fn dense_parts(&self) -> (&[Part], &[Vec<Polynomial>]) {
        (self.levels.first().map_or(&[], Vec::as_slice), &self.removed)
    }

    /// The dimension of its largest irreducible set; `None` if it has none.
    pub fn dimension(&self) -> Option<usize> {
        self.parts().next().map(|part| part.closure.dimension()).or(self.outlined.first().copied())
    }

    /// Whether a point lies in this set.
    pub fn contains(&self, point: &Point) -> bool {
        let holds = |part: &Part| {
            point.satisfies(&part.equations) && !self.lacking(part).any(|hole| point.satisfies(hole))
        };
        let is_on = |systems: &[Vec<Polynomial>]| systems.iter().any(|system| point.satisfies(system));
        if let Some(equations) = self.closed.as_ref().filter(|_| !self.has_parts()) {
            return equations.iter().all(|system| point.satisfies(system)) && !is_on(&self.cuts);
        }
        self.parts().any(holds) && !is_on(&self.removed) && (self.within.is_empty() || is_on(&self.within))
    }

    pub(crate) fn lies_in_closure_of(&self, space: Space, other: &Self) -> Result<bool, LimitReached> {
        for part in self.levels.iter().take(1).flatten() {
            let inside = other.parts().map(|larger| part.closure.lies_in(space, &larger.closure));
            if !inside.collect::<Result<Vec<_>, _>>()?.contains(&true) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The set as a disjoint union. A locally closed set is one piece, unless its components have long equations.
    pub fn pieces(&self) -> Vec<LocallyClosed> {
        if self.within.is_empty() {
            return self.whole_pieces();
        }
        let cut_down = |piece: LocallyClosed| {
            let cuts = LocallyClosed::disjoint(&self.within, &piece.excluded).into_iter();
            cuts.map(move |cut| LocallyClosed {
                equations: [piece.equations.clone(), cut.equations].concat().into_iter().unique().collect(),
                ..cut
            })
        };
        self.whole_pieces().into_iter().flat_map(cut_down).collect()
    }

    fn whole_pieces(&self) -> Vec<LocallyClosed> {
        if let Some(equations) = &self.closed {
            let (equations, excluded) = (equations.concat(), [&self.cuts[..], &self.removed].concat());
            return vec![LocallyClosed { equations, excluded, dimension: self.dimension() }];
        }
        let limits = &Limits::default().with_work(TIDYING);
        let space = Space { field: &self.field, count: self.count, limits };
        let mut pieces = Vec::new();
        for level in &self.levels {
            let holes: Vec<_> = level.iter().flat_map(|part| &part.holes).collect();
            let mut excluded: Vec<_> = if level.len() == 1 {
                holes.iter().map(|(_, within)| within.clone()).collect()
            } else {
                let sets: Vec<_> = holes.iter().map(|(hole, _)| hole).collect();
                let needed = maximal(space, &sets).unwrap_or_else(|_| (0..sets.len()).collect());
                needed.into_iter().map(|place| sets[place].equations_within(space, None)).collect()
            };
            excluded.extend(self.removed.iter().cloned());
            if let Ok(equations) = union(space, level) {
                pieces.push(LocallyClosed {
                    equations,
                    excluded,
                    dimension: Some(level[0].closure.dimension()),
                });
                continue;
            }
            // A hole that reaches beyond its own part may hold all of another.
            let exact = Space { limits: &Limits::default(), ..space };
            let is_left =
                |part: &&Part| holes.iter().all(|(hole, _)| part.closure.lies_in(exact, hole) != Ok(true));
            for Part { equations, closure, .. } in level.iter().filter(is_left) {
                let dimension = Some(closure.dimension());
                pieces.push(LocallyClosed {
                    equations: equations.clone(),
                    excluded: excluded.clone(),
                    dimension,
                });
                excluded.push(equations.clone());
            }
        }
        pieces
    }

    /// A small point of the set: over the base field, if a short search finds one. A new field gets a generator of
    /// this name. A set that was cut down is not searched.
    pub(crate) fn point(
        &self,
        limits: &Limits,
        draw: &mut Draw,
        name: &str,
    ) -> Result<Option<Point>, LimitReached> {
        if !self.within.is_empty() {
            return Ok(None);
        }
        let space = Space { field: &self.field, count: self.count, limits };
        let inside = |point: Point| self.contains(&point).then_some(point);
        let solvers = || {
            self.parts().map(|part| (part.closure.dimension(), Solver { space, equations: &part.equations }))
        };
        let mut simple = Vec::new();
        let outline = self.closed.as_ref().filter(|_| !self.has_parts()).map(|equations| equations.concat());
        let outline = outline.as_ref().map(|equations| Solver { space, equations });
        for solver in solvers().take(SEARCHED_PARTS).map(|(_, solver)| solver).chain(outline) {
            let space = Space { limits: &limits.with_work(SIMPLEST_WORK), ..space };
            simple.extend(
                limits.optional(Solver { space, ..solver }.simplest(|point| Ok(inside(point))))?.flatten(),
            );
        }
        if let Some(simplest) = simple.into_iter().min_by_key(Point::cost) {
            return Ok(Some(simplest));
        }
        for (_, solver) in solvers().filter(|&(dimension, _)| dimension > 0) {
            if let Some(point) = solver.rational(draw, inside)? {
                return Ok(Some(point));
            }
        }
        let mut found = Vec::new();
        for (_, solver) in solvers() {
            found.extend(solver.algebraic(draw, name, inside)?);
            if found.last().is_some_and(|point| *point.field() == self.field) {
                break;
            }
        }
        Ok(found.into_iter().min_by_key(|point| point.field().degree()))
    }
}

/// Equations for the union of the closures: the product of the hypersurfaces, times the ideal of the others.
fn union(space: Space, parts: &[Part]) -> Result<Vec<Polynomial>, LimitReached> {
    if let [only] = parts {
        return Ok(only.equations.clone());
    }
    let (hypersurfaces, others): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.equations.len() == 1);
    let product = space.product(hypersurfaces.iter().map(|part| &part.equations[0]))?;
    let Some((first, others)) = others.split_first() else { return Ok(vec![product]) };
    let meet = |ideal: crate::algebra::GroebnerBasis, part: &&Part| {
        ideal.intersection(space.field, part.closure.ideal(), space.limits)
    };
    let ideal = others.iter().try_fold(first.closure.ideal().clone(), meet)?;
    ideal.polynomials().iter().map(|f| f.times(space.field, &product, space.limits)).collect()
}
