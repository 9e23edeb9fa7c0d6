"""Tables of indices and of age compositions."""

from functools import partial
from typing import Any

import pandas as pd

from resdoc.exhibits import numbers
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import Markup, join
from resdoc.exhibits.steps import INDEX_SCALES, Shown
from resdoc.exhibits.tables.records.cells import Write, column, count, intervals, table_of
from resdoc.exhibits.tables.table import Table


def index_tables(shown: Shown) -> dict[str, Table | None]:
    return {"estimates": _estimates(shown), "models": _models(shown), "hooks": _hooks(shown)}


def _series(shown: Shown, rows: pd.DataFrame) -> list[object]:
    return [shown.label(name) for name in rows["series"]]


def _in_order(shown: Shown, rows: pd.DataFrame) -> pd.DataFrame:
    place = {name: at for at, name in enumerate(shown.series_in_order(rows))}
    return rows.assign(place=rows["series"].map(place)).sort_values(["place", "year"])


def _estimates(shown: Shown) -> Table | None:
    if (rows := shown.compared(["series", "year"])).empty:
        return None
    rows, method = _in_order(shown, rows), shown.step.method
    scale = INDEX_SCALES[method]

    def write(value: float) -> numbers.Number:
        return numbers.significant(value * scale)

    alone = not shown.prepared.from_records
    columns: dict[str, Any] = {
        "series": _series(shown, rows),
        "year": [int(year) for year in rows["year"]],
        "tows" if method == "swept-area" else "sets": column(rows, "sets", count),
        "positive": column(rows, "positive", count),
        "estimate": column(rows, "value", write),
        "interval": intervals(rows, write=write),
        "cv": column(rows, "cv", numbers.decimals),
        "hook_cv": column(rows, "hook_cv", partial(numbers.decimals, places=3)),
        "nominal": column(rows, "nominal"),
    }
    columns |= {
        "estimate" if alone else "published": column(rows, "value_published", write),
        "interval" if alone else "published_interval": intervals(rows, "_published", write),
        "cv" if alone else "published_cv": column(
            rows, "cv_published", partial(numbers.decimals, places=3)
        ),
    }
    caption = say(
        f"records.table.indices.{shown.sources()}",
        subject=shown.subject,
        unit=say(f"records.unit.{method}"),
    )
    return table_of(caption, columns)


def _model_name(shown: Shown, model: str) -> Markup:
    factors = [name.strip() for name in model.split("+")]
    return join(
        " + ", [say("records.heading.year") if f == "year" else shown.label(f) for f in factors]
    )


def _models(shown: Shown) -> Table | None:
    own, published = shown.table("models"), shown.table("published_models")
    if own.empty or published.empty:
        rows = published if own.empty else own
    else:
        rows = own.merge(published, on=["series", "model"], how="outer")
    if rows.empty:
        return None
    for score in {"aic", "dic"} & set(rows):
        rows = rows.assign(**{score: rows[score] - rows.groupby("series")[score].transform("min")})
    rows = rows.assign(size=rows["model"].str.count(r"\+")).sort_values(["series", "size", "model"])
    used = rows["used"].eq(True) if "used" in rows else [False] * len(rows)
    tenths: Write = partial(numbers.decimals, places=1)
    columns: dict[str, Any] = {
        "series": _series(shown, rows),
        "model": [
            say("records.used", model=name) if is_used else name
            for name, is_used in zip(
                map(partial(_model_name, shown), rows["model"]), used, strict=True
            )
        ],
        "parameters": column(rows, "parameters", count),
        "residual_sd": column(rows, "sd", numbers.decimals),
        "aic": column(rows, "aic", tenths),
        "dic": column(rows, "dic", count),
    }
    key = "published" if own.empty else "records"
    return table_of(say(f"records.table.models.{key}", subject=shown.subject), columns, 2)


def _hooks(shown: Shown) -> Table | None:
    if (rows := shown.table("parameters")).empty:
        return None
    columns: dict[str, Any] = {
        "series": _series(shown, rows),
        "quantity": [
            say(f"records.parameter.{row.parameter}", hook=shown.label(row.hook))
            for row in rows.itertuples()
        ],
        "estimate": column(rows, "value"),
    }
    return table_of(say("records.table.hooks", subject=shown.subject), columns, 2)


def age_tables(shown: Shown) -> dict[str, Table | None]:
    rows = _in_order(shown, shown.prepared.estimates)
    columns: dict[str, Any] = {
        "series": _series(shown, rows),
        "year": [int(year) for year in rows["year"]],
        "samples": column(rows, "samples", count),
        "aged": column(rows, "fish", count),
        "mean_age": column(rows, "mean_age", partial(numbers.decimals, places=1)),
        "plus_share": column(rows, "plus_share", partial(numbers.percent, places=1)),
    }
    return {"estimates": table_of(say("records.table.ages", subject=shown.subject), columns)}
