//! The Betti strata of degree-filtered border bases, from the minors of the Koszul differentials on the whole family.
//!
//! The ranks are at most given numbers on a closed set, so a stratum is one such set without those where a rank is
//! lower. Each is decomposed from these short equations, with the symmetry of the family. Induction would start from
//! the prime ideal of each set instead, which in three variables has dozens of generators.

use std::cmp::Reverse;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;

use super::merge::add_closures;
use super::ranks::OnSet;
use super::{FibreType, Strata, StrataOptions, Stratum};
use crate::algebra::{Field, Polynomial};
use crate::border::Prebasis;
use crate::family::{Family, Options, Scheme};
use crate::invariant::{Algebra, BettiTable, Invariant, Koszul, Value};
use crate::limits::LimitReached;
use crate::property::Property;
use crate::sorting::Sort;
use crate::variety::{Branch, Chart, Constructible, Decomposition, Irreducible, Space, Symmetry};

/// The steps before induction takes over, which keeps what it has found at a limit: about half a minute.
const RANKS_WORK: u64 = 10_000_000_000;
/// If the caller's limit comes first, induction still gets so many for the general fibre: a sixth of a second.
const LATE_WORK: u64 = 50_000_000;

/// Closed sets, each inside the next, by their equations. The height of a point is the place of the first that holds it.
/// For a matrix, they are where its rank is at most 0, 1, ...; for a property, there is only its failing locus.
/// Each comes with a bound on the codimension of its components.
type Ladder = Vec<(Vec<Polynomial>, usize)>;

/// The height on each ladder: first the differentials, and then the Lefschetz properties.
type Heights = Vec<usize>;

struct Search<'a> {
    space: Space<'a>,
    strata: &'a Strata,
    forms: &'a Prebasis<Polynomial>,
    symmetry: Symmetry,
    /// No component of the family has a lower dimension.
    least: usize,
    /// Whether it is a whole homogeneous scheme in two variables, and no Lefschetz property is asked.
    is_planar: bool,
    ladders: Vec<Ladder>,
    /// The greatest heights in the family. The equations of those are not needed.
    highest: Heights,
    /// Whether there is a point with at most these heights, for those that were examined.
    examined: IndexMap<Heights, bool>,
    /// The components of the closure of each stratum.
    found: IndexMap<Heights, Vec<Branch>>,
}

impl Strata {
    /// Finds all strata if the Betti table is the one invariant, and the properties are those of P/DF(I). It says
    /// whether it has given an answer. In the plane and with no relations, induction takes no time and gives shorter
    /// conditions.
    pub(super) fn split_by_ranks(
        &mut self,
        basis: Option<&Prebasis<Polynomial>>,
        asked: &StrataOptions,
    ) -> Result<bool, LimitReached> {
        let is_fit = |(family, basis): &(&Family, &Prebasis<_>)| {
            self.invariants == [Invariant::Betti]
                && !asked.bases
                && self.properties.iter().all(|property| property.is_graded())
                && basis.is_degree_filtered()
                && (basis.order_ideal().hilbert_function().at(1) > 2 || !family.relations.is_empty())
        };
        let Some((family, basis)) = self.border.as_ref().zip(basis).filter(is_fit) else { return Ok(false) };
        let limits = &asked.family.limits;
        let options = &Options { limits: limits.with_work(RANKS_WORK), ..asked.family.clone() };
        let found = Search::new(self, family, basis, options).and_then(Search::strata);
        let Ok((strata, branches)) = found else {
            limits.check_cancel()?;
            let Err(reached) = limits.check() else { return Ok(false) };
            let family = Options { limits: limits.late(LATE_WORK), ..asked.family.clone() };
            self.split_by_induction(Some(basis.clone()), &StrataOptions { family, ..asked.clone() })?;
            self.limit = self.limit.take().map(|_| reached);
            return Ok(true);
        };
        self.dimension = strata.first().and_then(|stratum| stratum.set.dimension());
        (self.strata, self.branches) = (strata, branches);
        self.select(limits).map(|()| true)
    }

