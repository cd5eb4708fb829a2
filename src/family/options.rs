//! The choices that a computation on a family takes.

use super::Property;
use crate::border::{Coordinate, OrderIdeal};
use crate::limits::Limits;

/// Which coordinates c\[i,j\] a universal family has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scheme {
    /// Those with deg t_i = deg b_j.
    Homogeneous,
    /// Those with deg t_i <= deg b_j.
    #[default]
    DegreeFiltered,
    /// All of them.
    Full,
}

impl Scheme {
    /// The places of the terms that may stand in the tail of a border term of this degree.
    pub(super) fn tail_terms(self, o: &OrderIdeal, degree: usize) -> impl Iterator<Item = usize> {
        let degrees = match self {
            Self::Homogeneous => degree..=degree,
            Self::DegreeFiltered => 0..=degree,
            Self::Full => 0..=o.top_degree(),
        };
        degrees.flat_map(|d| o.level(d)).copied()
    }

    /// How many of [`Self::tail_terms`] there are.
    pub(super) fn tail_length(self, o: &OrderIdeal, degree: usize) -> usize {
        match self {
            Self::Homogeneous => o.hilbert_function().at(degree),
            Self::DegreeFiltered => o.hilbert_function().affine(degree),
            Self::Full => o.length(),
        }
    }

    pub(crate) fn coordinate_count(self, o: &OrderIdeal) -> usize {
        (1..=o.top_degree() + 1).map(|d| o.border_level(d).len() * self.tail_length(o, d)).sum()
    }

    /// The coordinates, ascending.
    pub(crate) fn coordinates(self, o: &OrderIdeal) -> Vec<Coordinate> {
        let of_term = |term| {
            let level = o.border_level(o.degree_of(term));
            let borders = match self {
                Self::Homogeneous => level,
                Self::DegreeFiltered => level.start..o.border().len(),
                Self::Full => 0..o.border().len(),
            };
            borders.map(move |border| Coordinate { term, border })
        };
        (0..o.length()).flat_map(of_term).collect()
    }
}

/// When relations of the form ±c + (terms without c) are used to remove parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Elimination {
    /// Where that leads to an affine space with short formulas, or makes nothing longer.
    #[default]
    Auto,
    /// As far as a bound on the work allows.
    Always,
    /// Not at all.
    Never,
}

/// How much work goes into the irreducible components of a locus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// None.
    #[default]
    None,
    /// A small fixed amount, for dimensions and equations alone. They are given only if that finds all components.
    Quick,
    /// About ten seconds' worth for each locus. What is left then is reported.
    Usual,
    /// All that the limits allow. What is left then is reported.
    Full,
}

/// Options for families, loci and fibres. Start from the default and set fields.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The universal family that is built, or that a locus or a fibre lies in.
    pub scheme: Scheme,
    /// When parameters are removed.
    pub elimination: Elimination,
    /// Whether a universal family gets as few parameters as changes of coordinates can reach, and minimal relations.
    pub smallest: bool,
    /// Whether a locus is decomposed.
    pub components: Effort,
    /// The property of a locus, and of samples on it, for the functions that take none of their own.
    pub property: Property,
    /// The most terms that the equations of a locus may be expanded to.
    pub max_terms: usize,
    /// Compute the whole Fitting ideal, not only the minors that the zero set needs.
    pub all_minors: bool,
    /// Compute relations and equations alone, with no substitution.
    pub equations_only: bool,
    /// The seed of the search for witnesses, completions and samples.
    pub seed: u64,
    /// What the computation may cost.
    pub limits: Limits,
    /// Whether components get examples, which the records of a survey lack.
    pub(crate) illustrates: bool,
    /// Whether they get rank conditions too, which only the prose on one locus shows.
    pub(crate) finds_rank_sets: bool,
    /// Whether their prime ideals get all the work that the components may take, and not only a little.
    pub(crate) insists_on_ideals: bool,
}

impl Options {
    /// The default of [`Self::max_terms`].
    pub const DEFAULT_MAX_TERMS: usize = 1_000_000;
}

impl Default for Options {
    fn default() -> Self {
        Self {
            scheme: Scheme::default(),
            elimination: Elimination::default(),
            smallest: false,
            components: Effort::default(),
            property: Property::default(),
            max_terms: Self::DEFAULT_MAX_TERMS,
            all_minors: false,
            equations_only: false,
            seed: 0,
            limits: Limits::default(),
            illustrates: true,
            finds_rank_sets: true,
            insists_on_ideals: false,
        }
    }
}
