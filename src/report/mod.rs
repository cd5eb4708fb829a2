//! Writes results for people and for programs.

pub mod check;
pub mod data;
mod document;
mod narrative;
pub(crate) mod order_ideals;
mod render;
mod script;
mod settings;
mod speller;
mod topic;

pub use document::{Table, Text};
pub use settings::{Format, Settings};
pub(crate) use topic::Topic;
pub use topic::{SubjectKind, UnfitFormat};

pub use crate::released::subject::{Subject, write};
