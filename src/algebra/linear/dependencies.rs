//! Which vectors of a sequence depend on the earlier ones, and how.
//!
//! Over QQ a prime decides as the vectors come. Vectors that are independent modulo a prime are independent, and
//! each dependency is lifted from many primes and then checked exactly, so the result does not rest on luck.
//! A vector over a number field counts as its multiples by a basis of that field over QQ.

use super::lifting::lift;
use super::{Echelon, Elimination, Row, Vector};
use crate::algebra::{BaseField, Field, PrimeField, Ring, Scalar, Univariate};
use crate::limits::{LimitReached, Limits};
use std::borrow::Borrow;

/// An echelon form over a field, whose rows record from the place `width` on how they arose.
pub(super) struct Tracked<F: Elimination> {
    pub field: F,
    pub width: usize,
    rank: usize,
    echelon: Echelon<F::Element>,
    scratch: Vec<F::Element>,
    pub relations: Vec<Row<F::Element>>,
    /// The entries of all rows.
    size: usize,
}

impl<F: Elimination> Tracked<F> {
    pub fn new(field: F, width: usize) -> Self {
        Self {
            field,
            width,
            rank: 0,
            echelon: Echelon::new(width),
            scratch: Vec::new(),
            relations: Vec::new(),
            size: 0,
        }
    }

    /// [`Self::push`] for a block of rows, which are first reduced together.
    pub fn push_all(&mut self, rows: &[Row<F::Element>], limits: &Limits) -> Result<Vec<bool>, LimitReached> {
        let mut work = 0;
        let rows = self.field.reduce_all(&self.echelon, rows, 0, &mut work, limits)?;
        limits.spend(work)?;
        rows.iter().map(|row| self.push(row, limits)).collect()
    }

    /// Whether the row is independent of the earlier ones.
    pub fn push(&mut self, row: &Row<F::Element>, limits: &Limits) -> Result<bool, LimitReached> {
        let (field, own) = (&self.field, self.width + self.rank);
        let marked = row.entries().map(|(i, a)| (i, a.clone())).chain([(own, field.one())]).collect();
        let mut work = row.places.len() as u64;
        let left = self.echelon.reduce(field, &marked, 0, &mut self.scratch, &mut work, limits)?;
        self.size += left.places.len();
        limits.reserve(self.size * size_of::<(u32, F::Element)>())?;
        limits.spend(work)?;
        let independent = left.first().is_some_and(|place| place < self.width);
        if independent {
            self.echelon.insert(field.normalised(&left));
            self.rank += 1;
        } else {
            let others = left.entries().filter(|&(i, _)| i != own);
            self.relations.push(others.map(|(i, a)| (i - self.width, field.neg(a))).collect());
        }
        Ok(independent)
    }
}

enum State {
    Prime(Tracked<PrimeField>),
    /// Over a finite field that is not prime, or over rational functions.
    Extension(Tracked<BaseField>),
    /// The image modulo the deciding prime, and each vector with whether it was independent there.
    Rational(Tracked<PrimeField>, Vec<(Vector, bool)>),
    /// The deciding prime divides a denominator, or has given an answer that cannot be true.
    Unlucky,
}

/// Receives the vectors of [`Dependencies::find`].
pub(crate) struct Dependencies {
    state: State,
    limits: Limits,
    wants_relations: bool,
}

impl Dependencies {
    /// Runs `walk`, which pushes vectors with places below `width`. Returns its result and, for each dependent vector
    /// in turn, the coordinates in the independent ones, which are numbered as they came. In the rare case that a
    /// prime has misled `walk`, it is run again.
    pub fn find<T>(
        field: &BaseField,
        width: usize,
        limits: &Limits,
        mut walk: impl FnMut(&mut Self) -> Result<T, LimitReached>,
    ) -> Result<(T, Vec<Vector>), LimitReached> {
        let _stage = limits.stage("linear algebra");
        let mut primes = PrimeField::small();
        loop {
            let state = match field.as_prime_field() {
                Some(prime) => State::Prime(Tracked::new(prime, width)),
                None if field.characteristic() > 0 || !field.parameters().is_empty() => {
                    State::Extension(Tracked::new(field.clone(), width))
                }
                None => State::Rational(
                    Tracked::new(primes.next().expect("primes abound"), width * field.degree()),
                    Vec::new(),
                ),
            };
            let mut dependencies = Self { state, limits: limits.clone(), wants_relations: true };
            let result = field.guarded(limits, || walk(&mut dependencies))?;
            let relations = match dependencies.state {
                State::Unlucky => None,
                _ if !dependencies.wants_relations => Some(Vec::new()),
                State::Prime(Tracked { field, relations, .. }) => {
                    Some(relations.into_iter().map(|row| Vector::Residues(field, row)).collect())
                }
                State::Extension(Tracked { field, relations, .. }) => {
                    Some(relations.into_iter().map(|row| Vector::Scalars(field.clone(), row)).collect())
                }
                State::Rational(image, vectors) => {
                    lift(image, &vectors, &mut primes, limits)?.map(|relations| {
                        relations.into_iter().map(|relation| relation.gathered(field)).collect()
                    })
                }
            };
            if let Some(relations) = relations {
                return Ok((result, relations));
            }
        }
    }

