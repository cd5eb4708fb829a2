//! What a request has found, and how it is written.

use std::fmt;
use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};

use super::enumerate::Listing;
use super::{Error, Job, Request};
use crate::family::{AnyMember, AnyTable};
use crate::family::{Family, PropertyLocus, PropertyTable, Strata, StrataLocus};
use crate::ideal::{AtPoint, Check, Overview, Verdicts};
use crate::limits::Limits;
use crate::report::{Format, Part, Settings, Topic, data};
use crate::survey::Summary;

/// The answer to a [`Request`]. It displays as its text report.
pub struct Answer {
    request: Request,
    /// Those of the caller.
    limits: Limits,
    finding: Finding,
    settings: Settings,
    notes: Vec<String>,
    shortfall: Option<Error>,
    /// The parts that would have taken more work.
    spared: Vec<Part>,
    /// The runs that other formats or parts have needed.
    further: Mutex<Vec<Arc<Answer>>>,
}

pub(super) enum Finding {
    Report(Box<dyn Reportable>),
    /// One that has more to say in prose than as data, or less, so that the other kind of format needs another run.
    ForItsFormat(Box<dyn Reportable>),
    /// A table whose rows were written as they were found.
    Written,
    OrderIdeals(Listing),
    Summary(Box<Summary>),
    /// The sentence that a survey ends with.
    Finished(String),
    /// It is JSON, whatever the format.
    Schema(String),
}

pub(super) trait Reportable: Send + Sync {
    fn topic(&self) -> Topic<'_>;
}

macro_rules! reportable {
    ($($result:ident),*) => {$(
        impl Reportable for $result {
            fn topic(&self) -> Topic<'_> {
                Topic::$result(self)
            }
        }
    )*};
}

reportable!(Family, PropertyLocus, PropertyTable, Strata, StrataLocus, Check, Verdicts, Overview, AtPoint);
reportable!(AnyMember, AnyTable);

impl Finding {
    pub fn of(result: impl Reportable + 'static) -> Self {
        Self::Report(Box::new(result))
    }

    /// The same, marked as computed for prose alone or for data alone if `is_so`.
    pub fn for_its_format(self, is_so: bool) -> Self {
        match self {
            Self::Report(result) if is_so => Self::ForItsFormat(result),
            other => other,
        }
    }
}

impl Answer {
    pub(super) fn new(request: &Request, limits: &Limits, finding: Finding, job: Job) -> Self {
        let Job { common, format, reading, mut notes, shortfall, spared, .. } = job;
        // These two formats have no place for a sentence.
        if matches!(format, Format::Csv | Format::Dot) {
            notes.extend(reading.iter().cloned());
        }
        let settings = Settings {
            format,
            full: common.full,
            only: common.only.clone(),
            standalone: common.standalone,
            label_prefix: common.label_prefix.clone(),
            reading,
            ..Settings::default()
        };
        Self {
            request: request.clone(),
            limits: limits.clone(),
            finding,
            settings,
            notes,
            shortfall,
            spared: spared.into_inner(),
            further: Mutex::default(),
        }
    }

    /// Why this is not all that was asked for: a limit, or rows of a table that have no result. All that the answer
    /// does say is true, and its report names what is missing.
    pub fn shortfall(&self) -> Option<&Error> {
        self.shortfall.as_ref()
    }

    /// Remarks that are no part of the report, such as that an option has no effect.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// A sentence on a survey: that its run has finished, or which of its shards a summary lacks.
    pub fn survey_state(&self) -> Option<String> {
        match &self.finding {
            Finding::Finished(sentence) => Some(sentence.clone()),
            Finding::Summary(summary) => summary.gaps(),
            _ => None,
        }
    }

    /// The report that the request would have got in this format.
    ///
    /// Prose and data need different work for a locus and for a large ideal. A change between them then runs the
    /// request again, once, under the limits of the first run. A limit that only this second run reaches is an error.
    pub fn render(&self, format: Format) -> Result<String, Error> {
        let mut text = Vec::new();
        self.write(&mut text, &self.settings_for(format))?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    /// What the request says on how its answer is written.
    pub fn settings(&self) -> Settings {
        self.settings_for(self.settings.format)
    }

    fn settings_for(&self, format: Format) -> Settings {
        let command = match format {
            _ if format == self.settings.format => self.request.command_line(),
            _ => self.request_in(format).command_line(),
        };
        Settings { format, command: Some(command), ..self.settings.clone() }
    }

    fn request_in(&self, format: Format) -> Request {
        let mut request = self.request.clone();
        request.common.format = Some(format.into());
        request
    }

    fn was_run_for(&self, settings: &Settings) -> bool {
        let ours = &self.settings;
        (settings.format.is_prose(), settings.full, &settings.only)
            == (ours.format.is_prose(), ours.full, &ours.only)
    }

    fn suffices_for(&self, settings: &Settings) -> bool {
        match self.finding {
            Finding::ForItsFormat(_) => self.was_run_for(settings),
            _ => !settings.only.iter().any(|part| self.spared.contains(part)),
        }
    }

    fn again(&self, settings: &Settings) -> Result<Arc<Self>, Error> {
        let further = || self.further.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(kept) = further().iter().find(|kept| kept.was_run_for(settings)) {
            return Ok(Arc::clone(kept));
        }
        let mut request = self.request_in(settings.format);
        (request.common.full, request.common.only) = (settings.full, settings.only.clone());
        let again = Arc::new(super::run(&request, &self.limits)?);
        // The caller would take a partial report for a whole one.
        if let (Some(shortfall), None) = (&again.shortfall, &self.shortfall) {
            return Err(shortfall.clone());
        }
        further().push(Arc::clone(&again));
        Ok(again)
    }

    /// [`Self::render`] as a stream. A list of order ideals is found only now, so a limit may cut it short.
    pub fn write(&self, out: &mut dyn Write, settings: &Settings) -> Result<(), Error> {
        let format = settings.format;
        match &self.finding {
            Finding::Report(result) | Finding::ForItsFormat(result) if self.suffices_for(settings) => {
                result.topic().kind().accepts(format)?;
                Ok(result.topic().write(out, settings)?)
            }
            Finding::Report(_) | Finding::ForItsFormat(_) | Finding::Written => {
                self.again(settings)?.write(out, settings)
            }
            Finding::OrderIdeals(listing) => listing.write(out, format),
            Finding::Summary(summary) => Ok(match format {
                Format::Json => data::write_json(out, summary),
                Format::Yaml => data::write_yaml(out, summary),
                _ => Topic::Summary(&summary.table(settings.full || format == Format::Csv))
                    .write(out, settings),
            }?),
            Finding::Finished(sentence) => Ok(writeln!(out, "{sentence}")?),
            Finding::Schema(text) => Ok(out.write_all(text.as_bytes())?),
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.render(Format::Text) {
            Ok(text) => out.write_str(text.trim_end()),
            // `to_string` panics on an error of the formatter's kind.
            Err(error) => write!(out, "error: {error}"),
        }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Answer")
            .field("request", &self.request)
            .field("shortfall", &self.shortfall)
            .finish_non_exhaustive()
    }
}
