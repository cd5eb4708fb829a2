//! The verdicts, in a few sentences.

use super::writer::{Speller, Writer, is};
use crate::border::HilbertFunction;
use crate::ideal::{Check, Component, OrderIdealCheck, Properties};
use crate::report::document::Document;
use crate::report::narrative::phrases::{counted, in_degrees};

impl Writer<'_> {
    pub fn answer(&self, document: &mut Document) {
        let check @ Check { components, .. } = self.check;
        self.verdicts(document, check.hilbert_function(), check.properties(), Some(components));
        if let Some(place) = check.at {
            self.verdicts_at(document, &components[place]);
        }
        if let Some(given) = &check.order_ideal {
            document.paragraph(match given {
                OrderIdealCheck::Basis(basis) if basis.is_degree_filtered() => {
                    "The given order ideal is a degree-filtered basis of $P/I$."
                }
                OrderIdealCheck::Basis(_) => {
                    "The given order ideal is a basis of $P/I$, but not a degree-filtered one."
                }
                _ => "The given order ideal is not a basis of $P/I$.",
            });
        }
        self.state_invariants(document, &check.invariants);
    }
}

impl Speller<'_> {
    pub fn verdicts(
        &self,
        document: &mut Document,
        h: &HilbertFunction,
        holds: Properties,
        components: Option<&[Component]>,
    ) {
        let Self { field, variables, .. } = self;
        let ring = if field.degree() > 1 && field.parameters().is_empty() {
            format!("({field})")
        } else {
            field.to_string()
        };
        let (names, length) =
            (self.brevity.list(variables.len(), 12, |k| variables[k].clone()), h.affine(h.top_degree()));
        document.paragraph(format!(
            "The ideal $I$ of $P = {ring}[{names}]$ defines a scheme of length {length} that {} a strict complete intersection",
            is(holds.strict_ci)
        ) + &match h.ci_type(variables.len()).filter(|_| holds.strict_ci) {
            Some(ci_type) => format!(", of {}.", in_degrees(&ci_type)),
            None => ".".to_owned(),
        });
        if holds.strict_ci {
            document.sentence(
                "So it is also strict Gorenstein, locally a complete intersection and locally Gorenstein.",
            );
        } else {
            document.sentence(format!("It {} strict Gorenstein.", is(holds.strict_gorenstein)));
            document.sentence(match (holds.locally_ci, holds.locally_gorenstein) {
                (true, _) => "It is locally a complete intersection, and so locally Gorenstein.",
                (false, true) => "It is locally Gorenstein, but not locally a complete intersection.",
                (false, false) => "It is neither locally a complete intersection nor locally Gorenstein.",
            });
        }
        let closure = if field.is_perfect() { "" } else { " over the algebraic closure" };
        document.sentence(match components.map(|all| (counted(all.len(), "primary component"), all)) {
            None => format!("It {} reduced{closure}.", is(holds.reduced)),
            Some((count, _)) if holds.reduced => format!("It is reduced, with {count}."),
            Some((count, all)) if all.iter().all(Component::is_reduced) => {
                format!("It has {count}, and is not reduced{closure}, though $I$ is radical.")
            }
            Some((count, _)) => format!("It has {count}, and is not reduced."),
        });
        document.sentence(match (holds.strict_cayley_bacharach, holds.cayley_bacharach) {
            (true, _) => "It is strictly Cayley-Bacharach.",
            (false, true) => "It is Cayley-Bacharach, but not strictly so.",
            (false, false) => "It is not Cayley-Bacharach.",
        });
    }

    pub fn verdicts_at(&self, document: &mut Document, component: &Component) {
        document.paragraph(format!(
            "At {} it {} a complete intersection, and {} Gorenstein; the length there is {}{}.",
            self.place(component),
            is(component.is_ci),
            is(component.is_gorenstein()),
            component.length,
            if component.residue_degree > 1 { " over the base field" } else { "" }
        ));
    }

    /// The point, or else the maximal ideal, as a formula.
    pub fn place(&self, component: &Component) -> String {
        let Some(point) = component.point(self.field) else {
            return format!("${}$", self.ideal(&component.maximal_ideal));
        };
        format!("$({})$", self.brevity.list(point.len(), 12, |k| self.brevity.number(&point[k], self.field)))
    }
}
