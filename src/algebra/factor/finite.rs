//! Factoring over finite fields: by degrees with the baby steps and giant steps of Kaltofen and Shoup, and within one
//! degree after Cantor and Zassenhaus.

use std::hash::Hash;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::algebra::{BaseField, Convolution, Field, Modulus, PrimeField, Ring, Scalar, Univariate};
use crate::limits::estimates;
use crate::limits::{LimitReached, Limits};

type Residue<F> = Univariate<<F as Ring>::Element>;

/// A field with q = p^k elements.
pub(crate) trait Finite: Field<Element: Eq + Hash> + Convolution {
    /// The exponent k.
    fn exponent(&self) -> usize;
    fn sample(&self, rng: &mut ChaCha8Rng) -> Self::Element;

    /// The sum of the rows, each times its factor, as `width` coefficients.
    fn combination(
        &self,
        width: usize,
        factors: &[Self::Element],
        rows: &[Residue<Self>],
    ) -> Vec<Self::Element> {
        let mut sum = vec![self.zero(); width];
        for (c, row) in factors.iter().zip(rows).filter(|(c, _)| !self.is_zero(c)) {
            self.add_multiple(&mut sum, c, row.coefficients());
        }
        sum
    }
}

impl Finite for PrimeField {
    fn exponent(&self) -> usize {
        1
    }

    fn sample(&self, rng: &mut ChaCha8Rng) -> u64 {
        rng.random_range(0..self.characteristic())
    }

    fn combination(&self, width: usize, factors: &[u64], rows: &[Univariate<u64>]) -> Vec<u64> {
        self.combined(width, factors.iter().copied().zip(rows.iter().map(Univariate::coefficients)))
    }
}

impl Finite for BaseField {
    fn exponent(&self) -> usize {
        self.degree()
    }

    fn sample(&self, rng: &mut ChaCha8Rng) -> Scalar {
        self.random_element(rng)
    }
}

/// The irreducible factors of a monic squarefree polynomial.
pub(crate) fn factor<F: Finite>(
    field: &F,
    f: &Residue<F>,
    limits: &Limits,
) -> Result<Vec<Residue<F>>, LimitReached> {
    ByDegree::new(field, f, limits)?.split(field, limits)
}

/// The substitution of one residue into others, after Brent and Kung.
struct Substitution<F: Finite> {
    powers: Vec<Residue<F>>,
    next_power: Residue<F>,
}

impl<F: Finite> Substitution<F> {
    /// The table of powers is as long as makes so many `uses` take the fewest products.
    fn new(
        modulus: &Modulus<F>,
        value: &Residue<F>,
        uses: usize,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let (mut powers, mut next_power) = (Vec::new(), Univariate::one(modulus.ring));
        let count = (modulus.degree() * uses).isqrt().clamp(1, modulus.degree());
        limits.reserve(estimates::size([count, modulus.degree(), size_of::<F::Element>()]))?;
        for _ in 0..count {
            let next = modulus.times(&next_power, value, limits)?;
            powers.push(std::mem::replace(&mut next_power, next));
        }
        Ok(Self { powers, next_power })
    }

    fn apply(
        &self,
        modulus: &Modulus<F>,
        f: &Residue<F>,
        limits: &Limits,
    ) -> Result<Residue<F>, LimitReached> {
        let (field, runs) = (modulus.ring, f.coefficients().chunks(self.powers.len()).rev());
        let mut values =
            runs.map(|run| Univariate::new(field, field.combination(modulus.degree(), run, &self.powers)));
        let first = values.next().unwrap_or_else(|| f.clone());
        values.try_fold(first, |sum, value| {
            Ok(modulus.times(&sum, &self.next_power, limits)?.add(field, &value))
        })
    }
}

/// A monic squarefree polynomial f, as a product of parts whose irreducible factors have one degree each.
pub(crate) struct ByDegree<E> {
    /// x^q modulo f.
    frobenius: Univariate<E>,
    parts: Vec<(Univariate<E>, usize)>,
}

impl<E: Clone> ByDegree<E> {
    pub fn new<F: Finite<Element = E>>(
        field: &F,
        f: &Univariate<E>,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        Self::up_to(field, f, f.degree() / 2, limits)
    }

    /// [`Self::narrow`], with no work on factors too large to be part of a divisor that is still possible.
    pub fn narrow_by<F: Finite<Element = E>>(
        field: &F,
        f: &Univariate<E>,
        possible: &mut [bool],
        limits: &Limits,
    ) -> Result<bool, LimitReached> {
        Ok(Self::up_to(field, f, largest_open(possible), limits)?.narrow(possible))
    }

