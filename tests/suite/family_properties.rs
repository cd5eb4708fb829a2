//! Seeded comparisons of families and loci with the definitions.

use borderlocus::algebra::{
    BaseField, Field, Matrix, ParameterRing, Polynomial, Ring, Scalar, SparsePolynomial, Term,
};
use borderlocus::border::{Invariant, OrderIdeal, Selection};
use borderlocus::family::{
    Definition, Elimination, Family, Fibres, Locus, Options, Parameter, Property, Scheme, Verdict,
};
use borderlocus::ideal::{Algorithm, Check, CheckOptions, Evidence};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::oracle::{self, Point};

fn classes(n: usize, invariant: Invariant) -> impl Iterator<Item = OrderIdeal> {
    Selection::new(n, invariant).unwrap().up_to_symmetry(true).order_ideals().unwrap()
}

/// Short order ideals, and some of each of several types, numbered at random; each with a field.
fn families(rng: &mut ChaCha8Rng) -> Vec<Definition> {
    let short = (1..=3).flat_map(|n| (1..=6).flat_map(move |length| classes(n, Invariant::Length(length))));
    let types: [(&[usize], usize); 6] = [
        (&[3, 3], 1),
        (&[3, 4], 2),
        (&[2, 2, 2], 1),
        (&[2, 2, 3], 8),
        (&[1, 2, 2, 2], 3),
        (&[2, 2, 2, 2], 400),
    ];
    let typed = types.into_iter().flat_map(|(degrees, step)| {
        classes(degrees.len(), Invariant::CiType(degrees.to_vec())).step_by(step)
    });
    let boxes = [&[2, 3, 3][..], &[4, 5], &[2, 2, 2, 2]].map(|sides| OrderIdeal::boxed(sides).unwrap());
    let fields = [0, 2, 3, 7, (1 << 61) - 1].map(|p| BaseField::prime(p).unwrap_or(BaseField::QQ));
    let define = |(o, field): (OrderIdeal, &BaseField)| {
        let mut terms = o.terms().to_vec();
        terms.shuffle(rng);
        let mut definition = Definition::universal(OrderIdeal::new(terms).unwrap());
        definition.field = field.clone();
        definition
    };
    short.chain(typed).chain(boxes).zip(fields.iter().cycle()).map(define).collect()
}

/// So many points, or as many as a small field has. Only an empty locus has none.
fn sampled(fibres: &Fibres, count: usize, on_locus: bool) -> Vec<borderlocus::family::Fibre> {
    use borderlocus::family::FamilyError::{EmptyLocus, TooFewSamples};
    match fibres.sample(count, on_locus) {
        Err(TooFewSamples { found: found @ 1.., .. }) => fibres.sample(found, on_locus).unwrap(),
        Err(EmptyLocus) if on_locus => Vec::new(),
        points => points.unwrap(),
    }
}

/// Points of the degree-filtered scheme on both sides of a locus, each confirmed by commuting matrices.
fn points(definition: &Definition, options: &Options, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let Definition { field, order_ideal: o, .. } = definition;
    let fibres = Fibres::new(definition, options).unwrap();
    let sampled = [false, true].into_iter().flat_map(|on_locus| sampled(&fibres, 3, on_locus));
    let mut points: Vec<Point> = sampled.map(|fibre| fibre.basis).collect();
    points.extend(o.ci_type().and_then(|degrees| oracle::from_random_forms(field, o, &degrees, rng)));
    assert!(points.iter().all(|point| oracle::commutators(field, point).is_empty()));
    points
}

fn lies_on(family: &Family, values: &[Scalar]) -> bool {
    let field = &family.definition.field;
    family.relations.iter().all(|f| f.evaluate(field, values).is_zero())
        && family.substitutions.iter().all(|(place, f)| f.evaluate(field, values) == values[*place])
}

/// The degrees in which a point has an extra generator, or socle below the top.
fn failing_degrees(field: &BaseField, point: &Point, property: Property) -> Vec<usize> {
    let o = point.order_ideal();
    let (mut degrees, allowed) = match property {
        Property::StrictCi => (oracle::generator_degrees(field, point), o.ci_type().unwrap_or_default()),
        Property::StrictGorenstein => (oracle::socle_degrees(field, point), vec![o.top_degree(); o.length()]),
    };
    for degree in allowed {
        degrees.iter().position(|&d| d == degree).map(|at| degrees.remove(at));
    }
    degrees.dedup();
    degrees
}

