//! Greatest common divisors and factoring over QQ, by way of primes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::finite::{ByDegree, largest_open};
use super::hensel::{self, Integral, Modulo};
use super::knapsack::Knapsack;
use crate::algebra::integers::{self, Integers, Remainders, most_bits};
use crate::algebra::multivariate::integer_steps;
use crate::algebra::{BaseField, Convolution, Field, PrimeField, Scalar, Univariate};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

/// Small primes have the fastest products. Each next one is an eighth larger, for polynomials with many close roots.
const FIRST_PRIME: u64 = 100;
/// The primes among which that with the fewest factors is chosen.
const PRIMES: usize = 3;
/// Once a factor could have only one part in so many of the degree, a prime costs little, and up to so many are tried.
const CHEAP: usize = 16;
const MOST_PRIMES: usize = 8;
/// The bits of precision beyond those of the coefficients at the first attempt, which the knapsack can use.
const SPARE_BITS: u64 = 64;
/// The bits of this power of a prime give its logarithm to one part in a hundred.
const SAMPLE_POWER: u32 = 16;

fn primitive(coefficients: Vec<BigInt>) -> Integral {
    Univariate::new(&Integers, integers::primitive(coefficients))
}

fn integral(f: &Univariate) -> Integral {
    primitive(Scalar::over_common_denominator(f.coefficients().iter()).0)
}

fn monic(f: &Integral) -> Univariate {
    f.map(&BaseField::QQ, |c| Scalar::quotient(c, &f.coefficients()[f.degree()]))
}

/// The monic image, unless p divides the leading coefficient.
fn image(field: &PrimeField, f: &Integral) -> Option<Univariate<u64>> {
    Some(f.map(field, |c| field.residue(c)).monic(field)).filter(|image| image.degree() == f.degree())
}

/// Mignotte's bound: no coefficient of a factor of `f`, scaled to the leading coefficient of `f`, has more bits.
fn factor_bits(f: &Integral) -> u64 {
    let degree = f.degree() as u64;
    most_bits(f.coefficients()) + degree + u64::from((degree + 1).ilog2())
}

