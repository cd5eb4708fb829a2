//! Dense open parts of irreducible sets, as graphs of rational functions over simpler ones.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{Draw, Irreducible, Point, Solver, Space};
use crate::algebra::{BaseField, Field, GroebnerBasis, Matrix, Polynomial, Ring};
use crate::limits::LimitReached;
use crate::sorting::Sorted;

/// A general point over QQ has integer coordinates up to this size, and one over a small prime field lies in an
/// extension with more elements than so many. A polynomial of low degree then seldom vanishes by chance.
const GENERAL_SIZE: usize = 50;
const GENERAL_FIELD: u64 = 1000;
/// An attempt at a point fails if a denominator vanishes there, which is likely only over a small field.
const POINT_ATTEMPTS: usize = 100;

/// The equation a x_k + b, solved where a is not zero. Neither a nor b holds x_k or a coordinate solved for earlier.
#[derive(Debug)]
pub(super) struct Solved {
    pub k: usize,
    pub a: Polynomial,
    pub b: Polynomial,
    /// The irreducible factors of a.
    pub units: Vec<Polynomial>,
}

impl Solved {
    pub fn equation(&self, space: Space) -> Polynomial {
        self.a.mul(space.field, &Polynomial::variable(space.count, self.k)).add(space.field, &self.b)
    }

    /// `f` at x_k = -b/a, up to the factors of a.
    pub fn substitute(&self, space: Space, f: &Polynomial) -> Result<Polynomial, LimitReached> {
        let Space { field, limits, .. } = space;
        if f.degree_in(self.k) == 0 {
            return Ok(f.clone());
        }
        // Horner's rule, times the power of a that clears the denominator.
        let mut coefficients = f.coefficients_in(self.k).into_iter().rev();
        let (mut value, mut power) =
            (coefficients.next().unwrap_or_else(Polynomial::zero), space.product([])?);
        for c in coefficients {
            power = power.times(field, &self.a, limits)?;
            value = c.times(field, &power, limits)?.sub(field, &value.times(field, &self.b, limits)?);
        }
        self.units.iter().try_fold(value, |value, unit| Ok(space.divided_out(value, unit)?.0))
    }
}

/// The points at which some coordinates are solved for in turn, and the others lie in an irreducible set.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    /// Its equations hold no solved coordinate, and it meets the open set on which they can be solved for.
    base: Irreducible,
    solved: Vec<Arc<Solved>>,
    /// Generators of the prime ideal of its closure, once they are found, and that closure. Its copies share them.
    prime: Arc<OnceLock<Vec<Polynomial>>>,
    closure: Arc<OnceLock<Irreducible>>,
}

/// A coordinate, and the numerator and the denominator of its value.
pub(crate) type Formula = (usize, Polynomial, Polynomial);

impl Branch {
    pub(super) fn new(base: Irreducible, solved: Vec<Arc<Solved>>) -> Self {
        Self { base, solved, prime: Arc::default(), closure: Arc::default() }
    }

    /// A branch with this closure, on which as many coordinates are solved for as the limits allow.
    pub fn of(space: Space, set: &Irreducible) -> Self {
        let found = space.branch(set.ideal().polynomials(), set.dimension()).ok().flatten();
        Self {
            closure: Arc::new(OnceLock::from(set.clone())),
            ..found.unwrap_or_else(|| Self::new(set.clone(), Vec::new()))
        }
    }

    /// Whether this was found to be its closure.
    pub fn is_dense_in(&self, set: &Irreducible) -> bool {
        self.closure.get() == Some(set)
    }

    pub fn dimension(&self) -> usize {
        self.base.dimension() - self.solved.len()
    }

    /// The branch is where these vanish and none of [`Self::units`] does.
    pub fn equations(&self, space: Space) -> Vec<Polynomial> {
        self.solved
            .iter()
            .map(|solved| solved.equation(space))
            .chain(self.base.ideal().polynomials().to_vec())
            .collect()
    }

    pub fn units(&self) -> Vec<Polynomial> {
        self.solved.iter().flat_map(|solved| &solved.units).unique().cloned().collect()
    }

    /// Whether all these polynomials vanish on it.
    pub fn satisfies(&self, space: Space, equations: &[Polynomial]) -> Result<bool, LimitReached> {
        space.limits.spend_terms(equations.iter().map(|f| f.terms().len()).sum())?;
        // One point refutes most polynomials, at a fraction of the cost.
        if self.quick_point(space).is_some_and(|point| !point.satisfies(equations)) {
            return Ok(false);
        }
        equations
            .iter()
            .map(|f| self.vanishes(space, f))
            .process_results(|mut all| all.all(|is_zero| is_zero))
    }

    pub(super) fn vanishes(&self, space: Space, f: &Polynomial) -> Result<bool, LimitReached> {
        let on_base = self.solved.iter().try_fold(f.clone(), |f, solved| solved.substitute(space, &f))?;
        Ok(self.base.reduce(space, &on_base)?.is_zero())
    }

