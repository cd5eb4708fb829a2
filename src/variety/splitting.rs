//! A zero set as a disjoint union of branches, by cases.
//!
//! An equation that factors gives one case for each factor. An equation a x_k + b gives the case in which a is not zero
//! and x_k is solved for, and those in which a factor of a is zero. Where neither applies, Groebner bases take over.
//! A case is dropped only if it is empty or, by Krull's theorem, too small to hold a component, or if a symmetry
//! shows that it holds none. Cases that take long wait for the others.

use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::branch::{Branch, Solved};
use super::irreducible::maximal;
use super::pivot::{self, Pivot};
use super::{Irreducible, Point, Space, Symmetry, complexity};
use crate::algebra::{Polynomial, Scalar, SparseEchelon};
use crate::limits::LimitReached;
use crate::sorting::Sorted;

/// Equations in so few coordinates get a Groebner basis at once: it is cheap, and substituting raises their degrees fast.
const FEW_COORDINATES: usize = 4;
/// One step copies, sorts or looks up each term about so many times, and reads its exponents more often.
const PASSES: usize = 8;
/// The work that one step gets at first, some milliseconds, and the factor by which that grows when it is put off.
const FIRST_ALLOWANCE: u64 = 3_000_000;
const GROWTH: u64 = 8;
/// The most terms of a derivative that becomes an equation. Longer ones seldom decide a case, and slow every step.
const DERIVATIVE_TERMS: usize = 30;
/// The most terms of a solved equation whose derivatives are taken.
const DERIVED_TERMS: usize = 3;
/// The equations that are derived between two substitutions. Derivatives factor too, so there must be an end.
const DERIVATIONS: usize = 4;

/// The points at which the equations vanish, no unit does, and the solved coordinates have their values.
#[derive(Clone)]
pub(super) struct Case {
    pub equations: Vec<Polynomial>,
    /// Monic and irreducible. They include the coefficients that were divided by.
    pub units: Vec<Polynomial>,
    pub solved: Vec<Arc<Solved>>,
    /// No component of a lower dimension is wanted, or can have its general point here.
    pub least: usize,
    /// The work that its next step may take.
    pub allowance: u64,
    /// An equation that was assumed, and whose derivatives are still to be added.
    assumed: Option<Polynomial>,
    /// How many more may be derived before the next substitution.
    derivations: usize,
}

/// The state of a search, which survives a limit.
pub(super) struct Splitting<'a> {
    space: Space<'a>,
    symmetry: &'a Symmetry,
    /// If there is one, only the components through this point are wanted, and nothing is divided by that vanishes there.
    pub through: Option<&'a Point>,
    /// Whether the branches are to hold the general point of each irreducible subset that the symmetry keeps, and not
    /// only those of the components.
    pub seeks_stable_sets: bool,
    /// By descending allowance. The last comes next.
    pub open: Vec<Case>,
    factors: Factors,
}

/// This map keeps its hashes, so it grows without a long pause to read every polynomial again.
type Factors = IndexMap<Polynomial, Vec<Polynomial>, FxBuildHasher>;

/// One step of a search, under limits of its own.
struct Step<'a> {
    space: Space<'a>,
    symmetry: &'a Symmetry,
    through: Option<&'a Point>,
    seeks_stable_sets: bool,
    factors: &'a mut Factors,
}

#[derive(Default)]
struct Outcome {
    cases: Vec<Case>,
    branches: Vec<Branch>,
}

impl Outcome {
    fn of(cases: Vec<Case>) -> Self {
        Self { cases, branches: Vec::new() }
    }
}

impl<'a> Splitting<'a> {
    pub fn new(space: Space<'a>, equations: &[Polynomial], least: usize, symmetry: &'a Symmetry) -> Self {
        let whole = Case {
            equations: equations.to_vec(),
            units: Vec::new(),
            solved: Vec::new(),
            least,
            allowance: FIRST_ALLOWANCE,
            assumed: None,
            derivations: DERIVATIONS,
        };
        Self {
            space,
            symmetry,
            through: None,
            seeks_stable_sets: false,
            open: vec![whole],
            factors: Factors::default(),
        }
    }

