//! The words that depend on whether the parameters are coordinates on a border basis scheme, or only map to one.

use crate::family::Family;

pub struct Base {
    pub title: &'static str,
    /// The equations between the parameters.
    pub relations: &'static str,
    /// The point at which no parameter is named.
    pub origin: &'static str,
    /// Whether a point leaves out the parameters that are 0.
    pub omits_zeros: bool,
    /// The sentence before the degree forms, without its end.
    pub degree_forms: &'static str,
}

const SCHEME: Base = Base {
    title: "The universal border basis",
    relations: "relations",
    origin: "the origin",
    omits_zeros: true,
    degree_forms: "On the degree-filtered scheme, the $DF(g_j)$ generate $DF(I)$, and involve only the homogeneous parameters",
};

const ANY_OTHER: Base = Base {
    title: "A family of border bases",
    relations: "conditions on the parameters",
    origin: "the only member",
    omits_zeros: false,
    degree_forms: "The ideal $I$ of the family has the border basis $g_j$, and the property depends only on \
        $DF(I)$, which the $DF(g_j)$ generate",
};

impl Base {
    pub fn of(family: &Family) -> Self {
        if family.ambient().is_some() { SCHEME } else { ANY_OTHER }
    }
}
