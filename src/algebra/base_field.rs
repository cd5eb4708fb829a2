//! The field that a user names: QQ, GF(p), a simple extension of either, or the rational functions over one of those.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::function_field::Functions;
use super::multivariate::scalar_steps;
use super::scalar::{Large, Repr};
use super::{Field, PrimeField, Ring, Scalar, Univariate};
use crate::limits::{LimitReached, Limits, ambient};
use crate::{Classified, ErrorKind};

/// An operation in characteristic 0 that takes more steps is paid for by itself. It then takes a hundred times as long as
/// paying does, and for the others the counts of the algorithms are close enough.
const COSTLY_OPERATION: u64 = 1 << 10;

/// Why there is no such field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// The characteristic is not a prime.
    #[error("{0} is not a prime")]
    NotPrime(u64),
    /// The characteristic does not fit a machine word.
    #[error("the characteristic must be below 2^63")]
    CharacteristicTooLarge,
    /// The modulus of an extension is reducible.
    #[error("the modulus {modulus} is reducible, so it defines no field: it has the factor {factor}")]
    Reducible {
        /// The monic modulus.
        modulus: String,
        /// An irreducible factor of least degree.
        factor: String,
    },
    /// The modulus of an extension is constant or linear.
    #[error("the modulus of an extension must have degree 2 or more")]
    DegreeTooLow,
    /// The field to be extended is an extension already.
    #[error("only QQ and GF(p) can be extended; use a primitive element for a tower of fields")]
    Tower,
    /// The degree of an extension is too large.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

impl Classified for FieldError {
    fn kind(&self) -> ErrorKind {
        if matches!(self, Self::Limit(_)) { ErrorKind::Limit } else { ErrorKind::BadInput }
    }
}

/// QQ (the default), GF(p), a simple extension of either, or the rational functions over one of those. Its elements
/// are [`Scalar`]s, and an element of the prime field is, unchanged, an element of every extension.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BaseField {
    prime: Option<PrimeField>,
    extension: Option<Arc<Extension>>,
    functions: Option<Arc<Functions>>,
}

#[derive(Debug, PartialEq, Eq)]
struct Extension {
    generator: String,
    /// Monic and irreducible, of degree at least 2; ascending coefficients.
    modulus: Vec<Scalar>,
}

impl BaseField {
    /// The rational numbers.
    pub const QQ: Self = Self { prime: None, extension: None, functions: None };

    /// GF(p).
    pub fn prime(p: u64) -> Result<Self, FieldError> {
        PrimeField::new(p).map(Self::of_prime)
    }

    pub(crate) fn of_prime(prime: PrimeField) -> Self {
        Self { prime: Some(prime), ..Self::QQ }
    }

    /// The extension of the prime field by a root of `modulus`, which is known to be monic and irreducible.
    pub(crate) fn with_root_of(&self, generator: &str, modulus: Vec<Scalar>) -> Self {
        let extension = Extension { generator: generator.to_owned(), modulus };
        Self { prime: self.prime, extension: Some(Arc::new(extension)), functions: None }
    }

    /// The rational functions in these parameters, which are distinct, over the constants of this field.
    ///
    /// Its arithmetic panics if the exponent of a parameter passes 65,535; the algorithms of this crate return
    /// [`LimitReached`] instead. One ideal can be checked over it, but families have their parameters apart.
    #[must_use]
    pub fn with_parameters(&self, parameters: Vec<String>) -> Self {
        let constants = self.constants().clone();
        let functions =
            (!parameters.is_empty()).then(|| Functions { constants: constants.clone(), parameters });
        Self { functions: functions.map(Arc::new), ..constants }
    }

    pub(super) fn functions(&self) -> Option<&Functions> {
        self.functions.as_deref()
    }

    /// The rational functions, if one of these is no constant.
    fn functions_of(&self, a: &Scalar, b: &Scalar) -> Option<&Functions> {
        self.functions().filter(|_| a.function().or(b.function()).is_some())
    }

