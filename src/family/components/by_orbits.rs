//! The components of a locus of degree forms, found in the charts of the Borel-fixed ideals and moved from there.

use std::cmp::Reverse;
use std::sync::Arc;

use itertools::Itertools;

use super::by_equations::with_values;
use super::describe::ALL_LATE_WORK;
use super::{Component, Decomposed, Failing, Remainder, outlines, systems};
use crate::Disagreement;
use crate::algebra::{BaseField, Scalar};
use crate::border::Prebasis;
use crate::family::borel::{BorelChart, Orbit};
use crate::family::points::Found;
use crate::family::strata::Source;
use crate::family::{
    Analysis, Effort, Example, Family, FamilyError, Obstruction, Options, Projection, PropertyLocus, Witness,
    rank_form,
};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;
use crate::variety::{Decomposition, Draw, Point, System};

/// The locus in one chart.
struct InChart<'a> {
    locus: &'a PropertyLocus,
    family: &'a Family,
    /// They cover it, unless it is everything.
    pieces: Option<Vec<Obstruction>>,
    /// The components that belong to this chart and meet that of the locus, and the others.
    orbits: Vec<Orbit>,
    others: Decomposition,
}

/// `None` if those charts do not apply.
pub(super) fn decomposed(
    locus: &PropertyLocus,
    analysis: &Analysis,
    options: &Options,
) -> Result<Option<Decomposed>, FamilyError> {
    let (family, limits) = (&locus.family, &options.limits);
    let Ok(Some(charts)) = BorelChart::all(family, limits) else { return Ok(None) };
    let mut known = Vec::new();
    let found =
        charts.iter().try_for_each(|chart| InChart::new(locus, chart, options)?.add(&mut known, options));
    let limit = match found {
        Err(FamilyError::Limit(reached)) => Some(reached),
        other => other.map(|()| None)?,
    };
    known.order_by_key(|component| Reverse(component.dimension));
    let mut rest = Vec::new();
    let most = charts.iter().map(|chart| chart.family.remaining.len() + chart.fibre).max();
    match limit {
        Some(_) => {
            rest.push(Remainder::anywhere(family.dimension.or(most).expect("the lex ideal has a chart")))
        }
        None => outlines::add(&mut known, locus, analysis, options),
    }
    Ok(Some(Decomposed { known, rest, limit, ..Decomposed::default() }))
}

impl<'a> InChart<'a> {
    fn new(
        locus: &'a PropertyLocus,
        chart: &'a Arc<BorelChart>,
        options: &Options,
    ) -> Result<Self, LimitReached> {
        let (family, limits) = (&chart.family, &options.limits);
        let pieces = || rank_form::obstructions(family, locus.property, limits);
        let pieces = locus.ruled_out.is_none().then(pieces).transpose()?;
        let mut others =
            chart.space(limits).decompose(&systems(family, pieces.as_deref(), options)?, &chart.symmetry);
        let (limits, mut orbits) = (&in_time(limits), Vec::new());
        for branch in std::mem::take(&mut others.components) {
            match chart.orbit(&branch, limits)? {
                Some(orbit) if orbit.meets(&locus.family.definition.order_ideal, limits)? => {
                    orbits.push(orbit)
                }
                _ => others.components.push(branch),
            }
        }
        Ok(Self { locus, family, pieces, orbits, others })
    }

    /// At a limit, it adds the components that are proved.
    fn add(&self, known: &mut Vec<Component>, options: &Options) -> Result<(), FamilyError> {
        let (space, name) =
            ((self.family.coordinates(), Projection::default()), self.family.definition.unused_name());
        let options = &Options { components: Effort::Full, ..options.clone() };
        let own =
            super::find(self, Some(self.locus.property), space, &name, options)?.expect("it is not brief");
        // The points of a partial list might lie on a component that only another chart has shown.
        let has_lone_points = self.others.limit.is_none() || known.is_empty();
        for (component, orbit) in own.found.into_iter().zip(&self.orbits) {
            let (limits, draw) = (&in_time(&options.limits), &mut Draw::new(options.seed));
            let example =
                component.example.filter(|_| has_lone_points).map(|Example { field, values, .. }| {
                    let point = values.into_iter().map(|(_, value)| value).collect_vec();
                    self.moved(&field, self.family.member(&field, &point).1, draw, limits)
                });
            let witness = component.witness.filter(|_| has_lone_points);
            let witness = witness.map(|Witness { field, basis, .. }| self.moved(&field, basis, draw, limits));
            known.push(Component {
                example: example.transpose()?.flatten().map(|member| Example::of(member, limits)),
                witness: witness.transpose()?.flatten(),
                is_absolutely_irreducible: component.is_absolutely_irreducible,
                general_member: component.general_member,
                betti: component.betti,
                orbit: Some(orbit.clone()),
                ..Component::new(orbit.dimension(), None, Vec::new())
            });
        }
        self.others.limit.clone().map_or(Ok(()), |reached| Err(reached.into()))
    }

