//! The properties and invariants of a finite fibre at the general point of an irreducible set of parameters.

use itertools::Itertools;

use super::basis::{LocalBasis, border_basis};
use super::generators;
use super::ranks::OnSet;
use crate::algebra::{Field, Nested, Polynomial, standard_terms};
use crate::border::{OrderIdeal, Prebasis};
use crate::ideal::only_limit;
use crate::invariant::{Algebra, Invariant, Koszul, Measured, Value};
use crate::limits::LimitReached;
use crate::property::Property;
use crate::variety::{Boundary, Chart, Fraction, Irreducible, Space};

/// All ideals with the Hilbert function of O and some properties, in one characteristic.
pub(super) struct Known<'a> {
    pub order_ideal: &'a OrderIdeal,
    pub characteristic: u64,
    pub holding: &'a [Property],
}

impl Known<'_> {
    /// The verdict on them, if a theorem gives it.
    pub fn verdict(&self, property: Property) -> Option<bool> {
        if property.ruled_out(self.order_ideal).is_some() {
            return Some(false);
        }
        let is_planar = self.order_ideal.hilbert_function().at(1) <= 2;
        // By Serre's theorem, Gorenstein then means complete intersection.
        let sharpened =
            |known| if is_planar && known == Property::StrictGorenstein { Property::StrictCi } else { known };
        let follows = self.holding.iter().any(|&known| property.follows_from(sharpened(known)));
        (follows || property.degrees_over(self.order_ideal, self.characteristic).is_empty()).then_some(true)
    }

    /// The same for an invariant.
    pub fn value(&self, invariant: Invariant) -> Option<Value> {
        invariant.plain(self.order_ideal, &|property| self.verdict(property) == Some(true))
    }
}

/// The ideal of a fibre. Each form is found from the one before, when a question needs it.
#[derive(Clone, Debug)]
pub(super) enum Presentation {
    RegularSequence(Vec<Nested>),
    /// A minimal DegRevLex basis.
    Groebner(Vec<Nested>),
    /// A degree-filtered border basis, or the degree forms of one.
    Border {
        denominators: Vec<Polynomial>,
        basis: Prebasis<Fraction>,
        /// With the degree forms alone: the Groebner basis that the rest will come from.
        groebner_basis: Option<Vec<Nested>>,
    },
}

/// A finite fibre at the general point of a set, and what is known of it off a boundary.
#[derive(Clone, Debug)]
pub(super) struct Scheme {
    /// One with its Hilbert function.
    pub order_ideal: OrderIdeal,
    pub holding: Vec<Property>,
    presentation: Presentation,
    boundary: Boundary,
    /// The attempts at its discriminant that have run out of work.
    pub turns: u32,
}

impl Scheme {
    pub fn new(
        order_ideal: OrderIdeal,
        holding: Vec<Property>,
        presentation: Presentation,
        boundary: Boundary,
    ) -> Self {
        Self { order_ideal, holding, presentation, boundary, turns: 0 }
    }

    /// For a degree-filtered border basis that is valid on the whole set.
    pub fn of_border_basis(basis: Prebasis<Fraction>) -> Self {
        let o = basis.order_ideal().clone();
        let presentation = Presentation::Border { denominators: Vec::new(), basis, groebner_basis: None };
        Self::new(o, Vec::new(), presentation, Vec::new())
    }

    /// Where what is known so far may not hold.
    pub fn boundary(&self) -> Boundary {
        let has_zeros = |system: &&Vec<Polynomial>| system.iter().all(|f| f.degree() != Some(0));
        self.boundary.iter().filter(has_zeros).unique().cloned().collect()
    }

    /// Adds to the boundary.
    pub fn exclude(&mut self, boundary: Boundary) {
        self.boundary.extend(boundary);
    }

    /// The border basis, if it was found.
    pub fn into_local_basis(self, set: &Irreducible) -> Option<LocalBasis> {
        let (equations, excluded) = (set.ideal().polynomials().to_vec(), self.boundary());
        let Presentation::Border { denominators, basis, groebner_basis: None } = self.presentation else {
            return None;
        };
        Some(LocalBasis { equations, excluded, denominators, basis })
    }

