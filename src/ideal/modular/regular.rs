//! Systems of n polynomials with no solution at infinity.
//!
//! By Bezout's theorem, n polynomials have finitely many solutions that count as the product of their degrees exactly
//! when their degree forms have no common zero. Forms that have none modulo a prime have none over QQ. They are then a
//! regular sequence that generates DF(I), and the quotient ring is free over the integers localised at that prime.

use super::lifting::{Images, prime_components};
use super::shape::{Shape, SmallRing, is_reduced};
use crate::algebra::{BaseField, Field, ModularBasis, Polynomial, PrimeField, Row, Term, standard_terms};
use crate::border::HilbertFunction;
use crate::ideal::decomposition::Primary;
use crate::limits::{LimitReached, Limits, MAX_LENGTH};

/// A strict regular sequence, with its quotient ring modulo a prime.
pub(in crate::ideal) struct Regular {
    field: BaseField,
    pub generators: Vec<Polynomial>,
    image: Image,
}

struct Image {
    basis: ModularBasis,
    /// Ascending.
    standard: Vec<Term>,
}

impl SmallRing for Image {
    fn prime(&self) -> PrimeField {
        self.basis.field
    }

    fn sizes(&self) -> [usize; 3] {
        [self.standard.len(), self.standard[0].exponents().len(), 0]
    }

    fn products(&self, pairs: &[(usize, usize)], limits: &Limits) -> Result<Vec<Row<u64>>, LimitReached> {
        let terms: Vec<Term> = pairs.iter().map(|&(k, i)| self.standard[i].times_variable(k)).collect();
        self.basis.normal_forms(&terms, &self.standard, limits)
    }
}

impl Regular {
    /// `None` unless the first prime that can be tried shows the generators to be such a sequence.
    pub fn new(
        field: &BaseField,
        n: usize,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let generators: Vec<Polynomial> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        let bezout = generators.iter().filter_map(Polynomial::degree).fold(1, usize::saturating_mul);
        if generators.len() != n || !(1..=MAX_LENGTH).contains(&bezout) {
            return Ok(None);
        }
        let _stage = limits.stage("a Groebner basis modulo a prime");
        let basis = match field.as_prime_field() {
            Some(prime) if prime.is_small() => ModularBasis::new(prime, &generators, None, limits)?,
            _ => (*field == BaseField::QQ).then(|| ModularBasis::first(&generators, limits)).transpose()?,
        };
        let Some(basis) = basis.filter(|basis| basis.is_zero_dimensional(n)) else { return Ok(None) };
        let standard = standard_terms(n, &basis.leading_terms().collect::<Vec<_>>())?;
        Ok((standard.len() == bezout).then(|| Self {
            field: field.clone(),
            generators,
            image: Image { basis, standard },
        }))
    }

    /// The prime of the proof.
    pub fn prime(&self) -> u64 {
        self.image.prime().characteristic()
    }

    pub fn hilbert_function(&self) -> HilbertFunction {
        HilbertFunction::new(
            self.image.standard.chunk_by(|s, t| s.degree() == t.degree()).map(<[_]>::len).collect(),
        )
    }

    /// Whether the scheme is reduced, if the prime shows that. Over QQ it may merely divide a discriminant.
    pub fn is_reduced(&self, limits: &Limits) -> Result<Option<bool>, LimitReached> {
        Ok(is_reduced(&self.image, limits)?.filter(|&holds| holds || self.field.characteristic() > 0))
    }

    /// The components, if they are reduced and the last variable separates the points.
    pub fn components(&self, limits: &Limits) -> Result<Option<Vec<Primary<'static>>>, LimitReached> {
        let _stage = limits.stage("the components, from primes");
        let Some(first) = Shape::new(&self.image, limits)? else { return Ok(None) };
        if self.field.characteristic() > 0 {
            return prime_components(&first, limits).map(Some);
        }
        // The first run found each leading term in the degree of its step, as any run on a regular sequence does. One that
        // finds the same has found them in the ideal of the degree forms too, so it has a regular sequence and its basis.
        let trace = &self.image.basis.trace;
        let shape = |prime: PrimeField| match ModularBasis::new(prime, &self.generators, Some(trace), limits)?
        {
            Some(basis) if basis.trace.agrees_with(trace) => {
                Shape::new(&Image { basis, standard: self.image.standard.clone() }, limits)
            }
            _ => Ok(None),
        };
        let Some(mut images) = Images::new(&shape, Some(first), limits)? else { return Ok(None) };
        let residue_degree = self.image.standard.len();
        if images.show_irreducible()? {
            return Ok(Some(vec![Primary::reduced(self.generators.clone(), residue_degree)]));
        }
        images.components(&self.generators).map(Some)
    }
}
