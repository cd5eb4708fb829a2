//! The data of invariants, and of the Lefschetz properties of one ideal.

use schemars::JsonSchema;
use serde::Serialize;

use crate::algebra::{BaseField, Polynomial};
use crate::ideal::{Invariants, Lefschetz, NonLefschetz, Primes, RankDefect};
use crate::invariant::{BettiTable, Invariant, Value};
use crate::property::Property;

/// An answer that is absent unless it was asked for, and null if a limit has left it undecided.
type Asked<T> = Option<Option<T>>;

/// The keys that `--invariant` adds.
#[derive(Default, Serialize, JsonSchema)]
pub(in crate::report) struct ValuesData {
    /// With `--invariant betti`: the non-zero graded Betti numbers of P/DF(I) as [i, j, number], ascending. Like each
    /// invariant, it is null if a limit has left it undecided.
    #[serde(skip_serializing_if = "Option::is_none")]
    betti: Asked<Vec<Vec<usize>>>,
    /// With `--invariant jordan-type`: the sizes of the Jordan blocks of a general linear form on P/DF(I), descending.
    #[serde(skip_serializing_if = "Option::is_none")]
    jordan_type: Asked<Vec<usize>>,
    /// With `--invariant tangent-dimension`: the dimension of Hom(I, P/I).
    #[serde(skip_serializing_if = "Option::is_none")]
    tangent_dimension: Asked<usize>,
    /// With `--invariant distinct-points`: the number of points over the algebraic closure.
    #[serde(skip_serializing_if = "Option::is_none")]
    distinct_points: Asked<usize>,
}

pub(super) fn betti(table: &BettiTable) -> Vec<Vec<usize>> {
    table.entries().map(|(i, j, number)| vec![i, j, number]).collect()
}

impl ValuesData {
    pub fn new<'a>(asked: impl IntoIterator<Item = (Invariant, Option<&'a Value>)>) -> Self {
        let mut data = Self::default();
        for (invariant, value) in asked {
            match invariant {
                Invariant::Betti => data.betti = Some(value.and_then(Value::betti).map(betti)),
                Invariant::JordanType => {
                    data.jordan_type = Some(value.and_then(Value::partition).map(Vec::from))
                }
                Invariant::TangentDimension => data.tangent_dimension = Some(value.and_then(Value::number)),
                Invariant::DistinctPoints => data.distinct_points = Some(value.and_then(Value::number)),
            }
        }
        data
    }
}

/// The keys that `--invariant` and `--property` add for one ideal.
#[derive(Serialize, JsonSchema)]
pub(in crate::report) struct InvariantsData {
    /// With `--property weak-lefschetz`: whether some linear form over the algebraic closure has maximal rank from each
    /// degree of P/DF(I) to the next; null if a limit has left that undecided.
    #[serde(skip_serializing_if = "Option::is_none")]
    weak_lefschetz: Asked<bool>,
    /// With `--property strong-lefschetz`: the same for every power of some form.
    #[serde(skip_serializing_if = "Option::is_none")]
    strong_lefschetz: Asked<bool>,
    #[serde(flatten)]
    values: ValuesData,
    /// The evidence on each Lefschetz property that was decided.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(extend("default" = []))]
    lefschetz: Vec<LefschetzData>,
}

/// The evidence on a Lefschetz property.
#[derive(Serialize, JsonSchema)]
struct LefschetzData {
    /// `weak-lefschetz` or `strong-lefschetz`.
    property: &'static str,
    /// If it fails, the first map that lacks maximal rank.
    defect: Option<DefectData>,
    /// If it holds, a Lefschetz element.
    element: Option<ElementData>,
    /// The names of the coefficients of the variables in a linear form.
    coefficients: Vec<String>,
    /// If it holds: a form is no Lefschetz element exactly if it lies in one of these sets. Null past the evidence.
    non_lefschetz: Option<Vec<NonLefschetzData>>,
    /// Over QQ: where the verdict on the border basis of DF(I) modulo a prime may be another. Null past the evidence.
    primes: Option<PrimesData>,
}

/// Multiplication by a power of a general linear form, which lacks maximal rank.
#[derive(Serialize, JsonSchema)]
struct DefectData {
    /// The degree of its source.
    degree: usize,
    /// The power of the form.
    exponent: usize,
    /// Its rank.
    rank: usize,
    /// The rank that it would have if it were injective or surjective.
    maximal_rank: usize,
}

