"""How time and memory grow: with ten times the Word tables, and ten times the years or series."""

import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np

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


def assess(folder: Path, years: int, series: int) -> str:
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
    return f"{seconds:.1f} s, {peak / 1e6:.0f} MB, {result.diagnostics.sampler}"


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        few, many = (word(Path(scratch, f"word{n}"), n) for n in (10, 100))
        print(f"Word: 10 tables {few:.1f} s, 100 tables {many:.1f} s, ratio {many / few:.1f}")
        assess(Path(scratch, "compiling"), 20, 1)
        for years, series in ((45, 4), (450, 4), (45, 40), (450, 40)):
            print(
                f"{years} years, {series} series:",
                assess(Path(scratch, f"{years}-{series}"), years, series),
            )


if __name__ == "__main__":
    main()
