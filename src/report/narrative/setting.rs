//! The sections that all reports on a family share: its order ideal, and the equations of its base.

use super::notation::Notation;
use super::phrases::{self, agree, counted};
use crate::border::OrderIdeal;
use crate::family::{Definition, Family, Scheme, planar_dimension};
use crate::report::Part;
use crate::report::document::{Document, Text};

/// The most terms of an order ideal, or of a border, that are listed.
const MOST_TERMS: usize = 18;

/// The user's remarks, paragraph by paragraph.
pub fn description(document: &mut Document, description: &Option<String>) {
    let parts = description.iter().flat_map(|text| text.split("\n\n")).filter(|part| !part.trim().is_empty());
    parts.for_each(|part| document.paragraph(Text::verbatim(part.trim())));
}

/// With `has_coordinates`, the report speaks of the c\[i,j\] and of their schemes.
pub fn order_ideal(
    document: &mut Document,
    definition: &Definition,
    has_coordinates: bool,
    notation: &Notation,
) {
    let (o, brevity) = (notation.order_ideal, notation.brevity);

    document.part(Part::Description);
    description(document, &definition.description);
    document.section(Part::Notation, "The order ideal");
    let h = o.hilbert_function().values();
    let h = brevity.list(h.len(), 20, |degree| h[degree].to_string());
    document.paragraph(format!(
        "In $P = K[{}]$ with $K = {}$, the order ideal $O$ has {} and the Hilbert function $({h})$",
        notation.variables.join(", "),
        notation.field,
        counted(o.length(), "term"),
    ));
    let ci_type =
        o.ci_type().map(|degrees| degrees.iter().map(usize::to_string).collect::<Vec<_>>().join(", "));
    document.append(
        ci_type
            .map_or(".".to_owned(), |degrees| format!(" of a complete intersection of type $({degrees})$.")),
    );
    let numbered = |letter: char, terms: &[_]| {
        let most = if terms.len() <= MOST_TERMS { MOST_TERMS } else { 12 };
        let names = match terms.len() {
            1 => return format!("{letter}1 = {}", notation.terms(terms, 1)),
            2 => format!("{letter}1, {letter}2"),
            count => format!("{letter}1, ..., {letter}{count}"),
        };
        format!("({names}) = ({})", notation.terms(terms, most))
    };
    document.sentence("Its terms and those of its border are");
    document.formulas([numbered('t', o.terms()), numbered('b', o.border())]);
    if has_coordinates {
        document.sentence(
            "An ideal $I$ with the basis $O$ has the border basis $g_j = b_j - sum_i c[i,j]*t_i$, and its degree forms \
             generate $DF(I)$. The degree-filtered scheme has the $c[i,j]$ with $deg(t_i) <= deg(b_j)$, and the \
             homogeneous scheme those with equality.",
        );
    }
    document.staircase(o, notation.variables);
}

/// The constraints of a user's own family, and the conditions under which it is a border basis.
pub fn conditions(document: &mut Document, family: &Family, notation: &Notation, most: usize) {
    let (constraints, conditions) = family.relations.split_at(family.constraint_count);
    if !constraints.is_empty() {
        document
            .sentence(format!("The parameters are subject to {}:", counted(constraints.len(), "constraint")));
        document.formulas(notation.vanishing(constraints, most));
    }
    if !family.excluded.is_empty() {
        document.sentence(format!(
            "The parameters are subject to {}:",
            counted(family.excluded.len(), "inequation")
        ));
        let inequation =
            |k: usize| phrases::inequation(family.excluded[k].iter().map(|f| notation.polynomial(f)));
        document.formulas(notation.brevity.formulas(family.excluded.len(), most, inequation));
    }
    if !conditions.is_empty() && family.ambient().is_some() {
        document.sentence(format!("They are bound by {}:", counted(conditions.len(), "relation")));
        document.formulas(notation.vanishing(conditions, most));
    } else if !conditions.is_empty() {
        let count = conditions.len();
        document.sentence(format!(
            "The family is a degree-filtered border basis exactly where {} {}:",
            counted(count, if constraints.is_empty() { "condition" } else { "further condition" }),
            agree(count, "holds", "hold")
        ));
        document.formulas(notation.vanishing(conditions, most));
    }
}

/// `c = value` for each removed parameter.
pub fn substitutions(document: &mut Document, family: &Family, notation: &Notation, most: usize) {
    document.formulas(notation.brevity.formulas(family.substitutions.len(), most, |at| {
        let (place, value) = &family.substitutions[at];
        format!("{} = {}", notation.parameter_at(*place), notation.polynomial(value))
    }));
}

/// What a theorem says of a scheme with at most two variables in O.
pub fn planar(o: &OrderIdeal, scheme: Scheme) -> Option<String> {
    let author = match scheme {
        Scheme::Homogeneous => "Iarrobino",
        Scheme::DegreeFiltered => "Gotzmann",
        Scheme::Full => "Fogarty",
    };
    let (name, dimension) = (phrases::scheme(scheme), planar_dimension(o, scheme)?);
    Some(format!("By {author}'s theorem, the {name} is smooth and irreducible of dimension {dimension}."))
}

/// The dimension of a universal family, if it is known and its parameters do not show it.
pub fn dimension(document: &mut Document, family: &Family) {
    let (Family { definition, scheme, .. }, Some(dimension)) = (family, family.dimension) else { return };
    if family.affine_space.is_none() && !family.is_slice {
        let otherwise = || format!("The {} has dimension {dimension}.", phrases::scheme(*scheme));
        document.sentence(planar(&definition.order_ideal, *scheme).unwrap_or_else(otherwise));
    }
}

/// The parameters that are no c\[i,j\], in terms of those.
pub fn new_coordinates(document: &mut Document, family: &Family, notation: &Notation, most: usize) {
    let Some(new) =
        family.smallest.as_ref().map(|smallest| &smallest.new_coordinates).filter(|new| !new.is_empty())
    else {
        return;
    };
    document.paragraph(format!(
        "In the other direction, the new {}",
        agree(new.len(), "coordinate is", "coordinates are")
    ));
    document.formulas(notation.brevity.formulas(new.len(), most, |at| {
        format!("{} = {}", notation.parameter_at(new[at].0), notation.polynomial(&new[at].1))
    }));
}
