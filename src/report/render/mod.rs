//! One file for each format that a [`Document`](super::document::Document) or a table is written in.

mod betti;
pub mod csv;
pub mod dot;
pub mod latex;
pub mod markdown;
mod staircase;
pub mod text;
pub mod tree;
pub mod typeset;

use super::Format;
use super::document::Block;

/// The program and its version, for reports that record what made them.
const PROGRAM: &str = concat!(env!("CARGO_PKG_NAME"), " ", env!("CARGO_PKG_VERSION"));

/// Whether a format has anything to show for a block: some pictures are for some formats, and none may be too large.
pub fn shows(block: &Block, format: Format) -> bool {
    match (block, format) {
        (Block::Staircase(..) | Block::Diagram(_), Format::Latex) => latex::drawing(block).is_some(),
        (Block::Staircase(order_ideal, variables), _) => !staircase::draw(order_ideal, variables).is_empty(),
        (Block::Diagram(_), _) => false,
        _ => true,
    }
}

/// Narrows the widest columns, all to the same width, until the sum is at most `room`.
fn fit_columns(widths: &[usize], room: usize, narrowest: usize) -> Vec<usize> {
    let total = |cap: usize| widths.iter().map(|&width| width.min(cap)).sum::<usize>();
    let cap = (narrowest..=room).rev().find(|&cap| total(cap) <= room).unwrap_or(narrowest);
    widths.iter().map(|&width| width.min(cap)).collect()
}