    /// Its branches of at least this dimension. They are found as they are asked for, and an error ends them.
    pub fn branches(self, least: usize) -> impl Iterator<Item = Result<Branch, LimitReached>> + use<'a> {
        let mut splitting = Some(self);
        let step = move || splitting.as_mut()?.next().inspect_err(|_| splitting = None).transpose();
        std::iter::from_fn(step).flatten_ok().filter_ok(move |branch| branch.dimension() >= least)
    }

    /// The branches of the next step, which are mostly none; `None` once there is no case left.
    pub fn next(&mut self) -> Result<Option<Vec<Branch>>, LimitReached> {
        let Some(mut case) = self.open.pop() else { return Ok(None) };
        let limits = &self.space.limits.with_work(case.allowance);
        let mut step = Step {
            space: Space { limits, ..self.space },
            symmetry: self.symmetry,
            through: self.through,
            seeks_stable_sets: self.seeks_stable_sets,
            factors: &mut self.factors,
        };
        match step.take(case.clone()) {
            Ok(Outcome { cases, branches }) => {
                self.open.extend(cases.into_iter().rev());
                return Ok(Some(branches));
            }
            Err(reached) if case.allowance == u64::MAX || self.space.limits.check().is_err() => {
                self.open.push(case);
                return Err(self.space.limits.check().err().unwrap_or(reached));
            }
            Err(reached) => {
                // More work does not move a limit on size, so such a case comes last.
                let is_work = matches!(reached, LimitReached::Work(_));
                case.allowance = if is_work { case.allowance.saturating_mul(GROWTH) } else { u64::MAX };
                self.open.insert(self.open.partition_point(|other| other.allowance > case.allowance), case);
            }
        }
        Ok(Some(Vec::new()))
    }
}

