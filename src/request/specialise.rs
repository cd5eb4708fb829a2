//! The `specialise` command.

use std::sync::Arc;

use rayon::prelude::*;

use super::choices::{Base, OneProperty, admit};
use super::family::{GivenFamily, for_strata};
use super::options::exclude;
use super::values::{Input, Positive};
use super::{Error, Finding, Job};
use crate::family::{
    AnyFamily, Coefficients, Definition, FamilyError, Fibres, Member, MemberTable, Options, OwnFamily,
    Parametric, PointRow, PointTable, Specialisation,
};
use crate::ideal::{CheckOptions, Evidence};
use crate::input::{self, Row};
use crate::property::Property;
use crate::report::{Format, SubjectKind};
use crate::{Classified, ErrorKind};

options! {
    /// Find and check the ideal at a point of a family, at a table of points, or at sampled points
    #[command(group(clap::ArgGroup::new("where").required(true)))]
    #[serde(deny_unknown_fields)]
    pub struct Specialise {
        #[command(flatten)]
        #[serde(flatten)]
        pub given: GivenFamily,
        /// Values such as 'c41=1,c42=1/2'; the others are computed or chosen
        #[arg(long, value_name = "VALUES", group = "where", allow_hyphen_values = true)]
        at: Option<String>,
        /// With --at, for one parameter: the flat limit there, and whether it is the fibre
        #[arg(long)]
        limit: bool,
        /// A table with a column for each given parameter and a row for each point (- for standard input)
        #[arg(long, value_name = "FILE", group = "where")]
        pub points: Option<Input>,
        /// Find this many different points with small coordinates
        #[arg(long, value_name = "N", group = "where")]
        sample: Option<Positive>,
        /// With --sample: points of the failing locus
        #[arg(long)]
        on_locus: bool,
        /// With --on-locus: the property that fails [default: strict-ci]
        #[arg(long, ignore_case = true, value_parser = OneProperty::parser())]
        property: Option<OneProperty>,
        /// The universal family that the points lie in [default: degree-filtered]
        #[arg(long, value_enum, ignore_case = true)]
        scheme: Option<Base>,
        /// List every maximal minor of every matrix W
        #[arg(long)]
        all_minors: bool,
        /// How much to compute beyond the verdicts [default: bounded for one point, verdicts for many]
        #[arg(long, value_enum, ignore_case = true)]
        evidence: Option<EvidenceName>,
    }
}

choices! {
    enum EvidenceName {
        /// Only what the verdicts need
        Verdicts = "verdicts",
        /// Minimal generators, local matrices and Kaehler differents for rings of length up to 64
        Bounded = "bounded",
        /// All of those, whatever they cost
        Complete = "complete",
    }
}

/// The result for one of many points, with its line and its name in the user's file.
type Outcome<T> = (Option<usize>, Option<String>, Result<T, String>);

