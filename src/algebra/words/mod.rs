//! The inner loops modulo a prime, written so that the compiler turns them into vector instructions.
//!
//! Vector units multiply numbers of 32 bits, so these loops serve primes below 2^31. Their arithmetic is `wrapping`
//! because a check for overflow would keep them scalar; each says why nothing wraps.

mod convolution;
mod ntt;
mod rows;

pub(crate) use convolution::Convolution;

/// Runs `work`, compiled for the best instruction set of this machine. All that it calls must be inlined.
#[inline(always)]
pub(super) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// The product of two numbers below 2^32, in the form of one instruction.
#[inline(always)]
pub(super) fn half_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32).wrapping_mul(u64::from(b as u32))
}

/// `n`, less `bound` if it is that large.
#[inline(always)]
pub(super) fn below(n: u64, bound: u64) -> u64 {
    // `min` is not inlined in every profile.
    let less = n.wrapping_sub(bound);
    if less < n { less } else { n }
}
