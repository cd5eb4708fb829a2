//! The shortest true description of each component: a few equations, a rank condition, or else a chart.

use itertools::Itertools;

use super::{Words, capitalised, numbers, shape};
use crate::algebra::SparsePolynomial;
use crate::family::{Component, Components, RankSet, Remainder, Witness};
use crate::report::Part;
use crate::report::document::{Document, Text};
use crate::report::narrative::examples::support;
use crate::report::narrative::phrases::{counted, inequation, series};

const MOST_COMPONENTS: usize = 12;
/// Equations with at most so many terms stand in a sentence, and say more than a matrix does.
const SHORT: usize = 12;
/// The most terms of the equations, or of the parametrisation, that are worth displaying.
const MOST_TERMS: usize = 20;

fn size<'f>(polynomials: impl IntoIterator<Item = &'f SparsePolynomial>) -> usize {
    polynomials.into_iter().map(SparsePolynomial::term_count).sum()
}

fn is_short(component: &Component) -> bool {
    component.excluded.is_empty()
        && component.equations.as_ref().is_some_and(|equations| size(equations) <= SHORT)
}

pub fn section(document: &mut Document, all: &Components, words: &Words) {
    let (count, brevity) = (all.found.len(), words.examples.brevity);
    document.section(Part::Equations, "Equations");
    let beside = words.relations.map(|relations| format!(", beside its {relations}")).unwrap_or_default();
    let space = if words.spaces.are_as_asked() && beside.is_empty() {
        words.spaces.asked()
    } else {
        words.spaces.of_parameters()
    };
    document.paragraph(format!(
        "These conditions in {space}{beside}{} describe {}.",
        if beside.is_empty() { "" } else { "," },
        words.locus
    ));
    let (mut used, mut is_whole) = (Vec::new(), true);
    let is_needed =
        |set: &&RankSet| set.components.len() > 1 && !set.components.iter().all(|&k| is_short(&all.found[k]));
    for set in all.rank_sets.iter().filter(is_needed) {
        document.sentence(format!(
            "{} together are {}.",
            capitalised(&numbers(&set.components)),
            condition(set, words)
        ));
        used.push(set.piece);
    }
    let shown = brevity.shown(count, MOST_COMPONENTS);
    for (place, component) in all.found[..shown].iter().enumerate() {
        let mut subject = if count == 1 && all.is_complete() {
            "Its one component".to_owned()
        } else {
            format!("Component {}", place + 1)
        };
        if let Some(shape) = &component.shape {
            let before = all.found[..place].last().and_then(|before| before.shape.as_ref());
            document.sentence(format!("{subject} is {}.", shape::closure(shape, before)));
            subject = "It".to_owned();
        }
        let described = by_ranks(all, place, words).filter(|_| !is_short(component));
        let is_plain = described.is_some() || is_short(component);
        match described {
            Some((set, pieces)) => {
                document.sentence(format!("{subject} is {set}."));
                used.extend(pieces);
                if component.equations.is_some() && brevity.allows(1, 0) {
                    by_equations(document, "It", component, None, words);
                }
            }
            None => {
                is_whole &= by_equations(document, &subject, component, meaning(all, place, words), words)
            }
        }
        if brevity.is_full() || !is_plain {
            details(document, component, words);
        }
    }
    if shown < count {
        document.sentence(format!("There are {} more.", count - shown));
    }
    if let Some(ranks) = words.ranks {
        let pieces = (0..ranks.pieces.len()).filter(|piece| used.contains(piece));
        ranks.show(document, &pieces.map(|piece| &ranks.pieces[piece]).collect_vec(), Part::Equations);
    }
    if !is_whole || shown < count {
        document.aside_on(Part::Equations, "`--only equations --full` prints all equations.");
    }
    if all.found.iter().any(|component| component.ideal.is_some() && !is_short(component)) {
        document.aside_on(Part::Equations, "`--only ideals` gives the prime ideals.");
    }
}

/// "the set where det M3 = 0, that is, where ...".
fn condition(set: &RankSet, words: &Words) -> String {
    let ranks = words.ranks.expect("a rank set belongs to a piece");
    let piece = &ranks.pieces[set.piece];
    let meaning = (set.rank == piece.rank).then(|| format!(", that is, where {}", ranks.failure(piece)));
    format!("the set where {}{}", ranks.below(piece, set.rank), meaning.unwrap_or_default())
}

/// What goes wrong exactly on this component, if it is a whole piece of a strict locus.
fn meaning(all: &Components, place: usize, words: &Words) -> Option<String> {
    let ranks = words.ranks.filter(|ranks| ranks.property.is_graded())?;
    let is_piece = |set: &&RankSet| set.components == [place] && set.rank == ranks.pieces[set.piece].rank;
    all.rank_sets.iter().find(is_piece).map(|set| ranks.failure(&ranks.pieces[set.piece]))
}

/// A component as a rank set, as what one has beyond the next, or as the whole locus; with the pieces that it names.
fn by_ranks(all: &Components, place: usize, words: &Words) -> Option<(String, Vec<usize>)> {
    let ranks = words.ranks.filter(|ranks| !ranks.pieces.is_empty())?;
    let exact = all.rank_sets.iter().find(|set| set.components == [place]);
    let beyond = all.rank_sets.iter().tuple_windows().find(|(larger, smaller): &(&RankSet, &RankSet)| {
        let left = larger.components.iter().filter(|k| !smaller.components.contains(k));
        (larger.piece, larger.rank) == (smaller.piece, smaller.rank + 1) && left.eq([&place])
    });
    match (exact, beyond) {
        (Some(set), _) => Some((condition(set, words), vec![set.piece])),
        (_, Some((_, set))) => {
            let name = ranks.name(&ranks.pieces[set.piece]);
            Some((format!("the closure of the set where $rank {name} = {}$", set.rank), vec![set.piece]))
        }
        _ => (all.found.len() == 1 && all.is_complete())
            .then(|| (format!("the set where {}", ranks.any()), (0..ranks.pieces.len()).collect())),
    }
}

