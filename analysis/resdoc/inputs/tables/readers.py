"""Readers of tidy tables."""

import io
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from resdoc.inputs.decoding import read_text
from resdoc.inputs.tables.table import Table


def _frame(path: Path | str) -> pd.DataFrame:
    frame = pd.read_csv(io.StringIO(read_text(path)), float_precision="round_trip")
    return frame.assign(row=frame.index + 2)


def _table(path: Path | str, frame: pd.DataFrame, name: str, numbers: list[str]) -> Table:
    tidy = frame[["year", name, *numbers, "row"]].astype(dict.fromkeys(numbers, float))
    names = tuple(dict.fromkeys(frame[name]))
    return Table(Path(path), tidy.sort_values([name, "year"], ignore_index=True), names)


def read_catch(path: Path | str) -> Table:
    return _table(path, _frame(path), "fleet", ["catch_t"])


def read_indices(path: Path | str) -> Table:
    return _table(path, _frame(path), "series", ["value", "cv"])


def read_yearly(path: Path | str) -> Table:
    frame = _frame(path)
    if "species" in frame:
        frame = frame.assign(name=frame["species"], value=frame["abundance"])
    else:
        frame = frame.assign(name=frame.columns[1], value=frame.iloc[:, 1])
    return _table(path, frame, "name", ["value"])


def read_columns(
    path: Path | str, *, text: Sequence[str] = (), numbers: Sequence[str] = ()
) -> Table:
    return Table(Path(path), _frame(path)[[*text, *numbers, "row"]])
