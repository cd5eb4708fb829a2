//! Van Hoeij's recombination: which factors modulo p^k multiply to true factors, by lattice reduction.
//!
//! A true factor g of f is a vector of zeros and ones, with a place for each lifted factor. The coefficients of
//! f g'/g are small integers, and modulo p^k they are linear in that vector. The lattice here always contains the
//! vectors of all true factors, extended by scaled copies of those coefficients; it is exact, so that is a theorem.

use indexmap::IndexMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::hensel::{Integral, Modulo};
use super::lattice::{Lattice, dot};
use crate::limits::{LimitReached, Limits};

/// A coefficient enters the lattice by so many bits at a time: few enough for floating point to reduce the rows.
const STAGE_BITS: u64 = 20;
/// The most bits of one coefficient that are used: so many for each row, which mostly drops it, and two stages more.
const BITS_PER_ROW: u64 = 4;
const EXTRA_BITS: u64 = 2 * STAGE_BITS;

pub(super) struct Knapsack<'a> {
    ring: &'a Modulo,
    f: &'a Integral,
    lifted: &'a [Integral],
    /// For each lifted factor g, the coefficients of f g'/g that are known so far, from the highest.
    logarithms: Vec<Vec<BigInt>>,
    /// A row begins with `weight` times its multiple of each lifted factor.
    lattice: Lattice,
    /// A bound on the further entries of a true factor: 1 from the scaled coefficient, and 1/2 from each rounding.
    weight: i64,
}

/// A bound on the bits of the coefficient of x^j in f g'/g, for any divisor g of f.
///
/// That is a sum of at most deg f coefficients of polynomials f/(x - a) with f(a) = 0. Each is the sum of
/// f_i a^(i-j-1) over i > j, and minus the sum over i <= j. For any radius, one of the two is bounded by its value
/// there, according as |a| is below or above.
fn logarithm_bits(f: &Integral, j: usize) -> u64 {
    let sizes = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
    let sizes: Vec<(i64, i64)> = sizes.map(|(i, c)| (i as i64 - j as i64 - 1, c.bits() as i64)).collect();
    let reach = sizes.iter().map(|&(_, bits)| bits).max().unwrap_or(0);
    let at = |radius: i64| sizes.iter().map(|(power, bits)| bits + radius * power).max().unwrap_or(0);
    // The bound is convex in the logarithm of the radius.
    let (mut low, mut high) = (-reach, reach);
    while low < high {
        let middle = (low + high).div_euclid(2);
        (low, high) = if at(middle) <= at(middle + 1) { (low, middle) } else { (middle + 1, high) };
    }
    at(low).max(0) as u64 + 2 * (u64::from((f.degree() + 1).ilog2()) + 1)
}

impl<'a> Knapsack<'a> {
    pub fn new(ring: &'a Modulo, f: &'a Integral, lifted: &'a [Integral]) -> Self {
        let (r, weight) = (lifted.len(), lifted.len() as i64 / 2 + 2);
        let rows = (0..r).map(|i| (0..r).map(|j| if i == j { weight } else { 0 }).collect()).collect();
        Self { ring, f, lifted, logarithms: vec![Vec::new(); r], lattice: Lattice { rows }, weight }
    }

    /// Uses one more coefficient to shrink the lattice. False if there is none that the precision makes useful.
    pub fn refine(&mut self, limits: &Limits) -> Result<bool, LimitReached> {
        for j in (0..self.f.degree() - self.logarithms[0].len()).rev() {
            limits.spend_terms(
                (self.f.degree() + self.lifted.len().pow(2))
                    .saturating_mul(1 + self.ring.0.bits() as usize / 64),
            )?;
            let (column, bits) = (self.next_coefficients(), logarithm_bits(self.f, j));
            let most = BITS_PER_ROW * self.lattice.rows.len() as u64 + EXTRA_BITS;
            let kept = self.ring.0.bits().saturating_sub(bits + 1).min(most);
            if kept >= STAGE_BITS && self.lattice.rows.iter().any(|row| self.is_large(row, &column, bits)) {
                return self.append(&column, kept, limits);
            }
        }
        Ok(false)
    }

