"""Timing a whole closed-loop study, each time in a fresh process that has only the fits cached."""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import psutil
from measuring import Row, repeated

import resdoc
from resdoc.mse import loop
from resdoc.workflow import fingerprints
from resdoc.workflow.evaluation import evaluate
from resdoc.workflow.local_workers import start_early
from resdoc.workflow.scenarios import Scenarios


class Cost(NamedTuple):
    loading: float  # seconds to read the fits, which one process does alone
    simulating: float
    digest: str
    gigabytes: float

    @property
    def seconds(self) -> float:
        return self.loading + self.simulating


def rows(name: str, few_procedures: list[str], quick: bool) -> list[Row]:
    """The growth with replicates is measured on one operating model, with `few_procedures`."""
    own = resdoc.load_stock(name).settings.closed_loop
    whole = {"replicates": 10} if quick else {}
    left_out = {one: None for one in own.procedures if one not in few_procedures}
    part = {"reference_set": own.runs[:1], "robustness_set": [], "procedures": left_out}
    replicates = whole.get("replicates", own.replicates)
    with tempfile.TemporaryDirectory() as scratch:
        fits, cache = Path(scratch, "fits"), Path(scratch, "cache")
        _cost(name, {"replicates": 2, "procedures": left_out}, 2, fits)  # also compiles

        def cost(changes: dict[str, Any], workers: int) -> Cost:
            shutil.rmtree(cache, ignore_errors=True)
            return _cost(name, changes, workers, shutil.copytree(fits, cache))

        def pairs(*both: tuple[dict[str, Any], int], seconds: int) -> list[Cost]:
            """Each of the two costs, with an array over the repeats in each field."""
            found = repeated(lambda: [cost(*one) for one in both], 0 if quick else seconds)
            return [
                Cost(*map(np.array, zip(*own, strict=True))) for own in zip(*found, strict=True)
            ]

        one, two = pairs((whole, 1), (whole, 2), seconds=120)
        again = _cost(name, whole, 1, cache)
        sizes = ((part | {"replicates": n}, 1) for n in (replicates, 10 * replicates))
        few, many = pairs(*sizes, seconds=60)
    if len({*one.digest, *two.digest, again.digest}) > 1:
        raise AssertionError("The workers or the cache changed the study's results.")
    size = (
        f"{len(own.runs)} operating models × {len(own.procedures)} procedures × "
        f"{replicates} replicates × {own.years} years, after the fits"
    )
    tenfold = f"{replicates} to {10 * replicates:,}; {', '.join(few_procedures)} in {own.runs[0]}"
    growth = many.simulating / few.simulating
    return [
        Row("The study on one worker", one.seconds, "s", note=size),
        Row("Throughput of two workers over one", one.simulating / two.simulating, at_least=1.7),
        Row("The same, with start-up and reading the fits", one.seconds / two.seconds),
        Row("Peak memory, two workers", two.gigabytes, "GB", at_most=2, note="all processes"),
        Row("The study from the cache", again.seconds, "s"),
        Row("Ten times the replicates: time", growth, at_most=11, note=tenfold),
        Row("Ten times the replicates: memory", many.gigabytes / few.gigabytes, at_most=1.5),
    ]


def _cost(name: str, changes: dict[str, Any], workers: int, cache: Path) -> Cost:
    command = [sys.executable, __file__, json.dumps([name, changes, workers, str(cache)])]
    peak = 0
    with psutil.Popen(command, stdout=subprocess.PIPE) as study:
        while study.poll() is None:
            with suppress(psutil.Error):
                family = (study, *study.children(recursive=True))
                peak = max(peak, sum(one.memory_info().rss for one in family))
            time.sleep(0.1)
        if study.returncode:
            raise subprocess.CalledProcessError(study.returncode, command)
        return Cost(*json.loads(study.stdout.read()), peak / 1e9)


def with_study(stock: resdoc.Stock, changes: dict[str, Any]) -> resdoc.Stock:
    # These may name procedures and runs that are left out.
    dropped = {"highlights": None} if hasattr(stock.settings, "highlights") else {}
    dropped |= {"closed_loop.readings": None} if stock.settings.closed_loop.readings else {}
    return stock.with_changes({"closed_loop": changes} | dropped)


def _evaluate(name: str, changes: dict[str, Any], workers: int, cache: str) -> list[Any]:
    resdoc.configure(workers=workers, cache=cache)
    stock = with_study(resdoc.load_stock(name), changes)
    started = time.perf_counter()
    # evaluate begins with these steps, and does not repeat them.
    start_early(loop.__name__)
    list(map(Scenarios(stock).of, stock.settings.closed_loop.runs))
    loaded = time.perf_counter()
    study = evaluate(stock)
    seconds = [loaded - started, time.perf_counter() - loaded]
    return [*seconds, fingerprints.of_value(study.performance().to_dict("list"))]


if __name__ == "__main__":
    print(json.dumps(_evaluate(*json.loads(sys.argv[1]))))
