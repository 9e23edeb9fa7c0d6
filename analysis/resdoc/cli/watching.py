"""Rebuilding whenever a source is saved."""

import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from resdoc._errors import ResdocError
from resdoc.inputs.project import CONFIG, NOTEBOOKS

_PAUSE = 0.3


def on_every_change(build: Callable[[], None], report: Path, data: Path | None) -> None:
    """Until Ctrl-C. Time stamps only wake the build; the cache still decides by content."""
    root = report.parent.parent
    places = [report, *(root / name for name in ("data", "templates", NOTEBOOKS, CONFIG))]
    places += [data] if data else []
    while True:
        built_from = _stamps(places)
        try:
            build()
        except ResdocError as error:
            print(f"Error: {error}", file=sys.stderr)
        print("Watching for changes. Press Ctrl-C to stop.", file=sys.stderr, flush=True)
        last = built_from
        # An editor may save in several steps, so wait for them to end.
        while (now := _stamps(places)) == built_from or now != last:
            last = now
            time.sleep(_PAUSE)


def _stamps(places: list[Path]) -> dict[Path, tuple[int, int]]:
    stamps = {}
    for place in places:
        for path in [place] if place.is_file() else place.rglob("*"):
            hidden = any(part.startswith((".", "~$")) for part in path.relative_to(place).parts)
            with suppress(OSError):
                if path.is_file() and not hidden:
                    stamps[path] = (path.stat().st_mtime_ns, path.stat().st_size)
    return stamps
