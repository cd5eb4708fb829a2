//! All properties of one family of border bases, with points that tell them apart.

use std::cmp::Reverse;

use itertools::Itertools;

use super::points::Search;
use super::{Definition, Family, FamilyError, Options, PropertyLocus, Scheme, Witness};
use crate::property::Property;
use crate::sorting::Sort;

/// The locus of each property in one family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PropertyTable {
    /// The loci in the order of [`Property::ALL`]; in the full scheme, those of the local properties.
    pub loci: Vec<PropertyLocus>,
    /// For each combination of those properties that a search has met, the simplest point with it. Those with the most
    /// properties come first.
    pub points: Vec<Witness>,
}

impl PropertyTable {
    /// Computes each locus as [`PropertyLocus::of`] does, and checks every property at the points.
    pub fn new(definition: &Definition, options: &Options) -> Result<Self, FamilyError> {
        let (is_full, limits) = (options.scheme == Scheme::Full, &options.limits);
        let properties =
            Property::ALL.iter().copied().filter(|property| !is_full || property.is_local()).collect_vec();
        let loci: Vec<_> = properties
            .iter()
            .map(|&property| PropertyLocus::of(definition, property, options))
            .try_collect()?;
        let whole: &Family = &loci.last().expect("a local property").family;
        let analyses = loci.iter().filter_map(|locus| locus.analysis.as_ref());
        let witnesses = analyses.flat_map(|analysis| {
            let pieces = analysis.obstructions.iter().map(|piece| &piece.witness);
            [&analysis.holds_at, &analysis.fails_at].into_iter().chain(pieces).flatten()
        });
        let examined = |Witness { field, values, basis, .. }: &Witness| {
            if whole.moduli().is_some() {
                return Witness::examined(field, basis.clone(), limits);
            }
            let (values, basis) =
                whole.member(field, &values.iter().map(|(_, value)| value.clone()).collect_vec());
            Some(Witness { values, ..Witness::examined(field, basis, limits)? })
        };
        let mut points = witnesses
            .unique_by(|witness| (witness.field.to_string(), &witness.values))
            .filter_map(examined)
            .collect_vec();
        if whole.moduli().is_some() {
            points.extend(Search::new(definition, None, options).assorted(whole.scheme));
        }
        limits.check()?;
        let verdicts = |point: &Witness| {
            properties.iter().map(|&property| point.holds(property) == Some(true)).collect_vec()
        };
        points.order_by_cached_key(|point| {
            let count = verdicts(point).into_iter().filter(|&holds| holds).count();
            (Reverse((count, verdicts(point))), point.field.degree(), point.values.len(), point.height())
        });
        points.dedup_by_key(|point| verdicts(point));
        Ok(Self { loci, points })
    }
}