impl Step<'_> {
    /// The distinct irreducible factors, simplest first.
    fn factors(&mut self, f: &Polynomial) -> Result<Vec<Polynomial>, LimitReached> {
        self.space.limits.check()?;
        if let Some(known) = self.factors.get(f) {
            return Ok(known.clone());
        }
        let factors = self.space.factors([f])?;
        self.factors.extend(factors.iter().map(|g| (g.clone(), vec![g.clone()])));
        self.factors.insert(f.clone(), factors.clone());
        Ok(factors)
    }

    fn take(&mut self, mut case: Case) -> Result<Outcome, LimitReached> {
        let (space, empty) = (self.space, Ok(Outcome::default()));
        let terms: usize = case.equations.iter().chain(&case.units).map(|f| f.terms().len()).sum();
        space.limits.spend_terms((1 + terms) * (PASSES + space.count / 2))?;
        if let Some(point) = self.through
            && !point.examine(space.limits, |point| point.satisfies(&case.equations))?
        {
            return empty;
        }
        if let Some(assumed) = case.assumed.take().filter(|_| case.derivations > 0) {
            case.derivations -= 1;
            for derivative in self.symmetry.derivatives(space, &assumed)? {
                let f = case.solved.iter().try_fold(derivative, |f, solved| solved.substitute(space, &f))?;
                case.equations.extend(Some(f).filter(|f| f.terms().len() <= DERIVATIVE_TERMS));
            }
        }
        case.equations = independent(space, case.equations)?;
        let free = space.count - case.solved.len();
        if !self.seeks_stable_sets {
            case.least = case.least.max(free.saturating_sub(case.equations.len()));
        }
        if case.least + usize::from(!case.equations.is_empty()) > free {
            return empty;
        } else if case.least + 1 == free && case.equations.len() > 1 {
            case.equations = vec![space.gcd(&case.equations)?];
        }
        if let Some(place) = case.equations.iter().position(|f| f.degree() == Some(1)) {
            let pivot =
                self.pivot(&case.equations[place..=place], &case.units)?.map(|(a, _, k)| (a, place, k));
            return self.solving(case, pivot.expect("a linear equation"));
        } else if let Some(cases) = self.along_factors(&case)? {
            return Ok(Outcome::of(cases));
        }
        let mut occurs = vec![false; space.count];
        for f in &case.equations {
            space.limits.check()?;
            f.terms().iter().flat_map(|(t, _)| t.support()).for_each(|k| occurs[k] = true);
        }
        let occurring = (0..space.count).filter(|&k| occurs[k]).collect_vec();
        // A gcd will settle what is left after solving, which is worth it once the Groebner basis has proved hard.
        let is_last = case.least + 2 == free && case.allowance > FIRST_ALLOWANCE;
        match self.pivot(&case.equations, &case.units)? {
            Some(pivot) if case.equations.len() == 1 || occurring.len() > FEW_COORDINATES || is_last => {
                self.solving(case, pivot)
            }
            _ if case.equations.len() <= 1 => {
                self.over(&case, vec![Irreducible::of_prime(space, space.basis(&case.equations)?)?])
            }
            pivot => self.by_basis(case, &occurring, pivot),
        }
    }

    /// The cases of the simplest equation that is not irreducible, or is a unit.
    fn along_factors(&mut self, case: &Case) -> Result<Option<Vec<Case>>, LimitReached> {
        for (place, f) in case.equations.iter().enumerate() {
            let mut factors = self.factors(f)?;
            factors.retain(|factor| !case.units.contains(factor));
            if factors != std::slice::from_ref(f) {
                let mut rest = case.clone();
                rest.equations.remove(place);
                let mut cases = alternatives(rest, &factors);
                cases.iter_mut().filter(|_| factors.len() == 1).for_each(|only| only.assumed = None);
                return Ok(Some(cases));
            }
        }
        Ok(None)
    }

    fn pivot(&self, equations: &[Polynomial], units: &[Polynomial]) -> Result<Option<Pivot>, LimitReached> {
        pivot::simplest(self.space, equations, units, self.through)
    }

    fn solving(&mut self, mut case: Case, (a, place, k): Pivot) -> Result<Outcome, LimitReached> {
        let equation = case.equations.remove(place);
        let b = equation.coefficients_in(k).remove(0);
        let solved = Solved { k, units: self.factors(&a)?, a, b };
        let new = solved.units.iter().filter(|unit| !case.units.contains(unit)).cloned().collect_vec();
        let mut units = Some(Vec::new());
        for unit in case.units.iter().chain(&new) {
            let image = solved.substitute(self.space, unit)?;
            units = units.filter(|_| !image.is_zero());
            let Some(units) = &mut units else { break };
            units.extend(self.factors(&image)?);
        }
        let mut special = case.clone();
        special.equations.push(solved.b.clone());
        let mut cases = alternatives(special, &new);
        if let Some(units) = units {
            case.equations = case.equations.iter().map(|f| solved.substitute(self.space, f)).try_collect()?;
            case.units = units.into_iter().chain(solved.units.clone()).unique().collect();
            case.solved.push(Arc::new(solved));
            let assumed = Some(equation).filter(|f| f.terms().len() <= DERIVED_TERMS);
            cases.insert(0, Case { assumed, derivations: DERIVATIONS, ..case });
        }
        Ok(Outcome::of(cases))
    }

    /// For irreducible equations in these coordinates.
    fn by_basis(
        &mut self,
        case: Case,
        occurring: &[usize],
        pivot: Option<Pivot>,
    ) -> Result<Outcome, LimitReached> {
        let (Space { field, count, .. }, base) = (self.space, Space { count: occurring.len(), ..self.space });
        let down =
            |f: &Polynomial| f.renumbered(field, base.count, |k| occurring.partition_point(|&l| l < k));
        let basis = base.basis(&case.equations.iter().map(down).collect_vec())?;
        let least = (case.least + base.count).saturating_sub(count - case.solved.len());
        let found = match basis.dimension_within(base.limits)?.filter(|&dimension| dimension >= least) {
            None => Vec::new(),
            Some(0) => base.finite_components(basis)?,
            Some(_) => {
                let generators = basis.widened(field, count, occurring).polynomials().to_vec();
                let reduced = Case {
                    equations: generators.into_iter().ordered_by_key(complexity).collect(),
                    ..case.clone()
                };
                if let Some(cases) = self.along_factors(&reduced)? {
                    return Ok(Outcome::of(cases));
                }
                // Any generators have the same zeros, and fewer are quicker to substitute into.
                let other = self.pivot(&reduced.equations, &case.units)?;
                let choices =
                    pivot.map(|pivot| (&case, pivot)).into_iter().chain(other.map(|pivot| (&reduced, pivot)));
                if let Some((case, pivot)) =
                    choices.min_by_key(|(case, (a, ..))| (complexity(a), case.equations.len()))
                {
                    return self.solving(case.clone(), pivot);
                }
                base.by_projection(&basis, least)?
            }
        };
        let found = found.iter().filter(|set| set.dimension() >= least).collect_vec();
        let up = |place: usize| {
            Irreducible::of_prime(self.space, found[place].ideal().widened(field, count, occurring))
        };
        self.over(&case, maximal(base, &found)?.into_iter().map(up).try_collect()?)
    }

    /// The branches over those of the sets on which no unit vanishes.
    fn over(&self, case: &Case, bases: Vec<Irreducible>) -> Result<Outcome, LimitReached> {
        let mut outcome = Outcome::default();
        for base in bases {
            let values: Vec<_> = case.units.iter().map(|unit| base.reduce(self.space, unit)).try_collect()?;
            if values.iter().any(Polynomial::is_zero) {
                continue;
            }
            let (mut equations, branch) =
                (base.ideal().polynomials().to_vec(), Branch::new(base, case.solved.clone()));
            match self.symmetry.crossed(self.space, &branch)? {
                None => outcome.branches.push(branch),
                Some(moved) if self.seeks_stable_sets => {
                    for f in self.symmetry.derivatives(self.space, &moved)? {
                        equations.push(
                            case.solved.iter().try_fold(f, |f, solved| solved.substitute(self.space, &f))?,
                        );
                    }
                    outcome.cases.push(Case { equations, assumed: None, ..case.clone() });
                }
                Some(_) => {}
            }
        }
        Ok(outcome)
    }
}

