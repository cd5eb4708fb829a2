//! Slices, conditions, the components of a scheme, prime ideals and degenerations. Over small fields, every point of a
//! set is compared with what `specialise` finds on the ideal itself.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{answer, json, refusal};

type Predicate<'a> = &'a dyn Fn(&Point, &Value) -> bool;
type Point = BTreeMap<String, i64>;

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// The value modulo p of a polynomial of a report. A parameter that the point does not name is 0.
fn value(f: &Value, point: &Point, p: i64) -> i64 {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        base.parse().unwrap_or(point.get(base).copied().unwrap_or(0)).pow(exponent.parse().unwrap())
    };
    let term = |text: &str| match text.strip_prefix('-') {
        Some(text) => -text.split('*').map(factor).product::<i64>(),
        None => text.split('*').map(factor).product(),
    };
    f.as_str().unwrap().replace(" - ", " + -").split(" + ").map(term).sum::<i64>().rem_euclid(p)
}

fn vanishes(system: &Value, point: &Point, p: i64) -> bool {
    items(system).all(|f| value(f, point, p) == 0)
}

fn holds(set: &Value, point: &Point, p: i64) -> bool {
    vanishes(&set["equations"], point, p) && !items(&set["excluded"]).any(|system| vanishes(system, point, p))
}

/// Each point of a family over GF(p) with the report on its ideal. `report` names its parameters and their relations.
fn members(family: &[&str], report: &Value, p: i64, more: &[&str]) -> Vec<(Point, Value)> {
    let names = items(&report["parameters"]).map(|name| name.as_str().unwrap().to_owned()).collect_vec();
    let all = names.iter().map(|_| 0..p).multi_cartesian_product();
    let points = all.map(|values| Point::from_iter(names.iter().cloned().zip(values)));
    let points = points.filter(|point| vanishes(&report["relations"], point, p)).collect_vec();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, json!(points).to_string()).unwrap();
    let table = json(&[&["specialise"], family, &["--points", file.path().to_str().unwrap()], more].concat());
    let with_all = |(mut point, row): (Point, &Value)| {
        let given = row["point"].as_object().unwrap().iter();
        point.extend(given.map(|(name, a)| (name.clone(), value(a, &Point::new(), p))));
        (point, row.clone())
    };
    points.into_iter().zip_eq(items(&table["rows"])).map(with_all).collect()
}

/// The strata of a question hold each member at which `expected` is true once, with its verdicts, and no other.
fn compare(question: &[&str], members: &[(Point, Value)], p: i64, expected: impl Fn(&Point, &Value) -> bool) {
    let (report, mut sides) = (json(&[&["strata"], question].concat()), [0, 0]);
    for (point, member) in members {
        let found = items(&report["strata"]).filter(|stratum| holds(stratum, point, p)).collect_vec();
        assert_eq!(found.len(), usize::from(expected(point, member)), "{question:?} at {point:?}");
        for (stratum, property) in found.iter().cartesian_product(items(&report["properties"]).collect_vec())
        {
            let key = property.as_str().unwrap().replace('-', "_");
            assert_eq!(stratum[&key], member[&key], "{question:?} at {point:?}");
        }
        sides[found.len()] += 1;
    }
    assert!(!sides.contains(&0), "{question:?} tells no points apart");
}

fn dimensions(components: &Value) -> Vec<u64> {
    items(components).map(|component| component["dimension"].as_u64().unwrap()).collect()
}

#[test]
fn slices_and_conditions_on_the_square_agree_with_every_point_over_gf2() {
    let square = ["1,x,y,xy", "--field", "GF(2)"];
    let all = members(&square, &json(&[&["family"], &square[..]].concat()), 2, &[]);
    let at = |point: &Point, name: &str| point.get(name).copied().unwrap_or(0);
    let check =
        |options: &[&str], expected: Predicate| compare(&[&square[..], options].concat(), &all, 2, expected);
    check(&["--constraints", "c41 = c42"], &|c, _| at(c, "c[4,1]") == at(c, "c[4,2]"));
    // Substitution removes c11.
    check(&["--constraints", "c11 = 1 and c41 != c21"], &|c, _| {
        at(c, "c[1,1]") == 1 && at(c, "c[4,1]") != at(c, "c[2,1]")
    });
    check(&["--constraints", "(c41, c32) != (1, 0)"], &|c, _| (at(c, "c[4,1]"), at(c, "c[3,2]")) != (1, 0));
    check(&["--where", "locally-gorenstein and not strict-ci"], &|_, member| {
        member["locally_gorenstein"] == true && member["strict_ci"] == false
    });
    check(&["--where", "not (strict-ci or reduced)", "--constraints", "c21 = 0, c43 = 0"], &|c, member| {
        at(c, "c[2,1]") + at(c, "c[4,3]") == 0 && member["strict_ci"] == false && member["reduced"] == false
    });
}

