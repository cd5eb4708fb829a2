//! The choice of the next substitution: the one that lengthens the other relations least.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::system::{Step, System};
use crate::algebra::{BaseField, Ring, Scalar, SparsePolynomial, Sum};
use crate::limits::{LimitReached, Limits};

/// Which substitutions are made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    /// Any, while the relations have at most this many terms.
    UpTo(usize),
    /// Those that do not make the relations longer.
    NoGrowth,
    /// Those of a single term, which make nothing longer.
    Monomial,
}

/// Parameters of a lower rank go first; those with none stay.
pub(in crate::family) type Priority<'a> = &'a dyn Fn(u32) -> Option<usize>;

/// A relation ±c + (terms without c), in the order of preference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pivot {
    rank: usize,
    /// How many terms the other relations gain, before cancellation.
    growth: isize,
    length: usize,
    parameter: u32,
    relation: usize,
}

/// The parameters that a relation can be solved for. Dividing by ±1 alone keeps every result valid over the
/// integers, and hence over every field.
fn solvable<'a>(field: &BaseField, relation: &'a SparsePolynomial) -> impl Iterator<Item = u32> + 'a {
    let minus_one = field.integer(-1);
    let linear = relation.terms().take_while(|(monomial, _)| monomial.len() <= 1);
    let units =
        linear.filter(move |(_, c)| c.is_one() || **c == minus_one).filter_map(|(m, _)| m.first().copied());
    units.filter(|parameter| relation.occurrences().iter().filter(|&other| other == parameter).count() == 1)
}

fn solve(field: &BaseField, relation: &SparsePolynomial, parameter: u32) -> Step {
    let (mut rest, mut sign) = (Sum::new(field), Scalar::ONE);
    for (monomial, c) in relation.terms() {
        if monomial == [parameter] { sign = field.neg(c) } else { rest.add_term(monomial, &[], c.clone()) }
    }
    Step { parameter, value: rest.finish().scaled(field, &sign) }
}

struct Queue<'a> {
    priority: Priority<'a>,
    /// The most terms of a relation that the rule could allow.
    longest: usize,
    /// Pivots as they were when pushed; one that has changed since has been pushed again.
    heap: BinaryHeap<Reverse<Pivot>>,
    /// For each relation, the parameters that it can be solved for.
    solvable: Vec<Vec<u32>>,
    /// For each parameter, the relations that can be solved for it, or once could.
    relations: Vec<Vec<usize>>,
}

impl Queue<'_> {
    fn pivot(&self, system: &System, parameter: u32, relation: usize) -> Option<Pivot> {
        let length = system.polynomials[relation].term_count();
        let elsewhere = system.occurrences[parameter as usize] as isize - 1;
        let (rank, growth) = ((self.priority)(parameter)?, (length as isize - 2).saturating_mul(elsewhere));
        self.solvable[relation].contains(&parameter).then_some(Pivot {
            rank,
            growth,
            length,
            parameter,
            relation,
        })
    }

    /// Takes note of rewritten relations, and of the parameters that they have lost.
    fn update(
        &mut self,
        system: &System,
        replaced: &[(usize, SparsePolynomial)],
        budget: &Limits,
    ) -> Result<(), LimitReached> {
        let mut touched = Vec::new();
        for (count, (relation, old)) in replaced.iter().enumerate() {
            budget.look_now_and_then(count)?;
            let new = &system.polynomials[*relation];
            self.solvable[*relation].clear();
            if new.term_count() <= self.longest {
                self.solvable[*relation].extend(solvable(system.field, new));
            }
            for &parameter in &self.solvable[*relation] {
                if !self.relations[parameter as usize].contains(relation) {
                    self.relations[parameter as usize].push(*relation);
                }
            }
            let parameters = old.occurrences().iter().chain(new.occurrences());
            touched.extend(parameters.filter(|&&parameter| !self.relations[parameter as usize].is_empty()));
        }
        touched.extend(replaced.iter().flat_map(|(relation, _)| &self.solvable[*relation]));
        touched.sort_unstable();
        touched.dedup();
        for (count, parameter) in touched.into_iter().enumerate() {
            budget.look_now_and_then(count)?;
            let pivots =
                self.relations[parameter as usize].iter().filter_map(|&r| self.pivot(system, parameter, r));
            let best = pivots.min();
            self.heap.extend(best.map(Reverse));
        }
        Ok(())
    }
}

/// Removes parameters from the system until the rule or the budget allows no more.
pub(super) fn substitute(system: &mut System, priority: Priority, rule: Rule, budget: &Limits) -> Vec<Step> {
    let mut queue = Queue {
        priority,
        longest: if rule == Rule::Monomial { 2 } else { usize::MAX },
        heap: BinaryHeap::new(),
        solvable: vec![Vec::new(); system.polynomials.len()],
        relations: vec![Vec::new(); system.occurrences.len()],
    };
    let mut replaced: Vec<_> =
        (0..system.polynomials.len()).map(|place| (place, SparsePolynomial::default())).collect();
    let mut steps = Vec::new();
    while queue.update(system, &std::mem::take(&mut replaced), budget).is_ok()
        && let Some(Reverse(pivot)) = queue.heap.pop()
    {
        let allowed = match rule {
            Rule::UpTo(size) => system.size.saturating_add_signed(pivot.growth) <= size,
            Rule::NoGrowth => pivot.growth <= pivot.length as isize,
            Rule::Monomial => true,
        };
        if allowed && queue.pivot(system, pivot.parameter, pivot.relation) == Some(pivot) {
            let step = solve(system.field, &system.polynomials[pivot.relation], pivot.parameter);
            let Ok(earlier) = system.apply(&step, budget) else { break };
            replaced = earlier;
            steps.push(step);
        }
    }
    steps
}
