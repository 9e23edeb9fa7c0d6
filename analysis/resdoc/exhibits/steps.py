"""A preparation step as its tables, figures and values see it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

import pandas as pd

from resdoc.exhibits import labels
from resdoc.exhibits.language import local, say
from resdoc.exhibits.markup import Markup, escape
from resdoc.inputs.prepared import Prepared
from resdoc.inputs.settings.preparation import CatchStep, RawStep
from resdoc.inputs.stock import Stock

SEXES = ("female", "male", "both")
# From a step's own units to those that are shown: tonnes, and fish per 10,000 hook-minutes.
INDEX_SCALES = {"swept-area": 0.001, "hook-competition": 10_000.0, "catch-rates": 1.0}
OF_MORTALITY = ("oldest_specimen", "oldest_age", "m")

_Exhibit = TypeVar("_Exhibit")


@dataclass(frozen=True, eq=False)
class Shown:
    """A step of a stock, or with no `stock`, the result of one of `resdoc.prepare`'s functions."""

    prepared: Prepared
    name: str = ""
    stock: Stock | None = None

    @property
    def step(self) -> RawStep:
        return self.prepared.step

    @property
    def kind(self) -> str:
        """Steps of one kind have the same exhibits."""
        return self.step.LAYOUT or self.step.method

    @property
    def withheld(self) -> bool:
        return bool(self.stock and self.stock.withholds(self.name))

    @property
    def confidential(self) -> bool:
        """Even where its results are disclosed, nothing close to the records is."""
        return bool(self.stock and any(map(self.stock.withholds, self.step.files().values())))

    @property
    def title(self) -> Markup:
        if self.step.label:
            return escape(local(self.step.label))
        if isinstance(self.step, CatchStep):
            return say("records.title.catch", fleet=self.label(self.step.fleet))
        return say(f"records.title.{self.step.method}")

    @property
    def subject(self) -> Markup:
        """What a caption opens with."""
        if self.stock is None:
            return self.title
        return say("records.subject", title=self.title, stock=labels.stock_name(self.stock))

    def label(self, name: str) -> str:
        """Of a series, fleet, fishery, factor, area or predator."""
        if name in self.step.labels or self.stock is None:
            return local(self.step.labels.get(name), name)
        series = labels.series(self.stock, name)
        return labels.removal(self.stock, name) if series == name else series

    def table(self, name: str) -> pd.DataFrame:
        return self.prepared.tables.get(name, pd.DataFrame())

    def compared(self, keys: list[str]) -> pd.DataFrame:
        """The estimates, joined to the published ones, whose columns end in `_published`."""
        own, published = self.prepared.estimates, self.table("published")
        published = published.rename(columns=lambda c: c if c in keys else f"{c}_published")
        if own.empty or published.empty:
            return published if own.empty else own
        return own.merge(published, on=keys, how="outer")

    def series_in_order(self, frame: pd.DataFrame) -> list[str]:
        """Those whose years begin first come first."""
        return list(frame.groupby("series")["year"].min().sort_values(kind="stable").index)

    def sources(self) -> str:
        """Which of a caption's forms applies."""
        if self.table("published").empty:
            return "records"
        return "both" if self.prepared.from_records else "published"


def shown_steps(source: Stock | Prepared) -> list[Shown]:
    """Those that have something to show."""
    if isinstance(source, Prepared):
        return [Shown(source)]
    return [Shown(one, name, source) for name, one in source.prepared.items() if one.tables]


def labelled(
    source: Stock | Prepared, make: Callable[[Shown], Mapping[str, _Exhibit | None]]
) -> dict[str, _Exhibit]:
    return {
        f"records-{shown.name}-{part}" if shown.name else part: exhibit
        for shown in shown_steps(source)
        for part, exhibit in make(shown).items()
        if exhibit is not None
    }


def life_history_areas(shown: Shown) -> dict[str, pd.DataFrame]:
    """Each area's parameters by sex, own and published."""
    rows = shown.compared(["area", "sex", "parameter"])
    rows = rows[~rows["parameter"].isin(OF_MORTALITY)]
    return {
        str(area): own.set_index(["sex", "parameter"]).sort_index()
        for area, own in rows.groupby("area")
    }


def catch_parts(shown: Shown) -> pd.DataFrame:
    """By year, the tonnes that add up to the catch, under their labels. Empty if there is one."""
    estimates, fisheries = shown.prepared.estimates, shown.table("fisheries")
    if estimates.empty or shown.confidential:
        return pd.DataFrame()
    by_year = estimates.set_index("year")
    parts = by_year[["reported_t"]].set_axis([say("records.heading.reported").plain()], axis=1)
    if not fisheries.empty and fisheries["fishery"].nunique() > 1:
        parts = fisheries.pivot(index="year", columns="fishery", values="catch_t")
        by_size = parts.sum().sort_values(ascending=False, kind="stable").index
        order = dict.fromkeys(name for name in (*shown.step.labels, *by_size) if name in parts)
        parts = parts[list(order)].rename(columns=shown.label)
    if by_year["unreported_t"].any():
        parts[say("records.heading.unreported").plain()] = by_year["unreported_t"]
    return parts if parts.shape[1] > 1 else pd.DataFrame()
