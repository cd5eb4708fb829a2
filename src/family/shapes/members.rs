//! The members of a shape in the chart of an order ideal: general ones, small ones, and a simplest one.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Shape, configuration};
use crate::algebra::{BaseField, Matrix, Ring, Scalar, SparseEchelon};
use crate::border::{OrderIdeal, Prebasis};
use crate::family::points::Found;
use crate::family::{FamilyError, Scheme, Witness};
use crate::limits::{LimitReached, Limits};
use crate::sorting::{Sort, Sorted};
use crate::variety::Draw;
use crate::{Classified, ErrorKind};

/// The parameters of a general member are at most this large, so that it is special with a chance of some percent. Where
/// points are placed, the square of their number is added, so that they seldom collide.
const GENERAL_SIZE: usize = 30;
/// A shape that has no member among so many general ones is given up.
const GENERAL_TRIALS: usize = 40;
/// The shares of the parameters of a small member that are not zero, in turn. They grow by 1 after so many trials.
const DENSITIES: [f64; 4] = [0.25, 0.4, 0.6, 0.9];
const TRIALS_PER_SIZE: usize = 24;
/// The small members that are drawn in the search for a simplest one, and how many are simplified, shortest first.
const SMALL_TRIALS: usize = 200;
const STARTS: usize = 5;
/// What a descent tries in the place of a parameter, simplest first.
const SIMPLE_VALUES: [i64; 5] = [0, 1, -1, 2, -2];
/// The steps that building a member takes, and checking one, for each entry of a multiplication matrix.
const BUILD_WORK: u64 = 1_000;
const CHECK_WORK: u64 = 4_000;

#[derive(Clone, Copy)]
pub(in crate::family) struct Members<'a> {
    pub shape: &'a Shape,
    pub order_ideal: &'a OrderIdeal,
    pub scheme: Scheme,
    pub field: &'a BaseField,
    pub limits: &'a Limits,
}

/// The parameters of a member, and that member.
type Drawn = (Vec<Scalar>, Witness);
type Built = Result<Option<Prebasis<Scalar>>, LimitReached>;

fn size(basis: &Prebasis<Scalar>) -> u64 {
    basis.coefficients().map(|(_, value)| 1 + value.height()).sum()
}

