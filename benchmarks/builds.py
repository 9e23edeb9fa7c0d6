"""Building each example report as shipped, in English and three formats."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil
import typst
from measuring import Row, timed

from resdoc import _compiled
from resdoc.document.rendering import embedded
from resdoc.document.rendering.settings import EXTENSION

PARTS = ("quillback", "yelloweye", "pop", "yelloweye-rebuilding", "sablefish")
RESDOC = [sys.executable, "-m", "resdoc"]


def measure(quick: bool, parts: tuple[str, ...] = PARTS) -> list[Row]:
    """With `quick`, only the first report."""
    return [row for report in parts[: 1 if quick else None] for row in rows_of(report, quick)]


def rows_of(report: str, quick: bool) -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(scratch)
        subprocess.run(
            [*RESDOC, "new", project, "--example", report], check=True, stdout=sys.stderr
        )
        compiled = _machine_code()
        cold, memory, busy = render(project)
        if _machine_code() != compiled and not quick:  # `compiling` reports that time
            shutil.rmtree(project / ".cache")
            cold, memory, busy = render(project)
        unchanged = [render(project)[0] for _ in range(3)]
        edited, alone = [], []
        for _ in range(3 if report == PARTS[0] and not quick else 1):
            with (project / "reports" / report / "introduction.qmd").open("a") as prose:
                prose.write("\nOne more sentence.\n")
            edited.append(render(project, "--jobs", "1")[0])
            alone += [*timed(lambda: pandoc_and_typst(project, report), 1)]
    note = f"{busy:.1f} cores busy; all processes peak at {memory:.1f} GB"
    ratio, whole = np.divide(edited, alone), "the whole command, on one core"
    return [
        Row(f"`{report}` from an empty cache", cold, "s", note=note),
        Row(f"`{report}` with no change", unchanged, "s"),
        Row(f"`{report}` after a prose edit", edited, "s", note=whole),
        Row(f"`{report}`: that over pandoc and Typst alone", ratio, at_most=2),
    ]


def render(project: Path, *options: str) -> tuple[float, float, float]:
    """Seconds, the peak of all processes' resident memory in GB, and the mean of busy cores."""
    command = [*RESDOC, "render", "--renderer", "embedded", *options]
    environment = os.environ | {"RESDOC_CACHE": str(project / ".cache")}
    started, peak, log = time.perf_counter(), 0, project / "log.txt"
    psutil.cpu_percent()
    with (
        log.open("w") as said,
        psutil.Popen(command, cwd=project, env=environment, stdout=said, stderr=said) as build,
    ):
        while True:
            with suppress(psutil.Error):
                family = (build, *build.children(recursive=True))
                peak = max(peak, sum(one.memory_info().rss for one in family))
            with suppress(psutil.TimeoutExpired):
                status = build.wait(0.25)
                break
    if status:
        raise RuntimeError(log.read_text()[-2000:])
    return time.perf_counter() - started, peak / 1e9, psutil.cpu_percent() * os.cpu_count() / 100


def pandoc_and_typst(project: Path, report: str) -> None:
    """Three runs of pandoc with the document's own filter and templates, and one of Typst."""
    source = project / "_output" / report / "assembled" / f"{report}-en" / f"{report}-en.qmd"
    folder = shutil.copytree(source.parent, project / "alone", dirs_exist_ok=True)
    for to, suffix in {"pdf": "typ", "html": "html", "docx": "docx"}.items():
        embedded.convert(folder / source.name, to, folder / f"alone.{suffix}")
    fonts = {"font_paths": [str(folder / EXTENSION / "fonts")], "ignore_system_fonts": True}
    typst.compile(str(folder / "alone.typ"), pdf_standards=["ua-1"], **fonts)


def _machine_code() -> set[Path]:
    return {file for folder in _compiled.folders() for file in folder.glob("*")}
