//! Components and Betti strata that come from the charts of the Borel-fixed ideals.

use std::collections::{BTreeMap, BTreeSet};

use borderlocus::algebra::Term;
use borderlocus::family::{Options, Strata, StrataOptions};
use borderlocus::input::{self, Context, Declared};
use borderlocus::invariant::Invariant;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::common;

fn list(arguments: &[&str], key: &str, keys: &[&str]) -> Vec<Value> {
    let report = common::json(arguments);
    let entry = |all: &Value| keys.iter().map(|&key| all.pointer(key).unwrap().clone()).collect();
    report[key].as_array().unwrap().iter().map(entry).collect()
}

/// By hand, for two conics and a cubic. The pencils of conics have dimension 8, and the cubics modulo one without a
/// fixed line are a P^3. If the cubic has k of the four base points, the quartics left are a P^(k-1): 8 + 2 in each case,
/// for k = 1, 2, 3. The pencils with a fixed line have dimension 4, and two more cubics add 6. The Pfaffian ideals
/// have dimension 9 (Iarrobino and Kanev), and the Gorenstein property is open.
#[test]
fn type_2_2_3_has_five_components() {
    let arguments = ["locus", "box(2,2,3)", "--components"];
    let keys = ["/dimension", "/general_member/generator_degrees", "/betti_proved"];
    let found = BTreeSet::from_iter(list(&arguments, "components", &keys).iter().map(Value::to_string));
    let expected = [
        json!([10, [2, 2, 3, 5], true]),
        json!([10, [2, 2, 3, 4], true]),
        json!([10, [2, 2, 3, 4, 4], true]),
        json!([10, [2, 2, 3, 3], true]),
        json!([9, [2, 2, 3, 3, 4], true]),
    ];
    assert_eq!(found, expected.iter().map(Value::to_string).collect());
}

/// Three quadrics with a common factor l hold l z, so they miss a chart in which x z, y z and z^2 are a basis.
#[test]
fn a_stratum_may_miss_a_chart() {
    let dimensions = |o| list(&["strata", o, "--invariant", "betti"], "strata", &["/dimension"]);
    assert_eq!(dimensions("box(2,2,2)"), [9, 8, 8, 8, 7, 7, 6, 5, 3].map(|it| json!([it])));
    assert_eq!(dimensions("1,x,y,z,xz,yz,z^2,z^3"), [9, 8, 8, 8, 7, 7, 6].map(|it| json!([it])));
}

/// A constraint that says nothing leaves the scheme as it is, and has it decomposed in its own parameters.
#[test]
fn the_strata_and_their_closures_are_those_of_the_chart_itself() {
    let keys = ["/dimension", "/betti", "/in_closure_of"];
    for o in ["1,x,y,z,xz,yz,z^2", "1,x,y,z,x^2,y^2", "1,x,y,z,xy,x^2,x^3"] {
        let arguments = ["strata", o, "--invariant", "betti"];
        let own = [&arguments[..], &["--constraints", "0"]].concat();
        let found = list(&arguments, "strata", &keys);
        assert_eq!(found, list(&own, "strata", &keys), "{o}");
        assert!(found.len() > 1);
    }
}

#[test]
fn a_point_lies_in_the_stratum_of_its_own_table_alone() {
    let family = input::any_family("box(2,2,2)", &Context::default(), &Declared::default()).unwrap();
    let mut options = StrataOptions::default();
    options.invariants = vec![Invariant::Betti];
    for seed in 0..2 {
        options.family = Options::default();
        options.family.seed = seed;
        let strata = Strata::new(&family, &options).unwrap().strata;
        for (place, stratum) in strata.iter().enumerate() {
            let point = stratum.witness.as_ref().unwrap();
            assert_eq!(strata.iter().positions(|other| other.set.contains(point)).collect_vec(), [place]);
        }
    }
    // Each sample is checked on its own, and would be an error if it had another table.
    let sample = ["specialise", "box(2,2,2)", "--invariant", "betti", "--sample", "3", "--stratum", "8"];
    assert_eq!(common::answer(&[&sample[..], &["--format", "csv"]].concat()).lines().count(), 4);
}

