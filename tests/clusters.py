"""A Dask scheduler and workers of the tests' own, as separate processes on loopback."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from resdoc._shipped import PACKAGE


@contextmanager
def dask(folder, role, *arguments, path=PACKAGE.parent):
    """A process with its own folder and cache, as on another machine."""
    folder.mkdir(exist_ok=True)
    paths = os.pathsep.join([str(path), str(Path(__file__).parent)])
    environment = os.environ | {"PYTHONPATH": paths, "RESDOC_CACHE": str(folder / "cache")}
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *local, *arguments]
    with subprocess.Popen(
        command, cwd=folder, env=environment, stderr=subprocess.DEVNULL
    ) as started:
        try:
            yield started
        finally:
            started.kill()


@contextmanager
def scheduler(folder):
    with dask(folder, "scheduler", "--port", "0", "--scheduler-file", "at.json") as process:
        while True:
            assert process.poll() is None
            try:
                address = json.loads((folder / "at.json").read_text())["address"]
                break
            except (OSError, ValueError):
                time.sleep(0.1)
        yield address, process


def worker(folder, address, **where):
    return dask(folder, "worker", address, "--nthreads", "1", "--no-nanny", **where)
