//! The failing locus as a union of pieces, one for each degree in which something can go wrong.

use super::witnesses;
use crate::family::{Analysis, PropertyLocus};
use crate::report::Part;
use crate::report::document::Document;
use crate::report::narrative::base::Base;
use crate::report::narrative::notation::Notation;

const MOST_PIECES: usize = 12;
/// Minors with at most this many terms say more than the matrix does.
const SHORT: usize = 12;
/// The most terms of the matrices of all pieces.
const MOST_ENTRIES: usize = 100;

pub fn section(document: &mut Document, locus: &PropertyLocus, analysis: &Analysis, notation: &Notation) {
    let (pieces, brevity) = (&analysis.obstructions, notation.brevity);
    if pieces.is_empty() || locus.ruled_out.is_some() {
        return;
    }
    document.section(Part::Pieces, "Why it fails");
    let (reason, is_graded) = (locus.property.failure(), locus.property.is_graded());
    let locus_is = match locus.family.relations[..] {
        [] => "The failing locus is".to_owned(),
        _ => format!("Where the {} hold, the failing locus is", Base::of(&locus.family).relations),
    };
    document.paragraph(match pieces.len() {
        1 if !is_graded => format!("{locus_is} the set on which a matrix drops rank and {reason}:"),
        1 => format!("{locus_is} a single piece, on which a matrix drops rank and {reason}"),
        count => format!("{locus_is} the union of {count} pieces. On each, a matrix drops rank and {reason}"),
    });
    let shown = &pieces[..brevity.shown(pieces.len(), MOST_PIECES)];
    let (mut items, mut matrices) = (Vec::new(), Vec::new());
    for piece in shown {
        let (height, width, name) = (
            piece.matrix.height(),
            piece.matrix.width(),
            if is_graded { format!("M{}", piece.degree) } else { "M".to_owned() },
        );
        let size = piece.minors.as_ref().map(|minors| minors.iter().map(|f| f.term_count()).sum::<usize>());
        let by_matrix = size.is_none_or(|size| size > SHORT) || brevity.is_full() && height * width > 1;
        let matrix = by_matrix.then(|| notation.matrix(&piece.matrix, MOST_ENTRIES / shown.len())).flatten();
        let minors = piece.minors.as_ref().zip(size).filter(|&(_, size)| {
            brevity.allows(size, if matrix.is_some() || shown.len() > 4 { SHORT } else { 2 * SHORT })
        });
        let rank = match (matrix.is_some(), (height, width) == (piece.rank, piece.rank)) {
            (true, true) => format!("$det {name} = 0$"),
            (true, false) => format!("$rank {name} < {}$", piece.rank),
            (false, true) => format!("the ${height} × {width}$ matrix is singular"),
            (false, false) => format!("the ${height} × {width}$ matrix has rank below {}", piece.rank),
        };
        let condition = match minors {
            Some((_, 0)) => "everywhere".to_owned(),
            Some((minors, _)) if matrix.is_some() => {
                format!("where {rank}, that is, where {}", notation.all_vanish(minors))
            }
            Some((minors, _)) => format!("where {}", notation.all_vanish(minors)),
            None => format!("where {rank}"),
        };
        let example = match &piece.witness {
            Some(witness) => format!(
                ", as at {}",
                witnesses::point(witness, locus, notation, if shown.len() > 4 { 3 } else { 10 })
            ),
            None => " (no such point was found)".to_owned(),
        };
        let degree = if is_graded { format!("in degree {}, ", piece.degree) } else { String::new() };
        let values = if piece.holds_variables {
            format!(" for some ${}$", notation.variables.join(", "))
        } else {
            String::new()
        };
        items.push(format!("{degree}{condition}{values}{example};"));
        matrices.extend(matrix.map(|matrix| (name, matrix)));
    }
    if let [next, .., last] = &pieces[shown.len()..] {
        items.push(format!(
            "and in {} more degrees, from {} to {};",
            pieces.len() - shown.len(),
            next.degree,
            last.degree
        ));
    }
    if let Some(last) = items.last_mut() {
        last.pop();
        last.push('.');
    }
    if pieces.len() == 1 {
        document.sentence(items.concat())
    } else {
        document.list(items)
    }
    matrices.into_iter().for_each(|(name, matrix)| document.matrix(name, matrix));
}
