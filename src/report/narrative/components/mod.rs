//! The components of a locus, in any kind of family: a table of what they are, and then their equations.

mod equations;
mod ideals;
mod shape;

use itertools::Itertools;
pub use shape::in_words;

use super::examples::{self, Examples};
use super::phrases::{self, agree, counted, series};
use super::ranks::Ranks;
use super::spaces::{Pair, Spaces};
use crate::algebra::SparsePolynomial;
use crate::family::{Component, Components, Parameter};
use crate::report::Part;
use crate::report::document::{Document, Table};

/// How the components of one locus are spelt.
pub struct Words<'a> {
    /// "the locus where ... fails, for ...".
    pub locus: String,
    /// What it is called in passing, such as "the locus".
    pub noun: &'static str,
    pub spaces: Spaces,
    pub examples: Examples<'a>,
    pub polynomial: &'a dyn Fn(&SparsePolynomial) -> String,
    /// The name of a parameter that remains; `None` for one that follows from those.
    pub parameter: &'a dyn Fn(&Parameter) -> Option<String>,
    /// What binds the parameters beside the equations of a component, if anything does.
    pub relations: Option<&'static str>,
    pub ranks: Option<Ranks<'a>>,
}

pub fn dimensions(components: Option<&Components>) -> Vec<Pair> {
    components.iter().flat_map(|components| &components.found).map(pair).collect()
}

fn pair(component: &Component) -> Pair {
    (Some(component.dimension), component.dimension_in_scheme)
}

/// Adds to the answer how many there are, unless that is one which nobody has asked about.
pub fn state(statement: &mut Document, components: &Components, words: &Words) {
    if components.found.len() > usize::from(components.is_brief) || !components.is_complete() {
        let spaces = &words.spaces;
        let space = if spaces.is_affine_space() {
            "this space,".to_owned()
        } else {
            spaces.measured(components.family_dimension)
        };
        statement.sentence(summary(components, spaces, &subject(words, &space)));
    }
}

/// The same for the base of a family itself, which the answer has just named.
pub fn state_of_base(statement: &mut Document, components: &Components, words: &Words) {
    statement.sentence(summary(components, &words.spaces, &capitalised(words.noun)));
    components.singular.iter().for_each(|singular| ideals::state_singular(statement, singular));
}

fn subject(Words { noun, spaces, .. }: &Words, space: &str) -> String {
    format!("In {space} {}{noun}", if spaces.are_as_asked() { "" } else { "the image of " })
}

fn summary(components: &Components, spaces: &Spaces, subject: &str) -> String {
    let dimensions =
        components.found.iter().map(|component| spaces.dimension(component.dimension)).collect_vec();
    let of = match dimensions.iter().all_equal_value() {
        Ok(dimension) if dimensions.len() == 1 => format!("of dimension {dimension}"),
        Ok(dimension) => format!("each of dimension {dimension}"),
        Err(_) => format!("of dimensions {}", phrases::degrees(&dimensions)),
    };
    let most = spaces.dimension(components.rest.iter().map(|rest| rest.most_dimension).max().unwrap_or(0));
    match (dimensions.len(), components.is_complete()) {
        (1, true) => format!("{subject} is irreducible {of}{}.", splitting(&components.found[0])),
        (count, true) => format!("{subject} has {count} irreducible components, {of}."),
        (0, false) => {
            format!("{subject} has dimension at most {most}. No component was proved within the limits.")
        }
        (count, false) => format!(
            "{subject} has at least {}, {of}. A limit was reached, and any other has dimension at most {most}.",
            counted(count, "irreducible component")
        ),
    }
}

/// What must go with the word "irreducible", as the points of a set are those over the algebraic closure.
fn splitting(component: &Component) -> &'static str {
    if component.is_absolutely_irreducible == Some(false) {
        ", but splits over the algebraic closure"
    } else {
        ""
    }
}

/// What follows the answer.
pub fn sections(document: &mut Document, components: &Components, words: &Words) {
    let count = components.found.len();
    if count == 0 && components.is_complete() {
        document.answers(Part::Components);
    }
    if components.is_brief {
        if count == 1 {
            document.part(Part::Components);
            document.paragraph(summary(
                components,
                &words.spaces,
                &subject(words, &words.spaces.measured(components.family_dimension)),
            ));
        }
        if count > 0 {
            let what = agree(count, "it, with an example", "each, with an example");
            document.aside_on(Part::Components, format!("`--components` describes {what}."));
        }
        return;
    }
    if count > 0 {
        document.section(Part::Components, "Components");
        let caption = format!("The {} of {}.", agree(count, "component", "components"), words.locus);
        document.table(caption, table(components, words));
        equations::section(document, components, words);
        ideals::section(document, components, "", words);
    }
    components.singular.iter().for_each(|singular| ideals::singular(document, singular, words));
    equations::remainders(document, components, words);
    betti_tables(document, &components.found);
}

