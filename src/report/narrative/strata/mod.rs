//! The report on the strata of a family, and on a locus that is given by them.

mod answer;
mod equations;
mod sets;
mod table;
mod undecided;

use itertools::Itertools;

pub(super) use sets::Sets;
pub use table::{diagram, strata_records};

use super::components::{self, Words};
use super::examples::Examples;
use super::notation::Notation;
use super::phrases::{self, agree, counted};
use super::spaces::Spaces;
use super::{Order, setting, titled};
use crate::family::{Family, Parameter, Parametric, Strata, StrataLocus, Stratum};
use crate::report::Part;
use crate::report::document::{Brevity, Document};
use crate::report::speller::Speller;

/// The most lines of a list of polynomials or points, and the most border bases of a stratum.
const MOST_LINES: usize = 16;
const MOST_BASES: usize = 4;

pub fn strata(strata: &Strata, brevity: &Brevity, order: Order) -> Document {
    let title = if strata.selection.is_some() { "A condition on a family" } else { "The strata of a family" };
    report(title, strata, None, brevity, order, |statement, sets| match &strata.selection {
        Some(selection) => answer::selection(statement, strata, selection, sets),
        None => answer::strata(statement, strata, sets),
    })
}

pub fn strata_locus(locus: &StrataLocus, brevity: &Brevity, order: Order) -> Document {
    let title = format!("The {} locus", locus.property);
    report(&title, &locus.strata, Some(locus), brevity, order, |statement, sets| {
        answer::locus(statement, locus, sets)
    })
}

/// The universal family that was split, if it is one or a slice of one.
fn universal(strata: &Strata) -> Option<&Family> {
    strata.border.as_ref().filter(|family| family.ambient().is_some())
}

/// What was split, after "of".
fn subject(strata: &Strata, brevity: &Brevity) -> String {
    let field = &strata.family.field;
    universal(strata).zip(strata.projection.scheme).map_or(
        format!("this family over ${field}$"),
        |(family, scheme)| {
            let o = Notation::new(&family.definition, &family.parameters, brevity).order_ideal();
            format!(
                "the {}{} of ${o}$ over ${field}$",
                if family.is_slice { "slice of the " } else { "" },
                phrases::scheme(scheme)
            )
        },
    )
}

fn spaces_of(strata: &Strata) -> Spaces {
    let pair = |stratum: &Stratum| (stratum.set.known_dimension(), strata.dimension_in_scheme(stratum));
    Spaces::new(strata.projection, None, &strata.strata.iter().map(pair).collect_vec())
}

fn examples_of<'a>(strata: &'a Strata, brevity: &'a Brevity) -> Examples<'a> {
    let (Parametric { field, variables, .. }, names_values) = (&strata.family, universal(strata).is_none());
    let has_lengths = strata.questions().iter().any(|question| !question.is_graded());
    Examples { field, variables, brevity, names_values, has_lengths }
}

fn report(
    title: &str,
    strata: &Strata,
    locus: Option<&StrataLocus>,
    brevity: &Brevity,
    order: Order,
    state: impl FnOnce(&mut Document, Sets),
) -> Document {
    let notation = universal(strata)
        .map(|family| (family, Notation::new(&family.definition, &family.parameters, brevity)));
    let parameters = &notation.as_ref().map_or(strata.family.parameters.clone(), |(family, notation)| {
        family.remaining.iter().map(|&place| notation.parameter_at(place)).collect()
    });
    let sets = Sets { speller: Speller { parameters, ..Speller::new(&strata.family) }, brevity };
    let mut document = titled(title, &strata.family.name);
    let (polynomial, parameter) =
        (|f: &_| sets.sparse(f), |parameter: &Parameter| Some(parameter.to_string()));
    let found = locus.and_then(|locus| locus.components.as_ref()).or(strata.components.as_ref());
    let (is_of_base, whole) = (locus.is_none() && strata.selection.is_none(), subject(strata, brevity));
    let found = found.map(|found| {
        let (locus, noun) = match locus {
            Some(locus) => {
                (format!("the locus where the {} property fails in {whole}", locus.property), "the locus")
            }
            None if is_of_base => (format!("the parameter space of {whole}"), "the space of its parameters"),
            None => (
                format!("the closure of the set where the condition holds in {whole}"),
                "the closure of the set",
            ),
        };
        let words = Words {
            locus,
            noun,
            spaces: Spaces::new(strata.projection, None, &components::dimensions(Some(found))),
            examples: examples_of(strata, brevity),
            polynomial: &polynomial,
            parameter: &parameter,
            relations: (is_of_base && !strata.family.constraints.is_empty()).then_some("constraints"),
            ranks: None,
        };
        (found, words)
    });
    let answer = |document: &mut Document| {
        document.proposition(|statement| {
            state(statement, sets);
            answer::left_out(statement, strata, sets);
            let state = if is_of_base { components::state_of_base } else { components::state };
            let any = found.iter().filter(|_| !strata.is_of_nothing());
            any.for_each(|(found, words)| state(statement, found, words));
        });
        // Components come first if they were asked for.
        let (brief, asked): (Vec<_>, Vec<_>) = found.iter().partition(|(found, _)| found.is_brief);
        asked.iter().for_each(|(found, words)| components::sections(document, found, words));
        if !strata.strata.is_empty() {
            let places = equations::cells(strata, sets);
            match asked.first() {
                Some(_) => document.section(Part::Strata, "Strata"),
                None => document.part(Part::Strata),
            }
            table::section(document, strata, places.as_deref(), sets);
            if places.is_none() {
                equations::section(document, strata, sets);
            }
        } else {
            document.answers(Part::Strata);
        }
        undecided::section(document, strata, sets);
        brief.iter().for_each(|(found, words)| components::sections(document, found, words));
    };
    order.arrange(&mut document, answer, |document| match &notation {
        Some((family, notation)) => {
            setting::order_ideal(document, &family.definition, true, notation);
            super::locus::presentation(document, family, notation, "Each stratum");
        }
        None => family(document, &strata.family, sets),
    });
    strata.strata.iter().enumerate().for_each(|(place, stratum)| bases(&mut document, place, stratum, sets));
    document
}

