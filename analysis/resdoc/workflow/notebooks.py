"""Running a notebook through papermill, in a kernel of the Python that runs resdoc."""

import io
import logging
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError

from resdoc._errors import CheckError, Fault, InputError, ResdocError, shown_path
from resdoc._process import GC_THRESHOLD, ONE_THREAD
from resdoc.workflow.local_workers import WorkerLostError, WorkerSetupError
from resdoc.workflow.progress import IN_BUILD

logging.getLogger("papermill").setLevel(logging.CRITICAL)

# As `-m ipykernel_launcher`, but nobody can debug this kernel, and the debugger is slow to import.
_LAUNCH = f"""
import gc, sys
gc.set_threshold({GC_THRESHOLD})
sys.path[:] = filter(None, sys.path)
sys.modules["debugpy"] = None
from ipykernel.kernelapp import launch_new_instance
launch_new_instance()
""".strip().replace("\n", "; ")
# On Linux each thread would otherwise keep its own freed memory.
_ONE_HEAP = {"MALLOC_ARENA_MAX": "1"}
_running: set["_OwnKernel"] = set()


class _OwnKernel(AsyncKernelManager):
    """Ignores the user's installed kernels, any of which may lack resdoc."""

    stopped = False

    @property
    def kernel_spec(self) -> KernelSpec:
        command = [sys.executable, "-c", _LAUNCH, "-f", "{connection_file}"]
        options = ["--HistoryManager.enabled=False"]
        return KernelSpec(argv=command + options, language="python", display_name="resdoc")

    async def start_kernel(self, **launch: Any) -> None:  # type: ignore[override]
        _running.add(self)
        environment = {**os.environ, **ONE_THREAD, **_ONE_HEAP, IN_BUILD: "1"}
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        await super().start_kernel(**{**launch, **quiet, "env": environment})


def stop_until(all_ended: Callable[[], bool]) -> None:
    """Kill every kernel, those that are only now starting too."""
    while not all_ended():
        for kernel in list(_running):
            kernel.stopped = True
            if process := getattr(kernel.provisioner, "process", None):
                with suppress(OSError):
                    process.kill()
        time.sleep(0.05)


class _Lines(io.TextIOBase):
    """Passes on the last line of whatever a cell writes to standard error."""

    def __init__(self, show: Callable[[str], None]) -> None:
        self._show = show

    def write(self, text: str) -> int:
        if lines := text.strip().splitlines():
            self._show(lines[-1])
        return len(text)


def run_notebook(
    source: Path,
    executed: Path,
    parameters: Mapping[str, object],
    *,
    folder: Path,
    if_failed: Path,
    on_progress: Callable[[float, str], None],
    sequel: Path | None = None,
) -> None:
    """Run `source` in `folder`. After a failure, the partly run notebook is at `if_failed`.

    The cells of `sequel` follow in the same kernel, less those tagged "standalone".
    """
    notebook = _read(source, parameters)
    own_cells = len(notebook.cells)
    if sequel:
        cells = _read(sequel, parameters).cells
        notebook.cells += [c for c in cells if "standalone" not in c.metadata.get("tags", [])]
        for number, cell in enumerate(notebook.cells):
            cell.id = f"cell-{number}"
    done, heading, running = 0.0, "", source

    def on_cell_start(cell: Any, cell_index: int) -> None:
        nonlocal done, heading, running
        running = sequel if sequel and cell_index > own_cells else source
        done, heading = cell_index / (len(notebook.cells) + 1), _heading(cell) or heading
        on_progress(done, heading)

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as sockets:
        kernel = _kernel(Path(sockets))
        try:
            papermill.execute_notebook(
                notebook,
                executed,
                parameters=dict(parameters),
                kernel_name="python3",
                language="python",
                progress_bar=False,
                request_save_on_cell_execute=False,
                stderr_file=_Lines(lambda line: on_progress(done, line)),
                start_timeout=300,
                km=kernel,
                on_cell_start=on_cell_start,
                resources={"metadata": {"path": str(folder)}},
            )
        except (papermill.PapermillExecutionError, DeadKernelError) as error:
            if kernel.stopped:
                raise
            if_failed.parent.mkdir(parents=True, exist_ok=True)
            if_failed.write_bytes(executed.read_bytes())
            raise _failure(error, running, heading, if_failed) from None
        finally:
            _shut_down(kernel)


def _kernel(sockets: Path) -> _OwnKernel:
    # Local sockets need no network interface; Windows lacks them, and their paths must be short.
    if sys.platform != "win32" and len(bytes(sockets)) < 80:
        return _OwnKernel(transport="ipc", ip=str(sockets / "kernel"))
    return _OwnKernel()


def _shut_down(kernel: _OwnKernel) -> None:
    from jupyter_core.utils import run_sync

    _running.discard(kernel)
    if kernel.has_kernel:
        run_sync(kernel.shutdown_kernel)(now=True)


def _read(source: Path, parameters: Mapping[str, object]) -> Any:
    """papermill only logs a parameter that a notebook lacks, and would run it on its defaults."""
    try:
        notebook = nbformat.read(source, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        cure = "Open and save it in JupyterLab, or delete it to use resdoc's own."
        raise InputError(Fault(source, "", "This is not a readable notebook.", cure)) from None
    cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    declared = set(re.findall(r"(?m)^(\w+)\s*[=:]", cells[0].source if cells else ""))
    if missing := [name for name in parameters if name not in declared]:
        problem = f"The notebook does not declare {', '.join(missing)}."
        cure = "Give each a default in the cell tagged 'parameters'."
        raise InputError(Fault(source, "", problem, cure))
    return notebook


def _heading(cell: Any) -> str:
    found = re.search(r"(?m)^#+ (.+)", cell.source) if cell.cell_type == "markdown" else None
    return found[1] if found else ""


def _failure(error: Exception, source: Path, heading: str, kept: Path) -> ResdocError:
    cure = f"\nThe partly run notebook is {shown_path(kept)}."
    if not isinstance(error, papermill.PapermillExecutionError):
        problem = "The kernel died, perhaps for lack of memory."
        return CheckError(Fault(source, f"under '{heading}'", problem, cure))
    # Counting from one makes up for the cell of parameters that papermill adds.
    place = f"cell {error.cell_index} (under '{heading}')"
    bad_input = error.ename in (InputError.__name__, WorkerSetupError.__name__)
    ours = bad_input or error.ename in (CheckError.__name__, WorkerLostError.__name__)
    fault = Fault(source, place, error.evalue if ours else f"{error.ename}: {error.evalue}", cure)
    return InputError(fault) if bad_input else CheckError(fault)


def make_portable(executed: Path, parameters: Mapping[str, object]) -> None:
    """Replace this machine's paths, so that the notebook runs again from any copy of the output."""
    notebook = nbformat.read(executed, as_version=4)
    notebook.metadata.pop("papermill", None)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        cell.metadata.pop("papermill", None)
        cell.metadata.pop("execution", None)
        if cell.cell_type == "code":  # progress and warnings, which the build has passed on
            cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
        if "injected-parameters" in cell.metadata.get("tags", []):
            cell.source = "\n".join(f"{name} = {value!r}" for name, value in parameters.items())
    nbformat.write(notebook, executed)
