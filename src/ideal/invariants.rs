//! The invariants and the Lefschetz properties of one ideal, which a check has only on request.

use itertools::Itertools;

use super::graded::{Graded, LefschetzElement, NonLefschetz, Primes, RankDefect};
use super::{Check, CheckError, CheckOptions, Evidence, presentation, tangent};
use crate::algebra::BaseField;
use crate::invariant::{Invariant, Value};
use crate::limits::{LimitReached, Limits};
use crate::property::Property;

/// Under a limit the answers take turns, so that a slow one does not starve the others. The first turn has about
/// 10 ms. With this growth, the turns that an answer loses take at most 4/3 of its own work.
const FIRST_TURN: u64 = 3_000_000;
const TURN_GROWTH: u64 = 4;

/// The answers for [`CheckOptions::invariants`] and [`CheckOptions::properties`], in their order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
    /// Each invariant with its value, unless a limit has left that undecided.
    pub values: Vec<(Invariant, Option<Value>)>,
    /// Each Lefschetz property with its verdict, likewise.
    pub lefschetz: Vec<(Property, Option<Lefschetz>)>,
    /// That limit.
    pub limit: Option<LimitReached>,
}

/// The verdict on a Lefschetz property of P/DF(I), over the algebraic closure, with its evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lefschetz {
    /// Why it fails, if it does.
    pub defect: Option<RankDefect>,
    /// If it holds, a Lefschetz element.
    pub element: Option<LefschetzElement>,
    /// If it holds, sets whose union is that of the other linear forms, as far as the [`Evidence`] reaches.
    pub non_lefschetz: Option<Vec<NonLefschetz>>,
    /// Over QQ, the primes at which the verdict may change, as far as the [`Evidence`] reaches.
    pub primes: Option<Primes>,
}

impl Lefschetz {
    /// Whether the property holds.
    pub fn holds(&self) -> bool {
        self.defect.is_none()
    }
}

impl Invariants {
    /// Reaching a limit is no error, unless it is a cancel. The verdicts and values come before any evidence.
    pub(super) fn new(check: &Check, options: &CheckOptions) -> Result<Self, CheckError> {
        let (limits, properties) =
            (&options.limits, options.properties.iter().filter(|it| it.is_lefschetz()));
        let mut found = Self {
            values: options.invariants.iter().unique().map(|&invariant| (invariant, None)).collect(),
            lefschetz: properties.unique().map(|&property| (property, None)).collect(),
            limit: None,
        };
        let (mut open, mut steps) =
            (Vec::from_iter(0..found.lefschetz.len() + found.values.len()), FIRST_TURN);
        while !open.is_empty() {
            // Without a limit all are found in the end, and none need be begun twice.
            let takes_turns = limits.is_bounded() && open.len() > 1;
            for place in std::mem::take(&mut open) {
                let turn = if takes_turns { limits.with_work(steps) } else { limits.clone() };
                match found.decide(place, check, &turn) {
                    Err(CheckError::Limit(LimitReached::Work(allowed)))
                        if takes_turns && allowed == steps && limits.check().is_ok() =>
                    {
                        open.push(place)
                    }
                    Err(CheckError::Limit(reached)) => {
                        found.limit.get_or_insert(reached);
                        limits.check_cancel()?;
                    }
                    outcome => outcome?,
                }
            }
            steps = steps.saturating_mul(TURN_GROWTH);
        }
        for (property, verdict) in &mut found.lefschetz {
            verdict.iter_mut().for_each(|verdict| check.add_evidence(*property, verdict, options));
        }
        limits.check_cancel()?;
        Ok(found)
    }

    /// Finds the answer at this place, where the verdicts come before the values.
    fn decide(&mut self, place: usize, check: &Check, limits: &Limits) -> Result<(), CheckError> {
        if let Some((property, verdict)) = self.lefschetz.get_mut(place) {
            let defect = check.graded(limits).defect(*property)?;
            *verdict = Some(Lefschetz { defect, element: None, non_lefschetz: None, primes: None });
        } else {
            let (invariant, value) = &mut self.values[place - self.lefschetz.len()];
            *value = Some(check.value(*invariant, limits)?);
        }
        Ok(())
    }

