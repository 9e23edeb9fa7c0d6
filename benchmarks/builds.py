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
from measuring import Row, repeated, timed

from resdoc import _compiled
from resdoc.document.rendering import embedded
from resdoc.document.rendering.settings import EXTENSION

PARTS = ("quillback", "yelloweye", "pop", "yelloweye-rebuilding", "sablefish")
RESDOC = [sys.executable, "-m", "resdoc"]


def measure(quick: bool, report: str) -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(scratch)
        subprocess.run(
            [*RESDOC, "new", project, "--example", report], check=True, stdout=sys.stderr
        )

        def cold() -> tuple[float, float, float]:
            compiled = _machine_code()
            shutil.rmtree(project / ".cache", ignore_errors=True)
            found = render(project)
            return found if quick or _machine_code() == compiled else cold()  # not numba's time

        def edited_and_alone() -> tuple[float, float]:
            with (project / "reports" / report / "introduction.qmd").open("a") as prose:
                prose.write("\nOne more sentence.\n")
            edited = render(project, "--jobs", "1")[0]
            return edited, timed(lambda: pandoc_and_typst(project, report), 1)[0]

        most = 1 if quick else 3
        seconds, memory, busy = np.transpose(repeated(cold, 100, most))
        unchanged = repeated(lambda: render(project)[0], 10, most)
        edited, alone = np.transpose([edited_and_alone() for _ in range(most)])
    note = f"{busy.mean():.1f} cores busy; all processes peak at {memory.max():.1f} GB"
    return [
        Row(f"`{report}` from an empty cache", seconds, "s", note=note),
        Row(f"`{report}` with no change", unchanged, "s"),
        Row(f"`{report}` after a prose edit", edited, "s", note="on one core"),
        Row(f"`{report}`: that over pandoc and Typst alone", edited / alone, at_most=2),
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
