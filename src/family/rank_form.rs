//! The rank form of a failing locus: small matrices, each of which drops rank on one piece of it.

use itertools::Itertools;

use super::equations::{self, minors_of_order};
use super::relations::distinct;
use super::{Family, Witness};
use crate::algebra::{
    BaseField, Field, Matrix, ParameterRing, Ring, Scalar, SparsePolynomial, SparseRow, Sum, tidy,
};
use crate::limits::{LimitReached, Limits};
use crate::parallel;
use crate::property::{Entry, Property, Quantifier, RankCondition};
use crate::variety::constant_pivot;

/// A matrix without the variables is preferred if it takes at most so many terms to form, and has at most so many rows.
/// That covers lengths up to about 6; beyond, its entries grow exponentially.
const POINT_FREE_WORK: usize = 5_000;
const POINT_FREE_ROWS: usize = 24;
/// A smaller matrix is no gain if its entries become long. They may grow to so many terms, or by so many times.
const SMALL_MATRIX: usize = 200;
const MOST_GROWTH: usize = 3;
/// The most minors of a piece that are listed, and the most terms formed for them.
const MAX_MINORS: usize = 24;
const MINOR_WORK: usize = 400;
/// Off the scheme itself the verdict may rest on the minors, so they get more.
const DECIDING_MINOR_WORK: usize = 100_000;

/// One piece of a failing locus, which is where the rank of the matrix is below `rank`. For a strict property, DF(I)
/// needs an extra generator of this degree there, or P/DF(I) has socle in it. For a Lefschetz property, the
/// [map](Property::map) of this degree lacks maximal rank. Any other property has one piece.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Obstruction {
    /// The degree; 0 for a property that is not a strict one.
    pub degree: usize,
    /// The matrix, which may be empty.
    pub matrix: Matrix<SparsePolynomial>,
    /// Whether the matrix holds x_1, ..., x_n, as the indeterminates after the parameters. The piece is then where
    /// the rank drops for the values of these that `quantifier` says.
    pub holds_variables: bool,
    /// For some values, unless they stand for the coefficients of a linear form.
    pub quantifier: Quantifier,
    /// The rank that the property demands; positive.
    pub rank: usize,
    /// Minors of that order that cut out the piece, if they are few and short. Multiples of others are left out.
    pub minors: Option<Vec<SparsePolynomial>>,
    /// A point of the piece.
    pub witness: Option<Witness>,
}

/// The pieces where the rank conditions of a property fail, by ascending degree.
pub(super) fn obstructions(
    family: &Family,
    property: Property,
    limits: &Limits,
) -> Result<Vec<Obstruction>, LimitReached> {
    let (field, o) = (&family.definition.field, &family.definition.order_ideal);
    let piece = |degree| {
        let (condition, quantifier) = match property.at_points(&ParameterRing(field), &family.prebasis) {
            None => (
                property.condition(&ParameterRing(field), &family.prebasis, degree, limits)?,
                Quantifier::ForAll,
            ),
            Some(at_points) => {
                let small =
                    equations::condition(family, property, degree, &limits.with_terms(POINT_FREE_WORK));
                let small =
                    small.ok().filter(|small| small.auxiliary == 0 && small.rows.len() <= POINT_FREE_ROWS);
                (small.unwrap_or(at_points), Quantifier::ForSome)
            }
        };
        Obstruction::new(family, degree, condition, quantifier, limits)
    };
    let pieces =
        parallel::try_map(&property.degrees_over(o, field.characteristic()), |&degree| piece(degree));
    pieces.map(|pieces| pieces.into_iter().flatten().collect())
}

impl Obstruction {
    /// `None` if the condition plainly holds everywhere.
    fn new(
        family: &Family,
        degree: usize,
        condition: RankCondition<SparsePolynomial>,
        quantifier: Quantifier,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let (field, count) = (&family.definition.field, family.parameters.len());
        let Some((matrix, rank)) = shrunk(family, condition, limits)? else { return Ok(None) };
        let holds_variables =
            matrix.rows().flatten().flat_map(|f| f.occurrences()).any(|&k| k as usize >= count);
        let work =
            limits.with_terms(if family.moduli().is_some() { MINOR_WORK } else { DECIDING_MINOR_WORK });
        let mut piece =
            Self { degree, matrix, holds_variables, quantifier, rank, minors: None, witness: None };
        piece.minors = piece.equations(family, |matrix| short_minors(field, matrix, rank, &work));
        let mut constants = piece.minors.iter().flatten().filter_map(SparsePolynomial::as_constant);
        Ok((!constants.any(|c| c.is_one() || holds_variables)).then_some(piece))
    }

    /// Whether it is where the rank drops at some point of affine space.
    pub(crate) fn is_at_points(&self) -> bool {
        self.holds_variables && self.quantifier == Quantifier::ForSome
    }

    /// Polynomials in the parameters that cut it out, from its minors. There are none if the rank is to drop for some
    /// values of the variables only.
    pub(super) fn equations(
        &self,
        family: &Family,
        minors: impl FnOnce(&Matrix<SparsePolynomial>) -> Option<Vec<SparsePolynomial>>,
    ) -> Option<Vec<SparsePolynomial>> {
        let (field, count) = (&family.definition.field, family.parameters.len());
        let minors = (!self.is_at_points()).then(|| minors(&self.matrix))??;
        Some(distinct(
            field,
            minors.into_iter().flat_map(|minor| equations::coefficients(field, minor, count)),
        ))
    }
}

