//! Sparse vectors over a base field, in the form that is fastest for that field.

use num_bigint::BigInt;
use num_traits::One;

use super::{Elimination, Row};
use crate::algebra::integers::{Integers, common_multiple, content, most_bits};
use crate::algebra::{BaseField, Field, PrimeField, Scalar, sort_row};

/// Vectors over one field all have the same variant, and equal vectors have equal representations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Vector {
    /// Over GF(p).
    Residues(PrimeField, Row<u64>),
    /// Over QQ: numerators, and the least common denominator.
    Fractions(Row<BigInt>, BigInt),
    /// Over any other field.
    Scalars(BaseField, Row<Scalar>),
}

impl Vector {
    /// The vector with these entries, at distinct places in any order.
    pub fn new(field: &BaseField, entries: impl IntoIterator<Item = (usize, Scalar)>) -> Self {
        let mut entries: Vec<_> = entries.into_iter().filter(|(_, a)| !a.is_zero()).collect();
        sort_row(&mut entries);
        let row: Row<Scalar> = entries.into_iter().collect();
        if let Some(prime) = field.as_prime_field() {
            Self::Residues(prime, row.map(Scalar::residue))
        } else if *field == BaseField::QQ {
            let (numerators, denominator) = Scalar::over_common_denominator(row.values.iter());
            Self::Fractions(Row { places: row.places, values: numerators.into() }, denominator)
        } else {
            Self::Scalars(field.clone(), row)
        }
    }

    pub fn unit(field: &BaseField, place: usize) -> Self {
        Self::new(field, [(place, Scalar::ONE)])
    }

    pub(super) fn in_lowest_terms(numerators: Row<BigInt>, denominator: BigInt) -> Self {
        let common = content([&denominator].into_iter().chain(numerators.values.iter()));
        if common.is_one() {
            return Self::Fractions(numerators, denominator);
        }
        Self::Fractions(numerators.map(|a| a / &common), denominator / common)
    }

    /// The places of the non-zero entries, ascending.
    pub fn places(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        let places = match self {
            Self::Residues(_, row) => &row.places,
            Self::Fractions(row, _) => &row.places,
            Self::Scalars(_, row) => &row.places,
        };
        places.iter().map(|&i| i as usize)
    }

    pub fn is_zero(&self) -> bool {
        self.places().len() == 0
    }

    /// The non-zero entries, ascending.
    pub fn entries(&self) -> Vec<(usize, Scalar)> {
        match self {
            Self::Residues(_, row) => row.entries().map(|(i, &a)| (i, Scalar::from_residue(a))).collect(),
            Self::Fractions(row, d) => self.places().zip(Scalar::quotients(&row.values, d)).collect(),
            Self::Scalars(_, row) => row.entries().map(|(i, a)| (i, a.clone())).collect(),
        }
    }

    /// All entries at the places below `length`, which must hold those that are not zero.
    pub fn dense(&self, length: usize) -> Vec<Scalar> {
        let mut dense = vec![Scalar::ZERO; length];
        self.entries().into_iter().for_each(|(i, a)| dense[i] = a);
        dense
    }

    /// The entries to which the increasing function `place` gives a new place.
    pub fn moved(&self, place: impl Fn(usize) -> Option<usize>) -> Self {
        fn moved<E: Clone>(row: &Row<E>, place: impl Fn(usize) -> Option<usize>) -> Row<E> {
            row.entries().filter_map(|(i, a)| Some((place(i)?, a.clone()))).collect()
        }
        match self {
            Self::Residues(field, row) => Self::Residues(*field, moved(row, place)),
            Self::Fractions(row, d) => Self::in_lowest_terms(moved(row, place), d.clone()),
            Self::Scalars(field, row) => Self::Scalars(field.clone(), moved(row, place)),
        }
    }

    /// A non-zero multiple with small entries.
    pub fn primitive(self) -> Self {
        match self {
            Self::Fractions(row, _) if !row.places.is_empty() => {
                Self::Fractions(Elimination::normalised(&Integers, &row), BigInt::one())
            }
            other => other,
        }
    }

