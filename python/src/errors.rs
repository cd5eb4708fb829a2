//! The errors of the library, and its panics, as the exceptions of the package.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use borderlocus::{Classified, ErrorKind, request};
use pyo3::{PyErr, PyResult, import_exception};

import_exception!(borderlocus._errors, Error);
import_exception!(borderlocus._errors, InputError);
import_exception!(borderlocus._errors, LimitReached);

pub fn raised(error: impl Into<request::Error>) -> PyErr {
    let error = error.into();
    let notes = error.notes().iter().map(|note| format!("\nnote: {note}"));
    let message = String::from_iter([error.to_string()].into_iter().chain(notes));
    match error.kind() {
        ErrorKind::BadInput => InputError::new_err(message),
        ErrorKind::Limit => LimitReached::new_err(message),
        ErrorKind::Other => Error::new_err(message),
    }
}

/// PyO3 would make a `BaseException` of a panic, which `except Exception` does not catch, and which ends a worker.
pub fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|cause| Error::new_err(format!("this is a fault in borderlocus: {}", message(&*cause))))
}

fn message(cause: &dyn Any) -> &str {
    let owned = || cause.downcast_ref::<String>().map(String::as_str);
    cause.downcast_ref::<&str>().copied().or_else(owned).unwrap_or("a panic")
}
