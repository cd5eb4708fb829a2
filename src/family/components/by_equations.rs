//! The irreducible sets of a locus that is given by equations on a family of border bases.

use super::{Decomposed, Failing, Remainder, by_orbits, by_ranks, by_shapes, planar, systems};
use crate::family::borel::BorelChart;
use crate::family::definition::not_given;
use crate::family::points::{Found, Search};
use crate::family::strata::Source;
use crate::family::{
    Analysis, Assignment, Components, Effort, Family, FamilyError, Options, PropertyLocus, Verdict, Witness,
};
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::variety::{Decomposition, Point};

/// The most parameters of a brief list. With more, its steps seldom suffice, and would slow down a report that takes
/// milliseconds.
pub(super) const QUICK_PARAMETERS: usize = 24;
/// The most parameters that are split by cases. Every term stores an exponent for each.
pub(super) const MOST_PARAMETERS: usize = 400;
/// The steps for the dimension of the whole family, which only adds a codimension: about a second.
const DIMENSION_WORK: u64 = 300_000_000;
/// The steps for a locus of degree forms before the charts of the Borel-fixed ideals take over: a third of a second.
/// Its own chart gives parametrisations and prime ideals, which those do not.
const DIRECT_WORK: u64 = 100_000_000;

struct ByEquations<'a> {
    locus: &'a PropertyLocus,
    analysis: &'a Analysis,
}

/// The components that `options.components` asks for.
pub(in crate::family) fn of_locus(
    locus: &PropertyLocus,
    analysis: &Analysis,
    options: &Options,
) -> Result<Option<Components>, FamilyError> {
    let (coordinates, name) = (locus.family.coordinates(), locus.family.definition.unused_name());
    let space = (coordinates, locus.projection());
    let mut found = match by_shapes::components(locus, analysis, options)? {
        None => super::find(&ByEquations { locus, analysis }, Some(locus.property), space, &name, options)?,
        found => found,
    };
    if let Some(all) = found.as_mut().filter(|_| options.illustrates && options.finds_rank_sets) {
        all.rank_sets = by_ranks::rank_sets(locus, all, &options.limits);
    }
    if let Some(all) = found.as_mut().filter(|_| options.illustrates) {
        let fitting = (locus.property == Property::StrictCi).then_some(&locus.family);
        all.add_ideals(coordinates, &locus.family.relations, fitting, options)?;
    }
    options.limits.check_cancel()?;
    Ok(found)
}

impl Failing for ByEquations<'_> {
    fn decomposed(&self, options: &Options) -> Result<Option<Decomposed>, FamilyError> {
        let (Self { locus, analysis }, is_brief) = (self, options.components == Effort::Quick);
        let (count, family_dimension) = (locus.family.remaining.len(), locus.family.dimension);
        let nothing = Decomposed { family_dimension, ..Decomposed::default() };
        // The bad values of one parameter are the components already.
        if is_brief && analysis.bad_values().is_some() {
            return Ok(None);
        } else if analysis.fails == Verdict::Nowhere {
            return Ok(Some(nothing));
        } else if let Some(known) = planar::components(locus, analysis, options) {
            return Ok(Some(Decomposed { known, ..nothing }));
        } else if is_brief && count > QUICK_PARAMETERS {
            return Ok(None);
        }
        let may_move = !is_brief && locus.property.is_graded() && BorelChart::apply_to(&locus.family);
        let first = may_move.then(|| self.by_cases(options, &options.limits.with_work(DIRECT_WORK)));
        if let Some(direct) = first.filter(|direct| direct.limit.is_none() || options.limits.check().is_err())
        {
            return Ok(Some(direct));
        }
        let moved = may_move.then(|| by_orbits::decomposed(locus, analysis, options)).transpose()?.flatten();
        // A limit on size in the other charts leaves the work for this one.
        let moved = moved.filter(|moved| moved.limit.is_none() || options.limits.check().is_err());
        let Some(moved) = moved else { return Ok(Some(self.by_cases(options, &options.limits))) };
        let largest = moved.known.first().filter(|_| moved.limit.is_none());
        let exact = largest.map(|it| self.family_dimension(it.dimension)).filter(|&(_, is_exact)| is_exact);
        Ok(Some(Decomposed { family_dimension: family_dimension.or(exact.map(|(it, _)| it)), ..moved }))
    }

    fn member(&self, point: &Point, limits: &Limits) -> Found {
        let (family, field) = (&self.locus.family, point.field());
        // Where the degree forms have the parameters of the whole family, a point gives a whole ideal.
        let whole = self.analysis.whole_family.as_deref().filter(|whole| whole.moduli().is_none());
        let (values, basis) = whole.unwrap_or(family).member(field, point.coordinates());
        let witness = match whole {
            Some(_) => Witness::examined(field, basis, limits)?,
            None => Witness::of(self.locus.property, field, basis, limits)?,
        };
        witness
            .map(|witness| with_values(family, witness, values).judged(self.locus.property, limits))
            .transpose()
    }

    fn source(&self, limits: &Limits) -> Result<Source<'_>, FamilyError> {
        Ok(Source::Basis(self.locus.family.dense_prebasis(limits)?))
    }

    fn pieces(&self, member: &Witness) -> Vec<bool> {
        let PropertyLocus { property, ci_type, ruled_out, .. } = self.locus;
        let covering = self.analysis.obstructions.iter().filter(|_| ruled_out.is_none());
        covering
            .map(|piece| member.lies_on(piece.degree, *property, ci_type.as_deref().unwrap_or_default()))
            .collect()
    }

    fn lifted(&self, forms: &Witness, options: &Options) -> Found {
        Search::new(&self.locus.family.definition, None, options).lifted(forms)
    }
}

