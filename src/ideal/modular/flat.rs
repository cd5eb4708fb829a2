//! Systems with no solution at infinity, whose degree forms generate DF(I) over QQ as they do modulo a prime.
//!
//! By Bezout's theorem, n polynomials have finitely many solutions that count as the product of their degrees exactly
//! when their degree forms have no common zero. Forms that have none modulo a prime have none over QQ. They are then a
//! regular sequence that generates DF(I), and the quotient ring is free over the integers localised at that prime.
//! For more than n polynomials, that takes their [`syzygies`].

use super::lifting::{Images, prime_components};
use super::shape::{Shape, SmallRing, is_reduced};
use super::syzygies;
use crate::algebra::{
    BaseField, Field, GroebnerBasis, ModularBasis, Polynomial, PrimeField, Row, Scalar, Term, standard_terms,
};
use crate::border::{HilbertFunction, OrderIdeal};
use crate::ideal::decomposition::Primary;
use crate::ideal::{Evidence, only_limit};
use crate::limits::{LimitReached, Limits, MAX_LENGTH};
use crate::sorting::Sorted;

/// The steps for the syzygies, a second, before the exact Groebner basis takes their place.
const SYZYGY_WORK: u64 = 300_000_000;

/// Such generators, with their quotient ring modulo a prime.
pub(in crate::ideal) struct Flat {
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

impl Flat {
    /// `None` unless the first prime that can be tried shows the generators to be such.
    pub fn new(
        field: &BaseField,
        n: usize,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let generators: Vec<Polynomial> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        let degrees = generators.iter().filter_map(Polynomial::degree).ordered().rev().take(n);
        let (bezout, is_square) = (degrees.fold(1, usize::saturating_mul), generators.len() == n);
        let is_worth_it = if is_square {
            (1..=MAX_LENGTH).contains(&bezout)
        } else {
            // The syzygies of forms come too late, and those of binomials cost nothing.
            let is_plain = |f: &Polynomial| f.terms().len() <= 2 || f.degree_form() == *f;
            generators.len() > n
                && *field == BaseField::QQ
                && bezout > Evidence::BOUNDED_LENGTH
                && !generators.iter().all(is_plain)
        };
        if !is_worth_it {
            return Ok(None);
        }
        let _stage = limits.stage("a Groebner basis modulo a prime");
        let basis = match field.as_prime_field() {
            Some(prime) if prime.is_small() => ModularBasis::new(prime, &generators, None, limits)?,
            _ => (*field == BaseField::QQ).then(|| ModularBasis::first(&generators, limits)).transpose()?,
        };
        let Some(basis) = basis.filter(|basis| basis.is_zero_dimensional(n)) else { return Ok(None) };
        let Ok(standard) = standard_terms(n, &basis.leading_terms().collect::<Vec<_>>()) else {
            return Ok(None);
        };
        let flat = Self { field: field.clone(), generators, image: Image { basis, standard } };
        let is_flat =
            if is_square { flat.image.standard.len() == bezout } else { flat.has_its_syzygies(limits)? };
        Ok(is_flat.then_some(flat))
    }

    /// Whether the generators are a strict regular sequence.
    pub fn is_regular(&self) -> bool {
        self.generators.len() == self.image.sizes()[1]
    }

    /// A short ring is found quickly over the integers, and nothing is gained if the syzygies come last.
    fn has_its_syzygies(&self, limits: &Limits) -> Result<bool, LimitReached> {
        let (h, (field, images)) = (self.hilbert_function(), self.images());
        let is_low = |f: &Polynomial| f.degree() < Some(h.top_degree());
        if self.image.standard.len() <= Evidence::BOUNDED_LENGTH || !self.generators.iter().all(is_low) {
            return Ok(false);
        }
        let lift = syzygies::lift(&self.generators, (&field, &images), &h, &limits.with_work(SYZYGY_WORK));
        // Forms with a common zero are an error there, and no proof here.
        lift.or_else(|_| limits.check().map(|()| false))
    }

    /// The field of the prime, and the generators over it.
    pub fn images(&self) -> (BaseField, Vec<Polynomial>) {
        let (prime, field) = (self.image.prime(), BaseField::of_prime(self.image.prime()));
        let residue = |c: &Scalar| Scalar::from_residue(c.modulo(&prime).expect("the basis had this image"));
        let images = self.generators.iter().map(|f| f.map(&field, residue)).collect();
        (field, images)
    }

    /// An order ideal that is a degree-filtered basis.
    pub fn order_ideal(&self) -> Result<OrderIdeal, LimitReached> {
        OrderIdeal::new(self.image.standard.clone()).map_err(only_limit)
    }

    /// The Groebner basis over QQ, if the rows that were useful modulo the prime give it.
    pub fn groebner_basis(&self, limits: &Limits) -> Result<Option<GroebnerBasis>, LimitReached> {
        self.image.basis.replayed(self.image.sizes()[1], &self.generators, limits)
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
        // The first run found each leading term in the degree of its step, as the degree forms generate DF(I). One that finds
        // the same has found them in the ideal of the degree forms too, so its ring is an image of that over QQ.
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
