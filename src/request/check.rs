//! The `check` command.

use super::choices::{InvariantName, Properties};
use super::options::exclude;
use super::scheme::{GivenScheme, advised};
use super::values::Input;
use super::{Error, Finding, Job};
use crate::algebra::BaseField;
use crate::ideal::{self, Algorithm, AtPoint, CheckOptions, Evidence, Overview, Verdicts};
use crate::input::{self, Context, IdealInput, PointsInput};
use crate::limits::Limits;
use crate::report::{Part, SubjectKind};

/// Beyond so many general points over QQ, the numbers in their bases take seconds, and no short report could show them.
const MANY_POINTS: usize = 200;

options! {
    /// Check a zero-dimensional ideal or a set of points: complete intersection, Gorenstein, Cayley-Bacharach, reduced
    #[serde(deny_unknown_fields)]
    pub struct Check {
        /// Generators such as 'x^2-y, y^2', a file of them, or - for standard input
        #[arg(value_name = "IDEAL", allow_hyphen_values = true, required_unless_present = "points")]
        #[arg(value_parser = Input::unless_option)]
        pub generators: Option<Input>,
        /// What the shell has split off an ideal that was not quoted
        #[arg(hide = true, value_name = "WORD")]
        #[serde(skip)]
        surplus: Vec<String>,
        /// Check the vanishing ideal of the points in this file (- for standard input)
        #[arg(long, value_name = "FILE")]
        pub points: Option<Input>,
        #[command(flatten)]
        #[serde(flatten)]
        scheme: GivenScheme,
        /// Find the border basis for this order ideal, or the reason why there is none
        #[arg(long, value_name = "O")]
        order_ideal: Option<String>,
        /// Run Algorithm 3.4 at the maximal ideal with these generators
        #[arg(long, value_name = "M", allow_hyphen_values = true)]
        at_ideal: Option<String>,
        /// Run Algorithm 3.4 at this point, such as '0,1/2'
        #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
        at_point: Option<String>,
        /// The strict check [default: 5.4 with a degree-filtered --order-ideal, else 4.4]
        #[arg(long, value_enum, ignore_case = true)]
        algorithm: Option<AlgorithmName>,
        /// List every maximal minor of every matrix W
        #[arg(long)]
        all_minors: bool,
        /// Give the tangent space Hom(I, P/I) to the Hilbert scheme
        #[arg(long)]
        tangent_space: bool,
        /// Give minimal dual generators of an ideal at the origin, such as a homogeneous one
        #[arg(long)]
        dual_generators: bool,
        /// Also decide weak-lefschetz or strong-lefschetz; the others are always decided
        #[arg(long, value_name = "P,Q", ignore_case = true, value_delimiter = ',', value_parser = Properties::parser())]
        property: Vec<Properties>,
        /// Give these invariants
        #[arg(long, value_name = "I,J", value_enum, ignore_case = true, value_delimiter = ',')]
        invariant: Vec<InvariantName>,
        /// How much to compute beyond the verdicts, which are always exact [default: bounded]
        #[arg(long, value_enum, ignore_case = true)]
        evidence: Option<Level>,
    }
}

choices! {
    /// A level of evidence, or none at all.
    enum Level {
        /// The length, the Hilbert function and the verdicts, without components
        None = "none",
        /// Only what the verdicts need
        Verdicts = "verdicts",
        /// Minimal generators, local matrices and Kaehler differents for rings of length up to 64
        Bounded = "bounded",
        /// All of those, whatever they cost
        Complete = "complete",
    }

    enum AlgorithmName {
        /// By a Macaulay basis
        Macaulay = "4.4" | "macaulay",
        /// By a degree-filtered border basis
        Border = "5.4" | "border",
    }
}

/// Whether the report is abridged prose that needs no part after `last`. That takes less than the whole check, which may
/// cost far more.
fn is_short(job: &Job, last: Part) -> bool {
    job.format.is_prose() && !job.common.full && job.common.only.iter().all(|&part| part <= last)
}

