//! What a statement may change, if it is not evaluated. Each of its tokens must be on a list of harmless ones, or
//! belong to an assignment whose targets are plain to see. Any other widens its [`Reach`].

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::session::Session;
use super::system::{Dialect, is_like};
use super::token::{Kind, Token, tokens, with_depths};
use super::value::Value;
use crate::input::error::Parsed;

/// The signs that change nothing in any system.
const ARITHMETIC: &str = ", + - * / ^ ** // ; .. < > <= >= == != === =!= &&";
/// The functions that give names other values within their own arguments, and change nothing else.
pub const SCOPES: &str = "table do sum product block module with function seq add mul *plot plot*";
/// Julia's functions that change a list, and not its items.
const LIST_CHANGERS: &str =
    "push! pushfirst! append! prepend! insert! pop! popfirst! deleteat! empty! sort! reverse!";
/// Python's methods that change a list, which may be handed on without being called.
const LIST_METHODS: &str = "append extend insert pop remove clear reverse sort";
/// The functions that change their first argument, for which CoCoA 4 needs no `ref`.
const IN_PLACE: &str = "append insert remove sort sortby reverse incr decr";
/// The pure functions of Macaulay2 whose value may be a ring.
const RING_GIVERS: &str = "first last ring ambient source target prune trim frac toField coefficientRing sub substitute \
    promote lift quotient max min sum product class time";
/// No target is longer, and a bound keeps a statement with many signs from taking quadratic time.
const LONGEST_TARGET: usize = 200;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// The names that it assigns to, and no others.
    #[default]
    Targets,
    /// It calls a procedure of Singular's libraries, which may export any name but leaves the ring as it is.
    Names,
    /// It calls an unknown function, which may change what any later statement means.
    Later,
    /// It may also assign to a name that it does not show.
    Everything,
}

#[derive(Default)]
pub struct Effects<'a> {
    pub assigned: Vec<&'a str>,
    /// The names that procedures assign to for themselves.
    pub locals: FxHashSet<&'a str>,
    /// Whether the lists that it mentions may change in place.
    pub changes_lists: bool,
    pub reach: Reach,
    /// The token that has the reach.
    pub cause: Option<Token<'a>>,
    /// Whether it is plainly meant to put another ring into use.
    pub switches_ring: bool,
    /// Whether it makes a procedure.
    pub defines: bool,
    /// The bodies of the procedures that it mentions, and of those that they mention.
    pub bodies: Vec<(&'a str, Rc<[Token<'a>]>)>,
    /// The code in their strings, and in those of the statement.
    embedded: Vec<Token<'a>>,
    seen: FxHashSet<&'a str>,
}

impl<'a> Effects<'a> {
    pub fn is_none(&self) -> bool {
        self.assigned.is_empty() && self.reach == Reach::Targets && self.bodies.is_empty()
    }

    /// All that a statement may run.
    pub fn parts<'t>(&'t self, statement: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
        [statement]
            .into_iter()
            .chain(self.bodies.iter().map(|(_, body)| &body[..]))
            .chain([&self.embedded[..]])
    }

    fn widen(&mut self, reach: Reach, cause: &Token<'a>) {
        if reach > self.reach {
            (self.reach, self.cause) = (reach, Some(*cause));
        }
    }
}

/// A walk through a statement or the body of a procedure.
struct Scan<'s, 't, 'a> {
    session: &'s Session<'a>,
    effects: &'s mut Effects<'a>,
    tokens: &'t [Token<'a>],
    is_body: bool,
    /// The names that are the procedure's own. `None` if all are.
    own: Option<FxHashSet<&'a str>>,
    /// For each open bracket, whether it holds the arguments of a call.
    open: Vec<bool>,
}

