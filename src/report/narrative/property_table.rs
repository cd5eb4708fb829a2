//! The report on all properties of one family: one table of the loci, and one of points that tell them apart.

use itertools::Itertools;

use super::base::Base;
use super::notation::{Notation, written_size};
use super::phrases::{self, counted};
use super::{Order, examples, setting, spaces, titled};
use crate::family::{Component, PropertyLocus, PropertyTable, Scheme, Verdict, Witness};
use crate::report::Part;
use crate::report::data::verdict_name;
use crate::report::document::{Brevity, Document, Table, Text};

/// The most terms of the equations in a cell, and of a border basis that stands for its point.
const MOST_TERMS: usize = 10;
const MOST_VALUES: usize = 8;
const DIMENSIONS: &str = "dimensions of the components";

fn verdict(locus: &PropertyLocus) -> Verdict {
    locus.analysis.as_ref().map_or(Verdict::Undecided, |analysis| analysis.fails)
}

fn place(locus: &PropertyLocus, brevity: &Brevity) -> String {
    let notation = Notation::new(&locus.family.definition, &locus.family.parameters, brevity);
    match (verdict(locus), locus.equations.as_deref()) {
        _ if locus.ruled_out.is_some() => "by the Hilbert function".to_owned(),
        (Verdict::Nowhere | Verdict::Everywhere, _) => String::new(),
        (_, Some(equations)) if brevity.allows(equations.iter().map(written_size).sum(), MOST_TERMS) => {
            equations.iter().map(|equation| format!("${} = 0$", notation.factored(equation).1)).join(", ")
        }
        (_, Some(equations)) => {
            let terms = equations.iter().map(|equation| equation.polynomial.term_count()).sum();
            format!("{} of {}", counted(equations.len(), "equation"), counted(terms, "term"))
        }
        (_, None) => "in rank form".to_owned(),
    }
}

/// The dimensions of the components that `dimension` gives.
fn dimensions(locus: &PropertyLocus, dimension: impl Fn(&Component) -> Option<usize>) -> String {
    let listed = locus.components.iter().flat_map(|components| {
        components.found.iter().map(&dimension).chain((!components.is_complete()).then_some(None))
    });
    listed.map(|known| known.map_or("undecided".to_owned(), |known| known.to_string())).join(", ")
}

/// With the heads and the cells of the columns on the components, which it has only if those were asked for.
fn loci(
    all: &PropertyTable,
    brevity: &Brevity,
    heads: &[&str],
    cells: impl Fn(&PropertyLocus) -> Vec<String>,
) -> Table {
    let has_components = all.loci.iter().any(|locus| locus.components.is_some());
    let mut table = Table::new(
        ["property", "fails", "where"].iter().chain(heads.iter().filter(|_| has_components)).copied(),
    );
    for locus in &all.loci {
        let start = [
            locus.property.short_name().to_owned(),
            verdict_name(verdict(locus)).to_owned(),
            place(locus, brevity),
        ];
        table.push(start.into_iter().chain(cells(locus)));
    }
    for property in &all.undecided {
        table.push([property.short_name(), verdict_name(Verdict::Undecided)]);
    }
    table
}

fn loci_for_a_reader(all: &PropertyTable, brevity: &Brevity) -> Table {
    loci(all, brevity, &[DIMENSIONS], |locus| {
        let spaces = super::locus::spaces(locus);
        let listed = dimensions(locus, |component| Some(spaces.dimension(component.dimension)));
        Vec::from_iter((!listed.is_empty()).then(|| format!("{listed} in {}", spaces.name())))
    })
}

/// The table of the loci for a spreadsheet: nothing abridged.
pub fn property_records(all: &PropertyTable) -> Table {
    loci(
        all,
        &Brevity::new(true),
        &[DIMENSIONS, "parameter_space", "scheme", "dimension_in_scheme"],
        |locus| {
            let [parameters, scheme] = spaces::keys(locus.projection()).map(str::to_owned);
            let in_parameters = dimensions(locus, |component| Some(component.dimension));
            vec![
                in_parameters,
                parameters,
                scheme,
                dimensions(locus, |component| component.dimension_in_scheme),
            ]
        },
    )
}

fn point(witness: &Witness, notation: &Notation) -> String {
    let over = notation.over(&witness.field);
    match witness.values.len() {
        0 => "the origin".to_owned(),
        count if notation.brevity.allows(count, MOST_VALUES) => {
            format!("${}${over}", notation.values(&witness.values, &witness.field, MOST_VALUES))
        }
        count => format!("{count} non-zero coordinates{over}"),
    }
}

pub fn property_table(all: &PropertyTable, brevity: &Brevity, order: Order) -> Document {
    let family = &all.loci.last().expect("a table has a locus").family;
    let notation = &Notation::new(&family.definition, &family.parameters, brevity);
    let mut document = titled("The properties of a family", &family.definition.name);
    let answer = |document: &mut Document| {
        let base = match family.moduli() {
            Some(scheme) => format!("On the {} of", phrases::scheme(scheme)),
            None => "In this family of border bases for".to_owned(),
        };
        document.proposition(|statement| {
            statement.paragraph(format!(
                "{base} ${}$ over ${}$, the properties fail as follows.",
                notation.order_ideal(),
                notation.field
            ));
            setting::dimension(statement, family);
        });
        document.part(Part::Table);
        document.also(Part::Result);
        document.table(
            format!("Where each property fails, for ${}$.", notation.order_ideal()),
            loci_for_a_reader(all, brevity),
        );
        if family.scheme == Scheme::Full {
            document.aside(
                "The other properties depend on the Hilbert function, and `strata --scheme full` gives them.",
            );
        }
        if let Some(limit) = &all.limit {
            document.caveat(None);
            document
                .paragraph(Text::from("A limit was reached: ") + Text::verbatim(&limit.to_string()) + ".");
            if all.points.is_empty() {
                return;
            }
        }
        let names = all.loci.iter().map(|locus| locus.property.short_name());
        let mut table = Table::new(names.chain(["scheme", "checked at"]));
        for witness in &all.points {
            let verdicts = all
                .loci
                .iter()
                .map(|locus| if witness.holds(locus.property) == Some(true) { "yes" } else { "no" });
            let support = examples::support(witness.local_lengths.as_deref().unwrap_or_default());
            table.push(verdicts.map(Text::from).chain([support.into(), point(witness, notation).into()]));
        }
        document.section(Part::Witnesses, "Points that tell them apart");
        document.paragraph("A search has met these combinations; there may be others.");
        if Base::of(family).omits_zeros {
            document.sentence("Coordinates that are not named are 0.");
        }
        document.table("Points that tell the properties apart.", table);
    };
    order.arrange(&mut document, answer, |document| {
        setting::order_ideal(document, &family.definition, family.moduli().is_some(), notation)
    });
    document.aside("`locus --property NAME` gives one of these loci in full.");
    document
}
