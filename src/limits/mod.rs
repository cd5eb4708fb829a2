//! The stated limits on input, and the [`Limits`] on work that every long computation takes.

pub(crate) mod ambient;
mod attempts;
pub(crate) mod estimates;
mod meter;
mod watch;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

pub(crate) use attempts::Attempts;
use meter::Meter;
pub use meter::Progress;
pub(crate) use meter::Stage;
pub use watch::{Deadline, Resource};
use watch::{Refusal, Shared, Timeout, Watch};

use crate::{Classified, ErrorKind};

/// The most variables of a polynomial ring.
pub const MAX_VARIABLES: usize = 32;
/// The most terms of an order ideal.
pub const MAX_LENGTH: usize = 10_000;
/// The most parameters of a symbolic family.
pub const MAX_PARAMETERS: usize = 1_000_000;
/// The most terms in the relations of a symbolic family, unless the term budget is larger.
pub const MAX_RELATION_TERMS: usize = 10_000_000;
/// The most points that are sampled at once.
pub const MAX_SAMPLES: usize = 100_000;

/// The steps that it takes to form one term of a polynomial and to find its place.
const STEPS_PER_TERM: u64 = 16;
/// The degree up to which those steps cover the factors of a term.
const USUAL_DEGREE: usize = 64;
/// A coefficient and the place of its factors.
const BYTES_PER_TERM: usize = 32;
/// So many short polynomials are copied or looked up in about a millisecond.
const ITEMS_PER_LOOK: u64 = 1 << 10;
/// The steps between two reports of progress: some milliseconds, so that a report costs nothing beside them.
const STEPS_PER_REPORT: u64 = 1 << 20;

/// A computation was stopped, or never begun, because of a stated limit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitReached {
    /// The time given by [`Limits::with_timeout`] or a [`Deadline`] ran out.
    #[error("no answer within the time limit of {0:?}")]
    Time(Duration),
    /// Something is, or would become, too large.
    #[error("{what} exceeds the limit of {limit}")]
    Size {
        /// The quantity, as the subject of a sentence: "the length of the order ideal".
        what: &'static str,
        /// The largest value allowed.
        limit: usize,
    },
    /// The steps given by [`Limits::with_work`] ran out.
    #[error("no answer within the work limit of {} million steps", *.0 as f64 / 1e6)]
    Work(u64),
    /// One matrix or polynomial would take more bytes than [`Limits::with_memory`] allows.
    #[error("no answer within the memory limit of {} MB for one matrix or polynomial", .0 >> 20)]
    Memory(usize),
    /// The whole process holds too much, as seen by one who watches it.
    #[error("no answer within the memory limit of {} MB {origin}", limit >> 20)]
    ProcessMemory {
        /// The bytes that it may hold.
        limit: usize,
        /// Whose limit that is: "that ulimit sets".
        origin: &'static str,
    },
    /// The flag given to [`Limits::with_cancel`] was set.
    #[error("the computation was cancelled")]
    Cancelled,
}

impl LimitReached {
    /// Refuses a `value` of the quantity `what` that is above `limit`.
    pub(crate) fn check(what: &'static str, value: usize, limit: usize) -> Result<(), Self> {
        if value > limit { Err(Self::Size { what, limit }) } else { Ok(()) }
    }
}

impl Classified for LimitReached {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Limit
    }
}

/// What a computation may cost in work, memory and time. The default bounds memory alone.
///
/// Work is counted in steps of a few nanoseconds, in the same way on every machine, so a result that depends on it
/// can be reproduced. Clones share one count, also between threads.
///
/// ```
/// use std::time::Duration;
/// use borderlocus::limits::Limits;
///
/// let limits = Limits::default().with_work(1_000_000_000).with_timeout(Duration::from_secs(60));
/// assert!(limits.check().is_ok());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    meter: Option<Arc<Meter>>,
    memory: usize,
    watch: Option<Arc<Watch>>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { meter: None, memory: Self::DEFAULT_MEMORY, watch: None }
    }
}

