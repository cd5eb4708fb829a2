//! The part of a family on which a condition is true.

use itertools::Itertools;

use super::merge::set_closures;
use super::{Strata, StrataOptions, Stratum};
use crate::family::{AnyFamily, Condition, FamilyError, components};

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
    pub(super) fn select(&mut self) {
        let Some(selection) = &mut self.selection else { return };
        selection.is_of_nothing = self.strata.is_empty() && self.limit.is_none();
        selection.has_other_fibres = self.strata.iter().any(|stratum| stratum.fibre.length().is_none());
        let mut finite = self.strata.iter().filter(|stratum| stratum.fibre.length().is_some());
        selection.is_of_all = self.limit.is_none()
            && finite.all(|stratum| selection.condition.holds(&stratum.fibre) == Some(true));
        let (mut above, mut places, mut kept) = (Vec::<Vec<usize>>::new(), Vec::new(), Vec::new());
        for (place, stratum) in std::mem::take(&mut self.strata).into_iter().enumerate() {
            let nearest = stratum.in_closure_of.iter();
            above.push(
                nearest.flat_map(|&larger| [&above[larger][..], &[larger]].concat()).unique().collect(),
            );
            if selection.condition.holds(&stratum.fibre) != Some(false) {
                places.push(place);
                kept.push(stratum);
            }
        }
        let among_kept = |&place: &usize| places.iter().positions(|it| above[place].contains(it)).collect();
        set_closures(&mut kept, &places.iter().map(among_kept).collect_vec());
        self.strata = kept;
    }
}
