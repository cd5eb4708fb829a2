//! Follows the statements of a script. One that is not understood spoils the names that it may change, and no others.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::changes::Changes;
use super::choice::Candidate;
use super::procedures::{Procedure, changes_of};
use super::statements::calls;
use super::system::{Dialect, System};
use super::targets::{assigned, assignments};
use super::token::{Kind, Token, span};
use super::value::{Formula, Ideal, Ring, Value};
use crate::input::error::{Parsed, Problem, Span};
use crate::input::polynomial::expansion::Budget;

/// What a statement has done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It declares or chooses a ring, or loads a library.
    Declares,
    Defines,
    PassedOver,
}

pub struct Session<'a> {
    pub system: &'static System,
    pub text: &'a str,
    /// Whether Python may read the text without Sage's preparser.
    pub is_bare_python: bool,
    /// In Singular, a polynomial or an ideal is known only in its ring, whose address is then part of the key.
    pub names: FxHashMap<(usize, String), Parsed<Value>>,
    pub procedures: FxHashMap<&'a str, Rc<Procedure<'a>>>,
    /// The names that a procedure may assign to even while they have no value.
    pub globals: FxHashSet<&'a str>,
    /// For each name, those that are looked up again whenever it is used; and all of those.
    pub sources: FxHashMap<&'a str, FxHashSet<&'a str>>,
    pub watched: FxHashSet<&'a str>,
    /// Why any name without a value may have got one.
    pub lost_symbols: Option<Problem>,
    /// The names whose values are not known, and may be lists of polynomials.
    pub unread_lists: FxHashSet<&'a str>,
    /// The first statement that gives an unknown function a list and a number, which may be a characteristic.
    pub lost_characteristic: Option<Span>,
    /// The polynomials in a set or a matrix, by their addresses: an index would not count them as they are written.
    pub unnumbered: FxHashMap<usize, Rc<Formula>>,
    /// The ring in use, or why it is not known.
    pub current: Option<Parsed<Rc<Ring>>>,
    pub rings: Vec<Rc<Ring>>,
    entered: Vec<Rc<Ring>>,
    /// The rings that serve as the coefficients of others.
    pub coefficient_rings: Vec<Rc<Ring>>,
    pub candidates: Vec<Candidate>,
    /// The names that have been used without a value.
    pub symbols: FxHashSet<String>,
    /// The names that the left side of `P<x,y> := ...` gives, and the place of the right side.
    pub given: Vec<String>,
    pub outermost: Span,
    /// Whether names are being introduced, and so need lie in no ring.
    pub is_declaring: bool,
    /// Whether something was refused for having two readings.
    pub has_doubt: bool,
    /// Why the first assignment that failed did so.
    pub first_failure: Option<Problem>,
    /// The first such failure that a later statement ran into.
    pub used_failure: Option<Problem>,
    /// Why the statement at hand has no value.
    pub failure: Option<Problem>,
    /// Whether the statement at hand gives new equations to a solver.
    pub is_solving: bool,
    /// Why no more can be read.
    pub fatal: Option<Problem>,
    /// The place of the statement at hand.
    pub statement: Span,
    pub budget: Budget,
}

impl<'a> Session<'a> {
    pub fn new(text: &'a str, system: &'static System) -> Self {
        Self {
            system,
            text,
            is_bare_python: system.is(Dialect::Sympy)
                || system.is(Dialect::Sage) && text.contains("sage.all") && !text.contains(".<"),
            names: FxHashMap::default(),
            procedures: FxHashMap::default(),
            globals: FxHashSet::default(),
            sources: FxHashMap::default(),
            watched: FxHashSet::default(),
            lost_symbols: None,
            unread_lists: FxHashSet::default(),
            lost_characteristic: None,
            unnumbered: FxHashMap::default(),
            current: None,
            rings: Vec::new(),
            entered: Vec::new(),
            coefficient_rings: Vec::new(),
            candidates: Vec::new(),
            symbols: FxHashSet::default(),
            given: Vec::new(),
            outermost: 0..0,
            is_declaring: false,
            has_doubt: false,
            first_failure: None,
            used_failure: None,
            failure: None,
            is_solving: false,
            fatal: None,
            statement: 0..0,
            budget: Budget::for_text(text),
        }
    }

