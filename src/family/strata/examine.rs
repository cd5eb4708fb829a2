//! The length and the Hilbert function at the general point of an irreducible set of parameters, and the boundary up to
//! which they hold. The properties and invariants come afterwards, one at a time.

use itertools::Itertools;

use super::basis::LocalBasis;
use super::generators::{self, restricted};
use super::verdicts::{Known, Presentation, Scheme};
use super::{FibreType, Question, points};
use crate::algebra::{Field, Nested, Polynomial, Term, standard_terms};
use crate::border::{OrderIdeal, Prebasis};
use crate::family::{Members, MovingPoint, Parametric};
use crate::ideal::{InverseSystem, only_limit};
use crate::invariant::{BettiTable, Invariant, Koszul};
use crate::limits::LimitReached;
use crate::property::Property;
use crate::variety::{Boundary, Chart, Generic, Irreducible, Questions, Space};

/// The ideals of a family, in the form in which they are examined.
pub(in crate::family) enum Source<'a> {
    Generators(Vec<Nested>),
    Points(&'a [MovingPoint]),
    InverseSystem(&'a InverseSystem),
    /// A border basis at every point of the family.
    Basis(Prebasis<Polynomial>),
}

impl<'a> Source<'a> {
    pub fn of_members(family: &'a Parametric) -> Self {
        match &family.members {
            Members::Points(points) => Self::Points(points),
            Members::InverseSystem(system) => Self::InverseSystem(system),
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
    Ok(Generic { value: Finding { fibre, basis: None, degrees: Vec::new(), scheme: None }, boundary })
}

/// The socle is dual to the minimal generators of the inverse system.
fn implied_by_duality(space: Space, n: usize, system: &InverseSystem) -> Vec<Property> {
    Vec::from_iter(match system.degrees_of_forms(space.field, n).as_deref() {
        Some([_]) => Some(Property::StrictGorenstein),
        Some(degrees) => degrees.iter().all_equal().then_some(Property::StrictCayleyBacharach),
        None => (system.generators.len() == 1).then_some(Property::LocallyGorenstein),
    })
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
            Source::InverseSystem(system) => {
                let found = points::of_inverse_system(space, set, self.variable_count, system)?;
                self.off_determinant(
                    space,
                    set,
                    found,
                    implied_by_duality(space, self.variable_count, system),
                )
            }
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

    fn next(&self, space: Space, set: &Irreducible, finding: &mut Finding) -> Result<Boundary, LimitReached> {
        let (FibreType::Finite { verdicts, values, .. }, Some(scheme)) =
            (&mut finding.fibre, &mut finding.scheme)
        else {
            return Ok(Vec::new());
        };
        match self.questions[verdicts.len() + values.len()] {
            Question::Property(property) => verdicts.push((property, scheme.decide(space, set, property)?)),
            Question::Invariant(invariant) => {
                values.push((invariant, scheme.measure(space, set, invariant)?))
            }
        }
        Ok(self.go_on(set, finding))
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
        let mut value = Finding { fibre, basis: None, degrees: Vec::new(), scheme: Some(scheme) };
        Ok(Generic { boundary: self.go_on(set, &mut value), value })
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

    fn known<'a>(&self, order_ideal: &'a OrderIdeal, holding: &'a [Property]) -> Known<'a> {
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
        match generators::candidates(space, set, self.variable_count, generators)? {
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
        let coefficients = |same_term: &Vec<Nested>| same_term.iter().map(|g| g[0].1.clone()).collect();
        let mut boundary: Boundary = candidates.iter().map(coefficients).collect();
        if (0..n).any(|k| !leading.iter().any(|t| t.support().eq([k]))) {
            return not_finite(FibreType::Infinite, boundary);
        }
        let o = OrderIdeal::new(standard_terms(n, &leading)?).map_err(only_limit)?;
        // The leading terms of a box are coprime, so its Groebner basis is a strict regular sequence.
        known.extend(o.sides().map(|_| Property::StrictCi));
        let chosen = generators::simplest(candidates);
        // A border basis will have these denominators, and then the smaller boundary would only add to the sets.
        if !self.is_plain(&o, &known) {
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