    /// The sum of the entry at each place `i` times `image(i)`: a matrix times this vector.
    pub fn combine<'a>(&self, image: impl Fn(usize) -> &'a Self) -> Self {
        const MIXED: &str = "vectors over different fields";
        match self {
            Self::Residues(field, row) => {
                let summands = row.entries().map(|(i, &a)| match image(i) {
                    Self::Residues(_, row) => (a, row),
                    _ => unreachable!("{MIXED}"),
                });
                Self::Residues(*field, Row::sum(field, &summands.collect::<Vec<_>>()))
            }
            Self::Scalars(field, row) => {
                let summands = row.entries().map(|(i, a)| match image(i) {
                    Self::Scalars(_, row) => (a.clone(), row),
                    _ => unreachable!("{MIXED}"),
                });
                Self::Scalars(field.clone(), Row::sum(field, &summands.collect::<Vec<_>>()))
            }
            Self::Fractions(row, denominator) => {
                let part = |i| match image(i) {
                    Self::Fractions(row, denominator) => (row, denominator),
                    _ => unreachable!("{MIXED}"),
                };
                let common = common_multiple(self.places().map(|i| part(i).1));
                let summands = row.entries().map(|(i, a)| match part(i) {
                    (row, d) if *d == common => (a.clone(), row),
                    (row, d) => (&common / d * a, row),
                });
                Self::in_lowest_terms(
                    Row::sum(&Integers, &summands.collect::<Vec<_>>()),
                    common * denominator,
                )
            }
        }
    }

    /// About the steps that [`Self::combine`] takes.
    pub fn combination_cost<'a>(&self, image: impl Fn(usize) -> &'a Self) -> u64 {
        let size = |vector: &Self| vector.words() / vector.places().len().max(1) as u64;
        let own = size(self);
        let cost = |other: &Self| match self {
            Self::Residues(..) => other.words(),
            // A step multiplies about four pairs of words, and a product is allocated.
            Self::Fractions(..) => 16 * other.places().len() as u64 + own * other.words() / 4,
            Self::Scalars(..) => 32 * own * other.words(),
        };
        self.places().map(|i| cost(image(i))).sum()
    }

    /// About the number of machine words in the entries.
    pub fn words(&self) -> u64 {
        let each = match self {
            Self::Residues(..) => 1,
            Self::Fractions(row, _) => row.values.get(row.values.len() / 2).map_or(0, |a| a.bits() / 64 + 1),
            Self::Scalars(field, row) => {
                row.values.get(row.values.len() / 2).map_or(0, |a| a.height() / 64 + field.degree() as u64)
            }
        };
        each * self.places().len() as u64
    }

    /// The sum of the vectors, each times its factor.
    pub fn sum<'a>(field: &BaseField, summands: impl IntoIterator<Item = (Scalar, &'a Self)>) -> Self {
        let (factors, vectors): (Vec<_>, Vec<_>) = summands.into_iter().unzip();
        Self::new(field, factors.into_iter().enumerate()).combine(|i| vectors[i])
    }

    /// `count` vectors as one: entry `i` of part `k` goes to the place `i * count + k`. Missing parts are zero.
    pub fn interleaved<'a>(
        field: &BaseField,
        count: usize,
        parts: impl IntoIterator<Item = (usize, &'a Self)>,
    ) -> Self {
        let parts = parts.into_iter().filter(|(_, part)| !part.is_zero());
        let spread: Vec<_> = parts.map(|(k, part)| part.moved(|i| Some(i * count + k))).collect();
        Self::sum(field, spread.iter().map(|part| (Scalar::ONE, part)))
    }

    /// The `height` rows of the matrix with these columns.
    pub fn transposed<'a>(
        field: &BaseField,
        columns: impl Iterator<Item = &'a Self>,
        height: usize,
    ) -> Vec<Self> {
        let mut rows = vec![Vec::new(); height];
        for (j, column) in columns.enumerate() {
            column.entries().into_iter().for_each(|(i, a)| rows[i].push((j, a)));
        }
        rows.into_iter().map(|row| Self::new(field, row)).collect()
    }

    /// A row over an extension of degree k as a vector over the prime field, with k places for each entry.
    pub(crate) fn spread(field: &BaseField, row: &Row<Scalar>) -> Self {
        let blocks = row.entries().map(|(i, a)| (i * field.degree()..).zip(a.coefficients().iter().cloned()));
        Self::new(&field.prime_field(), blocks.flatten())
    }

    /// The inverse of [`Self::spread`].
    pub(crate) fn gathered(self, field: &BaseField) -> Self {
        let degree = field.degree();
        if degree == 1 {
            return self;
        }
        let entry = |block: &[(usize, Scalar)]| {
            let mut coefficients = vec![Scalar::ZERO; degree];
            block.iter().for_each(|(i, c)| coefficients[i % degree] = c.clone());
            (block[0].0 / degree, Scalar::from_coefficients(coefficients))
        };
        Self::new(field, self.entries().chunk_by(|a, b| a.0 / degree == b.0 / degree).map(entry))
    }

    /// Whether [`Self::modulo`] gives an image of a vector over QQ.
    pub fn has_image(&self, field: &PrimeField) -> bool {
        matches!(self, Self::Fractions(_, denominator) if field.residue(denominator) != 0)
    }

    /// The image of a vector over QQ or GF(p), unless p divides its denominator.
    pub fn modulo(&self, field: &PrimeField) -> Option<Row<u64>> {
        match self {
            Self::Residues(_, row) => Some(row.clone()),
            Self::Fractions(row, denominator) => {
                let inverse = field.inverse(&field.residue(denominator))?;
                let image = row.map(field.scaled_residue(inverse, most_bits(&row.values)));
                let non_zero = || image.entries().map(|(i, &a)| (i, a)).filter(|&(_, a)| a != 0).collect();
                Some(if image.values.contains(&0) { non_zero() } else { image })
            }
            Self::Scalars(..) => None,
        }
    }
}
