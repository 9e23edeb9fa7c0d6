"""What is kept of a run or a peel, cached, so that a report need not read all their draws again."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

import pandas as pd

from resdoc.advice.projections import Policy, Projection
from resdoc.advice.retrospective import Peel
from resdoc.advice.runs import RunSummary
from resdoc.inference.result import Result
from resdoc.inference.target import Diagnostics
from resdoc.inputs.stock import Stock
from resdoc.workflow import engines, fingerprints, options
from resdoc.workflow.cache import Key

_FILE = "summary-1.json"
_Fit = Callable[[Stock], Result]


def of_run(stock: Stock, policies: tuple[Policy, ...], fit: _Fit) -> RunSummary:
    """An unconverged fit is not kept, since `fit` must judge it each time."""
    key = _key("summary of a run", [stock], list(map(asdict, policies)))
    if kept := _load(key):
        diagnostics, (estimates, yearly, decline), about = kept
        stock = fit(stock).stock if about["reweighted"] else stock
        projection = Projection(stock, policies, yearly, diagnostics.ess, about["every_year"])
        return RunSummary(stock, diagnostics, estimates, projection, decline)
    run = RunSummary.of(fit(stock), policies)
    if run.diagnostics.converged:
        frames = [run.estimates, run.projection.yearly, run.decline]
        about = {"reweighted": run.stock is not stock, "every_year": run.projection.every_year}
        _store(key, run.diagnostics, frames, about)
    return run


def of_peel(peeled: Stock, full: Stock, fit: _Fit) -> Peel:
    key = _key("summary of a peel", [peeled, full])
    if kept := _load(key):
        return Peel(peeled.years[-1], "", kept[0], *kept[1])
    peel = Peel.of(fit(peeled), full)
    if peel.diagnostics and not peel.failure:
        _store(key, peel.diagnostics, [peel.estimates, peel.forecasts], {})
    return peel


def _key(task: str, stocks: Sequence[Stock], asked: object = None) -> Key:
    """Every setting counts, except what other runs change."""
    about = [
        [
            [stock.id, stock.run, stock.fingerprint(), stock.catch_withheld],
            stock.settings.model_dump(mode="json", exclude={"runs"}),
        ]
        for stock in stocks
    ]
    code = fingerprints.of_engine(__name__, engines.module_of(stocks[0]))
    return Key(task, {"stock": fingerprints.of_value([about, asked]), "engine": code})


def _store(
    key: Key, diagnostics: Diagnostics, frames: Sequence[pd.DataFrame], about: dict[str, Any]
) -> None:
    tables = [
        [frame.to_dict("list"), frame.dtypes.astype(str).to_dict(), frame.index.tolist()]
        for frame in frames
    ]
    with options.current().cache.put(key) as folder:
        text = json.dumps([asdict(diagnostics), tables, about], default=lambda one: one.item())
        (folder / _FILE).write_text(text, encoding="utf-8")


def _load(key: Key) -> tuple[Diagnostics, list[pd.DataFrame], dict[str, Any]] | None:
    if not (folder := options.current().cache.get(key)):
        return None
    diagnostics, tables, about = json.loads((folder / _FILE).read_text(encoding="utf-8"))
    frames = [pd.DataFrame(cells, index or None).astype(kinds) for cells, kinds, index in tables]
    return Diagnostics.of_stored(diagnostics), frames, about
