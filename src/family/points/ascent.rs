//! Solving the relations degree by degree: once the tails of the border terms below degree d are fixed, the
//! relations of degree d are linear in the tails of that degree, with one matrix for all terms of O.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::algebra::{Field, Ring, SparseEchelon, signed, tidy};
use crate::border::{Coordinate, OrderIdeal, Position, Prebasis};
use crate::family::Scheme;
use crate::family::graded::multiplicity;
use crate::limits::Limits;
use crate::sorting::Sort;

/// The steps that are paid together: microseconds of work, against the nanoseconds of paying.
const UNPAID_WORK: usize = 10_000;

type Values<F> = BTreeMap<Coordinate, <F as Ring>::Element>;

/// A search for points of the homogeneous or the degree-filtered scheme. One run after another uses the same buffers.
pub(super) struct Ascent<'a, F: Field> {
    scheme: Scheme,
    limits: &'a Limits,
    /// The point of the last run, as far as that got. It means nothing once the limits are reached.
    pub point: Prebasis<F::Element>,
    /// The border terms, with the corners last in each degree, so that they are the free ones where there is a choice.
    borders: Vec<usize>,
    /// The place of each border term among those of its degree in that order.
    columns: Vec<usize>,
    /// The relations of one degree, solved. Its columns are the border terms of that degree, then the terms of O.
    echelon: SparseEchelon<'a, F>,
    level: Range<usize>,
    /// The columns without a pivot: one for each minimal generator of DF(I) in this degree.
    free: Vec<usize>,
    consistent: bool,
}

impl<'a, F: Field> Ascent<'a, F> {
    /// It works over the field of `echelon`, whose width does not matter.
    pub fn new(echelon: SparseEchelon<'a, F>, o: &OrderIdeal, scheme: Scheme, limits: &'a Limits) -> Self {
        let count = o.border().len();
        let (mut borders, mut columns, mut is_corner) =
            (Vec::from_iter(0..count), vec![0; count], vec![true; count]);
        for degree in 1..=o.top_degree() + 1 {
            let level = &mut borders[o.border_level(degree)];
            o.neighbours_in_degree(degree)
                .iter()
                .filter_map(|pair| pair.upper())
                .for_each(|j| is_corner[j] = false);
            level.order_by_key(|&j| is_corner[j]);
            level.iter().enumerate().for_each(|(column, &j)| columns[j] = column);
        }
        let point = Prebasis::new(echelon.field(), o, []);
        Self {
            scheme,
            limits,
            point,
            borders,
            columns,
            echelon,
            level: 0..0,
            free: Vec::new(),
            consistent: true,
        }
    }

    /// Whether it finds a point with the given values: a complete intersection, if there is a `ci_type`. It asks
    /// `choose` for every coordinate that is free.
    pub fn run(
        &mut self,
        given: &Values<F>,
        ci_type: Option<&[usize]>,
        choose: &mut dyn FnMut(Coordinate) -> F::Element,
    ) -> bool {
        let o = self.point.order_ideal().clone();
        (0..o.border().len()).for_each(|j| self.point.tail_mut(j).clear());
        let last = o.top_degree() + if self.scheme == Scheme::Homogeneous { 1 } else { 2 };
        (o.border()[0].degree()..=last).all(|degree| {
            let generators = ci_type.map(|ci_type| multiplicity(ci_type, degree));
            self.solve(&o, degree, generators);
            if generators.is_some_and(|count| !self.consistent || self.free.len() != count)
                || self.limits.check().is_err()
            {
                return false;
            }
            if self.scheme.tail_length(&o, degree) > 0 {
                self.echelon.reduce();
                if !self.free.is_empty() || !given.is_empty() {
                    self.scheme.tail_terms(&o, degree).for_each(|term| self.set_free(term, given, choose));
                }
                self.set_others();
            }
            self.consistent
        })
    }

