//! Invariants and the Lefschetz properties: published values, identities, and strata against single ideals.

use std::sync::Arc;

use borderlocus::algebra::{Ring, Scalar};
use borderlocus::family::{Member, Options, Parameter, Strata, StrataOptions};
use borderlocus::ideal::{Check, CheckOptions, Evidence};
use borderlocus::input::{self, Context, Declared};
use borderlocus::invariant::{Invariant, Value};
use borderlocus::limits::Limits;
use borderlocus::property::Property::{self, StrongLefschetz, WeakLefschetz};
use borderlocus::variety::Point;
use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use crate::common::random_ideals::Sample;
use crate::common::{self, answer, refusal};

const BOTH: &str = "weak-lefschetz,strong-lefschetz";
const ALL: &str = "betti,jordan-type,tangent-dimension,distinct-points";

/// The JSON report of a command line whose words stand between bars.
fn report(line: &str) -> serde_json::Value {
    common::json(&line.split(" | ").collect_vec())
}

fn check(ideal: &str, field: &str) -> serde_json::Value {
    report(&format!("check | {ideal} | --field | {field} | --property | {BOTH} | --invariant | {ALL}"))
}

/// Some keys of each row of the strata.
fn rows(line: &str, keys: &[&str]) -> serde_json::Value {
    let strata = report(line)["strata"].as_array().unwrap().clone();
    let rows = strata.iter().unique_by(|stratum| stratum["row"].as_u64());
    rows.map(|row| keys.iter().map(|&key| row[key].clone()).collect::<serde_json::Value>()).collect()
}

fn value(check: &Check, invariant: Invariant) -> Value {
    check.value(invariant, &Limits::default()).unwrap()
}

#[test]
fn jordan_types_and_verdicts_are_those_of_macaulay2() {
    let kaid = check("x^3, y^3, z^3, x*y*z", "QQ");
    assert_eq!(kaid["jordan_type"], json!([5, 4, 4, 2, 2, 1, 1]));
    assert_eq!(
        kaid["lefschetz"][0]["defect"],
        json!({"degree": 2, "exponent": 1, "rank": 5, "maximal_rank": 6})
    );
    let squares = ["QQ", "GF(2)", "GF(2)(t)"].map(|field| check("x^2, y^2, z^2", field));
    assert_eq!(squares.each_ref().map(|it| &it["weak_lefschetz"]), [true, false, false]);
    assert_eq!(
        json!([squares[0]["jordan_type"], squares[1]["jordan_type"]]),
        json!([[4, 2, 2], [2, 2, 2, 2]])
    );
    let perazzo = check("x*u^2 + y*u*v + z*v^2 | --inverse-system", "QQ");
    assert_eq!(
        json!([perazzo["weak_lefschetz"], perazzo["jordan_type"]]),
        json!([false, [4, 2, 2, 2, 1, 1]])
    );
    let ikeda = check("x*u^3*v + y*u*v^3 + x^2*y^3 | --inverse-system", "QQ");
    assert_eq!(
        ikeda["lefschetz"][0]["defect"],
        json!({"degree": 2, "exponent": 1, "rank": 9, "maximal_rank": 10})
    );
}

#[test]
fn the_middle_determinants_of_powers_give_the_bad_forms_and_primes() {
    for (k, equation, primes) in [
        (2, "a1*a2*a3", json!([2])),
        (4, "a1^4*a2^4*a3^4", json!([2, 5])),
        (6, "a1^9*a2^9*a3^9", json!([2, 5, 7])),
    ] {
        let found =
            &report(&format!("check | x^{k}, y^{k}, z^{k} | --property | weak-lefschetz"))["lefschetz"][0];
        assert_eq!(found["non_lefschetz"][0]["equations"], json!([equation]));
        assert_eq!(found["primes"], json!({"failing": primes, "denominators": [], "unfactored": null}));
    }
    let found = &check("3*x^2 - y^2, x*y", "QQ")["lefschetz"][0];
    assert_eq!(found["primes"]["denominators"], json!([3]));
}

