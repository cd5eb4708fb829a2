"""The types of the results. Written by python/generate.py from docs/schema; do not edit."""

from __future__ import annotations

from typing import Literal

from ._order_ideal import OrderIdeal
from ._polynomial import Keyed, Number, Point, Polynomial, Polynomials
from ._record import Key, Record, Records
from ._result import Result
from ._ring import Field


class Locus(Result):
    """The result of `locus`."""

    schema: Key[int] = Key("The version of this format.")
    name: Key[str | None] = Key("The title from the family file.", omitted=None)
    description: Key[str | None] = Key("The remarks from the family file.", omitted=None)
    field: Key[Field] = Key("The base field, such as `QQ` or `GF(7)`.", "field")
    variables: Key[list[str]] = Key("The variables, largest first.")
    order_ideal: Key[OrderIdeal] = Key("The terms t_i, in numbering order.", "terms")
    border: Key[Polynomials] = Key("The terms b_j, in numbering order.", "K[x]")
    hilbert_function: Key[list[int]] = Key("The number of terms of the order ideal in each degree.")
    parameters: Key[Polynomials] = Key("The parameters that remain.", "K[c]")
    substitutions: Key[Keyed[Polynomial]] = Key("Each removed parameter as a polynomial in those that remain.", "K[c]")
    relations: Key[Polynomials] = Key("Polynomials in the parameters that define the scheme.", "K[c]")
    conditions: Key[Polynomials | None] = Key("In a user's own family: the relations beyond its constraints, which it takes to be a degree-filtered border basis.", "K[c]", omitted=None)
    slice: Key[int | None] = Key("For a slice: how many of the `relations`, from the first, are its equations.", omitted=None)
    inequations: Key[list[Polynomials]] = Key("At a point of the family, of each of these lists not all polynomials vanish.", "K[c]", omitted=[])
    caveats: Key[list[str]] = Key("In a user's own family: how it was read, where its conditions depend on that.", omitted=[])
    affine_space: Key[int | None] = Key("The dimension of the scheme if it was shown to be an affine space, and otherwise null.", omitted=None)
    smallest: Key[Smallest | None] = Key("Only with `smallest`.", record=lambda: Smallest, omitted=None)
    property: Key[str] = Key("The property, such as `strict-ci`.")
    scheme: Key[str] = Key("The scheme of `parameters`: `homogeneous` for a strict property, and else `degree-filtered` or `full`.")
    scheme_dimension: Key[int | None] = Key("Its dimension, if that is known.", omitted=None)
    ci_type: Key[list[int] | None] = Key("The ascending degrees of a complete intersection with this Hilbert function, or null.", omitted=None)
    ruled_out: Key[str | None] = Key("Why the Hilbert function rules the property out: `not-symmetric`, `no-ci-type`, `codimension-two`, `codimension-three`, `forced-socle`, `too-few-multiples`, `common-factor` or `no-lefschetz-quotient`; null if it does not.", omitted=None)
    equations: Key[Polynomials | None] = Key("The property fails at a point of the scheme exactly when all of these vanish; null past the term budget.", "K[c]", omitted=None)
    factors: Key[list[Records[Factor]] | None] = Key("For each equation, factors whose product was checked to be it; empty where none were found. They need not be irreducible.", record=lambda: Factor, omitted=None)
    degree_forms: Key[Polynomials | None] = Key("The generators DF(g_j) of the degree form ideal; null in the full scheme.", "K[c,x]", omitted=None)
    basis: Key[Polynomials | None] = Key("The border polynomials g_j, for a property that is not a strict one.", "K[c,x]", omitted=None)
    matrix_w: Key[list[Polynomials] | None] = Key("The rows of W; null for other properties than `strict-ci`.", "K[c,x]", omitted=None)
    minors: Key[Records[Minor] | None] = Key("The non-zero minors of W that were computed; null for other properties than `strict-ci`, and past the term budget.", record=lambda: Minor, omitted=None)
    all_minors: Key[bool] = Key("Whether `minors` generate the whole Fitting ideal.")
    obstructions: Key[Records[Obstruction]] = Key("The pieces of the failing locus. A degree that cannot fail may be left out.", record=lambda: Obstruction)
    fails: Key[str] = Key("`nowhere`, `somewhere`, `everywhere` or `undecided`, over the algebraic closure.")
    witnesses: Key[Keyed[Point | None]] = Key("A point with the property and a point without it, by their non-zero coordinates or by a user's own parameters; null where none over the base field is known.", "point", maps=1)
    algebraic_witnesses: Key[Keyed[AlgebraicPoint]] = Key("Witnesses that lie over an extension of the base field.", record=lambda: AlgebraicPoint, maps=1)
    gorenstein_not_ci: Key[Point | None] = Key("For the Gorenstein property: a point that has it and is no strict complete intersection.", "point", omitted=None)
    degree_filtered_affine_space: Key[int | None] = Key("The dimension of the degree-filtered scheme if it is small and was shown to be an affine space.", omitted=None)
    strict_locus_dimension: Key[Dimensions | None] = Key("The dimension of the strict complete intersection locus, if it is known not to be empty.", record=lambda: Dimensions, omitted=None)
    tangent_space_at_origin: Key[Dimensions | None] = Key("The dimension of the tangent space at the monomial ideal.", record=lambda: Dimensions, omitted=None)
    bad_values: Key[Polynomials | None] = Key("With one parameter: the irreducible polynomials whose roots are the bad values, if those are finitely many.", "K[c]", omitted=None)
    family_dimension: Key[int | None] = Key("The dimension of the set of allowed parameters; null if undecided.", omitted=None)
    locus_dimension: Key[int | None] = Key("The dimension of the failing locus; -1 if it is empty, null if undecided.", omitted=None)
    components: Key[Records[Component] | None] = Key("The irreducible components over the base field, by descending dimension; null if a limit was reached.", record=lambda: Component, omitted=None)
    partial_components: Key[PartialComponents | None] = Key("What was found before that limit.", record=lambda: PartialComponents, omitted=None)
    singular_locus: Key[Singular | None] = Key("Only for the scheme itself, once its components are known.", record=lambda: Singular, omitted=None)
    notes: Key[list[str]] = Key("What was left out, and why.")
    reading: Key[list[str]] = Key("How the input was understood, where it was another system's text or only a part of it is meant.", omitted=[])
    ideal: Key[Polynomials | None] = Key("The generators, with their denominators cleared; absent for a family of points or of dual generators.", "K[c,x]", omitted=None)
    points: Key[list[Polynomials] | Records[PointVerdicts] | None] = Key("The coordinates of each point of a family of points.", "K(c)", record=lambda: PointVerdicts, omitted=None)
    inverse_system: Key[Polynomials | None] = Key("The dual generators of an inverse system, with their denominators cleared.", "K[c,x]", omitted=None)
    action: Key[str | None] = Key("How the variables act on those: by `differentiation` or `contraction`.", omitted=None)
    constraints: Key[Polynomials] = Key("Polynomials in the parameters that vanish on the family.", "K[c]")
    new_coordinates: Key[Keyed[Polynomial]] = Key("For a universal family: each parameter that is no c[i,j], as a polynomial in those.", "K[c]", omitted={})
    denominators: Key[Polynomials] = Key("The irreducible polynomials whose zeros are no points of the family.", "K[c]")
    properties: Key[list[str]] = Key("The properties that were asked for.")
    invariants: Key[list[str]] = Key("The invariants that were asked for; absent if there are none.", omitted=[])
    strata: Key[Records[Stratum]] = Key("Each point of the family, over the algebraic closure, lies in exactly one. With `where`, just those do at which the condition is true or undecided.", record=lambda: Stratum)
    limit: Key[str | None] = Key("The limit that left strata or verdicts undecided, or null.", omitted=None)
    general_fibre: Key[Fibre | None] = Key("Only past that limit: answers that are proved on some dense open set, which was not found.", record=lambda: Fibre, omitted=None)
    empty_family: Key[bool] = Key("Present, and true, if the constraints have no solution. Any verdict is then about nothing.", omitted=False)
    where: Key[str] = Key("The condition of `where`.")
    empty: Key[bool | None] = Key("Whether the set on which it is true is empty, over the algebraic closure; null if that is undecided.", omitted=None)
    dimension: Key[int | None] = Key("The dimension of that set, in the space of the parameters; null if it is empty, or past a limit.", omitted=None)
    witness: Key[Point | None] = Key("A point of it over the base field at which the answers were checked, or null.", "point", omitted=None)
    failing: Key[Records[LocallyClosed]] = Key("Disjoint sets that hold the decided points whose fibre is finite and lacks the property.", record=lambda: LocallyClosed)
    loci: Key[Keyed[PropertyLocus | None]] = Key("For each property, under a key such as `strict_ci`: the document of its locus; null if a limit left it out.", record=lambda: PropertyLocus, maps=1)


