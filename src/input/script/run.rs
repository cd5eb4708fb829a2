//! Follows one statement. It is evaluated in full, or else all that it cannot be shown to leave alone is forgotten.

use std::rc::Rc;

use super::effects::{Effects, Reach};
use super::session::Session;
use super::system::Dialect;
use super::token::{Kind, Token, span, with_depths};
use super::value::Value;
use crate::input::error::{Parsed, Problem, quoted};

/// The libraries that come with Singular 4.3, of whose procedures it is known which change the ring.
const LIBRARIES: &str = include_str!("singular-libraries.txt");

/// What a statement has done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It declares or chooses a ring, or loads a library.
    Declares,
    Defines,
    PassedOver,
}

impl<'a> Session<'a> {
    /// An error here refuses the whole script.
    pub fn run(&mut self, tokens: &[Token<'a>]) -> Parsed<Role> {
        (self.statement, self.made) = (span(tokens), Default::default());
        self.follow(tokens).map_err(|problem| problem.or_at(span(tokens)))
    }

    fn follow(&mut self, tokens: &[Token<'a>]) -> Parsed<Role> {
        if self.import(tokens)? || self.clear(tokens)? || self.declare_symbols(tokens)? {
            return Ok(Role::Declares);
        } else if let Some((name, body)) = self.definition(tokens)? {
            return self.define_procedure(name, body).map(|()| Role::PassedOver);
        } else if let ([name, sign, right @ ..], Dialect::Singular) = (tokens, self.system.dialect)
            && (name.text, sign.text) == ("minpoly", "=")
        {
            return self.minimal_polynomial(right).map(|()| Role::Declares);
        } else if let ([name, open, ..], Dialect::Julia) = (tokens, self.system.dialect)
            && matches!((name.text, open.text), ("error" | "throw", "("))
        {
            let why = Problem::at(name.span(), "this ends the script in a file, but not at the prompt");
            return self.forget_all(&why).map(|()| Role::PassedOver);
        }
        let Some(statement) = self.simple(tokens) else { return self.pass_over(tokens, None) };
        let effects = self.effects(statement.right)?;
        if !effects.assigned.is_empty() || effects.reach == Reach::Everything {
            return self.pass_over(tokens, None);
        }
        self.is_harmless = effects.reach == Reach::Targets && !effects.changes_lists;
        match self.perform(&statement) {
            Err(why) if !why.is_limit() => {
                let (why, name) = (why.or_at(span(statement.right)), self.ideal_named_by(&statement));
                if !statement.left.is_empty() || tokens.iter().any(|token| token.text == "ideal") {
                    self.first_failure.get_or_insert_with(|| why.clone());
                }
                self.pass_over(tokens, Some((&why, name)))
            }
            role => role,
        }
    }

    /// `failure` is why the evaluation has failed, if it was tried, and the name of the ideal that it was to give.
    fn pass_over(&mut self, tokens: &[Token<'a>], failure: Option<(&Problem, Option<&str>)>) -> Parsed<Role> {
        let effects = self.effects(tokens)?;
        let doubt = self.may_change(effects.cause.filter(|cause| self.statement.contains(&cause.start)));
        let why = failure.filter(|_| effects.bodies.is_empty()).map_or(&doubt, |(why, _)| why);
        if !effects.assigned.is_empty() {
            self.first_failure.get_or_insert_with(|| why.clone());
        }
        let rival = self.rival(tokens, &effects)?;
        if effects.changes_lists {
            self.forget_lists(tokens, &effects, &doubt)?;
        }
        for name in &effects.assigned {
            self.forget(name, why)?;
            // The value may be a procedure, or hold one.
            if (effects.defines || !effects.bodies.is_empty())
                && tokens.iter().any(|token| token.text == *name)
            {
                self.procedures.insert(name, tokens.into());
            }
        }
        if effects.reach == Reach::Everything {
            self.withdraw_all(&doubt)?;
        }
        if effects.reach == Reach::Names {
            self.forget_names(&doubt)?;
        } else if effects.reach > Reach::Names {
            // A ring that is not understood is the cause of all that follows.
            self.forget_all(if effects.switches_ring { why } else { &doubt })?;
        }
        match (failure.and_then(|(_, name)| name), rival) {
            (Some(name), _) => self.offer_unknown(Some(name), why, false)?,
            (None, Some(rival)) => {
                self.offer_unknown(rival.name, rival.why.as_ref().unwrap_or(why), rival.is_solved)?
            }
            (None, None) => {}
        }
        Ok(Role::PassedOver)
    }

    pub fn may_change(&self, cause: Option<Token>) -> Problem {
        let (place, what) = match cause {
            Some(word) if self.system.lists(self.system.reflective, word.text) => {
                (word.span(), format!("{} runs other text or reaches other names, and so", quoted(word.text)))
            }
            Some(cause) => (cause.span(), format!("{} is not understood here, and", quoted(cause.text))),
            None => (self.statement.clone(), "this statement is not understood here, and".to_owned()),
        };
        Problem::at(place, format!("{what} may change the ideal"))
    }

    /// Forgets the lists that a statement can reach, under all their names. An unknown value may hold any list.
    fn forget_lists(&mut self, tokens: &[Token<'a>], effects: &Effects<'a>, why: &Problem) -> Parsed<()> {
        let (mut reached, mut reaches_all) = (rustc_hash::FxHashSet::default(), false);
        let address =
            |value: &Value| if let Value::List(list) = value { Some(Rc::as_ptr(list)) } else { None };
        for name in effects.parts(tokens).flatten().filter(|token| token.kind == Kind::Name) {
            match self.bound(name.text).cloned() {
                // Julia's ideals hand out their own lists of generators.
                Some(Ok(Value::Ideal(_) | Value::Generators(_))) if self.system.is(Dialect::Julia) => {
                    self.forget(name.text, why)?
                }
                Some(Ok(value)) => value.walk(&mut self.budget, &mut |part| reached.extend(address(part)))?,
                Some(Err(_)) => {
                    reaches_all |= !self.procedures.contains_key(name.text)
                        || !effects.bodies.is_empty() && self.system.is_python()
                }
                None => {}
            }
        }
        self.forget_where(why, |_, value, budget| {
            let mut is_reached = false;
            value.walk(budget, &mut |part| {
                is_reached |= address(part).is_some_and(|list| reaches_all || reached.contains(&list))
            })?;
            Ok(is_reached)
        })
    }

    /// The name and the body of the procedure that a statement defines, if it does nothing else.
    fn definition<'t>(&mut self, tokens: &'t [Token<'a>]) -> Parsed<Option<(&'a str, &'t [Token<'a>])>> {
        let system = self.system;
        let defines = |token: &Token| system.lists(system.definers, token.text);
        let sign = with_depths(tokens).position(|(token, depth)| depth == 0 && token.is("= :="));
        let (left, right) = sign.map_or((tokens, &[][..]), |at| (&tokens[..at], &tokens[at + 1..]));
        let is_definition = match (system.dialect, left) {
            (Dialect::Singular, [example, ..]) if example.text == "example" => {
                return Ok(Some((example.text, &[])));
            }
            (Dialect::Singular, [word, ..]) if word.text == "static" => return self.definition(&tokens[1..]),
            // Python computes the defaults of arguments at once.
            (_, [word, name, ..]) if defines(word) && name.kind == Kind::Name && !word.is("class lambda") => {
                let head = with_depths(tokens).take_while(|(token, depth)| *depth > 0 || token.text != ":");
                let is_inert =
                    !system.is_python() || head.filter(|(token, _)| token.text == "(").count() == 1;
                return Ok(is_inert.then_some((name.text, &tokens[2..])));
            }
            (_, [name, ..])
                if name.kind != Kind::Name || right.is_empty() || system.is_keyword(name.text) =>
            {
                false
            }
            (Dialect::Julia, [_, open, .., close]) => (open.text, close.text) == ("(", ")"),
            (Dialect::Mathematica, [name, ..]) if tokens[left.len()].text == ":=" => match left {
                [_] => !self.effects(right)?.is_none(),
                _ => left[1].text == "[" && system.function(name.text).is_none(),
            },
            (Dialect::Mathematica, [_]) => right.last().is_some_and(defines),
            (_, [_]) => {
                let after_head =
                    with_depths(right).position(|(token, depth)| depth == 0 && token.kind != Kind::Open);
                let is_arrow = after_head
                    .and_then(|at| right.get(at + 1))
                    .is_some_and(|arrow| arrow.text == "->" && defines(arrow));
                is_arrow || defines(&right[0]) && (system.is_python() || tokens[tokens.len() - 1].text != ")")
            }
            _ => false,
        };
        Ok(is_definition.then(|| (left[0].text, right)))
    }

    fn define_procedure(&mut self, name: &'a str, body: &[Token<'a>]) -> Parsed<()> {
        // Our own scripts have one procedure in their data, which only says where a list lies.
        if name == "inRing" && self.text.contains(concat!("Written by ", env!("CARGO_PKG_NAME"))) {
            return Ok(());
        }
        // Julia and Mathematica add to an earlier definition.
        let earlier = self.procedures.get(name).map_or(&[][..], |earlier| earlier);
        let separator = Token { kind: Kind::Sign, text: ";", start: 0, end: 0, begins_line: true };
        let body = [earlier, &[separator], body].concat();
        self.budget.spend(body.len(), 0)?;
        let message = format!("the ideal depends on the procedure {}, which is not run", quoted(name));
        self.forget(name, &Problem::at(self.statement.clone(), message))?;
        self.procedures.insert(name, body.into());
        Ok(())
    }

    /// Follows a statement that loads a library, if this is one.
    fn import(&mut self, tokens: &[Token<'a>]) -> Parsed<bool> {
        let (system, why) = (self.system, self.may_change(None));
        let is_import =
            system.lists(system.imports, tokens[0].text) && !tokens.iter().any(|token| token.is("= :="));
        let is_standard =
            |file: &Token| system.lists(LIBRARIES, file.text.trim_matches('"').trim_end_matches(".lib"));
        self.has_own_library |= tokens[0].text == "LIB" && !tokens.iter().any(is_standard);
        let word = tokens.iter().position(|token| token.text == "import");
        let Some(at) = word.filter(|_| is_import && system.is_python()) else { return Ok(is_import) };
        let has_symbols = tokens[..at].iter().any(|token| token.text == "abc");
        self.is_bare_python |= tokens.get(1).is_some_and(|module| module.text == "sage");
        for item in tokens[at + 1..].split(|token| token.is(", ( )")) {
            let (Some(first), Some(last)) = (item.first(), item.last()) else { continue };
            let is_ours = if at == 0 { first } else { &tokens[1] }.is("sympy sage");
            match item {
                // What a stranger brings in may have any name, and so may the symbols.
                [all] if all.text == "*" && (has_symbols || !is_ours) => {
                    self.forget_where(&why, |_, _, _| Ok(true))?;
                    self.lost = self.lost.take().or((!is_ours).then(|| why.clone()));
                }
                [.., word, alias] if word.text == "as" && at == 0 && is_ours => {
                    self.unbind(alias.text)?;
                    self.packages.insert(alias.text);
                }
                [name] if has_symbols => {
                    self.assume(name.text, "").and_then(|()| self.bind_symbol(name.text))?
                }
                [name] if is_ours || tokens[1].is("time timeit pprint copy") => self.unbind(name.text)?,
                _ if at == 0 && !last.is(super::calls::PACKAGES) && self.bound(last.text).is_none() => {}
                _ => self.forget(last.text, &why)?,
            }
        }
        Ok(true)
    }

    /// Follows `restart`, `Clear[a]`, `unassign('a')`, `a := 'a'`, `a =.` or `a = symbol a`, if this is one of them.
    fn clear(&mut self, tokens: &[Token<'a>]) -> Parsed<bool> {
        let (system, is_free) = (self.system, self.bound(tokens[0].text).is_none());
        let is = |list: &str| is_free && system.lists(list, tokens[0].text);
        // Maple evaluates a name that is not quoted.
        let is_listed = |pair: &[Token]| match pair[1].kind {
            Kind::Name => {
                !system.is(Dialect::Maple) || pair[0].text == "'" || self.bound(pair[1].text).is_none()
            }
            _ => pair[1].is(", '"),
        };
        let names = match tokens {
            [_, rest @ ..] if is(system.resets) && rest.iter().all(|token| token.is("( ) [ ]")) => None,
            [_, _, all, _] if is(system.clearers) && all.is("\"Global`*\" \"`*\"") => None,
            [_, list @ .., _] if is(system.clearers) && list.len() > 1 && list.windows(2).all(is_listed) => {
                Some(list)
            }
            [name, rest @ ..] => {
                match (system.dialect, &Vec::from_iter(rest.iter().take(5).map(|token| token.text))[..]) {
                    (Dialect::Maple, [":=", "'", same, "'"])
                    | (Dialect::Macaulay2, ["=", "symbol", same])
                        if *same == name.text =>
                    {
                        Some(&tokens[..1])
                    }
                    (Dialect::Mathematica, ["=", "."]) => Some(&tokens[..1]),
                    _ => return Ok(false),
                }
            }
            [] => return Ok(false),
        };
        match names {
            Some(names) => names.iter().try_for_each(|name| self.unbind(name.text))?,
            None => self.reset(),
        }
        Ok(true)
    }

    /// Follows Julia's `@polyvar x y z[1:3]`, if this is such a statement.
    fn declare_symbols(&mut self, tokens: &[Token<'a>]) -> Parsed<bool> {
        if !tokens[0].is("@polyvar @var") {
            return Ok(false);
        }
        for (at, (name, depth)) in with_depths(tokens).enumerate().skip(1) {
            match (name.kind, depth, tokens.get(at + 1..at + 4)) {
                (Kind::Name, 0, Some([open, first, _])) if open.text == "[" && first.text == "1" => {
                    self.unbind(name.text)?
                }
                (Kind::Name, 0, Some([open, ..])) if open.text == "[" => {
                    self.forget(name.text, &self.may_change(None))?
                }
                (Kind::Name, 0, _) => self.bind_symbol(name.text)?,
                (Kind::Open, 0, _) if name.text != "[" => return Ok(false),
                _ => {}
            }
        }
        Ok(true)
    }
}
