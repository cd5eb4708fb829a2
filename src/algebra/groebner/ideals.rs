//! Elimination, saturation and intersection of ideals, and normal forms.

use std::collections::BTreeMap;

use super::{GroebnerBasis, TermOrder};
use crate::algebra::{BaseField, Polynomial, Ring, Scalar, Term};
use crate::limits::{LimitReached, Limits, MAX_LENGTH};

/// The steps that it takes to form a term and to find it in a tree.
const TERM_COST: u64 = 50;

/// A polynomial in a first block of indeterminates, whose coefficients are polynomials in the others. Its terms
/// descend in DegRevLex.
pub(crate) type Nested = Vec<(Term, Polynomial)>;

impl Polynomial {
    /// The same polynomial in `width` indeterminates, of which number `place(k)` stands for x_k.
    pub(crate) fn renumbered(&self, field: &BaseField, width: usize, place: impl Fn(usize) -> usize) -> Self {
        let moved = |(t, c): &(Term, Scalar)| {
            let mut exponents = vec![0; width];
            t.support().for_each(|k| exponents[place(k)] = t.exponents()[k]);
            (Term::new(exponents), c.clone())
        };
        Self::from_terms(field, self.terms().iter().map(moved))
    }

    /// This polynomial in its first `block` indeterminates.
    pub(crate) fn nested(&self, field: &BaseField, block: usize) -> Nested {
        let mut by_term = BTreeMap::<Term, Vec<_>>::new();
        for (t, c) in self.terms() {
            let (outer, inner) = t.exponents().split_at(block);
            let term = |exponents: &[u16]| Term::new(exponents.iter().copied());
            by_term.entry(term(outer)).or_default().push((term(inner), c.clone()));
        }
        by_term.into_iter().rev().map(|(t, terms)| (t, Self::from_terms(field, terms))).collect()
    }

    /// This polynomial with the values that are known put in.
    pub(crate) fn partly_evaluated(&self, field: &BaseField, values: &[Option<Scalar>]) -> Self {
        let evaluated = |(t, c): &(Term, Scalar)| {
            let powers =
                t.support().filter_map(|k| Some(field.pow(values[k].as_ref()?, t.exponents()[k].into())));
            let left =
                t.exponents().iter().zip(values).map(|(&e, value)| if value.is_some() { 0 } else { e });
            (Term::new(left), powers.fold(c.clone(), |product, power| field.mul(&product, &power)))
        };
        Self::from_terms(field, self.terms().iter().map(evaluated))
    }

    /// The monic multiple or, over QQ, that with coprime integer coefficients and a positive leading one.
    pub(crate) fn with_integer_coefficients(&self, field: &BaseField) -> Self {
        let monic = self.monic(field);
        if *field != BaseField::QQ {
            return monic;
        }
        let (_, denominator) = Scalar::over_common_denominator(monic.terms().iter().map(|(_, c)| c));
        monic.scale(field, &Scalar::quotient(&denominator, &1.into()))
    }

    /// The inverse of [`Self::nested`].
    pub(crate) fn flattened(field: &BaseField, nested: &[(Term, Self)]) -> Self {
        let terms = nested.iter().flat_map(|(outer, coefficient)| {
            let joined = |inner: &Term| Term::new(outer.exponents().iter().chain(inner.exponents()).copied());
            coefficient.terms().iter().map(move |(inner, c)| (joined(inner), c.clone()))
        });
        Self::from_terms(field, terms)
    }
}

impl Polynomial {
    /// The remainder on division by monic polynomials.
    pub(crate) fn remainder(
        &self,
        field: &BaseField,
        divisors: &[Self],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        limits.spend((self.terms().len() * (1 + divisors.len())) as u64)?;
        let divisor = |t: &Term| divisors.iter().find_map(|g| Some((t.over(&g.terms()[0].0)?, g)));
        if self.terms().iter().all(|(t, _)| divisors.iter().all(|g| !g.terms()[0].0.divides(t))) {
            return Ok(self.clone());
        }
        let (mut rest, mut remainder) = (BTreeMap::from_iter(self.terms().iter().cloned()), Vec::new());
        while let Some((t, c)) = rest.pop_last() {
            let Some((shift, g)) = divisor(&t).filter(|_| !c.is_zero()) else {
                remainder.push((t, c));
                continue;
            };
            let factor = field.neg(&c);
            limits.spend(
                g.terms().len() as u64 * (TERM_COST + crate::algebra::Elimination::cost(field, &factor)),
            )?;
            for (s, a) in &g.terms()[1..] {
                field.add_product(rest.entry(s.times(&shift)).or_insert(Scalar::ZERO), &factor, a);
            }
        }
        Ok(Self::from_terms(field, remainder))
    }
}

impl GroebnerBasis {
    /// The remainder on division by the basis: zero exactly for the members of the ideal.
    pub(crate) fn normal_form(
        &self,
        field: &BaseField,
        f: &Polynomial,
        limits: &Limits,
    ) -> Result<Polynomial, LimitReached> {
        f.remainder(field, &self.polynomials, limits)
    }

