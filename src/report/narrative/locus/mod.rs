//! The report on the locus where a property fails.

mod answer;
mod minors;
mod pieces;
mod witnesses;

use super::base::Base;
use super::components::{self, Words};
use super::examples::Examples;
use super::notation::Notation;
use super::phrases::{self, affine_space, agree, counted};
use super::ranks::Ranks;
use super::spaces::Spaces;
use super::{Order, setting, titled};
use crate::family::{Analysis, Dimension, Family, Parameter, PropertyLocus, Scheme};
use crate::report::Part;
use crate::report::document::{Brevity, Document, Text};

/// The most lines of a list of polynomials.
const MOST_LINES: usize = 12;
const SUBJECT: &str = "The failing locus";

pub fn locus(locus: &PropertyLocus, brevity: &Brevity, order: Order) -> Document {
    let family = &locus.family;
    let notation = &Notation::new(&family.definition, &family.parameters, brevity);
    let mut document = titled(&format!("The {} locus", locus.property), &family.definition.name);
    let is_remaining = |parameter: &&Parameter| {
        family.remaining.iter().any(|&place| family.parameters[place] == **parameter)
    };
    let words = Words {
        noun: "the locus",
        locus: format!(
            "the locus where the {} property fails, for ${}$ over ${}$",
            locus.property,
            notation.order_ideal(),
            notation.field
        ),
        spaces: spaces(locus),
        examples: Examples {
            field: notation.field,
            variables: notation.variables,
            brevity,
            names_values: family.moduli().is_none(),
            has_lengths: !locus.property.is_graded(),
        },
        polynomial: &|f| notation.polynomial(f),
        parameter: &|parameter| {
            Some(parameter).filter(is_remaining).map(|parameter| notation.parameter(parameter))
        },
        relations: (!family.relations.is_empty()).then_some(Base::of(family).relations),
        ranks: locus.ruled_out.is_none().then(|| ranks(locus, notation)),
    };
    order.arrange(
        &mut document,
        |document| {
            document.proposition(|statement| {
                answer::state(statement, locus, notation);
                locus
                    .components
                    .iter()
                    .for_each(|components| components::state(statement, components, &words));
            });
            locus.components.iter().for_each(|components| components::sections(document, components, &words));
        },
        |document| {
            setting::order_ideal(document, &family.definition, family.moduli().is_some(), notation);
            if family.scheme != Scheme::Homogeneous {
                return presentation(document, family, notation, SUBJECT);
            }
            // A paper states the family before its locus; on a screen, `family` is a command away.
            let whole = locus.analysis.as_ref().and_then(|analysis| analysis.whole_family.as_deref());
            if let Some(whole) = whole.filter(|whole| {
                order == Order::NotationFirst
                    && (whole.moduli().is_none()
                        || (whole.relations.is_empty() && is_readable(whole, brevity)))
            }) {
                super::family::basis(
                    document,
                    whole,
                    &Notation::new(&whole.definition, &whole.parameters, brevity),
                );
            }
            presentation(document, family, notation, SUBJECT);
            minors::section(document, locus, notation);
        },
    );
    if let Some(analysis) = &locus.analysis {
        pieces::section(&mut document, locus, analysis, notation);
        witnesses::section(&mut document, locus, analysis, notation);
        geometry(&mut document, family, analysis);
    }
    // The equations of the components hold beside the relations.
    if !family.relations.is_empty()
        && locus.components.as_ref().is_some_and(|components| !components.is_brief)
    {
        document.insist(Part::Relations);
    }
    locus.notes.iter().for_each(|note| document.aside(Text::verbatim(note)));
    document
}

/// The space in which its components are measured.
pub(super) fn spaces(locus: &PropertyLocus) -> Spaces {
    let above = locus.analysis.as_ref().and_then(Analysis::degree_filtered_affine_space);
    let affine = if locus.family.scheme == Scheme::Homogeneous { above } else { locus.family.affine_space };
    // The answer calls the scheme an affine space only if its parameters are free.
    let affine = affine.filter(|_| locus.family.relations.is_empty());
    Spaces::new(locus.projection(), affine, &components::dimensions(locus.components.as_ref()))
}

fn ranks<'a>(locus: &'a PropertyLocus, notation: &'a Notation) -> Ranks<'a> {
    Ranks { property: locus.property, pieces: locus.pieces(), notation, home: Part::Pieces }
}

/// The polynomials and the parameters in which the `subject` is described.
pub(super) fn presentation(document: &mut Document, family: &Family, notation: &Notation, subject: &str) {
    if family.scheme == Scheme::Homogeneous {
        degree_forms(document, family, notation);
    } else {
        super::family::basis(document, family, notation);
    }
    base(document, family, notation, subject);
}

/// A list that a reader can take whole is shown whole. Of a longer one, a few lines are of no use.
fn is_readable(family: &Family, brevity: &Brevity) -> bool {
    let count = family.definition.order_ideal.border().len();
    let size = count + family.prebasis.coefficients().map(|(_, c)| c.term_count()).sum::<usize>();
    brevity.allows(count, MOST_LINES) && brevity.allows(size, 8 * MOST_LINES)
}