#[test]
fn the_named_slices_have_exactly_their_points() {
    // Only the last has a characteristic above its length, where the traces serve.
    for (o, p) in [("1,x,y,xy", 2), ("1,x,x^2", 2), ("1,x", 3)] {
        let field = format!("GF({p})");
        let family = [o, "--vars", "x,y", "--field", &field];
        let all = members(&family, &json(&[&["family"], &family[..]].concat()), p, &[]);
        let is_at_origin = |point: &Point, member: &Value| {
            items(&member["components"]).count() == 1
                && point.iter().all(|(c, &a)| a == 0 || !c.starts_with("c[1,"))
        };
        // A report writes the terms in descending order.
        let has_leading_terms = |_: &Point, member: &Value| {
            let leading = |g: &Value| {
                g.as_str().unwrap().split(' ').next().unwrap().trim_start_matches(['-', '2']).replace('*', "")
            };
            items(&member["ideal"]).all(|g| !o.split(',').contains(&&leading(g)[..]))
        };
        let slices: [(_, Predicate); 2] =
            [("supported-at-origin", &is_at_origin), ("leading-terms", &has_leading_terms)];
        for (name, expected) in slices {
            let slice = json(&[&["family"], &family[..], &["--constraints", name]].concat());
            for (point, member) in &all {
                let mut removed = slice["substitutions"].as_object().unwrap().iter();
                let is_inside = vanishes(&slice["relations"], point, p)
                    && removed.all(|(c, f)| value(f, point, p) == point.get(c).copied().unwrap_or(0));
                assert_eq!(is_inside, expected(point, member), "{name} of {o} at {point:?}");
            }
        }
    }
    // By Briancon's theorem, the ideals of length 4 at one point of the plane form one family of dimension 3.
    let punctual = json(&["family", "1,x,y,xy", "--constraints", "supported-at-origin", "--components"]);
    assert_eq!(dimensions(&punctual["components"]), [3]);
}

#[test]
fn conditions_on_generators_agree_with_every_point_over_gf5() {
    let family = ["a*x^2 - x, y^2 - b*x, x*y - c*y", "--parameters", "a,b,c", "--field", "GF(5)"];
    let invariants = ["--invariant", "distinct-points,betti,jordan-type"];
    let all = members(&family, &json!({"parameters": ["a", "b", "c"]}), 5, &invariants);
    let check =
        |options: &[&str], expected: Predicate| compare(&[&family[..], options].concat(), &all, 5, expected);
    let number = |member: &Value, key: &str| member[key].as_u64().unwrap();
    check(&["--where", "not strict-ci or reduced"], &|_, it| {
        it["strict_ci"] == false || it["reduced"] == true
    });
    check(&["--where", "length >= 3 and distinct-points != 3", "--constraints", "b <> 1"], &|at, it| {
        number(it, "length") >= 3 && number(it, "distinct_points") != 3 && at["b"] != 1
    });
    check(&["--where", "betti(1) > 2"], &|_, it| it["strict_ci"] == false);
    check(&["--where", "betti = (1, 2, 1) and jordan-type != (2)"], &|_, it| {
        it["strict_ci"] == true && it["jordan_type"] != json!([2])
    });
}

#[test]
fn the_gorenstein_ideals_of_the_cube_that_are_no_complete_intersections() {
    let condition = ["--where", "strict-gorenstein and not strict-ci"];
    let report = json(&[&["locus", "box(2,2,2)", "--components"], &condition[..]].concat());
    assert_eq!((dimensions(&report["components"]), &report["empty"]), (vec![8], &json!(false)));
    // Macaulay2 finds as many generators.
    assert_eq!(items(&report["components"][0]["ideal"]).count(), 23);
    assert_eq!(report["components"][0]["general_member"]["generator_degrees"], json!([2, 2, 2, 3, 3]));
    // In two variables there are none, by Serre's theorem.
    let planar = json(&[&["strata", "box(3,3)"], &condition[..]].concat());
    assert_eq!((&planar["empty"], &planar["strata"]), (&json!(true), &json!([])));
}

