//! What primary decomposition needs over an imperfect field, where Seidenberg's lemma fails: over GF(2)(t) the
//! polynomials x^2 - t and y^2 - t are irreducible, yet x - y is nilpotent modulo them.

use indexmap::IndexSet;

use super::quotient::Quotient;
use super::staircase::Module;
use crate::algebra::{BaseField, Dependencies, Field, Polynomial, Term, Univariate, Vector};
use crate::limits::{LimitReached, Limits};

/// The largest power of the characteristic that divides all these exponents, of which one is positive.
fn common_power(field: &BaseField, exponents: impl Iterator<Item = usize>) -> usize {
    let (p, mut common, mut power) = (field.characteristic(), exponents.fold(0, num_integer::gcd) as u64, 1);
    while p > 0 && common.is_multiple_of(p) {
        (common, power) = (common / p, power * p);
    }
    power as usize
}

/// The multiplicity of each root of an irreducible polynomial.
pub(super) fn root_multiplicity(field: &BaseField, q: &Univariate) -> usize {
    common_power(field, (1..=q.degree()).filter(|&e| !q.coefficients()[e].is_zero()))
}

/// The inseparable degree of the residue field of a maximal ideal, from its reduced Lex basis,
/// which describes a tower of simple extensions.
pub(super) fn inseparable_degree(field: &BaseField, sequence: &[Polynomial]) -> usize {
    let step = |(k, g): (usize, &Polynomial)| {
        common_power(field, g.terms().iter().map(|(t, _)| t.exponents()[k].into()))
    };
    if field.is_perfect() { 1 } else { sequence.iter().enumerate().map(step).product() }
}

/// The ring modulo its nilpotent elements.
///
/// The p-th power of sum a_i t_i is sum a_i^p t_i^p. In a basis of the field over its p-th powers, its vanishing is a
/// system of p-th powers of linear equations in the a_i. A ring in which that has no solution but 0 is reduced.
pub(super) fn reduced(mut ring: Quotient, limits: &Limits) -> Result<Quotient, LimitReached> {
    let (field, p) = (ring.field.clone(), usize::try_from(ring.field.characteristic()).unwrap_or(usize::MAX));
    loop {
        LimitReached::check("an exponent", p.saturating_mul(ring.order_ideal.top_degree()), u16::MAX.into())?;
        let (mut classes, mut equations, mut columns) = (ring.classes(limits), IndexSet::new(), Vec::new());
        for t in ring.order_ideal.terms() {
            let mut column = Vec::new();
            for (i, c) in
                classes.times_term(&Term::new(t.exponents().iter().map(|e| e * p as u16)))?.entries()
            {
                let coordinates = field.frobenius_coordinates(&c).into_iter();
                column.extend(coordinates.map(|(rest, root)| (equations.insert_full((i, rest)).0, root)));
            }
            columns.push(Vector::new(&field, column));
        }
        let nilpotent = Dependencies::kernel(&field, equations.len(), limits, columns.iter())?;
        if nilpotent.is_empty() {
            return Ok(ring);
        }
        ring = ring.modulo_annihilator(ring.one(), &nilpotent, limits)?;
    }
}

/// The number of points over the algebraic closure, given the irreducible polynomials of variables that generate a
/// reduced ring. Those powers of the variables that are separable generate a subring of that dimension.
pub(super) fn point_count(
    ring: &Quotient,
    minimal: &[(usize, Univariate)],
    limits: &Limits,
) -> Result<usize, LimitReached> {
    let field = &ring.field;
    let times_variable = |at: usize, element: &Vector| {
        let (k, q) = &minimal[at];
        (0..root_multiplicity(field, q)).fold(element.clone(), |product, _| ring.times_variable(*k, &product))
    };
    let subring = Module { field, variable_count: minimal.len(), dimension: ring.length(), times_variable };
    Ok(subring.span(std::slice::from_ref(ring.one()), limits)?.len())
}
