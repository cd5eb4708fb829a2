//! What a statement may change beside what is understood of it. A function that is not known to be pure is taken to
//! change all that its system lets it reach.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::session::Session;
use super::statements::Call;
use super::system::Dialect;
use super::targets::{assigned, bound_by_words, is_composed};
use super::token::{Kind, Token};
use super::value::{Ideal, Value};
use crate::input::error::{Parsed, Problem};
use crate::input::polynomial::expansion::Budget;

#[derive(Clone, Default)]
pub struct Changes<'a> {
    /// The names that it may assign to.
    pub assigned: Vec<&'a str>,
    /// The names that it gives to a function which may change them.
    pub handed: Vec<&'a str>,
    /// Whether it may change in place any list or ideal that it names.
    pub mutates: bool,
    /// Whether it may take the value from any name.
    pub clears: bool,
    /// Whether it may give a value to any name that has none.
    pub sets_symbols: bool,
}

impl Changes<'_> {
    pub fn deduplicated(mut self) -> Self {
        for names in [&mut self.assigned, &mut self.handed] {
            names.sort_unstable();
            names.dedup();
        }
        self
    }

    pub fn include(&mut self, other: &Self) {
        self.assigned.extend(&other.assigned);
        self.handed.extend(&other.handed);
        self.mutates |= other.mutates;
        self.clears |= other.clears;
        self.sets_symbols |= other.sets_symbols;
    }
}

impl<'a> Session<'a> {
    /// Whether a token is one of these words of the system, which the script has not taken for its own use.
    pub fn is_word_of(&self, list: &str, token: &Token) -> bool {
        token.kind != Kind::Text && self.system.lists(list, token.text) && self.bound(token.text).is_none()
    }

    /// Whether a call is known to leave its arguments as they are.
    fn is_pure(&self, call: &Call) -> bool {
        match (self.procedures.get(call.name), self.bound(call.name)) {
            (Some(procedure), _) => !procedure.changes.mutates,
            _ if self.system.is(Dialect::Julia) => !call.has_bang,
            _ if self.system.is_pure(call.name) => true,
            (_, Some(value)) => value.is_ok(),
            // An undefined `f(x)` stands for itself.
            _ => call.name.len() == 1 || self.system.function(call.name).is_some(),
        }
    }

    pub fn changes(
        &self,
        tokens: &[Token<'a>],
        signs: &[(usize, usize)],
        calls: &[Call<'_, 'a>],
    ) -> Changes<'a> {
        let system = self.system;
        let has = |list: &str| !list.is_empty() && tokens.iter().any(|token| self.is_word_of(list, token));
        let is_in_place =
            |&(at, _): &(usize, usize)| at > 0 && (tokens[at - 1].is("] .") || !tokens[at].is("= := ::="));
        let assigns_any = signs.iter().any(|&(at, _)| is_composed(&tokens[..at], system));
        let mut changes = Changes {
            assigned: signs.iter().flat_map(|&(at, _)| assigned(&tokens[..at])).collect(),
            mutates: has(system.mutators) || signs.iter().any(is_in_place),
            clears: has(system.clearers) || has(system.resets) || assigns_any,
            sets_symbols: assigns_any,
            ..Changes::default()
        };
        changes.assigned.extend(bound_by_words(tokens, system));
        for pair in
            tokens.windows(2).filter(|pair| changes.mutates && pair.iter().any(|sign| sign.is("++ --")))
        {
            changes.assigned.extend(pair.iter().filter(|name| name.kind == Kind::Name).map(|name| name.text));
        }
        if has(system.assigners) {
            let is_named = |&(at, token): &(usize, &Token)| {
                token.kind == Kind::Name && tokens.get(at + 1).is_none_or(|next| next.text != "(")
            };
            changes.handed.extend(tokens.iter().enumerate().filter(is_named).map(|(_, name)| name.text));
            // A name may hold the equations to be assigned.
            changes.sets_symbols |=
                tokens.iter().any(|token| token.text == "%" || self.bound(token.text).is_some());
        }
        // A macro of Julia is given the names themselves.
        if system.is(Dialect::Julia)
            && let Some(at) =
                tokens.iter().position(|token| token.text.starts_with('@') && !system.is_pure(token.text))
        {
            let names = tokens[at..].windows(2).filter(|pair| !pair[0].is("[ :")).map(|pair| pair[1].text);
            changes.assigned.extend(names.filter(|name| self.bound(name).is_some()));
        }
        // Maple's quotes are there so that a function can assign to the name.
        for call in
            calls.iter().filter(|call| system.is(Dialect::Maple) && system.function(call.name).is_none())
        {
            changes.handed.extend(call.arguments.iter().filter_map(|argument| match argument {
                [quote, name, ..] if quote.text == "'" => Some(name.text),
                _ => None,
            }));
        }
        for call in calls.iter().filter(|call| !self.is_pure(call)) {
            changes.handed.extend(call.receiver.filter(|_| system.is_python()));
            // By convention, a built-in function of these two changes its first argument alone.
            let is_first_only = matches!(system.dialect, Dialect::Julia | Dialect::Mathematica)
                && self.bound(call.name).is_none();
            for argument in call.arguments.iter().take(if is_first_only { 1 } else { usize::MAX }) {
                match (system.dialect, argument) {
                    (Dialect::Cocoa | Dialect::Magma, [mark, name, ..])
                        if system.lists("ref ~", mark.text) =>
                    {
                        changes.assigned.push(name.text)
                    }
                    (Dialect::Maple, [name])
                        if self.bound(name.text).is_some() || system.function(name.text).is_some() => {}
                    (Dialect::Singular | Dialect::Macaulay2 | Dialect::Cocoa | Dialect::Magma, _) => {}
                    (Dialect::Julia | Dialect::Mathematica, [name, open, ..])
                        if open.text == "[" && self.bound(name.text).is_some() =>
                    {
                        changes.handed.push(name.text)
                    }
                    (Dialect::Sage | Dialect::Sympy, [_, sign, name]) if sign.text == "=" => {
                        changes.handed.push(name.text)
                    }
                    (_, [name]) if name.kind == Kind::Name => changes.handed.push(name.text),
                    _ => {}
                }
            }
        }
        changes
    }

