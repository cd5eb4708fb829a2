//! The `strata` command.

use super::choices::{Base, InvariantName, Properties};
use super::family::{GivenFamily, for_strata};
use super::{Error, Finding, Job};
use crate::family::{self, AnyFamily, Options, StrataOptions};
use crate::property::Property;
use crate::report::{Format, Part, SubjectKind};

options! {
    /// Split any family by length, Hilbert function, verdict and invariants
    #[serde(deny_unknown_fields)]
    pub struct Strata {
        #[command(flatten)]
        #[serde(flatten)]
        pub given: GivenFamily,
        /// The properties that the strata tell apart [default: strict-ci]
        #[arg(long, value_name = "P,Q", ignore_case = true, value_delimiter = ',', value_parser = Properties::parser())]
        property: Vec<Properties>,
        /// The invariants that they tell apart
        #[arg(long, value_name = "I,J", value_enum, ignore_case = true, value_delimiter = ',')]
        invariant: Vec<InvariantName>,
        /// The universal family; the full one has the Hilbert strata [default: degree-filtered]
        #[arg(long, value_enum, ignore_case = true)]
        scheme: Option<Base>,
        /// Give the border bases of each stratum
        #[arg(long)]
        bases: bool,
    }
}

impl Strata {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        job.expect(SubjectKind::Strata)?;
        let (family, options) = self.given.read(self.scheme.map(Into::into), job)?;
        self.given.ignore_term_budget(job);
        // For its bases, a universal family is split in all its parameters, which shows in every format.
        let is_universal = matches!(&family, AnyFamily::Border(it) if it.named_parameters().is_none());
        let is_idle = !is_universal && [Format::Csv, Format::Dot].contains(&job.format);
        job.ignore(&[("--bases", self.bases && is_idle)], &format!("with --format {}", job.format));
        let bases = self.bases && !is_idle || job.wants(Part::Bases);
        let (properties, invariants) =
            (Properties::or_usual(&self.property), InvariantName::meant(&self.invariant));
        split(&family, &StrataOptions { properties, invariants, bases, family: for_strata(options) }, job)
    }
}

pub fn answer(
    family: &AnyFamily,
    options: Options,
    properties: Vec<Property>,
    bases: bool,
    job: &mut Job,
) -> Result<Finding, Error> {
    split(
        family,
        &StrataOptions { properties, bases, family: for_strata(options), ..Default::default() },
        job,
    )
}

fn split(family: &AnyFamily, options: &StrataOptions, job: &mut Job) -> Result<Finding, Error> {
    let strata = family::Strata::new(family, options)?;
    job.shortfall = undecided(&strata);
    Ok(Finding::of(strata))
}

/// The limit that has left some points undecided.
pub fn undecided(strata: &family::Strata) -> Option<Error> {
    Some(Error::short_of(strata.limit.clone()?, |limit| {
        format!("{limit}, for what the report names as undecided")
    }))
}
