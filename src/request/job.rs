//! One run of a request: its format and limits, and what there is to tell beside the result.

use std::cell::RefCell;
use std::io::Write;

use super::common::Common;
use super::options::Flag;
use super::{Error, Request};
use crate::input::{self, Context, Read};
use crate::limits::Limits;
use crate::report::{Format, Part, SubjectKind, check_prefix, only};

pub struct Job<'a> {
    pub common: &'a Common,
    pub format: Format,
    pub limits: Limits,
    /// How the input was understood, for the head of the report.
    pub reading: Vec<String>,
    /// Remarks that are no part of the report.
    pub notes: Vec<String>,
    /// Why the result, though true, is not all that was asked for.
    pub shortfall: Option<Error>,
    /// The parts that would have taken more work, had --only named them.
    pub spared: RefCell<Vec<Part>>,
    /// Where the rows of a table go as they are found.
    pub out: Option<&'a mut dyn Write>,
}

impl<'a> Job<'a> {
    pub fn new(request: &'a Request, limits: &Limits) -> Self {
        let common = &request.common;
        let mut limits = common.timeout.map_or_else(|| limits.clone(), |time| limits.with_timeout(time.0));
        if let Some(size) = &common.max_memory {
            limits = limits.with_less_memory(size.bytes() / Limits::OBJECTS);
        }
        if let Some(millions) = request.question.family().and_then(|given| given.max_work) {
            limits = limits.with_work(millions.0.get().saturating_mul(1_000_000));
        }
        let format = common.format.map_or(Format::Text, Format::from);
        let mut job = Self {
            common,
            format,
            limits,
            reading: Vec::new(),
            notes: Vec::new(),
            shortfall: None,
            spared: RefCell::default(),
            out: None,
        };
        if format != Format::Latex {
            job.ignore(&[("--standalone", common.standalone)], "without --format latex");
            let is_idle = common.label_prefix.is_some() && !job.wants(Part::Definitions);
            job.ignore(&[("--label-prefix", is_idle)], "without --format latex or --only definitions");
        }
        if !format.is_prose() {
            job.ignore(&[("--full", common.full)], &format!("with --format {format}, which is always whole"));
        }
        job
    }

    /// Notes that those of the options that were given have no effect, and when.
    pub fn ignore(&mut self, flags: &[Flag], when: &str) {
        for (flag, _) in flags.iter().filter(|(_, is_given)| *is_given) {
            let start = format!("{flag} has no effect");
            if !self.notes.iter().any(|note| note.starts_with(&start)) {
                self.notes.push(format!("{start} {when}"));
            }
        }
    }

    /// [`Self::ignore`], for options whose result this format does not hold.
    pub fn ignore_in(&mut self, formats: &[Format], flags: &[Flag]) {
        if formats.contains(&self.format) {
            self.ignore(flags, &format!("with --format {}", self.format));
        }
    }

    pub fn ignore_seed(&mut self, command: &str) {
        self.ignore(&[("--seed", self.common.seed.is_some())], &format!("on {command}"));
    }

    /// Fails now, not after a long computation, if such a result cannot be written in the chosen format.
    pub fn expect(&self, kind: SubjectKind) -> Result<(), Error> {
        kind.accepts(self.format)?;
        only::check_format(&self.common.only, self.format)?;
        let prefix = self.common.label_prefix.as_deref().filter(|_| self.wants(Part::Definitions));
        Ok(prefix.map_or(Ok(()), check_prefix)?)
    }

    /// Whether --only names this part, and so asks for the work that it takes.
    pub fn wants(&self, part: Part) -> bool {
        let is_named = self.common.only.contains(&part);
        self.spared.borrow_mut().extend((!is_named).then_some(part));
        is_named
    }

    pub fn ignore_parts(&mut self, when: &str) {
        self.ignore(&[("--only", !self.common.only.is_empty())], when);
    }

    /// What --vars and --field say.
    pub fn context(&self) -> Result<Context, Error> {
        Ok(Context {
            variables: self.common.vars.as_deref().map(input::variables).transpose()?,
            field: self.common.field.as_deref().map(input::field).transpose()?,
        })
    }

    /// The value of a text, whose notes go to the head of the report.
    pub fn keep<T>(&mut self, read: Read<T>) -> T {
        self.reading.extend(read.notes);
        read.value
    }
}
