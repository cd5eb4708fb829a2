//! Gaussian elimination over a field, one row at a time, at a cost that does not depend on the width.
//!
//! It is for the many small or very sparse systems of a family. The general eliminator, `linear::Echelon`, scans each
//! row and allocates it, and with that a survey or the locus of box(30,30) takes 30% more instructions.

use std::ops::Range;

use super::places::Places;
use crate::algebra::{BaseField, Field, Ring, Scalar};

/// What each further word of a fraction costs, against one that fits a word: it is allocated, and needs a gcd.
const LONG_WORD_COST: usize = 100;

/// The entries for each column that get room at the start, which spares most small matrices a reallocation.
const ROOM: usize = 2;

/// Pairs of a column and an entry.
pub(crate) type SparseRow<E = Scalar> = Vec<(usize, E)>;

/// Apart from its callers, it is compiled once for each kind of entry.
pub(crate) fn sort_row<E>(row: &mut [(usize, E)]) {
    row.sort_unstable_by_key(|&(column, _)| column);
}

/// Sorts a row, adds up repeated columns and drops zeros.
pub(crate) fn tidy<R: Ring>(ring: &R, row: &mut SparseRow<R::Element>) {
    sort_row(row);
    add_up_runs(ring, row);
}

/// Adds up neighbouring entries with the same key, and drops zeros.
pub(crate) fn add_up_runs<K: PartialEq, R: Ring>(ring: &R, row: &mut Vec<(K, R::Element)>) {
    row.dedup_by(|next, kept| {
        let is_repeat = next.0 == kept.0;
        if is_repeat {
            kept.1 = ring.add(&kept.1, &next.1);
        }
        is_repeat
    });
    row.retain(|(_, c)| !ring.is_zero(c));
}

/// A row that is being reduced. It is dense, so adding to it costs no more than what is added.
struct Accumulator<E> {
    entries: Vec<E>,
    zero: E,
    /// Every column whose entry is not zero, perhaps with others.
    columns: Places,
}

impl<E: Clone> Accumulator<E> {
    #[inline(always)]
    fn add(&mut self, field: &impl Field<Element = E>, column: usize, value: E) {
        let entry = &mut self.entries[column];
        self.columns.insert(column);
        *entry = if field.is_zero(entry) { value } else { field.add(entry, &value) };
    }

    #[inline(always)]
    fn add_product(&mut self, field: &impl Field<Element = E>, column: usize, a: &E, b: &E) {
        self.columns.insert(column);
        field.add_product(&mut self.entries[column], a, b);
    }

    /// Takes out the first entry that is not zero.
    #[inline(always)]
    fn pop(&mut self, field: &impl Field<Element = E>) -> Option<(usize, E)> {
        loop {
            let column = self.columns.pop_first()?;
            if !field.is_zero(&self.entries[column]) {
                return Some((column, std::mem::replace(&mut self.entries[column], self.zero.clone())));
            }
        }
    }
}

/// The row echelon form of the rows inserted so far. A row's pivot is its first column.
pub(crate) struct SparseEchelon<'a, F: Field = BaseField> {
    field: &'a F,
    /// The bits of an element, if they can be more than a word.
    height: Option<fn(&F::Element) -> u64>,
    /// For each pivot column, where the rest of its row lies in `entries`; the pivot itself is 1.
    rows: Vec<Option<Range<usize>>>,
    entries: SparseRow<F::Element>,
    rank: usize,
    work: usize,
    row: Accumulator<F::Element>,
}

impl<'a> SparseEchelon<'a> {
    pub(crate) fn new(field: &'a BaseField, width: usize) -> Self {
        Self { height: Some(Scalar::height), ..Self::over(field, width) }
    }

    /// The rank of a matrix.
    pub(crate) fn rank_of(
        field: &BaseField,
        width: usize,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = (usize, Scalar)>>,
    ) -> usize {
        let mut rows = rows.into_iter().peekable();
        if width == 0 || rows.peek().is_none() {
            return 0;
        }
        let mut echelon = SparseEchelon::new(field, width);
        for row in rows {
            if echelon.insert(row).is_some() && echelon.rank == width {
                break;
            }
        }
        echelon.rank
    }
}

