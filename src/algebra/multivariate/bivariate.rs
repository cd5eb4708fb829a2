//! Dense polynomials in x and y, and Hensel's lifting of a divisor from y = 0 to a power series in y.

use crate::algebra::{Field, Polynomial, Ring, Univariate, horner};
use crate::limits::{LimitReached, Limits};

/// The coefficients of 1, y, y^2, ..., each with the ascending coefficients of a polynomial in x; all equally long.
pub(super) struct Bivariate<E>(pub Vec<Vec<E>>);

impl<E: Clone + PartialEq> Bivariate<E> {
    /// Zero, with room for these degrees.
    pub fn zero<R: Ring<Element = E>>(ring: &R, in_x: usize, in_y: usize) -> Self {
        Self(vec![vec![ring.zero(); in_x + 1]; in_y + 1])
    }

    /// `f` with x for x_k, and `point[l] + direction[l] * y` for each other x_l.
    pub fn on_line<R: Ring<Element = E>>(
        ring: &R,
        f: &Polynomial<E>,
        k: usize,
        point: &[E],
        direction: &[E],
    ) -> Self {
        let powers = f.degrees().into_iter().enumerate().map(|(l, degree)| {
            let line = Univariate::new(ring, vec![point[l].clone(), direction[l].clone()]);
            let powers =
                std::iter::successors(Some(Univariate::one(ring)), |power| Some(power.mul(ring, &line)));
            powers.take(degree + 1).collect::<Vec<_>>()
        });
        let powers: Vec<_> = powers.collect();
        let in_y = f.terms().iter().map(|(t, _)| t.degree() - usize::from(t.exponents()[k])).max();
        let mut image = Self::zero(ring, f.degree_in(k), in_y.unwrap_or(0));
        for (t, c) in f.terms() {
            let factors = t.support().filter(|&l| l != k).map(|l| &powers[l][usize::from(t.exponents()[l])]);
            let product = factors.fold(Univariate::one(ring), |product, power| product.mul(ring, power));
            for (row, a) in image.0.iter_mut().zip(product.coefficients()) {
                ring.add_product(&mut row[usize::from(t.exponents()[k])], a, c);
            }
        }
        image
    }

    /// Puts y + a for y, and keeps the terms below y^precision.
    pub fn shift<R: Ring<Element = E>>(&mut self, ring: &R, a: &E, precision: usize) {
        for finished in 0..precision.min(self.0.len()) {
            for j in (finished + 1..self.0.len()).rev() {
                let (lower, upper) = self.0.split_at_mut(j);
                ring.add_multiple(&mut lower[j - 1], a, &upper[0]);
            }
        }
        self.0.truncate(precision);
    }

    /// The polynomial in y at this value of x.
    pub fn at<R: Ring<Element = E>>(&self, ring: &R, x: &E) -> Univariate<E> {
        Univariate::new(ring, self.0.iter().map(|row| horner(ring, row, x)).collect())
    }

    /// The coefficient of the highest power of x for which there is room.
    pub fn leading<R: Ring<Element = E>>(&self, ring: &R) -> Univariate<E> {
        Univariate::new(ring, self.0.iter().filter_map(|row| row.last().cloned()).collect())
    }

    /// Modulo y^precision, the divisor whose leading coefficient in x is `leading`, and which is a multiple of the
    /// monic `start` at y = 0. `None` unless `start` divides there, coprime to its cofactor, and `leading` is a unit.
    pub fn divisor<F: Field<Element = E>>(
        &self,
        field: &F,
        start: &Univariate<E>,
        leading: &Univariate<E>,
        precision: usize,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let (leading, degree) = (leading.coefficients(), start.degree());
        let Some(unit) = leading.first().and_then(|c| field.inverse(c)) else { return Ok(None) };
        let (cofactor, rest) = Univariate::new(field, self.0[0].clone()).divide(field, start);
        let inverse = cofactor.inverse_modulo(field, start);
        if !rest.is_zero() || inverse.mul_modulo(field, &cofactor, start) != Univariate::one(field) {
            return Ok(None);
        }
        // The divisor is the sum of u[j] y^j, and its cofactor that of -v[j] y^j.
        let minus_unit = field.neg(&unit);
        let mut u = vec![start.scale(field, &leading[0])];
        let mut v = vec![cofactor.scale(field, &minus_unit)];
        for j in 1..precision {
            limits.check()?;
            let mut error = self.0.get(j).cloned().unwrap_or_else(|| vec![field.zero(); self.0[0].len()]);
            let top = start.scale(field, leading.get(j).unwrap_or(&field.zero()));
            (1..j).for_each(|i| u[i].add_product_to(field, &v[j - i], &mut error));
            top.add_product_to(field, &v[0], &mut error);
            let residue = Univariate::new(field, error.clone()).divide(field, start).1;
            let lower = residue.mul_modulo(field, &inverse, start).scale(field, &leading[0]);
            lower.add_product_to(field, &v[0], &mut error);
            v.push(Univariate::new(field, error).divide(field, start).0.scale(field, &minus_unit));
            u.push(top.add(field, &lower));
        }
        let padded = |f: &Univariate<E>| {
            f.coefficients().iter().cloned().chain(std::iter::repeat(field.zero())).take(degree + 1).collect()
        };
        Ok(Some(Self(u.iter().map(padded).collect())))
    }
}
