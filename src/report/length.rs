//! Holds a report to a length that a reader takes in at once, and says how to see the rest.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::document::{Block, Document, Section, Text};
use super::render::text::height;
use super::{Format, Part};

/// About two screens, or two pages.
const MOST_LINES: usize = 80;
/// The two last lines and the gap before them. The first may wrap, where the first section needs no gap.
const ENDING: usize = 3;

/// The parts that a report has lost, wholly or in part.
#[derive(Default)]
pub(super) struct Losses(Vec<Part>);

/// Leaves out the least important parts. On a screen it also cuts the others; a page has room for a long table, and
/// needs its notation.
pub(super) fn shorten(document: &mut Document, format: Format) -> Losses {
    // They are long even where they fit, and mostly repeat the equations.
    document.sections.retain(|section| section.part != Part::Ideals);
    let is_page = format != Format::Text;
    let is_needed = |section: &Section| {
        section.is_caveat
            || section.is_remark
            || section.part <= Part::Table
            || document.asked.contains(&section.part)
            || (is_page && section.parts().any(|part| matches!(part, Part::Notation | Part::Picture)))
    };
    let (mut needed, mut optional) = (BTreeMap::<_, Vec<usize>>::new(), BTreeSet::new());
    for (at, section) in document.sections.iter().enumerate() {
        if is_needed(section) {
            // A part has one share of the room, however many sections it has.
            let apart = (section.is_caveat || section.is_remark).then_some(at);
            needed.entry((section.part, apart)).or_default().push(at);
        } else {
            optional.insert((section.part, at));
        }
    }
    let name = document.name.as_deref().map_or(0, |name| lines(&[Block::Heading(Text::verbatim(name))]));
    let (mut room, mut losses) = (MOST_LINES.saturating_sub(ENDING + name), Losses::default());
    let sections = &mut document.sections;
    let size = |places: &[usize]| places.iter().map(|&at| lines(&sections[at].blocks)).sum::<usize>();
    let needed = BTreeSet::from_iter(needed.into_values().map(|places| (size(&places), places)));
    // The short ones come first, and leave more for the long ones.
    for (done, (size, places)) in needed.iter().enumerate() {
        let share = room / (needed.len() - done);
        if *size > share && !is_page {
            cut_part(sections, places, share);
            losses.0.push(sections[places[0]].part);
        }
        room -= share.min(*size);
    }
    for (part, at) in optional {
        match room.checked_sub(lines(&sections[at].blocks)) {
            Some(left) => room = left,
            None => {
                sections[at].blocks.clear();
                losses.0.push(part);
            }
        }
    }
    sections.retain(|section| !section.blocks.is_empty());
    losses
}

/// With the gap before them.
fn lines(blocks: &[Block]) -> usize {
    1 + height(blocks)
}

/// Keeps as much of the beginning of the sections at these places as has at most `room` lines.
fn cut_part(sections: &mut [Section], places: &[usize], mut room: usize) {
    for &at in places {
        let size = lines(&sections[at].blocks);
        cut(&mut sections[at].blocks, room.saturating_sub(1));
        room = room.saturating_sub(size);
    }
}

/// Keeps as much of the beginning as has at most `room` lines.
fn cut(blocks: &mut Vec<Block>, room: usize) {
    // Each block takes a line at least.
    let whole = (1..=blocks.len().min(room)).take_while(|&count| height(&blocks[..count]) <= room).count();
    let Some(mut last) = blocks.drain(whole..).next() else { return };
    let room = room.saturating_sub(height(blocks) + 1);
    if let Block::Proposition(statement) = &mut last {
        cut(statement, room);
        return blocks.push(last);
    }
    let shortened = (1..=room).rev().filter_map(|count| last.first(count));
    blocks.extend(shortened.into_iter().find(|part| height(part) <= room).into_iter().flatten());
    if let Some(Block::Heading(_)) = blocks.last() {
        blocks.pop();
    }
}

impl Losses {
    /// Says how to see more. `is_abridged` says whether long polynomials or lists were shortened.
    pub fn close(&self, document: &mut Document, is_abridged: bool, format: Format) {
        if !self.0.is_empty() {
            document.aside(format!("`--only {}` gives what is left out.", self.0.iter().unique().join(",")));
        }
        if is_abridged || !self.0.is_empty() {
            document.aside("This report is abridged; `--full` or `--format json` gives everything.");
        } else if format == Format::Text {
            document.aside("`--only PART` gives one part of this, `--full` any further detail, and `--format json` the data.");
        }
    }
}
