//! The strata of random families agree with `check` at their points, also at those of extension fields.

use std::sync::Arc;

use borderlocus::algebra::{BaseField, Field, Ring, Scalar};
use borderlocus::family::{AnyFamily, FibreType, Member, Options, Parameter, Strata, StrataOptions};
use borderlocus::ideal::{CheckOptions, OrderIdealCheck};
use borderlocus::input::{self, Context, Declared};
use borderlocus::property::Property;
use borderlocus::variety::Point;
use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Generators or points in x, y with the parameters s, t. The coefficients vanish at the points that are tried.
fn random_family(rng: &mut ChaCha8Rng, irrational: &str) -> String {
    let coefficients = ["1", "1", "-1", "s", "t", "(s + t)", "(s - 1)", "(s*t + 1)", irrational];
    let terms = ["1", "x", "y", "x^2", "x*y", "y^2", "x^2", "y^2"];
    if rng.random_bool(0.3) {
        let count = rng.random_range(2..=5);
        let mut coordinate = || {
            if rng.random_bool(0.4) { coefficients.choose(rng) } else { ["0", "1", "2"].choose(rng) }
                .unwrap()
                .to_owned()
        };
        return format!(
            "[{}]",
            (0..count).map(|_| format!("({}, {})", coordinate(), coordinate())).join(", ")
        );
    }
    let count = rng.random_range(2..=3);
    polynomials(rng, count, &coefficients, &terms)
}

/// Forms or other polynomials, as dual generators.
fn random_inverse_system(rng: &mut ChaCha8Rng, irrational: &str) -> String {
    let terms = ["x^3", "x^2*y", "x*y^2", "y^3", "x^2", "x*y", "y"];
    let (count, terms) = (rng.random_range(1..=2), &terms[..if rng.random() { 4 } else { 7 }]);
    let dual = polynomials(rng, count, &["1", "s", "t", "(s - 1)", "(s + t)", irrational], terms);
    format!("{{inverse_system: [{dual}], action: contraction}}")
}

fn polynomials(rng: &mut ChaCha8Rng, count: usize, coefficients: &[&str], terms: &[&str]) -> String {
    let mut term = || format!("{}*{}", coefficients.choose(rng).unwrap(), terms.choose(rng).unwrap());
    (0..count).map(|_| [term(), term(), term()].join(" + ")).join(", ")
}

fn read(text: &str, field: &BaseField) -> AnyFamily {
    let mut declared = Declared::default();
    declared.parameters = Some("s, t".into());
    let context = Context { variables: Some(vec!["x".into(), "y".into()]), field: Some(field.clone()) };
    input::any_family(text, &context, &declared).unwrap()
}