/// A smaller matrix and rank for the same condition, unless constant pivots meet it. The auxiliary indeterminates come
/// after the parameters.
pub(super) fn shrunk(
    family: &Family,
    condition: RankCondition<SparsePolynomial>,
    limits: &Limits,
) -> Result<Option<(Matrix<SparsePolynomial>, usize)>, LimitReached> {
    limits.check_cancel()?;
    let (field, first) = (&family.definition.field, family.parameters.len());
    let mut sum = Sum::new(field);
    let mut entry = |Entry { column, term, value }| {
        if term.degree() == 0 {
            return (column, value);
        }
        let powers =
            term.support().flat_map(|k| std::iter::repeat_n((first + k) as u32, term.exponents()[k].into()));
        sum.add_multiple(&Scalar::ONE, &powers.collect_vec(), &value);
        (column, sum.finish())
    };
    let rows = condition.rows.into_iter().map(|row| row.into_iter().map(&mut entry).collect()).collect();
    let mut shrinking = Shrinking::new(family, rows);
    let rank = shrinking.shrink(condition.rank, limits);
    limits.check_cancel()?;
    Ok((rank > 0).then(|| (shrinking.essential_part(), rank)))
}

/// A matrix over the parameter ring that loses a row, a column and one of its rank with each constant pivot.
struct Shrinking<'a> {
    field: &'a BaseField,
    /// Whether the entries have integer coefficients. Pivots on ±1 alone then keep the matrix valid over every field.
    is_integral: bool,
    /// Sorted by column, without zeros.
    rows: Vec<SparseRow<SparsePolynomial>>,
}

impl<'a> Shrinking<'a> {
    fn new(family: &'a Family, mut rows: Vec<SparseRow<SparsePolynomial>>) -> Self {
        let field = &family.definition.field;

        rows.iter_mut().for_each(|row| tidy(&ParameterRing(field), row));
        Self { field, is_integral: family.moduli().is_some(), rows }
    }

    /// The constant pivot that forms the fewest new terms, with that number and the size of the matrix.
    fn best_pivot(&self) -> Option<(usize, usize, usize, usize)> {
        let minus_one = self.field.integer(-1);
        let is_pivot = |c: &Scalar| !self.is_integral || c.is_one() || *c == minus_one;
        constant_pivot(&self.rows, SparsePolynomial::term_count, |f| f.as_constant().is_some_and(is_pivot))
    }

    fn pivot(&mut self, r: usize, at: usize) {
        let (field, mut pivot_row) = (self.field, self.rows.remove(r));
        let (column, pivot) = pivot_row.remove(at);
        let factor =
            field.neg(&pivot.as_constant().and_then(|c| field.inverse(c)).expect("a non-zero constant"));
        let mut sum = Sum::new(field);
        for row in &mut self.rows {
            let Ok(at) = row.binary_search_by_key(&column, |(column, _)| *column) else { continue };
            let (_, multiplier) = row.remove(at);
            for (column, f) in &pivot_row {
                sum.add_scaled_product(&factor, &multiplier, f);
                match row.binary_search_by_key(column, |(column, _)| *column) {
                    Ok(at) => {
                        sum.add(&row[at].1);
                        row[at].1 = sum.finish();
                    }
                    Err(at) => row.insert(at, (*column, sum.finish())),
                }
            }
            row.retain(|(_, f)| !f.is_zero());
        }
    }

    /// Pivots for as long as it pays, and returns what is left of the rank.
    fn shrink(&mut self, mut rank: usize, limits: &Limits) -> usize {
        let limit = SMALL_MATRIX
            + MOST_GROWTH * self.rows.iter().flatten().map(|(_, f)| f.term_count()).sum::<usize>();
        while let Some((r, at, growth, size)) = self.best_pivot().filter(|_| rank > 0) {
            if size.saturating_add(growth) > limit || limits.spend_terms(size + growth).is_err() {
                break;
            }
            self.pivot(r, at);
            rank -= 1;
        }
        rank
    }

    /// The matrix without its zero rows and columns, and with one row of each class up to sign.
    fn essential_part(self) -> Matrix<SparsePolynomial> {
        let field = self.field;
        let signless = |mut row: SparseRow<SparsePolynomial>| {
            if field.is_written_negative(row[0].1.term(0).1) {
                row.iter_mut().for_each(|(_, f)| *f = std::mem::take(f).negated(field));
            }
            row
        };
        let rows: indexmap::IndexSet<_, rustc_hash::FxBuildHasher> =
            self.rows.into_iter().filter(|row| !row.is_empty()).map(signless).collect();
        let columns: Vec<usize> =
            rows.iter().flatten().map(|(column, _)| *column).sorted_unstable().dedup().collect();
        let mut matrix = Matrix::filled(rows.len(), columns.len(), SparsePolynomial::default());
        for (r, row) in rows.into_iter().enumerate() {
            for (column, f) in row {
                matrix[(r, columns.partition_point(|&other| other < column))] = f;
            }
        }
        matrix
    }
}

fn short_minors(
    field: &BaseField,
    matrix: &Matrix<SparsePolynomial>,
    order: usize,
    budget: &Limits,
) -> Option<Vec<SparsePolynomial>> {
    let choices = |count: usize| (0..count).combinations(order).take(MAX_MINORS + 1).count();
    if choices(matrix.height()) * choices(matrix.width()) > MAX_MINORS {
        return None;
    }
    let minors = if order == 1 {
        let entries = || matrix.rows().flatten().filter(|f| !f.is_zero());
        budget.spend_terms(entries().map(|f| 1 + f.term_count()).sum()).ok()?;
        distinct(field, entries().cloned())
    } else {
        distinct(field, minors_of_order(field, matrix, order, budget).ok()?)
    };
    let is_multiple = |f: &SparsePolynomial| {
        minors.iter().any(|g| {
            0 < g.degree() && g.degree() < f.degree() && f.exact_quotient(field, g, budget).is_some()
        })
    };
    Some(minors.iter().filter(|f| !is_multiple(f)).cloned().collect())
}
