//! Primary decomposition inside the quotient ring.
//!
//! Coprime factors of the minimal polynomial of any element split the ring. The variables come first, as their
//! minimal polynomials are small. Once each is a power of an irreducible q_k, the q_k(x_k) generate the radical
//! (Seidenberg's lemma), unless one is inseparable. A ring is local once an irreducible factor has as many roots as
//! the ring has points, and until then random elements split it or show that. Chance affects only the running time.

use std::borrow::Cow;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::inseparable::{self, root_multiplicity};
use super::modular;
use super::quotient::Quotient;
use super::staircase::{Order, Staircase};
use crate::algebra::{BaseField, Dependencies, Field, Polynomial, Ring, Scalar, Term, Univariate, Vector};
use crate::limits::{LimitReached, Limits};
use crate::parallel;

/// Above this residue degree, the Lex basis of a reduced point in characteristic 0 has needlessly long numbers.
pub(super) const TRIANGULAR_DEGREE: usize = 16;

/// A primary component Q.
pub(super) struct Primary<'a> {
    /// A regular sequence that generates the radical M.
    pub maximal_ideal: Vec<Polynomial>,
    /// Whether that is the reduced Lex basis, whose k-th member is monic in x_k and free of the earlier variables. It is
    /// unless Q = M and the residue field is separable and large.
    pub is_lex: bool,
    pub residue_degree: usize,
    /// P/Q, unless Q = M. Where it is not the ring that was decomposed, its basis is that of DegRevLex.
    pub ring: Option<Cow<'a, Quotient>>,
}

impl Primary<'_> {
    /// The component Q = M, by any regular sequence.
    pub fn reduced(maximal_ideal: Vec<Polynomial>, residue_degree: usize) -> Self {
        Self { maximal_ideal, is_lex: false, residue_degree, ring: None }
    }

    /// The same, by the reduced Lex basis.
    pub fn reduced_in_lex(maximal_ideal: Vec<Polynomial>, residue_degree: usize) -> Self {
        Self { is_lex: true, ..Self::reduced(maximal_ideal, residue_degree) }
    }
}

/// A factor of the ring, with the irreducible polynomials of the variables that cannot split it.
struct Piece<'a> {
    ring: Cow<'a, Quotient>,
    settled: Vec<(usize, Univariate)>,
}

/// The powers of an element, and its minimal polynomial with the irreducible factors.
struct Element {
    variable: Option<usize>,
    powers: Vec<Vector>,
    minimal: Univariate,
    factors: Vec<(Univariate, usize)>,
}

pub(super) fn decompose<'a>(ring: &'a Quotient, limits: &Limits) -> Result<Vec<Primary<'a>>, LimitReached> {
    let _stage = limits.stage("the primary components");
    if ring.is_graded() {
        let origin = super::origin(ring.variable_count());
        let ring = (ring.length() > 1).then_some(Cow::Borrowed(ring));
        return Ok(vec![Primary { maximal_ideal: origin, residue_degree: 1, ring, is_lex: true }]);
    }
    Piece { ring: Cow::Borrowed(ring), settled: Vec::new() }.decompose(limits)
}

impl<'a> Piece<'a> {
    fn decompose(mut self, limits: &Limits) -> Result<Vec<Primary<'a>>, LimitReached> {
        let (ring, field) = (&*self.ring, &self.ring.field);
        for k in ring.order_ideal.variables().into_iter().rev() {
            if self.settled.iter().any(|(settled, _)| *settled == k) {
                continue;
            }
            let mut element = Element::new(ring, Some(k), limits, |v| ring.times_variable(k, v))?;
            if element.factors.len() > 1 || element.factors[0].0.degree() == ring.length() {
                return self.split(&element, limits);
            }
            self.settled.push((k, element.factors.remove(0).0));
        }

