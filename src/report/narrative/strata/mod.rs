//! The report on the strata of a family, and on a locus that is given by them.

mod answer;
mod sets;
mod undecided;

use itertools::Itertools;

pub(super) use sets::Sets;

use super::components::{self, Words};
use super::phrases::{agree, counted, series};
use super::{Order, titled};
use crate::family::{Components, FibreType, Parametric, Strata, StrataLocus, Stratum};
use crate::property::Property;
use crate::report::Part;
use crate::report::data::fibre_name;
use crate::report::document::{Brevity, Diagram, Document, Table, Text};
use crate::report::speller::Speller;

/// The most lines of a list of polynomials or points, and the most border bases of a stratum.
const MOST_LINES: usize = 16;
const MOST_BASES: usize = 4;
/// About the characters of a line.
const LINE: usize = 90;

pub fn strata(strata: &Strata, brevity: &Brevity, order: Order) -> Document {
    report("The strata of a family", strata, None, brevity, order, |statement, sets| {
        answer::strata(statement, strata, sets)
    })
}

pub fn strata_locus(locus: &StrataLocus, brevity: &Brevity, order: Order) -> Document {
    let title = format!("The {} locus", locus.property);
    report(&title, &locus.strata, locus.components.as_ref(), brevity, order, |statement, sets| {
        answer::locus(statement, locus, sets)
    })
}

fn report(
    title: &str,
    strata: &Strata,
    found: Option<&Components>,
    brevity: &Brevity,
    order: Order,
    state: impl FnOnce(&mut Document, Sets),
) -> Document {
    let sets = Sets { speller: Speller::new(&strata.family), brevity };
    let mut document = titled(title, &strata.family.name);
    let words = Words {
        field: &strata.family.field,
        brevity,
        polynomial: &|f| sets.sparse(f),
        parameter: &|parameter| Some(parameter.to_string()),
        space: "the family".to_owned(),
    };
    order.arrange(
        &mut document,
        |document| {
            document.proposition(|statement| {
                state(statement, sets);
                answer::left_out(statement, strata, sets);
 found.filter(|found| components::is_worth_stating(found)).into_iter().for_each(|found| statement.sentence(components::summary(found, &words)));
            });
            if !strata.strata.is_empty() {
                document.part(Part::Strata);
                document.table(format!("The strata of the family over ${}$.", strata.family.field), table(strata, sets));
                closures(document, strata);
            }
            undecided::section(document, strata, sets);
 found.into_iter().for_each(|found| components::section(document, found, &words)); },
        |document| {
            family(document, &strata.family, sets);
            if !strata.new_coordinates.is_empty() && brevity.allows(strata.new_coordinates.iter().map(|(_, f)| f.len()).sum(), MOST_LINES * LINE) {
                document.sentence("In the coefficients of the border basis, the new coordinates are");
                document.formulas(strata.new_coordinates.iter().map(|(name, f)| format!("{name} = {f}")));
            }
            if strata.of_degree_forms {
                document.sentence("These are the degree forms of the universal border basis, on which the answers depend alone.");
            }
        },
    );
    strata.strata.iter().enumerate().for_each(|(place, stratum)| bases(&mut document, place, stratum, sets));
    document
}

