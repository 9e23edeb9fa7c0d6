"""Growth with size."""

import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np
from measuring import Row

import resdoc
from resdoc.document import rendering

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import sample_document
from stocks import CATCH, index_for, write_stock


def word(folder: Path, tables: int) -> float:
    body = "# Tables\n\n" + "\n".join(sample_document.grid(f"t{n}", 6, 90) for n in range(tables))
    sample_document.write(folder, body)
    started = time.perf_counter()
    rendering.render(folder, "doc", ["docx"], rendering.choose_renderer("embedded"))
    return time.perf_counter() - started


def assess(folder: Path, years: int, series: int) -> Row:
    """Read, fit, summarise and project. Each series has 20 values."""
    catch = np.resize(CATCH, years) * 0.7
    indices = {
        f"s{n}": dict(list(index_for(catch, sd=0.4, seed=n).items())[-20:]) for n in range(series)
    }
    write_stock(folder, catch=catch, indices=indices, index_sd=0.4, sampling={})
    resdoc.configure(cache=folder / "cache")
    tracemalloc.start()
    started = time.perf_counter()
    result = resdoc.fit(resdoc.load_stock(folder))
    result.estimates()
    resdoc.project(result)
    seconds, peak = time.perf_counter() - started, tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    note = f"Python's allocations peak at {peak / 1e6:.0f} MB; {result.diagnostics.sampler}"
    return Row(f"Read, fit and project {years} years and {series} series", seconds, "s", note=note)


def measure(quick: bool) -> list[Row]:
    tables, years = (2, 20) if quick else (10, 45)
    with tempfile.TemporaryDirectory() as scratch:
        few, many = (word(Path(scratch, f"word{n}"), n) for n in (tables, 10 * tables))
        what = f"Word: {10 * tables} tables of 90 rows over {tables}"
        rows = [Row(what, many / few, at_most=11, note=f"{many:.1f} s and {few:.1f} s")]
        assess(Path(scratch, "compiling"), 20, 1)
        for length in (years, 10 * years):
            rows += [assess(Path(scratch, f"{length}-{n}"), length, n) for n in (4, 40)]
    return rows
