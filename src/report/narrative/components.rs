//! The components of a locus, in any kind of family.

use itertools::Itertools;

use super::phrases::{self, agree, counted, in_degrees, series};
use crate::algebra::{BaseField, SparsePolynomial};
use crate::family::{Component, Components, GeneralMember, Parameter, Remainder, Witness};
use crate::report::Part;
use crate::report::document::{Brevity, Document, Text};

const MOST_COMPONENTS: usize = 8;
const MOST_EQUATIONS: usize = 10;
/// The most terms of the equations, and of the parametrisation, that are worth displaying.
const MOST_TERMS: usize = 120;
const MOST_FORMULA_TERMS: usize = 30;
const MOST_VALUES: usize = 16;

/// How the parameters of a family are spelt.
pub struct Words<'a> {
    pub field: &'a BaseField,
    pub brevity: &'a Brevity,
    pub polynomial: &'a dyn Fn(&SparsePolynomial) -> String,
    /// The name of a parameter that remains; `None` for one that follows from those.
    pub parameter: &'a dyn Fn(&Parameter) -> Option<String>,
    /// What the dimensions are taken in, after "in".
    pub space: String,
}

fn size<'f>(polynomials: impl IntoIterator<Item = &'f SparsePolynomial>) -> usize {
    polynomials.into_iter().map(SparsePolynomial::term_count).sum()
}

/// How many there are, and of which dimensions.
pub fn summary(components: &Components, words: &Words) -> String {
    let dimensions = components.found.iter().map(|component| component.dimension).collect_vec();
    let of = match dimensions.iter().all_equal_value() {
        Ok(dimension) if dimensions.len() == 1 => format!("of dimension {dimension}"),
        Ok(dimension) => format!("each of dimension {dimension}"),
        Err(_) => format!("of dimensions {}", phrases::degrees(&dimensions)),
    };
    let place = match components.family_dimension {
        Some(whole) => format!("In {}, which has dimension {whole},", words.space),
        None => format!("In {},", words.space),
    };
    let most = components.rest.iter().map(|rest| rest.most_dimension).max().unwrap_or(0);
    match (dimensions.len(), components.is_complete()) {
        (0, true) => "The locus is empty, and has no component.".to_owned(),
        (1, true) => format!("{place} the locus is irreducible {of}."),
        (count, true) => format!("{place} the locus has {count} irreducible components, {of}."),
        (0, false) => format!(
            "{place} the locus has dimension at most {most}. No component was proved within the limits."
        ),
        (count, false) => format!(
            "{place} the locus has at least {}, {of}. A limit was reached, and any other has dimension at most {most}.",
            counted(count, "irreducible component")
        ),
    }
}

/// The section. It begins with the summary, unless the answer has that.
pub fn section(document: &mut Document, components: &Components, words: &Words) {
    let Components { found, rest, limit, .. } = components;
    if found.is_empty() && rest.is_empty() {
        return;
    }
    if components.is_brief {
        document.part(Part::Components);
        return brief(document, components, words);
    }
    document.section(Part::Components, "Components");
    if !is_worth_stating(components) {
        document.paragraph(summary(components, words));
    }
    let shown = words.brevity.shown(found.len(), MOST_COMPONENTS);
    for (place, component) in found[..shown].iter().enumerate() {
        if is_worth_stating(components) {
            let codimension = components
                .family_dimension
                .map(|whole| format!(" and codimension {}", whole - component.dimension));
            document.paragraph(format!(
                "Component {} has dimension {}{}.",
                place + 1,
                component.dimension,
                codimension.unwrap_or_default()
            ));
        }
        describe(document, component, components, words);
    }
    if shown < found.len() {
        document.paragraph(format!("There are {} more.", found.len() - shown));
    }
    let Some(limit) = limit else { return };
    document.paragraph(
        Text::from("A limit was reached: ")
            + Text::verbatim(&limit.to_string())
            + ". The general point of any other component lies",
    );
    let shown = words.brevity.shown(rest.len(), MOST_COMPONENTS);
    let more = (shown < rest.len()).then(|| format!("or in one of {} more such sets", rest.len() - shown));
    document.list(rest[..shown].iter().map(|rest| remainder(rest, words)).chain(more));
}

