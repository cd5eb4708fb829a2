//! The evidence from the graded ring.

use super::writer::{Writer, is};
use crate::ideal::Minor;
use crate::report::Part;
use crate::report::document::Document;
use crate::report::narrative::phrases::{counted, in_degrees, series};

impl Writer<'_> {
    pub fn graded_ring(&self, document: &mut Document) {
        let (check, strict, basis) = (self.check, &self.check.strict, self.macaulay_basis());
        document.section(
            Part::Minors,
            format!("Strict complete intersection (Algorithm {})", strict.algorithm.number()),
        );
        document.paragraph("The $g_j$ are a Macaulay basis: their degree forms generate $DF(I)$.");
        let chosen = strict.minimal_generators.clone().unwrap_or_else(|| (0..basis.len()).collect());
        if strict.minimal_generators.is_some() {
            document
                .sentence(format!("That ideal needs {}, such as these:", counted(chosen.len(), "generator")));
        }
        let form = |j: usize| format!("DF(g{}) = {}", j + 1, self.polynomial(&basis[j].degree_form()));
        self.formulas(document, chosen.len(), |at| form(chosen[at]));

        let h = check.hilbert_function();
        if h.is_symmetric() || strict.minors.is_some() {
            document.paragraph(
                "Column $j$ of the matrix $W$ writes $DF(g_j)$ as a combination of the variables.",
            );
            self.matrix(document, &check.strict_matrix());
        }
        if let Some(minors) = &strict.minors {
            let remark =
                |minor: &Minor| (!minor.value.is_zero()).then(|| "a strict regular sequence".to_owned());
            self.all_minors(document, minors, "DF(I)", remark);
        }
        self.verdict(document);

        document.paragraph(format!(
            "The socle of $P/DF(I)$ has dimension {}, in {}, so the scheme {} strict Gorenstein.",
            strict.socle_degrees.len(),
            in_degrees(&strict.socle_degrees),
            is(strict.is_gorenstein())
        ));
        self.kaehler_different(document, strict.kaehler_different.as_ref(), check.length(), 1);
        let missing = [
            (strict.minimal_generators.is_none(), "minimal generators of $DF(I)$"),
            (strict.kaehler_different.is_none(), "the Kähler different"),
        ];
        let missing: Vec<String> =
            missing.iter().filter(|(is_missing, _)| *is_missing).map(|(_, name)| name.to_string()).collect();
        if !missing.is_empty() {
            document.sentence(format!("`--evidence complete` adds {}.", series(&missing, "and")));
        }
    }

    fn verdict(&self, document: &mut Document) {
        const NO: &str = "the scheme is not a strict complete intersection";
        let (strict, h) = (&self.check.strict, self.check.hilbert_function());
        let Some(ci_type) = h.ci_type(self.check.variables.len()) else {
            return document.paragraph(if h.is_symmetric() {
                format!("The Hilbert function is symmetric, but no complete intersection has it. So all maximal minors of $W$ lie in $DF(I)$, and {NO}.")
            } else {
                format!("The Hilbert function is not symmetric, so {NO}.")
            });
        };
        let expected = format!(
            "A complete intersection with this Hilbert function has generators of {}.",
            in_degrees(&ci_type)
        );
        match &strict.minor {
            Some(minor) if strict.is_ci => {
                document.paragraph("Modulo $DF(I)$, the minor");
                document.formulas([self.minor(minor)]);
                document.paragraph(format!(
                    "is not zero. So $({})$ is a strict regular sequence that generates $I$ (Corollary 4.5).",
                    self.names('g', &minor.columns)
                ));
            }
            Some(minor) => document.paragraph(format!(
                "{expected} The minimal generators of these degrees come from ${}$, and their minor is zero modulo $DF(I)$. \
                 So all maximal minors are, and {NO}.",
                self.names('g', &minor.columns)
            )),
            None => {
                document.paragraph(expected);
                if let Some((degree, count)) = strict.first_unlike(&ci_type) {
                    document.sentence(format!("But $DF(I)$ needs {} of degree {degree}.", counted(count, "generator")));
                }
                document.sentence(format!("So all maximal minors of $W$ lie in $DF(I)$, and {NO}."));
            }
        }
    }
}
