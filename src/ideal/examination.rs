//! From the quotient ring to all the answers about it.

use super::check::strict_generators;
use super::component::Setting;
use super::decomposition::{Primary, TRIANGULAR_DEGREE, decompose};
use super::quotient::Quotient;
use super::{
    Algorithm, Check, CheckError, CheckOptions, Component, Evidence, Invariants, InverseSystem,
    OrderIdealCheck, Separator, StrictCheck, TangentSpace, cayley_bacharach, modular, presentation,
};
use crate::algebra::{BaseField, Polynomial, Scalar};
use crate::border::Prebasis;
use crate::limits::{LimitReached, Limits};
use crate::parallel;
use crate::sorting::Sort;

/// Above this degree, the Lex basis of a maximal ideal over rational functions is too long to read, and slow to find.
const GENERIC_LEX_DEGREE: usize = 4;

/// An ideal whose quotient ring is known, in a degree-filtered basis.
pub(super) struct Prepared<'a> {
    pub variables: &'a [String],
    pub generators: Vec<Polynomial>,
    pub groebner_basis: Option<Vec<Polynomial>>,
    pub border_basis: Prebasis<Scalar>,
    pub ring: &'a Quotient,
    pub algorithm: Algorithm,
}

/// By residue degree and length, and then by the spelling of the maximal ideal.
pub(super) fn sorted<'a>(
    field: &BaseField,
    variables: &[String],
    mut primaries: Vec<Primary<'a>>,
) -> Vec<Primary<'a>> {
    let size = |primary: &Primary| (primary.residue_degree, primary.ring.as_ref().map(|ring| ring.length()));
    primaries.order_by_key(size);
    for same_size in primaries.chunk_by_mut(|a, b| size(a) == size(b)).filter(|run| run.len() > 1) {
        same_size.order_by_cached_key(|primary| {
            let spelt = primary.maximal_ideal.iter().map(|g| g.show(field, variables));
            spelt.map(|text| (text.len(), text)).collect::<Vec<_>>()
        });
    }
    primaries
}

/// The place of the first polynomial that is not zero in `ring`.
fn first_non_zero(
    ring: &Quotient,
    polynomials: &[Polynomial],
    limits: &Limits,
) -> Result<Option<usize>, LimitReached> {
    let mut classes = ring.classes(limits);
    for (j, f) in polynomials.iter().enumerate() {
        if !classes.times_polynomial(f)?.is_zero() {
            return Ok(Some(j));
        }
    }
    Ok(None)
}

