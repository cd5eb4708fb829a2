//! The properties of a zero-dimensional ideal, each as rank conditions on a border basis over any ring.
//!
//! One definition so serves a universal family, a stratum and a single ideal, over every field.

mod cayley_bacharach;
mod condition;
mod locally_ci;
mod locally_gorenstein;
mod powers;
mod products;
mod reduced;
mod strict_cayley_bacharach;
mod strict_ci;
mod strict_gorenstein;
mod strong_lefschetz;
mod weak_lefschetz;

use std::fmt;

pub use condition::Quantifier;
pub(crate) use condition::{Entry, RankCondition};
pub use powers::PowerMap;
pub(crate) use powers::{Form, form_with, general_form};
pub(crate) use products::Products;
pub(crate) use strict_cayley_bacharach::socle_matrix;
pub(crate) use strict_ci::generator_matrix;
pub(crate) use strict_gorenstein::first_difference;

use crate::algebra::Ring;
use crate::border::{OrderIdeal, Prebasis};
use crate::limits::{LimitReached, Limits};

type Condition<R> = Result<RankCondition<<R as Ring>::Element>, LimitReached>;

/// What a property has to say about itself. It is private to the crate, so that it can grow.
trait Criterion {
    const NAMES: Names;
    /// What of a border basis it reads.
    const SCOPE: Scope;
    /// The properties that imply it directly.
    const IMPLIED_BY: &[Property];

    /// Why no ideal with this order ideal has the property, if its Hilbert function shows that.
    fn ruled_out(_: &OrderIdeal) -> Option<RuledOut> {
        None
    }

    /// The degrees in which the property can fail; those in which a theorem excludes that are left out. A property
    /// that is not one of the degree forms has at most one condition, under the number 0.
    fn degrees(o: &OrderIdeal) -> Vec<usize>;

    /// Whether a theorem excludes one of those degrees too, in this characteristic.
    fn holds_over(_: &OrderIdeal, _degree: usize, _characteristic: u64) -> bool {
        false
    }

    /// For a Lefschetz property that is not ruled out: the maps that a form must have of maximal rank, each under a
    /// degree of its own.
    fn maps(_: &OrderIdeal) -> Vec<(usize, PowerMap)> {
        Vec::new()
    }

    /// Unless it is ruled out, the property holds exactly where the matrix of each of those degrees has its rank, for
    /// general values of the auxiliary indeterminates.
    fn condition<R: Ring>(
        ring: &R,
        basis: &Prebasis<R::Element>,
        degree: usize,
        limits: &Limits,
    ) -> Condition<R>;

    /// For a property that fails at a point of the support: a matrix in x_1, ..., x_n that has its rank at all points
    /// of affine space exactly where the property holds. It is linear in the coefficients, so it stays small.
    fn at_points<R: Ring>(_: &R, _: &Prebasis<R::Element>) -> Option<RankCondition<R::Element>> {
        None
    }
}

struct Names {
    /// As on a command line.
    name: &'static str,
    /// As a key of a report.
    key: &'static str,
    /// As in "the ... property".
    words: &'static str,
    /// As the head of a column.
    short: &'static str,
    /// What goes wrong where it fails, with formulas between dollar signs.
    failure: &'static str,
}

/// What of a border basis decides a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scope {
    /// The degree forms of a degree-filtered basis.
    DegreeForms,
    /// A degree-filtered basis.
    Filtration,
    /// Any border basis.
    Ideal,
}

/// Why no ideal with a given Hilbert function has the property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RuledOut {
    /// h is not symmetric, as it is for a Gorenstein algebra.
    NotSymmetric,
    /// h(t) (1 - t)^n is no product of n factors 1 - t^d.
    NoCiType,
    /// h_1 <= 2, where Gorenstein means complete intersection, and h has no complete intersection type.
    CodimensionTwo,
    /// h_1 = 3, and the first difference of the first half of h is not the Hilbert function of an order ideal,
    /// as Stanley's theorem demands of a Gorenstein algebra.
    CodimensionThree,
    /// The lex ideal has socle below the top degree that no cancellation of Betti numbers can remove.
    ForcedSocle,
    /// In some degree there are more elements than their multiples of a higher degree can tell apart.
    TooFewMultiples,
    /// h_1 <= 2, and h stays constant after it has fallen. By Davis's theorem the low generators have a common factor.
    CommonFactor,
    /// The rises of h are the Hilbert function of no algebra, as they are of the quotient by a Lefschetz element.
    NoLefschetzQuotient,
}

