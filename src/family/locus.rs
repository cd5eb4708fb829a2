//! The locus in a family where a property fails.

use super::equations::{self, Equation, Fitting};
use super::verdict::{self, Analysis, Verdict};
use super::{
    Components, Definition, Elimination, Family, FamilyError, Obstruction, Options, Projection, Scheme,
    components,
};
use crate::algebra::{ParameterRing, Polynomial, SparsePolynomial};
use crate::limits::{LimitReached, Limits};
use crate::property::{Property, RuledOut};
use crate::released;

/// The most terms formed in splitting the equations into factors.
const SPLITTING_WORK: usize = 2_000_000;

/// Where in a family any property fails.
pub type PropertyLocus = Locus<Property>;

/// Where in a family a property fails. `P` is the type that names the property: [`PropertyLocus`] has them all.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Locus<P = released::Property> {
    /// The family, in the parameters that the property depends on. For a strict property it is that of the degree
    /// forms, whose prebasis generates DF(I).
    pub family: Family,
    /// The property.
    pub property: P,
    /// The degrees of a complete intersection with the Hilbert function of O, if there is one.
    pub ci_type: Option<Vec<usize>>,
    /// Set when the Hilbert function alone rules the property out.
    pub ruled_out: Option<RuledOut>,
    /// The property fails at a point of the scheme exactly when all of these vanish. None of them is zero, so
    /// an empty list means everywhere. `None` when they are past the term budget.
    pub equations: Option<Vec<Equation>>,
    /// The matrix W and its minors; only for the strict complete intersection property.
    pub fitting: Option<Fitting>,
    /// What there is beyond the equations; `None` when only those were asked for.
    pub analysis: Option<Analysis>,
    /// The irreducible components, if [`Options::components`] asks for them.
    pub components: Option<Components>,
    /// Sentences on what was left out, and why.
    pub notes: Vec<String>,
}

impl<P> Locus<P> {
    /// The equations without their factors.
    pub(super) fn polynomials(&self) -> Option<Vec<SparsePolynomial>> {
        Some(self.equations.as_ref()?.iter().map(|equation| equation.polynomial.clone()).collect())
    }

    pub(crate) fn renamed<Q>(self, property: Q) -> Locus<Q> {
        let Self { family, ci_type, ruled_out, equations, fitting, analysis, components, notes, .. } = self;
        Locus { family, property, ci_type, ruled_out, equations, fitting, analysis, components, notes }
    }
}

impl Family {
    /// The equations of the locus where a property fails. For a strict one, the prebasis must be that of the degree forms.
    fn equations(
        &self,
        property: Property,
        options: &Options,
    ) -> (Option<Fitting>, Result<Vec<Equation>, LimitReached>) {
        let (o, ci_type) = (&self.definition.order_ideal, self.definition.order_ideal.ci_type());
        match property {
            Property::StrictCi => {
                let (fitting, equations) = equations::fitting(self, ci_type.as_deref(), options);
                (Some(fitting), equations)
            }
            _ if property.ruled_out(o).is_some() => (None, Ok(Vec::new())),
            // The two properties agree there, and the minors are the shorter equations.
            Property::StrictGorenstein if o.hilbert_function().at(1) <= 2 => {
                let options = Options { all_minors: false, ..options.clone() };
                (None, equations::fitting(self, ci_type.as_deref(), &options).1)
            }
            Property::StrictGorenstein => (None, equations::gorenstein(self, options)),
            _ => (None, equations::of_conditions(self, property, options)),
        }
    }

    /// The same for any degree-filtered prebasis, in the parameters that remain.
    pub(super) fn failing_equations(
        &self,
        property: Property,
        options: &Options,
    ) -> Result<Vec<Polynomial>, LimitReached> {
        let forms = (property.is_graded() && self.scheme != Scheme::Homogeneous).then(|| Self {
            prebasis: self.prebasis.degree_forms(&ParameterRing(&self.definition.field)),
            scheme: Scheme::Homogeneous,
            steps: Vec::new(),
            is_moduli: false,
            ..self.clone()
        });
        let found = forms.as_ref().unwrap_or(self).equations(property, options).1?;
        self.coordinates().dense(found.iter().map(|equation| &equation.polynomial), &options.limits)
    }
}

