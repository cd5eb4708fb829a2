//! A limit may stop an answer, and never changes one. Under any limit, each command gives the unlimited answer, or a
//! limit with a partial answer that is true at every point over a small field.

use borderlocus::algebra::{BaseField, Polynomial, Ring};
use borderlocus::input::{self, Context};
use borderlocus::limits::{Limits, Resource};
use borderlocus::property::Property;
use borderlocus::report::Format;
use borderlocus::request::{Request, run};
use borderlocus::variety::Point;
use borderlocus::{Classified, ErrorKind};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

/// The limits of each kind for each command; `LIMIT_TRIALS` sets another number.
const TRIALS: u64 = 6;

/// The parameter space of a report, with all its points over a prime field or, over QQ, some small ones.
struct Space {
    context: Context,
    points: Vec<Point>,
}

/// `c[4,1]` becomes a name that any ring may have.
fn plain(text: &Value) -> String {
    text.as_str().unwrap().replace('[', "").replace(',', "z").replace(']', "")
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

impl Space {
    fn of(report: &Value) -> Self {
        let field: BaseField = input::field(report["field"].as_str().unwrap()).unwrap();
        let names = list(&report["parameters"]).iter().map(plain).collect_vec();
        let values = (-2..=2).map(|n| field.integer(n)).unique().collect_vec();
        let all = names.iter().map(|_| values.clone()).multi_cartesian_product().take(1000);
        let points = all.map(|coordinates| Point::rational(&field, coordinates)).collect();
        Self { context: Context { variables: Some(names), field: Some(field) }, points }
    }

    /// For each point, whether all polynomials of a list vanish there.
    fn zeros(&self, system: &Value) -> Vec<bool> {
        let read = |f| input::ideal(&plain(f), &self.context).unwrap().generators;
        let system: Vec<Polynomial> = list(system).iter().flat_map(read).collect();
        self.points.iter().map(|point| point.satisfies(&system)).collect()
    }

    /// The same for a set with `equations` and `excluded`.
    fn members(&self, set: &Value) -> Vec<bool> {
        let without =
            |inside: Vec<bool>, hole| inside.iter().zip(self.zeros(hole)).map(|(a, b)| a & !b).collect();
        list(&set["excluded"]).iter().fold(self.zeros(&set["equations"]), without)
    }

    /// For each point, the sets that hold it.
    fn holders<'a>(&self, sets: &'a Value) -> Vec<Vec<&'a Value>> {
        let members = list(sets).iter().map(|set| (set, self.members(set))).collect_vec();
        let at = |k: usize| members.iter().filter(|(_, inside)| inside[k]).map(|(set, _)| *set).collect();
        (0..self.points.len()).map(at).collect()
    }
}

/// Each answer that the partial report gives is that of the whole one.
fn assert_answers(part: &Value, whole: &Value) {
    let keys = ["fibre", "length", "hilbert_function", "fails", "count"];
    for key in keys.into_iter().chain(Property::ALL.iter().map(|property| property.key())) {
        assert!(part[key].is_null() || part[key] == "undecided" || part[key] == whole[key], "{key}");
    }
}

fn assert_strata(part: &Value, whole: &Value) {
    let space = Space::of(whole);
    for (ours, theirs) in space.holders(&part["strata"]).iter().zip(space.holders(&whole["strata"])) {
        assert_eq!(ours.len(), theirs.len(), "each point of the family lies in one stratum");
        ours.iter().zip(theirs).for_each(|(ours, theirs)| assert_answers(ours, theirs));
    }
    let failing = space.holders(&whole["failing"]).iter().map(|sets| !sets.is_empty()).collect_vec();
    for set in list(&part["failing"]).iter().chain(list(&part["components"])) {
        assert!(space.members(set).iter().zip(&failing).all(|(inside, fails)| !inside || *fails), "{set}");
    }
}

fn assert_locus(part: &Value, whole: &Value) {
    let space = Space::of(whole);
    let on_scheme = |report: &Value, inside: Vec<bool>| {
        inside.iter().zip(space.zeros(&report["relations"])).map(|(a, b)| a & b).collect_vec()
    };
    let failing = on_scheme(whole, space.zeros(&whole["equations"]));
    assert!(part["equations"].is_null() || on_scheme(part, space.zeros(&part["equations"])) == failing);
    for set in list(&part["components"]).iter().filter(|set| !set["equations"].is_null()) {
        let members = on_scheme(part, space.members(set));
        assert!(members.iter().zip(&failing).all(|(inside, fails)| !inside || *fails), "{set}");
    }
}

fn assert_true(part: &Value, whole: &Value) {
    assert_answers(part, whole);
    if whole["strata"].is_array() {
        assert_strata(part, whole);
    } else if whole["equations"].is_array() && part["parameters"] == whole["parameters"] {
        assert_locus(part, whole);
    }
    for (key, locus) in part["loci"].as_object().into_iter().flatten().filter(|(_, locus)| !locus.is_null()) {
        assert_true(locus, &whole["loci"][key]);
    }
    let sizes = |report: &Value| {
        list(&report["components"]).iter().map(|it| format!("{} {}", it["dimension"], it["length"])).counts()
    };
    assert!(sizes(part).iter().all(|(size, count)| sizes(whole).get(size) >= Some(count)), "components");
    for (ours, theirs) in list(&part["rows"]).iter().zip(list(&whole["rows"])) {
        if ours["point"] == theirs["point"] {
            assert_answers(ours, theirs);
        }
    }
}

