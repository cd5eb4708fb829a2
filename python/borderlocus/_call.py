"""One call of a command."""

from __future__ import annotations

import json
import warnings
from collections.abc import Callable, Iterable, Mapping
from types import FrameType
from typing import Any, TypeVar

from . import _native
from ._errors import InputError, Note
from ._options import spell, whole_number
from ._progress import Display, Progress

T = TypeVar("T")

# The options that say how a result is written. They are kept from the run that finds its data.
WRITING = {"format": "word", "only": "words", "full": "flag", "standalone": "flag", "label_prefix": "text"}
# As for --threads.
MOST_THREADS = 1024


class Call:
    """A request, and how it is to be run."""

    def __init__(self, command: str, keywords: Mapping[str, Any], kinds: Mapping[str, str]) -> None:
        options = {name.rstrip("_"): value for name, value in keywords.items()}
        self.progress: Progress = options.pop("progress", None)
        self.output: str | None = spell({"output": options.pop("output", None)}, {"output": "path"})[0].get("output")
        threads = options.pop("threads", None)
        self.threads = None if threads is None else whole_number(threads)
        if self.threads is not None and not 1 <= self.threads <= MOST_THREADS:
            raise InputError(f"threads: expected a number from 1 to {MOST_THREADS}")
        self.request, self.origins = spell(options, kinds)
        self.request["command"], self.kinds = command, kinds

    def __getstate__(self) -> dict[str, Any]:
        # A function that shows progress belongs to its process.
        return {**self.__dict__, "progress": None if callable(self.progress) else self.progress}

    def for_data(self) -> dict[str, Any]:
        return {key: value for key, value in self.request.items() if key not in WRITING} | {"format": "json"}

    def run(self, request: Mapping[str, Any]) -> tuple[_native.Answer, str]:
        """An answer and its report."""
        return self.perform(_native.Answer.with_report, request)

    def perform(self, work: Callable[[str, int | None, Any], T], request: Mapping[str, Any]) -> T:
        try:
            with Display(self.progress) as show:
                return work(json.dumps(request), self.threads, show)
        except InputError:
            vet(request, request)
            raise

    def report(self, answer: _native.Answer, request: Mapping[str, Any]) -> str:
        return self.perform(lambda text, _, show: answer.report(text, show), request)


def vet(request: Mapping[str, Any], keys: Iterable[str]) -> None:
    """Refuses a value that its option cannot have. The library says what is wrong, and this says where."""
    for key in filter(request.__contains__, keys):
        try:
            _native.vet(json.dumps({"command": request["command"], key: request[key]}))
        except InputError as error:
            reason = str(error).removeprefix("this is no request: ").rsplit(" at line 1 column ", 1)[0]
            raise InputError(f"{key}: {reason}") from None


def warn(answer: _native.Answer) -> None:
    """Gives the notes as warnings, at the user's own line."""
    for note in answer.notes:
        import inspect

        frame: FrameType | None = inspect.currentframe()
        level = 1
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(note, Note, stacklevel=level)
