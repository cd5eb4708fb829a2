//! Enumeration, against published counts and against brute force.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::common::{answer, command, json, refusal};
use borderlocus::algebra::Term;
use borderlocus::border::{HilbertFunction, Invariant, Selection};

type Terms = BTreeSet<Term>;

fn selection(n: usize, invariant: Invariant, up_to_symmetry: bool) -> Selection {
    Selection::new(n, invariant).unwrap().up_to_symmetry(up_to_symmetry)
}

/// The number of order ideals, on which listing and counting must agree.
fn count(n: usize, invariant: Invariant, up_to_symmetry: bool) -> usize {
    let selection = selection(n, invariant, up_to_symmetry);
    let mut list = selection.order_ideals().unwrap();
    let listed = std::iter::from_fn(|| list.next_terms().map(drop)).count();
    assert_eq!(selection.count().unwrap(), listed.into(), "{selection:?}");
    listed
}

#[test]
fn counts_by_length_are_those_of_the_oeis() {
    let sequences: [(&str, usize, bool, &[usize]); 6] = [
        ("A000041", 2, false, &[1, 2, 3, 5, 7, 11, 15, 22, 30, 42, 56, 77]),
        ("A000219", 3, false, &[1, 3, 6, 13, 24, 48, 86, 160, 282, 500, 859, 1479]),
        ("A000293", 4, false, &[1, 4, 10, 26, 59, 140, 307, 684, 1464, 3122]),
        ("A046682", 2, true, &[1, 1, 2, 3, 4, 6, 8, 12, 16, 22, 29, 40]),
        ("A000786", 3, true, &[1, 1, 2, 4, 6, 11, 19, 33, 55, 95, 158, 267]),
        ("A119266", 4, true, &[1, 1, 2, 4, 7, 13, 25, 49, 93, 181]),
    ];
    for (name, n, classes, expected) in sequences {
        let counts: Vec<_> =
            (1..=expected.len()).map(|mu| count(n, Invariant::Length(mu), classes)).collect();
        assert_eq!(counts, expected, "{name}");
    }
    // MacMahon's value of p(200).
    assert_eq!(answer(&["enumerate", "-n", "2", "--length", "200", "--count"]), "3972999029388\n");
}

#[test]
fn counts_by_type_are_those_of_an_independent_program() {
    let types: [(&[usize], usize, usize); 5] = [
        (&[3, 3], 9, 5),
        (&[2, 2, 2], 55, 11),
        (&[2, 3, 3], 2379, 400),
        (&[3, 3, 3], 44812, 7479),
        (&[2, 2, 2, 2], 27007, 1173),
    ];
    for (degrees, all, classes) in types {
        let counts =
            [false, true].map(|up_to| count(degrees.len(), Invariant::CiType(degrees.to_vec()), up_to));
        assert_eq!(counts, [all, classes], "{degrees:?}");
    }
}

/// Order ideals with Hilbert function (1, n, m) are graphs with loops, on n vertices and with m edges.
#[test]
#[ignore = "slow"]
fn classes_in_many_variables_are_counted_as_graphs_are() {
    let graphs = |n, m| count(n, Invariant::HilbertFunction(vec![1, n, m]), true);
    // OEIS A000666, the symmetric relations on 6 points.
    assert_eq!((0..=21).map(|m| graphs(6, m)).sum::<usize>(), 5096);
    // Two edges: loop and loop, loop and edge (apart or touching), edge and edge (apart or touching).
    assert_eq!(graphs(32, 2), 5);
    // Six edges touch at most 12 vertices, and complements are as many.
    assert_eq!(graphs(24, 6), graphs(12, 6));
    assert_eq!(graphs(12, 78 - 4), graphs(12, 4));
    assert_eq!(count(32, Invariant::Length(9), true), count(8, Invariant::Length(9), true));
}

fn permutations(n: usize) -> Vec<Vec<usize>> {
    (0..n).fold(vec![Vec::new()], |shorter, k| {
        shorter
            .iter()
            .flat_map(|p| (0..=k).map(move |place| [&p[..place], &[k], &p[place..]].concat()))
            .collect()
    })
}

fn least_of_class(terms: &Terms, permutations: &[Vec<usize>]) -> Terms {
    let moved =
        |p: &Vec<usize>| terms.iter().map(|t| Term::new(p.iter().map(|&k| t.exponents()[k]))).collect();
    permutations.iter().map(moved).min().unwrap()
}

/// The order ideals with one more term.
fn grown(order_ideals: &BTreeSet<Terms>, n: usize) -> BTreeSet<Terms> {
    let mut larger = BTreeSet::new();
    for terms in order_ideals {
        for u in terms.iter().flat_map(|t| (0..n).map(|k| t.times_variable(k))) {
            if !terms.contains(&u) && (0..n).filter_map(|k| u.over_variable(k)).all(|s| terms.contains(&s)) {
                larger.insert(terms.iter().cloned().chain([u]).collect());
            }
        }
    }
    larger
}