    /// The factors of degree above `bound` may be left as one. An irreducible polynomial divides x^(q^j) - x^(q^i)
    /// exactly if its degree divides j - i.
    fn up_to<F: Finite<Element = E>>(
        field: &F,
        f: &Univariate<E>,
        bound: usize,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let (mut modulus, stride) = (Modulus::new(field, f), bound.isqrt().max(1));
        let x = modulus.reduce(&Univariate::variable(field));
        let frobenius = (0..field.exponent())
            .try_fold(x.clone(), |a, _| modulus.power(&a, field.characteristic(), limits))?;
        let (mut babies, mut leap) = (vec![x], frobenius.clone());
        if stride > 1 {
            let step = Substitution::new(&modulus, &frobenius, stride, limits)?;
            for _ in 1..stride {
                let next = step.apply(&modulus, &leap, limits)?;
                babies.push(std::mem::replace(&mut leap, next));
            }
        }
        // The factors of `rest` have degrees above `reached`, and `giant` is x^(q^reached) after its next step.
        let (mut parts, mut rest, mut reached, mut giant, mut step) =
            (Vec::new(), f.clone(), 0, leap.clone(), None);
        while reached < bound.min(rest.degree() / 2) {
            // A smaller modulus needs a new table, which pays once a third of the degree is gone.
            if 3 * rest.degree() < 2 * modulus.degree() {
                (modulus, step) = (Modulus::new(field, &rest), None);
                babies.iter_mut().chain([&mut giant, &mut leap]).for_each(|a| *a = modulus.reduce(a));
            }
            if reached > 0 {
                let uses = (bound.min(rest.degree() / 2) - reached).div_ceil(stride);
                let table = step.map_or_else(|| Substitution::new(&modulus, &leap, uses, limits), Ok)?;
                (giant, step) = (table.apply(&modulus, &giant, limits)?, Some(table));
            }
            let differences: Vec<_> = babies.iter().rev().map(|baby| giant.sub(field, baby)).collect();
            let product =
                differences[1..].iter().try_fold(differences[0].clone(), |product, difference| {
                    modulus.times(&product, difference, limits)
                })?;
            let mut found = product.euclid_within(field, &rest, limits)?;
            rest = rest.divide(field, &found).0;
            for (difference, degree) in differences.iter().zip(reached + 1..) {
                let is_last = found.degree() < 2 * degree;
                let part =
                    if is_last { found.clone() } else { difference.euclid_within(field, &found, limits)? };
                if part.degree() > 0 {
                    found = found.divide(field, &part).0;
                    let degree = if is_last { part.degree() } else { degree };
                    parts.push((part, degree));
                }
            }
            reached += stride;
        }
        if let degree @ 1.. = rest.degree() {
            parts.push((rest, degree));
        }
        Ok(Self { frobenius, parts })
    }

    /// The degrees of the irreducible factors.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, part.degree() / degree))
    }

    /// Keeps those degrees `possible` that a divisor has. Returns whether one of a proper divisor is left.
    pub fn narrow(&self, possible: &mut [bool]) -> bool {
        narrow_sums(self.degrees(), possible)
    }

    /// The irreducible factors.
    pub fn split<F: Finite<Element = E>>(
        self,
        field: &F,
        limits: &Limits,
    ) -> Result<Vec<Univariate<E>>, LimitReached> {
        let (p, mut rng, mut factors) = (field.characteristic(), ChaCha8Rng::seed_from_u64(0), Vec::new());
        let mut waiting: Vec<_> =
            self.parts.into_iter().map(|(part, d)| (part, d, self.frobenius.clone())).collect();
        while let Some((part, degree, frobenius)) = waiting.pop() {
            if part.degree() == degree {
                factors.push(part);
                continue;
            }
            // The trace of a random element down to GF(p) takes independent values modulo the factors.
            let modulus = Modulus::new(field, &part);
            let frobenius = modulus.reduce(&frobenius);
            let a = Univariate::new(field, (0..part.degree()).map(|_| field.sample(&mut rng)).collect());
            let a = trace(&modulus, &a, &frobenius, degree, limits)?;
            let a = (1..field.exponent()).try_fold(a.clone(), |sum, _| {
                modulus.power(&sum, p, limits).map(|power| power.add(field, &a))
            })?;
            let divisor = modulus
                .power(&a, p / 2, limits)?
                .sub(field, &Univariate::one(field))
                .euclid_within(field, &part, limits)?;
            let pieces =
                [part.divide(field, &divisor).0, divisor].into_iter().filter(|piece| piece.degree() > 0);
            waiting.extend(pieces.map(|piece| (piece, degree, frobenius.clone())));
        }
        Ok(factors)
    }
}

/// a + a^q + ... with `count` summands, by doubling.
fn trace<F: Finite>(
    modulus: &Modulus<F>,
    a: &Residue<F>,
    frobenius: &Residue<F>,
    count: usize,
    limits: &Limits,
) -> Result<Residue<F>, LimitReached> {
    // For k summands so far, `power` is x^(q^k).
    let (field, mut sum, mut power) = (modulus.ring, a.clone(), frobenius.clone());
    for bit in (0..count.ilog2()).rev() {
        let step = Substitution::new(modulus, &power, 2, limits)?;
        (sum, power) =
            (step.apply(modulus, &sum, limits)?.add(field, &sum), step.apply(modulus, &power, limits)?);
        if count >> bit & 1 == 1 {
            let step = Substitution::new(modulus, frobenius, 2, limits)?;
            (sum, power) =
                (step.apply(modulus, &sum, limits)?.add(field, a), step.apply(modulus, &power, limits)?);
        }
    }
    Ok(sum)
}

/// The largest possible degree of the smaller of two complementary divisors.
pub(crate) fn largest_open(possible: &[bool]) -> usize {
    possible[..=(possible.len() - 1) / 2].iter().rposition(|&possible| possible).unwrap_or(0)
}

/// Keeps those numbers `possible` that are sums of some `parts`. Returns whether one is left but 0 and the sum of all.
pub(crate) fn narrow_sums(parts: impl Iterator<Item = usize>, possible: &mut [bool]) -> bool {
    let mut sums = vec![false; possible.len()];
    sums[0] = true;
    for part in parts {
        (part..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - part]);
    }
    possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
    possible[1..possible.len() - 1].contains(&true)
}
