"""Benchmarks rewrite their own tables in the docs, and nothing else."""

import re
import runpy

from resdoc._shipped import ROOT

updated = runpy.run_path(str(ROOT / "benchmarks/page.py"))["updated"]
OLD = "# Page\n\nOn a\nlaptop.\n\n## One (`one`)\n\nMethod.\n\n## Two (`two`)\n\nOther.\n"


def rows(page):
    return re.findall(r"(?m)^\| (\w) \| (\d) \|$", page)


def test_a_table_is_replaced_or_updated_in_part_and_the_prose_stays():
    first = updated(OLD, "one", "", ["| a | 1 |", "| b | 2 |"], "a laptop.", part=False)
    assert re.sub(r"(?m)(^\|.*\n)+\n", "", first) == OLD
    part = updated(first, "one", "", ["| a | 3 |"], "a server.", part=True)
    assert rows(part) == [("a", "3"), ("b", "2")]
    assert "| b | 2 |\n\nMeasured on a server.\n\n## Two" in part
    whole = updated(part, "one", "", ["| c | 4 |"], "a laptop.", part=False)
    assert (rows(whole), "server" in whole) == ([("c", "4")], False)
    assert "Other.\n\n## New (`new`)\n\n|" in updated(OLD, "new", "New", [], "", part=False)


def test_every_benchmark_has_its_method_on_the_page():
    page = (ROOT / "docs/measurements.md").read_text("utf-8")
    files = (ROOT / "benchmarks").glob("*.py")
    names = {file.stem for file in files if "\ndef measure(" in file.read_text("utf-8")}
    assert set(re.findall(r"(?m)^## .*\(`(\w+)`\)\n\n\w", page)) == names
