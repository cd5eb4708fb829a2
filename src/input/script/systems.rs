//! A short description of each system whose scripts are read.

use super::functions::Function::*;
use super::system::{Dialect, System};

const PLAIN: System = System {
    name: "",
    dialect: Dialect::Maple,
    signature: "",
    prompt: "",
    comments: &[("#", "\n")],
    quotes: &["\""],
    letters: "_",
    needs_semicolon: false,
    blocks: ("", ""),
    keywords: "",
    prefixes: "",
    signs: "",
    binders: "",
    definers: "",
    pure: "",
    switches: "",
    reflective: "",
    clearers: "",
    resets: "",
    imports: "",
    exits: "",
    constants: "",
    first_index: 1,
    generator: "a",
    functions: &[],
    print: "",
};

/// The comments and strings of all systems, for as long as it is not known whose text it is.
pub const ANY: System = System {
    comments: &[
        ("#=", "=#"),
        ("/*", "*/"),
        ("(*", "*)"),
        ("-*", "*-"),
        ("#", "\n"),
        ("//", "\n"),
        ("--", "\n"),
        ("% ", "\n"),
    ],
    quotes: &["\"\"\"", "'''", "\""],
    ..PLAIN
};

const PYTHON: System = System {
    quotes: &["\"\"\"", "'''", "\"", "'"],
    blocks: ("for while if elif else def class with try except finally match async", ""),
    keywords: "in is not and or as lambda return pass assert break continue del global",
    prefixes: "% time timeit",
    signs: ": . % & | ~ << >> -> ...",
    binders: "for as def class del",
    definers: "def lambda class",
    pure: "is* sum prod min max abs round int float bool dict set range sorted reversed enumerate zip map filter \
        all any copy deepcopy index count join format items keys values *matrix vector sequence jacobian det \
        subs* reduce* simplify factor* gcd* lcm* poly degree* totaldegree resultant discriminant coeff* \
        lambdify linsolve nsolve sqrt dimension perfcounter initprinting",
    switches: "var inject_variables inject_coefficients inject_shorthands raise",
    reflective: "load attach exec eval globals locals vars setattr getattr __dict__ modules",
    imports: "import from",
    first_index: 0,
    ..PLAIN
};

#[rustfmt::skip]
const SINGULAR: System = System {
    name: "Singular",
    dialect: Dialect::Singular,
    signature: r"§LIB\s*\x22|§q?ring\s+\w+\s*=|§(ideal|poly)\s+\w+\s*=[^;]*;",
    prompt: r"> |\. ",
    comments: &[("//", "\n"), ("/*", "*/")],
    letters: "_ @",
    needs_semicolon: true,
    keywords: "if else for while break continue return and or not div mod proc static example export",
    signs: ": :: . % & | # !",
    binders: "kill def int bigint intvec intmat bigintmat string list link number poly vector ideal module matrix \
        map resolution ring qring",
    definers: "proc",
    pure: "attrib betti bigint char charstr cleardenom coef coeffs content contract defined deg degree delete det dim \
        division eliminate error extgcd facstd factorize fglm find finduni fres gcd gen highcorner hilb homog \
        indepset insert int intmat intvec jet kbase koszul lead* lift liftstd lres matrix memory minbase minor \
        minres module modulo monomial mres mstd mult nameof ncols nf npars nres nrows nvars ord ordstr par parstr \
        preimage prime prune qhweight quotient random rank reduce regularity res resultant ringlist rvar simplify \
        size sortvec sprintf sres string syz test trace transpose typeof varstr vdim vector weight wedge option \
        radical primdec* minass* equidim* sat elim milnor tjurina sum product sort max min binomial factorial \
        cyclic randomid sparse* pmat lcm nrroots* tex*",
    // A procedure returns into the ring of its caller, except for these of the libraries, which use `keepring`.
    switches: "ring qring setring keepring katsura cgs gwalk awalk2 fwalk pwalk twalk rwalk prwalk frandwalk lft_vf \
        orbit_variety rel_orbit_variety relative_orbit_variety JMarkedScheme awalk1_tmp pushForward",
    reflective: "execute ncalgebra importfrom exportto load alias reference shared",
    imports: "LIB option",
    exits: "quit exit $",
    functions: &[
        (Ideal, "ideal"), (Same, "std groebner slimgb stdfglm stdhilb modstd sba interred"),
        (Intersection, "intersect"), (Derivative, "diff"), (Jacobian, "jacob"), (MaximalIdeal, "maxideal"),
        (Variable, "var"), (Substitution, "subst"), (Fetch, "imap fetch"), (List, "list"), (Expand, "poly"),
        (Number, "number"),
    ],
    print: r#"print("ring r = "+string(basering)+"; minpoly = "+string(minpoly)+"; ideal i = "+string(ideal(basering)+§)+";");"#,
    ..PLAIN
};

