//! The limits of arithmetic that has no argument for them. The operations of a field cannot fail, but one sum of
//! rational functions takes several gcds, numbers grow without bound, and one inverse in a number field can take minutes.
//!
//! They hold for the length of one call, on its thread and on those that it hands work to. An operation that they refuse
//! unwinds to that call, so nothing goes on from it.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::{LimitReached, Limits};

thread_local! {
    static AMBIENT: RefCell<Option<Limits>> = const { RefCell::new(None) };
}

/// Brings back the earlier limits, also on unwinding.
struct Earlier(Option<Limits>);

impl Drop for Earlier {
    fn drop(&mut self) {
        AMBIENT.set(self.0.take());
    }
}

/// Those of the nearest [`within`].
pub(crate) fn limits() -> Option<Limits> {
    AMBIENT.with_borrow(Clone::clone)
}

pub(crate) fn within<T>(limits: Option<&Limits>, work: impl FnOnce() -> T) -> T {
    let _earlier = Earlier(AMBIENT.replace(limits.cloned()));
    work()
}

/// [`within`], with the error of an operation that was refused.
pub(crate) fn guarded<T, E: From<LimitReached>>(
    limits: Option<&Limits>,
    work: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    catch_unwind(AssertUnwindSafe(|| within(limits, work))).unwrap_or_else(|cause| {
        match cause.downcast::<LimitReached>() {
            Ok(reached) => Err((*reached).into()),
            Err(cause) => resume_unwind(cause),
        }
    })
}

/// Where nothing can unwind, as in a browser, the operation is finished, and the next look at the limits ends the work.
pub(crate) fn or_unwind<T>(operation: impl Fn(&Limits) -> Result<T, LimitReached>) -> T {
    let anyway = |reached| if cfg!(panic = "unwind") { Err(reached) } else { operation(&Limits::default()) };
    let result = operation(&limits().unwrap_or_default()).or_else(anyway);
    result.unwrap_or_else(|reached| resume_unwind(Box::new(reached)))
}
