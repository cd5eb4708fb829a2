//! The general fibre of a family whose strata are out of reach.
//!
//! A Groebner basis with parameters knows where the general answers fail, and that set may be far too large to write
//! down. The proofs here do without it.

use std::cell::OnceCell;

use itertools::Itertools;

use super::examine::{Examiner, Finding, Source};
use super::generators::specialised;
use super::{FibreType, Question};
use crate::algebra::{Field, GroebnerBasis, Nested, Polynomial, Ring};
use crate::family::{Member, Parametric};
use crate::ideal::CheckOptions;
use crate::limits::{LimitReached, Limits};
use crate::variety::{Answer, Boundary, Cylinder, Draw, Generic, Irreducible, Point, Questions, Space};

/// The steps, half a second, after which the Groebner basis of the general fibre counts as hard.
const PATIENCE: u64 = 150_000_000;
/// The steps for the proof from the support, and for that from many fibres: a third of a second, and ten seconds.
const SUPPORT_WORK: u64 = 100_000_000;
const FIBRES_WORK: u64 = 3_000_000_000;
/// The steps, beyond any limit, for the verdicts at one point: a tenth of a second.
const POINT_WORK: u64 = 30_000_000;
/// The points that are drawn to find one off a boundary. The size of their coordinates grows from the first to the last.
const POINT_SIZES: std::ops::Range<usize> = 10..30;

enum Evidence {
    Answers(FibreType),
    /// The fibres have one Hilbert function near this point.
    FlatAt(Point),
}

/// An examiner that keeps what it learns of the general fibre over the whole space.
pub(super) struct Foresight<'a> {
    examiner: Examiner<'a>,
    /// What was found when the first question proved hard.
    evidence: OnceCell<Option<Evidence>>,
    /// The boundary of a finite general fibre, once that question is answered.
    boundary: OnceCell<Boundary>,
}

impl Questions for Foresight<'_> {
    type Answers = Finding;

    fn first(
        &self,
        space: Space,
        set: &Irreducible,
        above: Option<&Finding>,
    ) -> Result<Generic<Finding>, LimitReached> {
        let first = |limits: &Limits| self.examiner.first(Space { limits, ..space }, set, above);
        if set.dimension() < space.count {
            return first(space.limits);
        }
        let mut found = None;
        if let (Source::Generators(generators), None) = (self.examiner.source, self.evidence.get()) {
            found = space.limits.optional(first(&space.limits.with_work(PATIENCE)))?;
            if found.is_none() {
                let cylinder = Cylinder { base: space, set, n: self.examiner.variable_count };
                let evidence = self.evidence(cylinder, generators)?;
                self.evidence.get_or_init(|| evidence);
            }
        }
        let found = found.map_or_else(|| first(space.limits), Ok)?;
        if found.value.fibre.length().is_some() {
            self.boundary.get_or_init(|| found.boundary.clone());
        }
        Ok(found)
    }

    fn next(
        &self,
        space: Space,
        set: &Irreducible,
        answers: &mut Finding,
    ) -> Result<Answer<Finding>, LimitReached> {
        self.examiner.next(space, set, answers)
    }

    fn open(&self, answers: &Finding) -> Option<usize> {
        self.examiner.open(answers)
    }
}

impl<'a> Foresight<'a> {
    pub fn new(examiner: Examiner<'a>) -> Self {
        Self { examiner, evidence: OnceCell::new(), boundary: OnceCell::new() }
    }

    /// The answers for the general fibre that are proved, after a limit. Each property is open, so it holds there if it
    /// holds at a point near which the Hilbert function is constant.
    pub fn general_fibre(&self, family: &Parametric, limits: &Limits) -> Option<FibreType> {
        let point = match (self.evidence.get().and_then(Option::as_ref), self.boundary.get()) {
            (Some(Evidence::Answers(fibre)), _) => return Some(fibre.clone()),
            (Some(Evidence::FlatAt(point)), _) => point.clone(),
            (None, boundary) => point_off(family, boundary?)?,
        };
        let limits = &limits.late(POINT_WORK);
        let (_, member) = Member::fibre_at(family, &point, &CheckOptions::of_verdicts(limits)).ok()?;
        let check = member.check()?;
        let known = self.examiner.known(check.border_basis.order_ideal(), &[]);
        let verdict = |question: &Question| {
            let Question::Property(property) = *question else { return None };
            let holds = || (check.decide(property, limits) == Ok(true)).then_some(true);
            Some((property, known.verdict(property).or_else(holds)?))
        };
        let verdicts = self.examiner.questions.iter().filter_map(verdict).collect();
        Some(FibreType::Finite {
            hilbert_function: check.hilbert_function().clone(),
            verdicts,
            values: Vec::new(),
        })
    }

    fn evidence(&self, cylinder: Cylinder, generators: &[Nested]) -> Result<Option<Evidence>, LimitReached> {
        let Space { limits, .. } = cylinder.base;
        let base = Space { limits: &limits.with_work(SUPPORT_WORK), ..cylinder.base };
        if let Some(fibre) = limits.optional(self.by_support(Cylinder { base, ..cylinder }, generators))? {
            return Ok(Some(Evidence::Answers(fibre)));
        }
        Ok(limits.optional(flat_point(cylinder, generators))?.flatten().map(Evidence::FlatAt))
    }

