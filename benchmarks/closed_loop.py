"""The closed loop against plain NumPy."""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from measuring import Row, timed

import resdoc
from resdoc.mse.loop import simulate
from resdoc.workflow.scenarios import Scenarios, candidate

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import plain_loop

# The plain loop has no assessments, so these procedures fit nothing.
CASES = {
    "Yelloweye": ("yelloweye-rebuilding", "base", "Islope_10_lambda08"),
    "Sablefish": ("sablefish", "S1", "MP1"),
}


def measure(quick: bool) -> list[Row]:
    return [row for title, case in CASES.items() for row in compared(title, *case, quick)]


def compared(title: str, name: str, run: str, procedure: str, quick: bool) -> list[Row]:
    stock = resdoc.load_stock(name)
    scenario = Scenarios(stock).of(run)
    scenario = replace(scenario, replicates=10) if quick else scenario
    tried = candidate(stock, scenario.settings, procedure)
    ours, plain = simulate(scenario, tried, float), {}
    slow = timed(lambda: plain.update(plain_loop.simulate(scenario, tried)))
    fast = timed(lambda: simulate(scenario, tried))
    for quantity, values in plain.items():
        np.testing.assert_allclose(ours[quantity], values, rtol=1e-6, atol=1e-9, err_msg=quantity)
    size = f"{procedure}, {scenario.replicates} replicates × {scenario.settings.years} years"
    note = "the same trajectories; the plain loop takes one replicate at a time"
    return [
        Row(f"{title}: one procedure in one operating model", 1000 * fast, "ms", note=size),
        Row(f"{title}: plain NumPy's time over ours", slow / fast, at_least=10, note=note),
    ]
