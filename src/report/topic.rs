//! What can be reported, and the one entry point that writes it.

use std::io::{self, Write};

#[cfg(doc)]
use super::Subject;
use super::document::{Brevity, Document};
use super::narrative::{self, Order};
use super::{Format, Part, Settings, Table, check, data, length, only, render, script};
use crate::family::{AnyMember, AnyTable, Family, PropertyLocus, PropertyTable, Strata, StrataLocus};
use crate::ideal::{AtPoint, Check, Overview, Verdicts};
use crate::{Classified, ErrorKind};

/// A result to report. [`Subject`] is its public face.
#[derive(Clone, Copy)]
pub(crate) enum Topic<'a> {
    Family(&'a Family),
    PropertyLocus(&'a PropertyLocus),
    PropertyTable(&'a PropertyTable),
    Strata(&'a Strata),
    StrataLocus(&'a StrataLocus),
    AnyMember(&'a AnyMember),
    AnyTable(&'a AnyTable),
    Check(&'a Check),
    Verdicts(&'a Verdicts),
    Overview(&'a Overview),
    AtPoint(&'a AtPoint),
    /// A table of the caller's own, which is written as it is.
    Table(&'a Table),
    Summary(&'a Table),
}

/// A sort of result, so that a format can be refused before the result is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubjectKind {
    /// [`Subject::Family`].
    Family,
    /// [`Subject::Locus`] and [`Subject::PropertyLocus`].
    Locus,
    /// [`Subject::Specialisation`] and [`Subject::Member`].
    Specialisation,
    /// [`Subject::PointTable`] and [`Subject::MemberTable`].
    PointTable,
    /// [`Subject::Check`].
    Check,
    /// [`Subject::Table`].
    Table,
    /// [`Subject::Verdicts`].
    Verdicts,
    /// [`Subject::Overview`] and [`Subject::AtPoint`].
    Overview,
    /// [`Subject::Strata`] and [`Subject::StrataLocus`].
    Strata,
    /// [`Subject::PropertyTable`].
    PropertyTable,
}

/// A format was asked for that a subject cannot be written in.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{subject} cannot be written as {format}; choose one of {}", offered.iter().map(Format::to_string).collect::<Vec<_>>().join(", "))]
pub struct UnfitFormat {
    subject: &'static str,
    format: Format,
    offered: &'static [Format],
}

impl Classified for UnfitFormat {
    fn kind(&self) -> ErrorKind {
        ErrorKind::BadInput
    }
}

impl SubjectKind {
    /// Fails if such a subject cannot be written in that format.
    pub fn accepts(self, format: Format) -> Result<(), UnfitFormat> {
        let refusal = self.refusal(format);
        if refusal.offered.contains(&format) { Ok(()) } else { Err(refusal) }
    }

    fn refusal(self, format: Format) -> UnfitFormat {
        use Format::*;
        let (subject, offered): (_, &[Format]) = match self {
            Self::Family => {
                ("a family", &[Text, Json, Yaml, Latex, Markdown, Dot, Singular, Macaulay2, Cocoa])
            }
            Self::Locus => ("a locus", &[Text, Json, Yaml, Latex, Markdown, Dot, Singular, Macaulay2, Cocoa]),
            Self::Specialisation => {
                ("a member of a family", &[Text, Json, Yaml, Latex, Markdown, Singular, Macaulay2, Cocoa])
            }
            Self::PointTable => ("a table of points", &[Text, Json, Yaml, Latex, Markdown, Csv]),
            Self::Check => {
                ("the check of an ideal", &[Text, Json, Yaml, Latex, Markdown, Singular, Macaulay2, Cocoa])
            }
            Self::Strata => {
                ("strata", &[Text, Json, Yaml, Latex, Markdown, Csv, Dot, Singular, Macaulay2, Cocoa])
            }
            Self::Verdicts => ("verdicts without evidence", &[Text, Json, Yaml, Latex, Markdown]),
            Self::Overview => ("an overview", &[Text, Latex, Markdown]),
            Self::PropertyTable => (
                "a table of properties",
                &[Text, Json, Yaml, Latex, Markdown, Csv, Singular, Macaulay2, Cocoa],
            ),
            Self::Table => ("a table", &[Text, Csv, Markdown, Latex]),
        };
        UnfitFormat { subject, format, offered }
    }
}

impl Topic<'_> {
    pub fn kind(self) -> SubjectKind {
        match self {
            Self::Family(_) => SubjectKind::Family,
            Self::PropertyLocus(_) => SubjectKind::Locus,
            Self::PropertyTable(_) => SubjectKind::PropertyTable,
            Self::Strata(_) | Self::StrataLocus(_) => SubjectKind::Strata,
            Self::AnyMember(_) => SubjectKind::Specialisation,
            Self::AnyTable(_) => SubjectKind::PointTable,
            Self::Check(_) => SubjectKind::Check,
            Self::Verdicts(_) => SubjectKind::Verdicts,
            Self::Overview(_) | Self::AtPoint(_) => SubjectKind::Overview,
            Self::Table(_) | Self::Summary(_) => SubjectKind::Table,
        }
    }

    /// Writes nothing in a format that the topic lacks.
    pub fn write(self, out: &mut dyn Write, settings: &Settings) -> io::Result<()> {
        use Format::*;
        only::check_format(&settings.only, settings.format)?;
        match (settings.format, self) {
            (Text, _) => render::text::write(out, &self.document(settings)?, settings.colour),
            (Latex, _) => render::latex::write(out, &self.document(settings)?, settings),
            (Markdown, _) if settings.as_tree => render::tree::write(out, &self.document(settings)?),
            (Markdown, _) => render::markdown::write(out, &self.document(settings)?, settings),
            (Json | Yaml, _) => self.write_data(out, settings),
            (Csv, _)
                if !settings
                    .only
                    .iter()
                    .all(|part| [Part::Result, Part::Strata, Part::Table].contains(part)) =>
            {
                render::csv::write(
                    out,
                    &only::table(self.document(&Settings { full: true, ..settings.clone() })?)?,
                )
            }
            (Csv, Self::PropertyTable(table)) => render::csv::write(out, &narrative::property_records(table)),
            (Csv, Self::AnyTable(table)) => render::csv::write(out, &narrative::member_records(table)),
            (Csv, Self::Table(table) | Self::Summary(table)) => render::csv::write(out, table),
            (Csv, Self::Strata(strata) | Self::StrataLocus(StrataLocus { strata, .. })) => {
                render::csv::write(out, &narrative::strata_records(strata))
            }
            (Dot, Self::Strata(strata) | Self::StrataLocus(StrataLocus { strata, .. })) => {
                let unfinished = strata.limit.iter().map(|limit| format!("unfinished: {limit}"));
                let label = strata
                    .family
                    .name
                    .iter()
                    .cloned()
                    .chain(unfinished)
                    .reduce(|name, more| format!("{name}; {more}"));
                render::dot::closures(out, label.as_deref(), &narrative::diagram(strata))
            }
            (Dot, Self::Family(family) | Self::PropertyLocus(PropertyLocus { family, .. })) => {
                render::dot::write(out, &family.definition)
            }
            (Singular | Macaulay2 | Cocoa, _) if self.kind().accepts(settings.format).is_ok() => {
                script::write(out, self, settings)
            }
            (format, _) => Err(self.unfit(format)),
        }
    }

    fn unfit(self, format: Format) -> io::Error {
        io::Error::new(io::ErrorKind::InvalidInput, self.kind().refusal(format))
    }

    fn document(self, settings: &Settings) -> io::Result<Document> {
        let brevity = Brevity::new(settings.full);
        let order = if settings.format == Format::Latex { Order::NotationFirst } else { Order::AnswerFirst };
        let mut document = match self {
            Self::Family(family) => narrative::family(family, &brevity, order),
            Self::PropertyLocus(locus) => narrative::locus(locus, &brevity, order),
            Self::PropertyTable(table) => narrative::property_table(table, &brevity, order),
            Self::Strata(strata) => narrative::strata(strata, &brevity, order),
            Self::StrataLocus(locus) => narrative::strata_locus(locus, &brevity, order),
            Self::AnyMember(member) => narrative::member(member, &brevity, order),
            Self::AnyTable(table) => narrative::member_table(table, &brevity),
            Self::Check(check) => narrative::check(check, &brevity),
            Self::Verdicts(verdicts) => narrative::verdicts(verdicts, &brevity),
            Self::Overview(overview) => narrative::overview(overview, &brevity),
            Self::AtPoint(answer) => narrative::at_point(answer, &brevity),
            Self::Table(table) | Self::Summary(table) => table.clone().into(),
        };
        document.begin_with(&settings.reading);
        let drawn_as = if settings.as_tree { Format::Latex } else { settings.format };
        document.sections.retain(|section| section.blocks.iter().any(|block| render::shows(block, drawn_as)));
        if !settings.only.is_empty() {
            only::sections(&mut document, &settings.only, brevity.was_used())?;
        } else if settings.as_tree {
            length::Losses::default().close(&mut document, brevity.was_used(), settings.format);
        } else if !settings.full && !matches!(self, Self::Table(_)) {
            length::shorten(&mut document, settings.format).close(
                &mut document,
                brevity.was_used(),
                settings.format,
            );
        }
        Ok(document)
    }

    fn write_data(self, out: &mut dyn Write, settings: &Settings) -> io::Result<()> {
        match self {
            Self::Family(family) => serialise(out, &data::family(family), settings),
            Self::PropertyLocus(locus) => serialise(out, &data::property_locus(locus), settings),
            Self::PropertyTable(table) => serialise(out, &data::property_table(table), settings),
            Self::Strata(strata) => serialise(out, &data::strata(strata), settings),
            Self::StrataLocus(locus) => serialise(out, &data::strata_locus(locus), settings),
            Self::AnyMember(member) => serialise(out, &data::MemberData::new(member), settings),
            Self::AnyTable(table) => serialise(out, &data::MemberTableData::new(table), settings),
            Self::Check(result) => serialise(out, &check::data(result), settings),
            Self::Verdicts(verdicts) => serialise(out, &check::verdicts_data(verdicts), settings),
            Self::Overview(_) | Self::AtPoint(_) | Self::Table(_) | Self::Summary(_) => {
                Err(self.unfit(settings.format))
            }
        }
    }
}

fn serialise(out: &mut dyn Write, data: &impl serde::Serialize, settings: &Settings) -> io::Result<()> {
    let data = &data::WithReading { data, reading: &settings.reading };
    if settings.only.is_empty() {
        return write_data(out, data, settings.format);
    }
    let mut parts = serde_json::to_value(data)?;
    only::keys(&mut parts, &settings.only)?;
    write_data(out, &parts, settings.format)
}

fn write_data(out: &mut dyn Write, data: &impl serde::Serialize, format: Format) -> io::Result<()> {
    if format == Format::Yaml { data::write_yaml(out, data) } else { data::write_json(out, data) }
}
