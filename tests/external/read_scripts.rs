//! Seeded scripts from inside and just outside the subset that is read: we agree with the real system, or we refuse.
//! A refusal names a line, and what that line prints in the system is the same ideal.

use std::process::{Command, Stdio};

use borderlocus::input::{self, Context, Declared};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use crate::common::json;

const COUNT: u64 = 120;

/// In the statements, `@` is a random polynomial and `§` a small number.
struct System {
    command: &'static [&'static str],
    /// Each makes the variables x and y, and a coefficient c.
    rings: &'static [&'static str],
    /// It gives values to n, f, g and L.
    start: &'static str,
    inside: &'static [&'static str],
    outside: &'static [&'static str],
    /// It makes the zero-dimensional ideal I.
    end: &'static str,
    /// A statement after which every script is refused.
    refused: &'static str,
    /// Turns a script into a part of one long one, which prints `@@` first.
    part: fn(&str) -> String,
}

const SINGULAR: System = System {
    command: &["Singular", "-q", "--no-warn"],
    rings: &[
        "ring r = 0,(x,y),dp; poly c = 2/3;",
        "ring r = 7,(x,y),lp; poly c = 3;",
        "ring r = (9,a),(x,y),dp; poly c = a;",
        "ring r = (0,a),(x,y),dp; minpoly = a2+1; poly c = a;",
        "ring r = (0,t),(x,y),dp; poly c = t;",
        "ring free = 0,(x,y),dp; qring r = std(x2y2); poly c = 2;",
    ],
    start: "int n = 2; poly f = @; poly g = @; list L = f, x*g;",
    inside: &[
        "n = §;",
        "f = f + @;",
        "g = y*diff(f + x3, x);",
        "f = subst(f, x, x + y, y, §*y);",
        "L = @, f, g;",
        "f = L[2];",
        "/* n = 4;\n> f = x; */",
        "// n = 4; \\\nf = x;",
        "string s = \"; n = 4; //\";",
        "deg(f);",
        "if (n > 2) { size(L); }",
        "proc p(int n) { n = 4; return(n); } p(1);",
        "g = 2xy - 1/2y2;",
    ],
    outside: &[
        "n++;",
        "if (n > 2) { f = @; }",
        "for (int k = 1; k < 3; k++) { g = g*x; }",
        "execute(\"n = 1;\");",
        "`\"f\"` = @;",
        "L[1] = @;",
        "L = insert(L, @);",
        "proc q() { n = 1; } q();",
        "poly xy = y2; g = 2xy;",
        "f, g = g, f;",
        "n = 7 div 2;",
    ],
    end: "ideal I = x^(n+2), y^4, f*g, x*L[1];",
    refused: "execute(\"\");",
    part: |script| format!("\"@@\";\n{script}"),
};

const MACAULAY2: System = System {
    command: &["M2", "--script"],
    rings: &[
        "R = QQ[x,y]; c = 2/3",
        "R = ZZ/7[x,y]; c = 3",
        "R = GF(9)[x,y]; c = a",
        "K = toField(QQ[a]/(a^2+1)); R = K[x,y]; c = a",
        "R = frac(QQ[t])[x,y]; c = t",
        "R = QQ[x,y]/(x^2*y^2); c = 2",
    ],
    start: "n = 2; f = @; g = @; L = {f, x*g}",
    inside: &[
        "n = §",
        "f = f +\n  @",
        "g = y*diff(x, f + x^3)",
        "L = flatten {{@}, {f, g}}",
        "f = L_1",
        "(f, g) = (g, f)",
        "L = (entries matrix {{g, f}, {x, y}})_0",
        "L = flatten entries jacobian ideal(x^2*y + x*y^3)",
        "-* n = 4 *-",
        "s = \"; n = 4 --\"",
        "d = degree f",
        "S := R/x^2",
        "h_1 = @; f = h_1",
        "S = R/x^3",
    ],
    outside: &[
        "if n > 2 then\n  f = @",
        "for i to 1 do g = g*x",
        "value \"n = 1\"",
        "globalAssign(symbol n, 1)",
        "n = (7\n// 2)",
        "S = first {R/x^2}",
        "L = reverse L",
        "p = () -> n = 1; q = {p}; q#0()",
        "(symbol n) <- 1",
        "scan({1}, k -> n = k)",
    ],
    end: "I = ideal(x^(n+2), y^4, f*g, x*L_0)",
    refused: "value \"1\"",
    part: |script| {
        format!(
            "scan({{symbol x, symbol y, symbol a, symbol t, symbol h, symbol R, symbol K}}, s -> s <- s)\nprint \"@@\"\ntry value ///{script}///\n"
        )
    },
};

