//! The verdict on a user's own family of border bases, from dimensions and points in its parameter space.

use itertools::Itertools;

use super::members::witness_at;
use crate::algebra::{BaseField, Polynomial, SparsePolynomial};
use crate::family::{Analysis, Coordinates, Family, Obstruction, Options, PropertyLocus, Verdict, Witness};
use crate::limits::{LimitReached, Limits};
use crate::sorting::{Sort, Sorted};
use crate::variety::{Dimension, Draw, Solver, Space};

/// The work for one dimension or one witness, about a second. The equations of the locus are the answer, and these
/// only add to it.
const QUESTION_WORK: u64 = 300_000_000;

/// The failing locus in the parameters of a user's own family.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OwnLocus {
    /// With one parameter and finitely many bad values: their minimal polynomials, proved irreducible.
    pub bad_values: Option<Vec<SparsePolynomial>>,
    /// The dimension of the family's parameter scheme.
    pub family_dimension: Dimension,
    /// The dimension of the failing locus.
    pub locus_dimension: Dimension,
}

/// The answer to a question about the zeros of a system, unless it takes more than its share of the work.
fn ask<T>(
    space: Space,
    system: &[SparsePolynomial],
    question: impl FnOnce(Space, &[Polynomial]) -> Result<T, LimitReached>,
) -> Result<Option<T>, LimitReached> {
    let share = Space { limits: &space.limits.with_work(QUESTION_WORK), ..space };
    let all = Coordinates { field: space.field, places: &Vec::from_iter(0..space.count) };
    space.limits.optional(all.dense(system).and_then(|system| question(share, &system)))
}

fn dimension(space: Space, system: &[SparsePolynomial]) -> Result<Dimension, LimitReached> {
    Ok(ask(space, system, |space, system| space.dimension(system))?.unwrap_or(Dimension::Undecided))
}

/// Whether a system was shown to have no zero.
pub(super) fn is_empty(space: Space, system: &[SparsePolynomial]) -> Result<bool, LimitReached> {
    Ok(ask(space, system, |space, system| space.is_empty(system))? == Some(true))
}

/// The conditions that the constraints do not already imply. The inner error says why a family is empty.
pub(super) fn without_consequences(
    field: &BaseField,
    names: &[String],
    constraints: &[SparsePolynomial],
    mut conditions: Vec<SparsePolynomial>,
    limits: &Limits,
) -> Result<Result<Vec<SparsePolynomial>, String>, LimitReached> {
    /// The most equations that a message lists.
    const SHOWN: usize = 6;
    let space = Space { field, count: names.len(), limits };
    conditions.retain(|f| !constraints.contains(f));
    if !constraints.is_empty()
        && let Some(basis) = ask(space, constraints, |space, system| space.basis(system))?
    {
        let remainder = |space: Space, f: &[Polynomial]| basis.normal_form(field, &f[0], space.limits);
        let is_implied = |f: &SparsePolynomial| ask(space, std::slice::from_ref(f), remainder);
        conditions.retain(|f| !is_implied(f).is_ok_and(|rest| rest.is_some_and(|rest| rest.is_zero())));
    }
    let all = [constraints, &conditions].concat();
    if !is_empty(space, &all)? {
        return Ok(Ok(conditions));
    }
    let shown = all.iter().take(SHOWN).map(|f| format!("{} = 0", f.show(field, names))).join(", ");
    Ok(Err(format!("there is no solution of {shown}{}", if all.len() > SHOWN { ", ..." } else { "" })))
}

/// Systems of equations, relations included, whose zero sets together are the failing locus.
pub(super) fn failing_systems(
    locus: &PropertyLocus,
    pieces: &[Obstruction],
) -> Option<Vec<Vec<SparsePolynomial>>> {
    let on_family = |equations: &[SparsePolynomial]| [&locus.family.relations, equations].concat();
    if locus.plainly_fails_everywhere() {
        return Some(vec![on_family(&[])]);
    }
    let by_piece: Option<Vec<_>> =
        pieces.iter().map(|piece| piece.minors.as_deref().map(on_family)).collect();
    by_piece.or_else(|| {
        let equations: Vec<_> =
            locus.equations.as_ref()?.iter().map(|equation| equation.polynomial.clone()).collect();
        Some(vec![on_family(&equations)])
    })
}

