//! The one way to the members of any family: at a point, at the rows of a table, or at sampled points.

use std::sync::Arc;

use itertools::Itertools;

use super::points::Sample;
use super::subset::{Located, Subset};
use super::{
    AnyFamily, AnyMember, AnyTable, Assignment, Coefficients, Definition, Family, FamilyError, Fibre, Fibres,
    Member, Options, OwnFamily, Parameter, Parametric,
};
use crate::ideal::CheckOptions;
use crate::property::Property;
use crate::{Classified, Disagreement, ErrorKind, parallel};

/// Finds and checks the members of a family. The work that they share is done once.
pub(crate) struct Specialiser<'a> {
    /// What the members are said to belong to.
    family: Arc<AnyFamily>,
    given: &'a AnyFamily,
    source: Source<'a>,
    options: &'a Options,
    checks: &'a CheckOptions,
}

enum Source<'a> {
    BorderBases(Box<Fibres<'a>>),
    Ideals(Arc<Parametric>),
    /// The second is the first by generators.
    Slice(Box<Family>, Arc<Parametric>),
    FlatLimits(Arc<Parametric>),
}

/// A point at which a member is wanted.
pub(crate) enum GivenPoint {
    Values(Assignment),
    /// One that was drawn as a border basis.
    Fibre(Box<Fibre>),
}

/// A point with its line and its name in the user's file, or why it could not be read.
pub(crate) type GivenRow = (Option<usize>, Option<String>, Result<GivenPoint, (ErrorKind, String)>);

/// The line and the kind of error of each row that has no result.
pub(crate) type Misses = Vec<(Option<usize>, ErrorKind)>;

impl<'a> Specialiser<'a> {
    pub fn new(
        family: &'a AnyFamily,
        options: &'a Options,
        checks: &'a CheckOptions,
    ) -> Result<Self, FamilyError> {
        let source = match family {
            AnyFamily::Border(definition) => {
                Source::BorderBases(Box::new(Fibres::in_scheme(definition, options)?))
            }
            AnyFamily::Parametric(family) => Source::Ideals(Arc::new(family.clone())),
            AnyFamily::Slice(slice) => {
                let bases = slice.family(options)?;
                let ideals = Parametric::of_border_bases(&bases, &options.limits)?.0;
                Source::Slice(Box::new(bases), Arc::new(ideals))
            }
        };
        let said = match &source {
            Source::Slice(_, ideals) => AnyFamily::Parametric(Parametric::clone(ideals)),
            _ => family.clone(),
        };
        Ok(Self { family: Arc::new(said), given: family, source, options, checks })
    }

    /// The same for the flat limits of a family with one parameter, in place of its fibres.
    pub fn of_limits(
        given: &'a AnyFamily,
        options: &'a Options,
        checks: &'a CheckOptions,
    ) -> Result<Self, FamilyError> {
        let line = given.to_parametric(options)?;
        if line.parameters.len() != 1 {
            return Err(FamilyError::NoLine);
        }
        let family = Arc::new(AnyFamily::Parametric(line.clone()));
        Ok(Self { family, given, source: Source::FlatLimits(Arc::new(line)), options, checks })
    }

    /// A family with the parameters that may be given values. New coordinates are among them, as a user's own are.
    pub fn named(&self) -> AnyFamily {
        match &self.source {
            Source::BorderBases(fibres) if !fibres.named_parameters().is_empty() => {
                let (parameters, coefficients) = (fibres.named_parameters(), Coefficients::Set(Vec::new()));
                let own = Some(OwnFamily { parameters, coefficients, constraints: Vec::new() });
                AnyFamily::Border(Definition { own, ..fibres.definition().clone() })
            }
            Source::Slice(..) => self.given.clone(),
            _ => AnyFamily::clone(&self.family),
        }
    }

    /// The member at a point, whose missing values are computed or chosen.
    pub fn at(&self, values: &Assignment) -> Result<AnyMember, FamilyError> {
        let member = match &self.source {
            Source::BorderBases(fibres) => return self.checked(fibres, fibres.at(values)?),
            Source::Ideals(family) => Member::new(family, values, self.options, self.checks)?,
            Source::Slice(bases, ideals) => self.of_slice(bases, ideals, values)?,
            Source::FlatLimits(family) => Member::flat_limit(family, values, self.checks)?,
        };
        Ok(member.within(&self.family))
    }

