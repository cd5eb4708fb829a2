//! The evidence of a check must prove what it claims. Groebner bases of related ideals are the second method.

use crate::common::random_ideals::Sample;
use borderlocus::algebra::{BaseField, Matrix, Polynomial, Ring, Scalar, Term};
use borderlocus::border::OrderIdeal;
use borderlocus::family::{Fibres, Options};
use borderlocus::ideal::{Algorithm, Budget, Check, CheckOptions, Evidence, GroebnerBasis, OrderIdealCheck};
use borderlocus::input;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const FIELDS: [&str; 7] =
    ["QQ", "GF(2)", "GF(3)", "GF(32003)", "GF(9223372036854775783)", "GF(2)[a]/(a^2+a+1)", "QQ[a]/(a^2+1)"];

fn samples(count: usize) -> impl Iterator<Item = (Sample, Check)> {
    (0..count).map(|k| Sample::new(FIELDS[k % FIELDS.len()], 5000 + k as u64)).filter_map(|sample| {
        let check = sample.check(&CheckOptions::default())?;
        Some((sample, check))
    })
}

fn with(change: impl FnOnce(&mut CheckOptions)) -> CheckOptions {
    let mut options = CheckOptions::default();
    change(&mut options);
    options
}

fn basis(check: &Check, generators: &[Polynomial]) -> GroebnerBasis {
    GroebnerBasis::new(&check.field, check.variables.len(), generators, &Budget::default()).unwrap()
}

/// The number of standard terms of a zero-dimensional ideal.
fn length(check: &Check, generators: &[Polynomial]) -> usize {
    let basis = basis(check, generators);
    assert_eq!(basis.dimension(), Some(0));
    let is_standard = |t: &&Term| !basis.leading_terms().any(|leading| leading.divides(t));
    let in_degree =
        |degree| Term::all_of_degree(check.variables.len(), degree).iter().filter(is_standard).count();
    (0..).map(in_degree).take_while(|&count| count > 0).sum()
}

/// The dimension of Q/MQ over the base field.
fn conormal_dimension(check: &Check, primary: &[Polynomial], maximal: &[Polynomial]) -> usize {
    let product: Vec<_> =
        primary.iter().flat_map(|f| maximal.iter().map(|g| f.mul(&check.field, g))).collect();
    length(check, &product) - length(check, primary)
}

fn variables(check: &Check) -> Vec<Polynomial> {
    let one = Term::one(check.variables.len());
    (0..check.variables.len())
        .map(|k| Polynomial::from_terms(&check.field, [(one.times_variable(k), Scalar::ONE)]))
        .collect()
}

fn degree_forms(check: &Check) -> Vec<Polynomial> {
    check.macaulay_basis().iter().map(Polynomial::degree_form).collect()
}

fn row_times(field: &BaseField, row: &[Polynomial], w: &Matrix<Polynomial>) -> Vec<Polynomial> {
    let entry =
        |j| (0..row.len()).fold(Polynomial::zero(), |sum, k| sum.add(field, &row[k].mul(field, &w[(k, j)])));
    (0..w.width()).map(entry).collect()
}

/// Laplace's expansion in the polynomial ring, from the row `top` down.
fn determinant(field: &BaseField, w: &Matrix<Polynomial>, top: usize, columns: &[usize]) -> Polynomial {
    if let [last] = columns {
        return w[(top, *last)].clone();
    }
    (0..columns.len()).fold(Polynomial::zero(), |sum, at| {
        let rest = determinant(field, w, top + 1, &[&columns[..at], &columns[at + 1..]].concat());
        sum.add(
            field,
            &w[(top, columns[at])].mul(field, &rest).scale(field, &field.integer(1 - 2 * (at as i64 % 2))),
        )
    })
}

fn assert_congruent(check: &Check, f: &Polynomial, g: &Polynomial, ideal: &[Polynomial]) {
    let difference = f.add(&check.field, &g.scale(&check.field, &check.field.integer(-1)));
    assert_eq!(basis(check, &[ideal, &[difference]].concat()), basis(check, ideal));
}

fn select(list: &[Polynomial], places: &[usize]) -> Vec<Polynomial> {
    places.iter().map(|&j| list[j].clone()).collect()
}

