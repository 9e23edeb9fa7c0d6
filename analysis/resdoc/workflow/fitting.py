"""Fitting a run, its variations and its peels: cached by content, and never silently unsound."""

import json
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from typing import TypeVar

import numpy as np

from resdoc._errors import CheckError, InputError, ResdocError
from resdoc.advice.projections import policies_of
from resdoc.advice.retrospective import Peel, Retrospective, peeled
from resdoc.advice.reweighting import reweighted
from resdoc.advice.runs import Comparison, RunSummary, variations
from resdoc.inference import sampling
from resdoc.inference.result import Result
from resdoc.inference.target import Diagnostics, NoDrawsError, Sample
from resdoc.inputs.stock import Stock
from resdoc.models.production.derived import result_of
from resdoc.models.production.model import ProductionModel
from resdoc.workflow import fingerprints, options
from resdoc.workflow.cache import Key
from resdoc.workflow.progress import Meter

_Item = TypeVar("_Item")
_Done = TypeVar("_Done")


def fit(stock: Stock) -> Result:
    """Fit a stock's run. Raises CheckError if no sampler converges, unless drafts are allowed."""
    with Meter() as meter:
        return _judged(_fit(stock, meter.show))


def fit_runs(stock: Stock, runs: Sequence[str] | None = None) -> Comparison:
    """Fit and project the stock's run and the `runs` named: by default, those that build on it."""
    others = [name for name in (variations(stock) if runs is None else runs) if name != stock.run]
    stocks = [stock, *map(stock.with_run, others)]

    def summarised(one: Stock, tell: Callable[[str], None]) -> RunSummary:
        # Default catches follow each run's own catch history, and would not be comparable.
        same_policies = one.settings.projections == stock.settings.projections
        return RunSummary.of(_judged(_fit(one, tell)), policies_of(stock if same_policies else one))

    base, *rest = _side_by_side(summarised, stocks, "runs")
    return Comparison(base, tuple(rest))


def retrospective(result: Result, peels: int | None = None) -> Retrospective:
    """Refit with 1 to `peels` of the last years removed; by default, as stock.yml says."""
    stock = result.stock

    def peel(years_removed: int, tell: Callable[[str], None]) -> Peel:
        try:
            return Peel.of(_fit(peeled(stock, years_removed), tell), stock)
        except ResdocError as error:
            reason = error.faults[0].problem if isinstance(error, InputError) else str(error)
            return Peel(stock.years[-1] - years_removed, reason)

    count = stock.settings.retrospective_peels if peels is None else peels
    done = _side_by_side(peel, range(1, count + 1), "peels")
    return Retrospective(stock, result.estimates(), tuple(done))


def _side_by_side(
    work: Callable[[_Item, Callable[[str], None]], _Done], items: Sequence[_Item], what: str
) -> list[_Done]:
    """Threads are enough: the kernels and numpy release the interpreter's lock."""
    done: list[_Done] = []
    with Meter() as meter:

        def tell(doing: str) -> None:
            meter.show(f"{len(done)} of {len(items)} {what}; {doing}", len(done) / len(items))

        pool = ThreadPoolExecutor(options.current().workers)
        try:
            for finished in pool.map(lambda item: work(item, tell), items):
                done.append(finished)
        finally:
            pool.shutdown(cancel_futures=True)
    return done


def _fit(stock: Stock, tell: Callable[[str], None]) -> Result:
    if rule := stock.settings.reweighting:
        return reweighted(stock, rule, lambda one: _fit_once(one, tell))
    return _fit_once(stock, tell)


def _fit_once(stock: Stock, tell: Callable[[str], None]) -> Result:
    model, cache = ProductionModel(stock), options.current().cache
    key = Key("fit", {"stock": stock.fingerprint(), "engine": fingerprints.of_engine()})
    if folder := cache.get(key):
        stored = json.loads((folder / "diagnostics.json").read_text(encoding="utf-8"))
        stored |= {name: tuple(stored[name]) for name in ("shortfalls", "abandoned")}
        sample = Sample(np.load(folder / "points.npy", allow_pickle=False), Diagnostics(**stored))
    else:
        tell(f"fitting {stock.run}")
        sample = _sampled(model, lambda doing: tell(f"{stock.run} by {doing}"))
        with cache.put(key) as folder:
            np.save(folder / "points.npy", sample.points)
            text = json.dumps(asdict(sample.diagnostics))
            (folder / "diagnostics.json").write_text(text, encoding="utf-8")
    return result_of(model, sample)


def _sampled(model: ProductionModel, tell: Callable[[str], None]) -> Sample:
    stock = model.stock
    try:
        return sampling.sample(model, stock.settings.sampling, stock.settings.seed, tell)
    except NoDrawsError:
        raise CheckError(
            f"{stock.id}, run {stock.run}: under these priors the catch always empties the stock. "
            "Raise the prior for k, and check that it and the catch are both in tonnes."
        ) from None


def _judged(result: Result) -> Result:
    stock, diagnostics = result.stock, result.diagnostics
    if diagnostics.converged:
        return result
    reasons = [
        *diagnostics.abandoned,
        f"{diagnostics.sampler}: {', '.join(diagnostics.shortfalls)}",
    ]
    limit = "max_iterations" if diagnostics.sampler == "nuts" else "max_proposals"
    problem = f"{stock.id}, run {stock.run}: the fit has not converged ({'; '.join(reasons)})."
    if not options.current().draft:
        raise CheckError(
            f"{problem} Raise sampling.{limit}, narrow a prior that the data cannot bound (most "
            "often that of k or process_sd), or use --draft to look at the fit."
        )
    warnings.warn(problem, stacklevel=3)
    return result
