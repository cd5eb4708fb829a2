//! The properties of a finite fibre at the general point of an irreducible set of parameters.

use itertools::Itertools;

use super::basis::{LocalBasis, border_basis};
use super::generators;
use crate::algebra::{Nested, Polynomial, standard_terms};
use crate::border::{OrderIdeal, Prebasis};
use crate::ideal::only_limit;
use crate::limits::LimitReached;
use crate::property::{Entry, Property, RankCondition};
use crate::variety::{Boundary, Chart, Fraction, Irreducible, Space, full_rank_minors};

/// The verdict on all ideals with the Hilbert function of O and the properties `known`, if those decide it.
pub(super) fn plain_verdict(o: &OrderIdeal, known: &[Property], property: Property) -> Option<bool> {
    if property.ruled_out(o).is_some() {
        return Some(false);
    }
    (known.iter().any(|&known| property.follows_from(known)) || property.degrees(o).is_empty())
        .then_some(true)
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
}

impl Scheme {
    pub fn new(
        order_ideal: OrderIdeal,
        holding: Vec<Property>,
        presentation: Presentation,
        boundary: Boundary,
    ) -> Self {
        Self { order_ideal, holding, presentation, boundary }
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

    /// Ranks only drop, so a property that fails at the general point fails wherever the border basis is valid, and one
    /// that holds there holds where some minor is not zero.
    pub fn decide(
        &mut self,
        space: Space,
        set: &Irreducible,
        property: Property,
    ) -> Result<bool, LimitReached> {
        let (denominators, basis) = self.find_border_basis(space, set, property.is_graded())?;
        let minors = Chart::scope(space, set, denominators, |chart| {
            let forms = property.is_graded().then(|| basis.degree_forms(chart));
            let mut found = Vec::new();
            for degree in property.degrees(basis.order_ideal()) {
                let condition =
                    property.condition(chart, forms.as_ref().unwrap_or(basis), degree, space.limits)?;
                match condition_minors(space, set, chart, condition)? {
                    none if none.is_empty() => return Ok(None),
                    some => found.push(some),
                }
            }
            Ok(Some(found))
        })?;
        let Some(minors) = minors else { return Ok(false) };
        self.holding.push(property);
        self.boundary.extend(minors);
        Ok(true)
    }
}

/// Minors that show a condition to hold wherever one of them is not zero; none if it holds nowhere on the chart.
fn condition_minors(
    space: Space,
    set: &Irreducible,
    chart: &Chart,
    condition: RankCondition<Fraction>,
) -> Result<Vec<Polynomial>, LimitReached> {
    let (field, auxiliary, mut lines) = (space.field, condition.auxiliary, Vec::new());
    for row in condition.rows {
        chart.check().and_then(|()| space.limits.look())?;
        let (numerators, _) = chart.numerators(&row.iter().map(|entry| &entry.value).collect_vec())?;
        let mut line = vec![Nested::new(); condition.width];
        row.into_iter()
            .zip(numerators)
            .for_each(|(Entry { column, term, .. }, numerator)| line[column].push((term, numerator)));
        lines.push(line.iter().map(|entry| Polynomial::flattened(field, entry)).collect());
    }
    chart.check()?;
    // The auxiliary indeterminates become the first coordinates, and a minor stands for its coefficients in them.
    let (wider, cylinder) =
        (Space { count: auxiliary + space.count, ..space }, set.cylinder(space, auxiliary));
    let minors = full_rank_minors(wider, &cylinder, lines, condition.rank)?;
    let coefficients = minors.iter().flat_map(|minor| minor.nested(field, auxiliary));
    coefficients
        .map(|(_, f)| Ok(chart.without_units(f)?.monic(field)))
        .process_results(|all| all.unique().collect())
}
