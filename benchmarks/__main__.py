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
from measuring import rows_of

from resdoc._process import ONE_THREAD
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


def lines_of(table: list[list[str]]) -> list[str]:
    return [f"| {' | '.join(cells)} |" for cells in table]


def section(name: str, title: str, lines: list[str], ran_on: str) -> str:
    table = "\n".join([*lines_of([HEADER, ["---"] * len(HEADER)]), *lines])
    return f"## {title} (`{name}`)\n\n{table}\n\n{ran_on}\n"


def write(name: str, title: str, lines: list[str], *, in_part: bool) -> None:
    """Replace the benchmark's section of the page, or add it. A part leaves the other rows."""
    page = PAGE.read_text(encoding="utf-8")
    own = re.compile(rf"(?ms)^## [^\n]*\(`{name}`\)$.*?(?=\n^## |\Z)")
    if in_part and (found := own.search(page)):
        before = re.findall(r"(?m)^\|.*", found[0])[2:]
        lines = list({line.split("|")[1]: line for line in (*before, *lines)}.values())
    # The page's opening names its machine; a section says so only where its own was another.
    text = section(name, title, lines, "" if machine() in page else machine()).rstrip() + "\n"
    page, found = own.subn(lambda _: text, page)
    PAGE.write_text(page if found else f"{page}\n{text}", encoding="utf-8")


def main() -> int:
    known = titles()
    parser = argparse.ArgumentParser("python benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(known)}; or as builds:pop")
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that they run")
    parser.add_argument("--write", action="store_true", help="also update docs/measurements.md")
    options = parser.parse_args()
    if options.quick and options.write:
        parser.error("figures from --quick are too rough for the docs")
    if unknown := {name.partition(":")[0] for name in options.names} - set(known):
        parser.error(f"there is no {', '.join(unknown)}; choose from {', '.join(known)}")
    os.environ |= ONE_THREAD
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an install has its bytecode
    failed = False
    for asked in options.names or known:
        name, *parts = re.split("[:,]", asked)
        started = time.perf_counter()
        try:
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                rows = process.submit(rows_of, name, options.quick, tuple(parts)).result()
        except Exception as error:
            print(f"{name} failed: {error.__cause__ or error}", file=sys.stderr)
            failed = True
            continue
        lines = lines_of([row.cells() for row in rows])
        ran = f"Ran for {time.perf_counter() - started:.0f} s. {machine()}"
        print(section(name, known[name], lines, ran), flush=True)
        failed |= not all(row.met for row in rows)
        if options.write:
            write(name, known[name], lines, in_part=bool(parts))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
