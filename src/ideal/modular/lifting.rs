//! The components of a reduced scheme over QQ, from its shapes modulo primes.
//!
//! The eliminant is guessed from its images and factored. The coordinates are then guessed for each factor, and
//! confirmed by substitution. Distinct maximal ideals that contain I, and whose degrees add up to its length, are all
//! its components.

use num_bigint::BigInt;

use super::shape::Shape;
use super::substitution::Solution;
use crate::algebra::{
    BaseField, ByDegree, Integers, Moduli, Modulus, Polynomial, PrimeField, Ring, Scalar, Univariate,
    finite_factors, largest_open,
};
use crate::ideal::decomposition::{Primary, TRIANGULAR_DEGREE};
use crate::limits::{LimitReached, Limits};
use crate::parallel;

/// The primes that may fail to give a shape before the ring is taken to have none. One may divide the discriminant.
const FIRST_TRIES: usize = 2;
/// The images from which a short eliminant is guessed. If there is a guess, small primes factor it faster than these.
const FIRST_IMAGES: usize = 3;
/// The images whose degrees may show that there is no factor. Most eliminants have a root modulo 63% of all primes, so
/// that twelve leave one in 250 in doubt.
const PATTERNS: usize = 12;

type Source<'a> = dyn Fn(PrimeField) -> Result<Option<Shape>, LimitReached> + Sync + 'a;

/// The shapes of one ring modulo the primes so far. Each is the reduction of its shape over QQ.
pub(in crate::ideal) struct Images<'a> {
    source: &'a Source<'a>,
    primes: Box<dyn Iterator<Item = PrimeField> + Sync>,
    shapes: Vec<Shape>,
    limits: &'a Limits,
}

impl<'a> Images<'a> {
    /// `None` if there seems to be no shape.
    pub fn new(
        source: &'a Source<'a>,
        first: Option<Shape>,
        limits: &'a Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let known = first.as_ref().map(|shape| shape.field);
        let primes = Box::new(PrimeField::small().filter(move |prime| Some(*prime) != known));
        let mut images = Self { source, primes, shapes: Vec::from_iter(first), limits };
        if images.shapes.is_empty() {
            images.try_primes(FIRST_TRIES)?;
        }
        Ok((!images.shapes.is_empty()).then_some(images))
    }

    fn try_primes(&mut self, count: usize) -> Result<(), LimitReached> {
        let batch: Vec<_> = self.primes.by_ref().take(count).collect();
        let shapes = parallel::try_map(&batch, |&prime| (self.source)(prime))?;
        self.shapes.extend(shapes.into_iter().flatten());
        let first =
            self.shapes.first().map_or(0, |shape| shape.eliminant.degree() * (shape.numerators.len() + 1));
        self.limits.reserve(self.shapes.len() * first * size_of::<u64>())
    }

    /// A guess at the eliminant.
    fn eliminant(&self) -> Option<Univariate> {
        // The highest coefficients have the smallest numerators.
        let image =
            |shape: &Shape| (shape.field, shape.eliminant.coefficients().iter().rev().copied().collect());
        let (numerators, denominator) = fractions(self.shapes.iter().map(image))?;
        Some(Univariate::new(
            &BaseField::QQ,
            numerators.iter().rev().map(|n| Scalar::quotient(n, &denominator)).collect(),
        ))
    }

    /// Whether the degrees of the factors modulo a few primes leave no room for a factor over QQ.
    pub fn show_irreducible(&mut self) -> Result<bool, LimitReached> {
        self.try_primes(FIRST_IMAGES - 1)?;
        if self.shapes[0].numerators.is_empty() || self.eliminant().is_some() {
            return Ok(false);
        }
        let mut possible = vec![true; self.shapes[0].eliminant.degree() + 1];
        for at in 0..PATTERNS {
            while at == self.shapes.len() {
                self.try_primes(1)?;
            }
            let Shape { field, eliminant, .. } = &self.shapes[at];
            if !ByDegree::narrow_by(field, eliminant, &mut possible, self.limits)? {
                return Ok(true);
            } else if at >= PATTERNS / 2 && 4 * largest_open(&possible) > possible.len() {
                // By now a large degree that is left mostly belongs to a factor.
                break;
            }
        }
        Ok(false)
    }

