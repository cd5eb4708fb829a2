//! The ideals in statements that are not evaluated in full. They are offered too, so that no other stands in for them.

use super::assignment::Simple;
use super::effects::{Effects, Reach, SCOPES};
use super::functions::Function;
use super::grammar::{Expression, Node, expression};
use super::session::Session;
use super::system::{Dialect, INSPECTORS, is_like};
use super::token::{Kind, Token, with_depths};
use super::value::Value;
use crate::input::error::{Parsed, Problem, quoted};

/// The functions that make an ideal which only their system can compute, and those that do so of an ideal.
const OTHER_IDEALS: &str = "radical saturate saturation sat quotient colon colonideal eliminate elim elimination \
    eliminationideal minors homogenize homog homogenization leadterm lead leadingideal lt annihilator ann kernel ker \
    preimage idealofpoints fittingideal top";
const OF_IDEALS: &str = "subst subs sub substitute changering add multiply";
/// What may stand around an ideal, or around one of its generators, and add no equation to it.
const WRAPPERS: &str = "list tuple exprs polys as_expr Eq op Generators Thread First Last . , = == 0";

/// An ideal that a statement may make.
pub struct Rival<'a> {
    pub name: Option<&'a str>,
    pub is_solved: bool,
    /// That it is made by a procedure, which is not run.
    pub why: Option<Problem>,
}

impl<'a> Session<'a> {
    /// Offers the ideals and lists that the unknown function `name` is given.
    pub fn offer_arguments(
        &mut self,
        name: &str,
        receiver: Option<&Expression>,
        written: &[Expression],
        why: &Problem,
    ) -> Parsed<()> {
        let is_pure = self.system.is_pure(name) && !is_like(SCOPES, name);
        if self.system.reevaluates()
            && !is_pure
            && written.iter().skip(usize::from(written.len() == 1)).any(|argument| self.sets_apart(argument))
        {
            let message = format!(
                "{} is not understood here, and may give other values to the names in it",
                quoted(name)
            );
            let problem = Problem::at(self.statement.clone(), message);
            self.first_failure.get_or_insert_with(|| problem.clone());
            return Err(problem);
        }
        let (mut values, mut failure) = (Vec::new(), None);
        for argument in receiver.into_iter().chain(written) {
            let one = std::slice::from_ref(argument);
            let is_subject = values.is_empty() && matches!(argument.node, Node::Name(_));
            match self.declaring(false, |session| session.arguments(one, &argument.span)) {
                Ok(one) => values.extend(one.values),
                Err(problem) if problem.is_limit() => return Err(problem),
                Err(problem) => failure = failure.or(Some((problem, is_subject))),
            }
            if failure.is_some() && !self.is_harmless {
                break;
            }
        }
        let is_used = !is_like(INSPECTORS, name);
        values.iter().try_for_each(|value| self.offer_given(value, is_used))?;
        // With more than the ideal and some settings, it may be asked about a part of the family only.
        let has_parameters = matches!(values.first(), Some(Value::Ideal(ideal)) if ideal.ring.as_ref().is_some_and(|ring| !ring.parameters.is_empty() && !ring.is_open));
        if has_parameters
            && !is_pure
            && (failure.is_some()
                || values[1..].iter().any(|value| !matches!(value, Value::Integer(_) | Value::Text(_))))
        {
            self.offer_unknown(None, why, true)?;
        }
        match failure {
            Some((problem, true)) if is_used => self.offer_unknown_list(&problem).and(Err(problem)),
            Some((problem, _)) if receiver.is_some() => Err(problem),
            _ => Ok(()),
        }
    }

    /// Whether an argument may give a name of the script another value, as `n = 1..3`, `{n, 3}` and `n` do.
    fn sets_apart(&self, argument: &Expression) -> bool {
        match &argument.node {
            Node::Name(name) => {
                self.uses.get(name).is_some_and(|&count| count > 1)
                    && !matches!(self.known(name), Some(Value::List(_) | Value::Ideal(_)))
            }
            Node::Binary("=", name, _) => self.sets_apart(name),
            Node::List(_, items) => items.iter().any(|item| self.sets_apart(item)),
            _ => false,
        }
    }

