//! What the caller has a say in while the work runs: the time, a flag that cancels, and reports of progress.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::{LimitReached, Progress};

/// The time at which long work gives up, by the system's clock. The default is never.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Deadline(Option<(Instant, Duration)>);

impl Deadline {
    /// The deadline that lies `allowed` from now.
    pub fn after(allowed: Duration) -> Self {
        Self(Some((Instant::now(), allowed)))
    }

    /// Fails once the time is up.
    pub fn check(&self) -> Result<(), LimitReached> {
        match self.0 {
            Some((start, allowed)) if start.elapsed() >= allowed => Err(LimitReached::Time(allowed)),
            _ => Ok(()),
        }
    }

    pub(super) fn left(&self) -> Duration {
        self.0.map_or(Duration::MAX, |(start, allowed)| allowed.saturating_sub(start.elapsed()))
    }
}

/// Something that the caller shares with the library. It equals only itself.
pub(super) struct Shared<T: ?Sized>(pub Arc<T>);

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T: ?Sized> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> Eq for Shared<T> {}

impl<T: ?Sized> fmt::Debug for Shared<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("..")
    }
}

// All that is shared is `Sync`, and no result rests on its state.
impl<T: ?Sized> UnwindSafe for Shared<T> {}
impl<T: ?Sized> RefUnwindSafe for Shared<T> {}

pub(super) type Clock = Shared<dyn Fn() -> Duration + Send + Sync>;

/// In a browser the system has no clock, and to ask for it ends the program.
const HAS_SYSTEM_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// A span of time, and the clock that measures it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Timeout {
    pub allowed: Duration,
    clock: Clock,
    start: Duration,
}

impl Timeout {
    pub fn starting_now(allowed: Duration, clock: Option<&Clock>) -> Self {
        let clock = clock.cloned().unwrap_or_else(|| {
            let origin = HAS_SYSTEM_CLOCK.then(Instant::now);
            Shared(Arc::new(move || origin.map_or(Duration::ZERO, |origin| origin.elapsed())))
        });
        Self { allowed, start: (clock.0)(), clock }
    }

    pub fn left(&self) -> Duration {
        self.allowed.saturating_sub((self.clock.0)().saturating_sub(self.start))
    }
}

/// What a test may have refused.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Work,
    Memory,
}

/// A refusal of one request, whatever its size.
#[derive(Debug)]
pub(super) struct Refusal {
    pub of: Resource,
    pub at: u64,
    pub requests: AtomicU64,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Watch {
    pub cancel: Vec<Shared<AtomicBool>>,
    pub alarm: Option<Shared<OnceLock<LimitReached>>>,
    pub deadline: Deadline,
    pub clock: Option<Clock>,
    pub timeout: Option<Timeout>,
    pub progress: Option<Shared<dyn Fn(Progress) + Send + Sync>>,
    pub refusal: Option<Shared<Refusal>>,
    /// Where the first refusal for time, memory or a cancel is noted.
    pub record: Option<Shared<OnceLock<LimitReached>>>,
}

impl Watch {
    pub fn noted(&self, reached: LimitReached) -> LimitReached {
        if let Some(Shared(record)) = &self.record {
            record.get_or_init(|| reached.clone());
        }
        reached
    }

    pub fn check(&self) -> Result<(), LimitReached> {
        if self.cancel.iter().any(|flag| flag.0.load(Relaxed)) {
            return Err(LimitReached::Cancelled);
        } else if let Some(reached) = self.alarm.as_ref().and_then(|alarm| alarm.0.get()) {
            return Err(reached.clone());
        }
        match &self.timeout {
            Some(timeout) if timeout.left().is_zero() => Err(LimitReached::Time(timeout.allowed)),
            _ => self.deadline.check(),
        }
    }

    /// Counts a request, and says whether it is the one to refuse.
    pub fn refuses(&self, resource: Resource) -> bool {
        let refusal = self.refusal.as_ref().filter(|refusal| refusal.0.of == resource);
        refusal.is_some_and(|Shared(refusal)| refusal.requests.fetch_add(1, Relaxed) == refusal.at)
    }
}
