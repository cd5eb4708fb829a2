//! The options for inverse systems, in both directions.

use super::{Error, Job};
use crate::algebra::BaseField;
use crate::family::{AnyFamily, Members};
use crate::ideal::{Action, InverseSystem};
use crate::input::Duality;
use crate::report::{Format, Part};

impl Duality {
    /// Takes the generators of a family for dual generators if they are such, and gives their action.
    pub fn dualise(&self, family: &mut AnyFamily, job: &mut Job) -> Result<Option<Action>, Error> {
        match family {
            AnyFamily::Parametric(family) if !matches!(family.members, Members::Points(_)) => {
                let action = self.of_input(family.inverse_system().map(|system| system.action));
                action.into_iter().for_each(|action| family.dualise(action));
                if let Some(system) = family.inverse_system() {
                    family.validate()?;
                    describe(system, &family.field, &family.variables, job);
                }
                Ok(action)
            }
            _ if self.inverse_system => Err(Error::bad_input(
                "--inverse-system is for polynomials with --parameters, not for an order ideal or points; `check` takes \
                 dual generators without parameters",
            )),
            _ => Ok(None),
        }
    }

    /// The action on the dual generators of the report, if it is to have them. It is that of the input.
    pub fn of_output(
        &self,
        is_asked: bool,
        input: Option<Action>,
        job: &mut Job,
    ) -> Result<Option<Action>, Error> {
        let is_wanted = is_asked || job.wants(Part::DualGenerators);
        // To pass over it would be to take dual generators for those of an ideal.
        if self.contraction && input.is_none() && !is_wanted {
            return Err(Error::bad_input(
                "--contraction says how the variables act on dual generators, and there are none; add --inverse-system \
                 if the polynomials are such",
            ));
        }
        let without = [Format::Dot, Format::Singular, Format::Macaulay2, Format::Cocoa];
        job.ignore_in(&without, &[("--dual-generators", is_asked)]);
        Ok(is_wanted.then(|| self.action(input)))
    }
}

/// Tells the reader of the report how dual generators were read.
pub fn describe(system: &InverseSystem, field: &BaseField, variables: &[String], job: &mut Job) {
    let action = system.action.name();
    job.reading.push(format!("The polynomials are dual generators: I is their annihilator under {action}."));
    if system.degrees_of_forms(field, variables.len()).is_none() {
        job.reading.push(
            "They are not all homogeneous. The Hilbert function and the strict properties are those of DF(I), as for \
             any ideal, and not those of the tangent cone."
                .to_owned(),
        );
    }
}