#[rustfmt::skip]
pub const MACAULAY2: System = System {
    name: "Macaulay2",
    dialect: Dialect::Macaulay2,
    signature: r"§(\w+\s*:?=)?[(\s]*((frac|toField)[(\s]*)?(QQ|ZZ|GF|RR|CC|ℚ)[^\n;]*\[|^\w+\s*=\s*(QQ|ZZ/|GF)[\s\S]*=\s*\w+\s*\[|ideal map\(",
    prompt: r"i+\d+ : ",
    comments: &[("--", "\n"), ("-*", "*-")],
    quotes: &["///", "\""],
    letters: "",
    keywords: "if then else for from to in when list do while try and or not return break continue new of symbol",
    prefixes: "time elapsedTime",
    signs: ": . % & | || # _ _* ? ! @ ~ \\ ++ << -> =>",
    binders: "for symbol",
    definers: "->",
    pure: "is* num* lead* to* dim codim degree* char* rank det trace transpose betti res resolution hilbert* poincare \
        regularity pdim genus basis radical saturate quotient eliminate decompose minimalprimes associatedprimes \
        primarydecomposition minors syz ker kernel coker cokernel image module ann annihilator homogenize factor \
        gcd lcm random terms monomials exponents coefficient* support size apply scan select all any sum product \
        max min sort rsort unique reverse append prepend join take drop member subsets binomial promote lift net \
        netlist describe class assert endl true false null first last ring ambient source target prune \
        denominator liftable hashtable monomialcurveideal addcokergrading setrandomseed peek",
    switches: "use GF",
    reflective: "load needs input value globalAssign getSymbol getGlobalSymbol erase",
    resets: "restart clearAll",
    imports: "loadPackage needsPackage",
    exits: "end exit quit",
    constants: "ii pi oo ooo",
    first_index: 0,
    functions: &[
        (Ideal, "ideal"), (MonomialIdeal, "monomialideal"), (Same, "trim"),
        (Generators, "gens generators mingens vars"), (Basis, "gb groebnerbasis"),
        (Intersection, "intersect"), (Move, "sub substitute"), (Matrix, "matrix"), (Rows, "entries"),
        (Items, "tolist tosequence"), (Flatten, "flatten"), (Derivative, "diff"), (Jacobian, "jacobian"),
        (Promoted, "inring"), (LastArgument, "map"), (FiniteField, "gf"), (Fractions, "frac"),
        (Field, "tofield"),
    ],
    print: r#"print concatenate("R = ", toExternalString (B = append((ring §).baseRings, ring §))#1, apply(drop(B, 2), A -> if precision A < infinity or not isCommutative A then error "not a ring that is read" else if instance(A, QuotientRing) then "; R = R/" | toString ideal A else if instance(A, PolynomialRing) and numgens A > 0 then "; R = R" | toString new Array from gens A), "; I = sub(", toString §, ", R)")"#,
    ..PLAIN
};

