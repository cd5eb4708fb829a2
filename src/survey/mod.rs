//! Many order ideals: shards, resuming and summaries.
//!
//! A survey writes the `locus` document of each order ideal of a [`Selection`] to a folder. It can be stopped
//! in any way at any time, and opening the folder again resumes it.
//!
//! ```
//! use borderlocus::border::{Invariant, Selection};
//! use borderlocus::survey::{Shard, Summary, Survey};
//!
//! let folder = tempfile::tempdir()?;
//! let survey = Survey::new(Selection::new(2, Invariant::CiType(vec![3, 3]))?);
//! survey.open(folder.path(), Shard::WHOLE)?.finish(|_| ())?;
//! let summary = Summary::totals(folder.path())?;
//! assert_eq!(summary.tally.records, 9);
//! assert!(summary.is_complete());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod folder;
mod lock;
mod record;
mod run;
mod shard;
mod summary;

pub use error::SurveyError;
pub use record::Tally;
pub use run::Run;
pub use shard::Shard;
pub use summary::Summary;

use crate::algebra::BaseField;
use crate::border::Selection;
use crate::family::{Options, default_variables};
use crate::property::Property;

/// What to compute for which order ideals. A folder belongs to one survey.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Survey {
    /// The order ideals.
    pub selection: Selection,
    /// The base field.
    pub field: BaseField,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The options of each locus.
    pub options: Options,
    /// Any property, in place of that of the options. Only with it does their scheme count.
    pub property: Option<Property>,
}

impl Survey {
    /// The survey over QQ, with the default names and options.
    pub fn new(selection: Selection) -> Self {
        let variables = default_variables(selection.variable_count());
        Self { selection, field: BaseField::QQ, variables, options: Options::default(), property: None }
    }

    /// The property and the options that each locus is computed with.
    fn question(&self) -> (Property, Options) {
        match self.property {
            Some(property) => (property, self.options.clone()),
            None => (self.options.property.into(), self.options.degree_filtered()),
        }
    }
}

/// The JSON Schema of `survey.json`.
pub fn manifest_schema(generator: schemars::SchemaGenerator) -> schemars::Schema {
    generator.into_root_schema_for::<folder::Manifest>()
}

/// The JSON Schema of a line of a record file.
pub fn record_schema(generator: schemars::SchemaGenerator) -> schemars::Schema {
    generator.into_root_schema_for::<record::Line>()
}
