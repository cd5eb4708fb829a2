//! Completing a partly given point of the degree-filtered or the full scheme.

use super::ascent::Ascent;
use super::propagation::{Contradiction, Propagation};
use super::{Draw, Values};
use crate::algebra::{Scalar, SparseEchelon};
use crate::border::{Coordinate, Prebasis};
use crate::family::error::violation;
use crate::family::relations::{PairRelations, generic_prebasis, relation_terms};
use crate::family::{Definition, FamilyError, Options, Scheme};
use crate::limits::{LimitReached, Limits};

/// Families with at most this many terms in their relations are completed symbolically.
const SMALL: usize = 60_000;
/// The attempts in a small family, where each takes milliseconds, and in a large one, where it may take a second.
const ATTEMPTS: usize = 120;
const ATTEMPTS_IF_LARGE: usize = 12;
/// The shares of the free coordinates that are not zero, in turn: sparse points read best, but may not exist.
const DENSITIES: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
/// The numbers grow by 1 after so many attempts, which is four rounds through the densities.
const ATTEMPTS_PER_SIZE: usize = 40;

/// A point, with the free coordinates that had to be chosen.
pub(in crate::family) struct Completed {
    pub basis: Prebasis<Scalar>,
    pub chosen: Values,
}

/// What all completions in one family share.
pub(in crate::family) struct Completion<'a> {
    pub(super) definition: &'a Definition,
    propagation: Option<Propagation>,
    limits: Limits,
}

impl<'a> Completion<'a> {
    pub fn new(definition: &'a Definition, options: &Options) -> Result<Self, FamilyError> {
        let (o, scheme) = (&definition.order_ideal, options.scheme);
        let small = scheme.coordinate_count(o) <= SMALL && relation_terms(o, scheme) <= SMALL;
        if scheme == Scheme::Full {
            let size = scheme.coordinate_count(o).max(relation_terms(o, scheme));
            LimitReached::check(
                "the number of terms in the relations of a full scheme to find points in",
                size,
                SMALL,
            )?;
        }
        Ok(Self {
            definition,
            propagation: small.then(|| Propagation::new(definition, options)).transpose()?,
            limits: options.limits.clone(),
        })
    }

    /// Whether substitution removes this coordinate from a small family.
    pub fn is_removed(&self, c: Coordinate) -> bool {
        self.propagation.as_ref().is_some_and(|small| {
            small.coordinates.binary_search(&c).is_ok_and(|place| small.is_removed(place))
        })
    }

    /// Completes with zeros if it can, and otherwise with ever more values ±1 and ±2.
    pub fn simplest(&self, given: &Values, draw: &mut Draw) -> Result<Completed, FamilyError> {
        let attempts = if self.propagation.is_some() { ATTEMPTS } else { ATTEMPTS_IF_LARGE };
        let mut first = None;
        for attempt in 0..attempts {
            // Each density is tried with both orders of solving.
            let density = (attempt / 2).checked_sub(1).map_or(0.0, |k| DENSITIES[k % DENSITIES.len()]);
            let mut choose =
                |_| draw.sparse(&self.definition.field, 1 + attempt / ATTEMPTS_PER_SIZE, density);
            match self.attempt(given, attempt % 2 == 0, &mut choose)? {
                Ok(completed) => return Ok(completed),
                Err(Contradiction { relation, proved: true }) => {
                    return Err(FamilyError::OffTheScheme(relation));
                }
                Err(Contradiction { relation, .. }) => first.get_or_insert(relation),
            };
        }
        Err(FamilyError::NotCompleted(first.unwrap_or_default()))
    }

    /// One attempt, whose result has been checked against all relations. Its numbers may grow to thousands of digits.
    pub(super) fn attempt(
        &self,
        given: &Values,
        kept_first: bool,
        choose: &mut dyn FnMut(Coordinate) -> Scalar,
    ) -> Result<Result<Completed, Contradiction>, LimitReached> {
        self.definition.field.guarded(&self.limits, || self.complete(given, kept_first, choose))
    }

    fn complete(
        &self,
        given: &Values,
        kept_first: bool,
        choose: &mut dyn FnMut(Coordinate) -> Scalar,
    ) -> Result<Result<Completed, Contradiction>, LimitReached> {
        let (Definition { field, order_ideal, .. }, limits) = (self.definition, &self.limits);
        let mut chosen = Values::new();
        let mut choose = |c| chosen.entry(c).or_insert_with(|| choose(c)).clone();
        let basis = match &self.propagation {
            Some(propagation) => {
                let values = propagation.coordinates.iter().map(|c| given.get(c).cloned()).collect();
                let kept_first = kept_first && propagation.is_free();
                let values = match propagation.complete(values, kept_first, &mut choose, limits)? {
                    Ok(values) => values,
                    Err(contradiction) => return Ok(Err(contradiction)),
                };
                Prebasis::new(field, order_ideal, propagation.coordinates.iter().copied().zip(values))
            }
            None => {
                let mut ascent =
                    Ascent::new(SparseEchelon::new(field, 0), order_ideal, Scheme::DegreeFiltered, limits);
                ascent.run(given, None, &mut choose);
                limits.check()?;
                let others = ascent
                    .point
                    .coefficients()
                    .filter(|(c, _)| !given.contains_key(c))
                    .map(|(c, a)| (c, a.clone()));
                Prebasis::new(field, order_ideal, others.chain(given.clone()))
            }
        };
        Ok(self.contradiction(&basis, given, &chosen).map_or(Ok(Completed { basis, chosen }), Err))
    }

    /// The first relation that a point violates. Those of lower degree hold, so the choices that can be at fault
    /// are those of a lower degree and no greater weight.
    fn contradiction(
        &self,
        point: &Prebasis<Scalar>,
        given: &Values,
        chosen: &Values,
    ) -> Option<Contradiction> {
        let Definition { field, order_ideal: o, .. } = self.definition;
        let (pair, term) = point.violated_relation(field)?;
        let degree = pair.shifted_tails().map(|(_, _, j)| o.border()[j].degree() + 1).max()?;
        let weight = (degree - o.degree_of(term)) as isize;

        let of_pair = pair.shifted_tails().flat_map(|(_, _, border)| {
            Scheme::DegreeFiltered.tail_terms(o, degree - 1).map(move |term| Coordinate { term, border })
        });
        let of_term = (o.border_level(o.degree_of(term)).start..o.border().len())
            .map(|border| Coordinate { term, border });
        let coordinates = Vec::from_iter(of_pair.chain(of_term).collect::<std::collections::BTreeSet<_>>());
        let generic = generic_prebasis(field, o, &coordinates);
        let relation = PairRelations::new(field, &generic).of(pair).find(|(i, _)| *i == term);
        let relation = relation.unwrap_or_default().1.up_to_sign(field).0;

        let values: Vec<_> = coordinates.iter().map(|&c| point.value(c)).collect();
        let known: Vec<_> = coordinates.iter().map(|c| given.get(c).cloned()).collect();
        let at_fault = |c: &Coordinate| o.border()[c.border].degree() < degree && o.weight(*c) <= weight;
        let proved = !chosen.keys().any(at_fault) || relation.partly_evaluated(field, &known).degree() == 0;
        let names: Vec<_> = coordinates.iter().map(Coordinate::to_string).collect();
        Some(Contradiction {
            relation: violation(field, &relation, &names, &relation.evaluate(field, &values)),
            proved,
        })
    }
}