    fn solve(&mut self, o: &OrderIdeal, degree: usize, generators: Option<usize>) {
        (self.level, self.consistent) = (o.border_level(degree), true);
        let Self { point, columns, echelon, level, consistent, .. } = self;
        let (field, width, mut paid) = (echelon.field(), level.len(), 0);
        let one = field.one();
        echelon.reset(width + o.length());
        for &pair in o.neighbours_in_degree(degree) {
            // With n generators or fewer, the ideal cannot be larger than that of a complete intersection.
            if generators.is_some_and(|count| !*consistent || echelon.rank() + count >= width) {
                break;
            }
            point.syzygy(&one, pair, |position, negative, a| {
                let a = signed(field, negative, a);
                match position {
                    Position::Inside(i) => echelon.add_entry(width + i, a),
                    Position::Border(j) if level.contains(&j) => echelon.add_entry(columns[j], a),
                    Position::Border(j) => {
                        point.tail(j).iter().for_each(|(i, c)| echelon.add_product(width + i, &a, c))
                    }
                }
            });
            *consistent &= echelon.insert([]).is_none_or(|pivot| pivot < width);
            if echelon.work() > paid + UNPAID_WORK
                && self
                    .limits
                    .spend((echelon.work() - std::mem::replace(&mut paid, echelon.work())) as u64)
                    .is_err()
            {
                break;
            }
        }
        // The caller checks the limits.
        let _ = self.limits.spend((echelon.work() - paid) as u64);
        self.free.clear();
        self.free.extend((0..width).filter(|&column| echelon.after_pivot(column).is_none()));
    }

    /// Sets the coefficient of one term in the tail of each free column: what the given values demand, or a choice.
    fn set_free(&mut self, term: usize, given: &Values<F>, choose: &mut dyn FnMut(Coordinate) -> F::Element) {
        let (field, width, borders) =
            (self.echelon.field(), self.level.len(), &self.borders[self.level.clone()]);
        let at = |border| Coordinate { term, border };
        let mut set = |column: usize, value| {
            if !field.is_zero(&value) {
                self.point.tail_mut(borders[column]).push((term, value));
            }
        };
        let mut given = given.range(at(self.level.start)..at(self.level.end)).peekable();
        if given.peek().is_none() {
            return self.free.iter().for_each(|&column| set(column, choose(at(borders[column]))));
        }
        // The last column holds the constants.
        let mut demands = SparseEchelon::over(field, width + 1);
        for (c, value) in given {
            let column = self.columns[c.border];
            demands.add_entry(width, value.clone());
            match self.echelon.after_pivot(column) {
                None => demands.add_entry(column, field.integer(-1)),
                Some(rest) => {
                    let relevant = rest.iter().filter(|(other, _)| *other < width || *other == width + term);
                    relevant.for_each(|(other, a)| demands.add_entry(width.min(*other), a.clone()));
                }
            }
            self.consistent &= demands.insert([]) != Some(width);
        }
        let mut values = vec![field.one(); width + 1];
        for &column in self.free.iter().rev() {
            values[column] = demands.solved(column, &values).unwrap_or_else(|| choose(at(borders[column])));
            set(column, values[column].clone());
        }
    }

    /// Sets the tails that follow from the free ones, and sorts all.
    fn set_others(&mut self) {
        let (field, width, borders) =
            (self.echelon.field(), self.level.len(), &self.borders[self.level.clone()]);
        for (column, &j) in borders.iter().enumerate() {
            let mut tail = std::mem::take(self.point.tail_mut(j));
            for (other, a) in self.echelon.after_pivot(column).unwrap_or_default() {
                let a = field.neg(a);
                match other.checked_sub(width) {
                    Some(i) => tail.push((i, a)),
                    None => tail
                        .extend(self.point.tail(borders[*other]).iter().map(|(i, c)| (*i, field.mul(&a, c)))),
                }
            }
            if !self.free.is_empty() {
                tidy(field, &mut tail);
            }
            *self.point.tail_mut(j) = tail;
        }
    }
}
