"""Workers of a Dask cluster, which share no disk with the caller."""

import logging
import pickle
import tempfile
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import CancelledError, Future
from typing import Any

from resdoc._errors import Fault
from resdoc.workflow import fingerprints
from resdoc.workflow.local_workers import WorkerLostError, WorkerSetupError, outcome, result_in
from resdoc.workflow.options import Options

_PATIENCE = 4  # seconds
_SAME = "Install the same versions there as here, and start it again."


def installed() -> dict[str, str]:
    """What must be the same on every machine."""
    return fingerprints.installation() | fingerprints.versions(["distributed"])


def answer(call: bytes) -> bytes:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        return outcome(call, lambda doing: None, cache_folder=scratch)


def _guarded() -> Callable[..., Any]:
    """A local function travels whole, so it runs where resdoc is another version, or absent."""

    def resdoc_task(expected: dict[str, str], call: bytes | None = None) -> Any:
        try:
            from resdoc.workflow import cluster

            found = cluster.installed()
        except ImportError:
            return {"resdoc": "not installed, or an older version"}
        return cluster.answer(call) if call and found == expected else found

    return resdoc_task


class Cluster:
    """A connection that has checked the workers. Those that join later are checked by each task."""

    def __init__(self, address: str, *, draft: bool = False) -> None:
        self._address, self._settings = address, Options(draft=draft)
        self._expected, self._task = installed(), _guarded()
        self._client = self._connect()
        try:
            self._check_versions()
        except BaseException:
            self._client.close()
            raise
        self._executor = self._client.get_executor(pure=False)

    def count(self) -> int:
        if self._client.status != "running":
            raise self._lost()
        try:
            return sum(self._client.nthreads().values())
        except OSError:
            raise self._lost() from None

    def start(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Future[Any]:
        call = pickle.dumps((function, arguments, self._settings))
        try:
            with warnings.catch_warnings(action="ignore"):  # Dask's advice on large arguments
                return self._executor.submit(self._task, self._expected, call)
        except Exception:
            if self._client.status != "running":
                raise self._lost() from None
            raise

    def result(self, future: Future[Any]) -> Any:
        from distributed import KilledWorker

        try:
            found = future.result()
        except KilledWorker:
            problem = "Every worker that tried one of the tasks died, perhaps for lack of memory."
            raise WorkerLostError(self._fault(problem, "Give the workers more.")) from None
        except (CancelledError, OSError):
            raise self._lost() from None
        if isinstance(found, dict):
            self._compare("A worker", found)
        return result_in(found)

    def close(self) -> None:
        self._client.close(timeout=_PATIENCE)  # the scheduler then drops our tasks

    def _connect(self) -> Any:
        try:
            from distributed import Client
        except ImportError:
            cure = 'In the folder that you installed resdoc from, run: pip install ".[cluster]"'
            raise WorkerSetupError(
                self._fault("A scheduler needs Dask distributed.", cure)
            ) from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            with warnings.catch_warnings(action="ignore"):  # of versions, which we check ourselves
                return Client(self._address, timeout=_PATIENCE, set_as_default=False)
        except (ValueError, TypeError) as error:
            problem = f"This address cannot be used ({error})."
            cure = "Give the one that `dask scheduler` prints, as in tcp://HOST:8786."
        except OSError:
            problem = f"No Dask scheduler answered within {_PATIENCE} seconds."
            cure = "Check the address and that `dask scheduler` is running, or leave it out."
        raise WorkerSetupError(self._fault(problem, cure))

    def _check_versions(self) -> None:
        about = self._client.sync(self._client.scheduler.versions, packages=[])["packages"]
        self._compare("The scheduler", {"distributed": about["distributed"]})
        for name, found in self._client.run(self._task, self._expected, on_error="return").items():
            if isinstance(found, dict):
                self._compare(f"The worker {name}", found)
            elif not isinstance(found, OSError):  # else it has just left
                problem = f"The worker {name} cannot run resdoc ({found!r})."
                raise WorkerSetupError(self._fault(problem, _SAME))

    def _compare(self, who: str, found: Mapping[str, str]) -> None:
        if unlike := [name for name in found if found[name] != self._expected.get(name)]:
            listed = "; ".join(
                f"{name} is {found[name]} there and {self._expected.get(name)} here"
                for name in unlike
            )
            raise WorkerSetupError(self._fault(f"{who} has other versions: {listed}.", _SAME))

    def _lost(self) -> WorkerLostError:
        cure = "Start it and run this again: finished tasks are kept."
        return WorkerLostError(self._fault("The connection was lost.", cure))

    def _fault(self, problem: str, cure: str) -> Fault:
        return Fault("", f"scheduler {self._address}", problem, cure)
