"""A closed-loop study's metrics, each joined by key to its published value."""

import pandas as pd

from resdoc.advice.published import comparable
from resdoc.inputs.stock import Stock

_KEYS = ["run", "procedure", "metric"]


def against_published(stock: Stock, performance: pd.DataFrame) -> pd.DataFrame:
    """Run, procedure, metric, `value`, `published` and `gap`. Empty on other data.

    A published probability of 0 or 1 stands for one printed as <0.01 or >0.99.
    """
    theirs, loop = comparable(stock, "performance"), stock.settings.closed_loop
    if theirs is None or loop is None:
        return pd.DataFrame(columns=[*_KEYS, "value", "published", "gap"])
    theirs = theirs.dropna().drop_duplicates(_KEYS, keep="last")
    rows = performance[[*_KEYS, "value"]].merge(theirs.rename(columns={"value": "published"}))
    chances = [name for name, metric in loop.metrics.items() if metric.is_probability]
    is_bound = rows["metric"].isin(chances) & rows["published"].isin([0, 1])
    gap = (rows["value"] - rows["published"]).abs() - 0.01 * is_bound
    return rows.assign(gap=gap.clip(lower=0))
