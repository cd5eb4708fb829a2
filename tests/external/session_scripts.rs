//! The scripts of `--only definitions`, loaded into a session that has names and a ring of its own.

use rayon::prelude::*;

use crate::SYSTEMS;
use crate::scripts::{run, script};

/// What the tests say to one system.
struct Dialect {
    /// Takes the names that a script might want, and defines `dimension`, `closure` and `minorsOf`.
    before: &'static str,
    /// Shows 1 if those names and the ring are as they were.
    is_untouched: &'static str,
}

const SINGULAR: Dialect = Dialect {
    before: r#"LIB "elim.lib";
        int A = 1; int P = 2; int Q = 3; int O = 4; int G = 5; int W = 6; int x = 7; int c = 8; int i = 9; int a = 10;
        int locus = 11; int scheme = 12; int here = 13; int place = 14;
        ring R = 7, (y, t), lp; ideal I = y + t; poly s = y;
        proc say(int n) { print(n); }
        proc dimension(ideal U) { return(dim(std(U))); }
        proc minorsOf(int order, matrix M) { return(minor(M, order)); }
        proc closure(ideal U, list excluded)
        {
          for (int k = 1; k <= size(excluded); k++) { U = saturated(U, excluded[k]); }
          return(U);
        }
        proc saturated(ideal U, ideal V)
        {
          def found = sat(U, V);
          if (typeof(found) == "list") { return(found[1]); }
          return(found);
        }"#,
    is_untouched: r#"say(A + P + Q + O + G + W + x + c + i + a + locus + scheme + here + place == 105
        && nameof(basering) == "R" && I[1] == y + t && s == y);"#,
};

const MACAULAY2: Dialect = Dialect {
    before: "(A, P, Q, O, G, W, x, c, i, a, locus, scheme, here, inRing) = toSequence(1..14);
        R = ZZ/7[y, t]; I = ideal(y + t); s = y;
        dimension = dim;
        minorsOf = minors;
        closure = (U, excluded) -> fold(saturate, U, excluded);",
    is_untouched: "print if A + P + Q + O + G + W + x + c + i + a + locus + scheme + here + inRing == 105
        and ring y === R and I == ideal(y + t) and s == y then 1 else 0;",
};

const COCOA: Dialect = Dialect {
    // The name x is protected until another ring is in use.
    before: "use R ::= QQ[y, t];
        A := 1; P := 2; Q := 3; O := 4; G := 5; W := 6; x := 7; c := 8; i := 9; a := 10; locus := 11; scheme := 12;
        I := ideal(y + t); s := y;
        define say(n) println n; enddefine;
        define dimension(U)
          if IsOne(U) then return -1; elif IsZero(U) then return NumIndets(RingOf(U)); endif;
          return dim(RingOf(U) / LT(U));
        enddefine;
        define minorsOf(order, M) return ideal(minors(M, order)); enddefine;
        define closure(U, excluded)
          foreach V in excluded do U := saturate(U, V); endforeach;
          return U;
        enddefine;",
    is_untouched: "if A + P + Q + O + G + W + x + c + i + a + locus + scheme = 78 and CurrentRing = R
        and I = ideal(y + t) and s = y then say(1); else say(0); endif;",
};

/// An expression in which `box.name` is an entry of the definitions, and `list#k` the k-th item of a list.
fn translated(system: &str, expression: &str) -> String {
    let entry = regex_lite::Regex::new(r"(\w+)\.(\w+)").unwrap();
    let item = regex_lite::Regex::new(r"#(\d)").unwrap();
    let (item_form, entry_form) = match system {
        "singular" => ("[$1]", "${1}_$2"),
        "macaulay2" => ("#($1-1)", "$1#\"$2\""),
        _ => ("[$1]", "$1.$2"),
    };
    entry.replace_all(&item.replace_all(expression, item_form), entry_form).into_owned()
}

/// Loads the definitions of some commands, and asks for the dimensions of ideals, each in a ring. The session must print
/// nothing else, and keep its own names.
fn assert_dimensions(commands: &[&str], questions: &[(&str, &str, i32)]) {
    SYSTEMS.par_iter().for_each(|&system| {
        let (dialect, say) = match system {
            "singular" => (SINGULAR, "say"),
            "macaulay2" => (MACAULAY2, "print"),
            _ => (COCOA, "say"),
        };
        let mut session = vec![dialect.before.to_owned()];
        for command in commands {
            let arguments: Vec<_> = command.split(" | ").chain(["--only", "definitions"]).collect();
            session.push(script(system, &arguments));
        }
        session.push(dialect.is_untouched.to_owned());
        for (ring, ideal, _) in questions {
            let enter = if system == "singular" { format!("setring {ring}; ") } else { String::new() };
            session.push(translated(system, &format!("{enter}{say}(dimension({ideal}));")));
        }
        let (printed, success) = run(system, &session.join("\n"));
        // Singular remarks on each dimension over a very large prime field.
        let is_remark = |line: &str| line.starts_with("// **") && !line.contains("redefining");
        let lines: Vec<_> = printed.lines().filter(|line| !is_remark(line)).collect();
        let expected = [1].into_iter().chain(questions.iter().map(|question| question.2));
        let expected: Vec<_> = expected.map(|n| n.to_string()).collect();
        assert!(success && lines == expected, "{system} on {commands:?}, not {expected:?}:\n{printed}");
    });
}

