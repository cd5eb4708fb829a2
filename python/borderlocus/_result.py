"""The result of a command: its data, and its reports."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, TypeVar

from . import _native
from ._call import WRITING, Call, vet, warn
from ._errors import Error, InputError, LimitReached
from ._options import spell
from ._order_ideal import OrderIdeal
from ._record import Key, Record, Records, Scope

R = TypeVar("R", bound="Result")

# The keys that may hold the main table of a result.
TABLES = ("rows", "strata", "components", "points")


class Result(Record):
    """The answer of a command. It prints as its report, and each key of its JSON is an attribute."""

    def __init__(self, data: dict[str, Any], call: Call, is_partial: bool) -> None:
        super().__init__(data, Scope(call.origins))
        self._call, self._is_partial = call, is_partial
        # Without it, as after pickling, a report needs a new run.
        self._answer: _native.Answer | None = None

    def render(
        self,
        format: str | None = None,
        *,
        only: str | Sequence[str] | None = None,
        full: bool | None = None,
        standalone: bool | None = None,
        label_prefix: str | None = None,
    ) -> str:
        """The report that the command line writes with these options, or else with those of the call.

        The formats are text, latex, markdown, json, yaml, csv, dot, singular, macaulay2 and cocoa.
        """
        given = {"format": format, "only": only, "full": full, "standalone": standalone, "label_prefix": label_prefix}
        request = {key: value for key, value in self._call.request.items() if given.get(key) is None}
        return self._write(request | spell(given, WRITING)[0])

    def _write(self, request: dict[str, Any]) -> str:
        # An answer that is interrupted stays cancelled.
        answer, self._answer = self._answer, None
        if answer is not None:
            # What the first run has left of its limits may not do for a part that needs more work.
            with suppress(LimitReached):
                text, self._answer = self._call.report(answer, request), answer
                return text
        self._answer = answer
        again, text = self._call.run(request)
        if (shortfall := again.shortfall) and not self._is_partial:
            raise shortfall
        self._answer = answer or again
        return text

    def text(self, *, only: str | Sequence[str] | None = None, full: bool | None = None) -> str:
        """The report as plain text."""
        return self.render("text", only=only, full=full)

    def markdown(self, *, only: str | Sequence[str] | None = None, full: bool | None = None) -> str:
        """The report as Markdown."""
        return self.render("markdown", only=only, full=full)

    def latex(
        self,
        *,
        only: str | Sequence[str] | None = None,
        full: bool | None = None,
        standalone: bool | None = None,
        label_prefix: str | None = None,
    ) -> str:
        """The report as a fragment of LaTeX, or as a `standalone` document."""
        return self.render("latex", only=only, full=full, standalone=standalone, label_prefix=label_prefix)

    def to_pandas(self) -> Any:
        """Its table of points, strata, components or order ideals, as a `DataFrame`."""
        for name in TABLES:
            if isinstance(table := getattr(self, name, None), Records):
                return table.to_pandas()
        raise InputError(f"this result has no table: none of {', '.join(TABLES)}")

    def _refuse_if_lacking(self, key: Key[Any]) -> None:
        if self._call.kinds.get(key.name) == "flag" and not self._call.request.get(key.name):
            raise AttributeError(f"this {type(self).__name__} has no `{key.name}`; ask with {key.name}=True")
        super()._refuse_if_lacking(key)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._data, self._call, self._is_partial)

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def __repr__(self) -> str:
        """Short, since a report may take work."""
        shown = [key for key in ("field", "property", "fails", "length", "strict_ci") if key in self._data]
        entries = [f"{key}={self._data[key]!r}" for key in shown]
        entries += [f"{key}={len(self._data[key])}" for key in TABLES if isinstance(self._data.get(key), list)]
        return f"<{'partial ' * self._is_partial}{type(self).__name__}: {', '.join(entries)}>"

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        is_in_a_list = len(printer.stack) > 1
        printer.text(repr(self) if is_in_a_list else self.text().rstrip("\n"))

    def _latex_(self) -> str:
        return self.latex()

    def _repr_markdown_(self) -> str:
        from ._picture import image

        report, order_ideal = self.markdown(), self._order_ideal()
        picture = "" if order_ideal is None else image(order_ideal)
        if not picture:
            return report
        # It takes the place of the one in characters, or else comes before the last line.
        pictured, count = re.subn(r"```text\n[^`]*\n +\+-+\n[^`]*```", picture, report, count=1)
        return pictured if count else re.sub(r"(?=^Computed by )", f"{picture}\n\n", report, flags=re.MULTILINE)

    def _order_ideal(self) -> OrderIdeal | None:
        data, family = self._data, self._call.request.get("family")
        # Strata and members name theirs only in the request.
        terms = ",".join(data["order_ideal"]) if "order_ideal" in data else family
        with suppress(InputError):
            if isinstance(terms, str) and "parameters" not in self._call.request:
                return OrderIdeal(terms, vars=data["variables"])
        return (
            OrderIdeal(data["border_basis"]["order_ideal"], vars=data["variables"]) if "border_basis" in data else None
        )


def result(kind: type[R], call: Call) -> R:
    """Runs a call. A result that is not whole is raised."""
    vet(call.request, WRITING)
    if call.output is not None:
        _vet_output(call.output, call.request)
    if "out" in call.request:
        return _surveyed(kind, call)
    answer, text = call.run(call.for_data())
    warn(answer)
    shortfall = answer.shortfall
    found = kind(json.loads(text), call, shortfall is not None)
    found._answer = answer
    if call.output is not None:
        try:
            _native.save(call.output, found.render())
        except Error as error:
            shortfall = error
    if shortfall is not None:
        shortfall.partial = found
        raise shortfall
    return found


def _vet_output(path: str, request: dict[str, Any]) -> None:
    """Fails now, not after a long computation."""
    folder, name = os.path.split(os.path.realpath(path))
    if not os.path.isdir(folder):
        raise InputError(f"output: there is no folder {folder}")
    inputs = [given["file"] for given in request.values() if isinstance(given, dict)]
    if name == "survey.json" or name.startswith("shard-"):
        inputs += [os.path.join(request[key], name) for key in ("out", "summary") if key in request]
    if any(os.path.realpath(given) == os.path.realpath(path) for given in inputs):
        raise InputError(f"output: {path} is the input, which it would replace")


def _surveyed(kind: type[R], call: Call) -> R:
    """The result of a survey is its folder, so this gives the summary of that."""
    request = call.for_data()
    kept = {key: value for key, value in call.request.items() if key in (*WRITING, "command", "totals")}
    call.request = kept | {"summary": request["out"]}
    request.pop("totals", None)
    try:
        warn(call.run(request)[0])
    except LimitReached as limit:
        with suppress(Error):
            limit.partial = result(kind, call)
        raise
    return result(kind, call)
