//! Which ideal of a script is meant.

use std::rc::Rc;

use itertools::Itertools;

use super::session::Session;
use super::system::Dialect;
use super::value::{Ideal, Parts, Ring, Value};
use crate::input::error::{Parsed, Problem, Span};
use crate::input::ideal::several::{Named, choose};

/// An ideal that the script makes, or a list of polynomials.
pub struct Candidate {
    pub name: Option<String>,
    pub place: Span,
    pub ideal: Rc<Ideal>,
    /// Whether it is a mere list, which counts only where the script has no ideal.
    pub is_list: bool,
    /// Whether it is given to a solver.
    pub is_solved: bool,
    /// The quotient ring that it defines, if it is offered for that.
    pub ring: Option<Rc<Ring>>,
}

impl Session<'_> {
    /// Takes note of a value, if it is an ideal or could be meant as one.
    pub fn offer(&mut self, name: Option<&str>, value: &Value) {
        let place = self.statement.clone();
        let (ideal, is_list, ring) = match value {
            Value::Ideal(ideal) | Value::Generators(ideal) => (ideal.clone(), false, None),
            Value::Ring(ring) => {
                let Some(ideal) = ring.relations.clone() else { return };
                (ideal, false, Some(ring.clone()))
            }
            Value::List(..) => {
                // Lists of variables and of numbers serve other ends.
                // A list of lists may hold points.
                let rows = match value {
                    Value::List(rows, 2) if rows.len() == 1 => &rows[0],
                    other => other,
                };
                // In Maple, a list beside a polynomial may be a sequence.
                let Value::List(items, depth) = rows else { return };
                if *depth > 1 && !self.system.is(Dialect::Maple) {
                    return;
                }
                let is_formula = |item: &Value| matches!(item, Value::Formula(_)) && item.name().is_none();
                let has_formulas = items.iter().any(is_formula);
                let Some(Ok(ideal)) = has_formulas.then(|| self.ideal(std::slice::from_ref(value), &place))
                else {
                    return;
                };
                (ideal, true, None)
            }
            _ => return,
        };
        let (name, is_solved) = (name.map(str::to_owned), self.is_solving && !is_list);
        self.candidates.push(Candidate { name, place, ideal, is_list, is_solved, ring });
    }

    /// The place of the last candidate of this name.
    pub fn candidate(&mut self, name: &str) -> Option<usize> {
        let _ = self.budget.spend(self.candidates.len() / COMPARISONS_PER_STEP, 0);
        self.candidates.iter().rposition(|candidate| candidate.name.as_deref() == Some(name))
    }

    /// Whether an ideal stands for the answer of a solver.
    pub fn is_answer(&mut self, ideal: &Rc<Ideal>) -> bool {
        let _ = self.budget.spend(self.candidates.len() / COMPARISONS_PER_STEP, 0);
        self.candidates.iter().any(|candidate| candidate.is_solved && Rc::ptr_eq(&candidate.ideal, ideal))
    }

    /// Offers a value in place of the last candidate of this name, if there is one.
    pub fn replace_candidate(&mut self, name: &str, value: &Value) -> bool {
        let Some(k) = self.candidate(name) else { return false };
        let (old, count) = (self.candidates.remove(k), self.candidates.len());
        self.offer(Some(name), value);
        if let Some(new) = self.candidates.get_mut(count) {
            new.is_list |= old.is_list && matches!(new.ideal.parts, Parts::Unknown(_));
        }
        true
    }

    /// Whether a candidate only serves to make the field, or the ring of another.
    pub fn is_step(&self, candidate: &Candidate) -> bool {
        let lies_in = |ring: &Rc<Ring>, other: &Candidate| {
            !other.is_list && other.ideal.ring.as_ref().is_some_and(|own| own.is_built_on(ring))
        };
        let has_coefficients =
            |own: &Rc<Ring>| self.coefficient_rings.iter().any(|ring| ring.is_built_on(own));
        candidate.ideal.ring.as_ref().is_some_and(has_coefficients)
            || candidate
                .ring
                .as_ref()
                .is_some_and(|ring| self.candidates.iter().any(|other| lies_in(ring, other)))
    }

    /// The candidate that `wanted` names, or the only one. Ideals come before lists, and names before none.
    pub fn choice(&self, wanted: Option<&str>) -> Parsed<Option<&Candidate>> {
        self.budget.clone().spend(
            self.candidates.len().saturating_mul(self.candidates.len() + self.coefficient_rings.len())
                / COMPARISONS_PER_STEP,
            0,
        )?;
        let rank =
            |candidate: &&Candidate| (candidate.is_list, candidate.name.is_none() && !is_solved(candidate));
        let all = self.candidates.iter().filter(|candidate| wanted.is_some() || !self.is_step(candidate));
        let mut eligible: Vec<&Candidate> =
            if wanted.is_some() { all.collect() } else { all.min_set_by_key(rank) };
        if wanted.is_none() {
            let mut different: Vec<&Candidate> = Vec::new();
            for candidate in eligible {
                if !different.iter().any(|other| is_same(&other.ideal, &candidate.ideal)) {
                    different.push(candidate);
                }
            }
            eligible = different;
        }
        let named = eligible
            .iter()
            .map(|candidate| Named { name: candidate.name.as_deref(), place: candidate.place.clone() });
        let place = choose(self.text, &Vec::from_iter(named), wanted)?;
        Ok(place.map(|k| eligible[k]))
    }

    /// Without a ring, a statement that was passed over may hold all that is said about the field.
    pub fn refuse_lost_field(&self, chosen: &Candidate, passed_over: &[Span]) -> Parsed<()> {
        let words = super::system::pattern(
            r"(?i)\b(mod|modp|mods|msolve|modulus|characteristic|extension|GF|FiniteField|ZZ|\w*Polynomial_?Ring)\b",
        );
        let has_ring = chosen.ideal.ring.as_ref().is_some_and(|ring| !ring.is_open);
        let is_settled = has_ring || !chosen.ideal.is_known;
        let names_field = |place: &&Span| {
            (chosen.is_list || **place != chosen.place) && words.is_match(&self.text[(*place).clone()])
        };
        let number = self.lost_characteristic.as_ref().filter(|_| chosen.is_list);
        match (!is_settled).then(|| passed_over.iter().find(names_field).or(number)).flatten() {
            Some(place) => Err(Problem::at(
                place.clone(),
                "this statement may name the field, and is not understood here",
            )
            .help("delete it, and give the field with --field")),
            None => Ok(()),
        }
    }
}

/// Comparing two names or addresses is so many times cheaper than multiplying two terms.
const COMPARISONS_PER_STEP: usize = 16;

/// What a solver is given says more than the name of its equations does.
fn is_solved(candidate: &Candidate) -> bool {
    candidate.is_solved || candidate.ideal.ring.as_ref().is_some_and(|ring| ring.is_open)
}

fn is_same(a: &Rc<Ideal>, b: &Rc<Ideal>) -> bool {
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
                (Parts::Sum(f), Parts::Sum(g)) => matches!((&f[..], &g[..]), ([f], [g]) if is_same(f, g)),
                _ => false,
            }
}