    /// Only the components that dominate the parameters meet the general fibre. So a power of their ideal lies in its
    /// ideal, by Nakayama's lemma the first after which the length stays, and adding that removes the other components.
    fn by_support(&self, cylinder: Cylinder, generators: &[Nested]) -> Result<FibreType, LimitReached> {
        let (Cylinder { base, set, n }, space, mut primes) = (cylinder, cylinder.space(), Vec::new());
        for branch in cylinder.branches(&cylinder.system(generators), base.count) {
            let branch = branch?;
            if cylinder.image(&branch)? != *set {
                continue;
            } else if branch.dimension() > base.count {
                return Ok(FibreType::Infinite);
            }
            primes.push(branch.prime(space)?.to_vec());
        }
        let support = GroebnerBasis::of_intersection(space.field, space.count, &primes, space.limits)?;
        let mut length = 0;
        for exponent in 1.. {
            let products = support.polynomials().iter().combinations_with_replacement(exponent);
            let power = products.map(|factors| space.product(factors).map(|f| f.nested(space.field, n)));
            let source = &Source::Generators(generators.iter().cloned().map(Ok).chain(power).try_collect()?);
            let examiner = Examiner { source, wants_bases: false, ..self.examiner };
            let mut finding = examiner.first(base, set, None)?.value;
            if std::mem::replace(&mut length, finding.fibre.length().unwrap_or(0)) == length {
                while examiner.open(&finding).is_some() {
                    examiner.next(base, set, &mut finding)?;
                }
                return Ok(finding.fibre);
            }
        }
        unreachable!("the exponents never end")
    }
}

fn point_off(family: &Parametric, boundary: &Boundary) -> Option<Point> {
    let (field, mut draw) = (&family.field, Draw::new(0));
    let point =
        |size| Point::rational(field, family.parameters.iter().map(|_| draw.small(field, size)).collect());
    POINT_SIZES
        .map(point)
        .find(|point| family.admits(point) && !boundary.iter().any(|system| point.satisfies(system)))
}

/// For n generators and one parameter: a value at which the fibre has the general length, and the largest Hilbert
/// function for that. A finite fibre is shorter only where a point has gone to infinity, and Bezout's theorem bounds
/// the number of such values.
fn flat_point(cylinder: Cylinder, generators: &[Nested]) -> Result<Option<Point>, LimitReached> {
    let Cylinder { base: Space { field, count, limits }, n, .. } = cylinder;
    if count != 1 || generators.len() != n || generators.iter().any(Vec::is_empty) {
        return Ok(None);
    }
    // The coefficients of H^k and H^(k-1) T in the product of the first k classes d H + e T.
    let (_, escapes) = generators.iter().fold((1u64, 0u64), |(solutions, escapes), g| {
        let (d, e) = (
            g[0].0.degree().max(1) as u64,
            g.iter().filter_map(|(_, c)| c.degree()).max().unwrap_or(0) as u64,
        );
        (solutions.saturating_mul(d), escapes.saturating_mul(d).saturating_add(solutions.saturating_mul(e)))
    });
    let needed = escapes.saturating_add(1);
    // As many again may have infinite fibres.
    let values = if field.characteristic() == 0 { u64::MAX } else { field.characteristic() }
        .min(needed.saturating_mul(2));
    let (mut finite, mut longest) = (0, None);
    for value in (0..values).map(|value| value as i64 - (values.min(needed) / 2) as i64) {
        let (point, share) =
            (Point::rational(field, vec![field.integer(value)]), limits.with_work(FIBRES_WORK / needed));
        let fibre: Vec<Polynomial> = specialised(generators, &point);
        let basis = GroebnerBasis::guided(field, n, &fibre, &share)?;
        if basis.free_variable().is_some() {
            continue;
        }
        let terms = basis.standard_terms()?;
        let is_largest =
            terms.last().is_some_and(|top| basis.leading_terms().all(|t| t.degree() >= top.degree()));
        longest = longest.max(Some((terms.len(), is_largest, value)));
        finite += 1;
        if finite == needed {
            let best = longest.filter(|&(_, is_largest, _)| is_largest);
            return Ok(best.map(|(.., value)| Point::rational(field, vec![field.integer(value)])));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input;

    #[test]
    fn values_at_which_points_go_to_infinity_are_passed_over() {
        // In x and z, with z as the parameter. All values that are tried but one lose a root.
        let ideal = input::ideal("(z^3 - z)*x^2 + x + 1", &Default::default()).unwrap();
        let (field, limits) = (&ideal.field, &Limits::default());
        let base = Space { field, count: 1, limits };
        let cylinder = Cylinder { base, set: &Irreducible::whole(base).unwrap(), n: 1 };
        let point = flat_point(cylinder, &[ideal.generators[0].nested(field, 1)]).unwrap();
        assert_eq!(point, Some(Point::rational(field, vec![field.integer(-2)])));
    }
}
