//! The report on one ideal: its data, and its narrative.

mod answer;
mod bases;
mod data;
mod geometry;
mod geometry_data;
mod invariants;
mod local;
mod overview;
mod strict;
mod verdicts_data;
mod writer;

pub use data::{CheckData, data};
pub(super) use overview::{at_point, overview, verdicts};
pub use verdicts_data::{VerdictsData, verdicts_data};

use super::document::{Brevity, Document};
use crate::algebra::{BaseField, Scalar};
use crate::border::{Coordinate, Prebasis};
use crate::ideal::Check;
use crate::report::Part;
use writer::Writer;

/// States the verdicts.
pub(super) fn answer(document: &mut Document, check: &Check, brevity: &Brevity) {
    document.proposition(|statement| Writer::new(check, brevity).answer(statement));
    invariants::betti_table(document, &check.invariants);
}

/// Writes the sections that back the verdicts.
pub(super) fn evidence(document: &mut Document, check: &Check, brevity: &Brevity) {
    let writer = Writer::new(check, brevity);
    let asked = [
        (Part::LocalRings, check.at.is_some() || check.strict.minors.is_some()),
        (Part::Minors, check.strict.minors.is_some()),
        (Part::Bases, check.order_ideal.is_some()),
        (Part::DualGenerators, check.dual_generators.is_some()),
        (Part::Geometry, check.tangent_space.is_some()),
    ];
    asked.iter().filter(|(_, is_asked)| *is_asked).for_each(|&(part, _)| document.insist(part));
    writer.dual_generators(document);
    writer.lefschetz(document, &check.invariants);
    writer.hilbert_function(document, check.hilbert_function());
    writer.groebner_basis(document);
    writer.border_bases(document);
    writer.graded_ring(document);
    writer.components(document, &check.components, check.at);
    writer.cayley_bacharach(document);
    writer.tangent_space(document);
}

/// The names and values of the coordinates of a border basis in its family. Zeros are listed, since `specialise`
/// would choose a value for a coordinate that is left out.
fn coordinates<'a>(
    field: &'a BaseField,
    basis: &'a Prebasis<Scalar>,
) -> impl Iterator<Item = (String, String)> + 'a {
    let (order_ideal, filtered) = (basis.order_ideal(), basis.is_degree_filtered());
    (0..order_ideal.border().len())
        .flat_map(|border| (0..order_ideal.length()).map(move |term| Coordinate { term, border }))
        .filter(move |&c| !filtered || order_ideal.weight(c) >= 0)
        .map(|c| (c.to_string(), field.show(basis.coefficient(c).unwrap_or(&Scalar::ZERO))))
}

/// The coordinates as `specialise --at` takes them.
fn assignment(field: &BaseField, basis: &Prebasis<Scalar>) -> String {
    coordinates(field, basis).map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")
}
