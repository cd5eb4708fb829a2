//! The data of the strata of a family, and of a locus that is given by them.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::components::ComponentsData;
use super::example::ExampleData;
use super::family::Head;
use super::invariants::ValuesData;
use super::locus::AlgebraicPoint;
use super::spelling::{self, Point};
use super::texts::{TextMap, Texts};
use crate::family::{FibreType, LocalBasis, Members, Parametric, Selection, Strata, StrataLocus, Stratum};
use crate::report::speller::Speller;
use crate::variety::{self, LocallyClosed};

/// What all documents on a family of generators or points share.
#[derive(Serialize, JsonSchema)]
pub(super) struct ParametricData {
    #[serde(flatten)]
    head: Head,
    /// The parameters.
    #[schemars(extend("x-in" = "K[c]"))]
    parameters: Vec<String>,
    /// The generators, with their denominators cleared; absent for a family of points or of dual generators.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-in" = "K[c,x]"))]
    ideal: Option<Vec<String>>,
    /// The coordinates of each point of a family of points.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-in" = "K(c)"))]
    points: Option<Vec<Vec<String>>>,
    /// The dual generators of an inverse system, with their denominators cleared.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-in" = "K[c,x]"))]
    inverse_system: Option<Vec<String>>,
    /// How the variables act on those: by `differentiation` or `contraction`.
    #[serde(skip_serializing_if = "Option::is_none")]
    action: Option<&'static str>,
    /// Polynomials in the parameters that vanish on the family.
    #[schemars(extend("x-in" = "K[c]"))]
    constraints: Vec<String>,
    /// At a point of the family, of each of these lists not all polynomials vanish.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(extend("x-in" = "K[c]", "default" = []))]
    inequations: Vec<Vec<String>>,
}

impl ParametricData {
    pub fn new(family: &Parametric) -> Self {
        let speller = Speller::new(family);
        let generators = || family.nested_generators().iter().map(|g| speller.generator(g)).collect();
        Self {
            head: Head::new((&family.name, &family.description), &family.field, &family.variables),
            parameters: family.parameters.clone(),
            ideal: matches!(family.members, Members::Generators(_)).then(generators),
            points: speller.points(&family.members),
            inverse_system: family.inverse_system().is_some().then(generators),
            action: family.inverse_system().map(|system| system.action.name()),
            constraints: speller.equations(&family.constraints),
            inequations: family.excluded.iter().map(|system| speller.equations(system)).collect(),
        }
    }
}

/// A family, split by its answers.
#[derive(Serialize, JsonSchema)]
pub struct StrataData {
    #[serde(flatten)]
    family: ParametricData,
    /// For a universal family: each parameter that is no c\[i,j\], as a polynomial in those.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    #[schemars(extend("x-in" = "K[c]"))]
    #[schemars(extend("default" = {}))]
    new_coordinates: IndexMap<String, String>,
    /// The irreducible polynomials whose zeros are no points of the family.
    #[schemars(extend("x-in" = "K[c]"))]
    denominators: Vec<String>,
    /// The properties that were asked for.
    properties: Vec<&'static str>,
    /// The invariants that were asked for; absent if there are none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(extend("default" = []))]
    invariants: Vec<&'static str>,
    /// Each point of the family, over the algebraic closure, lies in exactly one. With `--where`, just those do at which
    /// the condition is true or undecided.
    strata: Vec<StratumData>,
    /// The limit that left strata or verdicts undecided, or null.
    limit: Option<String>,
    /// Only past that limit: answers that are proved on some dense open set, which was not found.
    #[serde(skip_serializing_if = "Option::is_none")]
    general_fibre: Option<FibreData>,
    /// Present, and true, if the constraints have no solution. Any verdict is then about nothing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[schemars(extend("default" = false))]
    empty_family: bool,
    /// Only with `--where`.
    #[serde(flatten)]
    selection: Option<SelectionData>,
    /// Only with `--components`: those of the closure of the set of `--where` or the failing locus, or of the whole family.
    #[serde(flatten)]
    components: Option<ComponentsData>,
}

#[derive(Serialize, JsonSchema)]
struct SelectionData {
    /// The condition of `--where`.
    #[serde(rename = "where")]
    condition: String,
    /// Whether the set on which it is true is empty, over the algebraic closure; null if that is undecided.
    empty: Option<bool>,
    /// The dimension of that set, in the space of the parameters; null if it is empty, or past a limit.
    dimension: Option<usize>,
    /// A point of it over the base field at which the answers were checked, or null.
    witness: Option<Point>,
}

impl SelectionData {
    fn new(strata: &Strata, selection: &Selection) -> Self {
        let (points, is_whole) =
            (strata.certain().filter_map(|stratum| stratum.witness.as_ref()), strata.limit.is_none());
        Self {
            condition: selection.words.clone(),
            empty: Some(strata.certain().next().is_none()).filter(|&is_empty| is_whole || !is_empty),
            dimension: strata
                .certain()
                .next()
                .and_then(|largest| largest.set.dimension())
                .filter(|_| is_whole),
            witness: witness(Speller::new(&strata.family), points.min_by_key(|point| point.field().degree()))
                .0,
        }
    }
}

