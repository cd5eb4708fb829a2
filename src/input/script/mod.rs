//! Scripts and transcripts of other systems, read by their rules. Nothing is ever run.
//!
//! [`system`] says whose text it is, and [`token`], [`statements`] and [`grammar`] take it apart. Each statement is
//! then evaluated in full, or [`effects`] shows what it leaves alone and the [`session`] forgets all else. Only the
//! ideal that is the [`choice`] is multiplied out, and it is refused if it rests on anything forgotten.

mod arithmetic;
mod assignment;
mod calls;
mod choice;
mod effects;
mod evaluate;
mod functions;
mod grammar;
mod outline;
mod readings;
mod restriction;
mod rings;
mod run;
mod session;
mod singular;
mod solver;
mod statements;
mod system;
mod systems;
mod token;
mod transcript;
mod unread;
mod value;

use std::rc::Rc;

pub(super) use system::{System, code_of, pattern};
pub(super) use systems::{MSOLVE, PHCPACK, SYMBOLIC_DATA};

use super::Declared;
use super::error::{Parsed, Problem, Span};
use super::family::constraints::Conditions;
use super::formula::expand::{Expander, Words};
use super::polynomial::expansion::Budget;
use super::polynomial::fraction::Fraction;
use super::ring::inference::{infer_from_words, sort_naturally};
use super::ring::names::{position, variable_list};
use super::ring::setting::{Setting, Stated, parameter_list};
use super::source::blank;
use crate::limits::Limits;
use outline::{Outline, top_rings};
use restriction::Restriction;
use session::Session;
use system::Dialect;
use value::{Ideal, Ring, Value};

/// What a script says.
pub(super) struct Script {
    system: &'static System,
    ring: Option<Rc<Ring>>,
    /// The text without its declarations, where what follows them may be a plain list of polynomials or points.
    pub rest: Option<String>,
    /// `None` if the script defines nothing.
    pub chosen: Option<Parsed<Chosen>>,
}

pub(super) struct Chosen {
    ideal: Rc<Ideal>,
    /// The name that it has in the script.
    name: Option<String>,
    restriction: Option<Restriction>,
    pub notes: Vec<String>,
}

impl Script {
    pub fn read(text: &str, system: &'static System, declared: &Declared) -> Parsed<Self> {
        let (mut budget, wanted) = (Budget::new(text, &declared.limits), declared.ideal.as_deref());
        let mut input = transcript::input_of(text, system, &mut budget)?;
        let mut session = Session::new(&input, system, budget);
        let advised = |problem| with_advice(problem, system, wanted);
        let outline = Outline::of(&mut session).map_err(advised)?;
        let choice = session.choice(wanted);
        let mut may_be_plain = wanted.is_none() && outline.may_be_plain(&session, &choice);
        let chosen = match choice {
            Err(limit) if limit.is_limit() => return Err(limit),
            Err(several) if session.candidates.is_empty() => {
                Some(Err(session.first_failure.clone().map_or(several, advised)))
            }
            Err(several) => Some(Err(several)),
            Ok(Some(candidate)) => Some(outline.chosen(&session, candidate)),
            Ok(None) => session
                .first_failure
                .clone()
                .or(outline.defines.then(|| no_ideal(system)))
                .map(advised)
                .map(Err),
        };
        let mut ring = chosen.iter().flatten().find_map(|chosen| chosen.ideal.ring.clone());
        if ring.is_none() && may_be_plain {
            ring = session.entered.clone().or(top_rings(&session).next().cloned());
        }
        may_be_plain &= ring.as_ref().is_none_or(|ring| ring.relations.is_none());
        let chosen = chosen.or((!may_be_plain).then(|| Err(advised(no_ideal(system)))));
        outline.consumed.into_iter().for_each(|span| blank(&mut input, span));
        Ok(Self { system, ring, rest: may_be_plain.then_some(input), chosen })
    }

