//! The report on a family of border bases.

use super::base::Base;
use super::components::{self, Words};
use super::examples::Examples;
use super::notation::Notation;
use super::phrases::{self, affine_space, agree, counted};
use super::spaces::Spaces;
use super::{Order, setting, titled};
use crate::algebra::{ParameterRing, SparsePolynomial};
use crate::family::{Family, Parameter, Projection, Scheme};
use crate::report::Part;
use crate::report::document::{Brevity, Document};

/// The most lines of a list of polynomials.
const MOST_LINES: usize = 16;
/// The most rows of all multiplication matrices together.
const MOST_MATRIX_ROWS: usize = 24;
/// Larger matrices are nearly all zeros, and are not written even in a full report.
const LARGEST_MATRIX: usize = 100;

pub fn family(family: &Family, brevity: &Brevity, order: Order) -> Document {
    let definition = &family.definition;
    let notation = Notation::new(definition, &family.parameters, brevity);
    let mut document = titled(Base::of(family).title, &definition.name);
    let (polynomial, parameter) = (
        |f: &_| notation.polynomial(f),
        |parameter: &Parameter| {
            family
                .remaining
                .iter()
                .any(|&place| family.parameters[place] == *parameter)
                .then(|| notation.parameter(parameter))
        },
    );
    let found =
        family.components.as_deref().map(|found| (found, words(family, &notation, &polynomial, &parameter)));
    let result = |document: &mut Document| {
        document.proposition(|statement| {
            answer(statement, family, &notation);
            found.iter().for_each(|(found, words)| components::state_of_base(statement, found, words));
        });
        found.iter().for_each(|(found, words)| components::sections(document, found, words));
    };
    order.arrange(&mut document, result, |document| {
        setting::order_ideal(document, definition, family.ambient().is_some(), &notation)
    });
    if found.is_none() {
        document.insist(Part::Family);
        document.insist(Part::Relations);
    }
    basis(&mut document, family, &notation);
    if family.moduli().is_none() && !(family.relations.is_empty() && family.excluded.is_empty()) {
        document.section(Part::Relations, "The conditions");
        setting::conditions(&mut document, family, &notation, MOST_LINES);
    } else if !family.relations.is_empty() {
        document.section(Part::Relations, "The relations");
        document.paragraph("The $g_j$ are a border basis exactly where");
        document.formulas(notation.vanishing(&family.relations, MOST_LINES));
    }
    if !family.substitutions.is_empty() {
        let new = family.smallest.as_ref().map_or(0, |smallest| smallest.new_coordinates.len());
        let (count, all) = (family.substitutions.len(), family.parameters.len() - new);
        document.section(Part::Substitutions, "The substitutions");
        document.paragraph(format!(
            "Of the {all} coefficients, {count} {} from the {}:",
            agree(count, "follows", "follow"),
            if new == 0 { "others" } else { "parameters" }
        ));
        setting::substitutions(&mut document, family, &notation, MOST_LINES);
        setting::new_coordinates(&mut document, family, &notation, MOST_LINES);
    }
    multiplication_matrices(&mut document, family, &notation);
    document
}

/// For the components of the base itself.
fn words<'a>(
    family: &Family,
    notation: &Notation<'a>,
    polynomial: &'a dyn Fn(&SparsePolynomial) -> String,
    parameter: &'a dyn Fn(&Parameter) -> Option<String>,
) -> Words<'a> {
    let (spaces, &Notation { field, variables, brevity, .. }) =
        (Spaces::new(Projection::identity(family), None, &[]), notation);
    let (names_values, has_lengths) = (family.ambient().is_none(), family.scheme != Scheme::Homogeneous);
    Words {
        locus: format!(
            "{} {} ${}$ over ${field}$",
            spaces.asked(),
            if names_values { "for" } else { "of" },
            notation.order_ideal()
        ),
        noun: if names_values { "the space of its parameters" } else { "it" },
        spaces,
        examples: Examples { field, variables, brevity, names_values, has_lengths },
        polynomial,
        parameter,
        relations: (!family.relations.is_empty()).then_some(Base::of(family).relations),
        ranks: None,
    }
}

fn answer(statement: &mut Document, family: &Family, notation: &Notation) {
    statement.paragraph(match (family.moduli(), family.is_slice) {
        (Some(_), _) => universal_statement(family, notation),
        (None, true) => slice_statement(family, notation),
        (None, false) => own_statement(family, notation),
    });
    setting::dimension(statement, family);
    match &family.smallest {
        Some(_) if family.is_optimal() => statement.sentence("No presentation has fewer parameters."),
        Some(smallest) if family.affine_space.is_none() => statement.sentence(format!(
            "Every presentation needs at least {}; whether fewer than these suffice is undecided.",
            counted(smallest.lower_bound, "parameter")
        )),
        _ => {}
    }
    family.caveats.iter().for_each(|caveat| statement.sentence(caveat.clone()));
}

