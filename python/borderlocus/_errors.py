"""What the package raises and warns of."""

from __future__ import annotations

from typing import Any


class Error(Exception):
    """A request has no answer, or only a part of one."""

    __module__ = "borderlocus"

    partial: Any = None
    """The result as far as it was proved, of the type that the call returns; None if there is none."""


class InputError(Error, ValueError):
    """The input cannot be read, or the options do not go together. If only some rows of a table are bad, `partial`
    has the others."""

    __module__ = "borderlocus"


class LimitReached(Error):
    """A limit on time, work, memory or size has stopped the work. `partial` holds what was proved."""

    __module__ = "borderlocus"


class Note(UserWarning):
    """A remark that is no part of the result, such as that an option has no effect."""

    __module__ = "borderlocus"
