//! Products of sizes, for what a computation is about to cost. Three ordinary sizes already overflow 32 bits.

/// A number of steps, which is the same on every platform.
pub(crate) fn steps<const N: usize>(factors: [usize; N]) -> u64 {
    factors.into_iter().fold(1, |product, factor| product.saturating_mul(factor as u64))
}

/// A number of terms or bytes. One that saturates is more than any memory holds.
pub(crate) fn size<const N: usize>(factors: [usize; N]) -> usize {
    factors.into_iter().fold(1, usize::saturating_mul)
}
