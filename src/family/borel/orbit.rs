//! An irreducible set that GL_n keeps, and its points in any chart.

use std::sync::Arc;

use itertools::Itertools;

use super::BorelChart;
use crate::algebra::{BaseField, Matrix, ParameterRing, Ring, Scalar, SparsePolynomial};
use crate::border::{OrderIdeal, Prebasis};
use crate::family::Family;
use crate::family::equations::{coefficients, minors_of_order};
use crate::family::points::moved_ideal;
use crate::limits::{LimitReached, Limits};
use crate::variety::{Branch, Draw, Point};

/// So many changes of variables are tried on one ideal. They take under a millisecond each.
const CHANGES: usize = 120;
/// The shares of their entries that are not zero, in turn. Sparse ones give short ideals, and dense ones a basis.
const DENSITIES: [f64; 4] = [0.0, 0.25, 0.5, 0.9];
/// Their entries are ±1 at first, and grow by 1 after so many.
const CHANGES_PER_SIZE: usize = 80;
/// The size of the entries of a change that has no reason to be special.
const GENERAL_SIZE: usize = 50;

/// The ideals of a branch in all coordinates.
#[derive(Clone, Debug)]
pub(crate) struct Orbit {
    pub(super) chart: Arc<BorelChart>,
    pub branch: Branch,
}

impl Orbit {
    pub fn dimension(&self) -> usize {
        self.branch.dimension() + self.chart.fibre
    }

    /// Whether O is a basis modulo its general ideal. That is so if it is in each degree, which one point may show.
    /// Otherwise the determinant is expanded for all triangular changes, as those sweep out a dense part.
    pub fn meets(&self, o: &OrderIdeal, limits: &Limits) -> Result<bool, LimitReached> {
        let (family, space, n) = (&self.chart.family, self.chart.space(limits), o.variable_count());
        let (mut draw, mut doubtful) = (Draw::new(0), Vec::from_iter(1..=o.top_degree()));
        let point = self.branch.general_point(space, &mut draw)?;
        if let Some(point) = point.filter(|point| point.base_generator().is_none()) {
            let (field, change) =
                (point.field(), Matrix::from_fn(n, n, |_, _| draw.small(point.field(), GENERAL_SIZE)));
            let images = family.member(field, point.coordinates()).1.images(field, o, &change).collect_vec();
            doubtful.retain(|&d| square(&images[d - 1]).rank(field) < o.level(d).len());
        }
        let (ring, count) = (&ParameterRing(space.field), family.parameters.len());
        let entry = |k: usize, l: usize| match k < l {
            true => SparsePolynomial::indeterminate((count + k * n + l) as u32),
            false => ring.integer((k == l).into()),
        };
        let change = Matrix::from_fn(n, n, entry);
        let all = family.prebasis.images(ring, o, &change).take(doubtful.last().copied().unwrap_or(0));
        for (degree, images) in (1..).zip(all) {
            limits.spend_terms(images.rows().flatten().map(SparsePolynomial::term_count).sum())?;
            if doubtful.contains(&degree) {
                let determinant = minors_of_order(space.field, &square(&images), images.height(), limits)?;
                let system =
                    determinant.into_iter().flat_map(|f| coefficients(space.field, f, count)).collect_vec();
                if self.branch.satisfies(space, &family.coordinates().dense(&system, limits)?)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// One try at a small point of a homogeneous scheme over its field, as in [`Branch::trial`].
    pub fn trial(
        &self,
        family: &Family,
        draw: &mut Draw,
        trial: usize,
        limits: &Limits,
    ) -> Result<Option<Point>, LimitReached> {
        let point = self.branch.trial(self.chart.space(limits), draw, trial)?;
        Ok(point.and_then(|point| self.points_over(&point, family, draw, limits).next()))
    }

    /// A small point of a homogeneous scheme that `accept` takes, which must not depend on the coordinates. A new field
    /// gets a generator of this name.
    pub fn point(
        &self,
        family: &Family,
        draw: &mut Draw,
        name: &str,
        limits: &Limits,
        accept: impl Fn(&Point) -> bool,
    ) -> Result<Option<Point>, LimitReached> {
        let mut changes = Draw::new(draw.below(CHANGES) as u64);
        self.branch.point(self.chart.space(limits), draw, name, |point| {
            let mut points = self.points_over(&point, family, &mut changes, limits).peekable();
            accept(points.peek()?).then(|| points.min_by_key(|point| size(point.coordinates())))?
        })
    }

    fn points_over<'a>(
        &self,
        point: &'a Point,
        family: &'a Family,
        draw: &'a mut Draw,
        limits: &'a Limits,
    ) -> impl Iterator<Item = Point> + use<'a> {
        let (field, basis) = (point.field(), self.chart.family.member(point.field(), point.coordinates()).1);
        let bases = moved(field, basis, &family.definition.order_ideal, draw, limits);
        bases.take_while(|_| point.base_generator().is_none()).map(|basis| family.point_of(field, &basis))
    }

    /// Of some forms of a homogeneous ideal in other coordinates, the shortest that has the basis O.
    pub fn shortest(
        field: &BaseField,
        ideal: Prebasis<Scalar>,
        o: &OrderIdeal,
        draw: &mut Draw,
        limits: &Limits,
    ) -> Option<Prebasis<Scalar>> {
        moved(field, ideal, o, draw, limits).min_by_key(|basis| {
            size(basis.coefficients().filter(|(c, _)| o.is_corner(c.border)).map(|(_, value)| value))
        })
    }
}

fn size<'a>(values: impl IntoIterator<Item = &'a Scalar>) -> u64 {
    values.into_iter().filter(|value| !value.is_zero()).map(|value| 1 + value.height()).sum()
}

/// The columns of the terms of O.
fn square<E: Clone>(images: &Matrix<E>) -> Matrix<E> {
    Matrix::from_fn(images.height(), images.height(), |row, column| images[(row, column)].clone())
}

/// The border bases of an ideal after some small changes of the variables. Each adds to a permutation.
fn moved<'a>(
    field: &'a BaseField,
    ideal: Prebasis<Scalar>,
    o: &'a OrderIdeal,
    draw: &'a mut Draw,
    limits: &'a Limits,
) -> impl Iterator<Item = Prebasis<Scalar>> {
    let n = o.variable_count();
    (0..CHANGES).filter_map(move |trial| {
        let mut rest = Vec::from_iter(0..n);
        let order = (0..n).map(|_| rest.swap_remove(draw.below(rest.len()))).collect_vec();
        let density = |k: usize, l| if order[k] == l { 1.0 } else { DENSITIES[trial % DENSITIES.len()] };
        let change =
            Matrix::from_fn(n, n, |k, l| draw.sparse(field, 1 + trial / CHANGES_PER_SIZE, density(k, l)));
        (change.clone().rank(field) == n).then(|| moved_ideal(field, &ideal, o, &change, limits))?
    })
}
