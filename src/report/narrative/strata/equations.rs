//! The conditions of the strata: in the table if all are short, and otherwise after it.

use itertools::Itertools;

use super::{Sets, spaces_of, subject, undecided};
use crate::family::{Strata, Stratum};
use crate::report::Part;
use crate::report::document::Document;
use crate::report::narrative::notation::Notation;
use crate::report::narrative::phrases::{agree, counted};
use crate::report::narrative::ranks::Ranks;

/// The most terms of the conditions in a cell, and of those of one stratum in a sentence.
const IN_A_CELL: usize = 12;
const IN_A_SENTENCE: usize = 40;

fn size(stratum: &Stratum, sets: Sets) -> (usize, usize) {
    super::sets::size(&sets.described(&stratum.set))
}

/// The cell of each stratum, if all are short.
pub fn cells(strata: &Strata, sets: Sets) -> Option<Vec<String>> {
    let cell = |stratum| {
        let place = undecided::place(strata, stratum, sets);
        place.strip_prefix("where ").unwrap_or(&place).to_owned()
    };
    match &strata.strata[..] {
        [only] if strata.limit.is_none() && strata.selection.is_none() && size(only, sets).1 > IN_A_CELL => {
            Some(vec!["everywhere".to_owned()])
        }
        all => all
            .iter()
            .all(|stratum| size(stratum, sets).1 <= IN_A_CELL)
            .then(|| all.iter().map(cell).collect()),
    }
}

pub fn section(document: &mut Document, strata: &Strata, sets: Sets) {
    let (brevity, spaces) = (sets.brevity, spaces_of(strata));
    document.section(Part::Equations, "Equations");
    let (space, subject) = (spaces.of_parameters(), subject(strata, brevity));
    document.paragraph(format!("These conditions in {space} describe the strata of {subject}."));
    let are_all_ranked = strata.invariants.is_empty()
        && (strata.selection.is_none() || strata.pieces.len() == strata.properties.len());
    if let Some(family) = strata.border.as_ref().filter(|_| are_all_ranked && !strata.pieces.is_empty()) {
        let notation = &Notation::new(&family.definition, &family.parameters, brevity);
        document.sentence("A stratum is the set of all points with its verdicts.");
        for (property, pieces) in &strata.pieces {
            let ranks = Ranks { property: *property, pieces, notation, home: Part::Equations };
            document.sentence(format!("The {property} property fails exactly where {}.", ranks.any()));
            ranks.show(document, &pieces.iter().collect_vec(), Part::Equations);
        }
        if !brevity.allows(1, 0) {
            return;
        }
    }
    let is_readable = |stratum| brevity.allows(size(stratum, sets).1, IN_A_SENTENCE);
    document.list(strata.strata.iter().enumerate().map(|(place, stratum)| {
        if is_readable(stratum) {
            return format!("Stratum {} lies {}.", place + 1, undecided::place(strata, stratum, sets));
        }
        let ((count, terms), parts) = (size(stratum, sets), stratum.set.part_count());
        format!(
            "Stratum {} is made of {parts} irreducible {}, given by {} of {} in all.",
            place + 1,
            agree(parts, "set", "sets"),
            counted(count, "polynomial"),
            counted(terms, "term")
        )
    }));
    if !strata.strata.iter().all(is_readable) {
        document.aside_on(Part::Equations, "`--only equations --full` prints all equations.");
    }
}
