"""Compiling, which happens once for each install and machine, as each model is first used."""

import multiprocessing
import os
import tempfile
import warnings
from concurrent.futures import ProcessPoolExecutor

from measuring import Row
from numba.core import event
from studies import with_study

import resdoc

STOCKS = {
    "quillback-outside": "Surplus production",
    "pop-3cd": "Catch at age",
    "yelloweye-rebuilding": "Stock reduction, and the closed loop",
    "sablefish": "Growth groups, and the rest of the closed loop",
}


def measure(quick: bool) -> list[Row]:
    names = list(STOCKS)[: 1 if quick else None]
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["NUMBA_CACHE_DIR"] = scratch
        first = seconds_compiling(names)
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            again = process.submit(seconds_compiling, names).result()
    rows = [Row(STOCKS[name], seconds, "s") for name, seconds in zip(names, first, strict=True)]
    return [*rows, Row("All of them again, in a new process", sum(again), "s", at_most=0)]


def seconds_compiling(names: list[str]) -> list[float]:
    """With an empty results cache."""
    warnings.simplefilter("ignore")
    spent: dict[str, list[float]] = {name: [] for name in names}
    with tempfile.TemporaryDirectory() as cache:
        resdoc.configure(cache=cache, draft=True)
        for name in names:
            with event.install_timer("numba:compile", spent[name].append):
                use(resdoc.load_stock(name))
    return list(map(sum, spent.values()))


def use(stock: resdoc.Stock) -> None:
    """As little work as reaches every compiled function."""
    if study := stock.settings.closed_loop:
        few = {"draft_replicates": 2, "reference_set": study.runs[:1], "robustness_set": []}
        resdoc.evaluate(with_study(stock, few))
        return
    few = {"sampling.draws": 1200, "sampling.max_iterations": 300}
    result = resdoc.fit(stock.with_changes(few))
    result.estimates()
    resdoc.project(result)
