//! The Betti table, the Jordan type and the Lefschetz properties of one graded ring P/DF(I).
//!
//! All are given by ranks, and a rank only drops under specialisation. So each is first found where that is cheap,
//! modulo a prime and for one linear form, and is computed exactly only if it could be higher.

mod element;
mod general_form;
mod non_lefschetz;
mod primes;

pub use element::LefschetzElement;
pub use non_lefschetz::NonLefschetz;
pub use primes::Primes;

use general_form::GeneralForm;

use super::quotient::Quotient;
use crate::algebra::{BaseField, Dependencies, Field, Scalar, Vector, tidy};
use crate::border::Prebasis;
use crate::invariant::{Algebra, Koszul, Value};
use crate::limits::{LimitReached, Limits};
use crate::property::{PowerMap, Property, RankCondition};
use crate::sorting::Sorted;

/// A map that lacks maximal rank for every linear form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RankDefect {
    /// Of all such maps, it has the lowest exponent, and then the lowest degree.
    pub map: PowerMap,
    /// Its rank for a general form.
    pub rank: usize,
    /// The rank that it would have if it were injective or surjective.
    pub maximal_rank: usize,
}

/// P/DF(I).
pub(crate) struct Graded<'a> {
    ring: Quotient,
    forms: Prebasis<Scalar>,
    limits: &'a Limits,
}

impl<'a> Graded<'a> {
    /// For a degree-filtered border basis.
    pub fn new(field: &BaseField, basis: &Prebasis<Scalar>, limits: &'a Limits) -> Self {
        let (o, forms) = (basis.order_ideal(), basis.degree_forms(field));
        let tails = (0..o.border().len()).map(|j| Vector::new(field, forms.tail(j).iter().cloned()));
        Self { ring: Quotient::new(field, o, tails.collect()), forms, limits }
    }

    fn of_ring(ring: Quotient, limits: &'a Limits) -> Self {
        Self { forms: ring.prebasis(), ring, limits }
    }

    /// The ranks in the Koszul complex.
    pub fn koszul(&self) -> Result<Koszul, LimitReached> {
        let image = self.ring.image().map(|image| Self::of_ring(image, self.limits).koszul()).transpose()?;
        let (field, limits) = (&self.ring.field, self.limits);
        let algebra = Algebra {
            ring: field,
            characteristic: field.characteristic(),
            basis: &self.forms,
            have: &|_| false,
            limits,
        };
        field.guarded(limits, || Koszul::new(&algebra, image.as_ref(), &mut |matrix| self.rank(matrix)))
    }

    pub fn jordan_type(&self) -> Result<Value, LimitReached> {
        self.ring.field.guarded(self.limits, || GeneralForm::new(self, usize::MAX)?.jordan_type())
    }

    /// Why a Lefschetz property fails, if it does.
    pub fn defect(&self, property: Property) -> Result<Option<RankDefect>, LimitReached> {
        let highest = highest_exponent(property);
        self.ring.field.guarded(self.limits, || GeneralForm::new(self, highest)?.defects().next().transpose())
    }

    /// All maps by which it fails.
    pub fn defects(&self, property: Property) -> Result<Vec<RankDefect>, LimitReached> {
        let highest = highest_exponent(property);
        self.ring.field.guarded(self.limits, || GeneralForm::new(self, highest)?.defects().collect())
    }

    /// The rank of a matrix of numbers. Short rows come first, which keeps the elimination sparse.
    fn rank(&self, matrix: RankCondition<Scalar>) -> Result<usize, LimitReached> {
        let (field, RankCondition { width, rows, rank: most, .. }) = (&self.ring.field, matrix);
        let vectors = Vec::from_iter(rows.into_iter().ordered_by_key(Vec::len).map(|row| {
            let mut row = row.into_iter().map(|entry| (entry.column, entry.value)).collect();
            tidy(field, &mut row);
            Vector::new(field, row)
        }));
        let found = Dependencies::find(field, width, self.limits, |dependencies| {
            let mut rank = 0;
            for vector in &vectors {
                rank += usize::from(rank < most && dependencies.push(vector)?);
            }
            if rank == most {
                dependencies.forgo_relations();
            }
            Ok(rank)
        });
        Ok(found?.0)
    }
}

/// Up to which the powers of a Lefschetz element have maximal rank.
fn highest_exponent(property: Property) -> usize {
    if property == Property::WeakLefschetz { 1 } else { usize::MAX }
}
