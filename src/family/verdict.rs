//! The verdict on a locus: each half of it rests on a checked point or on a proof.
//!
//! Strata give a verdict too, but must decompose the base first. With two constraints on five or six parameters that
//! took at least 25 times as long, so a family with one border basis is decided here.

use super::extent::{self, OwnLocus};
use super::geometry::{self, Geometry};
use super::points::{Finder, Search, Solving};
use super::relations::relation_terms;
use super::{Family, FamilyError, Locus, Obstruction, Options, PropertyLocus, Scheme, Witness, rank_form};
use crate::algebra::SparsePolynomial;
use crate::border::Prebasis;
use crate::limits::Limits;
use crate::property::Property;

/// The degree-filtered family is built too if its relations have at most this many terms.
const SMALL_FAMILY: usize = 2_000;

/// The verdict on a locus, with its evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The pieces whose union is the failing locus, by ascending degree. Where the Hilbert function rules the
    /// property out, they need not cover it.
    pub obstructions: Vec<Obstruction>,
    /// Where the property fails, over the algebraic closure.
    pub fails: Verdict,
    /// A point that has the property.
    pub holds_at: Option<Witness>,
    /// A point that does not.
    pub fails_at: Option<Witness>,
    /// Whether `holds_at` is strict Gorenstein but no strict complete intersection.
    pub gorenstein_not_ci: bool,
    /// The degree-filtered family, if the locus is written in it, or it is a user's own, or small
    /// and over a homogeneous scheme that is an affine space.
    pub whole_family: Option<Box<Family>>,
    /// Dimensions in the universal family.
    pub geometry: Option<Geometry>,
    /// What was decided about a user's own family.
    pub own: Option<OwnLocus>,
}

/// Where a property fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// At no point.
    Nowhere,
    /// At some points, and not at all of them.
    Somewhere,
    /// At every point.
    Everywhere,
    /// Neither witnesses nor a proof were found.
    Undecided,
}

impl Verdict {
    /// From what is known about the existence of a point with the property, and of one without it.
    pub(super) fn new(holds_somewhere: Option<bool>, fails_somewhere: Option<bool>) -> Self {
        match (holds_somewhere, fails_somewhere) {
            (Some(true), Some(true)) => Self::Somewhere,
            (Some(true), Some(false)) => Self::Nowhere,
            (Some(false), Some(true)) => Self::Everywhere,
            _ => Self::Undecided,
        }
    }
}

impl Analysis {
    /// How large the family and the locus are, where that was found by elimination.
    pub(crate) fn extent(&self) -> Option<&OwnLocus> {
        self.own.as_ref()
    }

    /// See [`OwnLocus::bad_values`].
    pub(crate) fn bad_values(&self) -> Option<&[SparsePolynomial]> {
        self.extent()?.bad_values.as_deref()
    }

    /// The dimension of the degree-filtered scheme, if it was shown to be an affine space.
    pub fn degree_filtered_affine_space(&self) -> Option<usize> {
        self.whole_family.as_ref().filter(|family| family.moduli().is_some())?.affine_space
    }
}

impl<P> Locus<P> {
    /// Whether the Hilbert function or the equations show at a glance that no point has the property.
    pub(crate) fn plainly_fails_everywhere(&self) -> bool {
        self.ruled_out.is_some() || self.equations.as_ref().is_some_and(Vec::is_empty)
    }

    /// Whether one of the equations is a constant.
    pub(crate) fn has_a_unit(&self) -> bool {
        self.equations.iter().flatten().any(|equation| equation.polynomial.degree() == 0)
    }

    fn plainly_fails_nowhere(&self, pieces: &[Obstruction]) -> bool {
        !self.plainly_fails_everywhere() && (pieces.is_empty() || self.has_a_unit())
    }
}

