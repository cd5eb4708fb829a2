//! How a command ends when it has no answer.

use std::io::{self, Write};

use crate::{Classified, ErrorKind};

/// `anstream` drops it under NO_COLOR, and where standard error is no terminal.
const ALERT: anstyle::Style = anstyle::AnsiColor::Red.on_default().bold();

pub enum Failure {
    Error(ErrorKind, String),
    /// The reader of standard output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn bad_input(message: impl Into<String>) -> Self {
        Self::Error(ErrorKind::BadInput, message.into())
    }

    /// A failed write to `destination`.
    pub fn writing(destination: impl std::fmt::Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            // The writer refused the request before it wrote anything.
            io::ErrorKind::InvalidInput => Self::bad_input(error.to_string()),
            _ => Self::Error(ErrorKind::Other, format!("cannot write {destination}: {error}")),
        }
    }

    /// Writes the message, and gives the exit status.
    pub fn tell(self) -> u8 {
        let Self::Error(kind, message) = self else { return 0 };
        // With standard error closed, the exit status is all that is left to tell.
        let _ = writeln!(anstream::stderr(), "{ALERT}error:{ALERT:#} {message}");
        match kind {
            ErrorKind::BadInput => 2,
            ErrorKind::Limit => 3,
            ErrorKind::Other => 1,
        }
    }
}

impl<E: Classified> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.kind(), error.to_string())
    }
}