impl<'a> Session<'a> {
    pub fn effects(&mut self, statement: &[Token<'a>]) -> Parsed<Effects<'a>> {
        let (mut effects, mut done) = (Effects::default(), 0);
        self.scan(statement, false, &mut effects)?;
        while let Some((_, body)) = effects.bodies.get(done).cloned() {
            self.scan(&body, true, &mut effects)?;
            done += 1;
        }
        Ok(effects)
    }

    fn scan(&mut self, tokens: &[Token<'a>], is_body: bool, effects: &mut Effects<'a>) -> Parsed<()> {
        let system = self.system;
        let has_own_names = is_body
            && !matches!(system.dialect, Dialect::Singular | Dialect::Macaulay2 | Dialect::Mathematica)
            && !tokens.iter().any(|token| system.lists("global TopLevel", token.text));
        let mut embedded = Vec::new();
        for string in tokens.iter().filter(|token| token.kind == Kind::Text) {
            embedded.extend(self.embedded(string)?);
        }
        for part in [tokens, &embedded] {
            self.budget.spend(part.len(), 0)?;
            let own = (!has_own_names).then(FxHashSet::default);
            let mut scan = Scan { session: self, effects, tokens: part, is_body, own, open: Vec::new() };
            (0..part.len()).for_each(|at| scan.token(at));
        }
        effects.embedded.append(&mut embedded);
        Ok(())
    }

    /// The code in Python's `f"{...}"` or Julia's `"$(...)"`, without what only says how to show it.
    fn embedded(&mut self, string: &Token<'a>) -> Parsed<Vec<Token<'a>>> {
        let mark = match self.system.dialect {
            Dialect::Julia => "$(",
            _ if string.text.chars().take_while(char::is_ascii_alphabetic).any(|c| "fF".contains(c)) => "{",
            _ => return Ok(Vec::new()),
        };
        let mut code = Vec::new();
        for (at, _) in string.text.match_indices(mark) {
            let rest =
                tokens(self.text, string.start + at + mark.len()..string.end, self.system, &mut self.budget)?
                    .0;
            let is_inside = |(token, depth): &(&Token, isize)| {
                *depth > 0 || *depth == 0 && (mark != "{" || !token.is(": ! ="))
            };
            code.extend(with_depths(&rest).take_while(is_inside).map(|(token, _)| *token));
            code.push(Token { kind: Kind::Sign, text: ";", ..*string });
        }
        Ok(code)
    }
}

impl<'a> Scan<'_, '_, 'a> {
    fn before(&self, at: usize) -> Option<&Token<'a>> {
        self.tokens[..at].last()
    }

    /// Whether a token ends an operand, and is no word of the language.
    fn is_value(&self, token: &Token) -> bool {
        let system = self.session.system;
        let is_word = || {
            system.is_keyword(token.text)
                || system.lists(system.prefixes, token.text)
                || system.lists(system.binders, token.text)
        };
        token.ends_operand() && (token.kind != Kind::Name || token.text.len() == 1 || !is_word())
    }

    fn token(&mut self, at: usize) {
        let token = &self.tokens[at];
        match token.kind {
            Kind::Open => {
                let follows_value = self.before(at).is_some_and(|last| self.is_value(last));
                self.open.push(follows_value && token.text == "(");
                // Macaulay2 uses each ring that it makes. People also write `x[1]` and `ideal[f, g]` after one.
                let is_new =
                    |next: &Token| next.kind != Kind::Number && !self.session.made.contains(&next.start);
                if self.session.system.is(Dialect::Macaulay2)
                    && token.text == "["
                    && follows_value
                    && self.tokens[at - 1].text != "ideal"
                    && self.tokens.get(at + 1).is_some_and(is_new)
                {
                    self.switch_ring(at);
                }
            }
            Kind::Close => drop(self.open.pop()),
            Kind::Sign => self.sign(at),
            Kind::Name => self.word(at),
            _ => {}
        }
    }

    fn switch_ring(&mut self, at: usize) {
        self.effects.switches_ring = true;
        self.effects.widen(Reach::Later, &self.tokens[at]);
    }

    fn assign(&mut self, name: &'a str) {
        if self.own.as_ref().is_none_or(|own| own.contains(name)) {
            self.effects.locals.insert(name);
        } else {
            self.effects.assigned.push(name);
        }
    }

    fn sign(&mut self, at: usize) {
        let (system, sign) = (self.session.system, &self.tokens[at]);
        let is_in_call = self.open.last() == Some(&true);
        let assigns = match sign.text {
            // Maple's `F ,= f` and `F union= G`.
            "=" if system.assigns_with_colon() => {
                self.before(at).is_some_and(|last| !self.is_value(last) && !last.is("' > %"))
            }
            "=" => !(is_in_call && (system.is_python() || system.is(Dialect::Julia))),
            ":=" => !(is_in_call && system.is(Dialect::Magma)),
            "::=" | "--" => true,
            // Singular's `< "file";` runs that file.
            "<" if system.is(Dialect::Singular) && self.before(at).is_none_or(|last| last.is("; { }")) => {
                return self.effects.widen(Reach::Everything, sign);
            }
            "++" => !system.is(Dialect::Macaulay2),
            _ if sign.is(ARITHMETIC) || system.lists(system.signs, sign.text) => false,
            _ => return self.effects.widen(Reach::Everything, sign),
        };
        self.effects.defines |= system.lists(system.definers, sign.text);
        if assigns {
            self.assignment(at);
        } else if system.lists(system.binders, sign.text) {
            self.binder(at);
        }
    }

    /// The tokens before a sign that make its target, and whether an operator stands between, as in `n += 1`.
    fn target(&self, sign: usize) -> (&[Token<'a>], bool) {
        let is_operator =
            |token: &&Token| !self.is_value(token) && token.kind != Kind::Open && !token.is("> ;");
        let end = sign - self.tokens[..sign].iter().rev().take(2).take_while(is_operator).count();
        let (mut start, mut depth) = (end, 0);
        for token in self.tokens[..end].iter().rev().take(LONGEST_TARGET) {
            depth -= token.step();
            let is_boundary = token.is("; : -> && ||")
                || token.kind == Kind::Name && !self.is_value(token)
                || token.text == "," && !self.open.is_empty()
                || token.text == "}" && self.session.system.is(Dialect::Singular);
            if depth < 0 || (depth == 0 || depth == 1 && token.text == "}") && is_boundary {
                break;
            }
            start -= 1;
            if depth == 0 && token.begins_line && self.before(start).is_none_or(|last| last.text != ",") {
                break;
            }
        }
        (&self.tokens[start..end], end < sign)
    }

    fn assignment(&mut self, at: usize) {
        let (system, sign) = (self.session.system, &self.tokens[at]);
        let (target, is_compound) = self.target(at);
        let (target, start) = (target.to_vec(), at - target.len());
        let is_part = target.windows(2).any(|pair| pair[0].ends_operand() && pair[1].is("[ ( . # _"));
        let is_call =
            with_depths(&target).skip(1).any(|(open, depth)| depth == 0 && open.text == "(") && is_part;
        let is_plain = |(token, depth): (&Token, isize)| {
            depth > 0 || token.kind != Kind::Sign || token.is(", . # _ < > :: *")
        };
        if target.is_empty()
            || target.len() == LONGEST_TARGET
            || !with_depths(&target).all(is_plain)
            || is_call && !system.is(Dialect::Singular)
            || system.is(Dialect::Singular) && target[0].text == "minpoly"
        {
            return self.effects.widen(Reach::Everything, sign);
        }
        // Python's `n: int = 3`.
        let annotated = match &self.tokens[..start] {
            [.., name, colon]
                if colon.text == ":"
                    && (name.begins_line || start == 2 || self.tokens[start - 3].is("; :"))
                    && system.is_python() =>
            {
                Some(name)
            }
            _ => None,
        };
        // In Mathematica's `Subscript[b, 1] = 0`, it is b that changes.
        let is_assigned = |&(token, depth): &(&Token, isize)| {
            token.kind == Kind::Name && (depth == 0 || !is_part || system.is(Dialect::Mathematica))
        };
        for name in with_depths(&target).filter(is_assigned).map(|(name, _)| name).chain(annotated) {
            if let (Some(own), true) =
                (&mut self.own, self.is_body && sign.text == ":=" && system.is(Dialect::Macaulay2))
            {
                own.insert(name.text);
            }
            self.assign(name.text);
        }
        self.effects.changes_lists |=
            (is_part || is_compound) && (system.is_python() || system.is(Dialect::Julia));
        if system.is(Dialect::Macaulay2)
            && sign.text == "="
            && (target[0].kind == Kind::Open || self.may_be_ring(&self.tokens[at + 1..]))
        {
            self.switch_ring(at);
        } else if self.is_body && system.reevaluates()
            || is_part && system.is_python() && self.session.bound(target[0].text).is_none()
        {
            // An argument may be a name, and an attribute that of a module.
            self.effects.widen(Reach::Later, sign);
        }
    }

    /// Macaulay2 uses each ring that is given a global name, so a value must be plainly something else.
    fn may_be_ring(&self, right: &[Token]) -> bool {
        let session = self.session;
        let (brackets, right) = right.split_at(right.iter().take_while(|token| token.text == "(").count());
        let is_compound = !brackets.is_empty() && right.iter().any(|token| token.is("; ->"));
        let Some(first) = right.first().filter(|_| !is_compound) else { return true };
        let is_other = match session.bound(first.text) {
            _ if first.kind != Kind::Name => first.kind != Kind::Sign || first.is("- #"),
            Some(Ok(Value::Ring(_))) => right.get(1).is_some_and(|next| next.is("^ _")),
            Some(value) => value.as_ref().is_ok_and(|value| !matches!(value, Value::List(_))),
            None => {
                (session.system.is_pure(first.text) || session.system.function(first.text).is_some())
                    && !session.system.lists(RING_GIVERS, first.text)
            }
        };
        let rest = with_depths(right)
            .take(LONGEST_TARGET)
            .take_while(|(token, depth)| *depth > 0 || token.text != ";");
        let picks = |((token, depth), next): ((&Token, isize), &Token)| {
            depth <= 0 && token.kind == Kind::Close && next.is("# _ . //")
        };
        !is_other || rest.zip(&right[1..]).any(picks)
    }

    /// The names after a word such as `for` or Singular's `int`.
    fn binder(&mut self, at: usize) {
        let (system, word) = (self.session.system, self.tokens[at]);
        let is_listed = |token: &&Token| {
            token.is(", ( ) *") && word.is("for as")
                || token.text == "," && word.kind == Kind::Name
                || token.kind == Kind::Name && self.is_value(token)
        };
        let after = &self.tokens[at + 1..];
        let (listed, rest) = after.split_at(after.iter().take(LONGEST_TARGET).take_while(is_listed).count());
        let names = listed.iter().filter(|token| token.kind == Kind::Name).map(|token| token.text);
        // Python's `del L[0]` and `for L[0] in`.
        let has_part = system.is_python() && rest.first().is_some_and(|next| next.is("[ ."));
        self.effects.changes_lists |= has_part || word.text == "del";
        for name in names {
            if let (Some(own), true) =
                (&mut self.own, self.is_body && system.is(Dialect::Singular) && word.text != "kill")
            {
                own.insert(name);
            }
            // The variable of a comprehension is its own, and Maple also quotes the names of options.
            if word.text == "for" && !self.open.is_empty() && !system.is(Dialect::Maple)
                || word.text == "'" && self.session.bound(name).is_none()
            {
                self.effects.locals.insert(name);
            } else {
                self.assign(name);
            }
        }
    }

    fn word(&mut self, at: usize) {
        let (session, system, word) = (self.session, self.session.system, &self.tokens[at]);
        let (name, next) = (word.text, self.tokens.get(at + 1));
        if let Some(body) = session.procedures.get(name).filter(|_| self.effects.seen.insert(name)) {
            self.effects.bodies.push((name, body.clone()));
        }
        let is_free = name.len() > 1 && session.bound(name).is_none();
        let is_method = at > 1
            && self.tokens[at - 1].text == "."
            && (self.tokens[at - 2].kind != Kind::Name || session.bound(self.tokens[at - 2].text).is_some());
        // Singular returns from a procedure into the ring of its caller.
        let is_restored = self.is_body && system.is(Dialect::Singular) && word.is("ring qring setring");
        if is_free && system.lists(system.reflective, name) && (!is_method || name.starts_with('_')) {
            return self.effects.widen(Reach::Everything, word);
        } else if is_free && system.lists(system.switches, name) && !is_restored {
            self.switch_ring(at);
        } else if is_free
            && (system.lists(system.exits, name)
                || name == "return" && !self.is_body && !self.effects.defines)
        {
            self.effects.widen(Reach::Later, word);
        }
        if let (Dialect::Cocoa, Some([_, list])) = (system.dialect, self.tokens.get(at + 1..at + 3))
            && system.lists(IN_PLACE, name)
            && self.is_value(list)
        {
            self.assign(list.text);
        }
        self.effects.defines |= is_free && system.lists(system.definers, name);
        if is_free && system.lists(system.binders, name) {
            self.binder(at);
        } else if self.is_value(word) && !system.lists(system.switches, name) {
            // A word before an operand is a keyword that is not known, unless the system applies or multiplies so.
            let is_keyword = next.is_some_and(|next| {
                next.is_operand()
                    && !next.begins_line
                    && self.is_value(next)
                    && !next.is("meet cat")
                    && !word.is("meet cat")
            });
            if is_keyword
                && system.is(Dialect::Singular)
                && self.before(at).is_none_or(|last| last.is("; { }"))
            {
                // A type of the library, such as `cone`.
                self.binder(at);
            } else if is_keyword && !matches!(system.dialect, Dialect::Macaulay2 | Dialect::Mathematica) {
                self.effects.widen(Reach::Everything, word);
            } else if self.is_function(at) && !session.procedures.contains_key(name) {
                self.call(at, is_method);
            }
        }
    }

    /// Whether a name is called, or may be handed to a function that calls it.
    fn is_function(&self, at: usize) -> bool {
        let (name, after) = (self.tokens[at].text, &self.tokens[at + 1..]);
        let next_is = |list: &str| after.first().is_some_and(|next| next.is(list));
        let is_free = || self.session.bound(name).is_none() && !self.effects.locals.contains(name);
        match self.session.system.dialect {
            Dialect::Macaulay2 if self.before(at).is_some_and(|dot| dot.is(". ?")) && !next_is("( {") => {
                false
            }
            Dialect::Macaulay2 => {
                next_is("( {")
                    || after.first().is_some_and(|next| next.is_operand() && self.is_value(next))
                    || name.len() > 2
                        && name.starts_with(char::is_lowercase)
                        && is_free()
                        && !next_is("= := ->")
            }
            Dialect::Mathematica => {
                next_is("[ @") && after.get(1).is_none_or(|second| second.text != "[")
                    || name.starts_with(char::is_uppercase)
                        && name.chars().nth(1).is_some_and(char::is_alphabetic)
                        && is_free()
                        && !next_is("= := ->")
            }
            Dialect::Maple => {
                next_is("(") || next_is("]") && after.get(1).is_some_and(|open| open.text == "(")
            }
            Dialect::Julia => name.starts_with('@') || name.ends_with('!'),
            _ => {
                next_is("(")
                    || self.session.system.is_python()
                        && (self.tokens[at].is(LIST_METHODS) || name.starts_with("__"))
                        && self.before(at).is_some_and(|dot| dot.text == ".")
            }
        }
    }

    fn call(&mut self, at: usize, is_method: bool) {
        let (session, system, word) = (self.session, self.session.system, &self.tokens[at]);
        let is_member = self.before(at).is_some_and(|dot| dot.text == ".");
        let is_harmless = match session.bound(word.text).filter(|_| !is_member) {
            _ if system.is(Dialect::Julia) => false,
            // What has a value in Singular is a map, or has subscripts.
            Some(value) => value.is_ok() || system.is(Dialect::Singular) || system.pure == "*",
            None => {
                system.is_pure(word.text)
                    || system.function(word.text).is_some()
                    || session.may_have_subscripts(word.text)
                    || system.reevaluates() && is_like(SCOPES, word.text)
            }
        };
        let is_list_changer = is_method && system.is_python() || word.is(LIST_CHANGERS);
        if !is_harmless {
            self.effects.changes_lists |=
                system.is_python() || matches!(system.dialect, Dialect::Julia | Dialect::Mathematica);
            self.effects.cause.get_or_insert(*word);
        }
        if !is_harmless && !is_list_changer {
            let reach = match system.dialect {
                Dialect::Singular if !session.has_own_library => Reach::Names,
                Dialect::Julia => Reach::Everything,
                _ => Reach::Later,
            };
            self.effects.widen(reach, word);
        }
    }
}
