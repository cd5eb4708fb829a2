//! How a report is to be written.

use std::fmt;

use super::Part;

/// The form of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// Plain text.
    #[default]
    Text,
    /// JSON, which carries everything.
    Json,
    /// The same data as YAML.
    Yaml,
    /// LaTeX.
    Latex,
    /// Markdown.
    Markdown,
    /// A table as comma-separated values.
    Csv,
    /// The neighbour graph of the border, or the closures of strata, for Graphviz.
    Dot,
    /// A script for Singular.
    Singular,
    /// A script for Macaulay2.
    Macaulay2,
    /// A script for CoCoA.
    Cocoa,
}

impl Format {
    /// Whether it is for people to read, and so leaves out what is long.
    pub(crate) fn is_prose(self) -> bool {
        matches!(self, Self::Text | Self::Latex | Self::Markdown)
    }
}

/// The name that `--format` takes.
impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// The choices that [`write`](super::write) leaves open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The form of the report.
    pub format: Format,
    /// Whether to print every part, and long polynomials, lists and matrices whole. JSON, YAML, CSV and scripts always do.
    pub full: bool,
    /// The parts to write, whatever their length. With none, prose is a short report, and all else is whole.
    pub only: Vec<Part>,
    /// Whether text may use a terminal's colours.
    pub colour: bool,
    /// Whether Markdown gives way to its sections and blocks in JSON, with no part left out. The page in `web/` sets
    /// those, and their form may change with it.
    #[doc(hidden)]
    pub as_tree: bool,
    /// Whether LaTeX is a whole document, not a fragment.
    pub standalone: bool,
    /// What LaTeX labels begin with; by default a fingerprint of the report. Also the name under which a script of
    /// [`Part::Definitions`] defines everything.
    pub label_prefix: Option<String>,
    /// The command that reproduces the report, for the formats that record it.
    pub command: Option<String>,
    /// Sentences on how the input was understood. They come first in a report or a script, and under the key
    /// `reading` in JSON and YAML.
    pub reading: Vec<String>,
}

impl From<Format> for Settings {
    fn from(format: Format) -> Self {
        Self { format, ..Self::default() }
    }
}
