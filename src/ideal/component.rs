//! The checks on one primary component: Algorithm 3.4, the socle and the Kaehler different.

use super::decomposition::{Primary, TRIANGULAR_DEGREE};
use super::inseparable::inseparable_degree;
use super::local_ring::{LocalRing, divide, local_hilbert_function};
use super::minors::{self, KaehlerDifferent, Minor};
use super::quotient::Quotient;
use super::{CheckOptions, Evidence, GroebnerBasis};
use crate::algebra::{BaseField, Matrix, Polynomial, Ring, Scalar};
use crate::border::Prebasis;
use crate::limits::LimitReached;

/// The work of a Groebner basis that is only evidence, under [`Evidence::Bounded`].
const BOUNDED_WORK: u64 = 20_000_000;
/// A primary component Q of the ideal, with its radical M.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// A regular sequence g_1, ..., g_n that generates M.
    pub maximal_ideal: Vec<Polynomial>,
    /// Generators of Q: those of the ideal if that is primary, and otherwise the reduced DegRevLex Groebner basis.
    /// Where Q = M they may be the g_k.
    pub primary_ideal: Vec<Polynomial>,
    /// The dimension of P/M over the base field.
    pub residue_degree: usize,
    /// The number of points over the algebraic closure. Only over an imperfect field can it be below the residue degree.
    pub separable_degree: usize,
    /// The dimension of P/Q over the base field.
    pub length: usize,
    /// Whether P/Q is a complete intersection.
    pub is_ci: bool,
    /// The dimension of the socle of P/Q over P/M.
    pub socle_dimension: usize,
    /// The dimensions over P/M of the M^d/M^(d+1) in P/Q, unless the level of evidence does not cover them.
    pub hilbert_function: Option<Vec<usize>>,
    /// Algorithm 3.4, unless the verdict is known without it and the level of evidence does not cover it.
    pub evidence: Option<LocalEvidence>,
    /// The Kaehler different of P/Q, if the level of evidence covers it.
    pub kaehler_different: Option<KaehlerDifferent>,
}

/// Algorithm 3.4 on the generators f_1, ..., f_r in [`Component::primary_ideal`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalEvidence {
    /// The matrix W with (f_1, ..., f_r) = (g_1, ..., g_n) W.
    pub matrix: Matrix<Polynomial>,
    /// The columns, counted from 0, of the first minimal generators of Q in the local ring.
    pub minimal_generators: Vec<usize>,
    /// Their minor, if they are n. If they are more, all minors are zero.
    pub minor: Option<Minor>,
    /// Every maximal minor, on request.
    pub minors: Option<Vec<Minor>>,
}

/// What is known about the whole ideal.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub ring: &'a Quotient,
    /// Its generators, if it is primary.
    pub generators: Option<&'a [Polynomial]>,
    /// Whether each component is a complete intersection, where the strict check has settled that.
    pub is_ci: Option<bool>,
    pub options: &'a CheckOptions,
}

impl Component {
    /// Whether Q = M. Over an imperfect field that may change when the field is extended.
    pub fn is_reduced(&self) -> bool {
        self.length == self.residue_degree
    }

    /// Whether P/Q is Gorenstein.
    pub fn is_gorenstein(&self) -> bool {
        self.socle_dimension == 1
    }

    /// The length of P/Q as a module over itself. Over a perfect field it is the multiplicity of each geometric point.
    pub fn multiplicity(&self) -> usize {
        self.length / self.residue_degree
    }

    /// The coordinates of the point, if they lie in the base field.
    pub fn point(&self, field: &BaseField) -> Option<Vec<Scalar>> {
        let coordinate = |g: &Polynomial| g.terms().get(1).map_or(Scalar::ZERO, |(_, c)| field.neg(c));
        (self.residue_degree == 1).then(|| self.maximal_ideal.iter().map(coordinate).collect())
    }

    pub(super) fn new(primary: &Primary, setting: Setting, level: Evidence) -> Result<Self, LimitReached> {
        let (length, limits) = (
            primary.ring.as_ref().map_or(primary.residue_degree, |ring| ring.length()),
            &setting.options.limits,
        );
        let mut component = setting.options.within_allowance(level, length, |options| {
            Self::examined(primary, Setting { options, ..setting })
        })?;
        if let Some(ring) = primary.ring.as_ref().filter(|_| level != Evidence::Verdicts) {
            component.hilbert_function = limits.optional(local_hilbert_function(
                ring,
                &primary.maximal_ideal,
                &level.allowance(limits),
            ))?;
        }
        Ok(component)
    }

