//! The invariants and the Lefschetz properties of one ideal.

use itertools::Itertools;

use super::writer::{MOST_FORMULAS, Speller};
use crate::algebra::{BaseField, Polynomial};
use crate::ideal::{Invariants, Lefschetz, LefschetzElement, NonLefschetz, Primes};
use crate::invariant::{Invariant, Value};
use crate::property::Property;
use crate::report::Part;
use crate::report::data::coefficient_names;
use crate::report::document::{Document, Text};
use crate::report::narrative::phrases::{self, agree, counted, series};

impl Speller<'_> {
    /// Adds to the answer all that was asked for, but for the Betti table.
    pub fn state_invariants(&self, statement: &mut Document, found: &Invariants) {
        let verdicts =
            found.lefschetz.iter().map(|(property, verdict)| self.verdict(*property, verdict.as_ref()));
        let lines = found.values.iter().filter_map(|(invariant, value)| sentence(*invariant, value.as_ref()));
        let sentences = verdicts.chain(lines).collect_vec();
        if !sentences.is_empty() {
            statement.paragraph(sentences.join(" "));
        }
        if let Some(limit) = &found.limit {
            statement
                .sentence(Text::from("A limit was reached: ") + Text::verbatim(&limit.to_string()) + ".");
        }
    }

    fn verdict(&self, property: Property, verdict: Option<&Lefschetz>) -> String {
        let Some(Lefschetz { defect, element, .. }) = verdict else {
            return format!("The {property} property is undecided.");
        };
        if let Some(defect) = defect {
            return format!("$P/DF(I)$ lacks the {property} property: {}.", phrases::defect(defect));
        }
        let element = element.as_ref().map(|LefschetzElement { field, form, base_generator }| {
            let embedding = self.field.generator().zip(base_generator.as_ref());
            let embedding =
                embedding.map(|((name, _), value)| format!(", where ${name} = {}$", field.show(value)));
            let over =
                (field != self.field).then(|| format!(" over ${field}${}", embedding.unwrap_or_default()));
            let form = self.brevity.polynomial(form, field, self.variables);
            format!(", with the Lefschetz element ${form}${}", over.unwrap_or_default())
        });
        format!("$P/DF(I)$ has the {property} property{}.", element.unwrap_or_default())
    }

    /// The forms that are no Lefschetz elements, and the primes.
    pub fn lefschetz(&self, document: &mut Document, found: &Invariants) {
        for (property, verdict) in &found.lefschetz {
            let Some(verdict) = verdict else { continue };
            let is_missing = verdict.holds() && verdict.non_lefschetz.is_none()
                || *self.field == BaseField::QQ && verdict.primes.is_none();
            if verdict.non_lefschetz.is_some() || verdict.primes.is_some() {
                document.section(Part::Lefschetz, format!("The {property} property"));
                document.insist(Part::Lefschetz);
                verdict.non_lefschetz.iter().for_each(|sets| self.non_lefschetz(document, sets));
                verdict
                    .primes
                    .iter()
                    .for_each(|primes| document.paragraph(self.primes(primes, verdict.holds())));
            }
            if is_missing {
                let words =
                    "Some evidence on a Lefschetz property was not computed; `--evidence complete` adds it.";
                document.aside_on(Part::Lefschetz, words);
            }
        }
    }

    fn non_lefschetz(&self, document: &mut Document, sets: &[NonLefschetz]) {
        let names = coefficient_names(self.field, self.variables);
        let form = self.brevity.list(names.len(), 6, |k| format!("{}*{}", names[k], self.variables[k]));
        if sets.is_empty() {
            return document.paragraph("Every linear form is a Lefschetz element.");
        }
        let one_of = if sets.len() > 1 { "one of these maps lacks" } else { "this map lacks" };
        document.paragraph(format!(
            "The form ${}$ is no Lefschetz element exactly where {one_of} maximal rank:",
            form.replace(", ", " + ")
        ));
        let spelt = |f: &Polynomial| self.brevity.polynomial(f, self.field, &names);
        let power = |(f, exponent): &(Polynomial, usize)| {
            let base = if f.terms().len() > 1 { format!("({})", spelt(f)) } else { spelt(f) };
            if *exponent > 1 { format!("{base}^{exponent}") } else { base }
        };
        let item = |NonLefschetz { map, equations, factors }: &NonLefschetz| {
            let left = match &factors[..] {
                [] | [(_, 1)] => {
                    let shown = self.brevity.shown(equations.len(), MOST_FORMULAS);
                    let rest = (shown < equations.len()).then(|| "...".to_owned());
                    equations[..shown].iter().map(spelt).chain(rest).join(" = ")
                }
                _ => factors.iter().map(power).join("*"),
            };
            format!("{}, where ${left} = 0$", phrases::power_map(*map, "it"))
        };
        document.list(sets.iter().map(item));
    }

    fn primes(&self, Primes { failing, denominators, unfactored }: &Primes, holds: bool) -> String {
        let listed = |primes: &[u64]| {
            let numbers = primes.iter().map(u64::to_string).collect_vec();
            format!("the {} {}", agree(primes.len(), "prime", "primes"), series(&numbers, "and"))
        };
        let mut sentences = Vec::new();
        if !denominators.is_empty() {
            sentences.push(format!(
                "The border basis of $DF(I)$ has no reduction modulo {}.",
                listed(denominators)
            ));
        }
        if !failing.is_empty() {
            sentences.push(format!(
                "The property fails for the border basis of $DF(I)$ modulo {}.",
                listed(failing)
            ));
        }
        if let Some(digits) = unfactored.as_ref().map(|number| number.to_string().len()) {
            sentences.push(format!(
                "The prime factors of a number of {} were not examined.",
                counted(digits, "digit")
            ));
        }
        let verb = if holds { "holds" } else { "fails" };
        sentences.push(match sentences.is_empty() {
            true => format!("The property {verb} for the border basis of $DF(I)$ modulo every prime too."),
            false => format!("Modulo every other prime the property {verb}."),
        });
        sentences.join(" ")
    }
}

/// It follows the answer and belongs to it, but can be had alone.
pub(super) fn betti_table(document: &mut Document, found: &Invariants) {
    if let Some(Value::Betti(table)) = found.value(Invariant::Betti) {
        document.part(Part::Result);
        document.also(Part::Betti);
        document.paragraph("The Betti table of $P/DF(I)$ is");
        document.betti_tables([(Text::default(), table.clone())]);
    }
}

/// A Betti table needs more than a sentence.
fn sentence(invariant: Invariant, value: Option<&Value>) -> Option<String> {
    Some(match (invariant, value) {
        (_, None) => format!("The {invariant} is undecided."),
        (_, Some(Value::Betti(_))) => return None,
        (_, Some(Value::Partition(parts))) => {
            format!("A general linear form has the Jordan type ({}) on $P/DF(I)$.", phrases::degrees(parts))
        }
        (Invariant::DistinctPoints, Some(Value::Number(count))) => {
            format!("Over the algebraic closure the scheme has {}.", counted(*count, "distinct point"))
        }
        (_, Some(value)) => format!("The tangent space $Hom(I, P/I)$ has dimension {value}."),
    })
}
