//! A proper divisor of a polynomial, or the proof that it has none.
//!
//! The polynomial f is primitive in its main variable x, so each factor holds x, and gives a factor of each image that
//! keeps the degree in x. That proves f irreducible if no degree suits all images, or if the factors of one image
//! combine to none on a plane. Such a proof exists: in characteristic 0 most images have just the factors of f
//! (Hilbert), and over a large finite field most restrictions to planes do (Bertini).

use itertools::Itertools;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::bivariate::Bivariate;
use super::image_field::{AnyImageField, Element, General, ImageField, Residues, in_image_field};
use super::lifting::Lifting;
use super::primes::Reconstruction;
use crate::algebra::factor::{ByDegree, Finite};
use crate::algebra::{BaseField, Field, Polynomial, PrimeField, Univariate};
use crate::limits::estimates;
use crate::limits::{LimitReached, Limits};

/// The images whose degrees are compared at one attempt. Five mostly suffice for a general irreducible polynomial.
const IMAGES: usize = 5;

pub(super) struct Splitting<'a> {
    field: &'a BaseField,
    f: &'a Polynomial,
    main: usize,
    /// For each degree in x, whether the images so far allow a divisor of that degree.
    possible: Vec<bool>,
    /// Whether f is known to be coprime to its derivative.
    is_separable: bool,
    rng: ChaCha8Rng,
    limits: &'a Limits,
}

enum Outcome {
    Irreducible,
    Divisor(Polynomial),
    Unlucky,
}

impl<'a> Splitting<'a> {
    /// `f` is primitive in the variable `main`, and its derivative there is not zero.
    pub fn new(field: &'a BaseField, f: &'a Polynomial, main: usize, limits: &'a Limits) -> Self {
        let (possible, rng) = (vec![true; f.degree_in(main) + 1], ChaCha8Rng::seed_from_u64(0));
        Self { field, f, main, possible, is_separable: false, rng, limits }
    }

    /// A proper divisor; `None` if the polynomial is irreducible.
    pub fn divisor(mut self) -> Result<Option<Polynomial>, LimitReached> {
        for attempt in 0.. {
            let images = AnyImageField::for_attempt(self.field, attempt)?;
            match in_image_field!(images, |images| self.attempt(images, attempt))? {
                Outcome::Irreducible => return Ok(None),
                Outcome::Divisor(divisor) => return Ok(Some(divisor)),
                Outcome::Unlucky => {}
            }
        }
        unreachable!("some attempt is lucky")
    }

    fn degree(&self) -> usize {
        self.possible.len() - 1
    }

    fn attempt<L: ImageField>(&mut self, images: &L, attempt: usize) -> Result<Outcome, LimitReached> {
        let (target, degree, limits) = (images.target(), self.degree(), self.limits);
        let Some(f) = images.polynomial_image(self.f) else { return Ok(Outcome::Unlucky) };
        let size_bits = target.exponent() * (target.characteristic().ilog2() as usize + 1);
        let mut candidates = Vec::new();
        for _ in 0..IMAGES {
            let products = (f.terms().len() * f.width()) as u64
                + estimates::steps([degree + 4, degree + 4, degree + 3 * size_bits]);
            limits.spend(images.steps() * products)?;
            limits.reserve(estimates::size([2, degree, degree, size_of::<Element<L>>()]))?;
            let anchor = images.point(self.f.width(), &mut self.rng);
            let image = f.image_in(target, self.main, &anchor).monic(target);
            if image.degree() < degree {
                continue;
            }
            if image.is_separable(target, self.limits)? {
                let by_degree = ByDegree::new(target, &image, limits)?;
                if !by_degree.narrow(&mut self.possible) {
                    return Ok(Outcome::Irreducible);
                }
                candidates.push((by_degree, anchor));
            } else if !self.is_separable {
                let repeated = self.f.gcd(self.field, &self.f.derivative(self.field, self.main), limits)?;
                if repeated.as_constant().is_none() {
                    return Ok(Outcome::Divisor(repeated));
                }
            }
            self.is_separable = true;
        }
        if self.field.characteristic() == 0 {
            return self.at_integers(&General::new(self.field, attempt));
        }
        let Some((by_degree, anchor)) =
            candidates.into_iter().min_by_key(|(image, _)| image.degrees().count())
        else {
            return Ok(Outcome::Unlucky);
        };
        let factors = by_degree.split(target, limits)?;
        let Some(start) = self.recombine(images, &f, &anchor, &factors)? else {
            return Ok(Outcome::Irreducible);
        };
        self.lift_within_field(images, &anchor, &start)
    }

