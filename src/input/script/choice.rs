//! Which of the ideals of a script is meant.

use std::rc::Rc;

use itertools::Itertools;

use super::session::Session;
use super::system::pattern;
use super::value::{Ideal, Parts, Ring, Value};
use crate::input::error::{Parsed, Problem, Span};
use crate::input::ideal::several::{Named, choose};

/// Comparing two names or addresses is so many times cheaper than multiplying two terms.
const COMPARISONS_PER_STEP: usize = 16;

/// An ideal that the script makes, or a list of polynomials.
#[derive(Clone)]
pub struct Candidate {
    pub name: Option<String>,
    pub place: Span,
    /// The ideal, or why it is not known.
    pub ideal: Parsed<Rc<Ideal>>,
    /// Whether it is a mere list, which counts only where the script has no ideal.
    pub is_list: bool,
    /// Whether it is given to a solver, which says as much as a name does, and which nothing later can undo.
    pub is_solved: bool,
    /// The quotient ring that it defines, if it is offered for that.
    pub ring: Option<Rc<Ring>>,
}

impl Candidate {
    fn new(ideal: Parsed<Rc<Ideal>>, place: Span) -> Self {
        Self { name: None, place, ideal, is_list: false, is_solved: false, ring: None }
    }

    pub fn own_ring(&self) -> Option<&Rc<Ring>> {
        self.ideal.as_ref().ok()?.ring.as_ref()
    }

    fn is(&self, other: &Self) -> bool {
        matches!((&self.ideal, &other.ideal), (Ok(a), Ok(b)) if is_same(a, b))
    }
}

