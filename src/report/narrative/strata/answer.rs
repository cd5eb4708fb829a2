//! The statement of what the strata are, or of where a property fails.

use itertools::Itertools;

use super::{Sets, undecided};
use crate::family::{FibreType, Selection, Strata, StrataLocus, Verdict};
use crate::report::document::{Document, Text};
use crate::report::narrative::phrases::{agree, series};
use crate::sorting::Sorted;

/// The longest description of a locus that stands within the sentence: about a line.
const INLINE: usize = 110;

/// Says so if there is no stratum to speak of.
fn is_void(statement: &mut Document, strata: &Strata, sets: Sets) -> bool {
    match (&strata.strata[..], &strata.limit) {
        ([], None) => statement.paragraph(format!(
            "The family is empty: even over the algebraic closure of ${}$, no values of its parameters are allowed.",
            strata.family.field
        )),
        ([], Some(_)) => {
            statement.paragraph(format!("No stratum of {} was decided.", super::subject(strata, sets.brevity)));
            general_fibre(statement, strata);
        }
        _ => {}
    }
    strata.strata.is_empty()
}

/// As after "the general fibre".
fn predicate(fibre: &FibreType) -> String {
    match (fibre, fibre.length()) {
        (FibreType::Empty, _) => "is empty".to_owned(),
        (_, None) => "is infinite".to_owned(),
        (fibre, Some(length)) => {
            let side = |holds: bool| {
                let names = fibre
                    .verdicts()
                    .iter()
                    .filter(|verdict| verdict.1 == holds)
                    .map(|(property, _)| property.to_string())
                    .collect_vec();
                let verb = if holds { "has" } else { "lacks" };
                (!names.is_empty()).then(|| {
                    format!(
                        "{verb} the {} {}",
                        series(&names, "and"),
                        agree(names.len(), "property", "properties")
                    )
                })
            };
            [Some(format!("has length {length}")), side(true), side(false)]
                .into_iter()
                .flatten()
                .join(", and ")
        }
    }
}

fn general_fibre(statement: &mut Document, strata: &Strata) {
    if let Some(fibre) = strata.general_fibre.as_ref().or(strata.generic().map(|stratum| &stratum.fibre)) {
        statement.sentence(format!("The general fibre {}.", predicate(fibre)));
    }
}

pub fn strata(statement: &mut Document, strata: &Strata, sets: Sets) {
    if is_void(statement, strata, sets) {
        return;
    }
    match (&strata.strata[..], &strata.limit) {
        ([only], None) => {
            return statement.paragraph(format!(
                "Every fibre of {} {}.",
                super::subject(strata, sets.brevity),
                predicate(&only.fibre)
            ));
        }
        (all, None) => statement.paragraph(format!(
            "The {} of {} fall into {} strata.",
            if strata.projection.scheme.is_some() { "points" } else { "parameters" },
            super::subject(strata, sets.brevity),
            all.len()
        )),
        (all, Some(_)) => statement.paragraph(format!(
            "So far, {} has {} {}.",
            super::subject(strata, sets.brevity),
            all.len(),
            agree(all.len(), "stratum", "strata")
        )),
    }
    general_fibre(statement, strata);
}

pub fn selection(statement: &mut Document, strata: &Strata, selection: &Selection, sets: Sets) {
    if selection.is_of_nothing && is_void(statement, strata, sets) {
        return;
    }
    let (family, spaces) = (super::subject(strata, sets.brevity), super::spaces_of(strata));
    let largest = strata.certain().next().and_then(|stratum| stratum.set.dimension());
    let points = match (selection.is_of_all, selection.has_other_fibres) {
        (true, false) => "at every point",
        (true, true) => "for every finite fibre",
        (false, _) => "at some points",
    };
    let verdict = match (largest, &strata.limit) {
        (None, None) => {
            format!(" holds nowhere in {family}: the set is empty, even over the algebraic closure.")
        }
        (None, Some(_)) => format!(" holds at none of the decided points of {family}."),
        // The components say how large it is.
        (Some(_), None) if strata.components.is_some() => format!(" holds {points} of {family}."),
        (Some(dimension), limit) => {
            let whole = spaces.measured(strata.dimension.filter(|_| limit.is_none()));
            let (what, least) = (
                if spaces.are_as_asked() { "the set" } else { "the image of the set" },
                if limit.is_some() { "at least " } else { "" },
            );
            format!(
                " holds {points} of {family}. In {whole} {what} has dimension {least}{}.",
                spaces.dimension(dimension)
            )
        }
    };
    statement.paragraph(Text::from("The condition ") + Text::code(&selection.words) + verdict);
    if selection.has_other_fibres {
        statement.sentence("It is asked of the finite fibres only, and there are others.");
    }
}

