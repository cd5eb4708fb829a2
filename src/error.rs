//! What the errors of all modules have in common.

/// Who or what is at fault; the command line turns it into an exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The question is ill-posed.
    BadInput,
    /// The question is sound, but answering it would pass a stated limit.
    Limit,
    /// Anything else, such as a failed write.
    Other,
}

/// An error that knows its [`ErrorKind`].
pub trait Classified: std::error::Error {
    /// The kind of this error.
    fn kind(&self) -> ErrorKind;
}

/// Two independent routes led to different results. That is a fault of this crate, and no answer beats a wrong one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} disagree, so no answer is given; please report this")]
pub struct Disagreement(&'static str);

impl Disagreement {
    /// Fails unless the `routes`, named as in "a stratum and its witness", agree.
    pub(crate) fn unless(agree: bool, routes: &'static str) -> Result<(), Self> {
        if agree { Ok(()) } else { Err(Self(routes)) }
    }
}

impl Classified for Disagreement {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}