/// `f / g`, if it has integer coefficients.
fn exact_quotient(f: &Integral, g: &Integral, limits: &Limits) -> Result<Option<Integral>, LimitReached> {
    let (mut rest, degree, bound) = (f.coefficients().to_vec(), g.degree(), factor_bits(f));
    let height = most_bits(g.coefficients());
    for top in (degree..rest.len()).rev() {
        let (factor, left) = rest[top].div_rem(&g.coefficients()[degree]);
        if !left.is_zero() || factor.bits() > bound {
            return Ok(None);
        }
        limits.spend(degree as u64 * integer_steps(factor.bits(), height))?;
        rest[top - degree..top].iter_mut().zip(g.coefficients()).for_each(|(a, c)| *a -= c * &factor);
        rest[top] = factor;
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    Ok(rest.iter().all(Zero::is_zero).then(|| Univariate::new(&Integers, quotient)))
}

/// The monic gcd of two polynomials of positive degree. No image has a lower degree than the gcd, so a common
/// divisor with the degree of an image is the gcd.
pub(super) fn gcd(f: &Univariate, g: &Univariate, limits: &Limits) -> Result<Univariate, LimitReached> {
    let (f, g) = (integral(f), integral(g));
    let (mut remainders, mut known) = (Remainders::new(), Vec::new());
    for field in PrimeField::large() {
        let (Some(a), Some(b)) = (image(&field, &f), image(&field, &g)) else { continue };
        let common = a.euclid_within(&field, &b, limits)?;
        if known.is_empty() || common.degree() + 1 < known.len() {
            (remainders, known) = (Remainders::new(), vec![BigInt::ZERO; common.degree() + 1]);
        } else if common.degree() >= known.len() {
            continue;
        }
        remainders.include(&field, known.iter_mut().zip(common.coefficients().iter().copied()));
        if let Some((numerators, _)) = remainders.fractions(known.iter()) {
            let guess = primitive(numerators);
            if exact_quotient(&f, &guess, limits)?.is_some() && exact_quotient(&g, &guess, limits)?.is_some()
            {
                return Ok(monic(&guess));
            }
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The monic irreducible factors of a squarefree polynomial.
pub(super) fn factor(f: &Univariate, limits: &Limits) -> Result<Vec<Univariate>, LimitReached> {
    let f = integral(f);
    let next = |field: &PrimeField| PrimeField::ascending_from(field.characteristic() * 9 / 8).next();
    let images = std::iter::successors(PrimeField::ascending_from(FIRST_PRIME).next(), next)
        .filter_map(|field| Some((field, image(&field, &f)?)))
        .map(|(field, g)| Ok(g.is_separable(&field, limits)?.then_some((field, g))))
        .filter_map(Result::<_, LimitReached>::transpose);
    // The degree of a factor is a sum of degrees of factors modulo each prime, which often leaves no choice.
    let (mut possible, mut candidates) = (vec![true; f.degree() + 1], Vec::new());
    for found in images.take(MOST_PRIMES) {
        let (field, image) = found?;
        let is_cheap = CHEAP * largest_open(&possible) < f.degree();
        let is_open = if is_cheap && !candidates.is_empty() {
            ByDegree::narrow_by(&field, &image, &mut possible, limits)?
        } else if candidates.len() < PRIMES {
            candidates.push((field, ByDegree::new(&field, &image, limits)?));
            candidates[candidates.len() - 1].1.narrow(&mut possible)
        } else {
            break;
        };
        if !is_open {
            return Ok(vec![monic(&f)]);
        }
    }
    let (field, by_degree) =
        candidates.into_iter().min_by_key(|(_, b)| b.degrees().count()).expect("primes abound");
    let mut modular = by_degree.split(&field, limits)?;
    modular.order_by_key(Univariate::degree);
    // Factors are mostly far shorter than Mignotte's bound, and the answer is proved at any precision.
    let bits = most_bits(f.coefficients());
    let (p, wanted) = (BigInt::from(field.characteristic()), bits + SPARE_BITS + modular.len() as u64);
    let mut exponent = (wanted * SAMPLE_POWER as u64).div_ceil(p.pow(SAMPLE_POWER).bits()) as u32;
    loop {
        let ring = Modulo(p.pow(exponent));
        let lifted = hensel::lift(&field, &f, &modular, exponent, limits)?;
        if let Some(factors) = recombine(&ring, f.clone(), lifted, limits)? {
            return Ok(factors.iter().map(monic).collect());
        }
        exponent *= 2;
    }
}

/// The true factor of `f` that is the product of these lifted factors, with its cofactor, if there is one.
fn divisor(
    ring: &Modulo,
    f: &Integral,
    chosen: &[&Integral],
    limits: &Limits,
) -> Result<Option<(Integral, Integral)>, LimitReached> {
    let (constant, leading) = (&f.coefficients()[0], &f.coefficients()[f.degree()]);
    let last =
        chosen.iter().fold(leading.clone(), |product, g| ring.number(&(product * &g.coefficients()[0])));
    if !(constant * leading).is_multiple_of(&last) {
        return Ok(None);
    }
    let product =
        chosen.iter().fold(Univariate::new(&Integers, vec![leading.clone()]), |p, g| ring.product(&p, g));
    let factor = primitive(product.coefficients().to_vec());
    Ok(exact_quotient(f, &factor, limits)?.map(|cofactor| (factor, cofactor)))
}

/// The irreducible factors of `f`, or `None` if the precision does not suffice to tell them.
fn recombine(
    ring: &Modulo,
    mut f: Integral,
    all: Vec<Integral>,
    limits: &Limits,
) -> Result<Option<Vec<Integral>>, LimitReached> {
    // With enough precision for the whole of `f`, every factor that the next loop leaves is a product of two or more.
    let is_ample = ring.0.bits() > factor_bits(&f) + 2;
    let (mut factors, mut lifted) = (Vec::new(), Vec::new());
    for g in all {
        match divisor(ring, &f, &[&g], limits)? {
            Some((factor, cofactor)) => {
                factors.push(factor);
                f = cofactor;
            }
            None => lifted.push(g),
        }
    }
    if lifted.len() < if is_ample { 4 } else { 2 } {
        factors.extend(Some(f).filter(|f| f.degree() > 0));
        return Ok(Some(factors));
    }
    let mut knapsack = Knapsack::new(ring, &f, &lifted);
    while knapsack.refine(limits)? {
        let Some(mut classes) = knapsack.classes() else { continue };
        // The largest factor is what the others leave.
        classes.order_by_key(|class| class.iter().map(|&i| lifted[i].degree()).sum::<usize>());
        let (mut rest, mut found) = (f.clone(), Vec::new());
        for class in &classes[..classes.len() - 1] {
            let chosen: Vec<_> = class.iter().map(|&i| &lifted[i]).collect();
            let Some((factor, cofactor)) = divisor(ring, &rest, &chosen, limits)? else { break };
            found.push(factor);
            rest = cofactor;
        }
        if found.len() + 1 == classes.len() {
            factors.extend(found.into_iter().chain([rest]));
            return Ok(Some(factors));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Scaled to the leading coefficient of the last factor, the first two are too long for this precision.
    #[test]
    fn a_factor_missed_at_a_low_precision_is_not_taken_to_be_absent() {
        let (field, limits) = (PrimeField::new(101).unwrap(), Limits::default());
        let linear = [[1000, 1], [1001, 1], [1, 1i64 << 44]];
        let linear = linear.map(|g| Univariate::new(&Integers, g.map(BigInt::from).to_vec()));
        let f = linear[0].mul(&Integers, &linear[1]).mul(&Integers, &linear[2]);
        let modular = linear.map(|g| image(&field, &g).unwrap());
        let lifted = hensel::lift(&field, &f, &modular, 7, &limits).unwrap();
        let found = recombine(&Modulo(BigInt::from(101).pow(7)), f, lifted, &limits).unwrap();
        assert!(found.is_none_or(|factors| factors.len() == 3));
    }
}