fn has(field: &BaseField, point: &Point, property: Property) -> bool {
    match property {
        Property::StrictCi => {
            oracle::generator_degrees(field, point).len() == point.order_ideal().variable_count()
        }
        Property::StrictGorenstein => oracle::socle_degrees(field, point).len() == 1,
    }
}

fn loci_agree_with_the_definition(property: Property) {
    let (mut rng, mut seen) = (ChaCha8Rng::seed_from_u64(1), [0, 0]);
    for (count, definition) in families(&mut rng).iter().enumerate() {
        let (field, mut options) = (&definition.field, Options::default());
        options.property = property;
        options.seed = count as u64;
        options.max_terms = 20_000;
        let short = definition.order_ideal.length() <= 8;
        options.elimination =
            [Elimination::Auto, Elimination::Never, Elimination::Always][count % if short { 3 } else { 2 }];
        options.all_minors = short && count % 4 == 0;
        let locus = Locus::new(definition, &options).unwrap();
        let analysis = locus.analysis.as_ref().unwrap();
        assert_ne!(analysis.fails, Verdict::Undecided, "{definition:?}");
        assert_eq!(analysis.holds_at.is_some(), analysis.fails != Verdict::Everywhere);
        assert_eq!(analysis.fails_at.is_some(), analysis.fails != Verdict::Nowhere);
        for (witness, holds) in [(&analysis.holds_at, true), (&analysis.fails_at, false)] {
            let Some(witness) = witness else { continue };
            assert!(oracle::commutators(&witness.field, &witness.basis).is_empty());
            assert_eq!(has(&witness.field, &witness.basis, property), holds);
        }
        let mut points = points(definition, &options, &mut rng);
        for piece in &analysis.obstructions {
            let Some(witness) = &piece.witness else { continue };
            assert!(failing_degrees(field, &witness.basis, property).contains(&piece.degree));
            points.push(witness.basis.clone());
        }
        for point in &points {
            let (values, holds) = (oracle::values(&locus.family, point), has(field, point, property));
            let vanishes = |f: &SparsePolynomial| f.evaluate(field, &values).is_zero();
            assert!(lies_on(&locus.family, &values));
            assert_ne!(analysis.fails, if holds { Verdict::Everywhere } else { Verdict::Nowhere });
            if let Some(equations) = &locus.equations {
                assert_eq!(
                    equations.iter().all(|equation| vanishes(&equation.polynomial)),
                    !holds,
                    "{point:?}"
                );
            }
            let mut dropped = Vec::new();
            for piece in &analysis.obstructions {
                let drops = piece.matrix.map(|f| f.evaluate(field, &values)).rank(field) < piece.rank;
                assert!(piece.minors.as_ref().is_none_or(|minors| minors.iter().all(vanishes) == drops));
                dropped.extend(drops.then_some(piece.degree));
            }
            if property == Property::StrictGorenstein || locus.ci_type.is_some() {
                assert_eq!(dropped, failing_degrees(field, point, property), "{point:?}");
            }
            seen[usize::from(holds)] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
#[ignore = "slow"]
fn minors_and_rank_form_agree_with_generator_counts() {
    loci_agree_with_the_definition(Property::StrictCi);
}

#[test]
#[ignore = "slow"]
fn pairings_and_rank_form_agree_with_socle_dimensions() {
    loci_agree_with_the_definition(Property::StrictGorenstein);
}

#[test]
fn gorenstein_pieces_lie_in_the_degrees_where_some_monomial_ideal_has_socle() {
    let mut options = Options::default();
    options.property = Property::StrictGorenstein;
    for (n, h) in [(2, &[1, 2, 2, 1][..]), (2, &[1, 2, 2, 2, 1]), (3, &[1, 3, 3, 1]), (3, &[1, 3, 4, 2])] {
        let all: Vec<_> = classes(n, Invariant::HilbertFunction(h.to_vec())).collect();
        let at_origin = |o: &OrderIdeal| {
            failing_degrees(&BaseField::QQ, &Point::new(&BaseField::QQ, o, []), Property::StrictGorenstein)
        };
        let possible: Vec<usize> = all.iter().flat_map(at_origin).collect();
        for o in &all {
            let locus = Locus::new(&Definition::universal(o.clone()), &options).unwrap();
            let pieces: Vec<_> =
                locus.analysis.unwrap().obstructions.iter().map(|piece| piece.degree).collect();
            assert!(pieces.iter().all(|degree| possible.contains(degree)), "{o:?}");
            assert!(at_origin(o).iter().all(|degree| pieces.contains(degree)), "{o:?}");
        }
    }
}

#[test]
fn every_piece_of_a_small_box_has_a_witness() {
    for sides in [&[2, 2, 2][..], &[2, 3, 3], &[3, 3, 3], &[2, 2, 2, 2]] {
        for property in [Property::StrictCi, Property::StrictGorenstein] {
            let mut options = Options::default();
            options.property = property;
            let locus =
                Locus::new(&Definition::universal(OrderIdeal::boxed(sides).unwrap()), &options).unwrap();
            for piece in locus.analysis.unwrap().obstructions {
                let witness =
                    piece.witness.unwrap_or_else(|| panic!("{sides:?}, {property:?}, {}", piece.degree));
                assert!(oracle::commutators(&witness.field, &witness.basis).is_empty());
                assert!(failing_degrees(&witness.field, &witness.basis, property).contains(&piece.degree));
            }
        }
    }
}

#[test]
fn both_strict_algorithms_agree_with_the_count_and_the_locus() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for definition in
        families(&mut rng).iter().filter(|definition| definition.order_ideal.ci_type().is_some()).step_by(2)
    {
        let Definition { field, variables, order_ideal: o, .. } = definition;
        let fibres = Fibres::new(definition, &Options::default()).unwrap();
        for fibre in [false, true].into_iter().flat_map(|on_locus| sampled(&fibres, 2, on_locus)) {
            assert_eq!(fibre.generator_degrees, oracle::generator_degrees(field, &fibre.basis));
            let strict = fibre.generator_degrees.len() == variables.len();
            assert_eq!(fibre.equation_values.unwrap().iter().any(|value| !value.is_zero()), strict);
            let generators: Vec<_> =
                (0..o.border().len()).map(|j| fibre.basis.polynomial(field, j)).collect();
            for algorithm in [Algorithm::Macaulay, Algorithm::Border] {
                let mut options = CheckOptions::default();
                (options.algorithm, options.evidence) = (Some(algorithm), Evidence::Verdicts);
                let check = Check::of_generators(field, variables, &generators, &options).unwrap();
                assert_eq!((check.strict.is_ci, check.hilbert_function()), (strict, o.hilbert_function()));
            }
        }
    }
}

/// The dimension of the span of polynomials.
fn span(field: &BaseField, polynomials: &[SparsePolynomial]) -> usize {
    let monomials: indexmap::IndexSet<_> =
        polynomials.iter().flat_map(|f| f.terms().map(|(m, _)| m)).collect();
    let mut matrix = Matrix::filled(polynomials.len(), monomials.len(), Scalar::ZERO);
    for (row, f) in polynomials.iter().enumerate() {
        f.terms().for_each(|(m, c)| matrix[(row, monomials.get_index_of(m).unwrap())] = c.clone());
    }
    matrix.rank(field)
}

#[test]
fn neighbours_give_the_ideal_of_the_commutators() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for definition in families(&mut rng).iter().filter(|definition| definition.order_ideal.length() <= 9) {
        for scheme in [Scheme::Homogeneous, Scheme::DegreeFiltered, Scheme::Full] {
            let (field, mut options) = (&definition.field, Options::default());
            (options.scheme, options.elimination) = (scheme, Elimination::Never);
            let family = Family::new(definition, &options).unwrap();
            let commutators = oracle::commutators(&ParameterRing(field), &family.prebasis);
            // They even span the same vector space.
            let both = span(field, &[&family.relations[..], &commutators].concat());
            assert_eq!((span(field, &family.relations), span(field, &commutators)), (both, both));
        }
    }
}

#[test]
#[ignore = "slow"]
fn substitution_keeps_the_scheme_and_the_homogeneous_parameters() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for (count, definition) in families(&mut rng).iter().filter(|d| d.order_ideal.length() <= 9).enumerate() {
        let (field, mut options) = (&definition.field, Options::default());
        let always = count % 3 == 0 && definition.order_ideal.length() <= 5;
        options.elimination = if always { Elimination::Always } else { Elimination::Auto };
        let family = Family::new(definition, &options).unwrap();
        for point in points(definition, &Options::default(), &mut rng) {
            let mut values = oracle::values(&family, &point);
            assert!(lies_on(&family, &values));
            // A point that is moved stays on the reported scheme exactly if its matrices still commute.
            values[family.remaining[rng.random_range(0..family.remaining.len())]] =
                field.integer(rng.random_range(-9..9));
            let moved = family.prebasis.map(field, |c| c.evaluate(field, &values));
            assert_eq!(
                lies_on(&family, &oracle::values(&family, &moved)),
                oracle::commutators(field, &moved).is_empty()
            );
        }
        let homogeneous = |family: &Family| -> Vec<Parameter> {
            let remaining = family.remaining.iter().map(|&place| family.parameters[place].clone());
            remaining
                .filter(|p| matches!(p, Parameter::Coordinate(c) if definition.order_ideal.weight(*c) == 0))
                .collect()
        };
        assert_eq!(homogeneous(&family), homogeneous(&Locus::new(definition, &options).unwrap().family));
    }
}

