//! Small solutions of polynomial equations: over the base field where a short search finds one, and else over an extension.

use itertools::Itertools;

use super::{Draw, Space};
use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term, horner};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;

/// The trials over the base field. Each takes microseconds, and the numbers drawn grow by one in eight trials.
const RATIONAL_TRIALS: usize = 60;
const TRIALS_PER_SIZE: usize = 8;
/// One trial in so many pays for a Groebner basis, to learn which coordinates are free.
const TRIALS_PER_BASIS: usize = 16;
/// The trials over extensions. Over GF(2) the last ones draw coordinates of degree 6, which few curves can block.
const ALGEBRAIC_TRIALS: usize = 24;
const TRIALS_PER_DEGREE: usize = 4;
/// The share of coordinates that are not drawn as zero, which keeps points short but off the coordinate hyperplanes.
const DENSITY: f64 = 0.7;
/// Roots are not looked for in a polynomial of a higher degree over the prime field, which bounds the cost of a trial.
const MAX_ROOT_DEGREE: usize = 64;

/// A point of an affine space, over the base field or a finite extension of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    pub(super) field: BaseField,
    pub(super) coordinates: Vec<Scalar>,
    pub(super) generator: Option<Scalar>,
}

impl Point {
    /// The point with these coordinates in the base field.
    pub fn rational(field: &BaseField, coordinates: Vec<Scalar>) -> Self {
        Self { field: field.clone(), coordinates, generator: None }
    }

    /// The field of the coordinates.
    pub fn field(&self) -> &BaseField {
        &self.field
    }

    /// The coordinates.
    pub fn coordinates(&self) -> &[Scalar] {
        &self.coordinates
    }

    /// Where the base field is itself an extension and [`Self::field`] is larger: the element that the generator of
    /// the base field becomes.
    pub fn base_generator(&self) -> Option<&Scalar> {
        self.generator.as_ref()
    }

    /// A polynomial over the base field as one over the field of the point.
    pub(crate) fn embedded(&self, f: &Polynomial) -> Polynomial {
        if self.generator.is_some() { f.map(&self.field, |c| self.embedded_number(c)) } else { f.clone() }
    }

    /// The same for a number.
    pub(crate) fn embedded_number(&self, c: &Scalar) -> Scalar {
        self.generator
            .as_ref()
            .map_or_else(|| c.clone(), |generator| horner(&self.field, c.coefficients(), generator))
    }

    /// The value of a polynomial over the base field, in the field of the point.
    pub fn value(&self, f: &Polynomial) -> Scalar {
        self.embedded(f).evaluate(&self.field, &self.coordinates)
    }

    /// The result of `work` at this point, whose field keeps the limits meanwhile. One of high degree is very slow.
    pub(crate) fn examine<T>(
        &self,
        limits: &Limits,
        work: impl FnOnce(&Self) -> T,
    ) -> Result<T, LimitReached> {
        self.field.guarded(limits, || Ok(work(self)))
    }

    /// Whether all these polynomials vanish here.
    pub fn satisfies(&self, equations: &[Polynomial]) -> bool {
        equations.iter().all(|f| self.value(f).is_zero())
    }
}

/// A search for common zeros. Whatever it returns has been put into the equations.
pub(crate) struct Solver<'a> {
    pub space: Space<'a>,
    pub equations: &'a [Polynomial],
}

/// The one coordinate of a polynomial that has exactly one.
pub(super) fn only_coordinate(f: &Polynomial) -> Option<usize> {
    f.terms().iter().flat_map(|(t, _)| t.support()).all_equal_value().ok()
}