fn degree_forms(document: &mut Document, family: &Family, notation: &Notation) {
    document.section(Part::Family, "The degree forms");
    document.paragraph(Base::of(family).degree_forms);
    if is_readable(family, notation.brevity) {
        document.append(":");
        document.formulas(
            (0..notation.order_ideal.border().len())
                .map(|j| format!("DF(g{}) = {}", j + 1, notation.border_polynomial(&family.prebasis, j))),
        );
    } else {
        document.append(".");
    }
}

/// The parameters of the locus, and what binds them.
fn base(document: &mut Document, family: &Family, notation: &Notation, subject: &str) {
    if family.moduli().is_none() {
        if !family.relations.is_empty() || !family.excluded.is_empty() {
            document.section(Part::Relations, "The conditions");
        }
        return setting::conditions(document, family, notation, MOST_LINES);
    }
    document.part(Part::Relations);
    let (remaining, removed, relations) =
        (family.remaining.len(), family.substitutions.len(), family.relations.len());
    let (brevity, kind) =
        (notation.brevity, if family.scheme == Scheme::Homogeneous { "homogeneous " } else { "" });
    document.sentence(match family.scheme {
        Scheme::Homogeneous if remaining > 0 => {
            format!("{subject} is the preimage of a set in the homogeneous scheme, which is")
        }
        Scheme::Homogeneous => "The homogeneous scheme is".to_owned(),
        scheme => format!("The {} is", phrases::scheme(scheme)),
    });
    if relations == 0 {
        document.sentence(affine_space(remaining));
    } else {
        if let Some(dimension) = family.affine_space {
            document.sentence(format!("isomorphic to {} and", affine_space(dimension)));
        }
        document.sentence(format!(
            "cut out by {} in {}",
            counted(relations, "relation"),
            affine_space(remaining)
        ));
    }
    if remaining > 0 && (relations == 0 || removed > 0) {
        let names = notation.parameters(&family.remaining, if remaining <= 20 { 20 } else { 4 });
        document.sentence(format!("with the {} ${names}$", agree(remaining, "coordinate", "coordinates")));
    }
    if relations > 0 && brevity.allows(relations, MOST_LINES) {
        document.append(":");
        document.formulas(notation.vanishing(&family.relations, MOST_LINES));
    } else {
        document.append(".");
    }
    if removed > 0 {
        let verb = agree(removed, "follows", "follow");
        document.sentence(format!(
            "The other {} {verb} by substitution",
            if removed == 1 { format!("{kind}parameter") } else { format!("{removed} {kind}parameters") }
        ));
        if brevity.allows(removed, MOST_LINES / 2) {
            document.append(":");
            setting::substitutions(document, family, notation, MOST_LINES);
        } else {
            document.append(".");
        }
    }
    setting::new_coordinates(document, family, notation, MOST_LINES);
}

fn geometry(document: &mut Document, family: &Family, analysis: &Analysis) {
    let above = (family.moduli() == Some(Scheme::Homogeneous)).then_some(Scheme::DegreeFiltered);
    let schemes = above.into_iter().chain(family.moduli());
    let mut sentences =
        Vec::from_iter(schemes.filter_map(|scheme| setting::planar(&family.definition.order_ideal, scheme)));
    let is_planar = !sentences.is_empty();
    if let Some(strict) = analysis.geometry.and_then(|geometry| geometry.strict_locus) {
        sentences.push(format!(
            "The strict complete intersections form a smooth irreducible open set, of dimension {} in the \
             degree-filtered scheme and {} in the homogeneous one.",
            strict.degree_filtered, strict.homogeneous
        ));
    }
    // A smooth scheme has no other dimension there.
    if let Some(tangent) =
        analysis.geometry.and_then(|geometry| geometry.tangent_space_at_origin).filter(|_| !is_planar)
    {
        let schemes = if sentences.is_empty() {
            "the degree-filtered and the homogeneous scheme"
        } else {
            "these schemes"
        };
        sentences.push(format!(
            "At the monomial ideal, {schemes} have tangent spaces of dimensions {} and {}.",
            tangent.degree_filtered, tangent.homogeneous
        ));
    }
    if let Some(extent) = analysis.extent() {
        let size = |subject: &str, dimension| match dimension {
            Dimension::Empty => format!("{subject} is empty, even over the algebraic closure."),
            Dimension::Of(dimension) => format!("{subject} has dimension {dimension}."),
            Dimension::Undecided => {
                format!("{subject} has a dimension that is undecided within the work budget.")
            }
        };
        sentences.push(size("The parameter space of the family", extent.family_dimension));
        sentences.push(size("In it, the failing locus", extent.locus_dimension));
    }
    if !sentences.is_empty() {
        document.section(Part::Geometry, "Geometry");
        document.paragraph(sentences.join(" "));
    }
}
