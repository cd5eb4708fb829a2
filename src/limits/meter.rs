//! The count of steps.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::LimitReached;

/// A count of steps, which also count towards that of the larger job.
#[derive(Debug)]
pub(super) struct Meter {
    pub allowed: u64,
    spent: AtomicU64,
    /// Whether any steps were refused.
    refused: AtomicBool,
    pub outer: Option<Arc<Meter>>,
    /// What is being computed. Only the outermost count keeps it.
    stage: Mutex<&'static str>,
}

/// How far a computation has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being computed, such as "a Groebner basis"; empty between stages.
    pub stage: &'static str,
    /// The steps taken so far.
    pub steps: u64,
    /// The records that a survey holds, in the reports at its start and after each of them.
    pub records: Option<u64>,
}

/// A stage of a computation, which ends when this is dropped.
#[must_use]
pub(crate) struct Stage<'a>(pub(super) Option<(&'a Meter, &'static str)>);

impl Drop for Stage<'_> {
    fn drop(&mut self) {
        if let Some((meter, earlier)) = self.0 {
            meter.enter(earlier);
        }
    }
}

impl Meter {
    pub fn new(allowed: u64, outer: Option<Arc<Self>>) -> Self {
        Self { allowed, spent: 0.into(), refused: false.into(), outer, stage: "".into() }
    }

    /// Returns the stage so far.
    pub fn enter(&self, stage: &'static str) -> &'static str {
        std::mem::replace(&mut self.stage.lock().unwrap_or_else(PoisonError::into_inner), stage)
    }

    pub fn progress(&self) -> Progress {
        let stage = *self.stage.lock().unwrap_or_else(PoisonError::into_inner);
        Progress { stage, steps: self.spent.load(Relaxed), records: None }
    }

    pub fn can_pay(&self, steps: u64) -> bool {
        self.spent.load(Relaxed).saturating_add(steps) <= self.allowed
    }

    /// Returns the count before these steps.
    pub fn pay(&self, steps: u64) -> Result<u64, LimitReached> {
        let add = |spent: u64| Some(spent.saturating_add(steps)).filter(|&total| total <= self.allowed);
        self.spent.fetch_update(Relaxed, Relaxed, add).map_err(|_| self.refuse())
    }

    pub fn refuse(&self) -> LimitReached {
        self.refused.store(true, Relaxed);
        LimitReached::Work(self.allowed)
    }

    pub fn check(&self) -> Result<(), LimitReached> {
        if self.refused.load(Relaxed) { Err(LimitReached::Work(self.allowed)) } else { Ok(()) }
    }
}

impl PartialEq for Meter {
    fn eq(&self, other: &Self) -> bool {
        self.allowed == other.allowed && self.outer == other.outer
    }
}

impl Eq for Meter {}
