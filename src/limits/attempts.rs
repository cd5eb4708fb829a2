//! Arithmetic that may be refused, behind operations that cannot fail.

use std::sync::OnceLock;

use super::LimitReached;

/// The operations of a [`Ring`](crate::algebra::Ring) must give an element, so one that is refused gives a placeholder.
/// A value of this type exists only within [`Self::scope`], which then throws away all that was computed.
pub(crate) struct Attempts(OnceLock<LimitReached>);

impl Attempts {
    /// The result of `work`, if none of its attempts failed.
    pub fn scope<T>(work: impl FnOnce(&Self) -> Result<T, LimitReached>) -> Result<T, LimitReached> {
        let attempts = Self(OnceLock::new());
        let result = work(&attempts);
        attempts.check().and(result)
    }

    /// Fails once an attempt has, for a loop that need not go on then.
    pub fn check(&self) -> Result<(), LimitReached> {
        self.0.get().cloned().map_or(Ok(()), Err)
    }

    /// The result of an operation; the placeholder if it fails, or an earlier one has.
    pub fn attempt<T>(
        &self,
        operation: impl FnOnce() -> Result<T, LimitReached>,
        placeholder: impl FnOnce() -> T,
    ) -> T {
        self.check().and_then(|()| operation()).unwrap_or_else(|reached| {
            self.0.get_or_init(|| reached);
            placeholder()
        })
    }
}
