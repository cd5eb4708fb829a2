//! Members of a family of border bases, from before a [`Member`](crate::family::Member) could be one.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use crate::family::{
    AnyFamily, AnyMember, AnyTable, Assignment, Definition, FamilyError, Fibre, Fibres, InScheme, Locus,
    Member, MemberTable, Options,
};
use crate::ideal::{Check, CheckOptions};
use crate::report::data::{MemberData, MemberTableData};

/// The ideal at a point of a family, checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specialisation {
    /// The family.
    pub definition: Definition,
    /// The point and its border basis.
    pub fibre: Fibre,
    /// The checks; the strict one is Algorithm 5.4.
    pub check: Check,
    /// The locus, without its analysis, whose equations have the values [`Fibre::equation_values`].
    pub locus: Option<Arc<Locus>>,
}

impl Specialisation {
    /// Completes a point as [`Fibres::at`] does, and checks its ideal.
    ///
    /// ```
    /// use borderlocus::family::{Options, Specialisation};
    /// use borderlocus::ideal::CheckOptions;
    /// use borderlocus::input::{self, Context};
    ///
    /// let square = input::family("1, x, y, xy", &Context::default())?;
    /// let point = input::assignment("c41 = 2, c42 = 1/2", &square)?;
    /// let member = Specialisation::new(&square, &point, &Options::default(), &CheckOptions::default())?;
    /// assert!(!member.check.strict.is_ci);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        definition: &Definition,
        values: &Assignment,
        options: &Options,
        checks: &CheckOptions,
    ) -> Result<Self, FamilyError> {
        let fibres = Fibres::new(definition, options)?;
        Self::of_fibre(&fibres, fibres.at(values)?, checks)
    }

    /// Checks one of these fibres.
    pub fn of_fibre(fibres: &Fibres, fibre: Fibre, checks: &CheckOptions) -> Result<Self, FamilyError> {
        let (InScheme { fibre, locus }, check) = fibres.checked(fibre, checks)?;
        Ok(Self { definition: fibres.definition().clone(), fibre, check, locus })
    }

    pub(super) fn general(&self) -> AnyMember {
        let Self { definition, fibre, check, locus } = self.clone();
        AnyMember::of_border_basis(&Arc::new(AnyFamily::Border(definition)), InScheme { fibre, locus }, check)
    }
}

/// The results for many points of one family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PointTable {
    /// The family.
    pub definition: Definition,
    /// One row for each point.
    pub rows: Vec<PointRow>,
}

impl PointTable {
    /// The table with these rows.
    pub fn new(definition: Definition, rows: Vec<PointRow>) -> Self {
        Self { definition, rows }
    }

    pub(super) fn general(&self) -> AnyTable {
        let row = |row: &PointRow| {
            (
                row.line,
                row.label.clone(),
                row.outcome.as_ref().map(Specialisation::general).map_err(String::clone),
            )
        };
        AnyTable {
            family: Arc::new(AnyFamily::Border(self.definition.clone())),
            rows: self.rows.iter().map(row).collect(),
        }
    }
}

/// The result for one point of a table.
#[derive(Clone, Debug)]
pub struct PointRow {
    /// Its line in the user's file; `None` for a sampled point.
    pub line: Option<usize>,
    /// Its name, in the user's words.
    pub label: Option<String>,
    /// The result, or why there is none.
    pub outcome: Result<Specialisation, String>,
}

impl Member {
    pub(super) fn general(&self) -> AnyMember {
        self.clone().within(&Arc::new(AnyFamily::Parametric((*self.family).clone())))
    }
}

impl MemberTable {
    pub(super) fn general(&self) -> AnyTable {
        let family = Arc::new(AnyFamily::Parametric((*self.family).clone()));
        let rows = self
            .rows
            .iter()
            .cloned()
            .map(|(line, label, found)| (line, label, found.map(|m| m.within(&family))));
        AnyTable { rows: rows.collect(), family }
    }
}

/// The ideal at a point of a family, with its checks.
#[derive(Serialize, JsonSchema)]
pub struct SpecialisationData {
    #[serde(flatten)]
    member: MemberData,
}

/// The results for a table or a sample of points of one family.
#[derive(Serialize, JsonSchema)]
pub struct PointTableData {
    #[serde(flatten)]
    table: MemberTableData,
}

/// The document of one member of a family of border bases.
pub fn specialisation(member: &Specialisation) -> SpecialisationData {
    SpecialisationData { member: MemberData::new(&member.general()) }
}

/// The document of a table of them.
pub fn point_table(table: &PointTable) -> PointTableData {
    PointTableData { table: MemberTableData::new(&table.general()) }
}

/// The document of one member of a family of generators or points.
pub fn member(member: &Member) -> MemberData {
    MemberData::new(&member.general())
}

/// The document of a table of them.
pub fn member_table(table: &MemberTable) -> MemberTableData {
    MemberTableData::new(&table.general())
}