impl Members<'_> {
    /// The member with these parameters, after an affine map that takes the last of them. `None` outside the chart.
    fn basis(&self, next: &mut dyn FnMut() -> Scalar) -> Built {
        let Self { shape, order_ideal: o, scheme, field, limits } = *self;
        limits.spend(BUILD_WORK * (o.length() as u64).pow(2))?;
        let n = o.variable_count();
        let spanned = if scheme == Scheme::Full { n } else { o.hilbert_function().at(1) };
        let algebra = match &shape.ladder {
            Some(ladder) => ladder.algebra(field, next, limits)?,
            None => configuration::algebra(shape, field, spanned, next),
        };
        // With no other parameters, a line lies along the variable that O has most of.
        let weight = |k: usize| o.terms().iter().map(|t| usize::from(t.exponents()[k])).sum::<usize>();
        let axes = (0..n).ordered_by_key(|&k| Reverse(weight(k))).collect_vec();
        let map = Matrix::from_fn(n, spanned + 1, |k, l| {
            field.add(&next(), &field.integer((l < spanned && axes[l] == k).into()))
        });
        let basis = algebra.and_then(|algebra| algebra.mapped(&map).border_basis(o, limits));
        limits.check()?;
        Ok(basis.filter(|basis| scheme == Scheme::Full || basis.is_degree_filtered()))
    }

    /// A member with small parameters, which grow with the number of the trial.
    pub fn trial(&self, draw: &mut Draw, trial: usize) -> Built {
        self.basis(&mut || self.small(draw, trial))
    }

    fn small(&self, draw: &mut Draw, trial: usize) -> Scalar {
        draw.sparse(self.field, 1 + trial / TRIALS_PER_SIZE, DENSITIES[trial % DENSITIES.len()])
    }

    /// The checked member, if its points have the lengths of the shape.
    fn examined(&self, basis: Option<Prebasis<Scalar>>) -> Found {
        let Some(basis) = basis else { return Ok(None) };
        self.limits.spend(CHECK_WORK * (self.order_ideal.length() as u64).pow(2))?;
        let member = Witness::examined(self.field, basis, self.limits)?;
        Ok(member.filter(|member| member.local_lengths == Some(self.shape.local_lengths())))
    }

    /// At most so many random members, whose points have the lengths of the shape.
    pub fn general(&self, count: usize, draw: &mut Draw) -> Result<Vec<Witness>, FamilyError> {
        let placed = if self.shape.ladder.is_some() { 0 } else { self.order_ideal.length() };
        let size = GENERAL_SIZE + placed * placed;
        let member = |_| self.examined(self.basis(&mut || draw.small(self.field, size))?);
        (0..GENERAL_TRIALS).map(member).flatten_ok().take(count).collect()
    }

    /// Whether such a member is shown to lie on no other shape of the list.
    pub fn is_alone(&self, member: &Witness) -> bool {
        self.shape.apart.iter().all(|&(degree, dimension)| largest_ideal(member, degree) == dimension)
    }

    /// The simplest wanted member that is found within the limits, and lies on no other shape.
    pub fn simplest(&self, draw: &mut Draw, is_wanted: &dyn Fn(&Witness) -> bool) -> Found {
        let mut found = Vec::new();
        match self.search(draw, &|member| is_wanted(member) && self.is_alone(member), &mut found) {
            Err(error) if error.kind() != ErrorKind::Limit => Err(error),
            _ => Ok(found.into_iter().map(|(_, member)| member).min_by_key(|member| size(&member.basis))),
        }
    }

    fn search(
        &self,
        draw: &mut Draw,
        is_wanted: &dyn Fn(&Witness) -> bool,
        found: &mut Vec<Drawn>,
    ) -> Result<(), FamilyError> {
        for trial in 0..SMALL_TRIALS {
            let mut values = Vec::new();
            let basis = self.basis(&mut || {
                values.push(self.small(draw, trial));
                values[values.len() - 1].clone()
            })?;
            found.extend(self.examined(basis)?.filter(is_wanted).map(|member| (values, member)));
            if found.len() == STARTS {
                break;
            }
        }
        found.order_by_key(|(_, member)| size(&member.basis));
        for drawn in found {
            while self.descend(drawn, is_wanted)? {}
        }
        Ok(())
    }

    /// Gives each parameter in turn a simple value, where that shortens the border basis. Whether any did.
    fn descend(&self, drawn: &mut Drawn, is_wanted: &dyn Fn(&Witness) -> bool) -> Result<bool, FamilyError> {
        let before = size(&drawn.1.basis);
        for place in (0..drawn.0.len()).rev() {
            let simple = SIMPLE_VALUES.iter().map(|&value| self.field.integer(value));
            for value in simple.take_while(|value| *value != drawn.0[place]).collect_vec() {
                let mut values = drawn.0.clone();
                values[place] = value;
                let mut given = values.iter().cloned();
                let basis =
                    self.basis(&mut || given.next().expect("a shape takes as many parameters each time"))?;
                let shorter = basis.filter(|basis| size(basis) <= size(&drawn.1.basis));
                if let Some(member) = self.examined(shorter)?.filter(is_wanted) {
                    *drawn = (values, member);
                    break;
                }
            }
        }
        Ok(size(&drawn.1.basis) < before)
    }
}

/// The dimension of the largest ideal within this degree. The multiples of the higher coordinates vanish just on it.
fn largest_ideal(Witness { field, basis, .. }: &Witness, degree: usize) -> usize {
    let o = basis.order_ideal();
    let matrices = (0..o.variable_count()).map(|k| basis.multiplication_matrix(field, k)).collect_vec();
    let unit = |i: usize| (0..o.length()).map(|j| field.integer((i == j).into())).collect_vec();
    let mut pending = (0..o.length()).filter(|&i| o.degree_of(i) > degree).map(unit).collect_vec();
    let mut forms = SparseEchelon::new(field, o.length());
    while let Some(form) = pending.pop() {
        let rank = forms.rank();
        forms.insert(form.iter().cloned().enumerate().filter(|(_, a)| !a.is_zero()));
        for matrix in matrices.iter().filter(|_| forms.rank() > rank) {
            let mut multiple = vec![Scalar::ZERO; o.length()];
            for (a, row) in form.iter().zip(matrix.rows()) {
                multiple.iter_mut().zip(row).for_each(|(sum, b)| field.add_product(sum, a, b));
            }
            pending.push(multiple);
        }
    }
    o.length() - forms.rank()
}