    /// QQ or GF(p), whichever this field contains.
    pub fn prime_field(&self) -> Self {
        Self { prime: self.prime, ..Self::QQ }
    }

    /// This field in machine words, if it is GF(p).
    pub(crate) fn as_prime_field(&self) -> Option<PrimeField> {
        self.prime.filter(|_| self.extension.is_none() && self.functions.is_none())
    }

    /// The degree of the constants over the prime field.
    pub fn degree(&self) -> usize {
        self.modulus().map_or(1, |modulus| modulus.len() - 1)
    }

    /// The ascending coefficients of the minimal polynomial of the generator of an extension.
    pub fn modulus(&self) -> Option<&[Scalar]> {
        self.extension.as_ref().map(|extension| &extension.modulus[..])
    }

    /// The name and the value of the generator of an extension.
    pub fn generator(&self) -> Option<(&str, Scalar)> {
        let name = &self.extension.as_ref()?.generator;
        Some((name, Scalar::from_coefficients(vec![Scalar::ZERO, Scalar::ONE])))
    }

    /// The image of a rational number, unless the characteristic divides its denominator.
    pub fn rational(&self, q: BigRational) -> Option<Scalar> {
        let Some(field) = &self.prime else { return Some(Scalar::from_rational(q)) };
        let residue = |n: &BigInt| n.mod_floor(&field.characteristic().into()).to_u64();
        field.div(&residue(q.numer())?, &residue(q.denom())?).map(Scalar::from_residue)
    }

    /// Runs `work`, in which the arithmetic of this field keeps these limits.
    pub(crate) fn guarded<T, E: From<LimitReached>>(
        &self,
        limits: &Limits,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let is_costly = self.functions.is_some() || self.prime.is_none();
        ambient::guarded(is_costly.then_some(limits), work)
    }

    /// Pays the limits of [`Self::guarded`] for a sum or product of long numbers.
    #[inline]
    fn pay(&self, a: &Scalar, b: &Scalar) {
        if self.prime.is_none() && a.large().is_some() && b.large().is_some() {
            let steps = scalar_steps(self, a.height(), b.height());
            if steps > COSTLY_OPERATION {
                ambient::or_unwind(|limits| limits.spend(steps));
            }
        }
    }

    /// The sum of two elements, in every case but that of two words.
    fn general_sum(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if let Some(functions) = self.functions_of(a, b) {
            return functions.sum(a, b);
        }
        let (mut long, mut short) = (a.coefficients(), b.coefficients());
        if long.len() < short.len() {
            (long, short) = (short, long);
        }
        if long.len() == 1 {
            Self::QQ.pay(a, b);
            return a.rational_sum(b);
        }
        let sum = long.iter().enumerate().map(|(i, c)| self.add(c, short.get(i).unwrap_or(&Scalar::ZERO)));
        Scalar::from_coefficients(sum.collect())
    }

    fn general_negative(&self, a: &Scalar) -> Scalar {
        match a.large() {
            Some(Large::Algebraic(f)) => Scalar::from_coefficients(f.iter().map(|c| self.neg(c)).collect()),
            Some(Large::Function(f)) => self.functions().expect("a field of functions").negative(f),
            _ => a.rational_negative(),
        }
    }

    fn general_product(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if let Some(functions) = self.functions_of(a, b) {
            return functions.product(a, b);
        }
        let (f, g) = (a.coefficients(), b.coefficients());
        let Some(modulus) = self.modulus().filter(|_| f.len() + g.len() > 2) else {
            Self::QQ.pay(a, b);
            return a.rational_product(b);
        };
        self.pay(a, b);
        let mut product = vec![Scalar::ZERO; f.len() + g.len() - 1];
        for (i, c) in f.iter().enumerate() {
            self.add_multiple(&mut product[i..], c, g);
        }
        while let Some(shift) = product.len().checked_sub(modulus.len()) {
            let top = self.neg(&product[product.len() - 1]);
            product.pop();
            self.add_multiple(&mut product[shift..], &top, modulus);
        }
        Scalar::from_coefficients(product)
    }

