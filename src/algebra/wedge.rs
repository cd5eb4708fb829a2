//! Determinants and minors of matrices of polynomials, without division, as wedge products of columns.
//!
//! The expansion is planned on exponents alone, so its size is known before any coefficient is multiplied.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Polynomial, Ring, SparsePolynomial, Term, signed};
use crate::limits::{LimitReached, Limits};

/// The most products of one column that get room at the start. For more, growing costs little beside the work.
const MOST_ROOM: usize = 64;

/// `coefficient * term` in one of the first 64 rows of a column.
#[derive(Clone)]
pub(crate) struct WedgeEntry<C = SparsePolynomial> {
    pub row: usize,
    pub term: Term,
    pub coefficient: C,
}

/// A basis element of a partial product: the rows used, as bits, and the term in x.
pub(crate) type Blade = (u64, Term);

/// The coefficient of the blade `from` times that of an entry, which adds to the blade `to` of the next layer.
pub(crate) struct WedgeProduct {
    to: usize,
    pub from: usize,
    pub negative: bool,
    /// The place of the factor in its column.
    pub entry: usize,
}

/// The plan of the wedge product of some columns.
pub(crate) struct Wedge<'a, C = SparsePolynomial> {
    pub columns: Vec<&'a [WedgeEntry<C>]>,
    /// For each column, from the last, the products that it takes, by the blade that they add to.
    layers: Vec<Vec<WedgeProduct>>,
    /// The blades of the whole product, each with the size of its coefficient if nothing cancels.
    pub blades: Vec<(Blade, f64)>,
}

impl<'a, C> Wedge<'a, C> {
    /// Spends one unit of `planning` for each pair of a blade and an entry. Terms have `n` variables.
    pub fn plan(
        n: usize,
        columns: Vec<&'a [WedgeEntry<C>]>,
        size_of: fn(&C) -> usize,
        planning: &Limits,
    ) -> Result<Self, LimitReached> {
        let mut wedge = Self { columns, layers: Vec::new(), blades: vec![((0, Term::one(n)), 1.0)] };
        for column in wedge.columns.iter().rev() {
            let pairs = wedge.blades.len().saturating_mul(column.len());
            planning.spend_terms(pairs)?;
            let room = pairs.min(MOST_ROOM);
            let mut blades = IndexSet::<Blade, _>::with_capacity_and_hasher(room, FxBuildHasher);
            let (mut sizes, mut layer) = (Vec::with_capacity(room), Vec::with_capacity(room));
            for (from, ((rows, term), size)) in wedge.blades.iter().enumerate() {
                for (place, entry) in
                    column.iter().enumerate().filter(|(_, entry)| rows >> entry.row & 1 == 0)
                {
                    let (to, _) = blades.insert_full((rows | 1 << entry.row, term.times(&entry.term)));
                    sizes.resize(blades.len(), 0.0);
                    sizes[to] += size * size_of(&entry.coefficient) as f64;
                    let negative = (rows & ((1 << entry.row) - 1)).count_ones() % 2 == 1;
                    layer.push(WedgeProduct { to, from, negative, entry: place });
                }
            }
            sort_by_blade(&mut layer);
            wedge.layers.push(layer);
            wedge.blades = blades.into_iter().zip(sizes).collect();
        }
        Ok(wedge)
    }

    /// The coefficient of each of [`Self::blades`]. `sum` forms one coefficient, from the place of a column, the
    /// products to add up, and the coefficients of the layer before.
    pub fn coefficients<T, E>(
        &self,
        one: T,
        mut sum: impl FnMut(usize, &[WedgeProduct], &[T]) -> Result<T, E>,
    ) -> Result<Vec<T>, E> {
        (0..self.columns.len()).rev().zip(&self.layers).try_fold(vec![one], |earlier, (column, layer)| {
            layer.chunk_by(|a, b| a.to == b.to).map(|products| sum(column, products, &earlier)).collect()
        })
    }
}

/// Apart from its caller, it is compiled once.
fn sort_by_blade(layer: &mut [WedgeProduct]) {
    layer.sort_by_key(|product| product.to);
}

/// The determinant of the square matrix with these columns of polynomials in `n` variables.
pub(crate) fn determinant<R: Ring>(
    ring: &R,
    n: usize,
    columns: Vec<&[WedgeEntry<R::Element>]>,
    limits: &Limits,
) -> Result<Polynomial<R::Element>, LimitReached> {
    let wedge = Wedge::plan(n, columns, |_| 1, limits)?;
    let coefficients = wedge.coefficients(ring.one(), |column, products, earlier| {
        let mut sum = ring.zero();
        for product in products {
            let factor = signed(ring, product.negative, &wedge.columns[column][product.entry].coefficient);
            ring.add_product(&mut sum, &factor, &earlier[product.from]);
        }
        limits.check().map(|()| sum)
    })?;
    Ok(Polynomial::from_terms(ring, wedge.blades.into_iter().map(|((_, term), _)| term).zip(coefficients)))
}