impl Specialise {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        self.vet_options(job)?;
        let (family, options) = self.given.read(self.scheme.map(Into::into), job)?;
        if let Some(property) = self.failing() {
            admit(options.scheme, property, &self.given.as_typed())?;
        }
        let checks = self.checks(job);
        let found = match &family {
            AnyFamily::Border(definition) if !self.limit => {
                self.of_border_bases(definition, &options, &checks)
            }
            _ => self.of_members(&Arc::new(family.to_parametric(&options)?), &for_strata(options), &checks),
        };
        // A table that the time limit has cut short is no answer.
        job.limits.check()?;
        let finding;
        (finding, job.shortfall) = found?;
        Ok(finding)
    }

    fn vet_options(&self, job: &mut Job) -> Result<(), Error> {
        let (at, points, sample) = (
            ("--at", self.at.is_some()),
            ("--points", self.points.is_some()),
            ("--sample", self.sample.is_some()),
        );
        if [at, points, sample].iter().filter(|(_, is_given)| *is_given).count() != 1 {
            return Err(Error::bad_input("give exactly one of --at, --points and --sample"));
        }
        exclude(("--limit", self.limit), &[points, sample])?;
        exclude(("--on-locus", self.on_locus), &[at, points])?;
        if !self.on_locus {
            job.ignore(
                &[("--property", self.property.is_some())],
                "without --on-locus, as every point gets all verdicts",
            );
        }
        if self.at.is_some() {
            return job.expect(SubjectKind::Specialisation);
        }
        if job.format.is_prose() || job.format == Format::Csv {
            let evidence = [("--all-minors", self.all_minors), ("--evidence", self.evidence.is_some())];
            job.ignore(&evidence, "on a table of points, except in JSON and YAML");
        }
        job.expect(SubjectKind::PointTable)
    }

    /// The property that fails at the sampled points.
    fn failing(&self) -> Option<Property> {
        self.on_locus.then(|| OneProperty::or_usual(self.property))
    }

    fn checks(&self, job: &Job) -> CheckOptions {
        let evidence = match self.evidence {
            Some(EvidenceName::Complete) => Evidence::Complete,
            Some(EvidenceName::Bounded) => Evidence::Bounded,
            None if self.at.is_some() => Evidence::Bounded,
            Some(EvidenceName::Verdicts) | None => Evidence::Verdicts,
        };
        CheckOptions {
            evidence,
            all_minors: self.all_minors,
            limits: job.limits.clone(),
            ..CheckOptions::default()
        }
    }

    fn sample_size(&self) -> usize {
        // A number past all addresses is past the limit on samples too.
        self.sample.map_or(1, |count| usize::try_from(count.0.get()).unwrap_or(usize::MAX))
    }

    fn of_border_bases(
        &self,
        definition: &Definition,
        options: &Options,
        checks: &CheckOptions,
    ) -> Result<(Finding, Option<Error>), Error> {
        let (fibres, mut named) = (Fibres::in_scheme(definition, options)?, definition.clone());
        // New coordinates are read as a user's own parameters are.
        if named.own.is_none() && !fibres.named_parameters().is_empty() {
            let coefficients = Coefficients::Set(Vec::new());
            named.own = Some(OwnFamily {
                parameters: fibres.named_parameters(),
                coefficients,
                constraints: Vec::new(),
            });
        }
        let checked = |fibre| Specialisation::of_fibre(&fibres, fibre, checks);
        if let Some(text) = &self.at {
            let member = checked(fibres.at(&input::assignment(text, &named)?)?)?;
            return Ok((Finding::of(member), None));
        }
        let given = self
            .points
            .as_ref()
            .map(|text| input::assignment_rows(&text.source(), &named, &options.limits))
            .transpose()?;
        let (outcomes, errors) = match given {
            Some(rows) => of_rows(rows, |values| checked(fibres.at(&values)?)),
            None => of_sample(fibres.sample_failing(self.sample_size(), self.failing())?, checked),
        };
        let rows = outcomes.into_iter().map(|(line, label, outcome)| PointRow { line, label, outcome });
        Ok((Finding::of(PointTable::new(definition.clone(), rows.collect())), errors))
    }

    fn of_members(
        &self,
        family: &Arc<Parametric>,
        options: &Options,
        checks: &CheckOptions,
    ) -> Result<(Finding, Option<Error>), Error> {
        let checked = |values| Member::new(family, &values, options, checks);
        if let Some(text) = &self.at {
            // The coordinates of a universal family are no names that values could be read for.
            if self.limit && family.parameters.len() != 1 {
                return Err(FamilyError::NoLine.into());
            }
            let values = input::values(text, family)?;
            let member =
                if self.limit { Member::flat_limit(family, &values, checks) } else { checked(values) }?;
            return Ok((Finding::of(member), None));
        }
        let (mut table, errors);
        table = MemberTable::new(family);
        (table.rows, errors) = match &self.points {
            Some(text) => of_rows(input::value_rows(&text.source(), family, &options.limits)?, checked),
            None => {
                let failing = self.failing();
                of_sample(Member::sample(family, self.sample_size(), failing, options)?, checked)
            }
        };
        Ok((Finding::of(table), errors))
    }
}

fn of_rows<T: Send>(
    rows: Vec<Row>,
    checked: impl Fn(crate::family::Assignment) -> Result<T, FamilyError> + Sync,
) -> (Vec<Outcome<T>>, Option<Error>) {
    let read = |Row { line, label, values, .. }| {
        (Some(line), label, values.map_err(|error| (error.kind(), error.message().to_owned())))
    };
    outcomes(rows.into_iter().map(read).collect(), checked)
}

fn of_sample<P: Send, T: Send>(
    points: Vec<P>,
    checked: impl Fn(P) -> Result<T, FamilyError> + Sync,
) -> (Vec<Outcome<T>>, Option<Error>) {
    outcomes(points.into_iter().map(|point| (None, None, Ok(point))).collect(), checked)
}

/// A point with its line and its name, or why it could not be read.
type Given<P> = (Option<usize>, Option<String>, Result<P, (ErrorKind, String)>);

fn outcomes<P: Send, T: Send>(
    given: Vec<Given<P>>,
    checked: impl Fn(P) -> Result<T, FamilyError> + Sync,
) -> (Vec<Outcome<T>>, Option<Error>) {
    let outcome = |(line, label, point): Given<P>| {
        (
            line,
            label,
            point.and_then(|point| checked(point).map_err(|error| (error.kind(), error.to_string()))),
        )
    };
    let found: Vec<Given<T>> = given.into_par_iter().map(outcome).collect();
    let errors = shortfall(&found);
    (
        found
            .into_iter()
            .map(|(line, label, outcome)| (line, label, outcome.map_err(|(_, message)| message)))
            .collect(),
        errors,
    )
}

/// Counts the points without a result. Bad input among them weighs more than a limit.
fn shortfall<T>(found: &[Given<T>]) -> Option<Error> {
    let errors = Vec::from_iter(
        found.iter().filter_map(|(line, _, outcome)| Some((*line, outcome.as_ref().err()?.0))),
    );
    let &(_, kind) = errors.iter().find(|(_, kind)| *kind == ErrorKind::BadInput).or(errors.first())?;
    let line = errors.iter().filter_map(|(line, _)| *line).min();
    let place = line.map(|line| format!(", first on line {line}")).unwrap_or_default();
    Some(Error::new(
        kind,
        format!("no result for {} of {} points{place}; the table says why", errors.len(), found.len()),
    ))
}