#[test]
#[ignore = "slow"]
fn both_strict_algorithms_agree_with_all_minors_and_the_generator_count() {
    for (sample, first) in samples(140) {
        let (forms, n) = (degree_forms(&first), first.variables.len());
        let needed = conormal_dimension(&first, &forms, &variables(&first));
        for algorithm in [Algorithm::Macaulay, Algorithm::Border] {
            let quick = sample
                .check(&with(|o| (o.algorithm, o.evidence) = (Some(algorithm), Evidence::Verdicts)))
                .unwrap();
            assert_eq!(quick.strict.is_ci, needed == n, "{sample:?}");
            let all_minors = first.length() <= 8;
            let check =
                sample.check(&with(|o| (o.algorithm, o.all_minors) = (Some(algorithm), all_minors))).unwrap();
            let (strict, w) = (&check.strict, check.strict_matrix());
            assert_eq!(row_times(&check.field, &variables(&check), &w), degree_forms(&check));
            assert_eq!(strict.is_ci, needed == n, "{sample:?}");
            assert!(
                strict.minimal_generators.as_ref().is_none_or(|minimal| minimal.len() == needed),
                "{sample:?}"
            );
            assert!(
                strict
                    .minors
                    .as_ref()
                    .is_none_or(|all| all.iter().any(|m| !m.value.is_zero()) == strict.is_ci)
            );
            if let Some(minor) = &strict.minor {
                assert_congruent(
                    &check,
                    &minor.value,
                    &determinant(&check.field, &w, 0, &minor.columns),
                    &forms,
                );
                let generated = basis(&check, &select(&check.macaulay_basis(), &minor.columns));
                assert!(!strict.is_ci || Some(generated.polynomials()) == check.groebner_basis.as_deref());
            }
            let different = strict.kaehler_different.as_ref().filter(|different| different.is_conclusive);
            assert!(
                different.is_none_or(|different| different.generators.is_empty() != strict.is_ci),
                "{sample:?}"
            );
        }
    }
}

#[test]
fn components_contain_the_ideal_and_their_evidence_holds() {
    for (sample, check) in samples(140) {
        assert_eq!(check.components.iter().map(|c| c.length).sum::<usize>(), check.length());
        for (place, c) in check.components.iter().enumerate() {
            let (q, m) = (&c.primary_ideal[..], &c.maximal_ideal[..]);
            assert_eq!(m.len(), check.variables.len());
            assert_eq!(
                [q, &[q, &check.generators].concat()].map(|q| length(&check, q)),
                [c.length; 2],
                "{sample:?}"
            );
            assert_eq!([m, &[m, q].concat()].map(|m| length(&check, m)), [c.residue_degree; 2], "{sample:?}");
            assert!(
                check.components[..place].iter().all(|other| basis(
                    &check,
                    &[q, &other.primary_ideal].concat()
                )
                .is_unit())
            );
            let needed = conormal_dimension(&check, q, m) / c.residue_degree;
            assert_eq!(c.is_ci, needed == m.len(), "{sample:?}");
            let different = c.kaehler_different.as_ref().filter(|different| different.is_conclusive);
            assert!(
                different.is_none_or(|different| different.generators.is_empty() != c.is_ci),
                "{sample:?}"
            );
            let Some(evidence) = &c.evidence else { continue };
            assert_eq!(row_times(&check.field, m, &evidence.matrix), q);
            assert_eq!(evidence.minimal_generators.len(), needed, "{sample:?}");
            if let Some(minor) = &evidence.minor {
                assert_congruent(
                    &check,
                    &minor.value,
                    &determinant(&check.field, &evidence.matrix, 0, &minor.columns),
                    q,
                );
                assert_eq!(
                    minor.generates,
                    Some(basis(&check, &select(q, &minor.columns)) == basis(&check, q))
                );
            }
        }
        let verdicts =
            |check: &Check| check.components.iter().map(|c| (c.is_ci, c.socle_dimension)).collect::<Vec<_>>();
        assert_eq!(
            verdicts(&sample.check(&with(|o| o.evidence = Evidence::Verdicts)).unwrap()),
            verdicts(&check)
        );
    }
}

#[test]
fn any_border_basis_gives_the_same_answers() {
    let mut seen = [0; 3];
    for (sample, check) in samples(140).filter(|(_, check)| check.length() <= 16) {
        let reversed = check
            .border_basis
            .order_ideal()
            .terms()
            .iter()
            .map(|t| Term::new(t.exponents().iter().rev().copied()));
        let mut sides = vec![1; check.variables.len()];
        sides[0] = check.length();
        for order_ideal in
            [OrderIdeal::new(reversed.rev().collect()).unwrap(), OrderIdeal::boxed(&sides).unwrap()]
        {
            let tried = sample.check(&with(|o| o.order_ideal = Some(order_ideal.clone()))).unwrap();
            assert_eq!(tried.strict.is_ci, check.strict.is_ci);
            match tried.order_ideal.unwrap() {
                OrderIdealCheck::Basis(border_basis) => {
                    let filtered = order_ideal.hilbert_function() == check.hilbert_function();
                    assert_eq!(border_basis.is_degree_filtered(), filtered, "Proposition 5.3");
                    let other = Check::of_border_basis(
                        &check.field,
                        &check.variables,
                        &border_basis,
                        &CheckOptions::default(),
                    )
                    .unwrap();
                    assert_eq!(other.groebner_basis, check.groebner_basis);
                    assert_eq!(
                        (other.strict.is_ci, &other.strict.socle_degrees),
                        (check.strict.is_ci, &check.strict.socle_degrees)
                    );
                    let summary = |check: &Check| {
                        check
                            .components
                            .iter()
                            .map(|c| (c.maximal_ideal.clone(), c.length, c.is_ci, c.socle_dimension))
                            .collect::<Vec<_>>()
                    };
                    assert_eq!(summary(&other), summary(&check), "{sample:?}");
                    seen[usize::from(filtered)] += 1;
                }
                OrderIdealCheck::Dependent(_, relation) => {
                    assert!(
                        !relation.is_zero()
                            && relation.terms().iter().all(|(t, _)| order_ideal.terms().contains(t))
                    );
                    assert_congruent(&check, &relation, &Polynomial::zero(), &check.generators);
                    seen[2] += 1;
                }
                other => panic!("{other:?}"),
            }
        }
    }
    assert!(seen.iter().all(|&count| count >= 3), "{seen:?}");
}

