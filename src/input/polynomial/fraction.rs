//! Quotients whose denominators hold parameters only, and which remember all that was divided by.
//!
//! Nothing is ever cancelled: (t^2 - 1)/(t - 1) has no value at t = 1, so that t - 1 must not get lost.

use super::expansion::{Budget, Expansion};
use crate::algebra::{BaseField, Polynomial, Scalar, Term};
use crate::input::MAX_TERMS;
use crate::input::error::{Parsed, Problem};
use crate::limits::{LimitReached, Limits};

/// Different non-constant polynomials, each with its exponent in a denominator. That may be 0, as for t in 1/(1/t).
type Divisors = Vec<(Polynomial, usize)>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub numerator: Polynomial,
    divisors: Divisors,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, divisors: Vec::new() }
    }
}

impl Fraction {
    /// The expression has a value exactly where none of these vanishes.
    pub fn divisors(&self) -> impl Iterator<Item = &Polynomial> {
        self.divisors.iter().map(|(divisor, _)| divisor)
    }

    /// The value of an expression that was read without any indeterminates.
    pub fn number(&self) -> Scalar {
        self.numerator.as_constant().expect("there are no indeterminates").clone()
    }

    /// The polynomial in `n` variables over `field`, which holds the parameters.
    pub fn generic(self, field: &BaseField, n: usize, limits: &Limits) -> Parsed<Polynomial> {
        if field.parameters().is_empty() {
            return Ok(self.numerator);
        }
        let (constants, count) = (field.constants(), field.parameters().len());
        let generic = field.guarded(limits, || {
            let mut factors = self.divisors.iter().flat_map(|(divisor, e)| std::iter::repeat_n(divisor, *e));
            let limits = limits.with_terms(MAX_TERMS);
            let denominator =
                factors.try_fold(Polynomial::constant(count, Scalar::ONE), |product, divisor| {
                    product.times(constants, &divisor.renumbered(constants, count, |k| k - n), &limits)
                })?;
            Ok::<_, LimitReached>(self.numerator.over_functions(field, n, &denominator))
        });
        generic.map_err(|reached| Problem::from_error(&reached))
    }

    pub fn with_numerator(self, change: impl FnOnce(&Polynomial) -> Polynomial) -> Self {
        Self { numerator: change(&self.numerator), ..self }
    }

    pub fn is_number(&self) -> bool {
        self.divisors.is_empty() && self.numerator.degree().unwrap_or(0) == 0
    }
}

/// A sum that is being collected over one denominator.
#[derive(Default)]
pub(crate) struct Summands {
    terms: Vec<(Term, Scalar)>,
    divisors: Divisors,
}

fn exponent_in(divisors: &Divisors, divisor: &Polynomial) -> usize {
    divisors.iter().find(|(other, _)| other == divisor).map_or(0, |&(_, exponent)| exponent)
}

/// The arithmetic of fractions, on the budget of their polynomials.
pub(crate) struct Fractions<'a> {
    pub polynomials: Expansion<'a>,
    /// The indeterminates from this one on are parameters.
    first_parameter: usize,
}

impl<'a> Fractions<'a> {
    pub fn new(field: &'a BaseField, variables: usize, parameters: usize, budget: &'a mut Budget) -> Self {
        Self {
            polynomials: Expansion { field, n: variables + parameters, budget },
            first_parameter: variables,
        }
    }

    fn has_parameters(&self) -> bool {
        self.first_parameter < self.polynomials.n
    }

    pub fn has_variables(&self, f: &Fraction) -> bool {
        f.numerator.terms().iter().any(|(t, _)| t.support().any(|k| k < self.first_parameter))
    }

    /// Takes the room for a finished fraction. A number takes none.
    pub fn keep(&mut self, f: &Fraction) -> Parsed<()> {
        let mut parts = f.divisors().chain([&f.numerator]).filter(|_| self.polynomials.n > 0);
        parts.try_for_each(|part| self.polynomials.budget.keep(part))
    }

    /// All divisors of both, with their exponents combined.
    fn merged(&mut self, a: &Divisors, b: &Divisors, combine: fn(usize, usize) -> usize) -> Parsed<Divisors> {
        let size: usize = a.iter().chain(b).map(|(divisor, _)| divisor.terms().len()).sum();
        self.polynomials.budget.spend(a.len().saturating_mul(b.len()).saturating_add(size), 0)?;
        let mut merged = a.clone();
        for (divisor, exponent) in b {
            match merged.iter_mut().find(|(other, _)| other == divisor) {
                Some((_, total)) => *total = combine(*total, *exponent),
                None => merged.push((divisor.clone(), *exponent)),
            }
        }
        Ok(merged)
    }

