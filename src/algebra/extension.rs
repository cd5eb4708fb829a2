//! The checked constructors of extension fields.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{BaseField, Field, FieldError, Polynomial, Ring, Scalar, Univariate};
use crate::limits::{LimitReached, Limits};

impl BaseField {
    /// The largest degree of an extension.
    pub const MAX_DEGREE: usize = 64;

    /// This prime field with a root, named `generator`, of the polynomial with the ascending coefficients `modulus`.
    /// The polynomial must be irreducible, of degree 2 or more; it need not be monic.
    pub fn extension(&self, generator: &str, modulus: Vec<Scalar>) -> Result<Self, FieldError> {
        if *self != self.prime_field() {
            return Err(FieldError::Tower);
        }
        let modulus = Univariate::new(self, modulus).monic(self);
        check_degree(modulus.degree())?;
        if modulus.degree() < 2 {
            return Err(FieldError::DegreeTooLow);
        }
        match &modulus.factor_within(self, &Limits::default())?[0].0 {
            factor if *factor == modulus => Ok(self.with_root_of(generator, modulus.coefficients().to_vec())),
            factor => Err(FieldError::Reducible {
                modulus: modulus.show(self, generator),
                factor: factor.show(self, generator),
            }),
        }
    }

    /// The field with p^k elements. Its modulus is the first irreducible one when the coefficients are read as the
    /// digits of a number in base p, or in base 16 if p is larger; it is not always the Conway polynomial.
    pub fn galois(p: u64, k: usize, generator: &str) -> Result<Self, FieldError> {
        let prime = Self::prime(p)?;
        check_degree(k)?;
        if k == 1 {
            return Ok(prime);
        }
        let (base, mut rng) = (p.min(16), ChaCha8Rng::seed_from_u64(0));
        for number in 0u64.. {
            let mut rest = number;
            let mut modulus = Vec::with_capacity(k + 1);
            for _ in 0..k {
                modulus.push(prime.integer((rest % base) as i64));
                rest /= base;
            }
            if rest > 0 {
                // No modulus has such small coefficients.
                modulus.fill_with(|| prime.random_element(&mut rng));
            }
            modulus.push(Scalar::ONE);
            match prime.extension(generator, modulus) {
                Err(FieldError::Reducible { .. }) => {}
                outcome => return outcome,
            }
        }
        unreachable!("irreducible polynomials of every degree exist")
    }

    /// A name for the generator of an extension that is none of these, and none that this field has.
    pub(crate) fn unused_name(&self, used: &[String]) -> String {
        let is_own = |name: &String| self.generator().is_some_and(|(own, _)| own == name);
        let mut candidates =
            ["a", "alpha", "theta"].map(String::from).into_iter().chain((1..).map(|k| format!("alpha{k}")));
        candidates.find(|name| !used.contains(name) && !is_own(name)).unwrap_or_default()
    }

    /// The p-th root in GF(p^k), which is the power with the exponent p^(k-1).
    pub(super) fn frobenius_root(&self, c: &Scalar) -> Scalar {
        (1..self.degree()).fold(c.clone(), |c, _| self.pow(&c, self.characteristic()))
    }

    /// A random polynomial of at most this degree in the first parameter, in positive characteristic.
    pub(crate) fn random_function(&self, degree: usize, rng: &mut impl Rng) -> Scalar {
        let (constants, count) = (self.constants(), self.parameters().len());
        let f = Univariate::new(constants, (0..=degree).map(|_| constants.random_element(rng)).collect());
        let one = Polynomial::constant(count, Scalar::ONE);
        self.fraction(&Polynomial::in_variable(constants, &f, 0, count), &one).expect("1 is not zero")
    }

    /// A uniformly random element of a finite field.
    pub(crate) fn random_element(&self, rng: &mut impl Rng) -> Scalar {
        let residue = |_| Scalar::from_residue(rng.random_range(0..self.characteristic()));
        Scalar::from_coefficients((0..self.degree()).map(residue).collect())
    }
}

fn check_degree(degree: usize) -> Result<(), LimitReached> {
    LimitReached::check("the degree of the field extension", degree, BaseField::MAX_DEGREE)
}