#[test]
fn the_ideal_of_points_vanishes_there_and_decomposes_into_them() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    for round in 0..35 {
        let field = input::field(FIELDS[round % FIELDS.len()]).unwrap();
        let names = input::variables(["x", "x,y", "x,y,z"][round % 3]).unwrap();
        let root = field.generator().map_or(Scalar::ZERO, |(_, root)| root);
        let mut number =
            || field.add(&field.integer(rng.random_range(-3..4)), &field.pow(&root, rng.random_range(0..2)));
        let points: Vec<Vec<Scalar>> =
            (0..=round / 2).map(|_| names.iter().map(|_| number()).collect()).collect();
        let check = Check::of_points(&field, &names, &points, &CheckOptions::default()).unwrap();
        assert!(
            check.generators.iter().all(|f| points.iter().all(|point| f.evaluate(&field, point).is_zero()))
        );
        let again =
            Check::of_generators(&field, &names, &check.generators, &CheckOptions::default()).unwrap();
        assert_eq!((&again.groebner_basis, &again.strict), (&check.groebner_basis, &check.strict));
        let found: std::collections::HashSet<_> =
            again.components.iter().map(|c| c.point(&field).unwrap()).collect();
        assert_eq!((found.len(), found), (again.length(), points.into_iter().collect()));
    }
}

#[test]
fn the_locus_of_a_family_agrees_with_both_algorithms_and_the_generator_count() {
    let mut seen = [0; 2];
    for (family, field) in [
        ("box(2,2)", "GF(3)"),
        ("box(2,3)", "GF(2)"),
        ("box(3,3)", "GF(3)"),
        ("box(2,2,2)", "GF(2)"),
        ("box(2,3)", "QQ"),
    ] {
        let context = input::Context { variables: None, field: Some(input::field(field).unwrap()) };
        let definition = input::family(family, &context).unwrap();
        let fibres = Fibres::new(&definition, &Options::default()).unwrap();
        for fibre in [false, true].into_iter().flat_map(|on_locus| fibres.sample(6, on_locus).unwrap()) {
            let in_locus = fibre.equation_values.as_ref().unwrap().iter().all(Scalar::is_zero);
            let (field, names) = (&definition.field, &definition.variables);
            let border =
                Check::of_border_basis(field, names, &fibre.basis, &CheckOptions::default()).unwrap();
            let macaulay =
                Check::of_generators(field, names, &border.generators, &CheckOptions::default()).unwrap();
            let needed = conormal_dimension(&macaulay, &degree_forms(&macaulay), &variables(&macaulay));
            assert_eq!(
                [border.strict.is_ci, macaulay.strict.is_ci, needed == names.len()],
                [!in_locus; 3],
                "{family}"
            );
            seen[usize::from(in_locus)] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count >= 5), "{seen:?}");
}

#[test]
fn each_member_of_a_regular_sequence_lowers_the_dimension() {
    // Above degree 16 the generators are not monic, and some orders of them would not do.
    let high = ["x-1, y-2, z^17-2", "x-z^3, y-z^2, z^18-z^6-1", "z-1, y-2, x^17-2"].map(|text| {
        let ideal = input::ideal(text, &Default::default()).unwrap();
        Check::of_generators(&ideal.field, &ideal.variables, &ideal.generators, &CheckOptions::default())
            .unwrap()
    });
    for check in high.into_iter().chain(samples(14).map(|(_, check)| check)) {
        for sequence in check.components.iter().map(|component| &component.maximal_ideal) {
            for taken in 1..=sequence.len() {
                assert_eq!(
                    basis(&check, &sequence[..taken]).dimension(),
                    Some(check.variables.len() - taken)
                );
            }
        }
    }
}
