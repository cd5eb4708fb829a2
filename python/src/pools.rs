//! The threads that work runs on.
//!
//! Rayon's global pool would not do. After a fork it has no threads, and a long call in it would hold up the short ones
//! of other Python threads. So each call has a pool to itself, which the next call takes over.

use std::num::NonZeroUsize;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::{PyResult, Python};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::Error;

/// Twice that of a main thread on Linux, where the command does the same work.
const STACK: usize = 16 << 20;
/// Calls that overlap each need a pool. Past so many, those are not kept for later.
const MOST_IDLE: usize = 8;

pub struct Pool {
    threads: ThreadPool,
    /// `None` is one thread for each core.
    size: Option<NonZeroUsize>,
    process: u32,
}

static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

/// Python forks only with its own lock held. So if this lock is taken only under that one, no child inherits it locked.
fn idle(_: Python) -> MutexGuard<'static, Vec<Pool>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    pub fn take(py: Python, size: Option<NonZeroUsize>) -> PyResult<Self> {
        let (mut idle, process) = (idle(py), std::process::id());
        if idle.iter().any(|pool| pool.process != process) {
            // Their threads are the parent's, and cannot even be told to end.
            std::mem::forget(std::mem::take(&mut *idle));
        }
        if let Some(place) = idle.iter().rposition(|pool| pool.size == size) {
            return Ok(idle.remove(place));
        }
        let builder = ThreadPoolBuilder::new().num_threads(size.map_or(0, usize::from)).stack_size(STACK);
        let threads =
            builder.build().map_err(|error| Error::new_err(format!("cannot start threads: {error}")))?;
        Ok(Self { threads, size, process })
    }

    /// A pool that is dropped still finishes its job.
    pub fn spawn(&self, job: impl FnOnce() + Send + 'static) {
        self.threads.spawn(job);
    }

    /// For a pool whose job has ended.
    pub fn give_back(self, py: Python) {
        let mut idle = idle(py);
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }
}
