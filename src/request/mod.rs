//! The one way into the library: a [`Request`], [`run`], and an [`Answer`] that renders in every format.
//!
//! A request has the commands and the options of the command line, and all their defaults. It holds texts, never
//! paths to them. Nothing here reads standard input, prints or ends the process, and only a survey touches files: those
//! in the folder that its request names.
//!
//! ```
//! use borderlocus::limits::Limits;
//! use borderlocus::report::Format;
//! use borderlocus::request::{Request, run};
//!
//! let request = Request::from_json(r#"{"command": "locus", "family": "1, x, y, xy"}"#)?;
//! let answer = run(&request, &Limits::default())?;
//! assert!(answer.to_string().contains("1 - c41*c42 = 0"));
//! assert!(answer.render(Format::Json)?.contains("-c[4,1]*c[4,2] + 1"));
//! assert_eq!(request.command_line(), "borderlocus locus '1, x, y, xy'");
//! # Ok::<(), borderlocus::request::Error>(())
//! ```

#[macro_use]
mod options;

mod answer;
mod check;
mod choices;
mod command_line;
mod common;
mod dual;
mod enumerate;
mod error;
mod family;
mod job;
mod locus;
mod members;
mod schema;
mod scheme;
mod specialise;
mod strata;
mod survey;
mod values;

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use answer::Answer;
pub use command_line::command_line;
pub use error::Error;

use crate::family::Definition;
use crate::input::Source;
use crate::limits::{LimitReached, Limits};
use crate::report::Batches;
use crate::{Classified, ErrorKind};
use answer::Finding;
use job::Job;
use values::Input;

/// Finds where the strict complete intersection property fails in families of zero-dimensional ideals.
///
/// A request is a command with its options. Each option is a key, with `_` for the `-` of the command line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(feature = "command-line", derive(clap::Parser), command(version, long_about = None))]
pub struct Request {
    // These take their keys first, so that the question can refuse all that it does not know.
    #[serde(flatten)]
    #[cfg_attr(feature = "command-line", command(flatten))]
    common: common::Common,
    #[serde(flatten)]
    #[cfg_attr(feature = "command-line", command(subcommand))]
    question: Question,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "command", rename_all = "lowercase")]
#[cfg_attr(feature = "command-line", derive(clap::Subcommand))]
enum Question {
    Locus(locus::Locus),
    Strata(strata::Strata),
    Family(family::Family),
    #[serde(alias = "specialize")]
    #[cfg_attr(feature = "command-line", command(visible_alias = "specialize"))]
    Specialise(specialise::Specialise),
    Check(check::Check),
    Enumerate(enumerate::Enumerate),
    Survey(survey::Survey),
    Schema(schema::Schema),
}

/// Answers a request. The limits that it sets itself hold beside the given ones.
///
/// A limit that leaves a part of the answer proved is no error here, but the [shortfall](Answer::shortfall) of that
/// part.
pub fn run(request: &Request, limits: &Limits) -> Result<Answer, Error> {
    work_on(request, limits, Job::new(request, limits))
}

/// [`run`], and [`Answer::write`] to `out`. The table of a request that [streams](Request::streams) is written as its
/// rows are found, and is never held whole; after an error, `out` may have the first rows.
pub fn run_into(request: &Request, limits: &Limits, out: &mut dyn Write) -> Result<Answer, Error> {
    if request.streams() {
        return work_on(request, limits, Job { out: Some(out), ..Job::new(request, limits) });
    }
    let answer = run(request, limits)?;
    answer.write(out, &answer.settings()).map(|()| answer)
}

fn work_on(request: &Request, limits: &Limits, mut job: Job) -> Result<Answer, Error> {
    let (outcome, refusal) = job.limits.clone().recording(|recorded| {
        job.limits = recorded.clone();
        request.question.answer(&mut job)
    });
    let outcome = match refusal {
        Some(LimitReached::Cancelled) => Err(LimitReached::Cancelled.into()),
        // A search that was cut short says nothing against the input.
        Some(limit) if outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::BadInput) => {
            Err(limit.into())
        }
        // So an answer without a shortfall is that of no limits at all.
        Some(limit) if job.shortfall.is_none() => {
            job.shortfall =
                Some(Error::short_of(limit, |limit| format!("the report may lack some details: {limit}")));
            outcome
        }
        _ => outcome,
    };
    match outcome {
        Ok(finding) => Ok(Answer::new(request, limits, finding, job)),
        Err(error) => Err(error.with_notes([job.notes, job.reading].concat())),
    }
}