class Smallest(Record):
    new_coordinates: Key[Keyed[Polynomial]] = Key("The inverse of `substitutions`: each parameter that is no c[i,j], as a polynomial in those.", "K[c]")
    lower_bound: Key[int] = Key("No presentation of the scheme has fewer parameters than this.")
    optimal: Key[bool] = Key("Whether `parameters` are that few.")


class Factor(Record):
    factor: Key[Polynomial] = Key("", "K[c]")
    exponent: Key[int] = Key("")


class Minor(Record):
    columns: Key[list[int]] = Key("The numbers j, from 1, of the g_j that form a strict regular sequence where the minor is not zero.")
    summands: Key[Records[Summand]] = Key("The minor modulo DF(I) is the sum of these.", record=lambda: Summand)


class Summand(Record):
    """The product of `factor`, an equation and `term`."""

    factor: Key[Number] = Key("", "K")
    equation: Key[int] = Key("The number of the equation, from 1.")
    term: Key[Polynomial] = Key("", "K[x]")


class Obstruction(Record):
    """The property fails where the rank of `matrix` is below `rank`. If its entries hold `variables`, that is where
    it is below for some values of these; with `linear_form`, for all values."""

    degree: Key[int | None] = Key("The degree of the extra generator of DF(I), or of the socle; null for a property that is not a strict one.", omitted=None)
    linear_form: Key[Power | None] = Key("For a Lefschetz property: the matrix is that of a power of a linear form, whose coefficients have the names of their variables, or are 1.", record=lambda: Power, omitted=None)
    matrix: Key[list[Polynomials]] = Key("", "K[c,x]")
    rank: Key[int] = Key("")
    minors: Key[Polynomials | None] = Key("Minors of order `rank` that cut out this piece, if they are few and short.", "K[c]", omitted=None)
    witness: Key[Point | None] = Key("A point of this piece over the base field, if one was found.", "point", omitted=None)


class Power(Record):
    """Multiplication by a power of a linear form."""

    degree: Key[int] = Key("The degree of its source.")
    exponent: Key[int] = Key("The power.")


class AlgebraicPoint(Record):
    field: Key[Field] = Key("", "field")
    point: Key[Point] = Key("The parameters; if the base field is an extension too, first the element that its generator becomes.", "point")


class Dimensions(Record):
    homogeneous: Key[int] = Key("")
    degree_filtered: Key[int] = Key("")


class Component(Record):
    """The points at which all `equations` vanish and, for each list in `excluded`, not all of its polynomials do,
    are a dense open part of the component."""

    dimension: Key[int] = Key("In the space of the parameters.")
    dimension_in_scheme: Key[int | None] = Key("That of its preimage in the scheme that was asked about; null if it is not proved.", omitted=None)
    codimension: Key[int | None] = Key("The dimension of the whole family less this one; null if that is unknown.", omitted=None)
    description: Key[str | None] = Key("What the schemes of a dense part of it consist of, in words, where a theorem tells.", omitted=None)
    equations: Key[Polynomials | None] = Key("They end with the relations of the family. Null past a limit; `piece` or `description` then tells what it is.", "K[c]", omitted=None)
    excluded: Key[list[Polynomials]] = Key("", "K[c]")
    ideal: Key[Polynomials | None] = Key("Generators of its prime ideal in the ring of the parameters; null past a limit.", "K[c]", omitted=None)
    multiplicity: Key[int | None] = Key("For a divisor of the strict-ci locus of border bases: its multiplicity in the scheme of the whole Fitting ideal. Null otherwise, and where it was not proved.", omitted=None)
    tangent_dimension: Key[int | None] = Key("In a singular locus, if it was found: the dimension of the tangent space of the scheme at its general point.", "asked", omitted=None)
    piece: Key[int | None] = Key("The degree of the obstruction that it is, where a theorem says that those are the components.", omitted=None)
    witness: Key[Point | None] = Key("A point of the open part that lies on no other component that was found; null if none over the base field is known.", "point", omitted=None)
    algebraic_witness: Key[AlgebraicPoint | None] = Key("Such a point over an extension.", record=lambda: AlgebraicPoint, omitted=None)
    parametrisation: Key[Keyed[Quotient] | None] = Key("The parameters that are not free on it, as quotients of polynomials in the others; null if none was found.", record=lambda: Quotient, maps=1, omitted=None)
    absolutely_irreducible: Key[bool | None] = Key("Whether it stays irreducible over the algebraic closure; null if unknown.", omitted=None)
    general_member: Key[GeneralMember | None] = Key("", record=lambda: GeneralMember, omitted=None)
    betti: Key[list[list[int]] | None] = Key("The non-zero graded Betti numbers of P/DF(I) for the general member, as [i, j, number]; null past a limit.", "asked", omitted=None)
    betti_proved: Key[bool] = Key("Whether that table is proved. If not, it is the smallest among some random members.")
    example: Key[Polynomials | None] = Key("Generators of a simplest member, which was checked exactly; null if none was found. They are minimal for a homogeneous ideal.", "K[x]", field_of="example_member", omitted=None)
    example_member: Key[ExampleMember | None] = Key("What else is known of that member.", record=lambda: ExampleMember, omitted=None)


class Quotient(Record):
    numerator: Key[Polynomial] = Key("", "K[c]")
    denominator: Key[Polynomial] = Key("", "K[c]")


class GeneralMember(Record):
    generator_degrees: Key[list[int]] = Key("The degrees of the minimal generators of DF(I).")
    socle_degrees: Key[list[int]] = Key("The degrees of a basis of the socle of P/DF(I).")
    local_lengths: Key[list[int] | None] = Key("The lengths of the points over the algebraic closure, at the most general of some random members. For a strict property of a universal family, these have the degree forms of the witness.", omitted=None)
    proved: Key[bool] = Key("Whether the degrees are proved. If not, they too come from random members.")


class ExampleMember(Record):
    field: Key[Field] = Key("The field of its coefficients: the base field or an extension.", "field")
    point: Key[Point] = Key("The values of the parameters.", "point")
    generator_degrees: Key[list[int]] = Key("The degrees of the minimal generators of DF(I).")
    socle_degrees: Key[list[int]] = Key("The degrees of a basis of the socle of P/DF(I).")
    local_lengths: Key[list[int] | None] = Key("The lengths of its points over the algebraic closure; null where only its degree forms matter.", omitted=None)


class PartialComponents(Record):
    found: Key[Records[Component]] = Key("Each of these is proved to be a component.", record=lambda: Component)
    left: Key[Records[Remainder]] = Key("Sets, perhaps empty, that hold the general points of all other components.", record=lambda: Remainder)
    limit: Key[str] = Key("")


class Remainder(Record):
    equations: Key[Polynomials | None] = Key("Null if this is all of the locus.", "K[c]", omitted=None)
    excluded: Key[list[Polynomials]] = Key("", "K[c]")
    least_dimension: Key[int] = Key("A component whose general point lies here has at least this dimension.")
    most_dimension: Key[int] = Key("The set has at most this dimension.")


class Singular(Record):
    """The points at which the scheme of the relations or constraints is not smooth."""

    components: Key[Records[Component] | None] = Key("Its irreducible components, by descending dimension: none if the scheme is smooth, and null past a limit.", record=lambda: Component, omitted=None)
    limit: Key[str | None] = Key("That limit, or null.", omitted=None)


