"""Write docs/reproduction.md: the five papers' headline results beside ours.

The page's prose is reproduction.md.jinja. It needs the real data, in the folder given by --data.
"""

import argparse
import os
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

import jinja2
import pandas as pd

import resdoc
from resdoc.advice import published
from resdoc.advice.published_performance import against_published
from resdoc.inference.result import estimate

HERE = Path(__file__).resolve().parent
PAGE = HERE.parent / "docs" / "reproduction.md"
LABELS = {
    "k": "K (t)",
    "r": "r",
    "b0": "B0 (t)",
    "steepness": "Steepness",
    "msy": "MSY (t)",
    "b_msy": "BMSY (t)",
    "biomass": "Biomass (t)",
    "depletion": "Depletion",
    "b_over_b_msy": "B/BMSY",
    "replacement_yield": "Replacement yield (t)",
    "p_above_lrp": "P(B > LRP)",
    "p_above_usr": "P(B > USR)",
}


class Paper:
    """One stock on its real data. Every table has our value, then the published one in brackets."""

    def __init__(self, name: str, data: Path) -> None:
        self.stock = resdoc.load_stock(name, data=data)
        if published.data_differ(self.stock):
            raise SystemExit(f"{name}: these are not the paper's data. Check --data.")
        self.fit = cache(lambda run: resdoc.fit(self.stock.with_run(run)))
        self.study = cache(lambda reading=None: resdoc.evaluate(self.stock, reading=reading))

    def ours(self, run: str, quantity: str, statistic: str = "q50") -> float:
        """Of the status year, if it has years."""
        row = estimate(self.fit(run).estimates(), quantity, self.stock.status_year)
        return row["mean" if quantity.startswith("p_") else statistic]

    def theirs(self, run: str, quantity: str, statistic: str = "q50") -> float | None:
        rows = self.stock.published["estimates"]
        rows = rows[(rows["run"] == run) & (rows["quantity"] == quantity)]
        rows = rows[rows["year"].isna() | (rows["year"] == self.stock.status_year)]
        for one in (statistic, "estimate", "mean"):
            if len(found := rows[rows["statistic"] == one]):
                return found["value"].iloc[-1]
        return None

    def decision_gaps(self) -> pd.Series:
        """Ours less the published, for each probability of the reference run's decision tables."""
        rows = published.side_by_side(resdoc.fit_runs(self.stock, []), "decisions")
        rows = rows[rows["indicator"].str.startswith("p_")]
        return rows["ours"] - rows["published"]

    def performance(self, reading: str | None = None) -> pd.DataFrame:
        return against_published(self.stock, self.study(reading).performance())

    def verdicts(self) -> pd.DataFrame:
        """Each published pass or fail, with `same` and, for ours, `close`."""
        ours = self.study().objectives()
        ours["metric"] = ours["objective"] + "_met"
        rows = self.stock.published["performance"].merge(
            ours.drop(columns="value"), on=["run", "procedure", "metric"]
        )
        return rows.assign(same=rows["met"].astype(float) == rows["value"])


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.3f}"


def pair(ours: float, theirs: float | None, places: int | None = None) -> str:
    shown = number(ours) if places is None else f"{ours:.{places}f}"
    if theirs is None or pd.isna(theirs):
        return shown
    if places is not None:
        return f"{shown} ({theirs:.{places}f})"
    return f"{shown} ({theirs:,.0f})" if theirs >= 100 else f"{shown} ({theirs:g})"


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    header = list(header)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def estimates(
    runs: Mapping[str, tuple[Paper, str]], quantities: list[str], statistic: str = "q50"
) -> str:
    """A row for each run, under its heading."""
    rows = [
        [name, *(pair(*(f(run, q, statistic) for f in (of.ours, of.theirs))) for q in quantities)]
        for name, (of, run) in runs.items()
    ]
    return table(["", *(LABELS[quantity] for quantity in quantities)], rows)


def scores(rows: pd.DataFrame, run: str, procedures: list[str], metrics: Mapping[str, str]) -> str:
    found = rows[rows["run"] == run].set_index(["procedure", "metric"])
    cells = [
        [one, *(pair(*found.loc[(one, metric), ["value", "published"]], 2) for metric in metrics)]
        for one in procedures
    ]
    return table(["", *metrics.values()], cells)


def claim(holds: bool) -> str:
    """Stands beside a sentence that a change in the results could make false."""
    if not holds:
        raise AssertionError("A sentence of reproduction.md.jinja is no longer true.")
    return ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="a second data folder")
    parser.add_argument("--jobs", type=int, default=min(os.cpu_count() or 1, 2))
    options = parser.parse_args()
    resdoc.configure(workers=options.jobs)
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(HERE),
        undefined=jinja2.StrictUndefined,
        keep_trailing_newline=True,
    )
    templates.filters |= {"number": number, "chance": "{:.2f}".format}
    page = templates.get_template("reproduction.md.jinja").render(
        paper=lambda name: Paper(name, options.data),
        estimates=estimates,
        scores=scores,
        claim=claim,
    )
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
