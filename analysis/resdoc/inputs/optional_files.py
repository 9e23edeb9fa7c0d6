"""Settings that depend on which files a stock has: stand-ins, `with_files` and a run's `needs`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pydantic import ConfigDict

from resdoc._errors import InputError
from resdoc.inputs import runs
from resdoc.inputs.settings import REFERENCE, Run
from resdoc.inputs.settings.section import FileName, Section
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.yaml_file import YamlFile


class _Conditions(Section):
    """The keys that must be sound before the rest can be put together."""

    model_config = ConfigDict(extra="ignore")

    stand_ins: list[FileName] = []  # noqa: RUF012
    with_files: dict[str, dict[str, Any]] = {}  # noqa: RUF012
    runs: dict[str, Run | None] = {}  # noqa: RUF012


def with_files_present(file: YamlFile, files: StockFiles, kind: type[Section]) -> YamlFile:
    """The settings as they apply to the files at hand."""
    keys = {key: file.data[key] for key in _Conditions.model_fields if key in file.data}
    try:
        conditions = file.validate(_Conditions, keys)
    except InputError:
        file.validate(kind)  # says all that is wrong
        raise
    simulated = _stand_ins_in_use(file, files, conditions.stand_ins)

    def present(name: str) -> bool:
        if name in simulated or not files.path(name).is_file():
            return False
        files.record(name)
        return True

    data, lines = dict(file.data), dict(file.lines)
    for name, changes in conditions.with_files.items():
        if present(name):
            data = runs.merged(data, changes)
            lines |= {
                k[2:]: n for k, n in file.lines.items() if k[:2] == ("with_files", name) and k[2:]
            }
    left_out = {n for n, run in conditions.runs.items() if run and not all(map(present, run.needs))}
    if left_out := _with_dependants(left_out - {REFERENCE}, conditions.runs):
        data["runs"] = {name: run for name, run in data["runs"].items() if name not in left_out}
    return replace(file, data=data | ({"simulated": True} if simulated else {}), lines=lines)


def _stand_ins_in_use(file: YamlFile, files: StockFiles, names: list[str]) -> list[str]:
    kept = [name for name in names if files.path(name) == files.folder / name.replace("\\", "/")]
    if kept and kept != names:
        problem = (
            f"The data folder replaces some of the simulated files, but not {', '.join(kept)}."
        )
        cure = "Real and simulated data are never mixed. Supply all of them, or none."
        raise InputError(file.fault(["stand_ins"], problem, cure))
    return kept


def _with_dependants(names: set[str], listed: Mapping[str, Run | None]) -> set[str]:
    every = {name: run or Run() for name, run in listed.items()}
    return {name for name in every if names & set(runs.lineage(name, every))}
