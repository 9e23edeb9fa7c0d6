"""The house style: drawn at final size, readable in grey and by colour-blind readers."""

import functools
import io
import math
import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle
from typing import Any, ParamSpec, TypeVar

import matplotlib as mpl
import pandas as pd
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, MaxNLocator

from resdoc._shipped import TEMPLATES
from resdoc.exhibits import numbers
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import Markup, escape

TEXT_WIDTH = 6.5  # inches
TALLEST = 7.6  # leaves a page room for the caption
DPI = 200
FONT = "Liberation Sans"

# Okabe and Ito's palette. Colour never carries meaning alone: markers and dashes vary with it.
BLUE, ORANGE, GREEN, VERMILION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, INK, GREY, BAND = "#CC79A7", "#56B4E9", "#1A1A1A", "#6E6E6E", "#CFDDE8"
COLOURS = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, GREY)
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "<", ">", "p", "h", "*")
DASHES = ((0, (5, 2)), (0, (1, 1.2)), (0, (5, 1.5, 1, 1.5)), (0, (2.5, 1.5)), (0, (9, 2)), "-")
ZONE_FILLS = {"critical": "#E9B99B", "cautious": "#FBEBC0", "healthy": "#F1F9F6"}

for _font_file in sorted((TEMPLATES / "csas" / "fonts").glob("LiberationSans-*.ttf")):
    font_manager.fontManager.addfont(_font_file)

_RC: Any = {
    "font.family": FONT,
    "font.size": 9,
    "mathtext.fontset": "custom",
    "mathtext.rm": FONT,
    "mathtext.it": f"{FONT}:italic",
    "mathtext.bf": f"{FONT}:bold",
    "mathtext.bfit": f"{FONT}:italic:bold",
    "mathtext.cal": FONT,
    "mathtext.sf": FONT,
    "mathtext.tt": FONT,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.titlepad": 4,
    "axes.titley": 1.0,  # else every draw searches for what a title might overlap
    "figure.labelsize": 9,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "hatch.linewidth": 0.4,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "legend.columnspacing": 1.4,
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "savefig.bbox": "standard",
    "svg.fonttype": "none",
    "svg.hashsalt": "resdoc",
}


class ReportFigure(Figure):
    """A matplotlib Figure that carries its caption and alt text, and keeps the house style."""

    caption: Markup
    alt: str
    data: pd.DataFrame

    def describe(self, key: str, data: pd.DataFrame, /, **slots: object) -> "ReportFigure":
        """`data` is what the figure shows, for readers to download."""
        self.data = data
        self.caption = say(f"figure.{key}.caption", **slots)
        self.alt = say(f"figure.{key}.alt", **slots).plain()
        return self

    def draw(self, renderer: Any) -> None:
        with mpl.rc_context(_RC):  # ticks and maths take their fonts when drawn
            super().draw(renderer)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return images(self)[0], {"width": round(self.get_figwidth() * 110)}


def images(figure: Figure) -> tuple[bytes, bytes]:
    """A figure as PNG and SVG, the same bytes every time."""
    png, svg = io.BytesIO(), io.BytesIO()
    with mpl.rc_context(_RC), _ticks_remembered(figure), _laid_out(figure):
        figure.savefig(png, format="png", dpi=DPI, metadata={"Software": None})
        figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    # A browser shows an SVG image with the reader's fonts, and Arial has the same metrics.
    fonts = f"'{FONT}'".encode()
    return png.getvalue(), svg.getvalue().replace(fonts, fonts + b", Arial, sans-serif")


@contextmanager
def _laid_out(figure: Figure) -> Iterator[None]:
    """With any layout engine, even "none", saving would draw the figure twice for each format."""
    engine, dpi = figure.get_layout_engine(), figure.dpi
    try:
        figure.dpi = DPI
        if engine:
            engine.execute(figure)
        figure.set_layout_engine(None)
        yield
    finally:
        figure.dpi = dpi
        figure.set_layout_engine(engine)


@contextmanager
def _ticks_remembered(figure: Figure) -> Iterator[None]:
    """matplotlib works out an axis's ticks some twenty times. Only its range and size move them."""

    def inches(axes: Axes) -> list[float]:
        return [round(pixels / figure.dpi, 3) for pixels in axes.bbox.size]

    def remembered(axis: Any) -> Callable[[], Any]:
        update = axis._update_ticks
        under = functools.lru_cache(1)(lambda *state: update())
        return lambda: under(*axis.get_view_interval(), *inches(axis.axes))

    every = [axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)]
    for axis in every:
        if hasattr(axis, "_update_ticks"):
            vars(axis)["_update_ticks"] = remembered(axis)
    try:
        yield
    finally:
        for axis in every:
            vars(axis).pop("_update_ticks", None)


P = ParamSpec("P")
Drawn = TypeVar("Drawn")


def styled(draw: Callable[P, Drawn]) -> Callable[P, Drawn]:
    @functools.wraps(draw)
    def in_house_style(*args: P.args, **kwargs: P.kwargs) -> Drawn:
        with mpl.rc_context(_RC):
            return draw(*args, **kwargs)

    return in_house_style


