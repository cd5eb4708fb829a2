//! The sets of a whole border basis scheme on which its tangent spaces have at least some dimension.

use itertools::Itertools;

use crate::algebra::{GroebnerBasis, Polynomial};
use crate::family::{Family, Scheme};
use crate::limits::LimitReached;
use crate::variety::{Branch, Decomposition, Subscheme};

/// A dimension that a tangent space has, and equations for the points of the scheme at which it has at least this one.
pub(super) type Level = (usize, Vec<Polynomial>);

impl Family {
    /// Whether its tangent spaces are those of the Hilbert scheme, and no theorem on the plane gives them.
    pub(super) fn has_tangent_levels(&self) -> bool {
        let o = &self.definition.order_ideal;
        let is_open = |scheme: Scheme| scheme.coordinate_count(o) == Scheme::Full.coordinate_count(o);
        self.moduli().is_some_and(is_open) && self.planar_dimension().is_none()
    }
}

/// By ascending dimension. No component of the scheme has one below `least`.
pub(super) fn levels(scheme: Subscheme, least: usize) -> Result<Vec<Level>, LimitReached> {
    let space = scheme.space;
    let Decomposition { components: mut sets, limit, .. } =
        space.decompose(&[(scheme.equations.to_vec(), least)], scheme.symmetry);
    limit.map_or(Ok(()), Err)?;
    let mut levels = Vec::new();
    while let Some(lowest) =
        sets.iter().map(|set| scheme.tangent_dimension(set)).process_results(|all| all.min())?
    {
        let primes: Vec<_> = sets.iter().map(|set| set.prime(space).map(<[_]>::to_vec)).try_collect()?;
        let equations = match &primes[..] {
            _ if levels.is_empty() => Vec::new(),
            [only] => only.clone(),
            all => GroebnerBasis::of_intersection(space.field, space.count, all, space.limits)?
                .polynomials()
                .to_vec(),
        };
        levels.push((lowest, equations));
        let higher =
            sets.iter().zip(&primes).map(|(set, prime)| scheme.with_tangents_above(lowest, set, prime));
        sets = space.largest(higher.flatten_ok().collect::<Result<Vec<Branch>, _>>()?)?;
    }
    Ok(levels)
}
