//! The matrix W, with DF(g_j) = sum_k W[k,j] x_k.
//!
//! A term may go into the row of any variable that divides it. Modulo the relations the minors do not depend
//! on the choice, but their lengths do.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::reduction::Reduction;
use crate::algebra::{
    BaseField, Blade, Matrix, ParameterRing, Polynomial, Ring, SparsePolynomial, Term, Wedge, WedgeEntry,
};
use crate::border::{Coordinate, Position};
use crate::family::relations::SymbolicPrebasis;
use crate::limits::{LimitReached, Limits};

pub(super) struct Presentation {
    n: usize,
    columns: Vec<Vec<WedgeEntry>>,
}

impl Presentation {
    /// Divides each term by the variable in which it exceeds the top term of O most, so that the products in
    /// a minor stay close to that term.
    pub fn new(field: &BaseField, forms: &SymbolicPrebasis) -> Self {
        let (o, ring) = (forms.order_ideal(), ParameterRing(field));
        let top = o.terms()[o.level(o.top_degree())[0]].exponents();
        let entry = |t: &Term, coefficient| {
            let row = t.support().min_by_key(|&k| i32::from(top[k]) - i32::from(t.exponents()[k]))?;
            Some(WedgeEntry { row, term: t.over_variable(row)?, coefficient })
        };
        let column = |(j, b): (usize, &Term)| {
            let tail = forms.tail(j).iter().filter_map(|(i, c)| entry(&o.terms()[*i], ring.neg(c)));
            entry(b, ring.one()).into_iter().chain(tail).collect()
        };
        Self { n: o.variable_count(), columns: o.border().iter().enumerate().map(column).collect() }
    }

    pub fn wedge(&self, set: &[usize], planning: &Limits) -> Result<Wedge<'_>, LimitReached> {
        let columns = set.iter().map(|&j| &self.columns[j][..]).collect();
        Wedge::plan(self.n, columns, SparsePolynomial::term_count, planning)
    }

    /// Moves each term of column j to the row where it adds least to these minors; they are linear in the
    /// column, so the terms do not compete.
    pub fn improve(
        &mut self,
        j: usize,
        sets: &[Vec<usize>],
        reduction: &mut Reduction,
        planning: &Limits,
    ) -> Result<(), LimitReached> {
        let mut cofactors = IndexMap::<Blade, f64, FxBuildHasher>::default();
        planning.spend_terms(sets.len())?;
        for set in sets.iter().filter(|set| set.contains(&j)) {
            let others: Vec<usize> = set.iter().copied().filter(|&other| other != j).collect();
            for (blade, size) in self.wedge(&others, planning)?.blades {
                *cofactors.entry(blade).or_default() += size;
            }
        }
        for entry in &mut self.columns[j] {
            let t = entry.term.times_variable(entry.row);
            let mut least = f64::INFINITY;
            for (row, term) in (0..self.n).filter_map(|k| Some((k, t.over_variable(k)?))) {
                planning.spend_terms(cofactors.len())?;
                let mut total = 0.0;
                for ((_, other), size) in cofactors.iter().filter(|((rows, _), _)| rows >> row & 1 == 0) {
                    total += size * reduction.size(&other.times(&term), planning)?;
                }
                if total < least || total == least && row == entry.row {
                    (least, entry.row, entry.term) = (total, row, term);
                }
            }
        }
        Ok(())
    }

    /// W for a prebasis with the same terms or fewer, as that after substitution is.
    pub fn matrix(
        &self,
        field: &BaseField,
        forms: &SymbolicPrebasis,
    ) -> Matrix<Polynomial<SparsePolynomial>> {
        let (o, ring) = (forms.order_ideal(), ParameterRing(field));
        let summand = |j: usize, entry: &WedgeEntry| {
            let coefficient = match o.position(&entry.term.times_variable(entry.row))? {
                Position::Inside(term) => ring.neg(forms.coefficient(Coordinate { term, border: j })?),
                Position::Border(_) => ring.one(),
            };
            Some((entry.term.clone(), coefficient))
        };
        Matrix::from_fn(self.n, self.columns.len(), |k, j| {
            let entries = self.columns[j].iter().filter(|entry| entry.row == k);
            Polynomial::from_terms(&ring, entries.filter_map(|entry| summand(j, entry)))
        })
    }
}
