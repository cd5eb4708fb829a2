//! The simplest solutions of polynomial equations: few coordinates that are not zero, and those ±1 if possible.

use itertools::Itertools;

use super::points::only_coordinate;
use super::{Point, Solver};
use crate::algebra::{BaseField, Polynomial, Ring, Scalar};
use crate::limits::LimitReached;

/// The values that are tried, with their costs. A reader takes three coefficients ±1 as easily as one 2.
const VALUES: [(i64, usize); 7] = [(0, 0), (1, 1), (-1, 1), (2, 3), (-2, 3), (3, 4), (-3, 4)];
/// The cost of any other value, which only an equation can dictate.
const DEAREST: usize = 5;
/// The steps for looking at one solution.
const SOLUTION_WORK: u64 = 2_000;

fn cost(field: &BaseField, value: &Scalar) -> usize {
    VALUES.iter().find(|(n, _)| field.integer(*n) == *value).map_or(DEAREST, |&(_, cost)| cost)
}

fn has_constant_term(f: &Polynomial) -> bool {
    f.terms().last().is_some_and(|(t, _)| t.degree() == 0)
}

impl Point {
    /// What [`Solver::simplest`] keeps small.
    pub(super) fn cost(&self) -> usize {
        self.coordinates.iter().map(|value| cost(&self.field, value)).sum()
    }
}

impl Solver<'_> {
    /// The cheapest zero over the base field that `accept` takes. It may well search until the limits end it.
    pub fn simplest<T>(
        &self,
        mut accept: impl FnMut(Point) -> Result<Option<T>, LimitReached>,
    ) -> Result<Option<T>, LimitReached> {
        let values = &mut vec![None; self.space.count];
        let by_cost = (0..=DEAREST * self.space.count)
            .map(|cost| self.of_cost(self.equations, values, cost, &mut accept));
        by_cost.flatten_ok().next().transpose()
    }

    /// Searches the ways to complete these values that cost exactly `left`.
    fn of_cost<T>(
        &self,
        equations: &[Polynomial],
        values: &mut [Option<Scalar>],
        left: usize,
        accept: &mut dyn FnMut(Point) -> Result<Option<T>, LimitReached>,
    ) -> Result<Option<T>, LimitReached> {
        let (field, limits) = (self.space.field, self.space.limits);
        limits.spend_terms(values.len() + equations.iter().map(|f| f.terms().len()).sum::<usize>())?;
        let residual = equations
            .iter()
            .map(|f| f.partly_evaluated(field, values))
            .filter(|f| !f.is_zero())
            .collect_vec();
        let open = values.iter().positions(Option::is_none).collect_vec();
        if left == 0 && !residual.iter().any(has_constant_term) {
            limits.spend(SOLUTION_WORK)?;
            let zeros = values.iter().map(|value| value.clone().unwrap_or(Scalar::ZERO));
            return accept(Point::rational(field, zeros.collect()));
        } else if left == 0 || left > DEAREST * open.len() || residual.iter().any(|f| f.degree() == Some(0)) {
            return Ok(None);
        }
        let (k, choices) = self.choices(&residual, open[0])?;
        for value in choices {
            let Some(left) = left.checked_sub(cost(field, &value)) else { continue };
            values[k] = Some(value);
            let found = self.of_cost(&residual, values, left, accept)?;
            values[k] = None;
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// The next coordinate and its values. A short equation with a constant term is the quickest to rule some out.
    fn choices(&self, residual: &[Polynomial], open: usize) -> Result<(usize, Vec<Scalar>), LimitReached> {
        if let Some(k) = residual.iter().find_map(only_coordinate) {
            return Ok((k, self.roots(residual.iter().filter(|f| only_coordinate(f) == Some(k)))?));
        }
        let tightest = residual.iter().min_by_key(|f| (!has_constant_term(f), f.terms().len()));
        let k = tightest.and_then(|f| f.terms().iter().rev().flat_map(|(t, _)| t.support()).next());
        Ok((k.unwrap_or(open), VALUES.iter().map(|(n, _)| self.space.field.integer(*n)).unique().collect()))
    }
}
