//! Wedge products and minors over the parameter ring.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::algebra::{
    BaseField, Matrix, Packing, Ring, Scalar, SparsePolynomial, Sum, Term, Wedge, WedgeEntry, WedgeProduct,
};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;

/// Packed monomials repay their set-up when a coefficient is formed from so many products, on average.
const WORTH_PACKING: f64 = 2_000.0;

impl Wedge<'_> {
    /// The coefficient of each of [`Self::blades`].
    pub(super) fn expand(
        &self,
        field: &BaseField,
        budget: &Limits,
    ) -> Result<Vec<SparsePolynomial>, LimitReached> {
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
        let (signs, mut sum) = ([Scalar::ONE, field.integer(-1)], Sum::new(field));
        self.coefficients(SparsePolynomial::constant(Scalar::ONE), |column, products, earlier| {
            for &WedgeProduct { from, negative, entry, .. } in products {
                let factor = &self.columns[column][entry].coefficient;
                budget.spend_terms(factor.term_count().saturating_mul(earlier[from].term_count()))?;
                sum.add_scaled_product(&signs[usize::from(negative)], factor, &earlier[from]);
            }
            Ok(sum.finish())
        })
    }

    /// For each parameter, an exponent that no product of one entry from each column exceeds.
    fn exponent_bounds(&self) -> BTreeMap<u32, usize> {
        let mut bounds = BTreeMap::new();
        for column in &self.columns {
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
        // An error without a limit is such a number.
        let expand = || {
            let pack = |f: &SparsePolynomial| packing.pack(f).ok_or(None);
            let packed = |column: &&[WedgeEntry]| column.iter().map(|e| pack(&e.coefficient)).collect();
            let columns: Vec<Vec<_>> = self.columns.iter().map(packed).try_collect()?;
            self.coefficients(pack(&SparsePolynomial::constant(Scalar::ONE))?, |column, products, earlier| {
                let factors =
                    products.iter().map(|p| (p.negative, &columns[column][p.entry], &earlier[p.from]));
                packing.sum_of_products(&factors.collect_vec(), budget)?.ok_or(None)
            })
        };
        match expand() {
            Ok(coefficients) => Ok(Some(coefficients.into_iter().map(|f| packing.unpack(f)).collect())),
            Err(limit) => limit.map_or(Ok(None), Err),
        }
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
    let line = |a: usize| -> Vec<WedgeEntry> {
        let entries = (0..length).map(|b| (b, &matrix[if by_columns { (b, a) } else { (a, b) }]));
        let non_zero = entries.filter(|(_, f)| !f.is_zero());
        non_zero.map(|(row, f)| WedgeEntry { row, term: Term::one(0), coefficient: f.clone() }).collect()
    };
    let (lines, mut minors) = ((0..count).map(line).collect_vec(), Vec::new());
    for chosen in lines.iter().map(Vec::as_slice).combinations(order) {
        let wedge = Wedge::plan(0, chosen, SparsePolynomial::term_count, budget)?;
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
