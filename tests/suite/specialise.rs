//! Points of families: completion, refusal, tables and samples.

use borderlocus::algebra::{BaseField, Matrix, Ring, Scalar};
use borderlocus::border::OrderIdeal;
use borderlocus::family::{Assignment, Definition, Elimination, Family, Fibres, Options, Parameter, Scheme};
use serde_json::json;

use crate::{common, oracle};

fn at(family: &str, values: &str) -> serde_json::Value {
    common::json(&["specialise", family, "--at", values])
}

#[test]
fn the_square_fails_where_the_paper_says() {
    let member = at("families/square.yaml", "c41=1,c42=1/2");
    assert_eq!((&member["strict_ci"], &member["equation_values"]), (&json!(true), &json!(["1/2"])));
    let chosen: Vec<_> = member["chosen"].as_object().unwrap().keys().collect();
    assert_eq!(chosen, ["c[2,1]", "c[2,3]", "c[3,2]", "c[3,4]", "c[4,3]", "c[4,4]"]);
    let member = at("families/square.yaml", "c41=2,c42=1/2");
    assert_eq!(
        (&member["strict_ci"], &member["degree_form_generator_degrees"]),
        (&json!(false), &json!([2, 2, 3]))
    );
    // 2 * 4 = 1 modulo 7, and i * (-i) = 1.
    for (field, values) in [
        ("GF(7)", "c41=2,c42=4"),
        ("QQ[a]/(a^2+1)", "c41=a,c42=-a"),
        ("GF(9223372036854775783)", "c41=-1,c42=-1"),
    ] {
        assert_eq!(
            common::json(&["specialize", "1,x,y,xy", "--field", field, "--at", values])["strict_ci"],
            false
        );
    }
}

#[test]
fn removed_parameters_follow_the_formulas_of_the_paper() {
    let member = at("families/square.yaml", "c21=1,c23=2,c32=3,c34=4,c41=5,c42=6,c43=7,c44=8");
    // The constant of f1 is -c23 c41 c42 + c21 c42 c43 - c21 c44 + c23, and its coefficient of y is -c21 c42 - c41 c44 + c43.
    assert_eq!(
        (&member["computed"]["c[1,1]"], &member["computed"]["c[3,1]"]),
        (&json!("-24"), &json!("-39"))
    );
    assert_eq!(member["chosen"], json!({}));
    assert_eq!(at("families/square.yaml", "c21=2,c42=3")["computed"], json!({"c[3,1]": "-6"}));
}

#[test]
fn a_point_off_the_scheme_names_its_relation() {
    let values = "c21=1,c23=2,c32=3,c34=4,c41=5,c42=6,c43=7,c44=8,c31=0";
    let message = common::refusal(2, &["specialise", "families/square.yaml", "--at", values]);
    assert!(
        message.contains("not on the scheme") && message.contains("c[3,1]") && message.contains("39"),
        "{message}"
    );
    // In box(6,6,6), z^6 = 1 gives y z^6 = y, so the tail of y z^6 has no constant term.
    let o = OrderIdeal::boxed(&[6, 6, 6]).unwrap();
    let corners = (1..=3).flat_map(|j| (1..=o.hilbert_function().affine(6)).map(move |i| (i, j)));
    let mut values: Vec<_> =
        corners.map(|(i, j)| format!("c[{i},{j}]={}", u8::from((i, j) == (1, 1)))).collect();
    values.push("c[1,4]=5".into());
    let message = common::refusal(2, &["specialise", "box(6,6,6)", "--at", &values.join(",")]);
    assert!(message.contains("not on the scheme") && message.contains("c[1,4]"), "{message}");
    assert!(common::refusal(2, &["specialise", "box(2,3)", "--at", "c61=1"]).contains("higher degree"));
}

#[test]
fn a_large_family_needs_no_expansion() {
    // z^6 = 1, y^6 = 0 and x^6 = 0: the components are those of z^6 - 1, with multiplicity 36.
    let member = at("box(6,6,6)", "c[1,1]=1");
    assert_eq!((&member["strict_ci"], &member["length"]), (&json!(true), &json!(216)));
    let lengths: Vec<_> =
        member["components"].as_array().unwrap().iter().map(|c| c["length"].clone()).collect();
    assert_eq!(lengths, [36, 36, 72, 72]);
}

#[test]
fn parts_of_points_are_completed() {
    for (sides, p) in [(&[3, 3][..], 0), (&[2, 2, 2], 0), (&[2, 3, 3], 101), (&[5, 5, 5], 32003)] {
        let mut definition = Definition::universal(OrderIdeal::boxed(sides).unwrap());
        definition.field = BaseField::prime(p).unwrap_or(BaseField::QQ);
        let (o, fibres) = (&definition.order_ideal, Fibres::new(&definition, &Options::default()).unwrap());
        for fibre in fibres.sample(2, false).unwrap().into_iter().chain(fibres.sample(2, true).unwrap()) {
            assert_eq!(fibres.at(&fibre.point).unwrap().basis, fibre.basis);
            let part = |keep: &dyn Fn(_) -> bool| -> Assignment {
                fibre
                    .point
                    .iter()
                    .filter(|(p, _)| matches!(p, Parameter::Coordinate(c) if keep(*c)))
                    .cloned()
                    .collect()
            };
            let mut parts = vec![part(&|c| o.weight(c) == 0)];
            parts.extend(
                (fibre.generator_degrees.len() == sides.len()).then(|| part(&|c| o.is_corner(c.border))),
            );
            for part in parts {
                let completed = fibres.at(&part).unwrap();
                assert!(oracle::commutators(&definition.field, &completed.basis).is_empty());
                assert!(part.iter().all(|value| completed.point.contains(value)));
            }
        }
    }
}

