//! The length and the Hilbert function at the general point of an irreducible set of parameters, and the boundary up to
//! which they hold. The properties and invariants come afterwards, one at a time.

use itertools::Itertools;

use super::basis::LocalBasis;
use super::discriminant::NonReduced;
use super::generators::{self, restricted};
use super::points::Dual;
use super::verdicts::{Known, Presentation, Scheme};
use super::{FibreType, Question, points};
use crate::algebra::{Field, Nested, Polynomial, Term, standard_terms};
use crate::border::{OrderIdeal, Prebasis};
use crate::family::{Members, MovingPoint, Parametric};
use crate::ideal::only_limit;
use crate::invariant::{BettiTable, Invariant, Koszul};
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::variety::{Answer, Boundary, Chart, Cylinder, Generic, Irreducible, Leaf, Questions, Space};

/// If a Groebner basis takes more than so many steps, a twentieth of a second, then a second goes into the search for
/// one component with infinite fibres.
const QUICK_BASIS: u64 = 15_000_000;
const INFINITE_WORK: u64 = 300_000_000;

/// The ideals of a family, in the form in which they are examined.
pub(in crate::family) enum Source<'a> {
    Generators(Vec<Nested>),
    Points(&'a [MovingPoint]),
    InverseSystem(Dual<'a>),
    /// A border basis at every point of the family.
    Basis(Prebasis<Polynomial>),
}

impl<'a> Source<'a> {
    pub fn of_members(family: &'a Parametric) -> Self {
        match &family.members {
            Members::Points(points) => Self::Points(points),
            Members::InverseSystem(system) => {
                Self::InverseSystem(Dual::new(system, &family.field, family.variables.len()))
            }
            Members::Generators(_) => Self::Generators(family.nested_generators()),
        }
    }
}

/// What was found on an irreducible set.
#[derive(Clone, Debug)]
pub(super) struct Finding {
    /// With the answers so far, in the order of the questions.
    pub fibre: FibreType,
    /// On request, once all answers are there.
    pub basis: Option<LocalBasis>,
    /// The degrees of the generators here.
    degrees: Vec<usize>,
    /// What the answers that are left will be found from.
    scheme: Option<Scheme>,
    /// On a leaf: whether the family is flat wherever the length is the same, so that a failure is closed there.
    is_closed: bool,
}

/// Question 0 asks for the Hilbert function, and question k is the k-th of `questions`.
pub(super) struct Examiner<'a> {
    pub source: &'a Source<'a>,
    pub variable_count: usize,
    pub characteristic: u64,
    pub questions: &'a [Question],
    pub wants_bases: bool,
}

type Examined = Result<Generic<Finding>, LimitReached>;

fn not_finite(fibre: FibreType, boundary: Boundary) -> Examined {
    Ok(Generic {
        value: Finding { fibre, basis: None, degrees: Vec::new(), scheme: None, is_closed: false },
        boundary,
    })
}

impl Leaf for Finding {
    fn extends_over(&self, other: &Self, question: usize) -> bool {
        let (own, other) = (&self.fibre, &other.fibre);
        // Only properties come before the one that has leaves.
        let earlier = ..question - 1;
        self.is_closed
            && own.hilbert_function() == other.hilbert_function()
            && own.verdicts().get(earlier) == other.verdicts().get(earlier)
    }
}