fn universal_statement(family: &Family, notation: &Notation) -> String {
    let (parameters, relations) = (family.remaining.len(), family.relations.len());
    let scheme = format!(
        "The {} of ${}$ over ${}$",
        phrases::scheme(family.scheme),
        notation.order_ideal(),
        notation.field
    );
    let cut_out = format!("cut out by {} in {}", counted(relations, "relation"), affine_space(parameters));
    match family.affine_space {
        _ if parameters == 0 => format!("{scheme} is a single point."),
        _ if relations == 0 => format!(
            "{scheme} is {}, with the free {} ${}$.",
            affine_space(parameters),
            agree(parameters, "parameter", "parameters"),
            notation.parameters(&family.remaining, 20)
        ),
        Some(dimension) => format!(
            "{scheme} is isomorphic to {}. It is given here {cut_out}, since the substitutions that remove {} are too long to write.",
            affine_space(dimension),
            agree(relations, "the relation", "the relations")
        ),
        None if family.is_optimal() && family.dimension.is_some_and(|dimension| dimension < parameters) => {
            format!("{scheme} is {cut_out}. It is singular, and so no affine space.")
        }
        None => format!("{scheme} is {cut_out}. It was not shown to be an affine space."),
    }
}

fn slice_statement(family: &Family, notation: &Notation) -> String {
    let whole = family
        .ambient()
        .map_or("a family of border bases".to_owned(), |it| format!("the {}", phrases::scheme(it)));
    let counts = [(family.relations.len(), "equation"), (family.excluded.len(), "inequation")];
    let given_by = Vec::from_iter(
        counts.iter().filter(|(count, _)| *count > 0).map(|&(count, what)| counted(count, what)),
    );
    let space = affine_space(family.remaining.len());
    let shape = match family.remaining.len() {
        0 => "a single point".to_owned(),
        count if given_by.is_empty() => {
            format!(
                "{space}, with the free {} ${}$",
                agree(count, "parameter", "parameters"),
                notation.parameters(&family.remaining, 20)
            )
        }
        _ => format!("given by {} in {space}", given_by.join(" and ")),
    };
    format!("This slice of {whole} of ${}$ over ${}$ is {shape}.", notation.order_ideal(), notation.field)
}

fn own_statement(family: &Family, notation: &Notation) -> String {
    let basis = format!(
        "This family is a degree-filtered border basis for ${}$ over ${}$",
        notation.order_ideal(),
        notation.field
    );
    let values = match family.remaining.len() {
        0 => String::new(),
        count => format!(
            " {} of ${}$",
            agree(count, "value", "values"),
            notation.parameters(&family.remaining, 20)
        ),
    };
    let (constraints, conditions) =
        (family.constraint_count, family.relations.len() - family.constraint_count);
    let (one, all) = (family.remaining.len() == 1, agree(family.remaining.len(), "every", "all"));
    let satisfy = if one { "satisfies" } else { "satisfy" };
    match (constraints, conditions) {
        _ if values.is_empty() => format!("{basis}."),
        (0, 0) => format!("{basis}, for {all}{values}."),
        (_, 0) => {
            format!("{basis}, for {all}{values} that {satisfy} its {}.", counted(constraints, "constraint"))
        }
        _ => {
            let besides = if constraints > 0 {
                format!(", besides its {}", counted(constraints, "constraint"))
            } else {
                String::new()
            };
            format!(
                "{basis} exactly where {} on the{values} {}{besides}.",
                counted(conditions, "condition"),
                agree(conditions, "holds", "hold")
            )
        }
    }
}

pub fn basis(document: &mut Document, family: &Family, notation: &Notation) {
    document.section(Part::Family, "The family");
    if family.moduli().is_none() {
        let what = if family.scheme == Scheme::Homogeneous && family.ambient().is_none() {
            "The degree forms of its"
        } else {
            "Its"
        };
        document.paragraph(format!("{what} polynomials, one for each border term, are"));
    } else {
        let remaining = if family.substitutions.is_empty() { "" } else { ", in the parameters that remain," };
        document
            .paragraph(format!("On the {} the polynomials{remaining} are", phrases::scheme(family.scheme)));
    }
    let polynomial = |j| format!("g{} = {}", j + 1, notation.border_polynomial(&family.prebasis, j));
    document.formulas(notation.brevity.formulas(notation.order_ideal.border().len(), MOST_LINES, polynomial));
}

/// A universal family's matrices name the removed coordinates too, which keeps each entry to one symbol.
fn multiplication_matrices(document: &mut Document, family: &Family, notation: &Notation) {
    let (o, ring) = (notation.order_ideal, ParameterRing(notation.field));
    if !notation.brevity.allows(o.length() * o.variable_count(), MOST_MATRIX_ROWS) {
        return;
    }
    if o.length() > LARGEST_MATRIX {
        return document.aside(format!("The multiplication matrices have more than {LARGEST_MATRIX} rows and are left out; their columns are unit vectors and the tails of the $g_j$."));
    }
    let prebasis = family.unsubstituted();
    document.section(Part::Matrices, "The multiplication matrices");
    document.paragraph("Column $i$ holds the product of the variable with $t_i$, in the basis $O$.");
    if o.variable_count() > 1 {
        document.sentence("The $g_j$ are a border basis exactly where the matrices commute.");
    }
    for (k, variable) in notation.variables.iter().enumerate() {
        let matrix = prebasis.multiplication_matrix(&ring, k).map(|entry| notation.polynomial(entry));
        document.matrix(format!("A({variable})"), matrix);
    }
}
