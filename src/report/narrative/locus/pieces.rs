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
        1 if !is_graded => format!("{locus_is} the set on which {reason}:"),
        1 => format!("{locus_is} a single piece, on which {reason}"),
        count => format!("{locus_is} the union of {count} pieces. On each, {reason}"),
    });
    let (shown, ranks) = (&pieces[..brevity.shown(pieces.len(), MOST_PIECES)], super::ranks(locus, notation));
    let (mut items, mut named) = (Vec::new(), Vec::new());
    for piece in shown {
        let size = piece.minors.as_ref().map(|minors| minors.iter().map(|f| f.term_count()).sum::<usize>());
        let most = if shown.len() > 4 { SHORT } else { 2 * SHORT };
        let (minors, rank) = (piece.minors.as_ref().zip(size), ranks.below(piece, piece.rank));
        let has_matrix = brevity.is_full() && piece.matrix.height() * piece.matrix.width() > 1;
        let condition = match minors.filter(|&(_, size)| brevity.allows(size, most)) {
            Some((_, 0)) => "everywhere".to_owned(),
            Some((minors, _)) if !has_matrix => format!("where {}", notation.all_vanish(minors)),
            minors => {
                named.push(piece);
                let expanded =
                    minors.map(|(minors, _)| format!(", that is, where {}", notation.all_vanish(minors)));
                format!("where {rank}{}", expanded.unwrap_or_default())
            }
        };
        let example = match &piece.witness {
            Some(witness) => format!(
                ", as at {}",
                witnesses::point(witness, locus, notation, if shown.len() > 4 { 3 } else { 10 })
            ),
            None => " (no such point was found)".to_owned(),
        };
        let degree = match locus.property.map(notation.order_ideal, piece.degree) {
            Some(map) => format!("from degree {} to degree {}, ", map.from, map.to),
            None if is_graded => format!("in degree {}, ", piece.degree),
            None => String::new(),
        };
        items.push(format!("{degree}{condition}{example};"));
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
    ranks.show(document, &named, Part::Pieces);
    if locus.property.is_lefschetz() && named.iter().any(|piece| piece.holds_variables) {
        document
            .paragraph("In these matrices, a variable stands for its own coefficient in the linear form.");
    }
}
