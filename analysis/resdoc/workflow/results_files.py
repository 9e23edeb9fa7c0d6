"""The CSV files of results/: fixed columns, and the same text on every system."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = {
    "estimates": "stock,run,quantity,group,year,mean,sd,q05,q50,q95".split(","),  # noqa: SIM905
    "decisions": ["stock", "run", "policy", "year", "indicator", "value", "mc_se"],
    "performance": ["stock", "run", "procedure", "metric", "value", "mc_se"],
    "diagnostics": [
        "stock", "run", "sampler", "ess", "max_rhat", "divergences", "pareto_k", "seconds",
    ],
}  # fmt: skip
ONLY_WITH_ROWS = ("performance",)
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def as_csv(frame: "pd.DataFrame", columns: Sequence[str] | None = None) -> str:
    cells = (frame if columns is None else frame[list(columns)]).astype(object)
    rows = cells.where(cells.notna(), None).itertuples(index=False)
    return _text([_cell(value) for value in row] for row in (cells.columns, *rows))


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        # A spreadsheet would run a name such as "=north" as a formula.
        return f"'{value}" if value.startswith(_STARTS_A_FORMULA) else value
    if isinstance(value, float):
        return f"{value:.7g}" if math.isfinite(value) else ""
    return str(value)


def _text(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8", newline="")


def merge(parts: Iterable[Path], columns: Sequence[str]) -> str:
    """Several notebooks' rows under one header. A run that two of them give appears once."""
    rows: list[Sequence[str]] = [columns]
    given_by: dict[tuple[str, ...], Path] = {}
    for part in parts:
        with part.open(encoding="utf-8", newline="") as file:
            body = list(csv.reader(file))[1:]
        rows += (row for row in body if given_by.setdefault(tuple(row[:2]), part) == part)
    return _text(rows)
