//! The answers at the general point of an irreducible set of parameters, and the boundary up to which they hold.

use itertools::Itertools;

use super::basis::{LocalBasis, border_basis};
use super::generators::{self, restricted};
use super::{FibreType, points};
use crate::algebra::{Nested, Polynomial, Term, standard_terms};
use crate::border::{OrderIdeal, Prebasis};
use crate::family::MovingPoint;
use crate::ideal::only_limit;
use crate::limits::LimitReached;
use crate::property::{Entry, Property, RankCondition};
use crate::sorting::Sorted;
use crate::variety::{Chart, Fraction, Generic, Irreducible, Space, full_rank_minors};

/// The ideals of a family, in the form in which they are examined.
pub(super) enum Source<'a> {
    Generators(Vec<Nested>),
    Points(&'a [MovingPoint]),
    /// A border basis at every point of the family.
    Basis(&'a Prebasis<Polynomial>),
}

/// What was found on an irreducible set.
#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub fibre: FibreType,
    pub basis: Option<LocalBasis>,
    /// The degrees of the generators here.
    degrees: Vec<usize>,
}

/// The question that is put to each irreducible set.
pub(super) struct Examiner<'a> {
    pub source: Source<'a>,
    pub variable_count: usize,
    pub properties: &'a [Property],
    pub wants_bases: bool,
}

type Examined = Result<Generic<Finding>, LimitReached>;

impl Finding {
    fn of(fibre: FibreType) -> Self {
        Self { fibre, basis: None, degrees: Vec::new() }
    }
}

