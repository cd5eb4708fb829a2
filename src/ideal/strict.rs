//! The checks on the graded ring P/DF(I): Algorithms 4.4 and 5.4, its socle and its Kaehler different.

use super::local_ring::LocalRing;
use super::minors::{self, KaehlerDifferent, Minor};
use super::quotient::Quotient;
use super::{Algorithm, CheckError, CheckOptions};
use crate::algebra::{BaseField, Polynomial, Scalar};
use crate::border::Prebasis;
use crate::limits::{LimitReached, Limits};

/// What the graded ring P/DF(I) tells. The columns of W belong to the polynomials of the Groebner basis under
/// Algorithm 4.4, and to those of the border basis under Algorithm 5.4.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StrictCheck {
    /// The algorithm used.
    pub algorithm: Algorithm,
    /// Whether the scheme is a strict complete intersection.
    pub is_ci: bool,
    /// The degrees of a basis of the socle of the graded ring, ascending.
    pub socle_degrees: Vec<usize>,
    /// The number of minimal generators of DF(I), for each degree that was examined, ascending.
    pub generator_counts: Vec<(usize, usize)>,
    /// The columns whose degree forms generate DF(I) minimally, unless some degree was not examined.
    pub minimal_generators: Option<Vec<usize>>,
    /// The one minor that decides, unless the Hilbert function or a count of generators does. If it is not zero, its
    /// columns are a strict regular sequence that generates I (Corollary 4.5).
    pub minor: Option<Minor>,
    /// Every maximal minor, on request.
    pub minors: Option<Vec<Minor>>,
    /// The Kaehler different of the graded ring, if the level of evidence covers it.
    pub kaehler_different: Option<KaehlerDifferent>,
}

impl StrictCheck {
    /// The first degree in which DF(I) has not as many generators as a complete intersection of this type, and their
    /// number.
    pub(crate) fn first_unlike(&self, ci_type: &[usize]) -> Option<(usize, usize)> {
        let allowed = |degree: usize| ci_type.iter().filter(|&&d| d == degree).count();
        self.generator_counts.iter().copied().find(|&(degree, count)| count != allowed(degree))
    }

    /// Algorithm 5.4 alone, on a degree-filtered border basis, with no more evidence than the verdicts need.
    pub fn of_border_basis(field: &BaseField, basis: &Prebasis<Scalar>) -> Result<Self, CheckError> {
        if !basis.is_degree_filtered() {
            return Err(CheckError::NotDegreeFiltered);
        }
        let options = CheckOptions::of_verdicts(&Limits::default());
        let graded = Quotient::of_prebasis(field, basis, &options.limits)?.graded();
        Ok(Self::new(&graded, Generators::Border(basis), &options)?)
    }

    /// Whether the graded ring is Gorenstein.
    pub fn is_gorenstein(&self) -> bool {
        self.socle_degrees.len() == 1
    }

    /// Whether the socle lies in one degree, which is then the top one.
    pub(super) fn is_level(&self) -> bool {
        self.socle_degrees.first() == self.socle_degrees.last()
    }

    /// A complete intersection has the degrees that its Hilbert function dictates, and any minimal generators of
    /// those degrees have a non-zero minor. So these degrees and one minor decide.
    pub(super) fn new(
        graded: &Quotient,
        generators: Generators,
        options: &CheckOptions,
    ) -> Result<Self, LimitReached> {
        let (field, order_ideal, limits) = (&graded.field, &graded.order_ideal, &options.limits);
        let (local, degrees) = (LocalRing::at_origin(graded, limits), generators.degrees());
        let form = |j: &usize| generators.polynomial(field, *j).degree_form();
        let (ci_type, detailed) = (order_ideal.ci_type(), options.evidence.covers(graded.length()));
        let all_minors = options.all_minors.then(|| {
            minors::check_minor_count(degrees.len(), graded.variable_count())?;
            let columns = minors::columns_of_forms(graded, (0..degrees.len()).map(|j| form(&j)), limits)?;
            Ok(minors::all_minors(graded, &columns, limits)?.into_iter().map(generating).collect())
        });
        let all_minors = all_minors.transpose()?;

        // The columns of some degrees, with the places among them of minimal generators.
        let examine = |examined: &[usize]| {
            let is_examined = |degree: usize| examined.binary_search(&degree).is_ok();
            let candidates: Vec<usize> = (0..degrees.len()).filter(|&j| is_examined(degrees[j])).collect();
            let columns = minors::columns_of_forms(graded, candidates.iter().map(form), limits)?;
            let independent =
                local.minimal_columns(&columns, |i| is_examined(order_ideal.degree_of(i) + 2))?;
            let minimal: Vec<usize> = independent.iter().map(|&at| candidates[at]).collect();
            Ok::<_, LimitReached>((minimal, columns, independent))
        };
        let (mut minimal, mut minor, mut examined) = (Vec::new(), None, Vec::new());
        if let Some(ci_type) = ci_type {
            let (found, columns, independent) = examine(&ci_type)?;
            if found.iter().map(|&j| &degrees[j]).eq(&ci_type) {
                let value = minors::minor(graded, &columns, independent, limits)?;
                minor = Some(generating(Minor { columns: found.clone(), ..value }));
            }
            (minimal, examined) = (found, ci_type);
        }
        let is_ci = minor.as_ref().is_some_and(|minor| !minor.value.is_zero());
        if detailed && !is_ci {
            (minimal, examined) = (examine(&degrees)?.0, degrees.clone());
        }
        examined.dedup();
        let count = |degree: usize| minimal.iter().filter(|&&j| degrees[j] == degree).count();

        let mut socle_degrees: Vec<usize> =
            local.socle()?.into_iter().map(|i| order_ideal.degree_of(i)).collect();
        socle_degrees.sort_unstable();
        let kaehler_different = if detailed {
            let forms: Vec<Polynomial> = minimal.iter().map(form).collect();
            KaehlerDifferent::new(graded, &forms, graded.length(), options.evidence, limits)?
        } else {
            None
        };
        Ok(Self {
            algorithm: generators.algorithm(),
            is_ci,
            socle_degrees,
            generator_counts: examined.iter().map(|&degree| (degree, count(degree))).collect(),
            minimal_generators: (detailed || is_ci).then_some(minimal),
            minor,
            minors: all_minors,
            kaehler_different,
        })
    }
}

/// For forms, a non-zero minor is enough to generate the ideal.
fn generating(minor: Minor) -> Minor {
    Minor { generates: Some(!minor.value.is_zero()), ..minor }
}

/// A Macaulay basis, by ascending degree.
#[derive(Clone, Copy)]
pub(super) enum Generators<'a> {
    Groebner(&'a [Polynomial]),
    Border(&'a Prebasis<Scalar>),
}

impl Generators<'_> {
    fn algorithm(self) -> Algorithm {
        match self {
            Self::Groebner(_) => Algorithm::Macaulay,
            Self::Border(_) => Algorithm::Border,
        }
    }

    pub fn degrees(self) -> Vec<usize> {
        match self {
            Self::Groebner(basis) => basis.iter().filter_map(Polynomial::degree).collect(),
            Self::Border(basis) => basis.order_ideal().border().iter().map(|b| b.degree()).collect(),
        }
    }

    pub fn polynomial(self, field: &BaseField, j: usize) -> Polynomial {
        match self {
            Self::Groebner(basis) => basis[j].clone(),
            Self::Border(basis) => basis.polynomial(field, j),
        }
    }
}
