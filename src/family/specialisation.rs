//! Members of a family with all the pointwise checks.

use std::sync::Arc;

use super::{Assignment, Definition, FamilyError, Fibre, Fibres, Locus, Options};
use crate::Disagreement;
use crate::ideal::{Check, CheckOptions};

/// The ideal at a point of a family, checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specialisation {
    /// The family.
    pub definition: Definition,
    /// The point and its border basis.
    pub fibre: Fibre,
    /// The checks; the strict one is Algorithm 5.4.
    pub check: Check,
    /// The locus, without its analysis, whose equations have the values [`Fibre::equation_values`].
    pub locus: Option<Arc<Locus>>,
}

impl Specialisation {
    /// Completes a point as [`Fibres::at`] does, and checks its ideal.
    ///
    /// ```
    /// use borderlocus::family::{Options, Specialisation};
    /// use borderlocus::ideal::CheckOptions;
    /// use borderlocus::input::{self, Context};
    ///
    /// let square = input::family("1, x, y, xy", &Context::default())?;
    /// let point = input::assignment("c41 = 2, c42 = 1/2", &square)?;
    /// let member = Specialisation::new(&square, &point, &Options::default(), &CheckOptions::default())?;
    /// assert!(!member.check.strict.is_ci);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        definition: &Definition,
        values: &Assignment,
        options: &Options,
        checks: &CheckOptions,
    ) -> Result<Self, FamilyError> {
        let fibres = Fibres::new(definition, options)?;
        Self::of_fibre(&fibres, fibres.at(values)?, checks)
    }

    /// Checks one of these fibres.
    pub fn of_fibre(fibres: &Fibres, fibre: Fibre, checks: &CheckOptions) -> Result<Self, FamilyError> {
        let definition = fibres.definition().clone();
        let check = Check::of_border_basis(&definition.field, &definition.variables, &fibre.basis, checks)?;
        // Three independent routes lead to the verdict.
        let by_count = fibre.generator_degrees.len() == definition.variables.len();
        let by_equations =
            fibre.equation_values.as_ref().map(|values| values.iter().any(|value| !value.is_zero()));
        let agree = check.strict.is_ci == by_count && by_equations.is_none_or(|is_ci| is_ci == by_count);
        Disagreement::unless(agree, "the minors, the generator count and the locus")?;
        let locus = fibres.locus().filter(|_| fibre.equation_values.is_some()).cloned();
        Ok(Self { definition, fibre, check, locus })
    }
}

/// The results for many points of one family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PointTable {
    /// The family.
    pub definition: Definition,
    /// One row for each point.
    pub rows: Vec<PointRow>,
}

impl PointTable {
    /// The table with these rows.
    pub fn new(definition: Definition, rows: Vec<PointRow>) -> Self {
        Self { definition, rows }
    }
}

/// The result for one point of a table.
#[derive(Clone, Debug)]
pub struct PointRow {
    /// Its line in the user's file; `None` for a sampled point.
    pub line: Option<usize>,
    /// Its name, in the user's words.
    pub label: Option<String>,
    /// The result, or why there is none.
    pub outcome: Result<Specialisation, String>,
}