pub fn locus(statement: &mut Document, locus: &StrataLocus, sets: Sets) {
    let (strata, subject) = (&locus.strata, format!("The {} property", locus.property));
    if is_void(statement, strata, sets) {
        return;
    }
    let others = strata.strata.iter().filter(|stratum| stratum.fibre.length().is_none()).collect_vec();
    let fibres = if others.is_empty() { "everywhere in" } else { "for every finite fibre of" };
    let (family, exactly) =
        (super::subject(strata, sets.brevity), if strata.limit.is_none() { "exactly" } else { "at least" });
    match locus.fails {
        Verdict::Nowhere if others.len() == strata.strata.len() => statement
            .paragraph(format!("{subject} does not apply: no fibre of {family} is finite and non-empty.")),
        Verdict::Nowhere => {
            statement.paragraph(format!("{subject} fails nowhere: it holds {fibres} {family}."))
        }
        Verdict::Everywhere => statement.paragraph(format!("{subject} fails {fibres} {family}.")),
        _ if locus.side(true).chain(locus.side(false)).next().is_none() => {
            statement.paragraph(format!("{subject} was decided for no finite fibre of {family}."))
        }
        _ if locus.failing.dimension().is_none() => {
            statement.paragraph(format!("{subject} fails at none of the decided points of {family}."))
        }
        _ => {
            let place = undecided::bounded(strata, &locus.failing, 0, sets);
            if place.len() <= INLINE || sets.described(&locus.failing).len() == 1 {
                statement.paragraph(format!("{subject} fails {exactly} {place} in {family}."));
            } else {
                let decided = if strata.limit.is_some() { " at the decided points" } else { "" };
                statement.paragraph(format!(
                    "{subject} fails in {family} {exactly}{decided} where one of these holds:"
                ));
                statement.list(sets.alternatives(&locus.failing));
            }
            if strata.limit.is_none() {
                length(statement, locus);
            }
        }
    }
    for (place, stratum) in others.iter().enumerate() {
        let kind = if stratum.fibre == FibreType::Empty { "empty" } else { "infinite" };
        let aside = if place == 0 && others.len() < strata.strata.len() {
            "It is asked of finite fibres only. "
        } else {
            ""
        };
        statement
            .sentence(format!("{aside}The fibre is {kind} {}.", undecided::place(strata, stratum, sets)));
    }
}

/// How the length on the failing locus compares with that of a general fibre which has the property.
fn length(statement: &mut Document, locus: &StrataLocus) {
    let general = locus.strata.generic().filter(|stratum| stratum.fibre.has(locus.property) == Some(true));
    let Some(usual) = general.and_then(|stratum| stratum.fibre.length()) else { return };
    let lengths =
        locus.side(false).filter_map(|stratum| stratum.fibre.length()).ordered().rev().dedup().collect_vec();
    let listed = series(&lengths.iter().map(usize::to_string).collect_vec(), "or");
    statement.sentence(match lengths[..] {
        [same] if same == usual => format!("The length is {usual} there, as for the general fibre."),
        [highest, ..] if highest < usual => format!("The length drops there, from {usual} to {listed}."),
        [.., lowest] if lowest > usual => format!("The length rises there, from {usual} to {listed}."),
        _ => format!("The length is {listed} there, and {usual} for the general fibre."),
    });
}

/// The points that the answer does not speak of.
pub fn left_out(statement: &mut Document, strata: &Strata, sets: Sets) {
    let zeros = strata
        .denominators()
        .iter()
        .map(|f| sets.conditions(std::slice::from_ref(f), [].iter()))
        .collect_vec();
    if !zeros.is_empty() {
        statement.sentence(format!(
            "The points where {} are left out, since a denominator is zero there.",
            series(&zeros, "or")
        ));
    }
    if !strata.family.excluded.is_empty() && strata.border.is_none() && !strata.is_of_nothing() {
        let inequations = sets.conditions(&[], strata.family.excluded.iter());
        statement.sentence(format!("All of this is under the constraint that {inequations}."));
    }
    if strata.limit.is_some() {
        statement.sentence("A limit was reached, so this leaves out what is listed as undecided.");
    }
}