#[test]
fn a_non_zero_minor_names_a_regular_sequence_and_is_the_determinant_of_w() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for definition in
        families(&mut rng).iter().filter(|d| d.order_ideal.ci_type().is_some() && d.variables.len() == 2)
    {
        let Definition { field, variables, order_ideal: o, .. } = definition;
        let mut options = Options::default();
        options.all_minors = true;
        let locus = Locus::new(definition, &options).unwrap();
        let (fitting, equations) = (locus.fitting.as_ref().unwrap(), locus.equations.as_ref().unwrap());
        for point in points(definition, &options, &mut rng) {
            let (values, forms) = (oracle::values(&locus.family, &point), point.degree_forms(field));
            let w = fitting.matrix.map(|f| {
                Polynomial::from_terms(
                    field,
                    f.terms().iter().map(|(t, c)| (t.clone(), c.evaluate(field, &values))),
                )
            });
            let matrices = [0, 1].map(|k| forms.multiplication_matrix(field, k));
            let normal_form = |f: &Polynomial| {
                let mut sum = vec![Scalar::ZERO; o.length()];
                for (t, c) in f.terms() {
                    let mut vector: Vec<_> =
                        o.terms().iter().map(|t| field.integer((t.degree() == 0).into())).collect();
                    for matrix in (0..2).flat_map(|k| vec![&matrices[k]; t.exponents()[k].into()]) {
                        let dot = |row: &[Scalar]| {
                            row.iter()
                                .zip(&vector)
                                .fold(Scalar::ZERO, |s, (a, b)| field.add(&s, &field.mul(a, b)))
                        };
                        vector = matrix.rows().map(dot).collect();
                    }
                    field.add_multiple(&mut sum, c, &vector);
                }
                sum
            };
            for j in 0..o.border().len() {
                let x = |k| Polynomial::from_terms(field, [(Term::one(2).times_variable(k), Scalar::ONE)]);
                assert_eq!(
                    w[(0, j)].mul(field, &x(0)).add(field, &w[(1, j)].mul(field, &x(1))),
                    forms.polynomial(field, j)
                );
                for i in 0..j {
                    let negative = w[(1, i)].mul(field, &w[(0, j)]).scale(field, &field.integer(-1));
                    let determinant = normal_form(&w[(0, i)].mul(field, &w[(1, j)]).add(field, &negative));
                    let mut reported = vec![Scalar::ZERO; o.length()];
                    for summand in fitting
                        .minors
                        .iter()
                        .filter(|minor| minor.columns == [i, j])
                        .flat_map(|m| &m.summands)
                    {
                        let value = equations[summand.equation].polynomial.evaluate(field, &values);
                        reported[summand.term] = field.mul(&summand.factor, &value);
                    }
                    assert_eq!(reported, determinant);
                    if determinant.iter().any(|c| field.inverse(c).is_some()) {
                        let pair = [i, j].map(|j| point.polynomial(field, j));
                        assert_eq!(
                            Check::of_generators(field, variables, &pair, &CheckOptions::default())
                                .unwrap()
                                .length(),
                            o.length()
                        );
                    }
                }
            }
        }
    }
}
