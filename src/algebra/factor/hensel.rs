//! Hensel's lifting of a factorisation modulo p to one modulo a power of p.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::integers::Integers;
use crate::algebra::{Convolution, Field, Modulus, PrimeField, Ring, Univariate};
use crate::limits::{LimitReached, Limits};

/// The work of one of Newton's steps for each word of each coefficient: it takes about twenty products.
const STEP_COST: u64 = 300;

pub(super) type Integral = Univariate<BigInt>;

/// Polynomials modulo an integer, with coefficients of least absolute value.
pub(super) struct Modulo(pub BigInt);

impl Modulo {
    pub fn number(&self, n: &BigInt) -> BigInt {
        if n.bits() + 1 < self.0.bits() {
            return n.clone();
        }
        let rest = n.mod_floor(&self.0);
        if rest.bits() + 1 >= self.0.bits() && &rest << 1 > self.0 { rest - &self.0 } else { rest }
    }

    pub fn reduce(&self, f: &Integral) -> Integral {
        f.map(&Integers, |c| self.number(c))
    }

    /// The quotient by a monic divisor.
    fn quotient(&self, f: &Integral, monic: &Integral) -> Integral {
        divide(self, f, monic).0
    }

    /// The same ring in machine words, if they hold it.
    fn words(&self) -> Option<PrimeField> {
        PrimeField::residues(self.0.to_u64()?)
    }
}

impl Ring for Modulo {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        self.number(&n.into())
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        Integers.is_zero(a)
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.number(&(a + b))
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        self.number(&-a)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.number(&(a * b))
    }

    fn add_product(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        *sum = self.number(&(a * b + &*sum));
    }
}

impl Convolution for Modulo {
    fn is_fast(&self, length: usize) -> bool {
        Integers.is_fast(length)
    }

    fn product(&self, f: &Integral, g: &Integral) -> Integral {
        self.reduce(&Integers.product(f, g))
    }

    /// Only the leading coefficient is reduced at each step.
    fn long_division(&self, f: &Integral, monic: &Integral) -> (Integral, Integral) {
        let (mut rest, degree) = (f.coefficients().to_vec(), monic.degree());
        for top in (degree..rest.len()).rev() {
            let factor = self.number(&rest[top]);
            rest[top - degree..top].iter_mut().zip(monic.coefficients()).for_each(|(a, c)| *a -= c * &factor);
            rest[top] = factor;
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        (Univariate::new(&Integers, quotient), self.reduce(&Univariate::new(&Integers, rest)))
    }
}

/// The monic factors of `f` modulo p^exponent that reduce to the given coprime ones.
pub(super) fn lift(
    field: &PrimeField,
    f: &Integral,
    factors: &[Univariate<u64>],
    exponent: u32,
    limits: &Limits,
) -> Result<Vec<Integral>, LimitReached> {
    let power = |e: u32| Modulo(BigInt::from(field.characteristic()).pow(e));
    let full = power(exponent);
    let inverse =
        f.coefficients()[f.degree()].modinv(&full.0).expect("p does not divide the leading coefficient");
    let precisions: Vec<u32> =
        std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2))).collect();
    let rings: Vec<Modulo> = precisions.into_iter().rev().map(power).collect();

    let (mut lifted, mut waiting) =
        (Vec::new(), vec![(f.map(&Integers, |c| full.number(&(c * &inverse))), factors)]);
    while let Some((f, factors)) = waiting.pop() {
        if factors.len() == 1 {
            lifted.push(f);
            continue;
        }
        // The work is modulo the left part, which is the smaller one. The factors ascend by degree.
        let degree = |count: usize| factors[..count].iter().map(Univariate::degree).sum::<usize>();
        let count =
            (2..factors.len()).take_while(|&count| 2 * degree(count) <= f.degree()).last().unwrap_or(1);
        let (left, right) = factors.split_at(count);
        let product =
            |half: &[Univariate<u64>]| half.iter().fold(Univariate::one(field), |p, f| field.product(&p, f));
        let g = product(left);
        let inverse = product(right).inverse_paying(field, &g, |f| limits.spend(f.degree() as u64))?;
        let (mut inverse, mut g) = (integral(&inverse), integral(&g));
        // Newton's iteration for the divisor g of f, and for the inverse of f/g modulo g.
        for [known, ring] in rings.windows(2).map(|pair| [&pair[0], &pair[1]]) {
            limits.spend(STEP_COST * f.degree() as u64 * (ring.0.bits() / 64 + 4))?;
            let (cofactor, error) = match ring.words() {
                Some(words) => {
                    let (cofactor, error) = divide(&words, &residues(&words, &f), &residues(&words, &g));
                    (integral(&cofactor), integral(&error))
                }
                None => divide(ring, &ring.reduce(&f), &g),
            };
            // The error is a multiple of the known modulus, so the rest of the step needs no more than that precision.
            let given = [&g, &cofactor, &inverse, &error.map(&Integers, |c| c / &known.0)];
            let [better, correction] = match known.words() {
                Some(words) => corrected(&words, given.map(|f| residues(&words, f))).map(|f| integral(&f)),
                None => corrected(known, given.map(|f| known.reduce(f))),
            };
            (g, inverse) = (ring.reduce(&g.add(&Integers, &correction.scale(&Integers, &known.0))), better);
        }
        let g = full.reduce(&g);
        waiting.extend([(full.quotient(&f, &g), right), (g, left)]);
    }
    Ok(lifted)
}

fn integral(f: &Univariate<u64>) -> Integral {
    f.map(&Integers, |&c| c.into())
}

fn residues(words: &PrimeField, f: &Integral) -> Univariate<u64> {
    f.map(words, |c| words.residue(c))
}

fn divide<R: Convolution>(
    ring: &R,
    f: &Univariate<R::Element>,
    monic: &Univariate<R::Element>,
) -> (Univariate<R::Element>, Univariate<R::Element>) {
    Modulus::for_quotients(ring, monic, f.degree() + 1 - monic.degree()).divide(f)
}

/// The inverse of the cofactor modulo g, from one of half the precision, and the error divided by the cofactor.
fn corrected<R: Convolution>(
    ring: &R,
    [g, cofactor, inverse, error]: [Univariate<R::Element>; 4],
) -> [Univariate<R::Element>; 2] {
    let modulus =
        Modulus::for_quotients(ring, &g, g.degree().max((cofactor.degree() + 1).saturating_sub(g.degree())));
    let excess = modulus.mul(&inverse, &modulus.reduce(&cofactor)).sub(ring, &Univariate::one(ring));
    let inverse = inverse.sub(ring, &modulus.mul(&inverse, &excess));
    let correction = modulus.mul(&inverse, &error);
    [inverse, correction]
}
