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

import page
import psutil
from measuring import rows_of

from resdoc._process import ONE_THREAD
from resdoc.workflow import fingerprints

HERE = Path(__file__).resolve().parent
PAGE = HERE.parent / "docs" / "measurements.md"
BUSY = 20  # percent of the machine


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


def in_order(known: dict[str, str]) -> list[str]:
    """As on the page, and then any that are new."""
    listed = re.findall(r"(?m)^## .*\(`(\w+)`\)$", PAGE.read_text(encoding="utf-8"))
    return [name for name in dict.fromkeys([*listed, *known]) if name in known]


def parts_of(name: str) -> tuple[str, ...]:
    """A long benchmark lists PARTS, and its `measure` takes one of them."""
    listed = re.search(r"(?m)^PARTS = (.*)", (HERE / f"{name}.py").read_text(encoding="utf-8"))
    return ast.literal_eval(listed[1]) if listed else ("",)


def run(name: str, title: str, part: str, options: argparse.Namespace) -> bool:
    """Whether every target was met. The page is written at once, so a cut-off run keeps this."""
    started = time.perf_counter()
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        rows = process.submit(rows_of, name, options.quick, part).result()
    lines = page.lines_of(row.cells() for row in rows)
    ran = f"Ran for {time.perf_counter() - started:.0f} s on {machine()}"
    print(page.heading(name, title), page.table(lines), ran, sep="\n\n", end="\n\n", flush=True)
    if options.write:
        before = PAGE.read_text(encoding="utf-8")
        after = page.updated(before, name, title, lines, machine(), part=bool(part))
        PAGE.write_text(after, encoding="utf-8")
    return all(row.met for row in rows)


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
    for name, *parts in (re.split("[:,]", asked) for asked in options.names):
        if unknown := set(parts) - set(parts_of(name)):
            parser.error(f"{name} has no part {', '.join(unknown)}")
    os.environ |= ONE_THREAD
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an install has its bytecode
    if psutil.cpu_percent(1) > BUSY:
        print("Other programs are busy, so times on the clock will be too long.", file=sys.stderr)
    failed = False
    for asked in options.names or in_order(known):
        name, *parts = re.split("[:,]", asked)
        for part in parts or parts_of(name)[: 1 if options.quick else None]:
            try:
                failed |= not run(name, known[name], part, options)
            except Exception as error:
                print(f"{name} {part} failed: {error.__cause__ or error}", file=sys.stderr)
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
