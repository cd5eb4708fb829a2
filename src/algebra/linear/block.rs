//! The reduction of many rows at once modulo a small prime.
//!
//! The rows stand side by side, so that one entry of a pivot serves them all with a few vector instructions, however
//! sparse the pivot is. Sums are reduced only when their column is reached. Against single rows, it makes `check`
//! 1.4 times as fast on cyclic-7 modulo 32003, and 4 times on Katsura-9.

use super::{Echelon, Row};
use crate::algebra::words::{below, half_product, vectorised};
use crate::algebra::{Field, PrimeField, Ring};

/// The rows in one block: two of the widest vectors.
pub(super) const LANES: usize = 16;
/// A block of more columns than this, 16 MB, misses the caches so often that single rows are faster.
const WIDEST: usize = 1 << 17;
/// For fewer rows, the empty lanes cost more than the full ones save.
const FEWEST: usize = 3;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Column([u64; LANES]);

impl Echelon<u64> {
    pub(super) fn suits_block(&self, field: &PrimeField, rows: usize) -> bool {
        field.is_small() && self.reach() <= WIDEST && rows >= FEWEST
    }

    /// [`Self::reduce`] for up to `LANES` rows within the width, after their first `kept` entries.
    pub(super) fn reduce_block(
        &self,
        field: &PrimeField,
        rows: &[Row<u64>],
        kept: usize,
        work: &mut u64,
    ) -> Vec<Row<u64>> {
        let mut columns = vec![Column::default(); self.reach()];
        for (lane, row) in rows.iter().enumerate() {
            row.entries().skip(kept).for_each(|(i, &a)| columns[i].0[lane] = a);
        }
        let may_wrap = (field.characteristic().pow(2)).checked_mul(self.reach() as u64 + 1).is_none();
        let left = vectorised(
            #[inline(always)]
            || match may_wrap {
                true => self.sweep::<true>(field, &mut columns, work),
                false => self.sweep::<false>(field, &mut columns, work),
            },
        );
        let reduced = rows.iter().enumerate().map(|(lane, row)| {
            let tail = left.iter().map(|&i| (i, columns[i].0[lane])).filter(|&(_, a)| a != 0);
            row.entries().take(kept).map(|(i, &a)| (i, a)).chain(tail).collect()
        });
        reduced.collect()
    }

    /// Returns the places of the columns that have no pivot and may not be zero. Their entries are then residues.
    #[inline(always)]
    fn sweep<const MAY_WRAP: bool>(
        &self,
        field: &PrimeField,
        columns: &mut [Column],
        work: &mut u64,
    ) -> Vec<usize> {
        let (excess, mut left) = (field.excess(), Vec::new());
        for place in 0..columns.len() {
            let mut factors = columns[place].0;
            if factors.iter().fold(0, |any, a| any | a) == 0 {
                continue;
            }
            factors.iter_mut().for_each(|a| *a = field.reduce(*a));
            let Some(pivot) = self.pivot(place) else {
                columns[place].0 = factors;
                left.push(place);
                continue;
            };
            factors.iter_mut().for_each(|a| *a = field.neg(a));
            *work += (pivot.places.len() + LANES) as u64;
            // Read back from memory, the factors are known to the compiler as vectors and nothing else.
            let factors = std::hint::black_box(factors);
            for (&i, &a) in pivot.places[1..].iter().zip(&pivot.values[1..]) {
                let column = &mut columns[i as usize].0;
                let mut sums = *column;
                for lane in 0..LANES {
                    let sum = sums[lane].wrapping_add(half_product(factors[lane], a));
                    sums[lane] = if MAY_WRAP { below(sum, excess) } else { sum };
                }
                *column = sums;
            }
        }
        left
    }
}
