//! What the general schemes on the components of a locus look like, for the properties that are not strict.
//!
//! These loci have far too many parameters to be split by cases, but their schemes can be deformed by hand. "The loci
//! that are not strict" in docs/mathematics.md proves that each list is complete among all schemes with one Hilbert
//! function. Only a member shows that a shape meets the chart of an order ideal.

mod configuration;
mod ladder;
mod members;

use ladder::Ladder;
pub(super) use members::Members;

use super::{Scheme, planar_dimension};
use crate::border::OrderIdeal;
use crate::property::Property;
use crate::sorting::Sort;

/// The lengths of the least points that are not reduced, not Gorenstein, and Gorenstein but no complete intersection.
const DOUBLE: usize = 2;
const FAT: usize = 3;
const PFAFFIAN: usize = 5;

/// An irreducible family of schemes with at most one point that is not reduced.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// In the scheme of O, all of whose components have one dimension.
    pub codimension: usize,
    /// The points of a reduced scheme nearby.
    pub groups: Vec<Group>,
    /// The degrees of a basis of the socle at the bad point, where the groups do not say enough.
    pub socle_degrees: Vec<usize>,
    /// In the plane, the matrix whose minors are the ideal. Otherwise the points are placed one by one.
    ladder: Option<Ladder>,
    /// A member with the right local lengths lies on no other shape of its list if, for each of these pairs, the
    /// largest ideal within the first degree has the second as its dimension.
    apart: Vec<(usize, usize)>,
}

/// So many points, of which some have merged into the one that is not reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Group {
    pub count: usize,
    pub merged: usize,
    pub carrier: Carrier,
}

/// What the points of a group lie on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Carrier {
    Anywhere,
    Plane,
    /// A plane curve of this degree.
    Curve(usize),
}

impl Shape {
    fn new(codimension: usize, groups: Vec<Group>) -> Self {
        Self { codimension, groups, socle_degrees: Vec::new(), ladder: None, apart: Vec::new() }
    }

    /// The length of the point that is not reduced, or 0.
    pub fn merged(&self) -> usize {
        self.groups.iter().map(|group| group.merged).sum()
    }

    /// Whether all its members have one Betti table. The constants of a ladder decide that.
    pub fn fixes_betti_table(&self) -> bool {
        self.ladder.is_some()
    }

    fn local_lengths(&self) -> Vec<usize> {
        let simple = self.groups.iter().map(|group| group.count - group.merged).sum();
        Some(self.merged()).filter(|&length| length > 0).into_iter().chain(vec![1; simple]).collect()
    }
}

/// The dimension of the scheme of O, and the components of the locus where the property fails, by ascending codimension.
/// `None` unless a theorem applies.
pub(super) fn of_locus(o: &OrderIdeal, scheme: Scheme, property: Property) -> Option<(usize, Vec<Shape>)> {
    let (h, length) = (o.hilbert_function(), o.length());
    (!property.is_graded()).then_some(())?;
    // In the variables of O, the scheme is open in the Hilbert scheme if no term below the top degree is missing.
    let is_full = |d: usize| h.at(d) * d == h.at(d - 1) * (h.at(1) + d - 1);
    let is_open = scheme == Scheme::Full || (1..h.top_degree()).all(is_full);
    let (dimension, mut shapes) = match h.at(1) {
        2 if scheme != Scheme::Full => (planar_dimension(o, scheme)?, Ladder::shapes(h, property)),
        spanned => {
            let (dimension, shapes) = match is_open {
                true => (spanned * length, configuration::anywhere(spanned, h, property)?),
                false => configuration::on_curves(h, property)?,
            };
            // Each further variable is a border term with a free tail.
            (dimension + (o.variable_count() - spanned) * scheme.tail_length(o, 1), shapes)
        }
    };
    shapes.order_by_key(|shape| shape.codimension);
    Some((dimension, shapes))
}
