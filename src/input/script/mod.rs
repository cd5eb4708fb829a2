//! Scripts and transcripts of other systems, read by their rules. Nothing is ever run.
//!
//! [`systems`] says whose text it is, [`statements`] and [`grammar`] take it apart, and a [`session`] follows what
//! each name stands for. Only the ideal that is the [`choice`] is then multiplied out, so what is not understood
//! does harm only if that ideal depends on it: [`changes`] says which names it may have touched.

mod arithmetic;
mod assignment;
mod changes;
mod choice;
mod equations;
mod evaluate;
mod expand;
mod formats;
mod functions;
mod grammar;
mod orderings;
mod procedures;
mod ring_changes;
mod rings;
mod session;
mod singular;
mod solver;
mod statements;
mod symbols;
mod system;
mod systems;
mod targets;
mod token;
mod unknown_calls;
mod unread;
mod value;

use std::rc::Rc;

use itertools::Itertools;

pub(super) use formats::read as solver_file;
pub(super) use orderings::are_local;
pub(super) use system::{System, pattern};

use super::error::{Parsed, Problem, Span};
use super::ideal::several::line_of;
use super::polynomial::expansion::Budget;
use super::polynomial::fraction::Fraction;
use super::ring::inference::{infer_from_words, sort_naturally};
use super::ring::names::{position, variable_list};
use super::ring::setting::{Setting, Stated};
use super::source::blank;
use crate::limits::Limits;
use expand::{Expander, Words};
use session::{Effect, Session};
use system::Dialect;
use value::{Ideal, Parts, Ring, Value};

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
    pub notes: Vec<String>,
}

/// The most lines that a note lists.
const LINES_SHOWN: usize = 12;
/// A longer name before a bracket is a function, and no factor.
const LONGEST_VARIABLE: usize = 3;

impl Script {
    /// `wanted` is the name or the line of an ideal.
    pub fn read(text: &str, system: &'static System, wanted: Option<&str>) -> Parsed<Self> {
        let mut input = statements::input_lines(text, system);
        let (tokens, mut consumed) = token::tokens(&input, system);
        let mut session = Session::new(&input, system);
        let (mut others, mut passed_over, mut defines) = (0, Vec::new(), false);
        for statement in statements::statements(&tokens, &input, system)? {
            let place = token::span(statement);
            if statement.len() == 1 && system.lists(system.exits, statement[0].text) {
                passed_over.extend(
                    tokens
                        .iter()
                        .filter(|token| token.start > place.end && token.begins_line)
                        .map(token::Token::span),
                );
                consumed.push(place.start..input.len());
                break;
            }
            let effect = session.run(statement)?;
            session.fatal.take().map_or(Ok(()), Err)?;
            match effect {
                Effect::Declares => consumed.push(place.start..place.end + terminator(&input[place.end..])),
                Effect::Defines => (others, defines) = (others + 1, true),
                Effect::PassedOver => {
                    others += 1;
                    // No plain list calls a function.
                    let is_call = |name: &token::Token, open: &token::Token| {
                        name.text.len() > LONGEST_VARIABLE
                            && !name.is("Ideal matrix sqrt")
                            && open.text == "("
                    };
                    defines |= matches!(statement, [name, open, ..] if is_call(name, open) && name.text != "ideal")
                        || statement.windows(3).any(|run| run[0].text == "." && is_call(&run[1], &run[2]));
                    passed_over.push(place);
                }
            }
        }
        let candidate = session.choice(wanted);
        if let Err(limit) = &candidate
            && limit.is_limit()
        {
            return Err(limit.clone());
        }
        let chosen = match &candidate {
            Ok(Some(candidate)) => Some(session.refuse_lost_field(candidate, &passed_over).map(|()| {
                passed_over.retain(|place| *place != candidate.place);
                Chosen { ideal: candidate.ideal.clone(), notes: notes(&session, candidate, &passed_over) }
            })),
            Ok(None) => {
                let failure = session.used_failure.clone().or(session.first_failure.clone());
                failure.or(defines.then(|| no_ideal(system))).map(Err)
            }
            Err(problem) => Some(Err(problem.clone())),
        };
        let has_ideals =
            session.candidates.iter().any(|candidate| !candidate.is_list && !session.is_step(candidate));
        let is_misspelt = |chosen: &Chosen| {
            matches!(chosen.ideal.origin().parts, Parts::Unknown(_)) && others == 1 && !session.has_doubt
        };
        let top = |ring: &&Rc<Ring>| !session.coefficient_rings.iter().any(|other| other.is_built_on(ring));
        let rings: Vec<_> = session.rings.iter().rev().take(LINES_SHOWN).filter(top).collect();
        let is_one_ring = rings
            .iter()
            .map(|ring| (&ring.constants, &ring.variables, &ring.parameters, ring.is_local))
            .all_equal();
        // A named list that the system computes otherwise than it looks is no plain one.
        let has_other_list = session.has_doubt
            && !session.unread_lists.is_empty()
            && (system.is(Dialect::Julia) || session.is_bare_python);
        let may_be_plain = wanted.is_none()
            && !has_other_list
            && is_one_ring
            && match &chosen {
                Some(Ok(chosen)) if has_ideals => is_misspelt(chosen),
                _ => {
                    !has_ideals && (!rings.is_empty() || session.candidates.is_empty() && !session.has_doubt)
                }
            };
        let own_ring = chosen.iter().flatten().find_map(|chosen| chosen.ideal.ring.clone());
        let ring = match own_ring {
            None if may_be_plain => session.current.clone().transpose()?.or(rings.first().copied().cloned()),
            own => own,
        };
        let may_be_plain = may_be_plain && ring.as_ref().is_none_or(|ring| ring.relations.is_none());
        let chosen = chosen.or((!may_be_plain).then(|| Err(no_ideal(system))));
        consumed.into_iter().for_each(|span| blank(&mut input, span));
        Ok(Self { system, ring, rest: may_be_plain.then_some(input), chosen })
    }

