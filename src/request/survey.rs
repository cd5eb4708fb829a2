//! The `survey` command.

use std::path::Path;

use super::choices::{Base, OneProperty, When, admit};
use super::enumerate::GivenSelection;
use super::options::exclude;
use super::{Error, Finding, Job, family};
use crate::family::{Effort, Options};
use crate::report::{Format, SubjectKind};
use crate::survey::{self, Shard, Summary};
use crate::{Classified, ErrorKind};

options! {
    /// Find the locus of every order ideal of a selection, or summarise such a survey
    ///
    /// However a survey was stopped, the same command resumes it.
    #[serde(deny_unknown_fields)]
    pub struct Survey {
        #[command(flatten)]
        #[serde(flatten)]
        selection: GivenSelection,
        /// The folder for the records: one locus document a line, in JSON
        #[arg(long, value_name = "DIR")]
        out: Option<Folder>,
        /// Do only part K of N, counting from 1; all parts can share one folder [default: 1/1]
        #[arg(long, value_name = "K/N")]
        shard: Option<String>,
        /// The property [default: strict-ci]
        #[arg(long, ignore_case = true, value_parser = OneProperty::parser())]
        property: Option<OneProperty>,
        /// The universal family; the full one is for the local properties [default: degree-filtered]
        #[arg(long, value_enum, ignore_case = true)]
        scheme: Option<Base>,
        /// Record the irreducible components of each locus, as far as about ten seconds of work find them
        #[arg(long)]
        components: bool,
        /// When to remove parameters by substitution [default: auto]
        #[arg(long, value_enum, ignore_case = true, value_name = "WHEN")]
        eliminate: Option<When>,
        /// The most terms that the equations of a locus are expanded to [default: 1000000]
        #[arg(long, value_name = "N")]
        max_terms: Option<usize>,
        /// Compute the relations and the equations alone, with no substitution and no verdict
        #[arg(long)]
        equations_only: bool,
        /// Print a table of the survey in this folder, and name the shards that are missing
        #[arg(long, value_name = "DIR")]
        summary: Option<Folder>,
        /// With --summary: just the number of order ideals for each verdict
        #[arg(long)]
        totals: bool,
    }
}

impl Survey {
    pub fn folder(&self) -> Option<(&Path, bool)> {
        Some((&self.summary.as_ref().or(self.out.as_ref())?.0, self.summary.is_none()))
    }

    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        let (components, equations_only) =
            (("--components", self.components), ("--equations-only", self.equations_only));
        let work = [
            ("--out", self.out.is_some()),
            ("--shard", self.shard.is_some()),
            ("--property", self.property.is_some()),
            ("--scheme", self.scheme.is_some()),
            ("--eliminate", self.eliminate.is_some()),
            ("--max-terms", self.max_terms.is_some()),
            components,
            equations_only,
        ];
        exclude(("--summary", self.summary.is_some()), &[&self.selection.flags()[..], &work].concat())?;
        exclude(("--totals", self.totals), &work)?;
        exclude(components, &[equations_only])?;
        match self.folder() {
            Some((folder, true)) => self.run(folder, job),
            Some((folder, false)) => self.summarise(folder, job),
            None => Err(Error::bad_input("give --out DIR to run a survey, or --summary DIR to read one")),
        }
    }

    fn shard(&self) -> Result<Shard, Error> {
        Ok(self.shard.as_deref().map_or(Ok(Shard::WHOLE), str::parse)?)
    }

    pub fn record_count(&self, job: &mut Job) -> Result<Option<u64>, Error> {
        let (total, shard) = (self.selection.read(job)?.0.count_within(&job.limits)?, self.shard()?);
        Ok(u64::try_from(total).ok().map(|total| shard.share(total)))
    }

    fn survey(&self, job: &mut Job) -> Result<survey::Survey, Error> {
        let (selection, variables, field) = self.selection.read(job)?;
        let options = Options {
            components: if self.components { Effort::Usual } else { Effort::None },
            equations_only: self.equations_only,
            ..family::options(self.scheme.map(Into::into), self.eliminate, self.max_terms, job)
        };
        let property = OneProperty::or_usual(self.property);
        admit(options.scheme, property, "O")?;
        Ok(survey::Survey { selection, field, variables, options, property: Some(property) })
    }

    fn run(&self, folder: &Path, job: &mut Job) -> Result<Finding, Error> {
        if !matches!(job.format, Format::Text | Format::Json) {
            return Err(Error::bad_input(
                "a survey writes JSON lines into the folder of --out; --format goes with --summary",
            ));
        }
        job.ignore(&[("--full", job.common.full)], "on the records of a survey, which are always whole");
        if self.equations_only {
            job.ignore(
                &[("--eliminate", self.eliminate.is_some_and(|when| when != When::Never))],
                "with --equations-only",
            );
        }
        job.ignore_parts("on the records of a survey");
        let (shard, survey) = (self.shard()?, self.survey(job)?);
        let run = survey.open(folder, shard)?;
        job.limits.count_records(run.tally().records);
        let tally = run.finish(|tally| job.limits.count_records(tally.records));
        if tally.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
            job.notes.push("the records so far are kept, and the same command resumes the survey".to_owned());
        }
        let part = if shard == Shard::WHOLE { "the survey".into() } else { format!("shard {shard}") };
        Ok(Finding::Finished(format!("{part} in {} is finished: {}", folder.display(), tally?)))
    }

    fn summarise(&self, folder: &Path, job: &mut Job) -> Result<Finding, Error> {
        if matches!(job.format, Format::Json | Format::Yaml) {
            job.ignore_parts("on the data of a summary");
        } else {
            job.expect(SubjectKind::Table)?;
        }
        let common = job.common;
        let flags = [
            ("--vars", common.vars.is_some()),
            ("--field", common.field.is_some()),
            ("--seed", common.seed.is_some()),
        ];
        job.ignore(&flags, "with --summary, which reads what the survey has stored");
        job.ignore(&[("--full", common.full && self.totals)], "with --totals");
        let summary = if self.totals { Summary::totals(folder) } else { Summary::read(folder) }?;
        Ok(Finding::Summary(Box::new(summary)))
    }
}

/// The path of a folder. One that is not Unicode still works, but is written back only roughly.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
#[serde(into = "String")]
struct Folder(std::path::PathBuf);

impl From<std::ffi::OsString> for Folder {
    fn from(path: std::ffi::OsString) -> Self {
        Self(path.into())
    }
}

impl From<Folder> for String {
    fn from(folder: Folder) -> Self {
        folder.0.display().to_string()
    }
}
