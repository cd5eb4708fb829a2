//! Matrices that must have a certain rank.

use itertools::Itertools;

use crate::algebra::{BaseField, Polynomial, SparseRow, Term};
use crate::sorting::Sorted;

/// For which values of its auxiliary indeterminates the rank of a matrix drops, where a property fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    /// For some: they are the coordinates of a bad point.
    ForSome,
    /// For all: they are the coefficients of a linear form, and none is good.
    ForAll,
}

/// A matrix that must have at least a certain rank. Its entries are polynomials in auxiliary indeterminates.
pub(crate) struct RankCondition<E> {
    pub width: usize,
    /// A column may repeat in a row, and then its entries add up.
    pub rows: Vec<Vec<Entry<E>>>,
    pub rank: usize,
    /// The number of auxiliary indeterminates.
    pub auxiliary: usize,
}

/// `value * term` in one column.
pub(crate) struct Entry<E> {
    pub column: usize,
    pub term: Term,
    pub value: E,
}

impl<E> RankCondition<E> {
    /// The condition on a matrix without auxiliary indeterminates.
    pub(crate) fn plain(
        width: usize,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = (usize, E)>>,
        rank: usize,
    ) -> Self {
        let entry = |(column, value)| Entry { column, term: Term::one(0), value };
        let rows = rows.into_iter().map(|row| row.into_iter().map(entry).collect()).collect();
        Self { width, rows, rank, auxiliary: 0 }
    }

    pub(crate) fn with_rank(self, rank: usize) -> Self {
        Self { rank, ..self }
    }

    /// The rows by ascending column, when each `value * term` becomes a polynomial.
    pub(crate) fn polynomial_rows(
        &self,
        field: &BaseField,
        polynomial: impl Fn(&Term, &E) -> Polynomial,
    ) -> Vec<SparseRow<Polynomial>> {
        let row = |row: &Vec<Entry<E>>| {
            let columns = row.iter().ordered_by_key(|entry| entry.column).chunk_by(|entry| entry.column);
            let terms = |entry: &Entry<E>| polynomial(&entry.term, &entry.value).terms().to_vec();
            let sum = |(column, entries)| {
                (column, Polynomial::from_terms(field, Iterator::flat_map(entries, terms)))
            };
            columns.into_iter().map(sum).collect()
        };
        self.rows.iter().map(row).collect()
    }
}
