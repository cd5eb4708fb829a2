"""Shows how far long work has got."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any, TypeAlias

Progress: TypeAlias = bool | Callable[[str], object] | None


class Display:
    """One line that is rewritten, and that goes when the work ends. By default only where someone is looking."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._width = progress, 0
        self._output: Any = None

    def __enter__(self) -> Callable[[str], object] | None:
        return self._progress if callable(self._progress) else None if self._progress is False else self._show

    def _show(self, line: str) -> None:
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        if self._output is not None:
            self._output.update({"text/plain": line}, raw=True)
        elif hasattr(shell, "kernel"):
            self._output = sys.modules["IPython"].display.display({"text/plain": line}, raw=True, display_id=True)
        elif sys.stderr is not None and (self._progress or sys.stderr.isatty()):
            self._width = max(self._width, len(line))
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)

    def __exit__(self, *_: object) -> None:
        if self._output is not None:
            self._output.update({"text/plain": ""}, raw=True)
        elif self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