    /// The denominators and the border basis, or with `forms_only` at least its degree forms. Each step is kept, for
    /// a later question or attempt.
    pub fn find_border_basis(
        &mut self,
        space: Space,
        set: &Irreducible,
        forms_only: bool,
    ) -> Result<(&[Polynomial], &Prebasis<Fraction>), LimitReached> {
        let n = self.order_ideal.variable_count();
        if let Presentation::RegularSequence(sequence) = &self.presentation {
            let candidates = generators::candidates(space, set, n, sequence)?.value;
            let chosen = generators::simplest(candidates.expect("a strict regular sequence has a zero"));
            let leading = chosen.iter().map(|g| &g[0].0).collect_vec();
            self.order_ideal = OrderIdeal::new(standard_terms(n, &leading)?).map_err(only_limit)?;
            self.presentation = Presentation::Groebner(chosen);
        }
        let start = match &self.presentation {
            Presentation::Groebner(chosen) => Some(chosen),
            Presentation::Border { groebner_basis, .. } if !forms_only => groebner_basis.as_ref(),
            _ => None,
        };
        if let Some(chosen) = start {
            let denominators = space.factors(chosen.iter().map(|g| &g[0].1))?;
            let basis = Chart::scope(space, set, &denominators, |chart| {
                border_basis(chart, &self.order_ideal, chosen, forms_only)
            })?;
            self.boundary.extend(denominators.iter().map(|f| vec![f.clone()]));
            let groebner_basis = forms_only.then(|| chosen.clone());
            self.presentation = Presentation::Border { denominators, basis, groebner_basis };
        }
        let Presentation::Border { denominators, basis, .. } = &self.presentation else {
            unreachable!("each other form was just replaced")
        };
        Ok((denominators, basis))
    }

    /// The result of `work` on the border basis, or on its degree forms.
    fn on_chart<T>(
        &mut self,
        space: Space,
        set: &Irreducible,
        is_graded: bool,
        work: impl FnOnce(&Algebra<Chart>) -> Result<T, LimitReached>,
    ) -> Result<T, LimitReached> {
        let (holding, characteristic) = (&self.holding.clone(), space.field.characteristic());
        let (denominators, basis) = self.find_border_basis(space, set, is_graded)?;
        let known = Known { order_ideal: basis.order_ideal(), characteristic, holding };
        Chart::scope(space, set, denominators, |chart| {
            let forms = is_graded.then(|| basis.degree_forms(chart));
            let (basis, have) = (forms.as_ref().unwrap_or(basis), &|it| known.verdict(it) == Some(true));
            work(&Algebra { ring: chart, characteristic, basis, have, limits: space.limits })
        })
    }

    /// Ranks only drop, so a property that fails at the general point fails wherever the border basis is valid, and one
    /// that holds there holds where some minor of each list is not zero. `None` if it fails.
    pub fn minors(
        &mut self,
        space: Space,
        set: &Irreducible,
        property: Property,
    ) -> Result<Option<Boundary>, LimitReached> {
        self.on_chart(space, set, property.is_graded(), |algebra| {
            let (&Algebra { ring: chart, characteristic, basis, limits, .. }, mut found) =
                (algebra, Vec::new());
            for degree in property.degrees_over(basis.order_ideal(), characteristic) {
                let condition = property.condition(chart, basis, degree, limits)?;
                match OnSet::new(space, set, chart, condition)?.full_rank_minors()? {
                    none if none.is_empty() => return Ok(None),
                    some => found.push(some),
                }
            }
            Ok(Some(found))
        })
    }

    /// An invariant has its general value wherever each of its matrices has its general rank.
    pub fn measure(
        &mut self,
        space: Space,
        set: &Irreducible,
        invariant: Invariant,
    ) -> Result<Value, LimitReached> {
        let mut boundary = Boundary::new();
        let Measured { value, fixed } = self.on_chart(space, set, invariant.is_graded(), |algebra| {
            invariant.value(algebra, &mut |matrix| {
                let (rank, minors) = OnSet::new(space, set, algebra.ring, matrix)?.rank_with_minors()?;
                boundary.push(minors);
                Ok(rank)
            })
        })?;
        let movable = boundary.into_iter().enumerate().filter(|(at, _)| !fixed.contains(at));
        self.boundary.extend(movable.map(|(_, minors)| minors));
        Ok(value)
    }

    /// The ranks in the Koszul complex at the general point, with no boundary.
    pub fn koszul(
        &mut self,
        space: Space,
        set: &Irreducible,
        special: Option<&Koszul>,
    ) -> Result<Koszul, LimitReached> {
        self.on_chart(space, set, true, |algebra| {
            Koszul::new(algebra, special, &mut |matrix| OnSet::new(space, set, algebra.ring, matrix)?.rank())
        })
    }
}
