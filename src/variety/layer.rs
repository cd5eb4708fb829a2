//! What a [`Tree`] says on its first few questions, as constructible sets.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::irreducible::maximal;
use super::tree::{Job, Leaf};
use super::{Constructible, Part, Space, Tree};
use crate::algebra::Polynomial;
use crate::limits::{LimitReached, Limits};

/// The part of a tree that the questions up to one lead to.
pub(crate) struct Layer<'a, T> {
    tree: &'a Tree<T>,
    last: usize,
    /// The nodes that have all those answers.
    answered: BTreeSet<usize>,
    /// The equations of closed sets on which one of the answers is missing. They hold those of every earlier layer.
    pub undecided: Vec<Vec<Polynomial>>,
}

impl<T: Leaf> Tree<T> {
    /// The layer of the questions 0, ..., `last`.
    pub fn layer(&self, last: usize) -> Layer<'_, T> {
        let jobs = self.unfinished.iter().filter(|task| task.question <= last).map(|task| &task.job);
        let examined = |job: &Job| if let Job::Examine(node, _) = *job { Some(node) } else { None };
        let stuck: BTreeSet<usize> = jobs.clone().filter_map(examined).collect();
        let mut layer = Layer { tree: self, last, answered: BTreeSet::new(), undecided: Vec::new() };
        let (mut reached, mut waiting) = (BTreeSet::new(), self.roots.clone());
        while let Some(node) = waiting.pop() {
            if reached.insert(node) && !stuck.contains(&node) {
                waiting.extend(layer.children(node));
            }
        }
        layer.answered = &reached - &stuck;
        let matters = |job: &&Job| match **job {
            Job::Split(parent, _) => parent.is_none_or(|parent| layer.answered.contains(&parent)),
            Job::Examine(node, _) => reached.contains(&node),
        };
        layer.undecided = jobs.filter(matters).map(|job| self.system(job)).unique().collect();
        layer
    }
}

impl<'a, T: Leaf> Layer<'a, T> {
    fn children(&self, node: usize) -> Vec<usize> {
        let nodes = &self.tree.nodes;
        let before = |node: usize, end: usize| {
            nodes[node].children.iter().filter(move |(question, _)| *question < end).map(|&(_, child)| child)
        };
        let (Some((parent, question)), Some(own)) = (nodes[node].leaf_of, &nodes[node].answers) else {
            return before(node, self.last + 1).collect();
        };
        let (mut seen, mut waiting, mut found) = (BTreeSet::new(), vec![parent], Vec::new());
        while let Some(node) = waiting.pop() {
            for child in before(node, question).filter(|&child| seen.insert(child)) {
                let extends =
                    nodes[child].answers.as_ref().is_some_and(|other| own.extends_over(other, question));
                if extends { &mut waiting } else { &mut found }.push(child);
            }
        }
        found
    }

    /// The nodes that lie in no undecided set, with their answers.
    pub fn decided(&self, space: Space) -> Result<Vec<(usize, &'a T)>, LimitReached> {
        let mut decided = Vec::new();
        for &place in &self.answered {
            let node = &self.tree.nodes[place];
            if !node.set.lies_in_any(space, &self.undecided)? {
                decided.extend(node.answers.as_ref().map(|answers| (place, answers)));
            }
        }
        Ok(decided)
    }

    /// The next level must lie in the holes, and it has what descends from a leaf among them.
    fn with_children_of_leaves(&self, space: Space, holes: &[usize]) -> Result<Vec<usize>, LimitReached> {
        let (nodes, mut all) = (&self.tree.nodes, holes.to_vec());
        for child in
            holes.iter().filter(|&&hole| nodes[hole].leaf_of.is_some()).flat_map(|&leaf| self.children(leaf))
        {
            let inside = all.iter().map(|&hole| nodes[child].set.lies_in(space, &nodes[hole].set));
            if !inside.process_results(|mut inside| inside.contains(&true))? {
                all.push(child);
            }
        }
        Ok(all)
    }

    /// The points with the values of the nodes `inside`, where the other nodes that are [`Self::decided`] are `outside`.
    /// Its equations are made as short as `tidying` allows.
    ///
    /// The closure of that set is the union of the nodes inside. What a node has beyond the set has as its closure the
    /// nodes outside that descend from it; what those have of the set, the nodes inside that descend from them; and so
    /// on. Each union is canonical, so the result shows no boundary at which the value stays on its side. Only the
    /// holes of a leaf are not, as they reach beyond it.
    pub fn preimage(
        &self,
        space: Space,
        tidying: &Limits,
        inside: &BTreeSet<usize>,
        outside: &BTreeSet<usize>,
    ) -> Result<Constructible, LimitReached> {
        let set = |&node: &usize| &self.tree.nodes[node].set;
        let largest = |nodes: Vec<usize>| -> Result<Vec<usize>, LimitReached> {
            Ok(maximal(space, &nodes.iter().map(set).collect_vec())?
                .into_iter()
                .map(|at| nodes[at])
                .collect())
        };
        let below = |from: &[usize], side: &BTreeSet<usize>| {
            let (mut seen, mut waiting, mut found) = (BTreeSet::new(), from.to_vec(), BTreeSet::new());
            while let Some(node) = waiting.pop() {
                for child in self.children(node).into_iter().filter(|&child| seen.insert(child)) {
                    if side.contains(&child) {
                        found.insert(child);
                    } else {
                        waiting.push(child);
                    }
                }
            }
            space.limits.spend_terms(seen.len())?;
            largest(found.into_iter().collect())
        };
        let (mut levels, mut closures) = (Vec::new(), largest(inside.iter().copied().collect())?);
        while !closures.is_empty() {
            let (mut parts, mut kept) = (Vec::new(), Vec::new());
            for node in &closures {
                let without = |holes: &[usize]| {
                    Part::new(Space { limits: tidying, ..space }, set(node), holes.iter().map(set))
                };
                let mut holes = below(&[*node], outside)?;
                let part = without(&holes);
                // A leaf that misses the closure is dropped, and then takes no child with it.
                holes.retain(|hole| part.holes.iter().any(|(kept, _)| kept == set(hole)));
                let all = self.with_children_of_leaves(space, &holes)?;
                parts.push(if all == holes { part } else { without(&all) });
                kept.extend(holes);
            }
            closures = below(&kept, inside)?;
            levels.push(parts);
        }
        Ok(Constructible::new(space, levels, [&self.tree.removed[..], &self.undecided].concat()))
    }
}
