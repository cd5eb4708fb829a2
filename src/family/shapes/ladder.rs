//! Shapes in the plane. Each ideal is given by the maximal minors of a matrix with the degrees of the lex ideal, and
//! what fails at the origin is read from its constant terms. Those are arbitrary above a ladder of zeros.

use itertools::Itertools;

use super::{Carrier, Group, Shape};
use crate::algebra::{BaseField, GroebnerBasis, Matrix, Scalar, SparsePolynomial, Sum};
use crate::border::HilbertFunction;
use crate::family::Coordinates;
use crate::family::equations::minors_of_order;
use crate::family::points::Algebra;
use crate::limits::{LimitReached, Limits};
use crate::property::Property;

/// The matrices with a row for each generator and a column for each relation, and with given constant terms.
#[derive(Clone, Debug)]
pub(super) struct Ladder {
    /// The degrees of the rows, ascending. Each but the first gives a column of the next degree.
    generators: Vec<usize>,
    /// For each column, the row of its only constant term, which is 1.
    pivots: Vec<Option<usize>>,
    /// The column, if any, that has no term x in the rows without a pivot.
    tangent: Option<usize>,
}

impl Ladder {
    pub fn shapes(h: &HilbertFunction, property: Property) -> Vec<Shape> {
        // The lex ideal has, in each degree, the terms by which h falls short of the multiples of the one before.
        let new = |d: usize| h.at(d - 1) + usize::from(h.at(d - 1) == d) - h.at(d);
        let generators = (1..=h.top_degree() + 1).flat_map(|d| std::iter::repeat_n(d, new(d))).collect();
        let ladder = Self { generators, pivots: Vec::new(), tangent: None };
        match property {
            Property::Reduced => ladder.double_points(),
            Property::CayleyBacharach => ladder.low_separators(h.top_degree()),
            _ => ladder.fat_points(),
        }
    }

    fn width(&self) -> usize {
        self.generators.len() - 1
    }

    fn relation(&self, column: usize) -> usize {
        self.generators[column + 1] + 1
    }

    /// That of the socle element of a kernel vector that ends in this column.
    fn socle_degree(&self, column: usize) -> usize {
        self.relation(column) - 2
    }

    /// The number of rows in which the column may have an entry.
    fn height(&self, column: usize) -> usize {
        self.generators.partition_point(|&degree| degree <= self.relation(column))
    }

    /// By how many the rows outnumber the columns up to this one.
    fn excess(&self, column: usize) -> usize {
        self.height(column) - (column + 1)
    }

    /// Whether no column after this one, and before `end`, depends on the earlier ones more easily.
    fn is_easiest(&self, column: usize, end: usize) -> bool {
        (column..end).all(|later| self.excess(later) >= self.excess(column))
    }

    /// The last column of each diagonal block. The minors of the blocks up to one of them give a subscheme, and the
    /// rest lies on the determinants of the later blocks.
    fn breaks(&self) -> Vec<usize> {
        (0..self.width()).filter(|&column| self.excess(column) == 1).collect()
    }

    /// The points that each block adds, from the last block on. One has merged for each of these columns.
    fn groups(&self, merged: &[usize]) -> Vec<Group> {
        let (mut groups, mut start, mut count_before) = (Vec::new(), 0, 0);
        for end in self.breaks() {
            // The degrees of a subscheme are lower by that of the later determinants, each of whose columns gives 1.
            let shift = self.width() - (end + 1);
            let square = |degree: usize| (degree - shift).pow(2);
            let relations: usize = (0..=end).map(|column| square(self.relation(column))).sum();
            let count =
                (relations - self.generators[..end + 2].iter().map(|&d| square(d)).sum::<usize>()) / 2;
            groups.push(Group {
                count: count - count_before,
                merged: merged.iter().filter(|column| (start..=end).contains(column)).count(),
                carrier: if start == 0 { Carrier::Anywhere } else { Carrier::Curve(end + 1 - start) },
            });
            (start, count_before) = (end + 1, count);
        }
        groups.reverse();
        groups
    }

    /// The general constants, up to operations on rows and columns, if each of these columns has its pivot within so
    /// many rows: every pivot is as low as it can be.
    fn with_pivots(&self, bounds: &[(usize, usize)]) -> Self {
        let mut pivots = Vec::new();
        for column in 0..self.width() {
            let bound =
                bounds.iter().find(|bound| bound.0 == column).map_or(self.height(column), |bound| bound.1);
            pivots.push((0..bound).rev().find(|&row| !pivots.contains(&Some(row))));
        }
        Self { pivots, ..self.clone() }
    }

    fn shape(self, codimension: usize, merged: &[usize]) -> Shape {
        let groups = self.groups(merged);
        Shape { ladder: Some(self), ..Shape::new(codimension, groups) }
    }