macro_rules! properties {
    ($($(#[$doc:meta])* $variant:ident in $module:ident,)*) => {
        /// A property that a zero-dimensional ideal I of P may have. None changes when the field is extended.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Property {
            $($(#[$doc])* $variant,)*
        }

        impl Property {
            /// The properties of [`Self::ALL`] and the Lefschetz properties, each before those that it implies.
            pub const EVERY: &[Self] = &[$(Self::$variant,)*];

            fn names(self) -> Names {
                match self { $(Self::$variant => $module::$variant::NAMES,)* }
            }

            pub(crate) fn scope(self) -> Scope {
                match self { $(Self::$variant => $module::$variant::SCOPE,)* }
            }

            pub(crate) fn implied_by(self) -> &'static [Self] {
                match self { $(Self::$variant => $module::$variant::IMPLIED_BY,)* }
            }

            /// Why no ideal with this degree-filtered basis has the property, if the Hilbert function shows that.
            pub fn ruled_out(self, o: &OrderIdeal) -> Option<RuledOut> {
                match self { $(Self::$variant => $module::$variant::ruled_out(o),)* }
            }

            pub(crate) fn degrees(self, o: &OrderIdeal) -> Vec<usize> {
                match self { $(Self::$variant => $module::$variant::degrees(o),)* }
            }

            /// Those of [`Self::degrees`] that are left in one characteristic.
            pub(crate) fn degrees_over(self, o: &OrderIdeal, characteristic: u64) -> Vec<usize> {
                let holds = match self { $(Self::$variant => $module::$variant::holds_over,)* };
                self.degrees(o).into_iter().filter(|&degree| !holds(o, degree, characteristic)).collect()
            }

            pub(crate) fn maps(self, o: &OrderIdeal) -> Vec<(usize, PowerMap)> {
                match self { $(Self::$variant => $module::$variant::maps(o),)* }
            }

            pub(crate) fn condition<R: Ring>(
                self,
                ring: &R,
                basis: &Prebasis<R::Element>,
                degree: usize,
                limits: &Limits,
            ) -> Condition<R> {
                match self { $(Self::$variant => $module::$variant::condition(ring, basis, degree, limits),)* }
            }

            pub(crate) fn at_points<R: Ring>(
                self,
                ring: &R,
                basis: &Prebasis<R::Element>,
            ) -> Option<RankCondition<R::Element>> {
                match self { $(Self::$variant => $module::$variant::at_points(ring, basis),)* }
            }
        }
    };
}

properties! {
    /// DF(I) is generated by a regular sequence.
    StrictCi in strict_ci,
    /// P/DF(I) is Gorenstein.
    StrictGorenstein in strict_gorenstein,
    /// P/DF(I) has socle in its top degree only.
    StrictCayleyBacharach in strict_cayley_bacharach,
    /// No non-zero ideal of P/I lies below the top degree.
    CayleyBacharach in cayley_bacharach,
    /// P/I has no nilpotent element, even over the algebraic closure.
    Reduced in reduced,
    /// Each local ring of P/I is a complete intersection.
    LocallyCi in locally_ci,
    /// Each local ring of P/I is Gorenstein.
    LocallyGorenstein in locally_gorenstein,
    /// Every power of some linear form has maximal rank in each degree of P/DF(I), over the algebraic closure.
    StrongLefschetz in strong_lefschetz,
    /// Some linear form has maximal rank from each degree of P/DF(I) to the next, over the algebraic closure.
    WeakLefschetz in weak_lefschetz,
}

impl Property {
    /// The seven properties that every check decides, each before those that it implies.
    pub const ALL: &[Self] = Self::EVERY.split_at(Self::StrongLefschetz as usize).0;

    /// Its name on a command line and in reports, such as `strict-ci`.
    pub fn name(self) -> &'static str {
        self.names().name
    }

    /// The key of its verdict in reports, such as `strict_ci`.
    pub fn key(self) -> &'static str {
        self.names().key
    }

    pub(crate) fn short_name(self) -> &'static str {
        self.names().short
    }

    pub(crate) fn failure(self) -> &'static str {
        self.names().failure
    }

    /// Whether it is a property of the local rings alone. Only such a property has a locus in the full scheme.
    pub fn is_local(self) -> bool {
        self.scope() == Scope::Ideal
    }

    /// Whether it is the weak or the strong Lefschetz property, which are decided only on request.
    pub fn is_lefschetz(self) -> bool {
        !Self::ALL.contains(&self)
    }

    /// For a Lefschetz property: the map that lacks maximal rank on the piece of this degree.
    pub fn map(self, o: &OrderIdeal, degree: usize) -> Option<PowerMap> {
        self.maps(o).into_iter().find(|&(own, _)| own == degree).map(|(_, map)| map)
    }

    pub(crate) fn is_graded(self) -> bool {
        self.scope() == Scope::DegreeForms
    }

    /// Whether every ideal with the other property has this one.
    pub fn follows_from(self, other: Self) -> bool {
        self == other || self.implied_by().iter().any(|stronger| stronger.follows_from(other))
    }
}

/// "strict complete intersection", as in "the strict complete intersection property".
impl fmt::Display for Property {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.names().words)
    }
}
