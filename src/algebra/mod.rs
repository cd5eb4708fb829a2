//! Exact arithmetic: fields, terms, polynomials and matrices.
//!
//! A ring is an object and its elements are plain data, so the field is chosen at run time.

mod base_field;
mod conway;
mod extension;
mod factor;
mod function_field;
mod groebner;
mod integers;
mod linear;
mod matrix;
mod modulus;
mod multivariate;
mod polynomial;
mod prime_field;
mod product_sum;
mod remainders;
mod ring;
mod scalar;
mod show;
mod sparse;
mod term;
mod univariate;
mod wedge;
mod words;
mod zech;

pub use base_field::{BaseField, FieldError};
pub use groebner::GroebnerBasis;
pub use matrix::Matrix;
pub use polynomial::Polynomial;
pub(crate) use polynomial::sort_descending;
pub use prime_field::PrimeField;
pub(crate) use product_sum::ProductSum;
pub use ring::{Field, Ring};
pub(crate) use ring::{horner, signed};
pub use scalar::Scalar;
pub(crate) use show::push_number;
pub use sparse::*;
pub use term::Term;
pub use univariate::Univariate;

pub(crate) use conway::conway_polynomial;
pub(crate) use factor::{ByDegree, finite_factors, largest_open, narrow_sums};
pub(crate) use groebner::{MAX_DEGREE, ModularBasis, Nested, TermOrder, free_variable, standard_terms};
pub(crate) use integers::Integers;
pub(crate) use linear::{Dependencies, Echelon, Elimination, Row, Vector};
pub(crate) use modulus::Modulus;
pub(crate) use remainders::Moduli;
pub(crate) use wedge::{Blade, Wedge, WedgeEntry, WedgeProduct, determinant};
pub(crate) use words::Convolution;
