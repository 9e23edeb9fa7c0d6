"""The marks that the figures of preparation steps share, and their legend."""

from typing import Any

from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.style import ReportFigure, lettering

OWN: dict[str, Any] = {"color": style.BLUE, "marker": "o", "linestyle": ""}
PUBLISHED: dict[str, Any] = {
    "color": style.VERMILION,
    "marker": "s",
    "linestyle": "",
    "markerfacecolor": "none",
}


def add_legend(figure: ReportFigure, handles: dict[str, Any]) -> None:
    """`handles` are by the keys of their terms."""
    names = [lettering(f"records.legend.{key}") for key in handles]
    style.legend_below(figure, list(handles.values()), names)
