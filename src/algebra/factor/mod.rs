//! Greatest common divisors and complete factoring in one variable, over every base field.

mod finite;
mod functions;
mod hensel;
mod knapsack;
mod lattice;
mod number_field;
mod rational;

pub(crate) use finite::{ByDegree, Finite, factor as finite_factors, largest_open, narrow_sums};

use super::{BaseField, Field, Scalar, Univariate};
use crate::limits::ambient::or_unwind;
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

type Factors = Vec<(Univariate, usize)>;

impl Univariate {
    /// The monic greatest common divisor.
    pub fn gcd(&self, field: &BaseField, other: &Self) -> Self {
        or_unwind(|limits| self.gcd_within(field, other, limits))
    }

    /// [`Self::gcd`], within limits.
    pub(crate) fn gcd_within(
        &self,
        field: &BaseField,
        other: &Self,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        if let Some(prime) = field.as_prime_field() {
            let (a, b) = (self.map(&prime, Scalar::residue), other.map(&prime, Scalar::residue));
            Ok(a.euclid_within(&prime, &b, limits)?.map(field, |&c| Scalar::from_residue(c)))
        } else if *field == BaseField::QQ && self.degree() > 0 && other.degree() > 0 {
            rational::gcd(self, other, limits)
        } else if field.parameters().is_empty() {
            field.guarded(limits, || self.euclid_paying(field, other, |f| f.pay_pass(field, limits)))
        } else {
            field.guarded(limits, || functions::gcd(field, self, other, limits))
        }
    }

    /// The monic irreducible factors with their multiplicities, by ascending degree; none for a constant.
    ///
    /// The list is complete or, once a limit is reached, an error. Random choices affect only the running time.
    pub fn factor_within(&self, field: &BaseField, limits: &Limits) -> Result<Factors, LimitReached> {
        let _stage = limits.stage("factoring");
        let mut factors = match field.parameters() {
            [] => field.guarded(limits, || self.factor_by_parts(field, limits))?,
            _ => field.guarded(limits, || functions::factor(field, self, limits))?,
        };
        factors.order_by_key(|(f, _)| f.degree());
        for same_degree in
            factors.chunk_by_mut(|a, b| a.0.degree() == b.0.degree()).filter(|run| run.len() > 1)
        {
            same_degree.order_by_cached_key(|(f, _)| f.show(field, "t"));
        }
        Ok(factors)
    }

    fn factor_by_parts(&self, field: &BaseField, limits: &Limits) -> Result<Factors, LimitReached> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.monic(field).squarefree_parts(field, limits)? {
            let irreducible = match (field.as_prime_field(), field.characteristic(), field.degree()) {
                _ if part.degree() == 1 => vec![part],
                (Some(prime), ..) => {
                    let factors = finite::factor(&prime, &part.map(&prime, Scalar::residue), limits)?;
                    factors.iter().map(|f| f.map(field, |&c| Scalar::from_residue(c))).collect()
                }
                (_, 0, 1) => rational::factor(&part, limits)?,
                (_, 0, _) => number_field::factor(field, &part, limits)?,
                _ => finite::factor(field, &part, limits)?,
            };
            factors.extend(irreducible.into_iter().map(|f| (f, multiplicity)));
        }
        Ok(factors)
    }

    /// The product of the different irreducible factors of a monic polynomial over a perfect field.
    pub(crate) fn radical(&self, field: &BaseField, limits: &Limits) -> Result<Self, LimitReached> {
        let parts = self.squarefree_parts(field, limits)?;
        Ok(parts.iter().fold(Self::one(field), |product, (part, _)| product.mul(field, part)))
    }

    /// For each multiplicity in a monic polynomial, the product of the factors that have it.
    fn squarefree_parts(&self, field: &BaseField, limits: &Limits) -> Result<Factors, LimitReached> {
        let mut parts = Vec::new();
        if self.degree() == 0 {
            return Ok(parts);
        }
        let mut repeated = self.gcd_within(field, &self.derivative(field), limits)?;
        let (mut distinct, mut multiplicity) = (self.divide_within(field, &repeated, limits)?.0, 1);
        while distinct.degree() > 0 {
            let (quotient, rest) = repeated.divide_within(field, &distinct, limits)?;
            if rest.is_zero() {
                repeated = quotient;
            } else {
                let further = distinct.gcd_within(field, &rest, limits)?;
                parts.push((distinct.divide_within(field, &further, limits)?.0, multiplicity));
                (repeated, distinct) = (repeated.divide_within(field, &further, limits)?.0, further);
            }
            multiplicity += 1;
        }
        if repeated.degree() > 0 {
            // What is left is a p-th power.
            let p = field.characteristic();
            let root = |c: &Scalar| field.frobenius_root(c);
            let root =
                Self::new(field, repeated.coefficients().iter().step_by(p as usize).map(root).collect());
            parts.extend(root.squarefree_parts(field, limits)?.into_iter().map(|(f, e)| (f, e * p as usize)));
        }
        Ok(parts)
    }
}