def new_figure(height: float, width: float = TEXT_WIDTH) -> ReportFigure:
    figure = ReportFigure(figsize=(width, min(height, TALLEST)), layout="constrained")
    FigureCanvasAgg(figure)
    return figure


def panels(
    count: int, *, columns: int = 3, row_height: float = 1.7, share_y: bool = False
) -> tuple[ReportFigure, list[Axes]]:
    """A grid for `count` panels, with the unused places removed."""
    columns = 2 if count == 4 else min(count, columns)
    rows = math.ceil(count / columns)
    figure = new_figure(0.5 + row_height * rows + (0.5 if rows == 1 else 0))
    grid = list(figure.subplots(rows, columns, squeeze=False, sharey=share_y).flat)
    for unused in grid[count:]:
        unused.remove()
    return figure, grid[:count]


def withheld(what: Markup) -> ReportFigure:
    """Stands in for a figure of confidential values, so that the others keep their numbers."""
    figure = new_figure(0.6)
    figure.text(0.5, 0.5, lettering("withheld.notice"), ha="center", va="center", color=GREY)
    return figure.describe("withheld", pd.DataFrame(), what=what)


def time_axes(axes: Axes, label: str = "", *, ticks: int = 9, from_zero: bool = True) -> None:
    """Years along the bottom and numbers up the side. Call it after drawing."""
    year_axis(axes, ticks)
    number_axis(axes.yaxis, 4 if ticks < 9 else 6)
    axes.set_ylabel(label)
    if from_zero:
        axes.set_ylim(bottom=0)


def panel_title(axes: Axes, text: object, panel_count: int) -> None:
    """A user's text, wrapped to the width of one of `panel_count` panels."""
    width = 100 if panel_count == 1 else 46 if panel_count in (2, 4) else 33
    axes.set_title("\n".join(map(literal, textwrap.wrap(str(text), width))), fontsize=8.5)


def lettering(key: str, /, **slots: object) -> str:
    return say(key, **slots).mathtext()


def literal(text: object) -> str:
    """A user's text as lettering, shown as typed."""
    return escape(text).mathtext()


class _LocalTicks(Formatter):
    """Tick labels in the language in force, with one number of decimals along an axis."""

    def __call__(self, value: float, position: int | None = None) -> str:
        return numbers.exact(float(f"{value:.6g}")).text.mathtext()

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        if 0 < max(map(abs, values), default=0) < 1e-3:
            return [self(value) for value in values]
        places = numbers.common_places([round(value, 12) for value in values], most=5)
        if places == 5 or (self.axis is not None and self.axis.get_scale() == "log"):  # type: ignore[union-attr]
            return [self(value) for value in values]
        return [numbers.decimals(value, places).text.mathtext() for value in values]


def number_axis(axis: Any, ticks: int = 6) -> None:
    if axis.get_scale() == "linear":
        axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 2.5, 5, 10]))
    axis.set_major_formatter(_LocalTicks())


def year_axis(axes: Axes, ticks: int = 9) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(ticks, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:.0f}")


def legend_below(figure: Figure, handles: Sequence[Any], labels: Sequence[str]) -> None:
    """A legend under the axes, in as many columns as fit; the figure grows to hold it."""
    lettered = (re.sub(r"\\math\w+|[${}_^]", "", label) for label in labels)
    widest = max(map(len, lettered)) * 0.055 + 0.5  # inches at 8 pt
    columns = max(1, min(len(labels), int(figure.get_figwidth() / widest)))
    rows = math.ceil(len(labels) / columns)
    figure.set_figheight(min(figure.get_figheight() + 0.17 * rows, TALLEST))
    figure.legend(handles, labels, loc="outside lower center", ncols=math.ceil(len(labels) / rows))


def point_styles(count: int) -> list[dict[str, Any]]:
    pairs = zip(cycle(COLOURS), cycle(MARKERS), range(count), strict=False)
    return [{"color": colour, "marker": marker, "linestyle": ""} for colour, marker, _ in pairs]


def line_styles(count: int) -> list[dict[str, Any]]:
    pairs = zip(cycle(COLOURS), cycle(DASHES), range(count), strict=False)
    return [{"color": colour, "linestyle": dashes} for colour, dashes, _ in pairs]


def band(axes: Axes, x: Any, lower: Any, median: Any, upper: Any) -> tuple[Any, Any]:
    """A median in its interval. Returns the pair, which a legend draws as one key."""
    area = axes.fill_between(x, lower, upper, color=BAND, linewidth=0)
    (line,) = axes.plot(x, median, color=INK)
    return area, line


def reference_line(axes: Axes, level: float, kind: str) -> Any:
    """The LRP, the USR or another level, in the dashes that it has in every figure."""
    colour, dashes = {"lrp": (VERMILION, DASHES[1]), "usr": (GREEN, DASHES[0])}.get(
        kind, (GREY, DASHES[3])
    )
    return axes.axhline(level, color=colour, linestyle=dashes, linewidth=1.1, zorder=1.5)