impl Examiner<'_> {
    pub fn examine(&self, space: Space, set: &Irreducible, above: Option<&Finding>) -> Examined {
        match &self.source {
            Source::Generators(generators) => {
                let generators = restricted(space, set, generators)?;
                let degrees = generators.iter().map(|g| g[0].0.degree()).collect_vec();
                // Below a set with the same degrees, the degree forms are known to have a common zero.
                let is_new = above.is_none_or(|above| above.degrees != degrees);
                let regular =
                    is_new.then(|| self.regular_sequence(space, set, &generators, &degrees)).transpose()?;
                let mut found =
                    regular.flatten().map_or_else(|| self.generators(space, set, &generators), Ok)?;
                found.value.degrees = degrees;
                Ok(found)
            }
            Source::Points([]) => Ok(Generic { value: Finding::of(FibreType::Empty), boundary: Vec::new() }),
            Source::Points(moving) => {
                let found = points::vanishing_ideal(space, set, self.variable_count, moving)?;
                self.off_determinant(space, set, found, Some(Property::Reduced))
            }
            Source::Basis(given) => {
                let chart = Chart::new(space, set, Vec::new());
                let basis = chart.checked(given.map(&chart, |f| chart.polynomial(f)))?;
                if basis.is_degree_filtered() {
                    return self.border_basis(space, set, &chart, basis, Vec::new(), None);
                }
                self.off_determinant(space, set, points::of_border_basis(space, set, given)?, None)
            }
        }
    }

    /// The answers from a Groebner basis that is valid where a determinant is not zero.
    fn off_determinant(
        &self,
        space: Space,
        set: &Irreducible,
        ideal: points::Annihilator,
        known: Option<Property>,
    ) -> Examined {
        let candidates = ideal.basis.iter().map(|g| vec![g.clone()]).collect_vec();
        let leading = ideal.basis.iter().map(|g| &g[0].0).collect_vec();
        let o = OrderIdeal::new(standard_terms(self.variable_count, &leading)?).map_err(only_limit)?;
        // A change of order ideal is no change of answer, so its locus is not followed if h decides.
        if let Some(verdicts) = self.by_hilbert_function(&o, known.as_slice()) {
            return Ok(Generic {
                value: self.finite(&o, verdicts),
                boundary: vec![ideal.exchanges(space, set)?],
            });
        }
        let mut found = self.groebner_basis(space, set, &candidates, known)?;
        found.value.basis.iter_mut().for_each(|basis| basis.excluded.push(vec![ideal.determinant.clone()]));
        found.boundary.push(vec![ideal.determinant]);
        Ok(found)
    }

    fn finite(&self, o: &OrderIdeal, verdicts: impl IntoIterator<Item = bool>) -> Finding {
        let verdicts = self.properties.iter().copied().zip(verdicts).collect();
        Finding::of(FibreType::Finite { hilbert_function: o.hilbert_function().clone(), verdicts })
    }

    /// The verdicts for a Groebner basis with this order ideal, if no border basis is needed for them. Every fibre is
    /// known to have the property `known`.
    fn plain_verdicts(&self, o: &OrderIdeal, known: Option<Property>) -> Option<Vec<bool>> {
        // The leading terms of a box are coprime, so its Groebner basis is a strict regular sequence.
        self.by_hilbert_function(
            o,
            &known.into_iter().chain(o.sides().map(|_| Property::StrictCi)).collect_vec(),
        )
    }

    /// The verdicts on all ideals with the Hilbert function of O and the properties `known`, if those decide them.
    fn by_hilbert_function(&self, o: &OrderIdeal, known: &[Property]) -> Option<Vec<bool>> {
        let verdict = |property: &Property| match property.ruled_out(o) {
            Some(_) => Some(false),
            None => (known.iter().any(|&known| property.follows_from(known))
                || property.degrees(o).is_empty())
            .then_some(true),
        };
        self.properties.iter().map(verdict).collect::<Option<_>>().filter(|_| !self.wants_bases)
    }

    /// The answers without any Groebner basis of the fibre, if the generators are a strict regular sequence.
    fn regular_sequence(
        &self,
        space: Space,
        set: &Irreducible,
        generators: &[Nested],
        degrees: &[usize],
    ) -> Result<Option<Generic<Finding>>, LimitReached> {
        if degrees.len() != self.variable_count || degrees.contains(&0) {
            return Ok(None);
        }
        let Ok(o) = OrderIdeal::boxed(degrees) else { return Ok(None) };
        let Some(verdicts) = self.plain_verdicts(&o, None) else { return Ok(None) };
        let boundary = generators::zeros_at_infinity(space, set, generators)?;
        Ok(boundary.map(|boundary| Generic { value: self.finite(&o, verdicts), boundary }))
    }

    fn generators(&self, space: Space, set: &Irreducible, generators: &[Nested]) -> Examined {
        match generators::candidates(space, set, self.variable_count, generators)? {
            Generic { value: Some(candidates), .. } => {
                let known = (generators.len() <= self.variable_count).then_some(Property::LocallyCi);
                self.groebner_basis(space, set, &candidates, known)
            }
            Generic { boundary, .. } => Ok(Generic { value: Finding::of(FibreType::Empty), boundary }),
        }
    }

    /// The answers from the [`generators::Candidates`] for a Groebner basis.
    fn groebner_basis(
        &self,
        space: Space,
        set: &Irreducible,
        candidates: &[Vec<Nested>],
        known: Option<Property>,
    ) -> Examined {
        let n = self.variable_count;
        let leading: Vec<&Term> = candidates.iter().map(|same_term| &same_term[0][0].0).collect();
        let coefficients = |same_term: &Vec<Nested>| same_term.iter().map(|g| g[0].1.clone()).collect();
        let boundary = || candidates.iter().map(coefficients).collect();
        if (0..n).any(|k| !leading.iter().any(|t| t.support().eq([k]))) {
            return Ok(Generic { value: Finding::of(FibreType::Infinite), boundary: boundary() });
        }
        let o = OrderIdeal::new(standard_terms(n, &leading)?).map_err(only_limit)?;
        if let Some(verdicts) = self.plain_verdicts(&o, known) {
            return Ok(Generic { value: self.finite(&o, verdicts), boundary: boundary() });
        }
        let chosen = candidates.iter().map(|same_term| &same_term[0]).collect_vec();
        let chart = Chart::new(space, set, space.factors(chosen.iter().map(|g| &g[0].1))?);
        let is_known = |property: &Property| known.is_some_and(|known| property.follows_from(known));
        let forms_only = !self.wants_bases
            && self.properties.iter().all(|property| property.is_graded() || is_known(property));
        let basis = chart.checked(border_basis(&chart, &o, &chosen, forms_only))?;
        self.border_basis(
            space,
            set,
            &chart,
            basis,
            chart.denominators.iter().map(|f| vec![f.clone()]).collect(),
            known,
        )
    }

    /// The answers from a border basis that is valid off `boundary`. Ranks only drop, so a property that fails at the
    /// general point fails on the whole chart, and one that holds there holds where some minor is not zero.
    fn border_basis(
        &self,
        space: Space,
        set: &Irreducible,
        chart: &Chart,
        basis: Prebasis<Fraction>,
        mut boundary: Vec<Vec<Polynomial>>,
        known: Option<Property>,
    ) -> Examined {
        let (o, forms, mut holding) = (basis.order_ideal(), basis.degree_forms(chart), Vec::from_iter(known));
        // A property that follows from an earlier one needs no boundary of its own.
        for &property in self.properties.iter().ordered() {
            let mut minors = property.ruled_out(o).is_none().then(Vec::new);
            let is_open = !holding.iter().any(|&stronger| property.follows_from(stronger));
            for degree in property.degrees(o).into_iter().filter(|_| is_open) {
                let Some(found) = &mut minors else { break };
                let input = if property.is_graded() { &forms } else { &basis };
                match condition_minors(
                    space,
                    set,
                    chart,
                    property.condition(chart, input, degree, space.limits)?,
                )? {
                    none if none.is_empty() => minors = None,
                    some => found.push(some),
                }
            }
            holding.extend(minors.is_some().then_some(property));
            boundary.extend(minors.into_iter().flatten());
        }
        let verdicts = self.properties.iter().map(|property| holding.contains(property));
        boundary.retain(|system| system.iter().all(|f| f.degree() != Some(0)));
        let mut value = self.finite(o, verdicts);
        value.basis = self.wants_bases.then(|| LocalBasis {
            equations: set.ideal().polynomials().to_vec(),
            excluded: boundary.iter().unique().cloned().collect(),
            denominators: chart.denominators.clone(),
            basis: basis.clone(),
        });
        Ok(Generic { value, boundary })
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
        let (numerators, _) = chart.numerators(&row.iter().map(|entry| &entry.value).collect_vec())?;
        let mut line = vec![Nested::new(); condition.width];
        row.into_iter()
            .zip(numerators)
            .for_each(|(Entry { column, term, .. }, numerator)| line[column].push((term, numerator)));
        lines.push(line.iter().map(|entry| Polynomial::flattened(field, entry)).collect());
    }
    // The auxiliary indeterminates become the first coordinates, and a minor stands for its coefficients in them.
    let (wider, cylinder) =
        (Space { count: auxiliary + space.count, ..space }, set.cylinder(space, auxiliary));
    let minors = full_rank_minors(wider, &cylinder, chart.checked(lines)?, condition.rank)?;
    let coefficients = minors.iter().flat_map(|minor| minor.nested(field, auxiliary));
    coefficients
        .map(|(_, f)| Ok(chart.without_units(f)?.monic(field)))
        .process_results(|all| all.unique().collect())
}