    /// A ring alone, as Macaulay2 and CoCoA print it.
    pub fn of_ring(text: &str) -> Parsed<Self> {
        let system = &systems::MACAULAY2;
        let written = grammar::expression(&token::tokens(text, system).0, system)?;
        match Session::new(text, system).evaluate(&written)? {
            Value::Ring(ring) if ring.relations.is_none() => {
                Ok(Self { system, ring: Some(ring), rest: None, chosen: None })
            }
            other => Err(other.unexpected("a field or a polynomial ring")),
        }
    }

    /// Whether the remarks around it are beside the point: it has its own ring, or no ideal to put into one.
    pub fn ignores_remarks(&self) -> bool {
        self.ring.is_some()
            || self.rest.is_none()
                && !self
                    .chosen
                    .iter()
                    .flatten()
                    .any(|chosen| !matches!(chosen.ideal.parts, Parts::Unknown(_)))
    }

    /// The note for a plain list after the declarations.
    pub fn note_on_ring(&self) -> Option<String> {
        self.ring.as_ref().map(|_| format!("The ring was read by the rules of {}.", self.system.name))
    }

    fn words(&self) -> Words<'_> {
        let mut words = Words::default();
        self.chosen.iter().flatten().for_each(|chosen| words.of_ideal(&chosen.ideal));
        words
    }

    /// Adds the ring to what else the text states. `place` replaces its own, if it was read from a part of the text.
    pub fn state(&self, stated: &mut Stated, place: Option<Span>) -> Parsed<()> {
        let Some(ring) = &self.ring else { return Ok(()) };
        let (place, mut parameters) = (place.unwrap_or(ring.span.clone()), ring.parameters.clone());
        if ring.is_open && !ring.variables.is_empty() {
            parameters.extend(
                self.words().found.keys().filter(|word| !ring.declares(word)).map(|&word| word.to_owned()),
            );
            sort_naturally(&mut parameters);
        }
        if !ring.is_open || ring.constants != Default::default() {
            stated.field(ring.constants.clone(), place.clone())?;
        }
        if !parameters.is_empty() {
            let names = super::ring::setting::parameter_list(&parameters.join(", "))
                .map_err(|problem| problem.placed(place.clone()))?;
            stated.parameters(names, place.clone())?;
        }
        if !ring.variables.is_empty() {
            let names =
                variable_list(&ring.variables.join(", ")).map_err(|problem| problem.placed(place.clone()))?;
            stated.variables(names, place.clone())?;
        }
        stated.local = stated.local.take().or(ring.is_local.then_some(place));
        Ok(())
    }

    /// The variables and the generators of the chosen ideal.
    pub fn generators(
        &self,
        chosen: &Chosen,
        setting: &Setting,
        limits: &Limits,
        budget: &mut Budget,
    ) -> Parsed<(Vec<String>, Vec<Fraction>)> {
        let is_singular = self.system.is(Dialect::Singular);
        let variables = match &setting.variables {
            Some(variables) => variables.clone(),
            None => {
                let (known, mut words) = (setting.coefficient_names(), self.words().found);
                words.retain(|word, _| position(&known, word).is_none());
                let mut names: Vec<String> = words.keys().map(|&word| word.to_owned()).collect();
                if is_singular {
                    names = infer_from_words(&words, &known)?;
                }
                sort_naturally(&mut names);
                let list = if names.is_empty() { "x".to_owned() } else { names.join(", ") };
                variable_list(&list).map_err(|problem| problem.placed(chosen.ideal.span.clone()))?
            }
        };
        let names = (&variables[..], &setting.parameters[..]);
        let generators = Expander::new(&setting.field, names, is_singular, limits, budget)
            .with_relations(&chosen.ideal)?;
        if generators.is_empty() {
            return Err(Problem::at(chosen.ideal.span.clone(), "there are no generators"));
        }
        Ok((variables, generators))
    }
}

/// The length of the blanks and the semicolon at the start of a text.
fn terminator(text: &str) -> usize {
    text.trim_start().strip_prefix(';').map_or(0, |rest| text.len() - rest.len())
}

fn no_ideal(system: &System) -> Problem {
    Problem::new(format!("this is a script for {}, but it defines no ideal", system.name))
}

fn notes(session: &Session, chosen: &choice::Candidate, passed_over: &[Span]) -> Vec<String> {
    let (system, line) = (session.system.name, line_of(session.text, chosen.place.start));
    let name = chosen.name.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
    let what = if chosen.is_list {
        "list"
    } else if chosen.ring.is_some() {
        "ideal of the quotient ring"
    } else {
        "ideal"
    };
    let mut note =
        format!("The input was read by the rules of {system}: this is the {what}{name} of line {line}");
    if chosen.ideal.ring.as_ref().is_some_and(|ring| ring.relations.is_some()) {
        note += ", with the relations of its ring";
    }
    let mut notes = vec![note + "."];
    let lines = passed_over.iter().map(|place| line_of(session.text, place.start)).dedup();
    let lines: Vec<usize> = lines.take(LINES_SHOWN + 1).collect();
    if !lines.is_empty() {
        let (shown, more) = (
            lines.iter().take(LINES_SHOWN).join(", "),
            if lines.len() > LINES_SHOWN { " and others" } else { "" },
        );
        notes.push(format!(
            "Statements that do not change it were passed over, on line{} {shown}{more}.",
            if lines.len() == 1 { "" } else { "s" }
        ));
    }
    notes
}
