//! Dimensions of border basis schemes and of their tangent spaces.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::Scheme;
use crate::algebra::{BaseField, Ring, Scalar, SparseEchelon, SparseRow, Term, signed};
use crate::border::{OrderIdeal, Position, Prebasis};
use crate::limits::{LimitReached, Limits, MAX_PARAMETERS};

/// The word operations after which a tangent space is given up: about a second.
const TANGENT_WORK: u64 = 100_000_000;
/// The word operations that it takes to form an entry of the Jacobian matrix and to enter it.
const ENTRY_WORK: usize = 10;

/// A number for the homogeneous scheme and one for the degree-filtered scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dimensions {
    /// In the homogeneous scheme.
    pub homogeneous: usize,
    /// In the degree-filtered scheme.
    pub degree_filtered: usize,
}

/// Dimensions in the border basis schemes of an order ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// The dimension of the strict complete intersection locus, if a point of it is known.
    pub strict_locus: Option<Dimensions>,
    /// The dimension of the tangent space at the monomial ideal, unless that is too large to compute.
    pub tangent_space_at_origin: Option<Dimensions>,
}

/// The dimension of the strict locus of this type, which is smooth, if it is not empty.
pub(super) fn strict_locus(o: &OrderIdeal, ci_type: &[usize]) -> Dimensions {
    let dimension = |scheme: Scheme| ci_type.iter().map(|&degree| scheme.tail_length(o, degree)).sum();
    Dimensions {
        homogeneous: dimension(Scheme::Homogeneous),
        degree_filtered: dimension(Scheme::DegreeFiltered),
    }
}

/// The dimension of a scheme whose order ideal has at most two variables. It is smooth and irreducible in every
/// characteristic: see "The schemes in the plane" in docs/mathematics.md.
pub(crate) fn planar_dimension(o: &OrderIdeal, scheme: Scheme) -> Option<usize> {
    let (h, length) = (o.hilbert_function(), o.length());
    let correlation = |shift: usize| (0..=o.top_degree()).map(|d| h.at(d) * h.at(d + shift)).sum::<usize>();
    let in_the_plane = match scheme {
        _ if h.at(1) > 2 => return None,
        Scheme::Homogeneous => 1 + 2 * correlation(1) - correlation(0) - correlation(2),
        Scheme::DegreeFiltered => 1 + length + correlation(1) - correlation(2),
        Scheme::Full => 2 * length,
    };
    // Each further variable is a border term with a free tail.
    let tail = scheme.tail_length(o, 1);
    Some(in_the_plane + o.variable_count() * tail - 2 * tail)
}

/// A lower bound on the dimension of every component of a scheme, by Krull's theorem. The unknowns are the columns of
/// the multiplication matrices, but one for each term of O. By the Jacobi identity, the commutator of x_k and x_l
/// need not be applied to a term that a variable before both divides.
pub(super) fn least_dimension(o: &OrderIdeal, scheme: Scheme) -> usize {
    /// The orders of the variables that are tried: all of them for up to four.
    const ORDERS: usize = 24;
    let n = o.variable_count();
    let tail = |t: &Term, shift: usize| scheme.tail_length(o, t.degree() + shift);
    let unknowns: usize = o.terms().iter().map(|t| n * tail(t, 1)).sum();
    let fixed: usize = o.terms().iter().filter(|t| t.degree() > 0).map(|t| tail(t, 0)).sum();
    let equations = |order: Vec<usize>| {
        let first = |t: &Term| order.iter().position(|&k| t.exponents()[k] > 0).unwrap_or(n - 1);
        let of_term = |t: &Term| (0..=first(t)).map(|k| n - 1 - k).sum::<usize>() * tail(t, 2);
        o.terms().iter().map(of_term).fold(fixed, usize::saturating_add)
    };
    unknowns.saturating_sub((0..n).permutations(n).take(ORDERS).map(equations).min().unwrap_or(fixed))
}

/// A cheap guess that saves a hopeless substitution: an affine space has the same dimension at the origin as
/// on the strict locus.
pub(super) fn may_be_affine_space(field: &BaseField, o: &OrderIdeal, limits: &Limits) -> bool {
    let at_origin = || tangent_space(field, &Prebasis::new(field, o, []), Scheme::Homogeneous, limits);
    o.ci_type().is_none_or(|ci_type| at_origin() == Some(strict_locus(o, &ci_type).homogeneous))
}

/// The tangent spaces of the degree-filtered scheme at a point, and of the homogeneous one at its degree forms.
pub(super) fn tangent_spaces(
    field: &BaseField,
    point: &Prebasis<Scalar>,
    limits: &Limits,
) -> Result<Option<Dimensions>, LimitReached> {
    let _stage = limits.stage("tangent spaces");
    let both = || {
        Some(Dimensions {
            degree_filtered: tangent_space(field, point, Scheme::DegreeFiltered, limits)?,
            homogeneous: tangent_space(field, &point.degree_forms(field), Scheme::Homogeneous, limits)?,
        })
    };
    let found = both();
    limits.check().map(|()| found)
}

