"""Diagrams of the framework and of the control rules. No data lie behind them."""

import numpy as np
import pandas as pd

from resdoc.exhibits import labels, numbers
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.figures import history, layout, style
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import listed
from resdoc.inputs.settings.procedures import Ramp
from resdoc.inputs.stock import Stock
from resdoc.mse.study import Study

_MOST_NAMES = 3


@styled
def zones(stock: Stock) -> ReportFigure:
    """The three zones of the precautionary approach."""
    points = stock.settings.reference_points
    figure, right = style.new_figure(1.7), 1.6 * points.usr
    axes = figure.subplots()
    history.shade_zones(axes, stock, right)
    edges = np.array([0, points.lrp, points.usr, right])
    axes.plot(edges, [0, 0, 1, 1], color=style.INK, clip_on=False)
    for middle, name in zip((edges[1:] + edges[:-1]) / 2, history.zone_names(), strict=True):
        axes.text(middle, 1.2, name, ha="center", va="center")
    ticks = [
        f"{lettering(f'symbol.{kind}')} ({numbers.exact(getattr(points, kind)).text.mathtext()})"
        for kind in ("lrp", "usr")
    ]
    axes.set_xticks(edges[1:3], ticks)
    axes.set(ylim=(0, 1.4), yticks=[], xlabel=labels.relative_biomass(stock).mathtext())
    axes.set_ylabel(lettering("mse.axis.removal_rate"))
    return figure.describe("mse.zones", pd.DataFrame())


@styled
def loop() -> ReportFigure:
    """How the parts of a closed loop feed each other."""
    figure = style.new_figure(1.9)
    axes = figure.add_subplot(xlim=(0, 1), ylim=(0, 1))
    axes.set_axis_off()
    places = {
        "operating": (0.47, 0.8),
        "observation": (0.85, 0.8),
        "procedure": (0.85, 0.2),
        "implementation": (0.47, 0.2),
        "metrics": (0.11, 0.8),
    }
    boxes = {
        name: axes.text(
            *place,
            layout.wrapped(lettering(f"mse.loop.{name}"), 24),
            ha="center",
            va="center",
            bbox={
                "boxstyle": "round,pad=0.6",
                "fc": "white" if name == "metrics" else style.BAND,
                "lw": 0.6,
            },
        )
        for name, place in places.items()
    }
    circle = list(places)[:4]
    for start, end in (
        *zip(circle, circle[1:] + circle[:1], strict=True),
        ("operating", "metrics"),
    ):
        arrow = {"arrowstyle": "-|>", "color": style.INK, "shrinkA": 3, "shrinkB": 3}
        ends = {"patchA": boxes[start].get_bbox_patch(), "patchB": boxes[end].get_bbox_patch()}
        axes.annotate("", places[end], places[start], arrowprops=arrow | ends)
    axes.text(0.66, 0.5, lettering("mse.loop.yearly"), ha="center", va="center", color=style.GREY)
    return figure.describe("mse.loop", pd.DataFrame())


@styled
def control_rules(study: Study) -> ReportFigure | None:
    """Each distinct ramp, against biomass over BMSY."""
    ramps: dict[tuple[float, float], list[str]] = {}
    for name, one in study.settings.procedures.items():
        if isinstance(one, Ramp):
            scale = 2 if getattr(one, "control_points_of", "") == "b0" else 1  # Schaefer's B0
            ramps.setdefault((scale * one.lower_control, scale * one.upper_control), []).append(
                name
            )
    if not ramps:
        return None
    figure, right = style.new_figure(2.0), 1.4 * max(upper for _, upper in ramps)
    axes, handles, names = figure.subplots(), [], []
    for (points, users), look in zip(ramps.items(), style.line_styles(len(ramps)), strict=True):
        handles += axes.plot([0, *points, right], [0, 0, 1, 1], clip_on=False, **look)
        shown = ", ".join(named.procedure(study, name) for name in users[:_MOST_NAMES])
        names.append(literal(shown + ", …" * (len(users) > _MOST_NAMES)))
    axes.set(xlim=(0, right), ylim=(0, 1.1), ylabel=lettering("mse.axis.share_of_rate"))
    axes.set_xlabel(lettering("mse.axis.estimated_status"))
    style.number_axis(axes.xaxis)
    style.number_axis(axes.yaxis, 4)
    style.legend_below(figure, handles, names)
    rows = [(name, *points) for points, users in ramps.items() for name in users]
    data = pd.DataFrame(rows, columns=["procedure", "lower_control", "upper_control"])
    uppers = listed(numbers.exact(upper) for _, upper in ramps)
    return figure.describe("mse.control_rules", data, uppers=uppers)
