//! Affine changes of the variables keep every property, and move the points of a universal family along vector fields.

use itertools::Itertools;

use crate::algebra::{Polynomial, Ring, Scalar, Term};
use crate::border::{Coordinate, Position};
use crate::family::{Family, Parameter};
use crate::limits::{LimitReached, Limits};
use crate::variety::Symmetry;

/// The steps for the vector fields of a family. Any that take more are too long to be of use.
const SYMMETRY_WORK: u64 = 10_000_000;

impl Family {
    /// The vector fields on it, if it is a whole scheme and they are short.
    pub(in crate::family) fn symmetry(&self, limits: &Limits) -> Result<Symmetry, LimitReached> {
        let flows = self.moduli().map(|_| of_family(self, &limits.with_work(SYMMETRY_WORK)));
        Ok(limits.optional(flows.transpose())?.flatten().unwrap_or_default())
    }
}

/// The fields of d/dx_b and of x_a d/dx_b with a != b. Those with a = b only repeat that all equations are homogeneous.
pub(super) fn of_family(family: &Family, limits: &Limits) -> Result<Symmetry, LimitReached> {
    let n = family.definition.order_ideal.variable_count();
    let derivations = (0..n).map(Some).chain([None]).cartesian_product(0..n).filter(|&(a, b)| a != Some(b));
    family.flows(&derivations.collect_vec(), limits).map(Symmetry::new)
}

impl Family {
    /// The velocities of the remaining parameters along each x_a d/dx_b, or d/dx_b; none unless they are c\[i,j\].
    ///
    /// The ideal of the g_j + e D(g_j), with e^2 = 0, has the border basis g_j + e NF(D(g_j)).
    pub(in crate::family) fn flows(
        &self,
        derivations: &[(Option<usize>, usize)],
        limits: &Limits,
    ) -> Result<Vec<Vec<Polynomial>>, LimitReached> {
        let coordinate = |&place: &usize| match self.parameters[place] {
            Parameter::Coordinate(c) => Some(c),
            Parameter::Named(_) => None,
        };
        let Some(remaining) = self.remaining.iter().map(coordinate).collect::<Option<Vec<_>>>() else {
            return Ok(Vec::new());
        };
        let (field, o, count) = (&self.definition.field, &self.definition.order_ideal, remaining.len());
        let dense = |j: usize| {
            let (places, tail): (Vec<_>, Vec<_>) = self.prebasis.tail(j).iter().map(|(i, c)| (*i, c)).unzip();
            Ok(places.into_iter().zip(self.coordinates().dense(tail, limits)?).collect_vec())
        };
        let tails: Vec<_> = (0..o.border().len()).map(dense).collect::<Result<_, LimitReached>>()?;
        let units =
            (0..o.length()).map(|i| vec![(i, Polynomial::constant(count, Scalar::ONE))]).collect_vec();
        let normal_form = |position: Position| match position {
            Position::Inside(i) => &units[i],
            Position::Border(j) => &tails[j],
        };
        // The coefficient of t_i in the normal form of D(t), for a term of O or its border.
        let derived = |(a, b): (Option<usize>, usize), t: &Term, i: usize| {
            let (mut sum, Some(lower)) = (Polynomial::zero(), t.over_variable(b)) else {
                return Ok(Polynomial::zero());
            };
            for (l, c) in normal_form(o.position(&lower).expect("O and its border are an order ideal")) {
                let product = normal_form(a.map_or(Position::Inside(*l), |a| o.product(a, *l)));
                if let Some((_, entry)) = product.iter().find(|(place, _)| *place == i) {
                    sum = sum.add(field, &c.times(field, entry, limits)?);
                }
            }
            Ok::<_, LimitReached>(sum.scale(field, &field.integer(t.exponents()[b].into())))
        };
        let velocity = |derivation, &Coordinate { term, border }: &Coordinate| {
            tails[border].iter().try_fold(derived(derivation, &o.border()[border], term)?, |sum, (l, c)| {
                Ok(sum.sub(field, &c.times(field, &derived(derivation, &o.terms()[*l], term)?, limits)?))
            })
        };
        derivations
            .iter()
            .map(|&derivation| remaining.iter().map(|c| velocity(derivation, c)).collect())
            .collect()
    }
}
