//! The spelling that all sections share.

use std::cell::OnceCell;
use std::ops::Deref;

use crate::algebra::{BaseField, Field, Matrix, Polynomial};
use crate::ideal::{Check, KaehlerDifferent, Minor};
use crate::report::document::{Brevity, Document, Formula};

/// The most formulas of one list.
pub(super) const MOST_FORMULAS: usize = 12;
/// The most terms in all entries of a matrix.
const MOST_MATRIX_TERMS: usize = 80;

/// Writes what needs only the polynomial ring.
pub(super) struct Speller<'a> {
    pub field: &'a BaseField,
    pub variables: &'a [String],
    pub brevity: &'a Brevity,
}

/// Writes the rest of a whole check.
pub(super) struct Writer<'a> {
    pub check: &'a Check,
    speller: Speller<'a>,
    macaulay_basis: OnceCell<Vec<Polynomial>>,
}

impl<'a> Writer<'a> {
    pub fn new(check: &'a Check, brevity: &'a Brevity) -> Self {
        Self {
            check,
            speller: Speller { field: &check.field, variables: &check.variables, brevity },
            macaulay_basis: OnceCell::new(),
        }
    }

    /// The polynomials g_j of the strict check.
    pub fn macaulay_basis(&self) -> &[Polynomial] {
        self.macaulay_basis.get_or_init(|| self.check.macaulay_basis())
    }
}

impl<'a> Deref for Writer<'a> {
    type Target = Speller<'a>;

    fn deref(&self) -> &Speller<'a> {
        &self.speller
    }
}

impl Speller<'_> {
    pub fn polynomial(&self, f: &Polynomial) -> String {
        self.brevity.polynomial(f, self.field, self.variables)
    }

    /// `<f, g, ...>`.
    pub fn ideal(&self, generators: &[Polynomial]) -> String {
        format!(
            "<{}>",
            self.brevity.list(generators.len(), MOST_FORMULAS, |j| self.polynomial(&generators[j]))
        )
    }

    pub fn formulas<F: Into<Formula>>(
        &self,
        document: &mut Document,
        count: usize,
        item: impl Fn(usize) -> F,
    ) {
        document.formulas(self.brevity.formulas(count, MOST_FORMULAS, item));
    }

    /// `f1 = ...`, `f2 = ...`, each on its line.
    pub fn numbered(&self, document: &mut Document, letter: char, list: &[Polynomial]) {
        self.formulas(document, list.len(), |j| format!("{letter}{} = {}", j + 1, self.polynomial(&list[j])));
    }

    /// `f1, f3, f4`.
    pub fn names(&self, letter: char, places: &[usize]) -> String {
        self.brevity.list(places.len(), 2 * MOST_FORMULAS, |at| format!("{letter}{}", places[at] + 1))
    }

    /// Displays W, or gives its size if it is too large to read.
    pub fn matrix(&self, document: &mut Document, matrix: &Matrix<Polynomial>) {
        let terms = matrix.rows().flatten().map(|f| f.terms().len().max(1)).sum();
        if self.brevity.allows(terms, MOST_MATRIX_TERMS) {
            document.matrix("W", matrix.map(|f| self.polynomial(f)));
        } else {
            document.sentence(format!("It has the size ${} × {}$.", matrix.height(), matrix.width()));
        }
    }

    /// `det W(1, 2) = x*y`.
    pub fn minor(&self, minor: &Minor) -> String {
        let columns: Vec<String> = minor.columns.iter().map(|j| (j + 1).to_string()).collect();
        format!("det W({}) = {}", columns.join(", "), self.polynomial(&minor.value))
    }

    /// Lists every minor, since they were asked for. `ring` is the ideal modulo which they are taken.
    pub fn all_minors(
        &self,
        document: &mut Document,
        minors: &[Minor],
        ring: &str,
        remark: impl Fn(&Minor) -> Option<String>,
    ) {
        document.paragraph(format!("The maximal minors of $W$ modulo ${ring}$, by their columns:"));
        document.formulas(minors.iter().map(|minor| match remark(minor) {
            Some(remark) => Formula::from((self.minor(minor), remark)),
            None => self.minor(minor).into(),
        }));
    }

    pub fn kaehler_different(
        &self,
        document: &mut Document,
        different: Option<&KaehlerDifferent>,
        length: usize,
        residue_degree: usize,
    ) {
        let Some(different) = different else { return };
        let value = match &different.generators[..] {
            [] => "zero".to_owned(),
            generators => format!("${}$", self.ideal(generators)),
        };
        document.sentence(if different.is_conclusive {
            format!("The Kähler different is {value}, in agreement with Remark 5.6.")
        } else {
            let p = self.field.characteristic();
            let over = if residue_degree > 1 { " at each geometric point" } else { "" };
            format!("The Kähler different is {value}, which is inconclusive: the characteristic {p} divides the length {length}{over}.")
        });
    }
}

/// "is a ..." or "is not a ...".
pub(super) fn is(holds: bool) -> &'static str {
    if holds { "is" } else { "is not" }
}
