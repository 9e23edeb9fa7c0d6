"""Tasks for the workers' tests, in a module that a worker can import."""

import os
import time
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_info

from resdoc import CheckError
from resdoc.workflow import options, progress


def draws(seed):
    progress.tell(f"drawing {seed}")
    return {"x": np.random.default_rng(seed).normal(size=50), "seed": np.int64(seed)}


def noted(seed, folder):
    Path(folder, str(seed)).touch()
    return draws(seed)


def failing(message):
    raise CheckError(message)


def dying(seed, caller, marker):
    """Ends the first process to run it, other than the caller's; with no marker, every one."""
    if os.getpid() == caller:
        time.sleep(0.2)
    elif marker is None or not marker.exists():
        if marker:
            marker.touch()
        os._exit(1)
    return draws(seed)


def blas_threads(pause=0):
    time.sleep(pause)
    return {one["num_threads"] for one in threadpool_info() if one["user_api"] == "blas"}


def settings():
    return options.current()
