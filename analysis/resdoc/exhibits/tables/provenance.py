"""Tables of what a document was made from."""

import platform
from importlib.metadata import PackageNotFoundError, version

from resdoc.exhibits.language import say
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inputs.report import Report

_PACKAGES = (
    "resdoc",
    "numpy",
    "scipy",
    "numba",
    "nutpie",
    "pandas",
    "statsmodels",
    "xarray",
    "matplotlib",
    "papermill",
)


def inputs(report: Report) -> Table:
    files = {
        f"{stock.id}/{file.name}": file for stock in report.stocks.values() for file in stock.files
    }
    rows = [
        [say("label.replaced", name=name) if file.replaced else name, file.sha256[:16]]
        for name, file in files.items()
    ]
    return Table.of(say("table.inputs"), headings("file", "hash"), rows, text_columns=(0, 1))


def _version(package: str) -> str:
    try:
        return version(package)
    except PackageNotFoundError:  # run from its source, without being installed
        return say("number.missing")


def software() -> Table:
    rows = [["Python", platform.python_version()], *([name, _version(name)] for name in _PACKAGES)]
    return Table.of(
        say("table.software"), headings("program", "version"), rows, text_columns=(0, 1)
    )
