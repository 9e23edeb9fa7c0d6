"""What a preparation step gives, and how that is stored."""

import html
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Self

import pandas as pd

from resdoc._errors import Fault
from resdoc.inputs.settings.preparation import RawStep

_FORMAT = 1


@dataclass(frozen=True)
class Notice:
    """Something that a step left out, filled in or doubts.

    `file` is the step's key for the file. `where` names the series, year, sex and so on. A notice
    that only records what the settings asked for is not a warning.
    """

    kind: str
    file: str
    where: Mapping[str, Any]
    count: int
    rows: str
    problem: str
    cure: str
    is_warning: bool

    def place(self, *, confidential: bool = False) -> dict[str, Any]:
        """A factor's level may be the name of a vessel."""
        return {k: v for k, v in self.where.items() if not (confidential and k == "level")}

    def fault(self, path: Path | str, *, confidential: bool = False) -> Fault:
        where = ", ".join(f"{k} {v}" for k, v in self.place(confidential=confidential).items())
        return Fault(path, "; ".join(filter(None, [where, self.rows])), self.problem, self.cure)


@dataclass(frozen=True, eq=False)
class Prepared:
    """A step's results: `estimates`, further `tables` by name, and `notices`.

    `from_records` is false for an optional step whose raw files are absent.
    """

    step: RawStep = field(repr=False)
    tables: Mapping[str, pd.DataFrame] = field(repr=False)
    notices: tuple[Notice, ...] = ()
    from_records: bool = True

    @property
    def estimates(self) -> pd.DataFrame:
        return self.tables.get("estimates", pd.DataFrame())

    @property
    def model_input(self) -> pd.DataFrame | None:
        """The catch, indices or ages in the layout that a stock reads."""
        return self.tables.get("input")

    def to_json(self) -> str:
        stored = {
            "format": _FORMAT,
            "tables": {name: frame.to_dict("list") for name, frame in self.tables.items()},
            "notices": [asdict(notice) for notice in self.notices],
            "from_records": self.from_records,
        }
        return json.dumps(stored)

    @classmethod
    def from_json(cls, step: RawStep, text: str) -> Self:
        stored = json.loads(text)
        tables = {name: pd.DataFrame(frame) for name, frame in stored["tables"].items()}
        notices = tuple(Notice(**notice) for notice in stored["notices"])
        return cls(step, tables, notices, stored["from_records"])

    def _repr_html_(self) -> str:
        notices = "".join(f"<li>{html.escape(str(n.fault('')))}</li>" for n in self.notices)
        return f"{self.estimates.to_html(index=False, max_rows=60)}<ul>{notices}</ul>"


def as_csv(frame: pd.DataFrame, digits: int = 8) -> str:
    """By default without the last digits, which vary between machines."""
    return str(frame.to_csv(index=False, float_format=f"%.{digits}g", lineterminator="\n"))
