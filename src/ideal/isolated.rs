//! The primary component at one point, of an ideal that may do anything elsewhere.
//!
//! Let g_1, ..., g_n generate the maximal ideal M, and J_k = I + <g_1^k, ..., g_n^k>. If J_k = J_l for some l > k,
//! then the g_i^k lie in I + M <g_1^k, ..., g_n^k>, so by Nakayama's lemma they lie in I locally, and J_k is the
//! component. Each J_k has no more than its length, and nothing away from the point is ever decomposed.

use super::{CheckError, GroebnerBasis, presentation};
use crate::algebra::{BaseField, Polynomial};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

/// From this length on, it pays to ask whether the point is isolated at all, for about a second.
const DOUBTFUL_LENGTH: usize = 32;
const SATURATION_WORK: u64 = 300_000_000;

/// Generators of the primary component of an ideal at the maximal ideal `at`: its own, and powers of those of `at`.
/// Whether `at` is maximal is left to [`CheckOptions::at`](super::CheckOptions::at).
///
/// ```
/// use borderlocus::ideal::{self, Verdicts};
/// use borderlocus::input::{self, Context};
///
/// // The line y = 1, and a point of length 4 at the origin.
/// let read = |text| input::ideal(text, &Context::default());
/// let (given, origin, limits) = (read("x^2*(y - 1), y^2*(y - 1)")?, read("x, y")?.generators, Default::default());
/// let component = ideal::component_at(&given.field, &given.variables, &given.generators, &origin, &limits)?;
/// let verdicts = Verdicts::of_generators(&given.field, &given.variables, &component, &limits)?;
/// assert_eq!(verdicts.hilbert_function.values(), [1, 2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn component_at(
    field: &BaseField,
    variables: &[String],
    generators: &[Polynomial],
    at: &[Polynomial],
    limits: &Limits,
) -> Result<Vec<Polynomial>, CheckError> {
    let _stage = limits.stage("the local component");
    presentation::check_variables(
        variables,
        presentation::widths(generators).chain(presentation::widths(at)),
    )?;
    let (n, mut doubted) = (variables.len(), false);
    let point = GroebnerBasis::within(field, n, at, limits)?;
    if point.is_unit() || point.free_variable().is_some() {
        return Err(CheckError::NotMaximal("it is not the ideal of a point".to_owned()));
    }
    field.guarded(limits, || {
        for (j, f) in generators.iter().enumerate() {
            if !point.normal_form(field, f, limits)?.is_zero() {
                return Err(CheckError::not_on_scheme(f.show(field, variables), j));
            }
        }
        // An isolated point needs n equations (Krull), and is no longer than the product of their degrees (Bezout).
        let mut degrees: Vec<usize> = generators.iter().filter_map(Polynomial::degree).collect();
        degrees.order_by(|a, b| b.cmp(a));
        let bound = degrees
            .get(..n)
            .ok_or(CheckError::NotIsolated)?
            .iter()
            .fold(1, |product, &d| d.saturating_mul(product));

        let (mut powers, mut exponent, mut last) = (at.to_vec(), 1usize, None);
        loop {
            let candidate = [generators, &powers].concat();
            let length = GroebnerBasis::within(field, n, &candidate, limits)?.standard_terms()?.len();
            if let Some((shorter, _)) = last.take_if(|(_, known)| *known == length) {
                return Ok(shorter);
            } else if length > bound
                || length >= DOUBTFUL_LENGTH
                    && !std::mem::replace(&mut doubted, true)
                    && lies_on_a_curve(field, n, generators, at, limits)?
            {
                return Err(CheckError::NotIsolated);
            }
            last = Some((candidate, length));
            // Growth by a half needs few rounds, and never goes far past the exponent that suffices.
            for _ in 0..exponent.div_ceil(2) {
                powers = powers
                    .iter()
                    .zip(at)
                    .map(|(power, g)| power.times(field, g, limits))
                    .collect::<Result<_, _>>()?;
            }
            exponent += exponent.div_ceil(2);
        }
    })
}

/// Whether the point was shown to lie in the closure of the other zeros.
fn lies_on_a_curve(
    field: &BaseField,
    n: usize,
    generators: &[Polynomial],
    at: &[Polynomial],
    limits: &Limits,
) -> Result<bool, LimitReached> {
    let share = limits.with_work(SATURATION_WORK);
    let meets = |g: &Polynomial| {
        let away = GroebnerBasis::saturating(field, n, generators, g, &share)?;
        Ok(!GroebnerBasis::within(field, n, &[away.polynomials(), at].concat(), &share)?.is_unit())
    };
    let found = at.iter().map(meets).find(|outcome| *outcome != Ok(false));
    Ok(limits.optional(found.unwrap_or(Ok(false)))?.unwrap_or(false))
}

/// The generators x_1, ..., x_n of the ideal of the origin.
pub fn origin(variable_count: usize) -> Vec<Polynomial> {
    (0..variable_count).map(|k| Polynomial::variable(variable_count, k)).collect()
}
