//! The data of a check. Columns, generators and components count from 1.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::geometry_data::{SeparatorData, TangentData, separator, tangents};
use super::{VerdictsData, assignment, coordinates, verdicts_data};
use crate::algebra::{Matrix, Polynomial, Scalar, Term};
use crate::border::Prebasis;
use crate::ideal::{Check, Component, KaehlerDifferent, Minor, OrderIdealCheck};
use crate::parallel;

/// The checks on one zero-dimensional ideal I.
#[derive(Serialize, JsonSchema)]
pub struct CheckData {
    #[serde(flatten)]
    verdicts: VerdictsData,
    /// The sums h_0 + ... + h_d, up to the regularity index.
    affine_hilbert_function: Vec<usize>,
    /// The top degree rho.
    regularity_index: usize,
    /// The value h_rho.
    last_difference: usize,
    /// The reduced DegRevLex Groebner basis; null if a large border basis was given and was not converted.
    #[schemars(extend("x-in" = "K[x]"))]
    groebner_basis: Option<Vec<String>>,
    /// Generators of I whose degree forms generate DF(I); minimal if `strict.minimal_generators` is not null.
    #[schemars(extend("x-in" = "K[x]"))]
    macaulay_basis: Vec<String>,
    /// The degree forms of `macaulay_basis`.
    #[schemars(extend("x-in" = "K[x]"))]
    degree_form_ideal: Vec<String>,
    /// A degree-filtered border basis.
    border_basis: BorderBasisData,
    /// The answer for `--order-ideal`.
    #[serde(skip_serializing_if = "Option::is_none")]
    given_order_ideal: Option<GivenOrderIdealData>,
    /// The evidence from the graded ring.
    strict: StrictData,
    /// The number of the component at `--at-ideal` or `--at-point`.
    #[serde(skip_serializing_if = "Option::is_none")]
    at_component: Option<usize>,
    /// The primary components.
    components: Vec<ComponentData>,
    /// Why the Cayley-Bacharach property fails; null if it holds, or with `--evidence verdicts`.
    separator: Option<SeparatorData>,
    /// The answer for `--tangent-space`.
    #[serde(skip_serializing_if = "Option::is_none")]
    hilbert_scheme: Option<TangentData>,
    /// With `--dual-generators`: a least set of polynomials whose annihilator is I.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-in" = "K[x]"))]
    dual_generators: Option<Vec<String>>,
    /// How the variables act on those: by `differentiation` or `contraction`.
    #[serde(skip_serializing_if = "Option::is_none")]
    dual_action: Option<&'static str>,
}

/// A border basis.
#[derive(Serialize, JsonSchema)]
struct BorderBasisData {
    /// The terms t_i, in numbering order.
    #[schemars(extend("x-in" = "K[x]"))]
    order_ideal: Vec<String>,
    /// The terms b_j, in numbering order.
    #[schemars(extend("x-in" = "K[x]"))]
    border: Vec<String>,
    /// The polynomials g_j.
    #[schemars(extend("x-in" = "K[x]"))]
    polynomials: Vec<String>,
}

/// Whether a given order ideal is a basis of P/I.
#[derive(Serialize, JsonSchema)]
struct GivenOrderIdealData {
    /// The terms as given.
    #[schemars(extend("x-in" = "K[x]"))]
    terms: Vec<String>,
    /// Whether they are a basis.
    is_basis: bool,
    /// If they are no basis: `dependent` or `too-few-terms`.
    reason: Option<&'static str>,
    /// If they are dependent, a non-zero polynomial of I that has only these terms.
    #[schemars(extend("x-in" = "K[x]"))]
    relation: Option<String>,
    /// Whether they are a degree-filtered basis.
    degree_filtered: bool,
    /// Their border basis.
    border_basis: Option<BorderBasisData>,
    /// Its coordinates c\[i,j\], zeros included; only those with deg t_i <= deg b_j if it is degree-filtered.
    #[schemars(extend("x-in" = "point"))]
    coordinates: Option<IndexMap<String, String>>,
    /// The coordinates as `specialise --at` takes them.
    at: Option<String>,
}

/// Algorithm 4.4 or 5.4.
#[derive(Serialize, JsonSchema)]
struct StrictData {
    /// `4.4`, whose columns are `groebner_basis`, or `5.4`, whose columns are `border_basis.polynomials`.
    algorithm: &'static str,
    /// Whether the Hilbert function is symmetric.
    symmetric: bool,
    /// The ascending degrees of a complete intersection with this Hilbert function, or null.
    ci_type: Option<Vec<usize>>,
    /// The rows of W, with (x_1, ..., x_n) W the degree forms of the columns' polynomials.
    #[schemars(extend("x-in" = "K[x]"))]
    matrix: Vec<Vec<String>>,
    /// The number of minimal generators of DF(I) in each degree that was examined.
    generator_counts: Vec<GeneratorCount>,
    /// The columns that generate DF(I) minimally; null if some degree was not examined.
    minimal_generators: Option<Vec<usize>>,
    /// The minor that decides; null if `ci_type` or `generator_counts` does.
    minor: Option<MinorData>,
    /// A strict regular sequence that generates I, or null if there is none.
    #[schemars(extend("x-in" = "K[x]"))]
    regular_sequence: Option<Vec<String>>,
    /// Every maximal minor, with `--all-minors`.
    minors: Option<Vec<MinorData>>,
    /// The dimension of the socle of P/DF(I).
    socle_dimension: usize,
    /// The degrees of a basis of that socle.
    socle_degrees: Vec<usize>,
    /// The Kaehler different of P/DF(I); null if it was not computed.
    kaehler_different: Option<KaehlerData>,
}

