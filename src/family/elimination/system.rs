//! Polynomials that are rewritten one substitution at a time.

use smallvec::SmallVec;

use crate::algebra::{BaseField, ParameterRing, Ring, SparsePolynomial};
use crate::limits::{LimitReached, Limits};

/// In a small family, most parameters occur in at most so many polynomials, whose list then needs no allocation.
const USUAL_HOLDERS: usize = 12;

/// The substitution of `value` for one parameter. In a list of steps, a value holds only parameters that
/// remain or are removed later.
#[derive(Clone, Debug)]
pub(in crate::family) struct Step {
    pub parameter: u32,
    pub value: SparsePolynomial,
}

impl Step {
    /// The relation that says the same.
    pub fn relation(&self, field: &BaseField) -> SparsePolynomial {
        ParameterRing(field).sub(&SparsePolynomial::indeterminate(self.parameter), &self.value)
    }
}

/// A list of polynomials, indexed by the parameters that they hold.
pub(super) struct System<'a> {
    pub field: &'a BaseField,
    pub polynomials: Vec<SparsePolynomial>,
    /// For each parameter, the polynomials that hold it or once did.
    holders: Vec<SmallVec<[usize; USUAL_HOLDERS]>>,
    /// For each parameter, how often it occurs.
    pub occurrences: Vec<usize>,
    /// The number of terms in all.
    pub size: usize,
}

impl<'a> System<'a> {
    pub fn new(
        field: &'a BaseField,
        parameter_count: usize,
        polynomials: impl IntoIterator<Item = SparsePolynomial>,
    ) -> Self {
        let polynomials = polynomials.into_iter();
        let mut system = Self {
            field,
            polynomials: Vec::with_capacity(polynomials.size_hint().0),
            holders: vec![SmallVec::new(); parameter_count],
            occurrences: vec![0; parameter_count],
            size: 0,
        };
        for (place, f) in polynomials.enumerate() {
            system.polynomials.push(SparsePolynomial::default());
            system.replace(place, f);
        }
        system
    }

    fn replace(&mut self, place: usize, f: SparsePolynomial) -> SparsePolynomial {
        for &parameter in f.occurrences() {
            self.occurrences[parameter as usize] += 1;
            let holders = &mut self.holders[parameter as usize];
            if holders.last() != Some(&place) {
                holders.push(place);
            }
        }
        self.size += f.term_count();
        let old = std::mem::replace(&mut self.polynomials[place], f);
        self.size -= old.term_count();
        old.occurrences().iter().for_each(|&parameter| self.occurrences[parameter as usize] -= 1);
        old
    }

    /// Substitutes everywhere or, past the budget, nowhere. Returns what it replaced, with the places.
    pub fn apply(
        &mut self,
        step: &Step,
        budget: &Limits,
    ) -> Result<Vec<(usize, SparsePolynomial)>, LimitReached> {
        let holders = &mut self.holders[step.parameter as usize];
        holders.sort_unstable();
        holders.dedup();
        let mut rewritten = Vec::new();
        for &place in holders.iter() {
            let f = &self.polynomials[place];
            if f.occurrences().contains(&step.parameter) {
                budget.spend_terms(f.term_count())?;
                let image = |parameter| (parameter == step.parameter).then_some(&step.value);
                rewritten.push((place, f.substituted(self.field, image, budget)?));
            }
        }
        Ok(rewritten.into_iter().map(|(place, f)| (place, self.replace(place, f))).collect())
    }
}

/// Carries polynomials through the steps. One step at a time, cancellation keeps them far shorter than the
/// products of the final values would be.
pub(in crate::family) fn rewrite(
    field: &BaseField,
    parameter_count: usize,
    steps: &[Step],
    polynomials: Vec<SparsePolynomial>,
    budget: &Limits,
) -> Result<Vec<SparsePolynomial>, LimitReached> {
    if steps.is_empty() {
        return Ok(polynomials);
    }
    let mut system = budget.paced(polynomials, |all| System::new(field, parameter_count, all))?;
    for step in steps {
        system.apply(step, budget)?;
    }
    Ok(system.polynomials)
}