        let (n, mut classes) = (ring.variable_count(), ring.classes(limits));
        let nilpotent = self
            .settled
            .iter()
            .map(|(k, q)| classes.times_polynomial(&Polynomial::in_variable(field, q, *k, n)));
        let mut nilpotent = nilpotent.collect::<Result<Vec<_>, _>>()?;
        nilpotent.retain(|element| !element.is_zero());
        let mut reduced = if nilpotent.is_empty() {
            Cow::Borrowed(ring)
        } else if self.settled.iter().all(|(_, q)| q.degree() == 1) {
            Cow::Owned(self.rational_point(limits)?)
        } else {
            Cow::Owned(ring.modulo_annihilator(ring.one(), &nilpotent, limits)?)
        };

        let mut points = reduced.length();
        if self.settled.iter().any(|(_, q)| root_multiplicity(field, q) > 1) {
            reduced = Cow::Owned(inseparable::reduced(reduced.into_owned(), limits)?);
            points = inseparable::point_count(&reduced, &self.settled, limits)?;
        }
        let roots = |q: &Univariate| q.degree() / root_multiplicity(field, q);
        let (residue_degree, mut rng) =
            (reduced.length(), ChaCha8Rng::seed_from_u64(self.ring.length() as u64));
        let mut separated = self.settled.iter().map(|(_, q)| roots(q)).max().unwrap_or(1);
        for attempt in 0.. {
            if separated == points {
                break;
            }
            let matrix = ring.multiplication(&random_element(ring, attempt, &mut rng), limits)?;
            let element = Element::new(ring, None, limits, |v| v.combine(|i| &matrix[i]))?;
            if element.factors.len() > 1 {
                return self.split(&element, limits);
            }
            separated = roots(&element.factors[0].0);
        }
        let maximal_ideal = triangular(&reduced, reduced.one(), limits)?;
        let ring = (residue_degree < ring.length()).then_some(self.ring);
        Ok(vec![Primary { maximal_ideal, residue_degree, ring, is_lex: true }])
    }

    /// The residue field, when each generating variable has a single value in the base field.
    fn rational_point(&self, limits: &Limits) -> Result<Quotient, LimitReached> {
        let (ring, field) = (&*self.ring, &self.ring.field);
        let mut values = vec![Scalar::ZERO; ring.variable_count()];
        self.settled.iter().for_each(|(k, q)| values[*k] = field.neg(&q.coefficients()[0]));
        let coordinate = |k| ring.polynomial(ring.product(k, ring.place_of_one())).evaluate(field, &values);
        let point: Vec<Scalar> = (0..values.len()).map(coordinate).collect();
        Quotient::of_staircase(field, Staircase::of_points(field, &[&point], limits)?, limits)
    }

    fn split(&self, element: &Element, limits: &Limits) -> Result<Vec<Primary<'a>>, LimitReached> {
        let (ring, field) = (&*self.ring, &self.ring.field);
        let unexplained = ring.length() - element.minimal.degree();
        let parts = parallel::try_map(&element.factors, |(q, multiplicity)| {
            // The other factors kill the other parts, and leave a generator of this one.
            let cofactor = (0..*multiplicity).try_fold(element.minimal.clone(), |f, _| {
                f.divide_within(field, q, limits).map(|(quotient, _)| quotient)
            })?;
            let generator = element.value(field, &cofactor).primitive();
            // The length of the part is a multiple of deg q.
            if *multiplicity == 1 && q.degree() > unexplained {
                return Ok(vec![residue_field(ring, &generator, element.variable, q, limits)?]);
            }
            let part = ring.modulo_annihilator(&generator, &[], limits)?;
            if part.length() == q.degree() {
                return Ok(vec![residue_field(&part, part.one(), element.variable, q, limits)?]);
            }
            let settled =
                self.settled.iter().cloned().chain(element.variable.map(|k| (k, q.clone()))).collect();
            Piece { ring: Cow::Owned(part), settled }.decompose(limits)
        });
        Ok(parts?.into_iter().flatten().collect())
    }
}

impl Element {
    fn new(
        ring: &Quotient,
        variable: Option<usize>,
        limits: &Limits,
        multiply: impl Fn(&Vector) -> Vector,
    ) -> Result<Self, LimitReached> {
        let (powers, minimal) =
            Dependencies::of_powers(&ring.field, ring.length(), limits, ring.one(), multiply)?;

        Ok(Self { variable, powers, factors: minimal.factor_within(&ring.field, limits)?, minimal })
    }