/// The minimal generators of one degree.
#[derive(Serialize, JsonSchema)]
struct GeneratorCount {
    /// The degree.
    degree: usize,
    /// Their number.
    count: usize,
}

/// A maximal minor of a matrix W.
#[derive(Serialize, JsonSchema)]
struct MinorData {
    /// The columns, from 1.
    columns: Vec<usize>,
    /// The normal form of the determinant; not zero exactly when the columns generate the ideal in the local ring.
    #[schemars(extend("x-in" = "K[x]"))]
    value: String,
    /// Whether the columns generate the ideal in the polynomial ring; null if that was too costly to decide.
    generates: Option<bool>,
}

/// A Kaehler different.
#[derive(Serialize, JsonSchema)]
struct KaehlerData {
    /// Its generators; none if it is zero.
    #[schemars(extend("x-in" = "K[x]"))]
    generators: Vec<String>,
    /// False if the characteristic divides the multiplicity of a geometric point, so that it decides nothing.
    conclusive: bool,
}

/// A primary component Q with its radical M.
#[derive(Serialize, JsonSchema)]
struct ComponentData {
    /// The dimension of P/M over the base field.
    residue_degree: usize,
    /// The number of points over the algebraic closure; below `residue_degree` only over an imperfect field.
    separable_degree: usize,
    /// The dimension of P/Q over the base field.
    length: usize,
    /// Whether P/Q is a complete intersection.
    ci: bool,
    /// Whether P/Q is Gorenstein.
    gorenstein: bool,
    /// The dimension of the socle of P/Q over P/M.
    socle_dimension: usize,
    /// The dimensions over P/M of the M^d/M^(d+1) in P/Q; null if they were not computed.
    local_hilbert_function: Option<Vec<usize>>,
    /// The coordinates, if the residue degree is 1.
    #[schemars(extend("x-in" = "K"))]
    point: Option<Vec<String>>,
    /// A regular sequence that generates M.
    #[schemars(extend("x-in" = "K[x]"))]
    maximal_ideal: Vec<String>,
    /// Generators of Q.
    #[schemars(extend("x-in" = "K[x]"))]
    primary_ideal: Vec<String>,
    /// The rows of W, with `primary_ideal` = `maximal_ideal` W; null if the verdict is known without it.
    #[schemars(extend("x-in" = "K[x]"))]
    matrix: Option<Vec<Vec<String>>>,
    /// The columns that generate Q minimally in the local ring; null where `matrix` is.
    minimal_generators: Option<Vec<usize>>,
    /// Their minor, if they are a regular sequence.
    minor: Option<MinorData>,
    /// Every maximal minor, with `--all-minors`.
    minors: Option<Vec<MinorData>>,
    /// The Kaehler different of P/Q; null if it was not computed.
    kaehler_different: Option<KaehlerData>,
}

/// The document of a check.
pub fn data(check: &Check) -> CheckData {
    let (spell, strict, h) = (Spelling(check), &check.strict, check.hilbert_function());
    let columns = check.macaulay_basis();
    let chosen = strict.minimal_generators.clone().unwrap_or_else(|| (0..columns.len()).collect());
    let forms: Vec<Polynomial> = chosen.iter().map(|&j| columns[j].degree_form()).collect();
    let macaulay_basis: Vec<String> = parallel::map(&chosen, 1, |&j| spell.polynomial(&columns[j]));
    CheckData {
        verdicts: verdicts_data(&check.verdicts()),
        affine_hilbert_function: (0..=h.top_degree()).map(|degree| h.affine(degree)).collect(),
        regularity_index: h.top_degree(),
        last_difference: h.at(h.top_degree()),
        groebner_basis: check.groebner_basis.as_deref().map(|basis| spell.polynomials(basis)),
        degree_form_ideal: spell.polynomials(&forms),
        border_basis: spell.border_basis(&check.border_basis),
        given_order_ideal: check.order_ideal.as_ref().map(|given| spell.given(given)),
        strict: StrictData {
            algorithm: strict.algorithm.number(),
            symmetric: h.is_symmetric(),
            ci_type: h.ci_type(check.variables.len()),
            matrix: spell.matrix(&check.strict_matrix()),
            generator_counts: strict
                .generator_counts
                .iter()
                .map(|&(degree, count)| GeneratorCount { degree, count })
                .collect(),
            minimal_generators: strict.minimal_generators.as_deref().map(from_one),
            minor: strict.minor.as_ref().map(|minor| spell.minor(minor)),
            regular_sequence: strict.is_ci.then(|| macaulay_basis.clone()),
            minors: strict.minors.as_deref().map(|minors| spell.minors(minors)),
            socle_dimension: strict.socle_degrees.len(),
            socle_degrees: strict.socle_degrees.clone(),
            kaehler_different: strict.kaehler_different.as_ref().map(|different| spell.different(different)),
        },
        macaulay_basis,
        at_component: check.at.map(|place| place + 1),
        components: parallel::map(&check.components, 1, |component| spell.component(component)),
        separator: check.separator.as_ref().map(|found| separator(check, found)),
        dual_generators: check.dual_generators.as_ref().map(|system| spell.polynomials(&system.generators)),
        dual_action: check.dual_generators.as_ref().map(|system| system.action.name()),
        hilbert_scheme: check.tangent_space.as_ref().map(tangents),
    }
}

