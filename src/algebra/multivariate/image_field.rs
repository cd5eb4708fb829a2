//! The fields in which polynomials are evaluated: large enough for random points to be good ones.

use std::sync::{Arc, Mutex, PoisonError};

use rand::Rng;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::product::scalar_steps;
use crate::algebra::factor::Finite;
use crate::algebra::zech::ZechField;
use crate::algebra::{
    BaseField, Dependencies, Field, FieldError, Polynomial, PrimeField, Ring, Scalar, Univariate, Vector,
    finite_factors,
};
use crate::limits::{LimitReached, Limits};

/// The fewest elements of a field for evaluation. A polynomial of a hundred terms then keeps them all at most points.
const MIN_SIZE: u128 = 1000;
/// The attempts in one field before the next larger one is taken. Three failures are rarely mere bad luck.
const ATTEMPTS_PER_FIELD: usize = 3;
/// In a field of this size only bad luck makes an attempt fail, so no larger one is taken.
const AMPLE_SIZE: u128 = 1 << 50;
/// The first prime for images in characteristic 0. Products of its residues fit a word.
const FIRST_PRIME: u64 = (1 << 31) - 1;
/// The bits of a random integer at the first attempt. Fewer make coefficients vanish, and more make them long.
const FIRST_BITS: usize = 10;

pub(super) type Element<L> = <<L as ImageField>::Target as Ring>::Element;

/// A field to which the base field maps, or a subring of it.
pub(super) trait ImageField {
    type Target: Finite;

    fn target(&self) -> &Self::Target;
    /// `None` where a denominator maps to zero.
    fn image(&self, c: &Scalar) -> Option<Element<Self>>;
    /// The inverse of [`Self::image`], where the base field is a subfield.
    fn preimage(&self, c: &Element<Self>) -> Option<Scalar>;

    /// The steps for one product and sum.
    fn steps(&self) -> u64 {
        1
    }

    /// A random element that is not zero.
    fn unit(&self, rng: &mut ChaCha8Rng) -> Element<Self> {
        loop {
            let c = self.target().sample(rng);
            if !self.target().is_zero(&c) {
                return c;
            }
        }
    }

    fn point(&self, n: usize, rng: &mut ChaCha8Rng) -> Vec<Element<Self>> {
        (0..n).map(|_| self.unit(rng)).collect()
    }

    fn polynomial_image(&self, f: &Polynomial) -> Option<Polynomial<Element<Self>>> {
        f.try_map(self.target(), |c| self.image(c))
    }
}

/// GF(p) itself, or a residue field of QQ or of a number field.
pub(super) struct Residues {
    prime: PrimeField,
    /// The image of the generator of a number field.
    root: u64,
}

impl Residues {
    pub fn new(prime: PrimeField) -> Self {
        Self { prime, root: 0 }
    }

    /// The map to GF(p) from a field of characteristic 0, if its modulus has a root there.
    fn of(field: &BaseField, prime: PrimeField, limits: &Limits) -> Result<Option<Self>, LimitReached> {
        let rationals = Self::new(prime);
        let Some(modulus) = field.modulus() else { return Ok(Some(rationals)) };
        let Some(modulus) = modulus.iter().map(|c| rationals.image(c)).collect() else { return Ok(None) };
        Ok(root(&prime, &Univariate::new(&prime, modulus), limits)?.map(|root| Self { prime, root }))
    }
}

/// A root of a monic polynomial, if it is squarefree and has one.
fn root<F: Finite>(
    field: &F,
    f: &Univariate<F::Element>,
    limits: &Limits,
) -> Result<Option<F::Element>, LimitReached> {
    if !f.is_separable(field, limits)? {
        return Ok(None);
    }
    let factors = finite_factors(field, f, limits)?;
    Ok(factors.iter().find(|g| g.degree() == 1).map(|g| field.neg(&g.coefficients()[0])))
}

impl ImageField for Residues {
    type Target = PrimeField;

    fn target(&self) -> &PrimeField {
        &self.prime
    }

