"""Refitting a stock after each change since its last assessment."""

import shutil
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from resdoc._errors import InputError
from resdoc.advice.bridge import Bridge, Step
from resdoc.inputs import differences
from resdoc.inputs.bundle import Bundle
from resdoc.inputs.named_steps import NAMING_KEYS, named_steps
from resdoc.inputs.report import Report
from resdoc.inputs.stock import SETTINGS_FILE, Stock
from resdoc.inputs.tables import read_catch, read_indices
from resdoc.workflow.fitting import fit
from resdoc.workflow.loading import read_stock

_CATCH, _INDICES = "bridge-catch.csv", "bridge-indices.csv"
_NOT_FOR_THE_BRIDGE = (
    "preparation",
    "published",
    "confidential",
    "defaults_to_review",
    "projections",
    "closed_loop",
    "stand_ins",
    "with_files",
)


def bridges(report: Report) -> dict[str, Bridge]:
    """For each assessed stock that the report's previous build had too, by its name in prose."""
    if report.previous is None:
        return {}
    with Bundle.open(report.previous) as old:
        reported = old.results("estimates").reset_index()
        years = {
            (one["stock"], one["run"]): one["status_year"]
            for one in old.values()["stocks"].values()
        }
        found = {}
        for name, stock in report.assessed.items():
            if (stock.id, stock.run) in years:
                rows = reported[(reported["stock"] == stock.id) & (reported["run"] == stock.run)]
                rows = rows.assign(year=rows["year"].astype("Int64").mask(rows["year"] == 0))
                first = Step((("reported", ""),), years[stock.id, stock.run], rows)
                found[name] = _bridge(first, old.source / "data" / stock.id, stock)
    if not found:
        problem = "The previous build has none of this report's stocks and runs."
        raise InputError(report.file.fault(["previous"], problem, "Name a build that has."))
    return found


@dataclass
class _Inputs:
    settings: dict[str, Any]
    catch: pd.DataFrame
    indices: pd.DataFrame
    files: dict[str, Path]

    @classmethod
    def of(cls, stock: Stock) -> "_Inputs":
        stated = stock.stated()
        settings = {key: value for key, value in stated.items() if key not in _NOT_FOR_THE_BRIDGE}
        if steps := _steps_kept(stock):
            settings["preparation"] = steps
        return cls(
            settings | {"catch": _CATCH, "indices": _INDICES},
            read_catch(stock.path(stock.settings.catch)).frame[["year", "fleet", "catch_t"]],
            read_indices(stock.path(stock.settings.indices)).frame[
                ["year", "series", "value", "cv"]
            ],
            {name: stock.path(name) for name in _other_files(stock)},
        )

    def content(self) -> object:
        tables = (table.to_csv(index=False) for table in (self.catch, self.indices))
        return dict(self.settings), dict(self.files), *tables

    def read(self, folder: Path) -> Stock | None:
        """None where these inputs do not make a stock, as when a new series has no settings yet."""
        folder.mkdir(parents=True)
        (folder / SETTINGS_FILE).write_text(yaml.safe_dump(self.settings), encoding="utf-8")
        # With an exponent, no number can be taken for one with a thousands separator.
        self.catch.to_csv(folder / _CATCH, index=False, float_format="%.17e")
        self.indices.to_csv(folder / _INDICES, index=False, float_format="%.17e")
        for name, path in self.files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, folder / name)
        try:
            return read_stock(folder)
        except InputError:
            return None


def _steps_kept(stock: Stock) -> dict[str, Any]:
    """Catch, indices and ages cross the bridge as finished tables, and the rest as raw files."""
    keys = set(NAMING_KEYS) - {"catch", "indices", "ages"}
    return named_steps(stock.stated(), keys)


def _other_files(stock: Stock) -> dict[str, str]:
    """The files that a fit reads beside catch and indices, each with its layout."""
    settings = stock.settings
    named = {key: getattr(settings, key, None) for key in differences.NAMED_TABLES}
    layouts = {name: key for key, name in named.items() if isinstance(name, str)}
    layouts |= dict.fromkeys(settings.yearly_files(), "yearly")
    steps = _steps_kept(stock)
    found = dict.fromkeys(
        stock.named_files([settings.model_dump(exclude={*_NOT_FOR_THE_BRIDGE}), steps]), ""
    )
    main = (settings.catch, settings.indices, *steps)
    return {name: layout for name, layout in (found | layouts).items() if name not in main}