#[test]
fn lists_are_those_of_brute_force() {
    for (n, longest) in [(1, 4), (2, 12), (3, 11), (4, 9), (5, 7)] {
        let permutations = permutations(n);
        let compare = |invariant: Invariant, expected: &BTreeSet<Terms>| {
            let listed = |up_to| {
                let list = selection(n, invariant.clone(), up_to).order_ideals().unwrap();
                list.inspect(|o| assert!(o.terms().is_sorted())).map(|o| o.terms().iter().cloned().collect())
            };
            let mut all: Vec<Terms> = listed(false).collect();
            all.sort();
            assert!(all.iter().eq(expected), "{n} variables, {invariant:?}");
            let mut classes: Vec<Terms> = listed(true).map(|o| least_of_class(&o, &permutations)).collect();
            classes.sort();
            let least: BTreeSet<Terms> = expected.iter().map(|o| least_of_class(o, &permutations)).collect();
            assert!(classes.iter().eq(&least), "classes in {n} variables, {invariant:?}");
            let counts = [false, true].map(|up_to| count(n, invariant.clone(), up_to));
            assert_eq!(counts, [all.len(), classes.len()]);
        };
        let mut expected = BTreeSet::from([Terms::from([Term::one(n)])]);
        for length in 1..=longest {
            compare(Invariant::Length(length), &expected);
            let mut by_function = BTreeMap::<Vec<usize>, BTreeSet<Terms>>::new();
            for terms in &expected {
                let mut h = vec![0; terms.last().unwrap().degree() + 1];
                terms.iter().for_each(|t| h[t.degree()] += 1);
                by_function.entry(h).or_default().insert(terms.clone());
            }
            for (h, expected) in &by_function {
                compare(Invariant::HilbertFunction(h.clone()), expected);
            }
            // Macaulay's bound admits exactly these among all compositions of length - 1.
            for cuts in 0..1usize << length.saturating_sub(2) {
                let mut h = vec![1];
                for i in 0..length - 1 {
                    if i == 0 || cuts >> (i - 1) & 1 == 1 {
                        h.push(0);
                    }
                    *h.last_mut().unwrap() += 1;
                }
                let admitted = HilbertFunction::new(h.clone()).first_excess(n).is_none();
                assert_eq!(admitted, by_function.contains_key(&h), "{h:?} in {n} variables");
            }
            expected = grown(&expected, n);
        }
    }
}

#[test]
fn stepping_passes_over_order_ideals() {
    let list = || selection(3, Invariant::Length(6), false).order_ideals().unwrap();
    let all: Vec<_> = list().collect();
    assert!(list().skip(2).step_by(5).eq(all.into_iter().skip(2).step_by(5)));
    assert_eq!(list().nth(48), None);
}

#[test]
fn the_command_writes_text_json_and_yaml() {
    let arguments = ["enumerate", "--length", "3", "--vars", "a,b"];
    assert_eq!(answer(&arguments), "1,b,a\n1,a,a^2\n1,b,b^2\n");
    let document = json(&arguments);
    assert_eq!(document["variables"], serde_json::json!(["a", "b"]));
    assert_eq!(document["order_ideals"][1], serde_json::json!(["1", "a", "a^2"]));
    for arguments in [&arguments[..], &["enumerate", "--hilbert", "1,1,2"]] {
        let yaml = answer(&[arguments, &["--format", "yaml"]].concat());
        assert_eq!(serde_yaml::from_str::<serde_json::Value>(&yaml).unwrap(), json(arguments));
    }
    assert_eq!(answer(&["enumerate", "--hilbert", "(1, 3, 3, 1, 0)", "--count"]), "55\n");
    assert_eq!(answer(&["enumerate", "--ci-type", "2,1,2", "--count"]), "9\n");
}

#[test]
fn a_huge_selection_streams_and_ends_with_its_reader() {
    for selection in ["--ci-type 5,5,5", "--ci-type 2,2,2,2,2,2 --up-to-symmetry", "-n 3 --length 500"] {
        let arguments: Vec<&str> = ["enumerate"].into_iter().chain(selection.split(' ')).collect();
        let mut child = command(&arguments).stdout(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines().take(100);
        assert_eq!(lines.map(Result::unwrap).collect::<BTreeSet<_>>().len(), 100);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn an_impossible_hilbert_function_gives_nothing_and_says_why() {
    let output = command(&["enumerate", "--hilbert", "1,9,30,200", "--count"]).output().unwrap();
    assert_eq!(output.stdout, b"0\n");
    // 30 = C(8,2) + C(2,1), and C(9,3) + C(3,2) = 87.
    assert!(String::from_utf8_lossy(&output.stderr).contains("h_3 exceeds Macaulay's bound, 87"));
    assert_eq!(answer(&["enumerate", "-n", "2", "--hilbert", "1,3"]), "");
    assert_eq!(answer(&["enumerate", "--hilbert", "1,2,0,1"]), "");
}

#[test]
fn bad_and_oversized_selections_are_refused() {
    for (status, arguments, cause) in [
        (2, "-n 2", "--length, --hilbert or --ci-type"),
        (2, "--length 3", "-n or --vars"),
        (2, "-n 0 --length 3", "at least one variable"),
        (2, "-n 2 --length 0", "at least 1"),
        (2, "--hilbert 2,1", "h_0 = 1"),
        (2, "--hilbert 1,,2", "whole numbers"),
        (2, "--ci-type 2,0", "at least 1"),
        (2, "-n 3 --ci-type 2,2", "3 here, not 2"),
        (2, "-n 3 --length 2 --vars x,y", "--vars names 2"),
        (2, "-n 2 --length 2 --format dot", "text, json or yaml"),
        (3, "-n 33 --length 2", "number of variables"),
        (3, "--ci-type 1000,1000,99999999999999999999999", "length"),
        (3, "-n 32 --length 5000", "terms that can occur"),
    ] {
        let arguments: Vec<&str> = ["enumerate"].into_iter().chain(arguments.split(' ')).collect();
        let message = refusal(status, &arguments);
        assert!(message.contains(cause), "{arguments:?}: {message}");
    }
}
