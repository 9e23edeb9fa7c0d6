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

# The sampler, the number of stocks, and the median of the index SD.
CASES = {
    "importance": ("importance", 2000, 0.25),
    "importance, precise indices": ("importance", 1000, 0.05),
    "nuts": ("nuts", 200, 0.25),
}


def measure(quick: bool) -> list[Row]:
    rows = []
    for case, (sampler, stocks, index_sd) in CASES.items():
        seeds = range(stocks // (50 if quick else 1))
        with tempfile.TemporaryDirectory() as folder:
            ranks = ranks_of_truth(Path(folder), sampler, seeds, index_sd)
        counted = f"{len(ranks):,} stocks, {(~ranks['converged']).sum()} unconverged among them"
        for quantity in ("r", "k", "depletion"):
            p = stats.kstest(ranks[quantity], "uniform").pvalue
            inside = ranks[quantity].between(0.05, 0.95).mean()
            note = f"{inside:.1%} of truths inside their 90% intervals; {counted}"
            what = f"{case}, {quantity}: Kolmogorov–Smirnov p for uniform ranks"
            rows.append(Row(what, p, at_least=0.003, note=note))
    return rows
