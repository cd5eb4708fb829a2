//! The space in which the dimensions of some sets are given, and the words that say so.

use super::phrases::{self, affine_space};
use crate::family::{Projection, Scheme};
use crate::report::document::Text;

/// The dimension of a set in the space of the parameters, and that of its preimage in the scheme.
pub type Pair = (Option<usize>, Option<usize>);

pub struct Spaces {
    projection: Projection,
    /// What was asked about, after "in".
    asked: String,
    /// Whether that name tells its dimension.
    is_affine: bool,
    /// What a dimension in the parameters grows by, if the sets are given in what was asked about.
    growth: Option<usize>,
    has_preimages: bool,
}

impl Spaces {
    /// For these sets. `affine` is the dimension of the scheme that was asked about, if that is an affine space.
    pub fn new(projection: Projection, affine: Option<usize>, sets: &[Pair]) -> Self {
        let asked = match (projection.scheme, affine) {
            (None, _) => "the parameter space of the family".to_owned(),
            (_, Some(dimension)) => affine_space(dimension),
            (Some(scheme), None) => format!(
                "the {}{}",
                if projection.is_slice { "slice of the " } else { "" },
                phrases::scheme(scheme)
            ),
        };
        let growth = projection.rank().or(match sets {
            [(Some(below), Some(above))] if projection.dimension_above() == Some(*above) => {
                Some(above - below)
            }
            _ => None,
        });
        let has_preimages = growth.is_none() && sets.iter().any(|(_, above)| above.is_some());
        Self {
            projection,
            asked,
            is_affine: affine.is_some() && projection.scheme.is_some(),
            growth,
            has_preimages,
        }
    }

    /// Whether the sets are given in what was asked about, and not in the homogeneous scheme.
    pub fn are_as_asked(&self) -> bool {
        self.growth.is_some()
    }

    /// Whether that is an affine space, which the answer names.
    pub fn is_affine_space(&self) -> bool {
        self.is_affine && self.are_as_asked()
    }

    /// The space of the dimensions, after "in".
    pub fn name(&self) -> &str {
        if self.are_as_asked() { &self.asked } else { self.of_parameters() }
    }

    /// The space of the equations.
    pub fn of_parameters(&self) -> &str {
        match (self.projection.is_to_forms(), self.projection.is_slice) {
            (true, true) => "the slice of the homogeneous scheme",
            (true, false) => "the homogeneous scheme",
            (false, _) => &self.asked,
        }
    }

    pub fn asked(&self) -> &str {
        &self.asked
    }

    /// The dimension in [`Self::name`] of a set that has this one in the parameters.
    pub fn dimension(&self, in_parameters: usize) -> usize {
        in_parameters + self.growth.unwrap_or(0)
    }

    /// The name with its dimension, for a space of parameters that has the dimension `whole`. It ends with a comma.
    pub fn measured(&self, whole: Option<usize>) -> String {
        match whole.filter(|_| !self.is_affine_space()) {
            Some(whole) => format!("{}, which has dimension {},", self.name(), self.dimension(whole)),
            None => format!("{},", self.name()),
        }
    }

    /// The heads of the columns of dimensions.
    pub fn heads(&self) -> impl Iterator<Item = &'static str> + use<> {
        ["dim."].into_iter().chain(self.has_preimages.then_some("preimage"))
    }

    pub fn cells(&self, (below, above): Pair) -> impl Iterator<Item = Text> + use<> {
        let first = below.map_or("undecided".into(), |below| self.dimension(below).into());
        [first].into_iter().chain(self.has_preimages.then(|| above.map_or("-".into(), Text::from)))
    }

    /// The sentence below those columns.
    pub fn note(&self) -> String {
        let preimages = match self.has_preimages {
            true => format!(", and that of the preimage in {} is given where it is proved", self.asked),
            false => String::new(),
        };
        format!("Each dimension is taken in {}{preimages}.", self.name())
    }
}

/// What a spreadsheet calls the space of the parameters, and the one that was asked about.
pub fn keys(projection: Projection) -> [&'static str; 2] {
    let asked = match projection.scheme {
        None => "family",
        Some(Scheme::Full) => "full",
        Some(_) => "degree-filtered",
    };
    [if projection.is_to_forms() { "homogeneous" } else { asked }, asked]
}
