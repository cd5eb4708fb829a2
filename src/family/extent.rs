//! How large a locus is, by elimination in the parameters. On a border basis scheme itself, with its hundreds of
//! parameters, that is hopeless, and theorems take its place.

use itertools::Itertools;

use super::{Coordinates, Obstruction, PropertyLocus};
use crate::algebra::{Polynomial, SparsePolynomial};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;
use crate::variety::{Dimension, Space};

/// The failing locus in the parameters of a user's own family.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OwnLocus {
    /// With one parameter and finitely many bad values: their minimal polynomials, proved irreducible.
    pub bad_values: Option<Vec<SparsePolynomial>>,
    /// The dimension of the family's parameter scheme.
    pub family_dimension: Dimension,
    /// The dimension of the failing locus.
    pub locus_dimension: Dimension,
}

/// Systems of equations, relations included, whose zero sets together hold the failing locus.
pub(super) type Cover = Vec<Vec<SparsePolynomial>>;

/// The cover by the pieces or by the equations, which holds nothing else. `None` if neither was expanded.
pub(super) fn exact_cover(locus: &PropertyLocus, pieces: &[Obstruction]) -> Option<Cover> {
    let on_family = |equations: &[SparsePolynomial]| [&locus.family.relations, equations].concat();
    if locus.plainly_fails_everywhere() {
        return Some(vec![on_family(&[])]);
    }
    let by_piece: Option<Cover> = pieces.iter().map(|piece| piece.minors.as_deref().map(on_family)).collect();
    by_piece.or_else(|| Some(vec![on_family(&locus.polynomials()?)]))
}

/// The dimensions of a locus, and the simplest cover that they leave. The pieces that prove empty are dropped.
pub(super) fn measure(
    locus: &PropertyLocus,
    pieces: &mut Vec<Obstruction>,
    limits: &Limits,
) -> Result<(OwnLocus, Cover), LimitReached> {
    let (coordinates, relations) = (locus.family.coordinates(), &locus.family.relations);
    let dimension = |system: &Vec<_>| -> Result<_, LimitReached> {
        let found = coordinates.ask(system, limits, |space, system| space.dimension(system))?;
        Ok(found.unwrap_or(Dimension::Undecided))
    };
    let family_dimension = dimension(relations)?;
    let Some(mut cover) = exact_cover(locus, pieces) else {
        let unknown = OwnLocus { bad_values: None, family_dimension, locus_dimension: Dimension::Undecided };
        return Ok((unknown, vec![relations.clone()]));
    };
    let dimensions: Vec<_> = cover.iter().map(dimension).try_collect()?;
    let bad_values = bad_values(coordinates, &cover, limits)?;
    let may_have_points = || dimensions.iter().map(|&dimension| dimension != Dimension::Empty);
    if !locus.plainly_fails_everywhere() && pieces.iter().all(|piece| piece.minors.is_some()) {
        *pieces = pieces
            .drain(..)
            .zip(may_have_points())
            .filter_map(|(piece, stays)| stays.then_some(piece))
            .collect();
    }
    cover = match &bad_values {
        Some(factors) => factors.iter().map(|f| vec![f.clone()]).collect(),
        None => cover
            .into_iter()
            .zip(may_have_points())
            .filter_map(|(system, stays)| stays.then_some(system))
            .collect(),
    };
    let locus_dimension = dimensions.into_iter().max().unwrap_or(Dimension::Empty);
    Ok((OwnLocus { bad_values, family_dimension, locus_dimension }, cover))
}

impl OwnLocus {
    /// Whether the locus leaves out a point: since it is smaller than the family, or some equation is not zero there.
    pub(super) fn is_proper(
        &self,
        locus: &PropertyLocus,
        limits: &Limits,
    ) -> Result<Option<bool>, LimitReached> {
        if self.family_dimension != Dimension::Undecided && self.locus_dimension < self.family_dimension {
            return Ok(Some(true));
        }
        let Some(equations) = locus.polynomials() else { return Ok(None) };
        for equation in equations {
            let system = [&[equation], &locus.family.relations[..]].concat();
            let found = locus.family.coordinates().ask(&system, limits, |space, system| {
                space.is_somewhere_non_zero(&system[1..], &system[0])
            })?;
            if found != Some(false) {
                return Ok(found);
            }
        }
        Ok(Some(false))
    }
}

/// With one parameter: the irreducible polynomials whose roots solve one of the systems, if those are finitely many.
fn bad_values(
    coordinates: Coordinates,
    cover: &Cover,
    limits: &Limits,
) -> Result<Option<Vec<SparsePolynomial>>, LimitReached> {
    if coordinates.places.len() != 1 {
        return Ok(None);
    }
    let mut factors = Vec::new();
    for system in cover {
        let irreducible = |space: Space, system: &[Polynomial]| {
            let common = space.gcd(system)?;
            (!common.is_zero()).then(|| space.factors([&common])).transpose()
        };
        let Some(found) = coordinates.ask(system, limits, irreducible)?.flatten() else { return Ok(None) };
        factors.extend(found.iter().map(|f| coordinates.sparse(f)));
    }
    Ok(Some(factors.into_iter().unique().ordered_by_key(SparsePolynomial::degree).collect()))
}
