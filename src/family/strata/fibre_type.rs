//! The questions that are put to a fibre, and its answers.

use std::fmt;

use itertools::Itertools;

use crate::border::HilbertFunction;
use crate::family::MemberFibre;
use crate::ideal::CheckError;
use crate::invariant::{Invariant, Value};
use crate::limits::Limits;
use crate::property::Property;
use crate::sorting::Sorted;

/// What is asked of a finite fibre after its Hilbert function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Question {
    Property(Property),
    Invariant(Invariant),
}

impl Question {
    /// Each property before those that it implies, and then the invariants, which a property may give.
    pub(super) fn in_order(properties: &[Property], invariants: &[Invariant]) -> Vec<Self> {
        let properties = properties.iter().copied().map(Self::Property);
        properties.chain(invariants.iter().copied().map(Self::Invariant)).ordered().collect()
    }

    pub fn is_graded(self) -> bool {
        match self {
            Self::Property(property) => property.is_graded(),
            Self::Invariant(invariant) => invariant.is_graded(),
        }
    }
}

/// As after "the".
impl fmt::Display for Question {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Property(property) => write!(out, "{property} property"),
            Self::Invariant(invariant) => write!(out, "{invariant}"),
        }
    }
}

/// The answers for one fibre of a family.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FibreType {
    /// A zero-dimensional scheme.
    #[non_exhaustive]
    Finite {
        /// The Hilbert function, whose sum is the length.
        hilbert_function: HilbertFunction,
        /// Each property that was asked for, and whether it holds; without those that a limit has left undecided.
        verdicts: Vec<(Property, bool)>,
        /// Each invariant that was asked for, and its value; likewise.
        values: Vec<(Invariant, Value)>,
    },
    /// The unit ideal.
    Empty,
    /// A scheme of positive dimension.
    Infinite,
}

impl FibreType {
    /// The Hilbert function of a finite fibre.
    pub fn hilbert_function(&self) -> Option<&HilbertFunction> {
        let Self::Finite { hilbert_function, .. } = self else { return None };
        Some(hilbert_function)
    }

    /// The length of a finite fibre.
    pub fn length(&self) -> Option<usize> {
        self.hilbert_function().map(|h| h.values().iter().sum())
    }

    /// The verdicts on a finite fibre; none for another.
    pub fn verdicts(&self) -> &[(Property, bool)] {
        if let Self::Finite { verdicts, .. } = self { verdicts } else { &[] }
    }

    /// Whether a finite fibre has a property that was asked for and decided.
    pub fn has(&self, property: Property) -> Option<bool> {
        self.verdicts().iter().find(|(asked, _)| *asked == property).map(|&(_, holds)| holds)
    }

    /// The values of the invariants of a finite fibre; none for another.
    pub fn values(&self) -> &[(Invariant, Value)] {
        if let Self::Finite { values, .. } = self { values } else { &[] }
    }

    /// The value on a finite fibre of an invariant that was asked for and decided.
    pub fn value(&self, invariant: Invariant) -> Option<&Value> {
        self.values().iter().find(|(asked, _)| *asked == invariant).map(|(_, value)| value)
    }

    /// The number of questions that it answers after the Hilbert function.
    pub(super) fn answer_count(&self) -> usize {
        self.verdicts().len() + self.values().len()
    }

    /// Whether a member, checked on its own, has all these answers.
    pub(crate) fn agrees_with(&self, member: &MemberFibre, limits: &Limits) -> Result<bool, CheckError> {
        let Some(check) = member.check() else { return Ok(Self::of(member, &[]) == *self) };
        let verdict =
            |&(property, _): &(Property, bool)| check.decide(property, limits).map(|holds| (property, holds));
        let value = |&(invariant, _): &(Invariant, Value)| {
            check.value(invariant, limits).map(|value| (invariant, value))
        };
        let found = Self::Finite {
            hilbert_function: check.hilbert_function().clone(),
            verdicts: self.verdicts().iter().map(verdict).try_collect()?,
            values: self.values().iter().map(value).try_collect()?,
        };
        Ok(found == *self)
    }

    /// The answers for a member that was checked on its own.
    pub fn of(member: &MemberFibre, properties: &[Property]) -> Self {
        match member {
            MemberFibre::Empty => Self::Empty,
            MemberFibre::Infinite => Self::Infinite,
            MemberFibre::Finite(check) => Self::Finite {
                hilbert_function: check.hilbert_function().clone(),
                verdicts: properties.iter().map(|&property| (property, check.has(property))).collect(),
                values: Vec::new(),
            },
        }
    }
}
