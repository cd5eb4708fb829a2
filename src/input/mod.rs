//! Reads fields, ideals, order ideals, points and families, as people type them and as other systems print them.
//!
//! A script is read by the rules of its own system, and all other text by one lenient grammar. Text with two
//! readings is refused, with a caret at the place and a way to settle it.
//!
//! ```
//! use borderlocus::input::{self, Context};
//!
//! let typed = input::ideal("x^2 = y/2; xy^2 = 3", &Context::default())?;
//! let copied = input::ideal("⟨x² − 0.5y, x·y² − 3⟩", &Context::default())?;
//! assert_eq!(typed, copied);
//! assert_eq!(typed.generators[0].show(&typed.field, &typed.variables), "x^2 - 1/2*y");
//! # Ok::<(), input::InputError>(())
//! ```

mod condition;
mod error;
mod family;
mod formula;
mod ideal;
mod points;
mod polynomial;
mod ring;
mod script;
mod source;
mod table;

pub(crate) use condition::condition;
pub use error::InputError;
pub(crate) use error::Problem;
pub use family::assignment::{assignment, values};
pub use family::document::family_file_schema;
pub(crate) use family::family_of;
pub use family::order_ideal::order_ideal;
pub(crate) use family::order_ideal::order_ideal_in_any;
pub use ideal::IdealInput;
pub(crate) use ideal::dual::Duality;
pub(crate) use ideal::ideal_of;
pub(crate) use points::points_of;
pub use points::{PointsInput, point};
pub use ring::field::field;
pub(crate) use ring::inference::sort_naturally;
pub(crate) use ring::names::names;
pub use ring::names::variables;
pub use source::Source;
pub(crate) use source::is_word;
pub use table::values::Row;
pub(crate) use table::values::{assignment_rows, value_rows};

pub use crate::released::input::{
    any_family, assignment_table, family, ideal, ideal_argument, points, read_family, read_ideal,
    read_points, values_table,
};

use crate::algebra::BaseField;
use crate::ideal::Action;
use crate::limits::Limits;

/// The most bytes of a file.
pub const MAX_FILE_SIZE: usize = 16 << 20;
/// The most brackets that may be open at once.
pub const MAX_NESTING: usize = 100;
/// The highest degree of a polynomial.
pub const MAX_DEGREE: usize = 10_000;
/// The most digits of a number.
pub const MAX_DIGITS: usize = 50_000;
/// The most terms of all polynomials in one text, once they are expanded.
pub const MAX_TERMS: usize = 1_000_000;
/// The most parameters that a user may name.
pub const MAX_PARAMETERS: usize = 200;

/// What the user has said about the ring apart from the text. It takes precedence over what the text states.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context {
    /// The variables, largest first. The default is those that the text names, in natural order.
    pub variables: Option<Vec<String>>,
    /// The base field. The default is QQ.
    pub field: Option<BaseField>,
}

/// What else the user has said about a text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Declared {
    /// The names of the parameters of a family, as in `s,t`. A text that names them too must name the same.
    pub parameters: Option<String>,
    /// Polynomials, equations or inequations in them, which hold beside those of the text.
    pub constraints: Option<String>,
    /// Which ideal of several is meant: its name, or the line of its definition.
    pub ideal: Option<String>,
    /// Whether points are the columns of a matrix, as opposed to its rows.
    pub columns: bool,
    /// Whether only a flat limit is wanted, so that ideals with a parameter may be intersected.
    pub(crate) is_for_limit: bool,
    /// Whether the polynomials are dual generators, and of which action.
    pub(crate) duality: Duality,
    /// What reading may cost.
    pub limits: Limits,
}

/// What a text holds, and how it was understood.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Read<T> {
    /// The ideal, the points or the family, as written.
    pub value: T,
    /// Sentences on whose rules were followed, and on what was passed over.
    pub notes: Vec<String>,
    /// Whether the ring is local, so that only the [component](crate::ideal::component_at) at the origin is meant.
    pub is_local: bool,
    /// Whether the points are written like `(1:0:0)`, so that they need a [chart](crate::ideal::AffineChart).
    pub is_projective: bool,
    /// Set if the text says that its polynomials are dual generators.
    pub(crate) action: Option<Action>,
}

impl<T> Read<T> {
    fn new(value: T, notes: Vec<String>) -> Self {
        Self { value, notes, is_local: false, is_projective: false, action: None }
    }
}