    /// Whether only the variables of the ring in use are known.
    pub fn has_one_scope(&self) -> bool {
        matches!(self.system.dialect, Dialect::Singular | Dialect::Cocoa)
    }

    fn scope(&self) -> usize {
        let ring = self.current.iter().flatten().next().filter(|_| self.system.is(Dialect::Singular));
        ring.map_or(0, |ring| Rc::as_ptr(ring).addr())
    }

    pub fn bound(&self, name: &str) -> Option<&Parsed<Value>> {
        self.bound_in(self.scope(), name).or_else(|| self.bound_in(0, name))
    }

    pub fn bound_in(&self, scope: usize, name: &str) -> Option<&Parsed<Value>> {
        self.names.get(&(scope, name.to_owned()))
    }

    pub fn bind(&mut self, name: &str, value: Parsed<Value>) {
        let is_global = matches!(value, Ok(Value::Integer(_) | Value::Text(_) | Value::Ring(_)) | Err(_));
        self.names.remove(&(self.scope(), name.to_owned()));
        self.names.insert((if is_global { 0 } else { self.scope() }, name.to_owned()), value);
    }

    /// Makes a ring the one in use. Its variables hide what had their names.
    pub fn enter(&mut self, ring: &Rc<Ring>) {
        for name in ring.variables.iter().chain(&ring.generators()) {
            self.names.remove(&(0, name.clone()));
        }
        // Its address is a key, and must not be used again.
        self.entered.push(ring.clone());
        self.current = Some(Ok(ring.clone()));
    }

    /// Whether a polynomial or an ideal has been defined in this ring of Singular.
    pub fn has_names_in(&self, ring: &Rc<Ring>) -> bool {
        self.names.keys().any(|(scope, _)| *scope == Rc::as_ptr(ring).addr())
    }

    pub fn replace_ring(&mut self, old: &Rc<Ring>, new: &Rc<Ring>) {
        let named = self
            .names
            .values_mut()
            .filter_map(|value| if let Ok(Value::Ring(ring)) = value { Some(ring) } else { None });
        named
            .chain(&mut self.rings)
            .filter(|ring| Rc::ptr_eq(ring, old))
            .for_each(|ring| *ring = new.clone());
        let _ = self.budget.spend(self.names.len() + self.rings.len(), 0);
    }