impl Limits {
    /// The bytes that one matrix or polynomial may take by default. A computation holds a few at a time.
    pub const DEFAULT_MEMORY: usize = 1 << 30;
    /// How many of its largest matrices or polynomials a computation is taken to hold at a time.
    pub const OBJECTS: usize = 2;

    /// These limits, with at most so many more steps. Steps taken under the result count here too.
    #[must_use]
    pub fn with_work(&self, steps: u64) -> Self {
        let meter = Meter::new(steps, self.meter.clone());
        Self { meter: Some(Arc::new(meter)), memory: self.memory, watch: self.watch.clone() }
    }

    /// These limits, with so many bytes for any one matrix or polynomial.
    #[must_use]
    pub fn with_memory(&self, bytes: usize) -> Self {
        Self { memory: bytes, ..self.clone() }
    }

    /// [`Self::with_memory`], unless a smaller bound than that was set.
    pub(crate) fn with_less_memory(&self, bytes: usize) -> Self {
        self.with_memory(if self.memory == Self::DEFAULT_MEMORY { bytes } else { bytes.min(self.memory) })
    }

    /// These limits, ending at `deadline` unless they end earlier.
    #[must_use]
    pub fn until(&self, deadline: Deadline) -> Self {
        self.watched(|watch| {
            if deadline.left() < watch.deadline.left() {
                watch.deadline = deadline;
            }
        })
    }

    /// These limits, ending when `allowed` has passed from now, unless they end earlier. The time is that of
    /// [`Self::with_clock`], or else the system's. In a browser the system has none, and its time stands still.
    #[must_use]
    pub fn with_timeout(&self, allowed: Duration) -> Self {
        self.watched(|watch| {
            if watch.timeout.as_ref().is_none_or(|earlier| allowed < earlier.left()) {
                watch.timeout = Some(Timeout::starting_now(allowed, watch.clock.as_ref()));
            }
        })
    }

    /// These limits, with a `clock` that gives the time since any fixed moment. It is asked often, from the working
    /// threads, and only if there is a timeout. One that is set already starts anew.
    #[must_use]
    pub fn with_clock(&self, clock: impl Fn() -> Duration + Send + Sync + 'static) -> Self {
        self.watched(|watch| {
            watch.clock = Some(Shared(Arc::new(clock)));
            let anew = |timeout: Timeout| Timeout::starting_now(timeout.allowed, watch.clock.as_ref());
            watch.timeout = watch.timeout.take().map(anew);
        })
    }

    /// These limits, ending with [`LimitReached::Cancelled`] soon after any thread sets `flag`.
    #[must_use]
    pub fn with_cancel(&self, flag: Arc<AtomicBool>) -> Self {
        self.watched(|watch| watch.cancel.push(Shared(flag)))
    }

    /// These limits, ending soon after any thread puts a limit into `alarm`. Unlike a cancel, that keeps what was found.
    #[must_use]
    pub fn with_alarm(&self, alarm: Arc<OnceLock<LimitReached>>) -> Self {
        self.watched(|watch| watch.alarm = Some(Shared(alarm)))
    }

    /// These limits, with `report` called from the working threads, at most once in a million steps, and
    /// after each record of a survey.
    #[must_use]
    pub fn with_progress(&self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.counted().watched(|watch| watch.progress = Some(Shared(Arc::new(report))))
    }

    /// For tests: these limits, but the request for `resource` with this number, from 0, is refused.
    #[doc(hidden)]
    #[must_use]
    pub fn refusing(&self, resource: Resource, request: u64) -> Self {
        let refusal = Refusal { of: resource, at: request, requests: 0.into() };
        self.counted().watched(|watch| watch.refusal = Some(Shared(Arc::new(refusal))))
    }