class Stratum(Record):
    """A point lies in this set when all `equations` vanish and, for each list in `excluded`, not all of its
    polynomials do."""

    equations: Key[Polynomials] = Key("", "K[c]")
    excluded: Key[list[Polynomials]] = Key("", "K[c]")
    dimension: Key[int | None] = Key("Null where a limit has left it unknown. The set may then be empty.", omitted=None)
    dimension_in_scheme: Key[int | None] = Key("The dimension of its preimage in the scheme that was asked about; null if it is not proved.", omitted=None)
    fibre: Key[str] = Key("`finite`, `empty`, `infinite`, or `undecided` where a limit was reached.")
    length: Key[int | None] = Key("The length of a finite fibre.", omitted=None)
    hilbert_function: Key[list[int] | None] = Key("The Hilbert function of a finite fibre.", omitted=None)
    betti: Key[list[list[int]] | None] = Key("With `invariant betti`: the non-zero graded Betti numbers of P/DF(I) as [i, j, number], ascending. Like each invariant, it is null if a limit has left it undecided.", "asked", omitted=None)
    jordan_type: Key[list[int] | None] = Key("With `invariant jordan-type`: the sizes of the Jordan blocks of a general linear form on P/DF(I), descending.", "asked", omitted=None)
    tangent_dimension: Key[int | None] = Key("With `invariant tangent-dimension`: the dimension of Hom(I, P/I).", "asked", omitted=None)
    distinct_points: Key[int | None] = Key("With `invariant distinct-points`: the number of points over the algebraic closure.", "asked", omitted=None)
    row: Key[int | None] = Key("The row of the text report, from 1. Strata share one if their answers are equal but their union has no description of this form, or no short one.", omitted=None)
    in_closure_of: Key[list[int]] = Key("The nearest rows in whose closure this whole row lies.")
    witness: Key[Point | None] = Key("The point of the row at which the answers were checked, if it lies in this stratum and over the base field.", "point", omitted=None)
    algebraic_witness: Key[AlgebraicPoint | None] = Key("That point, if it lies over an extension.", record=lambda: AlgebraicPoint, omitted=None)
    example: Key[Polynomials | None] = Key("Generators of a simplest member, which was checked exactly; null if none was found. They are minimal for a homogeneous ideal.", "K[x]", field_of="example_member", omitted=None)
    example_member: Key[ExampleMember | None] = Key("What else is known of that member.", record=lambda: ExampleMember, omitted=None)
    border_bases: Key[Records[Basis]] = Key("With `bases`, in the first stratum of a row: border bases whose sets cover the row.", record=lambda: Basis, omitted=[])
    strict_ci: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strict_gorenstein: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strict_cayley_bacharach: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    cayley_bacharach: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    reduced: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    locally_ci: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    locally_gorenstein: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strong_lefschetz: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    weak_lefschetz: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)


class Basis(Record):
    """The degree-filtered border basis at the points of the family where all `equations` vanish and no list in
    `excluded` does."""

    equations: Key[Polynomials] = Key("", "K[c]")
    excluded: Key[list[Polynomials]] = Key("", "K[c]")
    order_ideal: Key[OrderIdeal] = Key("", "terms")
    border: Key[Polynomials] = Key("", "K[x]")
    polynomials: Key[Polynomials] = Key("Their coefficients are quotients of polynomials in the parameters.", "K(c)[x]")


class Fibre(Record):
    """The answers for a fibre."""

    fibre: Key[str] = Key("`finite`, `empty`, `infinite`, or `undecided` where a limit was reached.")
    length: Key[int | None] = Key("The length of a finite fibre.", omitted=None)
    hilbert_function: Key[list[int] | None] = Key("The Hilbert function of a finite fibre.", omitted=None)
    betti: Key[list[list[int]] | None] = Key("With `invariant betti`: the non-zero graded Betti numbers of P/DF(I) as [i, j, number], ascending. Like each invariant, it is null if a limit has left it undecided.", "asked", omitted=None)
    jordan_type: Key[list[int] | None] = Key("With `invariant jordan-type`: the sizes of the Jordan blocks of a general linear form on P/DF(I), descending.", "asked", omitted=None)
    tangent_dimension: Key[int | None] = Key("With `invariant tangent-dimension`: the dimension of Hom(I, P/I).", "asked", omitted=None)
    distinct_points: Key[int | None] = Key("With `invariant distinct-points`: the number of points over the algebraic closure.", "asked", omitted=None)
    strict_ci: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strict_gorenstein: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strict_cayley_bacharach: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    cayley_bacharach: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    reduced: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    locally_ci: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    locally_gorenstein: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strong_lefschetz: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    weak_lefschetz: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)


class LocallyClosed(Record):
    """A point lies in this set when all `equations` vanish and, for each list in `excluded`, not all of its
    polynomials do."""

    equations: Key[Polynomials] = Key("", "K[c]")
    excluded: Key[list[Polynomials]] = Key("", "K[c]")
    dimension: Key[int | None] = Key("Null where a limit has left it unknown. The set may then be empty.", omitted=None)


class PropertyLocus(Record):
    """The locus in a family where a property fails."""

    schema: Key[int] = Key("The version of this format.")
    name: Key[str | None] = Key("The title from the family file.", omitted=None)
    description: Key[str | None] = Key("The remarks from the family file.", omitted=None)
    field: Key[Field] = Key("The base field, such as `QQ` or `GF(7)`.", "field")
    variables: Key[list[str]] = Key("The variables, largest first.")
    order_ideal: Key[OrderIdeal] = Key("The terms t_i, in numbering order.", "terms")
    border: Key[Polynomials] = Key("The terms b_j, in numbering order.", "K[x]")
    hilbert_function: Key[list[int]] = Key("The number of terms of the order ideal in each degree.")
    parameters: Key[Polynomials] = Key("The parameters that remain.", "K[c]")
    substitutions: Key[Keyed[Polynomial]] = Key("Each removed parameter as a polynomial in those that remain.", "K[c]")
    relations: Key[Polynomials] = Key("Polynomials in the parameters that define the scheme.", "K[c]")
    conditions: Key[Polynomials | None] = Key("In a user's own family: the relations beyond its constraints, which it takes to be a degree-filtered border basis.", "K[c]", omitted=None)
    slice: Key[int | None] = Key("For a slice: how many of the `relations`, from the first, are its equations.", omitted=None)
    inequations: Key[list[Polynomials]] = Key("At a point of the family, of each of these lists not all polynomials vanish.", "K[c]", omitted=[])
    caveats: Key[list[str]] = Key("In a user's own family: how it was read, where its conditions depend on that.", omitted=[])
    affine_space: Key[int | None] = Key("The dimension of the scheme if it was shown to be an affine space, and otherwise null.", omitted=None)
    smallest: Key[Smallest | None] = Key("Only with `smallest`.", record=lambda: Smallest, omitted=None)
    property: Key[str] = Key("The property, such as `strict-ci`.")
    scheme: Key[str] = Key("The scheme of `parameters`: `homogeneous` for a strict property, and else `degree-filtered` or `full`.")
    scheme_dimension: Key[int | None] = Key("Its dimension, if that is known.", omitted=None)
    ci_type: Key[list[int] | None] = Key("The ascending degrees of a complete intersection with this Hilbert function, or null.", omitted=None)
    ruled_out: Key[str | None] = Key("Why the Hilbert function rules the property out: `not-symmetric`, `no-ci-type`, `codimension-two`, `codimension-three`, `forced-socle`, `too-few-multiples`, `common-factor` or `no-lefschetz-quotient`; null if it does not.", omitted=None)
    equations: Key[Polynomials | None] = Key("The property fails at a point of the scheme exactly when all of these vanish; null past the term budget.", "K[c]", omitted=None)
    factors: Key[list[Records[Factor]] | None] = Key("For each equation, factors whose product was checked to be it; empty where none were found. They need not be irreducible.", record=lambda: Factor, omitted=None)
    degree_forms: Key[Polynomials | None] = Key("The generators DF(g_j) of the degree form ideal; null in the full scheme.", "K[c,x]", omitted=None)
    basis: Key[Polynomials | None] = Key("The border polynomials g_j, for a property that is not a strict one.", "K[c,x]", omitted=None)
    matrix_w: Key[list[Polynomials] | None] = Key("The rows of W; null for other properties than `strict-ci`.", "K[c,x]", omitted=None)
    minors: Key[Records[Minor] | None] = Key("The non-zero minors of W that were computed; null for other properties than `strict-ci`, and past the term budget.", record=lambda: Minor, omitted=None)
    all_minors: Key[bool] = Key("Whether `minors` generate the whole Fitting ideal.")
    obstructions: Key[Records[Obstruction]] = Key("The pieces of the failing locus. A degree that cannot fail may be left out.", record=lambda: Obstruction)
    fails: Key[str] = Key("`nowhere`, `somewhere`, `everywhere` or `undecided`, over the algebraic closure.")
    witnesses: Key[Keyed[Point | None]] = Key("A point with the property and a point without it, by their non-zero coordinates or by a user's own parameters; null where none over the base field is known.", "point", maps=1)
    algebraic_witnesses: Key[Keyed[AlgebraicPoint]] = Key("Witnesses that lie over an extension of the base field.", record=lambda: AlgebraicPoint, maps=1)
    gorenstein_not_ci: Key[Point | None] = Key("For the Gorenstein property: a point that has it and is no strict complete intersection.", "point", omitted=None)
    degree_filtered_affine_space: Key[int | None] = Key("The dimension of the degree-filtered scheme if it is small and was shown to be an affine space.", omitted=None)
    strict_locus_dimension: Key[Dimensions | None] = Key("The dimension of the strict complete intersection locus, if it is known not to be empty.", record=lambda: Dimensions, omitted=None)
    tangent_space_at_origin: Key[Dimensions | None] = Key("The dimension of the tangent space at the monomial ideal.", record=lambda: Dimensions, omitted=None)
    bad_values: Key[Polynomials | None] = Key("With one parameter: the irreducible polynomials whose roots are the bad values, if those are finitely many.", "K[c]", omitted=None)
    family_dimension: Key[int | None] = Key("The dimension of the set of allowed parameters; null if undecided.", omitted=None)
    locus_dimension: Key[int | None] = Key("The dimension of the failing locus; -1 if it is empty, null if undecided.", omitted=None)
    components: Key[Records[Component] | None] = Key("The irreducible components over the base field, by descending dimension; null if a limit was reached.", record=lambda: Component, omitted=None)
    partial_components: Key[PartialComponents | None] = Key("What was found before that limit.", record=lambda: PartialComponents, omitted=None)
    singular_locus: Key[Singular | None] = Key("Only for the scheme itself, once its components are known.", record=lambda: Singular, omitted=None)
    notes: Key[list[str]] = Key("What was left out, and why.")


