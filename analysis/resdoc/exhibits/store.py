"""What a notebook has published, as files: the only link from the analysis to the document."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Literal, Self

from resdoc.exhibits import numbers
from resdoc.exhibits.markup import Markup, escape

_FORMAT = 1
_INDEX = "published.json"


@dataclass(frozen=True)
class Exhibit:
    """A figure, whose images are figures/<label>.png and .svg, or a table."""

    kind: Literal["fig", "tbl"]
    caption: str  # Markdown
    cell: int | None
    alt: str = ""
    body: str = ""  # a table's Markdown


@dataclass
class Published:
    folder: Path
    exhibits: dict[str, Exhibit] = field(default_factory=dict)  # by "fig-label" or "tbl-label"
    values: dict[str, Any] = field(default_factory=dict)
    value_cells: dict[str, int | None] = field(default_factory=dict)
    unconverged: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)  # for the terminal

    def image(self, label: str, suffix: str) -> Path:
        return self.folder / "figures" / f"{label}{suffix}"

    def data(self, key: str) -> Path:
        return self.folder / "data" / f"{key}.csv"

    def results(self, name: str) -> Path:
        return self.folder / "results" / f"{name}.csv"

    def save(self) -> None:
        index = {
            "format": _FORMAT,
            "exhibits": {label: asdict(exhibit) for label, exhibit in self.exhibits.items()},
            "values": {name: _encode(value) for name, value in self.values.items()},
            "value_cells": self.value_cells,
            "unconverged": self.unconverged,
            "notices": self.notices,
        }
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / _INDEX).write_text(json.dumps(index, ensure_ascii=False), encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> Self:
        if not (folder / _INDEX).exists():
            return cls(folder)
        index = json.loads((folder / _INDEX).read_text(encoding="utf-8"))
        return cls(
            folder,
            {label: Exhibit(**exhibit) for label, exhibit in index["exhibits"].items()},
            {name: _decode(value) for name, value in index["values"].items()},
            index["value_cells"],
            index["unconverged"],
            index["notices"],
        )


def printable(value: object) -> Any:
    """A value as prose sees it: text escaped, fractions rounded, whole numbers left as they are."""
    if value is None or isinstance(value, bool | numbers.Number):
        return value
    if isinstance(value, str):
        return escape(value)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return numbers.significant(float(value))
    if isinstance(value, Mapping):
        return {key: printable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [printable(item) for item in value]
    if getattr(value, "ndim", None) == 0:
        return printable(value.item())  # type: ignore[attr-defined]
    raise TypeError(
        f"A {type(value).__name__} cannot be published as a value. "
        "Give a number, a text, or a list or dictionary of them."
    )


def _encode(value: Any) -> Any:
    if isinstance(value, numbers.Number):
        return {"number": float(value), "text": value.text}
    if isinstance(value, dict):
        return {"members": [[key, _encode(item)] for key, item in value.items()]}
    return [_encode(item) for item in value] if isinstance(value, list) else value


def _decode(stored: Any) -> Any:
    if isinstance(stored, dict) and "members" in stored:
        return {key: _decode(item) for key, item in stored["members"]}
    if isinstance(stored, dict):
        return numbers.Number(stored["number"], stored["text"])
    if isinstance(stored, list):
        return [_decode(item) for item in stored]
    return Markup(stored) if isinstance(stored, str) else stored
