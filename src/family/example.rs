//! One member of a set of ideals, written as a paper would have it.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Assignment, Witness};
use crate::algebra::{BaseField, GroebnerBasis, Polynomial, Scalar, SparseEchelon};
use crate::border::Prebasis;
use crate::limits::{LimitReached, Limits};
use crate::property::generator_matrix;
use crate::sorting::Sorted;

/// The steps for dropping generators of an ideal that is not homogeneous: a thirtieth of a second.
const PRUNING_WORK: u64 = 10_000_000;

/// A member of a family that was checked exactly, by few and short generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The field of its coefficients: that of the family, or an extension.
    pub field: BaseField,
    /// The values of the parameters.
    pub values: Assignment,
    /// Minimal generators of a homogeneous ideal. Of any other, none that a short search shows to be redundant.
    pub generators: Vec<Polynomial>,
    /// The degrees of the minimal generators of DF(I), ascending.
    pub generator_degrees: Vec<usize>,
    /// The degrees of a basis of the socle of P/DF(I), ascending.
    pub socle_degrees: Vec<usize>,
    /// The lengths of its points over the algebraic closure, descending, unless only its degree forms matter.
    pub local_lengths: Option<Vec<usize>>,
}

impl Example {
    /// Of a member with a degree-filtered basis.
    pub(super) fn of(witness: Witness, limits: &Limits) -> Self {
        let Witness { field, values, basis, generator_degrees, socle_degrees, local_lengths, .. } = witness;
        let (mut generators, n) = (macaulay_basis(&field, &basis), basis.order_ideal().variable_count());
        if generators.iter().any(|g| *g != g.degree_form()) {
            let limits = limits.with_work(PRUNING_WORK);
            for place in (0..generators.len()).rev() {
                if generators.len() > n && is_redundant(&field, n, &generators, place, &limits) == Ok(true) {
                    generators.remove(place);
                }
            }
        }
        Self { field, values, generators, generator_degrees, socle_degrees, local_lengths }
    }
}

/// The shortest border polynomials whose degree forms generate DF(I) minimally, by ascending degree. They are the
/// columns without a pivot in the matrices that count the generators.
fn macaulay_basis(field: &BaseField, basis: &Prebasis<Scalar>) -> Vec<Polynomial> {
    let (o, forms) = (basis.order_ideal(), basis.degree_forms(field));
    let size = |j: usize| basis.tail(j).iter().map(|(_, c)| 1 + c.height()).sum::<u64>();
    let in_degree = |degree| {
        let (level, (width, rows)) = (o.border_level(degree), generator_matrix(field, &forms, degree));
        let longest_first = level.clone().ordered_by_key(|&j| Reverse(size(j))).collect_vec();
        let columns = (0..width).ordered_by_key(|&column| longest_first[column]).collect_vec();
        let mut echelon = SparseEchelon::new(field, width);
        for row in rows {
            echelon.insert(row.map(|(j, c)| (columns[j], c)));
        }
        level.clone().rev().filter(|j| echelon.after_pivot(columns[j - level.start]).is_none()).collect_vec()
    };
    let polynomial = |j| {
        let g = basis.polynomial(field, j).with_integer_coefficients(field);
        if field.is_written_negative(&g.terms()[0].1) { g.neg(field) } else { g }
    };
    (1..=o.top_degree() + 1).flat_map(in_degree).map(polynomial).collect()
}

fn is_redundant(
    field: &BaseField,
    n: usize,
    generators: &[Polynomial],
    place: usize,
    limits: &Limits,
) -> Result<bool, LimitReached> {
    let others =
        GroebnerBasis::within(field, n, &[&generators[..place], &generators[place + 1..]].concat(), limits)?;
    Ok(others.normal_form(field, &generators[place], limits)?.is_zero())
}