    /// The ideal of the polynomials in some parts of a file for a solver.
    pub fn of_file(
        text: &str,
        system: &'static System,
        ring: Option<Rc<Ring>>,
        parts: &[Span],
        remark: &str,
        limits: &Limits,
    ) -> Parsed<Script> {
        let mut session = Session::new(text, system, Budget::new(text, limits));
        let mut values = Vec::from_iter(ring.map(Value::Ring));
        for part in parts {
            let tokens = token::tokens(text, part.clone(), system, &mut session.budget)?.0;
            let written =
                grammar::expression(&tokens, system).map_err(|problem| problem.or_at(part.clone()))?;
            values.push(session.evaluate(&written)?);
        }
        let ideal = session.ideal(&values, &(0..text.len()))?;
        // These files have no short form, so `xy` or `x2` is a name, and must be listed.
        let mut words = Words::default();
        words.of_ideal(&ideal);
        if let Some((word, (place, _))) =
            words.found.iter().find(|(word, _)| ideal.ring.as_ref().is_some_and(|ring| !ring.declares(word)))
        {
            return Err(Problem::at(place.clone(), format!("`{word}` is not in the list of variables")));
        }
        let notes = vec![format!("The input was read as a file for {}.{remark}", system.name)];
        let (ring, chosen) = (ideal.ring.clone(), Chosen { ideal, name: None, restriction: None, notes });
        Ok(Script { system, ring, rest: None, chosen: Some(Ok(chosen)) })
    }

    /// A ring alone, as Macaulay2 and CoCoA print it.
    pub fn of_ring(text: &str) -> Parsed<Self> {
        let system = &systems::MACAULAY2;
        let mut session = Session::new(text, system, Budget::for_text(text));
        let tokens = token::tokens(text, 0..text.len(), system, &mut session.budget)?.0;
        match session.evaluate(&grammar::expression(&tokens, system)?)? {
            Value::Ring(ring) if ring.relations.is_none() => {
                Ok(Self { system, ring: Some(ring), rest: None, chosen: None })
            }
            other => Err(other.unexpected("a field or a polynomial ring")),
        }
    }

    /// Whether the remarks around it are beside the point: it has its own ring, or no ideal to put into one.
    pub fn ignores_remarks(&self) -> bool {
        self.ring.is_some() || self.rest.is_none() && !matches!(self.chosen, Some(Ok(_)))
    }

    /// Whether a statement gives a name to its generators.
    pub fn names_generators(&self) -> bool {
        matches!(self.chosen, Some(Ok(Chosen { name: Some(_), .. })))
    }

    /// The note for a plain list after the declarations.
    pub fn note_on_ring(&self) -> Option<String> {
        self.ring.as_ref().map(|_| format!("The ring was read by the rules of {}.", self.system.name))
    }