/// What a report says of components that nobody asked for.
fn brief(document: &mut Document, components: &Components, words: &Words) {
    let found = &components.found;
    if let [_] = found[..] {
        return document.paragraph(summary(components, words) + " `--components` describes it.");
    } else if found.iter().all(|component| component.piece.is_some()) {
        return document.paragraph(
            "They are the pieces below, by the Hilbert-Burch theorem; `--components` describes each.",
        );
    }
    document.paragraph("`--components` describes each. They are");
    let item = |Component { dimension, equations, excluded, .. }: &Component| {
        let equations = equations.as_deref().unwrap_or_default();
        let place = if excluded.is_empty() { "the set" } else { "the closure of the set" };
        if !words.brevity.allows(size(equations.iter().chain(excluded.iter().flatten())), MOST_FORMULA_TERMS)
        {
            return format!("of dimension {dimension}, with longer equations");
        }
        let all = conditions(equations, excluded, words)
            .iter()
            .map(|condition| format!("${condition}$"))
            .join(", ");
        format!("of dimension {dimension}, {place} where {all}")
    };
    let shown = words.brevity.shown(found.len(), MOST_COMPONENTS);
    document.list(
        found[..shown]
            .iter()
            .map(item)
            .chain((shown < found.len()).then(|| format!("and {} more", found.len() - shown))),
    );
}

/// Whether the summary belongs to the answer itself.
pub fn is_worth_stating(components: &Components) -> bool {
    components.found.len() > 1 || !components.is_complete()
}

fn inequalities(excluded: &[Vec<SparsePolynomial>], words: &Words) -> Vec<String> {
    let inequality = |system: &Vec<SparsePolynomial>| match &system[..] {
        [only] => format!("{} != 0", (words.polynomial)(only)),
        _ => format!(
            "({}) != ({})",
            system.iter().map(words.polynomial).join(", "),
            system.iter().map(|_| 0).join(", ")
        ),
    };
    excluded.iter().map(inequality).collect()
}

fn conditions(
    equations: &[SparsePolynomial],
    excluded: &[Vec<SparsePolynomial>],
    words: &Words,
) -> Vec<String> {
    equations
        .iter()
        .map(|f| format!("{} = 0", (words.polynomial)(f)))
        .chain(inequalities(excluded, words))
        .collect()
}

fn remainder(rest: &Remainder, words: &Words) -> String {
    let Remainder { equations, excluded, least_dimension: least, most_dimension: most } = rest;
    let place = match equations {
        Some(equations)
            if words
                .brevity
                .allows(size(equations.iter().chain(excluded.iter().flatten())), MOST_FORMULA_TERMS) =>
        {
            let all = conditions(equations, excluded, words)
                .iter()
                .map(|condition| format!("${condition}$"))
                .join(", ");
            if all.is_empty() { "anywhere".to_owned() } else { format!("where {all}") }
        }
        Some(equations) => format!("in a set with {}", counted(equations.len(), "equation")),
        None => "anywhere in the locus".to_owned(),
    };
    format!(
        "{place}, and then it has dimension {}",
        if least >= most { most.to_string() } else { format!("{least} to {most}") }
    )
}

