//! The scripts of `--only definitions`: rings and ideals to go on computing with, under one name and with no checks.

mod ambient;
mod container;
mod locus;
mod strata;

use std::io;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::value::Value;
use super::writer::Script;
use super::{System, no_script, refusal, title};
use crate::algebra::{BaseField, Polynomial, Scalar};
use crate::border::Prebasis;
use crate::family::Parameter;
use crate::ideal::Check;
use crate::property::Property;
use crate::report::Topic;
use crate::report::narrative::assignment;
use container::{Container, Ring, entry};

/// Refuses a name for the definitions that some system would read as more than a name.
pub(crate) fn check_prefix(prefix: &str) -> io::Result<()> {
    if prefix.starts_with(|c: char| c.is_ascii_alphabetic())
        && prefix.chars().all(|c| c.is_ascii_alphanumeric())
    {
        return Ok(());
    }
    Err(refusal(format!(
        "with --only definitions, --label-prefix is a name of letters and digits, such as square; {prefix:?} is none"
    )))
}

/// The default name of a container begins with this, and goes on with what it holds.
const STEM: &str = "bl";

/// `strict-ci` as `StrictCi`.
fn capitalised(property: Property) -> String {
    property.name().split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

pub(super) fn write(script: &mut Script, topic: Topic, prefix: Option<&str>) -> io::Result<()> {
    prefix.map_or(Ok(()), check_prefix)?;
    let name = |what: &str| prefix.map_or_else(|| format!("{STEM}{what}"), str::to_owned);
    match topic {
        Topic::Family(family) => locus::family(script, family, name("Family")),
        Topic::PropertyLocus(found) => locus::locus(script, found, name(&capitalised(found.property))),
        Topic::PropertyTable(table) => locus::property_table(script, table, prefix.unwrap_or(STEM)),
        Topic::Strata(found) => strata::write(script, found, None, name("Strata")),
        Topic::StrataLocus(locus) => {
            strata::write(script, &locus.strata, Some(locus), name(&capitalised(locus.property)))
        }
        Topic::Check(check) => {
            let lines = title("A zero-dimensional ideal", &check.field, &None);
            ideal(
                script,
                lines,
                (&check.field, &check.variables),
                &check.generators,
                Some(check),
                name("Ideal"),
            )
        }
        Topic::AnyMember(member) => {
            let (check, ring) = (member.fibre.check(), member.family.ring());
            let what =
                if member.limit.is_some() { "A flat limit in a family" } else { "A member of a family" };
            let mut lines = title(what, ring.0, member.family.title().0);
            lines.extend((!member.point.is_empty()).then(|| format!("The point: {}", assignment(member))));
            match check {
                Some(check) => ideal(
                    script,
                    lines,
                    (&check.field, &check.variables),
                    &check.generators,
                    Some(check),
                    name("Member"),
                ),
                None => ideal(script, lines, ring, &member.generators, None, name("Member")),
            }
        }
        _ => Err(no_script()),
    }
}

/// The lines of the head that say how to go on, with a ring and one of its entries.
fn usage(system: System, container: &str, ring: &str, example: &str) -> [String; 3] {
    let (ring, example) = (entry(system, container, ring), entry(system, container, example));
    let (what, load, look) = match system {
        System::Singular => (
            format!("The names begin with {container}_"),
            "< \"FILE\";",
            format!("setring {ring}; {example};"),
        ),
        System::Macaulay2 => (
            format!("All is in the hash table {container}"),
            "load \"FILE\"",
            format!("use {ring}; {example}"),
        ),
        System::Cocoa => (
            format!("All is in the record {container}"),
            "source \"FILE\";",
            format!("use {ring}; {example};"),
        ),
    };
    [format!("{what}, and --label-prefix chooses another name. To go on:"), load.to_owned(), look]
}

/// The script's names for the user's. They are chosen before its head, which lists those that had to change.
struct Lexicon {
    system: System,
    variables: Vec<String>,
    parameters: FxHashMap<String, String>,
    /// The base field first, and no field that the system lacks. Each comes with its spelling.
    fields: Vec<(BaseField, BaseField)>,
}

impl Lexicon {
    fn new<'a>(
        script: &mut Script,
        (base, variables): (&BaseField, &[String]),
        given: impl IntoIterator<Item = &'a Parameter>,
        extensions: impl IntoIterator<Item = &'a BaseField>,
    ) -> Self {
        let mut parameters = FxHashMap::default();
        for parameter in given.into_iter().unique() {
            let chosen = script.names.parameter(parameter);
            if let Parameter::Named(name) = parameter {
                parameters.insert(name.clone(), chosen);
            }
        }
        let variables = script.names.names(variables);
        let mut fields = vec![(base.clone(), script.names.field(base))];
        for field in extensions {
            if script.system.has(field) && fields.iter().all(|(known, _)| known != field) {
                fields.push((field.clone(), script.names.field(field)));
            }
        }
        Self { system: script.system, variables, parameters, fields }
    }

    fn field(&self) -> &BaseField {
        &self.fields[0].1
    }

    fn renamed(&self, parameter: &Parameter) -> Parameter {
        match parameter {
            Parameter::Named(name) => Parameter::Named(self.parameters[name].clone()),
            Parameter::Coordinate(_) => parameter.clone(),
        }
    }

    /// The names of some parameters within polynomials.
    fn spelt(&self, parameters: &[Parameter]) -> Vec<String> {
        parameters.iter().map(|parameter| container::spelt(self.system, &self.renamed(parameter))).collect()
    }

    /// The variables, and then these parameters.
    fn variables_and(&self, parameters: &[Parameter]) -> Vec<Parameter> {
        let variables = self.variables.iter().cloned().map(Parameter::Named);
        variables.chain(parameters.iter().map(|parameter| self.renamed(parameter))).collect()
    }

    /// The indeterminates of a ring of these parameters; not every system has rings without any.
    fn indeterminates(&self, parameters: &[Parameter]) -> Vec<Parameter> {
        let renamed = parameters.iter().map(|parameter| self.renamed(parameter));
        renamed.pad_using(1, |_| Parameter::Named("unused".to_owned())).collect()
    }
}

