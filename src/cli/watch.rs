//! Holds the process to its memory, and to its time where the library cannot.
//!
//! The library keeps its own limits on all that it computes. It cannot see what the whole process holds, nor that
//! standard input never ends. So one thread watches, and ends the program if it must.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use super::Failure;
use super::memory::{Ceiling, Usage};
use super::progress::Display;
use crate::ErrorKind;
use crate::limits::{Deadline, LimitReached, Limits};
use crate::request::Request;

/// How long after its deadline the program may take to write what it has found.
pub const GRACE: Duration = Duration::from_millis(1500);
/// Between two looks. In this time a process fills some tens of megabytes at most.
pub const INTERVAL: Duration = Duration::from_millis(10);

/// Whether the program waits for the reader of its output, which takes none of its own time.
static IS_WRITING: AtomicBool = AtomicBool::new(false);

/// Begins to watch. The limits count from now, and allow for the memory of the machine.
pub fn start(request: &Request, display: Display) -> Result<Limits, Failure> {
    let (start, timeout, ceiling) = (Instant::now(), request.timeout(), Ceiling::new(request.max_memory()));
    ceiling.end_with_status_3_on_abort();
    let limits = Limits::default().until(timeout.map(Deadline::after).unwrap_or_default());
    let limits = limits.with_memory(ceiling.for_one_object());
    let (mut last, mut waited) = (Duration::ZERO, Duration::ZERO);
    let watch = move || loop {
        thread::sleep(INTERVAL);
        let elapsed = start.elapsed();
        if IS_WRITING.load(Ordering::Relaxed) {
            waited += elapsed - last;
        }
        last = elapsed;
        let is_late = |allowed: &Duration| elapsed - waited > allowed.saturating_add(GRACE);
        let late = timeout.filter(is_late).map(LimitReached::Time);
        if let Some(limit) = late.or_else(|| ceiling.refusal(&Usage::now())) {
            display.clear();
            let _no_more_drafts = super::output::discard_draft();
            std::process::exit(Failure::from(limit).tell().into())
        }
    };
    let started = thread::Builder::new().spawn(watch).map(|_| limits);
    started.map_err(|error| Failure::Error(ErrorKind::Other, format!("cannot start a thread: {error}")))
}

/// An output whose slow reader does not use up the time limit.
pub struct Patient<W>(pub W);

impl<W: Write> Write for Patient<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        waiting(|| self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        waiting(|| self.0.flush())
    }
}

fn waiting<T>(write: impl FnOnce() -> T) -> T {
    IS_WRITING.store(true, Ordering::Relaxed);
    let written = write();
    IS_WRITING.store(false, Ordering::Relaxed);
    written
}
