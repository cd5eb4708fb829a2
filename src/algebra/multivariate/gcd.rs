//! Greatest common divisors.
//!
//! Where an image in one variable keeps the degree of one polynomial, the gcd of the images has at least the degree
//! of the gcd. So images bound the degree in each variable, and a common divisor that attains the bounds is the gcd.

use std::borrow::Cow;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::image_field::{AnyImageField, General, ImageField, in_image_field};
use super::images::Powers;
use super::lifting::Lifting;
use super::packing::Degrees;
use super::primes::Reconstruction;
use crate::algebra::{BaseField, Field, Polynomial, PrimeField, Ring, Scalar, Term, integers};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

impl Polynomial {
    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, field: &BaseField, other: &Self, limits: &Limits) -> Result<Self, LimitReached> {
        if self.is_zero() || other.is_zero() || self == other {
            return Ok(if self.is_zero() { other } else { self }.monic(field));
        }
        limits.spend_terms(self.terms().len() + other.terms().len())?;
        let (s, t) = (self.common_term(), other.common_term());
        let shared = Term::new(s.exponents().iter().zip(t.exponents()).map(|(a, b)| *a.min(b)));
        if self.terms().len() == 1 || other.terms().len() == 1 {
            return Ok(Self::monomial(shared));
        }
        let rest = Pair { field, members: [&self.over_term(&s), &other.over_term(&t)], limits }.gcd()?;
        Ok(Self::from_descending(rest.terms().iter().map(|(t, c)| (t.times(&shared), c.clone())).collect()))
    }

    /// The monic gcd of these polynomials; zero if all are.
    pub(crate) fn gcd_of<'f>(
        field: &BaseField,
        all: impl IntoIterator<Item = &'f Self>,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let mut all = Vec::from_iter(all);
        all.order_by_key(|f| f.terms().len());
        let mut common = Self::zero();
        for f in all {
            if common.terms().len() < 2 || f.exact_quotient(field, &common, limits)?.is_none() {
                common = common.gcd(field, f, limits)?;
            }
            if common.degree() == Some(0) {
                break;
            }
        }
        Ok(common.monic(field))
    }

    /// The gcd of the coefficients of the powers of x_k.
    pub(super) fn content_in(
        &self,
        field: &BaseField,
        k: usize,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        Self::gcd_of(field, &self.coefficients_in(k), limits)
    }

    /// The quotient by [`Self::content_in`].
    pub(super) fn primitive_in(
        &self,
        field: &BaseField,
        k: usize,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        self.over(field, &self.content_in(field, k, limits)?, limits)
    }

    /// The gcd of the terms.
    pub(super) fn common_term(&self) -> Term {
        // The low terms come first here, and after a few of them mostly nothing is left.
        let mut terms = self.terms().iter().rev().map(|(t, _)| t);
        let mut common = terms.next().cloned().unwrap_or_else(|| Term::one(0));
        while common.degree() > 0
            && let Some(t) = terms.next()
        {
            common = Term::new(common.exponents().iter().zip(t.exponents()).map(|(a, b)| *a.min(b)));
        }
        common
    }

    /// The quotient by a term that divides all of these.
    pub(super) fn over_term(&self, s: &Term) -> Cow<'_, Self> {
        if s.degree() == 0 {
            return Cow::Borrowed(self);
        }
        let terms = self.terms().iter().map(|(t, c)| (t.over(s).expect("the term divides"), c.clone()));
        Cow::Owned(Self::from_descending(terms.collect()))
    }
}

/// Two polynomials of several terms each, which no variable divides.
struct Pair<'a> {
    field: &'a BaseField,
    members: [&'a Polynomial; 2],
    limits: &'a Limits,
}

