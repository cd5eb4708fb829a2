//! The checks of invariants and of the Lefschetz properties, which the scripts for CoCoA lack.

use std::io;

use super::System;
use super::value::Value;
use super::writer::Script;
use crate::invariant::{self, Invariant};
use crate::property::Property;

const UNCHECKED: &str = "Not checked in this system: the invariants and the Lefschetz properties.";

impl System {
    /// Whether its `hasProperty` knows this one.
    pub(super) fn decides(self, property: Property) -> bool {
        self != Self::Cocoa || !property.is_lefschetz()
    }
}

impl Script<'_> {
    /// Says so if the system cannot check one of these properties.
    pub(super) fn admit(&mut self, properties: &[Property]) -> io::Result<()> {
        if properties.iter().all(|&property| self.system.decides(property)) {
            Ok(())
        } else {
            self.comment(UNCHECKED)
        }
    }

    /// Checks the values on the ideal of this name, in the current ring.
    pub(super) fn check_values(
        &mut self,
        ideal: &str,
        values: &[(Invariant, invariant::Value)],
    ) -> io::Result<()> {
        if self.system == System::Cocoa {
            return if values.is_empty() { Ok(()) } else { self.comment(UNCHECKED) };
        }
        for (invariant, value) in values {
            let claim = match value {
                invariant::Value::Number(number) => Value::Integer(*number),
                invariant::Value::Partition(parts) => Value::integers(parts.iter().copied()),
                invariant::Value::Betti(table) => {
                    Value::List(table.entries().map(|entry| Value::integers(<[_; 3]>::from(entry))).collect())
                }
            };
            let procedure = match invariant {
                Invariant::Betti => "checkBetti",
                Invariant::JordanType => "checkJordanType",
                Invariant::TangentDimension => "checkTangents",
                Invariant::DistinctPoints => "checkDistinctPoints",
            };
            self.check(format!("{procedure}({ideal}, {})", self.spell(&claim)));
        }
        Ok(())
    }
}