    /// The value of a polynomial of lower degree than the minimal one.
    fn value(&self, field: &BaseField, f: &Univariate) -> Vector {
        Vector::sum(field, f.coefficients().iter().cloned().zip(&self.powers))
    }
}

/// A linear form with small coefficients over an infinite field. A finite field may have no linear form that separates
/// the points, but any element splits a product of fields, or generates a field, at least half of the time.
fn random_element(ring: &Quotient, attempt: i64, rng: &mut ChaCha8Rng) -> Vector {
    let field = &ring.field;
    if !field.is_perfect() {
        let linear = ring.order_ideal.level(1).iter();
        return Vector::new(field, linear.map(|&i| (i, field.random_function(attempt as usize / 2, rng))));
    } else if field.characteristic() > 0 {
        return Vector::new(field, (0..ring.length()).map(|i| (i, field.random_element(rng))));
    }
    let size = 4 << attempt.min(40);
    Vector::new(
        field,
        ring.order_ideal.level(1).iter().map(|&i| (i, field.integer(rng.random_range(1..=size)))),
    )
}

/// The reduced Lex basis of the annihilator, which is maximal, of `generator`.
fn triangular(ring: &Quotient, generator: &Vector, limits: &Limits) -> Result<Vec<Polynomial>, LimitReached> {
    let staircase = Staircase::of_annihilator(ring, Order::Lex, generator, &[], limits)?;
    Ok(staircase.polynomials(&ring.field).into_iter().rev().collect())
}

/// The component whose ring is a field, spanned by the multiples of `generator`, in which an element has the minimal
/// polynomial `q` of full degree. `variable` is that element, if it is one.
fn residue_field(
    ring: &Quotient,
    generator: &Vector,
    variable: Option<usize>,
    q: &Univariate,
    limits: &Limits,
) -> Result<Primary<'static>, LimitReached> {
    Ok(match variable {
        Some(k) if q.degree() > TRIANGULAR_DEGREE && ring.field.characteristic() == 0 => {
            Primary::reduced(rational_representation(ring, generator, k, q, limits)?, q.degree())
        }
        _ => Primary::reduced_in_lex(triangular(ring, generator, limits)?, q.degree()),
    })
}

/// The sequence of q(x_k) and each q'(x_k) x_l - r_l(x_k), whose numbers are about deg q times shorter than in Lex.
fn rational_representation(
    ring: &Quotient,
    generator: &Vector,
    k: usize,
    q: &Univariate,
    limits: &Limits,
) -> Result<Vec<Polynomial>, LimitReached> {
    let (field, n, mut multiples) = (&ring.field, ring.variable_count(), ring.multiples(generator, limits));
    let derivative = Polynomial::in_variable(field, &q.derivative(field), k, n);
    let scaled = multiples.times_polynomial(&derivative)?;
    let powers = std::iter::successors(Some(Term::one(n)), |t| Some(t.times_variable(k)));
    let powers: Vec<Term> = powers.take(q.degree()).collect();
    let others = || (0..n).filter(|&l| l != k);
    let basis = powers.iter().map(|t| multiples.times_term(t).cloned()).collect::<Result<Vec<_>, _>>()?;
    let products: Vec<_> = others().map(|l| (l, ring.times_variable(l, &scaled))).collect();
    let vectors = basis.iter().chain(products.iter().map(|(_, product)| product));
    let by_elimination =
        || Dependencies::among(field, ring.length(), limits, vectors).map(|(_, relations)| relations);
    let relations =
        modular::coordinates(ring, q, &basis, &products, limits)?.map_or_else(by_elimination, Ok)?;
    let linear = others().zip(relations).map(|(l, r)| {
        let numerator = r.entries().into_iter().map(|(e, c)| (powers[e].clone(), field.neg(&c)));
        let product = derivative.terms().iter().map(|(t, c)| (t.times_variable(l), c.clone()));
        Polynomial::from_terms(field, product.chain(numerator))
    });
    // Only modulo q is q' a unit: the others may have a common factor, so the sequence is regular with q first.
    Ok(std::iter::once(Polynomial::in_variable(field, q, k, n)).chain(linear).collect())
}
