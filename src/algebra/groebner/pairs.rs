//! The critical pairs that remain, pruned by the criteria of Gebauer and Moeller.

use crate::algebra::Term;
use crate::sorting::Sort;

pub(super) struct Pair {
    pub members: [usize; 2],
    pub lcm: Term,
    degree: usize,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The leading term of every member so far.
    leading: Vec<Term>,
    /// The members whose leading terms are the minimal generators.
    pub minimal: Vec<usize>,
    waiting: Vec<Pair>,
}

fn lcm(s: &Term, t: &Term) -> Term {
    Term::new(s.exponents().iter().zip(t.exponents()).map(|(a, b)| *a.max(b)))
}

impl Pairs {
    /// Adds a member whose leading term no earlier one divides. Returns the number of comparisons, roughly.
    pub fn add(&mut self, term: &Term) -> usize {
        let (leading, new) = (&self.leading, self.leading.len());
        self.waiting.retain(|pair| {
            !term.divides(&pair.lcm) || pair.members.iter().any(|&i| lcm(&leading[i], term) == pair.lcm)
        });
        let candidates = self.minimal.iter().map(|&i| {
            let lcm = lcm(&leading[i], term);
            let pair = Pair { members: [i, new], degree: lcm.degree(), lcm };
            (pair.degree < leading[i].degree() + term.degree(), pair)
        });
        // Coprime pairs come first in each degree: they make others needless, and are needless themselves.
        let mut candidates: Vec<(bool, Pair)> = candidates.collect();
        candidates.order_by_key(|(overlap, pair)| (pair.degree, *overlap));
        let mut kept: Vec<(bool, Pair)> = Vec::new();
        for candidate in candidates {
            if !kept.iter().any(|(_, pair)| pair.lcm.divides(&candidate.1.lcm)) {
                kept.push(candidate);
            }
        }
        let work = self.waiting.len() + self.minimal.len() * (4 + kept.len());
        self.waiting.extend(kept.into_iter().filter_map(|(overlap, pair)| overlap.then_some(pair)));
        self.minimal.retain(|&i| !term.divides(&leading[i]));
        self.minimal.push(new);
        self.leading.push(term.clone());
        work
    }

    pub fn lowest_degree(&self) -> Option<usize> {
        self.waiting.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: usize) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| pair.degree == degree).collect()
    }
}