class PointVerdicts(Record):
    field: Key[Field] = Key("The field of its coordinates.", "field")
    point: Key[Point] = Key("Its non-zero coordinates, or the values of a user's own parameters.", "point")
    local_lengths: Key[list[int]] = Key("The lengths of the points of its scheme over the algebraic closure.")
    strict_ci: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strict_gorenstein: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strict_cayley_bacharach: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    cayley_bacharach: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    reduced: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    locally_ci: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    locally_gorenstein: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    strong_lefschetz: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)
    weak_lefschetz: Key[bool | None] = Key("Whether it has this property; None without a verdict.", "asked", omitted=None)


class Strata(Result):
    """The result of `strata`."""

    schema: Key[int] = Key("The version of this format.")
    name: Key[str | None] = Key("The title from the family file.", omitted=None)
    description: Key[str | None] = Key("The remarks from the family file.", omitted=None)
    field: Key[Field] = Key("The base field, such as `QQ` or `GF(7)`.", "field")
    variables: Key[list[str]] = Key("The variables, largest first.")
    parameters: Key[Polynomials] = Key("The parameters.", "K[c]")
    ideal: Key[Polynomials | None] = Key("The generators, with their denominators cleared; absent for a family of points or of dual generators.", "K[c,x]", omitted=None)
    points: Key[list[Polynomials] | None] = Key("The coordinates of each point of a family of points.", "K(c)", omitted=None)
    inverse_system: Key[Polynomials | None] = Key("The dual generators of an inverse system, with their denominators cleared.", "K[c,x]", omitted=None)
    action: Key[str | None] = Key("How the variables act on those: by `differentiation` or `contraction`.", omitted=None)
    constraints: Key[Polynomials] = Key("Polynomials in the parameters that vanish on the family.", "K[c]")
    inequations: Key[list[Polynomials]] = Key("At a point of the family, of each of these lists not all polynomials vanish.", "K[c]", omitted=[])
    new_coordinates: Key[Keyed[Polynomial]] = Key("For a universal family: each parameter that is no c[i,j], as a polynomial in those.", "K[c]", omitted={})
    denominators: Key[Polynomials] = Key("The irreducible polynomials whose zeros are no points of the family.", "K[c]")
    properties: Key[list[str]] = Key("The properties that were asked for.")
    invariants: Key[list[str]] = Key("The invariants that were asked for; absent if there are none.", omitted=[])
    strata: Key[Records[Stratum]] = Key("Each point of the family, over the algebraic closure, lies in exactly one. With `where`, just those do at which the condition is true or undecided.", record=lambda: Stratum)
    limit: Key[str | None] = Key("The limit that left strata or verdicts undecided, or null.", omitted=None)
    general_fibre: Key[Fibre | None] = Key("Only past that limit: answers that are proved on some dense open set, which was not found.", record=lambda: Fibre, omitted=None)
    empty_family: Key[bool] = Key("Present, and true, if the constraints have no solution. Any verdict is then about nothing.", omitted=False)
    where: Key[str] = Key("The condition of `where`.")
    empty: Key[bool | None] = Key("Whether the set on which it is true is empty, over the algebraic closure; null if that is undecided.", omitted=None)
    dimension: Key[int | None] = Key("The dimension of that set, in the space of the parameters; null if it is empty, or past a limit.", omitted=None)
    witness: Key[Point | None] = Key("A point of it over the base field at which the answers were checked, or null.", "point", omitted=None)
    components: Key[Records[Component] | None] = Key("The irreducible components over the base field, by descending dimension; null if a limit was reached.", record=lambda: Component, omitted=None)
    partial_components: Key[PartialComponents | None] = Key("What was found before that limit.", record=lambda: PartialComponents, omitted=None)
    singular_locus: Key[Singular | None] = Key("Only for the scheme itself, once its components are known.", record=lambda: Singular, omitted=None)
    reading: Key[list[str]] = Key("How the input was understood, where it was another system's text or only a part of it is meant.", omitted=[])


