"""Running tasks side by side, on this machine or on a cluster, with the same results."""

import json
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from resdoc.workflow import options, side_by_side
from resdoc.workflow.cache import Key
from resdoc.workflow.local_workers import LocalWorkers
from resdoc.workflow.one_thread import one_thread
from resdoc.workflow.progress import Meter

_AHEAD = 8  # for each worker, the most results that wait in memory for an earlier one


def _save_arrays(result: Mapping[str, Any], folder: Path) -> None:
    arrays = [name for name, value in result.items() if isinstance(value, np.ndarray)]
    for at, name in enumerate(arrays):
        np.save(folder / f"{at}.npy", result[name], allow_pickle=False)
    values = {name: None if name in arrays else value for name, value in result.items()}
    text = json.dumps({"format": 1, "values": values, "arrays": arrays}, default=np.generic.item)
    (folder / "result.json").write_text(text, encoding="utf-8")


def _load_arrays(folder: Path) -> dict[str, Any]:
    stored = json.loads((folder / "result.json").read_text(encoding="utf-8"))
    arrays = {name: np.load(folder / f"{at}.npy") for at, name in enumerate(stored["arrays"])}
    return stored["values"] | arrays


@dataclass(frozen=True)
class Task:
    """A call of a module-level function, whose arguments hold all that it needs.

    With a `key`, the caller's process stores the result and reuses it. By default that result is
    a dictionary of arrays and JSON values; any other needs its own `save` and `load`.
    """

    function: Callable[..., Any]
    arguments: tuple[Any, ...] = ()
    key: Key | None = None
    save: Callable[[Any, Path], None] = _save_arrays
    load: Callable[[Path], Any] = _load_arrays


class _Workers(Protocol):
    def count(self) -> int: ...
    def start(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Future[Any]: ...
    def result(self, future: Future[Any]) -> Any: ...
    def close(self) -> None: ...


def run_tasks(tasks: Sequence[Task], what: str, *, processes: bool = False) -> Iterator[Any]:
    """Yield each task's result in order, or raise its error. `what` names the tasks, as in "runs".

    Local workers are threads, which is enough for code that runs in numba. `processes` is for
    tasks that keep the interpreter busy, and costs an import of resdoc for each further worker.
    """
    settings, done = options.current(), 0
    cache = settings.cache
    waiting = deque(enumerate(tasks))
    running: dict[Future[Any], int] = {}
    ready: dict[int, Callable[[], Any]] = {}
    workers: _Workers | None = None

    def show(doing: str = "") -> None:
        counted = f"{done} of {len(tasks)} {what}" if len(tasks) > 1 else ""
        if text := "; ".join(filter(None, (counted, doing))):
            meter.show(text, done / len(tasks) if counted else None)

    def stored(task: Task, folder: Path) -> Callable[[], Any]:
        return lambda: task.load(folder)

    def arrived(workers: _Workers, future: Future[Any], task: Task) -> Callable[[], Any]:
        if task.key is None:
            return lambda: workers.result(future)
        try:
            result = workers.result(future)
        except Exception:
            return lambda: workers.result(future)  # raised in its turn, as with one worker
        with cache.put(task.key) as folder:
            task.save(result, folder)
        return stored(task, cache.folder(task.key))

    with Meter() as meter, ExitStack() as stack:
        for turn in range(len(tasks)):
            while True:
                count = workers.count() if workers else 1
                room = max(count, 1)
                while waiting and len(running) < 2 * room and waiting[0][0] < turn + _AHEAD * room:
                    at, task = waiting.popleft()
                    if task.key and (folder := cache.get(task.key)):
                        ready[at], done = stored(task, folder), done + 1
                        continue
                    if workers is None:
                        stack.enter_context(one_thread())
                        workers = stack.enter_context(closing(_workers(settings, processes, show)))
                        room = max(workers.count(), 1)
                    running[workers.start(task.function, task.arguments)] = at
                if not count:
                    show("waiting for a worker to join the scheduler")
                if workers:
                    side_by_side.stop_if_unwanted()
                    with side_by_side.away():
                        ended = wait(running, 0 if turn in ready else 2, FIRST_COMPLETED).done
                    for future in ended:
                        at = running.pop(future)
                        ready[at], done = arrived(workers, future, tasks[at]), done + 1
                        show()
                if turn in ready:
                    break
            yield ready.pop(turn)()


def _workers(settings: options.Options, processes: bool, show: Callable[[str], None]) -> _Workers:
    if settings.scheduler:
        from resdoc.workflow.cluster import Cluster

        return Cluster(settings.scheduler, draft=settings.draft)
    return LocalWorkers(settings, processes, show)
