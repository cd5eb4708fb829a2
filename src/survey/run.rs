//! Works through one shard.
//!
//! Records are appended in the order of the selection, so the record file is all the state there is: its
//! complete lines are the order ideals that are done.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

use super::folder::{Folder, Manifest};
use super::lock::Lock;
use super::{Shard, Survey, SurveyError, Tally, record};
use crate::border::{OrderIdeal, OrderIdeals};
use crate::family::FamilyError;
use crate::limits::{LimitReached, Limits};

/// The order ideals under way, for each thread. More would hide a slow one better, and hold more records.
const AHEAD: usize = 8;
/// The most work that a power cut can undo.
const SYNC_INTERVAL: Duration = Duration::from_secs(30);

/// A shard that is open for writing, and locked against other writers until this is dropped.
pub struct Run<'a> {
    survey: &'a Survey,
    folder: Folder,
    shard: Shard,
    waiting: Waiting,
    records: RecordFile,
    lock: Lock,
    tally: Tally,
}

/// The order ideals of a shard that have no record yet.
struct Waiting {
    list: OrderIdeals,
    /// How many belong to other shards before the next one.
    gap: usize,
    shard: Shard,
}

impl Waiting {
    fn check(&self) -> Result<(), LimitReached> {
        self.list.stopped().cloned().map_or(Ok(()), Err)
    }
}

impl Iterator for Waiting {
    type Item = OrderIdeal;

    fn next(&mut self) -> Option<OrderIdeal> {
        self.list.nth(std::mem::replace(&mut self.gap, self.shard.count() - 1))
    }
}

impl Survey {
    /// Opens a shard in a folder, which is created if need be. Records that are already there are checked
    /// against the selection and kept.
    pub fn open(&self, folder: &Path, shard: Shard) -> Result<Run<'_>, SurveyError> {
        FamilyError::check_field(&self.field)?;
        if self.variables.len() != self.selection.variable_count() {
            return Err(FamilyError::Names.into());
        }
        let list = self.selection.order_ideals_within(&self.options.limits)?;
        let mut waiting = Waiting { list, gap: shard.number() - 1, shard };
        let folder = Folder(folder.into());
        folder.claim(&Manifest::new(self, shard.count()))?;

        let path = folder.records(shard);
        let (lock, file) = Lock::open(&path)?;
        let mut tally = Tally::default();
        let length = record::read(&file, &path, |record| {
            tally.add(record.outcome());
            match waiting.next().map(|o| self.show(o.terms())) {
                Some(expected) if expected == record.order_ideal => Ok(()),
                Some(expected) => Err(format!("should be the record of {}", expected.join(","))),
                None => Err("comes after the last order ideal of the shard".into()),
            }
        });
        // A list that was cut short says nothing about the records.
        waiting.check()?;
        let length = length?;
        let mut records = RecordFile { file, path, length, until_sync: sync_timer() };
        records.cut().map_err(SurveyError::writing(&records.path))?;
        Ok(Run { survey: self, folder, shard, waiting, records, lock, tally })
    }
}

impl Run<'_> {
    /// What the shard holds so far.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// Analyses the remaining order ideals on the threads of rayon, and calls `progress` after each record.
    /// The records do not depend on the number of threads. The limits of the options are for the whole run: once
    /// they are reached it ends with that error, and can be resumed.
    pub fn finish(mut self, mut progress: impl FnMut(&Tally)) -> Result<Tally, SurveyError> {
        let (survey, abandoned) = (self.survey, &AtomicBool::new(false));
        rayon::in_place_scope_fifo(|scope| {
            let (mut under_way, window) = (VecDeque::new(), AHEAD * rayon::current_num_threads());
            let mut record_all = || loop {
                for order_ideal in self.waiting.by_ref().take(window - under_way.len()) {
                    let (sender, receiver) = mpsc::sync_channel(1);
                    under_way.push_back(receiver);
                    scope.spawn_fifo(move |_| {
                        if !abandoned.load(Ordering::Relaxed) {
                            // Nobody listens after a failed write.
                            let _ = sender.send(survey.analyse(order_ideal));
                        }
                    });
                }
                // A task ends without an answer only by a panic, which the scope passes on.
                let Some(answer) = under_way.pop_front().and_then(wait) else {
                    return Ok(self.waiting.check()?);
                };
                let (line, outcome) = answer?;
                self.records.append(&line).map_err(SurveyError::writing(&self.records.path))?;
                self.tally.add(outcome);
                progress(&self.tally);
            };
            let ending: Result<(), SurveyError> = record_all();
            abandoned.store(true, Ordering::Relaxed);
            ending
        })?;
        if !self.folder.is_finished(self.shard, self.tally.records)? {
            self.records.file.sync_data().map_err(SurveyError::writing(&self.records.path))?;
            self.folder.set_finished(self.shard, self.tally.records)?;
        }
        self.lock.remove();
        Ok(self.tally)
    }
}

/// A caller that is itself a thread of the pool must work while it waits, for it may be the only one.
fn wait<T>(receiver: Receiver<T>) -> Option<T> {
    loop {
        match receiver.try_recv() {
            Err(TryRecvError::Empty) if rayon::yield_now() == Some(rayon::Yield::Executed) => {}
            Err(TryRecvError::Empty) => return receiver.recv().ok(),
            received => return received.ok(),
        }
    }
}

struct RecordFile {
    file: File,
    path: PathBuf,
    /// The bytes of the complete lines.
    length: u64,
    until_sync: Limits,
}

/// It never runs out on a platform without a clock.
fn sync_timer() -> Limits {
    Limits::default().with_timeout(SYNC_INTERVAL)
}

impl RecordFile {
    fn append(&mut self, line: &[u8]) -> io::Result<()> {
        if let Err(error) = self.file.write_all(line) {
            // If this fails too, the next run cuts off the broken line.
            let _ = self.cut();
            return Err(error);
        }
        self.length += line.len() as u64;
        if self.until_sync.check().is_err() {
            self.file.sync_data()?;
            self.until_sync = sync_timer();
        }
        Ok(())
    }

    /// Removes whatever follows the last complete line.
    fn cut(&mut self) -> io::Result<()> {
        if self.file.metadata()?.len() > self.length {
            self.file.set_len(self.length)?;
        }
        self.file.seek(SeekFrom::Start(self.length)).map(drop)
    }
}