class Family(Result):
    """The result of `family`."""

    schema: Key[int] = Key("The version of this format.")
    name: Key[str | None] = Key("The title from the family file.", omitted=None)
    description: Key[str | None] = Key("The remarks from the family file.", omitted=None)
    field: Key[Field] = Key("The base field, such as `QQ` or `GF(7)`.", "field")
    variables: Key[list[str]] = Key("The variables, largest first.")
    order_ideal: Key[OrderIdeal] = Key("The terms t_i, in numbering order.", "terms")
    border: Key[Polynomials] = Key("The terms b_j, in numbering order.", "K[x]")
    hilbert_function: Key[list[int]] = Key("The number of terms of the order ideal in each degree.")
    parameters: Key[Polynomials] = Key("The parameters that remain.", "K[c]")
    substitutions: Key[Keyed[Polynomial]] = Key("Each removed parameter as a polynomial in those that remain.", "K[c]")
    relations: Key[Polynomials] = Key("Polynomials in the parameters that define the scheme.", "K[c]")
    conditions: Key[Polynomials | None] = Key("In a user's own family: the relations beyond its constraints, which it takes to be a degree-filtered border basis.", "K[c]", omitted=None)
    slice: Key[int | None] = Key("For a slice: how many of the `relations`, from the first, are its equations.", omitted=None)
    inequations: Key[list[Polynomials]] = Key("At a point of the family, of each of these lists not all polynomials vanish.", "K[c]", omitted=[])
    caveats: Key[list[str]] = Key("In a user's own family: how it was read, where its conditions depend on that.", omitted=[])
    affine_space: Key[int | None] = Key("The dimension of the scheme if it was shown to be an affine space, and otherwise null.", omitted=None)
    smallest: Key[Smallest | None] = Key("Only with `smallest`.", record=lambda: Smallest, omitted=None)
    scheme: Key[str] = Key("Which coordinates the family has: `homogeneous`, `degree-filtered` or `full`.")
    dimension: Key[int | None] = Key("The dimension of the scheme; null if it was not proved.", omitted=None)
    basis: Key[Polynomials] = Key("The border polynomials g_j, in the parameters and the variables.", "K[c,x]")
    multiplication_matrices: Key[Keyed[list[Polynomials]] | None] = Key("For each variable x, the rows of the matrix whose column i is x t_i; null above two million entries.", "K[c]", omitted=None)
    components: Key[Records[Component] | None] = Key("The irreducible components over the base field, by descending dimension; null if a limit was reached.", record=lambda: Component, omitted=None)
    partial_components: Key[PartialComponents | None] = Key("What was found before that limit.", record=lambda: PartialComponents, omitted=None)
    singular_locus: Key[Singular | None] = Key("Only for the scheme itself, once its components are known.", record=lambda: Singular, omitted=None)
    reading: Key[list[str]] = Key("How the input was understood, where it was another system's text or only a part of it is meant.", omitted=[])
    ideal: Key[Polynomials | None] = Key("The generators, with their denominators cleared; absent for a family of points or of dual generators.", "K[c,x]", omitted=None)
    points: Key[list[Polynomials] | None] = Key("The coordinates of each point of a family of points.", "K(c)", omitted=None)
    inverse_system: Key[Polynomials | None] = Key("The dual generators of an inverse system, with their denominators cleared.", "K[c,x]", omitted=None)
    action: Key[str | None] = Key("How the variables act on those: by `differentiation` or `contraction`.", omitted=None)
    constraints: Key[Polynomials] = Key("Polynomials in the parameters that vanish on the family.", "K[c]")
    new_coordinates: Key[Keyed[Polynomial]] = Key("For a universal family: each parameter that is no c[i,j], as a polynomial in those.", "K[c]", omitted={})
    denominators: Key[Polynomials] = Key("The irreducible polynomials whose zeros are no points of the family.", "K[c]")
    properties: Key[list[str]] = Key("The properties that were asked for.")
    invariants: Key[list[str]] = Key("The invariants that were asked for; absent if there are none.", omitted=[])
    strata: Key[Records[Stratum]] = Key("Each point of the family, over the algebraic closure, lies in exactly one. With `where`, just those do at which the condition is true or undecided.", record=lambda: Stratum)
    limit: Key[str | None] = Key("The limit that left strata or verdicts undecided, or null.", omitted=None)
    general_fibre: Key[Fibre | None] = Key("Only past that limit: answers that are proved on some dense open set, which was not found.", record=lambda: Fibre, omitted=None)
    empty_family: Key[bool] = Key("Present, and true, if the constraints have no solution. Any verdict is then about nothing.", omitted=False)
    where: Key[str] = Key("The condition of `where`.")
    empty: Key[bool | None] = Key("Whether the set on which it is true is empty, over the algebraic closure; null if that is undecided.", omitted=None)
    witness: Key[Point | None] = Key("A point of it over the base field at which the answers were checked, or null.", "point", omitted=None)


class Specialisation(Result):
    """The result of `specialise`."""

    name: Key[str | None] = Key("The title from the family file.", omitted=None)
    description: Key[str | None] = Key("The remarks from the family file.", omitted=None)
    fibre: Key[str | None] = Key("`finite`, `empty` or `infinite`. Only a finite one has the keys of `check`. Absent for a border basis.", omitted=None)
    dimension: Key[int | None] = Key("The dimension of an infinite one.", omitted=None)
    point: Key[Point] = Key("The value of each named parameter, and then for a border basis every non-zero coordinate.", "point")
    chosen: Key[Keyed[Number]] = Key("The free parameters that were not given, with the values chosen for them.", "K")
    computed: Key[Keyed[Number] | None] = Key("For a border basis: the parameters that follow from the others, where they are not zero.", "K", omitted=None)
    ideal: Key[Polynomials | None] = Key("Generators of the ideal; for a border basis, its polynomials.", "K[c,x]", omitted=None)
    degree_form_generator_degrees: Key[list[int]] = Key("For a border basis: the degrees of the minimal generators of DF(I), ascending.")
    tangent_space: Key[Dimensions | None] = Key("The dimension of the tangent space of the degree-filtered scheme at the point, and of the homogeneous scheme at its degree forms; null if too large to compute.", record=lambda: Dimensions, omitted=None)
    equations: Key[Polynomials | None] = Key("The equations of the failing locus, if they are short.", "K[c]", omitted=None)
    equation_values: Key[list[Number] | None] = Key("Their values at the point.", "K", omitted=None)
    limit: Key[FlatLimit | None] = Key("With `limit`, where the other keys describe the limit: how it compares with the family.", record=lambda: FlatLimit, omitted=None)
    reading: Key[list[str]] = Key("How the input was understood, where it was another system's text or only a part of it is meant.", omitted=[])
    schema: Key[int] = Key("The version of this format.")
    field: Key[Field] = Key("The base field, such as `QQ` or `GF(7)`.", "field")
    variables: Key[list[str]] = Key("The variables, largest first.")
    length: Key[int] = Key("The dimension of P/I.")
    hilbert_function: Key[list[int]] = Key("The Hilbert function h_0, ..., h_rho.")
    strict_ci: Key[bool] = Key("Whether DF(I) is generated by a regular sequence.")
    strict_gorenstein: Key[bool] = Key("Whether P/DF(I) is Gorenstein.")
    locally_ci: Key[bool] = Key("Whether every component is a complete intersection.")
    locally_gorenstein: Key[bool] = Key("Whether every component is Gorenstein.")
    cayley_bacharach: Key[bool] = Key("Whether no non-zero ideal of P/I lies below the top degree.")
    strict_cayley_bacharach: Key[bool] = Key("Whether the socle of P/DF(I) lies in the top degree.")
    reduced: Key[bool] = Key("Whether the scheme is reduced over the algebraic closure.")
    weak_lefschetz: Key[bool | None] = Key("With `property weak-lefschetz`: whether some linear form over the algebraic closure has maximal rank from each degree of P/DF(I) to the next; null if a limit has left that undecided.", "asked", omitted=None)
    strong_lefschetz: Key[bool | None] = Key("With `property strong-lefschetz`: the same for every power of some form.", "asked", omitted=None)
    betti: Key[list[list[int]] | None] = Key("With `invariant betti`: the non-zero graded Betti numbers of P/DF(I) as [i, j, number], ascending. Like each invariant, it is null if a limit has left it undecided.", "asked", omitted=None)
    jordan_type: Key[list[int] | None] = Key("With `invariant jordan-type`: the sizes of the Jordan blocks of a general linear form on P/DF(I), descending.", "asked", omitted=None)
    tangent_dimension: Key[int | None] = Key("With `invariant tangent-dimension`: the dimension of Hom(I, P/I).", "asked", omitted=None)
    distinct_points: Key[int | None] = Key("With `invariant distinct-points`: the number of points over the algebraic closure.", "asked", omitted=None)
    lefschetz: Key[Records[Lefschetz]] = Key("The evidence on each Lefschetz property that was decided.", record=lambda: Lefschetz, omitted=[])
    affine_hilbert_function: Key[list[int]] = Key("The sums h_0 + ... + h_d, up to the regularity index.")
    regularity_index: Key[int] = Key("The top degree rho.")
    last_difference: Key[int] = Key("The value h_rho.")
    groebner_basis: Key[Polynomials | None] = Key("The reduced DegRevLex Groebner basis; null if a large border basis was given and was not converted.", "K[x]", omitted=None)
    macaulay_basis: Key[Polynomials] = Key("Generators of I whose degree forms generate DF(I); minimal if `strict.minimal_generators` is not null.", "K[x]")
    degree_form_ideal: Key[Polynomials] = Key("The degree forms of `macaulay_basis`.", "K[x]")
    border_basis: Key[BorderBasis] = Key("A degree-filtered border basis.", record=lambda: BorderBasis)
    given_order_ideal: Key[GivenOrderIdeal | None] = Key("The answer for `order_ideal`.", record=lambda: GivenOrderIdeal, omitted=None)
    strict: Key[Strict] = Key("The evidence from the graded ring.", record=lambda: Strict)
    at_component: Key[int | None] = Key("The number of the component at `at_ideal` or `at_point`.", omitted=None)
    components: Key[Records[PrimaryComponent]] = Key("The primary components.", record=lambda: PrimaryComponent)
    separator: Key[Separator | None] = Key("Why the Cayley-Bacharach property fails; null if it holds, or with `evidence verdicts`.", record=lambda: Separator, omitted=None)
    hilbert_scheme: Key[Tangent | None] = Key("The answer for `tangent_space`.", record=lambda: Tangent, omitted=None)
    dual_generators: Key[Polynomials | None] = Key("With `dual_generators`: a least set of polynomials whose annihilator is I.", "K[x]", omitted=None)
    dual_action: Key[str | None] = Key("How the variables act on those: by `differentiation` or `contraction`.", omitted=None)
    rows: Key[Records[PointRow]] = Key("One entry for each point: the document of `specialise at`, or an `error`.", record=lambda: PointRow)
    order_ideal: Key[OrderIdeal] = Key("The terms t_i, in numbering order.", "terms")
    border: Key[Polynomials] = Key("The terms b_j, in numbering order.", "K[x]")
    parameters: Key[Polynomials] = Key("The parameters.", "K[c]")
    points: Key[list[Polynomials] | None] = Key("The coordinates of each point of a family of points.", "K(c)", omitted=None)
    inverse_system: Key[Polynomials | None] = Key("The dual generators of an inverse system, with their denominators cleared.", "K[c,x]", omitted=None)
    action: Key[str | None] = Key("How the variables act on those: by `differentiation` or `contraction`.", omitted=None)
    constraints: Key[Polynomials] = Key("Polynomials in the parameters that vanish on the family.", "K[c]")
    inequations: Key[list[Polynomials]] = Key("At a point of the family, of each of these lists not all polynomials vanish.", "K[c]", omitted=[])


