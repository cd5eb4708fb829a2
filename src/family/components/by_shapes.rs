//! The components of a locus that is not strict, where a theorem tells what their general schemes look like.
//!
//! It applies to whole border basis schemes. The splitting into cases is left for all other families, and for an order
//! ideal in whose chart some shape is not found. Here it only adds equations, where those come cheaply.

use itertools::Itertools;

use super::by_equations::{MOST_PARAMETERS, QUICK_PARAMETERS, with_values};
use super::describe::{GENERAL_POINTS, SHORT_WORK, parametrisation, shortest};
use super::simplest::SEARCH_WORK;
use super::{Component, Components, GeneralBetti, GeneralMember, betti, systems};
use crate::algebra::BaseField;
use crate::family::points::{Found, larger_field};
use crate::family::shapes::{self, Members, Shape};
use crate::family::{Analysis, Effort, Example, FamilyError, Options, PropertyLocus, Verdict, Witness};
use crate::limits::{LimitReached, Limits};
use crate::variety::{Draw, Point, System};
use crate::{Classified, Disagreement, ErrorKind};

/// The steps for the equations of all components, a tenth of a second. They do not suffice for a locus whose own have
/// more terms than so many.
const EQUATION_WORK: u64 = 30_000_000;
const SPLIT_TERMS: usize = 20_000;
/// An irreducible locus repeats its equations as those of its component if they have at most so many terms.
const REPEATED_TERMS: usize = 200;

struct ByShapes<'a> {
    locus: &'a PropertyLocus,
    analysis: &'a Analysis,
    options: &'a Options,
    /// A field of the same characteristic that has enough elements, if that of the family has not.
    larger: Option<BaseField>,
}

/// `None` unless the theorems apply, and each shape is shown to have a member within the limits.
pub(super) fn components(
    locus: &PropertyLocus,
    analysis: &Analysis,
    options: &Options,
) -> Result<Option<Components>, FamilyError> {
    let (family, is_brief) = (&locus.family, options.components == Effort::Quick);
    let scheme = family.moduli().filter(|_| analysis.fails != Verdict::Nowhere);
    let listed =
        scheme.and_then(|scheme| shapes::of_locus(&family.definition.order_ideal, scheme, locus.property));
    let (Some((dimension, shapes)), Some(limits)) = (listed, super::share(options)) else { return Ok(None) };
    let options = &Options { limits, ..options.clone() };
    let by_shapes = ByShapes { locus, analysis, options, larger: larger_field(&family.definition) };
    let mut general = Vec::new();
    for shape in &shapes {
        match by_shapes.general_member(shape) {
            Ok(Some(member)) => general.push(member),
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            _ => return Ok(None),
        }
    }
    let described = |(shape, general)| by_shapes.component(shape, dimension, general);
    let mut found: Vec<_> = shapes.iter().zip(&general).map(described).try_collect()?;
    by_shapes.add_equations(&mut found);
    Ok(Some(Components { is_brief, ..Components::complete(found, Some(dimension)) }))
}

