//! Bounded substitution: a relation ±c + (terms without c) removes the parameter c.

mod greedy;
mod plan;
mod system;

pub(super) use system::{Step, rewrite};

use greedy::{Priority, Rule};
use plan::{ALWAYS, Plan, SOLVING_WORK_PER_TERM, WORK_PER_TERM};
use system::System;

use super::relations::distinct;
use super::{Elimination, Scheme, geometry};
use crate::algebra::{BaseField, SparsePolynomial};
use crate::border::{Coordinate, OrderIdeal};
use crate::limits::{LimitReached, Limits, MAX_RELATION_TERMS};

fn size(polynomials: &[SparsePolynomial]) -> usize {
    polynomials.iter().map(SparsePolynomial::term_count).sum()
}

/// The outcome of substitution.
pub(super) struct Eliminated {
    pub steps: Vec<Step>,
    /// For each parameter that is removed, its value in those that remain.
    pub values: Vec<Option<SparsePolynomial>>,
    pub relations: Vec<SparsePolynomial>,
    /// The dimension of the scheme, if some substitution, kept or not, left no relation.
    pub affine_space: Option<usize>,
}

/// The universal family that substitution works on.
pub(super) struct Problem<'a> {
    pub field: &'a BaseField,
    pub order_ideal: &'a OrderIdeal,
    pub scheme: Scheme,
    pub coordinates: &'a [Coordinate],
    pub keep: &'a [Coordinate],
    pub limits: &'a Limits,
}

impl Problem<'_> {
    fn weight(&self, parameter: u32) -> isize {
        self.order_ideal.weight(self.coordinates[parameter as usize])
    }

    pub fn eliminate(
        &self,
        relations: Vec<SparsePolynomial>,
        elimination: Elimination,
    ) -> Result<Eliminated, LimitReached> {
        let _stage = self.limits.stage("substitution");
        let (count, limits) = (self.coordinates.len(), self.limits);
        let untouched = |relations: Vec<SparsePolynomial>| Eliminated {
            steps: Vec::new(),
            values: vec![None; count],
            affine_space: relations.is_empty().then_some(count),
            relations,
        };
        if elimination == Elimination::Never {
            return Ok(untouched(relations));
        }
        let always =
            |relations: &[_]| (elimination == Elimination::Always).then(|| Plan::always(size(relations)));
        // Weight 0 goes first and alone, so that the two graded schemes keep the same homogeneous parameters.
        let goes_first = |f: &SparsePolynomial| {
            self.scheme != Scheme::Full && f.term(0).0.iter().all(|&parameter| self.weight(parameter) == 0)
        };
        let (low, high): (Vec<_>, Vec<_>) = limits.paced(relations, |all| all.partition(goes_first))?;
        let hopeful =
            || !low.is_empty() && geometry::may_be_affine_space(self.field, self.order_ideal, limits);
        let plan = always(&low).unwrap_or_else(|| Plan::homogeneous(size(&low), hopeful()));
        let mut first = self.phase(untouched(Vec::new()), low, &plan)?;
        if high.is_empty() {
            return Ok(first);
        }
        match rewrite(
            self.field,
            count,
            &first.steps,
            limits.paced(&high, |all| all.cloned().collect())?,
            &limits.with_terms(MAX_RELATION_TERMS),
        ) {
            Ok(high) => {
                let plan =
                    always(&high).unwrap_or_else(|| Plan::inhomogeneous(size(&high), size(&first.relations)));
                self.phase(first, high, &plan)
            }
            Err(_) => {
                limits.check()?;
                // The homogeneous values are too long to put into the rest, so they stay as relations.
                let defined = first.steps.iter().map(|step| step.relation(self.field));
                first.relations.extend(defined.chain(high));
                Ok(untouched(first.relations))
            }
        }
    }

    /// Continues `before` on more relations, with the first attempt of the plan whose result can be written down.
    fn phase(
        &self,
        before: Eliminated,
        relations: Vec<SparsePolynomial>,
        plan: &Plan,
    ) -> Result<Eliminated, LimitReached> {
        let (field, count, limits) = (self.field, self.coordinates.len(), self.limits);
        let priority = |parameter: u32| {
            let kept = self.keep.contains(&self.coordinates[parameter as usize]);
            (!kept).then(|| self.weight(parameter).unsigned_abs())
        };
        let with_earlier = |relations: Vec<_>| {
            limits.paced(before.relations.iter().cloned().chain(relations), |all| distinct(field, all))
        };
        let dimension =
            |steps: &[Step], left: &[SparsePolynomial]| left.is_empty().then(|| count - steps.len());
        let mut affine_space = None;
        for &(rule, allowed) in &plan.attempts {
            if rule == Rule::Monomial && relations.iter().all(|f| f.term_count() > 2) {
                break;
            }
            let mut system = limits.paced(&relations, |all| System::new(field, count, all.cloned()))?;
            let work = limits.with_terms(plan.bounds.work + WORK_PER_TERM * system.size);
            let steps =
                [before.steps.clone(), greedy::substitute(&mut system, &priority, rule, &work)].concat();
            let relations = with_earlier(system.polynomials)?;
            affine_space = affine_space.or(dimension(&steps, &relations));
            if size(&relations) <= allowed
                && let Ok(values) =
                    back_substitute(field, &steps, vec![None; count], &limits.with_terms(plan.bounds.values))
            {
                return Ok(Eliminated { steps, values, relations, affine_space });
            }
        }
        let relations = with_earlier(relations)?;
        Ok(Eliminated {
            affine_space: affine_space.or(dimension(&before.steps, &relations)),
            relations,
            ..before
        })
    }
}

/// Solves relations for the parameters that have a priority, as far as bounded substitution goes, and puts zero
/// for those of them that it does not remove. Returns the value of each of them in the other parameters.
pub(super) fn solve_or_zero(
    field: &BaseField,
    count: usize,
    relations: Vec<SparsePolynomial>,
    priority: Priority,
    limits: &Limits,
) -> Result<Vec<Option<SparsePolynomial>>, LimitReached> {
    let budget = limits.with_terms(ALWAYS.work + SOLVING_WORK_PER_TERM * size(&relations));
    let (steps, _) = substitute_within(field, count, relations, priority, ALWAYS.growth, &budget);
    limits.check()?;
    let zeros = (0..count as u32).map(|parameter| priority(parameter).map(|_| SparsePolynomial::default()));
    back_substitute(field, &steps, zeros.collect(), &limits.with_terms(ALWAYS.work))
}

/// Removes parameters that have a priority while the relations gain at most so many terms. Returns the steps and
/// what is left of the relations.
pub(super) fn substitute_within(
    field: &BaseField,
    count: usize,
    relations: Vec<SparsePolynomial>,
    priority: Priority,
    growth: usize,
    budget: &Limits,
) -> (Vec<Step>, Vec<SparsePolynomial>) {
    let mut system = System::new(field, count, relations);
    let rule = Rule::UpTo(system.size + growth);
    (greedy::substitute(&mut system, priority, rule, budget), system.polynomials)
}

/// Adds the value of each removed parameter, written in those that have no value.
pub(super) fn back_substitute(
    field: &BaseField,
    steps: &[Step],
    mut values: Vec<Option<SparsePolynomial>>,
    budget: &Limits,
) -> Result<Vec<Option<SparsePolynomial>>, LimitReached> {
    for step in steps.iter().rev() {
        let value = step.value.substituted(field, |parameter| values[parameter as usize].as_ref(), budget)?;
        values[step.parameter as usize] = Some(value);
    }
    Ok(values)
}
