//! Why an ideal cannot be checked.

use crate::border::OrderIdealError;
use crate::limits::LimitReached;
use crate::{Classified, Disagreement, ErrorKind};

/// Why an ideal cannot be checked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The scheme has positive dimension.
    #[error(
        "the ideal is not zero-dimensional: the variable {variable} is free, \
         as no non-zero polynomial of the ideal involves {variable} alone"
    )]
    NotZeroDimensional {
        /// A variable that takes infinitely many values on the scheme.
        variable: String,
    },
    /// The ideal contains 1, or there are no points.
    #[error("the scheme is empty: the ideal is the unit ideal")]
    Empty,
    /// The ideal at which to check is not maximal.
    #[error("the ideal at which to check is not maximal: {0}")]
    NotMaximal(String),
    /// The point at which to check is not on the scheme.
    #[error("the point is not on the scheme: {generator} does not vanish there")]
    NotOnScheme {
        /// A generator of the ideal, or its number if it is long.
        generator: String,
    },
    /// The scheme has positive dimension at the point at which to localise.
    #[error("the point is not isolated: the scheme has positive dimension there")]
    NotIsolated,
    /// The generator with this number, from 1, defines nothing in projective space.
    #[error("generator number {0} is not homogeneous")]
    NotHomogeneous(usize),
    /// The scheme has this positive dimension in projective space.
    #[error("the scheme is not finite: it has dimension {0} in projective space")]
    NotFinite(usize),
    /// The forms have no common zero but the origin.
    #[error("the scheme is empty in projective space: the forms have no common zero")]
    EmptyInProjectiveSpace,
    /// All homogeneous coordinates of the point with this number, from 1, are zero.
    #[error("point number {0} is no point of projective space: all its coordinates are zero")]
    ZeroPoint(usize),
    /// There is only one homogeneous coordinate.
    #[error("projective space needs at least two homogeneous coordinates")]
    NoProjectiveSpace,
    /// Dual generators were to be differentiated in a small characteristic.
    #[error(
        "differentiation needs a characteristic above the degree {degree} of the dual generators, and this is \
         {characteristic}; --contraction works in every characteristic"
    )]
    Differentiation {
        /// That of the field.
        characteristic: u64,
        /// That of a dual generator.
        degree: usize,
    },
    /// Dual generators were asked of a scheme that has other points than the origin.
    #[error(
        "only an ideal at the origin has dual generators, and this one has other zeros; `check --local` takes its \
         component at the origin"
    )]
    NotAtTheOrigin,
    /// The multiplication matrices of a prebasis do not commute.
    #[error("the prebasis is not a border basis")]
    NotBorderBasis,
    /// Algorithm 5.4 was given a border basis that is not degree-filtered.
    #[error("the border basis is not degree-filtered")]
    NotDegreeFiltered,
    /// There is no variable, or a term or a point has the wrong number of them.
    #[error("there must be a variable, and each term or point must have one entry for each")]
    Variables,
    /// The work would pass a stated limit.
    #[error(transparent)]
    Limit(#[from] LimitReached),
    /// A result failed its second check.
    #[error(transparent)]
    Disagreement(#[from] Disagreement),
}

impl CheckError {
    /// For the generator at `place`, which is spelt out if that fits a line.
    pub(super) fn not_on_scheme(spelt: String, place: usize) -> Self {
        let generator = if spelt.len() <= 80 { spelt } else { format!("generator number {}", place + 1) };
        Self::NotOnScheme { generator }
    }
}

impl Classified for CheckError {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Limit(error) => error.kind(),
            Self::Disagreement(error) => error.kind(),
            _ => ErrorKind::BadInput,
        }
    }
}

/// The error of an order ideal that is known to be closed under division.
pub(crate) fn only_limit(error: OrderIdealError) -> LimitReached {
    match error {
        OrderIdealError::Limit(limit) => limit,
        other => unreachable!("standard terms form an order ideal: {other}"),
    }
}
