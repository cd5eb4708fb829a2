//! The `locus` command.

use super::choices::{Base, Properties, When, admit};
use super::family::{GivenFamily, for_strata, wants_components};
use super::options::exclude;
use super::{Error, Finding, Job, strata};
use crate::family::{
    AnyFamily, Definition, Effort, Options, PropertyLocus, PropertyTable, StrataLocus, StrataOptions,
};
use crate::property::Property;
use crate::report::{Format, Part, SubjectKind};

options! {
    /// Find where in a family the strict complete intersection property, or another one, fails
    #[serde(deny_unknown_fields)]
    pub struct Locus {
        #[command(flatten)]
        #[serde(flatten)]
        pub given: GivenFamily,
        /// The property; all gives one table of all but the Lefschetz ones [default: strict-ci]
        #[arg(long, ignore_case = true, value_parser = Properties::parser())]
        property: Option<Properties>,
        /// The universal family; the full one is for the local properties [default: degree-filtered]
        #[arg(long, value_enum, ignore_case = true)]
        scheme: Option<Base>,
        /// In place of a property: the set on which this is true, such as 'strict-gorenstein and not strict-ci'
        #[arg(id = "where", long = "where", value_name = "CONDITION")]
        #[serde(rename = "where")]
        condition: Option<String>,
        /// Find the irreducible components of the locus
        #[arg(long)]
        components: bool,
        /// Compute the whole Fitting ideal, not only the minors that its zero set needs
        #[arg(long)]
        all_minors: bool,
        /// Compute the relations and the equations alone, with no substitution
        #[arg(long)]
        equations_only: bool,
    }
}

impl Locus {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        let components = ("--components", self.components);
        exclude(
            ("--equations-only", self.equations_only),
            &[components, ("--smallest", self.given.smallest)],
        )?;
        let (family, mut options) = self.given.read(self.scheme.map(Into::into), job)?;
        if let Some(text) = &self.condition {
            let others = [
                ("--property", self.property.is_some()),
                ("--all-minors", self.all_minors),
                ("--equations-only", self.equations_only),
            ];
            exclude(("--where", true), &others)?;
            job.expect(SubjectKind::Strata)?;
            let asked = StrataOptions { properties: Vec::new(), family: options, ..StrataOptions::default() };
            return strata::select(&family, text, asked, self.components, job);
        }
        job.ignore_in(&[Format::Dot], &[components]);
        let properties = Properties::or_usual(self.property.as_slice());
        if self.all_minors && properties != [Property::StrictCi] {
            return Err(Error::bad_input(
                "--all-minors lists the Fitting minors, which only --property strict-ci has",
            ));
        }
        // Work that no report shows must not reach a limit.
        let is_shown = job.format != Format::Dot
            && (job.format != Format::Csv || matches!(family, AnyFamily::Border(_)));
        let wants_equations = job.wants(Part::Equations) && job.format.is_prose() && properties.len() == 1;
        let is_asked =
            self.components && is_shown || wants_components(job) || wants_equations && !self.equations_only;
        // Prose names the components of one locus unasked, if they come cheaply.
        let may_volunteer = !is_asked && properties.len() == 1 && !self.equations_only;
        options.components = match is_asked {
            true => effort(&options),
            false if may_volunteer && job.format.is_prose() => Effort::Quick,
            false => Effort::None,
        };
        (options.all_minors, options.equations_only) = (self.all_minors, self.equations_only);
        options.finds_rank_sets = job.format.is_prose() && properties.len() == 1;
        let prose_needs_more = is_asked && properties.len() == 1 && !job.format.is_prose();
        let finding = match (&family, &properties[..]) {
            (AnyFamily::Border(definition), &[property]) => self.of_one(definition, property, &options, job),
            (AnyFamily::Border(definition), _) => self.of_all(definition, &options, job),
            _ => self.by_strata(&family, properties, options, job),
        };
        Ok(finding?.for_its_format(may_volunteer || prose_needs_more))
    }

    fn of_one(
        &self,
        definition: &Definition,
        property: Property,
        options: &Options,
        job: &mut Job,
    ) -> Result<Finding, Error> {
        job.expect(SubjectKind::Locus)?;
        admit(options.scheme, property, &self.given.as_typed())?;
        if self.equations_only {
            let eliminate = ("--eliminate", self.given.eliminate.is_some_and(|when| when != When::Never));
            job.ignore(&[eliminate, ("--seed", job.common.seed.is_some())], "with --equations-only");
        }
        let of_the_locus = [
            ("--property", self.property.is_some()),
            ("--scheme", self.scheme.is_some()),
            ("--all-minors", self.all_minors),
            ("--equations-only", self.equations_only),
            ("--seed", job.common.seed.is_some()),
        ];
        job.ignore_in(&[Format::Dot], &[&of_the_locus[..], &self.given.presentation()].concat());
        let locus = PropertyLocus::of(definition, property, options)?;
        job.shortfall = undecomposed(&locus);
        Ok(Finding::of(locus))
    }

    fn of_all(&self, definition: &Definition, options: &Options, job: &mut Job) -> Result<Finding, Error> {
        if self.equations_only {
            return Err(Error::bad_input("--equations-only is for one property, not for the table of all"));
        }
        job.expect(SubjectKind::PropertyTable)?;
        let table = PropertyTable::new(definition, options)?;
        let unfinished = |limit| Error::short_of(limit, |limit| format!("the table is unfinished: {limit}"));
        job.shortfall =
            table.limit.clone().map(unfinished).or_else(|| table.loci.iter().find_map(undecomposed));
        Ok(Finding::of(table))
    }

    fn by_strata(
        &self,
        family: &AnyFamily,
        properties: Vec<Property>,
        options: Options,
        job: &mut Job,
    ) -> Result<Finding, Error> {
        if self.all_minors || self.equations_only {
            return Err(Error::bad_input(
                "--all-minors and --equations-only are for a whole family of border bases; this one is a slice, or has no order ideal",
            ));
        }
        let [property] = properties[..] else {
            if self.components {
                return Err(Error::bad_input(
                    "in a slice or a family without an order ideal, --components is for one property at a time",
                ));
            }
            return strata::answer(family, options, properties, false, job);
        };
        job.ignore_in(&[Format::Csv], &[("--components", self.components && !job.wants(Part::Components))]);
        job.expect(SubjectKind::Strata)?;
        let locus = StrataLocus::new(family, property, &for_strata(options))?;
        job.shortfall = locus.strata.limit.clone().map(Error::undecided);
        Ok(Finding::of(locus))
    }
}

/// The effort for components that were asked for: the user's limit, or else the usual one.
pub fn effort(options: &Options) -> Effort {
    if options.limits.is_bounded() { Effort::Full } else { Effort::Usual }
}

/// The limit that may have left some components out.
fn undecomposed(locus: &PropertyLocus) -> Option<Error> {
    let limit = locus.components.as_ref()?.limit.clone()?;
    Some(Error::short_of(limit, |limit| format!("the locus is not wholly decomposed: {limit}")))
}
