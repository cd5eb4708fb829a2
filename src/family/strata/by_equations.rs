//! The strata of degree-filtered border bases, from the equations of the loci of the properties.
//!
//! Each property fails on a closed set there, and the tangent dimension rises on one. So a stratum is one closed set
//! without some others. That takes one decomposition, and none of its boundary or of strata that were not asked for.

use std::cmp::Reverse;

use indexmap::IndexMap;
use itertools::Itertools;

use super::merge::add_closures;
use super::tangents::{self, Level};
use super::{FibreType, Strata, Stratum};
use crate::algebra::Polynomial;
use crate::family::{Condition, Family, Options};
use crate::invariant::{Invariant, Value};
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::sorting::Sort;
use crate::variety::{Branch, Constructible, Decomposition, Subscheme, Symmetry};

/// The equations of what is not graded are long, and the tree may do better. They get so many steps: a few seconds.
const LOCAL_WORK: u64 = 1_000_000_000;
/// The steps for the dimension of the whole family, which only adds a codimension: a tenth of a second.
const DIMENSION_WORK: u64 = 30_000_000;

struct Loci<'a> {
    strata: &'a Strata,
    family: &'a Family,
    options: &'a Options,
    symmetry: Symmetry,
    /// Those that were needed so far.
    equations: IndexMap<Property, Vec<Polynomial>>,
    /// A dense part of each irreducible set so far.
    branches: Vec<Branch>,
}

impl Strata {
    /// Finds the strata on which the condition holds, or all. Past a limit it changes nothing, and says so.
    pub(super) fn split_by_equations(&mut self, options: &Options) -> Result<bool, LimitReached> {
        let Some(family) = self.border.as_ref().filter(|family| family.prebasis.is_degree_filtered()) else {
            return Ok(false);
        };
        let is_graded = self.questions().iter().all(|question| question.is_graded());
        let limits = if is_graded { options.limits.clone() } else { options.limits.with_work(LOCAL_WORK) };
        let (options, symmetry) = (&Options { limits, ..options.clone() }, Symmetry::default());
        let mut loci = Loci {
            strata: self,
            family,
            options,
            symmetry,
            equations: IndexMap::new(),
            branches: Vec::new(),
        };
        let Ok(strata) = loci.strata(self.condition()) else {
            return options.limits.check_cancel().map(|()| false);
        };
        let largest = strata.first().and_then(|stratum| stratum.set.dimension());
        let dimension = match self.condition() {
            Some(_) => family.dimension.or_else(|| loci.whole_dimension(largest?, &options.limits)),
            None => largest,
        };
        let (branches, brief) =
            (std::mem::take(&mut loci.branches), options.limits.with_work(DIMENSION_WORK));
        let opposite = self.condition().filter(|_| largest.is_some() && largest == dimension);
        let is_of_all = opposite.is_some_and(|condition| {
            let mut loci = Loci { options: &Options { limits: brief, ..options.clone() }, ..loci };
            loci.strata(Some(&Condition::Not(Box::new(condition.clone())))).is_ok_and(|rest| rest.is_empty())
        });
        self.selection.iter_mut().for_each(|selection| selection.is_of_all = is_of_all);
        (self.branches, self.strata, self.dimension) = (branches, strata, dimension);
        Ok(true)
    }
}

/// The ways to give a verdict on each property that no theorem excludes.
fn verdicts(properties: &[Property]) -> impl Iterator<Item = Vec<(Property, bool)>> {
    let is_consistent = |verdicts: &Vec<(Property, bool)>| {
        let mut pairs = verdicts.iter().cartesian_product(verdicts);
        !pairs.any(|(&(strong, has), &(weak, has_too))| has && !has_too && weak.follows_from(strong))
    };
    let choices = properties.iter().map(|&property| [(property, true), (property, false)]);
    choices.multi_cartesian_product().filter(is_consistent)
}

