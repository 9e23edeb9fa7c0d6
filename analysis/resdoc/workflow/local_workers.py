"""Workers on this machine: threads, each of which may hand its tasks to a process of its own.

multiprocessing is not used, since it runs a user's script again in each process, and its workers
outlive a kernel that is killed.
"""

import gc
import os
import pickle
import queue
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from typing import IO, Any

from resdoc._errors import CheckError, InputError, ResdocError
from resdoc._process import GC_THRESHOLD, ONE_THREAD
from resdoc.workflow import options, progress
from resdoc.workflow.one_thread import one_thread

_TRIES = 3
_Tell = Callable[[str], None]
_SERVE = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = sys.argv[1:]; "
    "{first}from resdoc.workflow.local_workers import serve; serve()"
)
_interpreter = threading.Lock()  # held by the one task that keeps this process's interpreter busy
_idle: queue.SimpleQueue["_Process"] = queue.SimpleQueue()  # kept, to import resdoc only once


class WorkerError(ResdocError):
    """The workers failed, which says nothing about the task's own inputs."""


class WorkerSetupError(WorkerError, InputError):
    """The scheduler or its workers cannot be used."""


class WorkerLostError(WorkerError, CheckError):
    """Workers or their scheduler stopped midway."""


def perform(
    function: Callable[..., Any], arguments: tuple[Any, ...], settings: options.Options, tell: _Tell
) -> Any:
    """One task, wherever it runs. Any tasks of its own run one after another."""
    alone = replace(settings, workers=1, scheduler=None)
    with options.within(alone), progress.relayed(tell), one_thread():
        return function(*arguments)


def outcome(call: bytes, tell: _Tell, **changes: Any) -> bytes:
    """A pickled task's result or error, pickled."""
    try:
        function, arguments, settings = pickle.loads(call)
        return pickle.dumps(
            (perform(function, arguments, replace(settings, **changes), tell), None)
        )
    except Exception as error:
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
        try:
            pickle.loads(pickled := pickle.dumps((None, error)))
        except Exception:
            return pickle.dumps((None, RuntimeError(error.__notes__[-1])))
        return pickled


def result_in(pickled: bytes) -> Any:
    result, error = pickle.loads(pickled)
    if error is not None:
        raise error
    return result


def start_early(module: str) -> None:
    """Have the further workers import a module of tasks, while the caller prepares those."""
    settings = options.current()
    first = f"import {module}, numba.core.registry as r; r.cpu_target.target_context.refresh(); "
    for _ in range(0 if settings.scheduler else settings.workers - 1 - _idle.qsize()):
        _idle.put(_Process.new(first))


class LocalWorkers:
    """With `processes`, one worker is still this process, which has nothing left to import."""

    def __init__(self, settings: options.Options, processes: bool, tell: _Tell) -> None:
        self._settings = replace(settings, cache_folder=settings.cache.root)
        self._tell = tell
        self._threads = ThreadPoolExecutor(settings.workers)
        self._here = _interpreter if processes and settings.workers > 1 else None
        self._busy: set[_Process] = set()
        self._closed = False

    def count(self) -> int:
        return self._settings.workers

    def start(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Future[Any]:
        return self._threads.submit(self._run, function, arguments)

    def result(self, future: Future[Any]) -> Any:
        return future.result()

    def close(self) -> None:
        self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in list(self._busy):
            process.kill()
        self._threads.shutdown()

    def _run(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        if self._here is None:
            return perform(function, arguments, self._settings, self._tell)
        if self._here.acquire(blocking=False):
            try:
                return perform(function, arguments, self._settings, self._tell)
            finally:
                self._here.release()
        call = pickle.dumps((function, arguments, self._settings))
        for _ in range(_TRIES):
            if not self._closed and (answer := self._elsewhere(call)):
                return result_in(answer)
        raise WorkerLostError(
            f"A worker died {_TRIES} times on one task, perhaps for lack of memory. "
            "Try fewer at a time, with --jobs."
        )

    def _elsewhere(self, call: bytes) -> bytes | None:
        process = _Process.idle_or_new()
        self._busy.add(process)
        try:
            answer = process.ask(call, self._tell)
        except (OSError, EOFError, pickle.UnpicklingError):
            process.discard()
            return None
        finally:
            self._busy.discard(process)
        _idle.put(process)
        return answer


class _Process(subprocess.Popen[bytes]):
    stdin: IO[bytes]
    stdout: IO[bytes]

    @classmethod
    def idle_or_new(cls) -> "_Process":
        with suppress(queue.Empty):
            while (process := _idle.get_nowait()).poll() is not None:
                process.discard()
            return process
        return cls.new()

    @classmethod
    def new(cls, first: str = "") -> "_Process":
        command = [sys.executable, "-c", _SERVE.format(first=first), *map(str, sys.path)]
        environment = os.environ | ONE_THREAD
        return cls(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)

    def ask(self, call: bytes, tell: _Tell) -> bytes:
        _send(call, self.stdin)
        while isinstance(message := pickle.load(self.stdout), str):
            tell(message)
        return message

    def discard(self) -> None:
        with suppress(OSError), self:
            self.kill()


def _send(message: bytes | str, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """Answer tasks until the caller's end of the pipe closes, even in the middle of one."""
    gc.set_threshold(GC_THRESHOLD)
    # On Windows, a thread that waits on standard input itself blocks the loading of libraries.
    asked, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what a task prints is not an answer
    calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                calls.put(pickle.load(asked))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(OSError):
        while True:
            _send(outcome(calls.get(), lambda doing: _send(doing, answers)), answers)
