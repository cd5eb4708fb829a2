//! The data of a locus.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::components::ComponentsData;
use super::family::{SchemeData, basis, scheme_name};
use super::spelling::{self, Point};
use super::texts::Texts;
use crate::algebra::{BaseField, ParameterRing};
use crate::family::{
    Analysis, Dimension, Dimensions, Minor, PropertyLocus, RuledOut, Scheme, Verdict, Witness,
};
use crate::report::speller::Speller;

/// The locus in a family where a property fails.
#[derive(Serialize, JsonSchema)]
pub struct LocusData {
    #[serde(flatten)]
    common: SchemeData,
    /// The property, such as `strict-ci`.
    property: &'static str,
    /// The scheme of `parameters`: `homogeneous` for a strict property, and else `degree-filtered` or `full`.
    scheme: &'static str,
    /// Its dimension, if that is known.
    scheme_dimension: Option<usize>,
    /// The ascending degrees of a complete intersection with this Hilbert function, or null.
    ci_type: Option<Vec<usize>>,
    /// Why the Hilbert function rules the property out: `not-symmetric`, `no-ci-type`, `codimension-two`,
    /// `codimension-three`, `forced-socle`, `too-few-multiples`, `common-factor` or `no-lefschetz-quotient`; null if
    /// it does not.
    ruled_out: Option<&'static str>,
    /// The property fails at a point of the scheme exactly when all of these vanish; null past the term budget.
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Option<Vec<String>>,
    /// Absent with `--equations-only`.
    #[serde(flatten)]
    analysis: Option<AnalysisData>,
    /// Only with `--components`.
    #[serde(flatten)]
    components: Option<ComponentsData>,
    /// What was left out, and why.
    notes: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
struct AnalysisData {
    /// For each equation, factors whose product was checked to be it; empty where none were found. They need not
    /// be irreducible.
    factors: Option<Vec<Vec<Factor>>>,
    /// The generators DF(g_j) of the degree form ideal; null in the full scheme.
    #[schemars(extend("x-in" = "K[c,x]"))]
    degree_forms: Option<Texts>,
    /// The border polynomials g_j, for a property that is not a strict one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-in" = "K[c,x]"))]
    basis: Option<Texts>,
    /// The rows of W; null for other properties than `strict-ci`.
    #[schemars(extend("x-in" = "K[c,x]"))]
    matrix_w: Option<Vec<Texts>>,
    /// The non-zero minors of W that were computed; null for other properties than `strict-ci`, and past the term budget.
    minors: Option<Vec<MinorData>>,
    /// Whether `minors` generate the whole Fitting ideal.
    all_minors: bool,
    /// The pieces of the failing locus. A degree that cannot fail may be left out.
    obstructions: Vec<ObstructionData>,
    /// `nowhere`, `somewhere`, `everywhere` or `undecided`, over the algebraic closure.
    fails: &'static str,
    /// A point with the property and a point without it, by their non-zero coordinates or by a user's
    /// own parameters; null where none over the base field is known.
    witnesses: IndexMap<String, Option<Point>>,
    /// Witnesses that lie over an extension of the base field.
    algebraic_witnesses: IndexMap<String, AlgebraicPoint>,
    /// For the Gorenstein property: a point that has it and is no strict complete intersection.
    #[serde(skip_serializing_if = "Option::is_none")]
    gorenstein_not_ci: Option<Point>,
    /// The dimension of the degree-filtered scheme if it is small and was shown to be an affine space.
    degree_filtered_affine_space: Option<usize>,
    /// The dimension of the strict complete intersection locus, if it is known not to be empty.
    strict_locus_dimension: Option<DimensionsData>,
    /// The dimension of the tangent space at the monomial ideal.
    tangent_space_at_origin: Option<DimensionsData>,
    /// Only in a user's own family.
    #[serde(flatten)]
    own: Option<OwnData>,
}

#[derive(Serialize, JsonSchema)]
struct Factor {
    #[schemars(extend("x-in" = "K[c]"))]
    factor: String,
    exponent: usize,
}

#[derive(Serialize, JsonSchema)]
struct MinorData {
    /// The numbers j, from 1, of the g_j that form a strict regular sequence where the minor is not zero.
    columns: Vec<usize>,
    /// The minor modulo DF(I) is the sum of these.
    summands: Vec<SummandData>,
}

/// The product of `factor`, an equation and `term`.
#[derive(Serialize, JsonSchema)]
struct SummandData {
    #[schemars(extend("x-in" = "K"))]
    factor: String,
    /// The number of the equation, from 1.
    equation: usize,
    #[schemars(extend("x-in" = "K[x]"))]
    term: String,
}

/// The property fails where the rank of `matrix` is below `rank`. If its entries hold `variables`, that is where it is
/// below for some values of these; with `linear_form`, for all values.
#[derive(Serialize, JsonSchema)]
struct ObstructionData {
    /// The degree of the extra generator of DF(I), or of the socle; null for a property that is not a strict one.
    degree: Option<usize>,
    /// For a Lefschetz property: the matrix is that of a power of a linear form, whose coefficients have the names of
    /// their variables, or are 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    linear_form: Option<PowerData>,
    #[schemars(extend("x-in" = "K[c,x]"))]
    matrix: Vec<Texts>,
    rank: usize,
    /// Minors of order `rank` that cut out this piece, if they are few and short.
    #[schemars(extend("x-in" = "K[c]"))]
    minors: Option<Vec<String>>,
    /// A point of this piece over the base field, if one was found.
    witness: Option<Point>,
}

/// Multiplication by a power of a linear form.
#[derive(Serialize, JsonSchema)]
struct PowerData {
    /// The degree of its source.
    degree: usize,
    /// The power.
    exponent: usize,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct AlgebraicPoint {
    pub field: String,
    /// The parameters; if the base field is an extension too, first the element that its generator becomes.
    pub point: Point,
}

impl AlgebraicPoint {
    /// A witness, if it does not lie over the base field.
    pub fn new(base: &BaseField, witness: &Option<Witness>) -> Option<Self> {
        let Witness { field, values, .. } = witness.as_ref().filter(|witness| witness.field != *base)?;
        Some(Self { field: field.to_string(), point: spelling::point(field, values) })
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct DimensionsData {
    homogeneous: usize,
    degree_filtered: usize,
}

impl From<Dimensions> for DimensionsData {
    fn from(Dimensions { homogeneous, degree_filtered }: Dimensions) -> Self {
        Self { homogeneous, degree_filtered }
    }
}

#[derive(Serialize, JsonSchema)]
struct OwnData {
    /// With one parameter: the irreducible polynomials whose roots are the bad values, if those are finitely many.
    #[schemars(extend("x-in" = "K[c]"))]
    bad_values: Option<Vec<String>>,
    /// The dimension of the set of allowed parameters; null if undecided.
    family_dimension: Option<isize>,
    /// The dimension of the failing locus; -1 if it is empty, null if undecided.
    locus_dimension: Option<isize>,
}

fn dimension(dimension: Dimension) -> Option<isize> {
    match dimension {
        Dimension::Empty => Some(-1),
        Dimension::Of(d) => Some(d as isize),
        Dimension::Undecided => None,
    }
}

pub(in crate::report) fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Nowhere => "nowhere",
        Verdict::Somewhere => "somewhere",
        Verdict::Everywhere => "everywhere",
        Verdict::Undecided => "undecided",
    }
}

/// The document of a locus.
pub fn property_locus(locus: &PropertyLocus) -> LocusData {
    let names = locus.family.parameter_names();
    let speller = Speller::of_border_bases(&locus.family.definition, &names);
    LocusData {
        common: SchemeData::new(&locus.family, speller),
        property: locus.property.name(),
        scheme: scheme_name(locus.family.scheme),
        scheme_dimension: locus.family.dimension,
        ci_type: locus.ci_type.clone(),
        ruled_out: locus.ruled_out.map(|reason| match reason {
            RuledOut::NotSymmetric => "not-symmetric",
            RuledOut::NoCiType => "no-ci-type",
            RuledOut::CodimensionTwo => "codimension-two",
            RuledOut::CodimensionThree => "codimension-three",
            RuledOut::ForcedSocle => "forced-socle",
            RuledOut::TooFewMultiples => "too-few-multiples",
            RuledOut::CommonFactor => "common-factor",
            RuledOut::NoLefschetzQuotient => "no-lefschetz-quotient",
        }),
        equations: locus
            .equations
            .as_ref()
            .map(|list| speller.polynomials(list.iter().map(|e| &e.polynomial))),
        analysis: locus.analysis.as_ref().map(|analysis| AnalysisData::new(locus, analysis, speller)),
        components: locus
            .components
            .as_ref()
            .map(|components| ComponentsData::new(components, &locus.family.relations, speller)),
        notes: locus.notes.clone(),
    }
}

impl AnalysisData {
    fn new(locus: &PropertyLocus, analysis: &Analysis, speller: Speller) -> Self {
        let definition = &locus.family.definition;
        let field = &definition.field;
        let (rational, algebraic) =
            (|witness| spelling::rational(field, witness), |witness| AlgebraicPoint::new(field, witness));
        let names = [locus.property.key().to_owned(), format!("not_{}", locus.property.key())];
        let (family, ring) = (&locus.family, ParameterRing(field));
        let sides = || names.clone().into_iter().zip([&analysis.holds_at, &analysis.fails_at]);
        let minor = |minor: &Minor| MinorData {
            columns: minor.columns.iter().map(|j| j + 1).collect(),
            summands: Vec::from_iter(minor.summands.iter().map(|summand| SummandData {
                factor: field.show(&summand.factor),
                equation: summand.equation + 1,
                term: definition.order_ideal.terms()[summand.term].show(&definition.variables),
            })),
        };
        let factor =
            |(f, exponent): &(_, usize)| Factor { factor: speller.polynomial(f), exponent: *exponent };
        let expanded = locus.equations.as_ref();
        Self {
            factors: expanded
                .map(|list| list.iter().map(|e| e.factors.iter().map(factor).collect()).collect()),
            degree_forms: match family.scheme {
                Scheme::Homogeneous => Some(basis(&family.prebasis, speller)),
                Scheme::DegreeFiltered => Some(basis(&family.prebasis.degree_forms(&ring), speller)),
                Scheme::Full => None,
            },
            basis: (family.scheme != Scheme::Homogeneous).then(|| basis(&family.prebasis, speller)),
            matrix_w: locus
                .fitting
                .as_ref()
                .map(|fitting| spelling::rows(&fitting.matrix, |text, f| speller.push_form(text, f))),
            minors: expanded
                .and(locus.fitting.as_ref())
                .map(|fitting| fitting.minors.iter().map(minor).collect()),
            all_minors: locus.fitting.as_ref().is_some_and(|fitting| fitting.all_minors),
            obstructions: Vec::from_iter(analysis.obstructions.iter().map(|piece| {
                ObstructionData {
                    degree: locus.property.is_graded().then_some(piece.degree),
                    linear_form: (locus.property.map(&locus.family.definition.order_ideal, piece.degree))
                        .map(|map| PowerData { degree: map.from, exponent: map.exponent() }),
                    matrix: spelling::rows(&piece.matrix, |text, f| speller.push_polynomial(text, f)),
                    rank: piece.rank,
                    minors: piece.minors.as_ref().map(|minors| speller.polynomials(minors)),
                    witness: rational(&piece.witness),
                }
            })),
            fails: verdict_name(analysis.fails),
            witnesses: sides().map(|(name, witness)| (name, rational(witness))).collect(),
            algebraic_witnesses: sides()
                .filter_map(|(name, witness)| Some((name, algebraic(witness)?)))
                .collect(),
            gorenstein_not_ci: rational(&analysis.holds_at).filter(|_| analysis.gorenstein_not_ci),
            degree_filtered_affine_space: analysis.degree_filtered_affine_space(),
            strict_locus_dimension: analysis
                .geometry
                .and_then(|geometry| geometry.strict_locus)
                .map(Into::into),
            tangent_space_at_origin: analysis
                .geometry
                .and_then(|geometry| geometry.tangent_space_at_origin)
                .map(Into::into),
            own: analysis.extent().map(|own| OwnData {
                bad_values: own.bad_values.as_ref().map(|factors| speller.polynomials(factors)),
                family_dimension: dimension(own.family_dimension),
                locus_dimension: dimension(own.locus_dimension),
            }),
        }
    }
}
