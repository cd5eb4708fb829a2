//! What a text and the user say about the ring: its field, its variables and its parameters.

pub(super) mod field;
pub(super) mod inference;
pub(super) mod names;
pub(super) mod orderings;
pub(super) mod preamble;
pub(super) mod printed;
pub(super) mod setting;