#[test]
fn a_limit_is_no_proof_of_emptiness() {
    let question =
        ["strata", "box(2,2,3)", "--where", "strict-gorenstein and not strict-ci", "--max-work", "3"];
    let output = crate::common::command(&[&question[..], &["--format", "json"]].concat()).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &report["empty"]), (Some(3), &Value::Null));
}

#[test]
fn the_components_of_a_scheme_cover_its_points_and_are_singular_where_the_jacobian_says() {
    // The dimensions are those of arXiv:0803.0341.
    let family = ["family", "1,x,y,z,x^2,xy,x^3", "--scheme", "homogeneous", "--components"];
    assert_eq!(dimensions(&json(&family)["components"]), [6, 5]);
    let report = json(&[&family[..], &["--field", "GF(2)"]].concat());
    let names = items(&report["parameters"]).map(|name| name.as_str().unwrap().to_owned()).collect_vec();
    for values in names.iter().map(|_| 0..2).multi_cartesian_product() {
        let point = Point::from_iter(names.iter().cloned().zip(values));
        let on = |sets: &Value| {
            items(sets).filter(|set| vanishes(&set["ideal"], &point, 2)).cloned().collect_vec()
        };
        let components = on(&report["components"]);
        assert_eq!(vanishes(&report["relations"], &point, 2), !components.is_empty(), "{point:?}");
        let Some(largest) = components.first() else { continue };
        // Modulo 4, a step of 2 in a coordinate changes a polynomial by twice its derivative.
        let derivative = |f: &Value, name: &String| {
            let mut moved = point.clone();
            moved.insert(name.clone(), point[name] + 2);
            u32::from(value(f, &moved, 4) != value(f, &point, 4))
        };
        let mut basis = Vec::<u32>::new();
        for f in items(&report["relations"]) {
            let row = names.iter().fold(0, |row, name| 2 * row + derivative(f, name));
            basis.extend(
                Some(basis.iter().fold(row, |row, other| row.min(row ^ other))).filter(|&row| row != 0),
            );
        }
        let is_singular = largest["dimension"] != names.len() - basis.len();
        assert_eq!(!on(&report["singular_locus"]["components"]).is_empty(), is_singular, "{point:?}");
    }
}

#[test]
fn four_points_in_space_are_singular_at_the_squares_of_maximal_ideals() {
    let report = json(&["family", "1,x,y,z", "--scheme", "full", "--components"]);
    let singular = &report["singular_locus"]["components"];
    assert_eq!((dimensions(&report["components"]), dimensions(singular)), (vec![12], vec![3]));
    assert_eq!(singular[0]["tangent_dimension"], 18);
    assert_eq!(singular[0]["general_member"]["local_lengths"], json!([4]));
    let large = json(&["strata", "1,x,y,z", "--scheme", "full", "--where", "tangent-dimension > 12"]);
    let only = items(&large["strata"]).exactly_one().unwrap_or_else(|_| panic!("{large}"));
    assert_eq!((&only["dimension"], &only["tangent_dimension"]), (&json!(3), &json!(18)));
    let planar = json(&["family", "box(2,3)", "--scheme", "full", "--components"]);
    assert_eq!(
        (dimensions(&planar["components"]), &planar["singular_locus"]["components"]),
        (vec![12], &json!([]))
    );
}

#[test]
fn multiplicities_are_orders_of_vanishing() {
    // The Fitting ideal of the square is that of 1 - c41*c42.
    let multiplicities = |set: &str, more: &[&str]| {
        let file = format!("{{order_ideal: '1,x,y,xy', parameters: [s, t], set: {{c41: '{set}', c42: 1}}}}");
        let report = json(&[&["locus", &file, "--components"], more].concat());
        let pair = |it: &Value| {
            (
                items(&it["ideal"]).map(|f| f.as_str().unwrap()).sorted().join(", "),
                it["multiplicity"].as_u64(),
            )
        };
        items(&report["components"]).map(pair).sorted().collect_vec()
    };
    assert_eq!(multiplicities("1 - s^2*t^3", &[]), [("s".into(), Some(2)), ("t".into(), Some(3))]);
    assert_eq!(multiplicities("1 - s^2*t^3", &["--constraints", "s != 0"]), [("t".into(), Some(3))]);
    // A tangent, and a line through a cusp.
    assert_eq!(multiplicities("1 - s", &["--constraints", "s = t^4"]), [("s, t".into(), Some(4))]);
    assert_eq!(multiplicities("1 - s", &["--constraints", "s^2 = t^3"]), [("s, t".into(), None)]);
    // Derivatives do not see an order that the characteristic divides.
    assert_eq!(
        multiplicities("1 - s^2*t", &["--field", "GF(2)"]),
        [("s".into(), None), ("t".into(), Some(1))]
    );
}

