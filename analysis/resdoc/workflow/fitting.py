"""Fitting a run, its variations and its peels: cached by content, and never silently unsound."""

import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from resdoc._errors import CheckError, InputError, ResdocError
from resdoc.advice.projections import policies_of
from resdoc.advice.retrospective import Peel, Retrospective, peeled
from resdoc.advice.runs import Comparison, RunSummary, variations
from resdoc.inference.result import Result
from resdoc.inputs.stock import Stock
from resdoc.workflow import engines, options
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
    return engines.of(stock).fit(stock, tell)


def _judged(result: Result) -> Result:
    stock, diagnostics = result.stock, result.diagnostics
    if diagnostics.converged:
        return result
    reasons = [
        *diagnostics.abandoned,
        f"{diagnostics.sampler}: {', '.join(diagnostics.shortfalls)}",
    ]
    problem = f"{stock.id}, run {stock.run}: the fit has not converged ({'; '.join(reasons)})."
    if not options.current().draft:
        raise CheckError(
            f"{problem} {engines.of(stock).cure(result)}, or use --draft to look at the fit."
        )
    warnings.warn(problem, stacklevel=3)
    return result
