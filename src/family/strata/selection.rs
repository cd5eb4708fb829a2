//! The part of a family on which a condition is true.

use super::merge::{add_closures, even_late};
use super::{Strata, StrataOptions, Stratum};
use crate::family::{AnyFamily, Condition, FamilyError, components};
use crate::limits::{LimitReached, Limits};

/// Why some strata are all that there are of a family.
#[derive(Clone, Debug)]
pub(crate) struct Selection {
    pub condition: Condition,
    /// The condition as the user wrote it.
    pub words: String,
    /// Whether the family has fibres that are empty or infinite, which no condition is asked of.
    pub has_other_fibres: bool,
    /// Whether the family is known to have no point at all.
    pub is_of_nothing: bool,
    /// Whether the condition is known to hold at every point with a finite fibre.
    pub is_of_all: bool,
}

impl Selection {
    pub fn new(condition: Condition, words: &str) -> Self {
        let words = Vec::from_iter(words.split_whitespace()).join(" ");
        Self { condition, words, has_other_fibres: false, is_of_nothing: false, is_of_all: false }
    }
}

impl Strata {
    /// The strata on which a condition is true, or is left open by a limit. They also tell apart what it names.
    /// `options.family.components` asks for the components of their closure.
    pub(crate) fn selected(
        family: &AnyFamily,
        selection: Selection,
        options: &StrataOptions,
    ) -> Result<Self, FamilyError> {
        let properties = [selection.condition.properties(), options.properties.clone()].concat();
        let invariants = [selection.condition.invariants(), options.invariants.clone()].concat();
        let strata = Self::split(
            family,
            &StrataOptions { properties, invariants, ..options.clone() },
            Some(selection),
        )?;
        Ok(Self { components: components::of_selection(&strata, &options.family)?, ..strata })
    }

    pub(crate) fn condition(&self) -> Option<&Condition> {
        self.selection.as_ref().map(|selection| &selection.condition)
    }

    /// The strata on which the condition is proved true, and which are proved to have a point.
    pub(crate) fn certain(&self) -> impl Iterator<Item = &Stratum> {
        self.strata.iter().filter(|Stratum { fibre, set, .. }| {
            set.known_dimension().is_some() && self.condition().is_none_or(|it| it.holds(fibre) == Some(true))
        })
    }

    /// Whether the constraints were shown to have no solution.
    pub(crate) fn is_of_nothing(&self) -> bool {
        match &self.selection {
            Some(selection) => selection.is_of_nothing,
            None => self.strata.is_empty() && self.limit.is_none(),
        }
    }

    /// Of all strata, keeps those on which the condition is not false.
    pub(super) fn select(&mut self, limits: &Limits) -> Result<(), LimitReached> {
        let Some(selection) = &mut self.selection else { return Ok(()) };
        selection.is_of_nothing = self.strata.is_empty() && self.limit.is_none();
        selection.has_other_fibres = self.strata.iter().any(|stratum| stratum.fibre.length().is_none());
        let mut finite = self.strata.iter().filter(|stratum| stratum.fibre.length().is_some());
        selection.is_of_all = self.limit.is_none()
            && finite.all(|stratum| selection.condition.holds(&stratum.fibre) == Some(true));
        self.strata.retain(|stratum| selection.condition.holds(&stratum.fibre) != Some(false));
        self.strata = even_late(self.family.space(limits), |space, _| {
            let mut kept = self.strata.clone();
            add_closures(space, &mut kept).map(|()| kept)
        })?;
        Ok(())
    }
}
