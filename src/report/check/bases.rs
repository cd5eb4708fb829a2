//! The Hilbert function, the dual generators, the Gröbner basis and the border bases.

use super::assignment;
use super::writer::{MOST_FORMULAS, Speller, Writer};
use crate::algebra::Scalar;
use crate::border::{HilbertFunction, OrderIdeal, Prebasis};
use crate::ideal::{Algorithm, OrderIdealCheck};
use crate::report::Part;
use crate::report::document::{Document, Text};
use crate::report::narrative::phrases::counted;

/// The most characters of an argument for `specialise`.
const LONGEST_ARGUMENT: usize = 2000;

impl Speller<'_> {
    pub fn hilbert_function(&self, document: &mut Document, h: &HilbertFunction) {
        let list = |value: &dyn Fn(usize) -> usize| {
            self.brevity.list(h.values().len(), 40, |d| value(d).to_string())
        };
        document.section(Part::HilbertFunction, "Hilbert function");
        document.paragraph(format!(
            "The Hilbert function is $({})$, and its partial sums, the affine one, are $({})$. \
             The regularity index is {}, and the last difference is {}.",
            list(&|d| h.at(d)),
            list(&|d| h.affine(d)),
            h.top_degree(),
            h.at(h.top_degree())
        ));
    }
}

impl Writer<'_> {
    pub fn dual_generators(&self, document: &mut Document) {
        let Some(system) = &self.check.dual_generators else { return };
        document.section(Part::DualGenerators, "Inverse system");
        document.paragraph(format!(
            "Under {}, $I$ is the annihilator of {}, and of no fewer:",
            system.action.name(),
            counted(system.generators.len(), "polynomial")
        ));
        self.numbered(document, 'F', &system.generators);
    }

    pub fn groebner_basis(&self, document: &mut Document) {
        let Some(basis) = &self.check.groebner_basis else { return };
        document.section(Part::Bases, "Gröbner basis");
        document.paragraph(format!(
            "The reduced DegRevLex Gröbner basis has {}:",
            counted(basis.len(), "polynomial")
        ));
        match self.check.strict.algorithm {
            Algorithm::Macaulay => self.numbered(document, 'g', basis),
            Algorithm::Border => self.formulas(document, basis.len(), |j| self.polynomial(&basis[j])),
        }
    }

    pub fn border_bases(&self, document: &mut Document) {
        let (check, basis) = (self.check, &self.check.border_basis);
        // The report on a point of a family has shown the g_j already.
        if check.border_basis_was_given
            && check.strict.algorithm == Algorithm::Border
            && check.order_ideal.is_none()
        {
            return;
        }
        document.section(Part::Bases, "Border basis");
        document.paragraph(format!(
            "The order ideal $O = {}$ is a degree-filtered basis of $P/I$.",
            self.terms(basis.order_ideal())
        ));
        let count = basis.order_ideal().border().len();
        match check.strict.algorithm {
            Algorithm::Border => {
                document.sentence(format!("Its border basis has {}:", counted(count, "polynomial")));
                self.numbered(document, 'g', self.macaulay_basis());
            }
            Algorithm::Macaulay
                if Some(count) == check.groebner_basis.as_ref().map(Vec::len)
                    && check.order_ideal.is_none() =>
            {
                document.sentence("Its border basis is the Gröbner basis.");
            }
            Algorithm::Macaulay => {
                let listed = check.order_ideal.is_some() || self.brevity.allows(count, MOST_FORMULAS);
                let end = if listed { ':' } else { '.' };
                document.sentence(format!("Its border basis has {}{end}", counted(count, "polynomial")));
                if listed {
                    self.border_polynomials(document, basis);
                }
            }
        }
        if let Some(given) = &check.order_ideal {
            self.given_order_ideal(document, given);
        }
    }

    fn given_order_ideal(&self, document: &mut Document, given: &OrderIdealCheck) {
        let (terms, size) = (self.terms(given.order_ideal()), given.order_ideal().length());
        let (count, length) = (counted(size, "term"), self.check.length());
        match given {
            OrderIdealCheck::TooSmall(_) => {
                document.paragraph(format!(
                    "The order ideal ${terms}$ is no basis: it has {count}, and the length is {length}."
                ));
            }
            OrderIdealCheck::Dependent(_, relation) => {
                let excess = if size == length {
                    String::new()
                } else {
                    format!("it has {count}, the length is {length}, and ")
                };
                document.paragraph(format!(
                    "The order ideal ${terms}$ is no basis: {excess}its terms are dependent, as $I$ contains"
                ));
                document.formulas([self.polynomial(relation)]);
            }
            OrderIdealCheck::Basis(basis) => {
                let order_ideal = basis.order_ideal();
                if let Some((c, _)) = basis.coefficients().find(|&(c, _)| order_ideal.weight(c) < 0) {
                    let [b, t] = [&order_ideal.border()[c.border], &order_ideal.terms()[c.term]]
                        .map(|t| t.show(&self.check.variables));
                    document.paragraph(format!(
                        "The order ideal ${terms}$ is a basis too. It is not degree-filtered (Proposition 5.3), since the \
                         polynomial of the border term ${b}$ contains ${t}$, of higher degree. Its border basis is"
                    ));
                    self.border_polynomials(document, basis);
                }
                let lead = if basis.is_degree_filtered() {
                    "As `specialise --at` takes them, its"
                } else {
                    "In the full family, its"
                };
                let argument = assignment(&self.check.field, basis);
                if self.brevity.allows(argument.len(), LONGEST_ARGUMENT) {
                    document.paragraph(format!("{lead} coordinates are"));
                    document.paragraph(Text::code(&argument));
                }
            }
        }
    }

    fn border_polynomials(&self, document: &mut Document, basis: &Prebasis<Scalar>) {
        let count = basis.order_ideal().border().len();
        self.formulas(document, count, |j| self.polynomial(&basis.polynomial(&self.check.field, j)));
    }

    fn terms(&self, order_ideal: &OrderIdeal) -> String {
        let terms = order_ideal.terms();
        format!("{{{}}}", self.brevity.list(terms.len(), 24, |i| terms[i].show(&self.check.variables)))
    }
}
