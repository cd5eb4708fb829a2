//! The checks of invariants.

use super::value::Value;
use super::writer::Script;
use crate::invariant::{self, Invariant};

impl Script<'_> {
    /// Checks the values on the ideal of this name, in the current ring.
    pub(super) fn check_values(&mut self, ideal: &str, values: &[(Invariant, invariant::Value)]) {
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
    }
}
