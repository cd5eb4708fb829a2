//! Ranks of polynomial matrices at the general point of an irreducible set, by Bareiss's elimination.
//!
//! It divides exactly in the polynomial ring, so every entry is a minor and no pivot on the way leaves a factor behind.
//! The set decides only which entries count as zero. The eliminators in `algebra` cannot serve: they need a field, and
//! a test for zero that is exact for each entry and costs nothing.

use itertools::Itertools;

use super::{Irreducible, Space, complexity};
use crate::algebra::Polynomial;
use crate::limits::LimitReached;
use crate::sorting::Sorted;

/// One step of the elimination: a column as the earlier steps left it, and the row of its pivot.
pub(crate) struct Step {
    pub column: Vec<Polynomial>,
    pub row: usize,
    /// The pivot of the step before, or 1.
    pub divisor: Polynomial,
}

impl Step {
    pub fn pivot(&self) -> &Polynomial {
        &self.column[self.row]
    }

    /// Clears the other rows with that of the pivot, in one more column. After steps in k columns, an entry in the
    /// row of a pivot is a minor of order k, as in Cramer's rule, and any other is one of order k + 1.
    pub fn apply(&self, space: Space, column: &mut [Polynomial]) -> Result<(), LimitReached> {
        let (Space { field, limits, .. }, in_pivot_row) = (space, column[self.row].clone());
        let keeps_scale = *self.pivot() == self.divisor;
        for (row, entry) in column.iter_mut().enumerate().filter(|&(row, _)| row != self.row) {
            if (in_pivot_row.is_zero() || self.column[row].is_zero()) && (keeps_scale || entry.is_zero()) {
                continue;
            }
            let difference = entry
                .times(field, self.pivot(), limits)?
                .sub(field, &self.column[row].times(field, &in_pivot_row, limits)?);
            *entry = difference.exact_quotient(field, &self.divisor, limits)?.expect("Sylvester's identity");
        }
        Ok(())
    }
}

/// The rank of the matrix with these columns, or `rank` if it is not below that. In that case there are also some minors
/// of that order, none of which vanishes on the whole set.
pub(super) fn eliminated(
    space: Space,
    set: &Irreducible,
    mut columns: Vec<Vec<Polynomial>>,
    rank: usize,
) -> Result<(usize, Vec<Polynomial>), LimitReached> {
    let mut divisor = space.product([])?;
    for order in 1..=rank {
        columns.retain(|column| column.iter().any(|f| !f.is_zero()));
        space.limits.spend_terms(columns.iter().map(Vec::len).sum())?;
        // While nothing is to be divided by, the elimination may as well begin anew from shorter entries.
        if divisor.degree() == Some(0) {
            for entry in columns.iter_mut().flatten().filter(|f| !f.is_zero()) {
                *entry = set.reduce(space, entry)?;
            }
        }
        let places = (0..columns.len()).flat_map(|c| (0..columns[c].len()).map(move |r| (c, r)));
        let entries = places
            .filter(|&(c, r)| !columns[c][r].is_zero())
            .ordered_by_key(|&(c, r)| complexity(&columns[c][r]));
        let mut non_zero = entries
            .map(|(c, r)| Ok((set.reduce(space, &columns[c][r])?, c, r)))
            .filter_ok(|(f, ..)| !f.is_zero());
        if order == rank {
            let minors = non_zero.map_ok(|(f, ..)| f.monic(space.field));
            let minors = minors.process_results(|minors| minors.unique().collect_vec())?;
            return Ok((rank - usize::from(minors.is_empty()), minors));
        }
        let Some((_, c, row)) = non_zero.next().transpose()? else { return Ok((order - 1, Vec::new())) };
        let step = Step { column: columns.swap_remove(c), row, divisor };
        for column in &mut columns {
            step.apply(space, column)?;
            column.remove(row);
        }
        divisor = step.pivot().clone();
    }
    Ok((0, vec![divisor]))
}
