"""The formulas of the library's documents: their names, their terms, and their value in another system."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from typing import Any

NAME = re.compile(r"[A-Za-z]\w*(?:\[\d+,\d+\])?")
COORDINATE = re.compile(r"c\[(\d+),(\d+)\]")
# All that a formula of the library is made of.
TOKEN = re.compile(rf"{NAME.pattern}|\d+|[-+*/^()]")


# Python's own conversions refuse more than 4,300 digits.
def digits(number: int) -> str:
    return str(Decimal(number))


def integer(digits: str) -> int:
    return int(Decimal(digits))


def in_report(formula: str, short: bool) -> str:
    """With the c[i,j] as a report spells them."""
    return COORDINATE.sub(r"c\1\2", formula) if short else formula


def identifier(name: str, short: bool) -> str:
    """A name that SymPy and Sage take, and that the library reads back."""
    return COORDINATE.sub(r"c_\1_\2", in_report(name, short))


def coordinate(name: str) -> str | None:
    """`c[4,1]` for that, for `c41` and for `c_4_1`."""
    found = COORDINATE.fullmatch(name) or re.fullmatch(r"c_(\d+)_(\d+)", name) or re.fullmatch(r"c(\d)(\d)", name)
    return f"c[{found[1]},{found[2]}]" if found else None


def terms(formula: str) -> list[str]:
    """The summands, each with its sign and a space before it."""
    signed = f"- {formula[1:]}" if formula.startswith("-") else f"+ {formula}"
    found: list[str] = []
    depth = 0
    for piece in re.split(r" (?=[-+] )", signed):
        found.append(f"{found.pop()} {piece}" if depth else piece)
        depth += piece.count("(") - piece.count(")")
    return found


def lowest_term_first(formula: str) -> str:
    """The order of the reports. Those give `a*b - 1` the other sign too, which here would be another polynomial."""
    ascending = terms(formula)[::-1]
    if ascending[0].startswith("-") and not NAME.search(ascending[0]) and not formula.startswith("-"):
        return formula
    text = " ".join(ascending)
    return text[0].replace("+", "") + text[2:]


def value(
    formula: str, number: Callable[[int], Any], names: Mapping[str, Any], total: Callable[[list[Any]], Any]
) -> Any:
    """The formula in the arithmetic of another system, whose numbers, generators and sums are given."""
    tokens: Iterator[str] = iter(TOKEN.findall(formula))

    def product(token: str) -> tuple[Any, str]:
        result, operator = None, "*"
        while operator in ("*", "/"):
            factor = summed() if token == "(" else number(integer(token)) if token[0].isdigit() else names[token]
            token = next(tokens, ")")
            if token == "^":
                factor, token = factor ** int(next(tokens)), next(tokens, ")")
            result = factor if result is None else result * factor if operator == "*" else result / factor
            operator = token
            if operator in ("*", "/"):
                token = next(tokens)
        return result, operator

    def summed() -> Any:
        summands, token = [], next(tokens)
        while token != ")":
            term, after = product(next(tokens) if token in ("+", "-") else token)
            summands.append(-term if token == "-" else term)
            token = after
        return total(summands)

    return summed()


def by_halves(summands: list[Any]) -> Any:
    """Their sum. To add one at a time would copy a long polynomial once for each of its terms."""
    half = len(summands) // 2
    return by_halves(summands[:half]) + by_halves(summands[half:]) if half else summands[0]
