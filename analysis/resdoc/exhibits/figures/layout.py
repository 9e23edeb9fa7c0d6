"""Grids of panels and ribbons of replicates."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.transforms import offset_copy
from numpy.typing import ArrayLike

from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal

Names = Sequence[str] | None
LEVELS = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
_INNER = "#94B4CF"
_DIGIT, _LINE = 0.062, 0.135  # inches, in the lettering of a grid


def wrapped(text: str, width: int) -> str:
    """A user's text as lettering. A name without spaces breaks after an underscore."""
    lines = textwrap.wrap(
        text.replace("_", "_\t"), width, expand_tabs=False, replace_whitespace=False
    )
    return "\n".join(literal(line.replace("\t", "")) for line in lines)


def grid(
    rows: Sequence[str], columns: Sequence[str], row_height: float, **shared: Any
) -> tuple[ReportFigure, np.ndarray]:
    """Panels with `columns` lettered above them, and the texts of `rows` down their right side.

    Call `settle` when they are drawn.
    """
    figure = style.new_figure(0.65 + row_height * len(rows) + (0.5 if len(rows) == 1 else 0))
    figure.set_layout_engine(None)
    panels = figure.subplots(len(rows), len(columns), squeeze=False, **shared)
    for (row, column), axes in np.ndenumerate(panels):
        axes.set_title(columns[column] if row == 0 else "", fontsize=8.5, y=1)
        axes.yaxis.set_label_coords(0, 0.5)  # fixed places spare the measuring of every tick
        axes.xaxis.set_label_coords(0.5, 0, offset_copy(axes.transAxes, figure, 0, -0.24))
    width = int(15 * min(row_height, 6.6 / len(rows)))
    for axes, name in zip(panels[:, -1], rows, strict=True):
        place: dict[str, Any] = {"ha": "left", "va": "center", "multialignment": "center"}
        axes.text(
            1.03, 0.5, wrapped(name, width), transform=axes.transAxes, rotation=-90, size=8, **place
        )
    return figure, panels


def settle(figure: ReportFigure, panels: np.ndarray) -> None:
    """Set a grid's margins from its lettering. Matplotlib's solver takes seconds on 30 panels."""

    def lines(texts: Iterable[str]) -> int:
        return max((len(text.splitlines()) for text in texts), default=0)

    def tick_width(column: np.ndarray) -> float:
        if not column[0].yaxis.get_tick_params()["labelleft"]:
            return 0.0
        ticks = [axes.yaxis.major.formatter.format_ticks(axes.get_yticks()) for axes in column]
        return 0.1 + _DIGIT * max(len(label) for labels in ticks for label in labels)

    (rows, columns), (width, height) = panels.shape, figure.get_size_inches()
    legend = sum(one.get_window_extent().height / figure.dpi + 0.1 for one in figure.legends)
    left = 0.04 + 0.22 * bool(figure.get_supylabel()) + tick_width(panels[:, 0])
    right = 0.12 + _LINE * lines(text.get_text() for axes in panels[:, -1] for text in axes.texts)
    top = 0.1 + _LINE * lines(axes.get_title("left") for axes in panels[0])
    bottom = 0.26 + 0.18 * bool(panels[-1, 0].get_xlabel()) + legend
    across = max(0.2, 0.08 + max(map(tick_width, panels.T[1:]), default=0))
    down = 0.3 if panels[0, 0].xaxis.get_tick_params()["labelbottom"] else 0.14
    if label := figure.get_supylabel():
        figure.supylabel(label, x=0.04 / width, y=(bottom + height - top) / 2 / height)
    figure.subplots_adjust(
        left / width,
        bottom / height,
        1 - right / width,
        1 - top / height,
        across * columns / (width - left - right - across * (columns - 1)),
        down * rows / (height - top - bottom - down * (rows - 1)),
    )


def titles(names: Sequence[str]) -> list[str]:
    return [wrapped(name, 96 // len(names)) for name in names]


def spread(values: ArrayLike, years: ArrayLike) -> pd.DataFrame:
    """Quantiles over replicates, by year."""
    found = np.quantile(np.asarray(values), list(LEVELS.values()), axis=0)
    return pd.DataFrame(found.T, pd.Index(np.asarray(years), name="year"), list(LEVELS))


def ribbon(axes: Axes, rows: pd.DataFrame) -> list[Any]:
    outer = axes.fill_between(rows.index, rows["q05"], rows["q95"], color=style.BAND, linewidth=0)
    inner = axes.fill_between(rows.index, rows["q25"], rows["q75"], color=_INNER, linewidth=0)
    (line,) = axes.plot(rows.index, rows["q50"], color=style.INK, linewidth=1.1, zorder=3)
    axes.margins(x=0)
    return [line, inner, outer]


def ribbon_names() -> list[str]:
    return [lettering(key) for key in ("legend.median", "mse.legend.half", "mse.legend.ninety")]


def stacked(parts: dict[Any, pd.DataFrame], *names: str) -> pd.DataFrame:
    return pd.concat(parts, names=list(names)).reset_index()
