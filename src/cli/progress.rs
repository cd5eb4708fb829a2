//! Shows how far the work has got: on a terminal in one line, and for a survey also in a log.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, HumanDuration, ProgressBar, ProgressStyle};

use super::memory::Usage;
use super::{say, shows_progress};
use crate::limits::{Limits, Progress};
use crate::request::Request;

/// Shorter work shows no progress.
pub const PATIENCE: Duration = Duration::from_secs(2);
/// How often a log file hears of a survey.
const LOG_INTERVAL: Duration = Duration::from_secs(60);

#[derive(Clone)]
pub struct Display(Arc<Mutex<State>>);

struct State {
    /// The line, while there is work that has one.
    line: Option<ProgressBar>,
    /// The request, if it runs a survey.
    survey: Option<Request>,
    start: Instant,
    logged: Instant,
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are valid")
}

impl Display {
    pub fn new(request: &Request) -> Self {
        let survey = matches!(request.folder(), Some((_, true))).then(|| request.clone());
        Self(Arc::new(Mutex::new(State {
            line: None,
            survey,
            start: Instant::now(),
            logged: Instant::now(),
        })))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// These limits, telling the display of their progress if anyone can see it.
    pub fn follow(&self, limits: &Limits) -> Limits {
        let display = self.clone();
        if shows_progress() || self.state().survey.is_some() {
            limits.with_progress(move |progress| display.state().show(progress))
        } else {
            limits.clone()
        }
    }

    /// The result of `work`, which writes nothing to the terminal.
    pub fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        if shows_progress() && self.state().survey.is_none() {
            self.state().line = Some(ProgressBar::no_length().with_style(style("{wide_msg}")));
        }
        let outcome = work();
        self.clear();
        outcome
    }

    pub fn clear(&self) {
        if let Some(line) = self.state().line.take() {
            line.finish_and_clear();
        }
    }
}

/// Output to the terminal, which takes the place of the line of progress.
pub struct Replacing<'a>(pub &'a Display, pub &'a mut dyn Write);

impl Write for Replacing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.clear();
        self.1.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}

impl State {
    fn show(&mut self, progress: Progress) {
        match (&self.survey, progress.records, &self.line) {
            (Some(survey), Some(done), None) => self.line = Some(bar(survey, done)),
            (Some(_), Some(done), Some(bar)) => {
                bar.set_position(done);
                if bar.is_hidden() && self.logged.elapsed() >= LOG_INTERVAL {
                    self.logged = Instant::now();
                    let rest =
                        bar.length().map(|all| format!(" of {all}, {} left", HumanDuration(bar.eta())));
                    say(format_args!("record {done}{}", rest.unwrap_or_default()));
                }
            }
            (None, _, Some(line)) if self.start.elapsed() > PATIENCE => {
                line.set_message(described(progress, self.start.elapsed()));
            }
            _ => {}
        }
    }
}

/// The line for work that has lasted so long.
pub fn described(Progress { stage, steps, .. }: Progress, elapsed: Duration) -> String {
    let stage = if stage.is_empty() { String::new() } else { format!(" on {stage}") };
    let (millions, memory) = (HumanCount(steps / 1_000_000), HumanBytes(Usage::now().resident as u64));
    format!("working{stage}: {} s, {millions} million steps, {memory}", elapsed.as_secs())
}

/// A bar that learns its length from a thread of its own, since counting a huge selection takes a while.
fn bar(survey: &Request, done: u64) -> ProgressBar {
    if done > 0 {
        say(format_args!("resuming after record {done}"));
    }
    let bar = ProgressBar::no_length().with_position(done).with_style(style("{human_pos} order ideals"));
    // The records of earlier runs must not count towards the speed.
    bar.tick();
    bar.reset_eta();
    let (survey, counted) = (survey.clone(), bar.clone());
    // Without the thread or the count, the bar just has no length.
    let _ = thread::Builder::new().spawn(move || {
        if let Ok(Some(total)) = survey.record_count(&Limits::default()) {
            counted.set_style(style("{wide_bar} {human_pos} of {human_len} order ideals, {eta} left"));
            counted.set_length(total);
        }
    });
    bar
}