/// A point lies in this set when all `equations` vanish and, for each list in `excluded`, not all of its polynomials do.
#[derive(Serialize, JsonSchema)]
struct SetData {
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Vec<String>,
    #[schemars(extend("x-in" = "K[c]"))]
    excluded: Vec<Vec<String>>,
    /// Null where a limit has left it unknown. The set may then be empty.
    dimension: Option<usize>,
}

/// The answers for a fibre.
#[derive(Default, Serialize, JsonSchema)]
struct FibreData {
    /// `finite`, `empty`, `infinite`, or `undecided` where a limit was reached.
    fibre: &'static str,
    /// The length of a finite fibre.
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<usize>,
    /// The Hilbert function of a finite fibre.
    #[serde(skip_serializing_if = "Option::is_none")]
    hilbert_function: Option<Vec<usize>>,
    /// For a finite fibre, the verdict on each property, under a key such as `strict_ci`; null if it is undecided.
    #[serde(flatten)]
    verdicts: IndexMap<&'static str, Option<bool>>,
    /// For a finite fibre, the invariants that were asked for.
    #[serde(flatten)]
    values: ValuesData,
}

impl FibreData {
    fn new(strata: &Strata, fibre: &FibreType) -> Self {
        Self {
            fibre: fibre_name(fibre),
            length: fibre.length(),
            hilbert_function: fibre.hilbert_function().map(|h| h.values().to_vec()),
            verdicts: (strata.properties.iter().filter(|_| fibre.length().is_some()))
                .map(|&property| (property.key(), fibre.has(property)))
                .collect(),
            values: ValuesData::new(
                (strata.invariants.iter().filter(|_| fibre.length().is_some()))
                    .map(|&invariant| (invariant, fibre.value(invariant))),
            ),
        }
    }
}

#[derive(Default, Serialize, JsonSchema)]
struct StratumData {
    #[serde(flatten)]
    set: Option<SetData>,
    /// The dimension of its preimage in the scheme that was asked about; null if it is not proved.
    dimension_in_scheme: Option<usize>,
    #[serde(flatten)]
    answers: FibreData,
    /// The row of the text report, from 1. Strata share one if their answers are equal but their union has no
    /// description of this form, or no short one.
    row: Option<usize>,
    /// The nearest rows in whose closure this whole row lies.
    in_closure_of: Vec<usize>,
    /// The point of the row at which the answers were checked, if it lies in this stratum and over the base field.
    witness: Option<Point>,
    /// That point, if it lies over an extension.
    #[serde(skip_serializing_if = "Option::is_none")]
    algebraic_witness: Option<AlgebraicPoint>,
    /// The ideal at that point.
    #[serde(flatten)]
    example: ExampleData,
    /// With `--bases`, in the first stratum of a row: border bases whose sets cover the row.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(extend("default" = []))]
    border_bases: Vec<BasisData>,
}

/// The degree-filtered border basis at the points of the family where all `equations` vanish and no list in
/// `excluded` does.
#[derive(Serialize, JsonSchema)]
struct BasisData {
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Vec<String>,
    #[schemars(extend("x-in" = "K[c]"))]
    excluded: Vec<Vec<String>>,
    #[schemars(extend("x-in" = "K[x]"))]
    order_ideal: Texts,
    #[schemars(extend("x-in" = "K[x]"))]
    border: Texts,
    /// Their coefficients are quotients of polynomials in the parameters.
    #[schemars(extend("x-in" = "K(c)[x]"))]
    polynomials: Vec<String>,
}

impl SetData {
    fn new(speller: Speller, set: &LocallyClosed) -> Self {
        let excluded = set.excluded.iter().map(|system| speller.equations(system)).collect();
        Self { equations: speller.equations(&set.equations), excluded, dimension: set.dimension }
    }
}

/// The point in the first place if it is over the base field, and in the second if not.
fn witness(speller: Speller, point: Option<&variety::Point>) -> (Option<Point>, Option<AlgebraicPoint>) {
    let Some(point) = point else { return (None, None) };
    let mut texts = Texts::new(2 * point.coordinates().len());
    for (name, value) in speller.values(point) {
        texts.push(|text| text.push_str(name));
        texts.push(|text| point.field().push_scalar(text, value));
    }
    let values = TextMap(texts);
    if point.field() == speller.field {
        (Some(values), None)
    } else {
        (None, Some(AlgebraicPoint { field: point.field().to_string(), point: values }))
    }
}