    /// Whether one of these systems vanishes on it.
    pub fn lies_in_any(&self, space: Space, systems: &[Vec<Polynomial>]) -> Result<bool, LimitReached> {
        systems
            .iter()
            .map(|system| self.satisfies(space, system))
            .process_results(|mut all| all.contains(&true))
    }

    /// Generators of the prime ideal of its closure. Saturating one step at a time keeps each ideal prime, and so each
    /// Groebner basis small.
    pub fn prime(&self, space: Space) -> Result<&[Polynomial], LimitReached> {
        if let Some(prime) = self.known_prime() {
            return Ok(prime);
        }
        let Space { field, count, limits } = space;
        let mut prime = self.base.ideal().polynomials().to_vec();
        for solved in self.solved.iter().rev() {
            prime.push(solved.equation(space));
            // One equation is irreducible as it stands.
            for unit in solved.units.iter().filter(|_| prime.len() > 1).collect_vec() {
                prime = GroebnerBasis::saturating(field, count, &prime, unit, limits)?.polynomials().to_vec();
            }
        }
        Ok(self.prime.get_or_init(|| prime))
    }

    /// Those generators, if they have been found.
    pub fn known_prime(&self) -> Option<&[Polynomial]> {
        self.closure
            .get()
            .map(|closure| closure.ideal().polynomials())
            .or(self.prime.get().map(Vec::as_slice))
    }

    /// The closure, by a Groebner basis.
    pub fn closure(&self, space: Space) -> Result<&Irreducible, LimitReached> {
        if let Some(closure) = self.closure.get() {
            return Ok(closure);
        }
        let closure = Irreducible::of_prime(space, space.basis(self.prime(space)?)?)?;
        Ok(self.closure.get_or_init(|| closure))
    }

    /// Polynomials that vanish on it, given its parametrisation: all of them if its closure has been found.
    pub fn known_equations(&self, space: Space, formulas: &[Formula]) -> Vec<Polynomial> {
        if let Some(prime) = self.known_prime() {
            return prime.to_vec();
        }
        let equation = |(k, numerator, a): &Formula| {
            a.mul(space.field, &Polynomial::variable(space.count, *k)).sub(space.field, numerator)
        };
        self.equations(space).into_iter().chain(formulas.iter().map(equation)).collect()
    }

    /// Whether it lies in the closure of another. That needs a prime ideal only where a denominator of the other vanishes.
    pub fn lies_in(&self, space: Space, other: &Self) -> Result<bool, LimitReached> {
        let satisfies = |equations: &[Polynomial]| self.satisfies(space, equations);
        if self.dimension() > other.dimension() || !satisfies(&other.equations(space))? {
            return Ok(false);
        } else if !self.lies_in_any(space, &other.units().into_iter().map(|f| vec![f]).collect_vec())? {
            return Ok(true);
        }
        Ok(self.dimension() < other.dimension()
            && satisfies(&other.known_equations(space, &other.parametrisation(space)?.unwrap_or_default()))?
            && satisfies(other.prime(space)?)?)
    }

    /// Whether a tangent space shows it to be a component of the zero set of a system that vanishes on it.
    pub(super) fn is_isolated_in(&self, space: Space, system: &[Polynomial]) -> bool {
        let point = self.quick_point(space);
        point.is_some_and(|point| tangent_dimension(space, system, &point) == self.dimension())
    }

    fn is_rational(&self) -> bool {
        self.base.ideal().polynomials().is_empty()
    }

    /// The solved coordinates as functions of the others, if those are free.
    pub fn parametrisation(&self, space: Space) -> Result<Option<Vec<Formula>>, LimitReached> {
        let Space { field, limits, .. } = space;
        let formula = |(place, solved): (usize, &Arc<Solved>)| {
            let equation = self.solved[place + 1..]
                .iter()
                .try_fold(solved.equation(space), |f, later| later.substitute(space, &f))?;
            let content = space.gcd(&equation.coefficients_in(solved.k))?;
            let primitive = equation.over(field, &content, limits)?.with_integer_coefficients(field);
            let [b, a] = primitive
                .coefficients_in(solved.k)
                .try_into()
                .expect("the coefficient is not zero on the branch");
            Ok((solved.k, b.neg(field), a))
        };
        let formulas = self.solved.iter().enumerate().ordered_by_key(|(_, solved)| solved.k).map(formula);
        self.is_rational().then(|| formulas.collect()).transpose()
    }

