//! Shortens what is too long to read, before it is formatted.

use std::cell::Cell;

use super::Formula;
use crate::algebra::{BaseField, Polynomial, Scalar};

/// A sum with more terms than this is cut down to `KEPT_TERMS`.
const MOST_TERMS: usize = 24;
const KEPT_TERMS: usize = 5;
/// A number with more digits than this loses its middle.
const MOST_DIGITS: usize = 60;

/// Decides what to leave out of a report, and remembers whether anything was, so that the report can say so.
#[derive(Debug)]
pub(crate) struct Brevity {
    full: bool,
    used: Cell<bool>,
}

impl Brevity {
    /// With `full`, nothing is left out.
    pub fn new(full: bool) -> Self {
        Self { full, used: Cell::new(false) }
    }

    pub fn is_full(&self) -> bool {
        self.full
    }

    /// Whether anything was left out.
    pub fn was_used(&self) -> bool {
        self.used.get()
    }

    /// Whether to show a thing of this size, when a reader can take `most`.
    pub fn allows(&self, size: usize, most: usize) -> bool {
        let allowed = self.full || size <= most;
        self.used.set(self.used.get() || !allowed);
        allowed
    }

    /// How many of `count` items to show: all of them up to `most`, and otherwise about half of `most`.
    pub fn shown(&self, count: usize, most: usize) -> usize {
        if self.allows(count, most) { count } else { most.div_ceil(2) }
    }

    /// Whether a sum of so many terms is shown whole.
    pub fn allows_sum(&self, count: usize) -> bool {
        self.allows(count, MOST_TERMS)
    }

    /// A sum of `count` terms, given a way to spell its first so many.
    pub fn sum(&self, count: usize, first: impl FnOnce(usize) -> String) -> String {
        if self.allows_sum(count) {
            return self.digits(first(count));
        }
        format!("{} + ... \"({count} terms)\"", self.digits(first(KEPT_TERMS)))
    }

    /// A polynomial in the variables, leading term first.
    pub fn polynomial(&self, f: &Polynomial, field: &BaseField, variables: &[String]) -> String {
        let terms = f.terms().iter().map(|(t, c)| (c, t.powers(variables)));
        self.sum(f.terms().len(), |count| field.show_sum(terms.take(count)))
    }

    /// A number of the field, with the sign that it would have as a coefficient.
    pub fn number(&self, a: &Scalar, field: &BaseField) -> String {
        let in_prime_field = a.coefficients().len() == 1 && !a.is_zero();
        self.digits(if in_prime_field { field.show_sum([(a, [])]) } else { field.show(a) })
    }

    /// `a, b, ..., z` for `count` items, of which only those shown are spelt.
    pub fn list(&self, count: usize, most: usize, item: impl Fn(usize) -> String) -> String {
        let shown = self.shown(count, most);
        let mut items: Vec<String> = (0..shown).map(&item).collect();
        if shown < count {
            items.extend(["...".to_owned(), item(count - 1)]);
        }
        items.join(", ")
    }

    /// The first of `count` formulas, and a line that counts the others.
    pub fn formulas<F: Into<Formula>>(
        &self,
        count: usize,
        most: usize,
        item: impl Fn(usize) -> F,
    ) -> Vec<Formula> {
        let shown = self.shown(count, most);
        let rest = (shown < count).then(|| Formula::from(format!("... \"and {} more\"", count - shown)));
        (0..shown).map(|at| item(at).into()).chain(rest).collect()
    }

    /// The formula with each very long number cut down to its ends.
    pub fn digits(&self, formula: String) -> String {
        if self.full || formula.len() <= MOST_DIGITS {
            return formula;
        }
        let mut short = String::new();
        for piece in formula.split_inclusive(|c: char| !c.is_ascii_digit()) {
            let length = piece.bytes().take_while(u8::is_ascii_digit).count();
            if self.allows(length, MOST_DIGITS) {
                short.push_str(piece);
            } else {
                short.extend([&piece[..8], &format!("...\"[{length} digits]\"..."), &piece[length - 8..]]);
            }
        }
        short
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_shown_is_spelt() {
        let brevity = Brevity::new(false);
        assert_eq!(brevity.list(4, 4, |k| k.to_string()), "0, 1, 2, 3");
        assert!(!brevity.was_used());
        assert_eq!(brevity.list(1_000_000_000, 4, |k| k.to_string()), "0, 1, ..., 999999999");
        assert!(brevity.was_used());
        assert_eq!(Brevity::new(true).list(5, 4, |k| k.to_string()), "0, 1, 2, 3, 4");
    }

    #[test]
    fn a_long_number_keeps_its_ends() {
        let formula = format!("x - 1{}7/3", "0".repeat(98));
        assert_eq!(Brevity::new(false).digits(formula), "x - 10000000...\"[100 digits]\"...00000007/3");
    }
}