/// Whether the equations were written out.
fn by_equations(
    document: &mut Document,
    subject: &str,
    component: &Component,
    meaning: Option<String>,
    words: &Words,
) -> bool {
    let (Some(equations), excluded) = (&component.equations, &component.excluded) else {
        if component.shape.is_none() {
            document.sentence(format!("{subject} has equations that are past the term budget."));
        }
        return true;
    };
    let opening = if excluded.is_empty() { "is the set where" } else { "is the closure of the set where" };
    let terms = size(equations.iter().chain(excluded.iter().flatten()));
    if !words.examples.brevity.allows(terms, MOST_TERMS) {
        let conditions = counted(equations.len() + excluded.len(), "condition");
        document
            .sentence(format!("{subject} is given by {conditions} of {} in all.", counted(terms, "term")));
        return false;
    }
    let conditions = conditions(equations, excluded, words);
    if conditions.is_empty() {
        document.sentence(format!("{subject} is the whole space."));
    } else if terms <= SHORT {
        let all = series(&conditions.iter().map(|condition| format!("${condition}$")).collect_vec(), "and");
        let meaning = meaning.map(|meaning| format!(", that is, where {meaning}")).unwrap_or_default();
        document.sentence(format!("{subject} {opening} {all}{meaning}."));
    } else {
        document.sentence(format!("{subject} {opening}"));
        document.formulas(conditions);
    }
    true
}

fn conditions(
    equations: &[SparsePolynomial],
    excluded: &[Vec<SparsePolynomial>],
    words: &Words,
) -> Vec<String> {
    let inequality = |system: &Vec<SparsePolynomial>| inequation(system.iter().map(words.polynomial));
    equations
        .iter()
        .map(|f| format!("{} = 0", (words.polynomial)(f)))
        .chain(excluded.iter().map(inequality))
        .collect()
}

/// The parametrisation, if it is short; under `--full`, the witness too.
fn details(document: &mut Document, component: &Component, words: &Words) {
    let brevity = words.examples.brevity;
    if let Some(witness) = component.witness.as_ref().filter(|_| brevity.is_full()) {
        document.sentence(format!("Its witness is {}.", point(witness, words)));
        let general = component.general_member.as_ref().filter(|general| general.is_over_witness);
        if let Some(lengths) = general.and_then(|general| general.local_lengths.as_deref()) {
            document.sentence(format!("A random ideal with those degree forms has {}.", support(lengths)));
        }
    }
    let formulas = component.parametrisation.as_deref().unwrap_or_default();
    let terms = size(formulas.iter().flat_map(|(_, numerator, denominator)| [numerator, denominator]));
    if formulas.is_empty() || !brevity.allows(terms, MOST_TERMS) {
        return;
    }
    document.sentence("With the other parameters free, a dense part of it has");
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
    let non_zero = witness.values.iter().filter(|(_, value)| !value.is_zero());
    let value = |(parameter, value): &(_, _)| {
        Some(format!(
            "{} = {}",
            (words.parameter)(parameter)?,
            words.examples.brevity.number(value, &witness.field)
        ))
    };
    let over = if witness.field == *words.examples.field {
        String::new()
    } else {
        format!(" over ${}$", witness.field)
    };
    match non_zero.filter_map(value).join(", ") {
        values if values.is_empty() => "the origin".to_owned(),
        values => format!("the point ${values}${over}, with any other parameter 0"),
    }
}

/// What a limit has left.
pub fn remainders(document: &mut Document, Components { rest, limit, .. }: &Components, words: &Words) {
    let Some(limit) = limit else { return };
    document.section(Part::Components, "Undecided");
    document.paragraph(
        Text::from("A limit was reached: ")
            + Text::verbatim(&limit.to_string())
            + format!(". In {}, the general point of any other component lies", words.spaces.name()),
    );
    let shown = words.examples.brevity.shown(rest.len(), MOST_COMPONENTS / 2);
    let more = (shown < rest.len()).then(|| format!("or in one of {} more such sets", rest.len() - shown));
    document.list(rest[..shown].iter().map(|rest| remainder(rest, words)).chain(more));
}

fn remainder(
    Remainder { equations, excluded, least_dimension, most_dimension }: &Remainder,
    words: &Words,
) -> String {
    let is_readable = |equations: &[_]| {
        words.examples.brevity.allows(size(equations.iter().chain(excluded.iter().flatten())), MOST_TERMS)
    };
    let place = match equations {
        Some(equations) if is_readable(equations) => {
            let all = conditions(equations, excluded, words)
                .iter()
                .map(|condition| format!("${condition}$"))
                .join(", ");
            if all.is_empty() { "anywhere".to_owned() } else { format!("where {all}") }
        }
        Some(equations) => format!("in a set with {}", counted(equations.len(), "equation")),
        None => "anywhere in the locus".to_owned(),
    };
    let [least, most] = [least_dimension, most_dimension].map(|&dimension| words.spaces.dimension(dimension));
    format!(
        "{place}, and then it has dimension {}",
        if least >= most { most.to_string() } else { format!("{least} to {most}") }
    )
}
