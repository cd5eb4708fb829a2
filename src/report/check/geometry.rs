//! The Cayley-Bacharach property and the tangent space.

use super::writer::Writer;
use crate::report::Part;
use crate::report::document::{Document, Table, Text};

impl Writer<'_> {
    pub fn cayley_bacharach(&self, document: &mut Document) {
        let (check, top) = (self.check, self.check.hilbert_function().top_degree());
        // The socle of the graded ring has been given, and says all.
        if check.is_strict_cayley_bacharach() {
            return;
        }
        document.section(Part::CayleyBacharach, "Cayley-Bacharach property");
        document.paragraph(format!(
            "The socle of $P/DF(I)$ has an element below the regularity index {top}, so the strict property fails."
        ));
        let Some(separator) = &check.separator else {
            return document.sentence(if check.is_cayley_bacharach() {
                format!("But no non-zero ideal of $P/I$ lies below degree {top}, so the scheme is Cayley-Bacharach.")
            } else {
                format!("Some non-zero ideal of $P/I$ lies below degree {top}; `--evidence bounded` gives a separator in it.")
            });
        };
        let (f, number, component) =
            (&separator.polynomial, separator.component + 1, &check.components[separator.component]);
        document.sentence(format!(
            "The scheme is not Cayley-Bacharach either: component {number}, at {}, has the separator",
            self.place(component)
        ));
        document.formulas([format!("f = {}", self.polynomial(f))]);
        document.paragraph(format!(
            "of degree {}. It is not in $I$, but $M{number}*f$ is, and modulo $I$ every multiple of $f$ has a degree below {top}.",
            f.degree().unwrap_or(0)
        ));
    }

    pub fn tangent_space(&self, document: &mut Document) {
        let Some(tangents) = &self.check.tangent_space else { return };
        document.section(Part::Geometry, "Tangent space");
        document.paragraph(format!(
            "The tangent space $Hom(I, P/I)$ to the Hilbert scheme has dimension {}. At {} reduced points it has dimension {}.",
            tangents.dimension,
            self.check.length(),
            self.check.length() * self.check.variables.len()
        ));
        let Some(grading) = &tangents.grading else { return };
        let mut table = Table::new(["degree", "dimension"]);
        for &(degree, dimension) in &grading.degrees {
            table.push([Text::from(format!("${degree}$")), Text::from(dimension)]);
        }
        document.table("The tangent space $Hom(I, P/I)$, by degree.", table);
        let only = if grading.has_trivial_negative_tangents() { "are only" } else { "are more than" };
        document.paragraph(format!(
            "The tangents of negative degree {only} the translations, which span a space of dimension {}.",
            grading.translations
        ));
    }
}
