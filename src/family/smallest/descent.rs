//! Removing one parameter after another: by plain substitution while that works, and then by other moves.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::moves::Moves;
use crate::algebra::{BaseField, ParameterRing, Ring, SparsePolynomial};
use crate::border::Coordinate;
use crate::family::elimination::{Step, rewrite, substitute_within};
use crate::family::relations::distinct;
use crate::family::{Family, Parameter, equations, geometry};
use crate::limits::{LimitReached, Limits};

/// A longer relation is set aside until the end: no move is found in it, and most such relations follow from others.
const LONGEST: usize = 1_500;
/// The terms by which one round of plain substitutions may lengthen the relations.
const GROWTH: usize = 20_000;
/// So many of the last stages are tried. Each may take seconds to prove too long, and earlier ones gain little.
const STAGES: usize = 3;
/// The terms that one descent may form: a few seconds.
const WORK: usize = 12_000_000;

/// Coordinates for a scheme.
pub(super) struct Presentation {
    /// A step whose value holds its own parameter changes that coordinate. Any other removes it.
    pub steps: Vec<Step>,
    pub relations: Vec<SparsePolynomial>,
    /// The remaining coordinates that were changed, each with its value in the original ones.
    pub changed: Vec<(u32, SparsePolynomial)>,
}

/// A state of the descent, by the number of steps that led to it.
#[derive(Clone)]
struct Stage {
    steps: usize,
    remaining: usize,
    relations: Vec<SparsePolynomial>,
    /// How many relations were set aside by then.
    aside: usize,
}

pub(super) struct Descent<'a> {
    family: &'a Family,
    field: &'a BaseField,
    /// The turn of each parameter; `None` for one that must stay.
    ranks: Vec<Option<usize>>,
    weights: Vec<isize>,
    outer: &'a Limits,
    limits: Limits,
    steps: Vec<Step>,
    /// Relations, each with the number of steps that it has been through.
    aside: Vec<(usize, SparsePolynomial)>,
}

impl Step {
    fn is_a_change(&self) -> bool {
        self.value.occurrences().contains(&self.parameter)
    }
}

impl<'a> Descent<'a> {
    /// For a family from which nothing was removed. Parameters go by ascending `order`.
    pub fn new(family: &'a Family, order: &dyn Fn(Coordinate) -> isize, limits: &'a Limits) -> Self {
        let coordinate =
            |parameter: &Parameter| if let Parameter::Coordinate(c) = parameter { Some(*c) } else { None };
        let (definition, coordinates) =
            (&family.definition, family.parameters.iter().filter_map(coordinate).collect_vec());
        let least = coordinates.iter().map(|&c| order(c)).min().unwrap_or(0);
        let ranks = coordinates
            .iter()
            .map(|c| (!definition.keep.contains(c)).then(|| order(*c).abs_diff(least)))
            .collect();
        let weights = coordinates.iter().map(|&c| definition.order_ideal.weight(c)).collect();
        let (field, steps, aside) = (&definition.field, Vec::new(), Vec::new());
        Self { family, field, ranks, weights, outer: limits, limits: limits.with_terms(WORK), steps, aside }
    }

    /// The dimension of the scheme if it has turned out to be an affine space; and the presentations with fewer than so
    /// many parameters that were met and can be written, the smallest first.
    pub fn run(
        mut self,
        to_beat: usize,
        max_terms: usize,
    ) -> (Option<usize>, impl Iterator<Item = Presentation>) {
        let planar = geometry::planar_dimension(&self.family.definition.order_ideal, self.family.scheme);
        let start = Stage {
            steps: 0,
            remaining: self.ranks.len(),
            relations: self.family.relations.clone(),
            aside: 0,
        };
        let stages = std::iter::successors(Some(start), |stage| self.next(stage).ok()?).collect_vec();
        // The planar dimension holds in every characteristic, and a closed subset of an affine space with the same
        // dimension is all of it.
        let is_free = move |stage: &Stage| {
            planar == Some(stage.remaining) || stage.relations.is_empty() && stage.aside == 0
        };
        let (affine_space, budget) = (
            stages.last().filter(|stage| is_free(stage)).map(|stage| stage.remaining),
            equations::budget(self.outer, max_terms),
        );
        // All stages share one budget, so the larger ones are tried only if the smaller ones fail early.
        let smaller =
            stages.into_iter().rev().take_while(move |stage| stage.remaining < to_beat).take(STAGES);
        (
            affine_space,
            smaller.filter_map(move |stage| self.presentation(&stage, is_free(&stage), &budget).ok()),
        )
    }

    fn next(&mut self, stage: &Stage) -> Result<Option<Stage>, LimitReached> {
        let (field, count, rank) =
            (self.field, self.ranks.len(), |parameter: u32| self.ranks[parameter as usize]);
        let (mut steps, mut relations) =
            substitute_within(field, count, stage.relations.clone(), &rank, GROWTH, &self.limits);
        if steps.is_empty() {
            let moves = Moves {
                field,
                relations: &relations,
                ranks: &self.ranks,
                weights: &self.weights,
                limits: &self.limits,
            };
            let Some(found) = moves.first()? else { return Ok(None) };
            (relations, steps) = (rewrite(field, count, &found, relations, &self.limits)?, found);
        }
        let remaining = stage.remaining - steps.iter().filter(|step| !step.is_a_change()).count();
        self.steps.extend(steps);
        let (relations, long): (Vec<_>, Vec<_>) =
            distinct(field, relations).into_iter().partition(|f| f.term_count() <= LONGEST);
        self.aside.extend(long.into_iter().map(|f| (self.steps.len(), f)));
        Ok(Some(Stage { steps: self.steps.len(), remaining, relations, aside: self.aside.len() }))
    }

    fn presentation(
        &self,
        stage: &Stage,
        is_free: bool,
        budget: &Limits,
    ) -> Result<Presentation, LimitReached> {
        let (field, steps, mut relations) = (self.field, &self.steps[..stage.steps], stage.relations.clone());
        for (done, f) in self.aside[..stage.aside].iter().filter(|_| !is_free) {
            relations.extend(rewrite(field, self.ranks.len(), &steps[*done..], vec![f.clone()], budget)?);
        }
        // A step puts z + q for z, so the new coordinate is the old one less q.
        let (ring, mut changed) = (ParameterRing(field), BTreeMap::<u32, SparsePolynomial>::new());
        for step in steps {
            let z = SparsePolynomial::indeterminate(step.parameter);
            if step.is_a_change() {
                let inverse = ring.sub(&ring.add(&z, &z), &step.value);
                changed.insert(
                    step.parameter,
                    inverse.substituted(field, |parameter| changed.get(&parameter), budget)?,
                );
            } else {
                changed.remove(&step.parameter);
            }
        }
        Ok(Presentation {
            steps: steps.to_vec(),
            relations: distinct(field, relations),
            changed: changed.into_iter().collect(),
        })
    }
}
