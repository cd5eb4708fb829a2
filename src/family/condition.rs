//! A statement about a finite fibre, made of properties and comparisons.

use std::cmp::Ordering;

use itertools::Itertools;

use super::FibreType;
use crate::invariant::{Invariant, Value};
use crate::property::Property;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Has(Property),
    /// True if the quantity compares with the number in one of these ways.
    Compares(Quantity, &'static [Ordering], usize),
    /// True if the Jordan type, or the list of the total Betti numbers, is this one.
    Is(Invariant, Vec<usize>),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// A number that a finite fibre has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Length,
    /// An invariant that is a number.
    Of(Invariant),
    /// The Betti number at this step of the resolution, in one degree or in all.
    Betti(usize, Option<usize>),
}

impl Quantity {
    fn of(self, fibre: &FibreType) -> Option<usize> {
        match self {
            Self::Length => fibre.length(),
            Self::Of(invariant) => fibre.value(invariant)?.number(),
            Self::Betti(step, degree) => {
                let degrees = fibre.value(Invariant::Betti)?.betti()?.degrees(step);
                Some(degrees.into_iter().filter(|&own| degree.is_none_or(|degree| degree == own)).count())
            }
        }
    }
}

impl Condition {
    fn atoms(&self) -> Vec<&Self> {
        match self {
            Self::Not(inner) => inner.atoms(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
            atom => vec![atom],
        }
    }

    /// Those that it names, in its order.
    pub fn properties(&self) -> Vec<Property> {
        let property = |atom: &Self| if let Self::Has(property) = *atom { Some(property) } else { None };
        self.atoms().into_iter().filter_map(property).unique().collect()
    }

    /// The same for the invariants.
    pub fn invariants(&self) -> Vec<Invariant> {
        let invariant = |atom: &Self| match *atom {
            Self::Is(invariant, _) | Self::Compares(Quantity::Of(invariant), ..) => Some(invariant),
            Self::Compares(Quantity::Betti(..), ..) => Some(Invariant::Betti),
            _ => None,
        };
        self.atoms().into_iter().filter_map(invariant).unique().collect()
    }

    /// Whether it is true of a fibre; `None` if that rests on an undecided answer. It is true of finite ones only.
    pub fn holds(&self, fibre: &FibreType) -> Option<bool> {
        if fibre.length().is_some() { self.value(fibre) } else { Some(false) }
    }

    fn value(&self, fibre: &FibreType) -> Option<bool> {
        let decided_by = |parts: &[Self], decisive: bool| {
            let values = parts.iter().map(|part| part.value(fibre)).collect_vec();
            if values.contains(&Some(decisive)) {
                return Some(decisive);
            }
            values.iter().all(Option::is_some).then_some(!decisive)
        };
        match self {
            Self::Has(property) => fibre.has(*property),
            Self::Compares(quantity, ways, number) => Some(ways.contains(&quantity.of(fibre)?.cmp(number))),
            Self::Is(invariant, list) => Some(match fibre.value(*invariant)? {
                Value::Betti(table) => table.totals() == *list,
                other => other.partition() == Some(list),
            }),
            Self::Not(inner) => inner.value(fibre).map(|value| !value),
            Self::All(parts) => decided_by(parts, false),
            Self::Any(parts) => decided_by(parts, true),
        }
    }
}