impl ByEquations<'_> {
    /// In the parameters of the family itself, within these limits.
    fn by_cases(&self, options: &Options, limits: &Limits) -> Decomposed {
        let family = &self.locus.family;
        self.split(&Options { limits: limits.clone(), ..options.clone() }, &options.limits).unwrap_or_else(
            |reached| {
                let rest = vec![Remainder::anywhere(family.dimension.unwrap_or(family.remaining.len()))];
                Decomposed {
                    rest,
                    limit: Some(reached),
                    family_dimension: family.dimension,
                    ..Decomposed::default()
                }
            },
        )
    }

    /// `details` are the limits on the dimension of the family.
    fn split(&self, options: &Options, details: &Limits) -> Result<Decomposed, LimitReached> {
        let (family, coordinates, limits) =
            (&self.locus.family, self.locus.family.coordinates(), &options.limits);
        LimitReached::check(
            "the number of parameters to decompose in",
            family.remaining.len(),
            MOST_PARAMETERS,
        )?;
        let relations = coordinates.dense(&family.relations, limits)?;
        let symmetry = family.symmetry(limits)?;
        let Decomposition { components, rest, limit } = coordinates
            .space(limits)
            .decompose(&systems::of_locus(self.locus, self.analysis, options)?, &symmetry);
        limits.check_cancel()?;
        let largest = components.first().map_or(0, |branch| branch.dimension());
        let family_dimension = family.dimension.or_else(|| {
            let (at_least, is_exact) = limit.is_none().then(|| self.family_dimension(largest))?;
            let share = details.with_work(DIMENSION_WORK);
            let above = || coordinates.space(&share).dimension_above(&relations, &symmetry, at_least).ok();
            if is_exact { Some(at_least) } else { above() }
        });
        let remainder = |rest| {
            let rest = Remainder::of(rest, coordinates, &relations);
            Remainder {
                most_dimension: rest.most_dimension.min(family_dimension.unwrap_or(usize::MAX)),
                ..rest
            }
        };
        let rest = rest.into_iter().map(remainder).collect();
        let sets = components.into_iter().map(|branch| (branch, None)).collect();
        Ok(Decomposed { sets, relations, rest, limit, family_dimension, ..Decomposed::default() })
    }

    /// A lower bound from the dimension of the locus, and whether it is exact. What is left beside the locus is the strict
    /// one, whose dimension may be known.
    fn family_dimension(&self, of_locus: usize) -> (usize, bool) {
        let strict = self.analysis.geometry.and_then(|geometry| geometry.strict_locus);
        let is_exact = self.analysis.fails == Verdict::Everywhere
            || strict.is_some() && self.locus.property == Property::StrictCi;
        (strict.map_or(of_locus, |strict| strict.homogeneous.max(of_locus)), is_exact)
    }
}