    /// For tests: how many requests [`Self::refusing`] has seen.
    #[doc(hidden)]
    pub fn requests(&self) -> u64 {
        let refusal = self.watch.as_ref().and_then(|watch| watch.refusal.as_ref());
        refusal.map_or(0, |refusal| refusal.0.requests.load(Ordering::Relaxed))
    }

    fn watched(&self, change: impl FnOnce(&mut Watch)) -> Self {
        let mut watch = self.watch.as_deref().cloned().unwrap_or_default();
        change(&mut watch);
        Self { watch: Some(Arc::new(watch)), ..self.clone() }
    }

    fn counted(&self) -> Self {
        if self.meter.is_some() { self.clone() } else { self.with_work(u64::MAX) }
    }

    /// Whether a limit on work or time is set. A count that only serves for progress is none.
    pub(crate) fn is_bounded(&self) -> bool {
        let is_timed = |watch: &Watch| watch.timeout.is_some() || watch.deadline != Deadline::default();
        self.meters().any(|meter| meter.allowed < u64::MAX) || self.watch.as_deref().is_some_and(is_timed)
    }

    /// Reports at once that a survey has so many records.
    pub(crate) fn count_records(&self, records: u64) {
        let report = self.watch.as_ref().and_then(|watch| watch.progress.as_ref());
        if let Some((Shared(report), progress)) = report.zip(self.progress()) {
            report(Progress { records: Some(records), ..progress });
        }
    }

    /// Fails once the work or the time is used up, or the computation is cancelled.
    pub fn check(&self) -> Result<(), LimitReached> {
        self.meters().try_for_each(Meter::check)?;
        self.look()
    }

    /// Fails once the computation is cancelled. What was found is then not worth putting in order.
    pub(crate) fn check_cancel(&self) -> Result<(), LimitReached> {
        match self.look() {
            Err(LimitReached::Cancelled) => Err(LimitReached::Cancelled),
            _ => Ok(()),
        }
    }

    /// [`Self::look`] for the item with this number, among many that each take a moment and are paid for elsewhere.
    pub(crate) fn look_now_and_then(&self, count: usize) -> Result<(), LimitReached> {
        if (count as u64 + 1).is_multiple_of(ITEMS_PER_LOOK) { self.look() } else { Ok(()) }
    }

    /// The result of `work` on items that each take a moment, but may be millions.
    pub(crate) fn paced<A, T>(
        &self,
        items: impl IntoIterator<Item = A>,
        work: impl FnOnce(&mut dyn Iterator<Item = A>) -> T,
    ) -> Result<T, LimitReached> {
        let paid = items.into_iter().zip(1..).map(|(item, count)| self.pace(count).map(|()| item));
        itertools::process_results(paid, |mut items| work(&mut items))
    }

    /// [`Self::paced`] for a loop that has come to its item with this number, from 1.
    #[inline]
    pub(crate) fn pace(&self, count: u64) -> Result<(), LimitReached> {
        if count.is_multiple_of(ITEMS_PER_LOOK) { self.spend(ITEMS_PER_LOOK) } else { Ok(()) }
    }

    /// Fails once the time is up, or the computation is cancelled.
    pub(crate) fn look(&self) -> Result<(), LimitReached> {
        self.watch.as_deref().map_or(Ok(()), |watch| watch.check().map_err(|reached| watch.noted(reached)))
    }

    /// How far the work under these limits has got, which any thread may ask. Only [`Self::with_work`] and
    /// [`Self::with_progress`] count it.
    pub fn progress(&self) -> Option<Progress> {
        self.meters().last().map(Meter::progress)
    }

    /// The result of `work`, and a limit among these that refused it anything. Without one, the result is that of no
    /// limits at all. With one, it may lack what the work could do without, such as a witness or a shorter formula.
    pub(crate) fn recording<T>(&self, work: impl FnOnce(&Self) -> T) -> (T, Option<LimitReached>) {
        let record = Arc::new(OnceLock::new());
        let result = work(&self.watched(|watch| watch.record = Some(Shared(Arc::clone(&record)))));
        (result, self.meters().try_for_each(Meter::check).err().or_else(|| record.get().cloned()))
    }