impl ByShapes<'_> {
    fn is_brief(&self) -> bool {
        self.options.components == Effort::Quick
    }

    fn members<'a>(&'a self, shape: &'a Shape, field: &'a BaseField, limits: &'a Limits) -> Members<'a> {
        let family = &self.locus.family;
        Members { shape, order_ideal: &family.definition.order_ideal, scheme: family.scheme, field, limits }
    }

    /// The most general of some random members. It proves that the shape meets the chart, and that it lies in no other.
    fn general_member(&self, shape: &Shape) -> Result<Option<Witness>, FamilyError> {
        let field = self.larger.as_ref().unwrap_or(&self.locus.family.definition.field);
        let count = if self.is_brief() { 1 } else { GENERAL_POINTS };
        let members = self
            .members(shape, field, &self.options.limits)
            .general(count, &mut Draw::new(self.options.seed))?;
        let fails = members.iter().all(|member| member.holds(self.locus.property) == Some(false));
        Disagreement::unless(fails, "a component and its witness")?;
        Ok(members.into_iter().min_by_key(|member| GeneralMember::of(member, false).speciality()))
    }

    fn component(&self, shape: &Shape, whole: usize, general: &Witness) -> Result<Component, FamilyError> {
        let (family, limits, dimension) =
            (&self.locus.family, &self.options.limits, whole - shape.codimension);
        let mut component = Component {
            dimension_in_scheme: Some(dimension),
            is_absolutely_irreducible: Some(true),
            shape: Some(shape.clone()),
            ..Component::new(dimension, None, Vec::new())
        };
        if self.is_brief() {
            return Ok(component);
        }
        component.general_member = Some(GeneralMember::of(general, false));
        let measured = optional(general.clone().filtered(limits))?;
        component.betti =
            measured.and_then(|member| betti::measured(&member, limits)).map(|(table, koszul)| {
                let is_flat = family.prebasis.is_degree_filtered();
                GeneralBetti { table, is_proved: shape.fixes_betti_table() || is_flat && koszul.is_least() }
            });
        component.witness = self.witness(shape, &component, general)?.map(|witness| {
            let values = family.remaining_values(&witness.field, &witness.basis);
            with_values(family, witness, values)
        });
        if let Some(witness) = component.witness.clone().filter(|_| self.options.illustrates) {
            component.example = optional(witness.filtered(limits))?.map(|member| Example::of(member, limits));
        }
        Ok(component)
    }

    /// A simplest member that lies on this component alone, over the field of the family if one is found there.
    fn witness(&self, shape: &Shape, component: &Component, general: &Witness) -> Found {
        let (base, limits) = (&self.locus.family.definition.field, &self.options.limits);
        let is_wanted = |member: &Witness| {
            component.is_typical(member, false) && member.holds(self.locus.property) == Some(false)
        };
        // Only of a prime field is the larger one an extension.
        let is_usable = |field: &BaseField| field == base || base.degree() == 1;
        for field in [base].into_iter().chain(&self.larger).filter(|field| is_usable(field)) {
            let share = limits.with_work(SEARCH_WORK);
            let found =
                self.members(shape, field, &share).simplest(&mut Draw::new(self.options.seed), &is_wanted)?;
            if found.is_some() {
                return Ok(found);
            }
        }
        let is_alone = self.members(shape, &general.field, limits).is_alone(general);
        Ok((is_alone && is_usable(&general.field)).then(|| general.clone()))
    }

    fn add_equations(&self, found: &mut [Component]) {
        let (PropertyLocus { family, equations, .. }, options) = (self.locus, self.options);
        let terms: Option<usize> =
            equations.as_ref().map(|all| all.iter().map(|f| f.polynomial.term_count()).sum());
        let most = if self.is_brief() { QUICK_PARAMETERS } else { MOST_PARAMETERS };
        let (limits, max_terms) = match options.insists_on_ideals {
            true => (options.limits.clone(), options.max_terms),
            false => (options.limits.with_work(EQUATION_WORK), options.max_terms.min(SPLIT_TERMS)),
        };
        if family.remaining.len() <= most && terms.is_none_or(|terms| terms <= max_terms) {
            // Past this limit, the components that are left are only described in words.
            let _ = self.add_branches(found, &Options { limits, max_terms, ..options.clone() });
        }
        if let [only] = found
            && (only.equations.is_none() || !only.excluded.is_empty())
            && terms.is_some_and(|terms| terms <= REPEATED_TERMS)
        {
            (only.equations, only.excluded) = (self.locus.polynomials(), Vec::new());
        }
    }

    /// An irreducible set of the locus is dense in a component if it has its dimension, and holds its witness.
    fn add_branches(&self, found: &mut [Component], options: &Options) -> Result<(), LimitReached> {
        let (family, is_irreducible) = (&self.locus.family, found.len() == 1);
        let (coordinates, space) = (family.coordinates(), family.coordinates().space(&options.limits));
        let systems: Vec<System> = systems::of_locus(self.locus, self.analysis, options)?;
        let (relations, symmetry) =
            (coordinates.dense(&family.relations, space.limits)?, family.symmetry(space.limits)?);
        let share = || self.options.limits.with_work(SHORT_WORK);
        for component in found {
            let witness = component.witness.as_ref().filter(|witness| witness.field == *space.field);
            let values = witness.filter(|_| !is_irreducible).map(|witness| &witness.values[..space.count]);
            let point = values.map(|values| values.iter().map(|(_, value)| value.clone()).collect());
            let point = point.map(|values| Point::rational(space.field, values));
            let through = |(system, _): &System| {
                space.branch_through(system, component.dimension, &symmetry, point.as_ref()).transpose()
            };
            let mut candidates = systems.iter().filter(|_| is_irreducible || point.is_some());
            let Some(branch) = candidates.find_map(through).transpose()? else { continue };
            let basis = coordinates.space(&share()).basis(&relations).ok();
            let (equations, excluded) = shortest(coordinates, &relations, basis.as_ref(), &branch, &share);
            component.equations = Some(coordinates.equations(&equations));
            component.excluded = excluded.iter().map(|system| coordinates.equations(system)).collect();
            let formulas = branch.parametrisation(coordinates.space(&share())).ok().flatten();
            component.parametrisation = formulas.map(|formulas| parametrisation(coordinates, &formulas));
            component.branch = Some(branch);
        }
        Ok(())
    }
}

/// A component is proved without its details, so a limit only leaves one out.
fn optional(found: Found) -> Found {
    found.or_else(|error| if error.kind() == ErrorKind::Limit { Ok(None) } else { Err(error) })
}
