"""Published results, each joined by key to the value that this assessment gives for it."""

import numpy as np
import pandas as pd

from resdoc.advice.runs import Comparison
from resdoc.inference.result import by_year
from resdoc.inputs.settings import REFERENCE
from resdoc.inputs.stock import Stock

_KEYS = {
    "estimates": ["run", "quantity", "group", "year", "statistic"],
    "decisions": ["run", "policy", "year", "indicator"],
    "decline": ["run", "year"],
    "bayes_factors": ["run", "relative_to"],
}
_VALUE = {"decline": "median_ratio", "bayes_factors": "bayes_factor"}


def data_differ(stock: Stock) -> bool:
    """Whether the stock's data are no longer those of its published assessment."""
    digest = stock.settings.published and stock.settings.published.data_digest
    return bool(digest) and digest != stock.with_run(REFERENCE).data_digest()


def comparable(stock: Stock, kind: str) -> pd.DataFrame | None:
    """Published results of one kind, unless they are confidential or come from other data."""
    where, rows = stock.settings.published, stock.published.get(kind)
    if rows is None or where is None or stock.withholds(f"{where.folder}/{kind}.csv"):
        return None
    return None if data_differ(stock) else rows


def year_below_b_msy(estimates: pd.DataFrame) -> int | None:
    median = by_year(estimates, "b_over_b_msy")["q50"]
    return int(median.index[median < 1][0]) if (median < 1).any() else None


def side_by_side(comparison: Comparison, kind: str) -> pd.DataFrame:
    """The keys of one kind of result, with the columns `published` and `ours`.

    Where a value was published twice, the later row counts.
    """
    stock, keys = comparison.base.stock, _KEYS[kind]
    if (theirs := comparable(stock, kind)) is None:
        return pd.DataFrame(columns=[*keys, "published", "ours"])
    theirs = theirs.assign(order=theirs.groupby(keys, sort=False, dropna=False).ngroup())
    theirs = theirs.drop_duplicates(keys, keep="last").sort_values("order")
    ours = _ours(comparison, kind)
    sides = [
        frame.rename(columns={_VALUE.get(kind, "value"): name})[[*keys, name]].astype(
            {"year": "Int64"} if "year" in keys else {}
        )
        for frame, name in ((theirs, "published"), (ours, "ours"))
    ]
    return sides[0].merge(sides[1], on=keys).dropna(subset=["published", "ours"])


def _ours(comparison: Comparison, kind: str) -> pd.DataFrame:
    if kind == "decisions":
        return comparison.decisions()
    if kind == "decline":
        return pd.concat([run.decline.assign(run=run.stock.run) for run in comparison.runs])
    if kind == "bayes_factors":
        return comparison.bayes_factors().assign(relative_to=comparison.base.stock.run)
    wide = comparison.estimates()
    wide["cv"] = wide["sd"] / wide["mean"].replace(0, np.nan)
    return wide.melt(["stock", "run", "quantity", "group", "year"], var_name="statistic")
