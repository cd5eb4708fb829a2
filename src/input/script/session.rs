//! What the names of a script stand for, from one statement to the next.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::Candidate;
use super::system::{Dialect, System};
use super::token::Token;
use super::value::{Form, Formula, Ring, Value};
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::formula::expand::Words;
use crate::input::polynomial::expansion::Budget;

/// A value, or why it is not known. In Singular, a polynomial or an ideal is known only in its ring.
type Binding = (Option<Rc<Ring>>, Parsed<Value>);

pub struct Session<'a> {
    pub system: &'static System,
    pub text: &'a str,
    pub budget: Budget,
    names: FxHashMap<String, Vec<Binding>>,
    /// The bodies of the script's own procedures.
    pub procedures: FxHashMap<&'a str, Rc<[Token<'a>]>>,
    /// The names that Python's `import` has given to SymPy or Sage itself.
    pub packages: FxHashSet<&'a str>,
    /// The names that were given a value with `:=`: local ones in Macaulay2, and delayed ones in Mathematica.
    pub with_colon: FxHashSet<String>,
    /// The names that a value may depend on even after it was made, without their subscripts.
    pub watched: FxHashSet<String>,
    /// Why any name without a value may have got one.
    pub lost: Option<Problem>,
    /// The ring in use, or why it is not known.
    pub current: Parsed<Option<Rc<Ring>>>,
    /// The last ring that is known to have been put into use.
    pub entered: Option<Rc<Ring>>,
    /// The polynomial rings, of which the first `lost_rings` were made before all names were lost.
    pub rings: Vec<Rc<Ring>>,
    pub lost_rings: usize,
    /// The rings that serve as the coefficients of others.
    pub coefficient_rings: Vec<Rc<Ring>>,
    pub candidates: Vec<Candidate>,
    /// The calls that may say for which values of the parameters an ideal is meant.
    pub restrictions: Vec<super::restriction::Restriction>,
    /// The first statement that gives an unknown function a list and a number, which may be a characteristic.
    pub lost_characteristic: Option<Span>,
    /// Why the first assignment that was not evaluated was not.
    pub first_failure: Option<Problem>,
    /// Whether the system reads something otherwise than a mathematician does.
    pub has_doubt: bool,
    /// Whether Python may read the text without Sage's preparser.
    pub is_bare_python: bool,
    /// Whether Singular has loaded a library whose procedures are not known to keep the ring.
    pub has_own_library: bool,
    /// How often each name stands in the text.
    pub uses: FxHashMap<&'a str, usize>,
    /// For a name such as `α`, another in the text that a report would spell alike.
    pub twins: FxHashMap<&'a str, &'a str>,
    /// The sign that follows the stem of each variable with subscripts: `[` for `x[1]`.
    pub subscript_signs: FxHashMap<String, Option<char>>,
    /// The assumptions that each of SymPy's symbols was made with.
    pub assumptions: FxHashMap<String, String>,

    pub statement: Span,
    /// The places where the statement has been seen to make an ideal or a ring.
    pub made: FxHashSet<usize>,
    /// Whether the statement calls pure functions only, so that one failure in it does not affect its other parts.
    pub is_harmless: bool,
    /// The names that the left side of `P<x,y> := ...` gives, and the place of the right side.
    pub given: Vec<String>,
    pub outermost: Span,
    /// Whether names are those of new variables.
    pub is_declaring: bool,
    /// Whether names stand in a string, where they have no values.
    pub is_quoted: bool,
}

impl<'a> Session<'a> {
    pub fn new(text: &'a str, system: &'static System, budget: Budget) -> Self {
        Self {
            system,
            text,
            budget,
            names: FxHashMap::default(),
            procedures: FxHashMap::default(),
            packages: FxHashSet::default(),
            with_colon: FxHashSet::default(),
            watched: FxHashSet::default(),
            lost: None,
            current: Ok(None),
            entered: None,
            rings: Vec::new(),
            lost_rings: 0,
            coefficient_rings: Vec::new(),
            candidates: Vec::new(),
            restrictions: Vec::new(),
            lost_characteristic: None,
            first_failure: None,
            has_doubt: false,
            is_bare_python: system.is(Dialect::Sympy),
            has_own_library: false,
            uses: FxHashMap::default(),
            twins: FxHashMap::default(),
            subscript_signs: FxHashMap::default(),
            assumptions: FxHashMap::default(),
            statement: 0..0,
            made: FxHashSet::default(),
            is_harmless: true,
            given: Vec::new(),
            outermost: 0..0,
            is_declaring: false,
            is_quoted: false,
        }
    }

