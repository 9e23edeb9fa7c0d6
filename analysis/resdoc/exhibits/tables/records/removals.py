"""Tables of reconstructed catch, and of what predators eat."""

from functools import partial
from typing import Any

import pandas as pd

from resdoc.exhibits import numbers
from resdoc.exhibits.language import say
from resdoc.exhibits.steps import Shown, catch_parts
from resdoc.exhibits.tables.data import folded
from resdoc.exhibits.tables.records.cells import LONG, column, count, headings, intervals, table_of
from resdoc.exhibits.tables.table import Table


def catch_tables(shown: Shown) -> dict[str, Table | None]:
    return {"estimates": _catch(shown), "ratios": _ratios(shown)}


def _catch(shown: Shown) -> Table:
    rows = shown.compared(["year"]).set_index("year").sort_index()
    parts = catch_parts(shown).reindex(rows.index)
    totals = [name for name in ("catch_t", "catch_t_published") if name in rows]
    largest = rows[totals].max().max()
    most = 0 if largest > 5000 else 1 if largest > 10 else 2

    def tonnes(frame: pd.DataFrame, name: str) -> list[object]:
        places = numbers.common_places(frame[name], most) if name.endswith("_published") else most
        return column(frame, name, partial(numbers.decimals, places=places))

    bases = [name for name in ("fish", "population") if name in rows and not shown.confidential]
    header = [*headings("year", *bases), *parts.columns, *headings(*totals)]
    columns = [
        [int(year) for year in rows.index],
        *(column(rows, name, count) for name in bases),
        *(tonnes(parts, name) for name in parts),
        *(tonnes(rows, name) for name in totals),
    ]
    caption = say(f"records.table.catch.{shown.sources()}", subject=shown.subject)
    return folded(caption, header, [list(row) for row in zip(*columns, strict=True)], LONG)


def _ratios(shown: Shown) -> Table | None:
    if (rows := shown.table("ratios")).empty or shown.confidential:
        return None
    columns = {name: [shown.label(one) for one in rows[name]] for name in ("area", "fishery")}
    ratios = {name: column(rows, name) for name in ("beta", "gamma", "delta")}
    return table_of(say("records.table.ratios", subject=shown.subject), {**columns, **ratios}, 2)


def consumption_tables(shown: Shown) -> dict[str, Table | None]:
    rows = shown.compared(["predator"])
    rows = rows.sort_values("value" if "value" in rows else "value_published", ascending=False)
    spans = zip(column(rows, "first_year", count), column(rows, "last_year", count), strict=True)
    columns: dict[str, Any] = {
        "predator": [shown.label(name) for name in rows["predator"]],
        "years": [a and numbers.years(range(int(a), int(b) + 1)) for a, b in spans],  # type: ignore[call-overload]
        "animals": [None] * len(rows) if shown.confidential else column(rows, "animals", count),
        "ration": column(rows, "ration_kg_per_day", numbers.exact),
        "diet_share": column(rows, "share", partial(numbers.percent, places=2)),
        "eaten": column(rows, "value", numbers.tonnes),
        "interval": intervals(rows, write=numbers.tonnes),
        "catch_t_published": column(rows, "value_published", numbers.exact),
        "published_interval": intervals(rows, "_published", numbers.tonnes),
    }
    caption = say("records.table.consumption", subject=shown.subject)
    return {"estimates": table_of(caption, columns, 2)}