impl<'a, F: Field> SparseEchelon<'a, F> {
    /// [`Self::new`] over any field, whose elements all count as one word.
    pub(crate) fn over(field: &'a F, width: usize) -> Self {
        let zero = field.zero();
        let row = Accumulator { entries: vec![zero.clone(); width], zero, columns: Places::new(width) };
        Self {
            field,
            height: None,
            rows: vec![None; width],
            entries: Vec::with_capacity(ROOM * width),
            rank: 0,
            work: 0,
            row,
        }
    }

    /// Starts again with no rows, and with the same buffers.
    pub(crate) fn reset(&mut self, width: usize) {
        if width > self.row.entries.len() {
            self.row.entries.resize(width, self.field.zero());
            self.row.columns = Places::new(width);
        }
        self.rows.clear();
        self.rows.resize(width, None);
        self.entries.clear();
        (self.rank, self.work) = (0, 0);
    }

    pub(crate) fn field(&self) -> &'a F {
        self.field
    }

    /// Adds an entry to the row that the next [`Self::insert`] completes.
    #[inline]
    pub(crate) fn add_entry(&mut self, column: usize, value: F::Element) {
        self.row.add(self.field, column, value);
    }

    /// [`Self::add_entry`], for a product.
    #[inline(always)]
    pub(crate) fn add_product(&mut self, column: usize, a: &F::Element, b: &F::Element) {
        self.row.add_product(self.field, column, a, b);
    }

    /// Adds a row, whose columns may repeat and come in any order. Returns its pivot if it is independent.
    pub(crate) fn insert(&mut self, row: impl IntoIterator<Item = (usize, F::Element)>) -> Option<usize> {
        row.into_iter().for_each(|(column, value)| self.add_entry(column, value));
        self.settle()
    }

    fn settle(&mut self) -> Option<usize> {
        let (pivot, leading) = self.next_without_pivot()?;
        let start = self.entries.len();
        while let Some(entry) = self.row.pop(self.field) {
            self.entries.push(entry);
        }
        if start < self.entries.len() && leading != self.field.one() {
            let inverse = self.field.inverse(&leading)?;
            self.entries[start..].iter_mut().for_each(|(_, value)| *value = self.field.mul(value, &inverse));
        }
        self.rows[pivot] = Some(start..self.entries.len());
        self.rank += 1;
        Some(pivot)
    }

    /// Clears the first entries of the row with pivot rows, and takes out the first that has none.
    #[inline(always)]
    fn next_without_pivot(&mut self) -> Option<(usize, F::Element)> {
        loop {
            let (column, value) = self.row.pop(self.field)?;
            let Some(rest) = self.rows[column].clone() else { return Some((column, value)) };
            let words = self.height.map_or(0, |height| height(&value) as usize / 64);
            self.work += (1 + rest.len()) * (1 + LONG_WORD_COST * words);
            let factor = self.field.neg(&value);
            for (column, c) in &self.entries[rest] {
                self.row.add_product(self.field, *column, &factor, c);
            }
        }
    }

    /// Passes to the reduced echelon form, where a pivot column occurs in its own row alone.
    pub(crate) fn reduce(&mut self) {
        for pivot in (0..self.rows.len()).rev() {
            let Some(rest) = self.rows[pivot].clone() else { continue };
            if self.entries[rest.clone()].iter().all(|(column, _)| self.rows[*column].is_none()) {
                continue;
            }
            for (column, value) in &mut self.entries[rest] {
                self.row.add(self.field, *column, std::mem::replace(value, self.field.zero()));
            }
            let start = self.entries.len();
            while let Some(entry) = self.next_without_pivot() {
                self.entries.push(entry);
            }
            self.rows[pivot] = Some(start..self.entries.len());
        }
    }

    /// What follows the pivot in the row of a pivot column.
    pub(crate) fn after_pivot(&self, column: usize) -> Option<&[(usize, F::Element)]> {
        self.rows[column].clone().map(|rest| &self.entries[rest])
    }

    /// The value of a pivot column that makes its row vanish at these values of the later columns.
    pub(crate) fn solved(&self, column: usize, values: &[F::Element]) -> Option<F::Element> {
        let mut sum = self.field.zero();
        self.after_pivot(column)?
            .iter()
            .for_each(|(other, a)| self.field.add_product(&mut sum, a, &values[*other]));
        Some(self.field.neg(&sum))
    }

    pub(crate) fn rank(&self) -> usize {
        self.rank
    }

    /// About the number of word operations spent so far.
    pub(crate) fn work(&self) -> usize {
        self.work
    }
}