/// The section that says what the family is.
pub(super) fn family(document: &mut Document, family: &Parametric, sets: Sets) {
    let Sets { speller, brevity } = sets;
    document.section(Part::Family, "The family");
    document.also(Part::Notation);
    super::setting::description(document, &family.description);
    let parameters = match &family.parameters[..] {
        [] => "no parameter".to_owned(),
        all => format!(
            "the {} ${}$",
            agree(all.len(), "parameter", "parameters"),
            brevity.list(all.len(), 20, |k| all[k].clone())
        ),
    };
    let ring =
        format!("In $P = K[{}]$ with $K = {}$ and {parameters},", family.variables.join(", "), family.field);
    if let Some(points) = speller.points(&family.members) {
        document.paragraph(format!(
            "{ring} the fibre is the reduced scheme of these points, so those that meet count once:"
        ));
        document.formulas(
            brevity
                .formulas(points.len(), MOST_LINES, |k| format!("p{} = ({})", k + 1, points[k].join(", "))),
        );
    } else {
        let generators = family.nested_generators();
        let size = |k: usize| generators[k].iter().map(|(_, c)| c.terms().len()).sum();
        let formula = |k| {
            format!(
                "f{} = {}",
                k + 1,
                brevity.sum(size(k), |count| speller.first_terms(&generators[k], count))
            )
        };
        let cleared = if family.denominators.is_empty() { "" } else { ", with the denominators cleared," };
        document.paragraph(format!("{ring} the ideal of a fibre is generated{cleared} by"));
        document.formulas(brevity.formulas(generators.len(), MOST_LINES, formula));
    }
    if !family.constraints.is_empty() {
        document.sentence(format!(
            "The parameters are subject to {}:",
            counted(family.constraints.len(), "constraint")
        ));
        let formula = |k: usize| format!("{} = 0", sets.polynomial(&family.constraints[k]));
        document.formulas(brevity.formulas(family.constraints.len(), MOST_LINES, formula));
    }
}

