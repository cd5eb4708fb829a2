//! Determinants without division, as wedge products of columns.
//!
//! The expansion is planned on exponents alone, so its size is known before any coefficient is multiplied.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::algebra::{BaseField, Matrix, Packing, Ring, Scalar, SparsePolynomial, Sum, Term};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;

/// The most products of one column that get room at the start. For more, growing costs little beside the work.
const MOST_ROOM: usize = 64;

/// Packed monomials repay their set-up when a coefficient is formed from so many products, on average.
const WORTH_PACKING: f64 = 2_000.0;

/// `coefficient * term` in one row of a column.
#[derive(Clone)]
pub(super) struct Entry {
    pub row: usize,
    pub term: Term,
    pub coefficient: SparsePolynomial,
}

/// A basis element of a partial product: the rows used, as bits, and the term in x.
pub(super) type Blade = (u64, Term);

struct Product {
    to: usize,
    from: usize,
    negative: bool,
    /// The place of the factor in its column.
    entry: usize,
}

/// The plan of the wedge product of some columns.
pub(super) struct Wedge<'a> {
    /// For each column, from the last, the products that it takes, by the blade that they add to.
    layers: Vec<(&'a [Entry], Vec<Product>)>,
    /// The blades of the whole product, each with the number of terms of its coefficient if none cancel.
    pub blades: Vec<(Blade, f64)>,
}

