//! The prime ideal of each component, and its multiplicity in the Fitting scheme.

use super::{Components, USUAL_WORK};
use crate::algebra::{Polynomial, SparsePolynomial};
use crate::family::{Coordinates, Effort, Family, Options};
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::variety::{Branch, Subscheme, Symmetry};

/// The search for examples has found most prime ideals. The others get so many steps together, a twentieth of a second,
/// and so does the dropping of generators, and so do all multiplicities.
const SPARE_WORK: u64 = 15_000_000;
/// Where the ideals were asked for, the steps for dropping generators of each: a third of a second.
const PRUNING_WORK: u64 = 100_000_000;

impl Components {
    /// `relations` are those that the equations of a component do not repeat. `fitting` is the family, if this is the
    /// locus of the Fitting ideal in it.
    pub(super) fn add_ideals(
        &mut self,
        coordinates: Coordinates,
        relations: &[SparsePolynomial],
        fitting: Option<&Family>,
        options: &Options,
    ) -> Result<(), LimitReached> {
        if self.is_brief {
            return Ok(());
        }
        let share = || match options.components {
            _ if !options.insists_on_ideals => options.limits.with_work(SPARE_WORK),
            Effort::Full => options.limits.clone(),
            _ => options.limits.with_work(USUAL_WORK),
        };
        let (limits, mut branches) = (&share(), Vec::new());
        let (space, spare) = (coordinates.space(limits), options.limits.with_work(SPARE_WORK));
        for component in &mut self.found {
            // Its equations cut out an irreducible set, so any branch of its dimension in that is dense.
            let of_equations = || {
                let system =
                    coordinates.dense(relations.iter().chain(component.equations.as_ref()?), limits).ok()?;
                let excluded = component.excluded.iter().map(|system| coordinates.dense(system, limits).ok());
                space
                    .branch_outside(&system, component.dimension, &excluded.collect::<Option<Vec<_>>>()?)
                    .ok()?
            };
            let branch = component.branch.clone().or_else(of_equations);
            if let Some(prime) = branch.as_ref().and_then(|branch| branch.prime(space).ok()) {
                let pruning = if options.insists_on_ideals {
                    options.limits.with_work(PRUNING_WORK)
                } else {
                    spare.clone()
                };
                let is_minimal = prime.len() + component.dimension == space.count;
                let few = if is_minimal {
                    prime.to_vec()
                } else {
                    coordinates.space(&pruning).shortened(&[], prime, 1)
                };
                component.ideal = Some(coordinates.equations(&few));
            }
            branches.push(branch);
        }
        if let Some(family) = fitting {
            // Past this limit the multiplicities that are left stay unknown.
            let _ = self.add_multiplicities(family, &branches, options, &share());
        }
        options.limits.check_cancel()
    }

    fn add_multiplicities(
        &mut self,
        family: &Family,
        branches: &[Option<Branch>],
        options: &Options,
        limits: &Limits,
    ) -> Result<(), LimitReached> {
        let (coordinates, least, mut minors) =
            (family.coordinates(), family.least_dimension(), None::<Vec<Polynomial>>);
        let (space, equations) = (coordinates.space(limits), &coordinates.dense(&family.relations, limits)?);
        for (component, branch) in self.found.iter_mut().zip(branches) {
            let Some(branch) = branch.as_ref().filter(|_| component.dimension + 1 == least) else { continue };
            if minors.is_none() {
                let all = Options { all_minors: true, limits: limits.clone(), ..options.clone() };
                minors = Some(family.failing_equations(Property::StrictCi, &all)?);
            }
            let scheme = Subscheme { space, equations, symmetry: Symmetry::NONE };
            component.multiplicity = scheme.order_on(branch, minors.as_deref().unwrap_or_default())?;
        }
        Ok(())
    }
}