impl Pair<'_> {
    fn gcd(&self) -> Result<Polynomial, LimitReached> {
        let Self { field, members: [f, g], limits } = *self;
        let (degrees, mut rng) = (self.members.map(Polynomial::degrees), ChaCha8Rng::seed_from_u64(0));
        let mut bounds: Degrees = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).collect();
        for attempt in 0.. {
            let images = AnyImageField::for_attempt(field, attempt)?;
            in_image_field!(images, |images| self.lower(images, &degrees, &mut bounds, &mut rng))?;
            if bounds.iter().all(|&bound| bound == 0) {
                return Ok(Polynomial::constant(bounds.len(), Scalar::ONE));
            }
            for (divisor, multiple, degrees) in [(f, g, &degrees[0]), (g, f, &degrees[1])] {
                if *degrees == bounds && multiple.exact_quotient(field, divisor, limits)?.is_some() {
                    return Ok(divisor.monic(field));
                }
            }
            if (0..bounds.len()).any(|k| bounds[k] == 0 && degrees[0][k] + degrees[1][k] > 0) {
                return self.of_coefficients(&bounds);
            }
            let found = match (field.characteristic(), field.degree()) {
                (0, 1) => return self.by_primes(),
                (0, _) => self.by_lifting(&General::new(field, attempt), &bounds, &mut rng)?,
                _ => in_image_field!(images, |images| self.by_lifting(images, &bounds, &mut rng))?,
            };
            if let Some(gcd) = found {
                return Ok(gcd.monic(field));
            }
        }
        unreachable!("some attempt is lucky")
    }

    /// Lowers the bounds on the degrees of the gcd to those of images.
    fn lower<L: ImageField>(
        &self,
        images: &L,
        degrees: &[Degrees; 2],
        bounds: &mut Degrees,
        rng: &mut ChaCha8Rng,
    ) -> Result<(), LimitReached> {
        let (field, n) = (images.target(), bounds.len());
        let terms: usize = self.members.iter().map(|f| f.terms().len()).sum();
        let euclid: usize = (0..n).map(|k| (degrees[0][k] + 30) * degrees[1][k]).sum();
        self.limits.spend(images.steps() * (terms * n + euclid + 200) as u64)?;
        let [Some(f), Some(g)] = self.members.map(|f| images.polynomial_image(f)) else { return Ok(()) };
        let (point, largest): (_, Degrees) =
            (images.point(n, rng), degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.max(b)).collect());
        // With point[k] * x for x_k, each term has the same value in the images for all variables.
        let powers = Powers::new(field, &largest, |k| Some(&point[k]));
        let values = [&f, &g].map(|f| powers.values(field, f));
        for (k, bound) in bounds.iter_mut().enumerate().filter(|(_, bound)| **bound > 0) {
            self.limits.look()?;
            let (a, b) = (f.collected(field, k, &values[0]), g.collected(field, k, &values[1]));
            if a.degree() == degrees[0][k] || b.degree() == degrees[1][k] {
                *bound = a.euclid(field, &b).degree().min(*bound);
            }
        }
        Ok(())
    }

    /// The gcd of the coefficients of the terms in those variables that the gcd lacks.
    fn of_coefficients(&self, bounds: &[usize]) -> Result<Polynomial, LimitReached> {
        let mut coefficients: FxHashMap<(usize, Term), Vec<(Term, Scalar)>> = FxHashMap::default();
        for (member, f) in self.members.iter().enumerate() {
            for (t, c) in f.terms() {
                let part = |present: bool| {
                    Term::new(
                        t.exponents()
                            .iter()
                            .zip(bounds)
                            .map(|(&e, &b)| if (b > 0) == present { e } else { 0 }),
                    )
                };
                coefficients.entry((member, part(false))).or_default().push((part(true), c.clone()));
            }
        }
        let mut coefficients: Vec<_> = coefficients.into_iter().collect();
        coefficients.order_by(|a, b| a.0.cmp(&b.0));
        let coefficients: Vec<_> =
            coefficients.into_iter().map(|(_, terms)| Polynomial::from_descending(terms)).collect();
        Polynomial::gcd_of(self.field, &coefficients, self.limits)
    }

    fn divides_both(&self, divisor: &Polynomial) -> Result<bool, LimitReached> {
        let divides = |f: &Polynomial| Ok(f.exact_quotient(self.field, divisor, self.limits)?.is_some());
        Ok(divides(self.members[0])? && divides(self.members[1])?)
    }

    /// The gcd, unless a choice was unlucky. It is lifted as a divisor of a combination of the two.
    fn by_lifting<L: ImageField>(
        &self,
        images: &L,
        bounds: &Degrees,
        rng: &mut ChaCha8Rng,
    ) -> Result<Option<Polynomial>, LimitReached> {
        let (&Self { field, members, limits }, target) = (self, images.target());
        // The lifting yields the gcd times a divisor of the leading coefficients, so those should be short.
        let lengths = Vec::from_iter(members.iter().map(|f| f.leading_lengths()));
        let cost = |&k: &usize| (lengths.iter().map(|of_one| of_one[k]).min(), std::cmp::Reverse(bounds[k]));
        let main =
            (0..bounds.len()).filter(|&k| bounds[k] > 0).min_by_key(cost).expect("a bound is positive");
        let leading = members[0].leading_in(main).gcd(field, &members[1].leading_in(main), limits)?;
        let [Some(f), Some(g), Some(scale)] =
            [members[0], members[1], &leading].map(|f| images.polynomial_image(f))
        else {
            return Ok(None);
        };
        let (f, g) = if f.terms().len() <= g.terms().len() { (f, g) } else { (g, f) };
        let anchor = images.point(bounds.len(), rng);
        let (a, b) = (f.image_in(target, main, &anchor), g.image_in(target, main, &anchor));
        let start = a.euclid(target, &b);
        if start.degree() != bounds[main] {
            return Ok(None);
        }
        let is_coprime = a.divide(target, &start).0.euclid(target, &start).degree() == 0;
        let multiple = if is_coprime { f } else { f.add(target, &g.scale(target, &images.unit(rng))) };
        let room = (0..bounds.len()).map(|k| (bounds[k] + leading.degree_in(k)).min(members[0].degree_in(k)));
        let room: Degrees = room.collect();
        let lifting = Lifting {
            field: images,
            multiple: &multiple,
            leading: &scale,
            main,
            anchor: &anchor,
            bounds: &room,
            limits,
        };
        let Some(guess) = lifting.lift(&start, rng)?.and_then(|h| h.try_map(field, |c| images.preimage(c)))
        else {
            return Ok(None);
        };
        let mut guess = guess.over_term(&guess.common_term()).into_owned();
        if guess.degrees() != *bounds {
            guess = guess.primitive_in(field, main, limits)?;
        }
        if guess.degrees() != *bounds {
            let coefficients = members.map(|f| f.coefficients_in(main));
            let content = Polynomial::gcd_of(field, coefficients.iter().flatten(), limits)?;
            guess = guess.times(field, &content, limits)?;
        }
        Ok((guess.degrees() == *bounds && self.divides_both(&guess)?).then_some(guess))
    }

    /// The gcd over QQ. Modulo a prime that keeps the leading terms, the gcd has its leading term or a larger one.
    fn by_primes(&self) -> Result<Polynomial, LimitReached> {
        let members = self.members.map(Polynomial::integral);
        let leading = integers::gcd(&members[0].terms()[0].1, &members[1].terms()[0].1);
        let (mut known, mut lowest) = (Reconstruction::new(), None);
        for prime in PrimeField::large() {
            let (field, scale) = (BaseField::of_prime(prime), prime.residue(&leading));
            if scale == 0 {
                continue;
            }
            let [f, g] =
                members.each_ref().map(|f| f.map(&field, |c| Scalar::from_residue(prime.residue(c))));
            let image = f.gcd(&field, &g, self.limits)?.map(&prime, |c| prime.mul(&c.residue(), &scale));
            let term = &image.terms()[0].0;
            if lowest.as_ref().is_none_or(|lowest| term < lowest) {
                (known, lowest) = (Reconstruction::new(), Some(term.clone()));
            }
            if lowest.as_ref() == Some(term)
                && let Some(guess) = known.include(&prime, &image, self.limits)?
                && self.divides_both(&guess)?
            {
                return Ok(guess.monic(self.field));
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }
}
