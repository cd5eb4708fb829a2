//! The linear forms that are no Lefschetz elements, in a ring that has some.

use itertools::Itertools;

use super::Graded;
use crate::algebra::{Polynomial, Scalar, Term};
use crate::limits::LimitReached;
use crate::property::{Form, PowerMap, Property, RankCondition};
use crate::variety::{Space, independent, maximal_minors};

/// The linear forms for which one map lacks maximal rank.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NonLefschetz {
    /// The map.
    pub map: PowerMap,
    /// They are the common zeros of these polynomials in the n coefficients, which span the maximal minors.
    pub equations: Vec<Polynomial>,
    /// If there is only one, its irreducible factors with their exponents.
    pub factors: Vec<(Polynomial, usize)>,
}

impl Graded<'_> {
    /// The maps that decide whether a form is a Lefschetz element. One that is injective in the next degree is so in
    /// any degree without socle.
    pub(super) fn deciding_maps(&self, property: Property, socle_degrees: Option<&[usize]>) -> Vec<PowerMap> {
        let (o, h) = (&self.ring.order_ideal, self.ring.order_ideal.hilbert_function());
        let maps = property.maps(o).into_iter().map(|(_, map)| map).collect_vec();
        let follows = |&PowerMap { from, to }: &PowerMap| {
            maps.contains(&PowerMap { from: from + 1, to: to + 1 })
                && h.at(from + 1) <= h.at(to + 1)
                && socle_degrees.is_some_and(|degrees| !degrees.contains(&from))
        };
        maps.iter().filter(|map| !follows(map)).copied().collect()
    }

    /// Sets whose union they are.
    pub fn non_lefschetz(
        &self,
        property: Property,
        socle_degrees: &[usize],
    ) -> Result<Vec<NonLefschetz>, LimitReached> {
        let (field, n, limits) = (&self.ring.field, self.ring.variable_count(), self.limits);
        let space = Space { field, count: n, limits };
        let set = |map: PowerMap| {
            let columns = columns(space, &self.matrix_in_all_coefficients(map)?, |t, c| {
                Polynomial::from_terms(field, [(t.clone(), c.clone())])
            });
            let minors = independent(space, maximal_minors(space, columns)?)?;
            let equations = minors.iter().map(|f| f.with_integer_coefficients(field)).collect_vec();
            let factors = if let [only] = &equations[..] { only.factor(field, limits)? } else { Vec::new() };
            let factors = factors.into_iter().map(|(f, e)| (f.with_integer_coefficients(field), e)).collect();
            Ok(NonLefschetz { map, equations, factors })
        };
        field.guarded(limits, || {
            self.deciding_maps(property, Some(socle_degrees)).into_iter().map(set).collect()
        })
    }

    pub(super) fn matrix_in_all_coefficients(
        &self,
        map: PowerMap,
    ) -> Result<RankCondition<Scalar>, LimitReached> {
        let one = Term::one(self.ring.variable_count());
        let form: Form = (0..self.ring.variable_count()).map(|k| (k, one.times_variable(k))).collect();
        map.matrix(&self.ring.field, &self.forms, &form, self.limits)
    }
}

/// The lines of a matrix in its shorter direction.
pub(super) fn columns(
    space: Space,
    matrix: &RankCondition<Scalar>,
    entry: impl Fn(&Term, &Scalar) -> Polynomial,
) -> Vec<Vec<Polynomial>> {
    let (height, width) = (matrix.rows.len(), matrix.width);
    let mut columns = vec![vec![Polynomial::zero(); height.min(width)]; height.max(width)];
    for (r, row) in matrix.polynomial_rows(space.field, entry).into_iter().enumerate() {
        for (c, f) in row {
            *(if height <= width { &mut columns[c][r] } else { &mut columns[r][c] }) = f;
        }
    }
    columns
}