    /// A member in short coordinates for the order ideal of the locus, checked again.
    fn moved(&self, field: &BaseField, ideal: Prebasis<Scalar>, draw: &mut Draw, limits: &Limits) -> Found {
        let PropertyLocus { family, property, .. } = self.locus;
        let Some(basis) = Orbit::shortest(field, ideal, &family.definition.order_ideal, draw, limits) else {
            return Ok(None);
        };
        let (values, member) =
            (family.remaining_values(field, &basis), Witness::of(*property, field, basis, limits)?);
        let fails = member.as_ref().is_some_and(|member| member.holds(*property) == Some(false));
        Disagreement::unless(fails, "a component and its witness in other coordinates")?;
        Ok(member.map(|member| with_values(family, member, values)))
    }
}

/// These limits, or a few more steps if they are reached.
fn in_time(limits: &Limits) -> Limits {
    if limits.check().is_ok() { limits.clone() } else { limits.late(ALL_LATE_WORK) }
}

fn systems(
    family: &Family,
    pieces: Option<&[Obstruction]>,
    options: &Options,
) -> Result<Vec<System>, LimitReached> {
    let system = |equations: &[_], least| {
        Ok((family.coordinates().dense(family.relations.iter().chain(equations), &options.limits)?, least))
    };
    let Some(pieces) = pieces else { return Ok(vec![system(&[], family.least_dimension())?]) };
    let of_piece = |piece| {
        let minors = systems::minors(family, piece, options);
        options.limits.check()?;
        system(
            &minors.ok_or(systems::too_long(options))?,
            systems::least_dimension(family, piece, piece.rank),
        )
    };
    pieces.iter().map(of_piece).collect()
}

impl Failing for InChart<'_> {
    fn decomposed(&self, options: &Options) -> Result<Option<Decomposed>, FamilyError> {
        Ok(Some(Decomposed {
            sets: self.orbits.iter().map(|orbit| (orbit.branch.clone(), Some(Default::default()))).collect(),
            others: Some(self.others.components.clone()),
            relations: self.family.coordinates().dense(&self.family.relations, &in_time(&options.limits))?,
            limit: self.others.limit.clone(),
            ..Decomposed::default()
        }))
    }

    fn member(&self, point: &Point, limits: &Limits) -> Found {
        let (values, basis) = self.family.member(point.field(), point.coordinates());
        let witness = Witness::of(self.locus.property, point.field(), basis, limits)?;
        Ok(witness.map(|witness| Witness { values, ..witness }))
    }

    fn source(&self, limits: &Limits) -> Result<Source<'_>, FamilyError> {
        Ok(Source::Basis(self.family.dense_prebasis(limits)?))
    }

    fn pieces(&self, member: &Witness) -> Vec<bool> {
        let ci_type = self.locus.ci_type.as_deref().unwrap_or_default();
        let pieces = self.pieces.iter().flatten();
        pieces.map(|piece| member.lies_on(piece.degree, self.locus.property, ci_type)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Term;
    use crate::border::OrderIdeal;
    use crate::family::Definition;
    use crate::property::Property::{StrictCayleyBacharach, StrictCi, StrongLefschetz, WeakLefschetz};

    /// These loci are small enough for their own charts, where other tests compare them with Singular's.
    #[test]
    fn the_components_are_those_that_the_chart_itself_shows() {
        let cases = [
            (&[[1, 1, 1]][..], StrictCi),
            (&[[1, 1, 1]], WeakLefschetz),
            (&[[1, 0, 1], [0, 1, 1], [0, 0, 3]], StrongLefschetz),
            (&[[2, 1, 0], [0, 0, 1]], StrictCayleyBacharach),
            (&[[3, 0, 0], [1, 1, 0], [0, 0, 1]], StrictCi),
        ];
        for (place, (corners, property)) in cases.into_iter().enumerate() {
            let o = OrderIdeal::divisors(&corners.iter().map(|&t| Term::new(t)).collect_vec()).unwrap();
            let field = if place % 2 == 0 { BaseField::QQ } else { BaseField::prime(7).unwrap() };
            let options = &Options { components: Effort::Usual, illustrates: false, ..Options::default() };
            let locus =
                PropertyLocus::of(&Definition { field, ..Definition::universal(o) }, property, options)
                    .unwrap();
            let moved = decomposed(&locus, locus.analysis.as_ref().unwrap(), options).unwrap().unwrap();
            let rows = |all: &[Component]| {
                all.iter()
                    .map(|it| format!("{} {:?}", it.dimension, it.betti.as_ref().unwrap().table))
                    .sorted()
                    .collect_vec()
            };
            assert_eq!(rows(&moved.known), rows(&locus.components.as_ref().unwrap().found), "{corners:?}");
            assert!(moved.limit.is_none() && moved.known.iter().all(|it| it.witness.is_some()));
        }
    }
}
