//! Lattices with small integer entries: reduction, and proofs that rows take no part in short vectors.
//!
//! Floating point only chooses. The rows change by exact steps that keep their span, and a row is dropped only on a
//! proof in integers.

use crate::limits::estimates;
use crate::limits::{LimitReached, Limits};

/// Lovász's factor. Nearer to 1 it takes more swaps, and gains too few dropped rows for them.
const LOVASZ: f64 = 0.75;
/// A row is shortened by an earlier one from this ratio on: above 1/2, so that rounding cannot undo the step.
const SHORTENING: f64 = 0.51;
/// The length of the nearly orthogonal vectors of a proof. It is far above that of any row, which bounds the rounding
/// errors, and far enough below a word to leave room for their coefficients.
const PROOF_LENGTH: f64 = (1u64 << 46) as f64;

/// Independent rows of equal length.
pub(super) struct Lattice {
    pub rows: Vec<Vec<i64>>,
}

impl Lattice {
    /// Reduces the rows after Lenstra, Lenstra and Lovász, and drops those that no vector with a squared length up to
    /// `bound` needs. False if an entry outgrew a word, which leaves the rows useless.
    pub fn shrink(&mut self, bound: u64, limits: &Limits) -> Result<bool, LimitReached> {
        let (count, width) = (self.rows.len(), self.rows[0].len());
        limits.spend(estimates::steps([count, count, width]))?;
        let (mut triangle, mut k) = (self.triangle(), 1);
        while k < count {
            limits.spend((count + width) as u64)?;
            if self.shorten(&mut triangle, k).is_none() {
                return Ok(false);
            }
            if triangle[k][k - 1].powi(2) + triangle[k][k].powi(2) < LOVASZ * triangle[k - 1][k - 1].powi(2) {
                self.swap(&mut triangle, k);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        if triangle[count - 1][count - 1].powi(2) > bound as f64 {
            self.rows.truncate(self.needed(&self.triangle(), bound).unwrap_or(count));
        }
        Ok(true)
    }

    /// The rows in the orthonormal basis of Gram and Schmidt, approximately.
    fn triangle(&self) -> Vec<Vec<f64>> {
        let mut units: Vec<Vec<f64>> = Vec::new();
        let coordinates = |row: &Vec<i64>| {
            let mut rest: Vec<f64> = row.iter().map(|&a| a as f64).collect();
            let mut coordinates = vec![0.0; self.rows.len()];
            for (c, unit) in coordinates.iter_mut().zip(&units) {
                *c = float_dot(&rest, unit);
                subtract(&mut rest, *c, unit);
            }
            let length = float_dot(&rest, &rest).sqrt();
            coordinates[units.len()] = length;
            units.push(rest.iter().map(|a| a / length).collect());
            coordinates
        };
        self.rows.iter().map(coordinates).collect()
    }

    /// Subtracts the nearest multiples of the earlier rows from row k.
    fn shorten(&mut self, triangle: &mut [Vec<f64>], k: usize) -> Option<()> {
        let ((rows, row), (earlier, own)) = (self.rows.split_at_mut(k), triangle.split_at_mut(k));
        for j in (0..k).rev() {
            if own[0][j].abs() > SHORTENING * earlier[j][j].abs() {
                let multiple = (own[0][j] / earlier[j][j]).round();
                subtract(&mut own[0], multiple, &earlier[j][..=j]);
                for (a, b) in row[0].iter_mut().zip(&rows[j]) {
                    *a = a.checked_sub(b.checked_mul(multiple as i64)?)?;
                }
            }
        }
        Some(())
    }

    /// Swaps row k with the one before, and turns two axes so that the triangle is one again.
    fn swap(&mut self, triangle: &mut [Vec<f64>], k: usize) {
        self.rows.swap(k - 1, k);
        triangle.swap(k - 1, k);
        let (a, b) = (triangle[k - 1][k - 1], triangle[k - 1][k]);
        let length = (a * a + b * b).sqrt();
        let (cosine, sine) = (a / length, b / length);
        for row in &mut triangle[k - 1..] {
            (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
        }
        triangle[k - 1][k] = 0.0;
    }

    /// How many of the first rows span all vectors with a squared length up to `bound`, if that can be proved.
    ///
    /// Let c_i = t_i b_i + (multiples of earlier rows), and let m_i = <c_i, c_i> - sum |<c_i, c_j>| over j other than i
    /// be positive for all i. Then the squared length of sum y_i c_i is at least sum m_i y_i^2. If b_i is the last row
    /// that a vector of the lattice needs, y_i t_i is an integer other than 0, so that is at least m_i / t_i^2.
    fn needed(&self, triangle: &[Vec<f64>], bound: u64) -> Option<usize> {
        let columns: Vec<Vec<i64>> =
            (0..self.rows[0].len()).map(|j| self.rows.iter().map(|row| row[j]).collect()).collect();
        let (mut inverse, mut scales, mut vectors) = (Vec::<Vec<f64>>::new(), Vec::new(), Vec::new());
        for (i, coordinates) in triangle.iter().enumerate() {
            let mut row = vec![0.0; i + 1];
            row[i] = PROOF_LENGTH / coordinates[i];
            for (c, earlier) in coordinates.iter().zip(&inverse) {
                subtract(&mut row, c / coordinates[i], earlier);
            }
            let multiples: Vec<i64> = row.iter().map(|&a| a as i64).collect();
            let entry = |column: &Vec<i64>| dot(&multiples, column)?.try_into().ok();
            vectors.push(columns.iter().map(entry).collect::<Option<Vec<i64>>>()?);
            scales.push(i128::from(multiples[i]));
            inverse.push(row);
        }
        let mut margins: Vec<i128> = vectors.iter().map(|c| dot(c, c)).collect::<Option<_>>()?;
        for (i, j) in (0..vectors.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let product = dot(&vectors[i], &vectors[j])?.checked_abs()?;
            (margins[i], margins[j]) = (margins[i].checked_sub(product)?, margins[j].checked_sub(product)?);
        }
        margins.iter().all(|&margin| margin > 0).then_some(())?;
        let is_needed = |i: &usize| margins[*i] <= scales[*i].pow(2).saturating_mul(bound.into());
        Some((0..margins.len()).rfind(is_needed).map_or(0, |last| last + 1))
    }
}

/// `None` on overflow.
pub(super) fn dot(a: &[i64], b: &[i64]) -> Option<i128> {
    a.iter().zip(b).try_fold(0i128, |sum, (&a, &b)| sum.checked_add(i128::from(a).wrapping_mul(b.into())))
}

fn float_dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract(row: &mut [f64], multiple: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(a, b)| *a -= multiple * b);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rows span Z x 1000 Z, whose vectors off the first axis have a length of at least 1000.
    fn skewed() -> Lattice {
        Lattice { rows: vec![vec![7, 3000], vec![5, 2000]] }
    }

    #[test]
    fn a_row_is_dropped_only_past_the_bound() {
        for (bound, count) in [(999_000, 1), (1_000_000, 2)] {
            let mut lattice = skewed();
            assert_eq!(lattice.shrink(bound, &Limits::default()), Ok(true));
            assert_eq!((lattice.rows.len(), lattice.rows[0][0].abs(), lattice.rows[0][1]), (count, 1, 0));
        }
    }

    #[test]
    fn false_coordinates_prove_nothing() {
        assert_eq!(skewed().needed(&[vec![3000.0, 0.0], vec![0.0, 2000.0]], 1).unwrap_or(2), 2);
    }
}