#[test]
fn a_small_field_is_extended_for_a_lefschetz_element() {
    let cubic = "x^2*y + x*y^2, x^4, x^3*y, y^4";
    let found = check(cubic, "GF(2)");
    assert_eq!(json!([found["weak_lefschetz"], found["strong_lefschetz"]]), json!([true, true]));
    assert_eq!(found["lefschetz"][0]["element"]["field"], "GF(2)[a]/(a^2 + a + 1)");
    assert_eq!(found["lefschetz"][0]["non_lefschetz"][0]["equations"], json!(["a1^2*a2 + a1*a2^2"]));
    // Each of the five linear forms over GF(4) divides this quintic.
    let found = check("x^4*y + x*y^4, x^6, x^5*y, x^4*y^2, x^3*y^3, y^6", "GF(4)");
    assert!(
        found["weak_lefschetz"] == true && found["lefschetz"][0]["element"]["base_generator"].is_string()
    );
    assert_eq!(check(cubic, "GF(2)(t)")["lefschetz"][0]["element"]["field"], "GF(2)(t)");
}

#[test]
fn the_betti_table_of_one_ideal_is_a_part() {
    for evidence in ["none", "bounded"] {
        let line =
            format!("check | x^2, y^2 | --invariant | betti | --evidence | {evidence} | --only | betti");
        let text = answer(&line.split(" | ").collect_vec());
        assert!(text.starts_with("The Betti table") && text.contains("total: 1 2 1"), "{text}");
        for line in [line.replace("--only | betti", "--only | result"), line] {
            assert_eq!(report(&line)["betti"], json!([[0, 0, 1], [1, 2, 2], [2, 4, 1]]));
        }
    }
}

#[test]
fn betti_tables_print_as_in_macaulay2() {
    let text = answer(&["check", "x^2, x*y, y^3", "--invariant", "betti", "--only", "result"]);
    assert!(text.contains(
        "           0 1 2\n    total: 1 3 2\n        0: 1 . .\n        1: . 2 1\n        2: . 1 1\n"
    ));
    let tex = answer(&["check", "x^2, x*y, y^3", "--invariant", "betti", "--format", "latex"]);
    assert!(tex.split_whitespace().join(" ").contains(r"1 & \cdot & 2 & 1 \\ 2 & \cdot & 1 & 1 \end{array}"));
    assert!(refusal(2, &["check", "x^2", "--invariant", "bety"]).contains("betti"));
}

#[test]
fn random_ideals_keep_the_identities() {
    let samples = (0..80).map(|seed| Sample::new(["QQ", "GF(2)", "GF(3)", "GF(7)"][seed % 4], seed as u64));
    let mut options = CheckOptions::default();
    options.tangent_space = true;
    for sample in samples {
        let Some(check) = sample.check(&CheckOptions::default()) else { continue };
        let (n, h, betti) =
            (check.variables.len(), check.hilbert_function(), value(&check, Invariant::Betti));
        let mut series = h.values().iter().map(|&count| count as i64).chain(vec![0; n]).collect_vec();
        for j in (0..n).flat_map(|_| (1..h.values().len() + n).rev()) {
            series[j] -= series[j - 1];
        }
        let table = betti.betti().unwrap();
        table.entries().for_each(|(i, j, number)| series[j] -= (-1i64).pow(i as u32) * number as i64);
        assert!(series.iter().all(|&rest| rest == 0), "{sample:?}");
        assert_eq!(table.totals()[1] == n, check.strict.is_ci, "{sample:?}");
        assert_eq!(
            table.degrees(n).iter().map(|j| j - n).collect_vec(),
            check.strict.socle_degrees,
            "{sample:?}"
        );

        let blocks = value(&check, Invariant::JordanType).partition().unwrap().to_vec();
        let widest = *h.values().iter().max().unwrap();
        let conjugate =
            (0..widest).map(|k| h.values().iter().filter(|&&count| count > k).count()).collect_vec();
        assert_eq!(blocks.iter().sum::<usize>(), check.length());
        assert_eq!(blocks.len() == widest, check.has(WeakLefschetz), "{sample:?}");
        assert_eq!(blocks == conjugate, check.has(StrongLefschetz), "{sample:?}");
        assert!(check.has(WeakLefschetz) || n > 2, "{sample:?}");
        if sample.field == "QQ" {
            assert!(check.has(StrongLefschetz) || n > 2, "{sample:?}");
            assert!(check.has(WeakLefschetz) || !check.strict.is_ci, "{sample:?}");
        }
        let tangents = sample.check(&options).unwrap().tangent_space.unwrap().dimension;
        assert_eq!(value(&check, Invariant::TangentDimension), Value::Number(tangents), "{sample:?}");
    }
}