    /// The value of an invariant that was asked for and decided.
    pub fn value(&self, invariant: Invariant) -> Option<&Value> {
        self.values.iter().find(|(asked, _)| *asked == invariant)?.1.as_ref()
    }

    /// The same for a Lefschetz property.
    pub fn verdict(&self, property: Property) -> Option<&Lefschetz> {
        self.lefschetz.iter().find(|(asked, _)| *asked == property)?.1.as_ref()
    }
}

impl Check {
    fn graded<'a>(&self, limits: &'a Limits) -> Graded<'a> {
        Graded::new(&self.field, &self.border_basis, limits)
    }

    /// [`Self::has`] within limits, which only a Lefschetz property that was not asked for can reach.
    pub fn decide(&self, property: Property, limits: &Limits) -> Result<bool, LimitReached> {
        match self.invariants.verdict(property) {
            Some(verdict) => Ok(verdict.holds()),
            None if property.is_lefschetz() => Ok(self.graded(limits).defect(property)?.is_none()),
            None => Ok(self.has(property)),
        }
    }

    /// The value of an invariant, which is computed now unless it was asked for.
    ///
    /// ```
    /// use borderlocus::{ideal::Check, invariant::Invariant};
    ///
    /// let ideal = borderlocus::input::ideal("x^3, y^3, z^3, x*y*z", &Default::default())?;
    /// let check = Check::of_generators(&ideal.field, &ideal.variables, &ideal.generators, &Default::default())?;
    /// let blocks = check.value(Invariant::JordanType, &Default::default())?;
    /// assert_eq!(blocks.partition(), Some(&[5, 4, 4, 2, 2, 1, 1][..]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn value(&self, invariant: Invariant, limits: &Limits) -> Result<Value, CheckError> {
        let (_stage, o) = (limits.stage("invariants"), self.border_basis.order_ideal());
        let have = |property: Property| !property.is_lefschetz() && self.has(property);
        if let Some(known) = self.invariants.value(invariant).cloned().or_else(|| invariant.plain(o, &have)) {
            return Ok(known);
        }
        Ok(match invariant {
            Invariant::Betti => Value::Betti(self.graded(limits).koszul()?.table()?),
            Invariant::JordanType => self.graded(limits).jordan_type()?,
            Invariant::TangentDimension => Value::Number(self.tangent_dimension(limits)?),
            Invariant::DistinctPoints => {
                Value::Number(self.components.iter().map(|q| q.separable_degree).sum())
            }
        })
    }

    /// It is the sum over the components, and n times the length for a complete intersection.
    fn tangent_dimension(&self, limits: &Limits) -> Result<usize, CheckError> {
        let Self { field, variables, .. } = self;
        if let Some(space) = &self.tangent_space {
            return Ok(space.dimension);
        }
        let local = self.components.iter().map(|component| {
            if component.is_ci {
                return Ok(variables.len() * component.length);
            }
            let ring = presentation::of_generators(field, variables, &component.primary_ideal, limits)?.1;
            Ok(field.guarded(limits, || tangent::dimensions(&ring, limits))?.values().sum())
        });
        local.sum()
    }

    /// A verdict stands without any of it.
    fn add_evidence(&self, property: Property, verdict: &mut Lefschetz, options: &CheckOptions) {
        let (share, holds) = (|| options.evidence.allowance(&options.limits), verdict.holds());
        if holds {
            let name = self.field.unused_name(&self.variables);
            verdict.element = self.graded(&options.limits).element(property, &name).ok().flatten();
        }
        if options.evidence == Evidence::Verdicts {
            return;
        } else if holds {
            verdict.non_lefschetz =
                self.graded(&share()).non_lefschetz(property, &self.strict.socle_degrees).ok();
        }
        if self.field == BaseField::QQ {
            verdict.primes = self.graded(&share()).primes(property, holds).ok();
        }
    }
}