fn from_one(places: &[usize]) -> Vec<usize> {
    places.iter().map(|place| place + 1).collect()
}

struct Spelling<'a>(&'a Check);

impl Spelling<'_> {
    fn polynomial(&self, f: &Polynomial) -> String {
        f.show(&self.0.field, &self.0.variables)
    }

    fn polynomials(&self, list: &[Polynomial]) -> Vec<String> {
        parallel::map(list, 8, |f| self.polynomial(f))
    }

    fn terms(&self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|t| t.show(&self.0.variables)).collect()
    }

    fn matrix(&self, matrix: &Matrix<Polynomial>) -> Vec<Vec<String>> {
        matrix.rows().map(|row| self.polynomials(row)).collect()
    }

    fn minor(&self, minor: &Minor) -> MinorData {
        MinorData {
            columns: from_one(&minor.columns),
            value: self.polynomial(&minor.value),
            generates: minor.generates,
        }
    }

    fn minors(&self, minors: &[Minor]) -> Vec<MinorData> {
        minors.iter().map(|minor| self.minor(minor)).collect()
    }

    fn different(&self, different: &KaehlerDifferent) -> KaehlerData {
        KaehlerData {
            generators: self.polynomials(&different.generators),
            conclusive: different.is_conclusive,
        }
    }

    fn border_basis(&self, basis: &Prebasis<Scalar>) -> BorderBasisData {
        let order_ideal = basis.order_ideal();
        let places = Vec::from_iter(0..order_ideal.border().len());
        BorderBasisData {
            order_ideal: self.terms(order_ideal.terms()),
            border: self.terms(order_ideal.border()),
            polynomials: parallel::map(&places, 8, |&j| self.polynomial(&basis.polynomial(&self.0.field, j))),
        }
    }

    fn given(&self, given: &OrderIdealCheck) -> GivenOrderIdealData {
        let (basis, reason, relation) = match given {
            OrderIdealCheck::Basis(basis) => (Some(basis), None, None),
            OrderIdealCheck::Dependent(_, relation) => {
                (None, Some("dependent"), Some(self.polynomial(relation)))
            }
            OrderIdealCheck::TooSmall(_) => (None, Some("too-few-terms"), None),
        };
        GivenOrderIdealData {
            terms: self.terms(given.order_ideal().terms()),
            is_basis: basis.is_some(),
            reason,
            relation,
            degree_filtered: basis.is_some_and(Prebasis::is_degree_filtered),
            border_basis: basis.map(|basis| self.border_basis(basis)),
            coordinates: basis.map(|basis| coordinates(&self.0.field, basis).collect()),
            at: basis.map(|basis| assignment(&self.0.field, basis)),
        }
    }

    fn component(&self, component: &Component) -> ComponentData {
        let (field, evidence) = (&self.0.field, component.evidence.as_ref());
        ComponentData {
            residue_degree: component.residue_degree,
            separable_degree: component.separable_degree,
            length: component.length,
            ci: component.is_ci,
            gorenstein: component.is_gorenstein(),
            socle_dimension: component.socle_dimension,
            local_hilbert_function: component.hilbert_function.clone(),
            point: component.point(field).map(|point| point.iter().map(|a| field.show(a)).collect()),
            maximal_ideal: self.polynomials(&component.maximal_ideal),
            primary_ideal: self.polynomials(&component.primary_ideal),
            matrix: evidence.map(|evidence| self.matrix(&evidence.matrix)),
            minimal_generators: evidence.map(|evidence| from_one(&evidence.minimal_generators)),
            minor: evidence.and_then(|evidence| evidence.minor.as_ref()).map(|minor| self.minor(minor)),
            minors: evidence
                .and_then(|evidence| evidence.minors.as_deref())
                .map(|minors| self.minors(minors)),
            kaehler_different: component
                .kaehler_different
                .as_ref()
                .map(|different| self.different(different)),
        }
    }
}
