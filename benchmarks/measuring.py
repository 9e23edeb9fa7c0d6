"""What the benchmarks share: a row of the table, and timing."""

import importlib
import os
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

_Found = TypeVar("_Found")


@dataclass(frozen=True)
class Row:
    """One measurement: a number, or one for each repeat. A target applies to the median."""

    what: str
    values: ArrayLike
    unit: str = ""
    at_least: float | None = None
    at_most: float | None = None
    note: str = ""

    @property
    def met(self) -> bool:
        median = np.median(self.values)
        high_enough = self.at_least is None or median >= self.at_least
        return bool(high_enough and (self.at_most is None or median <= self.at_most))

    def cells(self) -> list[str]:
        values = np.atleast_1d(self.values)
        spread = f"{_shown(values.min())} to {_shown(values.max())} ({len(values)})"
        bounds = {"≥": self.at_least, "≤": self.at_most}
        target = ", ".join(f"{sign} {_shown(at)}" for sign, at in bounds.items() if at is not None)
        return [
            self.what,
            f"{_shown(np.median(values))} {self.unit}".strip(),
            spread if len(values) > 1 else "",
            target if self.met else f"{target}: **missed**",
            self.note,
        ]


def rows_of(benchmark: str, quick: bool, part: str) -> list[Row]:
    measure = importlib.import_module(benchmark).measure
    return measure(quick, part) if part else measure(quick)


def external() -> Path:
    """The folder of other people's data, as the tests know it."""
    if not (folder := os.environ.get("RESDOC_TEST_DATA")):
        raise RuntimeError("This benchmark needs other people's data: set RESDOC_TEST_DATA.")
    return Path(folder).resolve()


def _shown(value: float) -> str:
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if abs(rounded) >= 100 else f"{rounded:g}"


def repeated(work: Callable[[], _Found], seconds: float, most: int = 3) -> list[_Found]:
    """Once, and then again while that fits in the `seconds`."""
    started, found = time.perf_counter(), [work()]
    while len(found) < most and (time.perf_counter() - started) * (1 + 1 / len(found)) < seconds:
        found.append(work())
    return found


def timed(work: Callable[[], object], repeats: int = 3) -> np.ndarray:
    """The seconds on the clock that each repeat takes."""
    seconds = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - started)
    return np.array(seconds)
