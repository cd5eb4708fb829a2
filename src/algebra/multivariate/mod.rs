//! Arithmetic, greatest common divisors and factoring for polynomials in few variables of high degree.
//!
//! A gcd and a factor are found in the same way: as a divisor of an image in one variable (`images`), which is
//! lifted back one variable at a time (`lifting`), over QQ modulo several primes (`primes`). Every random choice may
//! fail, and is then made again in a larger field. No answer rests on one: a divisor is confirmed by division, and
//! that there is no larger or further one is proved by the images.

mod arithmetic;
mod bivariate;
mod division;
mod factor;
mod gcd;
mod image_field;
mod images;
mod lifting;
mod packing;
mod primes;
mod product;
mod splitting;
#[cfg(test)]
mod tests;

pub(super) use product::{integer_steps, scalar_steps};
