//! Multiplies out what the user wrote, within limits that are checked before the work is done.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term};
use crate::input::error::{Parsed, Problem};
use crate::input::{MAX_DEGREE, MAX_DIGITS, MAX_TERMS};
use crate::limits::Limits;

/// The work that any text may cause, in products of small terms. A long text gets more.
const WORK: u64 = 3_000_000;
const WORK_PER_BYTE: u64 = 20;
/// The caller's limits are paid after so much work, a millisecond or so, since asking them costs more than a product.
const BATCH: u64 = 4096;

/// The work and the room that are left for one input.
#[derive(Clone)]
pub(crate) struct Budget {
    work: u64,
    allowed: u64,
    terms: usize,
    /// The caller's, with the work that they have not yet been paid for.
    pub limits: Limits,
    owed: u64,
    /// Whether ideals were intersected, which does not commute with giving values to their parameters.
    pub has_intersected: bool,
}

impl Budget {
    /// The budget for a short text that no caller waits on, such as the name of a field.
    pub fn for_text(text: &str) -> Self {
        Self::new(text, &Limits::default())
    }

    pub fn new(text: &str, limits: &Limits) -> Self {
        let work = WORK + WORK_PER_BYTE * text.len() as u64;
        Self {
            work,
            allowed: work,
            terms: MAX_TERMS,
            limits: limits.clone(),
            owed: 0,
            has_intersected: false,
        }
    }

    /// Pays for `count` operations on numbers of so many bits; reducing a fraction takes quadratic time.
    pub fn spend(&mut self, count: usize, bits: u64) -> Parsed<()> {
        if bits > MAX_DIGITS as u64 * 7 {
            return Err(too_many_digits());
        }
        let each = if bits < 32 { 1 } else { bits / 8 + bits * bits / 8192 };
        let cost = each.saturating_mul(count as u64);
        let left = self.work.checked_sub(cost);
        self.work =
            left.ok_or_else(|| Problem::limit("the work of multiplying this out", self.allowed as usize))?;
        self.owed += cost;
        if self.owed >= BATCH {
            let paid = self.limits.spend_terms(std::mem::take(&mut self.owed) as usize);
            paid.map_err(|reached| Problem::from_error(&reached))?;
        }
        Ok(())
    }

    /// Takes the room for a finished polynomial.
    pub fn keep(&mut self, f: &Polynomial) -> Parsed<()> {
        self.terms = self.terms.checked_sub(f.terms().len()).ok_or_else(too_many_terms)?;
        Ok(())
    }
}

fn too_many_digits() -> Problem {
    Problem::limit("the number of digits", MAX_DIGITS)
}

fn too_many_terms() -> Problem {
    Problem::limit("the number of terms", MAX_TERMS)
}

fn check_degree(degree: usize) -> Parsed<()> {
    if degree > MAX_DEGREE { Err(Problem::limit("the degree", MAX_DEGREE)) } else { Ok(()) }
}

/// The polynomial ring in `n` indeterminates, whose operations draw on a budget.
pub(crate) struct Expansion<'a> {
    pub field: &'a BaseField,
    pub n: usize,
    pub budget: &'a mut Budget,
}

