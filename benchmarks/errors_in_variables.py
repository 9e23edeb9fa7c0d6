"""A production-model fit inside the loop, against SciPy's general optimiser on the same objective.

The data are those of one simulated Sablefish future. Both sides start each year from their last
fit, and SciPy is given a compiled objective.
"""

import sys
import tempfile
import time
from pathlib import Path

import numba
import numpy as np
from measuring import Row
from scipy.optimize import minimize

import resdoc
from resdoc.mse import errors_in_variables as eiv

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import plain_production

TUNING = np.array([3400, 1700, 0.08, 0.04, 0.95, 1.0])
objective = numba.njit(plain_production.objective)


def simulated_data() -> tuple[np.ndarray, np.ndarray, int]:
    """Catch and indices to the end of one replicate, and how many of the years are real."""
    changes = {"closed_loop.replicates": 2, "closed_loop.robustness_set": [], "highlights": None}
    with tempfile.TemporaryDirectory() as cache:
        resdoc.configure(cache=cache)
        stock = resdoc.load_stock("sablefish").with_changes(changes)
        study = resdoc.evaluate(stock)
        catch = study.trajectory("S1", "MP2", "catch", past=True)[0].to_numpy()
        indices = np.array([study.index("S1", "MP2", name)[0] for name in stock.series_names])
    resdoc.configure()
    return catch, indices, len(stock.years)


def ours(catch: np.ndarray, indices: np.ndarray, years: range) -> tuple[float, np.ndarray]:
    """CPU seconds a fit, and each year's MSY, harvest rate and biomass."""
    first = np.zeros(eiv.PATH + len(catch))
    eiv.fit(catch[: years[0] - 1], indices, TUNING, first)
    started, rounds = time.process_time(), 100
    for _ in range(rounds):
        state = first.copy()
        found = [eiv.fit(catch[:known], indices, TUNING, state)[1:] for known in years]
    return (time.process_time() - started) / rounds / len(years), np.array(found)


def scipys(
    catch: np.ndarray, indices: np.ndarray, years: range, method: str, *, gradient: bool
) -> tuple[float, np.ndarray]:
    def value(point: np.ndarray, *data: np.ndarray) -> object:
        found = objective(point, *data, TUNING, gradient)
        return found[:2] if gradient else found[0]

    point, found, seconds = np.r_[np.log([5000, 0.08]), np.zeros(years[0] - 5)], [], []
    for known in (years[0] - 1, *years):
        data = catch[:known], np.log(indices[:, :known])
        start = np.append(point, -point[2:].sum())  # the last deviation was implied
        started = time.process_time()
        point = minimize(value, start, data, method, jac=gradient or None).x
        seconds.append(time.process_time() - started)
        found.append([*np.exp(point[:2]), objective(point, *data, TUNING, False)[2]])
    return float(np.mean(seconds[1:])), np.array(found[1:])


def measure(quick: bool) -> list[Row]:
    catch, indices, real = simulated_data()
    years = range(real + 1, real + 7 if quick else len(catch))
    seconds, answers = ours(catch, indices, years)
    rows = [Row("A production-model fit inside the loop", 1e6 * seconds, "µs", at_most=1000)]
    for method, gradient in (("BFGS", False), ("L-BFGS-B", False), ("BFGS", True)):
        theirs, found = scipys(catch, indices, years, method, gradient=gradient)
        name = f"SciPy's {method}" + (" with an exact gradient" if gradient else "")
        gap = 100 * np.abs(found / answers - 1).max()
        note = f"{1000 * theirs:.0f} ms a fit; estimates within {gap:.1g}% of ours"
        rows.append(Row(f"Speed over {name}", theirs / seconds, "times", at_least=50, note=note))
        if method == "BFGS" and not gradient:
            rows.append(Row("Largest difference from its estimates", gap, "%", at_most=0.1))
    return rows
