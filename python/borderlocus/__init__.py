"""Where the strict complete intersection property, or another one, fails in a family of zero-dimensional ideals.

>>> import borderlocus as bl
>>> bl.locus("1,x,y,xy").equations
[1 - c41*c42]

Each command of the program is a function, each option a keyword, and each key of its JSON an attribute of the result.
Polynomials may be strings, or objects of SymPy or Sage, and convert back to those. The types of the results are in
`borderlocus.results`.
"""

from . import _native, results
from ._commands import check, family, locus, order_ideals, schema, specialise, strata, survey
from ._commands import enumerate as enumerate  # Not in __all__, where it would hide Python's own.
from ._errors import Error, InputError, LimitReached, Note
from ._listing import OrderIdeals
from ._order_ideal import OrderIdeal, box
from ._polynomial import Element, Keyed, Point, Polynomial, Polynomials
from ._record import Record, Records
from ._result import Result
from ._ring import Field, Ring
from .results import Check, Family, Locus, Specialisation, Strata, Survey

__version__ = _native.VERSION
__all__ = [
    "Check",
    "Element",
    "Error",
    "Family",
    "Field",
    "InputError",
    "Keyed",
    "LimitReached",
    "Locus",
    "Note",
    "OrderIdeal",
    "OrderIdeals",
    "Point",
    "Polynomial",
    "Polynomials",
    "Record",
    "Records",
    "Result",
    "Ring",
    "Specialisation",
    "Strata",
    "Survey",
    "box",
    "check",
    "cite",
    "family",
    "locus",
    "order_ideals",
    "results",
    "schema",
    "specialise",
    "specialize",
    "strata",
    "survey",
]

specialize = specialise


def cite() -> str:
    """BibTeX entries for the program and for its paper."""
    return _native.CITATION
