//! The Cayley-Bacharach property: no non-zero ideal of R = P/I lies below the top degree.
//!
//! The coefficients of the top terms are linear forms on R, and generate a submodule of its dual. What that
//! submodule annihilates is the largest ideal below the top degree.

use super::Component;
use super::decomposition::decompose;
use super::quotient::Quotient;
use super::staircase::Module;
use crate::algebra::{Dependencies, Polynomial, Vector};
use crate::limits::{LimitReached, Limits};

/// The proof that the Cayley-Bacharach property fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Separator {
    /// The place, among the components, of the one with the maximal ideal M.
    pub component: usize,
    /// A normal form f that is not zero, with M f in I. For reduced points it vanishes at all but those of M. The
    /// normal forms of all its multiples have degrees below the regularity index.
    pub polynomial: Polynomial,
}

/// A basis of the largest ideal below the top degree, by ascending degree. The basis of `ring` is degree-filtered.
pub(super) fn low_ideal(ring: &Quotient, limits: &Limits) -> Result<Vec<Vector>, LimitReached> {
    let (field, order_ideal, length) = (&ring.field, &ring.order_ideal, ring.length());
    let variables = ring.order_ideal.variables();
    let transposed = |&k: &usize| Vector::transposed(field, (0..length).map(|i| ring.product(k, i)), length);
    let matrices: Vec<Vec<Vector>> = variables.iter().map(transposed).collect();
    let times_variable = |k: usize, form: &Vector| form.combine(|i| &matrices[k][i]);
    let dual = Module { field, variable_count: variables.len(), dimension: length, times_variable };
    let top: Vec<_> =
        order_ideal.level(order_ideal.top_degree()).iter().map(|&i| Vector::unit(field, i)).collect();
    let forms = dual.span(&top, limits)?;
    if forms.len() == length {
        return Ok(Vec::new());
    }
    let values = Vector::transposed(field, forms.iter(), length);
    let ascending: Vec<usize> =
        (0..order_ideal.top_degree()).flat_map(|d| order_ideal.level(d)).copied().collect();
    let units: Vec<_> = ascending.iter().map(|&i| Vector::unit(field, i)).collect();
    let kernel = Dependencies::kernel(field, forms.len(), limits, ascending.iter().map(|&i| &values[i]))?;
    Ok(kernel.iter().map(|relation| relation.combine(|i| &units[i])).collect())
}

/// [`low_ideal`]. Ranks only drop modulo a prime, so an image that has none spares the large numbers.
pub(super) fn low_ideal_by_image(ring: &Quotient, limits: &Limits) -> Result<Vec<Vector>, LimitReached> {
    match ring.image() {
        Some(image) if low_ideal(&image, limits)?.is_empty() => Ok(Vec::new()),
        _ => low_ideal(ring, limits),
    }
}

impl Separator {
    /// One of least degree for its component; `None` if the property holds.
    pub(super) fn find(
        ring: &Quotient,
        components: &[Component],
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let (field, n, low) = (&ring.field, ring.variable_count(), low_ideal_by_image(ring, limits)?);
        let Some(first) = low.first() else { return Ok(None) };
        // The ideal has a simple submodule at each point of the support of its first element.
        let maximal_ideal = match components {
            [only] => only.maximal_ideal.clone(),
            _ => decompose(&ring.modulo_annihilator(first, &[], limits)?, limits)?.remove(0).maximal_ideal,
        };
        let products = low.iter().map(|f| {
            let mut multiples = ring.multiples(f, limits);
            let parts = maximal_ideal.iter().map(|g| multiples.times_polynomial(g));
            Ok(Vector::interleaved(field, n, parts.collect::<Result<Vec<_>, _>>()?.iter().enumerate()))
        });
        let products = products.collect::<Result<Vec<_>, LimitReached>>()?;
        let separator =
            Dependencies::kernel(field, n * ring.length(), limits, products.iter())?[0].combine(|i| &low[i]);
        let mut multiples = ring.multiples(&separator, limits);
        for (component, candidate) in components.iter().enumerate() {
            let mut products = candidate.maximal_ideal.iter().rev().map(|g| multiples.times_polynomial(g));
            if products.find(|product| !product.as_ref().is_ok_and(Vector::is_zero)).transpose()?.is_none() {
                return Ok(Some(Self { component, polynomial: ring.polynomial(&separator).monic(field) }));
            }
        }
        unreachable!("a maximal ideal of the support is that of a component")
    }
}