impl Expansion<'_> {
    pub fn constant(&self, c: Scalar) -> Polynomial {
        Polynomial::constant(self.n, c)
    }

    pub fn indeterminate(&self, k: usize) -> Polynomial {
        Polynomial::variable(self.n, k)
    }

    /// The indeterminate `k`, or past the last of them the generator of the field.
    pub fn named(&self, k: usize) -> Polynomial {
        match self.field.generator().filter(|_| k == self.n) {
            Some((_, root)) => self.constant(root),
            None => self.indeterminate(k),
        }
    }

    /// The exact value of `12`, `0.25` or `2.5e-3`.
    pub fn number(&mut self, spelling: &str) -> Parsed<Polynomial> {
        if let Ok(small) = spelling.parse() {
            return Ok(self.constant(self.field.integer(small)));
        }
        let (mantissa, exponent) = spelling.split_once('e').unwrap_or((spelling, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let shift =
            i64::from(exponent.parse::<i32>().map_err(|_| too_many_digits())?) - decimals.len() as i64;
        let digits = whole.len().max(decimals.len()) as u64 + (shift + decimals.len() as i64).unsigned_abs();
        if digits > MAX_DIGITS as u64 {
            return Err(too_many_digits());
        }
        self.budget.spend(1, if shift == 0 { digits / 4 } else { digits * 4 })?;
        let numerator: BigInt =
            format!("0{whole}{decimals}").parse().map_err(|_| Problem::new("expected a number"))?;
        let scale = BigInt::from(10).pow(shift.unsigned_abs() as u32);
        let value = if shift < 0 { BigRational::new(numerator, scale) } else { (numerator * scale).into() };
        let value = self.field.rational(value).ok_or_else(|| {
            Problem::new(format!(
                "this number does not exist in {}, where its denominator is zero",
                self.field
            ))
        })?;
        Ok(self.constant(value))
    }

    /// The bits that a product of coefficients of these polynomials works on.
    fn bits(&self, f: &Polynomial, g: &Polynomial) -> u64 {
        if self.field.characteristic() == 0 { f.height() + g.height() } else { 0 }
    }

    /// What one operation in the field costs, in operations of its prime field.
    fn weight(&self, f: &Polynomial) -> usize {
        f.terms().iter().map(|(_, c)| c.coefficients().len()).max().unwrap_or(1)
    }

    pub fn sum(&mut self, mut terms: Vec<(Term, Scalar)>) -> Parsed<Polynomial> {
        self.budget.spend(terms.len(), 0)?;
        crate::algebra::sort_descending(&mut terms);
        let mut sum: Vec<(Term, Scalar)> = Vec::new();
        for (t, c) in terms {
            match sum.last_mut().filter(|last| last.0 == t) {
                Some((_, total)) => {
                    if self.field.characteristic() == 0 {
                        self.budget.spend(1, total.height().max(c.height()))?;
                    }
                    *total = self.field.add(total, &c);
                }
                None => sum.push((t, c)),
            }
        }
        Ok(Polynomial::from_terms(self.field, sum))
    }

    /// Adds the terms of `f`, or of `-f`, to a sum that is being collected.
    pub fn collect(&self, terms: &mut Vec<(Term, Scalar)>, f: &Polynomial, negative: bool) -> Parsed<()> {
        let signed = |c: &Scalar| if negative { self.field.neg(c) } else { c.clone() };
        terms.extend(f.terms().iter().map(|(t, c)| (t.clone(), signed(c))));
        if terms.len() > MAX_TERMS { Err(too_many_terms()) } else { Ok(()) }
    }

    pub fn product(&mut self, f: &Polynomial, g: &Polynomial) -> Parsed<Polynomial> {
        check_degree(f.degree().unwrap_or(0) + g.degree().unwrap_or(0))?;
        let count = f.terms().len().saturating_mul(g.terms().len());
        if count > MAX_TERMS {
            return Err(too_many_terms());
        }
        let width = 1 + self.n / 8;
        // A power product only shifts the terms, however long their coefficients are.
        for (f, g) in [(f, g), (g, f)] {
            if let [(s, one)] = g.terms()
                && one.is_one()
            {
                self.budget.spend(count.saturating_mul(width + f.height() as usize / 512), 0)?;
                return Ok(Polynomial::from_terms(
                    self.field,
                    f.terms().iter().map(|(t, c)| (t.times(s), c.clone())),
                ));
            }
        }
        let weight = match (self.weight(f), self.weight(g)) {
            (1, other) | (other, 1) => other,
            _ => self.field.degree().pow(2),
        };
        self.budget.spend(count.saturating_mul(width).saturating_mul(weight), self.bits(f, g))?;
        let products = f.terms().iter().flat_map(|(s, a)| g.terms().iter().map(move |(t, b)| (s, a, t, b)));
        let products = products.map(|(s, a, t, b)| (s.times(t), self.field.mul(a, b))).collect();
        self.sum(products)
    }

    pub fn power(&mut self, f: &Polynomial, exponent: usize) -> Parsed<Polynomial> {
        check_degree(f.degree().unwrap_or(0).saturating_mul(exponent))?;
        let mut power = self.constant(Scalar::ONE);
        if f.terms().len() > 1 {
            // Squaring a sum would multiply far more pairs of terms.
            return (0..exponent).try_fold(power, |power, _| self.product(&power, f));
        }
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, f)?;
            }
        }
        Ok(power)
    }

    pub fn inverse(&mut self, f: &Polynomial) -> Parsed<Polynomial> {
        let c = f
            .as_constant()
            .cloned()
            .ok_or_else(|| Problem::new("a polynomial can be divided by numbers only"))?;
        if self.weight(f) > 1 {
            self.budget.spend(self.field.degree().pow(3), self.bits(f, f) * self.field.degree() as u64)?;
        }
        let inverse = self.field.inverse(&c).ok_or_else(|| match self.field.characteristic() {
            0 => Problem::new("division by zero"),
            _ => Problem::new(format!("division by a number that is zero in {}", self.field)),
        })?;
        Ok(self.constant(inverse))
    }
}