    /// The name that a statement which has failed was to give to an ideal.
    pub fn ideal_named_by(&self, statement: &Simple<'_, 'a>) -> Option<&'a str> {
        let name = statement.left.first().filter(|_| {
            !statement.sign.is_empty() && (statement.left.len() == 1 || !statement.kind.is_empty())
        })?;
        let is_ideal = match statement.kind {
            "" | "def" => {
                expression(statement.right, self.system).is_ok_and(|written| self.is_ideal(&written))
            }
            kind => kind == "ideal",
        };
        is_ideal.then_some(name.text)
    }

    fn is_ideal(&self, written: &Expression) -> bool {
        use Function::*;
        match &written.node {
            Node::Name(name) => self.names_an_ideal(name),
            Node::Group(inner) | Node::Power(inner, _) | Node::Binary(":" | "meet", inner, _) => {
                self.is_ideal(inner)
            }
            Node::Sum(summands) => summands.iter().any(|(_, summand)| self.is_ideal(summand)),
            Node::Product(factors) => {
                factors.iter().all(|(sign, _)| !sign.starts_with('/'))
                    && factors.iter().any(|(_, factor)| self.is_ideal(factor))
            }
            Node::Call(callee, arguments) => self.callee(callee).is_some_and(|(name, receiver)| {
                let is_of_ideal =
                    receiver.or(arguments.first()).is_some_and(|subject| self.is_ideal(subject));
                matches!(
                    self.system.function(name),
                    Some(Ideal | MonomialIdeal | Intersection | Same | Constructor | Fetch)
                ) || is_like(OTHER_IDEALS, name) && (receiver.is_none() || is_of_ideal)
                    || is_like(OF_IDEALS, name) && is_of_ideal
            }),
            _ => false,
        }
    }

    /// The ideal that a statement or its procedures may make, beyond those that were evaluated.
    pub fn rival(&mut self, statement: &[Token<'a>], effects: &Effects<'a>) -> Parsed<Option<Rival<'a>>> {
        use Function::*;
        self.note_characteristic(statement, effects);
        let mut rival: Option<Rival> = None;
        for (part, tokens) in effects.parts(statement).enumerate() {
            for (at, word) in tokens.iter().enumerate() {
                let is_bracket = word.text == "<"
                    && self.system.is(Dialect::Maple)
                    && at > 0
                    && !tokens[at - 1].ends_operand();
                let is_word =
                    word.kind == Kind::Name && word.text.len() > 1 && self.bound(word.text).is_none();
                let function =
                    if is_word { self.system.function(word.text) } else { is_bracket.then_some(Constructor) };
                let is_solver = matches!(function, Some(Solve | Ordered | Basis));
                if !is_solver && !matches!(function, Some(Ideal | MonomialIdeal | Constructor))
                    || self.made.contains(&word.end)
                {
                    continue;
                }
                let subject = self.subject(&tokens[at + 1..]);
                self.budget.spend(subject.len() + statement.len() / 16, 0)?;
                if !self.is_known_system(subject, statement, effects) {
                    let name = named_before(&tokens[..at])
                        .or(tokens.get(at + 1).filter(|_| self.system.is(Dialect::Singular)));
                    let name = name.filter(|name| {
                        part == 0 && name.kind == Kind::Name && effects.assigned.contains(&name.text)
                    });
                    let procedure = part.checked_sub(1).and_then(|k| self.bound(effects.bodies.get(k)?.0));
                    let why = procedure.cloned().and_then(Result::err);
                    let found = rival.get_or_insert(Rival { name: None, is_solved: false, why });
                    found.name = found.name.or(name.map(|name| name.text));
                    found.is_solved |= is_solver && self.system.is_symbolic();
                }
            }
        }
        Ok(rival)
    }

    /// The first argument that is no ring, given the tokens after the name of a function.
    fn subject<'t>(&self, after: &'t [Token<'a>]) -> &'t [Token<'a>] {
        let mut inside = match after {
            [close, open, rest @ ..] if close.text == "]" && open.text == "(" => rest,
            [open, rest @ ..] if open.kind == Kind::Open => rest,
            [name, ..] if self.system.is(Dialect::Macaulay2) && self.bound(name.text).is_some() => {
                return &after[..1];
            }
            _ => &[],
        };
        if let [ring, comma, rest @ ..] = inside
            && comma.text == ","
            && matches!(self.known(ring.text), Some(Value::Ring(_)))
        {
            inside = rest;
        }
        &inside[..with_depths(inside)
            .take_while(|(token, depth)| *depth > 0 || *depth == 0 && token.text != ",")
            .count()]
    }

    /// Whether a solver is given no more than a list or an ideal that the script has named, or a part of its answer.
    fn is_known_system(&self, subject: &[Token], statement: &[Token], effects: &Effects) -> bool {
        let is_answer =
            |token: &Token| matches!(self.known(token.text), Some(Value::Ideal(_) | Value::Generators(_)));
        let is_changed =
            |name: &Token| effects.assigned.contains(&name.text) || effects.locals.contains(name.text);
        let is_plain = |token: &Token| {
            token.is("( ) [ ] , = :=")
                || token.kind == Kind::Name
                    && (self.procedures.contains_key(token.text)
                        || !matches!(self.bound(token.text), Some(Err(_))))
        };
        let may_rebind =
            effects.reach > Reach::Targets || statement.iter().any(|token| is_like(SCOPES, token.text));
        match subject {
            [name] if self.system.reevaluates() && may_rebind => is_answer(name),
            [name] if is_changed(name) => statement.iter().any(is_answer),
            [name] if self.bound(name.text).is_some() => {
                is_answer(name) || matches!(self.known(name.text), Some(Value::List(_)))
            }
            // An argument of the one procedure, which is given names alone.
            [_] => {
                effects.bodies.len() == 1
                    && statement.iter().all(is_plain)
                    && statement.windows(2).all(|pair| pair[1].text != "[" || pair[0].kind == Kind::Name)
            }
            _ => {
                let answer = subject.iter().position(is_answer).filter(|&at| !is_changed(&subject[at]));
                let is_wrapper = |token: &Token| token.is(WRAPPERS) || token.step() != 0;
                let is_index = |pair: &[Token]| {
                    pair[0].is("[ -") && (pair[1].kind == Kind::Number || pair[1].text == "-")
                };
                answer.is_some_and(|at| {
                    subject[..at].iter().all(is_wrapper)
                        && subject[at..].windows(2).all(|pair| is_wrapper(&pair[1]) || is_index(pair))
                })
            }
        }
    }

    /// A function that is not known may be a solver, and a number beside its list the characteristic.
    fn note_characteristic(&mut self, statement: &[Token], effects: &Effects) {
        let mut lists = 0;
        let may_be_prime = |token: &Token| {
            lists += if token.is("[ ] { }") { token.step() } else { 0 };
            let is_number = match self.bound(token.text) {
                Some(value) => {
                    value.as_ref().is_ok_and(|value| matches!(value, Value::Integer(2..))) || value.is_err()
                }
                None => token.kind == Kind::Number && !token.is("0 1"),
            };
            is_number && lists == 0
        };
        let has_list = statement.iter().any(|token| matches!(self.known(token.text), Some(Value::List(_))));
        if effects.reach > Reach::Targets
            && has_list
            && statement.iter().skip_while(|token| token.text != "(").any(may_be_prime)
        {
            self.lost_characteristic.get_or_insert(self.statement.clone());
        }
    }
}

/// The name in `I = ` or `I = R.` at the end of some tokens.
fn named_before<'t, 'a>(before: &'t [Token<'a>]) -> Option<&'t Token<'a>> {
    match before {
        [.., name, sign] if sign.is("= :=") => Some(name),
        [rest @ .., _, dot] if dot.is(". :-") => named_before(rest),
        _ => None,
    }
}