pub(super) fn analyse(locus: &PropertyLocus, options: &Options) -> Result<Analysis, FamilyError> {
    let (family, property, limits) = (&locus.family, locus.property, &options.limits);
    let mut obstructions = rank_form::obstructions(family, property, limits)?;
    let whole_family = whole_family(family, options)?.map(Box::new);
    let (extent, mut finder): (_, Box<dyn Finder>) = if family.moduli().is_some() {
        (None, Box::new(Search::new(&family.definition, locus.ci_type.as_deref(), options)))
    } else {
        let (extent, cover) = extent::measure(locus, &mut obstructions, limits)?;
        (Some(extent), Box::new(Solving::new(locus, cover, options)))
    };
    let mut fails_at = finder.failing(property, &mut obstructions)?;
    let holds_at = if locus.plainly_fails_everywhere() { None } else { finder.holding(property)? };
    // No construction is known for the ideals without a Lefschetz property, so the equations are solved for one.
    let is_open = fails_at.is_none() && !locus.plainly_fails_nowhere(&obstructions)
        || holds_at.is_none() && !locus.plainly_fails_everywhere();
    let mut measured = extent.clone();
    if is_open && property.is_lefschetz() && extent.is_none() {
        let (extent, cover) = extent::measure(locus, &mut obstructions, limits)?;
        fails_at = fails_at.or(Solving::new(locus, cover, options).failing(property, &mut obstructions)?);
        measured = Some(extent);
    }
    let fails = match &measured {
        _ if fails_at.is_some() => Some(true),
        _ if locus.plainly_fails_nowhere(&obstructions) => Some(false),
        extent => extent.as_ref().and_then(|extent| extent.locus_dimension.has_a_point()),
    };
    let holds = match &measured {
        _ if holds_at.is_some() => Some(true),
        _ if locus.plainly_fails_everywhere() => Some(false),
        Some(extent) => extent.is_proper(locus, limits)?,
        // Over the algebraic closure, the exponents of O are a reduced point of the scheme.
        None => property.follows_from(Property::Reduced).then_some(true),
    };
    if fails == Some(false) {
        obstructions.clear();
    }
    let is_ci = holds_at.as_ref().and_then(|witness| witness.holds(Property::StrictCi));
    let mut analysis = Analysis {
        fails: Verdict::new(holds, fails),
        gorenstein_not_ci: property == Property::StrictGorenstein && is_ci == Some(false),
        geometry: geometry(locus, is_ci == Some(true), &mut *finder, limits)?,
        own: extent,
        obstructions,
        holds_at,
        fails_at,
        whole_family,
    };
    let pieces = analysis.obstructions.iter_mut().map(|piece| &mut piece.witness);
    let witnesses = pieces.chain([&mut analysis.holds_at, &mut analysis.fails_at]).flatten();
    witnesses.for_each(|witness| add_new_coordinates(family, witness));
    Ok(analysis)
}

/// A witness that was found among the c\[i,j\] gets the non-zero values of the other parameters.
fn add_new_coordinates(family: &Family, witness: &mut Witness) {
    let Some(smallest) = &family.smallest else { return };
    let values = family.remaining_values(&witness.field, &witness.basis).into_iter();
    let new = values.skip(family.remaining.len() - smallest.new_coordinates.len());
    witness.values.extend(new.filter(|(_, value)| !value.is_zero()));
}

fn whole_family(forms: &Family, options: &Options) -> Result<Option<Family>, FamilyError> {
    let (definition, scheme) = (&forms.definition, Scheme::DegreeFiltered);
    if forms.scheme != Scheme::Homogeneous {
        return Ok((forms.scheme == scheme).then(|| forms.clone()));
    }
    let size = || {
        relation_terms(&definition.order_ideal, scheme).max(scheme.coordinate_count(&definition.order_ideal))
    };
    let wanted = forms.moduli().is_none() || forms.affine_space.is_some() && size() <= SMALL_FAMILY;
    wanted
        .then(|| Family::new(definition, &Options { scheme, smallest: false, ..options.clone() }))
        .transpose()
}

/// The dimensions that a locus in the homogeneous scheme comes with.
fn geometry(
    locus: &PropertyLocus,
    has_strict_point: bool,
    finder: &mut dyn Finder,
    limits: &Limits,
) -> Result<Option<Geometry>, FamilyError> {
    if locus.family.moduli() != Some(Scheme::Homogeneous) {
        return Ok(None);
    }
    let (field, o) = (&locus.family.definition.field, &locus.family.definition.order_ideal);
    let has_strict_point = has_strict_point
        || locus.property != Property::StrictCi && finder.holding(Property::StrictCi)?.is_some();
    let ci_type = locus.ci_type.as_ref().filter(|_| has_strict_point);
    Ok(Some(Geometry {
        strict_locus: ci_type.map(|ci_type| geometry::strict_locus(o, ci_type)),
        tangent_space_at_origin: geometry::tangent_spaces(field, &Prebasis::new(field, o, []), limits)?,
    }))
}

/// A complete list of components tells whether the property fails anywhere.
pub(super) fn settle_by_components(locus: &mut PropertyLocus) {
    if let Some(components) = locus.components.as_ref().filter(|components| components.is_complete())
        && let Some(analysis) = &mut locus.analysis
        && analysis.fails == Verdict::Undecided
    {
        analysis.fails =
            Verdict::new(analysis.holds_at.as_ref().map(|_| true), Some(!components.found.is_empty()));
    }
}
