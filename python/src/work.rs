//! Work on other threads, while the caller's own waits without the GIL, and watches for Ctrl-C and the limits.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use borderlocus::cli::{self, Ceiling, Usage};
use borderlocus::limits::{LimitReached, Limits, Progress};
use borderlocus::request::Request;
use pyo3::prelude::*;

use crate::errors::{Error, guarded, raised};
use crate::pools::Pool;

/// How long work that was told to stop is waited for, so that a survey has freed its folder when the caller goes on.
/// After that it ends by itself.
const FAREWELL: Duration = Duration::from_millis(300);
/// Between two lines of progress. A notebook keeps up with these.
const REPORT_INTERVAL: Duration = Duration::from_millis(500);
/// To ask the system for its limits on memory takes a tenth of a small call, so its answer serves for this long.
const CEILING_LIFE: Duration = Duration::from_secs(1);

/// A function that is given lines of progress.
pub type Show<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

/// What the waiting thread and the work share.
#[derive(Default)]
pub struct Watch {
    threads: Option<NonZeroUsize>,
    /// The library keeps to it. Where it does not, the work is left behind.
    timeout: Option<Duration>,
    ceiling: Option<Ceiling>,
    cancel: Arc<AtomicBool>,
    alarm: Arc<OnceLock<LimitReached>>,
    progress: Arc<Mutex<Option<Progress>>>,
}

/// For work that takes no limits.
pub fn briefly<T: Send + 'static>(py: Python, job: impl FnOnce() -> T + Send + 'static) -> PyResult<T> {
    Watch::default().perform(py, None, job)
}

/// Its lock is taken under Python's, as that of the pools is.
fn ceiling(_: Python, given: Option<usize>) -> Ceiling {
    static OF_THE_SYSTEM: Mutex<Option<(Instant, Ceiling)>> = Mutex::new(None);
    if given.is_some() {
        return Ceiling::new(given).from_now();
    }
    let mut known = OF_THE_SYSTEM.lock().unwrap_or_else(PoisonError::into_inner);
    known.take_if(|(asked, _)| asked.elapsed() > CEILING_LIFE);
    known.get_or_insert_with(|| (Instant::now(), Ceiling::new(None))).1
}

impl Watch {
    /// A watch, and the limits through which it acts.
    pub fn new(py: Python, threads: Option<NonZeroUsize>, request: &Request) -> (Self, Limits) {
        let (timeout, ceiling) = (request.timeout(), ceiling(py, request.max_memory()));
        let watch = Self { threads, timeout, ceiling: Some(ceiling), ..Self::default() };
        let latest = Arc::clone(&watch.progress);
        let limits = Limits::default()
            .with_memory(ceiling.for_one_object())
            .with_cancel(Arc::clone(&watch.cancel))
            .with_alarm(Arc::clone(&watch.alarm))
            .with_progress(move |mut progress| {
                let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
                progress.records = progress.records.or(latest.and_then(|earlier| earlier.records));
                *latest = Some(progress);
            });
        (watch, limits)
    }

    /// The result of `job`. If it takes a while, `show` is called with lines of progress.
    pub fn perform<T: Send + 'static>(
        &self,
        py: Python,
        show: Show,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> PyResult<T> {
        let (pool, (sender, mut receiver)) = (Pool::take(py, self.threads)?, mpsc::channel());
        // Nobody listens to work that was left behind.
        pool.spawn(move || drop(sender.send(guarded(job))));
        let outcome = self.wait(py, show, &mut receiver)?;
        pool.give_back(py);
        outcome
    }

    /// The next message of the work. With an error, the work is cancelled.
    pub fn wait<T: Send>(&self, py: Python, show: Show, work: &mut Receiver<T>) -> PyResult<T> {
        let mut receive = |time| {
            let work = &mut *work;
            py.detach(move || work.recv_timeout(time))
        };
        let (start, mut next_line) = (Instant::now(), cli::PATIENCE);
        let error = loop {
            match receive(cli::INTERVAL) {
                Ok(message) => return Ok(message),
                Err(RecvTimeoutError::Disconnected) => {
                    break Error::new_err("the work has ended without an answer");
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            let elapsed = start.elapsed();
            let looked = self.look(py, elapsed).and_then(|()| match show {
                Some(show) if elapsed >= next_line => {
                    next_line = elapsed + REPORT_INTERVAL;
                    self.line(elapsed).map_or(Ok(()), |line| show.call1((line,)).map(drop))
                }
                _ => Ok(()),
            });
            if let Err(error) = looked {
                break error;
            }
        };
        self.cancel();
        drop(receive(FAREWELL));
        Err(error)
    }

    pub fn cancel(&self) {
        self.cancel.store(true, Ordering::Relaxed);
    }

    fn look(&self, py: Python, elapsed: Duration) -> PyResult<()> {
        py.check_signals()?;
        if let Some(limit) = self.ceiling.and_then(|ceiling| ceiling.refusal(&Usage::now())) {
            self.alarm.get_or_init(|| limit);
        }
        match self.timeout {
            Some(allowed) if elapsed > allowed.saturating_add(cli::GRACE) => {
                Err(raised(LimitReached::Time(allowed)))
            }
            _ => Ok(()),
        }
    }

    fn line(&self, elapsed: Duration) -> Option<String> {
        let progress = (*self.progress.lock().unwrap_or_else(PoisonError::into_inner))?;
        let records = progress.records.map(|records| format!(", {records} order ideals"));
        Some(cli::described(progress, elapsed) + &records.unwrap_or_default())
    }
}
