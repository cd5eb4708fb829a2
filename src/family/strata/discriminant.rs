//! Where a fibre that is reduced at the general point of a set stops being so.
//!
//! That is a divisor, and there are two ways to it. The determinant of the trace form serves every family, but holds
//! each component to a high power, and on a set with equations its normal form hides the factors. The singular points
//! of the fibres have equations no longer than the generators, and each of their components has a prime image.

use itertools::Itertools;

use super::verdicts::Scheme;
use crate::algebra::{Nested, Polynomial};
use crate::limits::LimitReached;
use crate::property::Property;
use crate::variety::{Boundary, Cylinder, Irreducible, Space, maximal_minors};

/// The two ways take turns, with so many steps at first: a few hundredths of a second, and a tenth. The trace form has
/// fewer, as it seldom wins a later round. Each round has so many times more than the last.
const FIRST_TURNS: [u64; 2] = [4_000_000, 32_000_000];
const GROWTH: u64 = 4;
/// A discriminant of at most so many terms is a boundary like any other, whose components are examined in turn.
const SHORT: usize = 24;

/// Where the fibres over a set are not reduced, off the boundary of the scheme.
pub(super) enum NonReduced {
    Everywhere,
    /// Within the boundary, which has grown by the discriminant.
    InBoundary,
    /// On these divisors. That is so even where only the trace form has needed the boundary.
    On(Vec<Irreducible>),
}

impl Scheme {
    /// For the fibres of `generators`, if there are any. Divisors are returned only if the caller `wants` them.
    pub(super) fn non_reduced(
        &mut self,
        space: Space,
        set: &Irreducible,
        generators: Option<&[Nested]>,
        wants: bool,
    ) -> Result<NonReduced, LimitReached> {
        let Some(generators) = generators else { return self.by_trace_form(space, set, wants) };
        loop {
            let (way, growth) = (self.turns as usize % 2, GROWTH.checked_pow(self.turns / 2));
            let limits = &space.limits.with_work(FIRST_TURNS[way].saturating_mul(growth.unwrap_or(u64::MAX)));
            let (turn, mut scheme) = (Space { limits, ..space }, self.clone());
            let found = if way == 0 {
                scheme.by_trace_form(turn, set, wants)
            } else {
                let cylinder = Cylinder { base: turn, set, n: self.order_ideal.variable_count() };
                scheme.by_singular_points(cylinder, generators, wants)
            };
            match found {
                Ok(found) => {
                    *self = scheme;
                    return Ok(found);
                }
                // More work does not move a limit on size, so once each way has had all there is, that is the answer.
                Err(reached) if growth.is_none() => return Err(reached),
                Err(_) => space.limits.check()?,
            }
            self.turns += 1;
        }
    }

    fn by_trace_form(
        &mut self,
        space: Space,
        set: &Irreducible,
        wants: bool,
    ) -> Result<NonReduced, LimitReached> {
        let Some(minors) = self.minors(space, set, Property::Reduced)? else {
            return Ok(NonReduced::Everywhere);
        };
        let is_short = minors.iter().flatten().all(|f| f.terms().len() <= SHORT);
        if is_short || !wants || set.dimension() == 0 {
            self.exclude(minors);
            return Ok(NonReduced::InBoundary);
        }
        let system = [set.ideal().polynomials(), &minors.concat()].concat();
        let (boundary, mut divisors) = (self.boundary(), Vec::new());
        for divisor in space.components(&system, set.dimension() - 1)? {
            if !divisor.lies_in_any(space, &boundary)? {
                divisors.push(divisor);
            }
        }
        Ok(NonReduced::On(divisors))
    }

    /// Off the boundary the fibres are finite, so a branch has the dimension of its image.
    fn by_singular_points(
        &mut self,
        cylinder: Cylinder,
        generators: &[Nested],
        wants: bool,
    ) -> Result<NonReduced, LimitReached> {
        let (Cylinder { set, n, .. }, space) = (cylinder, cylinder.space());
        let mut system = cylinder.system(generators);
        let gradient = |g: &Polynomial| (0..n).map(|k| g.derivative(space.field, k)).collect();
        system.extend(maximal_minors(space, system[..generators.len()].iter().map(gradient).collect())?);
        let boundary: Boundary = self.boundary().iter().map(|system| cylinder.lifted(system)).collect();
        let mut branches = Vec::new();
        for branch in cylinder.branches(&system, set.dimension().saturating_sub(1)) {
            let branch = branch?;
            if branch.dimension() > set.dimension() || branch.lies_in_any(space, &boundary)? {
                continue;
            } else if branch.dimension() == set.dimension() {
                return Ok(NonReduced::Everywhere);
            }
            branches.push(branch);
        }
        let images: Vec<_> = branches.iter().map(|branch| cylinder.image(branch)).try_collect()?;
        let divisors = images.into_iter().unique_by(|image| image.ideal().polynomials().to_vec());
        if wants {
            return Ok(NonReduced::On(divisors.collect()));
        }
        self.exclude(divisors.map(|divisor| divisor.ideal().polynomials().to_vec()).collect());
        Ok(NonReduced::InBoundary)
    }
}
