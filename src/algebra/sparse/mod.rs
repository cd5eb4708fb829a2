//! Polynomials in very many indeterminates and of low degree, and linear systems of the same shape: the
//! parameter ring of a family.

mod division;
mod echelon;
mod packed;
mod places;
mod polynomial;
mod ring;
mod substitution;
mod sum;

pub(crate) use division::monomial_quotient;
pub(crate) use echelon::{SparseEchelon, SparseRow, add_up_runs, sort_row, tidy};
pub(crate) use packed::Packing;
pub use polynomial::SparsePolynomial;
pub use ring::ParameterRing;
pub(crate) use sum::Sum;
