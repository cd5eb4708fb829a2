//! The table of `specialise`, which is found a batch of rows at a time.

use super::{Error, Finding, Job};
use crate::ErrorKind;
use crate::family::{AnyTable, GivenRow, Located, Misses, Specialiser};
use crate::report::{Batches, Settings};

/// The rows that are found together: enough to keep the threads busy, and some megabytes of members.
const BATCH: usize = 256;

/// The members at these points. Where the job has an output that takes rows, they go there and are not kept.
pub fn table(
    members: &Specialiser,
    rows: &mut dyn Iterator<Item = Result<GivenRow, Error>>,
    set: Option<&Located>,
    job: &mut Job,
) -> Result<Finding, Error> {
    let settings = Settings { format: job.format, reading: job.reading.clone(), ..Settings::default() };
    let mut stream = job.out.take().map(|out| Batches::new(out, settings, members.empty_table()));
    let (mut kept, mut tally) = (members.empty_table(), Tally::default());
    loop {
        let batch = rows.take(BATCH).collect::<Result<Vec<_>, _>>()?;
        if batch.is_empty() {
            break;
        }
        let (table, misses) = members.table(&batch, set)?;
        // A row that the time limit has cut short is no answer.
        job.limits.check()?;
        tally.add(&table, misses);
        match &mut stream {
            Some(stream) => stream.push(&table)?,
            None => kept.rows.extend(table.rows),
        }
    }
    job.shortfall = tally.shortfall();
    let Some(stream) = stream else { return Ok(Finding::of(kept)) };
    stream.finish()?;
    Ok(Finding::Written)
}

/// What the rows so far lack.
#[derive(Default)]
struct Tally {
    rows: usize,
    misses: Misses,
    undecided: Option<Error>,
}

impl Tally {
    fn add(&mut self, table: &AnyTable, misses: Misses) {
        self.rows += table.rows.len();
        self.misses.extend(misses);
        let limit = table.checks().find_map(|check| check.invariants.limit.clone());
        self.undecided = self.undecided.take().or(limit.map(Error::undecided));
    }

    /// Counts the points without a result. Bad input among them weighs more than a limit.
    fn shortfall(self) -> Option<Error> {
        let Self { rows, misses, undecided } = self;
        let worst = misses.iter().find(|(_, kind)| *kind == ErrorKind::BadInput).or(misses.first());
        let Some(&(_, kind)) = worst else { return undecided };
        let line = misses.iter().filter_map(|(line, _)| *line).min();
        let place = line.map(|line| format!(", first on line {line}")).unwrap_or_default();
        Some(Error::new(
            kind,
            format!("no result for {} of {rows} points{place}; the table says why", misses.len()),
        ))
    }
}
