//! Faugere's F4: all critical pairs of the lowest degree are reduced together, as the rows of one matrix.

use std::cmp::Reverse;
use std::sync::Arc;

use super::columns::Support;
use super::matrix::Matrix;
use super::pairs::Pairs;
use super::{Member, TermOrder};
use crate::algebra::{Echelon, Elimination, Row, Term};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

/// The work of comparing two terms.
const COMPARISON_COST: u64 = 4;

/// For each matrix of a run, the rows that did not reduce to zero, and the leading terms that they gave.
#[derive(Default)]
pub(crate) struct Trace(Vec<(Vec<usize>, Vec<Term>)>);

impl Trace {
    /// Whether the two runs found the same leading terms at each step.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.0.iter().map(|(_, leading)| leading).eq(other.0.iter().map(|(_, leading)| leading))
    }
}

type Run<E> = (Vec<Member<E>>, Trace);

/// The reduced Groebner basis with normalised members, by ascending leading term.
///
/// With the trace of a run over another ring, only the rows that were useful there are reduced. The members then lie
/// in the ideal, but it is for the caller to show that they are a Groebner basis.
pub(super) fn reduced_basis<R: Elimination>(
    ring: &R,
    order: TermOrder,
    mut generators: Vec<Member<R::Element>>,
    replayed: Option<&Trace>,
    limits: &Limits,
) -> Result<Run<R::Element>, LimitReached> {
    let (mut basis, mut pairs, mut trace) =
        (Vec::<Member<R::Element>>::new(), Pairs::default(), Trace::default());
    loop {
        let degrees = generators.iter().map(|f| f.leading().degree());
        let Some(degree) = degrees.chain(pairs.lowest_degree()).min() else { break };

        let due: Vec<_> = generators.extract_if(.., |f| f.leading().degree() == degree).collect();
        let selected = pairs.take(degree);
        let mut halves: Vec<_> =
            selected.iter().flat_map(|pair| pair.members.map(|i| (&pair.lcm, i))).collect();
        halves.order_by_key(|&(lcm, i)| (lcm, basis[i].row.places.len(), i));
        halves.dedup();
        let (mut rows, mut pivots) = (due.iter().map(|f| (f, f.leading())).collect::<Vec<_>>(), Vec::new());
        for same_lcm in halves.chunk_by(|a, b| a.0 == b.0) {
            let mut multiples = same_lcm.iter().map(|&(lcm, i)| (&basis[i], lcm));
            pivots.extend(multiples.next());
            rows.extend(multiples);
        }
        if let Some(Trace(steps)) = replayed {
            let useful = steps.get(trace.0.len()).into_iter().flat_map(|(useful, _)| useful);
            rows = useful.filter_map(|&i| rows.get(i).copied()).collect();
        }
        let matrix = Matrix::new(order, &rows, &pivots, &reducers(&basis, &pairs), limits)?;
        let normalised = |row: Row<_>| row.first().map(|_| ring.normalised(&row));
        let left = matrix.reduced_rows(ring, 0, normalised, limits)?.into_iter().enumerate();
        let (useful, mut left): (Vec<_>, Vec<_>) = left.filter_map(|(i, row)| Some((i, row?))).unzip();
        let support = compacted(matrix.columns, &mut left);
        let (useful, new) =
            echelon_form(ring, support.terms.len(), useful.into_iter().zip(left).collect(), limits)?;
        trace.0.push((useful, new.iter().map(|row| support.terms[row.places[0] as usize].clone()).collect()));
        // Descending, so that a leading term comes before those that divide it.
        for row in new {
            let member = Member { support: Arc::clone(&support), row };
            if member.leading().degree() == 0 {
                return Ok((vec![member], trace));
            }
            limits.spend(COMPARISON_COST * pairs.add(member.leading()) as u64)?;
            basis.push(member);
        }
    }
    let minimal = reducers(&basis, &pairs);
    let mut rows: Vec<_> = minimal.iter().map(|&g| (g, g.leading())).collect();
    rows.order_by(|a, b| order.compare(a.1, b.1));
    let matrix = Matrix::new(order, &rows, &[], &minimal, limits)?;
    let mut reduced = matrix.reduced_rows(ring, 1, |row| ring.normalised(&row), limits)?;
    let support = compacted(matrix.columns, &mut reduced);
    Ok((reduced.into_iter().map(|row| Member { support: Arc::clone(&support), row }).collect(), trace))
}

/// The minimal members, the shortest first.
fn reducers<'a, E>(basis: &'a [Member<E>], pairs: &Pairs) -> Vec<&'a Member<E>> {
    let mut reducers: Vec<_> = pairs.minimal.iter().rev().map(|&i| &basis[i]).collect();
    reducers.order_by_key(|g| g.row.places.len());
    reducers
}

/// Drops the columns in which all rows are zero, which mostly leaves the rows dense.
fn compacted<E: Clone>(columns: Vec<Term>, rows: &mut [Row<E>]) -> Arc<Support> {
    let (mut is_used, mut place_of, mut terms) = (vec![false; columns.len()], Vec::new(), Vec::new());
    rows.iter().flat_map(|row| &row.places).for_each(|&i| is_used[i as usize] = true);
    for (term, is_used) in columns.into_iter().zip(is_used) {
        place_of.push(terms.len() as u32);
        terms.extend(is_used.then_some(term));
    }
    rows.iter_mut().for_each(|row| row.renumber(&place_of));
    Arc::new(Support::new(terms))
}

/// The labels of independent rows, and the reduced echelon form by descending leading term.
#[expect(clippy::type_complexity, reason = "two lists")]
fn echelon_form<R: Elimination>(
    ring: &R,
    width: usize,
    mut rows: Vec<(usize, Row<R::Element>)>,
    limits: &Limits,
) -> Result<(Vec<usize>, Vec<Row<R::Element>>), LimitReached> {
    let (mut echelon, mut scratch, mut labels, mut independent) =
        (Echelon::new(width), Vec::new(), Vec::new(), Vec::new());
    let mut settle = |echelon: &mut Echelon<R::Element>, row: &Row<R::Element>, from: usize| {
        let mut work = 0;
        let left = echelon.reduce(ring, row, from, &mut scratch, &mut work, limits)?;
        limits.spend(work)?;
        let pivot = left.first().map(|_| ring.normalised(&left));
        pivot.iter().for_each(|pivot| echelon.insert(pivot.clone()));
        Ok::<_, LimitReached>(pivot)
    };
    rows.order_by_key(|(_, row)| (Reverse(row.first()), row.places.len()));
    let (order, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    for (order, block) in order.chunks(R::BLOCK).zip(rows.chunks(R::BLOCK)) {
        let mut work = 0;
        for (label, row) in order.iter().zip(ring.reduce_all(&echelon, block, 0, &mut work, limits)?) {
            if let Some(pivot) = settle(&mut echelon, &row, 0)? {
                labels.push(*label);
                independent.push(pivot);
            }
        }
        limits.spend(work)?;
    }
    independent.order_by_key(Row::first);
    for row in independent.iter_mut().rev() {
        *row = settle(&mut echelon, row, row.places[0] as usize + 1)?.expect("the leading entry stays");
    }
    Ok((labels, independent))
}