    /// The next coefficient of each h = f g'/g, from h g = f g'.
    fn next_coefficients(&mut self) -> Vec<BigInt> {
        let next = |(h, g): (&mut Vec<BigInt>, &Integral)| {
            let (upper, degree) = (&self.f.coefficients()[self.f.degree() - h.len()..], g.degree());
            let mut sum = &upper[0] * degree;
            let lower = g.coefficients()[..degree].iter().enumerate().rev();
            for ((i, c), (a, b)) in lower.zip(upper[1..].iter().zip(h.iter().rev())) {
                sum += c * (a * i - b);
            }
            let coefficient = self.ring.number(&sum);
            h.push(coefficient.clone());
            coefficient
        };
        self.logarithms.iter_mut().zip(self.lifted).map(next).collect()
    }

    fn multiples(&self, row: &[i64]) -> impl Iterator<Item = i64> {
        row[..self.lifted.len()].iter().map(|a| a / self.weight)
    }

    /// Whether this row has a larger coefficient than its multiples of true factors could. If no row has, as with the
    /// many conjugate coefficients of x^n - 1, the column would tell nothing.
    fn is_large(&self, row: &[i64], column: &[BigInt], bits: u64) -> bool {
        let sum: BigInt = self.multiples(row).zip(column).filter(|(a, _)| *a != 0).map(|(a, c)| c * a).sum();
        let size: u128 = self.multiples(row).map(|a| u128::from(a.unsigned_abs())).sum();
        self.ring.number(&sum).bits() > bits + u64::from((size + 1).ilog2())
    }

    /// Adds a column, and a row for p^k. They are scaled so that p^k is 1 at first, and 2^kept at last.
    fn append(&mut self, column: &[BigInt], kept: u64, limits: &Limits) -> Result<bool, LimitReached> {
        let (last, modulus) = (self.lattice.rows[0].len(), &self.ring.0);
        self.lattice.rows.iter_mut().for_each(|row| row.push(0));
        self.lattice.rows.insert(0, (0..=last).map(|j| i64::from(j == last)).collect());
        // No entry of a true factor is above the weight.
        let bound = (last as u64 + 1) * self.weight.pow(2) as u64;
        let mut scaled = vec![BigInt::ZERO; column.len()];
        for so_far in (0..kept).step_by(STAGE_BITS as usize) {
            let more = STAGE_BITS.min(kept - so_far);
            let digit = |(earlier, c): (&mut BigInt, &BigInt)| {
                let next = ((c << (so_far + more + 1)) + modulus).div_floor(&(modulus << 1));
                let digit = &next - (&*earlier << more);
                *earlier = next;
                digit.to_i64().expect("it has the bits of one stage")
            };
            let digits: Vec<i64> = scaled.iter_mut().zip(column).map(digit).collect();
            for row in &mut self.lattice.rows {
                let entry = dot(row, &digits)
                    .map(|sum| sum / i128::from(self.weight) + (i128::from(row[last]) << more));
                let Some(entry) = entry.and_then(|entry| entry.try_into().ok()) else { return Ok(false) };
                row[last] = entry;
            }
            if !self.lattice.shrink(bound, limits)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The lifted factors in classes that the lattice cannot tell apart, if there are few enough to be worth trying.
    /// Each true factor is a union of classes, so a class that gives a true factor gives an irreducible one.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: IndexMap<Vec<i64>, Vec<usize>> = IndexMap::new();
        for i in 0..self.lifted.len() {
            classes.entry(self.lattice.rows.iter().map(|row| row[i]).collect()).or_default().push(i);
        }
        (classes.len() <= self.lattice.rows.len()).then(|| classes.into_values().collect())
    }
}