    fn examined(primary: &Primary, setting: Setting) -> Result<Self, LimitReached> {
        let (field, options, level) = (&setting.ring.field, setting.options, setting.options.evidence);
        let (maximal_ideal, residue_degree) = (primary.maximal_ideal.clone(), primary.residue_degree);
        let (mut ring, limits, n) = (primary.ring.as_deref(), &options.limits, maximal_ideal.len());
        let separable_degree =
            residue_degree / if primary.is_lex { inseparable_degree(field, &maximal_ideal) } else { 1 };
        let length = ring.as_ref().map_or(residue_degree, |ring| ring.length());
        let detailed = level.covers(length) || options.all_minors;
        let is_short = primary.is_lex && residue_degree <= TRIANGULAR_DEGREE;
        if ring.is_none() && setting.generators.is_some() && detailed && is_short {
            // The ideal is maximal, and the question is which of its generators suffice.
            ring = Some(setting.ring);
        }
        let Some(ring) = ring else {
            return Ok(Self::reduced(
                maximal_ideal,
                [residue_degree, separable_degree],
                level,
                options.all_minors,
            ));
        };
        let mut component = Self {
            primary_ideal: setting
                .generators
                .map_or_else(|| corner_polynomials(field, &ring.prebasis()), <[_]>::to_vec),
            maximal_ideal,
            residue_degree,
            separable_degree,
            length,
            hilbert_function: (length == residue_degree).then(|| vec![1]),
            is_ci: true,
            socle_dimension: 1,
            evidence: None,
            kaehler_different: None,
        };
        if setting.is_ci == Some(true) && !detailed {
            return Ok(component);
        }
        let local = LocalRing::new(ring, &component.maximal_ideal, limits)?;
        component.socle_dimension = local.socle()?.len() / residue_degree;
        if (setting.is_ci == Some(false) || !component.is_gorenstein()) && !detailed {
            return Ok(Self { is_ci: false, ..component });
        }
        let evidence = component.algorithm(ring, &local, options, level)?;
        component.is_ci = evidence.minor.as_ref().is_some_and(|minor| !minor.value.is_zero());
        if component.is_reduced() {
            component.kaehler_different =
                Some(KaehlerDifferent::of_field(n, separable_degree == residue_degree));
        } else if level.covers(length) {
            let minimal: Vec<_> =
                evidence.minimal_generators.iter().map(|&j| component.primary_ideal[j].clone()).collect();
            component.kaehler_different =
                KaehlerDifferent::new(ring, &minimal, length / separable_degree, level, limits)?;
        }
        Ok(Self { evidence: Some(evidence), ..component })
    }

    /// For Q = M, with the g_k as its generators, W is the identity.
    pub(super) fn reduced(
        maximal_ideal: Vec<Polynomial>,
        [degree, separable_degree]: [usize; 2],
        level: Evidence,
        all_minors: bool,
    ) -> Self {
        let n = maximal_ideal.len();
        let one = Polynomial::constant(n, Scalar::ONE);
        let evidence = (level == Evidence::Complete || all_minors).then(|| {
            let minor = Minor { columns: (0..n).collect(), value: one.clone(), generates: Some(true) };
            LocalEvidence {
                matrix: Matrix::from_fn(n, n, |i, j| if i == j { one.clone() } else { Polynomial::zero() }),
                minimal_generators: minor.columns.clone(),
                minors: all_minors.then(|| vec![minor.clone()]),
                minor: Some(minor),
            }
        });
        Self {
            primary_ideal: maximal_ideal.clone(),
            maximal_ideal,
            residue_degree: degree,
            separable_degree,
            length: degree,
            hilbert_function: Some(vec![1]),
            is_ci: true,
            socle_dimension: 1,
            evidence,
            kaehler_different: Some(KaehlerDifferent::of_field(n, separable_degree == degree)),
        }
    }

    fn algorithm(
        &self,
        ring: &Quotient,
        local: &LocalRing,
        options: &CheckOptions,
        level: Evidence,
    ) -> Result<LocalEvidence, LimitReached> {
        let (field, n, limits) = (&ring.field, ring.variable_count(), &options.limits);
        let quotients = self.primary_ideal.iter().map(|f| divide(field, f, &self.maximal_ideal, limits));
        let quotients = quotients.collect::<Result<Vec<_>, _>>()?;
        let matrix = Matrix::from_fn(n, quotients.len(), |k, j| quotients[j][k].clone());
        let columns = minors::classes(ring, quotients.into_iter(), limits)?;
        let mut all_minors =
            options.all_minors.then(|| minors::all_minors(ring, &columns, limits)).transpose()?;
        let minimal_generators = local.minimal_columns(&columns, |_| true)?;
        let minor = (minimal_generators.len() == n)
            .then(|| minors::minor(ring, &columns, minimal_generators.clone(), limits));
        let mut minor = minor.transpose()?;
        for minor in
            minor.iter_mut().chain(all_minors.iter_mut().flatten()).filter(|minor| !minor.value.is_zero())
        {
            minor.generates = self.is_generated_by(field, &minor.columns, options, level)?;
        }
        Ok(LocalEvidence { matrix, minimal_generators, minor, minors: all_minors })
    }

    /// Whether these generators of Q in the local ring generate Q itself, that is, have no further zero.
    fn is_generated_by(
        &self,
        field: &BaseField,
        columns: &[usize],
        options: &CheckOptions,
        level: Evidence,
    ) -> Result<Option<bool>, LimitReached> {
        let chosen: Vec<Polynomial> = columns.iter().map(|&j| self.primary_ideal[j].clone()).collect();
        // Forms have a cone of zeros, so an isolated zero is their only one.
        if self.primary_ideal.len() == chosen.len() || chosen.iter().all(|f| *f == f.degree_form()) {
            return Ok(Some(true));
        }
        let limits = &options.limits;
        let allowed =
            if level == Evidence::Complete { limits.clone() } else { limits.with_work(BOUNDED_WORK) };
        let Some(basis) = limits.optional(GroebnerBasis::guided(field, chosen.len(), &chosen, &allowed))?
        else {
            return Ok(None);
        };
        // The standard terms are refused only for their number, which is then another length.
        let same_length = || basis.standard_terms().is_ok_and(|terms| terms.len() == self.length);
        Ok(Some(basis.free_variable().is_none() && same_length()))
    }
}

/// The border polynomials of the minimal border terms: the reduced Groebner basis, if the basis is that of DegRevLex.
pub(super) fn corner_polynomials(field: &BaseField, basis: &Prebasis<Scalar>) -> Vec<Polynomial> {
    let order_ideal = basis.order_ideal();
    let corners = (0..order_ideal.border().len()).filter(|&j| order_ideal.is_corner(j));
    corners.map(|j| basis.polynomial(field, j)).collect()
}
