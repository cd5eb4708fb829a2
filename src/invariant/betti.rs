//! The graded Betti numbers of A = P/DF(I), as the homology of its Koszul complex.

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;

use super::{Algebra, Measure, Names, Rank, Value};
use crate::algebra::{Matrix, Ring, signed};
use crate::border::{HilbertFunction, OrderIdeal, Position};
use crate::limits::LimitReached;
use crate::property::{Property, RankCondition};

/// The Koszul complex has 2^n times the length of A, and the Betti numbers of so many variables still fit 32 bits.
const MOST_VARIABLES: usize = 24;
/// About the bytes of one entry of a differential.
const ENTRY_BYTES: usize = 64;

pub(super) struct Betti;

impl Measure for Betti {
    const NAMES: Names = Names { name: "betti", key: "betti", words: "Betti table", short: "Betti numbers" };
    const IS_GRADED: bool = true;

    /// The Koszul complex of its generators resolves a complete intersection.
    fn plain(o: &OrderIdeal, have: &dyn Fn(Property) -> bool) -> Option<Value> {
        let degrees = have(Property::StrictCi).then(|| o.ci_type())??;
        BettiTable::new([(0, 0, 1)]).cut_by(degrees).ok().map(Value::Betti)
    }

    fn value<R: Ring>(algebra: &Algebra<R>, rank: Rank<R::Element>) -> Result<Value, LimitReached> {
        Koszul::new(algebra, None, rank)?.table().map(Value::Betti)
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

fn check_variables(count: usize) -> Result<(), LimitReached> {
    LimitReached::check("the number of variables of a Betti table", count, MOST_VARIABLES)
}

/// The ranks in the Koszul complex of A on the variables of O. Each other variable only adds a linear generator.
pub(crate) struct Koszul {
    h: HilbertFunction,
    variable_count: usize,
    /// For i and d, that of the differential from A_d ⊗ Λ^i to A_(d+1) ⊗ Λ^(i-1).
    ranks: BTreeMap<(usize, usize), usize>,
}

impl Koszul {
    /// Ranks only drop at a `special` point, so one that has no homology beside it there is the same here.
    pub fn new<R: Ring>(
        algebra: &Algebra<R>,
        special: Option<&Self>,
        rank: Rank<R::Element>,
    ) -> Result<Self, LimitReached> {
        let o = algebra.basis.order_ideal();
        check_variables(o.variable_count())?;
        let (h, variable_count) = (o.hilbert_function().clone(), o.variable_count());
        algebra.limits.reserve((ENTRY_BYTES << h.at(1)).saturating_mul(o.length()))?;
        let mut koszul = Self { h, variable_count, ranks: BTreeMap::new() };
        for (i, d) in itertools::iproduct!(1..=koszul.h.at(1), 0..o.top_degree()) {
            let cycles = koszul.dimension(i - 1, d + 1) - koszul.rank(i - 1, d + 1);
            let found = match special.filter(|special| !special.may_cancel(i, d)) {
                Some(special) => special.rank(i, d),
                // The variables generate A, and no linear form in them is zero.
                None if i == 1 || d == 0 => cycles.min(koszul.dimension(i, d)),
                None => rank(differential(algebra, i, d, cycles.min(koszul.dimension(i, d)))?)?,
            };
            koszul.ranks.insert((i, d), found);
        }
        Ok(koszul)
    }

    fn dimension(&self, i: usize, d: usize) -> usize {
        self.h.at(d) * num_integer::binomial(self.h.at(1), i)
    }

    fn rank(&self, i: usize, d: usize) -> usize {
        self.ranks.get(&(i, d)).copied().unwrap_or(0)
    }

    /// The Betti number for i and j = i + d.
    fn homology(&self, i: usize, d: usize) -> usize {
        self.dimension(i, d) - self.rank(i, d) - d.checked_sub(1).map_or(0, |d| self.rank(i + 1, d))
    }

    /// Whether the differential has homology on both sides, so that its rank could be higher nearby.
    fn may_cancel(&self, i: usize, d: usize) -> bool {
        self.homology(i, d) > 0 && self.homology(i - 1, d + 1) > 0
    }

    /// Whether no rank could be higher, so that every algebra that specialises to this one has its table.
    pub fn is_least(&self) -> bool {
        self.ranks.keys().all(|&(i, d)| !self.may_cancel(i, d))
    }

    pub fn table(&self) -> Result<BettiTable, LimitReached> {
        let places = itertools::iproduct!(0..=self.h.at(1), 0..=self.h.top_degree());
        BettiTable::new(places.map(|(i, d)| (i, i + d, self.homology(i, d)))).cut_by(vec![
            1;
            self.variable_count
                - self.h.at(1)
        ])
    }
}

/// A row for each term of degree d and each set of i variables.
fn differential<R: Ring>(
    &Algebra { ring, basis, limits, .. }: &Algebra<R>,
    i: usize,
    d: usize,
    most: usize,
) -> Result<RankCondition<R::Element>, LimitReached> {
    let o = basis.order_ideal();
    let faces = o.variables().into_iter().combinations(i - 1).collect_vec();
    let (height, mut rows, mut size) = (o.level(d + 1).len(), Vec::new(), 0);
    for (set, &t) in o.variables().into_iter().combinations(i).cartesian_product(o.level(d)) {
        let mut row = Vec::new();
        for (at, &k) in set.iter().enumerate() {
            let face = faces.binary_search(&[&set[..at], &set[at + 1..]].concat()).expect("all faces ascend");
            let product = match o.product(k, t) {
                Position::Inside(s) => &[(s, ring.one())][..],
                Position::Border(j) => basis.tail(j),
            };
            let entry =
                |(s, c): &(usize, _)| (face * height + o.place_in_level(*s), signed(ring, at % 2 == 1, c));
            row.extend(product.iter().map(entry));
        }
        size += row.len();
        limits.reserve(size.saturating_mul(ENTRY_BYTES))?;
        limits.spend_terms(1 + row.len())?;
        rows.push(row);
    }
    Ok(RankCondition::plain(faces.len() * height, rows, most))
}