/// Splits families over `base`, and compares at points over `larger`. `irrational` has a root there.
fn compare(base: &str, larger: &str, irrational: &str, seeds: std::ops::Range<u64>) {
    let [base, larger] = [base, larger].map(|name| input::field(name).unwrap());
    let root = larger.generator().unwrap().1;
    let values = [Scalar::ZERO, Scalar::ONE, larger.integer(-1), larger.neg(&root), root];
    let text = |draw: fn(&mut ChaCha8Rng, &str) -> String, seed| {
        (draw(&mut ChaCha8Rng::seed_from_u64(seed), irrational), seed)
    };
    let dual = seeds.clone().step_by(2).map(|seed| text(random_inverse_system, seed));
    for (text, seed) in seeds.map(|seed| text(random_family, seed)).chain(dual) {
        let mut options = StrataOptions::default();
        // Discriminants take most of the time, above all over number fields.
        let is_asked =
            |property: &Property| *property != Property::Reduced || base.degree() == 1 && seed % 2 == 0;
        (options.properties, options.bases) =
            (Property::ALL.iter().copied().filter(is_asked).collect(), seed % 3 == 0);
        let strata = Strata::new(&read(&text, &base), &options).unwrap();
        assert!(
            strata.limit.is_none() && strata.strata.iter().all(|stratum| stratum.witness.is_some()),
            "{text}"
        );
        assert!(strata.strata.iter().map(|stratum| &stratum.fibre).all_unique(), "{text}");
        let pieces = strata
            .strata
            .iter()
            .flat_map(|stratum| stratum.set.pieces().into_iter().map(move |piece| (stratum, piece)))
            .collect_vec();
        let family = Arc::new(read(&text, &larger).to_parametric(&Options::default()).unwrap());
        for (s, t) in values.iter().unique().cartesian_product(values.iter().unique()) {
            let point = Point::rational(&larger, vec![s.clone(), t.clone()]);
            let (stratum, _) = pieces
                .iter()
                .filter(|(_, piece)| piece.contains(&point))
                .exactly_one()
                .unwrap_or_else(|_| panic!("{text}"));
            assert_eq!(strata.at(&point), Some(*stratum), "{text} at {point:?}");
            let at =
                vec![(Parameter::Named("s".into()), s.clone()), (Parameter::Named("t".into()), t.clone())];
            let member =
                |checks: &CheckOptions| Member::new(&family, &at, &Options::default(), checks).unwrap().fibre;
            assert_eq!(
                FibreType::of(&member(&CheckOptions::default()), &options.properties),
                stratum.fibre,
                "{text} at {point:?}"
            );
            if options.bases && stratum.fibre.length().is_some() {
                let mut serving = stratum.bases.iter().filter(|local| point.satisfies(&local.equations));
                let local = serving
                    .find(|local| !local.excluded.iter().any(|system| point.satisfies(system)))
                    .expect(&text);
                let basis = local.basis.map(&larger, |c| {
                    let powers = local
                        .denominators
                        .iter()
                        .zip(c.exponents())
                        .map(|(d, &e)| larger.pow(&point.value(d), e as u64));
                    powers
                        .fold(point.value(c.numerator()), |value, power| larger.div(&value, &power).unwrap())
                });
                let mut checks = CheckOptions::default();
                checks.order_ideal = Some(basis.order_ideal().clone());
                assert_eq!(
                    member(&checks).check().unwrap().order_ideal,
                    Some(OrderIdealCheck::Basis(basis)),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn over_the_rationals_and_at_gaussian_points() {
    compare("QQ", "QQ[i]/(i^2 + 1)", "(s^2 + 1)", 0..12);
}

#[test]
fn over_prime_fields_and_at_points_of_their_extensions() {
    compare("GF(2)", "GF(4)", "(s^2 + s + 1)", 100..116);
    compare("GF(3)", "GF(3)[i]/(i^2 + 1)", "(t^2 + 1)", 200..210);
}

#[test]
fn over_extension_fields() {
    compare("GF(4)", "GF(4)", "(s + a)", 300..308);
    compare("QQ[i]/(i^2 + 1)", "QQ[i]/(i^2 + 1)", "(t - i)", 400..404);
}

/// Two conics with a long discriminant, whose components are leaves. Every other family has two more points where s = 0,
/// as two go to infinity there. So it has one length on sets over which it is not flat.
#[test]
fn long_discriminants_agree_at_every_point() {
    let field = input::field("GF(7)").unwrap();
    for seed in 0..4 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut c = || {
            format!(
                "({}*s + {}*t + {})",
                rng.random_range(0..7),
                rng.random_range(0..7),
                rng.random_range(0..7)
            )
        };
        let conics =
            [format!("s*x^2 + x + {}*y + {}", c(), c()), format!("y^2 + {}*y + {}*x + {}", c(), c(), c())];
        let factors = if seed % 2 == 0 { &["1"][..] } else { &["s", "x - 1", "y^2 - y"] };
        let text = conics.iter().cartesian_product(factors).map(|(f, g)| format!("({f})*({g})")).join(", ");
        let mut options = StrataOptions::default();
        options.properties = vec![Property::StrictCi, Property::Reduced];
        let strata = Strata::new(&read(&text, &field), &options).unwrap();
        let family = Arc::new(strata.family.clone());
        let pieces = strata.strata.iter().map(|stratum| stratum.set.pieces()).collect_vec();
        for (s, t) in (0..7)
            .map(|value| field.integer(value))
            .cartesian_product((0..7).map(|value| field.integer(value)))
        {
            let point = Point::rational(&field, vec![s.clone(), t.clone()]);
            let at = vec![(Parameter::Named("s".into()), s), (Parameter::Named("t".into()), t)];
            let member = Member::new(&family, &at, &Options::default(), &CheckOptions::default()).unwrap();
            let expected = FibreType::of(&member.fibre, &options.properties);
            for (stratum, pieces) in strata.strata.iter().zip(&pieces) {
                let holding = pieces.iter().filter(|piece| piece.contains(&point)).count();
                assert_eq!(holding, usize::from(stratum.fibre == expected), "{text} at {point:?}");
                assert_eq!(stratum.set.contains(&point), stratum.fibre == expected, "{text} at {point:?}");
            }
            assert!(strata.at(&point).is_some(), "{text} at {point:?}");
        }
    }
}
