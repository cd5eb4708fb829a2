"""What a type checker must know of the package. Only mypy reads this file."""

from fractions import Fraction
from typing import TYPE_CHECKING

import borderlocus as bl

if TYPE_CHECKING:
    from typing_extensions import assert_type

    locus = bl.locus(bl.box(2, 2), components=True, timeout=10)
    assert_type(locus.fails, str)
    assert locus.components and locus.equations
    witness = assert_type(locus.components[0].witness, bl.Point | None)
    assert_type(locus.equations[0](witness), int | Fraction | bl.Element)
    assert_type(bl.specialise("1,x,y,xy", at=witness).strict_ci, bool)
    assert_type(bl.strata("x^2 - t", parameters="t").strata[0].reduced, bool | None)
    assert_type(next(bl.order_ideals(n=2, length=3)), bl.OrderIdeal)
    # Each of these is an error, or mypy would refuse its comment as unused.
    print(locus.fail)  # type: ignore[attr-defined]
    bl.locus("1,x", component=True)  # type: ignore[call-arg]
    bl.locus("1,x", scheme="whole")  # type: ignore[arg-type]
