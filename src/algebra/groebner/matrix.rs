//! The matrix of one step of F4: the polynomials to reduce, and a multiple of the basis for each reducible term.

use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::{Member, TermOrder};
use crate::algebra::{Echelon, Elimination, Row, Term};
use crate::limits::{LimitReached, Limits};
use crate::parallel;

/// The work of making a column, sorting it in, and finding its reducer.
const COLUMN_COST: u64 = 48;
/// What each exponent beyond so many adds to that: such terms are allocated, and compared one exponent at a time.
const INLINE_EXPONENTS: usize = 8;
const EXPONENT_COST: u64 = 40;
/// The blocks of rows after which the work is added up. The number is fixed, so that threads cannot change the outcome.
const BATCH: usize = 8;

/// A polynomial times a term, given by the leading term of the product.
pub(super) type Multiple<'a, E> = (&'a Member<E>, &'a Term);

pub(super) struct Matrix<E> {
    /// Descending.
    pub columns: Vec<Term>,
    pub pivots: Echelon<E>,
    rows: Vec<Row<E>>,
}

/// A few bits for the lowest powers of each variable that divide the term. A divisor has no others.
fn mask(term: &Term) -> u64 {
    let bits = (u64::BITS as usize / term.exponents().len().max(1)).clamp(1, 32);
    let ones = |e: u16| (1u64 << usize::from(e).min(bits)) - 1;
    term.exponents().iter().fold(0, |mask: u64, &e| mask.rotate_left(bits as u32) | ones(e))
}

impl<E: Clone + Send + Sync> Matrix<E> {
    /// A term is reduced by its multiple among `preferred`, or else by the first of `reducers` that can.
    pub fn new(
        order: TermOrder,
        rows: &[Multiple<E>],
        preferred: &[Multiple<E>],
        reducers: &[&Member<E>],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let (mut columns, mut pivots, mut next) = (Columns::new(), Vec::new(), 0);
        let rows = rows.iter().map(|(member, leading)| columns.row(member, leading, limits));
        let mut rows = rows.collect::<Result<Vec<_>, _>>()?;
        let preferred: FxHashMap<&Term, &Member<E>> =
            preferred.iter().map(|&(member, t)| (t, member)).collect();
        let masks: Vec<u64> = reducers.iter().map(|g| mask(g.leading())).collect();
        while let Some(term) = columns.terms.get_index(next).cloned() {
            let lacking = !mask(&term);
            let mut candidates =
                reducers.iter().zip(&masks).filter(|(_, mask)| *mask & lacking == 0).map(|(g, _)| g);
            if let Some(reducer) =
                preferred.get(&term).or_else(|| candidates.find(|g| g.leading().divides(&term)))
            {
                pivots.push(columns.row(reducer, &term, limits)?);
            }
            next += 1;
        }
        let width = reducers
            .first()
            .map_or(0, |g| g.leading().exponents().len().saturating_sub(INLINE_EXPONENTS) as u64);
        limits.spend(next as u64 * (COLUMN_COST + EXPONENT_COST * width + reducers.len() as u64 / 4))?;

        let graded = columns.terms.into_iter().zip(0..).map(|(t, met)| (order.degrees(&t), t, met));
        let mut terms: Vec<(_, Term, usize)> = graded.collect();
        terms.sort_unstable_by(|a, b| order.compare_graded((b.0, &b.1), (a.0, &a.1)));
        let mut place_of = vec![0; terms.len()];
        terms.iter().zip(0..).for_each(|((.., met), place)| place_of[*met] = place);
        pivots.iter_mut().chain(&mut rows).for_each(|row| row.renumber(&place_of));
        let mut echelon = Echelon::new(terms.len());
        pivots.into_iter().for_each(|row| echelon.insert(row));
        Ok(Self { columns: terms.into_iter().map(|(_, t, _)| t).collect(), pivots: echelon, rows })
    }

    /// What `finish` makes of each row, once the pivots have reduced all but its first `kept` entries.
    pub fn reduced_rows<R: Elimination<Element = E>, T: Send>(
        &self,
        ring: &R,
        kept: usize,
        finish: impl Fn(Row<E>) -> T + Sync,
        limits: &Limits,
    ) -> Result<Vec<T>, LimitReached> {
        let mut reduced = Vec::with_capacity(self.rows.len());
        for batch in self.rows.chunks(BATCH * R::BLOCK) {
            let results = parallel::try_map(&Vec::from_iter(batch.chunks(R::BLOCK)), |block| {
                let mut work = self.columns.len() as u64;
                let left = ring.reduce_all(&self.pivots, block, kept, &mut work, limits)?;
                Ok::<_, LimitReached>((left.into_iter().map(&finish).collect::<Vec<_>>(), work))
            });
            for (rows, work) in results? {
                reduced.extend(rows);
                limits.spend(work)?;
            }
        }
        Ok(reduced)
    }
}
