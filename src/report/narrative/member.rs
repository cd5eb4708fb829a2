//! The report on one member of a family, or on a flat limit.

use super::notation::{Notation, values};
use super::phrases::{agree, in_degrees};
use super::strata::{self, Sets};
use super::{Order, setting, titled};
use crate::family::{
    AnyFamily, AnyMember, Assignment, Definition, FlatLimit, InScheme, Member, MemberFibre, Parametric,
    not_given,
};
use crate::report::Part;
use crate::report::check;
use crate::report::document::{Brevity, Document};
use crate::report::speller::Speller;

/// The most values of named parameters, and of the coefficients of a border basis, which are shorter.
pub(super) const MOST_VALUES: usize = 24;
const MOST_COEFFICIENTS: usize = 40;
const MOST_LINES: usize = 16;

pub fn member(member: &AnyMember, brevity: &Brevity, order: Order) -> Document {
    let title = if member.limit.is_some() { "A flat limit" } else { "A member of a family" };
    let mut document = titled(title, member.family.title().0);
    let setting = |document: &mut Document| match (&*member.family, &member.in_scheme) {
        (AnyFamily::Border(definition), Some(in_scheme)) => {
            of_scheme(document, member, definition, in_scheme, brevity)
        }
        (AnyFamily::Border(_), None) | (AnyFamily::Slice(_), _) => {
            unreachable!(
                "a member of a family of border bases has its border basis, and one of a slice has generators"
            )
        }
        (AnyFamily::Parametric(family), _) => of_generators(document, member, family, brevity),
    };
    document.insist(Part::Point);
    order.arrange(&mut document, |document| answer(document, member, brevity), setting);
    if let Some(found) = member.fibre.check() {
        check::evidence(&mut document, found, brevity);
        document.aside_on(Part::Minors, super::NUMBERING);
    }
    document
}

fn answer(
    document: &mut Document,
    Member { family, point, fibre, dimension, limit, .. }: &AnyMember,
    brevity: &Brevity,
) {
    let at = || values(point, None, family.ring().0, MOST_VALUES, brevity);
    match (limit, fibre) {
        (Some(limit), _) => {
            document.proposition(|statement| flat_limit(statement, &at(), (fibre, *dimension), limit, family))
        }
        (None, MemberFibre::Finite(_)) => {}
        (None, _) => {
            let place = if point.is_empty() { String::new() } else { format!(" at ${}$", at()) };
            document.proposition(|statement| {
                statement.paragraph(format!("The fibre{place} {}.", kind(fibre, *dimension)))
            })
        }
    }
    fibre.check().into_iter().for_each(|found| check::answer(document, found, brevity));
}

fn kind(fibre: &MemberFibre, dimension: Option<usize>) -> String {
    match fibre {
        MemberFibre::Finite(check) => format!("has length {}", check.length()),
        MemberFibre::Empty => "is empty".to_owned(),
        MemberFibre::Infinite => {
            dimension.map_or("is infinite".to_owned(), |it| format!("is infinite, of dimension {it}"))
        }
    }
}

fn flat_limit(
    statement: &mut Document,
    at: &str,
    (scheme, dimension): (&MemberFibre, Option<usize>),
    limit: &FlatLimit,
    family: &AnyFamily,
) {
    let subject =
        format!("The flat limit as ${}$ {}", at.replacen(" = ", " -> ", 1), kind(scheme, dimension));
    statement.paragraph(match &limit.fibre {
        _ if limit.is_fibre => format!("{subject}, and it is the fibre at ${at}$."),
        Some(fibre) => {
            format!("{subject}. It is not the fibre at ${at}$, which {}.", kind(fibre, limit.fibre_dimension))
        }
        None => match family {
            AnyFamily::Parametric(family) if family.is_intersection => {
                format!("{subject}. The ideals were intersected for a general value of the parameter.")
            }
            AnyFamily::Parametric(family) if !family.excluded.is_empty() => {
                format!("{subject}. The family has no member at ${at}$.")
            }
            _ => format!("{subject}. There is no fibre at ${at}$, where a denominator is zero."),
        },
    });
    let kept = scheme.check().map_or(0, |found| found.length());
    if let Some(usual) = limit.generic_length.filter(|&usual| usual > kept) {
        statement.sentence(format!(
            "The general fibre has length {usual}, of which {} goes to infinity.",
            usual - kept
        ));
    }
}