/// The report, and whether a limit has cut it short; `None` if a limit has left none.
fn outcome(command: &str, limits: &Limits) -> Option<(Value, bool)> {
    let folder = tempfile::tempdir().unwrap();
    let line = command.replace("FOLDER", &format!("'{}'", folder.path().display()));
    let report = run(&Request::from_command_line(&format!("{line} --format json")).unwrap(), limits)
        .and_then(|answer| {
            assert!(answer.shortfall().is_none_or(|error| error.kind() == ErrorKind::Limit), "{answer:?}");
            // What is missing must trouble no writer.
            let others = [Format::Text, Format::Csv, Format::Dot, Format::Singular];
            others
                .iter()
                .filter(|_| answer.shortfall().is_some())
                .for_each(|&format| drop(answer.render(format)));
            Ok((answer.render(Format::Json)?, answer.shortfall().is_some()))
        });
    let (text, is_partial) =
        report.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit, "{error}")).ok()?;
    if command.starts_with("survey") {
        let files = std::fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
        let records = files.filter(|path| path.extension().is_some_and(|it| it == "jsonl"));
        return Some((records.map(|path| std::fs::read_to_string(path).unwrap()).collect(), is_partial));
    }
    Some((serde_json::from_str(&text).unwrap(), is_partial))
}

/// Returns the number of partial answers.
fn try_limits(commands: &[&str]) -> usize {
    let trials = std::env::var("LIMIT_TRIALS").map_or(TRIALS, |number| number.parse().unwrap());
    let (none, mut rng, mut partial) = (Limits::default(), ChaCha8Rng::seed_from_u64(trials), 0);
    for command in commands {
        let counters = [Resource::Work, Resource::Memory].map(|resource| none.refusing(resource, u64::MAX));
        let [(whole, is_partial), _] = counters.each_ref().map(|limits| outcome(command, limits).unwrap());
        assert!(!is_partial, "{command}");
        let steps = counters[0].progress().unwrap().steps;
        for _ in 0..trials {
            let [work, memory] = counters.each_ref().map(|limits| rng.random_range(0..=limits.requests()));
            let (steps, bytes) = (rng.random_range(0..=steps), 1 << rng.random_range(5..16));
            for (name, limits) in [
                (format!("request {work} for work refused"), none.refusing(Resource::Work, work)),
                (format!("request {memory} for memory refused"), none.refusing(Resource::Memory, memory)),
                (format!("{steps} steps"), none.with_work(steps)),
                (format!("{bytes} bytes"), none.with_memory(bytes)),
            ] {
                // A failing test shows the last of these lines.
                println!("{command}: {name}");
                match outcome(command, &limits) {
                    Some((report, false)) => assert_eq!(report, whole),
                    Some((report, true)) => {
                        assert_true(&report, &whole);
                        partial += 1;
                    }
                    None => {}
                }
            }
        }
    }
    partial
}

#[test]
fn strata() {
    let partial = try_limits(&[
        "strata 'a*x^2 - x, y^2 - b*x, x*y' --parameters a,b --property all",
        "strata 'x^2 + a*x*y + b, y^2 + b*x*y + x' --parameters a,b --property reduced,strict-ci --field 'GF(5)'",
        "strata 'x^2 + c*y^2 - 1, a*c*y - b*x' --parameters a,b,c --property reduced --field 'GF(3)' --bases",
        "strata '[(0,0), (1,0), (s,t), (1/t,1)]' --parameters s,t --property all --field 'GF(5)'",
        "strata 1,x,x^2 --vars x,y --scheme full --property cayley-bacharach,strict-ci --field 'GF(2)'",
        "locus 'x^3 + a*x + b, y^2 - a*b*x' --parameters a,b --property reduced --components --field 'GF(5)'",
        "family 'x^2 - t*y, t*y^2 - x' --parameters t",
    ]);
    assert!(partial >= 50, "{partial}");
}

#[test]
fn loci() {
    let partial = try_limits(&[
        "locus 1,x,y,xy --components --field 'GF(5)'",
        "locus 1,x,y --property all --components --field 'GF(2)'",
        "locus 'box(2,3)' --property strict-gorenstein --components --field 'GF(3)'",
        "locus 1,x,x^2 --property reduced --equations-only",
        "locus '{order_ideal: [1, x], parameters: [s, t], basis: [x^2 - 2*(1+s+t)^3*x + 1]}' --property reduced --components",
        "locus '{order_ideal: [1, x], parameters: [t], basis: [(x - (t+1)^9)^2]}' --property reduced",
        "locus '{order_ideal: [1, x, y, xy], parameters: [s, t], set: {c41: s, c42: s*t}, constraints: [s^2 - t^3]}' --components",
        "locus '{order_ideal: [1, x, y], parameters: [s, t], basis: [x^2 - s*x, x*y, y^2 - t*y]}' --property all",
    ]);
    assert!(partial >= 20, "{partial}");
}

#[test]
fn the_other_commands() {
    try_limits(&[
        "check 'x^3 - x*y, y^2 - x^2 - y, x*y^2' --tangent-space --evidence complete",
        "check 'x^2 - t*y, y^2 - x*t - 1' --field 'QQ(t)'",
        "check 'x^2*(y - 1), y^2*(y - 1)' --local",
        "check 'x^2 - y*z, y^2 - x*z' --projective",
        "check --points '[(0,0), (1,0), (0,1), (2,3), (1,1)]' --field 'GF(7)'",
        "family 1,x,y,x^2 --scheme full --smallest",
        "specialise 1,x,y,xy --sample 2 --on-locus",
        "specialise 1,x,x^2 --vars x,y --scheme full --sample 2",
        "specialise '[(0,0), (t,0), (0,t)]' --parameters t --at t=0 --limit",
        "specialise 'x^2 - s*y, y^2 - t*x*y' --parameters s,t --sample 2 --on-locus --property reduced",
        "enumerate -n 3 --length 5 --count",
        "enumerate --ci-type 2,3",
        "survey --ci-type 2,2 --components --out FOLDER",
    ]);
}
