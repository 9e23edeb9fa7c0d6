"""The Quillback report from an empty cache, with no change, and after a prose edit."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

RESDOC = [sys.executable, "-m", "resdoc"]


def render(project: Path, *options: str) -> tuple[float, float]:
    """Seconds, and the peak of all processes' resident memory in GB."""
    command = [*RESDOC, "render", "--renderer", "embedded", *options]
    environment = os.environ | {"RESDOC_CACHE": str(project / ".cache")}
    started, peak = time.perf_counter(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with psutil.Popen(command, cwd=project, env=environment, **quiet) as build:
        while build.poll() is None:
            with suppress(psutil.Error):
                peak = max(
                    peak, sum(p.memory_info().rss for p in (build, *build.children(recursive=True)))
                )
            time.sleep(0.03)
    if build.returncode:
        sys.exit(f"The build failed with status {build.returncode}.")
    return time.perf_counter() - started, peak / 1e9


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(scratch)
        subprocess.run([*RESDOC, "new", project, "--example", "quillback"], check=True)
        cold, memory = render(project)
        print(f"Empty cache: {cold:.1f} s, peak {memory:.2f} GB")
        seconds = render(project)[0]
        print(f"No change: {seconds:.1f} s, {seconds / cold:.1%}")
        for to in ("pdf", "html", "docx"):
            with (project / "reports/quillback/biology.qmd").open("a") as prose:
                prose.write("\nOne more sentence.\n")
            seconds = render(project, "--to", to)[0]
            print(f"Prose edit, {to}: {seconds:.1f} s, {seconds / cold:.1%}")


if __name__ == "__main__":
    main()
