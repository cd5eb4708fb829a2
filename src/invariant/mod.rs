//! The invariants of a zero-dimensional ideal, each from the ranks of matrices in a border basis over any ring.
//!
//! A property asks whether a rank drops, and an invariant what the ranks are. Who answers that is left open: a field
//! does for one ideal, and for a stratum its general point, which also notes where the rank drops.

mod betti;
mod betti_bounds;
mod distinct_points;
mod jordan_type;
mod koszul;
mod tangent_dimension;

use std::fmt;

use itertools::Itertools;

pub use betti::BettiTable;
pub(crate) use jordan_type::PowerRanks;
pub(crate) use koszul::Koszul;

use crate::algebra::Ring;
use crate::border::{OrderIdeal, Prebasis};
use crate::limits::{LimitReached, Limits};
use crate::property::{Property, RankCondition};

/// Gives the rank of a matrix, for general values of its auxiliary indeterminates. At no border basis is it above
/// [`RankCondition::rank`], as long as the matrices that came before keep their ranks.
pub(crate) type Rank<'a, E> = &'a mut dyn FnMut(RankCondition<E>) -> Result<usize, LimitReached>;

/// Whether the ideals at hand are known to have a property.
pub(crate) type Have<'a> = &'a dyn Fn(Property) -> bool;

/// A degree-filtered border basis over an algebra over a field; for a graded invariant, its degree forms.
pub(crate) struct Algebra<'a, R: Ring> {
    pub ring: &'a R,
    pub characteristic: u64,
    pub basis: &'a Prebasis<R::Element>,
    pub have: Have<'a>,
    pub limits: &'a Limits,
}

/// A value, as the ranks of some matrices give it.
pub(crate) struct Measured {
    pub value: Value,
    /// The matrices, numbered as they came, whose ranks a theorem shows to be no lower at any such ideal.
    pub fixed: Vec<usize>,
}

impl From<Value> for Measured {
    fn from(value: Value) -> Self {
        Self { value, fixed: Vec::new() }
    }
}

/// What an invariant has to say about itself.
trait Measure {
    const NAMES: Names;
    /// Whether it is one of P/DF(I), and not of I itself.
    const IS_GRADED: bool;

    /// Its value on all ideals with the Hilbert function of O and the properties that they `have`, if a theorem gives it.
    fn plain(o: &OrderIdeal, have: Have) -> Option<Value>;

    /// Its value wherever the matrices have the ranks that `rank` gives.
    fn value<R: Ring>(algebra: &Algebra<R>, rank: Rank<R::Element>) -> Result<Measured, LimitReached>;
}

struct Names {
    /// As on a command line.
    name: &'static str,
    /// As a key of a report.
    key: &'static str,
    /// As in "the ... of a fibre".
    words: &'static str,
    /// As the head of a column.
    short: &'static str,
}

/// The value of an [`Invariant`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A dimension or a count.
    Number(usize),
    /// The sizes of Jordan blocks, descending.
    Partition(Vec<usize>),
    /// Graded Betti numbers.
    Betti(BettiTable),
}

impl Value {
    /// The number, if it is one.
    pub fn number(&self) -> Option<usize> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// The partition, if it is one.
    pub fn partition(&self) -> Option<&[usize]> {
        if let Self::Partition(parts) = self { Some(parts) } else { None }
    }

    /// The Betti table, if it is one.
    pub fn betti(&self) -> Option<&BettiTable> {
        if let Self::Betti(table) = self { Some(table) } else { None }
    }
}

/// On one line: a Betti table gives its total numbers.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Partition(parts) => write!(out, "{}", parts.iter().format(", ")),
            Self::Betti(table) => write!(out, "{}", table.totals().iter().format(", ")),
        }
    }
}

macro_rules! invariants {
    ($($(#[$doc:meta])* $variant:ident in $module:ident,)*) => {
        /// An invariant of a zero-dimensional ideal I of P. None changes when the field is extended.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Invariant {
            $($(#[$doc])* $variant,)*
        }

        impl Invariant {
            /// All invariants.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            fn names(self) -> Names {
                match self { $(Self::$variant => $module::$variant::NAMES,)* }
            }

            pub(crate) fn is_graded(self) -> bool {
                match self { $(Self::$variant => $module::$variant::IS_GRADED,)* }
            }

            pub(crate) fn plain(self, o: &OrderIdeal, have: Have) -> Option<Value> {
                match self { $(Self::$variant => $module::$variant::plain(o, have),)* }
            }

            pub(crate) fn value<R: Ring>(
                self,
                algebra: &Algebra<R>,
                rank: Rank<R::Element>,
            ) -> Result<Measured, LimitReached> {
                match self { $(Self::$variant => $module::$variant::value(algebra, rank),)* }
            }
        }
    };
}

invariants! {
    /// The graded Betti numbers of P/DF(I) over P.
    Betti in betti,
    /// The sizes of the Jordan blocks of a general linear form on P/DF(I).
    JordanType in jordan_type,
    /// The dimension of the tangent space Hom(I, P/I) to the Hilbert scheme.
    TangentDimension in tangent_dimension,
    /// The number of points over the algebraic closure.
    DistinctPoints in distinct_points,
}

impl Invariant {
    /// Its name on a command line, such as `jordan-type`.
    pub fn name(self) -> &'static str {
        self.names().name
    }

    /// The key of its value in reports, such as `jordan_type`.
    pub fn key(self) -> &'static str {
        self.names().key
    }

    /// Whether its value is a [`Value::Number`].
    pub fn is_number(self) -> bool {
        matches!(self, Self::TangentDimension | Self::DistinctPoints)
    }

    pub(crate) fn short_name(self) -> &'static str {
        self.names().short
    }
}

/// "Jordan type", as in "the Jordan type of a fibre".
impl fmt::Display for Invariant {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.names().words)
    }
}
