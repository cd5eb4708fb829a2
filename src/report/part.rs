//! The parts that reports are made of.

use std::fmt;

macro_rules! parts {
    ($(#[doc = $help:literal] $part:ident = $name:literal [$($key:ident)*],)*) => {
        /// A part of a report, which [`Settings::only`](super::Settings::only) can ask for alone.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[cfg_attr(feature = "command-line", derive(clap::ValueEnum))]
        #[non_exhaustive]
        pub enum Part {$(
            #[doc = $help]
            #[serde(rename = $name)]
            #[cfg_attr(feature = "command-line", value(name = $name))]
            $part,
        )*}

        impl Part {
            pub(crate) const ALL: &[Self] = &[$(Self::$part),*];

            /// What `--only` calls it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$part => $name,)* }
            }

            /// Its keys in JSON and YAML. Those that no part has belong to the result.
            pub(super) fn keys(self) -> &'static [&'static str] {
                match self { $(Self::$part => &[$(stringify!($key)),*],)* }
            }
        }
    };
}

// The most important come first: a short report leaves out from the end.
parts! {
    /// The answer, which is a proposition in LaTeX
    Result = "result" [betti equations factors hilbert_function],
    /// The table of the components
    Components = "components" [components partial_components at_component],
    /// The table of the strata
    Strata = "strata" [strata properties invariants],
    /// The table of points, of properties or of a survey
    Table = "table" [rows],
    /// The equations of the components or of the strata
    Equations = "equations" [equations factors components partial_components strata failing],
    /// The Betti tables of one ideal, of the components, of the strata or of a table of points
    Betti = "betti" [betti components partial_components strata rows],
    /// The forms that are no Lefschetz elements of one ideal, and the primes that matter
    Lefschetz = "lefschetz" [lefschetz],
    /// The singular locus of a scheme
    SingularLocus = "singular-locus" [singular_locus],
    /// The prime ideals of the components, and their multiplicities
    Ideals = "ideals" [components partial_components singular_locus],
    /// The ring, the order ideal and the names of the parameters
    Notation = "notation" [order_ideal border hilbert_function],
    /// The order ideal drawn, or the closures of the strata
    Picture = "picture" [],
    /// The relations between the parameters
    Relations = "relations" [relations conditions inequations],
    /// The description in the file of the family
    Description = "description" [description],
    /// The point of a family that was asked about
    Point = "point" [point chosen computed ideal equation_values],
    /// Points at which the answer was checked
    Witnesses = "witnesses" [witnesses algebraic_witnesses gorenstein_not_ci points],
    /// The polynomials or the points of the family
    Family = "family" [basis degree_forms ideal points inverse_system action constraints inequations denominators],
    /// The dual generators of one ideal
    DualGenerators = "dual-generators" [dual_generators dual_action],
    /// The Hilbert function of one ideal
    HilbertFunction = "hilbert-function" [hilbert_function affine_hilbert_function regularity_index last_difference],
    /// The matrix W and its minors
    Minors = "minors" [matrix_w minors all_minors strict degree_form_ideal macaulay_basis],
    /// The primary components of one ideal, each with its own matrix W
    LocalRings = "local-rings" [components],
    /// The rank conditions whose union is the locus
    Pieces = "pieces" [obstructions],
    /// The evidence on the Cayley-Bacharach property
    CayleyBacharach = "cayley-bacharach" [separator],
    /// Dimensions of schemes and of tangent spaces
    Geometry = "geometry" [strict_locus_dimension tangent_space_at_origin tangent_space hilbert_scheme],
    /// Groebner and border bases of one ideal, or of each stratum
    Bases = "bases" [groebner_basis border_basis given_order_ideal strata],
    /// The parameters that follow from the others
    Substitutions = "substitutions" [substitutions smallest new_coordinates],
    /// The multiplication matrices
    Matrices = "matrices" [multiplication_matrices],
    /// Of a script: the rings and the ideals, with no checks
    Definitions = "definitions" [],
}

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}
