//! A DegRevLex Groebner basis modulo a prime, kept in machine words for those who need only its normal forms.

use super::f4::{Trace, reduced_basis};
use super::matrix::Matrix;
use super::{GroebnerBasis, Member, TermOrder};
use crate::algebra::{BaseField, Polynomial, PrimeField, Row, Term};
use crate::limits::{LimitReached, Limits};

/// Up to so many steps, a few milliseconds, a run modulo a prime costs more than it saves.
const UNGUIDED_WORK: u64 = 1_000_000;

pub(crate) struct ModularBasis {
    pub field: PrimeField,
    members: Vec<Member<u64>>,
    pub trace: Trace,
}

impl ModularBasis {
    /// For generators over QQ or over that field, none of them zero. `None` if the prime divides a denominator or a
    /// leading coefficient. With a trace, the members lie in the ideal but need not be a basis of it.
    pub fn new(
        field: PrimeField,
        generators: &[Polynomial],
        replayed: Option<&Trace>,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let member = |f: &Polynomial| {
            let image = f.try_map(&field, |c| c.modulo(&field))?;
            let (terms, values): (Vec<_>, _) = image.terms().iter().cloned().unzip();
            (terms.first() == Some(&f.terms()[0].0)).then(|| Member::new(terms, values))
        };
        let Some(generators) = generators.iter().map(member).collect() else { return Ok(None) };
        let (members, trace) = reduced_basis(&field, TermOrder::DEGREVLEX, generators, replayed, limits)?;
        Ok(Some(Self { field, members, trace }))
    }

    /// The basis modulo the first small prime that keeps the leading terms of generators over QQ.
    pub fn first(generators: &[Polynomial], limits: &Limits) -> Result<Self, LimitReached> {
        let mut bases =
            PrimeField::small().filter_map(|prime| Self::new(prime, generators, None, limits).transpose());
        bases.next().expect("few primes divide the coefficients")
    }

    /// What a run over the integers finds with the useful rows of this one, if it has the same leading terms. That is
    /// the basis if the length over QQ is known to be no less than here.
    pub fn replayed(
        &self,
        n: usize,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Option<GroebnerBasis>, LimitReached> {
        let _stage = limits.stage("a Groebner basis");
        let (polynomials, trace) =
            TermOrder::DEGREVLEX.rational_basis(generators, Some(&self.trace), limits)?;
        Ok(trace.agrees_with(&self.trace).then_some(GroebnerBasis { variable_count: n, polynomials }))
    }

    /// Whether a power of each variable is a leading term.
    pub fn is_zero_dimensional(&self, n: usize) -> bool {
        (0..n).all(|k| self.leading_terms().any(|t| t.support().eq([k])))
    }

    pub fn leading_terms(&self) -> impl Iterator<Item = &Term> {
        self.members.iter().map(Member::leading)
    }

    /// The coordinates of the normal forms of `terms` in all the `standard` terms, which ascend.
    pub fn normal_forms(
        &self,
        terms: &[Term],
        standard: &[Term],
        limits: &Limits,
    ) -> Result<Vec<Row<u64>>, LimitReached> {
        let one = Member::new(vec![standard[0].clone()], vec![1]);
        let rows: Vec<_> =
            terms.iter().filter(|t| standard.binary_search(t).is_err()).map(|t| (&one, t)).collect();
        let matrix = Matrix::new(TermOrder::DEGREVLEX, &rows, &[], &Vec::from_iter(&self.members), limits)?;
        let place = |t: &Term| standard.binary_search(t).ok();
        let places: Vec<_> = matrix.columns.iter().map(place).collect();
        let ascending = |row: Row<u64>| -> Row<u64> {
            row.entries().rev().map(|(i, &a)| (places[i].expect("the row is reduced"), a)).collect()
        };
        let mut reduced = matrix.reduced_rows(&self.field, 0, ascending, limits)?.into_iter();
        Ok(terms
            .iter()
            .filter_map(|t| place(t).map(|i| Row::from_iter([(i, 1)])).or_else(|| reduced.next()))
            .collect())
    }
}

impl TermOrder {
    /// [`Self::basis`] for forms that are a monic DegRevLex basis. Over QQ they have the same Hilbert function modulo a
    /// prime. So a run over the integers that finds the same leading terms from the useful rows alone is complete.
    pub(super) fn converted(
        self,
        field: &BaseField,
        forms: &[Polynomial],
        limits: &Limits,
    ) -> Result<Vec<Polynomial>, LimitReached> {
        if *field != BaseField::QQ {
            return self.basis(field, forms, limits);
        } else if let Some(basis) =
            limits.optional(self.basis(field, forms, &limits.with_work(UNGUIDED_WORK)))?
        {
            return Ok(basis);
        }
        let _stage = limits.stage("a Groebner basis");
        let keeps_terms = |prime: &PrimeField| {
            forms.iter().flat_map(Polynomial::terms).all(|(_, c)| c.modulo(prime).is_some_and(|c| c != 0))
        };
        let prime = PrimeField::small().find(keeps_terms).expect("few primes divide the coefficients");
        let images = self.members(forms, |values| values.iter().filter_map(|c| c.modulo(&prime)).collect());
        let (_, trace) = reduced_basis(&prime, self, images, None, limits)?;
        match self.rational_basis(forms, Some(&trace), limits)? {
            (basis, replayed) if replayed.agrees_with(&trace) => Ok(basis),
            _ => self.basis(field, forms, limits),
        }
    }
}

impl GroebnerBasis {
    /// [`Self::within`], which over QQ spares a square system every reduction to zero.
    ///
    /// If n polynomials have mu solutions modulo p, counted with multiplicity, then they and p are a regular sequence at
    /// each. So those solutions lift flatly, and there are at least mu over QQ. A run over the integers that repeats the
    /// useful rows alone, and finds the same leading terms, shows that there are at most mu, and is complete.
    pub(crate) fn guided(
        field: &BaseField,
        n: usize,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let generators: Vec<Polynomial> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        if *field == BaseField::QQ && generators.len() == n {
            let _stage = limits.stage("a Groebner basis");
            let image = ModularBasis::first(&generators, limits)?;
            if image.is_zero_dimensional(n)
                && let Some(basis) = image.replayed(n, &generators, limits)?
            {
                return Ok(basis);
            }
        }
        Self::within(field, n, &generators, limits)
    }
}
