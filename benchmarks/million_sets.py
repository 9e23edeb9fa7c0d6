"""A million sets through each index.

Each size is read from its CSV file and indexed in a fresh process, whose peak memory includes
Python and the libraries. The sets are simulated, over 30 years.
"""

import multiprocessing
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
from measuring import Row

from resdoc import prepare

STRATA = pd.DataFrame({"series": "survey", "stratum": range(8), "area_km2": 500})
METHODS = {
    "Swept area": lambda file: prepare.swept_area(file, STRATA),
    "Hook competition": prepare.hook_competition,
    "Catch rates": lambda file: prepare.catch_rates(file, factors=["area", "gear"]),
}


def simulated(method: str, count: int) -> pd.DataFrame:
    rng = np.random.default_rng(1)
    sets = pd.DataFrame({"year": rng.integers(1990, 2020, count), "series": "survey"})
    catch = (rng.random(count) < 0.4) * rng.lognormal(1, 1, count)
    if method == "Swept area":
        swept = rng.uniform(0.08, 0.14, count).round(6)
        return sets.assign(
            stratum=rng.integers(8, size=count), swept_km2=swept, catch_kg=catch.round(2)
        )
    if method == "Catch rates":
        factors = {"area": rng.integers(10, size=count), "gear": rng.integers(3, size=count)}
        return sets.assign(hours=rng.uniform(1, 8, count).round(2), fish=np.ceil(catch), **factors)
    soak = rng.integers(60, 180, count)
    taken = rng.binomial(450, -np.expm1(-0.006 * soak))
    target, other, empty = rng.multinomial(taken, [0.05, 0.6, 0.35]).T
    return sets.assign(soak_min=soak, target=target, other=other, empty=empty, baited=450 - taken)


def peak_gb() -> float:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e9
    if sys.platform == "linux":  # getrusage would count the parent's peak too
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e9
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e9


def indexed(method: str, warm_up: Path, file: Path) -> tuple[float, float]:
    METHODS[method](warm_up)
    started = time.process_time()
    assert len(METHODS[method](file).model_input) == 30
    return time.process_time() - started, peak_gb()


def measure(quick: bool) -> list[Row]:
    rows, largest = [], 100_000 if quick else 1_000_000
    with tempfile.TemporaryDirectory() as folder:
        for method in METHODS:
            sets, found = simulated(method, largest), []
            files = {n: Path(folder, f"{n}.csv") for n in (5_000, largest // 4, largest)}
            for count, file in files.items():
                sets[:count].to_csv(file, index=False)
            warm_up, *measured = files.values()
            for file in measured:
                with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                    found.append(process.submit(indexed, method, warm_up, file).result())
            (quarter, _), (seconds, peak) = found
            rows += [
                Row(f"{method}, {largest:,} sets: peak memory", peak, "GB", at_most=2),
                Row(
                    f"{method}: time per set, over that for a quarter as many",
                    seconds / quarter / 4,
                    "×",
                    at_most=1.25,
                    note=f"{seconds:.1f} s of CPU in all; 1 is linear",
                ),
            ]
    return rows
