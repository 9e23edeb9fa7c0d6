"""Fitting a run, its variations and its peels: cached by content, and never silently unsound."""

import warnings
from collections.abc import Callable, Sequence

from resdoc._errors import CheckError, InputError, ResdocError
from resdoc.advice.projections import policies_of
from resdoc.advice.retrospective import Peel, Retrospective, peeled
from resdoc.advice.runs import Comparison, RunSummary, variations
from resdoc.inference.result import Result
from resdoc.inputs.stock import Stock
from resdoc.workflow import engines, options, summaries
from resdoc.workflow.local_workers import WorkerError
from resdoc.workflow.one_thread import one_thread
from resdoc.workflow.progress import Meter
from resdoc.workflow.side_by_side import side_by_side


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
        policies = policies_of(stock if same_policies else one)
        return summaries.of_run(one, policies, lambda run: _judged(_fit(run, tell)))

    base, *rest = side_by_side(summarised, stocks, "runs")
    return Comparison(base, tuple(rest))


def retrospective(result: Result, peels: int | None = None) -> Retrospective:
    """Refit with 1 to `peels` of the last years removed; by default, as stock.yml says."""
    stock = result.stock
    count = stock.settings.retrospective_peels if peels is None else peels
    if own := getattr(engines.of(stock), "retrospective", None):
        analysis: Retrospective = own(result, count)
        return analysis
    tuned = stock.with_changes(result.tuned) if result.tuned else stock

    def peel(years_removed: int, tell: Callable[[str], None]) -> Peel:
        try:
            return summaries.of_peel(peeled(tuned, years_removed), stock, lambda p: _fit(p, tell))
        except WorkerError:
            raise
        except ResdocError as error:
            reason = error.faults[0].problem if isinstance(error, InputError) else str(error)
            return Peel(stock.years[-1] - years_removed, reason)

    done = side_by_side(peel, range(1, count + 1), "peels")
    return Retrospective(stock, result.estimates(), tuple(done))


def _fit(stock: Stock, tell: Callable[[str], None]) -> Result:
    with one_thread():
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
