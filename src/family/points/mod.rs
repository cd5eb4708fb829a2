//! Points of a family: witnesses, completions of partly given points, and samples.
//!
//! In any family they can be found by [solving] its equations. On a border basis scheme itself every border basis is a
//! point, so there they are built as ideals ([`Search`]) or by linear algebra ([`Completion`]). That pays: for
//! box(2,2,2), a completion or five samples take about 0.1 s so, and solving had found neither after 4 s.

mod ascent;
mod completion;
mod different;
mod hilbert_burch;
mod inverse_system;
mod kernel;
mod lex;
mod propagation;
mod sample;
mod schemes;
mod search;
mod solving;
mod special;
mod strict;
mod whole;
mod witness;

pub(super) use completion::{Completed, Completion};
pub(super) use different::{Sample, Seen, sample_of};
pub(super) use hilbert_burch::Resolution;
pub(super) use kernel::moved_ideal;
pub(super) use sample::sample;
pub(super) use schemes::Algebra;
pub(super) use search::{Search, larger_field};
pub(super) use solving::{Solving, by_place, check_consistent, complete_values, sample_values};
pub use witness::Witness;
pub(super) use witness::coordinates_of;

use std::collections::BTreeMap;

use super::FamilyError;
use crate::algebra::Scalar;
use crate::border::Coordinate;
use crate::family::Obstruction;
use crate::property::Property;
pub(super) use crate::variety::Draw;

/// Values for some coordinates.
pub(super) type Values = BTreeMap<Coordinate, Scalar>;

/// The outcome of a search for a witness. A check that fails is an error, and never passes for finding none.
pub(super) type Found = Result<Option<Witness>, FamilyError>;

/// A search for checked points on either side of a locus. Finding none proves nothing.
pub(super) trait Finder {
    /// A point with the property.
    fn holding(&mut self, property: Property) -> Found;

    /// A point without it. The pieces get the witnesses that turn up on the way.
    fn failing(&mut self, property: Property, pieces: &mut [Obstruction]) -> Found;
}