    pub fn list(&mut self, form: Form, items: Vec<Value>) -> Parsed<Value> {
        Value::list(form, items, &mut self.budget)
    }

    /// The items of lists within lists, in their order.
    pub fn flat(&mut self, values: &[Value]) -> Parsed<Vec<Value>> {
        let mut items = Vec::new();
        for value in values {
            value.walk(&mut self.budget, &mut |item| {
                items.extend((!matches!(item, Value::List(_))).then(|| item.clone()))
            })?;
        }
        Ok(items)
    }

    pub fn bound(&self, name: &str) -> Option<&Parsed<Value>> {
        self.bound_in(self.current.as_ref().ok().and_then(Option::as_ref), name)
    }

    pub fn bound_in(&self, ring: Option<&Rc<Ring>>, name: &str) -> Option<&Parsed<Value>> {
        let is_visible =
            |(scope, _): &&Binding| scope.is_none() || scope.as_ref().map(Rc::as_ptr) == ring.map(Rc::as_ptr);
        self.names.get(name)?.iter().rfind(is_visible).map(|(_, value)| value)
    }

    /// The value of a name, if it has one that is known.
    pub fn known(&self, name: &str) -> Option<&Value> {
        self.bound(name)?.as_ref().ok()
    }

    pub fn bind(&mut self, name: &str, value: Value) -> Parsed<()> {
        let is_scoped = self.system.is(Dialect::Singular)
            && !matches!(value, Value::Integer(_) | Value::Text(_) | Value::Ring(_));
        let scope = if is_scoped { self.current.clone()? } else { None };
        let bindings = self.names.entry(name.to_owned()).or_default();
        self.budget.spend(bindings.len(), 0)?;
        bindings
            .retain(|(other, _)| other.as_ref().zip(scope.as_ref()).is_some_and(|(a, b)| !Rc::ptr_eq(a, b)));
        bindings.push((scope, Ok(value)));
        self.procedures.remove(name);
        self.forget_dependents(name)
    }

    pub fn unbind(&mut self, name: &str) -> Parsed<()> {
        self.procedures.remove(name);
        if self.names.remove(name).is_some() { self.forget_dependents(name) } else { Ok(()) }
    }

    /// The name may have any value from here on.
    pub fn forget(&mut self, name: &str, why: &Problem) -> Parsed<()> {
        self.names.insert(name.to_owned(), vec![(None, Err(why.clone()))]);
        self.withdraw(name, why)?;
        self.forget_dependents(name)
    }

    /// Forgets the names whose values pass a test.
    pub fn forget_where(
        &mut self,
        why: &Problem,
        mut test: impl FnMut(&str, &Value, &mut Budget) -> Parsed<bool>,
    ) -> Parsed<()> {
        let mut names = Vec::new();
        self.budget.spend(self.names.len(), 0)?;
        for (name, bindings) in &self.names {
            if let [(_, Ok(value))] = &bindings[..]
                && test(name, value, &mut self.budget)?
            {
                names.push(name.clone());
            }
        }
        names.iter().try_for_each(|name| {
            self.names.insert(name.clone(), vec![(None, Err(why.clone()))]);
            self.withdraw(name, why)
        })
    }

    /// Maple and Mathematica look up the symbols in a value whenever they use it.
    fn forget_dependents(&mut self, changed: &str) -> Parsed<()> {
        if !self.system.reevaluates() || !self.watched.contains(stem(changed)) {
            return Ok(());
        }
        let message =
            format!("this changes {}, and so changes the polynomials above that have it", quoted(changed));
        let why = Problem::at(self.statement.clone(), message).help("move it above them, or delete it");
        let (delayed, symbol) =
            (self.with_colon.clone(), super::evaluate::spelling(changed).unwrap_or(changed.to_owned()));
        self.forget_where(&why, |name, value, budget| {
            let mut words = Words::default();
            value.walk(budget, &mut |part| match part {
                Value::Formula(f) => words.of_formula(f),
                Value::Ideal(ideal) | Value::Generators(ideal) => words.of_ideal(ideal),
                _ => {}
            })?;
            budget.spend(words.cost, 0)?;
            let has_it = |word: &&str| {
                word.strip_prefix(&symbol).is_some_and(|rest| rest.is_empty() || rest.starts_with('_'))
            };
            Ok(delayed.contains(name) && name != changed || words.found.keys().any(has_it))
        })
    }

