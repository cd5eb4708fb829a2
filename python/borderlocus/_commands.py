"""The commands. Written by python/generate.py from docs/schema; do not edit."""

from __future__ import annotations

import json
from collections.abc import Iterable
from os import PathLike
from typing import Any, Literal, SupportsFloat, SupportsIndex

from . import results
from ._call import Call
from ._listing import OrderIdeals, enumerated
from ._progress import Progress
from ._result import result


_LOCUS = {"family": "input", "parameters": "text", "constraints": "text", "ideal": "text", "columns": "flag", "inverse_system": "flag", "contraction": "flag", "max_work": "integer", "eliminate": "word", "smallest": "flag", "max_terms": "integer", "property": "word", "scheme": "word", "where": "text", "components": "flag", "all_minors": "flag", "equations_only": "flag", "vars": "text", "field": "text", "format": "word", "standalone": "flag", "label_prefix": "text", "only": "words", "full": "flag", "seed": "integer", "timeout": "real", "max_memory": "size"}


def locus(
    family: str | PathLike[str] | Any,
    *,
    parameters: str | Any = None,
    constraints: str | Any = None,
    ideal: str | Any = None,
    columns: bool = False,
    inverse_system: bool = False,
    contraction: bool = False,
    max_work: SupportsIndex | None = None,
    eliminate: Literal["auto", "always", "never"] | None = None,
    smallest: bool = False,
    max_terms: SupportsIndex | None = None,
    property: Literal["strict-ci", "strict-gorenstein", "strict-cayley-bacharach", "cayley-bacharach", "reduced", "locally-ci", "locally-gorenstein", "strong-lefschetz", "weak-lefschetz", "all"] | None = None,
    scheme: Literal["degree-filtered", "full"] | None = None,
    where: str | Any = None,
    components: bool = False,
    all_minors: bool = False,
    equations_only: bool = False,
    vars: str | Any = None,
    field: str | Any = None,
    format: Literal["text", "json", "yaml", "latex", "markdown", "csv", "dot", "singular", "macaulay2", "cocoa"] | None = None,
    standalone: bool = False,
    label_prefix: str | Any = None,
    only: Literal["result", "components", "strata", "table", "equations", "betti", "lefschetz", "singular-locus", "ideals", "notation", "picture", "relations", "description", "point", "witnesses", "family", "dual-generators", "hilbert-function", "minors", "local-rings", "pieces", "cayley-bacharach", "geometry", "bases", "substitutions", "matrices", "definitions"] | str | Iterable[str] | None = None,
    full: bool = False,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    output: str | PathLike[str] | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> results.Locus:
    """Find where in a family the strict complete intersection property, or another one, fails.

    Args:
        family: A YAML file, a list of terms ('1,x,y,xy'), 'box(2,3)', 'divisors(x*y, z^2)', or generators or points
            with parameters.
        parameters: The parameters of the generators or points.
        constraints: Take the slice where these hold: 'c41 = c42', 'a != 0', supported-at-origin, leading-terms.
        ideal: Which ideal of a text with several: its name, or the line of its definition.
        columns: The points are the columns of a matrix or a table, not its rows.
        inverse_system: The polynomials are dual generators: the ideal is their annihilator, under differentiation.
        contraction: The variables act on dual generators by contraction, which works in every characteristic.
        max_work: The most work, in millions of steps; a second has about 300 [default without timeout: 20000 for
            strata, 3000 for components].
        eliminate: When to remove parameters by substitution [default: auto].
        smallest: Use as few parameters as changes of coordinates can reach, and minimal relations.
        max_terms: The most terms that the equations of a locus are expanded to [default: 1000000].
        property: The property; all gives one table of all but the Lefschetz ones [default: strict-ci].
        scheme: The universal family; the full one is for the local properties [default: degree-filtered].
        where: In place of a property: the set on which this is true, such as 'strict-gorenstein and not strict-ci'.
        components: Find the irreducible components of the locus.
        all_minors: Compute the whole Fitting ideal, not only the minors that its zero set needs.
        equations_only: Compute the relations and the equations alone, with no substitution.
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        format: The form of the result [default: text].
        standalone: With format latex: a whole document, not a fragment.
        label_prefix: What LaTeX labels begin with [default: a fingerprint], or the names of only definitions.
        only: Write just these parts of the report.
        full: Print every part, and long polynomials, lists and matrices whole.
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        output: Also write the report to this file, which is replaced once it is whole.
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return result(results.Locus, Call("locus", locals(), _LOCUS))


_STRATA = {"family": "input", "parameters": "text", "constraints": "text", "ideal": "text", "columns": "flag", "inverse_system": "flag", "contraction": "flag", "max_work": "integer", "eliminate": "word", "smallest": "flag", "max_terms": "integer", "property": "words", "invariant": "words", "scheme": "word", "bases": "flag", "where": "text", "components": "flag", "vars": "text", "field": "text", "format": "word", "standalone": "flag", "label_prefix": "text", "only": "words", "full": "flag", "seed": "integer", "timeout": "real", "max_memory": "size"}


def strata(
    family: str | PathLike[str] | Any,
    *,
    parameters: str | Any = None,
    constraints: str | Any = None,
    ideal: str | Any = None,
    columns: bool = False,
    inverse_system: bool = False,
    contraction: bool = False,
    max_work: SupportsIndex | None = None,
    eliminate: Literal["auto", "always", "never"] | None = None,
    smallest: bool = False,
    max_terms: SupportsIndex | None = None,
    property: Literal["strict-ci", "strict-gorenstein", "strict-cayley-bacharach", "cayley-bacharach", "reduced", "locally-ci", "locally-gorenstein", "strong-lefschetz", "weak-lefschetz", "all"] | str | Iterable[str] | None = None,
    invariant: Literal["betti", "jordan-type", "tangent-dimension", "distinct-points"] | str | Iterable[str] | None = None,
    scheme: Literal["degree-filtered", "full"] | None = None,
    bases: bool = False,
    where: str | Any = None,
    components: bool = False,
    vars: str | Any = None,
    field: str | Any = None,
    format: Literal["text", "json", "yaml", "latex", "markdown", "csv", "dot", "singular", "macaulay2", "cocoa"] | None = None,
    standalone: bool = False,
    label_prefix: str | Any = None,
    only: Literal["result", "components", "strata", "table", "equations", "betti", "lefschetz", "singular-locus", "ideals", "notation", "picture", "relations", "description", "point", "witnesses", "family", "dual-generators", "hilbert-function", "minors", "local-rings", "pieces", "cayley-bacharach", "geometry", "bases", "substitutions", "matrices", "definitions"] | str | Iterable[str] | None = None,
    full: bool = False,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    output: str | PathLike[str] | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> results.Strata:
    """Split any family by length, Hilbert function, verdict and invariants.

    Args:
        family: A YAML file, a list of terms ('1,x,y,xy'), 'box(2,3)', 'divisors(x*y, z^2)', or generators or points
            with parameters.
        parameters: The parameters of the generators or points.
        constraints: Take the slice where these hold: 'c41 = c42', 'a != 0', supported-at-origin, leading-terms.
        ideal: Which ideal of a text with several: its name, or the line of its definition.
        columns: The points are the columns of a matrix or a table, not its rows.
        inverse_system: The polynomials are dual generators: the ideal is their annihilator, under differentiation.
        contraction: The variables act on dual generators by contraction, which works in every characteristic.
        max_work: The most work, in millions of steps; a second has about 300 [default without timeout: 20000 for
            strata, 3000 for components].
        eliminate: When to remove parameters by substitution [default: auto].
        smallest: Use as few parameters as changes of coordinates can reach, and minimal relations.
        max_terms: The most terms that the equations of a locus are expanded to [default: 1000000].
        property: The properties that the strata tell apart [default: strict-ci].
        invariant: The invariants that they tell apart.
        scheme: The universal family; the full one has the Hilbert strata [default: degree-filtered].
        bases: Give the border bases of each stratum.
        where: Only the set on which this is true, such as 'strict-gorenstein and not strict-ci' or
            'tangent-dimension > 12'.
        components: With where: find the irreducible components of the closure of that set.
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        format: The form of the result [default: text].
        standalone: With format latex: a whole document, not a fragment.
        label_prefix: What LaTeX labels begin with [default: a fingerprint], or the names of only definitions.
        only: Write just these parts of the report.
        full: Print every part, and long polynomials, lists and matrices whole.
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        output: Also write the report to this file, which is replaced once it is whole.
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return result(results.Strata, Call("strata", locals(), _STRATA))


_FAMILY = {"family": "input", "parameters": "text", "constraints": "text", "ideal": "text", "columns": "flag", "inverse_system": "flag", "contraction": "flag", "max_work": "integer", "eliminate": "word", "smallest": "flag", "max_terms": "integer", "scheme": "word", "components": "flag", "vars": "text", "field": "text", "format": "word", "standalone": "flag", "label_prefix": "text", "only": "words", "full": "flag", "seed": "integer", "timeout": "real", "max_memory": "size"}


def family(
    family: str | PathLike[str] | Any,
    *,
    parameters: str | Any = None,
    constraints: str | Any = None,
    ideal: str | Any = None,
    columns: bool = False,
    inverse_system: bool = False,
    contraction: bool = False,
    max_work: SupportsIndex | None = None,
    eliminate: Literal["auto", "always", "never"] | None = None,
    smallest: bool = False,
    max_terms: SupportsIndex | None = None,
    scheme: Literal["homogeneous", "degree-filtered", "full"] | None = None,
    components: bool = False,
    vars: str | Any = None,
    field: str | Any = None,
    format: Literal["text", "json", "yaml", "latex", "markdown", "csv", "dot", "singular", "macaulay2", "cocoa"] | None = None,
    standalone: bool = False,
    label_prefix: str | Any = None,
    only: Literal["result", "components", "strata", "table", "equations", "betti", "lefschetz", "singular-locus", "ideals", "notation", "picture", "relations", "description", "point", "witnesses", "family", "dual-generators", "hilbert-function", "minors", "local-rings", "pieces", "cayley-bacharach", "geometry", "bases", "substitutions", "matrices", "definitions"] | str | Iterable[str] | None = None,
    full: bool = False,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    output: str | PathLike[str] | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> results.Family:
    """Build the universal border basis of an order ideal with its relations, or the border bases of any family.

    Args:
        family: A YAML file, a list of terms ('1,x,y,xy'), 'box(2,3)', 'divisors(x*y, z^2)', or generators or points
            with parameters.
        parameters: The parameters of the generators or points.
        constraints: Take the slice where these hold: 'c41 = c42', 'a != 0', supported-at-origin, leading-terms.
        ideal: Which ideal of a text with several: its name, or the line of its definition.
        columns: The points are the columns of a matrix or a table, not its rows.
        inverse_system: The polynomials are dual generators: the ideal is their annihilator, under differentiation.
        contraction: The variables act on dual generators by contraction, which works in every characteristic.
        max_work: The most work, in millions of steps; a second has about 300 [default without timeout: 20000 for
            strata, 3000 for components].
        eliminate: When to remove parameters by substitution [default: auto].
        smallest: Use as few parameters as changes of coordinates can reach, and minimal relations.
        max_terms: The most terms that the equations of a locus are expanded to [default: 1000000].
        scheme: Which coordinates c[i,j] the family has [default: degree-filtered].
        components: Find the irreducible components and the singular locus of the scheme itself.
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        format: The form of the result [default: text].
        standalone: With format latex: a whole document, not a fragment.
        label_prefix: What LaTeX labels begin with [default: a fingerprint], or the names of only definitions.
        only: Write just these parts of the report.
        full: Print every part, and long polynomials, lists and matrices whole.
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        output: Also write the report to this file, which is replaced once it is whole.
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return result(results.Family, Call("family", locals(), _FAMILY))


_SPECIALISE = {"family": "input", "parameters": "text", "constraints": "text", "ideal": "text", "columns": "flag", "inverse_system": "flag", "contraction": "flag", "max_work": "integer", "eliminate": "word", "smallest": "flag", "max_terms": "integer", "at": "text", "limit": "flag", "points": "input", "sample": "integer", "on_locus": "flag", "component": "integer", "stratum": "integer", "property": "words", "invariant": "words", "scheme": "word", "all_minors": "flag", "dual_generators": "flag", "evidence": "word", "vars": "text", "field": "text", "format": "word", "standalone": "flag", "label_prefix": "text", "only": "words", "full": "flag", "seed": "integer", "timeout": "real", "max_memory": "size"}


def specialise(
    family: str | PathLike[str] | Any,
    *,
    parameters: str | Any = None,
    constraints: str | Any = None,
    ideal: str | Any = None,
    columns: bool = False,
    inverse_system: bool = False,
    contraction: bool = False,
    max_work: SupportsIndex | None = None,
    eliminate: Literal["auto", "always", "never"] | None = None,
    smallest: bool = False,
    max_terms: SupportsIndex | None = None,
    at: str | Any = None,
    limit: bool = False,
    points: str | PathLike[str] | Any = None,
    sample: SupportsIndex | None = None,
    on_locus: bool = False,
    component: SupportsIndex | None = None,
    stratum: SupportsIndex | None = None,
    property: Literal["strict-ci", "strict-gorenstein", "strict-cayley-bacharach", "cayley-bacharach", "reduced", "locally-ci", "locally-gorenstein", "strong-lefschetz", "weak-lefschetz", "all"] | str | Iterable[str] | None = None,
    invariant: Literal["betti", "jordan-type", "tangent-dimension", "distinct-points"] | str | Iterable[str] | None = None,
    scheme: Literal["degree-filtered", "full"] | None = None,
    all_minors: bool = False,
    dual_generators: bool = False,
    evidence: Literal["verdicts", "bounded", "complete"] | None = None,
    vars: str | Any = None,
    field: str | Any = None,
    format: Literal["text", "json", "yaml", "latex", "markdown", "csv", "dot", "singular", "macaulay2", "cocoa"] | None = None,
    standalone: bool = False,
    label_prefix: str | Any = None,
    only: Literal["result", "components", "strata", "table", "equations", "betti", "lefschetz", "singular-locus", "ideals", "notation", "picture", "relations", "description", "point", "witnesses", "family", "dual-generators", "hilbert-function", "minors", "local-rings", "pieces", "cayley-bacharach", "geometry", "bases", "substitutions", "matrices", "definitions"] | str | Iterable[str] | None = None,
    full: bool = False,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    output: str | PathLike[str] | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> results.Specialisation:
    """Find and check the ideal at a point of a family, at a table of points, or at sampled points.

    Args:
        family: A YAML file, a list of terms ('1,x,y,xy'), 'box(2,3)', 'divisors(x*y, z^2)', or generators or points
            with parameters.
        parameters: The parameters of the generators or points.
        constraints: Take the slice where these hold: 'c41 = c42', 'a != 0', supported-at-origin, leading-terms.
        ideal: Which ideal of a text with several: its name, or the line of its definition.
        columns: The points are the columns of a matrix or a table, not its rows.
        inverse_system: The polynomials are dual generators: the ideal is their annihilator, under differentiation.
        contraction: The variables act on dual generators by contraction, which works in every characteristic.
        max_work: The most work, in millions of steps; a second has about 300 [default without timeout: 20000 for
            strata, 3000 for components].
        eliminate: When to remove parameters by substitution [default: auto].
        smallest: Use as few parameters as changes of coordinates can reach, and minimal relations.
        max_terms: The most terms that the equations of a locus are expanded to [default: 1000000].
        at: Values such as 'c41=1,c42=1/2'; the others are computed or chosen.
        limit: With at, for one parameter: the flat limit there, and whether it is the fibre.
        points: A table with a column for each given parameter and a row for each point.
        sample: Find this many different points with small coordinates.
        on_locus: With sample: points of the failing locus.
        component: With sample: points of this component of the locus, numbered as by `locus components`.
        stratum: With sample: points of this stratum, numbered as by `strata`.
        property: The property that fails on the locus or the component, or those that the strata tell apart; a
            Lefschetz property is decided at each point [default: strict-ci].
        invariant: Give these invariants at each point; with stratum, the strata tell them apart.
        scheme: The universal family that the points lie in [default: degree-filtered].
        all_minors: List every maximal minor of every matrix W.
        dual_generators: Give minimal dual generators of each member, which must lie at the origin.
        evidence: How much to compute beyond the verdicts [default: bounded for one point, verdicts for many].
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        format: The form of the result [default: text].
        standalone: With format latex: a whole document, not a fragment.
        label_prefix: What LaTeX labels begin with [default: a fingerprint], or the names of only definitions.
        only: Write just these parts of the report.
        full: Print every part, and long polynomials, lists and matrices whole.
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        output: Also write the report to this file, which is replaced once it is whole.
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return result(results.Specialisation, Call("specialise", locals(), _SPECIALISE))


_CHECK = {"generators": "input", "points": "input", "ideal": "text", "columns": "flag", "local": "flag", "projective": "flag", "inverse_system": "flag", "contraction": "flag", "order_ideal": "text", "at_ideal": "text", "at_point": "text", "algorithm": "word", "all_minors": "flag", "tangent_space": "flag", "dual_generators": "flag", "property": "words", "invariant": "words", "evidence": "word", "vars": "text", "field": "text", "format": "word", "standalone": "flag", "label_prefix": "text", "only": "words", "full": "flag", "seed": "integer", "timeout": "real", "max_memory": "size"}


def check(
    generators: str | PathLike[str] | Any = None,
    *,
    points: str | PathLike[str] | Any = None,
    ideal: str | Any = None,
    columns: bool = False,
    local: bool = False,
    projective: bool = False,
    inverse_system: bool = False,
    contraction: bool = False,
    order_ideal: str | Any = None,
    at_ideal: str | Any = None,
    at_point: str | Any = None,
    algorithm: Literal["4.4", "5.4"] | None = None,
    all_minors: bool = False,
    tangent_space: bool = False,
    dual_generators: bool = False,
    property: Literal["strict-ci", "strict-gorenstein", "strict-cayley-bacharach", "cayley-bacharach", "reduced", "locally-ci", "locally-gorenstein", "strong-lefschetz", "weak-lefschetz", "all"] | str | Iterable[str] | None = None,
    invariant: Literal["betti", "jordan-type", "tangent-dimension", "distinct-points"] | str | Iterable[str] | None = None,
    evidence: Literal["none", "verdicts", "bounded", "complete"] | None = None,
    vars: str | Any = None,
    field: str | Any = None,
    format: Literal["text", "json", "yaml", "latex", "markdown", "csv", "dot", "singular", "macaulay2", "cocoa"] | None = None,
    standalone: bool = False,
    label_prefix: str | Any = None,
    only: Literal["result", "components", "strata", "table", "equations", "betti", "lefschetz", "singular-locus", "ideals", "notation", "picture", "relations", "description", "point", "witnesses", "family", "dual-generators", "hilbert-function", "minors", "local-rings", "pieces", "cayley-bacharach", "geometry", "bases", "substitutions", "matrices", "definitions"] | str | Iterable[str] | None = None,
    full: bool = False,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    output: str | PathLike[str] | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> results.Check:
    """Check a zero-dimensional ideal or a set of points: complete intersection, Gorenstein, Cayley-Bacharach,
    reduced.

    Args:
        generators: Generators such as 'x^2-y, y^2', a file of them.
        points: Check the vanishing ideal of the points in this file.
        ideal: Which ideal of a text with several: its name, or the line of its definition.
        columns: The points are the columns of a matrix or a table, not its rows.
        local: Check only the component at the origin, or at at_point or at_ideal, whatever the ideal does
            elsewhere.
        projective: The generators or the coordinates are homogeneous, for a finite subscheme of projective space.
        inverse_system: The polynomials are dual generators: the ideal is their annihilator, under differentiation.
        contraction: The variables act on dual generators by contraction, which works in every characteristic.
        order_ideal: Find the border basis for this order ideal, or the reason why there is none.
        at_ideal: Run Algorithm 3.4 at the maximal ideal with these generators.
        at_point: Run Algorithm 3.4 at this point, such as '0,1/2'.
        algorithm: The strict check [default: 5.4 with a degree-filtered order_ideal, else 4.4].
        all_minors: List every maximal minor of every matrix W.
        tangent_space: Give the tangent space Hom(I, P/I) to the Hilbert scheme.
        dual_generators: Give minimal dual generators of an ideal at the origin, such as a homogeneous one.
        property: Also decide weak-lefschetz or strong-lefschetz; the others are always decided.
        invariant: Give these invariants.
        evidence: How much to compute beyond the verdicts, which are always exact [default: bounded].
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        format: The form of the result [default: text].
        standalone: With format latex: a whole document, not a fragment.
        label_prefix: What LaTeX labels begin with [default: a fingerprint], or the names of only definitions.
        only: Write just these parts of the report.
        full: Print every part, and long polynomials, lists and matrices whole.
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        output: Also write the report to this file, which is replaced once it is whole.
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return result(results.Check, Call("check", locals(), _CHECK))


_ENUMERATE = {"n": "integer", "length": "integer", "hilbert": "integers", "ci_type": "integers", "up_to_symmetry": "flag", "count": "flag", "vars": "text", "field": "text", "seed": "integer", "timeout": "real", "max_memory": "size"}


def enumerate(
    *,
    n: SupportsIndex | None = None,
    length: SupportsIndex | None = None,
    hilbert: Iterable[SupportsIndex] | str | None = None,
    ci_type: Iterable[SupportsIndex] | str | None = None,
    up_to_symmetry: bool = False,
    count: bool = False,
    vars: str | Any = None,
    field: str | Any = None,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> OrderIdeals | int:
    """List the order ideals of a length, a Hilbert function or a complete intersection type.

    Args:
        n: The number of variables [default: that of vars or of the degrees, or h_1].
        length: Order ideals with this many terms.
        hilbert: Order ideals with these numbers of terms in the degrees 0, 1, 2, ....
        ci_type: Order ideals with the Hilbert function of a complete intersection of these degrees.
        up_to_symmetry: One order ideal for each class under permutations of the variables.
        count: Print just the number of order ideals.
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return enumerated(Call("enumerate", locals(), _ENUMERATE))


_ORDER_IDEALS = {"n": "integer", "length": "integer", "hilbert": "integers", "ci_type": "integers", "up_to_symmetry": "flag", "vars": "text", "field": "text", "seed": "integer", "timeout": "real", "max_memory": "size"}


def order_ideals(
    *,
    n: SupportsIndex | None = None,
    length: SupportsIndex | None = None,
    hilbert: Iterable[SupportsIndex] | str | None = None,
    ci_type: Iterable[SupportsIndex] | str | None = None,
    up_to_symmetry: bool = False,
    vars: str | Any = None,
    field: str | Any = None,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> OrderIdeals:
    """List the order ideals of a length, a Hilbert function or a complete intersection type.

    Args:
        n: The number of variables [default: that of vars or of the degrees, or h_1].
        length: Order ideals with this many terms.
        hilbert: Order ideals with these numbers of terms in the degrees 0, 1, 2, ....
        ci_type: Order ideals with the Hilbert function of a complete intersection of these degrees.
        up_to_symmetry: One order ideal for each class under permutations of the variables.
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return OrderIdeals(Call("enumerate", locals(), _ORDER_IDEALS))


_SURVEY = {"n": "integer", "length": "integer", "hilbert": "integers", "ci_type": "integers", "up_to_symmetry": "flag", "out": "path", "shard": "text", "property": "word", "scheme": "word", "components": "flag", "eliminate": "word", "max_terms": "integer", "equations_only": "flag", "summary": "path", "totals": "flag", "vars": "text", "field": "text", "format": "word", "standalone": "flag", "label_prefix": "text", "only": "words", "full": "flag", "seed": "integer", "timeout": "real", "max_memory": "size"}


def survey(
    *,
    n: SupportsIndex | None = None,
    length: SupportsIndex | None = None,
    hilbert: Iterable[SupportsIndex] | str | None = None,
    ci_type: Iterable[SupportsIndex] | str | None = None,
    up_to_symmetry: bool = False,
    out: str | PathLike[str] | None = None,
    shard: str | Any = None,
    property: Literal["strict-ci", "strict-gorenstein", "strict-cayley-bacharach", "cayley-bacharach", "reduced", "locally-ci", "locally-gorenstein", "strong-lefschetz", "weak-lefschetz"] | None = None,
    scheme: Literal["degree-filtered", "full"] | None = None,
    components: bool = False,
    eliminate: Literal["auto", "always", "never"] | None = None,
    max_terms: SupportsIndex | None = None,
    equations_only: bool = False,
    summary: str | PathLike[str] | None = None,
    totals: bool = False,
    vars: str | Any = None,
    field: str | Any = None,
    format: Literal["text", "json", "yaml", "latex", "markdown", "csv", "dot", "singular", "macaulay2", "cocoa"] | None = None,
    standalone: bool = False,
    label_prefix: str | Any = None,
    only: Literal["result", "components", "strata", "table", "equations", "betti", "lefschetz", "singular-locus", "ideals", "notation", "picture", "relations", "description", "point", "witnesses", "family", "dual-generators", "hilbert-function", "minors", "local-rings", "pieces", "cayley-bacharach", "geometry", "bases", "substitutions", "matrices", "definitions"] | str | Iterable[str] | None = None,
    full: bool = False,
    seed: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
    max_memory: str | SupportsFloat | None = None,
    output: str | PathLike[str] | None = None,
    threads: SupportsIndex | None = None,
    progress: Progress = None,
) -> results.Survey:
    """Find the locus of every order ideal of a selection, or summarise such a survey.

    Args:
        n: The number of variables [default: that of vars or of the degrees, or h_1].
        length: Order ideals with this many terms.
        hilbert: Order ideals with these numbers of terms in the degrees 0, 1, 2, ....
        ci_type: Order ideals with the Hilbert function of a complete intersection of these degrees.
        up_to_symmetry: One order ideal for each class under permutations of the variables.
        out: The folder for the records: one locus document a line, in JSON.
        shard: Do only part K of N, counting from 1; all parts can share one folder [default: 1/1].
        property: The property [default: strict-ci].
        scheme: The universal family; the full one is for the local properties [default: degree-filtered].
        components: Record the irreducible components of each locus, as far as about ten seconds of work find them.
        eliminate: When to remove parameters by substitution [default: auto].
        max_terms: The most terms that the equations of a locus are expanded to [default: 1000000].
        equations_only: Compute the relations and the equations alone, with no substitution and no verdict.
        summary: Print a table of the survey in this folder, and name the shards that are missing.
        totals: With summary: just the number of order ideals for each verdict.
        vars: The variables, largest first [default: those named, in natural order].
        field: The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ].
        format: The form of the result [default: text].
        standalone: With format latex: a whole document, not a fragment.
        label_prefix: What LaTeX labels begin with [default: a fingerprint], or the names of only definitions.
        only: Write just these parts of the report.
        full: Print every part, and long polynomials, lists and matrices whole.
        seed: The seed of every random choice [default: 0].
        timeout: Give up after this many seconds; strata and records of a survey are kept.
        max_memory: Give up at this much memory, such as 500M or 4G [default: most of what the process may use].
        output: Also write the report to this file, which is replaced once it is whole.
        threads: The number of threads [default: one for each core].
        progress: Whether long work shows its progress, or a function that is given each line of it [default: on a
            terminal and in a notebook].
    """
    return result(results.Survey, Call("survey", locals(), _SURVEY))


_SCHEMA = {"document": "word"}


def schema(
    document: Literal["request", "family-file", "family", "locus", "check", "verdicts", "specialisation", "point-table", "strata", "strata-locus", "property-table", "member", "member-table", "order-ideals", "survey", "survey-record", "survey-summary"] | None,
) -> Any:
    """Print the JSON Schema of a report, of family files or of requests.

    Args:
        document: What the schema describes.
    """
    call = Call("schema", locals(), _SCHEMA)
    return json.loads(call.run(call.request)[1])