impl Prepared<'_> {
    pub fn check(self, primaries: Option<Vec<Primary>>, options: &CheckOptions) -> Result<Check, CheckError> {
        let check = self.ring.field.guarded(&options.limits, || self.examine(primaries, options))?;
        Ok(Check { invariants: Invariants::new(&check, options)?, ..check })
    }

    fn examine(
        mut self,
        primaries: Option<Vec<Primary>>,
        options: &CheckOptions,
    ) -> Result<Check, CheckError> {
        let (ring, field, limits) = (self.ring, &self.ring.field, &options.limits);
        let residue_field = options.at.as_deref().map(|at| self.residue_field(at, limits)).transpose()?;
        let dual_generators =
            options.dual_generators.map(|action| InverseSystem::of_ring(ring, action, limits)).transpose()?;
        let order_ideal =
            options.order_ideal.as_ref().map(|o| OrderIdealCheck::new(ring, o, limits)).transpose()?;
        let graded = match &order_ideal {
            Some(OrderIdealCheck::Basis(basis)) if basis.is_degree_filtered() => {
                (self.border_basis, self.algorithm) = (basis.clone(), Algorithm::Border);
                Quotient::of_prebasis(field, &basis.degree_forms(field), limits)?
            }
            _ => ring.graded(),
        };
        let generators = strict_generators(
            options.algorithm.unwrap_or(self.algorithm),
            &self.groebner_basis,
            &self.border_basis,
        );
        let strict = options.within_allowance(options.evidence, graded.length(), |options| {
            StrictCheck::new(&graded, generators, options)
        })?;
        let primaries = primaries.map_or_else(|| self.sorted_primaries(limits), Ok)?;

        let mut at = None;
        for (place, primary) in primaries.iter().enumerate() {
            if let Some(residue_field) =
                residue_field.as_ref().filter(|k| k.length() == primary.residue_degree)
                && first_non_zero(residue_field, &primary.maximal_ideal, limits)?.is_none()
            {
                at = Some(place);
            }
        }
        let setting = Setting {
            ring,
            generators: (primaries.len() == 1).then_some(&self.generators),
            // A homogeneous ideal is its own degree form ideal; otherwise this is Proposition 4.3.
            is_ci: (strict.is_ci || ring.is_graded()).then_some(strict.is_ci),
            options,
        };
        let components =
            parallel::try_map(&Vec::from_iter(primaries.iter().enumerate()), |&(place, primary)| {
                Component::new(
                    primary,
                    setting,
                    if at == Some(place) { Evidence::Complete } else { options.evidence },
                )
            })?;
        let local = components.iter().map(|component| (&component.kaehler_different, component.is_ci));
        for (different, is_ci) in local.chain([(&strict.kaehler_different, strict.is_ci)]) {
            different.iter().try_for_each(|different| different.confirm(is_ci))?;
        }
        let (is_cayley_bacharach, separator) = if strict.is_level() {
            (true, None)
        } else if options.evidence == Evidence::Verdicts {
            (!ring.is_graded() && cayley_bacharach::low_ideal_by_image(ring, limits)?.is_empty(), None)
        } else {
            let separator = Separator::find(ring, &components, limits)?;
            (separator.is_none(), separator)
        };
        let tangent_space =
            options.tangent_space.then(|| TangentSpace::new(ring, &primaries, &components, limits));
        let tangent_space = tangent_space.transpose()?;
        let Self { variables, generators, groebner_basis, border_basis, .. } = self;
        let (field, variables) = (field.clone(), variables.to_vec());
        Ok(Check {
            field,
            variables,
            generators,
            groebner_basis,
            border_basis,
            order_ideal,
            strict,
            components,
            at,
            separator,
            tangent_space,
            dual_generators,
            invariants: Invariants::default(),
            is_cayley_bacharach,
            border_basis_was_given: false,
        })
    }

    fn sorted_primaries(&self, limits: &Limits) -> Result<Vec<Primary<'_>>, LimitReached> {
        let (ring, maximal_ideal) = (self.ring, self.generators.iter().filter(|f| !f.is_zero()));
        if maximal_ideal.clone().count() == self.variables.len()
            && ring.length() > GENERIC_LEX_DEGREE
            && ring.specialises_to_a_field(limits)?
        {
            return Ok(vec![Primary::reduced(maximal_ideal.cloned().collect(), ring.length())]);
        }
        // The polynomials of a border basis are too many to substitute into.
        let generators = (self.generators.len() < self.ring.order_ideal.border().len()
            || self.variables.len() == 1)
            .then_some(&self.generators[..]);
        let is_large = self.ring.length() > TRIANGULAR_DEGREE && !self.ring.is_graded();
        let found = if is_large { modular::components(self.ring, generators, limits)? } else { None };
        let primaries = found.map_or_else(|| decompose(self.ring, limits), Ok)?;
        Ok(sorted(&self.ring.field, self.variables, primaries))
    }

    /// P/M for the ideal M with these generators, which must be maximal and contain I.
    fn residue_field(&self, generators: &[Polynomial], limits: &Limits) -> Result<Quotient, CheckError> {
        let (field, variables) = (&self.ring.field, self.variables);
        let (_, ring) = presentation::of_generators(field, variables, generators, limits).map_err(
            |error| match error {
                CheckError::Empty => CheckError::NotMaximal("it is the unit ideal".to_owned()),
                CheckError::NotZeroDimensional { variable } => {
                    CheckError::NotMaximal(format!("it leaves {variable} free"))
                }
                other => other,
            },
        )?;
        if let Some(larger) = decompose(&ring, limits)?.first().filter(|p| p.residue_degree < ring.length()) {
            let spelt: Vec<_> = larger.maximal_ideal.iter().map(|g| g.show(field, variables)).collect();
            return Err(CheckError::NotMaximal(format!("it lies strictly inside <{}>", spelt.join(", "))));
        }
        let Some(j) = first_non_zero(&ring, &self.generators, limits)? else { return Ok(ring) };
        Err(CheckError::not_on_scheme(self.generators[j].show(field, variables), j))
    }
}
