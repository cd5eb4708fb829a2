//! The ideal of moving points, of dual generators, or of a border basis that is not degree-filtered, at the general point
//! of an irreducible set: the Buchberger-Moeller algorithm without fractions.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use itertools::Itertools;

use crate::algebra::{BaseField, Nested, Polynomial, Term};
use crate::border::{Position, Prebasis};
use crate::family::MovingPoint;
use crate::ideal::{Derivatives, InverseSystem};
use crate::limits::LimitReached;
use crate::property::Property;
use crate::sorting::Sorted;
use crate::variety::{Boundary, Irreducible, Space, Step, complexity};

/// The ideal at the general point of a set.
pub(in crate::family) struct Annihilator {
    /// Its reduced Groebner basis, up to factors.
    pub basis: Vec<Nested>,
    blocks: Vec<Block>,
}

/// The elimination for some terms whose images share no row with those of any others.
struct Block {
    standard: Vec<Term>,
    /// The last pivot, or 1.
    determinant: Polynomial,
    /// Each step with the degree of its term.
    steps: Vec<(Step, usize)>,
    /// The column of each leading term after so many steps, with the degree of that term.
    relations: Vec<(Vec<Polynomial>, usize, usize)>,
}

impl Annihilator {
    /// Off this boundary, the basis is that of the fibre.
    pub fn invalid(&self) -> Boundary {
        self.blocks.iter().map(|block| vec![block.determinant.clone()]).collect()
    }

    /// Off this smaller one the fibre has the general Hilbert function, though perhaps another order ideal.
    pub fn jumps(&self, space: Space, set: &Irreducible) -> Result<Boundary, LimitReached> {
        self.blocks.iter().map(|block| block.exchanges(space, set)).collect()
    }
}

impl Block {
    fn new(space: Space) -> Result<Self, LimitReached> {
        Ok(Self {
            standard: Vec::new(),
            determinant: space.product([])?,
            steps: Vec::new(),
            relations: Vec::new(),
        })
    }

    /// The determinant, and those with one term exchanged for another of its degree.
    fn exchanges(&self, space: Space, set: &Irreducible) -> Result<Vec<Polynomial>, LimitReached> {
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
    annihilator(space, set, (n, &scale, false), vec![space.product([])?; points.len()], times)
}

/// Dual generators, with what all sets of parameters share.
pub(in crate::family) struct Dual<'a> {
    system: &'a InverseSystem,
    n: usize,
    /// Their degrees, if all are forms.
    degrees: Option<Vec<usize>>,
    /// Found within the limits of the first set that needs them.
    derivatives: OnceLock<Derivatives>,
}

impl<'a> Dual<'a> {
    pub fn new(system: &'a InverseSystem, field: &BaseField, n: usize) -> Self {
        Self { system, n, degrees: system.degrees_of_forms(field, n), derivatives: OnceLock::new() }
    }

    /// The properties of all fibres, whose socle is dual to the minimal generators of the inverse system.
    pub(super) fn implied(&self) -> Vec<Property> {
        Vec::from_iter(match self.degrees.as_deref() {
            Some([_]) => Some(Property::StrictGorenstein),
            Some(degrees) => degrees.iter().all_equal().then_some(Property::StrictCayleyBacharach),
            None => (self.system.generators.len() == 1).then_some(Property::LocallyGorenstein),
        })
    }

    fn derivatives(&self, space: Space) -> Result<&Derivatives, LimitReached> {
        if let Some(known) = self.derivatives.get() {
            return Ok(known);
        }
        let found = self.system.derivatives(space.field, self.n, space.limits)?;
        Ok(self.derivatives.get_or_init(|| found))
    }
}

/// For forms, the blocks are the catalecticant matrices.
pub(in crate::family) fn of_inverse_system(space: Space, set: &Irreducible, dual: &Dual) -> Basis {
    let Derivatives { start, lowered } = dual.derivatives(space)?;
    let times = |k: usize, vector: &[Polynomial]| {
        space.limits.spend_terms(vector.len())?;
        let mut product = vec![Polynomial::zero(); vector.len()];
        for (place, c) in lowered[k].iter().zip(vector) {
            place.iter().for_each(|&place| product[place] = c.clone());
        }
        Ok(product)
    };
    let start = start.iter().map(|c| set.reduce(space, c)).try_collect()?;
    annihilator(space, set, (dual.n, &space.product([])?, dual.degrees.is_some()), start, times)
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
    annihilator(space, set, (o.variable_count(), &unit, false), one.collect(), times)
}

/// The polynomials in `n` variables that send a vector to zero, where `times(k, v)` is `scale` x_k v. If the module is
/// graded, each degree is a block, so that no minor carries the determinants of the lower ones.
fn annihilator(
    space: Space,
    set: &Irreducible,
    (n, scale, is_graded): (usize, &Polynomial, bool),
    one: Vec<Polynomial>,
    times: impl Fn(usize, &[Polynomial]) -> Result<Vec<Polynomial>, LimitReached>,
) -> Basis {
    let (field, height) = (space.field, one.len());
    let (mut blocks, mut all_standard, mut basis) = (Vec::new(), Vec::<Term>::new(), Vec::new());
    let mut waiting = BTreeMap::from([(Term::one(n), one)]);
    while let Some((t, values)) = waiting.pop_first() {
        if t.support()
            .filter_map(|k| t.over_variable(k))
            .any(|divisor| all_standard.binary_search(&divisor).is_err())
        {
            continue;
        }
        while blocks.len() <= if is_graded { t.degree() } else { 0 } {
            blocks.push(Block::new(space)?);
        }
        let Block { standard, determinant, steps, relations } = blocks.last_mut().expect("there is one");
        let mut column = values.clone();
        steps.iter().try_for_each(|(step, _)| step.apply(space, &mut column))?;
        let unused = (0..height).filter(|&row| steps.iter().all(|(step, _)| step.row != row));
        let rows = unused
            .ordered_by_key(|&row| complexity(&column[row]))
            .map(|row| Ok((row, set.reduce(space, &column[row])?)));
        if let Some((row, _)) = rows.filter_ok(|(_, entry)| !entry.is_zero()).next().transpose()? {
            for k in 0..n {
                let product = times(k, &values)?;
                waiting
                    .insert(t.times_variable(k), product.iter().map(|f| set.reduce(space, f)).try_collect()?);
            }
            let divisor = std::mem::replace(determinant, column[row].clone());
            steps.push((Step { column, row, divisor }, t.degree()));
            standard.push(t.clone());
            all_standard.push(t);
        } else {
            let tail = standard
                .iter()
                .zip(&*steps)
                .rev()
                .map(|(s, (step, _))| (s.clone(), column[step.row].neg(field)));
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
    Ok(Annihilator { basis, blocks })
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