    /// The first product of `factors` of the image at `anchor` that may be that of a divisor on a random plane.
    fn recombine<L: ImageField>(
        &mut self,
        images: &L,
        f: &Polynomial<Element<L>>,
        anchor: &[Element<L>],
        factors: &[Univariate<Element<L>>],
    ) -> Result<Option<Univariate<Element<L>>>, LimitReached> {
        let (target, width) = (images.target(), f.degree().unwrap_or(0) + 2);
        self.limits.spend(
            images
                .steps()
                .saturating_mul(estimates::steps([width, width]))
                .saturating_mul((f.terms().len() as u64 + estimates::steps([self.degree(); 2])) / 2),
        )?;
        self.limits.reserve(estimates::size([f.width(), width, width, size_of::<Element<L>>()]))?;
        let plane =
            Bivariate::on_line(target, f, self.main, anchor, &images.point(anchor.len(), &mut self.rng));
        // Scaled to the leading coefficient of f, a divisor has at most the degree of f in y, and divides f scaled
        // likewise. Both stay true at any value of x.
        let (precision, x, one) = (plane.0.len() + 1, images.unit(&mut self.rng), Univariate::one(target));
        let series = factors.iter().map(|start| {
            Ok(plane
                .divisor(target, start, &one, precision, self.limits)?
                .expect("the image is squarefree")
                .at(target, &x))
        });
        let series = series.collect::<Result<Vec<_>, LimitReached>>()?;
        let leading = plane.leading(target);
        let scaled = plane.at(target, &x).mul(target, &leading);
        for chosen in (1..=factors.len() / 2).flat_map(|size| (0..factors.len()).combinations(size)) {
            self.limits.spend_terms(1)?;
            if !self.possible[chosen.iter().map(|&i| factors[i].degree()).sum::<usize>()] {
                continue;
            }
            self.limits.spend(images.steps() * estimates::steps([chosen.len(), precision, precision]))?;
            let product = chosen.iter().fold(leading.clone(), |product, &i| {
                product.mul(target, &series[i]).truncated(target, precision)
            });
            if product.is_zero()
                || (product.degree() + 1 < precision
                    && scaled.divide(target, &product.monic(target)).1.is_zero())
            {
                return Ok(Some(chosen.iter().fold(one, |product, &i| product.mul(target, &factors[i]))));
            }
        }
        Ok(None)
    }

    /// In characteristic 0: lifts the first factor of the image at a random point with integer coordinates.
    fn at_integers(&mut self, integers: &General) -> Result<Outcome, LimitReached> {
        let (field, limits) = (self.field, self.limits);
        limits.spend(
            integers.steps()
                * ((self.f.terms().len() * self.f.width()) as u64 + estimates::steps([self.degree(); 3])),
        )?;
        let anchor = integers.point(self.f.width(), &mut self.rng);
        let factors = self.f.image_in(field, self.main, &anchor).factor_within(field, limits)?;
        if factors.iter().map(|(q, _)| q.degree()).sum::<usize>() < self.degree() {
            return Ok(Outcome::Unlucky);
        } else if factors.len() == 1 {
            return Ok(Outcome::Irreducible);
        } else if field.degree() > 1 {
            return self.lift_within_field(integers, &anchor, &factors[0].0);
        }
        let f = self.f.integral().rational();
        // Gelfond's bound on the coefficients of a divisor of lc(f) f, and a prime to spare.
        let log_terms = u64::from(f.terms().len().ilog2()) + 1;
        let most_bits = 2 * (f.height() + log_terms + f.degrees().iter().sum::<usize>() as u64) + 64;
        let mut known = Reconstruction::new();
        for prime in PrimeField::large() {
            let residues = Residues::new(prime);
            let reduced =
                |numbers: &[_]| numbers.iter().map(|c| residues.image(c)).collect::<Option<Vec<_>>>();
            let (Some(anchor), Some(start)) = (reduced(&anchor), reduced(factors[0].0.coefficients())) else {
                continue;
            };
            let Some(image) = self.lift(&residues, &f, &anchor, &Univariate::new(&prime, start))? else {
                break;
            };
            if let Some(guess) = known.include(&prime, &image, limits)?
                && let divisor @ Outcome::Divisor(_) = self.confirm(&guess)?
            {
                return Ok(divisor);
            } else if known.bits() > most_bits {
                break;
            }
        }
        Ok(Outcome::Unlucky)
    }

    fn lift_within_field<L: ImageField>(
        &mut self,
        images: &L,
        anchor: &[Element<L>],
        start: &Univariate<Element<L>>,
    ) -> Result<Outcome, LimitReached> {
        let guess = self
            .lift(images, self.f, anchor, start)?
            .and_then(|g| g.try_map(self.field, |c| images.preimage(c)));
        guess.map_or(Ok(Outcome::Unlucky), |guess| self.confirm(&guess))
    }

    /// A guess at the divisor of `f` with the image `start`, scaled to the leading coefficient of `f`.
    fn lift<L: ImageField>(
        &mut self,
        images: &L,
        f: &Polynomial,
        anchor: &[Element<L>],
        start: &Univariate<Element<L>>,
    ) -> Result<Option<Polynomial<Element<L>>>, LimitReached> {
        let [Some(multiple), Some(leading)] =
            [f, &f.leading_in(self.main)].map(|f| images.polynomial_image(f))
        else {
            return Ok(None);
        };
        let Self { main, limits, .. } = *self;
        Lifting {
            field: images,
            multiple: &multiple,
            leading: &leading,
            main,
            anchor,
            bounds: &f.degrees(),
            limits,
        }
        .lift(start, &mut self.rng)
    }

    fn confirm(&self, guess: &Polynomial) -> Result<Outcome, LimitReached> {
        let divisor = guess.primitive_in(self.field, self.main, self.limits)?;
        let is_proper = (1..self.degree()).contains(&divisor.degree_in(self.main));
        let divides = is_proper && self.f.exact_quotient(self.field, &divisor, self.limits)?.is_some();
        Ok(if divides { Outcome::Divisor(divisor) } else { Outcome::Unlucky })
    }
}
