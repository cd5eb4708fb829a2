-- The checks in Macaulay2. A line that begins with two dashes and a colon begins a section, which may use those above it.
--: data
inRing = (R, L) -> apply(L, f -> promote(f, R));
--: require
require = (condition, claim) -> if not condition then error("FAILED: " | claim);
--: inSpan
-- Whether the generators of U are linear combinations of those of V, by Gaussian elimination.
inSpan = (U, V) -> (
  pivotAt := new MutableHashTable;
  key := f -> standardForm leadMonomial f;
  rest := f -> (while f != 0 and pivotAt#?(key f) do f = f - leadCoefficient f * pivotAt#(key f); f);
  scan(V_*, f -> if (f = rest f) != 0 then pivotAt#(key f) = f * (leadCoefficient f)^-1);
  all(U_*, f -> rest f == 0));
--: vanishesOn
-- Whether U vanishes at all zeros of V.
vanishesOn = (U, V) -> inSpan(U, V) or all(U_*, f -> f % V == 0 or saturate(V, f) == 1);
--: theVariables
theVariables = () -> take(gens P, numgens P - numgens A);
--: toP
toP = U -> (map(P, A, take(gens P, -numgens A))) U;
--: inVariables
-- The coefficients, which are polynomials in the parameters, of L at the terms T.
inVariables = (L, T) -> (
  C := last coefficients(matrix {L}, Variables => theVariables(), Monomials => T);
  map(P^#T, P^#L, C));
--: multiplicationMatrices
multiplicationMatrices = () -> (
  C := inVariables(border - G, O);
  require(first entries(matrix {O} * C) == border - G, "G is a border prebasis");
  apply(theVariables(), v -> (id_(P^#O) | C) * inVariables(v * O, O | border)));
--: commutators
commutators = () -> (
  nonzero := M -> select(flatten entries M, f -> f != 0);
  ideal prepend(0_P, flatten apply(subsets(multiplicationMatrices(), 2), M -> nonzero(M#0 * M#1 - M#1 * M#0))));
--: checkScheme
checkScheme = () -> (
  (U, V) := (commutators(), toP(scheme));
  require(inSpan(U, V) and inSpan(V, U), "the relations and the entries of the commutators have the same span"));
--: checkOwnFamily
checkOwnFamily = () -> require(vanishesOn(commutators(), toP(scheme)), "the multiplication matrices commute on the family");
--: checkW
checkW = () -> require(first entries(matrix {theVariables()} * W) == G, "W represents G");
--: reducedModG
-- The coordinates in O of the elements of L modulo G, one column for each.
reducedModG = L -> (
  M := multiplicationMatrices();
  T := unique prepend(1_P, first entries monomials(matrix {L}, Variables => theVariables()));
  columns := apply(T, t -> (
    column := inVariables({1_P}, O);
    scan(#M, k -> scan((first exponents t)#k, e -> column = M#k * column));
    column));
  matrix {columns} * inVariables(L, T));
--: checkZeros
checkZeros = (U, claim) -> (
  (V, L, S) := (U + toP(scheme), toP(locus), toP(scheme));
  -- Mostly the two agree modulo the relations, and then no further Groebner basis is needed.
  (ours, theirs) := (ideal(gens toP(equations) % S), ideal(gens U % S));
  require(inSpan(ours, theirs) and inSpan(theirs, ours) or vanishesOn(V, L) and vanishesOn(L, V), claim));
--: checkFittingIdeal
checkFittingIdeal = columns -> (
  L := prepend(0_P, (minors(numRows W, W_(apply(columns, j -> j - 1)), Strategy => Cofactor))_*);
  checkZeros(ideal reducedModG(L), "the equations vanish exactly where the minors of W do"));
--: checkPairing
-- A graded algebra with a symmetric Hilbert function is Gorenstein exactly if the products of
-- complementary degrees form perfect pairings.
checkPairing = () -> (
  highest := maxPosition apply(O, degree);
  rho := first degree O#highest;
  level := d -> select(O, t -> degree t == {d});
  pairing := d -> matrix pack(#level d, (entries reducedModG(flatten table(level d, level(rho - d), times)))#highest);
  checkZeros(ideal product(rho // 2 + 1, d -> det(pairing d, Strategy => Cofactor)),
    "the equations vanish exactly where a pairing degenerates"));
--: checkFailsNowhere
checkFailsNowhere = () -> require(locus == 1, "the failing locus is empty");
--: checkFailsEverywhere
checkFailsEverywhere = () -> require(vanishesOn(equations, scheme), "the equations vanish on the whole family");
--: colength
colength = U -> (
  initial := monomialIdeal apply(first entries gens gb U, leadMonomial);
  if dim initial == 0 then degree initial else if initial == 1 then 0 else infinity);
--: generatorCount
-- The dimension of U/UV, for a V-primary ideal U.
generatorCount = (U, V) -> colength(U * V) - colength(U);
--: socleDimension
socleDimension = (U, V) -> colength(U) - colength(U : V);
--: fromA
fromA = (R, point) -> map(R, A, point#2);
--: fromP
fromP = (R, point) -> map(R, P, gens R | point#2);
--: formsAt
-- The ideal of G at a point, which must lie on the scheme.
formsAt = (R, point) -> (
  require((fromA(R, point)) scheme == 0, "the relations vanish at " | point#0);
  D := (fromP(R, point)) ideal G;
  require(colength(D) == #O, "O is a basis at " | point#0);
  D);
--: checkGeneratorsAt
checkGeneratorsAt = (R, points) -> scan(points, point -> require(
  (numgens trim formsAt(R, point) == numgens R) == point#1, "the number of minimal generators at " | point#0));
--: checkSocleAt
checkSocleAt = (R, points) -> scan(points, point -> require(
  (socleDimension(formsAt(R, point), ideal vars R) == 1) == point#1, "the dimension of the socle at " | point#0));
--: checkEquationsAt
checkEquationsAt = (R, points) -> scan(points, point -> require(
  ((fromA(R, point)) equations != 0) == point#1, "the equations tell the truth at " | point#0));
--: checkMinorsAt
checkMinorsAt = (R, points) -> scan(points, point -> (
  (D, at, results) := (formsAt(R, point), fromP(R, point), ((fromA(R, point)) equations)_*);
  here := at W;
  scan(minorsOfW, claim -> (
    claimed := sum(claim#1, claim#2, (k, t) -> results#(k - 1) * at t);
    found := det(here_(apply(claim#0, j -> j - 1)), Strategy => Cofactor);
    require((found - claimed) % D == 0, "the equations give the minors of W at " | point#0)))));
--: checkPiecesAt
-- Constant columns have a Groebner basis of as many elements as their rank.
checkPiecesAt = (R, points) -> scan(points, point -> require(
  all(pieces, piece -> numColumns gens gb matrix entries((fromA(R, point)) piece#2) >= piece#1) == point#1,
  "the pieces tell the truth at " | point#0));
--: randomPoints
-- The coordinates of up to two random complete intersections of which O is a basis.
randomPoints = R -> (
  setRandomSeed 1;
  inR := map(R, P, gens R | toList(numgens A : 0));
  points := {};
  for attempt from 1 to 20 when #points < 2 do (
    D := ideal apply(ciType, d -> sum(first entries basis(d, R), t -> random(-9, 9) * t));
    if D == 0 or colength(D) != #O then continue;
    standard := first entries lift(basis(R/D), R);
    vectors := L -> lift(last coefficients(inR matrix {L} % D, Monomials => standard), coefficientRing R);
    if numColumns gens gb vectors O < #O then continue;
    C := vectors border // vectors O;
    points = append(points, {"a random point", true, apply(places, c -> promote(C_(c#0 - 1, c#1 - 1), R))}));
  points);
--: checkDegreeForms
checkDegreeForms = () -> (
  D := ideal apply(first entries gens gb I, f -> part(first degree f, f));
  require(apply(#castelnuovo + 1, d -> hilbertFunction(d, D)) == append(castelnuovo, 0), "the Hilbert function");
  require((numgens trim D == numgens P) == strictCI, "the number of minimal generators of DF(I)");
  require(socleDimension(D, ideal vars P) == strictType, "the socle of P/DF(I)"));
--: checkComponents
-- Primary ideals that contain I, have distinct radicals, and account for its length, intersect in I.
checkComponents = () -> (
  reduced := V -> set apply(first entries gens gb V, f -> f * (leadCoefficient f)^-1);
  require(#unique apply(primaryComponents, claim -> reduced claim#0) == #primaryComponents, "the maximal ideals differ");
  scan(#primaryComponents, k -> (
    (V, U, degreeOfV, degreeOfU, isIntersection, socle) := toSequence primaryComponents#k;
    name := "component " | toString(k + 1);
    require(colength(V) == degreeOfV and colength(U) == degreeOfU, "the dimensions of " | name);
    (powers, e) := (apply(V_*, f -> f % U), 1);
    while e < degreeOfU do (powers, e) = (apply(powers, f -> f^2 % U), 2 * e);
    require(all(powers, f -> f == 0) and isSubset(U, V) and isSubset(I, U), name | " is primary");
    if degreeOfU == degreeOfV then require(isIntersection and socle == 1, "a reduced point is regular") else (
      require((generatorCount(U, V) == numgens P * degreeOfV) == isIntersection, "the generators of " | name);
      require(socleDimension(U, V) == socle * degreeOfV, "the socle of " | name))));
  require(sum(primaryComponents, claim -> claim#3) == colength(I), "the lengths of the components add up"));
--: checkReducedAndLevel
-- A maximal ideal stays radical over the algebraic closure exactly if its Jacobian does not vanish.
checkReducedAndLevel = () -> (
  require((strictType == last castelnuovo) == strictCB, "the degrees of the socle of P/DF(I)");
  separable := V -> char P == 0 or det(jacobian V, Strategy => Cofactor) % V != 0;
  require(all(primaryComponents, claim -> claim#2 == claim#3 and separable claim#0) == geometricallyReduced,
    "the verdict on reducedness"));
--: standardTerms
standardTerms = U -> first entries lift(basis(ring U/monomialIdeal apply(first entries gens gb U, leadMonomial)), ring U);
--: checkSeparator
checkSeparator = () -> (
  (f, V) := (lowSeparator_0, primaryComponents#(separatedComponent - 1)#0);
  require(f % I != 0 and isSubset(f * V, I), "the separator separates");
  require(all(standardTerms(V), t -> first degree(f * t % I) < #castelnuovo - 1), "the degrees of the separators"));
--: isCayleyBacharach
-- An element generates an ideal below the top degree if none of its multiples has a term of that degree.
isCayleyBacharach = U -> (
  T := standardTerms(U);
  highest := select(T, t -> degree t == max apply(T, degree));
  conditions := flatten apply(T, t -> entries last coefficients(matrix {t * T} % U, Monomials => highest));
  numColumns gens gb transpose matrix conditions == #T);
--: checkCayleyBacharach
checkCayleyBacharach = () -> require(isCayleyBacharach(I) == plainCB, "the verdict on the Cayley-Bacharach property");
--: checkLocalFunctions
checkLocalFunctions = () -> scan(localFunctions, entry -> (
  (claim, U, total) := (primaryComponents#(entry#0 - 1), ideal 1_P, 0);
  scan(entry#1, h -> (
    (U, total) = (ideal gens gb(claim#1 + claim#0 * U), total + claim#2 * h);
    require(colength(U) == total, "a local Hilbert function")));
  require(total == claim#3, "the sum of a local Hilbert function")));
--: checkTangents
-- Hom(V, R/V) is the kernel of the transposed matrix of syzygies over R/V.
checkTangents = (V, claim) -> (
  (R, U) := (ring V, gens gb V);
  S := syz U;
  presented := map(R^(numColumns S), , transpose S) | (id_(R^(numColumns S)) ** U);
  quotientLength := if numColumns S == 0 then 0 else degree coker leadTerm gens gb presented;
  require((numColumns U - numColumns S) * colength(V) + quotientLength == claim, "the dimension of the tangent space"));
--: checkMaximal
checkMaximal = () -> scan(primaryComponents, claim -> require(claim#2 == 1 or isPrime claim#0, "the radicals are maximal"));
--: reducedScheme
-- The radical of a zero-dimensional ideal over a perfect field. In a small characteristic it is the kernel of a power
-- of Frobenius; otherwise, by Seidenberg's lemma, the squarefree parts of the minimal polynomials give it.
reducedScheme = U -> (
  (R, K) := (ring U, coefficientRing ring U);
  if char R > 0 and char R <= colength(U) then (
    q := (char R)^(try degree last K.baseRings else 1);
    exponent := q;
    while exponent < colength(U) do exponent = exponent * q;
    ker map(R/U, R, apply(gens R, v -> v^exponent)))
  else U + sum(gens R, v -> (
    f := first first entries gens gb eliminate(delete(v, gens R), U);
    ideal(f) : ideal(diff(v, f)))));
--: powerRanks
-- The exponent, the rank and the maximal rank of each power of a linear form, up to one exponent, in each degree modulo D.
-- Each variable also stands for its own coefficient in the form.
powerRanks = (D, highest) -> (
  levels := partition(t -> first degree t, standardTerms(D));
  timesForm := d -> sum(levels#1, v -> v * matrix entries last coefficients(matrix {v * levels#d} % D, Monomials => levels#(d + 1)));
  flatten for d from 0 to #levels - 2 list (
    M := id_((ring D)^(#levels#d));
    for e from d + 1 to min(#levels - 1, d + highest) list (
      M = matrix entries(timesForm(e - 1) * M);
      {e - d, rank M, min(#levels#d, #levels#e)})));
--: hasProperty
-- Whether the zero-dimensional ideal U, whose degree form ideal is D, has the property of this name.
hasProperty = (U, D, name) -> (
  if name == "strict-ci" then numgens trim D == numgens ring D
  else if name == "strict-gorenstein" then socleDimension(D, ideal vars ring D) == 1
  else if name == "strict-cayley-bacharach" then (
    socleDimension(D, ideal vars ring D) == hilbertFunction(max apply(standardTerms(D), t -> first degree t), D))
  else if name == "cayley-bacharach" then isCayleyBacharach(U)
  else if name == "weak-lefschetz" then all(powerRanks(D, 1), found -> found#1 == found#2)
  else if name == "strong-lefschetz" then all(powerRanks(D, colength(D)), found -> found#1 == found#2)
  else (
    V := reducedScheme(U);
    -- Each point has at least n generators, and a socle.
    if name == "reduced" then colength(V) == colength(U)
    else if name == "locally-ci" then generatorCount(U, V) == numgens ring U * colength(V)
    else if name == "locally-gorenstein" then socleDimension(U, V) == colength(V)
    else error("FAILED: unknown property " | name)));
--: degreeForms
degreeForms = U -> ideal apply(first entries gens gb U, f -> part(first degree f, f));
--: checkPropertyAt
checkPropertyAt = (R, points, name) -> scan(points, point -> (
  U := formsAt(R, point);
  require(hasProperty(U, degreeForms(U), name) == point#1, "the verdict at " | point#0)));
--: checkRankFormAt
-- The matrix has its rank at all points of affine space exactly if its minors have no common zero.
checkRankFormAt = (R, points) -> scan(points, point -> require(
  (minors(rankForm#0, (fromP(R, point)) rankForm#1, Strategy => Cofactor) == 1) == point#1,
  "the rank form tells the truth at " | point#0));
--: isParametrised
isParametrised = claim -> #claim == 5;
--: closureOf
-- The ideal of the closure of the set that the equations and inequations of a component give, up to radical.
closureOf = claim -> fold((U, V) -> saturate(U, V), claim#2, claim#3);
--: closedSets
-- The components, of which those without a parametrisation get the equations of their closures.
closedSets = () -> apply(irreducibleSets, claim ->
  if isParametrised(claim) then claim else {claim#0, claim#1, closureOf(claim), {}});
--: graphOf
graphOf = claim -> ideal prepend(0_A,
  if isParametrised(claim) then apply(claim#4, formula -> formula#0 * formula#2 - formula#1) else {});
--: substituted
-- The value of f under a parametrisation, times powers of its denominators.
substituted = (f, formulas) -> (
  for formula in formulas when f != 0 do (
    (v, above, below) := toSequence formula;
    highest := degree(v, f);
    parts := last coefficients(f, Variables => {v}, Monomials => apply(highest + 1, e -> v^e));
    f = sum(highest + 1, e -> parts_(e, 0) * (above^e * below^(highest - e))));
  f);
--: vanishesOnSet
vanishesOnSet = (U, claim) ->
  if isParametrised(claim) then all(U_*, f -> substituted(f, claim#4) == 0) else vanishesOn(U, claim#2);
--: checkParametrisation
-- The graph of a rational map is irreducible, and its dimension is the number of free parameters.
checkParametrisation = (claim, name) -> (
  free := set gens A - set apply(claim#4, first);
  require(#free + #(claim#4) == numgens A and #free == claim#1, "the dimension of " | name);
  isFormula := formula -> formula#2 != 0 and isSubset(support formula#1 | support formula#2, free);
  require(all(claim#4, isFormula) and vanishesOnSet(claim#2, claim) and not any(claim#3, U -> vanishesOnSet(U, claim)),
    "the parametrisation of " | name));
--: liesOutside
-- An equation at hand mostly shows it. Sets of one dimension also differ if one lies where the other is not defined.
liesOutside = (claim, other) -> (
  not vanishesOnSet(other#2 + graphOf(other), claim)
  or claim#1 == other#1 and isParametrised(other) and any(other#4, formula -> vanishesOnSet(ideal formula#2, claim))
  or not vanishesOnSet(closureOf(other), claim));
--: checkIrreducibleSets
checkIrreducibleSets = () -> (
  sets := closedSets();
  scan(#sets, k -> (
    (claim, name) := (sets#k, "component " | toString sets#k#0);
    if isParametrised(claim) then checkParametrisation(claim, name)
    else require(dim claim#2 == claim#1, "the dimension of " | name);
    scan(k, m -> require(claim#1 <= sets#m#1 and liesOutside(claim, sets#m), "no component lies in another")))));
--: checkInLocus
checkInLocus = () -> require(all(closedSets(), claim -> vanishesOnSet(locus, claim)), "the components lie in the locus");
--: checkLoneWitnesses
checkLoneWitnesses = () -> scan(loneWitnesses, entry -> (
  (claim, at) := (irreducibleSets#(entry#0 - 1), map(A, A, entry#1));
  meets := other -> at(other#2 + graphOf(other)) == 0;
  require(meets claim and all(claim#3, U -> at U != 0) and not any(entry#2, m -> meets irreducibleSets#(m - 1)),
    "a witness lies on component " | toString claim#0 | " alone")));
--: checkMinimalPrimes
checkMinimalPrimes = () -> scan(closedSets(), claim ->
  require(isParametrised(claim) or #minimalPrimes claim#2 == 1, "component " | toString claim#0 | " is irreducible"));
--: checkClosures
-- The equations and inequations give no more than the parametrisation does.
checkClosures = () -> scan(irreducibleSets, claim -> if isParametrised(claim) then (
  U := fold((V, formula) -> saturate(V, formula#2), graphOf(claim), claim#4);
  require(vanishesOn(U, closureOf(claim)), "the equations of component " | toString claim#0)));
--: checkUnion
checkUnion = () -> require(
  fold((U, claim) -> saturate(U, closureOf(claim)), locus, irreducibleSets) == 1, "the components fill the locus");
--: checkForward
checkForward = () -> (
  toA := map(A, C, forward);
  require(isSubset(toA allRelations, scheme), "the map goes into the border basis scheme");
  require(all(apply(backward, f -> toA f) - gens A, f -> f % scheme == 0), "the maps are inverse on the parameters"));
--: checkBackward
checkBackward = () -> (
  toC := map(C, A, backward);
  require(isSubset(toC scheme, allRelations), "the inverse map meets the relations");
  require(all(apply(forward, f -> toC f) - gens C, f -> f % allRelations == 0), "the maps are inverse on the coefficients"));
--: checkFibre
checkFibre = (U, claim) -> (
  kind := if U == 1 then "empty" else if dim U > 0 then "infinite" else "finite";
  require(kind == claim#0, "a fibre is " | claim#0);
  if kind == "finite" then (
    D := degreeForms(U);
    require(apply(#(claim#1) + 1, d -> hilbertFunction(d, D)) == append(claim#1, 0), "the Hilbert function");
    scan(claim#2, verdict -> require(hasProperty(U, D, verdict#0) == verdict#1, "the verdict on " | verdict#0))));
--: checkStrata
-- The ideal of a point of the parameters is linear, so adding it changes no answer.
checkStrata = (ideals, isQuotient, bound, sets, claims) -> scan(claims, claim -> (
  V := claim#1;
  vanishes := L -> all(L, f -> f % V == 0);
  require(vanishes bound, "a witness meets the constraints");
  holders := select(sets, S -> vanishes(S#1) and not any(S#2, vanishes));
  require(apply(holders, first) == {claim#0}, "a witness lies in its stratum and in no other");
  atPoint := apply(ideals, U -> U + V);
  checkFibre(if isQuotient == 1 then atPoint#0 : atPoint#1 else fold(intersect, ideal 1_(ring V), atPoint), claim#2)));
--: checkVerdicts
checkVerdicts = (U, verdicts) -> scan(verdicts, verdict -> require(
  hasProperty(U, degreeForms(U), verdict#0) == verdict#1, "the verdict on " | verdict#0));
--: checkBetti
checkBetti = (U, claim) -> require(
  sort apply(pairs betti res degreeForms(U), (place, number) -> {place#0, place#2, number}) == claim, "the Betti table");
--: checkJordanType
-- A block of size s adds s - k to the rank of the k-th power.
checkJordanType = (U, claim) -> (
  found := powerRanks(degreeForms(U), colength(U));
  rankOf := k -> if k == 0 then colength(U) else sum(found, each -> if each#0 == k then each#1 else 0);
  require(all(first claim + 1, k -> rankOf k == sum(claim, s -> max(s - k, 0))), "the Jordan type"));
--: checkDistinctPoints
checkDistinctPoints = (U, claim) -> require(colength(reducedScheme(U)) == claim, "the number of points");
