//! The graded Betti numbers of A = P/DF(I).

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;

use super::{Algebra, Have, Koszul, Measure, Measured, Names, Rank, Value};
use crate::algebra::{Matrix, Ring};
use crate::border::OrderIdeal;
use crate::limits::LimitReached;
use crate::property::Property;

/// The Koszul complex has 2^n times the length of A, and the Betti numbers of so many variables still fit 32 bits.
const MOST_VARIABLES: usize = 24;

pub(super) struct Betti;

impl Measure for Betti {
    const NAMES: Names = Names { name: "betti", key: "betti", words: "Betti table", short: "Betti numbers" };
    const IS_GRADED: bool = true;

    /// The Koszul complex of its generators resolves a complete intersection.
    fn plain(o: &OrderIdeal, have: Have) -> Option<Value> {
        let table = match o.ci_type().filter(|_| have(Property::StrictCi)) {
            Some(degrees) => BettiTable::new([(0, 0, 1)]).cut_by(degrees),
            None => Koszul::forced(o, have)?.table(),
        };
        table.ok().map(Value::Betti)
    }

    fn value<R: Ring>(algebra: &Algebra<R>, rank: Rank<R::Element>) -> Result<Measured, LimitReached> {
        let koszul = Koszul::new(algebra, None, rank)?;
        Ok(Measured { value: Value::Betti(koszul.table()?), fixed: koszul.fixed(algebra.have) })
    }
}

/// The graded Betti numbers of a quotient of P. It displays as Macaulay2 prints it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BettiTable(BTreeMap<(usize, usize), usize>);

impl BettiTable {
    /// The sum of these numbers, each after its i and j.
    pub(crate) fn new(entries: impl IntoIterator<Item = (usize, usize, usize)>) -> Self {
        let mut table = BTreeMap::new();
        for (i, j, number) in entries.into_iter().filter(|&(.., number)| number > 0) {
            *table.entry((i, j)).or_default() += number;
        }
        Self(table)
    }

    /// The table after a regular sequence of these degrees, in as many new variables, is added to the ideal.
    pub(crate) fn cut_by(self, degrees: Vec<usize>) -> Result<Self, LimitReached> {
        check_variables(self.totals().len() - 1 + degrees.len())?;
        Ok(degrees.into_iter().fold(self, |table, degree| {
            Self::new(
                table.entries().flat_map(|(i, j, number)| [(i, j, number), (i + 1, j + degree, number)]),
            )
        }))
    }

    /// Each non-zero number after its i and j, ascending: the i-th free module has so many generators of degree j.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        self.0.iter().map(|(&(i, j), &number)| (i, j, number))
    }

    /// The ranks of the free modules.
    pub fn totals(&self) -> Vec<usize> {
        let columns = self.entries().chunk_by(|&(i, ..)| i);
        columns.into_iter().map(|(_, column)| column.map(|(.., number)| number).sum()).collect()
    }

    /// The degrees of the generators of the i-th free module, ascending.
    pub fn degrees(&self, i: usize) -> Vec<usize> {
        let column = self.entries().filter(|entry| entry.0 == i);
        column.flat_map(|(_, j, number)| std::iter::repeat_n(j, number)).collect()
    }

    /// The cells as Macaulay2 has them: a head for each i, the totals, and a row for each j - i.
    pub(crate) fn cells(&self) -> Matrix<String> {
        let (totals, top) = (self.totals(), self.entries().map(|(i, j, _)| j - i).max().unwrap_or(0));
        Matrix::from_fn(top + 3, totals.len() + 1, |row, column| match (row, column.checked_sub(1)) {
            (0, None) => String::new(),
            (0, Some(i)) => i.to_string(),
            (1, None) => "total:".to_owned(),
            (1, Some(i)) => totals[i].to_string(),
            (_, None) => format!("{}:", row - 2),
            (_, Some(i)) => self.0.get(&(i, i + row - 2)).map_or(".".to_owned(), usize::to_string),
        })
    }
}

impl fmt::Display for BettiTable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let cells = self.cells();
        let widest = |column: usize| cells.rows().map(|row| row[column].len()).max().unwrap_or(0);
        let widths = (0..cells.width()).map(widest).collect_vec();
        let line = |row: &[String]| {
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).join(" ")
        };
        write!(out, "{}", cells.rows().map(line).format("\n"))
    }
}

pub(super) fn check_variables(count: usize) -> Result<(), LimitReached> {
    LimitReached::check("the number of variables of a Betti table", count, MOST_VARIABLES)
}
