//! The tangent space Hom(I, P/I) to the Hilbert scheme.
//!
//! A homomorphism is a choice of an image for each border polynomial that respects the syzygies of neighbours, as
//! those generate all syzygies.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Component;
use super::decomposition::Primary;
use super::quotient::Quotient;
use crate::algebra::{Dependencies, Ring, Scalar, Vector};
use crate::border::Position;
use crate::limits::{LimitReached, Limits};

/// The tangent space Hom(I, P/I) to the Hilbert scheme of points of affine space, at I.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TangentSpace {
    /// Its dimension over the base field. For reduced points that is n times their number.
    pub dimension: usize,
    /// Its grading, if I is homogeneous.
    pub grading: Option<TangentGrading>,
}

/// The grading of the tangent space at a homogeneous ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TangentGrading {
    /// The degrees in which it is not zero, ascending, each with its dimension.
    pub degrees: Vec<(isize, usize)>,
    /// The dimension that the partial derivatives span, in degree -1. It is n in characteristic 0.
    pub translations: usize,
}

impl TangentGrading {
    /// Whether all tangents of negative degree are translations.
    pub fn has_trivial_negative_tangents(&self) -> bool {
        self.degrees.iter().filter(|(degree, _)| *degree < 0).map(|(_, count)| count).sum::<usize>()
            == self.translations
    }
}

impl TangentSpace {
    /// It is the sum of those of the components. That of a complete intersection is free of rank n over its ring, and
    /// the Hilbert scheme of the plane is smooth (Fogarty).
    pub(super) fn new(
        ring: &Quotient,
        primaries: &[Primary],
        components: &[Component],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let n = ring.variable_count();
        if ring.is_graded() {
            let degrees = match ring.order_ideal.ci_type().filter(|_| components[0].is_ci) {
                Some(ci_type) => shifted_copies(ring, &ci_type),
                None => dimensions(ring, limits)?,
            };
            let (dimension, translations) = (degrees.values().sum(), translations(ring, limits)?);
            return Ok(Self {
                dimension,
                grading: Some(TangentGrading { degrees: Vec::from_iter(degrees), translations }),
            });
        }
        let local = primaries.iter().zip(components).map(|(primary, component)| match &primary.ring {
            Some(ring) if !component.is_ci && n > 2 => Ok(dimensions(ring, limits)?.values().sum()),
            _ => Ok(n * component.length),
        });
        Ok(Self { dimension: local.sum::<Result<_, LimitReached>>()?, grading: None })
    }
}

/// The dimensions of the sum of the R(d).
fn shifted_copies(ring: &Quotient, shifts: &[usize]) -> BTreeMap<isize, usize> {
    let mut dimensions = BTreeMap::new();
    for (i, &shift) in itertools::iproduct!(0..ring.length(), shifts) {
        *dimensions.entry(ring.order_ideal.degree_of(i) as isize - shift as isize).or_default() += 1;
    }
    dimensions
}

/// The dimensions by degree; all count in degree 0 unless the ring is graded.
pub(super) fn dimensions(ring: &Quotient, limits: &Limits) -> Result<BTreeMap<isize, usize>, LimitReached> {
    let (field, order_ideal, is_graded) = (&ring.field, &ring.order_ideal, ring.is_graded());
    // For each border polynomial, the syzygies in which it stands, times a number and perhaps a variable.
    let mut factors: Vec<Vec<(usize, Scalar, Option<usize>)>> = vec![Vec::new(); order_ideal.border().len()];
    for (syzygy, pair) in order_ideal.neighbours().into_iter().enumerate() {
        limits.check()?;
        pair.upper().into_iter().for_each(|upper| factors[upper].push((syzygy, field.integer(-1), None)));
        for (sign, k, j) in pair.shifted_tails() {
            // The sign is that of a tail, which its polynomial has with a minus.
            let sign = field.integer(-sign);
            for (i, c) in ring.tail(j).entries() {
                if let Position::Border(l) = order_ideal.product(k, i) {
                    factors[l].push((syzygy, field.mul(&sign, &c), None));
                }
            }
            factors[j].push((syzygy, sign, Some(k)));
        }
    }
    let mut unknowns = BTreeMap::<isize, Vec<(usize, usize)>>::new();
    // High border terms stand in few syzygies, so that beginning with them keeps the elimination sparse.
    for (j, i) in itertools::iproduct!((0..factors.len()).rev(), 0..ring.length()) {
        let degree = order_ideal.degree_of(i) as isize - order_ideal.border()[j].degree() as isize;
        unknowns.entry(if is_graded { degree } else { 0 }).or_default().push((j, i));
    }
    let mut dimensions = BTreeMap::new();
    for (degree, unknowns) in unknowns {
        let (mut equations, mut columns, mut size) = (IndexSet::<_, FxBuildHasher>::default(), Vec::new(), 0);
        for (j, i) in unknowns {
            let mut column = BTreeMap::new();
            for (syzygy, c, variable) in &factors[j] {
                for (place, a) in variable.map_or(vec![(i, Scalar::ONE)], |k| ring.product(k, i).entries()) {
                    let sum = column.entry(equations.insert_full((*syzygy, place)).0).or_insert(Scalar::ZERO);
                    field.add_product(sum, c, &a);
                }
            }
            size += column.len();
            limits.spend_terms(column.len())?;
            limits.reserve(size * size_of::<(usize, Scalar)>())?;
            columns.push(Vector::new(field, column));
        }
        let kernel = Dependencies::kernel(field, equations.len(), limits, columns.iter())?;
        dimensions.extend(Some((degree, kernel.len())).filter(|_| !kernel.is_empty()));
    }
    Ok(dimensions)
}

/// The dimension of the span of the homomorphisms f -> df/dx_k.
fn translations(ring: &Quotient, limits: &Limits) -> Result<usize, LimitReached> {
    let (field, n, mut classes) = (&ring.field, ring.variable_count(), ring.classes(limits));
    let basis = ring.prebasis();
    let generators: Vec<_> =
        (0..ring.order_ideal.border().len()).map(|j| basis.polynomial(field, j)).collect();
    let derivation = |k: usize| {
        let images = generators.iter().map(|g| classes.times_polynomial(&g.derivative(field, k)));
        Ok(Vector::interleaved(
            field,
            generators.len(),
            images.collect::<Result<Vec<_>, _>>()?.iter().enumerate(),
        ))
    };
    let derivations = (0..n).map(derivation).collect::<Result<Vec<_>, LimitReached>>()?;
    Ok(n - Dependencies::kernel(field, generators.len() * ring.length(), limits, derivations.iter())?.len())
}