/// The corank of the Jacobian matrix of the relations, whose rows are formed at the point and never symbolically.
pub(super) fn tangent_space(
    field: &BaseField,
    point: &Prebasis<Scalar>,
    scheme: Scheme,
    limits: &Limits,
) -> Option<usize> {
    let (o, share) = (point.order_ideal(), limits.with_work(TANGENT_WORK));
    let count = Some(scheme.coordinate_count(o)).filter(|&count| count <= MAX_PARAMETERS)?;
    let mut by_degree = vec![0; o.length()];
    Scheme::Full.tail_terms(o, 0).enumerate().for_each(|(place, i)| by_degree[i] = place);
    let place_in_tail = |i| if scheme == Scheme::Homogeneous { o.place_in_level(i) } else { by_degree[i] };
    // High border terms get the first columns: a relation is solved for them with little fill-in.
    let (mut starts, mut start) = (Vec::new(), count);
    for b in o.border() {
        start -= scheme.tail_length(o, b.degree());
        starts.push(start);
    }
    let column = |i: usize, j: usize| starts[j] + place_in_tail(i);

    if point.coefficients().next().is_none() {
        return tangent_space_at_origin(o, scheme, count, column, &share);
    }
    let mut jacobian = SparseEchelon::new(field, count);
    let mut rows = vec![SparseRow::new(); o.length()];
    for degree in 2..=o.top_degree() + 2 {
        for &pair in o.neighbours_in_degree(degree) {
            // The product rule: first the syzygy varies, then the tails that reduce it.
            for (sign, k, j) in pair.shifted_tails() {
                let sign = field.integer(sign);
                for s in scheme.tail_terms(o, degree - 1) {
                    match o.product(k, s) {
                        Position::Inside(i) => rows[i].push((column(s, j), sign.clone())),
                        Position::Border(b) => {
                            point
                                .tail(b)
                                .iter()
                                .for_each(|(i, c)| rows[*i].push((column(s, j), field.mul(&sign, c))));
                        }
                    }
                }
            }
            point.syzygy(&Scalar::ONE, pair, |position, negative, a| {
                if let Position::Border(b) = position {
                    let (a, terms) =
                        (signed(field, negative, a), scheme.tail_terms(o, o.border()[b].degree()));
                    terms.for_each(|i| rows[i].push((column(i, b), a.clone())));
                }
            });
            for i in scheme.tail_terms(o, degree) {
                let (entries, before) = (rows[i].len(), jacobian.work());
                if entries > 0 {
                    jacobian.insert(rows[i].drain(..));
                    share.spend((ENTRY_WORK * entries + jacobian.work() - before) as u64).ok()?;
                }
            }
        }
    }
    Some(count - jacobian.rank())
}

/// At the monomial ideal, each row of the Jacobian matrix says that two of the `count` coordinates are equal, or that
/// one is zero. So the corank is the number of classes of coordinates, but for that of zero. Against
/// elimination, this saves 5% of the instructions of a survey, and 8% of those for box(30,30).
fn tangent_space_at_origin(
    o: &OrderIdeal,
    scheme: Scheme,
    count: usize,
    column: impl Fn(usize, usize) -> usize,
    limits: &Limits,
) -> Option<usize> {
    let (zero, mut classes, mut rank) = (count, UnionFind::new(count + 1), 0);
    // For each term of O, the coordinate that is added to its coefficient, and the one that is subtracted.
    let mut rows = vec![[zero; 2]; o.length()];
    let (mut lower, mut terms) = (Vec::with_capacity(o.length()), Vec::from_iter(scheme.tail_terms(o, 1)));
    for degree in 2..=o.top_degree() + 2 {
        std::mem::swap(&mut lower, &mut terms);
        terms.clear();
        terms.extend(scheme.tail_terms(o, degree));
        let pairs = if terms.is_empty() { &[] } else { o.neighbours_in_degree(degree) };
        limits.spend((ENTRY_WORK * terms.len()) as u64 * pairs.len() as u64).ok()?;
        for &pair in pairs {
            for (sign, k, j) in pair.shifted_tails() {
                for &s in &lower {
                    if let Position::Inside(i) = o.product(k, s) {
                        rows[i][usize::from(sign < 0)] = column(s, j);
                    }
                }
            }
            let upper = pair.upper();
            for &i in &terms {
                let [added, subtracted] = std::mem::replace(&mut rows[i], [zero; 2]);
                let added = upper.map_or(added, |b| column(i, b));
                rank += usize::from(added != subtracted && classes.union(added, subtracted));
            }
        }
    }
    Some(count - rank)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::border::{Invariant, Selection};

    /// The most prebases of one scheme that are tried, which covers all over GF(2) with up to 12 coordinates.
    const PREBASES: u64 = 1 << 12;

    #[test]
    fn planar_schemes_are_smooth_of_their_dimension_in_small_characteristics() {
        let order_ideals =
            |length| Selection::new(2, Invariant::Length(length)).unwrap().order_ideals().unwrap();
        let schemes = [Scheme::Homogeneous, Scheme::DegreeFiltered, Scheme::Full];
        for (p, o, scheme) in
            itertools::iproduct!([2u64, 3], (1..=8).flat_map(order_ideals).collect_vec(), schemes)
        {
            let field = BaseField::prime(p).unwrap();
            // Of a larger scheme, the homogeneous points are tried: the singular locus would hold one.
            let all = |scheme: Scheme| {
                let coordinates = scheme.coordinates(&o);
                let count = p.checked_pow(coordinates.len() as u32).filter(|&count| count <= PREBASES);
                count.map(|count| (coordinates, count))
            };
            let (coordinates, count) =
                all(scheme).or_else(|| all(Scheme::Homogeneous)).unwrap_or((Vec::new(), 1));
            for number in 0..count {
                let digits = (0..).map(|k| Scalar::from_residue(number / p.pow(k) % p));
                let point = Prebasis::new(&field, &o, coordinates.iter().copied().zip(digits));
                if point.violated_relation(&field).is_none() {
                    let tangents = tangent_space(&field, &point, scheme, &Limits::default());
                    assert_eq!(
                        tangents,
                        planar_dimension(&o, scheme),
                        "{scheme:?} over {field} at {point:?}"
                    );
                }
            }
        }
    }
}