impl Questions for Examiner<'_> {
    type Answers = Finding;

    fn first(&self, space: Space, set: &Irreducible, above: Option<&Finding>) -> Examined {
        match self.source {
            Source::Generators(generators) => {
                let generators = restricted(space, set, generators)?;
                let degrees = generators.iter().map(|g| g[0].0.degree()).collect_vec();
                // Below a set with the same degrees, the degree forms mostly have a common zero.
                let is_new = above.is_none_or(|above| above.degrees != degrees);
                let regular =
                    is_new.then(|| self.regular_sequence(space, set, &generators, &degrees)).transpose()?;
                let mut found =
                    regular.flatten().map_or_else(|| self.generators(space, set, &generators), Ok)?;
                found.value.degrees = degrees;
                Ok(found)
            }
            Source::Points([]) => not_finite(FibreType::Empty, Vec::new()),
            Source::Points(moving) => {
                let found = points::vanishing_ideal(space, set, self.variable_count, moving)?;
                self.off_determinant(space, set, found, vec![Property::Reduced])
            }
            Source::InverseSystem(system) => self.off_determinant(
                space,
                set,
                points::of_inverse_system(space, set, system)?,
                system.implied(),
            ),
            Source::Basis(given) => {
                let basis =
                    Chart::scope(space, set, &[], |chart| Ok(given.map(chart, |f| chart.polynomial(f))))?;
                if basis.is_degree_filtered() {
                    return self.finite(space, set, Scheme::of_border_basis(basis));
                }
                self.off_determinant(space, set, points::of_border_basis(space, set, given)?, Vec::new())
            }
        }
    }

    fn next(
        &self,
        space: Space,
        set: &Irreducible,
        finding: &mut Finding,
    ) -> Result<Answer<Finding>, LimitReached> {
        let on_divisors = self.if_not_reduced(set, finding);
        let (FibreType::Finite { verdicts, values, .. }, Some(scheme)) =
            (&mut finding.fibre, &mut finding.scheme)
        else {
            return Ok(Answer { boundary: Vec::new(), leaves: Vec::new() });
        };
        let mut leaves = Vec::new();
        match self.questions[verdicts.len() + values.len()] {
            Question::Property(property) => {
                let holds = if property == Property::Reduced {
                    let generators = match self.source {
                        Source::Generators(generators) => Some(restricted(space, set, generators)?),
                        _ => None,
                    };
                    match scheme.non_reduced(space, set, generators.as_deref(), on_divisors.is_some())? {
                        NonReduced::Everywhere => false,
                        NonReduced::InBoundary => true,
                        NonReduced::On(divisors) => {
                            leaves.extend(divisors.into_iter().cartesian_product(on_divisors));
                            true
                        }
                    }
                } else {
                    scheme.minors(space, set, property)?.map(|minors| scheme.exclude(minors)).is_some()
                };
                scheme.holding.extend(holds.then_some(property));
                verdicts.push((property, holds));
            }
            Question::Invariant(invariant) => {
                values.push((invariant, scheme.measure(space, set, invariant)?))
            }
        }
        Ok(Answer { boundary: self.go_on(set, finding), leaves })
    }

    fn open(&self, finding: &Finding) -> Option<usize> {
        finding.scheme.as_ref().map(|_| 1 + finding.fibre.answer_count())
    }
}