#[rustfmt::skip]
const COCOA: System = System {
    name: "CoCoA",
    dialect: Dialect::Cocoa,
    signature: r"::=|§[Uu]se\s+(QQ|ZZ)|NewPolyRing",
    prompt: r"/\*\*/",
    comments: &[("--", "\n"), ("//", "\n"), ("/*", "*/")],
    needs_semicolon: true,
    blocks: (
        "define func for foreach if while try block repeat",
        "enddefine endfunc endfor endforeach endif endwhile endtry endblock endrepeat until",
    ),
    keywords: "then elif else do in to step and or not isin return break continue uponerror toplevel ref opt on",
    prefixes: "print println describe",
    signs: ": . % | $",
    binders: "foreach ref",
    definers: "define func",
    pure: "*",
    switches: "use",
    reflective: "source sourceregion var",
    exits: "quit ciao exit",
    constants: "It",
    functions: &[
        (Ideal, "ideal"), (Same, "idealofgbasis idealofmingens minimalized"),
        (Generators, "gens mingens indets"), (Basis, "gbasis reducedgbasis"),
        (Intersection, "intersection intersect"), (Derivative, "deriv"), (Promoted, "inring"),
        (Variable, "indet"), (PolynomialRing, "newpolyring"), (Rationals, "ringqq"),
        (Residues, "newzzmod newringfp"), (Fractions, "newfractionfield"), (Quotient, "newquotientring"),
    ],
    print: "println RingOf(§); println §;",
    ..PLAIN
};

#[rustfmt::skip]
const SAGE: System = System {
    name: "Sage",
    dialect: Dialect::Sage,
    signature: r#"^\s*sage: |§\w+\.<[^>\n]*>\s*=|§\w+\s*=\s*(PolynomialRing\(|(QQ|GF\(.*\))\[['"])|\.objgens\("#,
    prompt: r"sage: |\.\.\.\.: ",
    resets: "reset restore",
    constants: "I i e pi",
    generator: "z",
    functions: &[
        (Ideal, "ideal"), (Generators, "gens interreducedbasis"), (RingAndVariables, "objgens"),
        (Basis, "groebnerbasis"), (Intersection, "intersection"), (Derivative, "derivative diff"),
        (Jacobian, "jacobianideal"), (Variable, "gen"), (Items, "list tuple"), (Expand, "expand"),
        (Use, "injectvariables"), (Symbols, "var"), (Solve, "solve"), (PolynomialRing, "polynomialring"),
        (Rationals, "rationalfield"), (FiniteField, "gf finitefield"),
        (Residues, "zmod integers integerring integermodring"), (NumberField, "numberfield extension"),
        (Fractions, "fractionfield frac"), (RationalFunctions, "functionfield"),
        (Quotient, "quotient quo quotientring"),
    ],
    print: "print(§)",
    ..PYTHON
};

#[rustfmt::skip]
const JULIA: System = System {
    name: "Julia",
    dialect: Dialect::Julia,
    signature: r"^\s*julia> |polynomial_ring\(|§using [A-Z]|§@(poly)?var |§\w+\s*,[^=\n]*=\s*(PolynomialRing\(|QQ\[)",
    prompt: "julia> ",
    comments: &[("#=", "=#"), ("#", "\n")],
    quotes: &["\"\"\"", "\"", "'"],
    letters: "_ @",
    blocks: ("function for while if begin let try do struct quote module", "end"),
    keywords: "in isa else elseif catch finally return break continue global local where",
    prefixes: "const @time @timev @btime @benchmark @elapsed @allocated @show @info @assert @test @testset",
    signs: ": :: . % & | || ! ? ' \\ ÷ ∈ ∩ ≤ ≥ ≠ << >> >>> -> => ...",
    binders: "for function",
    definers: "function -> do",
    pure: "*",
    switches: "exit",
    reflective: "include include_string eval evalfile",
    imports: "using import",
    constants: "im pi ans",
    generator: "o",
    functions: &[
        (Ideal, "ideal"), (Generators, "gens"), (Basis, "groebnerbasis groebner groebnerbasisf4"),
        (Intersection, "intersect"), (Derivative, "derivative differentiate"),
        (Jacobian, "jacobianideal jacobiideal"), (Variable, "gen"), (Items, "collect"), (Join, "vcat"),
        (Expand, "expand"), (Solve, "system solve"), (PolynomialRing, "polynomialring gradedpolynomialring"),
        (Rationals, "rationalfield"), (FiniteField, "gf finitefield fp"), (NumberField, "numberfield"),
        (Fractions, "fractionfield"), (RationalFunctions, "rationalfunctionfield"), (Quotient, "quo"),
    ],
    print: r#"let R = parent(gens(§)[1]); println("field: ", characteristic(R), "\nvariables: ", join(gens(R), ", "), "\n", join(gens(§), ",\n")) end"#,
    ..PLAIN
};

