//! The `strata` command.

use super::choices::{Base, InvariantName, Properties};
use super::family::{GivenFamily, for_strata, wants_components};
use super::{Error, Finding, Job};
use crate::family::{self, AnyFamily, Options, Selection, StrataOptions};
use crate::input;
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
        /// Only the set on which this is true, such as 'strict-gorenstein and not strict-ci' or 'tangent-dimension > 12'
        #[arg(id = "where", long = "where", value_name = "CONDITION")]
        #[serde(rename = "where")]
        condition: Option<String>,
        /// With --where: find the irreducible components of the closure of that set
        #[arg(long)]
        components: bool,
    }
}

impl Strata {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        job.expect(SubjectKind::Strata)?;
        let (family, options) = self.given.read(self.scheme.map(Into::into), job)?;
        self.given.ignore_term_budget(job);
        // For its bases, a universal family is split in all its parameters, which shows in every format.
        let is_universal = family.definition().is_some_and(|it| it.named_parameters().is_none());
        let is_idle = !is_universal && [Format::Csv, Format::Dot].contains(&job.format);
        job.ignore(&[("--bases", self.bases && is_idle)], &format!("with --format {}", job.format));
        let bases = self.bases && !is_idle || job.wants(Part::Bases);
        let (properties, invariants) =
            (Properties::or_usual(&self.property), InvariantName::meant(&self.invariant));
        if let Some(text) = &self.condition {
            // A condition has its own properties.
            let properties = if self.property.is_empty() { Vec::new() } else { properties };
            return select(
                &family,
                text,
                StrataOptions { properties, invariants, bases, family: options },
                self.components,
                job,
            );
        } else if self.components {
            return Err(Error::bad_input(
                "--components needs --where here; `family --components` gives those of the whole family",
            ));
        }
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
    job.shortfall = strata.limit.clone().map(Error::undecided);
    Ok(Finding::of(strata))
}

/// The strata on which a condition is true.
pub fn select(
    family: &AnyFamily,
    text: &str,
    mut asked: StrataOptions,
    components: bool,
    job: &mut Job,
) -> Result<Finding, Error> {
    let selection = Selection::new(input::condition(text)?, text);
    let is_shown = ![Format::Csv, Format::Dot].contains(&job.format);
    job.ignore_in(&[Format::Csv, Format::Dot], &[("--components", components && !wants_components(job))]);
    if components && is_shown || wants_components(job) {
        asked.family.components = super::locus::effort(&asked.family);
    }
    asked.family = for_strata(asked.family);
    let strata = family::Strata::selected(family, selection, &asked)?;
    job.shortfall = strata.limit.clone().map(Error::undecided);
    Ok(Finding::of(strata))
}
