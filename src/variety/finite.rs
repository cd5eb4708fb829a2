//! Finite sets: their components, and the coordinates of their points. All of it is linear algebra in the quotient ring.

use super::{Draw, Irreducible, Point, Space};
use crate::algebra::{
    BaseField, Dependencies, Field, GroebnerBasis, Polynomial, Scalar, Term, Univariate, Vector,
};
use crate::limits::LimitReached;

/// The quotient by a zero-dimensional ideal, in the basis of its standard terms.
struct Algebra<'a> {
    space: Space<'a>,
    ideal: &'a GroebnerBasis,
    terms: Vec<Term>,
}

impl<'a> Algebra<'a> {
    fn new(space: Space<'a>, ideal: &'a GroebnerBasis) -> Result<Self, LimitReached> {
        Ok(Self { space, ideal, terms: ideal.standard_terms()? })
    }

    fn class(&self, f: &Polynomial) -> Result<Vector, LimitReached> {
        let Space { field, limits, .. } = self.space;
        let place = |t| self.terms.binary_search(t).expect("a normal form has standard terms");
        let normal = self.ideal.normal_form(field, f, limits)?;
        Ok(Vector::new(field, normal.terms().iter().map(|(t, c)| (place(t), c.clone()))))
    }

    /// The independent powers of an element, and its minimal polynomial.
    fn powers(&self, element: &Polynomial) -> Result<(Vec<Vector>, Univariate), LimitReached> {
        let Space { field, limits, .. } = self.space;
        let product = |t: &Term| self.class(&element.mul(field, &Polynomial::monomial(t.clone())));
        let matrix = self.terms.iter().map(product).collect::<Result<Vec<_>, _>>()?;
        limits.spend_terms(self.terms.len().saturating_pow(3))?;
        let one = Vector::unit(field, 0);
        Dependencies::of_powers(field, self.terms.len(), limits, &one, |v| v.combine(|i| &matrix[i]))
    }

    /// The coordinates from the last, which have small minimal polynomials, and then random elements. Over a finite
    /// field no linear form may separate the points, so there all standard terms take part.
    fn elements(&self) -> impl Iterator<Item = Polynomial> {
        let (Space { field, count, .. }, mut draw) = (self.space, Draw::new(0));
        let random = (1..).map(move |size| {
            let terms = self.terms.iter().filter(|t| t.degree() == 1 || field.characteristic() > 0);
            Polynomial::from_terms(field, terms.map(|t| (t.clone(), draw.sparse(field, size, 0.7))))
        });
        (0..count).rev().map(move |k| Polynomial::variable(count, k)).chain(random)
    }
}

impl Space<'_> {
    /// The components of a finite set. Once every coordinate has a squarefree minimal polynomial the ideal is radical,
    /// by Seidenberg's lemma, and then some element splits it or generates its quotient as a field.
    pub(super) fn finite_components(&self, ideal: GroebnerBasis) -> Result<Vec<Irreducible>, LimitReached> {
        let (field, algebra) = (self.field, Algebra::new(*self, &ideal)?);
        for element in algebra.elements() {
            let (powers, minimal) = algebra.powers(&element)?;
            let factors = minimal.factor_within(field, self.limits)?;
            if matches!(factors[..], [(_, 1)]) {
                if powers.len() == algebra.terms.len() {
                    return Ok(vec![Irreducible::of_prime(*self, ideal.clone())?]);
                }
                continue;
            }
            let mut found = Vec::new();
            for (factor, _) in &factors {
                let value = Vector::sum(field, factor.coefficients().iter().cloned().zip(&powers));
                let terms = value.entries().into_iter().map(|(i, c)| (algebra.terms[i].clone(), c));
                let part =
                    self.basis(&[ideal.polynomials(), &[Polynomial::from_terms(field, terms)]].concat())?;
                if part.standard_terms()?.len() == factor.degree() {
                    found.push(Irreducible::of_prime(*self, part)?);
                } else {
                    found.extend(self.finite_components(part)?);
                }
            }
            return Ok(found);
        }
        unreachable!("the elements never end")
    }

    /// One of the conjugate points of a set of dimension 0. A new field gets a generator of this name.
    pub(super) fn point_of(&self, set: &Irreducible, name: &str) -> Result<Point, LimitReached> {
        let Self { field, count, limits } = *self;
        if set.is_linear() {
            let value = |k| {
                Ok(set
                    .reduce(*self, &Polynomial::variable(count, k))?
                    .as_constant()
                    .cloned()
                    .unwrap_or(Scalar::ZERO))
            };
            return Ok(Point::rational(field, (0..count).map(value).collect::<Result<_, LimitReached>>()?));
        }
        let Some(modulus) = field.modulus() else {
            let (field, coordinates) = self.coordinates(set.ideal(), name)?;
            return Ok(Point { field, coordinates, generator: None });
        };
        // There are no towers of fields, so the generator of the base field becomes one more coordinate.
        let prime = field.prime_field();
        let with_generator = |t: &Term, c: &[Scalar]| -> Vec<_> {
            let term = |e: u16| Term::new([e].into_iter().chain(t.exponents().iter().copied()));
            (0..).map(term).zip(c.iter().cloned()).collect()
        };
        let lowered = |f: &Polynomial| {
            f.terms().iter().flat_map(|(t, c)| with_generator(t, c.coefficients())).collect()
        };
        let all =
            set.ideal().polynomials().iter().map(lowered).chain([with_generator(&Term::one(count), modulus)]);
        let below = Space { field: &prime, count: count + 1, limits };
        let ideal =
            below.basis(&all.map(|terms| Polynomial::from_terms(&prime, terms)).collect::<Vec<_>>())?;
        let (field, mut coordinates) = below.coordinates(&ideal, name)?;
        Ok(Point { field, generator: Some(coordinates.remove(0)), coordinates })
    }

    /// The residue field of a maximal ideal over a prime field, by a primitive element, and the coordinates in it.
    fn coordinates(
        &self,
        ideal: &GroebnerBasis,
        name: &str,
    ) -> Result<(BaseField, Vec<Scalar>), LimitReached> {
        let (Self { field, count, limits }, algebra) = (*self, Algebra::new(*self, ideal)?);
        let degree = algebra.terms.len();
        let mut candidates = algebra.elements().map(|element| algebra.powers(&element));
        let is_primitive = |found: &Result<(Vec<Vector>, _), _>| {
            found.as_ref().map_or(true, |found| found.0.len() == degree)
        };
        let (powers, minimal) = candidates.find(is_primitive).expect("the elements never end")?;
        let classes = (0..count)
            .map(|k| algebra.class(&Polynomial::variable(count, k)))
            .collect::<Result<Vec<_>, _>>()?;
        let (_, relations) = Dependencies::among(field, degree, limits, powers.iter().chain(&classes))?;
        let number = |relation: &Vector| Scalar::from_coefficients(relation.dense(degree));
        Ok((
            field.with_root_of(name, minimal.coefficients().to_vec()),
            relations.iter().map(number).collect(),
        ))
    }
}
