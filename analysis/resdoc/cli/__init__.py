"""The command line. Commands import what they need when they run, so that --help is quick."""

import atexit
import gc
import os
import sys

from resdoc._errors import ResdocError, shown_path
from resdoc._process import GC_THRESHOLD, ONE_THREAD


def main() -> None:
    os.environ.update(ONE_THREAD)
    gc.set_threshold(GC_THRESHOLD)
    atexit.register(gc.freeze)  # else Python ends by searching every library's objects
    from resdoc.cli.commands import app

    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="replace")  # an old Windows console lacks some letters
    try:
        app(prog_name="resdoc")
    except ResdocError as error:
        _fail(str(error), error.exit_status)
    except OSError as error:
        where = f"{shown_path(error.filename)}: " if error.filename else ""
        cure = "Check that the disk has room and that the folder may be written, then try again."
        _fail(f"{where}{error.strerror or error}. {cure}", 1)


def _fail(message: str, status: int) -> None:
    print(f"Error: {message}", file=sys.stderr)
    sys.exit(status)