#[test]
fn monomial_complete_intersections_are_strong_lefschetz() {
    for degrees in (2..=4).combinations_with_replacement(4).step_by(3) {
        let ideal = "xyzw".chars().zip(degrees).map(|(x, degree)| format!("{x}^{degree}")).join(", ");
        let found = report(&format!("check | {ideal} | --property | strong-lefschetz | --evidence | none"));
        assert_eq!(found["strong_lefschetz"], true, "{ideal}");
    }
}

/// Powers of x, y, z with some more terms, which have the parameters s and t.
fn random_family(rng: &mut ChaCha8Rng) -> String {
    let terms = ["x*y", "x*z", "y*z", "x^2", "y^2", "z^2", "z", "x*y", "y*z"];
    let mut term =
        || format!("{}*{}", ["1", "s", "t", "(s + 1)", "0"].choose(rng).unwrap(), terms.choose(rng).unwrap());
    let text = format!("x^2 + {}, y^2, z^2 + {}, {} + {}", term(), term(), term(), term());
    if rng.random() { text.replace("y^2,", "y^3 - t*y,") } else { text }
}

/// Whether the first value can specialise to the second.
fn is_more_general(general: &Value, special: &Value) -> bool {
    let sums =
        |parts: &[usize]| (0..=parts.len()).map(|count| parts[..count].iter().sum()).collect::<Vec<usize>>();
    match (general, special) {
        (Value::Betti(a), Value::Betti(b)) => a
            .entries()
            .all(|(i, j, low)| b.entries().any(|entry| (entry.0, entry.1) == (i, j) && low <= entry.2)),
        (Value::Partition(a), Value::Partition(b)) => sums(a).iter().zip(sums(b)).all(|(a, b)| *a >= b),
        _ => true,
    }
}

#[test]
fn strata_agree_with_their_members_and_specialise_upwards() {
    let (mut options, mut declared, mut compared) = (StrataOptions::default(), Declared::default(), 0);
    (options.properties, options.invariants) =
        (vec![WeakLefschetz, StrongLefschetz], Invariant::ALL.to_vec());
    declared.parameters = Some("s, t".into());
    for seed in 0..15 {
        let field = input::field(["GF(2)", "GF(3)", "QQ"][seed % 3]).unwrap();
        let text = random_family(&mut ChaCha8Rng::seed_from_u64(seed as u64));
        let context =
            Context { variables: Some(input::variables("x,y,z").unwrap()), field: Some(field.clone()) };
        let family = input::any_family(&text, &context, &declared).unwrap();
        let strata = Strata::new(&family, &options).unwrap();
        let family = Arc::new(family.to_parametric(&Options::default()).unwrap());
        let values = [Scalar::ZERO, Scalar::ONE, field.integer(-1)];
        for point in [&values, &values].into_iter().map(|all| all.iter().cloned()).multi_cartesian_product() {
            let at =
                ["s", "t"].map(|name| Parameter::Named(name.into())).into_iter().zip(point.clone()).collect();
            let member = Member::new(&family, &at, &Options::default(), &CheckOptions::default()).unwrap();
            let Some(check) = member.fibre.check() else { continue };
            let fibre = &strata.at(&Point::rational(&field, point)).expect(&text).fibre;
            let has = |&property: &Property| (property, check.has(property));
            assert_eq!(
                fibre.verdicts(),
                options.properties.iter().map(has).collect_vec(),
                "{text} at {at:?}"
            );
            assert_eq!(
                fibre.values(),
                Invariant::ALL.iter().map(|&it| (it, value(check, it))).collect_vec(),
                "{text}"
            );
        }
        for special in &strata.strata {
            let above = special.in_closure_of.iter().map(|&place| &strata.strata[place].fibre);
            for general in above.filter(|it| it.hilbert_function() == special.fibre.hilbert_function()) {
                let mut pairs = general.values().iter().zip(special.fibre.values());
                assert!(pairs.all(|((_, a), (_, b))| is_more_general(a, b)), "{text} over {field}");
                compared += 1;
            }
        }
    }
    assert!(compared > 5, "{compared}");
}

