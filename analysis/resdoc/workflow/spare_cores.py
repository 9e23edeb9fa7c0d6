"""When a build's notebook ends, its cores pass to those that still run, each through a file."""

import os
from contextlib import suppress
from pathlib import Path

FILE = "RESDOC_CORES_FILE"  # set for the kernels of a build


def allow(file: Path, cores: int) -> None:
    with suppress(OSError):  # its kernel has just ended
        file.write_text(str(cores), encoding="ascii")


def allowed(own: int) -> int:
    """The cores that this process may use by now, having started with `own`."""
    with suppress(KeyError, OSError, ValueError):
        return max(own, int(Path(os.environ[FILE]).read_text(encoding="ascii")))
    return own
