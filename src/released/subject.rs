//! The results that a program can have written. Several of them are one [`Topic`].

use std::fmt;
use std::io::{self, Write};

use crate::family::{
    Family, Locus, Member, MemberTable, PointTable, PropertyLocus, PropertyTable, Specialisation, Strata,
    StrataLocus,
};
use crate::ideal::{AtPoint, Check, Overview, Verdicts};
use crate::report::{Settings, SubjectKind, Table, Topic};

/// A result to report.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// A family of border bases.
    Family(&'a Family),
    /// The locus where a property fails.
    Locus(&'a Locus),
    /// The ideal at a point of a family.
    Specialisation(&'a Specialisation),
    /// The ideals at many points of a family.
    PointTable(&'a PointTable),
    /// One zero-dimensional ideal.
    Check(&'a Check),
    /// The verdicts on one, with no evidence.
    Verdicts(&'a Verdicts),
    /// A large square system, with no Gröbner basis.
    Overview(&'a Overview),
    /// A plain table.
    Table(&'a Table),
    /// The locus where any property fails.
    PropertyLocus(&'a PropertyLocus),
    /// The loci of all properties.
    PropertyTable(&'a PropertyTable),
    /// The strata of any family.
    Strata(&'a Strata),
    /// The locus where a property fails, by strata.
    StrataLocus(&'a StrataLocus),
    /// The ideal at a point of a family of generators or points, or a flat limit.
    Member(&'a Member),
    /// The ideals at many points of such a family.
    MemberTable(&'a MemberTable),
    /// The verdicts on one ideal, and one of its components.
    AtPoint(&'a AtPoint),
}

impl Subject<'_> {
    /// What sort of result this is.
    pub fn kind(self) -> SubjectKind {
        self.as_topic(|topic| topic.kind())
    }

    fn as_topic<T>(self, then: impl FnOnce(Topic) -> T) -> T {
        match self {
            Self::Locus(locus) => then(Topic::PropertyLocus(&locus.clone().into())),
            Self::Specialisation(member) => then(Topic::AnyMember(&member.general())),
            Self::Member(member) => then(Topic::AnyMember(&member.general())),
            Self::PointTable(table) => then(Topic::AnyTable(&table.general())),
            Self::MemberTable(table) => then(Topic::AnyTable(&table.general())),
            Self::Family(result) => then(Topic::Family(result)),
            Self::PropertyLocus(result) => then(Topic::PropertyLocus(result)),
            Self::PropertyTable(result) => then(Topic::PropertyTable(result)),
            Self::Strata(result) => then(Topic::Strata(result)),
            Self::StrataLocus(result) => then(Topic::StrataLocus(result)),
            Self::Check(result) => then(Topic::Check(result)),
            Self::Verdicts(result) => then(Topic::Verdicts(result)),
            Self::Overview(result) => then(Topic::Overview(result)),
            Self::AtPoint(result) => then(Topic::AtPoint(result)),
            Self::Table(result) => then(Topic::Table(result)),
        }
    }
}

/// Writes a report.
///
/// A format that the subject does not [accept](SubjectKind::accepts) is an error of the kind
/// [`InvalidInput`](io::ErrorKind::InvalidInput), and nothing is written.
pub fn write(out: &mut dyn Write, subject: Subject, settings: &Settings) -> io::Result<()> {
    subject.as_topic(|topic| topic.write(out, settings))
}

/// A result displays as its text report, and with `{:#}` as the one that leaves nothing out.
macro_rules! display_as_report {
    ($($result:ident),*) => {$(
        impl fmt::Display for $result {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                let (mut text, settings) = (Vec::new(), Settings { full: out.alternate(), ..Settings::default() });
                write(&mut text, Subject::$result(self), &settings).map_err(|_| fmt::Error)?;
                out.write_str(String::from_utf8_lossy(&text).trim_end())
            }
        }
    )*};
}

display_as_report!(
    Family,
    Locus,
    PropertyLocus,
    PropertyTable,
    Specialisation,
    PointTable,
    Check,
    Verdicts,
    Overview,
    AtPoint,
    Strata,
    StrataLocus,
    Member,
    MemberTable
);