    fn lefschetz_properties(&self) -> impl Iterator<Item = Property> {
        self.properties.iter().copied().filter(|property| property.is_lefschetz())
    }
}

impl<'a> Search<'a> {
    fn new(
        strata: &'a Strata,
        family: &Family,
        forms: &'a Prebasis<Polynomial>,
        options: &'a Options,
    ) -> Result<Self, LimitReached> {
        let (space, symmetry) = (strata.family.space(&options.limits), family.symmetry(&options.limits)?);
        let mut ladders = Vec::new();
        koszul(space, forms, &mut |matrix| matrix.rank_loci().map(|loci| ladders.push(loci)).map(|()| 0))?;
        for property in strata.lefschetz_properties() {
            ladders.push(vec![(family.failing_equations(property, options)?, usize::MAX)]);
        }
        let (highest, examined) = (ladders.iter().map(Vec::len).collect(), IndexMap::new());
        let least = family.least_dimension();
        let is_planar = family.moduli() == Some(Scheme::Homogeneous)
            && family.planar_dimension() == Some(least)
            && strata.lefschetz_properties().next().is_none();
        Ok(Self {
            space,
            strata,
            forms,
            symmetry,
            least,
            is_planar,
            ladders,
            highest,
            examined,
            found: IndexMap::new(),
        })
    }

    /// A component of a stratum is one of the family, or of a set that is one step below a larger stratum.
    fn strata(mut self) -> Result<(Vec<Stratum>, Vec<Branch>), LimitReached> {
        self.examine(self.highest.clone())?;
        self.least = self.found.values().flatten().map(Branch::dimension).min().unwrap_or(0);
        let greatest = |at: usize| self.found.keys().map(|heights| heights[at]).max().unwrap_or(0);
        self.highest = (0..self.ladders.len()).map(greatest).collect();
        let mut strata = Vec::new();
        while let Some((heights, _)) = self.found.get_index(strata.len()) {
            let heights = heights.clone();
            let ((fibre, fixed), mut cuts) = (self.answers(&heights)?, IndexSet::new());
            for at in (0..heights.len()).filter(|&at| heights[at] > 0 && !fixed.contains(&at)) {
                let mut lower = heights.clone();
                lower[at] -= 1;
                if self.examine(lower)? {
                    cuts.insert(self.ladders[at][heights[at] - 1].0.clone());
                }
            }
            strata.push((fibre, cuts));
        }
        let stratum = |((fibre, cuts), (heights, branches)): ((_, IndexSet<_>), (&Heights, &Vec<Branch>))| {
            let mut closures: Vec<_> =
                branches.iter().map(|it| it.closure(self.space).cloned()).try_collect()?;
            closures.order_by_key(|closure: &Irreducible| Reverse(closure.dimension()));
            let (cuts, removed) = (Vec::from_iter(cuts), self.strata.removed());
            let set =
                Constructible::locally_closed(self.space, &closures, self.system(heights), cuts, removed);
            Ok::<_, LimitReached>(Stratum::new(fibre, set))
        };
        let mut strata: Vec<_> = strata.into_iter().zip(&self.found).map(stratum).try_collect()?;
        strata.order_by_key(|stratum| Reverse(stratum.set.dimension()));
        add_closures(self.space, &mut strata)?;
        Ok((strata, self.found.into_values().flatten().collect()))
    }

    /// The equations of the points with at most these heights: those of the family, and the others.
    fn system(&self, heights: &Heights) -> [Vec<Polynomial>; 2] {
        let lowered = (0..heights.len()).filter(|&at| heights[at] < self.highest[at]);
        let equations = lowered.flat_map(|at| &self.ladders[at][heights[at]].0);
        [self.strata.family.constraints.clone(), equations.cloned().collect()]
    }

