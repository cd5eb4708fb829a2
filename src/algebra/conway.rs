//! Conway polynomials, by which other systems name the elements of a finite field.

use super::{Field, Modulus, PrimeField, Ring, Univariate};

/// The published tables, from which those systems take theirs, have every field up to this size.
const LARGEST_ORDER: u64 = 1 << 32;
/// The search ends after so many candidates, which take about a second. No field below 2^16 needs a thousand.
const MOST_CANDIDATES: u64 = 20_000;

/// The Conway polynomial of this degree, from its definition: the first primitive polynomial, with its coefficients
/// taken downwards and with alternating signs, whose root has those of the subfields as its norms.
pub(crate) fn conway_polynomial(field: &PrimeField, degree: usize) -> Option<Univariate<u64>> {
    let p = field.characteristic();
    let units = p.checked_pow(degree as u32).filter(|&order| order <= LARGEST_ORDER)? - 1;
    let subfield = |d: u64| {
        let below = degree / d as usize;
        Some((conway_polynomial(field, below)?, units / (p.pow(below as u32) - 1)))
    };
    let subfields: Vec<_> = prime_factors(degree as u64).into_iter().map(subfield).collect::<Option<_>>()?;
    let is_conway = |f: &Univariate<u64>| {
        let x = Univariate::variable(field).divide(field, f).1;
        let modulus = Modulus::new(field, f);
        let has_norm = |(g, exponent): &(Univariate<u64>, u64)| {
            let norm = modulus.pow(&x, *exponent);
            let horner = |sum: Univariate<u64>, &c| {
                modulus.mul(&sum, &norm).add(field, &Univariate::new(field, vec![c]))
            };
            g.coefficients().iter().rev().fold(Univariate::new(field, Vec::new()), horner).is_zero()
        };
        subfields.iter().all(has_norm) && is_primitive(&modulus, units)
    };
    // The last digit is the norm to the prime field, and so is known.
    let root =
        if degree > 1 { Some(field.neg(&conway_polynomial(field, 1)?.coefficients()[0])) } else { None };
    let candidate = |count: u64| {
        let mut digits = root.map_or(count, |root| count * p + root);
        let coefficients = (0..degree).map(|k| {
            let digit = digits % p;
            digits /= p;
            if (degree - k) % 2 == 1 { field.neg(&digit) } else { digit }
        });
        Univariate::new(field, coefficients.chain([1]).collect())
    };
    (0..MOST_CANDIDATES).map(candidate).find(is_conway)
}

/// Whether x has the order `units`.
pub(super) fn is_primitive(modulus: &Modulus<PrimeField>, units: u64) -> bool {
    let is_period = |order| modulus.pow(&Univariate::variable(modulus.ring), order).coefficients() == [1];
    is_period(units) && !prime_factors(units).into_iter().any(|q| is_period(units / q))
}

fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut primes, mut q) = (Vec::new(), 2);
    while q * q <= n {
        primes.extend(n.is_multiple_of(q).then_some(q));
        while n.is_multiple_of(q) {
            n /= q;
        }
        q += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}
