//! The words for what a limit has left undecided.

use super::{MOST_LINES, Sets};
use crate::family::{Strata, Stratum, Unfinished};
use crate::report::document::{Document, Text};
use crate::variety::Constructible;

fn is_everything(unfinished: &Unfinished) -> bool {
    unfinished.systems.iter().any(Vec::is_empty)
}

/// The name of the unfinished set at this place. The whole space needs none.
fn name(strata: &Strata, place: usize) -> String {
    let named = |sets: &[Unfinished]| sets.iter().filter(|set| !is_everything(set)).count();
    match named(&strata.unfinished) {
        1 => "$U$".to_owned(),
        _ => format!("$U{}$", named(&strata.unfinished[..=place])),
    }
}

/// "where ...", "everywhere", or those with the unfinished sets that bound it, for a set that lies in `depth` of them.
pub fn bounded(strata: &Strata, set: &Constructible, depth: usize, sets: Sets) -> String {
    let inside = set.known_dimension().is_none().then(|| format!("in {}", name(strata, depth - 1)));
    // A set of conjugate points that does not lie in a closed set misses it.
    let outside = (depth < strata.unfinished.len() && set.dimension() > Some(0))
        .then(|| format!("outside {}", name(strata, depth)));
    let bounds = Vec::from_iter(inside.into_iter().chain(outside)).join(" and ");
    match sets.set(set) {
        _ if bounds.is_empty() => sets.place(set),
        conditions if conditions.is_empty() => bounds,
        conditions => format!("{bounds}, where {conditions}"),
    }
}

pub fn place(strata: &Strata, stratum: &Stratum, sets: Sets) -> String {
    bounded(strata, &stratum.set, stratum.depth, sets)
}

pub fn section(document: &mut Document, strata: &Strata, sets: Sets) {
    let Some(limit) = &strata.limit else { return };
    document.caveat(Some("Undecided"));
    document.paragraph(Text::from("A limit was reached: ") + Text::verbatim(&limit.to_string()) + ".");
    for (place, unfinished @ Unfinished { systems, question }) in strata.unfinished.iter().enumerate() {
        let what = match question {
            Some(question) => format!("The {question} is undecided"),
            None => "Nothing is claimed".to_owned(),
        };
        if is_everything(unfinished) {
            document.sentence(match &strata.general_fibre {
                Some(_) => format!(
                    "{what} for any one fibre: the open set on which the general answers hold was not found."
                ),
                None => format!("{what} for the general fibre."),
            });
            continue;
        }
        document.paragraph(format!("{what} on {}, the set of the points", name(strata, place)));
        let shown = sets.brevity.shown(systems.len(), MOST_LINES);
        let items =
            systems[..shown].iter().map(|system| format!("where {}", sets.conditions(system, [].iter())));
        let rest = (shown < systems.len()).then(|| format!("on {} more sets", systems.len() - shown));
        document.list(items.chain(rest));
    }
    if strata.strata.iter().any(|stratum| stratum.set.known_dimension().is_none()) {
        document.paragraph("A stratum whose dimension is undecided may be empty.");
    }
}