/// A space of forms over GF(2), by the bits of a reduced basis.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Span(Vec<u64>);

impl Span {
    fn reduce(&self, form: u64) -> u64 {
        self.0.iter().fold(form, |form, row| form.min(form ^ row))
    }

    fn with(mut self, form: u64) -> Self {
        let form = self.reduce(form);
        if form != 0 {
            self.0.iter_mut().for_each(|row| *row = (*row).min(*row ^ form));
            self.0.push(form);
            self.0.sort();
        }
        self
    }

    /// All larger spaces of one dimension, among the forms with so many terms.
    fn within(self, terms: usize, dimension: usize) -> BTreeSet<Self> {
        let mut all = BTreeSet::from_iter((self.0.len() <= dimension).then(|| self.clone()));
        let free = (0..terms).map(|k| 1 << k).filter(|&term| self.reduce(term) == term);
        let forms = free.powerset().skip(1).map(|terms| terms.iter().sum()).collect_vec();
        for size in self.0.len()..dimension {
            let larger = all.iter().cartesian_product(&forms).map(|(span, &form)| span.clone().with(form));
            all = larger.filter(|span| span.0.len() > size).collect();
        }
        all
    }
}

/// Every graded ideal with h = (1, 3, 4, 3, 1) over GF(2) is listed, by linear algebra alone. In three variables the
/// degrees of the generators and of the socle give the Betti table.
#[test]
#[ignore = "slow"]
fn the_tables_of_type_2_2_3_are_those_of_all_ideals_over_gf2() {
    let terms = (0..6).map(|degree| Term::all_of_degree(3, degree)).collect_vec();
    let times = |d: usize, form: u64, k| -> u64 {
        let own = terms[d].iter().enumerate().filter(|(place, _)| form >> place & 1 == 1);
        own.map(|(_, t)| 1 << terms[d + 1].iter().position(|it| *it == t.times_variable(k)).unwrap()).sum()
    };
    let multiples = |d, span: &Span| {
        span.0
            .iter()
            .cartesian_product(0..3)
            .map(|(&form, k)| times(d, form, k))
            .fold(Span::default(), Span::with)
    };
    let socle = |d: usize, span: &Span, next: &Span| {
        let image = |place: usize| (0..3).map(|k| next.reduce(times(d, 1 << place, k)) << (21 * k)).sum();
        let rank = (0..terms[d].len()).map(image).fold(Span::default(), Span::with).0.len();
        vec![d; terms[d].len() - rank - span.0.len()]
    };
    let mut counts = BTreeMap::<String, f64>::new();
    for conics in Span::default().within(6, 2) {
        for cubics in multiples(2, &conics).within(10, 7) {
            for quartics in multiples(3, &cubics).within(15, 14) {
                let new = |d, span, all: usize| vec![d + 1; all - multiples(d, span).0.len()];
                let generators = [vec![2, 2], new(2, &conics, 7), new(3, &cubics, 14), new(4, &quartics, 21)];
                let socle = [socle(2, &conics, &cubics), socle(3, &cubics, &quartics), vec![4]];
                *counts.entry(json!([generators.concat(), socle.concat()]).to_string()).or_default() += 1.0;
            }
        }
    }
    let strata = list(&["strata", "box(2,2,3)", "--invariant", "betti"], "strata", &["/betti", "/dimension"]);
    assert_eq!(strata.len(), counts.len());
    for stratum in strata {
        let (table, dimension): (Vec<[usize; 3]>, i32) = serde_json::from_value(stratum).unwrap();
        let degrees = |step| table.iter().filter(move |it| it[0] == step).flat_map(|it| vec![it[1]; it[2]]);
        let key = json!([degrees(1).collect_vec(), degrees(3).map(|j| j - 3).collect_vec()]);
        // Each projective space in a stratum has between 1 and 2 times as many points as the affine one.
        assert!((1.0..16.0).contains(&(counts[&key.to_string()] / 2f64.powi(dimension))), "{key}");
    }
}
