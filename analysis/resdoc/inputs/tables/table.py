"""What every table reader returns."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from resdoc._errors import Fault


@dataclass(frozen=True, eq=False)
class Table:
    """A user's table in the tidy layout.

    `frame` is sorted by name and year, whatever the file's order, and its column `row` is the
    line of the file or the row of the sheet. `names` are the fleets or series in the file's
    order. `notes` say what was understood, a sentence each.
    """

    path: Path
    frame: pd.DataFrame
    names: tuple[str, ...] = ()
    warnings: tuple[Fault, ...] = ()
    notes: tuple[str, ...] = ()
