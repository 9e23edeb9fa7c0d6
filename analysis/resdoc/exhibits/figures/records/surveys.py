"""Figures of indices and of age compositions."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.data import finish_panel
from resdoc.exhibits.figures.records.marks import OWN, PUBLISHED, add_legend
from resdoc.exhibits.figures.style import ReportFigure, lettering
from resdoc.exhibits.language import say
from resdoc.exhibits.steps import INDEX_SCALES, Shown

_MOST_PANELS = 12
_Z = 1.959964


def indices(shown: Shown) -> dict[str, ReportFigure | None]:
    if (rows := shown.compared(["series", "year"])).empty:
        return {}
    every, scale = shown.series_in_order(rows), INDEX_SCALES[shown.step.method]
    names, by_model = every[:_MOST_PANELS], shown.table("by_model")
    figure, panels = style.panels(len(names), row_height=1.35)
    handles: dict[str, Any] = {}
    for name, axes in zip(names, panels, strict=True):
        own = rows[rows["series"] == name].set_index("year").sort_index()
        if len(by_model):
            handles |= _other_models(axes, by_model[by_model["series"] == name], own["value"])
        kinds = {"estimate": ("", OWN), "published": ("_published", PUBLISHED)}
        kinds = {
            k: v for k, v in kinds.items() if own.get(f"value{v[0]}", own.index[:0]).notna().any()
        }
        for at, (kind, (suffix, look)) in enumerate(kinds.items()):
            years = own.index + 0.2 * (at - (len(kinds) - 1) / 2)
            value, lower, upper = (scale * part for part in _with_interval(own, suffix))
            axes.vlines(years, lower, upper, color=look["color"], linewidth=0.7)
            (handles[kind],) = axes.plot(years, value, clip_on=False, **look)
        style.panel_title(axes, shown.label(name), len(names))
        axes.set_ylim(top=1.05 * axes.get_ylim()[1])
        finish_panel(axes, own.index.to_series(), len(names))
    if not handles:
        return {}
    figure.supylabel(lettering(f"records.axis.{shown.step.method}"))
    add_legend(figure, handles)
    left_out = say("figure.first_series", count=len(names)) if names != every else ""
    slots = {"subject": shown.subject, "left_out": left_out, "series": len(names)}
    return {"estimates": figure.describe("records.indices", rows, **slots)}


def _with_interval(rows: pd.DataFrame, suffix: str) -> tuple[pd.Series, pd.Series, pd.Series]:
    value, cv, lower, upper = (rows[name + suffix] for name in ("value", "cv", "lower", "upper"))
    spread = np.exp(_Z * np.sqrt(np.log1p(cv**2)))
    return value, lower.fillna(value / spread), upper.fillna(value * spread)


def _other_models(axes: Axes, rows: pd.DataFrame, used: pd.Series) -> dict[str, Any]:
    """Each model has its own reference levels, so all are brought to the mean of the one used."""
    wide = rows.pivot(index="year", columns="model", values="value")
    if wide.shape[1] < 2:
        return {}
    wide *= used[wide.index].mean() / wide.mean()
    return {"models": axes.plot(wide, color=style.GREY, linewidth=0.6)[0]}


def ages(shown: Shown) -> dict[str, ReportFigure | None]:
    rows = shown.table("input")
    groups = list(rows.groupby(["series", "sex"]))[:_MOST_PANELS]
    figure, panels = style.panels(len(groups), columns=2, row_height=2.4, share_y=True)
    for ((series, sex), own), axes in zip(groups, panels, strict=True):
        own = own[own["proportion"] > 0]
        sizes = 120 * own["proportion"] / rows["proportion"].max()
        axes.scatter(own["year"], own["age"], sizes, "none", edgecolors=style.BLUE, linewidths=0.6)
        named = [
            shown.label(series),
            *([] if sex == "both" else [say(f"records.sex.{sex}").plain()]),
        ]
        style.panel_title(axes, ", ".join(named), len(groups))
        finish_panel(axes, rows["year"], len(groups))
    figure.supylabel(lettering("records.axis.age"))
    slots = {"subject": shown.subject, "plus_age": int(rows["age"].max())}
    return {"estimates": figure.describe("records.ages", rows, **slots)}