impl Loci<'_> {
    fn strata(&mut self, condition: Option<&Condition>) -> Result<Vec<Stratum>, LimitReached> {
        self.symmetry = self.family.symmetry(&self.options.limits)?;
        let (h, mut strata) = (self.family.definition.order_ideal.hilbert_function(), Vec::new());
        let levels = self.tangent_levels()?;
        for (verdicts, level) in verdicts(&self.strata.properties).cartesian_product(0..levels.len().max(1)) {
            let value = |&(dimension, _): &Level| (Invariant::TangentDimension, Value::Number(dimension));
            let values = Vec::from_iter(levels.get(level).map(value));
            let fibre = FibreType::Finite { hilbert_function: h.clone(), verdicts, values };
            if condition.is_none_or(|condition| condition.holds(&fibre) == Some(true)) {
                strata.extend(self.set(&fibre, &levels[level..])?.map(|set| Stratum::new(fibre, set)));
            }
        }
        strata.order_by_key(|stratum| Reverse(stratum.set.dimension()));
        add_closures(self.strata.family.space(&self.options.limits), &mut strata)?;
        Ok(strata)
    }

    /// None unless the tangent dimension is asked for.
    fn tangent_levels(&self) -> Result<Vec<Level>, LimitReached> {
        if self.strata.invariants.is_empty() {
            return Ok(Vec::new());
        }
        let (family, symmetry) = (&self.strata.family, &self.symmetry);
        let scheme =
            Subscheme { space: family.space(&self.options.limits), equations: &family.constraints, symmetry };
        tangents::levels(scheme, self.family.least_dimension())
    }

    /// The points with these verdicts, on the first of some levels and off the next, unless there is none.
    fn set(&mut self, fibre: &FibreType, levels: &[Level]) -> Result<Option<Constructible>, LimitReached> {
        let (parametric, space) = (&self.strata.family, self.strata.family.space(&self.options.limits));
        let (mut system, mut least, mut cuts) =
            (parametric.constraints.clone(), self.family.least_dimension(), Vec::new());
        if let [(_, equations), higher @ ..] = levels {
            least = least.saturating_sub(equations.len());
            system.extend(equations.clone());
            cuts.extend(higher.first().map(|(_, equations)| equations.clone()));
        }
        let mut by_theorem = None;
        for &(property, holds) in fibre.verdicts() {
            let makes_it_plain = |&(other, also): &(Property, bool)| {
                let follows = if holds { property.follows_from(other) } else { other.follows_from(property) };
                other != property && also == holds && follows
            };
            if fibre.verdicts().iter().any(makes_it_plain) {
                continue;
            }
            match self.equations(property)? {
                none if holds && none.is_empty() => return Ok(None),
                unit if holds && unit.iter().any(|f| f.degree() == Some(0)) => {}
                equations if holds => cuts.push(equations),
                equations => {
                    let is_alone = system.len() == parametric.constraints.len();
                    by_theorem = self.family.failing_dimensions(property).filter(|_| is_alone);
                    let known = by_theorem.iter().flatten().min().copied();
                    least = known.unwrap_or(least.saturating_sub(equations.len()));
                    system.extend(equations);
                }
            }
        }
        let components = if by_theorem.is_some_and(|dimensions| dimensions.len() == 1) {
            // The set is irreducible, so the first branch of its dimension is dense.
            Vec::from_iter(space.branch_through(&system, least, &self.symmetry, None)?)
        } else {
            let Decomposition { components, limit, .. } =
                space.decompose(&[(system.clone(), least)], &self.symmetry);
            limit.map_or(Ok(components), Err)?
        };
        let (left_out, mut closures) = ([&cuts[..], &parametric.excluded].concat(), Vec::new());
        for branch in components {
            if !branch.lies_in_any(space, &left_out)? {
                closures.push(branch.closure(space)?.clone());
                self.branches.push(branch);
            }
        }
        let own = system.split_off(parametric.constraints.len());
        let set = || {
            Constructible::locally_closed(
                space,
                &closures,
                [parametric.constraints.clone(), own],
                cuts,
                parametric.excluded.clone(),
            )
        };
        Ok((!closures.is_empty()).then(set))
    }

    fn equations(&mut self, property: Property) -> Result<Vec<Polynomial>, LimitReached> {
        if !self.equations.contains_key(&property) {
            self.equations.insert(property, self.family.failing_equations(property, self.options)?);
        }
        Ok(self.equations[&property].clone())
    }

    fn whole_dimension(&self, at_least: usize, limits: &Limits) -> Option<usize> {
        let (family, share) = (&self.strata.family, limits.with_work(DIMENSION_WORK));
        family.excluded.is_empty().then_some(())?;
        let known = at_least.max(self.family.least_dimension());
        family.space(&share).dimension_above(&family.constraints, &self.symmetry, known).ok()
    }
}