#[test]
fn betti_strata_have_the_published_tables_and_dimensions() {
    let pencil =
        "strata | x^3 + y^3 + z^3 - 6*s*x*y*z | --parameters | s | --inverse-system | --invariant | betti";
    let (ci, pfaffian) = (
        json!([[0, 0, 1], [1, 2, 3], [2, 4, 3], [3, 6, 1]]),
        json!([[0, 0, 1], [1, 2, 3], [1, 3, 2], [2, 3, 2], [2, 4, 3], [3, 6, 1]]),
    );
    assert_eq!(rows(pencil, &["betti", "dimension"]), json!([[ci, 1], [pfaffian, 0]]));
    // In the plane, the codimension is the sum over the degrees of generators times relations (Iarrobino).
    for o in ["box(3,3)", "box(4,4)", "divisors(x^5, x*y^3, x^3*y)"] {
        let rows = rows(&format!("strata | {o} | --invariant | betti"), &["dimension", "betti"]);
        let rows: Vec<(usize, Vec<[usize; 3]>)> = serde_json::from_value(rows).unwrap();
        for (dimension, table) in &rows {
            let pairs = table.iter().array_combinations().filter(|[a, b]| a[1] == b[1]);
            assert_eq!(rows[0].0 - dimension, pairs.map(|[a, b]| a[2] * b[2]).sum::<usize>(), "{o}");
        }
        assert!(rows.len() >= 4);
    }
}

/// The two routes to the strata of border bases: a Jordan type among the questions leaves them to induction.
#[test]
fn the_minors_of_a_whole_family_give_the_strata_of_induction() {
    let line = "strata | 1,z,y,x,z^2,y*z,y^2,z^3 | --vars | x,y,z | --property | strict-cayley-bacharach,weak-lefschetz \
                | --constraints | c71, c84, c85, c51, c61 | --invariant";
    let keys = ["dimension", "betti", "strict_cayley_bacharach", "weak_lefschetz"];
    let found = ["betti", "betti,jordan-type"].map(|asked| {
        let rows = rows(&format!("{line} | {asked}"), &keys);
        rows.as_array().unwrap().iter().map(ToString::to_string).sorted().collect_vec()
    });
    assert_eq!(found[0], found[1]);
    assert!(found[0].len() > 5);
}

#[test]
fn the_components_of_the_cube_have_proved_tables() {
    let locus = report("locus | box(2,2,2) | --components");
    for component in locus["components"].as_array().unwrap() {
        let example = component["example"].as_array().unwrap().iter().map(|g| g.as_str().unwrap()).join(", ");
        assert_eq!(
            json!([component["betti"], component["betti_proved"]]),
            json!([check(&example, "QQ")["betti"], true])
        );
    }
}

#[test]
fn points_are_counted_where_the_trace_form_misses_them() {
    let line = "strata | x^4 + s*x^2 + t | --parameters | s,t | --invariant | distinct-points | --field";
    let counts = |field| rows(&format!("{line} | {field}"), &["dimension", "distinct_points"]);
    assert_eq!(counts("GF(2)"), json!([[2, 2], [1, 1]]));
    let sorted =
        counts("QQ").as_array().unwrap().iter().map(|row| row[1].as_u64().unwrap()).sorted().collect_vec();
    assert_eq!(sorted, [1, 2, 3, 4]);
    assert_eq!(check("x^2 - t", "GF(2)(t)")["distinct_points"], 1);
    let moving = "strata | [(0,0), (t,1), (1,t)] | --parameters | t | --invariant | distinct-points";
    assert!(
        rows(moving, &["length", "distinct_points"]).as_array().unwrap().iter().all(|row| row[0] == row[1])
    );
}

#[test]
fn the_tangent_space_jumps_at_the_square_of_a_maximal_ideal() {
    let line = "strata | x^2 - s*x, y^2 - t*y, z^2, x*y, x*z, y*z | --parameters | s,t | --invariant | tangent-dimension";
    assert_eq!(rows(line, &["dimension", "tangent_dimension"]), json!([[2, 12], [0, 18]]));
    assert_eq!(
        check("x^2, x*y^2, x*y*z, x*z^2, y^2*z^2, y*z^3, z^4, y^3 - x*z", "QQ")["tangent_dimension"],
        45
    );
}

#[test]
fn three_cubes_and_a_cubic_fail_only_for_the_product() {
    let line = "locus | x^3, y^3, z^3, a*x^2*y + b*y^2*z + c*x*z^2 + d*x*y*z | --parameters | a,b,c,d";
    let locus = report(&format!("{line} | --property | weak-lefschetz | --components"));
    assert_eq!(
        locus["failing"],
        json!([{"equations": ["c", "b", "a"], "excluded": [["d"]], "dimension": 1}])
    );
    assert_eq!(locus["components"][0]["betti"], check("x^3, y^3, z^3, x*y*z", "QQ")["betti"]);
    assert_eq!(locus["components"][0]["betti_proved"], true);
}