    #[inline(never)]
    fn add_general_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        *sum = sum.plus_short_product(a, b).unwrap_or_else(|| self.add(sum, &self.mul(a, b)));
    }

    fn algebraic_inverse(&self, a: &Scalar) -> Option<Scalar> {
        let prime = self.prime_field();
        let [a, modulus] = [a.coefficients(), self.modulus()?].map(|f| Univariate::new(&prime, f.to_vec()));
        let inverse =
            ambient::or_unwind(|limits| a.inverse_paying(&prime, &modulus, |f| f.pay_pass(&prime, limits)));
        Some(Scalar::from_coefficients(inverse.coefficients().to_vec()))
    }
}

impl Ring for BaseField {
    type Element = Scalar;

    #[inline]
    fn integer(&self, n: i64) -> Scalar {
        self.prime.as_ref().map_or(Scalar(Repr::Word(n)), |field| Scalar::from_residue(field.integer(n)))
    }

    #[inline]
    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_zero()
    }

    #[inline(always)]
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if let (Repr::Word(a), Repr::Word(b)) = (&a.0, &b.0) {
            if let Some(field) = &self.prime {
                return Scalar::from_residue(field.add(&(*a as u64), &(*b as u64)));
            } else if let Some(sum) = a.checked_add(*b) {
                return Scalar(Repr::Word(sum));
            }
        }
        self.general_sum(a, b)
    }

    #[inline(always)]
    fn neg(&self, a: &Scalar) -> Scalar {
        match &a.0 {
            Repr::Word(n) if *n != i64::MIN => self.integer(-n),
            _ => self.general_negative(a),
        }
    }

    #[inline(always)]
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if let (Repr::Word(a), Repr::Word(b)) = (&a.0, &b.0) {
            if let Some(field) = &self.prime {
                return Scalar::from_residue(field.mul(&(*a as u64), &(*b as u64)));
            } else if let Some(product) = a.checked_mul(*b) {
                return Scalar(Repr::Word(product));
            }
        }
        self.general_product(a, b)
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if let (Repr::Word(sum), Repr::Word(a), Repr::Word(b)) = (&mut sum.0, &a.0, &b.0) {
            if let Some(field) = &self.prime {
                *sum = field.add(&(*sum as u64), &field.mul(&(*a as u64), &(*b as u64))) as i64;
                return;
            } else if let Some(total) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum)) {
                *sum = total;
                return;
            }
        }
        self.add_general_product(sum, a, b);
    }
}

impl Field for BaseField {
    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        match (&a.0, &self.prime) {
            (Repr::Word(0), _) => None,
            (Repr::Word(n), Some(field)) => field.inverse(&(*n as u64)).map(Scalar::from_residue),
            _ => match a.large() {
                Some(Large::Algebraic(_)) => self.algebraic_inverse(a),
                Some(Large::Function(f)) => self.functions().map(|functions| functions.inverse(f)),
                _ => Some(a.rational_inverse()),
            },
        }
    }

    fn characteristic(&self) -> u64 {
        self.prime.as_ref().map_or(0, PrimeField::characteristic)
    }
}

/// `QQ`, `GF(7)`, `QQ[a]/(a^2 + 1)` or `QQ(s, t)`.
impl fmt::Display for BaseField {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(Functions { constants, parameters }) = self.functions() {
            let names = parameters.join(", ");
            return if self.degree() > 1 {
                write!(out, "({constants})({names})")
            } else {
                write!(out, "{constants}({names})")
            };
        }
        match self.characteristic() {
            0 => write!(out, "QQ")?,
            p => write!(out, "GF({p})")?,
        }
        let Some(extension) = &self.extension else { return Ok(()) };
        write!(out, "[{}]/({})", extension.generator, self.show_in_generator(&extension.modulus))
    }
}
