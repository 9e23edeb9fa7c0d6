"""Handing a notebook's figures, tables, values and results to the document, each under a label."""

import gc
import re
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

import pandas as pd
from babel.numbers import parse_decimal
from matplotlib.figure import Figure

from resdoc._errors import Fault, InputError
from resdoc.exhibits import figures, tables, values
from resdoc.exhibits.figures.style import images
from resdoc.exhibits.language import locale, say
from resdoc.exhibits.markup import Markup, escape
from resdoc.exhibits.store import Exhibit, Published, printable
from resdoc.exhibits.tables.table import Table
from resdoc.inputs.stock import Stock
from resdoc.workflow import results_files
from resdoc.workflow.frames import frames_of, sampling_notices
from resdoc.workflow.progress import current_cell

_LABEL = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")
_NOT_FOR_VALUES = ("figures", "tables", "id")
_SCREEN_DPI = 110
_FIGURES_IN_MEMORY = 8


class Publisher:
    """Shows each exhibit in the notebook and, during a build, stores it for the document.

    `output` is the notebook's parameter of that name. With None, nothing is stored. Publishing
    under a label again replaces what was there; publishing None does nothing.
    """

    def __init__(self, output: str | Path | None = None) -> None:
        self._stores = output is not None
        self._published = Published(Path(output or ""))
        self._frames: dict[tuple[str, str, str], pd.DataFrame] = {}
        self._drawn = count(1)

    def figure(
        self,
        label: str,
        figure: Figure | None,
        *,
        caption: str = "",
        alt: str = "",
        data: pd.DataFrame | None = None,
    ) -> None:
        """Publish a figure. One that resdoc did not draw needs a `caption` and an `alt` text.

        `data` is offered to readers as a download.
        """
        if figure is None:
            return
        caption = caption or getattr(figure, "caption", "")
        alt = alt or getattr(figure, "alt", "")
        _check(label, "figure", caption=caption, alt=alt)
        if next(self._drawn) % _FIGURES_IN_MEMORY == 0:
            gc.collect()  # earlier figures hold their canvases in reference cycles
        png, svg = images(figure)
        if self._stores:
            self._published.image(label, "").parent.mkdir(parents=True, exist_ok=True)
            self._published.image(label, ".png").write_bytes(png)
            self._published.image(label, ".svg").write_bytes(svg)
        self._store_data(f"fig-{label}", getattr(figure, "data", None) if data is None else data)
        exhibit = Exhibit("fig", escape(caption), current_cell(), alt=" ".join(alt.split()))
        self._add(label, exhibit)
        size = {"image/png": {"width": round(figure.get_figwidth() * _SCREEN_DPI)}}
        _show({"image/png": png, "text/plain": alt}, raw=True, metadata=size)

    def table(self, label: str, table: Table | pd.DataFrame | None, *, caption: str = "") -> None:
        """Publish a table. A DataFrame needs a `caption`."""
        if table is None:
            return
        caption = caption or (table.caption if isinstance(table, Table) else "")
        _check(label, "table", caption=caption)
        if not isinstance(table, Table):
            table = Table.from_frame(table, caption)
        cells = [[_unformatted(cell) for cell in row] for row in table.rows]
        self._store_data(
            f"tbl-{label}", pd.DataFrame(cells, columns=[h.plain() for h in table.header])
        )
        self._add(label, Exhibit("tbl", escape(caption), current_cell(), body=table.markdown()))
        _show(table)

    def values(self, values: Mapping[str, Any] | None = None, /, **named: Any) -> None:
        """Publish values for prose: numbers, texts, and lists and dictionaries of them."""
        for name, value in {**(values or {}), **named}.items():
            if not name.isidentifier() or name.startswith("_") or name in _NOT_FOR_VALUES:
                cure = f"Use letters, digits and _, and none of: {', '.join(_NOT_FOR_VALUES)}."
                raise InputError(Fault("", "", f"A value cannot be named '{name}'.", cure))
            self._published.values[name] = printable(value)
            self._published.value_cells[name] = current_cell()
        self._save()

    def records(self, stock: Stock) -> None:
        """Publish all that the appendix on records shows of the stock's preparation steps."""
        self.values(values.records.of(stock))
        for label, table in tables.records.of(stock).items():
            self.table(label, table)
        for label, figure in figures.records.of(stock).items():
            self.figure(label, figure)

    def results(self, *sources: Any) -> None:
        """Add fits, projections or sets of runs to the files of results/."""
        for source in sources:
            self._frames |= frames_of(source)
        for name, columns in results_files.COLUMNS.items():
            frames = [frame for key, frame in self._frames.items() if key[0] == name]
            if frames and self._stores:
                text = results_files.as_csv(pd.concat(frames), columns)
                results_files.write(self._published.results(name), text)
        self._save()

    def _store_data(self, key: str, data: pd.DataFrame | None) -> None:
        if self._stores:
            self._published.data(key).unlink(missing_ok=True)
            if data is not None and not data.empty:
                results_files.write(self._published.data(key), results_files.as_csv(data))

    def _add(self, label: str, exhibit: Exhibit) -> None:
        self._published.exhibits[f"{exhibit.kind}-{label}"] = exhibit
        self._save()

    def _save(self) -> None:
        fits = [frame.iloc[0] for key, frame in self._frames.items() if key[0] == "diagnostics"]
        self._published.unconverged = [fit["run"] for fit in fits if fit["shortfalls"]]
        self._published.notices = [
            *(
                f"Run {fit['run']}: {notice}"
                for fit in fits
                for notice in sampling_notices(fit["sampler"], fit["abandoned"], fit["shortfalls"])
            ),
            *(
                text.plain()
                for text in self._published.values.get("checks", {}).get("failures", [])
            ),
        ]
        if self._stores:
            self._published.save()


def _unformatted(cell: Markup) -> object:
    """A cell that is one number becomes that number, as rounded."""
    try:
        number = parse_decimal(cell.plain().replace("−", "-"), locale())
    except ValueError:
        return "" if cell == say("number.missing") else cell.plain()
    return number if number.is_finite() else cell.plain()


def _check(label: str, kind: str, **texts: str) -> None:
    if not _LABEL.fullmatch(label):
        cure = "Use lower-case letters, digits and hyphens, as in 'mean-length'."
        raise InputError(Fault("", "", f"'{label}' cannot be a {kind}'s label.", cure))
    if missing := [name for name, text in texts.items() if not text.strip()]:
        cure = f"Add {' and '.join(f'{name}=...' for name in missing)} to the call."
        problem = f"The {kind} '{label}' has no {' or '.join(missing)} text."
        raise InputError(Fault("", "", problem, cure))


def _show(content: object, **options: Any) -> None:
    if current_cell() is not None:
        from IPython.display import display

        display(content, **options)