/// The witness with a value for each parameter that remains, zeros too, and then for the other coordinates of a scheme.
pub(super) fn with_values(family: &Family, witness: Witness, mut values: Assignment) -> Witness {
    if family.moduli().is_some() {
        values.extend(not_given(&witness.values, &values));
    }
    Witness { values, ..witness }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::{BaseField, Ring};
    use crate::input::{self, Context};
    use crate::variety::Draw;

    fn locus(terms: &str, field: &BaseField, property: Property) -> PropertyLocus {
        let definition = input::family(terms, &Context::default()).unwrap();
        let definition = crate::family::Definition { field: field.clone(), ..definition };
        let options =
            Options { components: Effort::Full, max_terms: 5_000, illustrates: false, ..Options::default() };
        PropertyLocus::of(&definition, property, &options).unwrap()
    }

    /// Each set of the splitting must hold the witness of exactly one shape, and have its dimension.
    #[test]
    fn the_theorems_agree_with_the_splitting_where_that_ends() {
        use Property::{CayleyBacharach, LocallyGorenstein, Reduced};
        for (terms, property) in [
            ("1,x,y", Reduced),
            ("1,x,y,x^2", LocallyGorenstein),
            ("1,x,y,x^2,x^3", Reduced),
            ("1,x,y,x^2,x^3", LocallyGorenstein),
            ("1,x,y,x^2,x*y,x^3", CayleyBacharach),
        ] {
            for field in [BaseField::QQ, BaseField::prime(2).unwrap()] {
                let options =
                    Options { limits: Limits::default().with_work(DIMENSION_WORK), ..Options::default() };
                let locus = locus(terms, &field, property);
                let analysis = locus.analysis.as_ref().unwrap();
                let split = ByEquations { locus: &locus, analysis }.by_cases(&options, &options.limits);
                let found = &locus.components.as_ref().unwrap().found;
                assert!(split.limit.is_none() && found.iter().all(|component| component.shape.is_some()));
                let dimensions = split.sets.iter().map(|(branch, _)| branch.dimension()).collect_vec();
                assert_eq!(
                    found.iter().map(|component| component.dimension).collect_vec(),
                    dimensions,
                    "{terms}"
                );
                let space = locus.family.coordinates().space(&options.limits);
                for (branch, _) in split.sets.iter().filter(|_| found.len() > 1 && field == BaseField::QQ) {
                    let holds = |witness: &&Witness| {
                        let values = witness.values[..space.count].iter().map(|(_, value)| value.clone());
                        Point::rational(&field, values.collect()).satisfies(branch.prime(space).unwrap())
                    };
                    assert_eq!(found.iter().flat_map(|c| &c.witness).filter(holds).count(), 1, "{terms}");
                }
            }
        }
    }

    /// By the bound of Lang and Weil, about one in p points of an affine space lies on each hypersurface.
    #[test]
    #[ignore = "slow"]
    fn the_hypersurfaces_account_for_the_failing_points_over_a_small_field() {
        const P: usize = 23;
        const POINTS: usize = 6_000;
        let (field, limits, mut draw) =
            (&BaseField::prime(P as u64).unwrap(), Limits::default(), Draw::new(1));
        for (terms, property) in [
            ("1,x,y,x^2,x*y,y^2", Property::Reduced),
            ("1,x,y,x^2,x^3,x^4", Property::Reduced),
            ("1,x,y,x^2,x*y,x^3,x^4", Property::Reduced),
            ("box(3,3)", Property::CayleyBacharach),
        ] {
            let PropertyLocus { family, components, .. } = locus(terms, field, property);
            assert!(family.relations.is_empty(), "{terms}");
            let fails = |_: &usize| {
                let point =
                    family.remaining.iter().map(|_| field.integer(draw.below(P) as i64)).collect_vec();
                let member = Witness::examined(field, family.member(field, &point).1, &limits);
                member.unwrap().unwrap().holds(property) == Some(false)
            };
            let share = (0..POINTS).filter(fails).count() as f64 / POINTS as f64;
            let hypersurfaces = (1.0 - share).ln() / (1.0 - 1.0 / P as f64).ln();
            assert_eq!(hypersurfaces.round() as usize, components.unwrap().found.len(), "{terms}");
        }
    }
}
