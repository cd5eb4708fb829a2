//! The ideal of moving points, or of a border basis that is not degree-filtered, at the general point of an irreducible
//! set: the Buchberger-Moeller algorithm without fractions.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::algebra::{Nested, Polynomial, Term};
use crate::border::{Position, Prebasis};
use crate::family::MovingPoint;
use crate::limits::LimitReached;
use crate::sorting::Sorted;
use crate::variety::{Irreducible, Space, Step, complexity};

/// The ideal at the general point of a set.
pub(in crate::family) struct Annihilator {
    /// Its reduced Groebner basis, up to factors.
    pub basis: Vec<Nested>,
    /// Off the zeros of this, that is the basis of the fibre.
    pub determinant: Polynomial,
    /// Each step with the degree of its term.
    steps: Vec<(Step, usize)>,
    /// The column of each leading term after so many steps, with the degree of that term.
    relations: Vec<(Vec<Polynomial>, usize, usize)>,
}

impl Annihilator {
    /// The determinant, and those with one term exchanged for another of its degree. Where any of them is not zero, the
    /// fibre has the general Hilbert function, though perhaps another order ideal.
    pub fn exchanges(&self, space: Space, set: &Irreducible) -> Result<Vec<Polynomial>, LimitReached> {
        let mut minors = vec![self.determinant.clone()];
        for (column, done, degree) in &self.relations {
            let rows = self.steps[..*done]
                .iter()
                .filter(|(_, other)| other == degree)
                .map(|(step, _)| step.row)
                .collect_vec();
            let mut column = column.clone();
            self.steps[*done..]
                .iter()
                .filter(|_| !rows.is_empty())
                .try_for_each(|(step, _)| step.apply(space, &mut column))?;
            minors.extend(rows.into_iter().map(|row| column[row].clone()));
        }
        minors.iter().map(|f| set.reduce(space, f)).filter_ok(|f| !f.is_zero()).collect()
    }
}

type Basis = Result<Annihilator, LimitReached>;

/// Points that coincide on the whole set count once, since their rows are equal and one of them never holds a pivot.
pub(in crate::family) fn vanishing_ideal(
    space: Space,
    set: &Irreducible,
    n: usize,
    points: &[MovingPoint],
) -> Basis {
    let (scale, coordinates) = common_denominator(space, set, points)?;
    let times = |k: usize, values: &[Polynomial]| {
        values
            .iter()
            .zip(&coordinates)
            .map(|(value, point)| value.times(space.field, &point[k], space.limits))
            .collect()
    };
    annihilator(space, set, (n, &scale), vec![space.product([])?; points.len()], times)
}

pub(super) fn of_border_basis(space: Space, set: &Irreducible, basis: &Prebasis<Polynomial>) -> Basis {
    let (o, Space { field, limits, .. }, unit) = (basis.order_ideal(), space, space.product([])?);
    let times = |k: usize, vector: &[Polynomial]| {
        let mut product = vec![Polynomial::zero(); o.length()];
        for (i, a) in vector.iter().enumerate() {
            match o.product(k, i) {
                Position::Inside(s) => product[s] = product[s].add(field, a),
                Position::Border(j) => {
                    for (s, c) in basis.tail(j) {
                        product[*s] = product[*s].add(field, &a.times(field, c, limits)?);
                    }
                }
            }
        }
        Ok(product)
    };
    let one = (0..o.length()).map(|i| if o.degree_of(i) == 0 { unit.clone() } else { Polynomial::zero() });
    annihilator(space, set, (o.variable_count(), &unit), one.collect(), times)
}

