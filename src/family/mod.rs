//! Families of border bases, and the loci in them where a property fails.
//!
//! A [`Definition`] names a family. [`Family`] is its border basis with symbolic parameters, [`Locus`] says
//! where in it a [`Property`] fails, and [`Fibres`] gives the ideals at its points.

mod borel;
mod components;
mod condition;
mod coordinates;
mod definition;
mod elimination;
mod equations;
mod error;
mod example;
mod extent;
mod fibre;
mod geometry;
mod graded;
mod locus;
mod member;
mod options;
mod own;
mod parametric;
mod points;
mod projection;
mod property_table;
mod rank_form;
mod relations;
mod shapes;
mod slice;
mod smallest;
mod specialiser;
mod strata;
mod subset;
mod symbolic;

mod verdict;

pub use crate::property::RuledOut;
pub use crate::released::Property;
pub use crate::released::members::{PointRow, PointTable, Specialisation};
pub use crate::variety::Dimension;
pub(crate) use components::RankSet;
pub use components::{Component, Components, GeneralBetti, GeneralMember, Remainder};
pub(crate) use condition::{Condition, Quantity};
pub(crate) use coordinates::{Coordinates, fixed_value};
pub(crate) use definition::not_given;
pub use definition::{Assignment, Coefficients, Definition, OwnFamily, Parameter, default_variables};
pub use equations::{Equation, Fitting, Minor, Summand};
pub use error::FamilyError;
pub use example::Example;
pub use extent::OwnLocus;
pub use fibre::{Fibre, Fibres};
pub(crate) use geometry::planar_dimension;
pub use geometry::{Dimensions, Geometry};
pub use locus::{Locus, PropertyLocus};
pub(crate) use member::{AnyMember, AnyTable, InScheme};
pub use member::{FlatLimit, Member, MemberFibre, MemberRow, MemberTable};
pub use options::{Effort, Elimination, Options, Scheme};
pub use parametric::{AnyFamily, Members, MovingPoint, Parametric};
pub use points::Witness;
pub(crate) use projection::Projection;
pub use property_table::PropertyTable;
pub use rank_form::Obstruction;
pub(crate) use shapes::{Carrier, Group, Shape};
pub use slice::Slice;
pub(crate) use slice::{Constraints, NamedSlice, TermOrdering};
pub use smallest::Smallest;

pub(crate) use specialiser::{GivenPoint, GivenRow, Misses, Specialiser};
pub use strata::{FibreType, LocalBasis, Strata, StrataLocus, StrataOptions, Stratum};
pub(crate) use strata::{Selection, Unfinished};
pub(crate) use subset::{Located, Subset};
pub use symbolic::Family;
pub use verdict::{Analysis, Verdict};
