//! The primes modulo which a graded ring over QQ loses a Lefschetz property.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Graded;
use super::non_lefschetz::columns;
use crate::algebra::{BaseField, Polynomial, PrimeField, Scalar};
use crate::limits::{LimitReached, Limits};
use crate::property::{PowerMap, Property};
use crate::variety::{Draw, Space, maximal_minors};

/// The non-zero minors whose gcd is taken. Two share a large prime only by a rare chance, and a small one is soon tested.
const MINORS: usize = 4;
/// Factors up to this are found by trial division, and one more if it is a prime below 2^63.
const TRIAL_DIVISORS: u64 = 1 << 17;

/// Where the verdict on a ring over QQ may not be that on its border basis modulo a prime. At all other primes it is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Primes {
    /// The primes modulo which the property fails, though it holds over QQ.
    pub failing: Vec<u64>,
    /// Those that divide a denominator of the border basis of DF(I), so that it has no reduction.
    pub denominators: Vec<u64>,
    /// A number that was not factored. Nothing is said of its prime factors.
    pub unfactored: Option<BigInt>,
}

impl Graded<'_> {
    /// Ranks only drop modulo a prime, so a property that fails over QQ fails there too. One that `holds` can fail only
    /// at the primes that divide all maximal minors of some map, and each of those is tested.
    pub fn primes(&self, property: Property, holds: bool) -> Result<Primes, LimitReached> {
        let (mut denominator, limits) = (BigInt::one(), self.limits);
        for value in self.forms.coefficients().filter_map(|(_, c)| c.to_rational()) {
            limits.spend(1 + denominator.bits() / 8)?;
            denominator = denominator.lcm(value.denom());
        }
        let mut common = BigInt::one();
        for map in self.deciding_maps(property, None).into_iter().filter(|_| holds) {
            common = common.lcm(&self.common_divisor(map)?);
        }
        let ((denominators, rest), (suspects, other_rest)) =
            (factors(denominator, limits)?, factors(common, limits)?);
        let mut failing = Vec::new();
        for p in suspects {
            let Some(image) = self.ring.modulo(PrimeField::of_known_prime(p)) else { continue };
            failing.extend(Graded::of_ring(image, limits).defect(property)?.map(|_| p));
        }
        Ok(Primes {
            failing,
            denominators,
            unfactored: Some(rest.lcm(&other_rest)).filter(|rest| !rest.is_one()),
        })
    }

    /// The gcd of the numerators of some integer combinations of maximal minors, at integer forms.
    fn common_divisor(&self, map: PowerMap) -> Result<BigInt, LimitReached> {
        let (field, matrix) = (&BaseField::QQ, self.matrix_in_all_coefficients(map)?);
        let (space, mut draw) = (Space { field, count: 0, limits: self.limits }, Draw::new(0));
        let (mut common, mut found) = (BigInt::zero(), 0);
        for size in 2.. {
            let form = Vec::from_iter((0..matrix.auxiliary).map(|_| draw.small(field, size)));
            self.limits.spend_terms(matrix.rows.iter().map(Vec::len).sum())?;
            let mut lines = columns(space, &matrix, |t, c| {
                Polynomial::constant(
                    0,
                    Polynomial::from_terms(field, [(t.clone(), c.clone())]).evaluate(field, &form),
                )
            });
            // By the Cauchy-Binet formula, the determinant then combines all maximal minors.
            for other in lines.split_off(matrix.rank) {
                for line in &mut lines {
                    let factor = draw.sparse(field, size, 0.5);
                    line.iter_mut()
                        .zip(&other)
                        .for_each(|(f, g)| *f = f.add(field, &g.scale(field, &factor)));
                }
            }
            for minor in maximal_minors(space, lines)?
                .iter()
                .filter_map(|f| f.as_constant().and_then(Scalar::to_rational))
            {
                (common, found) = (common.gcd(minor.numer()), found + 1);
            }
            if common.is_one() || found == MINORS {
                break;
            }
        }
        Ok(common)
    }
}

/// The prime factors of a positive number that were found, ascending, and what is left of it.
fn factors(mut number: BigInt, limits: &Limits) -> Result<(Vec<u64>, BigInt), LimitReached> {
    let (mut primes, mut divisor) = (Vec::new(), 2);
    while divisor < TRIAL_DIVISORS && number >= BigInt::from(divisor * divisor) {
        limits.spend(20 + number.bits() / 16)?;
        if (&number % divisor).is_zero() {
            primes.push(divisor);
            while (&number % divisor).is_zero() {
                number /= divisor;
            }
        }
        divisor += 1 + divisor % 2;
    }
    let last = number.to_u64().filter(|&last| PrimeField::new(last).is_ok());
    primes.extend(last);
    Ok((primes, if last.is_some() { BigInt::one() } else { number }))
}