    #[inline]
    fn image(&self, c: &Scalar) -> Option<u64> {
        let prime = &self.prime;
        match c.coefficients() {
            [_] => c.modulo(prime),
            all => all
                .iter()
                .rev()
                .try_fold(0, |sum, c| Some(prime.add(&prime.mul(&sum, &self.root), &self.image(c)?))),
        }
    }

    fn preimage(&self, c: &u64) -> Option<Scalar> {
        Some(Scalar::from_residue(*c))
    }
}

/// A small extension of a finite field.
pub(super) struct Tabulated {
    field: ZechField,
    /// The image of the generator of the base field.
    root: u32,
    /// For each image, the number whose digits in base p are the coefficients of its preimage.
    preimages: FxHashMap<u32, u64>,
}

impl Tabulated {
    fn new(base: &BaseField, prime: PrimeField, degree: usize) -> Result<Self, LimitReached> {
        let field = ZechField::new(prime, degree * base.degree());
        let modulus = base.modulus().unwrap_or(&[Scalar::ZERO, Scalar::ONE]);
        let modulus =
            Univariate::new(&field, modulus.iter().map(|c| field.integer(c.residue() as i64)).collect());
        let root = root(&field, &modulus, &Limits::default())?.expect("the base field is a subfield");
        let mut images = vec![field.zero()];
        for _ in 0..base.degree() {
            let digits = || (0..prime.characteristic() as i64).map(|digit| field.integer(digit));
            let shifted = images.iter().map(|higher| field.mul(higher, &root));
            images = shifted
                .flat_map(|higher| digits().map(move |digit| (higher, digit)))
                .map(|(a, b)| field.add(&a, &b))
                .collect();
        }
        Ok(Self { field, root, preimages: images.into_iter().zip(0..).collect() })
    }
}

impl ImageField for Tabulated {
    type Target = ZechField;

    fn target(&self) -> &ZechField {
        &self.field
    }

    fn image(&self, c: &Scalar) -> Option<u32> {
        let field = &self.field;
        let step = |sum: u32, c: &Scalar| {
            field.add(&field.mul(&sum, &self.root), &field.integer(c.residue() as i64))
        };
        Some(c.coefficients().iter().rev().fold(field.zero(), step))
    }

    fn preimage(&self, c: &u32) -> Option<Scalar> {
        let p = self.field.characteristic();
        let rests =
            std::iter::successors(Some(*self.preimages.get(c)?), |rest| (*rest >= p).then(|| rest / p));
        Some(Scalar::from_coefficients(rests.map(|rest| Scalar::from_residue(rest % p)).collect()))
    }
}

/// Any field itself, or any extension of a finite field.
pub(super) struct General {
    field: BaseField,
    /// The images of the powers of the generator of the base field, in a proper extension.
    basis: Option<Vec<Scalar>>,
    /// The bits of a random integer, in characteristic 0.
    bits: usize,
}

impl General {
    /// The field itself. In characteristic 0, later attempts draw from more integers.
    pub fn new(field: &BaseField, attempt: usize) -> Self {
        Self { field: field.clone(), basis: None, bits: (FIRST_BITS + 2 * attempt).min(62) }
    }

    fn extension(base: &BaseField, degree: usize) -> Result<Self, LimitReached> {
        let field = match BaseField::galois(base.characteristic(), degree * base.degree(), "w") {
            Err(FieldError::Limit(limit)) => return Err(limit),
            field => field.expect("the characteristic is a prime"),
        };
        let modulus =
            Univariate::new(&field, base.modulus().unwrap_or(&[Scalar::ZERO, Scalar::ONE]).to_vec());
        let root = root(&field, &modulus, &Limits::default())?.expect("the base field is a subfield");
        let basis = (0..base.degree() as u64).map(|e| field.pow(&root, e)).collect();
        Ok(Self { basis: Some(basis), ..Self::new(&field, 0) })
    }
}

impl ImageField for General {
    type Target = BaseField;

    fn target(&self) -> &BaseField {
        &self.field
    }

    fn image(&self, c: &Scalar) -> Option<Scalar> {
        let Some(basis) = &self.basis else { return Some(c.clone()) };
        let mut sum = Scalar::ZERO;
        c.coefficients().iter().zip(basis).for_each(|(c, power)| self.field.add_product(&mut sum, c, power));
        Some(sum)
    }