/// A point of a family.
struct Point<'a> {
    what: String,
    field: &'a BaseField,
    values: Option<Vec<Scalar>>,
    basis: Option<Prebasis<Scalar>>,
}

/// Defines the points over each field, in the ring of the variables over it.
fn points(container: &mut Container, lexicon: &Lexicon, comment: &str, points: &[Point]) -> io::Result<()> {
    if points.iter().any(|point| !lexicon.system.has(point.field)) {
        container.script.comment("A witness is left out, since this system cannot hold its field.")?;
    }
    let is_used = |field: &BaseField| points.iter().any(|point| point.field == field);
    for (k, (field, spelt)) in
        lexicon.fields.iter().enumerate().filter(|(k, (field, _))| *k == 0 || is_used(field))
    {
        let suffix = if k == 0 { String::new() } else { (k + 1).to_string() };
        let ring = Ring { field: spelt, indeterminates: &lexicon.variables_and(&[]), meaning: "" };
        container.ring(&format!("Q{suffix}"), &format!("The ring of the variables over {spelt}."), &ring)?;
        let entry = |point: &Point| {
            let values =
                point.values.iter().map(|values| Value::Row(values.iter().map(|c| spelt.show(c)).collect()));
            let ideal = point.basis.iter().map(|basis| {
                let border = 0..basis.order_ideal().border().len();
                Value::Ideal(
                    border.map(|j| basis.polynomial(field, j).show(spelt, &lexicon.variables)).collect(),
                )
            });
            Value::List([Value::Words(point.what.clone())].into_iter().chain(values).chain(ideal).collect())
        };
        let here = points.iter().filter(|point| point.field == field).map(entry);
        container.define(&format!("witnesses{suffix}"), comment, &Value::List(here.collect()))?;
    }
    Ok(())
}

/// One ideal, with its components if it has been checked.
fn ideal(
    script: &mut Script,
    title: Vec<String>,
    ring: (&BaseField, &[String]),
    generators: &[Polynomial],
    check: Option<&Check>,
    name: String,
) -> io::Result<()> {
    let lexicon = Lexicon::new(script, ring, [], []);
    let field = lexicon.field();
    script.head(title.into_iter().chain(usage(script.system, &name, "P", "I")), field)?;
    let ideal =
        |list: &[Polynomial]| Value::Ideal(list.iter().map(|f| f.show(field, &lexicon.variables)).collect());
    let mut container = Container::new(script, name)?;
    let ring = Ring { field, indeterminates: &lexicon.variables_and(&[]), meaning: "" };
    container.ring("P", "The ring of the variables.", &ring)?;
    container.define("I", "The ideal.", &ideal(generators))?;
    if let Some(check) = check {
        let pairs = check
            .components
            .iter()
            .map(|c| Value::List(vec![ideal(&c.maximal_ideal), ideal(&c.primary_ideal)]));
        let comment = "Each component: its maximal and its primary ideal.";
        container.define("primaryComponents", comment, &Value::List(pairs.collect()))?;
    }
    container.close()
}