class FlatLimit(Record):
    is_fibre: Key[bool] = Key("Whether the limit is the fibre at the point.")
    fibre: Key[str | None] = Key("What that fibre is: `finite`, `empty` or `infinite`; null where the family has none.", omitted=None)
    fibre_length: Key[int | None] = Key("Its length, if it is finite.", omitted=None)
    fibre_dimension: Key[int | None] = Key("Its dimension, if it is infinite.", omitted=None)
    generic_length: Key[int | None] = Key("The length of the general fibre; null if that is infinite.", omitted=None)


class Lefschetz(Record):
    """The evidence on a Lefschetz property."""

    property: Key[str] = Key("`weak-lefschetz` or `strong-lefschetz`.")
    defect: Key[Defect | None] = Key("If it fails, the first map that lacks maximal rank.", record=lambda: Defect, omitted=None)
    element: Key[LefschetzElement | None] = Key("If it holds, a Lefschetz element.", record=lambda: LefschetzElement, omitted=None)
    coefficients: Key[list[str]] = Key("The names of the coefficients of the variables in a linear form.")
    non_lefschetz: Key[Records[NonLefschetz] | None] = Key("If it holds: a form is no Lefschetz element exactly if it lies in one of these sets. Null past the evidence.", record=lambda: NonLefschetz, omitted=None)
    primes: Key[Primes | None] = Key("Over QQ: where the verdict on the border basis of DF(I) modulo a prime may be another. Null past the evidence.", record=lambda: Primes, omitted=None)


class Defect(Record):
    """Multiplication by a power of a general linear form, which lacks maximal rank."""

    degree: Key[int] = Key("The degree of its source.")
    exponent: Key[int] = Key("The power of the form.")
    rank: Key[int] = Key("Its rank.")
    maximal_rank: Key[int] = Key("The rank that it would have if it were injective or surjective.")


class LefschetzElement(Record):
    """A Lefschetz element."""

    form: Key[Polynomial] = Key("The linear form.", "K[x]")
    field: Key[Field] = Key("The field of its coefficients: the base field, or an extension.", "field")
    base_generator: Key[Number | None] = Key("If the base field is itself an extension and that field is larger: the element that its generator becomes.", "K", omitted=None)


class NonLefschetz(Record):
    """The linear forms with one power that lacks maximal rank in one degree."""

    degree: Key[int] = Key("The degree of the source.")
    exponent: Key[int] = Key("The power.")
    equations: Key[Polynomials] = Key("The forms are the common zeros of these polynomials in the `coefficients`.", "K[c]")


class Primes(Record):
    """At every prime that is not named here, the verdict is that over QQ."""

    failing: Key[list[int]] = Key("The primes modulo which the property fails, though it holds over QQ.")
    denominators: Key[list[int]] = Key("The primes that divide a denominator of the border basis.")
    unfactored: Key[str | None] = Key("A number that was not factored, or null. Nothing is said of its prime factors.", omitted=None)


class BorderBasis(Record):
    """A border basis."""

    order_ideal: Key[OrderIdeal] = Key("The terms t_i, in numbering order.", "terms")
    border: Key[Polynomials] = Key("The terms b_j, in numbering order.", "K[x]")
    polynomials: Key[Polynomials] = Key("The polynomials g_j.", "K[x]")


class GivenOrderIdeal(Record):
    """Whether a given order ideal is a basis of P/I."""

    terms: Key[Polynomials] = Key("The terms as given.", "K[x]")
    is_basis: Key[bool] = Key("Whether they are a basis.")
    reason: Key[str | None] = Key("If they are no basis: `dependent` or `too-few-terms`.", omitted=None)
    relation: Key[Polynomial | None] = Key("If they are dependent, a non-zero polynomial of I that has only these terms.", "K[x]", omitted=None)
    degree_filtered: Key[bool] = Key("Whether they are a degree-filtered basis.")
    border_basis: Key[BorderBasis | None] = Key("Their border basis.", record=lambda: BorderBasis, omitted=None)
    coordinates: Key[Point | None] = Key("Its coordinates c[i,j], zeros included; only those with deg t_i <= deg b_j if it is degree-filtered.", "point", omitted=None)
    at: Key[str | None] = Key("The coordinates as `specialise at` takes them.", omitted=None)


class Strict(Record):
    """Algorithm 4.4 or 5.4."""

    algorithm: Key[str] = Key("`4.4`, whose columns are `groebner_basis`, or `5.4`, whose columns are `border_basis.polynomials`.")
    symmetric: Key[bool] = Key("Whether the Hilbert function is symmetric.")
    ci_type: Key[list[int] | None] = Key("The ascending degrees of a complete intersection with this Hilbert function, or null.", omitted=None)
    matrix: Key[list[Polynomials]] = Key("The rows of W, with (x_1, ..., x_n) W the degree forms of the columns' polynomials.", "K[x]")
    generator_counts: Key[Records[GeneratorCount]] = Key("The number of minimal generators of DF(I) in each degree that was examined.", record=lambda: GeneratorCount)
    minimal_generators: Key[list[int] | None] = Key("The columns that generate DF(I) minimally; null if some degree was not examined.", omitted=None)
    minor: Key[IdealMinor | None] = Key("The minor that decides; null if `ci_type` or `generator_counts` does.", record=lambda: IdealMinor, omitted=None)
    regular_sequence: Key[Polynomials | None] = Key("A strict regular sequence that generates I, or null if there is none.", "K[x]", omitted=None)
    minors: Key[Records[IdealMinor] | None] = Key("Every maximal minor, with `all_minors`.", record=lambda: IdealMinor, omitted=None)
    socle_dimension: Key[int] = Key("The dimension of the socle of P/DF(I).")
    socle_degrees: Key[list[int]] = Key("The degrees of a basis of that socle.")
    kaehler_different: Key[Kaehler | None] = Key("The Kaehler different of P/DF(I); null if it was not computed.", record=lambda: Kaehler, omitted=None)


class GeneratorCount(Record):
    """The minimal generators of one degree."""

    degree: Key[int] = Key("The degree.")
    count: Key[int] = Key("Their number.")


class IdealMinor(Record):
    """A maximal minor of a matrix W."""

    columns: Key[list[int]] = Key("The columns, from 1.")
    value: Key[Polynomial] = Key("The normal form of the determinant; not zero exactly when the columns generate the ideal in the local ring.", "K[x]")
    generates: Key[bool | None] = Key("Whether the columns generate the ideal in the polynomial ring; null if that was too costly to decide.", omitted=None)


