//! The one way to the members of any family: at a point, at the rows of a table, or at sampled points.

use std::sync::Arc;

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

/// A point with its line and its name in the user's file, or why it could not be read.
pub(crate) type GivenRow<P = Assignment> = (Option<usize>, Option<String>, Result<P, (ErrorKind, String)>);

/// The line and the kind of error of each row that has no result.
pub(crate) type Misses = Vec<(Option<usize>, ErrorKind)>;

fn unnamed<P>(points: Vec<P>) -> Vec<GivenRow<P>> {
    points.into_iter().map(|point| (None, None, Ok(point))).collect()
}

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

    /// A row that fails leaves the others as they are.
    pub fn table(&self, rows: &[GivenRow]) -> Result<(AnyTable, Misses), FamilyError> {
        self.tabulated(rows, |values| self.at(values))
    }

    /// The members at so many different points with small coordinates; with a property, at points where it fails.
    pub fn sample(&self, count: usize, failing: Option<Property>) -> Result<(AnyTable, Misses), FamilyError> {
        if let (Source::Slice(..), Some(property)) = (&self.source, failing) {
            return self.sample_of(count, &Subset::Locus(property));
        }
        match &self.source {
            Source::BorderBases(fibres) => self.of_fibres(fibres, fibres.sample_failing(count, failing)?),
            Source::Ideals(family) | Source::Slice(_, family) | Source::FlatLimits(family) => {
                self.table(&unnamed(Member::sample(family, count, failing, self.options)?))
            }
        }
    }

    /// The same on one component or stratum. Each member is checked for the answers of that set.
    pub fn sample_of(&self, count: usize, subset: &Subset) -> Result<(AnyTable, Misses), FamilyError> {
        let found = Located::new(self.given, subset, self.options)?;
        let (table, misses) = if found.is_everything() {
            self.sample(count, None)?
        } else {
            let (points, bases): (Vec<_>, Vec<_>) = found.sample(count, self.options)?.into_iter().unzip();
            match (&self.source, bases.into_iter().collect()) {
                (Source::BorderBases(fibres), Some(bases)) => {
                    self.of_fibres(fibres, fibres.of_bases(bases)?)?
                }
                _ => self.table(&unnamed(points))?,
            }
        };
        for member in table.rows.iter().filter_map(|(.., member)| member.as_ref().ok()) {
            Disagreement::unless(
                found.agrees_with(&member.fibre, &self.checks.limits)?,
                "a set and its sample",
            )?;
        }
        Ok((table, misses))
    }

    fn of_fibres(&self, fibres: &Fibres, sample: Vec<Fibre>) -> Result<(AnyTable, Misses), FamilyError> {
        self.tabulated(&unnamed(sample), |fibre| self.checked(fibres, fibre.clone()))
    }

    fn checked(&self, fibres: &Fibres, fibre: Fibre) -> Result<AnyMember, FamilyError> {
        let (in_scheme, check) = fibres.checked(fibre, self.checks)?;
        Ok(AnyMember::of_border_basis(&self.family, in_scheme, check))
    }

    fn tabulated<P: Sync>(
        &self,
        given: &[GivenRow<P>],
        member: impl Fn(&P) -> Result<AnyMember, FamilyError> + Sync,
    ) -> Result<(AnyTable, Misses), FamilyError> {
        let outcome = |(.., point): &GivenRow<P>| {
            member(point.as_ref().map_err(Clone::clone)?).map_err(|error| (error.kind(), error.to_string()))
        };
        // Once the caller's limits are reached, every further row would only say so.
        let outcomes = parallel::try_map(given, |row| self.checks.limits.check().map(|()| outcome(row)))?;
        let (mut rows, mut misses) = (Vec::new(), Misses::new());
        for ((line, label, _), outcome) in given.iter().zip(outcomes) {
            misses.extend(outcome.as_ref().err().map(|(kind, _)| (*line, *kind)));
            rows.push((*line, label.clone(), outcome.map_err(|(_, message)| message)));
        }
        Ok((AnyTable { family: Arc::clone(&self.family), rows }, misses))
    }
}
