//! The `family` command, and the options that name a family.

use super::choices::When;
use super::options::{Flag, exclude};
use super::values::{Input, Positive};
use super::{Error, Finding, Job};
use crate::family::{self, AnyFamily, Components, Options, Scheme, StrataOptions};
use crate::ideal::Action;
use crate::input::{self, Declared, Duality};
use crate::limits::MAX_RELATION_TERMS;
use crate::report::{Format, Part, SubjectKind};

options! {
    /// Build the universal border basis of an order ideal with its relations, or the border bases of any family
    #[serde(deny_unknown_fields)]
    pub struct Family {
        #[command(flatten)]
        #[serde(flatten)]
        pub given: GivenFamily,
        /// Which coordinates c[i,j] the family has [default: degree-filtered]
        #[arg(long, value_enum, ignore_case = true)]
        scheme: Option<SchemeName>,
        /// Find the irreducible components and the singular locus of the scheme itself
        #[arg(long)]
        components: bool,
    }

    pub struct GivenFamily {
        /// A YAML file, a list of terms ('1,x,y,xy'), 'box(2,3)', 'divisors(x*y, z^2)', or generators or points with --parameters
        #[arg(required = true, allow_hyphen_values = true, value_parser = Input::unless_option)]
        pub family: Option<Input>,
        /// The parameters of the generators or points
        #[arg(long, value_name = "s,t")]
        parameters: Option<String>,
        /// Take the slice where these hold: 'c41 = c42', 'a != 0', supported-at-origin, leading-terms
        #[arg(long, value_name = "CONDITIONS", allow_hyphen_values = true)]
        constraints: Option<String>,
        /// Which ideal of a text with several: its name, or the line of its definition
        #[arg(long, value_name = "NAME")]
        ideal: Option<String>,
        /// The points are the columns of a matrix or a table, not its rows
        #[arg(long)]
        columns: bool,
        /// The polynomials are dual generators: the ideal is their annihilator, under differentiation
        #[arg(long)]
        inverse_system: bool,
        /// The variables act on dual generators by contraction, which works in every characteristic
        #[arg(long)]
        contraction: bool,
        /// The most work, in millions of steps; a second has about 300 [default without --timeout: 20000 for strata, 3000 for components]
        #[arg(long, value_name = "MILLIONS")]
        pub max_work: Option<Positive>,
        /// When to remove parameters by substitution [default: auto]
        #[arg(long, value_enum, ignore_case = true, value_name = "WHEN")]
        pub eliminate: Option<When>,
        /// Use as few parameters as changes of coordinates can reach, and minimal relations
        #[arg(long)]
        pub smallest: bool,
        /// The most terms that the equations of a locus are expanded to [default: 1000000]
        #[arg(long, value_name = "N")]
        max_terms: Option<usize>,
    }
}

choices! {
    enum SchemeName {
        /// Those with deg t_i = deg b_j
        Homogeneous = "homogeneous",
        /// Those with deg t_i <= deg b_j
        DegreeFiltered = "degree-filtered" | "filtered",
        /// All of them
        Full = "full",
    }
}

impl GivenFamily {
    /// The family, and the options for all that is computed on it.
    pub fn read(&self, scheme: Option<Scheme>, job: &mut Job) -> Result<(AnyFamily, Options), Error> {
        self.read_for_members(scheme, false, false, job).map(|(family, options, _)| (family, options))
    }

    /// The same, and the action on the dual generators of its members if the report is to have those.
    pub fn read_for_members(
        &self,
        scheme: Option<Scheme>,
        wants_dual_generators: bool,
        is_for_limit: bool,
        job: &mut Job,
    ) -> Result<(AnyFamily, Options, Option<Action>), Error> {
        let text = self.family.as_ref().ok_or_else(|| Error::bad_input("the request has no `family`"))?;
        let [eliminate, smallest, max_terms] = self.presentation();
        exclude(smallest, &[eliminate])?;
        let duality = Duality { inverse_system: self.inverse_system, contraction: self.contraction };
        let declared = Declared {
            parameters: self.parameters.clone(),
            constraints: self.constraints.clone(),
            ideal: self.ideal.clone(),
            columns: self.columns,
            is_for_limit,
            duality,
            limits: job.limits.clone(),
        };
        let mut family = job.keep(input::family_of(&text.source(), &job.context()?, &declared)?);
        let action = duality.dualise(&mut family, job)?;
        let action = duality.of_output(wants_dual_generators, action, job)?;
        let refuse = |flags: [Flag; 2], reason: &str| match flags.iter().find(|(_, is_given)| *is_given) {
            Some((flag, _)) => {
                Err(Error::bad_input(format!("{flag} is for universal families; this one {reason}")))
            }
            None => Ok(()),
        };
        if let AnyFamily::Slice(slice) = &family {
            exclude(smallest, &[("the constraints of a slice", true)])?;
            let has_no_forms = slice.definition.own.is_some() && scheme == Some(Scheme::Homogeneous);
            job.ignore(&[("--scheme", has_no_forms)], "on a slice of a family with its own parameters");
            job.reading.push(slice.reading());
        }
        match family.definition() {
            Some(definition) if definition.named_parameters().is_none() => {}
            Some(definition) => {
                job.reading.extend(definition.reading());
                refuse(
                    [("--scheme full", scheme == Some(Scheme::Full)), smallest],
                    "has its own parameters",
                )?;
                job.ignore(&[eliminate], "on a family with its own parameters");
            }
            None => {
                let is_other = scheme.is_some_and(|scheme| scheme != Scheme::DegreeFiltered);
                refuse([("--scheme", is_other), smallest], "has no order ideal")?;
                job.ignore(
                    &[("--scheme", scheme.is_some()), eliminate, max_terms],
                    "on a family without an order ideal",
                );
            }
        }
        let options =
            Options { smallest: self.smallest, ..options(scheme, self.eliminate, self.max_terms, job) };
        Ok((family, options, action))
    }

