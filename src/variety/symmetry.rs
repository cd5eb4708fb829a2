//! The vector fields of a connected group that acts on a zero set, and so keeps each of its components.
//!
//! With a polynomial, its derivatives along them vanish on a component. That rules out at once most cases that rest on
//! a choice of coordinates, and most branches that are no components.

use itertools::Itertools;

use super::{Branch, Draw, Point, Space, complexity};
use crate::algebra::{Polynomial, Ring};
use crate::limits::LimitReached;
use crate::sorting::Sorted;

/// Vector fields, each by the derivatives of the coordinates. The default has none.
#[derive(Debug, Default)]
pub(crate) struct Symmetry(pub Vec<Vec<Polynomial>>);

impl Symmetry {
    /// For a set of which none is known.
    pub const NONE: &Self = &Self(Vec::new());

    pub fn new(mut flows: Vec<Vec<Polynomial>>) -> Self {
        flows.retain(|flow| flow.iter().any(|f| !f.is_zero()));
        Self(flows)
    }

    pub(super) fn derivatives(&self, space: Space, f: &Polynomial) -> Result<Vec<Polynomial>, LimitReached> {
        let Space { field, count, limits } = space;
        let along = |flow: &Vec<Polynomial>| {
            (0..count).filter(|&k| f.degree_in(k) > 0).try_fold(Polynomial::zero(), |sum, k| {
                Ok(sum.add(field, &f.derivative(field, k).times(field, &flow[k], limits)?))
            })
        };
        self.0.iter().map(along).collect()
    }

    pub(super) fn of_all(
        &self,
        space: Space,
        system: &[Polynomial],
    ) -> Result<Vec<Polynomial>, LimitReached> {
        system.iter().map(|f| self.derivatives(space, f)).flatten_ok().collect()
    }

    /// The simplest equation of a branch that one of the fields leads out of at some point. It is then no component.
    pub(super) fn crossed(&self, space: Space, branch: &Branch) -> Result<Option<Polynomial>, LimitReached> {
        if self.0.is_empty() {
            return Ok(None);
        }
        let Some(point) = branch.general_point(space, &mut Draw::new(0))? else { return Ok(None) };
        let equations = branch.equations(space).into_iter().ordered_by_key(complexity).collect_vec();
        Ok(self.changed(space, &equations, &point).cloned())
    }

    /// The first of these polynomials that one of the fields changes at a point.
    pub(super) fn changed<'f>(
        &self,
        space: Space,
        equations: &'f [Polynomial],
        point: &Point,
    ) -> Option<&'f Polynomial> {
        let (field, values) =
            (point.field(), |all: &Vec<_>| all.iter().map(|f| point.value(f)).collect_vec());
        let directions = self.0.iter().map(values).collect_vec();
        let is_crossed = |f: &Polynomial| {
            let gradient = values(&(0..space.count).map(|k| f.derivative(space.field, k)).collect());
            directions.iter().any(|direction| {
                let products = gradient.iter().zip(direction).map(|(a, b)| field.mul(a, b));
                !field.is_zero(&products.fold(field.zero(), |sum, product| field.add(&sum, &product)))
            })
        };
        equations.iter().find(|f| is_crossed(f))
    }
}