fn betti_tables(document: &mut Document, found: &[Component]) {
    let is_sampled = |component: &Component| component.betti.as_ref().is_some_and(|betti| !betti.is_proved);
    let proof = match &found.iter().positions(is_sampled).collect_vec()[..] {
        [] => "each is proved".to_owned(),
        places => format!("for {}, that is only the smallest at a few random points", numbers(places)),
    };
    let tables =
        (1..).zip(found).filter_map(|(number, component)| Some((number, &component.betti.as_ref()?.table)));
    let sentence = format!("The Betti table of $P/DF(I)$ at the general point; {proof}.");
    super::betti::section(document, &sentence, ("component", "components"), tables);
}

fn table(components: &Components, Words { spaces, examples, .. }: &Words) -> Table {
    let has_tangents = components.found.iter().any(|component| component.tangent_dimension.is_some());
    let heads = ["no."]
        .into_iter()
        .chain(spaces.heads())
        .chain(has_tangents.then_some("tangent dim."))
        .chain(examples.heads("generators of $DF(I)$"));
    let mut table = Table { ends_in_examples: true, ..Table::new(heads) };
    for (place, component @ Component { general_member, example, .. }) in components.found.iter().enumerate()
    {
        let invariants = general_member.as_ref().map_or(examples::invariants(example.as_ref()), |general| {
            [
                Some(&general.generator_degrees[..]),
                Some(&general.socle_degrees[..]),
                general.local_lengths.as_deref(),
            ]
        });
        let example = example.as_ref().map_or("none was found".to_owned(), |example| examples.cell(example));
        let start = [(place + 1).into()].into_iter().chain(spaces.cells(pair(component)));
        let start = start
            .chain(has_tangents.then(|| component.tangent_dimension.map_or("undecided".into(), Into::into)));
        table.push(start.chain(examples.invariants(invariants)).chain([example.into()]));
    }
    let tangents =
        has_tangents.then(|| "The tangent dimension is that of the scheme at the general point.".to_owned());
    let sentences = [spaces.note()]
        .into_iter()
        .chain(tangents)
        .chain([invariants(components, *examples)])
        .chain(alone(components));
    table.note(sentences.chain(over_the_closure(&components.found)).join(" "));
    table
}

/// "component 2", "components 1 and 3".
fn numbers(places: &[usize]) -> String {
    let numbers = places.iter().map(|place| (place + 1).to_string()).collect_vec();
    format!("{} {}", agree(places.len(), "component", "components"), series(&numbers, "and"))
}

fn capitalised(words: &str) -> String {
    words[..1].to_uppercase() + &words[1..]
}

/// The places of the components in groups that have the same words.
fn grouped(
    found: &[Component],
    words: impl Fn(&Component) -> &'static str,
) -> Vec<(&'static str, Vec<usize>)> {
    let group = |kind| (kind, found.iter().positions(|component| words(component) == kind).collect());
    found.iter().map(&words).unique().map(group).collect()
}

/// What the degrees are of, and how far they are proved.
fn invariants(components: &Components, examples: Examples) -> String {
    let groups = grouped(&components.found, |component| match &component.general_member {
        Some(general) if general.is_proved => "at the general point",
        Some(_) => "at the most general of a few random points, which is no proof for the general point",
        None => "at the example",
    });
    let clause = |(place, group): &(&str, Vec<usize>)| match groups.len() {
        1 => (*place).to_owned(),
        _ => format!("for {} {place}", numbers(group)),
    };
    format!(
        "The table gives {}. They are taken {}.",
        examples.columns(),
        groups.iter().map(clause).join("; ")
    )
}

fn alone(components: &Components) -> Option<String> {
    components.found.iter().any(|component| component.example.is_some()).then(|| {
        match (components.found.len(), components.is_complete()) {
            (1, _) => "The example is a member of the family with these invariants.",
            (_, true) => "Each example is a member of the family with these invariants, and lies on no other component.",
            _ => "Each example is a member of the family with these invariants, and lies on no other of these components.",
        }
        .to_owned()
    })
}

fn over_the_closure(found: &[Component]) -> Vec<String> {
    let groups =
        grouped(found, |component| match (&component.parametrisation, component.is_absolutely_irreducible) {
            (Some(_), _) => "rational, and so irreducible over the algebraic closure too",
            (_, Some(true)) => "irreducible over the algebraic closure too",
            (_, Some(false)) => "reducible over the algebraic closure",
            (_, None) => "not known to stay irreducible over the algebraic closure",
        });
    let sentence = |(what, group): &(&str, Vec<usize>)| match (found.len(), groups.len()) {
        (1, _) => format!("The component is {what}."),
        (_, 1) => format!("Each component is {what}."),
        _ => format!("{} {} {what}.", capitalised(&numbers(group)), agree(group.len(), "is", "are")),
    };
    groups.iter().map(sentence).collect()
}