def _bridge(reported: Step, old_folder: Path, stock: Stock) -> Bridge:
    try:
        old = read_stock(old_folder).with_run(stock.run)
    except InputError:
        now = Step((("all", ""),), stock.status_year, fit(stock).estimates())
        return Bridge(stock, (reported, now), {}, complete=False)
    steps = [reported, _step([("software", "")], old)]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        steps += _steps(old, stock, Path(scratch))
    pairs = {
        stock.settings.catch: (old.settings.catch, "catch"),
        stock.settings.indices: (old.settings.indices, "indices"),
        **{
            name: (name, layout)
            for name, layout in _other_files(stock).items()
            if layout and old.path(name).is_file()
        },
    }
    rows = {
        name: Counter(
            row.kind for row in differences.row_changes(old.path(was), stock.path(name), layout)
        )
        for name, (was, layout) in pairs.items()
    }
    return Bridge(stock, tuple(steps), {name: n for name, n in rows.items() if n}, complete=True)


def _step(changes: list[tuple[str, str]], stock: Stock) -> Step:
    return Step(tuple(changes), stock.status_year, fit(stock).estimates())


def _effect(stock: Stock) -> object:
    settings = stock.settings
    reweighting = getattr(settings, "reweighting", None)
    return stock.fingerprint(), stock.status_year, settings.reference_points, reweighting


def _steps(old: Stock, new: Stock, scratch: Path) -> Iterator[Step]:
    inputs, last, waiting = _Inputs.of(old), _effect(old), []
    for number, (change, make) in enumerate(_changes(old, _Inputs.of(new))):
        before = inputs.content()
        make(inputs)
        if before == inputs.content():
            continue
        waiting.append(change)
        if stock := inputs.read(scratch / str(number) / new.id):
            if _effect(stock) != last:
                yield _step(waiting, stock)
            last, waiting = _effect(stock), []
    if last != _effect(new):
        yield _step(waiting or [("all", "")], new)


def _changes(
    old: Stock, new: _Inputs
) -> Iterator[tuple[tuple[str, str], Callable[[_Inputs], None]]]:
    """Revisions first, then new years of data, and settings last."""
    was = _Inputs.of(old)
    old_catch = new.catch[new.catch["year"] <= was.catch["year"].max()]
    keys = ["year", "series"]
    old_indices = new.indices.merge(was.indices[keys], on=keys)
    of_old_series = new.indices[new.indices["series"].isin(was.indices["series"])]

    def table(name: str, frame: pd.DataFrame) -> Callable[[_Inputs], None]:
        return lambda inputs: setattr(inputs, name, frame)

    def file(name: str) -> Callable[[_Inputs], None]:
        return lambda inputs: inputs.files.update({name: new.files[name]})

    def setting(key: str) -> Callable[[_Inputs], None]:
        def make(inputs: _Inputs) -> None:
            inputs.settings = {
                k: v for k, v in inputs.settings.items() if k != key or k in new.settings
            }
            inputs.settings |= {key: new.settings[key]} if key in new.settings else {}

        return make

    yield ("revised_catch", ""), table("catch", old_catch)
    yield ("revised_indices", ""), table("indices", old_indices)
    changed = [
        name
        for name, path in new.files.items()
        if name not in was.files or was.files[name].read_bytes() != path.read_bytes()
    ]
    ages = [name for name in changed if name == new.settings.get("ages")]  # they need their catch
    yield from ((("file", name), file(name)) for name in changed if name not in ages)
    yield ("new_catch", ""), table("catch", new.catch)
    yield ("new_indices", ""), table("indices", of_old_series)
    yield ("new_series", ""), table("indices", new.indices)
    yield from ((("file", name), file(name)) for name in ages)
    first = [
        key for key in ("series", "index_sd") if key in new.settings
    ]  # a new series needs them
    for key in dict.fromkeys([*first, *new.settings, *was.settings]):
        yield ("setting", key), setting(key)
