//! Exact division, which gives up at the first term that cannot belong to a quotient.

use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::packing::{Degrees, Packing, Unpacked, Words};
use super::product::{WORD_STEPS, integer_steps, scalar_steps};
use crate::algebra::integers::{Integers, content, most_bits};
use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term};
use crate::limits::{LimitReached, Limits};

impl Polynomial {
    /// `self / divisor`, if the divisor is not zero and leaves no remainder.
    pub(crate) fn exact_quotient(
        &self,
        field: &BaseField,
        divisor: &Self,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let (f, g) = (self.terms(), divisor.terms());
        if f.is_empty() || g.is_empty() {
            return Ok((!g.is_empty()).then(Self::zero));
        }
        if !g[0].0.divides(&f[0].0) || !g[g.len() - 1].0.divides(&f[f.len() - 1].0) {
            return Ok(None);
        }
        limits.spend_terms(f.len())?;
        if let [(s, c)] = g {
            let inverse = field.inverse(c).expect("no coefficient is zero");
            let terms = f.iter().map(|(t, c)| Some((t.over(s)?, field.mul(c, &inverse))));
            return Ok(terms.collect::<Option<_>>().map(Self::from_descending));
        }
        let degrees = self.degrees();
        let bounds = degrees.iter().zip(divisor.degrees()).map(|(a, b)| a.checked_sub(b));
        let Some(bounds) = bounds.collect() else { return Ok(None) };
        match Words::new(&degrees) {
            Some(packing) => Division { packing, dividend: self, divisor, bounds, limits }.over(field),
            None => Division { packing: Unpacked, dividend: self, divisor, bounds, limits }.over(field),
        }
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub(crate) fn over(
        &self,
        field: &BaseField,
        divisor: &Self,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        Ok(self.exact_quotient(field, divisor, limits)?.expect("the division is exact"))
    }
}

struct Division<'a, P> {
    packing: P,
    dividend: &'a Polynomial,
    divisor: &'a Polynomial,
    /// The degrees of the quotient, if there is one.
    bounds: Degrees,
    limits: &'a Limits,
}

impl<P: Packing> Division<'_, P> {
    fn over(&self, field: &BaseField) -> Result<Option<Polynomial>, LimitReached> {
        let (f, g) = (self.dividend, self.divisor);
        if *field != BaseField::QQ {
            let [a, b] = [f, g].map(|f| f.terms().iter().map(|(_, c)| c.clone()).collect::<Vec<_>>());
            let inverse = field.inverse(&b[0]).expect("no coefficient is zero");
            let steps = scalar_steps(field, f.height(), g.height());
            let quotient = self.divide(field, a, &b, steps, |c| Some(field.mul(c, &inverse)))?;
            return Ok(quotient.map(Polynomial::from_descending));
        }
        // By Gauss's lemma the quotient by a primitive polynomial has integer coefficients.
        let ((a, d), (mut b, e)) = (f.numerators(), g.numerators());
        let common = content(&b);
        b.iter_mut().for_each(|c| *c /= &common);
        let scale = Scalar::quotient(&e, &(d * common));
        let [x, y] = [most_bits(&a), most_bits(&b)];
        let quotient = if let (..64, Some(leading)) = (x.max(y), b[0].to_i64()) {
            // Scalars are words while they fit, and grow if they must.
            let [a, b] = [a, b].map(|f| f.into_iter().map(Scalar::from_integer).collect::<Vec<_>>());
            self.divide(field, a, &b, 2 * WORD_STEPS, |c| match c.to_i64() {
                Some(c) if c != i64::MIN => (c % leading == 0).then(|| field.integer(c / leading)),
                _ => field.div(c, &b[0]).filter(|q| q.to_rational().is_some_and(|q| q.is_integer())),
            })?
        } else {
            let exact = |c: &BigInt| Some(c.div_rem(&b[0])).filter(|(_, r)| r.is_zero()).map(|(q, _)| q);
            let quotient = self.divide(&Integers, a, &b, integer_steps(x, y), exact)?;
            quotient.map(|terms| terms.into_iter().map(|(t, c)| (t, Scalar::from_integer(c))).collect())
        };
        Ok(quotient
            .map(Polynomial::from_descending)
            .map(|q| if scale.is_one() { q } else { q.scale(field, &scale) }))
    }

    /// The terms of the quotient for the coefficients `a` and `b`; `over_leading` divides by `b[0]`.
    #[expect(clippy::type_complexity, reason = "the terms of a polynomial, if any")]
    fn divide<R: Ring>(
        &self,
        ring: &R,
        a: Vec<R::Element>,
        b: &[R::Element],
        steps: u64,
        over_leading: impl Fn(&R::Element) -> Option<R::Element>,
    ) -> Result<Option<Vec<(Term, R::Element)>>, LimitReached> {
        let (keys, leading) = (self.packing.keys(self.divisor), &self.divisor.terms()[0].0);
        let term_bytes = size_of::<(Term, Scalar)>() + self.dividend.height() as usize / 8;
        let mut waiting = BinaryHeap::from(self.packing.keys(self.dividend));
        let mut rest: FxHashMap<_, _> = self.packing.keys(self.dividend).into_iter().zip(a).collect();
        let mut quotient = Vec::new();
        while let Some(key) = waiting.pop() {
            let Some(c) = rest.remove(&key).filter(|c| !ring.is_zero(c)) else { continue };
            let within =
                |t: &Term| t.exponents().iter().zip(&self.bounds).all(|(&e, &d)| usize::from(e) <= d);
            let Some(t) = self.packing.unpack(&key).over(leading).filter(within) else { return Ok(None) };
            let Some(c) = over_leading(&c) else { return Ok(None) };
            self.limits.spend(steps * b.len() as u64)?;
            self.limits.reserve((rest.len() + quotient.len()) * term_bytes)?;
            let (shift, factor) = (self.packing.pack(&t), ring.neg(&c));
            for (s, b) in keys.iter().zip(b).skip(1) {
                let sum = rest.entry(P::times(&shift, s)).or_insert_with_key(|key| {
                    waiting.push(key.clone());
                    ring.zero()
                });
                ring.add_product(sum, &factor, b);
            }
            quotient.push((t, c));
        }
        Ok(Some(quotient))
    }
}
