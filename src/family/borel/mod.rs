//! The homogeneous schemes of all order ideals with one Hilbert function are charts of one scheme, on which GL_n acts.
//! A closed set that the group keeps meets the chart of its generic initial ideal, and those few charts have far
//! shorter equations than the others. So such sets are found there, and then moved.

mod marked;
mod orbit;
mod slice;

use std::sync::Arc;

pub(crate) use orbit::Orbit;

use super::{Family, Parameter, Scheme};
use crate::algebra::{Field, Polynomial};
use crate::limits::{LimitReached, Limits};
use crate::variety::{Branch, Space, Symmetry};

/// With more charts than this, none of them is small enough to be decomposed.
const MOST_CHARTS: usize = 24;
/// Nor is one with more coordinates before the slice.
const MOST_COORDINATES: usize = 100;

/// The homogeneous scheme of a strongly stable ideal, without the directions of some triangular changes of variables.
#[derive(Debug)]
pub(crate) struct BorelChart {
    /// Its parameters are the coefficients in the tails of the minimal generators.
    pub family: Family,
    pub symmetry: Symmetry,
    /// The scheme is the product of the family and an affine space of this dimension.
    pub fibre: usize,
}

impl BorelChart {
    /// Whether the family is a whole homogeneous scheme, and all Borel-fixed ideals are strongly stable. The triangular
    /// changes are exponentials of their vector fields, which act on the coordinates with up to twice the top degree.
    pub fn apply_to(family: &Family) -> bool {
        let (p, o) = (family.definition.field.characteristic(), &family.definition.order_ideal);
        family.moduli() == Some(Scheme::Homogeneous) && (p == 0 || p > 2 * o.top_degree() as u64)
    }

    /// Those with the Hilbert function of a family, the most general first; `None` if they do not apply or are too large.
    pub fn all(family: &Family, limits: &Limits) -> Result<Option<Vec<Arc<Self>>>, LimitReached> {
        let (definition, o) = (&family.definition, &family.definition.order_ideal);
        let stable = || o.hilbert_function().strongly_stable(o.variable_count(), MOST_CHARTS, limits);
        let Some(all) = Self::apply_to(family).then(stable).transpose()?.flatten() else { return Ok(None) };
        if all.iter().any(|o| marked::coordinates(o).len() > MOST_COORDINATES) {
            return Ok(None);
        }
        let chart = |o| slice::of(marked::family(definition, o, limits)?, limits).map(Arc::new);
        all.into_iter().map(chart).collect::<Result<_, _>>().map(Some)
    }

    pub fn space<'a>(&'a self, limits: &'a Limits) -> Space<'a> {
        self.family.coordinates().space(limits)
    }

    /// The orbit of a branch that the symmetry keeps, if this chart is that of its generic initial ideal. So each set
    /// belongs to one chart.
    pub fn orbit(self: &Arc<Self>, branch: &Branch, limits: &Limits) -> Result<Option<Orbit>, LimitReached> {
        let Family { definition, parameters, remaining, .. } = &self.family;
        let is_larger = |&k: &usize| {
            let o = &definition.order_ideal;
            matches!(parameters[remaining[k]], Parameter::Coordinate(c) if o.terms()[c.term] > o.border()[c.border])
        };
        let larger = (0..remaining.len()).filter(is_larger).map(|k| Polynomial::variable(remaining.len(), k));
        let is_initial = branch.satisfies(self.space(limits), &Vec::from_iter(larger))?;
        Ok(is_initial.then(|| Orbit { chart: self.clone(), branch: branch.clone() }))
    }
}
