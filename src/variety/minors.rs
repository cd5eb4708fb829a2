//! The rank of a polynomial matrix on an irreducible set, and the equations of the set where it drops.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use itertools::Itertools;

use super::rank::eliminated;
use super::splitting::independent;
use super::{Irreducible, Space, Step, complexity};
use crate::algebra::{Field, Polynomial, Ring, SparseEchelon, SparseRow};
use crate::limits::LimitReached;
use crate::sorting::Sorted;

/// All minors are taken if they are at most so many, and take at most so many steps: a few hundredths of a second.
const MOST_MINORS: usize = 4000;
const MINORS_WORK: u64 = 15_000_000;

/// What is left of a matrix on a set when its constant pivots are cleared. Its rank is less by their number, at every
/// point of the set.
pub(crate) struct Core<'a> {
    space: Space<'a>,
    set: &'a Irreducible,
    pivots: usize,
    columns: Vec<Vec<Polynomial>>,
}

impl<'a> Core<'a> {
    /// Each row ascends, and has no column twice.
    pub fn new(
        space: Space<'a>,
        set: &'a Irreducible,
        mut rows: Vec<SparseRow<Polynomial>>,
    ) -> Result<Self, LimitReached> {
        for row in &mut rows {
            row.iter_mut().try_for_each(|(_, f)| set.reduce(space, f).map(|reduced| *f = reduced))?;
            row.retain(|(_, f)| !f.is_zero());
        }
        let mut pivots = 0;
        while let Some((r, at, ..)) = constant_pivot(&rows, |f| f.terms().len(), |f| f.degree() == Some(0)) {
            space.limits.spend(rows.iter().map(|row| 1 + 4 * row.len() as u64).sum())?;
            let mut pivot_row = rows.swap_remove(r);
            let (column, pivot) = pivot_row.remove(at);
            let inverse = pivot.as_constant().and_then(|c| space.field.inverse(c)).expect("a constant pivot");
            for row in &mut rows {
                let Ok(at) = row.binary_search_by_key(&column, |(column, _)| *column) else { continue };
                let factor = row.remove(at).1.scale(space.field, &space.field.neg(&inverse));
                add_multiple(space, set, row, &factor, &pivot_row)?;
            }
            pivots += 1;
        }
        Ok(Self { space, set, pivots, columns: distinct_lines(space, rows)? })
    }

    /// The rank at the general point, or `most` if it is not below that.
    pub fn rank(&self, most: usize) -> Result<usize, LimitReached> {
        let left = most.saturating_sub(self.pivots);
        Ok(most - left + eliminated(self.space, self.set, self.columns.clone(), left)?.0)
    }

    /// Minors that show the rank to be at least `rank` wherever one of them is not zero, and none of which vanishes on
    /// the whole set. If they are few, they span all minors, and so vanish only where the rank is lower.
    pub fn minors(&self, rank: usize) -> Result<Vec<Polynomial>, LimitReached> {
        let (&Self { space, set, .. }, order) = (self, rank.saturating_sub(self.pivots));
        let some = eliminated(space, set, self.columns.clone(), order)?.1;
        let is_square =
            self.columns.len() == order && self.columns.iter().all(|column| column.len() == order);
        if is_square || some.is_empty() || some.iter().any(|f| f.degree() == Some(0)) {
            return Ok(some);
        }
        let all = self.all_minors(rank, Space { limits: &space.limits.with_work(MINORS_WORK), ..space });
        Ok(space.limits.optional(all)?.unwrap_or(some))
    }

    /// By the theorem of Eagon and Northcott, the rank drops below `rank` in at most this codimension.
    pub fn codimension(&self, rank: usize) -> usize {
        let spare = |count: usize| (self.pivots + count + 1).saturating_sub(rank);
        spare(self.columns.len()) * spare(self.columns.first().map_or(0, Vec::len))
    }

    /// A basis of the minors for one rank, which vanish exactly where the rank is lower.
    pub fn all_minors(&self, rank: usize, space: Space) -> Result<Vec<Polynomial>, LimitReached> {
        let Some(order) = rank.checked_sub(self.pivots).filter(|&order| order > 0) else {
            return Ok(vec![space.product([])?]);
        };
        let choices = |count: usize| (0..count).combinations(order).take(MOST_MINORS + 1).count();
        let (height, mut minors) = (self.columns.first().map_or(0, Vec::len), Vec::new());
        LimitReached::check(
            "the number of minors",
            choices(height) * choices(self.columns.len()),
            MOST_MINORS,
        )?;
        for rows in (0..height).combinations(order).filter(|_| order <= self.columns.len()) {
            let part = |column: &Vec<Polynomial>| rows.iter().map(|&r| column[r].clone()).collect();
            for minor in maximal_minors(space, self.columns.iter().map(part).collect())? {
                minors.push(self.set.reduce(space, &minor)?.monic(space.field));
            }
        }
        independent(space, minors)
    }
}