const SYMPY: System = System {
    command: &["python3"],
    rings: &[
        "from sympy import *\nx, y = symbols('x y'); c = Rational(2, 3); p = 0",
        "from sympy import *\nfrom sympy.abc import x, y\nc = 3; p = 7",
        "from sympy import *\nx, y, c = symbols('x y t'); p = 0",
    ],
    start: "n = 2; f = @; g = @; L = [f, x*g]",
    inside: &[
        "n = §",
        "f = (f\n  + @)",
        "g = y*diff(f + x**3, x)",
        "L = ([[@]] + [[g, f]])[1]",
        "L = [g] + L",
        "f, g = g, f",
        "'''\n>>> n = 4\n'''",
        "s = '; n = 4 #'",
        "d = [degree(h, x) for h in L]",
        "M = list(L)\nM.append(x)",
        "def unused():\n    global n\n    n = 4",
    ],
    outside: &[
        "if n > 2:\n    f = @",
        "for n in range(4): pass",
        "exec('n = 1')",
        "globals()['n'] = 1",
        "n = (7\n  // 2)",
        "n += 1",
        "A = B = L\nA.reverse()",
        "M = L\nM[0] = @",
        "s = f'{(n := 1)}'",
        "s = f'{L.reverse()}'",
        "M = {0: L}\nM[0].insert(0, x)",
        "def p1(M): M.reverse()\np1(L)",
        "n = 0x3",
        "match n:\n    case 5:\n        n = 1",
    ],
    end: "I = groebner([x**(n+2), y**4, f*g, x*L[0]], x, y, modulus=p)",
    refused: "exec('')",
    part: |script| format!("print('@@')\nexec({script:?}, {{}})\n"),
};

impl System {
    /// A script, and whether all its statements are from inside the subset.
    fn script(&self, seed: u64) -> (String, bool) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (ring, is_inside) = (self.rings[seed as usize % self.rings.len()], rng.random_bool(0.5));
        let mut middle = Vec::from_iter(self.inside.choose_multiple(&mut rng, 3).copied());
        if !is_inside {
            middle[rng.random_range(0..3)] = self.outside.choose(&mut rng).unwrap();
        }
        let end =
            if ring.ends_with("p = 0") { self.end.replace(", modulus=p", "") } else { self.end.to_owned() };
        let pattern = [&[ring, self.start], &middle[..], &[&end]].concat().join("\n");
        let filled = pattern.chars().map(|c| match c {
            '@' => {
                let [s, t] = [0; 2].map(|_| ["x", "y", "x*y", "x*x", "y*y"].choose(&mut rng).unwrap());
                format!("({s} + {}*c*{t}*y)", rng.random_range(1..3))
            }
            '§' => rng.random_range(1..4).to_string(),
            other => other.to_string(),
        });
        (filled.collect::<String>() + "\n", is_inside)
    }

    /// The line that a refusal asks for.
    fn line(&self) -> String {
        let text =
            format!("{}\n{}\n{}\n{}\n", self.rings[0], self.start.replace('@', "x"), self.refused, self.end);
        let error = input::ideal(&text, &Context::default()).unwrap_err();
        error.help().unwrap().lines().last().unwrap().to_owned()
    }

    /// What the line prints after each script.
    fn printed(&self, scripts: &[&str]) -> Vec<String> {
        let (file, line) = (tempfile::NamedTempFile::new().unwrap(), self.line());
        std::fs::write(
            &file,
            String::from_iter(scripts.iter().map(|script| (self.part)(&format!("{script}{line}\n")))),
        )
        .unwrap();
        let output = Command::new(self.command[0])
            .args(&self.command[1..])
            .arg(file.path())
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        // The script may print numbers of its own.
        let part = |part: &str| {
            Vec::from_iter(part.lines().filter(|line| line.parse::<i64>().is_err())).join("\n") + "\n"
        };
        let parts = Vec::from_iter(text.split("@@").skip(1).map(part));
        assert_eq!(parts.len(), scripts.len(), "{}", String::from_utf8_lossy(&output.stderr));
        parts
    }

    fn agrees_or_refuses(&self) {
        let scripts = Vec::from_iter((0..COUNT).map(|seed| self.script(seed)));
        let printed = self.printed(&Vec::from_iter(scripts.iter().map(|(script, _)| &script[..])));
        let (mut declared, mut read) = (Declared::default(), 0);
        declared.ideal = Some("I".into());
        for ((script, is_inside), printed) in scripts.iter().zip(printed) {
            // Macaulay2 fails where two quotient rings meet, and then there is nothing to agree with.
            if printed.trim().is_empty() {
                continue;
            }
            let theirs = ideal(&["check", &printed]);
            if input::read_ideal(script, &Context::default(), &declared).is_ok() {
                assert_eq!(ideal(&["check", script, "--ideal", "I"]), theirs, "{script}\n{printed}");
                read += usize::from(*is_inside);
            }
        }
        // Some statements of the subset are refused in some rings, as a derivative is in a quotient.
        let inside = scripts.iter().filter(|(_, is_inside)| *is_inside).count();
        assert!(read * 4 >= inside * 3, "only {read} of {inside} were read");
    }
}

fn ideal(arguments: &[&str]) -> [Value; 3] {
    let report = json(arguments);
    ["field", "variables", "groebner_basis"].map(|key| report[key].clone())
}

#[test]
#[ignore = "needs Singular"]
fn singular() {
    SINGULAR.agrees_or_refuses();
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2() {
    MACAULAY2.agrees_or_refuses();
}

#[test]
#[ignore = "needs SymPy"]
fn sympy() {
    SYMPY.agrees_or_refuses();
    let script = "from sympy import *\nx, y = symbols('x y')\nI = groebner([x**2 - sqrt(2)*y, y**2], x, y, extension=True)\n";
    let expected = ideal(&["check", "x^2 - theta*y, y^2", "--field", "QQ[theta]/(theta^2 - 2)"]);
    assert_eq!(ideal(&["check", &SYMPY.printed(&[script])[0]]), expected);
}