impl Check {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        job.expect(if self.is_bare() { SubjectKind::Verdicts } else { SubjectKind::Check })?;
        self.refuse_conflicts()?;
        job.ignore_seed("`check`");
        match (&self.generators, &self.points) {
            (Some(text), _) => self.of_generators(text, job),
            (_, Some(text)) => self.of_points(text, job),
            _ => Err(Error::bad_input("the request has neither `generators` nor `points`")),
        }
    }

    fn refuse_conflicts(&self) -> Result<(), Error> {
        let (at_point, at_ideal) =
            (("--at-point", self.at_point.is_some()), ("--at-ideal", self.at_ideal.is_some()));
        let local = ("--local", self.scheme.local);
        exclude(
            ("--points", self.points.is_some()),
            &[
                ("an ideal", self.generators.is_some()),
                local,
                ("--inverse-system", self.scheme.duality().inverse_system),
            ],
        )?;
        exclude(("--projective", self.scheme.projective), &[local, at_point, at_ideal])?;
        exclude(at_ideal, &[at_point])?;
        if self.is_bare() && self.asks_for_evidence() {
            return Err(Error::bad_input(
                "--evidence none gives the verdicts alone; the other options ask for evidence",
            ));
        }
        let Some(word) = self.surplus.first() else { return Ok(()) };
        let advice = "the ideal is one argument, so put it in quotes: 'x^2 - y, y^2'";
        Err(Error::bad_input(format!("unexpected argument {word:?}; {advice}")))
    }

    fn is_bare(&self) -> bool {
        self.evidence == Some(Level::None)
    }

    fn asks_for_evidence(&self) -> bool {
        self.at_ideal.is_some() || self.at_point.is_some() || self.asks_about_the_whole()
    }

    fn asks_about_the_whole(&self) -> bool {
        self.order_ideal.is_some()
            || self.algorithm.is_some()
            || self.all_minors
            || self.tangent_space
            || self.dual_generators
            || self.asks_for_invariants() && !self.is_bare()
            || self.evidence == Some(Level::Complete)
    }

    fn asks_for_invariants(&self) -> bool {
        !self.invariant.is_empty() || Properties::or_usual(&self.property).iter().any(|it| it.is_lefschetz())
    }

    /// The check, or its verdicts alone.
    fn finding(&self, check: ideal::Check, job: &mut Job) -> Finding {
        job.shortfall = check.invariants.limit.clone().map(Error::undecided);
        if self.is_bare() { Finding::of(check.verdicts()) } else { Finding::of(check) }
    }

    fn of_points(&self, text: &Input, job: &mut Job) -> Result<Finding, Error> {
        let PointsInput { field, variables, points, .. } = &self.scheme.points(text, job)?;
        let dual_generators = self.scheme.duality().of_output(self.dual_generators, None, job)?;
        if self.is_bare() && !self.asks_for_invariants() {
            return Ok(Finding::of(Verdicts::of_points(field, variables, points, &job.limits)?));
        }
        let has_short_form =
            points.len() > MANY_POINTS && self.evidence.is_none() && !self.asks_for_evidence();
        if has_short_form
            && is_short(job, Part::Result)
            && let Some(verdicts) = Verdicts::of_general_points(field, variables, points, &job.limits)?
        {
            return Ok(Finding::of(verdicts).for_its_format(true));
        }
        let options = CheckOptions { dual_generators, ..self.options(field, variables, &job.limits)? };
        let check = ideal::Check::of_points(field, variables, points, &options)?;
        Ok(self.finding(check, job).for_its_format(has_short_form))
    }

    fn of_generators(&self, text: &Input, job: &mut Job) -> Result<Finding, Error> {
        let limits = &job.limits.clone();
        let (given, action) = self
            .scheme
            .ideal(text, job, |field, variables| Ok(self.options(field, variables, limits)?.at))?;
        let dual_generators = self.scheme.duality().of_output(self.dual_generators, action, job)?;
        let (IdealInput { field, variables, generators, .. }, advice) =
            (&given, |error| advised(error, &given));
        if self.is_bare() && !self.asks_for_invariants() {
            return Ok(Finding::of(
                Verdicts::of_generators(field, variables, generators, limits).map_err(advice)?,
            ));
        }
        let is_short = is_short(job, Part::Components) && !self.is_bare() && !self.asks_about_the_whole();
        if is_short
            && !self.asks_for_evidence()
            && let Some(overview) = Overview::of_any_generators(field, variables, generators, limits)?
        {
            return Ok(Finding::of(overview).for_its_format(true));
        }
        let options = CheckOptions { dual_generators, ..self.options(field, variables, limits)? };
        if is_short
            && let Some(answer) =
                AtPoint::of_generators(field, variables, generators, &options).map_err(advice)?
        {
            return Ok(Finding::of(answer).for_its_format(true));
        }
        let check = ideal::Check::of_generators(field, variables, generators, &options).map_err(advice)?;
        let has_short_form = !self.asks_about_the_whole()
            && !self.is_bare()
            && (options.at.is_some() || check.length() > Evidence::BOUNDED_LENGTH);
        Ok(self.finding(check, job).for_its_format(has_short_form))
    }

    fn options(
        &self,
        field: &BaseField,
        variables: &[String],
        limits: &Limits,
    ) -> Result<CheckOptions, Error> {
        let mut options = CheckOptions {
            algorithm: self.algorithm.map(|name| match name {
                AlgorithmName::Macaulay => Algorithm::Macaulay,
                AlgorithmName::Border => Algorithm::Border,
            }),
            evidence: match self.evidence {
                Some(Level::None | Level::Verdicts) => Evidence::Verdicts,
                Some(Level::Bounded) | None => Evidence::Bounded,
                Some(Level::Complete) => Evidence::Complete,
            },
            all_minors: self.all_minors,
            tangent_space: self.tangent_space,
            invariants: InvariantName::meant(&self.invariant),
            properties: Properties::or_usual(&self.property),
            order_ideal: self
                .order_ideal
                .as_deref()
                .map(|text| input::order_ideal(text, variables))
                .transpose()?,
            limits: limits.clone(),
            ..CheckOptions::default()
        };
        if let Some(text) = &self.at_ideal {
            let ring = Context { variables: Some(variables.to_vec()), field: Some(field.clone()) };
            options.at = Some(input::ideal(text, &ring)?.generators);
        }
        if let Some(text) = &self.at_point {
            options.at_point(field, &input::point(text, field, variables)?);
        }
        Ok(options)
    }
}
