//! One ideal: its Groebner basis, its primary components, and the pointwise checks.
//!
//! After one Groebner basis, everything is linear algebra in the quotient ring. [`Verdicts`] and [`Overview`] answer
//! less than a [`Check`], and often need that basis only modulo a prime. The numbers of algorithms and
//! propositions are those of the paper of Kreuzer, Long and Robbiano.
//!
//! ```
//! use borderlocus::ideal::{Check, CheckOptions};
//!
//! let ideal = borderlocus::input::ideal("y^3 - x^2, x^3 - x^2*y, x^2*y^2", &Default::default())?;
//! let check = Check::of_generators(&ideal.field, &ideal.variables, &ideal.generators, &CheckOptions::default())?;
//! assert_eq!(check.length(), 8);
//! assert!(check.is_locally_ci() && !check.strict.is_ci);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod at_point;
mod cayley_bacharach;
mod check;
mod component;
mod decomposition;
mod error;
mod examination;
mod graded;
mod inseparable;
mod invariants;
mod inverse_system;
mod isolated;
mod local_ring;
mod minors;
mod modular;
mod options;
mod order_ideal;
mod overview;
mod presentation;
mod projective;
mod quotient;
mod special_fibres;
mod staircase;
mod strict;
mod tangent;
mod verdicts;

pub use crate::algebra::GroebnerBasis;
pub use crate::released::Budget;
pub use at_point::AtPoint;
pub use cayley_bacharach::Separator;
pub use check::Check;
pub use component::{Component, LocalEvidence};
pub use error::CheckError;
pub(crate) use error::only_limit;
pub(crate) use graded::Graded;
pub use graded::{LefschetzElement, NonLefschetz, Primes, RankDefect};
pub use invariants::{Invariants, Lefschetz};
pub(crate) use inverse_system::Derivatives;
pub use inverse_system::{Action, InverseSystem};
pub use isolated::{component_at, origin};
pub use minors::{KaehlerDifferent, MAX_MINORS, Minor};
pub use options::{Algorithm, CheckOptions, Evidence};
pub use order_ideal::OrderIdealCheck;
pub use overview::Overview;
pub use projective::AffineChart;
pub use strict::StrictCheck;
pub use tangent::{TangentGrading, TangentSpace};
pub use verdicts::{Properties, Verdicts};