    /// The names that have a value may have any from here on. The ideals that were made stay what they were.
    pub fn forget_names(&mut self, why: &Problem) -> Parsed<()> {
        self.budget.spend(self.names.len(), 0)?;
        // A variable may be declared anew, which an unknown value could not.
        self.names.retain(
            |name, bindings| !matches!(&bindings[..], [(_, Ok(value))] if value.name() == Some(name)),
        );
        for bindings in
            self.names.values_mut().filter(|bindings| bindings.iter().any(|(_, value)| value.is_ok()))
        {
            *bindings = vec![(None, Err(why.clone()))];
        }
        Ok(())
    }

    /// So may all other names, and any ring may be in use.
    pub fn forget_all(&mut self, why: &Problem) -> Parsed<()> {
        self.forget_names(why)?;
        if self.lost.is_none() || self.rings.len() > self.lost_rings {
            self.lost = Some(why.clone());
        }
        if !self.system.is_symbolic() && self.current.is_ok() {
            self.current = Err(why.clone());
        }
        self.lost_rings = self.rings.len();
        Ok(())
    }

    /// As after `restart`.
    pub fn reset(&mut self) {
        (self.names, self.procedures, self.with_colon, self.lost) = Default::default();
        (self.current, self.lost_rings) = (Ok(None), self.rings.len());
    }

    /// Puts a ring into use, so that the names of its generators stand for them.
    pub fn enter(&mut self, ring: &Rc<Ring>) {
        if !ring.variables.is_empty() {
            (self.current, self.entered) = (Ok(Some(ring.clone())), Some(ring.clone()));
        }
        if self.system.is(Dialect::Singular) {
            return;
        }
        let generators = ring.generators();
        // Systems differ in whether they renew the names in the coefficients too.
        let root = ring.constants.generator().map(|(name, _)| name);
        for name in ring.parameters.iter().map(String::as_str).chain(root) {
            let is_own = |value: &Value| matches!(value, Value::Formula(f) if f.name() == Some(name) && f.ring.as_ref().is_some_and(|own| ring.holds(own)));
            if self.known(name).is_some_and(|value| !is_own(value)) {
                let why =
                    Problem::at(self.statement.clone(), format!("{} has another value here", quoted(name)));
                self.names.insert(name.to_owned(), vec![(None, Err(why))]);
            }
        }
        for name in generators.iter().filter(|name| !self.with_colon.contains(*name)) {
            self.names.remove(stem(name));
            let variable = Value::Formula(Formula::word(name, Some(ring), &ring.span));
            self.names.insert(name.clone(), vec![(None, Ok(variable))]);
        }
    }

    /// Puts Singular's ring with its minimal polynomial in place of the one without.
    pub fn replace_ring(&mut self, old: &Rc<Ring>, new: &Rc<Ring>) -> Parsed<()> {
        self.budget.spend(self.names.len() + self.rings.len(), 0)?;
        let mut scopes = self.names.values().flatten().filter_map(|(scope, _)| scope.as_ref());
        if scopes.any(|ring| Rc::ptr_eq(ring, old)) {
            return Err(Problem::new(
                "a `minpoly` must follow its ring at once: Singular deletes all that lies between",
            ));
        }
        let values = self.names.values_mut().flatten();
        let named =
            values.filter_map(|(_, value)| if let Ok(Value::Ring(ring)) = value { Some(ring) } else { None });
        named
            .chain(&mut self.rings)
            .filter(|ring| Rc::ptr_eq(ring, old))
            .for_each(|ring| *ring = new.clone());
        self.enter(new);
        Ok(())
    }
}

/// A name without its subscripts.
pub fn stem(name: &str) -> &str {
    name.split_once('_').map_or(name, |(stem, _)| stem)
}
