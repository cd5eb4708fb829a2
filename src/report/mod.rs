//! Writes results for people and for programs.

pub mod check;
pub mod data;
mod document;
mod narrative;
pub(crate) mod order_ideals;
mod parametric;
mod render;
mod script;
mod settings;
mod subject;

pub use document::{Table, Text};
pub use settings::{Format, Settings};
pub use subject::{Subject, SubjectKind, UnfitFormat, write};
