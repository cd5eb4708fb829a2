//! The ideal of parametric generators at the general point of an irreducible set.

use itertools::Itertools;

use crate::algebra::{GroebnerBasis, Nested, Polynomial, Scalar, Term, TermOrder, free_variable};
use crate::limits::LimitReached;
use crate::sorting::Sorted;
use crate::variety::{Boundary, Branch, Cylinder, Draw, Generic, Irreducible, Space, complexity};

/// The steps, a twentieth of a second, in which one finite fibre may show that no component is worth looking for.
const FIBRE_WORK: u64 = 15_000_000;

/// For each leading term, polynomials that have it, the simplest coefficient first. Wherever one of each has a leading
/// coefficient that is not zero, those are a minimal DegRevLex Groebner basis of the fibre. `None` is the unit ideal.
pub(super) type Candidates = Option<Vec<Vec<Nested>>>;

/// The Groebner basis of the first candidate for each leading term.
pub(super) fn simplest(candidates: Vec<Vec<Nested>>) -> Vec<Nested> {
    candidates.into_iter().filter_map(|same_term| same_term.into_iter().next()).collect()
}

/// The generators that do not vanish on the set, with their coefficients in normal form.
pub(super) fn restricted(
    space: Space,
    set: &Irreducible,
    generators: &[Nested],
) -> Result<Vec<Nested>, LimitReached> {
    let reduce = |g: &Nested| -> Result<Nested, _> {
        g.iter()
            .map(|(t, c)| Ok((t.clone(), set.reduce(space, c)?)))
            .filter_ok(|(_, c)| !c.is_zero())
            .collect()
    };
    generators.iter().map(reduce).filter_ok(|g| !g.is_empty()).collect()
}

/// Where all candidates for one of the leading terms lose it.
pub(super) fn boundary(candidates: &[Vec<Nested>]) -> Boundary {
    candidates.iter().map(|same_term| same_term.iter().map(|g| g[0].1.clone()).collect()).collect()
}

/// Whether no power of one of the `n` variables is a leading term.
pub(super) fn is_infinite(n: usize, candidates: &[Vec<Nested>]) -> bool {
    free_variable(n, candidates.iter().map(|same_term| &same_term[0][0].0)).is_some()
}

/// A boundary off which the fibres are infinite, because those of one component are. That may be far simpler than the
/// whole.
pub(super) fn infinite_part(
    cylinder: Cylinder,
    generators: &[Nested],
) -> Result<Option<Boundary>, LimitReached> {
    let Cylinder { base, set, n } = cylinder;
    if let Some(point) = Branch::of(base, set).general_point(base, &mut Draw::new(0))? {
        let fibre = specialised(generators, &point);
        let basis = GroebnerBasis::guided(point.field(), n, &fibre, &base.limits.with_work(FIBRE_WORK));
        if base.limits.optional(basis)?.is_some_and(|basis| basis.free_variable().is_none()) {
            return Ok(None);
        }
    }
    for branch in cylinder.branches(&cylinder.system(generators), set.dimension() + 1) {
        let prime = branch?.prime(cylinder.space())?.iter().map(|f| f.nested(base.field, n)).collect_vec();
        if let Some(found) = candidates(base, set, n, &restricted(base, set, &prime)?)?.value {
            return Ok(is_infinite(n, &found).then(|| boundary(&found)));
        }
    }
    Ok(None)
}

/// One Groebner basis for an order with the variables before the parameters, by the theorem of Kapur, Sun and Wang.
/// The boundary is that of the unit ideal; for other ideals it depends on the choice among the candidates.
pub(super) fn candidates(
    space: Space,
    set: &Irreducible,
    n: usize,
    generators: &[Nested],
) -> Result<Generic<Candidates>, LimitReached> {
    // However hard the others are, a generator that is free of the variables is a unit wherever it is not zero.
    let units = generators.iter().filter(|g| g[0].0.degree() == 0).map(|g| g[0].1.clone()).collect_vec();
    if !units.is_empty() {
        return Ok(Generic { value: None, boundary: vec![units] });
    }
    let system = Cylinder { base: space, set, n }.system(generators);
    let basis = TermOrder::blocks(n).block_basis(space.field, &system, space.limits)?;
    let (free, others): (Vec<Nested>, Vec<Nested>) =
        basis.iter().map(|g| g.nested(space.field, n)).partition(|g| g[0].0.degree() == 0);
    let consequences: Vec<_> = free.into_iter().map(|mut g| g.remove(0).1).collect();
    if consequences != set.ideal().polynomials() {
        let new = consequences.iter().map(|f| set.reduce(space, f)).filter_ok(|f| !f.is_zero());
        return Ok(Generic { value: None, boundary: vec![new.try_collect()?] });
    }
    let mut candidates: Vec<Vec<Nested>> = Vec::new();
    for same_term in others.chunk_by(|f, g| f[0].0 == g[0].0) {
        if !candidates.iter().any(|earlier| earlier[0][0].0.divides(&same_term[0][0].0)) {
            candidates.push(same_term.iter().cloned().ordered_by_key(|g| complexity(&g[0].1)).collect());
        }
    }
    Ok(Generic { value: Some(candidates), boundary: Vec::new() })
}

/// For n generators in n variables: systems that vanish exactly where their degree forms have a common zero at
/// infinity, unless that is everywhere. Elsewhere the generators are a strict regular sequence.
///
/// This takes the place of the resultant. The hyperplane at infinity is the union of the affine spaces on which x_k is
/// 1 and the later variables are 0, and each of those is projected to the parameters.
pub(super) fn zeros_at_infinity(
    space: Space,
    set: &Irreducible,
    generators: &[Nested],
) -> Result<Option<Vec<Vec<Polynomial>>>, LimitReached> {
    let mut boundary = Vec::new();
    for k in 0..generators.len() {
        let on_cell = |g: &Nested| -> Nested {
            let form = g.iter().take_while(|(t, _)| t.degree() == g[0].0.degree());
            let kept = form.filter(|(t, _)| t.support().all(|l| l <= k));
            kept.map(|(t, c)| (Term::new(t.exponents()[..k].iter().copied()), c.clone())).collect()
        };
        let system =
            Cylinder { base: space, set, n: k }.system(&generators.iter().map(on_cell).collect_vec());
        let image = GroebnerBasis::eliminating(space.field, k, space.count, &system, space.limits)?;
        if image == *set.ideal() {
            return Ok(None);
        }
        boundary.push(
            image
                .polynomials()
                .iter()
                .map(|f| set.reduce(space, f))
                .filter_ok(|f| !f.is_zero())
                .try_collect()?,
        );
    }
    Ok(Some(boundary))
}

/// The generators at a point.
pub(in crate::family) fn specialised(
    generators: &[Nested],
    point: &crate::variety::Point,
) -> Vec<Polynomial<Scalar>> {
    let at_point = |g: &Nested| {
        Polynomial::from_terms(point.field(), g.iter().map(|(t, c)| (t.clone(), point.value(c))))
    };
    generators.iter().map(at_point).collect()
}
