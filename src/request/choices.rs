//! The names of formats, properties, schemes and the like, and what the library calls them.

use std::borrow::Cow;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::Error;
use crate::family::{Elimination, FamilyError, Scheme};
use crate::invariant::Invariant;
use crate::property::Property;
use crate::report::Format;

choices! {
    pub enum FormatName {
        Text = "text",
        Json = "json",
        Yaml = "yaml",
        Latex = "latex" | "tex",
        Markdown = "markdown" | "md",
        Csv = "csv",
        Dot = "dot",
        Singular = "singular",
        Macaulay2 = "macaulay2" | "m2",
        Cocoa = "cocoa",
    }

    /// The schemes that a locus or a point may lie in.
    pub enum Base {
        /// The ideals of which O is a degree-filtered basis
        DegreeFiltered = "degree-filtered" | "filtered",
        /// All ideals of which O is a basis
        Full = "full",
    }

    pub enum InvariantName {
        /// The graded Betti numbers of P/DF(I)
        Betti = "betti",
        /// The sizes of the Jordan blocks of a general linear form on P/DF(I)
        JordanType = "jordan-type",
        /// The dimension of Hom(I, P/I)
        TangentDimension = "tangent-dimension",
        /// The number of points over the algebraic closure
        DistinctPoints = "distinct-points",
    }

    pub enum When {
        /// Where that gives an affine space with short formulas, or makes nothing longer
        Auto = "auto",
        /// As far as a bound on the work allows
        Always = "always",
        /// Keep every parameter
        Never = "never",
    }
}

macro_rules! same_formats {
    ($($format:ident),*) => {
        impl From<FormatName> for Format {
            fn from(name: FormatName) -> Self {
                match name { $(FormatName::$format => Self::$format,)* }
            }
        }

        impl From<Format> for FormatName {
            fn from(format: Format) -> Self {
                match format { $(Format::$format => Self::$format,)* }
            }
        }
    };
}

same_formats!(Text, Json, Yaml, Latex, Markdown, Csv, Dot, Singular, Macaulay2, Cocoa);

impl InvariantName {
    pub fn meant(names: &[Self]) -> Vec<Invariant> {
        let meant = |name: &Self| match name {
            Self::Betti => Invariant::Betti,
            Self::JordanType => Invariant::JordanType,
            Self::TangentDimension => Invariant::TangentDimension,
            Self::DistinctPoints => Invariant::DistinctPoints,
        };
        names.iter().map(meant).collect()
    }
}

impl From<When> for Elimination {
    fn from(when: When) -> Self {
        match when {
            When::Auto => Self::Auto,
            When::Always => Self::Always,
            When::Never => Self::Never,
        }
    }
}

impl From<Base> for Scheme {
    fn from(base: Base) -> Self {
        if base == Base::Full { Self::Full } else { Self::DegreeFiltered }
    }
}

/// Refuses a property that has no closed locus in this scheme, with the command that answers for `family`.
pub fn admit(scheme: Scheme, property: Property, family: &str) -> Result<(), Error> {
    if scheme != Scheme::Full || property.is_local() {
        return Ok(());
    }
    Err(Error::bad_input(format!(
        "{}; `borderlocus strata {family} --scheme full --property {}` gives its locus in each Hilbert stratum",
        FamilyError::NotLocal(property),
        property.name()
    )))
}

/// The name of one property or, where `ALL` allows that, the word `all`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&str")]
pub struct PropertyName<const ALL: bool>(Option<Property>);

pub type OneProperty = PropertyName<false>;
pub type Properties = PropertyName<true>;

/// The property that is meant where none is named.
const USUAL: Property = Property::StrictCi;

impl OneProperty {
    pub fn or_usual(name: Option<Self>) -> Property {
        name.and_then(|name| name.0).unwrap_or(USUAL)
    }
}

impl Properties {
    pub fn or_usual(names: &[Self]) -> Vec<Property> {
        let meant = |name: &Self| name.0.map_or(Property::ALL.to_vec(), |property| vec![property]);
        if names.is_empty() { vec![USUAL] } else { names.iter().flat_map(meant).collect() }
    }
}

impl<const ALL: bool> PropertyName<ALL> {
    fn all() -> impl Iterator<Item = Self> {
        Property::EVERY.iter().map(|&property| Self(Some(property))).chain(ALL.then_some(Self(None)))
    }

    fn word(self) -> &'static str {
        self.0.map_or("all", Property::name)
    }

    #[cfg(feature = "command-line")]
    pub fn parser() -> impl clap::builder::TypedValueParser<Value = Self> {
        use clap::builder::{PossibleValuesParser, TypedValueParser};
        PossibleValuesParser::new(Self::all().map(Self::word)).try_map(Self::try_from)
    }
}

impl<const ALL: bool> TryFrom<String> for PropertyName<ALL> {
    type Error = String;

    fn try_from(word: String) -> Result<Self, String> {
        Self::all().find(|name| name.word().eq_ignore_ascii_case(&word)).ok_or_else(|| {
            format!("unknown property `{word}`, expected one of {}", Self::all().map(Self::word).join(", "))
        })
    }
}

impl<const ALL: bool> From<PropertyName<ALL>> for &str {
    fn from(name: PropertyName<ALL>) -> Self {
        name.word()
    }
}

impl<const ALL: bool> schemars::JsonSchema for PropertyName<ALL> {
    fn schema_name() -> Cow<'static, str> {
        if ALL { "Properties" } else { "Property" }.into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "enum": Vec::from_iter(Self::all().map(Self::word)) })
    }
}