    /// So many steps for putting in order what was found, whatever is left of the work and the time. A cancel ends
    /// those too.
    pub(crate) fn late(&self, steps: u64) -> Self {
        let untimed = self.watched(|watch| {
            (watch.timeout, watch.deadline, watch.alarm) = (None, Deadline::default(), None);
        });
        Self { meter: None, ..untimed }.with_work(steps)
    }

    /// Names what is being computed, for [`Self::progress`].
    pub(crate) fn stage(&self, stage: &'static str) -> Stage<'_> {
        Stage(self.meters().last().map(|meter| (meter, meter.enter(stage))))
    }

    fn meters(&self) -> impl Iterator<Item = &Meter> {
        std::iter::successors(self.meter.as_deref(), |meter| meter.outer.as_deref())
    }

    /// Pays for steps that are about to be taken, or have just been. What an inner count refuses is never done, and
    /// so costs the outer ones nothing.
    pub(crate) fn spend(&self, steps: u64) -> Result<(), LimitReached> {
        let mut outermost = None;
        for meter in self.meters() {
            outermost = Some((meter, meter.pay(steps)?));
        }
        if let (Some(watch), Some((meter, before))) = (&self.watch, outermost) {
            if watch.refuses(Resource::Work) {
                return Err(meter.refuse());
            }
            if let Some(report) = &watch.progress
                && before / STEPS_PER_REPORT != before.saturating_add(steps) / STEPS_PER_REPORT
            {
                (report.0)(meter.progress());
            }
        }
        self.look()
    }

    /// Fails as [`Self::spend`] would, but pays nothing.
    pub(crate) fn afford(&self, steps: u64) -> Result<(), LimitReached> {
        self.meters()
            .find(|meter| !meter.can_pay(steps))
            .map_or_else(|| self.look(), |meter| Err(meter.refuse()))
    }

    /// [`Self::with_work`], for forming so many terms.
    pub(crate) fn with_terms(&self, terms: usize) -> Self {
        self.with_work((terms as u64).saturating_mul(STEPS_PER_TERM))
    }

    /// [`Self::spend`], for forming so many terms.
    pub(crate) fn spend_terms(&self, terms: usize) -> Result<(), LimitReached> {
        self.spend((terms as u64).saturating_mul(STEPS_PER_TERM))
    }

    /// Refuses a matrix or polynomial of about so many bytes, before it is made.
    pub(crate) fn reserve(&self, bytes: usize) -> Result<(), LimitReached> {
        match self.watch.as_deref() {
            Some(watch) if watch.refuses(Resource::Memory) => Err(watch.noted(LimitReached::Memory(0))),
            _ if bytes <= self.memory => Ok(()),
            // What the default refuses too is no loss by the caller's limit.
            Some(watch) if bytes <= Self::DEFAULT_MEMORY => {
                Err(watch.noted(LimitReached::Memory(self.memory)))
            }
            _ => Err(LimitReached::Memory(self.memory)),
        }
    }

    /// [`Self::reserve`], for so many terms of a polynomial in many parameters, where each factor takes a word. The
    /// steps for a high degree are paid too.
    pub(crate) fn reserve_terms(&self, terms: usize, degree: usize) -> Result<(), LimitReached> {
        self.reserve(terms.saturating_mul(BYTES_PER_TERM + degree * size_of::<u32>()))?;
        self.spend(terms.saturating_mul(degree.saturating_sub(USUAL_DEGREE)) as u64)
    }

    /// The result of a part of the work that had tighter limits of its own: `None` if it reached those, and an error
    /// if it reached these.
    pub(crate) fn optional<T>(&self, part: Result<T, LimitReached>) -> Result<Option<T>, LimitReached> {
        part.map(Some).or_else(|_| self.check().map(|()| None))
    }
}
