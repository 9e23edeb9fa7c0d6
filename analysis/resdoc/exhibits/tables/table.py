"""A table as it will be printed: formatted cells and a caption."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from resdoc.exhibits import numbers
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import Markup, escape

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Table:
    caption: Markup
    header: tuple[Markup, ...]
    rows: tuple[tuple[Markup, ...], ...]
    text_columns: frozenset[int]

    @classmethod
    def of(
        cls,
        caption: str,
        header: Sequence[object],
        rows: Iterable[Sequence[object]],
        *,
        text_columns: Iterable[int] = (0,),
    ) -> Self:
        """Columns other than `text_columns` are aligned as numbers. None prints as a dash."""
        cells = tuple(tuple(_cell(value) for value in row) for row in rows)
        if any(len(row) != len(header) for row in cells):
            raise ValueError(f"Every row of a table needs {len(header)} cells, as its header has.")
        return cls(escape(caption), tuple(map(escape, header)), cells, frozenset(text_columns))

    @classmethod
    def from_frame(cls, frame: "pd.DataFrame", caption: str) -> Self:
        """An author's DataFrame, each column of numbers with one number of decimals."""
        if any(name is not None for name in frame.index.names) or frame.index.dtype.kind != "i":
            frame = frame.reset_index()
        columns = [frame.iloc[:, place] for place in range(frame.shape[1])]
        text = [place for place, column in enumerate(columns) if column.dtype.kind not in "iuf"]
        rows = zip(*map(_formatted, columns), strict=True)
        return cls.of(caption, list(frame.columns), rows, text_columns=text)

    def markdown(self) -> str:
        rule = [":--" if at in self.text_columns else "--:" for at in range(len(self.header))]
        return "\n".join(f"| {' | '.join(row)} |" for row in (self.header, rule, *self.rows))

    def _repr_html_(self) -> str:
        def line(cells: Iterable[Markup], tag: str) -> str:
            return f"<tr>{''.join(f'<{tag}>{cell.html()}</{tag}>' for cell in cells)}</tr>"

        body = "".join(line(row, "td") for row in self.rows)
        caption = f"<caption>{self.caption.html()}</caption>"
        return f"<table>{caption}<thead>{line(self.header, 'th')}</thead>{body}</table>"

    def __repr__(self) -> str:
        return f"<Table of {len(self.rows)} rows: {self.caption.plain()}>"


def _cell(value: object) -> Markup:
    if isinstance(value, float) and not isinstance(value, numbers.Number):
        raise TypeError(f"The number {value} has no format.")
    return say("number.missing") if value is None else escape(value)


def _formatted(column: "pd.Series") -> list[object]:
    present = column.dropna()
    if column.dtype.kind not in "iuf":
        return [None if gap else str(cell) for cell, gap in zip(column, column.isna(), strict=True)]
    values = column.astype(float)
    if len(present) == len(column) and all(1000 <= v < 2500 and v == int(v) for v in values):
        return [int(value) for value in values]  # years take no thousands separator
    sizes = present[present != 0].abs()
    if len(sizes) and sizes.min() < 0.01:
        return [numbers.significant(value) for value in values]
    places = numbers.common_places(values, most=1 if len(sizes) and sizes.min() >= 100 else 3)
    return [numbers.decimals(value, places) for value in values]


def headings(*keys: str, **slots: object) -> list[Markup]:
    return [say(f"heading.{key}", **slots) for key in keys]


def withheld(what: Markup) -> Table:
    """Stands in for a table of confidential values, so that the others keep their numbers."""
    return Table.of(say("table.withheld", what=what), headings("note"), [[say("withheld.notice")]])
