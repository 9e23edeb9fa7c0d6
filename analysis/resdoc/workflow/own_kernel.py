"""The Jupyter kernel in which a build runs a notebook."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync

from resdoc._process import GC_THRESHOLD, ONE_THREAD
from resdoc.workflow import idle_kernels, spare_cores
from resdoc.workflow.progress import IN_BUILD

# As `-m ipykernel_launcher`, but nobody can debug this kernel, and the debugger is slow to import.
_LAUNCH = (
    f"import gc, sys; gc.set_threshold({GC_THRESHOLD}); sys.path[:] = filter(None, sys.path); "
    "sys.modules['debugpy'] = None; "
    "from ipykernel.kernelapp import launch_new_instance; launch_new_instance()"
)
_FORGET = "get_ipython().reset(); __import__('gc').collect()"
# On Linux each thread would otherwise keep its own freed memory.
_ONE_HEAP = {"MALLOC_ARENA_MAX": "1"}
_running: set["OwnKernel"] = set()


class OwnKernel(AsyncKernelManager):
    """Ignores the user's installed kernels, any of which may lack resdoc."""

    stopped = False

    def __init__(self) -> None:
        self._sockets = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.cores_file = Path(self._sockets.name, "cores")
        # Local sockets need no network interface; Windows lacks them, and paths must be short.
        place = Path(self._sockets.name, "kernel")
        local = sys.platform != "win32" and len(bytes(place)) < 87
        super().__init__(**({"transport": "ipc", "ip": str(place)} if local else {}))

    @property
    def kernel_spec(self) -> KernelSpec:
        command = [sys.executable, "-c", _LAUNCH, "-f", "{connection_file}"]
        options = ["--HistoryManager.enabled=False"]
        return KernelSpec(argv=command + options, language="python", display_name="resdoc")

    async def start_kernel(self, **launch: Any) -> None:  # type: ignore[override]
        environment = {**os.environ, **ONE_THREAD, **_ONE_HEAP, IN_BUILD: "1"}
        environment[spare_cores.FILE] = str(self.cores_file)
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        await super().start_kernel(**{**launch, **quiet, "env": environment})

    def emptied(self) -> bool:
        """Drop the last notebook's variables and its count of cells, if the kernel answers."""
        client = self.blocking_client()
        client.start_channels(iopub=False, stdin=False, hb=False, control=False)
        try:
            reply = client.execute(_FORGET, silent=True, reply=True, timeout=20)
        except TimeoutError:
            return False
        finally:
            client.shell_channel.stop()
        return bool(reply["content"]["status"] == "ok")

    def end(self) -> None:
        if self.has_kernel:
            run_sync(self.shutdown_kernel)(now=True)
        self._sockets.cleanup()


@contextmanager
def kernel_for_a_notebook(*, shipped: bool) -> Iterator[OwnKernel]:
    """Only resdoc's own notebooks pass their kernel on: others may leave anything behind."""
    kernel = idle_kernels.take()
    if kernel and not kernel.emptied():
        kernel.end()
        kernel = None
    kernel, sound = kernel or OwnKernel(), False
    kernel.cores_file.unlink(missing_ok=True)
    _running.add(kernel)
    try:
        yield kernel
        sound = shipped and not kernel.stopped
    finally:
        _running.discard(kernel)
        if sound:
            idle_kernels.put_aside(kernel)
        else:
            kernel.end()


def allow_each(cores: int) -> None:
    for kernel in list(_running):
        spare_cores.allow(kernel.cores_file, cores)


def stop_until(all_ended: Callable[[], bool]) -> None:
    """Kill every kernel, those that are only now starting too."""
    while not all_ended():
        for kernel in list(_running):
            kernel.stopped = True
            if process := getattr(kernel.provisioner, "process", None):
                with suppress(OSError):
                    process.kill()
        time.sleep(0.05)