fn verdict(fibre: &FibreType, property: Property, [yes, no]: [&'static str; 2]) -> &'static str {
    fibre.has(property).map_or("undecided", |holds| if holds { yes } else { no })
}

/// The cells for the length, the Hilbert function and the verdicts.
fn answers(fibre: &FibreType, properties: &[Property]) -> Vec<Text> {
    let (Some(length), Some(h)) = (fibre.length(), fibre.hilbert_function()) else {
        return [fibre_name(fibre).into()]
            .into_iter()
            .chain(vec!["-".into(); 1 + properties.len()])
            .collect();
    };
    let words = properties.iter().map(|&property| verdict(fibre, property, ["yes", "no"]).into());
    [length.into(), h.values().iter().join(", ").into()].into_iter().chain(words).collect()
}

fn table(strata: &Strata, sets: Sets) -> Table {
    let verdicts = strata.properties.iter().map(|property| property.short_name());
    let mut table = Table::new(
        ["no.", "where", "dim.", "length", "Hilbert function"]
            .into_iter()
            .chain(verdicts)
            .chain(["checked at"]),
    );
    for (place, stratum @ Stratum { fibre, set, witness, .. }) in strata.strata.iter().enumerate() {
        let conditions = undecided::place(strata, stratum, sets);
        let conditions = conditions.strip_prefix("where ").unwrap_or(&conditions).to_owned();
        let start = [
            (place + 1).into(),
            conditions.into(),
            set.known_dimension().map_or("undecided".into(), Text::from),
        ];
        let point = witness.as_ref().map_or("none within the limits".to_owned(), |point| sets.point(point));
        table.push(start.into_iter().chain(answers(fibre, &strata.properties)).chain([point.into()]));
    }
    table
}

/// The same rows for a spreadsheet: nothing abridged, and the columns named as in JSON.
pub fn strata_records(strata: &Strata) -> Table {
    let sets = Sets { speller: Speller::new(&strata.family), brevity: &Brevity::new(true) };
    let keys = strata.properties.iter().map(|property| property.key());
    let mut table = Table::new(
        ["row", "where", "dimension", "fibre", "length", "hilbert_function"]
            .into_iter()
            .chain(keys)
            .chain(["witness"]),
    );
    for (place, Stratum { fibre, set, witness, .. }) in strata.strata.iter().enumerate() {
        let (removed, within) = set.restrictions();
        let within = within.iter().map(|system| sets.conditions(system, [].iter())).join(" or else ");
        let conditions = [sets.set(set), sets.conditions(&[], removed.iter()), within];
        let conditions = conditions.iter().filter(|words| !words.is_empty()).join("; and in each case ");
        let start = [
            (place + 1).into(),
            conditions.into(),
            set.known_dimension().map(Text::from).unwrap_or_default(),
        ];
        let point = witness.as_ref().map(|point| sets.point(point)).unwrap_or_default();
        table.push(start.into_iter().chain(records(fibre, &strata.properties)).chain([point.into()]));
    }
    for set in &strata.undecided {
        table.push([
            "".to_owned(),
            sets.conditions(&set.equations, set.excluded.iter()),
            "".to_owned(),
            "undecided".to_owned(),
        ]);
    }
    table
}

/// The fields of a record for the kind of fibre, its length, its Hilbert function and the verdicts.
fn records(fibre: &FibreType, properties: &[Property]) -> Vec<Text> {
    let h = fibre.hilbert_function().map(|h| h.values().iter().join(" "));
    let numbers = fibre.length().map(|length| length.to_string()).into_iter().chain(h);
    let asked = properties.iter().filter(|_| fibre.length().is_some());
    let verdicts = asked.map(|&property| verdict(fibre, property, ["true", "false"]).to_owned());
    let values = numbers.chain(verdicts).pad_using(2 + properties.len(), |_| String::new());
    [fibre_name(fibre).to_owned()].into_iter().chain(values).map(Text::from).collect()
}

/// Each stratum at the height of its dimension, if that is known, with an edge to those in whose closure it lies.
pub fn diagram(strata: &Strata) -> Diagram {
    let node = |(place, Stratum { fibre, set, .. }): (usize, &Stratum)| {
        let head = match fibre.hilbert_function() {
            Some(h) => format!("{}: $h = ({})$", place + 1, h.values().iter().join(", ")),
            None => format!("{}: {}", place + 1, fibre_name(fibre)),
        };
        let words = strata.properties.iter().filter_map(|&property| match fibre.has(property) {
            Some(true) => Some(property.short_name().to_owned()),
            Some(false) => (strata.properties.len() == 1).then(|| format!("not {}", property.short_name())),
            None => fibre.length().map(|_| format!("{} undecided", property.short_name())),
        });
        (set.dimension().unwrap_or(0), [head].into_iter().chain(words).map(Text::from).collect())
    };
    let edges = strata
        .strata
        .iter()
        .enumerate()
        .flat_map(|(place, stratum)| stratum.in_closure_of.iter().map(move |&larger| (larger, place)));
    let placed = strata.strata.iter().take_while(|stratum| stratum.set.known_dimension().is_some());
    Diagram { nodes: placed.enumerate().map(node).collect(), edges: edges.collect() }
}

fn closures(document: &mut Document, strata: &Strata) {
    let diagram = diagram(strata);
    let clause = |larger: usize| {
        let inside = diagram
            .edges
            .iter()
            .filter(|edge| edge.0 == larger)
            .map(|edge| (edge.1 + 1).to_string())
            .collect_vec();
        (!inside.is_empty()).then(|| format!("of {} holds {}", larger + 1, series(&inside, "and")))
    };
    let clauses = (0..strata.strata.len()).filter_map(clause).collect_vec();
    if !clauses.is_empty() {
        document.paragraph(format!("Of these strata, the closure {}.", clauses.join("; that ")));
        document.diagram(diagram);
    }
}

fn bases(document: &mut Document, place: usize, stratum: &Stratum, sets: Sets) {
    if stratum.bases.is_empty() {
        return;
    }
    document.section(
        Part::Bases,
        format!("Border {} on stratum {}", agree(stratum.bases.len(), "basis", "bases"), place + 1),
    );
    document.insist(Part::Bases);
    let shown = sets.brevity.shown(stratum.bases.len(), MOST_BASES);
    for local in &stratum.bases[..shown] {
        let conditions = sets.conditions(&local.equations, local.excluded.iter());
        let terms = local.basis.order_ideal().terms();
        let o = sets.brevity.list(terms.len(), 24, |i| terms[i].show(sets.speller.variables));
        let opening =
            if conditions.is_empty() { "Everywhere".to_owned() } else { format!("Where {conditions}") };
        document.paragraph(format!("{opening}, the order ideal $O = {{{o}}}$ has the border basis"));
        let polynomials = sets.speller.border_polynomials(local);
        document.formulas(
            sets.brevity
                .formulas(polynomials.len(), MOST_LINES, |j| format!("g{} = {}", j + 1, polynomials[j])),
        );
    }
    if shown < stratum.bases.len() {
        document.paragraph(format!("The rest of the stratum takes {} more.", stratum.bases.len() - shown));
    }
}