    /// Whether it stays irreducible over the algebraic closure, if that is plain from its equations or from a point.
    pub fn is_absolutely_irreducible(&self, space: Space, point: Option<&Point>) -> Option<bool> {
        let generators = self.base.ideal().polynomials();
        let occurring =
            |f: &Polynomial| f.terms().iter().flat_map(|(t, _)| t.support()).unique().collect_vec();
        // A coordinate, or a quotient of two, is then algebraic over the base field and does not lie in it.
        let is_constant = |f: &Polynomial| {
            let is_form = f.terms().iter().map(|(t, _)| t.degree()).all_equal();
            f.degree() > Some(1) && occurring(f).len() <= 1 + usize::from(is_form)
        };
        let is_finite =
            generators.iter().flat_map(occurring).unique().count() == space.count - self.base.dimension();
        if self.base.is_linear() {
            return Some(true);
        } else if is_finite || generators.iter().any(is_constant) {
            return Some(false);
        }
        // Conjugate components would all pass through a rational point, and so make it singular.
        let is_smooth = |point: &&Point| {
            point.field() == space.field
                && tangent_dimension(space, generators, point) == self.base.dimension()
        };
        point.filter(is_smooth).map(|_| true)
    }

    /// The point over one of the base, unless a denominator is zero there.
    fn above(&self, mut point: Point) -> Option<Point> {
        for solved in self.solved.iter().rev() {
            point.coordinates[solved.k] =
                point.field.div(&point.field.neg(&point.value(&solved.b)), &point.value(&solved.a))?;
        }
        Some(point)
    }

    /// A random point with no reason to be special, if the base is a whole space.
    fn quick_point(&self, space: Space) -> Option<Point> {
        self.is_rational().then(|| self.general_point(space, &mut Draw::new(0)).ok())??
    }

    /// A seeded [`Self::general_point`].
    pub(super) fn some_point(&self, space: Space) -> Result<Point, LimitReached> {
        let mut draw = Draw::new(0);
        let point = (0..POINT_ATTEMPTS).find_map(|_| self.general_point(space, &mut draw).transpose());
        point
            .ok_or(LimitReached::Size { what: "the number of attempts at a point", limit: POINT_ATTEMPTS })?
    }

    /// A random point with no reason to be special, over any extension.
    pub fn general_point(&self, space: Space, draw: &mut Draw) -> Result<Option<Point>, LimitReached> {
        let (p, count) = (space.field.characteristic(), space.count);
        let is_small = space.field.degree() == 1 && (2..GENERAL_FIELD).contains(&p);
        let larger =
            is_small.then(|| BaseField::galois(p, 1 + GENERAL_FIELD.ilog(p) as usize, "a").ok()).flatten();
        let (field, mut values) = (larger.as_ref().unwrap_or(space.field), vec![None; count]);
        let free = self.base.ideal().independent_within(space.limits)?.unwrap_or_default();
        free.iter().for_each(|&k| values[k] = Some(draw.small(field, GENERAL_SIZE)));
        if self.is_rational() {
            return Ok(self.above(Point::rational(field, values.into_iter().flatten().collect())));
        }
        let fixed = values.iter().enumerate().filter_map(|(k, value)| {
            Some(Polynomial::variable(count, k).sub(field, &Polynomial::constant(count, value.clone()?)))
        });
        let others = self.base.ideal().polynomials().iter().map(|f| f.partly_evaluated(field, &values));
        let space = Space { field, ..space };
        let fibre = space.basis(&fixed.chain(others).collect_vec())?;
        let sets = if fibre.dimension() == Some(0) { space.finite_components(fibre)? } else { Vec::new() };
        let Some(set) = sets.first() else { return Ok(None) };
        let mut point = space.point_of(set, "a")?;
        // The coefficients lie in the prime field, so it does not matter how a larger one was embedded.
        point.generator = point.generator.filter(|_| larger.is_none());
        point.examine(space.limits, |point| self.above(point.clone()))
    }

    /// One try at a small point over the base field, as in [`Solver::trial`].
    pub fn trial(&self, space: Space, draw: &mut Draw, trial: usize) -> Result<Option<Point>, LimitReached> {
        let mut values = vec![None; space.count];
        self.solved.iter().for_each(|solved| values[solved.k] = Some(space.field.zero()));
        let solver = Solver { space, equations: self.base.ideal().polynomials() };
        Ok(solver.trial(values, draw, trial)?.and_then(|point| self.above(point)))
    }

    /// The first small point that `accept` takes: over the base field, or else over an extension with a generator of
    /// this name.
    pub fn point<T>(
        &self,
        space: Space,
        draw: &mut Draw,
        name: &str,
        mut accept: impl FnMut(Point) -> Option<T>,
    ) -> Result<Option<T>, LimitReached> {
        // The solved coordinates are no part of the search.
        let fixed = self.solved.iter().map(|solved| Polynomial::variable(space.count, solved.k));
        let equations = fixed.chain(self.base.ideal().polynomials().to_vec()).collect_vec();
        Solver { space, equations: &equations }.point(draw, name, |point| accept(self.above(point)?))
    }
}

/// The corank of the Jacobian matrix of a system at a point.
pub(super) fn tangent_dimension(space: Space, system: &[Polynomial], point: &Point) -> usize {
    let jacobian =
        Matrix::from_fn(system.len(), space.count, |r, k| point.value(&system[r].derivative(space.field, k)));
    space.count - jacobian.rank(point.field())
}
