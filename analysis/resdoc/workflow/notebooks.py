"""Running a notebook through papermill, in a kernel of the Python that runs resdoc."""

import io
import logging
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import nbformat
import papermill
from nbclient.exceptions import DeadKernelError

from resdoc._errors import CheckError, Fault, InputError, ResdocError, shown_path
from resdoc.inputs.project import NOTEBOOKS
from resdoc.workflow.local_workers import WorkerLostError, WorkerSetupError
from resdoc.workflow.own_kernel import kernel_for_a_notebook
from resdoc.workflow.shipped_notebooks import is_shipped_notebook

logging.getLogger("papermill").setLevel(logging.CRITICAL)

_WARNING = re.compile(r"(?m)^.*:\d+: \w*Warning: .*\n?(  .*\n?)?")  # with its line of source


class _Lines(io.TextIOBase):
    """Passes on the last line that a cell writes to standard error, unless it is a warning."""

    def __init__(self, show: Callable[[str], None]) -> None:
        self._show = show

    def write(self, text: str) -> int:
        if lines := _WARNING.sub("", text).strip().splitlines():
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

    files = filter(None, (source, sequel))
    shipped = all(is_shipped_notebook(f"{NOTEBOOKS}/{file.name}", file) for file in files)
    with kernel_for_a_notebook(shipped=shipped) as kernel:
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
