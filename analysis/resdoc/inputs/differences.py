"""How the inputs of two builds of a stock differ: rows of data, and settings."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from resdoc._errors import InputError
from resdoc.inputs.stock import SETTINGS_FILE
from resdoc.inputs.tables import read_catch, read_indices, read_yearly
from resdoc.inputs.tables.ages import read_ages
from resdoc.inputs.tables.biology import read_growth, read_maturity
from resdoc.inputs.yaml_file import read_yaml

_LAYOUTS = {
    "catch": (read_catch, "fleet", ["catch_t"]),
    "indices": (read_indices, "series", ["value", "cv"]),
    "yearly": (read_yearly, "name", ["value"]),
}
NAMED_TABLES = ("catch", "indices", "ages", "biology", "maturity")
_SIZE = "sample size"


@dataclass(frozen=True)
class RowChange:
    """`before` is None for an added row and `after` for a removed one."""

    name: str
    year: int | str  # or the age or the sex, in a table without years
    before: tuple[float, ...] | None
    after: tuple[float, ...] | None

    @property
    def kind(self) -> str:
        return "added" if self.before is None else "removed" if self.after is None else "revised"


def row_changes(old: Path, new: Path, layout: str) -> list[RowChange]:
    """By key, so that a file saved in another order or format has none."""
    before, after = _rows(old, layout), _rows(new, layout)
    if layout == "ages":  # a sample that comes or goes is one change
        lone = {(name.removesuffix(_SIZE), year) for name, year in before.keys() ^ after.keys()}
        before, after = (
            {
                (name, year): value
                for (name, year), value in rows.items()
                if name.endswith(_SIZE) or (name.rsplit(": ", 1)[0] + ": ", year) not in lone
            }
            for rows in (before, after)
        )
    return [
        RowChange(*key, before.get(key), after.get(key))
        for key in sorted(before.keys() | after.keys())
        if repr(before.get(key)) != repr(after.get(key))  # an absent CV is NaN
    ]


def _rows(path: Path, layout: str) -> dict[tuple[str, Any], tuple[float, ...]]:
    if layout == "ages":
        cells = list(read_ages(path).frame.itertuples())
        return {(f"{c.series}: {_SIZE}", c.year): (c.n,) for c in cells} | {
            (f"{c.series}: {c.sex} age {c.age} in", c.year): (c.proportion,)
            for c in cells
            if c.proportion
        }
    if layout == "biology":
        return {(r.parameter, r.sex): (r.value,) for r in read_growth(path).frame.itertuples()}
    if layout == "maturity":
        return {
            ("age", r.age): (r.proportion_mature,) for r in read_maturity(path).frame.itertuples()
        }
    reader, name, columns = _LAYOUTS[layout]
    frame: pd.DataFrame = reader(path).frame
    rows = frame[[name, "year", *columns]].itertuples(index=False)
    return {(str(row[0]), int(row[1])): tuple(map(float, row[2:])) for row in rows}


def table_changes(old: Path, new: Path, files: list[str]) -> dict[str, list[RowChange] | None]:
    """For two folders of a stock. None where a file's rows are not at hand on both sides."""
    before, after = stated_settings(old), stated_settings(new)
    changes: dict[str, list[RowChange] | None] = {}
    for file in files:
        layout = next((key for key in NAMED_TABLES if after.get(key) == file), "yearly")
        try:
            changes[file] = row_changes(old / str(before.get(layout, file)), new / file, layout)
        except InputError:
            changes[file] = None
    return changes


def stated_settings(folder: Path) -> Mapping[str, Any]:
    return read_yaml(folder / SETTINGS_FILE).data if (folder / SETTINGS_FILE).is_file() else {}


def setting_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
    """By dotted key. A setting that is not stated is None."""
    before, after = dict(_flat(old, "")), dict(_flat(new, ""))
    pairs = {key: (before.get(key), after.get(key)) for key in {**before, **after}}
    return {key: pair for key, pair in pairs.items() if pair[0] != pair[1]}


def _flat(settings: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in settings.items():
        if isinstance(value, Mapping) and value:
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
