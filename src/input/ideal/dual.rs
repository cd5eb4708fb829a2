//! Whether the polynomials of a text are dual generators, and the notation that those may not have.

use crate::ideal::Action;
use crate::input::error::{Parsed, Problem};

/// How the exponent of a divided power begins.
const DIVIDED_POWERS: [&str; 2] = ["^[", "^{["];

/// The two flags of each command that takes generators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Duality {
    pub inverse_system: bool,
    pub contraction: bool,
}

impl Duality {
    /// The action on the polynomials of a text, if they are dual generators. A family file may have `stated` one.
    pub fn of_input(&self, stated: Option<Action>) -> Option<Action> {
        (self.inverse_system || stated.is_some()).then(|| self.action(stated))
    }

    pub fn action(&self, stated: Option<Action>) -> Action {
        if self.contraction { Action::Contraction } else { stated.unwrap_or(Action::Differentiation) }
    }

    /// Refuses what was read from a text as it would be for an ideal, and means something else for dual generators.
    pub(in crate::input) fn vet(
        &self,
        text: &str,
        stated: Option<Action>,
        has_intersected: bool,
    ) -> Parsed<()> {
        let Some(action) = self.of_input(stated) else { return Ok(()) };
        if has_intersected {
            return Err(Problem::new("dual generators cannot be intersected as if they generated ideals")
                .help(
                    "list them all: the annihilator of F and G is the intersection of their annihilators",
                ));
        }
        let divided = DIVIDED_POWERS.iter().find_map(|sign| text.find(sign).map(|at| at..at + sign.len()));
        match divided.filter(|_| action == Action::Differentiation) {
            Some(place) => {
                Err(Problem::at(place, "this is a divided power, but the action is differentiation")
                    .help("add --contraction, or write ordinary powers"))
            }
            None => Ok(()),
        }
    }
}