impl Solver<'_> {
    /// A zero that `accept` takes: over the base field if one is found there, and otherwise [`Self::algebraic`].
    pub fn point<T>(
        &self,
        draw: &mut Draw,
        name: &str,
        mut accept: impl FnMut(Point) -> Option<T>,
    ) -> Result<Option<T>, LimitReached> {
        match self.rational(draw, &mut accept)? {
            None => self.algebraic(draw, name, accept),
            found => Ok(found),
        }
    }

    /// The first zero over the base field that `accept` takes, in a fixed number of trials.
    pub fn rational<T>(
        &self,
        draw: &mut Draw,
        mut accept: impl FnMut(Point) -> Option<T>,
    ) -> Result<Option<T>, LimitReached> {
        for trial in 0..RATIONAL_TRIALS {
            if let Some(point) = self.trial(vec![None; self.space.count], draw, trial)?
                && let Some(found) = point.examine(self.space.limits, |point| accept(point.clone()))?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// One try over the base field to complete these values, with larger numbers as `trial` grows. The first puts zero
    /// wherever it may choose.
    pub fn trial(
        &self,
        mut values: Vec<Option<Scalar>>,
        draw: &mut Draw,
        trial: usize,
    ) -> Result<Option<Point>, LimitReached> {
        let (field, mut residual) = (self.space.field, self.equations.to_vec());
        loop {
            self.space.limits.spend_terms(1 + residual.iter().map(|f| f.terms().len()).sum::<usize>())?;
            residual = residual
                .iter()
                .map(|f| f.partly_evaluated(field, &values))
                .filter(|f| !f.is_zero())
                .collect();
            let mut free: Vec<usize> = (0..values.len()).filter(|&k| values[k].is_none()).collect();
            if residual.iter().any(|f| f.degree() == Some(0)) {
                return Ok(None);
            } else if free.is_empty() {
                return Ok(Some(Point::rational(field, values.into_iter().flatten().collect())));
            } else if let Some(k) = residual.iter().find_map(only_coordinate) {
                let roots = self.roots(residual.iter().filter(|f| only_coordinate(f) == Some(k)))?;
                if roots.is_empty() {
                    return Ok(None);
                }
                values[k] = Some(roots[draw.below(roots.len())].clone());
                continue;
            }
            // Small values rarely meet several equations at once.
            if residual.len() > 1 && trial % TRIALS_PER_BASIS == 1 {
                let known = (0..values.len())
                    .filter(|k| !free.contains(k))
                    .map(|k| Polynomial::variable(values.len(), k));
                let basis = self.space.basis(&residual.iter().cloned().chain(known).collect_vec())?;
                let Some(independent) = basis.independent_within(self.space.limits)? else { return Ok(None) };
                if independent.is_empty() {
                    let sets = self.space.finite_components(basis)?;
                    let Some(set) = sets.iter().find(|set| set.is_linear()) else { return Ok(None) };
                    let solution = self.space.point_of(set, "")?.coordinates;
                    free.into_iter().for_each(|k| values[k] = Some(solution[k].clone()));
                    continue;
                }
                free = independent;
            }
            let k = free[if trial == 0 { 0 } else { draw.below(free.len()) }];
            values[k] =
                Some(draw.sparse(field, 1 + trial / TRIALS_PER_SIZE, if trial == 0 { 0.0 } else { DENSITY }));
        }
    }

    /// The common roots, in the base field, of polynomials in one and the same coordinate.
    pub(super) fn roots<'f>(
        &self,
        polynomials: impl Iterator<Item = &'f Polynomial>,
    ) -> Result<Vec<Scalar>, LimitReached> {
        let (Space { field, limits, .. }, common) = (self.space, self.space.gcd(polynomials)?);
        if common.degree().is_some_and(|degree| degree > 1 && degree * field.degree() > MAX_ROOT_DEGREE) {
            return Ok(Vec::new());
        }
        let linear = common.factor(field, limits)?.into_iter().filter(|(f, _)| f.degree() == Some(1));
        Ok(linear.map(|(f, _)| f.terms().get(1).map_or(Scalar::ZERO, |(_, c)| field.neg(c))).collect())
    }

    /// A zero over a small extension that `accept` takes. A new field gets a generator of this name.
    pub fn algebraic<T>(
        &self,
        draw: &mut Draw,
        name: &str,
        mut accept: impl FnMut(Point) -> Option<T>,
    ) -> Result<Option<T>, LimitReached> {
        let Space { field, count, .. } = self.space;
        let whole = self.space.basis(self.equations)?;
        let trials = if whole.free_variable().is_some() { ALGEBRAIC_TRIALS } else { 1 };
        for trial in 0..trials {
            // A finite field may have no value that works, so there a coordinate is a root of a random polynomial.
            let degree = if field.characteristic() > 0 { 1 + trial / TRIALS_PER_DEGREE } else { 1 };
            let mut slice = whole.clone();
            while let Some(free) =
                slice.independent_within(self.space.limits)?.filter(|free| !free.is_empty())
            {
                let cuts = free.into_iter().map(|k| {
                    let powers = std::iter::successors(Some(Term::one(count)), |t| Some(t.times_variable(k)));
                    let lower = (0..degree)
                        .map(|_| draw.sparse(field, 1 + trial, if trial == 0 { 0.0 } else { DENSITY }));
                    Polynomial::from_terms(field, powers.zip(lower.chain([Scalar::ONE])))
                });
                slice = self.space.basis(&slice.polynomials().iter().cloned().chain(cuts).collect_vec())?;
            }
            let sets = if slice.is_unit() { Vec::new() } else { self.space.finite_components(slice)? };
            let degrees = sets
                .iter()
                .map(|set| set.ideal().standard_terms().map(|terms| terms.len()))
                .collect::<Result<Vec<_>, _>>()?;
            for (set, _) in sets.iter().zip(degrees).ordered_by_key(|&(_, degree)| degree) {
                let point = self.space.point_of(set, name)?;
                let accepted =
                    |point: &Point| point.satisfies(self.equations).then(|| accept(point.clone()))?;
                if let Some(found) = point.examine(self.space.limits, accepted)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }
}
