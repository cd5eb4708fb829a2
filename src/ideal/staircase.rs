//! The standard terms and the reduced Groebner basis of a zero-dimensional ideal, by linear algebra.
//!
//! One walk through the terms is the Buchberger-Moeller algorithm for points, the FGLM algorithm for a change of
//! term order, and the way to the ideal of a factor or a quotient of a known ring.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::GroebnerBasis;
use super::quotient::Quotient;
use crate::algebra::{BaseField, Dependencies, Polynomial, Ring, Scalar, Term, Vector};
use crate::limits::{LimitReached, Limits, MAX_LENGTH};

pub(super) struct Staircase {
    /// The terms that are not leading terms, ascending.
    pub terms: Vec<Term>,
    /// The minimal leading terms, ascending, each with its coordinates in `terms`.
    pub corners: Vec<(Term, Vector)>,
}

#[derive(Clone, Copy)]
pub(super) enum Order {
    DegRevLex,
    Lex,
}

/// A module over the polynomial ring, of finite dimension over the field.
pub(super) struct Module<'a, M> {
    pub field: &'a BaseField,
    pub variable_count: usize,
    pub dimension: usize,
    pub times_variable: M,
}

/// The terms whose products with an element were independent, those products, and the minimal other terms.
#[derive(Default)]
struct Multiples {
    terms: Vec<Term>,
    images: Vec<Vector>,
    corners: Vec<Term>,
}

pub(super) fn check_length(length: usize) -> Result<(), LimitReached> {
    LimitReached::check("the length of the scheme", length, MAX_LENGTH)
}

impl Staircase {
    /// The ideal must be zero-dimensional.
    pub fn of_groebner_basis(field: &BaseField, basis: &GroebnerBasis) -> Result<Self, LimitReached> {
        let terms = basis.standard_terms()?;
        let corner = |g: &Polynomial| {
            let place = |t| terms.binary_search(t).expect("the basis is reduced");
            let tail = g.terms()[1..].iter().map(|(t, c)| (place(t), field.neg(c)));
            (g.terms()[0].0.clone(), Vector::new(field, tail))
        };
        let corners = basis.polynomials().iter().map(corner).collect();
        Ok(Self { terms, corners })
    }

    /// The vanishing ideal of at least one point.
    pub fn of_points(field: &BaseField, points: &[&[Scalar]], limits: &Limits) -> Result<Self, LimitReached> {
        let (variable_count, dimension) = (points[0].len(), points.len());
        let diagonal =
            |k: usize| (0..dimension).map(|i| Vector::new(field, [(i, points[i][k].clone())])).collect();
        let diagonals: Vec<Vec<Vector>> = (0..variable_count).map(diagonal).collect();
        let times_variable = |k: usize, values: &Vector| values.combine(|i| &diagonals[k][i]);
        let one = Vector::new(field, (0..dimension).map(|i| (i, Scalar::ONE)));
        Module { field, variable_count, dimension, times_variable }.walk(Order::DegRevLex, &one, &[], limits)
    }

    /// The polynomials that multiply `element` into the ideal of `ring` that `modulo` generates.
    pub fn of_annihilator(
        ring: &Quotient,
        order: Order,
        element: &Vector,
        modulo: &[Vector],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        Module::of_ring(ring).walk(order, element, modulo, limits)
    }

    /// The reduced Groebner basis.
    pub fn polynomials(&self, field: &BaseField) -> Vec<Polynomial> {
        self.corners.iter().map(|(corner, tail)| relation(field, corner, tail, &self.terms)).collect()
    }
}

/// `term` minus the combination of `terms` that has these coordinates.
pub(super) fn relation(field: &BaseField, term: &Term, coordinates: &Vector, terms: &[Term]) -> Polynomial {
    let tail = coordinates.entries().into_iter().map(|(i, c)| (terms[i].clone(), field.neg(&c)));
    Polynomial::from_terms(field, tail.chain([(term.clone(), Scalar::ONE)]))
}

impl<'a> Module<'a, ()> {
    pub fn of_ring(ring: &'a Quotient) -> Module<'a, impl Fn(usize, &Vector) -> Vector> {
        let times_variable = |k: usize, element: &Vector| ring.times_variable(k, element);
        Module {
            field: &ring.field,
            variable_count: ring.variable_count(),
            dimension: ring.length(),
            times_variable,
        }
    }
}

impl<M: Fn(usize, &Vector) -> Vector> Module<'_, M> {
    /// Pushes the products of `start` with the terms in this order, until `enough` of them were independent.
    fn multiples(
        &self,
        order: Order,
        start: &Vector,
        enough: usize,
        dependencies: &mut Dependencies,
    ) -> Result<Multiples, LimitReached> {
        let (n, mut found, mut standard) = (self.variable_count, Multiples::default(), FxHashSet::default());
        let key = |t: Term| match order {
            Order::DegRevLex => (Vec::new(), t),
            Order::Lex => (t.exponents().to_vec(), t),
        };
        // Each term waits with a variable and the place of a standard term whose product it is.
        let mut waiting = BTreeMap::from([(key(Term::one(n)), None)]);
        while let Some(((_, t), origin)) = waiting.pop_first().filter(|_| found.terms.len() < enough) {
            if t.support().filter_map(|k| t.over_variable(k)).any(|divisor| !standard.contains(&divisor)) {
                continue;
            }
            let image =
                origin.map_or_else(|| start.clone(), |(k, i)| (self.times_variable)(k, &found.images[i]));
            if dependencies.push(&image)? {
                waiting.extend((0..n).map(|k| (key(t.times_variable(k)), Some((k, found.terms.len())))));
                standard.insert(t.clone());
                found.terms.push(t);
                found.images.push(image);
            } else {
                found.corners.push(t);
            }
        }
        Ok(found)
    }

    /// Pushes vectors that span the submodule with these generators, and returns a basis among them.
    fn push_span(
        &self,
        generators: &[Vector],
        dependencies: &mut Dependencies,
    ) -> Result<Vec<Vector>, LimitReached> {
        let mut basis = Vec::new();
        for generator in generators {
            let missing = self.dimension - basis.len();
            basis.extend(self.multiples(Order::DegRevLex, generator, missing, dependencies)?.images);
        }
        Ok(basis)
    }

    /// A basis of the submodule with these generators.
    pub fn span(&self, generators: &[Vector], limits: &Limits) -> Result<Vec<Vector>, LimitReached> {
        let walk = |dependencies: &mut Dependencies| {
            let basis = self.push_span(generators, dependencies)?;
            if basis.len() == self.dimension {
                dependencies.forgo_relations();
            }
            Ok(basis)
        };
        Ok(Dependencies::find(self.field, self.dimension, limits, walk)?.0)
    }

    /// The polynomials that take `start` into the submodule that `modulo` generates.
    pub fn walk(
        &self,
        order: Order,
        start: &Vector,
        modulo: &[Vector],
        limits: &Limits,
    ) -> Result<Staircase, LimitReached> {
        let walk = |dependencies: &mut Dependencies| {
            let rank = self.push_span(modulo, dependencies)?.len();
            Ok((rank, self.multiples(order, start, usize::MAX, dependencies)?))
        };
        let ((rank, Multiples { terms, corners, .. }), relations) =
            Dependencies::find(self.field, self.dimension, limits, walk)?;
        let tails =
            relations[relations.len() - corners.len()..].iter().map(|r| r.moved(|i| i.checked_sub(rank)));
        Ok(Staircase { terms, corners: corners.into_iter().zip(tails).collect() })
    }
}