    /// The values may be for parameters that substitution has removed, and for a c\[i,j\] by its name.
    fn of_slice(
        &self,
        bases: &Family,
        ideals: &Arc<Parametric>,
        values: &Assignment,
    ) -> Result<Member, FamilyError> {
        let own = |given: &Parameter| {
            let name = given.to_string();
            bases.parameters.iter().find(|own| own.to_string() == name).unwrap_or(given).clone()
        };
        let given = values.iter().map(|(parameter, value)| (own(parameter), value.clone())).collect();
        let point =
            ideals.named_parameters().into_iter().zip(bases.complete(&given, self.options)?).collect();
        let mut member = Member::new(ideals, &point, self.options, self.checks)?;
        member.chosen = point;
        member.chosen.retain(|(parameter, _)| given.iter().all(|(given, _)| *given != own(parameter)));
        Ok(member)
    }

    /// The set that a sample is drawn from, unless that is the family, or a locus that can be sampled without finding it.
    pub fn locate(
        &self,
        subset: Option<Subset>,
        failing: Option<Property>,
    ) -> Result<Option<Located>, FamilyError> {
        let subset =
            subset.or(failing.filter(|_| matches!(self.source, Source::Slice(..))).map(Subset::Locus));
        subset.map(|subset| Located::new(self.given, &subset, self.options)).transpose()
    }

    /// So many different points with small coordinates: of a set, or else of the family or where a property fails.
    pub fn sample<'s>(
        &'s self,
        count: usize,
        set: Option<&'s Located>,
        failing: Option<Property>,
    ) -> Result<impl Iterator<Item = Result<GivenPoint, FamilyError>>, FamilyError> {
        let (failing, drawn) =
            (failing.filter(|_| set.is_none()), |fibre| GivenPoint::Fibre(Box::new(fibre)));
        let points: Sample<_> = match (set.filter(|set| !set.is_everything()), &self.source) {
            (Some(set), source) => {
                Box::new(set.sample(count, self.options)?.map(move |point| match (source, point?) {
                    (Source::BorderBases(fibres), (_, Some(basis))) => fibres.of_basis(basis).map(drawn),
                    (_, (values, _)) => Ok(GivenPoint::Values(values)),
                }))
            }
            (None, Source::BorderBases(fibres)) => Box::new(fibres.points(count, failing)?.map_ok(drawn)),
            (None, Source::Ideals(family) | Source::Slice(_, family) | Source::FlatLimits(family)) => {
                Box::new(Member::points(family, count, failing, self.options)?.map_ok(GivenPoint::Values))
            }
        };
        Ok(points)
    }

    /// The table with no row.
    pub fn empty_table(&self) -> AnyTable {
        AnyTable { family: Arc::clone(&self.family), rows: Vec::new() }
    }

    /// A row that fails leaves the others as they are. Members of a `set` are checked for the answers of that set.
    pub fn table(
        &self,
        given: &[GivenRow],
        set: Option<&Located>,
    ) -> Result<(AnyTable, Misses), FamilyError> {
        let limits = &self.checks.limits;
        let outcome = |(.., point): &GivenRow| {
            let member = self.member(point.as_ref().map_err(Clone::clone)?);
            member.map_err(|error| (error.kind(), error.to_string()))
        };
        // Once the caller's limits are reached, every further row would only say so.
        let outcomes = parallel::try_map(given, |row| limits.check().map(|()| outcome(row)))?;
        let (mut table, mut misses) = (self.empty_table(), Misses::new());
        for ((line, label, _), outcome) in given.iter().zip(outcomes) {
            if let (Some(set), Ok(member)) = (set, &outcome) {
                Disagreement::unless(set.agrees_with(&member.fibre, limits)?, "a set and its sample")?;
            }
            misses.extend(outcome.as_ref().err().map(|(kind, _)| (*line, *kind)));
            table.rows.push((*line, label.clone(), outcome.map_err(|(_, message)| message)));
        }
        Ok((table, misses))
    }

    fn member(&self, point: &GivenPoint) -> Result<AnyMember, FamilyError> {
        match (point, &self.source) {
            (GivenPoint::Fibre(fibre), Source::BorderBases(fibres)) => {
                self.checked(fibres, Fibre::clone(fibre))
            }
            (GivenPoint::Fibre(fibre), _) => self.at(&fibre.point),
            (GivenPoint::Values(values), _) => self.at(values),
        }
    }

    fn checked(&self, fibres: &Fibres, fibre: Fibre) -> Result<AnyMember, FamilyError> {
        let (in_scheme, check) = fibres.checked(fibre, self.checks)?;
        Ok(AnyMember::of_border_basis(&self.family, in_scheme, check))
    }
}