    /// Whether all these polynomials lie in the ideal.
    pub(crate) fn contains(
        &self,
        field: &BaseField,
        polynomials: &[Polynomial],
        limits: &Limits,
    ) -> Result<bool, LimitReached> {
        for f in polynomials {
            if !self.normal_form(field, f, limits)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The [`standard_terms`] of a zero-dimensional ideal.
    pub(crate) fn standard_terms(&self) -> Result<Vec<Term>, LimitReached> {
        standard_terms(self.variable_count, &Vec::from_iter(self.leading_terms()))
    }

    /// The same ideal in `count` indeterminates, of which its own are those at the ascending `places`.
    pub(crate) fn widened(&self, field: &BaseField, count: usize, places: &[usize]) -> Self {
        let polynomials = self.polynomials.iter().map(|g| g.renumbered(field, count, |k| places[k]));
        Self { variable_count: count, polynomials: polynomials.collect() }
    }

    /// The polynomials of an ideal that are free of its first `block` indeterminates, as an ideal in the other `count`.
    pub(crate) fn eliminating(
        field: &BaseField,
        block: usize,
        count: usize,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let basis = TermOrder::eliminating(block).redundant_basis(field, generators, limits)?;
        let is_free = |g: &&Polynomial| g.terms().iter().all(|(t, _)| t.support().all(|k| k >= block));
        // Those are reduced already, as their forms are the reduced basis of a saturated ideal.
        let polynomials = basis.iter().take_while(is_free).map(|g| g.renumbered(field, count, |k| k - block));
        Ok(Self { variable_count: count, polynomials: polynomials.collect() })
    }

    /// The ideal I : f^∞, which is what I and 1 - y f imply without y.
    pub(crate) fn saturating(
        field: &BaseField,
        count: usize,
        generators: &[Polynomial],
        f: &Polynomial,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        if f.degree() == Some(0) {
            return Self::within(field, count, generators, limits);
        }
        let shifted = |g: &Polynomial| g.renumbered(field, count + 1, |k| k + 1);
        let product = shifted(f).times(field, &Polynomial::variable(count + 1, 0), limits)?;
        let inverse = product.sub(field, &Polynomial::constant(count + 1, Scalar::ONE));
        let extended: Vec<_> = generators.iter().map(shifted).chain([inverse]).collect();
        Self::eliminating(field, 1, count, &extended, limits)
    }

    /// The intersection of ideals in `count` variables, each given by generators.
    pub(crate) fn of_intersection(
        field: &BaseField,
        count: usize,
        ideals: &[Vec<Polynomial>],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let basis = |generators: &[Polynomial]| Self::within(field, count, generators, limits);
        let Some((first, others)) = ideals.split_first() else {
            return basis(&[Polynomial::constant(count, Scalar::ONE)]);
        };
        others
            .iter()
            .try_fold(basis(first)?, |common, other| common.intersection(field, &basis(other)?, limits))
    }

    /// The intersection with another ideal J, which is what y I and (1 - y) J imply without y.
    pub(crate) fn intersection(
        &self,
        field: &BaseField,
        other: &Self,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let count = self.variable_count;
        let y = Polynomial::variable(count + 1, 0);
        let complement = Polynomial::constant(count + 1, Scalar::ONE).sub(field, &y);
        let products = [(self, &y), (other, &complement)].into_iter().flat_map(|(ideal, factor)| {
            let shifted = ideal.polynomials.iter().map(|g| g.renumbered(field, count + 1, |k| k + 1));
            shifted.map(move |g| g.times(field, factor, limits))
        });
        Self::eliminating(field, 1, count, &products.collect::<Result<Vec<_>, _>>()?, limits)
    }
}

/// The last of `n` indeterminates of which no power is among `leading`. If there is none, the standard terms are finite.
pub(crate) fn free_variable<'t>(
    n: usize,
    leading: impl IntoIterator<Item = &'t Term> + Clone,
) -> Option<usize> {
    (0..n).rfind(|&k| !leading.clone().into_iter().any(|t| t.support().all(|l| l == k)))
}

/// The terms in `n` indeterminates that none of `leading` divides, ascending. They must be finitely many.
pub(crate) fn standard_terms(n: usize, leading: &[&Term]) -> Result<Vec<Term>, LimitReached> {
    let (mut terms, mut waiting) = (Vec::new(), std::collections::BTreeSet::from([Term::one(n)]));
    while let Some(t) = waiting.pop_first() {
        if !leading.iter().any(|leading| leading.divides(&t)) {
            waiting.extend((0..n).map(|k| t.times_variable(k)));
            terms.push(t);
            LimitReached::check("the length of the scheme", terms.len(), MAX_LENGTH)?;
        }
    }
    Ok(terms)
}

impl TermOrder {
    /// [`Self::basis`] for a true block order.
    pub(crate) fn block_basis(
        self,
        field: &BaseField,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Vec<Polynomial>, LimitReached> {
        self.basis(field, &self.redundant_basis(field, generators, limits)?, limits)
    }

    /// A Groebner basis that need not be minimal. The degree of a leading term says little about that of its polynomial.
    /// The homogenised DegRevLex basis has no such trouble, and generates a saturated ideal.
    fn redundant_basis(
        self,
        field: &BaseField,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Vec<Polynomial>, LimitReached> {
        let with = |f: &Polynomial, term: &dyn Fn(&[u16]) -> Term| {
            Polynomial::from_terms(field, f.terms().iter().map(|(t, c)| (term(t.exponents()), c.clone())))
        };
        let homogenised = |f: &Polynomial| {
            let degree = f.degree().unwrap_or(0) as u16;
            with(f, &|exponents| {
                Term::new(exponents.iter().copied().chain([degree - exponents.iter().sum::<u16>()]))
            })
        };
        let forms: Vec<_> =
            Self::DEGREVLEX.basis(field, generators, limits)?.iter().map(homogenised).collect();
        let affine = |f: &Polynomial| {
            with(f, &|exponents| Term::new(exponents[..exponents.len() - 1].iter().copied()))
        };
        Ok(self.converted(field, &forms, limits)?.iter().map(affine).collect())
    }
}
