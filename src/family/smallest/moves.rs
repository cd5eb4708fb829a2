//! Making a relation solvable for a parameter z: its other terms with z are cancelled by multiples of other relations,
//! or by adding multiples of z to the parameters in which it is linear.

use std::cmp::Reverse;

use itertools::Itertools;

use super::multiples::cancelling;
use crate::algebra::{BaseField, Field, ParameterRing, Ring, Scalar, SparsePolynomial, Sum};
use crate::family::elimination::Step;
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;

/// Only the relations with at most so many terms are added to others: longer ones bring in more than they cancel.
const SHORT: usize = 60;
/// The rounds in which multiples are collected. Those of relations grow fast and seldom help after the second.
const RELATION_ROUNDS: usize = 2;
const COEFFICIENT_ROUNDS: usize = 4;

pub(super) struct Moves<'a> {
    pub field: &'a BaseField,
    pub relations: &'a [SparsePolynomial],
    /// `None` for a parameter that must stay as it is.
    pub ranks: &'a [Option<usize>],
    pub weights: &'a [isize],
    pub limits: &'a Limits,
}

type Found = Result<Option<Vec<Step>>, LimitReached>;

fn linear_terms(f: &SparsePolynomial) -> impl Iterator<Item = (u32, &Scalar)> {
    f.terms()
        .take_while(|(monomial, _)| monomial.len() <= 1)
        .filter_map(|(monomial, c)| Some((*monomial.first()?, c)))
}

impl Moves<'_> {
    /// Steps that remove one parameter. High weights go first, since that leaves the relations of lower weight short.
    pub fn first(&self) -> Found {
        let pairs = self.relations.iter().flat_map(|f| linear_terms(f).map(move |(c, _)| (f, c)));
        for (f, c) in pairs.ordered_by_key(|&(f, c)| (Reverse(self.weights[c as usize]), f.term_count())) {
            if let Some(steps) =
                self.by_relations(f, c)?.map_or_else(|| self.by_changes(f, c), |steps| Ok(Some(steps)))?
            {
                return Ok(Some(steps));
            }
        }
        Ok(None)
    }

    /// `f` less its term in z alone, or less z if it has none.
    fn excess(&self, f: &SparsePolynomial, z: u32) -> SparsePolynomial {
        let c = linear_terms(f).find(|&(other, _)| other == z).map_or(&Scalar::ONE, |(_, c)| c);
        ParameterRing(self.field).sub(f, &SparsePolynomial::indeterminate(z).scaled(self.field, c))
    }

    /// The step that removes z, if a relation is a non-zero number times z plus terms without z.
    fn solved(&self, f: &SparsePolynomial, z: u32) -> Option<Step> {
        let (_, c) = linear_terms(f).find(|&(other, _)| other == z && self.ranks[z as usize].is_some())?;
        let value = self.excess(f, z).scaled(self.field, &self.field.neg(&self.field.inverse(c)?));
        (!value.occurrences().contains(&z)).then_some(Step { parameter: z, value })
    }

    fn by_relations(&self, f: &SparsePolynomial, z: u32) -> Found {
        let others =
            self.relations.iter().filter(|&g| g != f && g.term_count() <= SHORT).cloned().collect_vec();
        let Some(factors) =
            cancelling(self.field, &self.excess(f, z), &others, z, |_| true, RELATION_ROUNDS, self.limits)?
        else {
            return Ok(None);
        };
        let mut sum = Sum::new(self.field);
        sum.add(f);
        factors.iter().zip(&others).for_each(|(q, g)| sum.add_product(q, g));
        Ok(self.solved(&sum.finish(), z).map(|step| vec![step]))
    }

    /// With f = sum a_i z_i + ..., adding q_i to each z_i adds sum a_i q_i to f. If the a_i are a unimodular row, that
    /// can make f solvable for c, or for another parameter of its weight.
    fn by_changes(&self, f: &SparsePolynomial, c: u32) -> Found {
        let meet = |a: u32, b: u32| {
            f.terms().any(|(monomial, _)| monomial.iter().filter(|&&k| k == a || k == b).count() > 1)
        };
        let has_its_weight = |k: u32| self.weights[k as usize] == self.weights[c as usize];
        let linear = f
            .occurrences()
            .iter()
            .copied()
            .unique()
            .filter(|&k| !meet(k, k) && self.ranks[k as usize].is_some());
        let linear = linear
            .map(|k| (k, self.coefficient(f, k)))
            .ordered_by_key(|(k, a)| (a.term_count(), *k))
            .collect_vec();
        let targets = linear.iter().map(|(k, _)| *k).filter(|&k| k != c && has_its_weight(k));
        for (z, by_weight) in [c].into_iter().chain(targets).cartesian_product([true, false]) {
            // No two of the z_i may meet in a term, so the order in which they are taken matters.
            let mut row = Vec::<&(u32, SparsePolynomial)>::new();
            for entry in linear
                .iter()
                .ordered_by_key(|(k, _)| if by_weight { !has_its_weight(*k) } else { meet(*k, z) })
            {
                row.extend(
                    (entry.0 != z && row.iter().all(|(other, _)| !meet(*other, entry.0))).then_some(entry),
                );
            }
            let is_allowed =
                |monomial: &[u32]| monomial.contains(&z) && row.iter().all(|(k, _)| !monomial.contains(k));
            let coefficients = row.iter().map(|(_, a)| a.clone()).collect_vec();
            let Some(shifts) = cancelling(
                self.field,
                &self.excess(f, z),
                &coefficients,
                z,
                is_allowed,
                COEFFICIENT_ROUNDS,
                self.limits,
            )?
            else {
                continue;
            };
            let (ring, mut sum, mut steps) = (ParameterRing(self.field), Sum::new(self.field), Vec::new());
            sum.add(f);
            for ((k, a), q) in row.iter().zip(&shifts).filter(|(_, q)| !q.is_zero()) {
                sum.add_product(a, q);
                steps.push(Step { parameter: *k, value: ring.add(&SparsePolynomial::indeterminate(*k), q) });
            }
            if let Some(step) = self.solved(&sum.finish(), z) {
                return Ok(Some([steps, vec![step]].concat()));
            }
        }
        Ok(None)
    }

    /// For a polynomial that is linear in parameter k.
    fn coefficient(&self, f: &SparsePolynomial, k: u32) -> SparsePolynomial {
        let mut sum = Sum::new(self.field);
        for (monomial, c) in f.terms() {
            if let Ok(at) = monomial.binary_search(&k) {
                sum.add_term(&monomial[..at], &monomial[at + 1..], c.clone());
            }
        }
        sum.finish()
    }
}
