//! In two variables, the Hilbert-Burch theorem gives the components of a strict locus: they are its pieces.

use super::by_equations::with_values;
use super::describe::parametrisation;
use super::{Component, GeneralBetti, GeneralMember, simplest, systems};
use crate::algebra::{Field, SparsePolynomial};
use crate::family::graded::multiplicity;
use crate::family::points::{Resolution, Search};
use crate::family::{Analysis, Effort, Example, Obstruction, Options, PropertyLocus, Verdict, Witness};
use crate::invariant::BettiTable;
use crate::property::Property;
use crate::sorting::Sort;
use crate::variety::Point;

/// The steps for a parametrisation, which adds little to what the theorem says: a twentieth of a second. Neither
/// it nor a simplest point is sought with more parameters than so many.
const PARAMETRISATION_WORK: u64 = 15_000_000;
const PARAMETRISATION_SIZE: usize = 100;

/// The degree in which the resolution has one more generator and one more relation than it must, on a piece.
pub(in crate::family) fn planar_degree(property: Property, piece: usize) -> usize {
    if property == Property::StrictCi { piece } else { piece + 2 }
}

/// `None` unless the theorem applies.
pub(super) fn components(
    locus: &PropertyLocus,
    analysis: &Analysis,
    options: &Options,
) -> Option<Vec<Component>> {
    let (dimension, everywhere) = (locus.family.planar_dimension()?, analysis.fails == Verdict::Everywhere);
    (locus.property.is_graded() && !locus.property.is_lefschetz() || everywhere).then_some(())?;
    let search = Search::new(&locus.family.definition, None, options);
    let mut planar = Planar { locus, analysis, dimension, search, options };
    let pieces = if everywhere { vec![None] } else { analysis.obstructions.iter().map(Some).collect() };
    let mut found: Vec<_> = pieces.into_iter().map(|piece| planar.component(piece)).collect::<Option<_>>()?;
    found.order_by_key(|component| std::cmp::Reverse(component.dimension));
    Some(found)
}

struct Planar<'a> {
    locus: &'a PropertyLocus,
    analysis: &'a Analysis,
    /// That of the scheme.
    dimension: usize,
    search: Search<'a>,
    options: &'a Options,
}

impl Planar<'_> {
    /// A piece, or else the whole scheme. `None` if the piece is not shown to have a point.
    fn component(&mut self, piece: Option<&Obstruction>) -> Option<Component> {
        let (PropertyLocus { family, property, .. }, options) = (self.locus, self.options);
        let (o, is_brief) = (&family.definition.order_ideal, options.components == Effort::Quick);
        let extra = piece.map(|piece| planar_degree(*property, piece.degree));
        let resolution = Resolution::new(o, extra);
        let witness = self.witness(piece, extra, &resolution)?;
        let codimension =
            |d| multiplicity(&resolution.generators, d) * multiplicity(&resolution.relations, d);
        let dimension = self.dimension - extra.map_or(0, codimension);
        let equations = piece.map_or(Some(Vec::new()), |piece| systems::minors(family, piece, options));
        let mut component = Component::new(dimension, equations, Vec::new());
        (component.piece, component.is_absolutely_irreducible) =
            (piece.map(|piece| piece.degree), Some(true));
        if is_brief {
            return Some(component);
        }
        let linear = std::iter::repeat_n(1, o.variable_count().saturating_sub(2));
        let (generators, relations) = (resolution.generators.iter(), resolution.relations.iter());
        let entries = generators.map(|&j| (1, j, 1)).chain(relations.map(|&j| (2, j, 1))).chain([(0, 0, 1)]);
        let table = BettiTable::new(entries).cut_by(linear.clone().collect()).ok();
        let general_member =
            (property.is_graded() && o.hilbert_function().at(1) == 2).then(|| GeneralMember {
                socle_degrees: resolution.socle_degrees(),
                generator_degrees: linear.chain(resolution.generators).collect(),
                local_lengths: None,
                is_over_witness: false,
                is_proved: true,
            });
        let witness = witness.map(|witness| {
            let values = family.remaining_values(&witness.field, &witness.basis);
            with_values(family, witness, values)
        });
        let equations = component.equations.as_ref();
        let parametrisation =
            equations.and_then(|equations| parametrised(self.locus, equations, dimension, options));
        let betti = general_member.as_ref().and(table).map(|table| GeneralBetti { table, is_proved: true });
        let component = Component { parametrisation, witness, general_member, betti, ..component };
        let member = component.representative(self.simplest(&component), property.is_graded());
        Some(Component { example: member.map(|member| Example::of(member, &options.limits)), ..component })
    }

    /// The simplest point with the resolution of the general one, which puts it on this piece and on no other.
    fn simplest(&self, component: &Component) -> Option<Witness> {
        let PropertyLocus { family, property, .. } = self.locus;
        let (coordinates, limits) =
            (family.coordinates(), &self.options.limits.with_work(simplest::SEARCH_WORK));
        (self.options.illustrates
            && property.is_graded()
            && coordinates.places.len() <= PARAMETRISATION_SIZE)
            .then_some(())?;
        let system = family.relations.iter().chain(component.equations.as_ref()?);
        let member = |point: &Point| {
            let (values, basis) = family.member(point.field(), point.coordinates());
            Some(with_values(family, Witness::checked(point.field(), basis)?, values))
        };
        let is_wanted = |_: &Point, member: &Witness| component.is_typical(member, true);
        simplest::search(
            coordinates.space(limits),
            &coordinates.dense(system, limits).ok()?,
            member,
            is_wanted,
        )
    }

    /// A point with this resolution, if one is found; for the whole scheme, any point. `None` if the piece needs one to
    /// be a component at all: in general coordinates O is a basis modulo every ideal, but in a small characteristic a
    /// piece may miss it.
    fn witness(
        &mut self,
        piece: Option<&Obstruction>,
        extra: Option<usize>,
        resolution: &Resolution,
    ) -> Option<Option<Witness>> {
        let (definition, is_graded) = (&self.locus.family.definition, self.locus.property.is_graded());
        let known = piece.map_or(&self.analysis.fails_at, |piece| &piece.witness).clone();
        let is_small =
            (1..=definition.order_ideal.top_degree() as u64).contains(&definition.field.characteristic());
        let is_needed = piece.is_some() && known.is_none() && is_small;
        let is_wanted = is_graded && (is_needed || self.options.components != Effort::Quick);
        let typical =
            known.clone().filter(|witness| is_graded && witness.socle_degrees == resolution.socle_degrees());
        let typical = typical.or_else(|| is_wanted.then(|| self.search.planar(extra))?);
        (typical.is_some() || !is_needed).then(|| typical.or(known.filter(|_| piece.is_none())))
    }
}

fn parametrised(
    locus: &PropertyLocus,
    equations: &[SparsePolynomial],
    dimension: usize,
    options: &Options,
) -> Option<Vec<(usize, SparsePolynomial, SparsePolynomial)>> {
    let (coordinates, limits) = (locus.family.coordinates(), &options.limits.with_work(PARAMETRISATION_WORK));
    let system = locus.family.relations.iter().chain(equations);
    (coordinates.places.len() <= PARAMETRISATION_SIZE).then_some(())?;
    let branch =
        coordinates.space(limits).branch(&coordinates.dense(system, limits).ok()?, dimension).ok()??;
    Some(parametrisation(coordinates, &branch.parametrisation(coordinates.space(limits)).ok()??))
}