/// The section that says what the family is.
pub(super) fn family(document: &mut Document, family: &Parametric, sets: Sets) {
    let Sets { speller, brevity } = sets;
    document.section(Part::Family, "The family");
    document.also(Part::Notation);
    setting::description(document, &family.description);
    let parameters = match &family.parameters[..] {
        [] => "no parameter".to_owned(),
        all => format!(
            "the {} ${}$",
            agree(all.len(), "parameter", "parameters"),
            brevity.list(all.len(), 20, |k| all[k].clone())
        ),
    };
    let ring =
        format!("In $P = K[{}]$ with $K = {}$ and {parameters},", family.variables.join(", "), family.field);
    if let Some(points) = speller.points(&family.members) {
        document.paragraph(format!(
            "{ring} the fibre is the reduced scheme of these points, so those that meet count once:"
        ));
        document.formulas(
            brevity
                .formulas(points.len(), MOST_LINES, |k| format!("p{} = ({})", k + 1, points[k].join(", "))),
        );
    } else {
        let generators = family.nested_generators();
        let size = |k: usize| generators[k].iter().map(|(_, c)| c.terms().len()).sum();
        let formula = |k| {
            format!(
                "{}{} = {}",
                if family.inverse_system().is_some() { 'F' } else { 'f' },
                k + 1,
                brevity.sum(size(k), |count| speller.first_terms(&generators[k], count))
            )
        };
        let cleared = if family.denominators.is_empty() { "" } else { ", with the denominators cleared," };
        document.paragraph(match family.inverse_system().map(|system| system.action.name()) {
            Some(action) => {
                format!("{ring} the ideal of a fibre is{cleared} the annihilator under {action} of")
            }
            None => format!("{ring} the ideal of a fibre is generated{cleared} by"),
        });
        document.formulas(brevity.formulas(generators.len(), MOST_LINES, formula));
    }
    if !family.constraints.is_empty() {
        document.sentence(format!(
            "The parameters are subject to {}:",
            counted(family.constraints.len(), "constraint")
        ));
        let formula = |k: usize| format!("{} = 0", sets.polynomial(&family.constraints[k]));
        document.formulas(brevity.formulas(family.constraints.len(), MOST_LINES, formula));
    }
    if !family.excluded.is_empty() {
        document.sentence(format!(
            "The family has only the points where {}.",
            sets.conditions(&[], family.excluded.iter())
        ));
    }
}

fn bases(document: &mut Document, place: usize, stratum: &Stratum, sets: Sets) {
    if stratum.bases.is_empty() {
        return;
    }
    document.section(
        Part::Bases,
        format!("Border {} on stratum {}", agree(stratum.bases.len(), "basis", "bases"), place + 1),
    );
    document.insist(Part::Bases);
    let shown = sets.brevity.shown(stratum.bases.len(), MOST_BASES);
    for local in &stratum.bases[..shown] {
        let conditions = sets.conditions(&local.equations, local.excluded.iter());
        let terms = local.basis.order_ideal().terms();
        let o = sets.brevity.list(terms.len(), 24, |i| terms[i].show(sets.speller.variables));
        let opening =
            if conditions.is_empty() { "Everywhere".to_owned() } else { format!("Where {conditions}") };
        document.paragraph(format!("{opening}, the order ideal $O = {{{o}}}$ has the border basis"));
        let polynomials = sets.speller.border_polynomials(local);
        document.formulas(
            sets.brevity
                .formulas(polynomials.len(), MOST_LINES, |j| format!("g{} = {}", j + 1, polynomials[j])),
        );
    }
    if shown < stratum.bases.len() {
        document.paragraph(format!("The rest of the stratum takes {} more.", stratum.bases.len() - shown));
    }
}