impl Examiner<'_> {
    fn finite(&self, space: Space, set: &Irreducible, mut scheme: Scheme) -> Examined {
        if self.wants_bases {
            scheme.find_border_basis(space, set, false)?;
        }
        let hilbert_function = scheme.order_ideal.hilbert_function().clone();
        let fibre = FibreType::Finite { hilbert_function, verdicts: Vec::new(), values: Vec::new() };
        let mut value =
            Finding { fibre, basis: None, degrees: Vec::new(), scheme: Some(scheme), is_closed: false };
        Ok(Generic { boundary: self.go_on(set, &mut value), value })
    }

    /// If the next question is whether the fibre is reduced: all answers where it is not, if they need no more work.
    fn if_not_reduced(&self, set: &Irreducible, finding: &Finding) -> Option<Finding> {
        let next = self.questions.get(finding.fibre.answer_count());
        let mut failing = (!self.wants_bases && next == Some(&Question::Property(Property::Reduced)))
            .then(|| finding.clone())?;
        let FibreType::Finite { verdicts, .. } = &mut failing.fibre else { return None };
        verdicts.push((Property::Reduced, false));
        // With more generators than variables, a point may appear just where another goes to infinity.
        let is_flat = !matches!(self.source, Source::Generators(all) if all.len() > self.variable_count);
        // A later answer may rest on a property that was not asked for, and that other sets need not share.
        failing.is_closed = is_flat && failing.fibre.answer_count() == self.questions.len();
        self.go_on(set, &mut failing);
        failing.scheme.is_none().then_some(failing)
    }

    /// Adds the next answers for as long as they need no work, and returns the boundary so far.
    fn go_on(&self, set: &Irreducible, finding: &mut Finding) -> Boundary {
        let (FibreType::Finite { verdicts, values, .. }, Some(scheme)) =
            (&mut finding.fibre, &finding.scheme)
        else {
            return Vec::new();
        };
        let known = self.known(&scheme.order_ideal, &scheme.holding);
        self.questions[verdicts.len() + values.len()..].iter().try_for_each(|question| match *question {
            Question::Property(property) => {
                known.verdict(property).map(|holds| verdicts.push((property, holds)))
            }
            Question::Invariant(invariant) => {
                known.value(invariant).map(|value| values.push((invariant, value)))
            }
        });
        let boundary = scheme.boundary();
        if finding.fibre.answer_count() == self.questions.len() {
            let scheme = finding.scheme.take().filter(|_| self.wants_bases);
            finding.basis = scheme.and_then(|scheme| scheme.into_local_basis(set));
        }
        boundary
    }

    pub fn known<'a>(&self, order_ideal: &'a OrderIdeal, holding: &'a [Property]) -> Known<'a> {
        Known { order_ideal, characteristic: self.characteristic, holding }
    }

    /// Whether the Hilbert function of O and the properties `holding` answer all questions.
    fn is_plain(&self, o: &OrderIdeal, holding: &[Property]) -> bool {
        let (known, mut questions) = (self.known(o, holding), self.questions.iter());
        !self.wants_bases
            && questions.all(|question| match *question {
                Question::Property(property) => known.verdict(property).is_some(),
                Question::Invariant(invariant) => known.value(invariant).is_some(),
            })
    }

    /// Whether they answer all others once it is known whether the fibre is reduced, whichever way that goes.
    fn needs_only_discriminant(&self, o: &OrderIdeal, holding: &[Property]) -> bool {
        let others = self.questions.iter().copied().filter(|&it| it != Question::Property(Property::Reduced));
        Examiner { questions: &others.collect_vec(), ..*self }.is_plain(o, holding)
    }

    /// The answers from a Groebner basis that is valid where a determinant is not zero.
    fn off_determinant(
        &self,
        space: Space,
        set: &Irreducible,
        ideal: points::Annihilator,
        known: Vec<Property>,
    ) -> Examined {
        let leading = ideal.basis.iter().map(|g| &g[0].0).collect_vec();
        if leading[0].degree() == 0 {
            return not_finite(FibreType::Empty, Vec::new());
        }
        let o = OrderIdeal::new(standard_terms(self.variable_count, &leading)?).map_err(only_limit)?;
        // A change of order ideal is no change of answer, so its locus is not followed if h decides.
        if self.is_plain(&o, &known) {
            let boundary = ideal.jumps(space, set)?;
            return self.finite(
                space,
                set,
                Scheme::new(o, known, Presentation::Groebner(ideal.basis), boundary),
            );
        }
        let invalid = ideal.invalid();
        self.groebner_basis(space, set, ideal.basis.into_iter().map(|g| vec![g]).collect(), known, invalid)
    }

    /// The answers without any Groebner basis of the fibre, if the generators are a strict regular sequence.
    fn regular_sequence(
        &self,
        space: Space,
        set: &Irreducible,
        generators: &[Nested],
        degrees: &[usize],
    ) -> Result<Option<Generic<Finding>>, LimitReached> {
        if degrees.len() != self.variable_count || degrees.contains(&0) || self.wants_bases {
            return Ok(None);
        }
        // A box that is too long may stand for a fibre that is not.
        let Ok(o) = OrderIdeal::boxed(degrees) else { return Ok(None) };
        let Some(boundary) = generators::zeros_at_infinity(space, set, generators)? else { return Ok(None) };
        let presentation = Presentation::RegularSequence(generators.to_vec());
        self.finite(space, set, Scheme::new(o, vec![Property::StrictCi], presentation, boundary)).map(Some)
    }

    fn generators(&self, space: Space, set: &Irreducible, generators: &[Nested]) -> Examined {
        let (n, limits) = (self.variable_count, space.limits);
        let candidates =
            |limits: &Limits| generators::candidates(Space { limits, ..space }, set, n, generators);
        let quick = limits.optional(candidates(&limits.with_work(QUICK_BASIS)))?;
        if quick.is_none() {
            let base = Space { limits: &limits.with_work(INFINITE_WORK), ..space };
            let infinite = generators::infinite_part(Cylinder { base, set, n }, generators);
            if let Some(boundary) = limits.optional(infinite)?.flatten() {
                return not_finite(FibreType::Infinite, boundary);
            }
        }
        match quick.map_or_else(|| candidates(limits), Ok)? {
            Generic { value: Some(candidates), .. } => {
                let known = (generators.len() <= self.variable_count).then_some(Property::LocallyCi);
                self.groebner_basis(space, set, candidates, Vec::from_iter(known), Vec::new())
            }
            Generic { boundary, .. } => not_finite(FibreType::Empty, boundary),
        }
    }

    /// The answers from the [`generators::Candidates`] for a Groebner basis, which may be invalid on some more sets.
    fn groebner_basis(
        &self,
        space: Space,
        set: &Irreducible,
        candidates: Vec<Vec<Nested>>,
        mut known: Vec<Property>,
        invalid: Boundary,
    ) -> Examined {
        let n = self.variable_count;
        let leading: Vec<&Term> = candidates.iter().map(|same_term| &same_term[0][0].0).collect();
        let mut boundary = generators::boundary(&candidates);
        if generators::is_infinite(n, &candidates) {
            return not_finite(FibreType::Infinite, boundary);
        }
        let o = OrderIdeal::new(standard_terms(n, &leading)?).map_err(only_limit)?;
        // The leading terms of a box are coprime, so its Groebner basis is a strict regular sequence.
        known.extend(o.sides().map(|_| Property::StrictCi));
        let chosen = generators::simplest(candidates);
        // A border basis will have these denominators, and then the smaller boundary would only add to the sets.
        // The discriminant may do without one.
        if !self.is_plain(&o, &known) && !self.needs_only_discriminant(&o, &known) {
            boundary = space.factors(chosen.iter().map(|g| &g[0].1))?.into_iter().map(|f| vec![f]).collect();
        }
        boundary.extend(invalid);
        self.finite(space, set, Scheme::new(o, known, Presentation::Groebner(chosen), boundary))
    }
}

/// The Betti table at the general point of a set, if the fibre there is finite. A `special` member saves work; the
/// family must be flat, with one Hilbert function.
pub(in crate::family) fn general_betti(
    source: &Source,
    variable_count: usize,
    space: Space,
    set: &Irreducible,
    special: Option<&Koszul>,
) -> Result<Option<BettiTable>, LimitReached> {
    let (characteristic, questions) =
        (space.field.characteristic(), &[Question::Invariant(Invariant::Betti)]);
    let examiner = Examiner { source, variable_count, characteristic, questions, wants_bases: false };
    let Finding { fibre, scheme, .. } = examiner.first(space, set, None)?.value;
    match scheme {
        Some(mut scheme) => scheme.koszul(space, set, special)?.table().map(Some),
        None => Ok(fibre.value(Invariant::Betti).and_then(|value| value.betti().cloned())),
    }
}