#[test]
fn the_loci_of_border_bases_depend_on_the_characteristic() {
    let locus =
        |o, property, field| report(&format!("locus | {o} | --property | {property} | --field | {field}"));
    assert_eq!(locus("box(5,6)", "strong-lefschetz", "QQ")["fails"], "nowhere");
    assert_eq!(locus("box(5,6)", "weak-lefschetz", "GF(2)")["fails"], "nowhere");
    // (x + a*y)^2 = (c42 + a^2*c41)*x*y there.
    assert_eq!(locus("box(2,2)", "strong-lefschetz", "GF(2)")["equations"].as_array().unwrap().len(), 2);
    // The Hilbert function 1, 3, 3, 4 rises after it has paused.
    assert_eq!(
        locus("divisors(x^3, x^2*y, x*y^2, y^3, z)", "weak-lefschetz", "QQ")["ruled_out"],
        "no-lefschetz-quotient"
    );
    let cube = locus("box(2,2,2)", "weak-lefschetz", "QQ");
    let form = &cube["obstructions"][0]["linear_form"];
    assert_eq!(json!([cube["fails"], form]), json!(["somewhere", {"degree": 1, "exponent": 1}]));
    let sample = "specialise | box(2,2,2) | --sample | 2 | --component | 1 | --property | weak-lefschetz";
    assert!(report(sample)["rows"].as_array().unwrap().iter().all(|row| row["weak_lefschetz"] == false));
    assert_eq!(report("locus | 1,x,y | --property | all")["loci"].as_object().unwrap().len(), 7);
}

#[test]
fn a_limit_keeps_the_verdicts_that_came_before() {
    let variables = (1..=25).map(|k| format!("x{k}")).join(", ");
    let output =
        common::command(&["check", &variables, "--invariant", "betti,jordan-type", "--format", "json"])
            .output();
    let output = output.unwrap();
    let found: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        json!([output.status.code(), found["strict_ci"], found["betti"], found["jordan_type"]]),
        json!([3, true, null, [1]])
    );
}

#[test]
fn planar_betti_strata_have_the_codimensions_of_iarrobino_in_a_scheme_with_relations() {
    // Type (4,4) has room for one more generator and relation in each of the degrees 5, 6 and 7.
    let o = "1,y,x,y^2,x*y,x^2,y^3,x*y^2,x^2*y,x^3,y^4,x^2*y^2,x^3*y,y^5,x^3*y^2,y^6";
    let report = common::json(&["strata", o, "--invariant", "betti"]);
    assert!(!report["constraints"].as_array().unwrap().is_empty());
    let strata = report["strata"].as_array().unwrap();
    for stratum in strata {
        let entries = stratum["betti"].as_array().unwrap().iter();
        let generators: u64 =
            entries.filter(|entry| entry[0] == 1).map(|entry| entry[2].as_u64().unwrap()).sum();
        assert_eq!(stratum["dimension"], 6 - (generators - 2));
    }
    assert_eq!(strata.len(), 8);
}

#[test]
fn a_slow_lefschetz_rank_leaves_the_betti_table_its_turn() {
    // Five general fifth powers in four variables: the rank for a general form is slow.
    let ring = Context { field: Some(input::field("GF(32003)").unwrap()), variables: None };
    let ideal = input::ideal("x^5, y^5, z^5, w^5, (x + y + z + w)^5", &ring).unwrap();
    let mut options = CheckOptions::default();
    (options.properties, options.invariants) = (vec![WeakLefschetz], vec![Invariant::Betti]);
    (options.evidence, options.limits) = (Evidence::Verdicts, Limits::default().with_work(200_000_000));
    let found =
        Check::of_generators(&ideal.field, &ideal.variables, &ideal.generators, &options).unwrap().invariants;
    assert!(found.limit.is_some() && found.verdict(WeakLefschetz).is_none());
    assert_eq!(found.value(Invariant::Betti).unwrap().betti().unwrap().degrees(1), [5; 5]);
}

#[test]
fn the_closure_diagram_tells_equal_totals_apart() {
    let graph =
        answer(&["strata", "divisors(y^6, x*y^4, x^2*y^2, x^3)", "--invariant", "betti", "--format", "dot"]);
    let labels = graph.lines().filter_map(|line| Some(line.split_once(": h = ")?.1)).collect_vec();
    assert!(labels.len() == 8 && labels.iter().all_unique(), "{graph}");
}