    /// The numerator of `f / own` over the denominator `common`, which is a multiple of `own`.
    fn expanded(&mut self, mut f: Polynomial, own: &Divisors, common: &Divisors) -> Parsed<Polynomial> {
        for (divisor, exponent) in common {
            let missing = exponent - exponent_in(own, divisor);
            if missing > 0 {
                let factor = self.polynomials.power(divisor, missing)?;
                f = self.polynomials.product(&f, &factor)?;
            }
        }
        Ok(f)
    }

    /// The numerators over a common denominator, and that denominator.
    pub fn over_one_denominator(&mut self, all: &[Fraction]) -> Parsed<(Vec<Polynomial>, Polynomial)> {
        let common =
            all.iter().try_fold(Vec::new(), |common, f| self.merged(&common, &f.divisors, usize::max))?;
        let numerators = all.iter().map(|f| self.expanded(f.numerator.clone(), &f.divisors, &common));
        let numerators = numerators.collect::<Parsed<_>>()?;
        Ok((numerators, self.expanded(self.polynomials.constant(Scalar::ONE), &Vec::new(), &common)?))
    }

    /// Adds `f`, or `-f`, to a sum.
    pub fn collect(&mut self, sum: &mut Summands, f: Fraction, negative: bool) -> Parsed<()> {
        let common = self.merged(&sum.divisors, &f.divisors, usize::max)?;
        if common != sum.divisors {
            let so_far = self.polynomials.sum(std::mem::take(&mut sum.terms))?;
            sum.terms = self.expanded(so_far, &sum.divisors, &common)?.terms().to_vec();
            sum.divisors = common;
        }
        let numerator = self.expanded(f.numerator, &f.divisors, &sum.divisors)?;
        self.polynomials.collect(&mut sum.terms, &numerator, negative)
    }

    pub fn sum(&mut self, Summands { terms, divisors }: Summands) -> Parsed<Fraction> {
        Ok(Fraction { numerator: self.polynomials.sum(terms)?, divisors })
    }

    pub fn product(&mut self, f: &Fraction, g: &Fraction) -> Parsed<Fraction> {
        let divisors = self.merged(&f.divisors, &g.divisors, usize::saturating_add)?;
        Ok(Fraction { numerator: self.polynomials.product(&f.numerator, &g.numerator)?, divisors })
    }

    pub fn power(&mut self, mut f: Fraction, exponent: usize) -> Parsed<Fraction> {
        f.divisors.iter_mut().for_each(|(_, power)| *power = power.saturating_mul(exponent));
        Ok(Fraction { numerator: self.polynomials.power(&f.numerator, exponent)?, ..f })
    }

    /// `f` with `image` in place of the indeterminate `k`, which is not in its denominator.
    pub fn substituted(&mut self, f: Fraction, k: usize, image: &Fraction) -> Parsed<Fraction> {
        let mut sum = Summands::default();
        for (t, c) in f.numerator.terms() {
            let others =
                Term::new(t.exponents().iter().enumerate().map(|(i, &e)| if i == k { 0 } else { e }));
            let numerator = Polynomial::from_terms(self.polynomials.field, [(others, c.clone())]);
            let power = self.power(image.clone(), t.exponents()[k].into())?;
            let term = self.product(&Fraction { numerator, divisors: f.divisors.clone() }, &power)?;
            self.collect(&mut sum, term, false)?;
        }
        self.sum(sum)
    }

    /// The power with the exponent `size`, or its negative.
    pub fn signed_power(&mut self, f: Fraction, negative: bool, size: usize) -> Parsed<Fraction> {
        if negative && self.has_variables(&f) {
            return Err(Problem::new("a polynomial has no negative exponents"));
        }
        let f = if negative { self.inverse(f)? } else { f };
        if size == 1 { Ok(f) } else { self.power(f, size) }
    }

    pub fn inverse(&mut self, f: Fraction) -> Parsed<Fraction> {
        if self.has_parameters() && self.has_variables(&f) {
            return Err(Problem::new("a denominator may have parameters, but no variables"));
        }
        let ring = &self.polynomials;
        let (unit, new) = match f.numerator.terms() {
            // A power product counts by its indeterminates, so that x/t + y/t^2 has the denominator t^2.
            [(t, c)] if self.has_parameters() => {
                let powers = t.support().map(|k| (ring.indeterminate(k), t.exponents()[k].into()));
                (ring.constant(c.clone()), powers.collect())
            }
            _ if self.has_parameters() && f.numerator.as_constant().is_none() => {
                (ring.constant(Scalar::ONE), vec![(f.numerator, 1)])
            }
            _ => (f.numerator, Vec::new()),
        };
        let unit = self.polynomials.inverse(&unit)?;
        let numerator = self.expanded(unit, &Vec::new(), &f.divisors)?;
        let earlier = f.divisors.into_iter().map(|(divisor, _)| (divisor, 0)).collect();
        Ok(Fraction { numerator, divisors: self.merged(&earlier, &new, usize::max)? })
    }
}
