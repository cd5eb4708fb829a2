//! The choices that a check leaves open.

use super::Action;
use crate::algebra::{BaseField, Polynomial, Ring, Scalar, Term};
use crate::border::OrderIdeal;
use crate::invariant::Invariant;
use crate::limits::{Deadline, LimitReached, Limits};
use crate::property::Property;

/// The generators of DF(I) whose minors decide the strict complete intersection property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Algorithm 4.4, with the reduced DegRevLex Groebner basis as the Macaulay basis.
    Macaulay,
    /// Algorithm 5.4, with a degree-filtered border basis.
    Border,
}

impl Algorithm {
    /// The number in the paper.
    pub fn number(self) -> &'static str {
        match self {
            Self::Macaulay => "4.4",
            Self::Border => "5.4",
        }
    }
}

/// How much to compute beyond what the verdicts need. The verdicts are exact at every level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// Nothing.
    Verdicts,
    /// Minimal generators, local matrices W and Kaehler differents for rings up to [`Self::BOUNDED_LENGTH`], as far as a
    /// fixed amount of work finds them.
    #[default]
    Bounded,
    /// All of those, whatever they cost.
    Complete,
}

impl Evidence {
    /// The largest length of a ring that gets all its evidence by default.
    pub const BOUNDED_LENGTH: usize = 64;

    /// The steps for one piece of bounded evidence: a few tenths of a second.
    const ALLOWANCE: u64 = 100_000_000;

    /// The limits for one piece of evidence.
    pub(super) fn allowance(self, limits: &Limits) -> Limits {
        if self == Self::Complete { limits.clone() } else { limits.with_work(Self::ALLOWANCE) }
    }

    pub(super) fn covers(self, length: usize) -> bool {
        self == Self::Complete || (self == Self::Bounded && length <= Self::BOUNDED_LENGTH)
    }
}

/// The options of a [`Check`](super::Check).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The strict check. The default is Algorithm 5.4 if a border basis or an order ideal is given, and else 4.4.
    pub algorithm: Option<Algorithm>,
    /// How much evidence to gather.
    pub evidence: Evidence,
    /// Whether to list every maximal minor of every W, and not just one that decides.
    pub all_minors: bool,
    /// An order ideal to try as a basis of the quotient ring.
    pub order_ideal: Option<OrderIdeal>,
    /// Generators of a maximal ideal whose component is singled out, and gets complete evidence.
    pub at: Option<Vec<Polynomial>>,
    /// Whether to compute the tangent space to the Hilbert scheme.
    pub tangent_space: bool,
    /// The action under which to find dual generators, of an ideal at the origin.
    pub dual_generators: Option<Action>,
    /// The invariants to compute.
    pub invariants: Vec<Invariant>,
    /// The properties to decide. Only the Lefschetz properties are not decided anyway.
    pub properties: Vec<Property>,
    /// The time at which to give up.
    pub deadline: Deadline,
    /// What the check may cost. [`Self::deadline`] holds as well.
    pub limits: Limits,
}

impl CheckOptions {
    /// These options, with the deadline among the limits.
    pub(super) fn merged(&self) -> Self {
        Self { limits: self.limits.until(self.deadline), ..self.clone() }
    }

    /// The result of `work` on a ring of this length, with these options at this `level`. Bounded evidence that
    /// passes its allowance is left out.
    pub(super) fn within_allowance<T>(
        &self,
        level: Evidence,
        length: usize,
        work: impl Fn(&Self) -> Result<T, LimitReached>,
    ) -> Result<T, LimitReached> {
        let with = |evidence, limits| Self {
            evidence,
            limits,
            at: None,
            order_ideal: None,
            invariants: Vec::new(),
            properties: Vec::new(),
            ..*self
        };
        if level != Evidence::Bounded || !level.covers(length) || self.all_minors {
            return work(&with(level, self.limits.clone()));
        }
        let detailed = self.limits.optional(work(&with(level, level.allowance(&self.limits))))?;
        detailed.map_or_else(|| work(&with(Evidence::Verdicts, self.limits.clone())), Ok)
    }

    /// Sets [`Self::at`] to the maximal ideal of a point.
    pub fn at_point(&mut self, field: &BaseField, point: &[Scalar]) {
        self.at = Some(ideal_of_point(field, point));
    }
}

/// The polynomials x_k - a_k.
pub(super) fn ideal_of_point(field: &BaseField, point: &[Scalar]) -> Vec<Polynomial> {
    let one = Term::one(point.len());
    let linear = |(k, a)| [(one.times_variable(k), Scalar::ONE), (one.clone(), field.neg(a))];
    point.iter().enumerate().map(|entry| Polynomial::from_terms(field, linear(entry))).collect()
}

impl CheckOptions {
    /// Those for the verdicts alone, as a witness needs them.
    pub(crate) fn of_verdicts(limits: &Limits) -> Self {
        Self { evidence: Evidence::Verdicts, limits: limits.clone(), ..Self::default() }
    }
}