/// The family, the point, and the generators there.
fn of_generators(document: &mut Document, member: &AnyMember, family: &Parametric, brevity: &Brevity) {
    let Member { point, chosen, generators, limit, .. } = member;
    let values = |list| values(list, None, &family.field, MOST_VALUES, brevity);
    strata::family(document, family, Sets { speller: Speller::new(family), brevity });
    document.section(Part::Point, if limit.is_some() { "The limit" } else { "The point" });
    if limit.is_none() && !point.is_empty() {
        document.paragraph(format!("The point has ${}$.", values(point)));
    }
    if !chosen.is_empty() {
        let was = agree(chosen.len(), "was", "were");
        document.sentence(format!("Of that, ${}$ {was} not given but chosen.", values(chosen)));
    }
    document.sentence("Its ideal $I$ is generated by");
    let generator = |k: usize| brevity.polynomial(&generators[k], &family.field, &family.variables);
    document.formulas(brevity.formulas(generators.len(), MOST_LINES, generator));
    document.formulas(generators.is_empty().then(|| "0".to_owned()));
}

/// The order ideal, the point, and the border basis there.
fn of_scheme(
    document: &mut Document,
    member: &AnyMember,
    definition: &Definition,
    in_scheme: &InScheme,
    brevity: &Brevity,
) {
    let InScheme { fibre, locus } = in_scheme;
    let parameters = locus.as_ref().map_or(&[][..], |locus| &locus.family.parameters);
    let notation = &Notation::new(definition, parameters, brevity);
    setting::order_ideal(document, definition, false, notation);
    document.section(Part::Point, "The point");
    coefficients(document, member, &fibre.computed, notation);
    let others = if fibre.point.is_empty() { "Its" } else { "Any other coefficient is 0, so its" };
    document.sentence(format!("{others} ideal $I$ has the border basis"));
    let polynomial =
        |j| format!("g{} = {}", j + 1, notation.border_polynomial_at(&fibre.basis, notation.field, j));
    document.formulas(brevity.formulas(notation.order_ideal.border().len(), MOST_LINES, polynomial));
    document.sentence(format!(
        "The minimal generators of $DF(I)$ have {}.",
        in_degrees(&fibre.generator_degrees)
    ));
    if let Some(tangent) = fibre.tangent_space {
        document.sentence(format!(
            "The tangent space of the degree-filtered border basis scheme at $I$ has dimension {}, and that of \
             the homogeneous scheme at $DF(I)$ has dimension {}.",
            tangent.degree_filtered, tangent.homogeneous
        ));
    }
    setting::planar(notation.order_ideal, fibre.scheme())
        .into_iter()
        .for_each(|sentence| document.sentence(sentence));
    side_of_the_locus(document, in_scheme, notation);
}

/// Which values were given, which chosen, and which computed.
fn coefficients(document: &mut Document, member: &AnyMember, computed: &Assignment, notation: &Notation) {
    let values = |values: &Assignment| notation.values(values, notation.field, MOST_COEFFICIENTS);
    let given = not_given(&member.independent_values(), &member.chosen);
    let (zero, other): (Vec<_>, Vec<_>) =
        member.chosen.iter().cloned().partition(|(_, value)| value.is_zero());
    if member.point.is_empty() {
        document.paragraph("The point is the origin.");
    } else if !given.is_empty() {
        document.paragraph(format!("The point has ${}$.", values(&given)));
    }
    if !zero.is_empty() {
        let names = notation.brevity.list(zero.len(), MOST_LINES, |at| notation.parameter(&zero[at].0));
        let was = agree(zero.len(), "was", "were");
        document.sentence(format!("The value 0 was chosen for ${names}$, which {was} not given."));
    }
    if !other.is_empty() {
        let was = agree(other.len(), "was", "were");
        document.sentence(format!("To reach a point of the family, ${}$ {was} chosen.", values(&other)));
    }
    if !computed.is_empty() {
        document.sentence(format!("It follows that ${}$.", values(computed)));
    }
}

fn side_of_the_locus(document: &mut Document, InScheme { fibre, locus }: &InScheme, notation: &Notation) {
    let (Some(locus), Some(values)) = (locus, &fibre.equation_values) else { return };
    let Some(equations) = &locus.equations else { return };
    if equations.is_empty() {
        return document.sentence("No member of this family is a strict complete intersection.");
    } else if locus.has_a_unit() {
        return document.sentence("Every member of this family is a strict complete intersection.");
    }
    document.sentence(format!(
        "The point lies {} the locus where the strict complete intersection property fails, as {}:",
        if fibre.fails_by_equations() == Some(true) { "on" } else { "off" },
        agree(equations.len(), "the value of its equation shows", "the values of its equations show")
    ));
    document.formulas(notation.brevity.formulas(equations.len(), MOST_LINES / 2, |at| {
        let value = notation.brevity.number(&values[at], notation.field);
        format!("{} = {value}", notation.polynomial(&equations[at].polynomial))
    }));
}
