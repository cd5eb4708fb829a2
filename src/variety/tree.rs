//! A constructible function, found by Noetherian induction: its value at the general point of an irreducible set holds
//! off a boundary, whose components are examined in turn.
//!
//! The value is the answer to a list of questions, the cheapest first. Each question has a boundary of its own, so the
//! sets that the first few lead to are a tree for those alone: a [layer](Tree::layer).

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Irreducible, Space};
use crate::algebra::Polynomial;
use crate::limits::{LimitReached, Limits};

/// The steps that a task gets at first, about a tenth of a second, and the factor by which they grow when it is tried
/// again. Easy tasks so come before hard ones, and the attempts that fail cost about as much as the last at most.
const FIRST_ALLOWANCE: u64 = 40_000_000;
const GROWTH: u64 = 8;

/// Systems of equations, none of which vanishes on the whole of the set at hand.
pub(crate) type Boundary = Vec<Vec<Polynomial>>;

/// The value of a function on an irreducible set, wherever no system of the boundary vanishes.
#[derive(Clone, Debug)]
pub(crate) struct Generic<T> {
    pub value: T,
    pub boundary: Boundary,
}

/// What a question after the first leads to.
pub(crate) struct Answer<T> {
    pub boundary: Boundary,
    /// Smaller sets on which the answer differs, with all answers there. Those hold off the boundaries of the earlier
    /// questions, so these sets are leaves: they are not examined, and not intersected with anything.
    pub leaves: Vec<(Irreducible, T)>,
}

/// The answers on a leaf.
pub(crate) trait Leaf {
    /// Whether they also hold on the part of the leaf that has the answers `other` to the questions before this one.
    fn extends_over(&self, other: &Self, question: usize) -> bool;
}

/// The questions that are put to each irreducible set. An answer holds off its own boundary and all earlier ones.
pub(crate) trait Questions {
    type Answers;

    /// Answers the first question, given the answers on a larger set.
    fn first(
        &self,
        space: Space,
        set: &Irreducible,
        above: Option<&Self::Answers>,
    ) -> Result<Generic<Self::Answers>, LimitReached>;

    /// Answers the next one. After an error it may be asked again.
    fn next(
        &self,
        space: Space,
        set: &Irreducible,
        answers: &mut Self::Answers,
    ) -> Result<Answer<Self::Answers>, LimitReached>;

    /// The number of the next question, if one is left. Those that need no work are answered with the one before.
    fn open(&self, answers: &Self::Answers) -> Option<usize>;
}

#[derive(Clone, Debug)]
pub(super) struct Node<T> {
    pub set: Irreducible,
    /// `None` if a limit was reached at the first question.
    pub answers: Option<T>,
    /// The components of the boundary, each after the number of the question that led to it.
    pub children: Vec<(usize, usize)>,
    /// For a leaf, its parent and its question. Its children are found below that parent, and need not lie in it.
    pub leaf_of: Option<(usize, usize)>,
}

/// The irreducible sets that were examined. Each has its value at its points that lie in none of its children.
#[derive(Clone, Debug)]
pub(crate) struct Tree<T> {
    pub(super) nodes: Vec<Node<T>>,
    /// The components of the domain.
    pub(super) roots: Vec<usize>,
    /// Systems whose zeros are outside the domain.
    pub(super) removed: Vec<Vec<Polynomial>>,
    /// The tasks that a limit has stopped.
    pub(super) unfinished: Vec<Task>,
    /// That limit.
    pub limit: Option<LimitReached>,
}

#[derive(Clone, Debug)]
pub(super) struct Task {
    pub job: Job,
    pub question: usize,
    /// The first question that needs it. That is a later one if only a later boundary led to its set.
    urgency: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Job {
    /// Find the components of a system, within the set of a node.
    Split(Option<usize>, Vec<Polynomial>),
    /// Find an answer on a node, which has come from another.
    Examine(usize, Option<usize>),
}

/// The tasks by their allowance, then by their urgency, and then in the order in which they came.
#[derive(Default)]
struct Queue {
    tasks: BTreeMap<(u64, usize, usize), Task>,
    count: usize,
}

impl Queue {
    fn push(&mut self, allowance: u64, task: Task) {
        self.count += 1;
        self.tasks.insert((allowance, task.urgency, self.count), task);
    }

    /// A task that keeps no other waiting may take all that it needs.
    fn pop(&mut self) -> Option<(u64, Task)> {
        let ((allowance, ..), task) = self.tasks.pop_first()?;
        Some((if self.tasks.is_empty() { u64::MAX } else { allowance }, task))
    }
}

/// A tree while it grows.
struct Growth<'a, Q: Questions> {
    tree: Tree<Q::Answers>,
    questions: &'a Q,
    /// The place of each node that is no leaf, by its prime ideal.
    places: FxHashMap<Vec<Polynomial>, usize>,
    /// Each node with each system of its boundary so far.
    boundaries: FxHashSet<(usize, Vec<Polynomial>)>,
}

