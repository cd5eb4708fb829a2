//! The Betti strata of degree-filtered border bases, from the minors of the Koszul differentials on the whole family.

use std::cmp::Reverse;
use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;

use super::ladders::{Depths, Ladders, Search, is_as_deep, top_of};
use super::merge::{add_closures, set_closures};
use super::{FibreType, Strata, StrataOptions, Stratum};
use crate::algebra::Polynomial;
use crate::border::Prebasis;
use crate::family::borel::{BorelChart, Orbit};
use crate::family::{Effort, Family, Options};
use crate::invariant::{BettiTable, Invariant, Value};
use crate::limits::LimitReached;
use crate::property::Property;
use crate::sorting::{Sort, Sorted};
use crate::variety::{Branch, Constructible, Irreducible};

/// The steps before induction takes over, which keeps what it has found at a limit: about half a minute.
const RANKS_WORK: u64 = 10_000_000_000;
/// If the caller's limit comes first, induction still gets so many for the general fibre: a sixth of a second.
const LATE_WORK: u64 = 50_000_000;

/// The strata, with dense parts of their components in this chart or in others.
type Found = (Vec<Stratum>, Vec<Branch>, Vec<(FibreType, Orbit)>);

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
        let Ok(found) = self.by_ranks(family, options) else {
            limits.check_cancel()?;
            let Err(reached) = limits.check() else { return Ok(false) };
            let family = Options { limits: limits.late(LATE_WORK), ..asked.family.clone() };
            self.split_by_induction(Some(basis.clone()), &StrataOptions { family, ..asked.clone() })?;
            self.limit = self.limit.take().map(|_| reached);
            return Ok(true);
        };
        (self.strata, self.branches, self.orbits) = found;
        self.dimension = self.strata.first().and_then(|stratum| stratum.set.dimension());
        self.select();
        Ok(true)
    }

    /// The components of a selection need prime ideals in the parameters of the family itself.
    fn by_ranks(&self, family: &Family, options: &Options) -> Result<Found, LimitReached> {
        let ladders = &Ladders::new(family, &self.properties, options)?;
        let needs_primes =
            self.selection.is_some() && matches!(options.components, Effort::Usual | Effort::Full);
        match BorelChart::all(family, &options.limits)?.filter(|_| !needs_primes) {
            Some(charts) => self.by_orbits(family, ladders, &charts, options),
            None => self.by_branches(family, ladders),
        }
    }

    fn by_branches(&self, family: &Family, ladders: &Ladders) -> Result<Found, LimitReached> {
        let (space, removed) = (ladders.space, self.removed());
        let symmetry = family.symmetry(space.limits)?;
        let found = Search::new(ladders, &symmetry, &removed, family.least_dimension())?.found;
        let mut strata = Vec::new();
        for depths in in_order(&found, Branch::dimension) {
            let mut closures: Vec<_> =
                found[depths].iter().map(|it| it.closure(space).cloned()).try_collect()?;
            closures.order_by_key(|closure: &Irreducible| Reverse(closure.dimension()));
            let (equations, cuts) = self.outline(ladders, depths, found.keys());
            let set = Constructible::locally_closed(space, &closures, equations, cuts, removed.clone());
            strata.push(Stratum::new(self.answers(ladders, depths)?, set));
        }
        add_closures(space, &mut strata)?;
        Ok((strata, found.into_values().flatten().collect(), Vec::new()))
    }

    /// Whatever has a set in its closure meets every chart that the set meets.
    fn by_orbits(
        &self,
        family: &Family,
        ladders: &Ladders,
        charts: &[Arc<BorelChart>],
        options: &Options,
    ) -> Result<Found, LimitReached> {
        let (limits, mut found) = (&options.limits, IndexMap::<_, Vec<(Orbit, Vec<Depths>)>>::new());
        for chart in charts {
            let own = &Ladders::new(&chart.family, &self.properties, options)?;
            let search = Search::new(own, &chart.symmetry, &[], chart.family.least_dimension())?;
            for (depths, branches) in &search.found {
                for branch in branches {
                    if let Some(orbit) = chart.orbit(branch, limits)?
                        && orbit.meets(&family.definition.order_ideal, limits)?
                    {
                        found.entry(depths.clone()).or_default().push((orbit, search.above(depths, branch)?));
                    }
                }
            }
        }
        let order = in_order(&found, |(orbit, _)| orbit.dimension());
        let (mut strata, mut above, mut orbits) = (Vec::new(), Vec::new(), Vec::new());
        for &depths in &order {
            let (components, fibre) = (&found[depths], self.answers(ladders, depths)?);
            let dimensions = components.iter().map(|(orbit, _)| orbit.dimension()).ordered().rev().collect();
            let (equations, cuts) = self.outline(ladders, depths, found.keys());
            let holds_all = |other: &&Depths| components.iter().all(|(_, above)| above.contains(other));
            above.push(order.iter().positions(holds_all).collect());
            orbits.extend(components.iter().map(|(orbit, _)| (fibre.clone(), orbit.clone())));
            strata.push(Stratum::new(
                fibre,
                Constructible::outlined(ladders.space, dimensions, equations, cuts),
            ));
        }
        set_closures(&mut strata, &above);
        Ok((strata, Vec::new(), orbits))
    }

    /// The equations of the family and the others of a stratum among these, and the systems that it lacks.
    fn outline<'d>(
        &self,
        ladders: &Ladders,
        depths: &Depths,
        all: impl Iterator<Item = &'d Depths> + Clone,
    ) -> ([Vec<Polynomial>; 2], Vec<Vec<Polynomial>>) {
        let (top, below) = (top_of(all.clone()), all.filter(|other| is_as_deep(other, depths)).collect_vec());
        let lowered = (0..depths.len()).filter(|&at| depths[at] > top[at]);
        let equations = lowered.flat_map(|at| ladders.equations(at, depths[at])).unique().cloned().collect();
        let cuts = (0..depths.len()).filter(|&at| below.iter().any(|other| other[at] > depths[at]));
        let cuts = cuts.map(|at| ladders.equations(at, depths[at] + 1).to_vec());
        ([self.family.constraints.clone(), equations], cuts.unique().collect())
    }

    fn answers(&self, ladders: &Ladders, depths: &Depths) -> Result<FibreType, LimitReached> {
        let lefschetz = self.properties.iter().copied().filter(|property| property.is_lefschetz()).rev();
        let (table, lefschetz) =
            (ladders.complex(depths)?.table()?, lefschetz.zip(depths.iter().rev()).collect_vec());
        let holds = |property: Property| match property {
            _ if property.is_lefschetz() => lefschetz.contains(&(property, &0)),
            _ => shows(&table, property),
        };
        Ok(FibreType::Finite {
            hilbert_function: ladders.hilbert_function().clone(),
            verdicts: self.properties.iter().map(|&property| (property, holds(property))).collect(),
            values: vec![(Invariant::Betti, Value::Betti(table.clone()))],
        })
    }
}

/// By descending dimension, and then in an order that does not depend on how they were found.
fn in_order<T>(found: &IndexMap<Depths, Vec<T>>, dimension: impl Fn(&T) -> usize) -> Vec<&Depths> {
    let key =
        |depths: &&Depths| (Reverse(found[*depths].iter().map(&dimension).max()), Reverse(depths.to_vec()));
    found.keys().ordered_by_key(key).collect()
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
