//! The search for small points of a border basis scheme on either side of a locus. Each kind of ideal that it builds
//! has a file of its own.
//!
//! Once its limits are reached it finds nothing more, so its caller checks them before it trusts a `None`.

use super::ascent::Ascent;
use super::{Draw, Finder, Found, Values, Witness};
use crate::algebra::{BaseField, Field, Scalar, SparseEchelon};
use crate::border::{Coordinate, OrderIdeal, Prebasis};
use crate::family::relations::relation_terms;
use crate::family::{Definition, Obstruction, Options, Scheme};
use crate::limits::Limits;
use crate::property::Property;

/// The number of seeds that one source hands on; it fits a 32-bit machine.
const SEEDS: usize = 1 << 30;
/// One search gets as many trials as make up this many terms of relations, since a trial forms each about once.
const WORK: usize = 30_000_000;
/// The trials for the largest order ideals, where a dense point nearly always serves, and for the smallest, where
/// more would only repeat the same points.
const FEWEST_TRIALS: usize = 8;
pub(super) const MOST_TRIALS: usize = 300;
/// The largest share of the chosen coefficients that are not zero. It leaves zeros to choose even over GF(2).
pub(super) const MOST_DENSITY: f64 = 0.75;
/// A field with fewer elements than this may lack a point by chance. It is extended to more than so many elements.
const SMALL_FIELD: u64 = 256;
const LARGE_FIELD: u64 = 1000;

pub(in crate::family) struct Search<'a> {
    pub(super) definition: &'a Definition,
    /// The field of the definition, or an extension.
    pub(super) field: BaseField,
    pub(super) order_ideal: &'a OrderIdeal,
    pub(super) ci_type: Option<&'a [usize]>,
    pub(super) draw: Draw,
    /// How many trials can be afforded.
    pub(super) trials: usize,
    pub(super) limits: &'a Limits,
}

/// If the field of a family is small, one of the same characteristic that is not.
pub(in crate::family) fn larger_field(definition: &Definition) -> Option<BaseField> {
    let p = definition.field.characteristic();
    (2..SMALL_FIELD).contains(&p.saturating_pow(definition.field.degree() as u32)).then_some(())?;
    BaseField::galois(p, 1 + LARGE_FIELD.ilog(p) as usize, &definition.unused_name()).ok()
}

impl Finder for Search<'_> {
    /// Over the field, or else over an extension. For the Gorenstein property it is no complete intersection, if such
    /// a point is found.
    fn holding(&mut self, property: Property) -> Found {
        let _stage = self.limits.stage("a search for witnesses");
        let search = |search: &mut Self| {
            if property.is_lefschetz() {
                search.lefschetz_holding(property)
            } else if property.is_graded() {
                Ok(search.graded_holding(property))
            } else {
                search.whole_holding(property)
            }
        };
        let found = match search(self)? {
            None => self.over_a_larger_field().as_mut().map_or(Ok(None), search)?,
            found => found,
        };
        self.limits.check()?;
        Ok(found)
    }

    fn failing(&mut self, property: Property, pieces: &mut [Obstruction]) -> Found {
        let (limits, ci_type) = (self.limits, self.ci_type.unwrap_or_default());
        let _stage = limits.stage("a search for witnesses");
        let simplest = self.simplest().map_or(Ok(None), |point| point.failing(property, limits))?;
        simplest.iter().for_each(|witness| witness.adorn(pieces, property, ci_type));
        let mut special = self.special();
        while pieces.iter().any(|piece| piece.witness.is_none())
            && let Some(point) = special.next()
        {
            point
                .failing(property, limits)?
                .iter()
                .for_each(|witness| witness.adorn(pieces, property, ci_type));
        }
        limits.check()?;
        Ok(simplest.or_else(|| pieces.iter().find_map(|piece| piece.witness.clone())))
    }
}

impl<'a> Search<'a> {
    pub fn new(definition: &'a Definition, ci_type: Option<&'a [usize]>, options: &'a Options) -> Self {
        let Definition { field, order_ideal, .. } = definition;
        let trials = (WORK / (1 + relation_terms(order_ideal, Scheme::Homogeneous))).max(FEWEST_TRIALS);
        let (draw, limits) = (Draw::new(options.seed), &options.limits);
        Self { definition, field: field.clone(), order_ideal, ci_type, draw, trials, limits }
    }

    /// The same search over an extension, if the field is a small prime field.
    fn over_a_larger_field(&mut self) -> Option<Self> {
        let field = larger_field(self.definition).filter(|_| self.field.degree() == 1)?;
        Some(Self { field, draw: self.offspring(), ..*self })
    }

    /// A source of its own, so that what is drawn next here does not depend on how much it is used.
    pub(super) fn offspring(&mut self) -> Draw {
        Draw::new(self.draw.below(SEEDS) as u64)
    }

    /// The checked point of an [`Ascent`].
    pub(super) fn ascend(
        &self,
        given: &Values,
        ci_type: Option<&[usize]>,
        choose: &mut dyn FnMut(Coordinate) -> Scalar,
    ) -> Option<Witness> {
        let echelon = SparseEchelon::new(&self.field, 0);
        let mut ascent = Ascent::new(echelon, self.order_ideal, Scheme::Homogeneous, self.limits);
        ascent.run(given, ci_type, choose).then(|| Witness::checked(&self.field, ascent.point))?
    }

    pub(super) fn origin(&self) -> Option<Witness> {
        Witness::checked(&self.field, Prebasis::new(&self.field, self.order_ideal, []))
    }

    /// A point with about `expected` of the free coordinates of each border term set to ±1.
    pub(super) fn random(&mut self, expected: f64) -> Option<Witness> {
        self.limits.check().ok()?;
        let mut draw = self.offspring();
        let (field, o) = (&self.field, self.order_ideal);
        let density =
            |c: Coordinate| (expected / o.level(o.degree_of(c.term)).len() as f64).min(MOST_DENSITY);
        self.ascend(&Values::new(), None, &mut |c| draw.sparse(field, 1, density(c)))
    }

    /// A homogeneous point with a strict property.
    pub(super) fn graded_holding(&mut self, property: Property) -> Option<Witness> {
        let wanted = |witness: &Witness| witness.holds(property) == Some(true);
        match property {
            Property::StrictCi => self.strict(),
            Property::StrictGorenstein => self.gorenstein_not_ci().or_else(|| self.strict()),
            _ => {
                let simple = self.origin().filter(wanted).or_else(|| self.strict());
                simple.or_else(|| self.level(wanted)).or_else(|| self.planar(None))
            }
        }
    }
}