#[rustfmt::skip]
const MAGMA: System = System {
    name: "Magma",
    dialect: Dialect::Magma,
    signature: r":=\s*(Local)?PolynomialRing\s*\(\s*[^\s\[]|§\w+\s*<[^>\n]*>\s*:=|ideal\s*<[^>\n]*\|",
    prompt: "> ",
    comments: &[("//", "\n"), ("/*", "*/")],
    needs_semicolon: true,
    blocks: ("function procedure for while if case try repeat", "end until"),
    keywords: "then elif else when catch do in notin to by and or not eq ne lt le gt ge div mod subset join diff \
        select where is return break continue delete",
    prefixes: "time print printf assert",
    signs: ": . | & # ! @ $ ~ ->",
    binders: "for ~ delete",
    definers: "function procedure func",
    pure: "*",
    reflective: "load iload eval restore",
    imports: "AssignNames",
    exits: "quit exit",
    functions: &[
        (Ideal, "ideal"), (Generators, "basis generators minimalbasis"), (Basis, "groebnerbasis"),
        (Intersection, "meet"), (Derivative, "derivative"), (Jacobian, "jacobianideal"),
        (PolynomialRing, "polynomialring polynomialalgebra"), (LocalRing, "localpolynomialring"),
        (Rationals, "rationals rationalfield"), (FiniteField, "gf finitefield galoisfield"),
        (Residues, "integers integerring residueclassring"), (NumberField, "numberfield ext"),
        (Fractions, "fieldoffractions"), (RationalFunctions, "functionfield rationalfunctionfield"),
        (Quotient, "quo"),
    ],
    print: r#"printf "field: %o\nvariables: %o\n%o\n", Characteristic(BaseRing(§)), [Generic(§).k : k in [1..Rank(§)]], Basis(§);"#,
    ..PLAIN
};

#[rustfmt::skip]
const MAPLE: System = System {
    name: "Maple",
    dialect: Dialect::Maple,
    signature: r"§with\s*\(\s*[A-Z]|Groebner(\[|:-)|\b(plex|tdeg|grlex|PolynomialIdeal)\(|:=[^;]*[\w\]}>)]\s*:\s*$|:=[\s\S]*solve\(",
    prompt: "> ",
    comments: &[("#", "\n"), ("(*", "*)")],
    needs_semicolon: true,
    blocks: ("do if proc module try use", "od fi end"),
    keywords: "for from to by while in then elif else and or not mod union minus intersect return break next local \
        global option catch",
    signs: ": :: :- . % $ @ ! ' ->",
    binders: "for '",
    definers: "proc ->",
    pure: "is* saturate quotient *form hilbert* leading* *decomposition *membership *ideal *polynomial radical \
        numberofsolutions solvable normalset multiplicationmatrix fglm walk interreduce *degree coeff indets subs eval map* \
        sort collect factor* simplify normal convert resultant discrim rootof allvalues sqrt exp sin cos lhs rhs \
        kernelopts interface idealcontainment idealinfo maximalindependentset",
    reflective: "read parse assign unassign alias macro restart cat",
    clearers: "unassign",
    resets: "restart",
    imports: "with",
    exits: "quit done stop",
    constants: "I Pi D O gamma Catalan infinity undefined NULL FAIL true false Digits Order",
    functions: &[
        (Solve, "solve fsolve"), (Ordered, "basis gbasis"), (Constructor, "polynomialideal"),
        (Generators, "generators"), (Intersection, "intersect"), (Derivative, "diff"),
        (List, "plex tdeg grlex lexdeg"), (Operands, "op"), (Expand, "expand"),
    ],
    print: "lprint(§);",
    ..PLAIN
};