/// The scheme is affine 8-space, and the strict locus the hypersurface c41*c42 = 1. A scheme that is not locally
/// Gorenstein is no strict complete intersection: it is a fat point (x, y)^2 and one more point, which are 4 parameters.
#[test]
#[ignore = "needs the systems"]
fn loci_of_one_order_ideal_meet_in_one_ring() {
    let strict = "locus | box(2,2)";
    let others =
        ["locus | box(2,2) | --property | locally-gorenstein", "family | box(2,2) | --eliminate | never"];
    let questions = [
        ("blStrictCi.A", "blStrictCi.scheme", 8),
        ("blStrictCi.A", "blStrictCi.locus + blFamily.scheme", 7),
        ("blLocallyGorenstein.A", "blStrictCi.locus + blLocallyGorenstein.locus", 4),
    ];
    assert_dimensions(&[strict, others[0], others[1], strict], &questions);
    assert_dimensions(&[others[1], others[0], strict], &questions[..2]);
}

/// Three points in the plane have 6 parameters, 5 if two meet, and 2 for the fat point.
#[test]
#[ignore = "needs the systems"]
fn the_table_has_a_container_for_each_locus() {
    assert_dimensions(
        &["locus | 1,x,y | --property | all | --label-prefix | x"],
        &[
            ("xStrictCi.A", "xStrictCi.locus", 6),
            ("xStrictCi.A", "xStrictCi.locus + xReduced.locus", 5),
            ("xReduced.A", "xReduced.locus + xLocallyCi.locus", 2),
            ("xTable.Q", "xTable.witnesses#1#2", 0),
        ],
    );
}

#[test]
#[ignore = "needs the systems"]
fn order_ideals_and_fields_are_kept_apart() {
    assert_dimensions(
        &[
            "locus | box(2,3)",
            "locus | box(2,2) | --field | GF(9) | --label-prefix | nine",
            "locus | box(2,2) | --field | GF(2305843009213693951) | --label-prefix | large",
            "locus | box(2,2)",
            "family | box(3) | --label-prefix | cubics",
        ],
        &[
            // One equation in the 16 coefficients. A Groebner basis of the scheme is slow over these fields.
            ("nine.A", "nine.equations", 15),
            ("large.A", "large.equations", 15),
            ("blStrictCi.A", "blStrictCi.locus", 7),
            ("cubics.A", "cubics.scheme", 3),
        ],
    );
}

#[test]
#[ignore = "needs the systems"]
fn components_pieces_and_witnesses() {
    assert_dimensions(
        &[
            "locus | box(2,2) | --components",
            "locus | box(2,2) | --max-terms | 1 | --label-prefix | ranks",
            "locus | box(2,2,2) | --components | --label-prefix | cube",
            "locus | box(3,3,3) | --label-prefix | large",
            "locus | 1,x,y,z,x^2 | --property | locally-ci | --max-terms | 100",
        ],
        &[
            ("ranks.A", "ranks.scheme + blStrictCi.irreducibleSets#1#3", 7),
            ("ranks.A", "blStrictCi.locus + minorsOf(ranks.pieces#1#2, ranks.pieces#1#3)", 7),
            ("ranks.A", "ranks.scheme + minorsOf(ranks.pieces#1#2, ranks.pieces#1#3)", 7),
            // The third component has dimension 8 in 15 of the 93 coefficients.
            ("cube.A", "closure(cube.irreducibleSets#3#3, cube.irreducibleSets#3#4)", 8 + 93 - 15),
            ("large.Q", "large.witnesses#1#3", 0),
        ],
    );
}

#[test]
#[ignore = "needs the systems"]
fn ideals_strata_and_own_families() {
    assert_dimensions(
        &[
            "check | (x^2 - t)^2, y - x/(s + t) | --field | QQ(s,t)",
            "check | I^3 - a*I^2, I*v, v^2 | --field | GF(4) | --label-prefix | renamed",
            "specialise | 1,x,y,xy | --at | c41=1,c42=1",
            "strata | t*x^2 - c, y | --parameters | c,t",
            "locus | x^2 - s*t | --parameters | s,t | --property | reduced | --components",
            "locus | order_ideal: box(2,2)\nparameters: s, t\nset: {c41: s, c42: t} | --label-prefix | own",
            "locus | 1,x,y,x^2,y^2 | --smallest | --property | strict-cayley-bacharach",
            "family | 1,x,y,z | --scheme | full | --smallest",
        ],
        &[
            ("blIdeal.P", "blIdeal.I + blIdeal.primaryComponents#1#1", 0),
            ("renamed.P", "renamed.primaryComponents#1#2 + renamed.primaryComponents#2#2", -1),
            ("blMember.P", "blMember.I", 0),
            ("blStrata.A", "closure(blStrata.strata#1#2, blStrata.strata#1#3)", 2),
            ("blReduced.A", "blReduced.locus", 1),
            ("blReduced.A", "blReduced.irreducibleSets#1#3 + blReduced.irreducibleSets#2#3", 0),
            ("own.A", "own.locus", 1),
            // The Hilbert scheme of four points in space.
            ("blFamily.A", "blFamily.scheme", 12),
        ],
    );
}
