"""Catch-at-age against TMB, on the Pacific Ocean Perch model of area 3CD.

Both sides evaluate the objective and its gradient near the mode, called from their own language.
"""

import tempfile

import numpy as np
from measuring import Row, external, timed
from peers import tmb

import resdoc
from resdoc.models.catch_at_age import search
from resdoc.models.catch_at_age.model import CatchAtAgeModel


def fits(stock: resdoc.Stock, count: int) -> np.ndarray:
    """Seconds and effective draws of whole fits: both modes, tuning and sampling, on one core."""
    with tempfile.TemporaryDirectory() as cache:
        resdoc.configure(cache=cache, workers=1)
        found = [resdoc.fit(stock.with_changes({"seed": n})).diagnostics for n in range(count + 1)]
    resdoc.configure()
    return np.array([(one.seconds, one.ess) for one in found[1:]]).T  # the first may compile


def measure(quick: bool) -> list[Row]:
    stock = resdoc.load_stock("pop-3cd", data=external())
    model, mode = search.passes(CatchAtAgeModel(stock))[-1]
    point = mode.values * (1 + 0.02 * np.random.default_rng(1).standard_normal(len(mode.values)))
    calls, repeats = (200, 3) if quick else (3000, 7)
    theirs = tmb.timed(model, point, calls, repeats)
    value, gradient = model.objective(point)
    np.testing.assert_allclose(theirs.value, value, rtol=1e-10)
    np.testing.assert_allclose(theirs.gradient, gradient, rtol=1e-7, atol=1e-8)
    ours = timed(lambda: [model.objective(point) for _ in range(calls)], repeats) / calls
    seconds, ess = fits(stock, 1 if quick else 5)
    peer = f"TMB {theirs.version}"
    agreed = "values agree to 10 digits and gradients to 7"
    return [
        Row("Value and gradient", 1e6 * ours, "µs", note=f"{len(point)} parameters"),
        Row(f"The same in {peer}", 1e6 * theirs.seconds, "µs", note=agreed),
        Row("Speed over TMB", theirs.seconds / ours, "times", at_least=3),
        Row("TMB's compilation", theirs.compiling, "s"),
        Row("A whole fit", seconds, "s", note="two searches from four starts, tuning, 4,000 draws"),
        Row("For each 1,000 effective draws", 1000 * seconds / ess, "s", note="the worst quantity"),
    ]