#[test]
fn colliding_schemes_have_limits() {
    let limit = |family: &str| json(&["specialise", family, "--parameters", "t", "--at", "t=0", "--limit"]);
    // A simple point runs into a fat one along the x-axis.
    let expected = json(&["check", "x^3, x*y, y^2"]);
    for family in [
        "(x,y)^2 ∩ (x-t,y)",
        r"\langle x^2, xy, y^2 \rangle \cap \langle x-t, y \rangle",
        "intersect(ideal(x^2,x*y,y^2), ideal(x-t,y))",
        "R = QQ[t,x,y]; I = intersect((ideal(x,y))^2, ideal(x-t,y))",
    ] {
        assert_eq!(limit(family)["groebner_basis"], expected["groebner_basis"], "{family}");
    }
    assert_eq!(limit("(x,y) ∩ (x-t,y) ∩ (x,y-t)")["ideal"], limit("[(0,0), (t,0), (0,t)]")["ideal"]);
    assert!(refusal(2, &["strata", "(x,y) ∩ (x-t,y)", "--parameters", "t"]).contains("does not commute"));
    assert!(refusal(2, &["check", "x, y ∩ x - 1, y"]).contains("not clear what is intersected"));
    assert_eq!(limit("t*x, t*y, z")["limit"]["fibre_dimension"], 2);
    assert_eq!(json(&["specialise", "t*x, y", "--parameters", "t", "--at", "t=0"])["dimension"], 1);
}

#[test]
fn the_conditions_of_other_systems_are_read() {
    let sets = |arguments: &[&str]| {
        let report = json(&[&["strata"], arguments].concat());
        ["constraints", "inequations", "strata"].map(|key| report[key].clone())
    };
    let typed =
        |constraints| sets(&["a*x^2 - y, y^2 - b*x", "--parameters", "a,b", "--constraints", constraints]);
    assert_eq!(sets(&["Reduce[a x^2 == y && y^2 == b x && a != 1, {x, y}]"]), typed("a != 1"));
    let ring = "LIB \"grobcov.lib\"; ring r = (0,a,b),(x,y),dp; ideal j = a*x^2 - y, y^2 - b*x;";
    let call = format!(
        "{ring} ideal N = a, b; def c = grobcov(j, \"null\", ideal(a*b), \"nonnull\", N, \"rep\", 1);"
    );
    assert_eq!(sets(&[&call]), typed("a*b = 0, (a, b) != (0, 0)"));
    assert!(refusal(2, &["check", &call]).contains("constraints belong to a family"));
    assert!(refusal(2, &["strata", &format!("{call} def d = grobcov(j);")]).contains("not clear whether"));
    let file = "{order_ideal: '1,x,y,xy', constraints: [c41 = c42, c41 != 1]}";
    assert_eq!(sets(&[file]), sets(&["1,x,y,xy", "--constraints", "c41 = c42, c41 ≠ 1"]));
}

#[test]
fn the_members_of_a_slice_meet_its_constraints() {
    let slice = ["specialise", "1,x,y,xy", "--constraints", "c41 = c42, c41 != 1"];
    for sample in [&["--on-locus"][..], &["--component", "1"], &["--stratum", "2"]] {
        let table = json(&[&slice[..], &["--sample", "3"], sample].concat());
        let rows = items(&table["rows"])
            .map(|row| (&row["point"]["c[4,1]"], &row["point"]["c[4,2]"], &row["strict_ci"]));
        assert_eq!(rows.collect_vec(), [(&json!("-1"), &json!("-1"), &json!(false)); 3]);
    }
    assert!(refusal(2, &[&slice[..], &["--at", "c41=1"]].concat()).contains("1 - c[4,1] != 0"));
    let off_the_origin = ["specialise", "1,x,y,xy", "--constraints", "supported-at-origin", "--at", "c11=2"];
    assert!(refusal(2, &off_the_origin).contains("c[1,1] = 0, whose left side is 2"));
}

