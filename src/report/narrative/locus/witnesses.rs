//! The points at which a property was checked.

use rustc_hash::FxHashSet;

use crate::family::{Analysis, PropertyLocus, Witness};
use crate::property::Property;
use crate::report::Part;
use crate::report::document::Document;
use crate::report::narrative::base::Base;
use crate::report::narrative::examples::support;
use crate::report::narrative::notation::Notation;
use crate::report::narrative::phrases::{self, in_degrees};

const MOST_VALUES: usize = 16;
/// The most terms of a border basis that is written out in a sentence.
const MOST_TERMS: usize = 30;

pub fn section(document: &mut Document, locus: &PropertyLocus, analysis: &Analysis, notation: &Notation) {
    let found = [("holds", &analysis.holds_at), ("fails", &analysis.fails_at)];
    let items = found.into_iter().filter_map(|(outcome, witness)| {
        let witness = witness.as_ref()?;
        let point = point(witness, locus, notation, MOST_VALUES);
        let (generators, socle) =
            (in_degrees(&witness.generator_degrees), in_degrees(&witness.socle_degrees));
        let ideal = ideal(witness, notation);
        let mut item = match &witness.local_lengths {
            Some(lengths) => format!("It {outcome} at {point}, where ${ideal}$ defines {}", support(lengths)),
            None => {
                format!("It {outcome} at {point}, where ${ideal}$ has minimal generators in {generators}")
            }
        };
        if let Some(defects) = witness.defects(locus.property) {
            item.extend(defects.first().map(|first| format!(", and {}", phrases::defect(first))));
        } else if locus.property.is_graded() && locus.property != Property::StrictCi {
            item += &format!(" and $P/DF(I)$ has its socle in {socle}");
        }
        if outcome == "holds" && analysis.gorenstein_not_ci {
            item += ". This point is strict Gorenstein but no strict complete intersection";
        }
        Some(item + ".")
    });
    let items: Vec<String> = items.collect();
    if !items.is_empty() {
        let family = &locus.family;
        document.section(Part::Witnesses, "Witnesses");
        document.paragraph("The property was checked exactly at these points.");
        if Base::of(family).omits_zeros {
            let or = if family.substitutions.is_empty() { "" } else { " or substituted" };
            document.sentence(format!("Parameters not named are 0{or}."));
        }
        document.list(items);
    }
}

/// A point by the parameters that remain, from which the others follow.
pub fn point(witness: &Witness, locus: &PropertyLocus, notation: &Notation, most: usize) -> String {
    let family = &locus.family;
    let removed: FxHashSet<_> =
        family.substitutions.iter().map(|(place, _)| &family.parameters[*place]).collect();
    let values: Vec<_> =
        witness.values.iter().filter(|(parameter, _)| !removed.contains(parameter)).cloned().collect();
    let over = notation.over(&witness.field);
    match values[..] {
        [] => Base::of(family).origin.to_owned(),
        _ if notation.brevity.allows(values.len(), most) => {
            format!("${}${over}", notation.values(&values, &witness.field, most))
        }
        _ => {
            let non_zero: Vec<_> = values.into_iter().filter(|(_, value)| !value.is_zero()).collect();
            match non_zero.len() {
                0 => "the origin".to_owned(),
                count if notation.brevity.allows(count, most) => format!(
                    "${}${over}, with the other parameters 0",
                    notation.values(&non_zero, &witness.field, most)
                ),
                count => format!("a point with {count} non-zero parameters{over}"),
            }
        }
    }
}

fn ideal(witness: &Witness, notation: &Notation) -> String {
    let (count, name) =
        (notation.order_ideal.border().len(), if witness.local_lengths.is_some() { "I" } else { "DF(I)" });
    if !notation.brevity.allows(count + witness.basis.coefficients().count(), MOST_TERMS)
        || !notation.brevity.allows(count, 12)
    {
        return name.to_owned();
    }
    let forms: Vec<String> =
        (0..count).map(|j| notation.border_polynomial_at(&witness.basis, &witness.field, j)).collect();
    format!("{name} = <{}>", forms.join(", "))
}