    fn preimage(&self, c: &Scalar) -> Option<Scalar> {
        let Some(basis) = self.basis.as_ref().filter(|_| c.to_i64().is_none()) else {
            return Some(c.clone());
        };
        let prime = self.field.prime_field();
        let vector = |c: &Scalar| Vector::new(&prime, c.coefficients().iter().cloned().enumerate());
        let vectors = basis.iter().chain([c]).map(vector);
        let (_, relations) =
            Dependencies::among(&prime, self.field.degree(), &Limits::default(), vectors).ok()?;
        Some(Scalar::from_coefficients(relations.last()?.dense(basis.len())))
    }

    fn steps(&self) -> u64 {
        // Values at random integers have a few words.
        scalar_steps(&self.field, 256, 256)
    }

    fn unit(&self, rng: &mut ChaCha8Rng) -> Scalar {
        loop {
            let c = match self.field.characteristic() {
                0 => self.field.integer(rng.random_range(-1 << self.bits..1 << self.bits)),
                _ => self.field.random_element(rng),
            };
            if !c.is_zero() {
                return c;
            }
        }
    }
}

/// A finite [`ImageField`], of whichever kind is fastest.
pub(super) enum AnyImageField {
    Residues(Residues),
    Tabulated(Tabulated),
    General(General),
}

/// Evaluates an expression that is generic in the [`ImageField`].
macro_rules! in_image_field {
    ($any:expr, |$field:ident| $body:expr) => {
        match &*$any {
            $crate::algebra::multivariate::image_field::AnyImageField::Residues($field) => $body,
            $crate::algebra::multivariate::image_field::AnyImageField::Tabulated($field) => $body,
            $crate::algebra::multivariate::image_field::AnyImageField::General($field) => $body,
        }
    };
}
pub(super) use in_image_field;

impl AnyImageField {
    /// The field for an attempt, counting from 0. The last few are kept, as they take far longer to make than to use.
    pub fn for_attempt(base: &BaseField, attempt: usize) -> Result<Arc<Self>, LimitReached> {
        type Kept = (BaseField, usize, Arc<AnyImageField>);
        static KEPT: Mutex<Vec<Kept>> = Mutex::new(Vec::new());
        /// A run works over one field, and tests over a dozen.
        const MOST_KEPT: usize = 64;
        let rung = attempt / ATTEMPTS_PER_FIELD;
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., field)) = kept().iter().find(|(other, at, _)| other == base && *at == rung) {
            return Ok(Arc::clone(field));
        }
        let (field, mut kept) = (Arc::new(Self::new(base, rung)?), kept());
        if kept.len() == MOST_KEPT {
            kept.remove(0);
        }
        kept.push((base.clone(), rung, Arc::clone(&field)));
        Ok(field)
    }

    fn new(base: &BaseField, rung: usize) -> Result<Self, LimitReached> {
        let Some(prime) = base.prime_field().as_prime_field() else {
            let primes = PrimeField::ascending_from(FIRST_PRIME);
            let mut maps =
                primes.filter_map(|prime| Residues::of(base, prime, &Limits::default()).transpose());
            return maps
                .nth(rung)
                .expect("every polynomial has roots modulo many primes")
                .map(Self::Residues);
        };
        // An irreducible polynomial stays so in an extension of prime degree, unless that divides its own degree.
        let size = |degree: usize| {
            u128::from(prime.characteristic()).saturating_pow((degree * base.degree()) as u32)
        };
        let degrees = (1..).filter(|&r| (2..r).all(|d| r % d != 0) && size(r) >= MIN_SIZE);
        let mut degrees =
            degrees.enumerate().filter(|&(at, r)| at == rung || (r == 1 && size(r) >= AMPLE_SIZE));
        let (_, degree) = degrees.next().expect("primes abound");
        Ok(match degree {
            1 if base.degree() == 1 => Self::Residues(Residues::new(prime)),
            _ if size(degree) <= ZechField::MAX_SIZE.into() => {
                Self::Tabulated(Tabulated::new(base, prime, degree)?)
            }
            1 => Self::General(General::new(base, 0)),
            _ => Self::General(General::extension(base, degree)?),
        })
    }
}