impl Question {
    fn family(&self) -> Option<&family::GivenFamily> {
        match self {
            Self::Locus(locus::Locus { given, .. })
            | Self::Strata(strata::Strata { given, .. })
            | Self::Family(family::Family { given, .. })
            | Self::Specialise(specialise::Specialise { given, .. }) => Some(given),
            _ => None,
        }
    }

    fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        match self {
            Self::Locus(question) => question.answer(job),
            Self::Strata(question) => question.answer(job),
            Self::Family(question) => question.answer(job),
            Self::Specialise(question) => question.answer(job),
            Self::Check(question) => question.answer(job),
            Self::Enumerate(question) => question.answer(job),
            Self::Survey(question) => question.answer(job),
            Self::Schema(question) => question.answer(job),
        }
    }
}

impl Request {
    /// Reads a request from JSON. Any other format of serde will do as well.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        serde_json::from_str(text).map_err(|error| Error::bad_input(format!("this is no request: {error}")))
    }

    /// Replaces each text that may be the name of a file by what `load` makes of it. That is told whether the text
    /// stands for a table of points, as opposed to a family or an ideal.
    pub fn load_inputs<E>(&mut self, mut load: impl FnMut(&str, bool) -> Result<Source, E>) -> Result<(), E> {
        let (main, table) = match &mut self.question {
            Question::Locus(locus::Locus { given, .. })
            | Question::Strata(strata::Strata { given, .. })
            | Question::Family(family::Family { given, .. }) => (&mut given.family, &mut None),
            Question::Specialise(question) => (&mut question.given.family, &mut question.points),
            Question::Check(question) => (&mut question.generators, &mut question.points),
            Question::Enumerate(_) | Question::Survey(_) | Question::Schema(_) => return Ok(()),
        };
        for (input, is_table) in [(main, false), (table, true)] {
            if let Some(Input::Text(word)) = input {
                *input = Some(Input::loaded(word, &load(word, is_table)?));
            }
        }
        Ok(())
    }

    /// The family of border bases that the request is about, read and nothing more; `None` if it has no such family.
    pub fn border_family(&self, limits: &Limits) -> Result<Option<Definition>, Error> {
        let Some(given) = self.question.family() else { return Ok(None) };
        let (family, _) = given.read(None, &mut Job::new(self, limits))?;
        Ok(family.definition().cloned())
    }

    /// Whether it asks for a whole table of members in CSV, JSON or YAML, which [`run_into`] need not hold.
    pub fn streams(&self) -> bool {
        matches!(&self.question, Question::Specialise(question) if question.has_rows())
            && self.common.only.is_empty()
            && self.common.format.is_some_and(|format| Batches::FORMATS.contains(&format.into()))
    }

    /// The time that the request allows itself.
    pub fn timeout(&self) -> Option<Duration> {
        self.common.timeout.map(|seconds| seconds.0)
    }

    /// The bytes that it allows. The library holds each matrix and polynomial to a share of them, and cannot see what
    /// the whole process takes.
    pub fn max_memory(&self) -> Option<usize> {
        self.common.max_memory.as_ref().map(values::Size::bytes)
    }

    /// The folder of a survey, and whether the request writes to it.
    pub fn folder(&self) -> Option<(&Path, bool)> {
        let Question::Survey(survey) = &self.question else { return None };
        survey.folder()
    }

    /// How many records the survey of this request will have; `None` for another request.
    pub fn record_count(&self, limits: &Limits) -> Result<Option<u64>, Error> {
        let Question::Survey(survey) = &self.question else { return Ok(None) };
        survey.record_count(&mut Job::new(self, limits))
    }
}
