//! The limits of arithmetic that has no argument for them: that of a field of rational functions, where one sum takes
//! several gcds. They hold for the length of one call, on its thread and on those that it hands work to.

use std::cell::RefCell;

use super::Limits;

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
