//! Sparse rows, and their reduction in a dense scratch row: the general eliminator, over any field and the integers.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::block::LANES;
use crate::algebra::integers::{Integers, content, gcd};
use crate::algebra::{BaseField, Field, PrimeField, Ring, Scalar, tidy};
use crate::limits::{LimitReached, Limits};

/// Over the integers a single row can take hours, so the limits are consulted after so many steps: some milliseconds.
const UNCHECKED_WORK: u64 = 1_000_000;

/// The non-zero entries of a row, at ascending places. Shifted copies of a row share their values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row<E> {
    pub places: Vec<u32>,
    pub values: Arc<[E]>,
}

impl<E> FromIterator<(usize, E)> for Row<E> {
    fn from_iter<I: IntoIterator<Item = (usize, E)>>(entries: I) -> Self {
        let (places, values): (_, Vec<E>) = entries.into_iter().map(|(i, a)| (i as u32, a)).unzip();
        Self { places, values: values.into() }
    }
}

impl<E: Clone> Row<E> {
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (usize, &E)> {
        self.places.iter().map(|&i| i as usize).zip(self.values.iter())
    }

    pub fn first(&self) -> Option<usize> {
        self.places.first().map(|&i| i as usize)
    }

    fn end(&self) -> usize {
        self.places.last().map_or(0, |&i| i as usize + 1)
    }

    /// Moves each entry to the new place that `place_of` has for its old one.
    pub fn renumber(&mut self, place_of: &[u32]) {
        self.places.iter_mut().for_each(|place| *place = place_of[*place as usize]);
    }

    /// The images of the entries, none of which may be zero.
    pub fn map<T>(&self, image: impl FnMut(&E) -> T) -> Row<T> {
        Row { places: self.places.clone(), values: self.values.iter().map(image).collect() }
    }

    /// The sum of the rows, each times its factor.
    pub fn sum<R: Elimination<Element = E>>(ring: &R, summands: &[(E, &Self)]) -> Self {
        let start = summands.iter().filter_map(|(_, row)| row.first()).min().unwrap_or(0);
        let end = summands.iter().map(|(_, row)| row.end()).max().unwrap_or(0);
        let size: usize = summands.iter().map(|(_, row)| row.places.len()).sum();
        if 8 * size >= end - start {
            let mut dense = vec![ring.zero(); end - start];
            summands.iter().for_each(|(factor, row)| ring.add_row(&mut dense, start, factor, row));
            return (start..end).zip(dense).filter(|(_, a)| !ring.is_zero(a)).collect();
        }
        let mut products = Vec::with_capacity(size);
        for (factor, row) in summands {
            products.extend(row.entries().map(|(i, a)| (i, ring.mul(factor, a))));
        }
        tidy(ring, &mut products);
        products.into_iter().collect()
    }
}

/// A domain whose rows can be brought into echelon form: a field, or the integers without fractions.
pub(crate) trait Elimination: Ring + Sized {
    /// The rows that one thread takes at a time.
    const BLOCK: usize = 4;

    /// [`Echelon::reduce`] for a block of rows, after their first `kept` entries.
    fn reduce_all(
        &self,
        pivots: &Echelon<Self::Element>,
        rows: &[Row<Self::Element>],
        kept: usize,
        work: &mut u64,
        limits: &Limits,
    ) -> Result<Vec<Row<Self::Element>>, LimitReached> {
        pivots.reduce_each(self, rows, kept, work, limits)
    }

    /// The multiple of a non-zero row that serves as a pivot: monic, or primitive.
    fn normalised(&self, row: &Row<Self::Element>) -> Row<Self::Element>;

    /// `dense += factor * row`, where `dense` begins at the place `start`.
    fn add_row(
        &self,
        dense: &mut [Self::Element],
        start: usize,
        factor: &Self::Element,
        row: &Row<Self::Element>,
    ) {
        row.entries().for_each(|(i, a)| self.add_product(&mut dense[i - start], factor, a));
    }

    /// Clears the entry of `dense` at which `pivot` begins, perhaps scaling `dense`, which is zero outside
    /// `_support`. Returns the cost, in about products of words.
    fn eliminate(
        &self,
        dense: &mut [Self::Element],
        _support: Range<usize>,
        pivot: &Row<Self::Element>,
    ) -> u64 {
        let factor = self.neg(&dense[pivot.places[0] as usize]);
        self.add_row(dense, 0, &factor, pivot);
        pivot.places.len() as u64 * self.cost(&factor)
    }

    /// About the cost of a product with `factor`.
    fn cost(&self, factor: &Self::Element) -> u64;
}

impl PrimeField {
    /// Runs of entries at consecutive places are added with vector instructions. They are found by halving, as long as
    /// the gaps are so few that the runs are long enough for that. Cyclic-7 takes a quarter longer without.
    fn add_entries(&self, dense: &mut [u64], start: usize, factor: u64, places: &[u32], values: &[u64]) {
        let (Some(&first), Some(&last)) = (places.first(), places.last()) else { return };
        let (gaps, half) = ((last - first) as usize + 1 - places.len(), places.len() / 2);
        let is_long = |run: &[u32]| {
            (run[run.len() - 1] - run[0]) as usize + 1 - run.len() < run.len() / (4 * Self::SHORTEST_VECTOR)
        };
        if gaps == 0 {
            self.add_multiple(&mut dense[first as usize - start..], &factor, values);
        } else if self.is_small() && (is_long(&places[..half]) || is_long(&places[half..])) {
            self.add_entries(dense, start, factor, &places[..half], &values[..half]);
            self.add_entries(dense, start, factor, &places[half..], &values[half..]);
        } else {
            let add_product = self.multiplier(factor);
            for (&i, &a) in places.iter().zip(values) {
                let sum = &mut dense[(i as usize).wrapping_sub(start)];
                *sum = add_product(*sum, a);
            }
        }
    }
}