#[test]
fn tangent_spaces_are_kernels_of_the_symbolic_jacobian() {
    for terms in ["box(2,2,2)", "divisors(x^3,y^2)", "1,z,y,x,z^2,yz,xz,z^3", "divisors(x,y,z^2)"] {
        let definition = borderlocus::input::family(terms, &Default::default()).unwrap();
        let (field, fibres) = (&definition.field, Fibres::new(&definition, &Options::default()).unwrap());
        for fibre in fibres.sample(2, false).unwrap().into_iter().chain(fibres.sample(3, true).unwrap()) {
            let corank = |scheme| {
                let mut options = Options::default();
                (options.scheme, options.elimination) = (scheme, Elimination::Never);
                let family = Family::new(&definition, &options).unwrap();
                let values = oracle::values(&family, &fibre.basis);
                let mut jacobian = Matrix::filled(family.relations.len(), values.len(), Scalar::ZERO);
                for (row, (monomial, c)) in
                    family.relations.iter().enumerate().flat_map(|(row, f)| f.terms().map(move |t| (row, t)))
                {
                    for (at, &index) in monomial.iter().enumerate() {
                        let other =
                            monomial.get(1 - at).map_or(&Scalar::ONE, |&other| &values[other as usize]);
                        field.add_product(&mut jacobian[(row, index as usize)], c, other);
                    }
                }
                values.len() - jacobian.rank(field)
            };
            let tangent = fibre.tangent_space.unwrap();
            assert_eq!(
                (tangent.homogeneous, tangent.degree_filtered),
                (corank(Scheme::Homogeneous), corank(Scheme::DegreeFiltered))
            );
        }
    }
}

#[test]
fn a_bad_row_does_not_lose_the_others() {
    let file = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
    std::fs::write(&file, "name,c41,c42\ngood,1,2\nbad,1/0,1\non the locus,-1,-1\n").unwrap();
    let arguments = ["specialise", "1,x,y,xy", "--points", file.path().to_str().unwrap(), "--format", "json"];
    let output = common::command(&arguments).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    let rows = &serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["rows"];
    assert_eq!((&rows[0]["strict_ci"], &rows[2]["strict_ci"]), (&json!(true), &json!(false)));
    assert!(rows[1]["error"].is_string() && rows[1]["line"] == 3);
}

#[test]
fn samples_depend_on_the_seed_alone() {
    let sample =
        |seed| common::json(&["specialise", "box(2,2,2)", "--sample", "5", "--on-locus", "--seed", seed]);
    assert_eq!(sample("1"), sample("1"));
    assert_ne!(sample("1"), sample("2"));
    assert!(sample("3")["rows"].as_array().unwrap().iter().all(|row| row["strict_ci"] == false));
    assert!(
        common::refusal(2, &["specialise", "box(4)", "--sample", "1", "--on-locus"])
            .contains("fails nowhere")
    );
    // There are just four monic quadratics over GF(2).
    assert!(
        common::refusal(3, &["specialise", "box(2)", "--sample", "5", "--field", "GF(2)"])
            .contains("only 4 of 5")
    );
}

#[test]
fn the_members_of_a_program_read_as_those_of_the_command_line() {
    use borderlocus::family::{Member, MemberTable, Options, PointRow, PointTable, Specialisation};
    use borderlocus::input::{self, Context};

    let (options, checks, context) = (Options::default(), Default::default(), Context::default());
    let printed = |family, at| crate::common::answer(&["specialise", family, "--at", at]);
    let square = input::family("1, x, y, xy", &context).unwrap();
    let point = input::assignment("c41=2, c42=1/2", &square).unwrap();
    let member = Specialisation::new(&square, &point, &options, &checks).unwrap();
    assert_eq!(format!("{member}\n"), printed("1, x, y, xy", "c41=2, c42=1/2"));
    let table = PointTable::new(square, vec![PointRow { line: None, label: None, outcome: Ok(member) }]);
    assert!(table.to_string().replace('\n', " ").contains("is no strict complete intersection"), "{table}");

    let conics = input::any_family("families/two-conics.yaml", &context, &Default::default()).unwrap();
    let conics = std::sync::Arc::new(conics.to_parametric(&options).unwrap());
    let member = Member::new(&conics, &input::values("a=1", &conics).unwrap(), &options, &checks).unwrap();
    assert_eq!(format!("{member}\n"), printed("families/two-conics.yaml", "a=1"));
    let mut table = MemberTable::new(&conics);
    table.rows = vec![(None, None, Ok(member)), (None, None, Err("unreadable".to_owned()))];
    assert!(table.to_string().contains("Point 2: unreadable"), "{table}");
}
