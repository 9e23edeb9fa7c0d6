"""Compiling, which happens once for each install and machine, as each model is first used."""

import os
import tempfile
import warnings

from measuring import Row
from numba.core import event

import resdoc

STOCKS = {
    "quillback-outside": "Surplus production",
    "pop-5abc": "Catch at age",
    "yelloweye-rebuilding": "Stock reduction, and the closed loop",
    "sablefish": "Growth groups, and the rest of the closed loop",
}


def measure(quick: bool) -> list[Row]:
    warnings.simplefilter("ignore")
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["NUMBA_CACHE_DIR"] = scratch
        resdoc.configure(cache=scratch, draft=True)
        for name in list(STOCKS)[: 1 if quick else None]:
            stock, spent = resdoc.load_stock(name), []
            with event.install_timer("numba:compile", spent.append):
                use(stock)
            rows.append(Row(STOCKS[name], sum(spent), "s"))
    return rows


def use(stock: resdoc.Stock) -> None:
    """As little work as reaches every compiled function."""
    if study := stock.settings.closed_loop:
        few = {"draft_replicates": 2, "reference_set": study.runs[:1], "robustness_set": []}
        resdoc.evaluate(stock.with_changes({f"closed_loop.{k}": v for k, v in few.items()}))
        return
    few = {"sampling.draws": 1200, "sampling.max_iterations": 300}
    result = resdoc.fit(stock.with_changes(few))
    result.estimates()
    resdoc.project(result)