impl Elimination for PrimeField {
    const BLOCK: usize = LANES;

    fn reduce_all(
        &self,
        pivots: &Echelon<u64>,
        rows: &[Row<u64>],
        kept: usize,
        work: &mut u64,
        limits: &Limits,
    ) -> Result<Vec<Row<u64>>, LimitReached> {
        if pivots.suits_block(self, rows.len()) {
            return limits.check().map(|()| pivots.reduce_block(self, rows, kept, work));
        }
        pivots.reduce_each(self, rows, kept, work, limits)
    }

    fn normalised(&self, row: &Row<u64>) -> Row<u64> {
        let times = self.multiplier(self.inverse(&row.values[0]).expect("a row holds no zero"));
        row.map(|&a| times(0, a))
    }

    fn add_row(&self, dense: &mut [u64], start: usize, factor: &u64, row: &Row<u64>) {
        self.add_entries(dense, start, *factor, &row.places, &row.values);
    }

    fn cost(&self, _: &u64) -> u64 {
        1
    }
}

impl Elimination for BaseField {
    fn normalised(&self, row: &Row<Scalar>) -> Row<Scalar> {
        let inverse = self.inverse(&row.values[0]).expect("a row holds no zero");
        row.map(|a| self.mul(a, &inverse))
    }

    fn cost(&self, factor: &Scalar) -> u64 {
        32 * (self.degree() as u64 + factor.height() / 64).pow(2)
    }
}

impl Elimination for Integers {
    fn normalised(&self, row: &Row<BigInt>) -> Row<BigInt> {
        let common = content(row.values.iter()) * row.values[0].signum();
        if common.is_one() { row.clone() } else { row.map(|a| a / &common) }
    }

    fn eliminate(&self, dense: &mut [BigInt], support: Range<usize>, pivot: &Row<BigInt>) -> u64 {
        let (entry, leading) = (&dense[pivot.places[0] as usize], &pivot.values[0]);
        let common = gcd(entry, leading);
        let (factor, scale) = (-(entry / &common), leading / common);
        let mut products = pivot.places.len() as u64;
        if !scale.is_one() {
            for a in dense[support].iter_mut().filter(|a| !Zero::is_zero(*a)) {
                *a *= &scale;
                products += 1;
            }
        }
        self.add_row(dense, 0, &factor, pivot);
        products * (self.cost(&factor) + factor.bits() / 64 * (leading.bits() / 64))
    }

    fn cost(&self, factor: &BigInt) -> u64 {
        16 + factor.bits() / 64
    }
}

/// Normalised rows that begin at different places.
pub(crate) struct Echelon<E> {
    pivots: Vec<Option<Row<E>>>,
    /// The end of the longest row, and at least the width.
    reach: usize,
}

impl<E: Clone> Echelon<E> {
    /// No rows yet; rows may begin at the places below `width`, and reach further.
    pub fn new(width: usize) -> Self {
        Self { pivots: vec![None; width], reach: width }
    }

    pub(super) fn reach(&self) -> usize {
        self.reach
    }

    #[inline]
    pub(super) fn pivot(&self, place: usize) -> Option<&Row<E>> {
        self.pivots.get(place)?.as_ref()
    }

    fn reduce_each<R: Elimination<Element = E>>(
        &self,
        ring: &R,
        rows: &[Row<E>],
        kept: usize,
        work: &mut u64,
        limits: &Limits,
    ) -> Result<Vec<Row<E>>, LimitReached> {
        let mut scratch = Vec::new();
        let reduce = |row: &Row<E>| {
            limits.check()?;
            self.reduce(ring, row, row.first().unwrap_or(0) + kept, &mut scratch, work, limits)
        };
        rows.iter().map(reduce).collect()
    }

    /// Adds a normalised row, or replaces the one that begins at the same place.
    pub fn insert(&mut self, row: Row<E>) {
        let place = row.places[0] as usize;
        self.reach = self.reach.max(row.end());
        self.pivots[place] = Some(row);
    }

    /// Clears every entry of `row`, from the place `from` on, at which a pivot begins; over the integers the result
    /// is a multiple. `scratch` is a zero row of any length, and is left so. The cost is added to `work`, for
    /// the caller to spend.
    pub fn reduce<R: Elimination<Element = E>>(
        &self,
        ring: &R,
        row: &Row<E>,
        from: usize,
        scratch: &mut Vec<E>,
        work: &mut u64,
        limits: &Limits,
    ) -> Result<Row<E>, LimitReached> {
        let (start, mut end, mut checked) = (row.first().unwrap_or(0), row.end(), *work);
        let make_room = |scratch: &mut Vec<E>, end: usize| {
            if scratch.len() < end {
                scratch.resize(end, ring.zero());
            }
        };
        make_room(scratch, end);
        row.entries().for_each(|(i, a)| scratch[i] = a.clone());
        for place in start.max(from)..self.pivots.len() {
            if place >= end {
                break;
            }
            if !ring.is_zero(&scratch[place])
                && let Some(pivot) = &self.pivots[place]
            {
                end = end.max(pivot.end());
                make_room(scratch, end);
                *work += ring.eliminate(scratch, start..end, pivot);
                if *work - checked > UNCHECKED_WORK {
                    checked = *work;
                    limits.afford(checked).inspect_err(|_| scratch.clear())?;
                }
            }
        }
        let left = (start..end).zip(&mut scratch[start..end]).filter(|(_, a)| !ring.is_zero(a));
        Ok(left.map(|(i, a)| (i, std::mem::replace(a, ring.zero()))).collect())
    }
}