fn describe(document: &mut Document, component: &Component, all: &Components, words: &Words) {
    let has_others = is_worth_stating(all);
    let (Component { equations, excluded, .. }, brevity) = (component, words.brevity);
    let opening = if excluded.is_empty() { "It is where" } else { "It is the closure of the set where" };
    let is_stated = !has_others
        && excluded.is_empty()
        && equations.as_ref().is_some_and(|equations| size(equations) <= MOST_FORMULA_TERMS);
    match (equations, component.piece) {
        _ if is_stated => {}
        (Some(equations), _)
            if brevity.allows(size(equations.iter().chain(excluded.iter().flatten())), MOST_TERMS) =>
        {
            match &conditions(equations, excluded, words)[..] {
                [] => document.sentence(format!("It is all of {}.", words.space)),
                [only] if size(equations) <= MOST_EQUATIONS => {
                    document.sentence(format!("{opening} ${only}$."))
                }
                all => {
                    document.sentence(opening);
                    document.formulas(brevity.formulas(all.len(), 2 * MOST_EQUATIONS, |at| all[at].clone()));
                }
            }
        }
        (_, Some(degree)) => document.sentence(format!("It is the piece of degree {degree}.")),
        (equations, None) => {
            let equations = equations.as_deref().unwrap_or_default();
            document.sentence(format!(
                "It has {} of {} in all.",
                counted(equations.len(), "equation"),
                counted(size(equations), "term")
            ));
        }
    }
    if let Some(witness) = &component.witness {
        document.sentence(format!(
            "It holds {}{}.",
            point(witness, words),
            match (all.found.len(), all.is_complete()) {
                (1, _) => "",
                (_, true) => ", which no other does",
                _ => ", which no other of those found does",
            }
        ));
    }
    component.general_member.iter().for_each(|general| document.sentence(general_member(general)));
    document.sentence(match (&component.parametrisation, component.is_absolutely_irreducible) {
        (Some(_), _) => "It is rational, and so irreducible over the algebraic closure too",
        (_, Some(true)) => "It is irreducible over the algebraic closure too",
        (_, Some(false)) => "Over the algebraic closure it splits into conjugate components",
        (_, None) => "Whether it splits over the algebraic closure is undecided",
    });
    let formulas = component.parametrisation.as_deref().unwrap_or_default();
    let terms = size(formulas.iter().flat_map(|(_, numerator, denominator)| [numerator, denominator]));
    // Linear equations are their own parametrisation.
    let is_plain = formulas.len() <= 1 || equations.iter().flatten().all(|f| f.degree() == 1);
    if formulas.is_empty() || is_plain && !brevity.is_full() || !brevity.allows(terms, MOST_FORMULA_TERMS) {
        return document.append(".");
    }
    document.append(". With the other parameters free, a dense part of it has");
    let grouped = |f: &SparsePolynomial| {
        if f.term_count() > 1 { format!("({})", (words.polynomial)(f)) } else { (words.polynomial)(f) }
    };
    document.formulas(formulas.iter().map(|(place, numerator, denominator)| {
        let name = (words.polynomial)(&SparsePolynomial::indeterminate(*place as u32));
        match (words.polynomial)(denominator) {
            one if one == "1" => format!("{name} = {}", (words.polynomial)(numerator)),
            plain if !plain.contains([' ', '*']) => format!("{name} = {}/{plain}", grouped(numerator)),
            other => format!("{name} = {}/({other})", grouped(numerator)),
        }
    }));
}

fn point(witness: &Witness, words: &Words) -> String {
    let named = witness
        .values
        .iter()
        .filter_map(|(parameter, value)| Some(((words.parameter)(parameter)?, value)))
        .collect_vec();
    let is_short = named.len() <= MOST_VALUES / 4;
    let listed = named.iter().filter(|(_, value)| is_short || !value.is_zero()).collect_vec();
    let value =
        |at: usize| format!("{} = {}", listed[at].0, words.brevity.number(listed[at].1, &witness.field));
    let over =
        if witness.field == *words.field { String::new() } else { format!(" over ${}$", witness.field) };
    let others = if listed.len() < named.len() { " with the other parameters 0" } else { "" };
    match listed.len() {
        0 => "the origin".to_owned(),
        count if words.brevity.allows(count, MOST_VALUES) => {
            format!("the point ${}${over}{others}", words.brevity.list(count, MOST_VALUES, value))
        }
        count => format!("a point with {count} non-zero parameters{over}"),
    }
}

/// "4 reduced points", "a point of length 3 and 1 reduced point".
pub fn support(lengths: &[usize]) -> String {
    let run = |run: &[usize]| match (run.len(), run[0]) {
        (count, 1) => counted(count, "reduced point"),
        (count, length) => format!("{count} {} of length {length}", agree(count, "point", "points")),
    };
    series(&lengths.chunk_by(|a, b| a == b).map(run).collect_vec(), "and")
}

fn general_member(general: &GeneralMember) -> String {
    let degrees = format!(
        "$DF(I)$ has generators in {} and socle in {}",
        in_degrees(&general.generator_degrees),
        in_degrees(&general.socle_degrees)
    );
    let place = if general.is_proved { "At its general point" } else { "At random points of it" };
    match general.local_lengths.as_deref().map(support) {
        None => format!("{place}, {degrees}."),
        Some(support) if general.is_over_witness => {
            format!("{place}, {degrees}. A random ideal with the degree forms of that witness has {support}.")
        }
        Some(support) => format!("{place}, {degrees}, and the scheme has {support}."),
    }
}