#[test]
fn an_empty_set_is_an_answer() {
    assert!(answer(&["family", "1,x,y", "--only", "singular-locus"]).contains("smooth"));
    assert!(
        answer(&["strata", "1,x,y", "--where", "strict-ci", "--only", "strata"]).contains("holds nowhere")
    );
}

#[test]
fn the_answer_says_how_it_is_meant() {
    let result = |line: &[&str]| answer(&[line, &["--only", "result"]].concat()).replace('\n', " ");
    let slice = result(&["locus", "1,x,y,xy", "--constraints", "c41 - c42, c41 != 1"]);
    assert!(slice.contains("hold: c41 - c42 = 0, c41 != 1."), "{slice}");
    // These are two conjugate lines.
    let lines =
        result(&["family", "x - a, y", "--parameters", "a,b", "--constraints", "a^2 + b^2", "--components"]);
    assert!(lines.contains("irreducible of dimension 1, but splits over the algebraic closure."), "{lines}");
}

#[test]
fn constraints_without_a_solution_say_that_the_family_is_empty() {
    for constraints in ["c41 = 1, c41 = 2", "c41 = 0, c41*c42 != 0", "leading-terms, c41 = 1"] {
        for command in
            [&["family"][..], &["locus"], &["strata", "--where", "reduced"], &["specialise", "--sample", "1"]]
        {
            let message = refusal(2, &[command, &["1,x,y,xy", "--constraints", constraints]].concat());
            assert!(message.contains("the family is empty"), "{message}");
        }
    }
    let family = ["x^2 - a, y", "--parameters", "a", "--constraints", "a^2 = 0, a != 0"];
    for command in [&["locus"][..], &["strata", "--where", "not reduced"], &["family", "--components"]] {
        assert!(answer(&[command, &family].concat()).starts_with("The family is empty"));
        assert_eq!(json(&[command, &family].concat())["empty_family"], true);
    }
}

#[test]
fn a_mistake_is_pointed_at() {
    for (option, text, word, message) in [
        ("--where", "reduced and not strict-cl", "strict-cl", "the nearest valid one is `strict-ci`"),
        ("--where", "reduced strict-ci", "strict-ci", "expected `and` or `or`"),
        ("--where", "(reduced or strict-ci", "(", "never closed"),
        ("--where", "reduced and or strict-ci", "or", "expected a property"),
        ("--where", "tangent-dimention > 8", "tangent-dimention", "`tangent-dimension`"),
        ("--where", "tangent-dimension > 8.5", "8.5", "a natural number"),
        ("--where", "jordan-type = (1, 3)", "(1, 3)", "descend"),
        ("--where", "betti = (1, 3, 2, 0)", "(1, 3, 2, 0)", "none is 0"),
        ("--where", "betti = (3, 2)", "(3, 2)", "begin with 1"),
        ("--constraints", "c41, c42 != 0", "c41", "its own sign"),
        ("--constraints", "c41 != 0 or c42 != 0", "or", "(a, b) != (0, 0)"),
        ("--constraints", "c41 = c49", "c49", "unknown parameter"),
        ("--constraints", "c41 > 0", ">", "has no order"),
        ("--constraints", "c41 != ", "!=", "each side"),
        ("--constraints", "leading-terms(x^2)", "(x^2)", "`degrevlex`"),
    ] {
        let error = refusal(2, &["strata", "1,x,y,xy", option, text]);
        let carets = format!("| {}{}\n", " ".repeat(text.find(word).unwrap()), "^".repeat(word.len()));
        assert!(error.contains(&carets) && error.contains(message), "{error}");
    }
}

#[test]
fn a_condition_that_never_fails_holds_at_every_point() {
    let says = |family: &[&str], condition: &str, words: &str| {
        let report = crate::common::answer(&[&["locus"], family, &["--where", condition]].concat());
        assert!(Vec::from_iter(report.split_whitespace()).join(" ").contains(words), "{report}");
    };
    says(&["box(2,2)"], "strict-ci or not strict-ci", "holds at every point");
    says(&["1,x,x^2"], "strict-ci", "holds at every point");
    says(&["box(2,2)"], "strict-ci", "holds at some points");
    says(&["t*x^2 - 1", "--parameters", "t"], "length = 2", "holds for every finite fibre");
    says(&["t*x^2 - x", "--parameters", "t"], "length = 2", "holds at some points");
}