/// The polynomials in `n` variables that send a vector to zero, where `times(k, v)` is `scale` x_k v.
fn annihilator(
    space: Space,
    set: &Irreducible,
    (n, scale): (usize, &Polynomial),
    one: Vec<Polynomial>,
    times: impl Fn(usize, &[Polynomial]) -> Result<Vec<Polynomial>, LimitReached>,
) -> Basis {
    let (field, height) = (space.field, one.len());
    let (mut steps, mut standard, mut basis) = (Vec::<Step>::new(), Vec::<Term>::new(), Vec::new());
    let (mut determinant, mut relations) = (space.product([])?, Vec::new());
    let mut waiting = BTreeMap::from([(Term::one(n), one)]);
    while let Some((t, values)) = waiting.pop_first() {
        if t.support()
            .filter_map(|k| t.over_variable(k))
            .any(|divisor| standard.binary_search(&divisor).is_err())
        {
            continue;
        }
        let mut column = values.clone();
        steps.iter().try_for_each(|step| step.apply(space, &mut column))?;
        let unused = (0..height).filter(|&row| steps.iter().all(|step| step.row != row));
        let rows = unused
            .ordered_by_key(|&row| complexity(&column[row]))
            .map(|row| Ok((row, set.reduce(space, &column[row])?)));
        if let Some((row, _)) = rows.filter_ok(|(_, entry)| !entry.is_zero()).next().transpose()? {
            for k in 0..n {
                let product = times(k, &values)?;
                waiting
                    .insert(t.times_variable(k), product.iter().map(|f| set.reduce(space, f)).try_collect()?);
            }
            let divisor = std::mem::replace(&mut determinant, column[row].clone());
            steps.push(Step { column, row, divisor });
            standard.push(t);
        } else {
            let tail =
                standard.iter().zip(&steps).rev().map(|(s, step)| (s.clone(), column[step.row].neg(field)));
            basis.push(unscaled(
                space,
                set,
                scale,
                [(t.clone(), determinant.clone())].into_iter().chain(tail),
            )?);
            relations.push((column, steps.len(), t.degree()));
        }
    }
    // Every relation holds on the whole set, so only the independence of all standard terms can fail.
    let steps = steps.into_iter().zip(standard.iter().map(Term::degree)).collect();
    Ok(Annihilator { basis, determinant, steps, relations })
}

/// A common multiple of the denominators, and the coordinates of the points times it.
fn common_denominator(
    space: Space,
    set: &Irreducible,
    points: &[MovingPoint],
) -> Result<(Polynomial, Vec<Vec<Polynomial>>), LimitReached> {
    let Space { field, limits, .. } = space;
    let quotient = |f: &Polynomial, divisor: &Polynomial| {
        Ok(f.exact_quotient(field, divisor, limits)?.expect("a divisor"))
    };
    let mut scale = space.product([])?;
    for MovingPoint { denominator, .. } in points {
        scale = scale.times(field, &quotient(denominator, &space.gcd([&scale, denominator])?)?, limits)?;
    }
    let scaled = |point: &MovingPoint| -> Result<Vec<_>, LimitReached> {
        let factor = quotient(&scale, &point.denominator)?;
        point.numerators.iter().map(|f| set.reduce(space, &f.times(field, &factor, limits)?)).collect()
    };
    let coordinates = points.iter().map(scaled).try_collect()?;
    Ok((scale, coordinates))
}

/// A relation between the scaled coordinates as one between the true ones, without a common factor.
fn unscaled(
    space: Space,
    set: &Irreducible,
    scale: &Polynomial,
    relation: impl Iterator<Item = (Term, Polynomial)>,
) -> Result<Nested, LimitReached> {
    let Space { field, limits, .. } = space;
    let mut terms = Nested::new();
    for (t, c) in relation {
        if !set.reduce(space, &c)?.is_zero() {
            terms.push((t.clone(), space.product(std::iter::repeat_n(scale, t.degree()).chain([&c]))?));
        }
    }
    let content = space.gcd(terms.iter().map(|(_, c)| c))?;
    terms
        .into_iter()
        .map(|(t, c)| Ok((t, c.exact_quotient(field, &content, limits)?.expect("a divisor"))))
        .collect()
}