    /// Forgets the values that these changes, which the statement `tokens` makes, may have replaced.
    pub fn apply_changes(&mut self, changes: &Changes, tokens: &[Token], why: &Problem) -> Parsed<()> {
        let is_python = self.system.is_python();
        let mut names: FxHashSet<String> = changes.assigned.iter().map(|&name| name.to_owned()).collect();
        let mut in_place = Vec::new();
        for token in tokens.iter().filter(|_| changes.mutates) {
            match self.bound(token.text) {
                Some(Ok(list @ Value::List(..))) => in_place.push((list.clone(), false)),
                Some(Ok(Value::Ideal(_))) if !is_python && changes.assigned.is_empty() => {}
                Some(Ok(Value::Generators(_))) => {}
                _ => continue,
            }
            names.insert(token.text.to_owned());
        }
        for &name in &changes.handed {
            match self.bound(name) {
                _ if self.system.reevaluates() => {
                    self.spoil(name, why, true);
                    self.spoil_dependents(Some(name), why)?;
                }
                Some(Ok(list @ Value::List(..))) => {
                    let is_indexed =
                        tokens.windows(2).any(|pair| pair[0].text == name && pair[1].text == "[");
                    in_place.push((list.clone(), is_indexed && !is_python));
                    self.budget.spend(tokens.len(), 0)?;
                }
                Some(Ok(value)) if !is_python => in_place.push((value.clone(), true)),
                _ => {}
            }
        }
        // The other systems copy a list when they assign it.
        if is_python || self.system.is(Dialect::Julia) {
            names.extend(self.holders(&in_place)?);
        }
        if changes.clears {
            self.budget.spend(self.names.len(), 0)?;
            for name in Vec::from_iter(self.names.keys().map(|(_, name)| name.clone())) {
                self.spoil(&name, why, true);
            }
        }
        if changes.sets_symbols {
            self.spoil_dependents(None, why)?;
            self.lost_symbols = Some(why.clone());
        }
        for name in names {
            self.spoil(&name, why, false);
            self.spoil_dependents(Some(&name), why)?;
        }
        Ok(())
    }

    /// The names whose values share a list with these or, where the flag is set, a polynomial or an ideal.
    fn holders(&mut self, values: &[(Value, bool)]) -> Parsed<Vec<String>> {
        let (mut changed, mut holders) = (FxHashSet::default(), Vec::new());
        for (value, is_deep) in values {
            parts(value, *is_deep, &mut self.budget, &mut |part| changed.extend([part]))?;
        }
        for ((_, name), value) in self.names.iter().filter(|_| !changed.is_empty()) {
            let (Ok(value), mut shares) = (value, false) else { continue };
            parts(value, true, &mut self.budget, &mut |part| shares |= changed.contains(&part))?;
            holders.extend(shares.then(|| name.clone()));
        }
        Ok(holders)
    }

    /// Forgets the value of a name. With `keeps_solved`, what a solver was asked under that name stays on offer.
    pub fn spoil(&mut self, name: &str, why: &Problem, keeps_solved: bool) {
        let unknown = Value::Ideal(Ideal::unknown(why.clone(), &self.statement));
        if !(keeps_solved && self.candidate(name).is_some_and(|k| self.candidates[k].is_solved)) {
            self.replace_candidate(name, &unknown);
        }
        let is_ideal = matches!(self.bound(name), Some(Ok(Value::Ideal(_))));
        self.bind(name, if is_ideal { Ok(unknown) } else { Err(why.clone()) });
    }
}

/// Visits the addresses of the lists in a value and, if `is_deep`, of its ideals and polynomials.
fn parts(value: &Value, is_deep: bool, budget: &mut Budget, visit: &mut dyn FnMut(usize)) -> Parsed<()> {
    budget.spend(1, 0)?;
    match value {
        Value::List(items, _) => {
            visit(Rc::as_ptr(items).addr());
            items.iter().try_for_each(|item| parts(item, is_deep, budget, visit))?;
        }
        Value::Formula(f) if is_deep => visit(Rc::as_ptr(f).addr()),
        Value::Ideal(ideal) if is_deep => {
            budget.spend(ideal.parts.formulas().len(), 0)?;
            visit(Rc::as_ptr(ideal).addr());
            ideal.parts.formulas().iter().for_each(|f| visit(Rc::as_ptr(f).addr()));
        }
        _ => {}
    }
    Ok(())
}