    /// Takes the next vector, and tells whether it is independent of the earlier ones.
    pub fn push(&mut self, vector: &Vector) -> Result<bool, LimitReached> {
        Ok(match (&mut self.state, vector) {
            (State::Prime(tracked), Vector::Residues(_, row)) => tracked.push(row, &self.limits)?,
            (State::Extension(tracked), Vector::Scalars(_, row)) => tracked.push(row, &self.limits)?,
            (State::Rational(..), Vector::Scalars(field, row)) => {
                let (_, root) = field.generator().expect("the field is an extension");
                let independent = self.push(&Vector::spread(field, row))?;
                let mut multiple = row.clone();
                for _ in (1..field.degree()).filter(|_| independent) {
                    multiple = multiple.map(|a| field.mul(a, &root));
                    if !self.push(&Vector::spread(field, &multiple))? {
                        self.state = State::Unlucky;
                    }
                }
                independent
            }
            (State::Rational(image, vectors), _) => {
                let Some(row) = vector.modulo(&image.field) else {
                    self.state = State::Unlucky;
                    return Ok(false);
                };
                let independent = image.push(&row, &self.limits)?;
                vectors.push((vector.clone(), independent));
                independent
            }
            (State::Unlucky, _) => false,
            _ => unreachable!("a vector over another field"),
        })
    }

    /// Says that the result of the walk rests on the independent vectors alone, so that nothing need be lifted.
    pub fn forgo_relations(&mut self) {
        self.wants_relations = false;
    }

    /// [`Self::find`] for vectors that are known beforehand. Its result is whether each is independent of the earlier ones.
    pub fn among(
        field: &BaseField,
        width: usize,
        limits: &Limits,
        vectors: impl Iterator<Item: Borrow<Vector>> + Clone,
    ) -> Result<(Vec<bool>, Vec<Vector>), LimitReached> {
        Self::find(field, width, limits, |dependencies| {
            vectors.clone().map(|v| dependencies.push(v.borrow())).collect()
        })
    }

    /// A basis of the linear relations among the vectors, each of which ends in 1, at ascending places.
    pub fn kernel<'a>(
        field: &BaseField,
        width: usize,
        limits: &Limits,
        vectors: impl Iterator<Item = &'a Vector> + Clone,
    ) -> Result<Vec<Vector>, LimitReached> {
        let (independent, relations) = Self::among(field, width, limits, vectors)?;
        let (basis, dependent): (Vec<_>, Vec<_>) = (0..independent.len()).partition(|&i| independent[i]);
        let relation = |(last, coordinates): (usize, Vector)| {
            let earlier = coordinates.moved(|i| Some(basis[i]));
            Vector::sum(field, [(field.integer(-1), &earlier), (Scalar::ONE, &Vector::unit(field, last))])
        };
        Ok(dependent.into_iter().zip(relations).map(relation).collect())
    }

    /// The vectors v, Av, A^2 v, ... up to the first that depends on the earlier ones, without it, and the monic
    /// polynomial of least degree with m(A) v = 0.
    pub fn of_powers(
        field: &BaseField,
        width: usize,
        limits: &Limits,
        start: &Vector,
        apply: impl Fn(&Vector) -> Vector,
    ) -> Result<(Vec<Vector>, Univariate), LimitReached> {
        let (powers, relations) = Self::find(field, width, limits, |dependencies| {
            let (mut powers, mut power) = (Vec::new(), start.clone());
            while dependencies.push(&power)? {
                let next = apply(&power);
                powers.push(std::mem::replace(&mut power, next));
            }
            Ok(powers)
        })?;
        let lower = relations[0].dense(powers.len()).into_iter().map(|c| field.neg(&c));
        Ok((powers, Univariate::new(field, lower.chain([Scalar::ONE]).collect())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prime_that_hides_a_difference_or_divides_a_denominator_is_replaced() {
        let field = BaseField::QQ;
        let p = field.integer(PrimeField::small().next().unwrap().characteristic() as i64);
        for entry in [p.clone(), field.inverse(&p).unwrap()] {
            let vectors = [
                Vector::unit(&field, 0),
                Vector::new(&field, [(0, Scalar::ONE), (1, entry.clone())]),
                Vector::unit(&field, 1),
            ];
            let (independent, relations) =
                Dependencies::among(&field, 2, &Limits::default(), vectors.iter()).unwrap();
            let inverse = field.inverse(&entry).unwrap();
            assert_eq!(independent, [true, true, false]);
            assert_eq!(relations, [Vector::new(&field, [(0, field.neg(&inverse)), (1, inverse)])]);
        }
    }
}
