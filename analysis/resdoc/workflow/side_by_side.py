"""Work in this process that hands tasks to the workers as it goes, such as a run and its fits."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from resdoc.workflow import options
from resdoc.workflow.progress import Meter

_Item = TypeVar("_Item")
_Done = TypeVar("_Done")
_MOST_AWAY = 64
_cores: ContextVar[threading.Semaphore | None] = ContextVar("cores", default=None)
_stopped: ContextVar[threading.Event | None] = ContextVar("stopped", default=None)


def side_by_side(
    work: Callable[[_Item, Callable[[str], None]], _Done], items: Sequence[_Item], what: str
) -> list[_Done]:
    """Each item's result, in order. Items that wait for a cluster leave their core to others."""
    settings, done = options.current(), list[_Done]()
    cores, stopped = threading.Semaphore(settings.workers), threading.Event()
    with Meter() as meter:

        def tell(doing: str) -> None:
            meter.show(f"{len(done)} of {len(items)} {what}; {doing}", len(done) / len(items))

        def one(item: _Item) -> _Done:
            _cores.set(cores)
            _stopped.set(stopped)
            with cores, options.within(settings):
                stop_if_unwanted()
                return work(item, tell)

        pool = ThreadPoolExecutor(_MOST_AWAY if settings.scheduler else settings.workers)
        try:
            for finished in pool.map(one, items):
                done.append(finished)
        finally:
            stopped.set()
            pool.shutdown(cancel_futures=True)
    return done


def stop_if_unwanted() -> None:
    """After an interruption or another item's failure, nobody waits for this one."""
    if (stopped := _stopped.get()) and stopped.is_set():
        raise InterruptedError


@contextmanager
def away() -> Iterator[None]:
    """While this thread only waits."""
    if cores := _cores.get():
        cores.release()
    try:
        yield
    finally:
        if cores:
            cores.acquire()
