"""Reading a stock or a report by its name or path."""

import warnings
from pathlib import Path

from resdoc.inputs import report as reports
from resdoc.inputs import stock as stocks
from resdoc.inputs.project import data_folder, locate
from resdoc.inputs.report import Report
from resdoc.inputs.settings import REFERENCE
from resdoc.inputs.stock import Stock
from resdoc.workflow.preparing import prepare
from resdoc.workflow.progress import Listener

_Place = str | Path | None


def read_stock(folder: Path | str, *, data: _Place = None) -> Stock:
    return stocks.read_stock(folder, data=data, prepare=prepare)


def read_report(folder: Path, *, data: Path | None = None) -> Report:
    return reports.read_report(folder, data=data, prepare=prepare)


def load_stock(
    stock: _Place = None, *, run: str = REFERENCE, project: _Place = None, data: _Place = None
) -> Stock:
    """Read and check a stock: a name in the project, a path, or the name of an example.

    `project` is by default the one around the current folder. `data` is a second folder laid out
    like data/, whose files take the place of the project's.
    """
    found = read_stock(locate("stock", stock, project), data=data_folder(data))
    for warning in found.warnings:
        warnings.warn(str(warning), stacklevel=2)
    return found if run == REFERENCE else found.with_run(run)


def load_report(report: _Place = None, *, project: _Place = None, data: _Place = None) -> Report:
    """Read and check a report. Its `stocks` are keyed by the names that its prose uses."""
    return read_report(locate("report", report, project), data=data_folder(data))


def announce(stocks: list[Stock], listener: Listener) -> None:
    """Pass on the doubts about the inputs, and name each file from the second data folder."""
    for warning in dict.fromkeys(warning for stock in stocks for warning in stock.warnings):
        listener.warn(str(warning))
    replaced = {f"{s.id}/{f.name}": f.path for s in stocks for f in s.files if f.replaced}
    for name, path in replaced.items():
        listener.note(f"Using {path} as {name}.")
