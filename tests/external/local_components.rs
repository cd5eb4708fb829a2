//! The components that theorems give for the loci that are not strict, against Singular's `minAssGTZ`.

use itertools::Itertools;

use crate::common::json;
use crate::questions::{compare, ideal, verify};

#[test]
#[ignore = "needs Singular"]
fn the_prime_ideals_of_small_loci_are_singulars() {
    for (terms, property) in [
        ("1,x,y,x^2,x^3", "reduced"),
        ("1,x,y,x^2,x^3", "locally-gorenstein"),
        ("box(3,3)", "cayley-bacharach"),
    ] {
        let report = json(&["locus", terms, "--property", property, "--components"]);
        let primes = format!("minAssGTZ({} + {})", ideal(&report["relations"]), ideal(&report["equations"]));
        compare(&report, &report["components"], &primes);
    }
}

/// `minAssGTZ` does not end on the scheme itself, but does once the line is the x-axis and the bad point has x = 0.
/// That takes 5 dimensions. The basis is 1, x, ..., x^(a-1), y, z.
#[test]
#[ignore = "needs Singular"]
fn the_fat_points_beside_a_line_are_singulars() {
    for (terms, a) in [("1,x,y,z,x^2,x^3", 4), ("1,x,y,z,x^2,x^3,x^4", 5)] {
        let report =
            json(&["locus", terms, "--property", "locally-gorenstein", "--components", "--max-terms", "1"]);
        let ours = report["components"].as_array().unwrap().iter().rev().map(|it| &it["dimension"]).join(",");
        verify(&format!(
            "LIB \"primdec.lib\"; LIB \"presolve.lib\";
             int a = {a}; int m = a + 2; int i; ring R = 32003, (c(1..10), f(1..m), q, r), dp;
             matrix X[m][m]; matrix Y[m][m]; matrix Z[m][m]; matrix E = unitmat(m);
             X[a+1..m, a+1..m] = c(1..4); Y[a+1..m, a+1..m] = c(5..8); Z[a+1..m, a+1..m] = c(6), c(9), c(8), c(10);
             for (i = 1; i < a; i++) {{ X[i+1, i] = 1; }}
             X[1..m, a] = f(1..m); matrix T = E;
             for (i = 1; i <= a; i++) {{ Y[1..m, i] = T[1..m, a+1]; Z[1..m, i] = T[1..m, m]; T = X * T; }}
             matrix S = prune(module(concat(transpose(X), transpose(Y - q*E), transpose(Z - r*E))));
             ideal I = ideal(X*Y - Y*X), ideal(X*Z - Z*X), ideal(Y*Z - Z*Y), minor(S, nrows(S) - 1);
             list reduced = elimpart(I); list found = minAssGTZ(reduced[1] + reduced[2]); intvec theirs;
             for (i = 1; i <= size(found); i++) {{ theirs[i] = dim(std(found[i])) + 5; }}
             if (sort(theirs)[1] == intvec({ours})) {{ \"verified\"; }} quit;"
        ));
    }
}
