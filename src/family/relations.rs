//! The generic prebasis, and the relations that make a prebasis a border basis.

use std::sync::LazyLock;

use rustc_hash::FxBuildHasher;

use super::Scheme;
use crate::algebra::{BaseField, ParameterRing, Ring, Scalar, SparsePolynomial, Sum};
use crate::border::{Coordinate, Neighbours, OrderIdeal, Position, Prebasis};
use crate::limits::{LimitReached, Limits, MAX_PARAMETERS, MAX_RELATION_TERMS};
use crate::parallel;

/// Fewer pairs of neighbours are not worth another thread.
const PAIRS_PER_TASK: usize = 128;

pub(super) type SymbolicPrebasis = Prebasis<SparsePolynomial>;

/// The prebasis whose coefficient at `coordinates[k]` is indeterminate k.
pub(super) fn generic_prebasis(
    field: &BaseField,
    o: &OrderIdeal,
    coordinates: &[Coordinate],
) -> SymbolicPrebasis {
    let indeterminates = (0..).map(SparsePolynomial::indeterminate);
    Prebasis::new(&ParameterRing(field), o, coordinates.iter().copied().zip(indeterminates))
}

/// Refuses a universal family that is too large to write down, before any of it is built.
pub(super) fn check_size(o: &OrderIdeal, scheme: Scheme, max_terms: usize) -> Result<(), LimitReached> {
    LimitReached::check("the number of parameters", scheme.coordinate_count(o), MAX_PARAMETERS)?;
    let limit = max_terms.max(MAX_RELATION_TERMS);
    LimitReached::check("the number of terms in the relations", relation_terms(o, scheme), limit)
}

/// The number of terms in the relations of a universal family, before like terms are collected.
pub(super) fn relation_terms(o: &OrderIdeal, scheme: Scheme) -> usize {
    let tail_length: Vec<usize> = (0..=o.top_degree() + 2).map(|d| scheme.tail_length(o, d)).collect();
    let mut total = 0;
    for degree in 2..=o.top_degree() + 2 {
        let pairs = o.neighbours_in_degree(degree);
        let shifted_length = |k: usize| -> usize {
            let length = |i| match o.product(k, i) {
                Position::Inside(_) => 1,
                Position::Border(_) => tail_length[o.degree_of(i) + 1],
            };
            scheme.tail_terms(o, degree - 1).map(length).sum()
        };
        if !pairs.is_empty() {
            let lengths: Vec<usize> = (0..o.variable_count()).map(shifted_length).collect();
            total +=
                pairs.iter().flat_map(|pair| pair.shifted_tails()).map(|(_, k, _)| lengths[k]).sum::<usize>();
            total += pairs.iter().filter_map(|pair| pair.upper()).count() * tail_length[degree];
        }
    }
    total
}

/// Finds the relations of one pair of neighbours after another, with the same buffers.
pub(super) struct PairRelations<'a> {
    prebasis: &'a SymbolicPrebasis,
    one: &'a SparsePolynomial,
    signs: [Scalar; 2],
    /// The place of a term, whether the product is subtracted from its coefficient, and the two factors.
    products: Vec<(usize, bool, &'a SparsePolynomial, &'a SparsePolynomial)>,
    sum: Sum<'a>,
}

impl<'a> PairRelations<'a> {
    pub fn new(field: &'a BaseField, prebasis: &'a SymbolicPrebasis) -> Self {
        static ONE: LazyLock<SparsePolynomial> = LazyLock::new(|| SparsePolynomial::constant(Scalar::ONE));
        let signs = [Scalar::ONE, field.integer(-1)];
        Self { prebasis, one: &ONE, signs, products: Vec::new(), sum: Sum::new(field) }
    }

    /// Each relation, with the place of the term whose coefficient it is.
    pub fn of(&mut self, pair: Neighbours) -> impl Iterator<Item = (usize, SparsePolynomial)> {
        let Self { prebasis, one, signs, products, sum } = self;
        products.clear();
        prebasis.syzygy(*one, pair, |position, negative, a| match position {
            Position::Inside(i) => products.push((i, negative, *one, a)),
            Position::Border(j) => {
                products.extend(prebasis.tail(j).iter().map(|(i, c)| (*i, negative, a, c)))
            }
        });
        products.sort_unstable_by_key(|&(i, ..)| i);
        products.chunk_by(|a, b| a.0 == b.0).map(|run| {
            for &(_, negative, a, c) in run {
                sum.add_scaled_product(&signs[usize::from(negative)], a, c);
            }
            (run[0].0, sum.finish())
        })
    }
}

/// The relations of all neighbours. They generate the same ideal as the entries of the commutators of the
/// multiplication matrices.
pub(super) fn relations(
    field: &BaseField,
    prebasis: &SymbolicPrebasis,
    limits: &Limits,
) -> Result<Vec<SparsePolynomial>, LimitReached> {
    let of_pairs = |pairs: &[Neighbours]| {
        let (mut relations, mut found) =
            (PairRelations::new(field, prebasis), Vec::<SparsePolynomial>::new());
        for &pair in pairs {
            let before = found.len();
            found.extend(relations.of(pair).map(|(_, relation)| relation));
            limits.spend(found[before..].iter().map(|f| f.term_count() as u64).sum())?;
        }
        Ok::<_, LimitReached>(found)
    };
    let pairs = prebasis.order_ideal().neighbours();
    let parts = parallel::try_map(&Vec::from_iter(pairs.chunks(PAIRS_PER_TASK)), |pairs| of_pairs(pairs))?;
    limits.paced(parts.into_iter().flatten(), |all| distinct(field, all))
}

/// The non-zero polynomials, one for each class up to sign, in their order.
pub(super) fn distinct(
    field: &BaseField,
    polynomials: impl IntoIterator<Item = SparsePolynomial>,
) -> Vec<SparsePolynomial> {
    let signless = polynomials.into_iter().filter(|f| !f.is_zero()).map(|f| f.up_to_sign(field).0);
    signless.collect::<indexmap::IndexSet<_, FxBuildHasher>>().into_iter().collect()
}
