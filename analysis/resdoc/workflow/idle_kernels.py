"""Kernels that wait for a build's next notebook, which then has nothing left to import."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_idle: list[Any] = []
_wanted = False


@contextmanager
def kept() -> Iterator[None]:
    """Outside this block, every kernel ends with its notebook."""
    global _wanted
    _wanted = True
    try:
        yield
    finally:
        _wanted = False
        end_all()


def put_aside(kernel: Any) -> None:
    if _wanted:
        _idle.append(kernel)
    else:
        kernel.end()


def take() -> Any:
    """A kernel, or None."""
    try:
        return _idle.pop()
    except IndexError:
        return None


def end_all() -> None:
    while kernel := take():
        kernel.end()