impl PropertyLocus {
    /// Computes the locus where a property fails: in the full scheme if `options.scheme` is that, and otherwise in
    /// the degree-filtered one.
    ///
    /// The equations are defined modulo the relations, and only their zero set on the scheme is meant. For the strict
    /// complete intersection property they are the minors of Algorithm 5.4 of the paper, taken over the parameter ring.
    ///
    /// ```
    /// use borderlocus::family::{Options, PropertyLocus};
    /// use borderlocus::input::{self, Context};
    /// use borderlocus::property::Property;
    ///
    /// let triangle = input::family("1, x, y", &Context::default())?;
    /// let locus = PropertyLocus::of(&triangle, Property::LocallyGorenstein, &Options::default())?;
    /// assert_eq!(locus.equations.map(|equations| equations.len()), Some(4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(definition: &Definition, property: Property, options: &Options) -> Result<Self, FamilyError> {
        let elimination = if options.equations_only { Elimination::Never } else { options.elimination };
        let options = &Options { elimination, ..options.clone() };
        let (mut locus, limit) = Self::expanded(definition, property, options)?;
        if options.equations_only {
            return if locus.equations.is_some() {
                Ok(locus)
            } else {
                Err(limit.map_or(FamilyError::PastTermBudget(options.max_terms), FamilyError::Limit))
            };
        }
        let analysis = verdict::analyse(&locus, options)?;
        locus.split_equations(&analysis, &options.limits);
        options.limits.check()?;
        locus.analysis = Some(analysis);
        locus.add_components(options)?;
        locus.add_notes(limit, options);
        Ok(locus)
    }

    /// Those that the options ask for. They may settle the verdict.
    pub(super) fn add_components(&mut self, options: &Options) -> Result<(), FamilyError> {
        let Some(analysis) = &self.analysis else { return Ok(()) };
        self.components = components::of_locus(self, analysis, options)?;
        verdict::settle_by_components(self);
        Ok(())
    }

    pub(super) fn without_analysis(
        definition: &Definition,
        property: Property,
        options: &Options,
    ) -> Result<Self, FamilyError> {
        Self::expanded(definition, property, options).map(|(locus, _)| locus)
    }

    /// Also the limit that left it without equations, unless that is the term budget.
    fn expanded(
        definition: &Definition,
        property: Property,
        options: &Options,
    ) -> Result<(Self, Option<LimitReached>), FamilyError> {
        let scheme = match options.scheme {
            Scheme::Full if property.is_local() => Scheme::Full,
            Scheme::Full => return Err(FamilyError::NotLocal(property)),
            _ if property.is_graded() => Scheme::Homogeneous,
            _ => Scheme::DegreeFiltered,
        };
        let (family, o) =
            (Family::new(definition, &Options { scheme, ..options.clone() })?, &definition.order_ideal);
        let (ci_type, ruled_out) = (o.ci_type(), property.ruled_out(o));
        let (fitting, equations) = family.equations(property, options);
        // Equations that are missing for lack of time must not pass for ones past the term budget.
        options.limits.check()?;
        let limit = equations.as_ref().err().filter(|limit| !equations::is_term_budget(limit)).cloned();
        let locus = Self {
            family,
            property,
            ci_type,
            ruled_out,
            equations: equations.ok(),
            fitting,
            analysis: None,
            components: None,
            notes: Vec::new(),
        };
        Ok((locus, limit))
    }

    /// The verdict; without an analysis, only what the equations show at a glance.
    pub(crate) fn verdict(&self) -> Verdict {
        match &self.analysis {
            _ if self.plainly_fails_everywhere() => Verdict::Everywhere,
            Some(analysis) => analysis.fails,
            None if self.has_a_unit() => Verdict::Nowhere,
            None => Verdict::Undecided,
        }
    }

    /// How its dimensions become those in the scheme that was asked about.
    pub(crate) fn projection(&self) -> Projection {
        Projection::new(&self.family, self.family.scheme)
    }

    pub(crate) fn pieces(&self) -> &[Obstruction] {
        self.analysis.as_ref().map_or(&[], |analysis| &analysis.obstructions)
    }

    /// Systems whose zero sets together are the locus, and their number of terms: those of its components or of its
    /// pieces, whichever are shorter.
    pub(crate) fn shortest_union(&self) -> Option<(Vec<&[SparsePolynomial]>, usize)> {
        let components = self.components.as_ref().filter(|components| components.is_complete());
        let of_components: Option<Vec<_>> = components.and_then(|components| {
            components
                .found
                .iter()
                .map(|c| c.equations.as_deref().filter(|_| c.excluded.is_empty()))
                .collect()
        });
        let of_pieces = self.pieces().iter().map(|piece| piece.minors.as_deref()).collect();
        let unions = [of_components, of_pieces].into_iter().flatten();
        let proper =
            unions.filter(|union| !union.is_empty() && union.iter().all(|system| !system.is_empty()));
        let size =
            |union: &[&[SparsePolynomial]]| union.iter().copied().flatten().map(|f| f.term_count()).sum();
        proper.min_by_key(|union| size(union)).map(|union| (union.clone(), size(&union)))
    }

    /// Whether the Hilbert function makes a Cayley-Bacharach property the strict Gorenstein one.
    pub(crate) fn is_gorenstein_by_hilbert_function(&self) -> bool {
        let h = self.family.definition.order_ideal.hilbert_function();
        match self.property {
            Property::StrictCayleyBacharach => h.at(h.top_degree()) == 1,
            Property::CayleyBacharach => h.is_symmetric(),
            _ => false,
        }
    }

    fn split_equations(&mut self, analysis: &Analysis, limits: &Limits) {
        let budget = limits.with_terms(SPLITTING_WORK);
        let minors = analysis.obstructions.iter().filter_map(|piece| piece.minors.as_deref());
        let divisors = analysis.bad_values().into_iter().chain(minors).flatten();
        for Equation { polynomial, factors } in self.equations.iter_mut().flatten() {
            let found =
                equations::split(&self.family.definition.field, polynomial, divisors.clone(), &budget);
            if found.len() >= factors.len() {
                *factors = found;
            }
        }
    }

    fn add_notes(&mut self, limit: Option<LimitReached>, options: &Options) {
        if let Some(Analysis { own: Some(own), fails: Verdict::Somewhere, .. }) = &self.analysis
            && self.family.parameters.len() == 1
            && own.bad_values.is_none()
        {
            self.notes
                .push("The bad values are not listed: they were not found within the limits.".to_owned());
        }
        if let Some(limit) = limit {
            self.notes.push(format!(
                "The locus is given in rank form alone, as its equations were not expanded: {limit}."
            ));
        } else if self.equations.is_none() {
            let hint = if self.family.substitutions.is_empty() || !self.property.is_graded() {
                ""
            } else {
                " or use --eliminate never"
            };
            self.notes.push(format!(
                "The equations exceed the term budget of {}, so the locus is given in rank form alone; raise \
                 --max-terms{hint} to expand them.",
                options.max_terms
            ));
        }
    }
}
