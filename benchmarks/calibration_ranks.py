"""Simulation-based calibration.

Stocks of 20 years are drawn from the priors, with process and index SDs estimated, and each truth
is ranked among its posterior draws.
"""

import sys
import tempfile
from pathlib import Path

from measuring import Row
from scipy import stats

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from calibration import ranks_of_truth

STOCKS = {"importance": 2000, "nuts": 200}


def measure(quick: bool) -> list[Row]:
    rows = []
    for sampler, stocks in STOCKS.items():
        with tempfile.TemporaryDirectory() as folder:
            ranks = ranks_of_truth(Path(folder), sampler, range(stocks // (50 if quick else 1)))
        counted = f"{len(ranks):,} stocks, {(~ranks['converged']).sum()} unconverged among them"
        for quantity in ("r", "k", "depletion"):
            p = stats.kstest(ranks[quantity], "uniform").pvalue
            inside = ranks[quantity].between(0.05, 0.95).mean()
            note = f"{inside:.1%} of truths inside their 90% intervals; {counted}"
            what = f"{sampler}, {quantity}: Kolmogorov–Smirnov p for uniform ranks"
            rows.append(Row(what, p, at_least=0.003, note=note))
    return rows
