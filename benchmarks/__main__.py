"""Run the benchmarks, each in a process of its own, and print their tables as Markdown."""

import argparse
import ast
import multiprocessing
import os
import platform
import re
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
from measuring import Row, rows_of

from resdoc.workflow import fingerprints

HERE = Path(__file__).resolve().parent
PAGE = HERE.parent / "docs" / "measurements.md"
HEADER = ["Measurement", "Median", "Range (repeats)", "Target", "Note"]


def titles() -> dict[str, str]:
    """A benchmark is a file here with `measure(quick) -> list[Row]`. Its docstring is its title."""
    sources = {file.stem: file.read_text(encoding="utf-8") for file in sorted(HERE.glob("*.py"))}
    return {
        name: ast.get_docstring(ast.parse(source)).splitlines()[0].rstrip(".")
        for name, source in sources.items()
        if re.search(r"(?m)^def measure\(", source)
    }


def machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, TypeError):
        processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[1]
    memory = psutil.virtual_memory().total / 2**30
    versions = fingerprints.versions(["resdoc", "numpy", "numba", "nutpie"])
    return (
        f"{platform.system()}, {os.cpu_count()} cores of {processor}, {memory:.0f} GB; "
        f"Python {platform.python_version()}, {', '.join(map(' '.join, versions.items()))}."
    )


def section(name: str, title: str, rows: list[Row], seconds: float) -> str:
    lines = [HEADER, ["---"] * len(HEADER), *(row.cells() for row in rows)]
    table = "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
    return f"### {title} (`{name}`)\n\n{table}\n\nRan for {seconds:.0f} s. {machine()}\n"


def write(name: str, text: str) -> None:
    """Replace the benchmark's section of the page, or add it at the end."""
    page = PAGE.read_text(encoding="utf-8")
    own = re.compile(rf"(?ms)^### [^\n]*\(`{name}`\)$.*?^Ran for [^\n]*\n")
    page, found = own.subn(lambda _: text, page)
    PAGE.write_text(page if found else f"{page}\n{text}", encoding="utf-8")


def main() -> int:
    known = titles()
    parser = argparse.ArgumentParser("python benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"by default, all of: {', '.join(known)}")
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that they run")
    parser.add_argument("--write", action="store_true", help="also update docs/measurements.md")
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"there is no {', '.join(unknown)}; choose from {', '.join(known)}")
    os.environ |= dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    failed = False
    for name in options.names or known:
        started = time.perf_counter()
        try:
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                rows = process.submit(rows_of, name, options.quick).result()
        except Exception as error:
            print(f"{name} failed: {error.__cause__ or error}", file=sys.stderr)
            failed = True
            continue
        text = section(name, known[name], rows, time.perf_counter() - started)
        print(text, flush=True)
        failed |= not all(row.met for row in rows)
        if options.write:
            write(name, text)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
