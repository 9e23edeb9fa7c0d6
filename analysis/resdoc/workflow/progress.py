"""Telling the user what is being done: to a build's terminal, or in JupyterLab."""

import html
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Protocol, Self

IN_BUILD = "RESDOC_IN_BUILD"  # set for the kernels of a build, whose standard error it relays
_relay: ContextVar[Callable[[str], None] | None] = ContextVar("relay", default=None)


class Listener(Protocol):
    """What a build reports as it goes."""

    def progress(self, task: str, done: float, doing: str) -> None: ...
    def finished(self, task: str, outcome: str) -> None: ...
    def note(self, message: str) -> None: ...
    def warn(self, message: str) -> None: ...


def tell(doing: str) -> None:
    """From inside a task, say what it is doing."""
    if relay := _relay.get():
        relay(doing)


@contextmanager
def relayed(to: Callable[[str], None]) -> Iterator[None]:
    token = _relay.set(to)
    try:
        yield
    finally:
        _relay.reset(token)


class Meter:
    """Progress of one long call made from a notebook or a terminal. Silent in a log."""

    def __init__(self) -> None:
        self._display: Any = None
        self._relay = _relay.get()

    def show(self, doing: str, done: float | None = None) -> None:
        if self._relay:
            self._relay(doing)
        elif os.environ.get(IN_BUILD) or (current_cell() is None and sys.stderr.isatty()):
            print(doing, file=sys.stderr, flush=True)
        elif current_cell() is not None:
            bar = "<progress>" if done is None else f'<progress value="{done:.3f}">'
            self._put({"text/html": f"{bar}</progress> {html.escape(doing)}", "text/plain": doing})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *raised: object) -> None:
        if self._display is not None:
            self._put({"text/plain": ""})

    def _put(self, content: dict[str, str]) -> None:
        from IPython.display import display

        if self._display is None:
            self._display = display(content, raw=True, display_id=True)
        else:
            self._display.update(content, raw=True)


def current_cell() -> int | None:
    """The execution count of the notebook cell that is running, if one is."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    # Versions of IPython differ on when execution_count rises; the list of inputs does not.
    if shell and hasattr(shell, "kernel"):
        return len(shell.history_manager.input_hist_raw) - 1
    return None