class Kaehler(Record):
    """A Kaehler different."""

    generators: Key[Polynomials] = Key("Its generators; none if it is zero.", "K[x]")
    conclusive: Key[bool] = Key("False if the characteristic divides the multiplicity of a geometric point, so that it decides nothing.")


class PrimaryComponent(Record):
    """A primary component Q with its radical M."""

    residue_degree: Key[int] = Key("The dimension of P/M over the base field.")
    separable_degree: Key[int] = Key("The number of points over the algebraic closure; below `residue_degree` only over an imperfect field.")
    length: Key[int] = Key("The dimension of P/Q over the base field.")
    ci: Key[bool] = Key("Whether P/Q is a complete intersection.")
    gorenstein: Key[bool] = Key("Whether P/Q is Gorenstein.")
    socle_dimension: Key[int] = Key("The dimension of the socle of P/Q over P/M.")
    local_hilbert_function: Key[list[int] | None] = Key("The dimensions over P/M of the M^d/M^(d+1) in P/Q; null if they were not computed.", omitted=None)
    point: Key[list[Number] | None] = Key("The coordinates, if the residue degree is 1.", "K", omitted=None)
    maximal_ideal: Key[Polynomials] = Key("A regular sequence that generates M.", "K[x]")
    primary_ideal: Key[Polynomials] = Key("Generators of Q.", "K[x]")
    matrix: Key[list[Polynomials] | None] = Key("The rows of W, with `primary_ideal` = `maximal_ideal` W; null if the verdict is known without it.", "K[x]", omitted=None)
    minimal_generators: Key[list[int] | None] = Key("The columns that generate Q minimally in the local ring; null where `matrix` is.", omitted=None)
    minor: Key[IdealMinor | None] = Key("Their minor, if they are a regular sequence.", record=lambda: IdealMinor, omitted=None)
    minors: Key[Records[IdealMinor] | None] = Key("Every maximal minor, with `all_minors`.", record=lambda: IdealMinor, omitted=None)
    kaehler_different: Key[Kaehler | None] = Key("The Kaehler different of P/Q; null if it was not computed.", record=lambda: Kaehler, omitted=None)


class Separator(Record):
    """A polynomial f outside I, with M f in I, whose multiples all have normal forms below the top degree."""

    component: Key[int] = Key("The number of the component with the maximal ideal M.")
    polynomial: Key[Polynomial] = Key("The normal form f.", "K[x]")
    degree: Key[int] = Key("Its degree.")


class Tangent(Record):
    """The tangent space Hom(I, P/I) to the Hilbert scheme."""

    tangent_dimension: Key[int] = Key("Its dimension.")
    degrees: Key[Records[TangentDegree] | None] = Key("The degrees in which it is not zero; null unless I is homogeneous.", record=lambda: TangentDegree, omitted=None)
    trivial_negative_tangents: Key[bool | None] = Key("Whether all tangents of negative degree are translations; null unless I is homogeneous.", omitted=None)


class TangentDegree(Record):
    """One degree of a graded tangent space."""

    degree: Key[int] = Key("The degree.")
    dimension: Key[int] = Key("The dimension there.")


class PointRow(Record):
    """The ideal at a point of a family, or its flat limit there."""

    line: Key[int | None] = Key("The line of the point in its file.", omitted=None)
    label: Key[str | None] = Key("Its name in that file.", omitted=None)
    error: Key[str | None] = Key("Why this row has no result.", omitted=None)
    name: Key[str | None] = Key("The title from the family file.", omitted=None)
    description: Key[str | None] = Key("The remarks from the family file.", omitted=None)
    fibre: Key[str | None] = Key("`finite`, `empty` or `infinite`. Only a finite one has the keys of `check`. Absent for a border basis.", omitted=None)
    dimension: Key[int | None] = Key("The dimension of an infinite one.", omitted=None)
    point: Key[Point] = Key("The value of each named parameter, and then for a border basis every non-zero coordinate.", "point")
    chosen: Key[Keyed[Number]] = Key("The free parameters that were not given, with the values chosen for them.", "K")
    computed: Key[Keyed[Number] | None] = Key("For a border basis: the parameters that follow from the others, where they are not zero.", "K", omitted=None)
    ideal: Key[Polynomials] = Key("Generators of the ideal; for a border basis, its polynomials.", "K[x]")
    degree_form_generator_degrees: Key[list[int]] = Key("For a border basis: the degrees of the minimal generators of DF(I), ascending.")
    tangent_space: Key[Dimensions | None] = Key("The dimension of the tangent space of the degree-filtered scheme at the point, and of the homogeneous scheme at its degree forms; null if too large to compute.", record=lambda: Dimensions, omitted=None)
    equations: Key[Polynomials | None] = Key("The equations of the failing locus, if they are short.", "K[c]", omitted=None)
    equation_values: Key[list[Number] | None] = Key("Their values at the point.", "K", omitted=None)
    limit: Key[FlatLimit | None] = Key("With `limit`, where the other keys describe the limit: how it compares with the family.", record=lambda: FlatLimit, omitted=None)
    schema: Key[int] = Key("The version of this format.")
    field: Key[Field] = Key("The base field, such as `QQ` or `GF(7)`.", "field")
    variables: Key[list[str]] = Key("The variables, largest first.")
    length: Key[int] = Key("The dimension of P/I.")
    hilbert_function: Key[list[int]] = Key("The Hilbert function h_0, ..., h_rho.")
    strict_ci: Key[bool] = Key("Whether DF(I) is generated by a regular sequence.")
    strict_gorenstein: Key[bool] = Key("Whether P/DF(I) is Gorenstein.")
    locally_ci: Key[bool] = Key("Whether every component is a complete intersection.")
    locally_gorenstein: Key[bool] = Key("Whether every component is Gorenstein.")
    cayley_bacharach: Key[bool] = Key("Whether no non-zero ideal of P/I lies below the top degree.")
    strict_cayley_bacharach: Key[bool] = Key("Whether the socle of P/DF(I) lies in the top degree.")
    reduced: Key[bool] = Key("Whether the scheme is reduced over the algebraic closure.")
    weak_lefschetz: Key[bool | None] = Key("With `property weak-lefschetz`: whether some linear form over the algebraic closure has maximal rank from each degree of P/DF(I) to the next; null if a limit has left that undecided.", "asked", omitted=None)
    strong_lefschetz: Key[bool | None] = Key("With `property strong-lefschetz`: the same for every power of some form.", "asked", omitted=None)
    betti: Key[list[list[int]] | None] = Key("With `invariant betti`: the non-zero graded Betti numbers of P/DF(I) as [i, j, number], ascending. Like each invariant, it is null if a limit has left it undecided.", "asked", omitted=None)
    jordan_type: Key[list[int] | None] = Key("With `invariant jordan-type`: the sizes of the Jordan blocks of a general linear form on P/DF(I), descending.", "asked", omitted=None)
    tangent_dimension: Key[int | None] = Key("With `invariant tangent-dimension`: the dimension of Hom(I, P/I).", "asked", omitted=None)
    distinct_points: Key[int | None] = Key("With `invariant distinct-points`: the number of points over the algebraic closure.", "asked", omitted=None)
    lefschetz: Key[Records[Lefschetz]] = Key("The evidence on each Lefschetz property that was decided.", record=lambda: Lefschetz, omitted=[])
    affine_hilbert_function: Key[list[int]] = Key("The sums h_0 + ... + h_d, up to the regularity index.")
    regularity_index: Key[int] = Key("The top degree rho.")
    last_difference: Key[int] = Key("The value h_rho.")
    groebner_basis: Key[Polynomials | None] = Key("The reduced DegRevLex Groebner basis; null if a large border basis was given and was not converted.", "K[x]", omitted=None)
    macaulay_basis: Key[Polynomials] = Key("Generators of I whose degree forms generate DF(I); minimal if `strict.minimal_generators` is not null.", "K[x]")
    degree_form_ideal: Key[Polynomials] = Key("The degree forms of `macaulay_basis`.", "K[x]")
    border_basis: Key[BorderBasis] = Key("A degree-filtered border basis.", record=lambda: BorderBasis)
    given_order_ideal: Key[GivenOrderIdeal | None] = Key("The answer for `order_ideal`.", record=lambda: GivenOrderIdeal, omitted=None)
    strict: Key[Strict] = Key("The evidence from the graded ring.", record=lambda: Strict)
    at_component: Key[int | None] = Key("The number of the component at `at_ideal` or `at_point`.", omitted=None)
    components: Key[Records[PrimaryComponent]] = Key("The primary components.", record=lambda: PrimaryComponent)
    separator: Key[Separator | None] = Key("Why the Cayley-Bacharach property fails; null if it holds, or with `evidence verdicts`.", record=lambda: Separator, omitted=None)
    hilbert_scheme: Key[Tangent | None] = Key("The answer for `tangent_space`.", record=lambda: Tangent, omitted=None)
    dual_generators: Key[Polynomials | None] = Key("With `dual_generators`: a least set of polynomials whose annihilator is I.", "K[x]", omitted=None)
    dual_action: Key[str | None] = Key("How the variables act on those: by `differentiation` or `contraction`.", omitted=None)