impl<'a> Wedge<'a> {
    /// Spends one unit of `planning` for each pair of a blade and an entry. Terms have `n` variables.
    pub fn plan(n: usize, columns: &[&'a [Entry]], planning: &Limits) -> Result<Self, LimitReached> {
        let mut wedge = Self { layers: Vec::new(), blades: vec![((0, Term::one(n)), 1.0)] };
        for column in columns.iter().rev() {
            planning.spend_terms(wedge.blades.len() * column.len())?;
            let room = (wedge.blades.len() * column.len()).min(MOST_ROOM);
            let mut blades = IndexSet::<Blade, _>::with_capacity_and_hasher(room, FxBuildHasher);
            let (mut sizes, mut layer) = (Vec::with_capacity(room), Vec::with_capacity(room));
            for (from, ((rows, term), size)) in wedge.blades.iter().enumerate() {
                for (place, entry) in
                    column.iter().enumerate().filter(|(_, entry)| rows >> entry.row & 1 == 0)
                {
                    let (to, _) = blades.insert_full((rows | 1 << entry.row, term.times(&entry.term)));
                    sizes.resize(blades.len(), 0.0);
                    sizes[to] += size * entry.coefficient.term_count() as f64;
                    let negative = (rows & ((1 << entry.row) - 1)).count_ones() % 2 == 1;
                    layer.push(Product { to, from, negative, entry: place });
                }
            }
            layer.sort_by_key(|product| product.to);
            wedge.layers.push((column, layer));
            wedge.blades = blades.into_iter().zip(sizes).collect();
        }
        Ok(wedge)
    }

    /// The coefficient of each of [`Self::blades`].
    pub fn expand(&self, field: &BaseField, budget: &Limits) -> Result<Vec<SparsePolynomial>, LimitReached> {
        if self.blades.iter().map(|(_, size)| size).sum::<f64>() > WORTH_PACKING * self.blades.len() as f64 {
            let bounds = self.exponent_bounds();
            let packed = match (Packing::<2>::new(field, &bounds), Packing::<4>::new(field, &bounds)) {
                (Some(packing), _) => self.expand_packed(&packing, budget)?,
                (_, Some(packing)) => self.expand_packed(&packing, budget)?,
                _ => None,
            };
            if let Some(coefficients) = packed {
                return Ok(coefficients);
            }
        }
        let (mut coefficients, mut sum) = (vec![SparsePolynomial::constant(Scalar::ONE)], Sum::new(field));
        let signs = [Scalar::ONE, field.integer(-1)];
        for (column, layer) in &self.layers {
            let collect = |products: &[Product]| {
                for &Product { from, negative, entry, .. } in products {
                    let factor = &column[entry].coefficient;
                    budget.spend_terms(factor.term_count() * coefficients[from].term_count())?;
                    sum.add_scaled_product(&signs[usize::from(negative)], factor, &coefficients[from]);
                }
                Ok(sum.finish())
            };
            coefficients = layer.chunk_by(|a, b| a.to == b.to).map(collect).collect::<Result<_, _>>()?;
        }
        Ok(coefficients)
    }

    /// For each parameter, an exponent that no product of one entry from each column exceeds.
    fn exponent_bounds(&self) -> BTreeMap<u32, usize> {
        let mut bounds = BTreeMap::new();
        for (column, _) in &self.layers {
            let terms = column.iter().flat_map(|entry| entry.coefficient.terms());
            let powers = terms.flat_map(|(monomial, _)| SparsePolynomial::powers(monomial));
            for (parameter, highest) in powers.into_grouping_map().max() {
                *bounds.entry(parameter as u32).or_default() += highest;
            }
        }
        bounds
    }

    /// `None` if some number is no word.
    fn expand_packed<const WORDS: usize>(
        &self,
        packing: &Packing<WORDS>,
        budget: &Limits,
    ) -> Result<Option<Vec<SparsePolynomial>>, LimitReached> {
        let packed =
            |(column, _): &(&[Entry], _)| column.iter().map(|e| packing.pack(&e.coefficient)).collect();
        let Some(columns) = self.layers.iter().map(packed).collect::<Option<Vec<Vec<_>>>>() else {
            return Ok(None);
        };
        let mut coefficients = Vec::from_iter(packing.pack(&SparsePolynomial::constant(Scalar::ONE)));
        for (column, (_, layer)) in columns.iter().zip(&self.layers) {
            let collect = |products: &[Product]| {
                let factors = products.iter().map(|p| (p.negative, &column[p.entry], &coefficients[p.from]));
                packing.sum_of_products(&factors.collect_vec(), budget)
            };
            match layer.chunk_by(|a, b| a.to == b.to).map(collect).collect::<Result<_, _>>()? {
                Some(next) => coefficients = next,
                None => return Ok(None),
            }
        }
        Ok(Some(coefficients.into_iter().map(|f| packing.unpack(f)).collect()))
    }
}

/// The minors of one order of a matrix over the parameter ring, by their rows and then their columns. Those that are
/// plainly zero are left out.
pub(in crate::family) fn minors_of_order(
    field: &BaseField,
    matrix: &Matrix<SparsePolynomial>,
    order: usize,
    budget: &Limits,
) -> Result<Vec<SparsePolynomial>, LimitReached> {
    // One wedge product of `order` lines gives all minors in those lines.
    let by_columns = order == matrix.width() && order < matrix.height();
    let (count, length) =
        if by_columns { (order, matrix.height()) } else { (matrix.height(), matrix.width()) };
    LimitReached::check("the size of a matrix whose minors are expanded", length, u64::BITS as usize)?;
    let line = |a: usize| -> Vec<Entry> {
        let entries = (0..length).map(|b| (b, &matrix[if by_columns { (b, a) } else { (a, b) }]));
        let non_zero = entries.filter(|(_, f)| !f.is_zero());
        non_zero.map(|(row, f)| Entry { row, term: Term::one(0), coefficient: f.clone() }).collect()
    };
    let (lines, mut minors) = ((0..count).map(line).collect_vec(), Vec::new());
    for chosen in lines.iter().map(Vec::as_slice).combinations(order) {
        let wedge = Wedge::plan(0, &chosen, budget)?;
        let found = wedge.blades.iter().zip(wedge.expand(field, budget)?);
        minors.extend(
            found.ordered_by_key(|(((places, _), _), _)| !places.reverse_bits()).map(|(_, minor)| minor),
        );
    }
    Ok(minors)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::algebra::ParameterRing;

    /// Leibniz's formula, on matrices that take each width of packing and each way out of it.
    #[test]
    fn long_determinants_are_sums_over_permutations() {
        let fields = [0, 2, 32003, (1 << 61) - 1].map(|p| BaseField::prime(p).unwrap_or(BaseField::QQ));
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        for (field, parameters, height) in itertools::iproduct!(&fields, [4, 70, 400], [9, 1 << 40]) {
            let (ring, mut sum) = (ParameterRing(field), Sum::new(field));
            let matrix = Matrix::from_fn(3, 3, |_, _| {
                for _ in 0..16 {
                    let factors = [(); 3].map(|()| random.random_range(0..parameters));
                    let c = field.integer(random.random_range(-height..height));
                    sum.add_term(&factors[random.random_range(0..2)..], &[], c);
                }
                sum.finish()
            });
            for rows in (0..3).permutations(3) {
                let inversions = rows.iter().array_combinations().filter(|[a, b]| a > b).count();
                let sign = ring.integer(if inversions % 2 == 0 { 1 } else { -1 });
                sum.add(&(0..3).fold(sign, |product, k| ring.mul(&product, &matrix[(rows[k], k)])));
            }
            assert_eq!(minors_of_order(field, &matrix, 3, &Limits::default()), Ok(vec![sum.finish()]));
        }
    }
}