    /// The options on how the scheme and the equations are presented.
    pub fn presentation(&self) -> [Flag; 3] {
        [
            ("--eliminate", self.eliminate.is_some()),
            ("--smallest", self.smallest),
            ("--max-terms", self.max_terms.is_some()),
        ]
    }

    /// For a command that expands no locus. There the budget only bounds new coordinates, or admits larger families.
    pub fn ignore_term_budget(&self, job: &mut Job) {
        let is_idle = !self.smallest && self.max_terms.is_some_and(|terms| terms <= MAX_RELATION_TERMS);
        let when = format!("here without --smallest, unless it is above {MAX_RELATION_TERMS}");
        job.ignore(&[("--max-terms", is_idle)], &when);
    }

    /// The family as a shell would take it.
    pub fn as_typed(&self) -> String {
        self.family.iter().map(|text| super::command_line::quoted(text.word())).collect()
    }
}

/// The options of a family or a survey, with the defaults of the library for all that is not given.
pub fn options(
    scheme: Option<Scheme>,
    eliminate: Option<When>,
    max_terms: Option<usize>,
    job: &Job,
) -> Options {
    let usual = Options::default();
    Options {
        scheme: scheme.unwrap_or(usual.scheme),
        elimination: eliminate.map_or(usual.elimination, Into::into),
        max_terms: max_terms.unwrap_or(usual.max_terms),
        seed: job.common.seed.unwrap_or(usual.seed),
        limits: job.limits.clone(),
        insists_on_ideals: job.wants(Part::Ideals),
        ..usual
    }
}

/// Splitting into strata can take for ever, so it has a limit even if the user sets none.
pub fn for_strata(mut options: Options) -> Options {
    if !options.limits.is_bounded() {
        options.limits = options.limits.with_work(StrataOptions::USUAL_WORK);
    }
    options
}

impl Family {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        job.expect(SubjectKind::Family)?;
        let scheme = self.scheme.map(|name| match name {
            SchemeName::Homogeneous => Scheme::Homogeneous,
            SchemeName::DegreeFiltered => Scheme::DegreeFiltered,
            SchemeName::Full => Scheme::Full,
        });
        let (family, mut options) = self.given.read(scheme, job)?;
        job.ignore_in(&[Format::Dot], &[("--components", self.components)]);
        let is_asked = self.components && job.format != Format::Dot
            || wants_components(job)
            || job.wants(Part::SingularLocus);
        if is_asked {
            options.components = super::locus::effort(&options);
        }
        let bases = match &family {
            AnyFamily::Border(definition) => family::Family::new(definition, &options)?,
            AnyFamily::Slice(slice) => slice.family(&options)?,
            AnyFamily::Parametric(parametric) => {
                let components = parametric.components(&options)?;
                let asked =
                    StrataOptions { bases: true, family: for_strata(options), ..StrataOptions::default() };
                let mut strata = family::Strata::new(&family, &asked)?;
                job.shortfall =
                    strata.limit.clone().map(Error::undecided).or_else(|| undecomposed(components.as_ref()?));
                strata.components = components;
                return Ok(Finding::of(strata));
            }
        };
        if !is_asked {
            job.ignore_seed("a border basis without --components");
        }
        job.ignore_in(&[Format::Dot], &[("--scheme", scheme.is_some())]);
        job.ignore_in(&[Format::Dot], &self.given.presentation());
        self.given.ignore_term_budget(job);
        let bases = bases.with_components(&options)?;
        job.shortfall = bases.components.as_deref().and_then(undecomposed);
        Ok(Finding::of(bases))
    }
}

/// Whether --only names a part that needs the components.
pub fn wants_components(job: &Job) -> bool {
    job.wants(Part::Components) || job.wants(Part::Ideals)
}

/// The limit that may have left some components of a scheme out, or its singular locus undecided.
fn undecomposed(components: &Components) -> Option<Error> {
    let (what, limit) = match (&components.limit, &components.singular) {
        (Some(limit), _) => ("the scheme is not wholly decomposed", limit),
        (_, singular) => ("the singular locus is undecided", singular.as_ref()?.limit.as_ref()?),
    };
    Some(Error::short_of(limit.clone(), |limit| format!("{what}: {limit}")))
}