class Check(Result):
    """The result of `check`."""

    schema: Key[int] = Key("The version of this format.")
    field: Key[Field] = Key("The base field, such as `QQ` or `GF(7)`.", "field")
    variables: Key[list[str]] = Key("The variables, largest first.")
    length: Key[int] = Key("The dimension of P/I.")
    hilbert_function: Key[list[int]] = Key("The Hilbert function h_0, ..., h_rho.")
    strict_ci: Key[bool] = Key("Whether DF(I) is generated by a regular sequence.")
    strict_gorenstein: Key[bool] = Key("Whether P/DF(I) is Gorenstein.")
    locally_ci: Key[bool] = Key("Whether every component is a complete intersection.")
    locally_gorenstein: Key[bool] = Key("Whether every component is Gorenstein.")
    cayley_bacharach: Key[bool] = Key("Whether no non-zero ideal of P/I lies below the top degree.")
    strict_cayley_bacharach: Key[bool] = Key("Whether the socle of P/DF(I) lies in the top degree.")
    reduced: Key[bool] = Key("Whether the scheme is reduced over the algebraic closure.")
    weak_lefschetz: Key[bool | None] = Key("With `property weak-lefschetz`: whether some linear form over the algebraic closure has maximal rank from each degree of P/DF(I) to the next; null if a limit has left that undecided.", "asked", omitted=None)
    strong_lefschetz: Key[bool | None] = Key("With `property strong-lefschetz`: the same for every power of some form.", "asked", omitted=None)
    betti: Key[list[list[int]] | None] = Key("With `invariant betti`: the non-zero graded Betti numbers of P/DF(I) as [i, j, number], ascending. Like each invariant, it is null if a limit has left it undecided.", "asked", omitted=None)
    jordan_type: Key[list[int] | None] = Key("With `invariant jordan-type`: the sizes of the Jordan blocks of a general linear form on P/DF(I), descending.", "asked", omitted=None)
    tangent_dimension: Key[int | None] = Key("With `invariant tangent-dimension`: the dimension of Hom(I, P/I).", "asked", omitted=None)
    distinct_points: Key[int | None] = Key("With `invariant distinct-points`: the number of points over the algebraic closure.", "asked", omitted=None)
    lefschetz: Key[Records[Lefschetz]] = Key("The evidence on each Lefschetz property that was decided.", record=lambda: Lefschetz, omitted=[])
    affine_hilbert_function: Key[list[int]] = Key("The sums h_0 + ... + h_d, up to the regularity index.")
    regularity_index: Key[int] = Key("The top degree rho.")
    last_difference: Key[int] = Key("The value h_rho.")
    groebner_basis: Key[Polynomials | None] = Key("The reduced DegRevLex Groebner basis; null if a large border basis was given and was not converted.", "K[x]", omitted=None)
    macaulay_basis: Key[Polynomials] = Key("Generators of I whose degree forms generate DF(I); minimal if `strict.minimal_generators` is not null.", "K[x]")
    degree_form_ideal: Key[Polynomials] = Key("The degree forms of `macaulay_basis`.", "K[x]")
    border_basis: Key[BorderBasis] = Key("A degree-filtered border basis.", record=lambda: BorderBasis)
    given_order_ideal: Key[GivenOrderIdeal | None] = Key("The answer for `order_ideal`.", record=lambda: GivenOrderIdeal, omitted=None)
    strict: Key[Strict] = Key("The evidence from the graded ring.", record=lambda: Strict)
    at_component: Key[int | None] = Key("The number of the component at `at_ideal` or `at_point`.", omitted=None)
    components: Key[Records[PrimaryComponent]] = Key("The primary components.", record=lambda: PrimaryComponent)
    separator: Key[Separator | None] = Key("Why the Cayley-Bacharach property fails; null if it holds, or with `evidence verdicts`.", record=lambda: Separator, omitted=None)
    hilbert_scheme: Key[Tangent | None] = Key("The answer for `tangent_space`.", record=lambda: Tangent, omitted=None)
    dual_generators: Key[Polynomials | None] = Key("With `dual_generators`: a least set of polynomials whose annihilator is I.", "K[x]", omitted=None)
    dual_action: Key[str | None] = Key("How the variables act on those: by `differentiation` or `contraction`.", omitted=None)
    reading: Key[list[str]] = Key("How the input was understood, where it was another system's text or only a part of it is meant.", omitted=[])


class Survey(Result):
    """The result of `survey`."""

    schema: Key[int] = Key("")
    format: Key[int] = Key("")
    selection: Key[Selection] = Key("", record=lambda: Selection)
    up_to_symmetry: Key[bool] = Key("")
    variables: Key[list[str]] = Key("")
    field: Key[Field] = Key("", "field")
    property: Key[str] = Key("")
    full_scheme: Key[bool] = Key("These three are written only if they are set, so that earlier releases can still share a folder that has none.")
    smallest: Key[bool] = Key("")
    components: Key[str | None] = Key("", omitted=None)
    eliminate: Key[str] = Key("")
    max_terms: Key[int] = Key("")
    all_minors: Key[bool] = Key("")
    equations_only: Key[bool] = Key("")
    seed: Key[int] = Key("")
    shards: Key[int] = Key("")
    missing_shards: Key[list[int]] = Key("The numbers of the shards that were never begun.")
    unfinished_shards: Key[list[int]] = Key("The numbers of those that were begun and have not ended.")
    totals: Key[Tally] = Key("The totals of all shards.", record=lambda: Tally)
    rows: Key[Records[SurveyRow] | None] = Key("", record=lambda: SurveyRow, omitted=None)


class Selection(Record):
    """What the order ideals of a [`Selection`] have in common."""

    length: Key[int] = Key("")
    hilbert_function: Key[list[int]] = Key("")
    ci_type: Key[list[int]] = Key("")


class Tally(Record):
    """The numbers of order ideals by where the property fails."""

    records: Key[int] = Key("All that are recorded. With `equations_only` they have no verdict, and fall under no other count.")
    nowhere: Key[int] = Key("It fails at no point.")
    somewhere: Key[int] = Key("It fails at some points, and not at all of them.")
    everywhere: Key[int] = Key("It fails at every point.")
    undecided: Key[int] = Key("Neither witnesses nor a proof were found.")
    limit: Key[int] = Key("The analysis stopped at a stated limit.")


class SurveyRow(Record):
    number: Key[int] = Key("The place in the selection, from 1.")
    order_ideal: Key[OrderIdeal] = Key("The terms, as `enumerate` prints them.", "terms")
    ci_type: Key[list[int] | None] = Key("", omitted=None)
    parameters: Key[int | None] = Key("", omitted=None)
    relations: Key[int | None] = Key("", omitted=None)
    affine_space: Key[int | None] = Key("", omitted=None)
    fails: Key[Literal["nowhere", "somewhere", "everywhere", "undecided", "limit", "equations-only"]] = Key("")
    pieces: Key[int | None] = Key("", omitted=None)
    equations: Key[int | None] = Key("", omitted=None)
    terms: Key[int | None] = Key("", omitted=None)
    components: Key[list[int] | None] = Key("The dimensions of the components of the locus, if they were asked for and found.", omitted=None)
