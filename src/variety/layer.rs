//! What a [`Tree`] says on its first few questions, as constructible sets.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::irreducible::maximal;
use super::tree::Job;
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

impl<T> Tree<T> {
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

impl<'a, T> Layer<'a, T> {
    fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let children = self.tree.nodes[node].children.iter();
        children.filter(|(question, _)| *question <= self.last).map(|&(_, child)| child)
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

    /// The points with the values of the nodes `inside`, where the other nodes that are [`Self::decided`] are `outside`.
    /// Its equations are made as short as `tidying` allows.
    ///
    /// The closure of that set is the union of the nodes inside. What a node has beyond the set has as its closure the
    /// nodes outside that descend from it; what those have of the set, the nodes inside that descend from them; and so
    /// on. Each union is canonical, so the result shows no boundary at which the value stays on its side.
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
                for child in self.children(node).filter(|&child| seen.insert(child)) {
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
            let holes: Vec<_> = closures.iter().map(|&node| below(&[node], outside)).try_collect()?;
            let part = |(node, holes): (&usize, &Vec<usize>)| {
                Part::new(Space { limits: tidying, ..space }, set(node), holes.iter().map(set))
            };
            levels.push(closures.iter().zip(&holes).map(part).collect());
            closures = below(&holes.concat(), inside)?;
        }
        Ok(Constructible::new(space, levels, [&self.tree.removed[..], &self.undecided].concat()))
    }
}