    fn words(&self) -> Words<'_> {
        let mut words = Words::default();
        self.chosen.iter().flatten().for_each(|chosen| words.of_ideal(&chosen.ideal));
        self.restriction().into_iter().flat_map(Restriction::ideals).for_each(|ideal| words.of_ideal(ideal));
        words
    }

    fn restriction(&self) -> Option<&Restriction> {
        self.chosen.iter().flatten().find_map(|chosen| chosen.restriction.as_ref())
    }

    /// The place of the call that has conditions on the parameters.
    pub fn place_of_conditions(&self) -> Option<Span> {
        self.restriction().map(|call| call.place.clone())
    }

    /// Those conditions.
    pub fn conditions(&self, setting: &Setting, budget: &mut Budget) -> Parsed<Conditions> {
        let Some(Restriction { null, nonnull, .. }) = self.restriction() else {
            return Ok(Conditions::default());
        };
        let is_singular = self.system.is(Dialect::Singular);
        let mut expander = Expander::new(&setting.field, (&[], &setting.parameters), is_singular, budget);
        let mut expanded = |ideal: &Rc<Ideal>| {
            expander.ideal(ideal).map_err(|problem| problem.help("a condition may hold the parameters only"))
        };
        let equations = null.iter().map(&mut expanded).collect::<Parsed<Vec<_>>>()?.concat();
        Ok(Conditions { equations, excluded: nonnull.iter().map(expanded).collect::<Parsed<_>>()? })
    }

    /// Adds the ring to what else the text states. The variables that are among the `given` parameters become such.
    /// `place` replaces that of the ring, if it was read from a part of the text.
    pub fn state(&self, stated: &mut Stated, given: &[String], place: Option<Span>) -> Parsed<()> {
        let Some(ring) = &self.ring else { return Ok(()) };
        let (place, mut parameters) = (place.unwrap_or(ring.span.clone()), ring.parameters.clone());
        if ring.is_open && !ring.variables.is_empty() {
            parameters.extend(
                self.words().found.keys().filter(|word| !ring.declares(word)).map(|&word| word.to_owned()),
            );
            sort_naturally(&mut parameters);
        }
        let (moved, variables): (Vec<_>, Vec<_>) =
            ring.variables.iter().cloned().partition(|name| position(given, name).is_some());
        if variables.is_empty() && !moved.is_empty() {
            return Err(Problem::at(place, "--parameters names every variable of this ring"));
        }
        parameters.extend(moved);
        if !ring.is_open || ring.constants != Default::default() {
            stated.field(ring.constants.clone(), place.clone())?;
        }
        let placed = |problem: Problem| problem.placed(place.clone());
        if !parameters.is_empty() {
            stated.parameters(parameter_list(&parameters.join(", ")).map_err(placed)?, place.clone())?;
        }
        if !variables.is_empty() {
            stated.variables(variable_list(&variables.join(", ")).map_err(placed)?, place.clone())?;
        }
        stated.local = stated.local.take().or(ring.is_local.then_some(place));
        Ok(())
    }

    /// The parameters of the ring, and after them the `given` ones, if those are all among its variables.
    pub fn parameters_with(&self, given: &[String]) -> Option<Vec<String>> {
        let ring = self.ring.as_ref().filter(|ring| !given.is_empty() && !ring.is_open)?;
        let named =
            given.iter().map(|name| position(&ring.variables, name).map(|k| ring.variables[k].clone()));
        ring.parameters.iter().cloned().map(Some).chain(named).collect()
    }

    /// The variables and the generators of the chosen ideal.
    pub fn generators(
        &self,
        chosen: &Chosen,
        setting: &Setting,
        budget: &mut Budget,
    ) -> Parsed<(Vec<String>, Vec<Fraction>)> {
        let variables = setting.variables.clone().map_or_else(|| self.inferred_variables(setting), Ok);
        let variables = variables.map_err(|problem| problem.or_at(chosen.ideal.span.clone()))?;
        let mut expander = Expander::new(
            &setting.field,
            (&variables, &setting.parameters),
            self.system.is(Dialect::Singular),
            budget,
        );
        let generators = expander.with_relations(&chosen.ideal);
        let generators =
            generators.map_err(|problem| with_advice(problem, self.system, chosen.name.as_deref()))?;
        if generators.is_empty() {
            return Err(Problem::at(chosen.ideal.span.clone(), "there are no generators"));
        }
        Ok((variables, generators))
    }

    fn inferred_variables(&self, setting: &Setting) -> Parsed<Vec<String>> {
        let (known, mut words) = (setting.coefficient_names(), self.words().found);
        words.retain(|word, _| position(&known, word).is_none());
        let mut names = if self.system.is(Dialect::Singular) {
            infer_from_words(&words, &known)?
        } else {
            words.keys().map(|&word| word.to_owned()).collect()
        };
        sort_naturally(&mut names);
        variable_list(&if names.is_empty() { "x".to_owned() } else { names.join(", ") })
            .map_err(Problem::unplaced)
    }
}

fn no_ideal(system: &System) -> Problem {
    Problem::new(format!("this is a script for {}, but it defines no ideal", system.name))
}

/// Adds the line that makes the system print the ideal of this name.
fn with_advice(problem: Problem, system: &System, name: Option<&str>) -> Problem {
    if problem.is_limit() || system.print.is_empty() {
        return problem;
    }
    let name = name.filter(|name| {
        name.starts_with(char::is_alphabetic) && !name.contains('_')
            || system.letters.contains('_') && !name.starts_with(|c: char| c.is_ascii_digit())
    });
    let (ideal, own) = name.map_or(("I", ", with your own name for `I`"), |name| (name, ""));
    let (line, system) = (system.print.replace('§', ideal), system.name);
    problem.and_help(&format!(
        "scripts are read, not run: add this line{own}, run the script in {system}, and give what the line prints\n{line}"
    ))
}
