//! The matrix W and its minors.

use crate::algebra::{Ring, Scalar, SparsePolynomial};
use crate::family::{Equation, Fitting, Minor, PropertyLocus, Summand};
use crate::report::Part;
use crate::report::document::Document;
use crate::report::narrative::notation::{Notation, is_product, written_size};
use crate::report::narrative::phrases::{agree, counted};

const MOST_COLUMNS: usize = 12;
const MOST_MINORS: usize = 8;
/// A minor with more terms is described by their number.
const MOST_TERMS: usize = 16;

pub fn section(document: &mut Document, locus: &PropertyLocus, notation: &Notation) {
    let (Some(fitting), Some(equations)) = (&locus.fitting, &locus.equations) else { return };
    if locus.ruled_out.is_some() && !fitting.all_minors {
        return;
    }
    let Fitting { matrix, minors, all_minors, .. } = fitting;
    let brevity = notation.brevity;
    document.section(Part::Minors, "The minors");
    if *all_minors {
        document.insist(Part::Minors);
    }
    let (height, width, variables) = (matrix.height(), matrix.width(), notation.variables.join(", "));
    document.paragraph(format!(
        "Column $j$ of the ${height} × {width}$ matrix $W$ writes $DF(g_j)$ as a combination of ${variables}$"
    ));
    let size = || matrix.rows().flatten().flat_map(|f| f.terms()).map(|(_, c)| c.term_count()).sum();
    if brevity.allows(width, MOST_COLUMNS) && brevity.allows(size(), 3 * MOST_COLUMNS) {
        document.append(":");
        document.matrix("W", matrix.map(|entry| notation.form(entry)));
    } else {
        document.append(".");
    }
    let needed = if *all_minors {
        "Of all its maximal minors,"
    } else if !notation.order_ideal.border_level(1).is_empty() {
        "Only the maximal minors matter whose columns have the degrees of the type and, above degree 1, belong to \
         border terms in the variables of $O$. Of those,"
    } else {
        "Only the maximal minors whose columns have the degrees of the type matter, and"
    };
    if minors.is_empty() {
        return document.sentence(format!("{needed} none is left modulo $DF(I)$."));
    }
    document.sentence(format!(
        "{needed} {} left modulo $DF(I)$. Where {} not vanish, its $g_j$ form a strict regular sequence that generates $I$:",
        if minors.len() == 1 { "just one is".to_owned() } else { format!("{} are", minors.len()) },
        agree(minors.len(), "it does", "one does"),
    ));
    document
        .formulas(brevity.formulas(minors.len(), MOST_MINORS, |at| minor(&minors[at], equations, notation)));
}

/// `W(g1, g2) = -(1 - c41*c42)*x*y`.
fn minor(minor: &Minor, equations: &[Equation], notation: &Notation) -> String {
    let columns: Vec<String> = minor.columns.iter().map(|j| format!("g{}", j + 1)).collect();
    let mut sum = String::new();
    for summand in &minor.summands {
        push_summand(&mut sum, summand, &equations[summand.equation], notation);
    }
    format!("det W({}) = {sum}", columns.join(", "))
}

fn push_summand(sum: &mut String, summand: &Summand, equation: &Equation, notation: &Notation) {
    let (field, f) = (notation.field, &equation.polynomial);
    let term = || notation.order_ideal.terms()[summand.term].powers(notation.variables);
    if f.term_count() == 1 {
        let (monomial, c) = f.term(0);
        let named: Vec<_> =
            SparsePolynomial::powers(monomial).map(|(place, e)| (notation.parameter_at(place), e)).collect();
        let powers = named.iter().map(|(name, e)| (name.as_str(), *e)).chain(term());
        return field.push_summand(sum, sum.is_empty(), &field.mul(c, &summand.factor), powers);
    }
    let (unit, coefficient) = match notation.factored(equation) {
        _ if !notation.brevity.allows(written_size(equation), MOST_TERMS) => {
            (Scalar::ONE, format!("\"(a polynomial of {})\"", counted(f.term_count(), "term")))
        }
        product if is_product(equation) => product,
        (unit, sum) => (unit, format!("({sum})")),
    };
    let powers = [(coefficient.as_str(), 1)].into_iter().chain(term());
    field.push_summand(sum, sum.is_empty(), &field.mul(&unit, &summand.factor), powers);
}
