//! Words for sets of parameters and for their points.

use itertools::Itertools;

use crate::algebra::{Polynomial, SparsePolynomial};
use crate::report::document::Brevity;
use crate::report::narrative::phrases::series;
use crate::report::speller::Speller;
use crate::sorting::Sorted;
use crate::variety::{Constructible, Point};

/// The most parts of a set, and holes of a part, that a reader can follow in one sentence or cell.
const MOST_PARTS: usize = 10;
const MOST_VALUES: usize = 16;

type Conditions<'s> = (&'s [Polynomial], Vec<&'s Vec<Polynomial>>);

/// The numbers of polynomials and of terms in some conditions.
pub fn size(parts: &[Conditions]) -> (usize, usize) {
    let all =
        parts.iter().flat_map(|(equations, excluded)| excluded.iter().copied().flatten().chain(*equations));
    all.fold((0, 0), |(count, terms), f| (count + 1, terms + f.terms().len()))
}

#[derive(Clone, Copy)]
pub struct Sets<'a> {
    pub speller: Speller<'a>,
    pub brevity: &'a Brevity,
}

impl Sets<'_> {
    pub fn polynomial(&self, f: &Polynomial) -> String {
        self.sparse(&self.speller.ascending(f))
    }

    pub fn sparse(&self, f: &SparsePolynomial) -> String {
        let terms = f.terms().map(|(monomial, c)| (c, self.speller.powers(monomial)));
        self.brevity.sum(f.term_count(), |count| self.speller.field.show_sum(terms.take(count)))
    }

    /// The two sides of an equation: `t` and `1/2` if it fixes a parameter, and otherwise the polynomial and `0`.
    fn sides(&self, f: &Polynomial) -> (String, String) {
        match self.speller.root(f) {
            Some((name, value)) => (name.to_owned(), self.brevity.number(&value, self.speller.field)),
            None => (self.polynomial(f), "0".to_owned()),
        }
    }

    /// The sides of a system, with the parameters that it fixes in their order.
    fn system(&self, system: &[Polynomial]) -> (Vec<String>, Vec<String>) {
        let place =
            |f: &&Polynomial| self.speller.root(f).map_or(usize::MAX, |_| f.terms()[0].0.support().sum());
        system.iter().ordered_by_key(place).map(|f| self.sides(f)).unzip()
    }

    /// `$s = 0$, $t != 1$, $(u, v) != (0, 0)$`; empty if there is no condition.
    pub fn conditions<'e>(
        &self,
        equations: &[Polynomial],
        excluded: impl Iterator<Item = &'e Vec<Polynomial>>,
    ) -> String {
        let (left, right) = self.system(equations);
        let equal = left.iter().zip(right).map(|(left, right)| format!("${left} = {right}$"));
        let unequal = excluded.map(|system| match self.system(system) {
            (left, right) if left.len() == 1 => format!("${} != {}$", left[0], right[0]),
            (left, right) => format!("$({}) != ({})$", left.join(", "), right.join(", ")),
        });
        let all = equal.chain(unequal).collect_vec();
        let shown = self.brevity.shown(all.len(), left.len() + MOST_PARTS).max(left.len());
        let rest = (shown < all.len()).then(|| format!("and {} more inequalities", all.len() - shown));
        all[..shown].iter().cloned().chain(rest).join(", ")
    }

    /// The equations and the excluded systems of each part of a set, or of the whole if that is much shorter.
    pub fn described<'s>(&self, set: &'s Constructible) -> Vec<Conditions<'s>> {
        let parts =
            set.parts().map(|part| (&part.equations[..], set.lacking(part).collect_vec())).collect_vec();
        let whole = Vec::from_iter(set.outline().map(|(equations, cuts)| (equations, cuts.iter().collect())));
        let is_shorter =
            !whole.is_empty() && !self.brevity.is_full() && size(&parts).1 > size(&whole).1 + MOST_PARTS;
        if is_shorter || !set.has_parts() { whole } else { parts }
    }

    /// The conditions of each part of a set, one of which a point must meet.
    pub fn alternatives(&self, set: &Constructible) -> Vec<String> {
        let parts = self.described(set);
        let (count, shown) = (parts.len(), self.brevity.shown(parts.len(), MOST_PARTS));
        let rest = (shown < count).then(|| format!("one of {} more such conditions holds", count - shown));
        let words = |(equations, excluded): Conditions| self.conditions(equations, excluded.into_iter());
        parts.into_iter().take(shown).map(words).chain(rest).collect()
    }

    /// The alternatives in one run of text; empty for a whole space.
    pub fn set(&self, set: &Constructible) -> String {
        let alternatives = self.alternatives(set);
        if alternatives.iter().any(|conditions| conditions.contains("$, ")) {
            alternatives.join("; or ")
        } else {
            series(&alternatives, "or")
        }
    }

    /// "where ...", or "everywhere".
    pub fn place(&self, set: &Constructible) -> String {
        Some(self.set(set))
            .filter(|words| !words.is_empty())
            .map_or("everywhere".to_owned(), |words| format!("where {words}"))
    }

    pub fn point(&self, point: &Point) -> String {
        let values = self.speller.values(point);
        let value =
            |at: usize| format!("{} = {}", values[at].0, self.brevity.number(values[at].1, point.field()));
        let list = self.brevity.list(values.len(), MOST_VALUES, value);
        match point.field() {
            _ if values.is_empty() => "the only one".to_owned(),
            field if field == self.speller.field => format!("${list}$"),
            field => format!("${list}$ over ${}$", self.brevity.digits(field.to_string())),
        }
    }
}