    /// The components of the ideal with these generators, whose length is the degree of the eliminant.
    pub fn components(&mut self, generators: &[Polynomial]) -> Result<Vec<Primary<'static>>, LimitReached> {
        let (mut guess, mut open, mut found) = (None, Vec::new(), Vec::new());
        loop {
            let eliminant = self.eliminant();
            if eliminant != guess {
                let factors = eliminant
                    .iter()
                    .map(|q| q.factor_within(&BaseField::QQ, self.limits))
                    .next()
                    .transpose()?;
                (guess, open, found) = (eliminant, factors.unwrap_or_default(), Vec::new());
            }
            let attempts = parallel::try_map(&open, |(q, _)| match self.solution(q) {
                Some(solution) if solution.satisfies(generators, self.limits)? => {
                    Ok(Some(rational_component(q, &solution)))
                }
                _ => Ok::<_, LimitReached>(None),
            })?;
            open = open
                .into_iter()
                .zip(&attempts)
                .filter_map(|(factor, done)| done.is_none().then_some(factor))
                .collect();
            found.extend(attempts.into_iter().flatten());
            if found.iter().map(|primary: &Primary| primary.residue_degree).sum::<usize>()
                == self.shapes[0].eliminant.degree()
            {
                return Ok(found);
            }
            // On average this takes a twelfth more primes than are needed.
            self.try_primes(2 + self.shapes.len() / 6)?;
        }
    }

    /// A guess at the coordinates at the roots of a monic factor of the eliminant.
    fn solution(&self, factor: &Univariate) -> Option<Solution> {
        let degree = factor.degree();
        let (integral, _) = Scalar::over_common_denominator(factor.coefficients().iter());
        let eliminant = Univariate::new(&Integers, integral);
        // With q = f g, the derivative of q is f' g modulo f. The scale of the integral f leaves few denominators.
        let image = |shape: &Shape| {
            let (field, f) = (&shape.field, eliminant.map(&shape.field, |c| shape.field.residue(c)));
            let (scale, f) = (*f.coefficients().get(degree)?, f.monic(field));
            let modulus = Modulus::new(field, &f);
            let inverse = shape.eliminant.divide(field, &f).0.inverse_modulo(field, &f).scale(field, &scale);
            let numerators = shape.numerators.iter().map(|r| modulus.mul(&modulus.reduce(r), &inverse));

            Some((*field, numerators.flat_map(|r| descending(r, degree)).collect()))
        };
        let (numerators, denominator) = fractions(self.shapes.iter().filter_map(image))?;
        let ascending = |run: &[BigInt]| Univariate::new(&Integers, run.iter().rev().cloned().collect());
        let denominator = eliminant.derivative(&Integers).map(&Integers, |c| Integers.mul(c, &denominator));
        Some(Solution {
            eliminant,
            numerators: numerators.chunks(degree).map(ascending).collect(),
            denominator,
        })
    }
}

/// So many coefficients, down to the constant.
pub(super) fn descending(f: Univariate<u64>, count: usize) -> impl Iterator<Item = u64> {
    (0..count).rev().map(move |e| f.coefficients().get(e).copied().unwrap_or(0))
}

/// A guess at the fractions with these residues: their numerators and common denominator.
pub(super) fn fractions(
    images: impl Iterator<Item = (PrimeField, Vec<u64>)>,
) -> Option<(Vec<BigInt>, BigInt)> {
    let (primes, residues): (Vec<_>, Vec<_>) = images.unzip();
    let count = residues.first()?.len();
    Moduli::new(&primes).fractions(count, |prime, i| residues[prime][i])
}

/// The component with the Lex basis x_l - value_l(x_n), ..., q(x_n).
fn triangular(
    field: &BaseField,
    q: &Univariate,
    values: impl ExactSizeIterator<Item = Univariate>,
) -> Primary<'static> {
    let n = values.len() + 1;
    let last = |f: &Univariate| Polynomial::in_variable(field, f, n - 1, n);
    let linear = values.enumerate().map(|(l, value)| Polynomial::variable(n, l).sub(field, &last(&value)));
    Primary::reduced_in_lex(linear.chain([last(q)]).collect(), q.degree())
}

fn rational_component(q: &Univariate, solution: &Solution) -> Primary<'static> {
    let (field, n, derivative) =
        (&BaseField::QQ, solution.numerators.len() + 1, q.derivative(&BaseField::QQ));
    let scale = &solution.denominator.coefficients()[q.degree() - 1] / q.degree();
    let numerators = solution.numerators.iter().map(|r| r.map(field, |c| Scalar::quotient(c, &scale)));
    if q.degree() <= TRIANGULAR_DEGREE {
        let inverse = derivative.inverse_modulo(field, q);
        return triangular(field, q, numerators.map(|r| r.mul_modulo(field, &inverse, q)));
    }
    let last = |f: &Univariate| Polynomial::in_variable(field, f, n - 1, n);
    let linear = numerators
        .enumerate()
        .map(|(l, r)| last(&derivative).mul(field, &Polynomial::variable(n, l)).sub(field, &last(&r)));
    Primary::reduced(std::iter::once(last(q)).chain(linear).collect(), q.degree())
}

/// The components over the prime field itself.
pub(in crate::ideal) fn prime_components(
    shape: &Shape,
    limits: &Limits,
) -> Result<Vec<Primary<'static>>, LimitReached> {
    let (prime, q, field) = (&shape.field, &shape.eliminant, BaseField::of_prime(shape.field));
    let (modulus, inverse) = (Modulus::new(prime, q), q.derivative(prime).inverse_modulo(prime, q));
    let values: Vec<_> = shape.numerators.iter().map(|r| modulus.mul(r, &inverse)).collect();
    let scalars = |f: &Univariate<u64>| f.map(&field, |&c| Scalar::from_residue(c));
    let component = |f: &Univariate<u64>| {
        limits.check()?;
        Ok(triangular(&field, &scalars(f), values.iter().map(|value| scalars(&value.divide(prime, f).1))))
    };
    finite_factors(prime, q, limits)?.iter().map(component).collect()
}
