//! A change x_b ↦ x_b + u x_a with a > b keeps the chart of a strongly stable ideal. If it adds a constant multiple of u
//! to a coordinate, the chart is a line times the hyperplane where that coordinate is zero.

use std::cmp::Reverse;

use itertools::Itertools;

use super::BorelChart;
use crate::algebra::{Field, ParameterRing, Polynomial, Scalar, SparsePolynomial};
use crate::family::Family;
use crate::limits::{LimitReached, Limits};
use crate::variety::Symmetry;

/// A vector field, and whether it is still that of a triangular change which keeps the slice so far.
struct Flow {
    velocities: Vec<Polynomial>,
    is_free: bool,
}

/// For a family in which every parameter remains.
pub(super) fn of(family: Family, limits: &Limits) -> Result<BorelChart, LimitReached> {
    let (field, count) = (&family.definition.field.clone(), family.parameters.len());
    let pairs = (0..family.definition.order_ideal.variable_count()).permutations(2).collect_vec();
    let all = family.flows(&pairs.iter().map(|pair| (Some(pair[0]), pair[1])).collect_vec(), limits)?;
    let flow = |(velocities, pair): (_, &Vec<_>)| Flow { velocities, is_free: pair[0] > pair[1] };
    let (mut flows, mut values) = (all.into_iter().zip(&pairs).map(flow).collect_vec(), vec![None; count]);
    while let Some((place, k, speed)) = cut(&flows, count) {
        let (along, inverse) = (flows.remove(place), field.inverse(&speed).expect("it is not zero"));
        values[k] = Some(Scalar::ZERO);
        // The other fields are made tangent to the hyperplane.
        for flow in &mut flows {
            let factor = flow.velocities[k].partly_evaluated(field, &values).scale(field, &inverse);
            flow.is_free &= factor.is_zero();
            for (own, other) in flow.velocities.iter_mut().zip(&along.velocities) {
                *own = own.sub(field, &factor.times(field, other, limits)?).partly_evaluated(field, &values);
            }
        }
    }
    let (remaining, cuts): (Vec<_>, Vec<_>) = (0..count).partition(|&k| values[k].is_none());
    let down =
        |f: &Polynomial| f.renumbered(field, remaining.len(), |k| remaining.partition_point(|&l| l < k));
    let flows = flows.iter().map(|flow| remaining.iter().map(|&k| down(&flow.velocities[k])).collect());
    let restricted = |f: &SparsePolynomial| f.partly_evaluated(field, &values);
    Ok(BorelChart {
        symmetry: Symmetry::new(flows.collect()),
        fibre: cuts.len(),
        family: Family {
            prebasis: family.prebasis.map(&ParameterRing(field), restricted),
            relations: family.relations.iter().map(restricted).filter(|f| !f.is_zero()).collect(),
            substitutions: cuts.iter().map(|&k| (k, SparsePolynomial::constant(Scalar::ZERO))).collect(),
            remaining,
            ..family
        },
    })
}

/// A free field, a coordinate and its constant velocity, such that most other fields stay free.
fn cut(flows: &[Flow], count: usize) -> Option<(usize, usize, Scalar)> {
    let free = flows.iter().positions(|flow| flow.is_free).collect_vec();
    let constant = |(&place, k): (&usize, usize)| {
        let velocity = &flows[place].velocities[k];
        (velocity.degree() == Some(0)).then(|| (place, k, velocity.terms()[0].1.clone()))
    };
    let kept = |k: usize| free.iter().filter(|&&other| flows[other].velocities[k].is_zero()).count();
    free.iter().cartesian_product(0..count).filter_map(constant).min_by_key(|&(_, k, _)| Reverse(kept(k)))
}
