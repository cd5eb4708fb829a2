//! The terms that can occur in a selection, and which of them are still possible.

use rustc_hash::FxHashMap;

use super::{Target, box_hilbert_function};
use crate::algebra::Term;
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

/// The most terms that can occur: with their multiples they fill about 200 MB.
const MAX_TERMS: usize = 1_000_000;

/// Terms ordered by division. They are numbered by ascending degree, and within a degree by descending
/// DegRevLex, so that those in the first k variables come first.
pub(super) struct Poset {
    pub terms: Vec<Term>,
    pub degrees: Vec<usize>,
    /// The x_k t for each term t.
    multiples: Vec<Vec<u32>>,
    /// A bit for each term that is no multiple of an excluded one.
    possible: Vec<u64>,
    /// How many are possible in each degree.
    possible_in: Vec<usize>,
    /// The others, in the order in which they were lost.
    lost: Vec<u32>,
}

impl Poset {
    /// The terms in the first `used` of `n` variables whose divisors fit into the target.
    pub fn new(n: usize, used: usize, target: &Target, limits: &Limits) -> Result<Self, LimitReached> {
        let (mut terms, mut multiples) = (vec![Term::one(n)], vec![Vec::new()]);
        let (mut level, mut possible_in) = (0..1, Vec::new());
        while !level.is_empty() {
            limits.spend_terms(used * level.len())?;
            possible_in.push(level.len());
            for (k, i) in (0..used).flat_map(|k| level.clone().map(move |i| (k, i))) {
                if terms[i].exponents()[k + 1..].iter().all(|&e| e == 0) {
                    terms.extend(Some(terms[i].times_variable(k)).filter(|t| fits(t, target)));
                    LimitReached::check("the number of terms that can occur", terms.len(), MAX_TERMS)?;
                }
            }
            terms[level.end..].order_by(|a, b| b.cmp(a));
            multiples.resize(terms.len(), Vec::new());
            let below: FxHashMap<&Term, usize> = level.clone().map(|i| (&terms[i], i)).collect();
            for (i, t) in terms.iter().enumerate().skip(level.end) {
                for divisor in (0..used).filter_map(|k| t.over_variable(k)) {
                    multiples[below[&divisor]].push(i as u32);
                }
            }
            level = level.end..terms.len();
        }
        let mut possible = vec![0; terms.len().div_ceil(64)];
        (0..terms.len()).for_each(|i| possible[i / 64] |= 1 << (i % 64));
        let degrees = terms.iter().map(Term::degree).collect();
        Ok(Self { terms, degrees, multiples, possible, possible_in, lost: Vec::new() })
    }

    pub fn possible_in(&self, degree: usize) -> usize {
        self.possible_in.get(degree).copied().unwrap_or(0)
    }

    pub fn possible_count(&self) -> usize {
        self.terms.len() - self.lost.len()
    }

    /// The first possible term from `start` on; there must be one.
    pub fn first_possible(&self, start: usize) -> usize {
        let (mut place, mut word) = (start / 64, self.possible[start / 64] & (u64::MAX << (start % 64)));
        while word == 0 {
            place += 1;
            word = self.possible[place];
        }
        place * 64 + word.trailing_zeros() as usize
    }

    /// Excludes a term with all its multiples. Gives up, half way, once too few are left for the target.
    pub fn exclude(&mut self, term: usize, target: &Target) -> bool {
        let mut next = self.lost.len();
        if !self.lose(term, target) {
            return false;
        }
        while let Some(&t) = self.lost.get(next) {
            next += 1;
            for place in 0..self.multiples[t as usize].len() {
                let u = self.multiples[t as usize][place] as usize;
                if self.possible[u / 64] >> (u % 64) & 1 == 1 && !self.lose(u, target) {
                    return false;
                }
            }
        }
        true
    }

    /// Undoes the latest exclusions, until `count` terms are possible again.
    pub fn restore(&mut self, count: usize) {
        for t in self.lost.drain(self.terms.len() - count..).map(|t| t as usize) {
            self.possible[t / 64] |= 1 << (t % 64);
            self.possible_in[self.degrees[t]] += 1;
        }
    }

    /// Returns whether enough terms are left.
    fn lose(&mut self, t: usize, target: &Target) -> bool {
        let degree = self.degrees[t];
        self.possible[t / 64] &= !(1 << (t % 64));
        self.possible_in[degree] -= 1;
        self.lost.push(t as u32);
        self.possible_in[degree] >= target.least(degree) && self.possible_count() >= target.length
    }
}

fn fits(term: &Term, target: &Target) -> bool {
    let sides = || term.exponents().iter().map(|&e| usize::from(e) + 1);
    let by_degree = || box_hilbert_function(&sides().collect::<Vec<_>>()).into_iter().enumerate();
    sides().product::<usize>() <= target.length
        && (!target.exact || by_degree().all(|(degree, count)| count <= target.most(degree)))
}
