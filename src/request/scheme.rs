//! The scheme that `check` is asked about: which ideal or points of a text, and whether locally or in projective space.

use super::dual;
use super::options::exclude;
use super::values::Input;
use super::{Error, Job};
use crate::algebra::{BaseField, Polynomial};
use crate::ideal::{self, Action, AffineChart, CheckError, InverseSystem};
use crate::input::{self, Declared, Duality, IdealInput, PointsInput};

options! {
    pub struct GivenScheme {
        /// Which ideal of a text with several: its name, or the line of its definition
        #[arg(long, value_name = "NAME")]
        ideal: Option<String>,
        /// The points are the columns of a matrix or a table, not its rows
        #[arg(long)]
        columns: bool,
        /// Check only the component at the origin, or at --at-point or --at-ideal, whatever the ideal does elsewhere
        #[arg(long)]
        pub local: bool,
        /// The generators or the coordinates are homogeneous, for a finite subscheme of projective space
        #[arg(long)]
        pub projective: bool,
        /// The polynomials are dual generators: the ideal is their annihilator, under differentiation
        #[arg(long)]
        inverse_system: bool,
        /// The variables act on dual generators by contraction, which works in every characteristic
        #[arg(long)]
        contraction: bool,
    }
}

impl GivenScheme {
    pub fn duality(&self) -> Duality {
        Duality { inverse_system: self.inverse_system, contraction: self.contraction }
    }

    fn declared(&self, job: &Job) -> Declared {
        Declared {
            ideal: self.ideal.clone(),
            columns: self.columns,
            duality: self.duality(),
            limits: job.limits.clone(),
            ..Declared::default()
        }
    }

    /// The ideal, and the action if the text has its dual generators.
    /// `place` gives the maximal ideal in a ring at which to localise, unless that is the origin.
    pub fn ideal(
        &self,
        text: &Input,
        job: &mut Job,
        place: impl Fn(&BaseField, &[String]) -> Result<Option<Vec<Polynomial>>, Error>,
    ) -> Result<(IdealInput, Option<Action>), Error> {
        let read = input::ideal_of(&text.source(), &job.context()?, &self.declared(job))?;
        let action = self.duality().of_input(read.action);
        let (is_local_ring, mut given) = (read.is_local, job.keep(read));
        if let Some(action) = action {
            exclude(("--projective", self.projective), &[("dual generators", true)])?;
            let system = InverseSystem::new(given.generators, action);
            dual::describe(&system, &given.field, &given.variables, job);
            given.generators = system.annihilator(&given.field, &given.variables, &job.limits)?;
        }
        let IdealInput { field, variables, generators, .. } = &given;
        if is_local_ring && self.projective {
            return Err(Error::bad_input(
                "the ring has a local ordering, which does not go with --projective",
            ));
        } else if is_local_ring || self.local {
            let at = place(field, variables)?.filter(|_| !is_local_ring);
            let place = at.as_ref().map_or("the origin".to_owned(), |at| shown(at, field, variables));
            let at = at.unwrap_or_else(|| ideal::origin(variables.len()));
            let component = ideal::component_at(field, variables, generators, &at, &job.limits)?;
            let why = if is_local_ring { "The ring has a local ordering, so this" } else { "This" };
            let powers = shown(&component[generators.len()..], field, variables);
            job.reading.push(format!(
                "{why} report is on the primary component at {place} alone: I is the given ideal plus {powers}."
            ));
            given.generators = component;
        } else if self.projective {
            let (chart, generators) = AffineChart::of_generators(field, variables, generators, &job.limits)?;
            describe(&chart, field, variables, &mut job.reading);
            (given.field, given.variables, given.generators) = (chart.field, chart.variables, generators);
        }
        Ok((given, action))
    }

    pub fn points(&self, text: &Input, job: &mut Job) -> Result<PointsInput, Error> {
        let read = input::points_of(&text.source(), &job.context()?, &self.declared(job))?;
        let (is_projective, mut given) = (self.projective || read.is_projective, job.keep(read));
        if is_projective {
            let (chart, points) =
                AffineChart::of_points(&given.field, &given.variables, &given.points, &job.limits)?;
            describe(&chart, &given.field, &given.variables, &mut job.reading);
            (given.field, given.variables, given.points) = (chart.field, chart.variables, points);
        }
        Ok(given)
    }
}

fn shown(generators: &[Polynomial], field: &BaseField, variables: &[String]) -> String {
    format!("({})", Vec::from_iter(generators.iter().map(|g| g.show(field, variables))).join(", "))
}

fn describe(chart: &AffineChart, field: &BaseField, variables: &[String], reading: &mut Vec<String>) {
    let (form, dimension) = (chart.hyperplane.show(&chart.field, variables), chart.variables.len());
    if chart.field != *field {
        let embedding = field.generator().zip(chart.embedding.as_ref());
        let embedding =
            embedding.map(|((name, _), value)| format!(", where {name} = {}", chart.field.show(value)));
        reading.push(format!(
            "No hyperplane over {field} was found that misses the scheme, so the field is extended to {}{}. That changes no verdict, but components may split.",
            chart.field,
            embedding.unwrap_or_default()
        ));
    }
    reading.push(format!(
        "The scheme lies in projective {dimension}-space with the coordinates {}, and misses the hyperplane {form} = 0. This report is on \
         the affine chart {form} = 1. The strict properties there are those of the homogeneous coordinate ring, whose ideal is saturated.",
        variables.join(", ")
    ));
}

/// The failure of a check, with the options that ask another question about an ideal with infinitely many zeros.
pub fn advised(error: CheckError, given: &IdealInput) -> Error {
    let CheckError::NotZeroDimensional { variable } = &error else { return error.into() };
    let (n, count) = (given.variables.len(), given.generators.len());
    let mut advice = Vec::new();
    if count < n {
        // Coordinates are called x, y, z or w, perhaps with a subscript.
        let others = Vec::from_iter(
            given.variables.iter().filter(|name| !name.starts_with(['x', 'y', 'z', 'w'])).cloned(),
        );
        let names = if (1..n).contains(&others.len()) { others.join(",") } else { variable.clone() };
        advice.push(format!("for a family, use `strata` with --parameters {names}, or check its generic member with --field '{}({names})'", given.field.prime_field()));
    } else {
        advice.push("--local checks the component at the origin, or at --at-point, alone".to_owned());
    }
    if n > 1 && given.generators.iter().all(|f| *f == f.degree_form()) {
        advice.insert(0, "for a scheme in projective space, use --projective".to_owned());
    }
    let help = String::from_iter(advice.iter().map(|advice| format!("\n  = help: {advice}")));
    Error::from(error).reworded(|message| format!("{message}{help}"))
}
