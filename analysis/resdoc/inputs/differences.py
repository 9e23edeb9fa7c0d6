"""How the inputs of two builds of a stock differ: rows of data, and settings."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from resdoc._errors import InputError
from resdoc.inputs.stock import SETTINGS_FILE
from resdoc.inputs.tables import read_catch, read_indices, read_yearly
from resdoc.inputs.yaml_file import read_yaml

_LAYOUTS = {
    "catch": (read_catch, "fleet", ["catch_t"]),
    "indices": (read_indices, "series", ["value", "cv"]),
    "yearly": (read_yearly, "name", ["value"]),
}


@dataclass(frozen=True)
class RowChange:
    """`before` is None for an added row and `after` for a removed one."""

    name: str
    year: int
    before: tuple[float, ...] | None
    after: tuple[float, ...] | None

    @property
    def kind(self) -> str:
        return "added" if self.before is None else "removed" if self.after is None else "revised"


def row_changes(old: Path, new: Path, layout: str) -> list[RowChange]:
    """By key, so that a file saved in another order or format has none."""
    before, after = _rows(old, layout), _rows(new, layout)
    return [
        RowChange(*key, before.get(key), after.get(key))
        for key in sorted(before.keys() | after.keys())
        if repr(before.get(key)) != repr(after.get(key))  # an absent CV is NaN
    ]


def _rows(path: Path, layout: str) -> dict[tuple[str, int], tuple[float, ...]]:
    reader, name, columns = _LAYOUTS[layout]
    frame: pd.DataFrame = reader(path).frame
    rows = frame[[name, "year", *columns]].itertuples(index=False)
    return {(str(row[0]), int(row[1])): tuple(map(float, row[2:])) for row in rows}


def table_changes(old: Path, new: Path, files: list[str]) -> dict[str, list[RowChange] | None]:
    """For two folders of a stock. None where a file's rows are not at hand on both sides."""
    before, after = stated_settings(old), stated_settings(new)
    changes: dict[str, list[RowChange] | None] = {}
    for file in files:
        layout = next((key for key in ("catch", "indices") if after.get(key) == file), "yearly")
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
