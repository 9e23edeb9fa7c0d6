"""Length at age, weight at length and maturity at age: observed, fitted and published."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.records.marks import add_legend
from resdoc.exhibits.figures.style import ReportFigure, lettering
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import join
from resdoc.exhibits.steps import SEXES, Shown, life_history_areas
from resdoc.inputs.settings.preparation import LifeHistory
from resdoc.preparation.growth import length_at
from resdoc.preparation.maturity import PARAMETERS, Ogive

_AXES = {"growth": ("age", "length"), "weight": ("length", "weight"), "maturity": ("age", "mature")}
_LINES: dict[str, dict[str, Any]] = {
    "fitted": {"color": style.INK},
    "published": {"color": style.VERMILION, "linestyle": style.DASHES[0]},
}
_OLDEST_IF_UNKNOWN = 60


def curves(shown: Shown) -> dict[str, ReportFigure | None]:
    """A figure for each area."""
    areas = life_history_areas(shown).items()
    return {f"curves{at}": _of_area(shown, *area) for at, area in enumerate(areas, start=1)}


def _of_area(shown: Shown, area: str, parameters: pd.DataFrame) -> ReportFigure | None:
    sexes = [sex for sex in SEXES if sex in parameters.index]
    seen = {
        (sex, part): table[(table["area"] == area) & (table["sex"] == sex)]
        for part in _AXES
        if not (table := shown.table(part)).empty
        for sex in sexes
    }
    lines = {
        (sex, part, kind): line
        for sex in sexes
        for kind, column in (("fitted", "value"), ("published", "value_published"))
        if column in parameters
        for part, line in _lines(shown, parameters.loc[sex, column].dropna(), parameters).items()
    }
    for (sex, part), rows in seen.items():
        if part == "maturity" and len(rows):  # with any ages that take their observed share
            x = lines[sex, part, "fitted"].index
            lines[sex, part, "fitted"] = rows.set_index("age")["fitted"].reindex(x).ffill()
    if not (parts := [part for part in _AXES if any(key[1] == part for key in lines)]):
        return None
    figure = style.new_figure(0.5 + 1.75 * len(sexes))
    grid = figure.subplots(len(sexes), len(parts), squeeze=False, sharex="col", sharey="col")
    handles: dict[str, Any] = {}
    for sex, row in zip(sexes, grid, strict=True):
        for part, axes in zip(parts, row, strict=True):
            if len(rows := seen.get((sex, part), ())) and not shown.confidential:
                handles["observed"] = _observed(axes, part, rows)
            for kind, look in _LINES.items():
                if (line := lines.get((sex, part, kind))) is not None:
                    (handles[kind],) = axes.plot(line, **look)
                    if part == "maturity":
                        axes.set_xlim(0, line.index.max())
            if not axes.lines:
                middle: dict[str, Any] = {"ha": "center", "transform": axes.transAxes}
                axes.text(0.5, 0.5, lettering("records.not_estimated"), color=style.GREY, **middle)
            axes.set_title(lettering(f"records.sex.{sex}"))
            axes.set_ylabel(lettering(f"records.axis.{_AXES[part][1]}"))
    for part, axes in zip(parts, grid[-1], strict=True):
        axes.set_xlabel(lettering(f"records.axis.{_AXES[part][0]}"))
        axes.set(xlim=(0, None), ylim=(0, 1.04 if part == "maturity" else None))
        style.number_axis(axes.xaxis, 4)
        style.number_axis(axes.yaxis, 4)
    add_legend(figure, handles)
    data = pd.concat(lines, names=["sex", "curve", "source", "x"]).rename("y").reset_index()
    where = [say("records.area", name=shown.label(area))] if area else []
    marks = say("records.marks") if "observed" in handles else ""
    return figure.describe(
        "records.life_history", data, subject=join(", ", [shown.subject, *where]), marks=marks
    )


def _lines(shown: Shown, value: pd.Series, every: pd.DataFrame) -> dict[str, pd.Series]:
    """The curves that these parameters define, over spans that suit `every` sex and source."""
    step, lines = shown.step, {}
    assert isinstance(step, LifeHistory)

    def largest(name: str) -> float:
        rows = every[every.index.get_level_values("parameter") == name]
        return float(rows.filter(like="value").max().max())

    growth, weight = shown.table("growth"), shown.table("weight")
    oldest = growth["age"].max() if len(growth) else step.oldest_age or _OLDEST_IF_UNKNOWN
    if {"linf", "k", "t0"} <= set(value.index):
        ages = np.arange(1, oldest + 1)
        lines["growth"] = pd.Series(length_at(ages, *value[["linf", "k", "t0"]]), ages)
    longest = weight["length"].max() if len(weight) else 1.1 * largest("linf")
    if {"log_a", "b"} <= set(value.index) and np.isfinite(longest):
        lengths = np.linspace(0, longest, 51)
        lines["weight"] = pd.Series(np.exp(value["log_a"]) * lengths ** value["b"], lengths)
    if set(names := list(PARAMETERS[step.maturity])) <= set(value.index):
        ages = np.arange(
            1, int(np.fmin(4 * np.fmax(largest("age_50"), largest(names[0])), oldest)) + 2
        )
        ogive = Ogive(step.maturity, int(value.get("first_mature_age", 0)))
        lines["maturity"] = pd.Series(ogive.share(ages, *value[names].to_numpy()), ages)
    return lines


def _observed(axes: Axes, part: str, rows: pd.DataFrame) -> Any:
    x = rows[_AXES[part][0]]
    if part == "maturity":
        axes.fill_between(x, rows["lower"], rows["upper"], color=style.BAND, linewidth=0)
    else:
        axes.vlines(x, rows["low"], rows["high"], color=style.BAND, linewidth=1.2, zorder=1)
    return axes.plot(x, rows["observed"], "o", color=style.BLUE, markersize=2)[0]
