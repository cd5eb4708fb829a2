//! Rank conditions, each with its matrix or with the way to get it.

use itertools::Itertools;

use super::notation::Notation;
use super::phrases::{self, agree, series};
use crate::algebra::Matrix;
use crate::family::Obstruction;
use crate::property::{Property, Quantifier};
use crate::report::Part;
use crate::report::document::Document;

/// The most terms of the matrices that are shown together.
const MOST_ENTRIES: usize = 100;
/// So many conditions, or sizes of matrices, are listed in a sentence.
const MOST_LISTED: usize = 4;
/// A matrix with an entry of more characters may be given entry by entry, after a sentence of its own.
const LONGEST_ENTRY: usize = 80;

/// The pieces of one locus.
#[derive(Clone, Copy)]
pub struct Ranks<'a> {
    pub property: Property,
    pub pieces: &'a [Obstruction],
    pub notation: &'a Notation<'a>,
    /// The part that has all their matrices under `--full`.
    pub home: Part,
}

impl Ranks<'_> {
    /// The matrices of generators and those of the socle may stand side by side.
    pub fn name(self, piece: &Obstruction) -> String {
        match self.property {
            Property::StrictCi => format!("M{}", piece.degree),
            property if property.is_lefschetz() => format!("L{}", piece.degree),
            property if property.is_graded() => format!("S{}", piece.degree),
            _ => "M".to_owned(),
        }
    }

    /// `$det M3 = 0$`, `$rank M3 < 2$` or `$M4 = 0$`.
    pub fn below(self, piece: &Obstruction, rank: usize) -> String {
        let (name, variables) = (self.name(piece), self.notation.variables.join(", "));
        let which = if piece.quantifier == Quantifier::ForAll { "all" } else { "some" };
        let values =
            if piece.holds_variables { format!(" for {which} ${variables}$") } else { String::new() };
        match rank {
            1 => format!("${name} = 0${values}"),
            _ if (piece.matrix.height(), piece.matrix.width()) == (rank, rank) => {
                format!("$det {name} = 0${values}")
            }
            _ => format!("$rank {name} < {rank}${values}"),
        }
    }

    /// The condition of the whole locus.
    pub fn any(self) -> String {
        match self.pieces {
            [first, .., last] if self.pieces.len() > MOST_LISTED => {
                format!("one of the matrices ${}, ..., {}$ drops rank", self.name(first), self.name(last))
            }
            pieces => series(&pieces.iter().map(|piece| self.below(piece, piece.rank)).collect_vec(), "or"),
        }
    }

    /// What goes wrong on a piece.
    pub fn failure(self, piece: &Obstruction) -> String {
        let degree =
            if self.property.is_graded() { format!(" in degree {}", piece.degree) } else { String::new() };
        match self.property.map(self.notation.order_ideal, piece.degree) {
            Some(map) => format!("{} lacks maximal rank", phrases::power_map(map, "each linear form")),
            None => format!("{}{degree}", self.property.failure()),
        }
    }

    /// Displays the matrices of these pieces, as far as a reader can take them, and describes the others.
    pub fn show(self, document: &mut Document, pieces: &[&Obstruction], part: Part) {
        let spelt = |&piece: &&Obstruction| self.notation.matrix(&piece.matrix, MOST_ENTRIES / pieces.len());
        let matrices = pieces.iter().map(spelt).collect_vec();
        let shown = pieces.iter().zip(&matrices).filter_map(|(piece, matrix)| Some((piece, matrix.clone()?)));
        let is_a_grid =
            |first: &Matrix<String>| first.rows().flatten().all(|entry| entry.len() <= LONGEST_ENTRY);
        if matrices.iter().flatten().next().is_some_and(is_a_grid) {
            document.sentence("Here");
        }
        shown.for_each(|(piece, matrix)| document.matrix(self.name(piece), matrix));
        let others = pieces.iter().zip(&matrices).filter(|(_, matrix)| matrix.is_none());
        self.describe(document, &others.map(|(&piece, _)| piece).collect_vec(), part);
    }

    /// Says which matrices these are, and how to print them.
    pub fn describe(self, document: &mut Document, pieces: &[&Obstruction], part: Part) {
        let size = |piece: &&Obstruction| format!("${} × {}$", piece.matrix.height(), piece.matrix.width());
        let Some(largest) = pieces.iter().max_by_key(|piece| piece.matrix.height() * piece.matrix.width())
        else {
            return;
        };
        let (count, name) = (pieces.len(), |piece: &&Obstruction| format!("${}$", self.name(piece)));
        let (names, sizes) = match count {
            ..=MOST_LISTED => (
                series(&pieces.iter().map(name).collect_vec(), "and"),
                series(&pieces.iter().map(size).collect_vec(), "and"),
            ),
            _ => (
                format!("{} to {}", name(&pieces[0]), name(&pieces[count - 1])),
                format!("up to {}", size(largest)),
            ),
        };
        let content = match self.property {
            Property::StrictCi => "the syzygies of the neighbouring border terms of that degree".to_owned(),
            property if property.is_lefschetz() => {
                "a power of the linear form whose coefficients are 1 or have the names of their variables,"
                    .to_owned()
            }
            property if property.is_graded() => {
                "the multiplication by the variables in that degree".to_owned()
            }
            property => format!("the criterion for the {property} property"),
        };
        document.sentence(format!(
            "The {} {names}, of {} {sizes}, {} from {content} by clearing constant pivots.",
            agree(count, "matrix", "matrices"),
            agree(count, "size", "sizes"),
            agree(count, "comes", "come"),
        ));
        if !self.notation.brevity.is_full() || part != self.home {
            document.aside_on(part, format!("`--only {} --full` prints the matrices.", self.home));
        }
    }
}
