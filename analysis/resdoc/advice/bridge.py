"""A bridging analysis: from the last assessment to this one, one change at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import pandas as pd

from resdoc.inputs.stock import Stock


@dataclass(frozen=True, eq=False)
class Step:
    """The fit after this step's changes and all earlier ones.

    A change is a kind and, for a setting or a file, its name. Changes that cannot be made apart
    share a step.
    """

    changes: tuple[tuple[str, str], ...]
    status_year: int
    estimates: pd.DataFrame = field(repr=False)


@dataclass(frozen=True, eq=False)
class Bridge:
    """The first step is the last assessment as it was reported.

    `rows` counts the rows added, revised and removed in each file. Without the old inputs, as
    when they were confidential, the bridge is not `complete` and has only its two ends.
    """

    stock: Stock
    steps: tuple[Step, ...]
    rows: Mapping[str, Mapping[str, int]]
    complete: bool