pub(in crate::family) fn decide(
    locus: &PropertyLocus,
    analysis: &mut Analysis,
    options: &Options,
) -> Result<(), LimitReached> {
    let family = &locus.family;
    let space =
        Space { field: &family.definition.field, count: family.parameters.len(), limits: &options.limits };
    let systems = failing_systems(locus, &analysis.obstructions);
    let dimensions: Vec<_> = systems.iter().flatten().map(|system| dimension(space, system)).try_collect()?;
    let own = OwnLocus {
        bad_values: systems.as_deref().map(|systems| bad_values(space, systems)).transpose()?.flatten(),
        family_dimension: dimension(space, &family.relations)?,
        locus_dimension: match systems {
            Some(_) => dimensions.iter().copied().max().unwrap_or(Dimension::Empty),
            None => Dimension::Undecided,
        },
    };
    let searched = match (&own.bad_values, systems) {
        (Some(factors), _) => factors.iter().map(|f| vec![f.clone()]).collect(),
        (_, Some(all)) => all
            .into_iter()
            .zip(&dimensions)
            .filter(|(_, d)| **d != Dimension::Empty)
            .map(|(system, _)| system)
            .collect(),
        _ => vec![family.relations.clone()],
    };
    find_witnesses(space, locus, &searched, analysis, options.seed)?;
    if !locus.plainly_fails_everywhere() && analysis.obstructions.iter().all(|piece| piece.minors.is_some()) {
        let mut dimensions = dimensions.iter();
        analysis.obstructions.retain(|_| dimensions.next() != Some(&Dimension::Empty));
    }
    let fails = analysis.fails_at.as_ref().map(|_| true).or(own.locus_dimension.has_a_point());
    let is_smaller =
        own.family_dimension != Dimension::Undecided && own.locus_dimension < own.family_dimension;
    let holds =
        if analysis.holds_at.is_some() || is_smaller { Some(true) } else { holds_somewhere(space, locus)? };
    (analysis.fails, analysis.own) = (Verdict::new(holds, fails), Some(own));
    if analysis.fails == Verdict::Nowhere {
        analysis.obstructions.clear();
    }
    Ok(())
}

/// Looks for a point without the property among the zeros of each system, and for one with it in the family.
fn find_witnesses(
    space: Space,
    locus: &PropertyLocus,
    failing: &[Vec<SparsePolynomial>],
    analysis: &mut Analysis,
    seed: u64,
) -> Result<(), LimitReached> {
    let (Family { definition, relations, .. }, mut draw) = (&locus.family, Draw::new(seed));
    let mut find = |system: &[SparsePolynomial], holds: bool| {
        let accept = |point| {
            witness_at(&locus.family, &point, locus.property, space.limits)
                .filter(|witness| witness.holds(locus.property) == Some(holds))
        };
        let search = |space: Space, equations: &[Polynomial]| {
            let solver = Solver { space, equations };
            let rational = solver.rational(&mut draw, accept)?;
            rational.map_or_else(
                || solver.algebraic(&mut draw, &definition.unused_name(), accept),
                |found| Ok(Some(found)),
            )
        };
        ask(space, system, search).map(Option::flatten)
    };
    let mut witnesses: Vec<Witness> =
        failing.iter().map(|system| find(system, false)).flatten_ok().try_collect()?;
    witnesses.order_by_key(|witness| witness.field != definition.field);
    for witness in &witnesses {
        witness.adorn(
            &mut analysis.obstructions,
            locus.property,
            locus.ci_type.as_deref().unwrap_or_default(),
        );
    }
    analysis.fails_at = witnesses.into_iter().next();
    analysis.holds_at = if locus.plainly_fails_everywhere() { None } else { find(relations, true)? };
    Ok(())
}

/// Whether some equation is not zero somewhere on the family.
fn holds_somewhere(space: Space, locus: &PropertyLocus) -> Result<Option<bool>, LimitReached> {
    if locus.plainly_fails_everywhere() {
        return Ok(Some(false));
    }
    let Some(equations) = &locus.equations else { return Ok(None) };
    for equation in equations {
        let system = [std::slice::from_ref(&equation.polynomial), &locus.family.relations].concat();
        let found =
            ask(space, &system, |space, system| space.is_somewhere_non_zero(&system[1..], &system[0]))?;
        if found != Some(false) {
            return Ok(found);
        }
    }
    Ok(Some(false))
}

/// With one parameter: the irreducible polynomials whose roots solve one of the systems, if those are finitely many.
fn bad_values(
    space: Space,
    systems: &[Vec<SparsePolynomial>],
) -> Result<Option<Vec<SparsePolynomial>>, LimitReached> {
    if space.count != 1 {
        return Ok(None);
    }
    let mut factors = Vec::new();
    for system in systems {
        let irreducible = |space: Space, system: &[Polynomial]| {
            let common = space.gcd(system)?;
            (!common.is_zero()).then(|| space.factors([&common])).transpose()
        };
        let Some(found) = ask(space, system, irreducible)?.flatten() else { return Ok(None) };
        factors.extend(found.iter().map(|f| SparsePolynomial::from_dense(space.field, f)));
    }
    Ok(Some(factors.into_iter().unique().ordered_by_key(SparsePolynomial::degree).collect()))
}
