//! The `schema` command.

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Value, json};

use super::{Error, Finding, Job, Request};
use crate::report::order_ideals::OrderIdealList;
use crate::report::{Format, check, data};
use crate::{input, survey};

options! {
    /// Print the JSON Schema of a report, of family files or of requests
    #[serde(deny_unknown_fields)]
    pub struct Schema {
        /// What the schema describes
        #[arg(required = true, value_enum, ignore_case = true)]
        document: Option<Document>,
    }
}

choices! {
    enum Document {
        /// A request, as the library takes it
        Request = "request",
        /// A family file
        FamilyFile = "family-file",
        /// The report of `family`
        Family = "family",
        /// The report of `locus`
        Locus = "locus",
        /// The report of `check`
        Check = "check",
        /// What `check --evidence none` writes
        Verdicts = "verdicts",
        /// The report of `specialise` on one point
        Specialisation = "specialisation",
        /// The report of `specialise` on several points
        PointTable = "point-table",
        /// The report of `strata`, and of `family` on generators or points
        Strata = "strata",
        /// The report of `locus` on generators or points
        StrataLocus = "strata-locus",
        /// The report of `locus --property all` on a family of border bases
        PropertyTable = "property-table",
        /// The report of `specialise` on one point of a family of generators or points, or on a flat limit
        Member = "member",
        /// The report of `specialise` on several such points
        MemberTable = "member-table",
        /// The list of `enumerate`
        OrderIdeals = "order-ideals",
        /// The file survey.json
        Survey = "survey",
        /// One line of a survey's records
        SurveyRecord = "survey-record",
        /// The summary of a survey
        SurveySummary = "survey-summary",
    }
}

impl Schema {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        let document = self.document.ok_or_else(|| Error::bad_input("the request has no `document`"))?;
        let common = job.common;
        let flags = [
            ("--vars", common.vars.is_some()),
            ("--field", common.field.is_some()),
            ("--format", common.format.is_some() && job.format != Format::Json),
            ("--full", common.full),
            ("--seed", common.seed.is_some()),
        ];
        job.ignore_parts("on `schema`");
        job.ignore(&flags, "on `schema`");
        Ok(Finding::Schema(format!("{:#}\n", document.schema())))
    }
}

impl Document {
    fn schema(self) -> Value {
        match self {
            Self::Request => of_request(),
            Self::FamilyFile => input::family_file_schema(),
            Self::Family => of_report::<data::FamilyData>(),
            Self::Locus => of_report::<data::LocusData>(),
            Self::Check => of_report::<check::CheckData>(),
            Self::Verdicts => of_report::<check::VerdictsData>(),
            Self::Specialisation => of_report::<data::SpecialisationData>(),
            Self::PointTable => of_report::<data::PointTableData>(),
            Self::Strata => of_report::<data::StrataData>(),
            Self::StrataLocus => of_report::<data::StrataLocusData>(),
            Self::PropertyTable => of_report::<data::PropertyTableData>(),
            Self::Member => of_report::<data::MemberData>(),
            Self::MemberTable => of_report::<data::MemberTableData>(),
            Self::OrderIdeals => of_output().into_root_schema_for::<OrderIdealList>().to_value(),
            Self::Survey => survey::manifest_schema(of_output()).to_value(),
            Self::SurveyRecord => survey::record_schema(of_output()).to_value(),
            Self::SurveySummary => of_output().into_root_schema_for::<survey::Summary>().to_value(),
        }
    }
}

fn of_output() -> SchemaGenerator {
    SchemaSettings::draft2020_12().for_serialize().into_generator()
}

/// Any report may begin with notes on its input.
fn of_report<T: JsonSchema>() -> Value {
    let mut schema = of_output().into_root_schema_for::<T>().to_value();
    let description =
        "How the input was understood, where it was another system's text or only a part of it is meant.";
    schema["properties"]["reading"] =
        json!({ "description": description, "type": "array", "items": { "type": "string" }, "default": [] });
    schema
}

fn of_request() -> Value {
    let mut schema =
        SchemaSettings::draft2020_12().into_generator().into_root_schema_for::<Request>().to_value();
    // A key must be a common option, or one of its command.
    schema["unevaluatedProperties"] = false.into();
    schema
}
