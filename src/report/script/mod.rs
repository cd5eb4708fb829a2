//! Scripts for Singular, Macaulay2 and CoCoA. Each defines a result under plain names, checks it by that
//! system's own means, and prints `verified`; or it holds just the [`definitions`], to be loaded into a session.
//!
//! The data is written here, in terms that the three systems share. The checks are procedures in each
//! system's own language, in the files `checks.*`, of which a script gets those that it calls.

mod components;
mod definitions;
mod family;
mod ideal;
mod invariants;
mod locus;
mod names;
mod strata;
mod value;
mod writer;

use std::io::{self, Write};

use super::{Format, Part, Settings, Topic};
use crate::algebra::{BaseField, Field};

pub(crate) use definitions::check_prefix;
use writer::Script;

/// A computer algebra system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum System {
    Singular,
    Macaulay2,
    Cocoa,
}

impl System {
    fn name(self) -> &'static str {
        match self {
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
            Self::Cocoa => "CoCoA",
        }
    }

    /// Whether the system can factor over this field.
    fn factors_over(self, field: &BaseField) -> bool {
        /// The largest prime whose square fits the machine word in which CoCoA factors.
        const COCOA_PRIME: u64 = 3_037_000_493;
        /// The other two share one library for factoring.
        const FACTORY_BOUND: u64 = 1 << 29;
        if self == Self::Cocoa {
            field.characteristic() <= COCOA_PRIME
        } else {
            field.characteristic() < FACTORY_BOUND
        }
    }

    /// Whether it can find the primes of an ideal over this field. Singular alone does so over rational functions, and
    /// reliably only in characteristic 0.
    fn decomposes_over(self, field: &BaseField) -> bool {
        self.factors_over(field)
            && match self {
                Self::Singular => field.is_perfect(),
                Self::Macaulay2 => *field == field.prime_field(),
                Self::Cocoa => field.parameters().is_empty(),
            }
    }

    /// Macaulay2 alone takes a modulus to be irreducible without factoring it.
    fn has(self, field: &BaseField) -> bool {
        field.degree() == 1 || self == Self::Macaulay2 || self.factors_over(field)
    }

    fn checks(self) -> &'static str {
        match self {
            Self::Singular => include_str!("checks.sing"),
            Self::Macaulay2 => include_str!("checks.m2"),
            Self::Cocoa => include_str!("checks.cocoa5"),
        }
    }
}

/// The head of a script about a family.
fn title(what: &str, field: &BaseField, name: &Option<String>) -> Vec<String> {
    [format!("{what} over {field}.")]
        .into_iter()
        .chain(name.iter().map(|name| format!("Name: {name}")))
        .collect()
}

fn refusal(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message)
}

fn no_script() -> io::Error {
    refusal("there is no such script".to_owned())
}

/// Writes the script for a topic, in the system that `settings.format` names.
pub(super) fn write(out: &mut dyn Write, topic: Topic, settings: &Settings) -> io::Result<()> {
    let system = match settings.format {
        Format::Singular => System::Singular,
        Format::Macaulay2 => System::Macaulay2,
        Format::Cocoa => System::Cocoa,
        _ => return Err(no_script()),
    };
    let script = &mut Script::new(out, system, settings);
    if settings.only.contains(&Part::Definitions) {
        return definitions::write(script, topic, settings.label_prefix.as_deref());
    }
    match topic {
        Topic::Family(family) => family::family(script, family)?,

        Topic::PropertyLocus(found) => locus::locus(script, found)?,
        Topic::PropertyTable(table) => locus::property_table(script, table)?,
        Topic::Check(check) => ideal::check(script, check)?,

        Topic::Strata(found) => strata::strata(script, found, found.components.as_ref())?,
        Topic::StrataLocus(locus) => strata::strata(script, &locus.strata, locus.components.as_ref())?,
        Topic::AnyMember(member) => ideal::member(script, member)?,
        _ => return Err(no_script()),
    }
    script.finish()
}
