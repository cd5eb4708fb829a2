//! In two variables, the Hilbert-Burch theorem gives the components of a strict locus: they are its pieces.

use super::describe::parametrisation;
use super::{Component, GeneralMember, add_local_lengths, systems, with_values};
use crate::algebra::{Field, SparsePolynomial};
use crate::family::points::{Resolution, Search};
use crate::family::{
    Analysis, Effort, Obstruction, Options, PropertyLocus, Verdict, Witness, planar_dimension,
};
use crate::property::Property;
use crate::sorting::Sort;

/// The steps for a parametrisation, which adds little to what the theorem says: a twentieth of a second. It is not
/// tried with more parameters than so many.
const PARAMETRISATION_WORK: u64 = 15_000_000;
const PARAMETRISATION_SIZE: usize = 100;

/// `None` unless the theorem applies.
pub(super) fn components(
    locus: &PropertyLocus,
    analysis: &Analysis,
    options: &Options,
) -> Option<Vec<Component>> {
    let (family, property) = (&locus.family, locus.property);
    let (definition, o) = (&family.definition, &family.definition.order_ideal);
    let dimension = planar_dimension(o, family.scheme).filter(|_| definition.own.is_none())?;
    let everywhere = analysis.fails == Verdict::Everywhere;
    (property.is_graded() || everywhere).then_some(())?;
    let mut search = Search::new(definition, None, options);
    let mut component = |piece: Option<&Obstruction>| {
        // The degree in which the resolution has one more generator and one more relation than it must.
        let extra = piece.map(|piece| piece.degree + if property == Property::StrictCi { 0 } else { 2 });
        let Resolution { generators, relations } = Resolution::new(o, extra);
        let socle_degrees: Vec<usize> = relations.iter().map(|degree| degree - 2).collect();
        let known = piece.map_or(&analysis.fails_at, |piece| &piece.witness).clone();
        // In general coordinates O is a basis modulo every ideal, but in a small characteristic a piece may miss it.
        let needs_a_point = piece.is_some()
            && known.is_none()
            && (1..=o.top_degree() as u64).contains(&definition.field.characteristic());
        let is_brief = options.components == Effort::Quick;
        let typical =
            known.clone().filter(|witness| witness.socle_degrees == socle_degrees && property.is_graded());
        let typical = typical.or_else(|| {
            (property.is_graded() && (needs_a_point || !is_brief)).then(|| search.planar(extra))?
        });
        (typical.is_some() || !needs_a_point).then_some(())?;
        let witness = typical.or(known.filter(|_| piece.is_none()));
        let dimension = dimension
            - extra.map_or(0, |extra| {
                let count = |degrees: &[usize]| degrees.iter().filter(|&&degree| degree == extra).count();
                count(&generators) * count(&relations)
            });
        let equations = piece.map_or(Some(Vec::new()), |piece| systems::minors(family, piece, options));
        let bare = Component {
            piece: piece.map(|piece| piece.degree),
            is_absolutely_irreducible: Some(true),
            ..Component::new(dimension, equations, Vec::new())
        };
        if is_brief {
            return Some(bare);
        }
        let linear = std::iter::repeat_n(1, o.variable_count().saturating_sub(2));
        let general_member =
            (property.is_graded() && o.hilbert_function().at(1) == 2).then(|| GeneralMember {
                generator_degrees: linear.chain(generators).collect(),
                socle_degrees,
                local_lengths: None,
                is_over_witness: false,
                is_proved: true,
            });
        let named = |witness: Witness| {
            let values = family.remaining_values(&witness.field, &witness.basis);
            with_values(witness, values)
        };
        let parametrisation =
            bare.equations.as_ref().and_then(|equations| parametrised(locus, equations, dimension, options));
        let mut component =
            Component { parametrisation, witness: witness.map(named), general_member, ..bare };
        add_local_lengths(&mut component, locus, options);
        Some(component)
    };
    let pieces = if everywhere { vec![None] } else { analysis.obstructions.iter().map(Some).collect() };
    let mut found: Vec<Component> = pieces.into_iter().map(&mut component).collect::<Option<_>>()?;
    found.order_by_key(|component| std::cmp::Reverse(component.dimension));
    Some(found)
}

fn parametrised(
    locus: &PropertyLocus,
    equations: &[SparsePolynomial],
    dimension: usize,
    options: &Options,
) -> Option<Vec<(usize, SparsePolynomial, SparsePolynomial)>> {
    let (coordinates, limits) = (locus.family.coordinates(), &options.limits.with_work(PARAMETRISATION_WORK));
    let system = || locus.family.relations.iter().chain(equations);
    (coordinates.places.len() <= PARAMETRISATION_SIZE).then_some(())?;
    limits.spend_terms(system().map(SparsePolynomial::term_count).sum()).ok()?;
    let branch = coordinates.space(limits).branch(&coordinates.dense(system()).ok()?, dimension).ok()??;
    Some(parametrisation(coordinates, &branch.parametrisation(coordinates.space(limits)).ok()??))
}
