//! Writes results for people and for programs.

mod batches;
pub mod check;
pub mod data;
mod document;
mod length;
mod narrative;
pub(crate) mod only;
pub(crate) mod order_ideals;
mod part;
mod render;
mod script;
mod settings;
mod speller;
mod topic;

pub(crate) use batches::Batches;
pub use document::{Table, Text};
pub use part::Part;
pub(crate) use render::typeset;
pub(crate) use script::check_prefix;
pub use settings::{Format, Settings};
pub(crate) use topic::Topic;
pub use topic::{SubjectKind, UnfitFormat};

pub use crate::released::subject::{Subject, write};
