//! What a report says, whatever its format.

mod base;
mod betti;
mod components;
mod examples;
mod family;
mod locus;
mod member;
mod member_table;
mod notation;
pub(super) mod phrases;
mod property_table;
mod ranks;
mod setting;
mod spaces;
mod strata;

pub use components::in_words;
pub use family::family;
pub use locus::locus;
pub use member::member;
pub use member_table::{assignment, member_records, member_table};
pub use property_table::{property_records, property_table};
pub use strata::{diagram, strata, strata_locus, strata_records};

use super::Part;
use super::document::{Brevity, Document};
use crate::ideal::{AtPoint, Check, Overview, Verdicts};

const NUMBERING: &str = "Results are numbered as in M. Kreuzer, L. N. Long and L. Robbiano, Algorithms for Checking \
                         Zero-Dimensional Complete Intersections, arXiv:1903.09563.";

/// Where the answer stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// First, as on a screen.
    AnswerFirst,
    /// After the notation that it needs, as in a paper.
    NotationFirst,
}

impl Order {
    fn arrange(
        self,
        document: &mut Document,
        answer: impl FnOnce(&mut Document),
        notation: impl FnOnce(&mut Document),
    ) {
        if self == Self::AnswerFirst {
            answer(document);
            notation(document);
        } else {
            notation(document);
            answer(document);
        }
    }
}

/// An empty report on a family, under the user's name for it if there is one.
fn titled(title: &str, name: &Option<String>) -> Document {
    Document { name: name.clone().filter(|name| !name.trim().is_empty()), ..Document::new(title) }
}

/// The report on one ideal.
pub fn check(check: &Check, brevity: &Brevity) -> Document {
    let mut document = Document::new("A zero-dimensional ideal");
    super::check::answer(&mut document, check, brevity);
    super::check::evidence(&mut document, check, brevity);
    document.aside_on(Part::Minors, NUMBERING);
    document
}

/// The verdicts on one ideal.
pub fn verdicts(verdicts: &Verdicts, brevity: &Brevity) -> Document {
    let mut document = Document::new("A zero-dimensional ideal");
    super::check::verdicts(&mut document, verdicts, brevity);
    document
}

/// The report on a large square system.
pub fn overview(overview: &Overview, brevity: &Brevity) -> Document {
    let mut document = Document::new("A zero-dimensional ideal");
    super::check::overview(&mut document, overview, brevity);
    document.aside_on(Part::Minors, NUMBERING);
    document
}

/// The verdicts on one ideal, and one of its components.
pub fn at_point(answer: &AtPoint, brevity: &Brevity) -> Document {
    let mut document = Document::new("A zero-dimensional ideal");
    super::check::at_point(&mut document, answer, brevity);
    document.aside_on(Part::Minors, NUMBERING);
    document
}
