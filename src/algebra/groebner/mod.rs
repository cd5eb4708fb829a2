//! Reduced Groebner bases of ideals of any dimension.

mod columns;
mod f4;
mod ideals;
mod matrix;
mod modular;
mod order;
mod pairs;

use std::sync::Arc;

pub(crate) use ideals::{Nested, free_variable, standard_terms};
pub(crate) use modular::ModularBasis;
pub(crate) use order::TermOrder;

use crate::algebra::{BaseField, Integers, Polynomial, Row, Scalar, Term};
use crate::limits::{LimitReached, Limits, MAX_VARIABLES};
use crate::sorting::Sort;
use columns::Support;
use f4::Trace;

/// The highest degree in a computation; the exponents of a term could not hold twice as much.
pub(crate) const MAX_DEGREE: usize = 30_000;

/// A non-zero polynomial with descending terms, whose coefficients its multiples can share.
struct Member<E> {
    support: Arc<Support>,
    /// The coefficients, at the places of their terms in the support.
    row: Row<E>,
}

impl<E> Member<E> {
    fn new(terms: Vec<Term>, coefficients: Vec<E>) -> Self {
        Self { support: Arc::new(Support::new(terms)), row: coefficients.into_iter().enumerate().collect() }
    }

    fn leading(&self) -> &Term {
        &self.support.terms[self.row.places[0] as usize]
    }
}

/// The reduced DegRevLex Groebner basis of an ideal.
///
/// It comes from Faugere's F4 algorithm in exact arithmetic: over QQ in integers, with no prime and no guess.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroebnerBasis {
    variable_count: usize,
    polynomials: Vec<Polynomial>,
}

impl GroebnerBasis {
    /// The basis of the ideal with these generators, each of whose terms has `variable_count` exponents.
    pub fn within(
        field: &BaseField,
        variable_count: usize,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        Ok(Self { variable_count, polynomials: TermOrder::DEGREVLEX.basis(field, generators, limits)? })
    }

    /// The monic polynomials, by ascending leading term; none for the zero ideal.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The leading terms, ascending.
    pub fn leading_terms(&self) -> impl Iterator<Item = &Term> + Clone {
        self.polynomials.iter().map(|g| &g.terms()[0].0)
    }

    /// Whether the ideal contains 1, and so has no zero over the algebraic closure.
    pub fn is_unit(&self) -> bool {
        self.leading_terms().any(|t| t.degree() == 0)
    }

    /// The Krull dimension of the quotient ring; `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.independent_variables().map(|variables| variables.len())
    }

    /// [`Self::dimension`], within limits.
    pub(crate) fn dimension_within(&self, limits: &Limits) -> Result<Option<usize>, LimitReached> {
        Ok(self.independent_within(limits)?.map(|variables| variables.len()))
    }

    /// A largest set of variables in which no leading term, and so no non-zero polynomial of the ideal, can be
    /// written; `None` for the unit ideal. The search can take time exponential in the number of variables.
    pub fn independent_variables(&self) -> Option<Vec<usize>> {
        self.independent_within(&Limits::default()).expect("no work or time is set")
    }

    /// [`Self::independent_variables`], within limits.
    pub(crate) fn independent_within(&self, limits: &Limits) -> Result<Option<Vec<usize>>, LimitReached> {
        let supports: Vec<Vec<usize>> = self.leading_terms().map(|t| t.support().collect()).collect();
        let mut smallest = None;
        cover(&supports, &mut Vec::new(), &mut Vec::new(), &mut smallest, limits)?;
        Ok(smallest.map(|cover| (0..self.variable_count).filter(|k| !cover.contains(k)).collect()))
    }

    /// The last variable of which no power is a leading term. There is none exactly when the ideal is
    /// zero-dimensional or the unit ideal. No non-zero polynomial of the ideal is in that variable alone.
    pub fn free_variable(&self) -> Option<usize> {
        free_variable(self.variable_count, self.leading_terms())
    }
}

