//! Strict complete intersection loci in border basis schemes, after Kreuzer, Long and Robbiano,
//! *Algorithms for Checking Zero-Dimensional Complete Intersections* (arXiv:1903.09563).
//!
//! [`request`] is the one way in, with all the commands and defaults of the command line. Beneath it, data flows one
//! way: [`input`] reads text, [`family`] and [`ideal`] compute, [`report`] writes. Every result displays
//! as its text report.
//!
//! ```
//! use borderlocus::family::{Strata, StrataOptions};
//! use borderlocus::input::{self, Context, Declared};
//! use borderlocus::property::Property;
//!
//! let mut declared = Declared::default();
//! declared.parameters = Some("a, b".into());
//! let conics = input::any_family("y^2 - a*x*y - 1, x^2 - b*x*y - x", &Context::default(), &declared)?;
//! let strata = Strata::new(&conics, &StrataOptions::default())?;
//! let special = &strata.strata[1];
//! assert_eq!(special.fibre.length(), Some(3));
//! assert_eq!(special.fibre.has(Property::StrictCi), Some(false));
//! assert!(strata.to_string().contains("1 - a*b = 0"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![warn(missing_docs)]
#![forbid(unsafe_code)]

pub mod algebra;
pub mod border;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
pub mod family;
pub mod files;
#[doc(hidden)]
pub mod host;
pub mod ideal;
pub mod input;
pub mod invariant;
pub mod limits;
mod parallel;
pub mod property;
mod released;
pub mod report;
pub mod request;
mod sorting;
pub mod survey;
pub mod variety;
mod yaml;

pub use error::{Classified, Disagreement, ErrorKind};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct TheProgramOfTheReadme;