impl Session<'_> {
    /// The candidate for a value, if it is an ideal or could be meant as one.
    fn candidate(&mut self, value: &Value) -> Parsed<Option<Candidate>> {
        let place = self.statement.clone();
        let (ideal, ring) = match value {
            Value::Ideal(ideal) | Value::Generators(ideal) => (Some(ideal.clone()), None),
            Value::Ring(ring) => (ring.relations.clone(), Some(ring.clone())),
            Value::List(rows) => {
                // Lists of variables and of numbers serve other ends, and a list of lists may hold points.
                let list = if let [Value::List(row)] = &rows.items[..] { row } else { rows };
                let is_formula = |item: &Value| matches!(item, Value::Formula(f) if f.name().is_none());
                match (list.depth == 1 && list.items.iter().any(is_formula))
                    .then(|| self.ideal(std::slice::from_ref(value), &place))
                {
                    Some(Err(limit)) if limit.is_limit() => return Err(limit),
                    ideal => (ideal.and_then(Result::ok), None),
                }
            }
            _ => (None, None),
        };
        let is_list = matches!(value, Value::List(_));
        Ok(ideal.map(|ideal| Candidate { is_list, ring, ..Candidate::new(Ok(ideal), place) }))
    }

    pub fn offer(&mut self, name: Option<&str>, value: &Value) -> Parsed<()> {
        let Some(new) = self.candidate(value)? else { return Ok(()) };
        let name = name.map(str::to_owned);
        let is_new = |last: &&mut Candidate| last.place == new.place && last.name.is_none() && last.is(&new);
        match self.candidates.last_mut().filter(is_new) {
            Some(solved) => solved.name = name,
            None => self.candidates.push(Candidate { name, ..new }),
        }
        Ok(())
    }

    pub fn offer_solved(&mut self, value: &Value) -> Parsed<()> {
        let new = self.candidate(value)?;
        self.candidates.extend(new.map(|new| Candidate { is_solved: true, ..new }));
        Ok(())
    }

    /// An argument of an unknown function. If that does more than show a list, it may be a solver.
    pub fn offer_given(&mut self, value: &Value, is_used: bool) -> Parsed<()> {
        let new = self.candidate(value)?;
        self.candidates.extend(new.map(|new| Candidate { is_solved: is_used && new.is_list, ..new }));
        Ok(())
    }

    pub fn offer_unknown(&mut self, name: Option<&str>, why: &Problem, is_solved: bool) -> Parsed<()> {
        if let Some(name) = name
            && let Some(k) = self.last_named(name)?.filter(|&k| self.candidates[k].ideal.is_err())
        {
            self.candidates.remove(k);
        }
        let unknown = Candidate::new(Err(why.clone()), self.statement.clone());
        self.candidates.push(Candidate { name: name.map(str::to_owned), is_solved, ..unknown });
        Ok(())
    }

    pub fn offer_unknown_list(&mut self, why: &Problem) -> Parsed<()> {
        self.offer_unknown(None, why, true)?;
        self.candidates.last_mut().into_iter().for_each(|last| last.is_list = true);
        Ok(())
    }

    fn last_named(&mut self, name: &str) -> Parsed<Option<usize>> {
        self.budget.spend(self.candidates.len() / COMPARISONS_PER_STEP, 0)?;
        Ok(self.candidates.iter().rposition(|candidate| candidate.name.as_deref() == Some(name)))
    }

    /// Takes back the last ideal of this name, which was only a step towards its next value.
    pub fn retract(&mut self, name: &str) -> Parsed<()> {
        if let Some(k) = self.last_named(name)?.filter(|&k| !self.candidates[k].is_solved) {
            self.candidates.remove(k);
        }
        Ok(())
    }

    /// The last ideal of this name may have changed.
    pub fn withdraw(&mut self, name: &str, why: &Problem) -> Parsed<()> {
        let last = self.last_named(name)?.map(|k| &mut self.candidates[k]);
        last.into_iter()
            .filter(|last| !last.is_solved && last.ideal.is_ok())
            .for_each(|last| last.ideal = Err(why.clone()));
        Ok(())
    }

    pub fn withdraw_all(&mut self, why: &Problem) -> Parsed<()> {
        self.budget.spend(self.candidates.len() / COMPARISONS_PER_STEP, 0)?;
        let changed =
            self.candidates.iter_mut().filter(|candidate| candidate.is_list || !candidate.is_solved);
        changed
            .filter(|candidate| candidate.ideal.is_ok())
            .for_each(|candidate| candidate.ideal = Err(why.clone()));
        Ok(())
    }

    pub fn names_an_ideal(&self, name: &str) -> bool {
        match self.bound(name) {
            Some(Ok(value)) => matches!(value, Value::Ideal(_)),
            _ => {
                self.candidates.iter().rev().take(COMPARISONS_PER_STEP).any(|other| {
                    other.name.as_deref() == Some(name) && !other.is_list && other.ring.is_none()
                })
            }
        }
    }

    /// Whether a candidate only serves to make the field, or the ring of another.
    pub fn is_step(&self, candidate: &Candidate) -> bool {
        let holds_another = |ring: &Rc<Ring>| {
            self.candidates
                .iter()
                .any(|other| !other.is_list && other.own_ring().is_some_and(|own| own.is_built_on(ring)))
        };
        candidate
            .own_ring()
            .is_some_and(|own| self.coefficient_rings.iter().any(|ring| ring.is_built_on(own)))
            || candidate.ring.as_ref().is_some_and(holds_another)
    }

    /// The candidate that `wanted` names, or the only one. Ideals come before lists, and names before none.
    pub fn choice(&mut self, wanted: Option<&str>) -> Parsed<Option<Candidate>> {
        let pairs =
            self.candidates.len().saturating_mul(self.candidates.len() + self.coefficient_rings.len());
        self.budget.spend(pairs / COMPARISONS_PER_STEP, 0)?;
        let rank = |candidate: &&Candidate| {
            let is_solved = candidate.is_solved || candidate.own_ring().is_some_and(|ring| ring.is_open);
            (candidate.is_list, candidate.name.is_none() && !is_solved)
        };
        let mut eligible = Vec::from_iter(&self.candidates);
        if wanted.is_none() {
            eligible = eligible.into_iter().filter(|candidate| !self.is_step(candidate)).min_set_by_key(rank);
        }
        let mut different: Vec<&Candidate> = Vec::new();
        for candidate in eligible {
            let is_repeat = |other: &&Candidate| {
                other.is(candidate)
                    && (wanted.is_none() || other.place == candidate.place && candidate.name.is_none())
            };
            if !different.iter().any(is_repeat) {
                different.push(candidate);
            }
        }
        // No choice would help.
        if wanted.is_none() && different.iter().all(|candidate| candidate.ideal.is_err()) {
            different.truncate(1);
        }
        let named = different
            .iter()
            .map(|candidate| Named { name: candidate.name.as_deref(), place: candidate.place.clone() });
        Ok(choose(self.text, &Vec::from_iter(named), wanted)?.map(|k| different[k].clone()))
    }

    /// Without a ring, a statement that was passed over may hold all that is said about the field.
    pub fn refuse_lost_field(&self, chosen: &Candidate, passed_over: &[Span]) -> Parsed<()> {
        if chosen.own_ring().is_some_and(|ring| !ring.is_open) {
            return Ok(());
        }
        let words = pattern(
            r"(?i)\b(mod|modp|mods|msolve|modulus|characteristic|extension|GF|FF|FiniteField|ZZ|\w*Polynomial_?Ring)\b",
        );
        let names_field = |place: &&Span| {
            (chosen.is_list || **place != chosen.place) && words.is_match(&self.text[(*place).clone()])
        };
        let characteristic = self.lost_characteristic.as_ref().filter(|_| chosen.is_list);
        let Some(place) = passed_over.iter().find(names_field).or(characteristic) else { return Ok(()) };
        Err(Problem::at(place.clone(), "this statement may name the field, and is not understood here")
            .help("delete it, and give the field with --field"))
    }
}

pub fn is_same(a: &Rc<Ideal>, b: &Rc<Ideal>) -> bool {
    let (a, b) = (a.origin(), b.origin());
    let is_alike = match (&a.ring, &b.ring) {
        (Some(r), Some(s)) if r.is_open && s.is_open => {
            r.constants == s.constants
                && r.parameters == s.parameters
                && r.variables.iter().sorted().eq(s.variables.iter().sorted())
        }
        _ => a.has_ring_of(b),
    };
    Rc::ptr_eq(a, b)
        || is_alike
            && match (&a.parts, &b.parts) {
                (Parts::Generators(f), Parts::Generators(g)) => {
                    f.iter().map(Rc::as_ptr).eq(g.iter().map(Rc::as_ptr))
                }
                // One may be the other solved again.
                (Parts::Sum(f), Parts::Sum(g)) => {
                    matches!((&f[..], &g[..]), ([f], [g]) if is_same(f, g) || Rc::ptr_eq(f.origin(), b) || Rc::ptr_eq(g.origin(), a))
                }
                _ => false,
            }
}