    /// An error here refuses the whole script.
    pub fn run(&mut self, tokens: &[Token<'a>]) -> Parsed<Effect> {
        (self.statement, self.failure, self.is_solving) = (span(tokens), None, false);
        let unknown =
            Problem::at(span(tokens), "this statement may change the ideal, and is not understood here")
                .help("scripts are read, not run: paste the generators that the system prints");
        let effect = self.budget.spend(tokens.len(), 0).and_then(|()| self.follow(tokens, &unknown));
        effect.map_err(|problem| problem.or_at(span(tokens)))
    }

    fn follow(&mut self, tokens: &[Token<'a>], unknown: &Problem) -> Parsed<Effect> {
        let system = self.system;
        let has = |list: &str| {
            tokens.iter().any(|token| token.kind != Kind::Text && system.lists(list, token.text))
        };
        if system.lists(system.imports, tokens[0].text) {
            return self.import(tokens, unknown).map(|()| Effect::Declares);
        } else if self.clear(tokens)? {
            return Ok(Effect::Declares);
        }
        let (signs, calls) = (assignments(tokens, system), calls(tokens, system));
        let mut changes = self.changes(tokens, &signs, &calls);
        if let Some(name) = self.procedure(tokens, &signs) {
            // Our own scripts have one procedure in their data, which only says where a list lies.
            if name == "inRing" && self.text.contains(concat!("Written by ", env!("CARGO_PKG_NAME"))) {
                return Ok(Effect::Declares);
            }
            return self.define_procedure(name, tokens, changes).map(|()| Effect::PassedOver);
        } else if self.loads(tokens, &changes)? {
            return Ok(Effect::PassedOver);
        }
        let is_block = has(system.blocks.0)
            && (tokens[0].is(system.blocks.0)
                || !system.is_python() && tokens.last().is_some_and(|last| last.kind == Kind::Name))
            || system.is(Dialect::Singular) && has("{");
        let is_simple = !is_block
            && !tokens.iter().any(|token| {
                self.is_word_of(system.mutators, token) || self.is_word_of(system.assigners, token)
            })
            && matches!(signs[..], [] | [(_, 0)]);
        let sign = signs.first().map(|&(at, _)| at).filter(|_| is_simple);
        let right = &tokens[sign.map_or(0, |at| at + 1)..];
        self.is_solving = system.is_symbolic() && self.solves_anew(right, &calls)?;
        let sources = sign
            .filter(|_| system.reevaluates())
            .map(|at| self.sources_of(&tokens[at], right))
            .transpose()?;
        let procedures = self.reached(tokens)?;
        let mut called = changes_of(&procedures);
        called.assigned.retain(|name| {
            self.bound(name).is_some() || self.globals.contains(name) || system.lists(system.settings, name)
        });

        let solves_within = self.may_solve(&procedures, &calls)?;
        let rings = self.rings.len();
        let effect = if is_simple { self.simple(tokens, sign)? } else { None };
        self.note_ring_change(tokens, &procedures, effect.map(|_| self.rings.len() - rings), unknown)?;
        if effect.is_some() {
            let targets = sign.map_or(Vec::new(), |at| assigned(&tokens[..at]));
            changes.assigned.retain(|name| !targets.contains(name));
            changes.mutates = false;
            targets.iter().try_for_each(|name| self.note_assignment(name, sources.clone()))?;
            if let Some(why) = self.failure.take() {
                self.offer_unread(targets.first().copied(), right, &calls, &why)?;
            }
        }
        self.is_solving &= effect.is_none();
        self.apply_changes(&changes, tokens, unknown)?;
        self.apply_changes(&called, tokens, unknown)?;
        if effect.is_none() {
            if is_block && !changes.assigned.is_empty() {
                self.first_failure.get_or_insert_with(|| unknown.clone());
            }
            if has("ring qring setring use minpoly") && !system.is_symbolic() && !system.is_python() {
                self.current = Some(Err(unknown.clone()));
            } else if has("ideal Ideal")
                && !changes.assigned.iter().any(|name| matches!(self.bound(name), Some(Ok(Value::Ideal(_)))))
            {
                let ideal = Value::Ideal(Ideal::unknown(unknown.clone(), &span(tokens)));
                self.offer(changes.assigned.last().copied(), &ideal);
            } else {
                self.offer_unread(None, tokens, &calls, unknown)?;
            }
        }
        if let Some(why) = solves_within {
            self.is_solving = system.is_symbolic();
            self.offer(None, &Value::Ideal(Ideal::unknown(why, &span(tokens))));
        }
        Ok(effect.unwrap_or(Effect::PassedOver))
    }

    /// What follows from an assignment that was understood, beside the new value.
    fn note_assignment(&mut self, name: &'a str, sources: Option<FxHashSet<&'a str>>) -> Parsed<()> {
        if self.system.lists(self.system.settings, name)
            && !matches!(self.bound(name), Some(Ok(Value::Integer(0))))
        {
            let message = format!("`{name}` cuts standard bases short, which may change the ideal");
            self.bind(name, Err(Problem::at(self.statement.clone(), message).help("delete this statement")));
        }
        self.unread_lists.remove(name);
        self.sources.remove(name);
        self.sources.extend(
            sources.filter(|_| matches!(self.bound(name), Some(Ok(_)))).map(|sources| (name, sources)),
        );
        self.spoil_dependents(Some(name), &self.reevaluation(name))
    }

    /// Whether a statement runs text that is not at hand. That is refused once it could change something.
    fn loads(&self, tokens: &[Token], changes: &Changes) -> Parsed<bool> {
        let system = self.system;
        let is_loader = |word: &&Token| {
            self.is_word_of(system.loaders, word)
                && !changes.assigned.contains(&word.text)
                && !self.symbols.contains(word.text)
        };
        let loader = tokens.iter().find(is_loader).or(tokens.first().filter(|first| {
            first.is("< <<") && !system.is(Dialect::Maple) && !system.is(Dialect::Macaulay2)
        }));
        match loader {
            // Before any ring, what it defines would be unknown names, unless any name may be a variable.
            Some(word) if system.is_symbolic() || !self.names.is_empty() || self.current.is_some() => {
                Err(Problem::at(word.span(), "this runs other text, which may change the ideal")
                    .help("put that text in its place, or delete this statement"))
            }
            _ => Ok(loader.is_some()),
        }
    }
}