    /// Two points of one block collide, or one falls on the curve of a later block.
    fn double_points(&self) -> Vec<Shape> {
        let (breaks, mut shapes) = (self.breaks(), Vec::new());
        for (block, &first) in breaks.iter().enumerate().rev() {
            let within = Self { tangent: Some(first), ..self.with_pivots(&[(first, 0)]) };
            shapes.push(within.shape(1, &[first, first]));
            for (&before, &second) in breaks[block..].iter().tuple_windows() {
                shapes.push(self.with_pivots(&[(first, 0), (second, before + 2)]).shape(1, &[first, second]));
            }
        }
        shapes.retain(|shape| shape.groups.iter().all(|group| group.merged <= group.count));
        shapes
    }

    /// Two columns depend on the earlier ones.
    fn fat_points(&self) -> Vec<Shape> {
        let pairs = (0..self.width()).array_combinations();
        let pairs =
            pairs.filter(|&[j, k]| self.is_easiest(j, k) && self.is_easiest(k, self.width())).collect_vec();
        let shape = |&[j, k]: &[usize; 2]| Shape {
            socle_degrees: [j, k].iter().filter(|_| pairs.len() > 1).map(|&j| self.socle_degree(j)).collect(),
            ..self.with_pivots(&[(j, 0), (k, 0)]).shape(self.excess(j) + self.excess(k) + 1, &[j, k, k])
        };
        pairs.iter().rev().map(shape).collect()
    }

    /// A column below the top degree depends on the earlier ones. At a break, that is so on every scheme.
    fn low_separators(&self, top: usize) -> Vec<Shape> {
        let end = (0..self.width()).take_while(|&column| self.socle_degree(column) < top).count();
        if self.breaks()[0] < end {
            return vec![self.with_pivots(&[]).shape(0, &[])];
        }
        let columns = (0..end).filter(|&column| self.is_easiest(column, end));
        let ladders = columns.map(|j| (j, self.with_pivots(&[(j, 0)]))).collect_vec();
        let shape = |(j, ladder): &(usize, Self)| {
            // An earlier shape has a lower separator. A later one could only pass through a second bad point, and not
            // if its degree forms have more socle.
            let mut later = ladders.iter().filter(|(k, _)| k > j);
            let is_clear = later.all(|(k, other)| other.socle_beside(*k) > ladder.socle_beside(*k));
            let degree = self.socle_degree(*j);
            let apart = [(degree - 1, 0)].into_iter().chain((!is_clear).then_some((top - 1, 1))).collect();
            Shape { socle_degrees: vec![degree], apart, ..ladder.clone().shape(self.excess(*j) - 1, &[]) }
        };
        ladders.iter().map(shape).collect()
    }

    /// The socle of the degree forms in the degree of a column: the relations there that cancel no generator.
    fn socle_beside(&self, column: usize) -> usize {
        let degree = self.relation(column);
        let stays = |&k: &usize| self.pivots[k].is_none_or(|row| self.generators[row] < degree);
        (0..self.width()).filter(|&k| self.relation(k) == degree).filter(stays).count()
    }

    /// The member with these other coefficients, unless it has a point at infinity.
    pub fn algebra<'a>(
        &self,
        field: &'a BaseField,
        next: &mut dyn FnMut() -> Scalar,
        limits: &Limits,
    ) -> Result<Option<Algebra<'a>>, LimitReached> {
        let entries = Matrix::from_fn(self.width(), self.width() + 1, |column, row| {
            self.entry(field, (row, column), next)
        });
        let ideal = |matrix: Matrix<SparsePolynomial>| {
            let minors = minors_of_order(field, &matrix, self.width(), limits)?;
            GroebnerBasis::within(
                field,
                2,
                &Coordinates { field, places: &[0, 1] }.dense(&minors, limits)?,
                limits,
            )
        };
        if ideal(entries.map(|(_, form)| form.clone()))?.free_variable().is_some() {
            return Ok(None);
        }
        Algebra::modulo(field, 2, &ideal(entries.map(|(whole, _)| whole.clone()))?, limits).map(Some)
    }

    /// An entry, and its part of the degree that its place has.
    fn entry(
        &self,
        field: &BaseField,
        (row, column): (usize, usize),
        next: &mut dyn FnMut() -> Scalar,
    ) -> (SparsePolynomial, SparsePolynomial) {
        let (mut whole, mut form) = (Sum::new(field), Sum::new(field));
        let degrees = (self.relation(column) + 1).saturating_sub(self.generators[row]);
        let lacks_x = self.tangent == Some(column) && !self.pivots.contains(&Some(row));
        for (x, y) in (0..degrees).flat_map(|degree| (0..=degree).map(move |x| (x, degree - x))) {
            let coefficient = match (x, y) {
                (0, 0) if self.pivots[column] == Some(row) => Scalar::ONE,
                (0, 0) => continue,
                (1, 0) if lacks_x => continue,
                _ => next(),
            };
            for sum in [&mut whole].into_iter().chain((x + y + 1 == degrees).then_some(&mut form)) {
                sum.add_term(&vec![0; x], &vec![1; y], coefficient.clone());
            }
        }
        (whole.finish(), form.finish())
    }
}
