"""The changes between two builds as a web page, with their trajectories overlaid."""

import base64
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.style import ReportFigure, lettering, styled
from resdoc.inputs.bundle import Bundle
from resdoc.workflow.changes import Section, shared_stocks
from resdoc.workflow.notebook_page import page

_PANELS = {"biomass": "axis.biomass", "b_over_yardstick": "axis.relative_biomass"}


def is_changes_page(file: Path) -> bool:
    return file.is_file() and b"<title>Changes from " in file.read_bytes()[:1000]


def changes_page(old: Bundle, new: Bundle, sections: list[Section]) -> str:
    title = f"Changes from {old.origin.name} to {new.origin.name}"
    parts = [f"<h1>{escape(title)}</h1>", "" if sections else "<p>Nothing has changed.</p>"]
    for stock, run, *years in shared_stocks(old, new):
        svg = style.images(_overlay({"Before": old, "After": new}, stock, run, years))[1]
        alt = escape(f"Biomass of {stock} before and after, as medians and 90% intervals.")
        source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
        parts.append(f'<h2>{escape(stock)}, run {escape(run)}</h2><img alt="{alt}" src="{source}">')
    parts += (part for section in sections for part in _html(section))
    return page(title, "\n".join(parts))


@styled
def _overlay(builds: dict[str, Bundle], stock: str, run: str, years: list[int]) -> ReportFigure:
    figure, panels = style.panels(2, row_height=1.9)
    looks: list[dict[str, Any]] = [
        {"color": style.VERMILION, "linestyle": style.DASHES[0]},
        {"color": style.BLUE},
    ]
    for (quantity, label), axes in zip(_PANELS.items(), panels, strict=True):
        lines = []
        for bundle, year, look in zip(builds.values(), years, looks, strict=True):
            rows = bundle.results("estimates").sort_index().loc[stock, run, quantity, ""].loc[:year]
            axes.fill_between(
                rows.index, rows["q05"], rows["q95"], color=look["color"], alpha=0.15, linewidth=0
            )
            lines += axes.plot(rows["q50"], **look)
        style.time_axes(axes, lettering(label), ticks=4)
    style.legend_below(figure, lines, list(builds))
    return figure


def _html(section: Section) -> Iterator[str]:
    yield f"<h2>{escape(section.title)}</h2>"
    if not section.header:
        yield "<ul>" + "".join(f"<li>{escape(row[0])}</li>" for row in section.rows) + "</ul>"
        return
    yield '<div class="scrolls" tabindex="0"><table>'
    for tag, row in (("th", section.header), *(("td", row) for row in section.rows)):
        yield "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
    yield "</table></div>"
