"""Work in this process that hands tasks to the workers as it goes, such as a run and its fits."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from itertools import takewhile
from typing import TypeVar

from resdoc.workflow import options, spare_cores
from resdoc.workflow.one_thread import one_thread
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
    with Meter() as meter, one_thread():

        def tell(doing: str) -> None:
            meter.show(f"{len(done)} of {len(items)} {what}; {doing}", len(done) / len(items))

        def one(item: _Item) -> _Done:
            _cores.set(cores)
            _stopped.set(stopped)
            with cores, options.within(settings):
                stop_if_unwanted()
                return work(item, tell)

        pool, started = ThreadPoolExecutor(len(items) or 1), list[Future[_Done]]()
        running: set[Future[_Done]] = set()
        try:
            while len(done) < len(items):
                if more := spare_cores.allowed(settings.workers) - settings.workers:
                    settings = replace(settings, workers=settings.workers + more)
                    cores.release(more)
                room = (_MOST_AWAY if settings.scheduler else settings.workers) - len(running)
                new = [pool.submit(one, item) for item in items[len(started) :][:room]]
                started += new
                running = wait([*running, *new], return_when=FIRST_COMPLETED).not_done
                in_turn = takewhile(Future.done, started[len(done) :])
                done += [future.result() for future in in_turn]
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
