//! Runs through the statements of a script, and says what they were and how its ideal was found.

use std::rc::Rc;

use itertools::Itertools;

use super::choice::Candidate;
use super::run::Role;
use super::session::Session;
use super::system::Dialect;
use super::token::{self, Kind, Token};
use super::value::Ring;
use super::{Chosen, statements, with_advice};
use crate::input::error::{Parsed, Span};
use crate::input::ideal::several::line_of;
use crate::input::table::lines_note;

/// Only so many of the latest rings are compared, so that a text with very many takes linear time.
const RINGS_COMPARED: usize = 12;
/// A longer name before a bracket is a function, and no factor.
const LONGEST_VARIABLE: usize = 3;

/// What the statements of a script were.
#[derive(Default)]
pub struct Outline {
    /// The comments, the declarations and what follows the end, none of which belongs to a plain list.
    pub consumed: Vec<Span>,
    passed_over: Vec<Span>,
    /// The number of statements that are no declarations.
    others: usize,
    /// Whether one of them assigns or calls a function, as no plain list does.
    pub defines: bool,
    /// Whether one has `f // g`, of which a plain list would drop the half as a comment.
    applies: bool,
}

impl Outline {
    pub fn of<'a>(session: &mut Session<'a>) -> Parsed<Self> {
        let (text, system) = (session.text, session.system);
        let (tokens, comments) = token::tokens(text, 0..text.len(), system, &mut session.budget)?;
        let mut outline = Self { consumed: comments.iter().map(Token::span).collect(), ..Self::default() };
        for name in tokens.iter().filter(|token| token.kind == Kind::Name) {
            *session.uses.entry(name.text).or_default() += 1;
        }
        session.find_twins();
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            if system.lists(system.exits, first.text)
                && after.first().is_none_or(|next| next.begins_line || !next.is("= := ["))
            {
                outline.passed_over.extend(after.iter().filter(|token| token.begins_line).map(Token::span));
                outline.consumed.push(first.start..text.len());
                break;
            }
            let (statement, later) = statements::first_statement(rest, text, system)?;
            if !statement.is_empty() {
                let whole = token::span(&rest[..rest.len() - later.len()]);
                outline.add(session.run(statement)?, statement, whole);
            }
            rest = later;
        }
        Ok(outline)
    }

    /// `whole` is the place of the statement with its terminator.
    fn add(&mut self, role: Role, statement: &[Token], whole: Span) {
        let is_call = |name: &Token, open: &Token| {
            name.text.len() > LONGEST_VARIABLE && !name.is("ideal Ideal matrix sqrt") && open.text == "("
        };
        match role {
            Role::Declares => return self.consumed.push(whole),
            Role::Defines => self.defines = true,
            Role::PassedOver => {
                self.defines |= matches!(statement, [name, open, ..] if is_call(name, open))
                    || statement.windows(3).any(|run| run[0].text == "." && is_call(&run[1], &run[2]));
                self.passed_over.push(token::span(statement));
            }
        }
        let is_applied =
            |run: &[Token]| run[0].ends_operand() && run[1].text == "//" && run[2].kind == Kind::Name;
        self.applies |= statement.windows(3).any(is_applied);
        self.others += 1;
    }

    /// Whether what follows the declarations may be read by the grammar of plain text.
    pub fn may_be_plain(&self, session: &Session, choice: &Parsed<Option<Candidate>>) -> bool {
        let has_ideals =
            session.candidates.iter().any(|candidate| !candidate.is_list && !session.is_step(candidate));
        let is_one_ring = top_rings(session)
            .map(|ring| (&ring.constants, &ring.variables, &ring.parameters, ring.is_local))
            .all_equal();
        // A named list that the system computes otherwise than it looks is no plain one.
        let has_other_list = session.has_doubt
            && session.first_failure.is_some()
            && (session.system.is(Dialect::Julia) || session.is_bare_python);
        let is_misspelt = matches!(choice, Ok(Some(Candidate { ideal: Err(_), .. })))
            && self.others == 1
            && !session.has_doubt;
        let is_bare = !session.rings.is_empty() || session.candidates.is_empty() && !session.has_doubt;
        is_one_ring && !has_other_list && !self.applies && if has_ideals { is_misspelt } else { is_bare }
    }

    pub fn chosen(&self, session: &Session, candidate: Candidate) -> Parsed<Chosen> {
        let ideal = candidate
            .ideal
            .clone()
            .and_then(|ideal| session.refuse_lost_field(&candidate, &self.passed_over).map(|()| ideal));
        let ideal =
            ideal.map_err(|problem| with_advice(problem, session.system, candidate.name.as_deref()))?;
        let mut notes = vec![note_on_choice(session, &candidate)];
        let breaks = Vec::from_iter(session.text.match_indices('\n').map(|(at, _)| at));
        let others = self.passed_over.iter().filter(|place| **place != candidate.place);
        let lines = others.map(|place| 1 + breaks.partition_point(|&at| at < place.start));
        notes.extend(lines_note("Statements that do not change it were passed over", lines));
        if ideal.ring.as_ref().is_some_and(|ring| ring.is_weighted) {
            notes.push(
                "The ring gives weights to its variables, which were passed over: each has degree 1 here."
                    .to_owned(),
            );
        }
        let restriction = session.restriction_of(&ideal)?;
        notes.extend(
            restriction
                .iter()
                .map(|_| "The conditions that it is solved under are the constraints.".to_owned()),
        );
        Ok(Chosen { ideal, name: candidate.name, restriction, notes })
    }
}

/// The latest rings that are not the coefficients of others.
pub fn top_rings<'s>(session: &'s Session) -> impl Iterator<Item = &'s Rc<Ring>> {
    let is_top = |ring: &&Rc<Ring>| !session.coefficient_rings.iter().any(|other| other.is_built_on(ring));
    session.rings.iter().rev().take(RINGS_COMPARED).filter(is_top)
}

fn note_on_choice(session: &Session, chosen: &Candidate) -> String {
    let (system, line) = (session.system.name, line_of(session.text, chosen.place.start));
    let name = chosen.name.as_ref().map_or(String::new(), |name| format!(" {name}"));
    let what = match chosen {
        Candidate { is_list: true, .. } => "list",
        Candidate { ring: Some(_), .. } => "ideal of the quotient ring",
        _ => "ideal",
    };
    let has_relations = chosen.own_ring().is_some_and(|ring| ring.relations.is_some());
    let relations = if has_relations { ", with the relations of its ring" } else { "" };
    format!(
        "The input was read by the rules of {system}: this is the {what}{name} of line {line}{relations}."
    )
}
