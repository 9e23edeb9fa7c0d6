"""Figures of reconstructed catch, and of what predators eat."""

from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd

from resdoc.exhibits import numbers
from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.records.marks import OWN, PUBLISHED, add_legend
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal
from resdoc.exhibits.language import say
from resdoc.exhibits.steps import Shown, catch_parts

_FILLS = (style.BLUE, style.ORANGE, style.INK, style.SKY, style.GREEN, style.PURPLE, style.GREY)


def catch(shown: Shown) -> dict[str, ReportFigure | None]:
    rows, parts = shown.compared(["year"]).set_index("year").sort_index(), catch_parts(shown)
    if parts.empty and "catch_t" in rows:
        parts = rows[["catch_t"]].dropna().set_axis([say("records.legend.catch").plain()], axis=1)
    figure = style.new_figure(2.1)
    axes, below = figure.subplots(), np.zeros(len(parts))
    handles: dict[str, Any] = {}
    for (name, tonnes), fill in zip(parts.fillna(0.0).items(), cycle(_FILLS)):
        fill = style.BAND if name == say("records.heading.unreported").plain() else fill
        handles[literal(name)] = axes.bar(parts.index, tonnes, 0.85, below, color=fill, linewidth=0)
        below = below + tonnes.to_numpy()
    if "catch_t_published" in rows:
        look = PUBLISHED.copy()
        look.update(markersize=2.8, markeredgewidth=0.7, markerfacecolor="white")
        handles[lettering("records.legend.published")] = axes.plot(
            rows["catch_t_published"], **look
        )[0]
    axes.use_sticky_edges = False
    axes.margins(x=0.01)
    style.time_axes(axes, lettering("axis.catch"))
    style.legend_below(figure, list(handles.values()), list(handles))
    totals = rows.filter(like="catch_t")
    data = pd.concat([catch_parts(shown), totals], axis=1).reset_index()
    slots = {"years": numbers.years(rows.index), "peak_year": int(totals.iloc[:, 0].idxmax())}
    return {"estimates": figure.describe("records.catch", data, subject=shown.subject, **slots)}


def consumption(shown: Shown) -> dict[str, ReportFigure | None]:
    rows = shown.compared(["predator"]).filter(regex="^(predator|value|lower|upper)")
    rows = rows.sort_values("value" if "value" in rows else "value_published")
    figure = style.new_figure(0.7 + 0.35 * len(rows))
    axes, handles = figure.subplots(), {}
    for kind, suffix, look, shift in (
        ("estimate", "", OWN, 0.12),
        ("published", "_published", PUBLISHED, -0.12),
    ):
        if f"value{suffix}" in rows:
            at = np.arange(len(rows)) + shift
            ends = rows[f"lower{suffix}"], rows[f"upper{suffix}"]
            axes.hlines(at, *ends, color=look["color"], linewidth=0.7)
            (handles[kind],) = axes.plot(rows[f"value{suffix}"], at, **look)
    axes.set_yticks(range(len(rows)), [literal(shown.label(name)) for name in rows["predator"]])
    axes.set(xlim=(0, None), ylim=(-0.5, len(rows) - 0.5), xlabel=lettering("axis.tonnes_a_year"))
    style.number_axis(axes.xaxis)
    add_legend(figure, handles)
    slots = {"subject": shown.subject, "largest": shown.label(rows["predator"].iloc[-1])}
    return {"estimates": figure.describe("records.consumption", rows, **slots)}
