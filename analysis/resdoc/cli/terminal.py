"""Progress, notes and warnings on standard error."""

import re
import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from types import TracebackType
from typing import Self

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskID, TextColumn, TimeElapsedColumn
from rich.text import Text

_SECONDS_BETWEEN_COUNTS = 5  # in a log


class Terminal:
    """Live bars on a terminal; in a log, one line for each step."""

    def __init__(self) -> None:
        self._console = Console(stderr=True, highlight=False, soft_wrap=True)
        self._bars = Progress(
            TextColumn("{task.description}", markup=False),
            BarColumn(bar_width=20),
            TimeElapsedColumn(),
            TextColumn("{task.fields[doing]}", markup=False),
            console=self._console,
            transient=True,
            disable=not self._console.is_terminal,
        )
        self._tasks: dict[str, TaskID] = {}
        self._last: dict[str, tuple[str, float]] = {}

    def __enter__(self) -> Self:
        self._bars.start()
        return self

    def __exit__(self, *raised: type[BaseException] | BaseException | TracebackType | None) -> None:
        if not self._bars.disable:
            self._bars.stop()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """For asking a question, which the live bars would draw over."""
        self.__exit__()
        yield
        self._bars.start()

    def progress(self, task: str, done: float, doing: str) -> None:
        if task not in self._tasks:
            self._tasks[task] = self._bars.add_task(task, total=1, doing="")
        self._bars.update(self._tasks[task], completed=done, doing=doing[:70])
        last, when = self._last.get(task, ("", 0.0))
        counting = re.sub(r"^\d+", "", doing) == re.sub(r"^\d+", "", last)
        too_soon = counting and time.monotonic() - when < _SECONDS_BETWEEN_COUNTS
        if self._bars.disable and doing and doing != last and not too_soon:
            self.note(f"{task}: {doing}")
            self._last[task] = doing, time.monotonic()

    def finished(self, task: str, outcome: str) -> None:
        if task in self._tasks:
            self._bars.remove_task(self._tasks.pop(task))
        self._console.print(Text.assemble((task, "bold"), f": {outcome}"))

    def note(self, message: str) -> None:
        self._console.print(Text(message))

    def warn(self, message: str) -> None:
        self._console.print(Text.assemble(("Warning: ", "yellow"), message))


def print_columns(rows: Sequence[Sequence[str]], left: Collection[int] = (0,)) -> None:
    """An aligned table on standard output, never wrapped or cut."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if at in left else cell.rjust(width)
            for at, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())
    print()
