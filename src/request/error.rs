//! Why a request has no answer, or only a part of one.

use std::sync::Arc;
use std::{fmt, io};

use crate::limits::LimitReached;
use crate::{Classified, ErrorKind};

/// Why a request has no answer, or only a part of one. It displays as the message of the command line.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    notes: Vec<String>,
    cause: Option<Arc<dyn std::error::Error + Send + Sync>>,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), notes: Vec::new(), cause: None }
    }

    pub(super) fn bad_input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadInput, message)
    }

    fn of(kind: ErrorKind, cause: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self { kind, message: cause.to_string(), notes: Vec::new(), cause: Some(Arc::new(cause)) }
    }

    /// The same error, in the words that `reword` makes of its own.
    pub(super) fn reworded(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { message: reword(&self.message), ..self }
    }

    /// A limit that has kept something from a report, in the words of `reword`, and the options that set it.
    pub(super) fn short_of(limit: LimitReached, reword: impl FnOnce(&str) -> String) -> Self {
        let options = match limit {
            LimitReached::Work(_) => "; --max-work and --timeout set the limits",
            LimitReached::Time(_) => "; --timeout sets that limit",
            LimitReached::Memory(_) => "; --max-memory sets that limit",
            _ => "",
        };
        Self::from(limit).reworded(|limit| reword(limit) + options)
    }

    /// A limit that has left something in a report undecided.
    pub(super) fn undecided(limit: LimitReached) -> Self {
        Self::short_of(limit, |limit| format!("{limit}, for what the report names as undecided"))
    }

    pub(super) fn with_notes(self, notes: Vec<String>) -> Self {
        Self { notes, ..self }
    }

    /// Remarks on the options, and on how the input was understood.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The error behind this one, if it has that type: an [`InputError`](crate::input::InputError), say, a
    /// [`LimitReached`], or the [`io::Error`] of a failed write.
    pub fn cause<E: std::error::Error + 'static>(&self) -> Option<&E> {
        self.cause.as_deref()?.downcast_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl Classified for Error {
    fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // A writer refuses in this way before it has written anything.
        let is_refusal = error.kind() == io::ErrorKind::InvalidInput;
        Self::of(if is_refusal { ErrorKind::BadInput } else { ErrorKind::Other }, error)
    }
}

macro_rules! causes {
    ($($cause:ty $(| $limit:path)?),*) => {$(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                $(if let $limit(limit) = cause {
                    return limit.into();
                })?
                Self::of(cause.kind(), cause)
            }
        }
    )*};
}

causes!(
    crate::border::SelectionError | crate::border::SelectionError::Limit,
    crate::family::FamilyError | crate::family::FamilyError::Limit,
    crate::ideal::CheckError | crate::ideal::CheckError::Limit,
    crate::input::InputError,
    LimitReached,
    crate::report::UnfitFormat,
    crate::survey::SurveyError
);