/// A Lefschetz element.
#[derive(Serialize, JsonSchema)]
struct ElementData {
    /// The linear form.
    #[schemars(extend("x-in" = "K[x]"))]
    form: String,
    /// The field of its coefficients: the base field, or an extension.
    field: String,
    /// If the base field is itself an extension and that field is larger: the element that its generator becomes.
    #[schemars(extend("x-in" = "K"))]
    base_generator: Option<String>,
}

/// The linear forms with one power that lacks maximal rank in one degree.
#[derive(Serialize, JsonSchema)]
struct NonLefschetzData {
    /// The degree of the source.
    degree: usize,
    /// The power.
    exponent: usize,
    /// The forms are the common zeros of these polynomials in the `coefficients`.
    #[schemars(extend("x-in" = "K[c]"))]
    equations: Vec<String>,
}

/// At every prime that is not named here, the verdict is that over QQ.
#[derive(Serialize, JsonSchema)]
struct PrimesData {
    /// The primes modulo which the property fails, though it holds over QQ.
    failing: Vec<u64>,
    /// The primes that divide a denominator of the border basis.
    denominators: Vec<u64>,
    /// A number that was not factored, or null. Nothing is said of its prime factors.
    unfactored: Option<String>,
}

/// Names for the coefficients of a linear form that mean nothing else in this ring.
pub(in crate::report) fn coefficient_names(field: &BaseField, variables: &[String]) -> Vec<String> {
    let generator = field.generator().map(|(name, _)| name);
    let used =
        Vec::from_iter(variables.iter().chain(field.parameters()).map(String::as_str).chain(generator));
    let stems = ["a", "b", "u"].map(String::from).into_iter().chain((2..).map(|count| "u".repeat(count)));
    let mut lists = stems.map(|stem| Vec::from_iter((1..=variables.len()).map(|k| format!("{stem}{k}"))));
    lists.find(|names| names.iter().all(|name| !used.contains(&name.as_str()))).unwrap_or_default()
}

impl InvariantsData {
    pub fn new(found: &Invariants, field: &BaseField, variables: &[String]) -> Self {
        let verdict = |property: Property| {
            let asked = found.lefschetz.iter().find(|(asked, _)| *asked == property);
            asked.map(|(_, verdict)| verdict.as_ref().map(Lefschetz::holds))
        };
        let evidence = |(property, verdict): &(Property, Option<Lefschetz>)| {
            Some(LefschetzData::new(*property, verdict.as_ref()?, field, variables))
        };
        Self {
            weak_lefschetz: verdict(Property::WeakLefschetz),
            strong_lefschetz: verdict(Property::StrongLefschetz),
            values: ValuesData::new(
                found.values.iter().map(|(invariant, value)| (*invariant, value.as_ref())),
            ),
            lefschetz: found.lefschetz.iter().filter_map(evidence).collect(),
        }
    }
}

impl LefschetzData {
    fn new(property: Property, verdict: &Lefschetz, field: &BaseField, variables: &[String]) -> Self {
        let coefficients = coefficient_names(field, variables);
        let spelt = |f: &Polynomial| f.show(field, &coefficients);
        let set = |NonLefschetz { map, equations, .. }: &NonLefschetz| NonLefschetzData {
            degree: map.from,
            exponent: map.exponent(),
            equations: equations.iter().map(spelt).collect(),
        };
        Self {
            property: property.name(),
            defect: verdict.defect.map(|RankDefect { map, rank, maximal_rank }| DefectData {
                degree: map.from,
                exponent: map.exponent(),
                rank,
                maximal_rank,
            }),
            element: verdict.element.as_ref().map(|element| ElementData {
                form: element.form.show(&element.field, variables),
                field: element.field.to_string(),
                base_generator: element.base_generator.as_ref().map(|value| element.field.show(value)),
            }),
            non_lefschetz: verdict.non_lefschetz.as_ref().map(|sets| sets.iter().map(set).collect()),
            primes: verdict.primes.clone().map(|Primes { failing, denominators, unfactored }| PrimesData {
                failing,
                denominators,
                unfactored: unfactored.map(|number| number.to_string()),
            }),
            coefficients,
        }
    }
}