/// Looks for the smallest set of variables that meets every support, contains `chosen` and avoids `excluded`.
fn cover(
    supports: &[Vec<usize>],
    chosen: &mut Vec<usize>,
    excluded: &mut Vec<usize>,
    best: &mut Option<Vec<usize>>,
    limits: &Limits,
) -> Result<(), LimitReached> {
    limits.spend((supports.len() * (1 + chosen.len() + excluded.len())) as u64)?;
    let choices =
        |support: &'_ Vec<usize>| support.iter().copied().filter(|k| !excluded.contains(k)).collect();
    let mut open: Vec<Vec<usize>> =
        supports.iter().filter(|support| !support.iter().any(|k| chosen.contains(k))).map(choices).collect();
    open.order_by_key(Vec::len);
    // Disjoint supports need a variable each.
    let (mut taken, mut needed) = (Vec::<usize>::with_capacity(MAX_VARIABLES), chosen.len());
    for support in &open {
        if !support.iter().any(|k| taken.contains(k)) {
            taken.extend(support);
            needed += 1;
        }
    }
    if best.as_ref().is_some_and(|best| best.len() <= needed) {
        return Ok(());
    }
    let Some(narrowest) = open.first() else {
        *best = Some(chosen.clone());
        return Ok(());
    };
    let before = excluded.len();
    for &k in narrowest {
        chosen.push(k);
        cover(&open, chosen, excluded, best, limits)?;
        excluded.extend(chosen.pop());
    }
    excluded.truncate(before);
    Ok(())
}

impl TermOrder {
    /// The reduced Groebner basis for this order: monic, and by ascending leading term.
    pub(crate) fn basis(
        self,
        field: &BaseField,
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Vec<Polynomial>, LimitReached> {
        let _stage = limits.stage("a Groebner basis");
        let degree = generators.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
        LimitReached::check("the degree of a generator", degree, MAX_DEGREE)?;
        if let Some(prime) = field.as_prime_field() {
            let members = self.members(generators, |values| values.iter().map(|c| c.residue()).collect());
            let (basis, _) = f4::reduced_basis(&prime, self, members, None, limits)?;
            Ok(self.polynomials(field, &basis, |values| {
                values.iter().map(|&c| Scalar::from_residue(c)).collect()
            }))
        } else if *field == BaseField::QQ {
            Ok(self.rational_basis(generators, None, limits)?.0)
        } else {
            let members = self.members(generators, |values| values.iter().copied().cloned().collect());
            let (basis, _) =
                field.guarded(limits, || f4::reduced_basis(field, self, members, None, limits))?;
            Ok(self.polynomials(field, &basis, <[Scalar]>::to_vec))
        }
    }

    /// F4 over the integers.
    fn rational_basis(
        self,
        generators: &[Polynomial],
        replayed: Option<&Trace>,
        limits: &Limits,
    ) -> Result<(Vec<Polynomial>, Trace), LimitReached> {
        let members =
            self.members(generators, |values| Scalar::over_common_denominator(values.iter().copied()).0);
        let (basis, trace) = f4::reduced_basis(&Integers, self, members, replayed, limits)?;
        Ok((self.polynomials(&BaseField::QQ, &basis, |values| Scalar::quotients(values, &values[0])), trace))
    }

    fn members<E>(self, generators: &[Polynomial], import: impl Fn(&[&Scalar]) -> Vec<E>) -> Vec<Member<E>> {
        let member = |f: &Polynomial| {
            let mut sorted: Vec<_> = f.terms().iter().collect();
            sorted.order_by(|a, b| self.compare(&b.0, &a.0));
            let (terms, values): (_, Vec<_>) = sorted.into_iter().map(|(t, c)| (t.clone(), c)).unzip();
            Member::new(terms, import(&values))
        };
        generators.iter().filter(|f| !f.is_zero()).map(member).collect()
    }

    fn polynomials<E>(
        self,
        field: &BaseField,
        basis: &[Member<E>],
        export: impl Fn(&[E]) -> Vec<Scalar>,
    ) -> Vec<Polynomial> {
        let polynomial = |g: &Member<E>| {
            let terms =
                g.row.places.iter().map(|&i| g.support.terms[i as usize].clone()).zip(export(&g.row.values));
            match self {
                Self::DEGREVLEX => Polynomial::from_descending(terms.collect()),
                _ => Polynomial::from_terms(field, terms),
            }
        };
        basis.iter().map(polynomial).collect()
    }
}
