"""Order ideals that are found as they are asked for."""

from __future__ import annotations

import json
import threading
from collections import deque
from collections.abc import Iterator
from typing import Any

from . import _formula, _native
from ._call import Call, warn
from ._order_ideal import OrderIdeal
from ._progress import Display
from ._ring import Field


class OrderIdeals(Iterator[OrderIdeal]):
    """An iterator over the order ideals of a selection, which may be far too many to hold."""

    def __init__(self, call: Call) -> None:
        self._call = call
        answer = call.perform(_native.Answer, call.for_data())
        warn(answer)
        self._stream, self._lock = answer.stream(), threading.Lock()
        # The document has its head on the first line, and then one order ideal on each.
        self._lines: deque[bytes] = deque([b""])
        self._head: dict[str, Any] = {}

    def count(self) -> int:
        """How many the whole selection has. They are counted without being listed."""
        return _count(self._call)

    def _line(self) -> bytes:
        while len(self._lines) == 1:
            with Display(self._call.progress) as show:
                piece = self._stream.read(show)
            self._lines.extend((self._lines.pop() + piece).split(b"\n"))
        return self._lines[0]

    def __next__(self) -> OrderIdeal:
        with self._lock:
            if not self._head:
                self._head = json.loads(self._line() + b"]}")
                self._field = Field(self._head["field"], self._call.origins)
                self._lines.popleft()
            if self._line() == b"]}":
                raise StopIteration
            return OrderIdeal._of(json.loads(self._lines.popleft().rstrip(b",")), self._head["variables"], self._field)


def _count(call: Call) -> int:
    return _formula.integer(call.run(call.for_data() | {"count": True})[1])


def enumerated(call: Call) -> OrderIdeals | int:
    return _count(call) if call.request.get("count") else OrderIdeals(call)