fn pieces(strata: &Strata, place: usize, stratum: &Stratum) -> Vec<StratumData> {
    let speller = Speller::new(&strata.family);
    let basis = |local: &LocalBasis| BasisData {
        equations: speller.equations(&local.equations),
        excluded: local.excluded.iter().map(|system| speller.equations(system)).collect(),
        order_ideal: spelling::terms(local.basis.order_ideal().terms(), speller.variables),
        border: spelling::terms(local.basis.order_ideal().border(), speller.variables),
        polynomials: speller.border_polynomials(local),
    };
    let piece = |(number, set): (usize, &LocallyClosed)| {
        let point = stratum.witness.as_ref().filter(|point| set.contains(point));
        let (witness, algebraic_witness) = witness(speller, point);
        StratumData {
            dimension_in_scheme: set
                .dimension
                .and_then(|dimension| strata.preimage_dimension(stratum, dimension)),
            example: ExampleData::new(point.and(stratum.example.as_ref()), speller.variables),
            set: Some(SetData::new(speller, set)),
            answers: FibreData::new(strata, &stratum.fibre),
            row: Some(place + 1),
            in_closure_of: stratum.in_closure_of.iter().map(|larger| larger + 1).collect(),
            witness,
            algebraic_witness,
            border_bases: stratum.bases.iter().filter(|_| number == 0).map(basis).collect(),
        }
    };
    stratum.set.pieces().iter().enumerate().map(piece).collect()
}

pub(in crate::report) fn fibre_name(fibre: &FibreType) -> &'static str {
    match fibre {
        FibreType::Finite { .. } => "finite",
        FibreType::Empty => "empty",
        FibreType::Infinite => "infinite",
    }
}

/// The document of the strata of a family.
pub fn strata(strata: &Strata) -> StrataData {
    let speller = Speller::new(&strata.family);
    let undecided = |set| StratumData {
        set: Some(SetData::new(speller, set)),
        answers: FibreData { fibre: "undecided", ..FibreData::default() },
        ..StratumData::default()
    };
    let decided =
        strata.strata.iter().enumerate().flat_map(|(place, stratum)| pieces(strata, place, stratum));
    StrataData {
        family: ParametricData::new(&strata.family),
        new_coordinates: strata.new_coordinates.iter().cloned().collect(),
        denominators: speller.equations(strata.denominators()),
        properties: strata.properties.iter().map(|property| property.name()).collect(),
        invariants: strata.invariants.iter().map(|invariant| invariant.name()).collect(),
        strata: decided.chain(strata.undecided.iter().map(undecided)).collect(),
        limit: strata.limit.as_ref().map(ToString::to_string),
        general_fibre: strata.general_fibre.as_ref().map(|fibre| FibreData::new(strata, fibre)),
        empty_family: strata.is_of_nothing(),
        selection: strata.selection.as_ref().map(|selection| SelectionData::new(strata, selection)),
        components: strata.components.as_ref().map(|all| {
            let is_whole = strata.selection.is_none();
            let relations =
                strata.family.constraints.iter().filter(|_| is_whole).map(|f| speller.ascending(f));
            ComponentsData::new(all, &Vec::from_iter(relations), speller)
        }),
    }
}

/// The locus where a property fails, in a family that no single border basis serves.
#[derive(Serialize, JsonSchema)]
pub struct StrataLocusData {
    #[serde(flatten)]
    strata: StrataData,
    /// The property, such as `strict-ci`.
    property: &'static str,
    /// Where it fails among the finite fibres: `nowhere`, `somewhere`, `everywhere` or `undecided`.
    fails: &'static str,
    /// Disjoint sets that hold the decided points whose fibre is finite and lacks the property.
    failing: Vec<SetData>,
    /// If that locus is closed: the property fails at a point of the family exactly when all of these vanish.
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Option<Vec<String>>,
    /// A point with the property and a point without it; null where none over the base field is known.
    witnesses: IndexMap<String, Option<Point>>,
    /// Witnesses that lie over an extension of the base field.
    algebraic_witnesses: IndexMap<String, AlgebraicPoint>,
}

/// The document of a locus that is given by strata.
pub fn strata_locus(locus: &StrataLocus) -> StrataLocusData {
    let (speller, key, failing) =
        (Speller::new(&locus.strata.family), locus.property.key(), locus.failing.pieces());
    let (mut witnesses, mut algebraic_witnesses) = (IndexMap::new(), IndexMap::new());
    for (name, holds) in [(key.to_owned(), true), (format!("not_{key}"), false)] {
        let points = locus.side(holds).filter_map(|stratum| stratum.witness.as_ref());
        let (rational, algebraic) = witness(speller, points.min_by_key(|point| point.field().degree()));
        algebraic_witnesses.extend(algebraic.map(|point| (name.clone(), point)));
        witnesses.insert(name, rational);
    }
    let components =
        locus.components.as_ref().map(|components| ComponentsData::new(components, &[], speller));
    StrataLocusData {
        strata: StrataData { components, ..strata(&locus.strata) },
        property: locus.property.name(),
        fails: super::locus::verdict_name(locus.fails),
        equations: locus.equations().map(|system| speller.equations(&system)),
        failing: failing.iter().map(|set| SetData::new(speller, set)).collect(),
        witnesses,
        algebraic_witnesses,
    }
}