#[rustfmt::skip]
const MATHEMATICA: System = System {
    name: "Mathematica",
    dialect: Dialect::Mathematica,
    signature: r"In\[\d+\]\s*:=|\b(GroebnerBasis|N?Solve|Reduce)\[",
    prompt: r"In\[\d+\]\s*:=",
    comments: &[("(*", "*)")],
    letters: "$",
    signs: ": . % & | || ! ? # _ @ -> ..",
    definers: "& Function",
    pure: "*q *form *timing *simplify factor* polynomial* coefficient* monomiallist variables exponent collect \
        together resultant eliminate first last part take drop append prepend map total sort union replaceall \
        dimensions findroot findinstance sqrt exp sin cos if range true false all *lexicographic monomialorder \
        modulus method",
    reflective: "Get ToExpression Symbol Set SetDelayed Unset Clear ClearAll Remove Evaluate",
    clearers: "Clear ClearAll Remove Unset",
    resets: "Quit Exit",
    imports: "Needs",
    constants: "I E N C D O Pi pi",
    functions: &[
        (Solve, "groebnerbasis solve nsolve reduce"), (Derivative, "d"), (Subscript, "subscript"),
        (List, "list"), (Join, "join"), (Flatten, "flatten"), (Items, "thread"), (Expand, "expand"),
    ],
    print: "Print[InputForm[§]]",
    ..PLAIN
};

#[rustfmt::skip]
const SYMPY: System = System {
    name: "SymPy",
    dialect: Dialect::Sympy,
    signature: r"§(>>> )?(from|import) sympy|=\s*(\w+\.)?[sS]ymbols?\(|^\s*>>> .*(groebner|solve)",
    prompt: r">>> |\.\.\. ",
    constants: "I E E1 N O Q S pi",
    functions: &[
        (Solve, "groebner solve solvepolysystem solvetriangulated nonlinsolve"), (Derivative, "diff"),
        (Symbols, "symbols symbol var"), (Fraction, "rational"), (Difference, "eq"), (Items, "list tuple"),
        (Expand, "expand s"), (Number, "integer"), (FiniteField, "gf ff"),
    ],
    print: r#"import sympy as sp; P = getattr(§, "polys", None) or sp.parallel_poly_from_expr(§, extension=True)[0]; K = P[0].domain; a = sp.Symbol("theta"); print(f"field: QQ[{a}]/({K.ext.minpoly.as_expr(a)})" if K.is_Algebraic else f"field: {K.characteristic()}", f"variables: {P[0].gens}", f"parameters: {K.symbols}" if K.is_Composite else "", [sum(sp.Poly(c.to_list(), a).as_expr() * sp.Monomial(m).as_expr(*f.gens) for m, c in f.rep.terms()) if K.is_Algebraic else f.as_expr() for f in P], sep="\n")"#,
    ..PYTHON
};

/// Its prompt settles the matter, whatever the lines look like.
const PROMPTED_MACAULAY2: System = System { signature: r"^i\d+ : ", ..MACAULAY2 };
/// SymPy has `var` too, and Macaulay2 has `solve`, so these two come last.
const BARE_SAGE: System =
    System { signature: r#"§([\w, ]+=\s*)?var\(\s*['"]|§solve\(\s*\[[^;]*\)[ \t]*$"#, ..SAGE };
const BARE_MAPLE: System = System { signature: r"§f?solve\s*\(", ..MAPLE };

/// A signature is asked only once those before it have failed.
pub const SYSTEMS: [&System; 12] = [
    &PROMPTED_MACAULAY2,
    &SINGULAR,
    &COCOA,
    &MAGMA,
    &SAGE,
    &JULIA,
    &SYMPY,
    &MATHEMATICA,
    &MAPLE,
    &MACAULAY2,
    &BARE_SAGE,
    &BARE_MAPLE,
];

/// The files for solvers have polynomials alone, written as in Maple.
pub const MSOLVE: System =
    System { name: "msolve", constants: "", keywords: "", blocks: ("", ""), print: "", ..MAPLE };
pub const PHCPACK: System = System { name: "PHCpack", constants: "i I", ..MSOLVE };
pub const SYMBOLIC_DATA: System = System { name: "SymbolicData", ..MSOLVE };