/// For each factor, the case in which it is the first that vanishes.
fn alternatives(mut rest: Case, factors: &[Polynomial]) -> Vec<Case> {
    let case = |factor: &Polynomial| {
        let case = Case {
            equations: [&rest.equations[..], std::slice::from_ref(factor)].concat(),
            assumed: Some(factor.clone()),
            ..rest.clone()
        };
        rest.units.push(factor.clone());
        case
    };
    factors.iter().map(case).collect()
}

/// Monic, linearly independent polynomials with the same span, simplest first. Each one less raises Krull's bound.
pub(crate) fn independent(space: Space, equations: Vec<Polynomial>) -> Result<Vec<Polynomial>, LimitReached> {
    // All terms, descending, and for each equation the places of its own among them.
    let (mut terms, mut columns) = (Vec::new(), vec![Vec::new(); equations.len()]);
    let runs = equations.iter().enumerate().map(|(row, f)| f.terms().iter().map(move |(t, _)| (t, row)));
    for (count, (t, row)) in runs.kmerge_by(|a, b| a.0 > b.0).enumerate() {
        space.limits.look_now_and_then(count)?;
        terms.extend((terms.last() != Some(&t)).then_some(t));
        columns[row].push(terms.len() - 1);
    }
    let (mut echelon, mut kept) = (SparseEchelon::new(space.field, terms.len()), Vec::new());
    for (f, columns) in equations.iter().zip(&columns).ordered_by_key(|(f, _)| complexity(f)) {
        let row = columns.iter().zip(f.terms()).map(|(&column, (_, c))| (column, c.clone()));
        let (before, pivot) = (echelon.work(), echelon.insert(row));
        space.limits.spend((f.terms().len() + echelon.work() - before) as u64)?;
        let Some(pivot) = pivot else { continue };
        let rest = echelon.after_pivot(pivot).expect("the row has just been inserted");
        kept.push(if 1 + rest.len() < f.terms().len() {
            let rest = [(pivot, Scalar::ONE)].into_iter().chain(rest.iter().cloned());
            Polynomial::from_descending(rest.map(|(column, c)| (terms[column].clone(), c)).collect())
        } else {
            f.monic(space.field)
        });
    }
    Ok(kept.into_iter().ordered_by_key(complexity).collect())
}
