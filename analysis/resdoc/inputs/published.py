"""The results of a published assessment, which a document compares with its own."""

from collections.abc import Callable
from pathlib import Path

import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.settings.common import PublishedResults
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.tables import Table, read_columns

_COLUMNS = {
    "estimates": (["run", "quantity", "group", "statistic"], ["year", "value"]),
    "decisions": (["run", "policy", "indicator"], ["year", "value"]),
    "performance": (["run", "procedure", "metric"], ["value"]),
    "decline": (["run"], ["year", "median_ratio"]),
    "bayes_factors": (["run", "relative_to"], ["bayes_factor"]),
}


def read_published(files: StockFiles, settings: PublishedResults | None) -> dict[str, pd.DataFrame]:
    """Of the tables only estimates.csv is required."""
    if settings is None:
        return {}
    names = {kind: f"{settings.folder}/{kind}.csv" for kind in _COLUMNS}
    if not files.path(names["estimates"]).is_file():
        cure = "Add it, or remove `published` from stock.yml."
        raise InputError(Fault(files.path(names["estimates"]), "", "The file is missing.", cure))
    return {
        kind: files.table(name, _reader(*_COLUMNS[kind])).frame.drop(columns="row")
        for kind, name in names.items()
        if files.path(name).is_file()
    }


def _reader(text: list[str], numbers: list[str]) -> Callable[[Path], Table]:
    return lambda path: read_columns(path, text=text, numbers=numbers)