impl<T> Tree<T> {
    /// Examines the zeros of `equations` at which none of the `removed` systems vanishes.
    pub fn new(
        space: Space,
        equations: &[Polynomial],
        removed: Vec<Vec<Polynomial>>,
        questions: &impl Questions<Answers = T>,
    ) -> Self {
        let tree =
            Self { nodes: Vec::new(), roots: Vec::new(), removed, unfinished: Vec::new(), limit: None };
        let (mut growth, mut queue) = (
            Growth { tree, questions, places: FxHashMap::default(), boundaries: FxHashSet::default() },
            Queue::default(),
        );
        queue.push(
            FIRST_ALLOWANCE,
            Task { job: Job::Split(None, equations.to_vec()), question: 0, urgency: 0 },
        );
        while let Some((allowance, task)) = queue.pop() {
            let limits = &space.limits.with_work(allowance);
            match space.limits.check().and_then(|()| growth.run(Space { limits, ..space }, &task)) {
                Ok(more) => more.into_iter().for_each(|task| queue.push(FIRST_ALLOWANCE, task)),
                Err(LimitReached::Work(_)) if allowance < u64::MAX && space.limits.check().is_ok() => {
                    queue.push(allowance.saturating_mul(GROWTH), task);
                }
                Err(reached) => {
                    growth.tree.unfinished.push(task);
                    growth.tree.limit.get_or_insert(space.limits.check().err().unwrap_or(reached));
                }
            }
        }
        growth.tree
    }

    /// The equations of the closed set that a job is about.
    pub(super) fn system(&self, job: &Job) -> Vec<Polynomial> {
        let ideal = |node: usize| self.nodes[node].set.ideal().polynomials();
        match job {
            Job::Split(parent, system) => [parent.map_or(&[][..], ideal), system].concat(),
            Job::Examine(node, _) => ideal(*node).to_vec(),
        }
    }
}

impl<Q: Questions> Growth<'_, Q> {
    /// Does a task whole or not at all, and returns the tasks that it leads to.
    fn run(&mut self, space: Space, task: &Task) -> Result<Vec<Task>, LimitReached> {
        match task.job {
            Job::Examine(node, parent) => self.examine(space, task, node, parent),
            Job::Split(parent, ref system) => self.split(space, task, parent, system.len()),
        }
    }

    fn examine(
        &mut self,
        space: Space,
        task: &Task,
        place: usize,
        parent: Option<usize>,
    ) -> Result<Vec<Task>, LimitReached> {
        let (earlier, later) = self.tree.nodes.split_at_mut(place);
        let Node { set, answers, .. } = &mut later[0];
        let (Answer { boundary, leaves }, answers) = match answers {
            Some(answers) => (self.questions.next(space, set, answers)?, answers),
            None => {
                let above = parent.and_then(|parent| earlier[parent].answers.as_ref());
                let Generic { value, boundary } = self.questions.first(space, set, above)?;
                (Answer { boundary, leaves: Vec::new() }, answers.insert(value))
            }
        };
        // A system that does not vanish on a set of conjugate points vanishes at none of them.
        let is_new = |system: &Vec<_>| set.dimension() > 0 && self.boundaries.insert((place, system.clone()));
        let split = |system| Task { job: Job::Split(Some(place), system), ..*task };
        let next = self.questions.open(answers).map(|question| Task {
            job: Job::Examine(place, parent),
            question,
            urgency: task.urgency.max(question),
        });
        let tasks = boundary.into_iter().filter(is_new).map(split).chain(next).collect();
        let Tree { nodes, removed, .. } = &mut self.tree;
        // The answer is in place by now, so nothing here may reach a limit.
        let space = Space { limits: &Limits::default().with_memory(usize::MAX), ..space };
        for (set, answers) in leaves {
            if !set.lies_in_any(space, removed).expect("there is no limit") {
                let (leaf, leaf_of) = (nodes.len(), Some((place, task.question)));
                nodes[place].children.push((task.question, leaf));
                nodes.push(Node { set, answers: Some(answers), children: Vec::new(), leaf_of });
            }
        }
        Ok(tasks)
    }

    fn split(
        &mut self,
        space: Space,
        task: &Task,
        parent: Option<usize>,
        equations: usize,
    ) -> Result<Vec<Task>, LimitReached> {
        let tree = &mut self.tree;
        let dimension = parent.map_or(space.count, |parent| tree.nodes[parent].set.dimension());
        let mut inside = Vec::new();
        for set in space.components(&tree.system(&task.job), dimension.saturating_sub(equations))? {
            if !set.lies_in_any(space, &tree.removed)? {
                inside.push(set);
            }
        }
        let mut tasks = Vec::new();
        for set in inside {
            let node = *self.places.entry(set.ideal().polynomials().to_vec()).or_insert(tree.nodes.len());
            if node == tree.nodes.len() {
                tasks.push(Task { job: Job::Examine(node, parent), question: 0, urgency: task.urgency });
                tree.nodes.push(Node { set, answers: None, children: Vec::new(), leaf_of: None });
            }
            match parent {
                Some(parent) => tree.nodes[parent].children.push((task.question, node)),
                None => tree.roots.push(node),
            }
        }
        Ok(tasks)
    }
}