/// Of the entries that may be pivots, that which forms the fewest new terms: its row, its place in that, the number of
/// those terms, and the number in the matrix.
pub(crate) fn constant_pivot<E>(
    rows: &[SparseRow<E>],
    terms: impl Fn(&E) -> usize,
    is_pivot: impl Fn(&E) -> bool,
) -> Option<(usize, usize, usize, usize)> {
    let width = rows.iter().filter_map(|row| row.last()).map(|(column, _)| column + 1).max().unwrap_or(0);
    let (mut sizes, mut best) = (vec![0; width], None);
    rows.iter().flatten().for_each(|(column, f)| sizes[*column] += terms(f));
    for (r, row) in rows.iter().enumerate() {
        let size: usize = row.iter().map(|(_, f)| terms(f)).sum();
        let constants = row.iter().positions(|(_, f)| is_pivot(f));
        let candidates = constants.map(|at| ((size - 1).saturating_mul(sizes[row[at].0] - 1), r, at));
        best = candidates.chain(best).min();
    }
    best.map(|(growth, r, at)| (r, at, growth, sizes.iter().sum()))
}

fn add_multiple(
    space: Space,
    set: &Irreducible,
    row: &mut SparseRow<Polynomial>,
    factor: &Polynomial,
    other: &SparseRow<Polynomial>,
) -> Result<(), LimitReached> {
    for (column, f) in other {
        let product = set.reduce(space, &factor.times(space.field, f, space.limits)?)?;
        match row.binary_search_by_key(column, |(column, _)| *column) {
            Ok(at) => row[at].1 = row[at].1.add(space.field, &product),
            Err(at) => row.insert(at, (*column, product)),
        }
    }
    row.retain(|(_, f)| !f.is_zero());
    Ok(())
}

/// The rows that are independent over the field, in full but for the columns that are zero.
fn distinct_lines(
    space: Space,
    rows: Vec<SparseRow<Polynomial>>,
) -> Result<Vec<Vec<Polynomial>>, LimitReached> {
    let used = BTreeSet::from_iter(rows.iter().flatten().map(|(column, _)| *column));
    space.limits.reserve_terms(used.len().saturating_mul(rows.len()), 0)?;
    let entry = |row: &SparseRow<Polynomial>, column: &usize| {
        row.binary_search_by_key(column, |(column, _)| *column)
            .map_or(Polynomial::zero(), |at| row[at].1.clone())
    };
    let lines = rows.iter().map(|row| used.iter().map(|column| entry(row, column)).collect()).collect();
    let lines = independent_lines(space, lines)?;
    let transposed = (0..used.len()).map(|at| lines.iter().map(|line| line[at].clone()).collect());
    independent_lines(space, transposed.collect())
}

/// A basis over the field among these lists of polynomials, with the simplest preferred.
fn independent_lines(
    space: Space,
    lines: Vec<Vec<Polynomial>>,
) -> Result<Vec<Vec<Polynomial>>, LimitReached> {
    let size = |line: &Vec<Polynomial>| {
        line.iter().map(complexity).fold((None, 0), |a, b| (a.0.max(b.0), a.1 + b.1))
    };
    let terms = |line: &[Polynomial]| -> Vec<_> {
        let entries = line.iter().enumerate();
        entries.flat_map(|(at, f)| f.terms().iter().map(move |(t, c)| ((at, t.clone()), c.clone()))).collect()
    };
    let places: IndexSet<_, rustc_hash::FxBuildHasher> =
        lines.iter().flat_map(|line| terms(line)).map(|(place, _)| place).collect();
    let mut echelon = SparseEchelon::new(space.field, places.len());
    let mut kept = Vec::new();
    for line in lines.into_iter().ordered_by_key(size) {
        let (entries, before) = (terms(&line), echelon.work());
        space.limits.spend_terms(line.len() + entries.len())?;
        let row = entries.into_iter().filter_map(|(place, c)| Some((places.get_index_of(&place)?, c)));
        kept.extend(echelon.insert(row).map(|_| line));
        space.limits.spend((echelon.work() - before) as u64)?;
    }
    Ok(kept)
}

/// The non-zero minors, up to sign, that take all rows of the matrix with these columns. Those that begin with the same
/// columns share the steps of Bareiss's elimination on them.
pub(crate) fn maximal_minors(
    space: Space,
    columns: Vec<Vec<Polynomial>>,
) -> Result<Vec<Polynomial>, LimitReached> {
    let (mut minors, mut waiting) = (Vec::new(), vec![(columns, space.product([])?)]);
    while let Some((mut columns, divisor)) = waiting.pop() {
        let height = columns.first().map_or(0, Vec::len);
        space.limits.spend_terms(height * columns.len())?;
        if height <= 1 {
            minors.extend(columns.into_iter().flatten().filter(|f| !f.is_zero()));
            continue;
        }
        let column = columns.remove(0);
        if columns.len() >= height {
            waiting.push((columns.clone(), divisor.clone()));
        }
        let non_zero = (0..height).filter(|&row| !column[row].is_zero());
        let Some(row) = non_zero.min_by_key(|&row| complexity(&column[row])) else { continue };
        let step = Step { column, row, divisor };
        for column in &mut columns {
            step.apply(space, column)?;
            column.remove(row);
        }
        waiting.push((columns, step.pivot().clone()));
    }
    Ok(minors)
}