    /// Adds the components of that set, each under its own heights, and says whether there is any.
    fn examine(&mut self, heights: Heights) -> Result<bool, LimitReached> {
        let is_above = |other: &Heights| other.iter().zip(&heights).all(|(a, b)| a >= b);
        if let Some(&has_points) = self.examined.get(&heights) {
            return Ok(has_points);
        } else if self.examined.iter().any(|(other, has_points)| !has_points && is_above(other)) {
            return Ok(false);
        }
        let (space, mut has_points) = (self.space, false);
        for branch in self.components(&heights)? {
            if !branch.lies_in_any(space, &self.strata.removed())? {
                has_points = true;
                self.add(branch, heights.clone())?;
            }
        }
        self.examined.insert(heights, has_points);
        Ok(has_points)
    }

    fn components(&self, heights: &Heights) -> Result<Vec<Branch>, LimitReached> {
        let system = self.system(heights).concat();
        // One branch of the known dimension is dense, so no special case need be followed.
        if self.is_planar {
            let codimension =
                if *heights == self.highest { 0 } else { self.complex(heights)?.planar_codimension() };
            return self.space.branch(&system, self.least.saturating_sub(codimension)).map(Vec::from_iter);
        }
        let lowered = (0..heights.len()).filter(|&at| heights[at] < self.highest[at]);
        let least = lowered
            .map(|at| &self.ladders[at][heights[at]])
            .fold(self.least, |least, (equations, most)| least.saturating_sub(equations.len().min(*most)));
        let Decomposition { components, limit, .. } =
            self.space.decompose(&[(system, least)], &self.symmetry);
        limit.map_or(Ok(components), Err)
    }

    fn complex(&self, heights: &Heights) -> Result<Koszul, LimitReached> {
        let mut rest = heights.iter().copied();
        koszul(self.space, self.forms, &mut |_| Ok(rest.next().expect("a height for each matrix")))
    }

    /// For a branch that has at most these heights.
    fn add(&mut self, branch: Branch, mut heights: Heights) -> Result<(), LimitReached> {
        let space = self.space;
        for (ladder, at_most) in self.ladders.iter().zip(&mut heights) {
            *at_most = height(space, &branch, &ladder[..*at_most])?;
        }
        let known = self.found.entry(heights).or_default();
        for other in known.iter().filter(|other| other.dimension() == branch.dimension()) {
            if branch.satisfies(space, other.closure(space)?.ideal().polynomials())? {
                return Ok(());
            }
        }
        known.push(branch);
        Ok(())
    }

    /// The answers at these heights, and the ladders on which no point is lower still.
    fn answers(&self, heights: &Heights) -> Result<(FibreType, Vec<usize>), LimitReached> {
        let koszul = self.complex(heights)?;
        let rest = heights[heights.len() - self.strata.lefschetz_properties().count()..].iter().copied();
        let (table, lefschetz) =
            (koszul.table()?, self.strata.lefschetz_properties().zip(rest).collect_vec());
        let holds = |property: Property| match property {
            _ if property.is_lefschetz() => lefschetz.contains(&(property, 1)),
            _ => shows(&table, property),
        };
        let fibre = FibreType::Finite {
            hilbert_function: self.forms.order_ideal().hilbert_function().clone(),
            verdicts: self.strata.properties.iter().map(|&property| (property, holds(property))).collect(),
            values: vec![(Invariant::Betti, Value::Betti(table.clone()))],
        };
        Ok((fibre, koszul.fixed(&|_| false)))
    }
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

/// The height of a branch that lies in the set after these.
fn height(space: Space, branch: &Branch, sets: &[(Vec<Polynomial>, usize)]) -> Result<usize, LimitReached> {
    let mut height = sets.len();
    while height > 0 && branch.satisfies(space, &sets[height - 1].0)? {
        height -= 1;
    }
    Ok(height)
}

/// The verdict on a strict property.
fn shows(table: &BettiTable, property: Property) -> bool {
    let (totals, n) = (table.totals(), table.totals().len() - 1);
    match property {
        Property::StrictCi => totals[1] == n,
        Property::StrictGorenstein => totals[n] == 1,
        _ => table.degrees(n).iter().all_equal(),
    }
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
