//! The `specialise` command.

use super::choices::{Base, InvariantName, Properties, admit};
use super::family::{GivenFamily, for_strata};
use super::members::table;
use super::options::exclude;
use super::values::{Input, Positive};
use super::{Error, Finding, Job};
use crate::Classified;
use crate::family::{AnyFamily, GivenPoint, Slice, Specialiser, Subset};
use crate::ideal::{CheckOptions, Evidence};
use crate::input::{self, Row};
use crate::property::Property;
use crate::report::{Format, SubjectKind};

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
        /// With --sample: points of this component of the locus, numbered as by `locus --components`
        #[arg(long, value_name = "K")]
        component: Option<Positive>,
        /// With --sample: points of this stratum, numbered as by `strata`
        #[arg(long, value_name = "K")]
        stratum: Option<Positive>,
        /// The property that fails on the locus or the component, or those that the strata tell apart; a Lefschetz property is decided at each point [default: strict-ci]
        #[arg(long, value_name = "P,Q", ignore_case = true, value_delimiter = ',', value_parser = Properties::parser())]
        property: Vec<Properties>,
        /// Give these invariants at each point; with --stratum, the strata tell them apart
        #[arg(long, value_name = "I,J", value_enum, ignore_case = true, value_delimiter = ',')]
        invariant: Vec<InvariantName>,
        /// The universal family that the points lie in [default: degree-filtered]
        #[arg(long, value_enum, ignore_case = true)]
        scheme: Option<Base>,
        /// List every maximal minor of every matrix W
        #[arg(long)]
        all_minors: bool,
        /// Give minimal dual generators of each member, which must lie at the origin
        #[arg(long)]
        dual_generators: bool,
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

impl Specialise {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        self.vet_options(job)?;
        let (family, mut options, dual_generators) = self.given.read_for_members(
            self.scheme.map(Into::into),
            self.dual_generators,
            self.limit,
            job,
        )?;
        if let Some(property) = self.failing() {
            admit(options.scheme, property, &self.given.as_typed())?;
        }
        let checks = CheckOptions { dual_generators, ..self.checks(job) };
        if self.component.is_some() {
            options.components = super::locus::effort(&options);
        }
        let has_strata = self.stratum.is_some() || !matches!(family, AnyFamily::Border(_));
        let options = if has_strata { for_strata(options) } else { options };
        let members = if self.limit {
            Specialiser::of_limits(&family, &options, &checks)?
        } else {
            Specialiser::new(&family, &options, &checks)?
        };
        let found = match &self.at {
            Some(text) => Self::member(&members, text, job),
            None => self.table(&members, job),
        };
        // A table that the time limit has cut short is no answer. One member says what it lacks.
        if found.is_err() || self.at.is_some() && job.shortfall.is_none() {
            job.limits.check()?;
        }
        found
    }

    /// Whether the answer is a table.
    pub fn has_rows(&self) -> bool {
        self.at.is_none()
    }

    fn member(members: &Specialiser, text: &str, job: &mut Job) -> Result<Finding, Error> {
        let values = match &members.named() {
            AnyFamily::Border(definition) | AnyFamily::Slice(Slice { definition, .. }) => {
                input::assignment(text, definition)?
            }
            AnyFamily::Parametric(family) => input::values(text, family)?,
        };
        let member = members.at(&values)?;
        job.shortfall =
            member.fibre.check().and_then(|check| check.invariants.limit.clone()).map(Error::undecided);
        Ok(Finding::of(member))
    }

    fn table(&self, members: &Specialiser, job: &mut Job) -> Result<Finding, Error> {
        if let Some(text) = &self.points {
            let named = members.named();
            let rows = match &named {
                AnyFamily::Border(definition) | AnyFamily::Slice(Slice { definition, .. }) => {
                    input::assignment_rows(text.source(), definition, &job.limits)?
                }
                AnyFamily::Parametric(family) => input::value_rows(text.source(), family, &job.limits)?,
            };
            let mut given = job.keep(rows).map(|row| {
                let Row { line, label, values, .. } = row?;
                let point = values.map_err(|error| (error.kind(), error.message().to_owned()));
                Ok((Some(line), label, point.map(GivenPoint::Values)))
            });
            return table(members, &mut given, None, job);
        }
        let (subset, name) = self.subset().unzip();
        job.reading.extend(name.map(|name| format!("The points are drawn from {name}.")));
        let set = members.locate(subset, self.failing())?;
        let points = members.sample(self.sample_size(), set.as_ref(), self.failing())?;
        table(members, &mut points.map(|point| Ok((None, None, Ok(point?)))), set.as_ref(), job)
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
        let (component, stratum) =
            (("--component", self.component.is_some()), ("--stratum", self.stratum.is_some()));
        exclude(component, &[at, points, stratum])?;
        exclude(stratum, &[at, points, ("--on-locus", self.on_locus)])?;
        if self.failing().is_some() && Properties::or_usual(&self.property).len() > 1 {
            return Err(Error::bad_input("a locus is that of one property; only --stratum takes several"));
        } else if self.failing().is_none() && self.stratum.is_none() {
            let is_idle =
                !Properties::or_usual(&self.property).iter().any(|property| property.is_lefschetz());
            job.ignore(
                &[("--property", is_idle && !self.property.is_empty())],
                "without --on-locus, --component or --stratum, as every point gets all verdicts",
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
        (self.on_locus || self.component.is_some()).then(|| Properties::or_usual(&self.property)[0])
    }

    /// The component or the stratum that is sampled, and the words for it.
    fn subset(&self) -> Option<(Subset, String)> {
        if let Some((number, property)) = self.component.map(count).zip(self.failing()) {
            let name = format!("component {number} of the locus where the {property} property fails");
            return Some((Subset::Component(property, number), name));
        }
        let (number, properties) = (count(self.stratum?), Properties::or_usual(&self.property));
        let invariants = InvariantName::meant(&self.invariant);
        let names =
            properties.iter().map(|property| property.name()).chain(invariants.iter().map(|it| it.name()));
        let names = Vec::from_iter(names).join(", ");
        Some((
            Subset::Stratum(properties, invariants, number),
            format!("stratum {number} of those for {names}"),
        ))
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
            invariants: InvariantName::meant(&self.invariant),
            properties: Properties::or_usual(&self.property),
            limits: job.limits.clone(),
            ..CheckOptions::default()
        }
    }

    fn sample_size(&self) -> usize {
        self.sample.map_or(1, count)
    }
}

/// A number past all addresses is past every limit too.
fn count(number: Positive) -> usize {
    usize::try_from(number.0.get()).unwrap_or(usize::MAX)
}
