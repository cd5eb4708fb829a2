//! Why a question about a family has no answer.

use crate::algebra::{BaseField, Scalar, SparsePolynomial};
use crate::border::Coordinate;
use crate::ideal::CheckError;
use crate::limits::{LimitReached, Limits};
use crate::{Classified, Disagreement, ErrorKind};

/// Why a family cannot be built, analysed or specialised. Terms and polynomials are spelled in the names of
/// the family.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// The names or the polynomials of a [`Definition`](super::Definition) do not fit its order ideal.
    #[error("the definition does not have one name for each variable and each parameter")]
    Names,
    /// The field has parameters of its own.
    #[error(
        "a family cannot lie over the rational functions {0}; its parameters are named apart from its field"
    )]
    RationalFunctions(String),
    /// The family has no such parameter.
    #[error("{0} is not a parameter of this family")]
    UnknownParameter(String),
    /// A value was given twice.
    #[error("{0} is given two different values")]
    TwoValues(String),
    /// A coordinate that is zero on every degree-filtered border basis was given a value.
    #[error(
        "{coordinate} is not a parameter of the degree-filtered family: its term {term} has a higher degree than \
         the border term {border}"
    )]
    NotDegreeFiltered {
        /// The coordinate c\[i,j\].
        coordinate: Coordinate,
        /// t_i.
        term: String,
        /// b_j.
        border: String,
    },
    /// A polynomial of a typed basis is not of the form (number) b_j + (terms of O).
    #[error("polynomial {} of the basis is no border polynomial: {reason}", place + 1)]
    NotABorderPolynomial {
        /// Its place, from 0.
        place: usize,
        /// What is wrong with it.
        reason: String,
    },
    /// A typed basis has no polynomial for this border term.
    #[error("the basis has no polynomial for the border term {0}")]
    MissingBorderTerm(String),
    /// A user's own family has no member.
    #[error(
        "the family is empty, as it is not a degree-filtered border basis for any values of the parameters: {0}"
    )]
    Empty(String),
    /// The constraints on a family of border bases have no solution.
    #[error("the family is empty: its constraints have no solution, even over the algebraic closure")]
    EmptySlice,
    /// The given values violate an inequation.
    #[error("the family has no member with these values: they violate the constraint {0}")]
    Excluded(String),
    /// No point of the scheme has the given values.
    #[error("the point is not on the scheme: it violates the relation {0}")]
    OffTheScheme(String),
    /// No member of a user's own family has the given values.
    #[error("the family has no member with these values: they violate the relation {0}")]
    NotAMember(String),
    /// The search for the missing values of a point failed, though they may exist.
    #[error(
        "found no point of the scheme with these values; the first attempt violates the relation {0}. Give more \
         coordinates, or try another seed"
    )]
    NotCompleted(String),
    /// The family divides by a polynomial that is zero at the given values.
    #[error("the family has no member with these values: its denominator {0} is zero there")]
    ZeroDenominator(String),
    /// A flat limit was asked for in a family that is not parametrised by a line.
    #[error(
        "a flat limit needs a family with one parameter and no constraint, and the value that the parameter tends to"
    )]
    NoLine,
    /// A property of the degree filtration was asked of the full scheme, on which that filtration jumps.
    #[error(
        "the {0} property has no locus of this kind in the full scheme, where the Hilbert function varies"
    )]
    NotLocal(crate::property::Property),
    /// There is no point to sample.
    #[error("the property fails nowhere in this family, so its failing locus has no point")]
    EmptyLocus,
    /// No component or stratum has this number.
    #[error("there is no {kind} {number}: {}", match count {
        0 => "there is none at all".to_owned(),
        1 => "there is just one".to_owned(),
        _ => format!("they are numbered from 1 to {count}"),
    })]
    NoSuchSet {
        /// "component" or "stratum".
        kind: &'static str,
        /// The number that was asked for.
        number: usize,
        /// How many there are.
        count: usize,
    },
    /// The search for sample points ended early.
    #[error("{}", match found {
        0 => "found no point with small coordinates; there may be points over a larger field only".to_owned(),
        _ => format!("found only {found} of {wanted} different points with small coordinates; ask for fewer"),
    })]
    TooFewSamples {
        /// How many there are.
        found: usize,
        /// How many were asked for.
        wanted: usize,
    },
    /// Only the equations were asked for, and they are too long.
    #[error(
        "the equations exceed the term budget of {0}; raise --max-terms, or leave out --equations-only to get the \
         locus in rank form"
    )]
    PastTermBudget(usize),
    /// The checks at a point did not end.
    #[error(transparent)]
    Check(#[from] CheckError),
    /// Another stated limit.
    #[error(transparent)]
    Limit(#[from] LimitReached),
    /// A result failed its second check.
    #[error(transparent)]
    Disagreement(#[from] Disagreement),
}

impl Classified for FamilyError {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::NotCompleted(_) | Self::TooFewSamples { .. } | Self::PastTermBudget(_) | Self::Limit(_) => {
                ErrorKind::Limit
            }
            Self::Check(error) => error.kind(),
            Self::Disagreement(error) => error.kind(),
            _ => ErrorKind::BadInput,
        }
    }
}

/// The words for a relation that has a non-zero value.
pub(super) fn violation(
    field: &BaseField,
    relation: &SparsePolynomial,
    names: &[String],
    value: &Scalar,
) -> String {
    format!("{} = 0, whose left side is {}", relation.show(field, names), field.show(value))
}

impl FamilyError {
    /// [`Limits::optional`] for a part of the work that may also fail in other ways, which stay errors.
    pub(super) fn optional<T>(limits: &Limits, part: Result<T, Self>) -> Result<Option<T>, Self> {
        match part {
            Err(Self::Limit(reached) | Self::Check(CheckError::Limit(reached))) => {
                Ok(limits.optional(Err(reached))?)
            }
            other => other.map(Some),
        }
    }

    /// The searches for points and the decompositions need a field without parameters.
    pub(crate) fn check_field(field: &BaseField) -> Result<(), Self> {
        if field.parameters().is_empty() { Ok(()) } else { Err(Self::RationalFunctions(field.to_string())) }
    }
}
