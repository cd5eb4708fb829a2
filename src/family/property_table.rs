//! All properties of one family of border bases, with points that tell them apart.

use std::cmp::Reverse;

use itertools::Itertools;

use super::points::Search;
use super::{Definition, Effort, Family, FamilyError, Options, PropertyLocus, Scheme, Witness};
use crate::limits::LimitReached;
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
    /// The properties whose loci a limit has left out.
    pub undecided: Vec<Property>,
    /// The limit that has left out loci or points. The components of a locus have their own.
    pub limit: Option<LimitReached>,
}

impl PropertyTable {
    /// Computes each locus as [`PropertyLocus::of`] does, and checks every property at the points.
    ///
    /// All loci come before any components, and those before the points. A limit is an error only if it leaves no
    /// locus, or is a cancel.
    pub fn new(definition: &Definition, options: &Options) -> Result<Self, FamilyError> {
        let mut table = Self { loci: Vec::new(), points: Vec::new(), undecided: Vec::new(), limit: None };
        let bare = Options { components: Effort::None, ..options.clone() };
        for &property in
            Property::ALL.iter().filter(|property| options.scheme != Scheme::Full || property.is_local())
        {
            match PropertyLocus::of(definition, property, &bare) {
                Ok(locus) => table.loci.push(locus),
                Err(FamilyError::Limit(reached)) if reached != LimitReached::Cancelled => {
                    table.undecided.push(property);
                    table.limit.get_or_insert(reached);
                }
                Err(error) => return Err(error),
            }
        }
        table.loci.iter_mut().try_for_each(|locus| locus.add_components(options))?;
        match table.limit.take() {
            Some(reached) if table.loci.is_empty() => return Err(reached.into()),
            Some(reached) => table.limit = Some(reached),
            None => match table.add_points(definition, options) {
                Err(FamilyError::Limit(reached)) if reached != LimitReached::Cancelled => {
                    table.limit = Some(reached)
                }
                outcome => outcome?,
            },
        }
        table.keep_telling_points();
        Ok(table)
    }

    /// Each is checked, so a limit can only leave some out.
    fn add_points(&mut self, definition: &Definition, options: &Options) -> Result<(), FamilyError> {
        let (loci, limits) = (&self.loci, &options.limits);
        let whole: &Family =
            &loci.iter().rfind(|locus| locus.property.is_local()).expect("a local property").family;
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
            Ok(Witness::examined(field, basis, limits)?.map(|witness| Witness { values, ..witness }))
        };
        for witness in witnesses.unique_by(|witness| (witness.field.to_string(), &witness.values)) {
            self.points.extend(examined(witness)?);
        }
        if whole.moduli().is_some() {
            Search::new(definition, None, options).add_assorted(whole.scheme, &mut self.points)?;
        }
        Ok(limits.check()?)
    }

    fn keep_telling_points(&mut self) {
        let Self { loci, points, .. } = self;
        let verdicts = |point: &Witness| {
            loci.iter().map(|locus| point.holds(locus.property) == Some(true)).collect_vec()
        };
        points.order_by_cached_key(|point| {
            let count = verdicts(point).into_iter().filter(|&holds| holds).count();
            (Reverse((count, verdicts(point))), point.field.degree(), point.values.len(), point.height())
        });
        points.dedup_by_key(|point| verdicts(point));
    }
}
