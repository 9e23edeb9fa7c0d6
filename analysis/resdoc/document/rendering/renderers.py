"""Chooses a driver and renders a written project with it."""

import re
import shutil
import subprocess
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from resdoc._errors import Fault, InputError
from resdoc.document.rendering import embedded, programs, word_repair
from resdoc.document.rendering.settings import PANDOC_FORMATS

FORMATS = tuple(PANDOC_FORMATS)

_OLDEST_QUARTO = (1, 7)


@dataclass(frozen=True)
class Renderer:
    """`name` is "quarto" or "embedded"; `version` names the programs behind it."""

    name: str
    version: str
    program: Path


def choose_renderer(choice: str = "auto") -> Renderer:
    """With "auto", Quarto if a recent one is on the PATH and runs, else the embedded driver."""
    if choice not in ("auto", "quarto", "embedded"):
        problem = f"There is no renderer called {choice!r}."
        raise InputError(Fault("", "--renderer", problem, "Use auto, quarto or embedded."))
    typst = f"typst {version('typst')}"
    if choice != "embedded":
        program = shutil.which("quarto")
        found = _version_of(Path(program)) if program else ()
        if program and found >= _OLDEST_QUARTO:
            return Renderer("quarto", f"quarto {_dotted(found)}, {typst}", Path(program).absolute())
        if choice == "quarto":
            problem = (
                f"Quarto {_dotted(found)} is too old." if found else "No working Quarto was found."
            )
            cure = f"Install Quarto {_dotted(_OLDEST_QUARTO)} or later, or use --renderer embedded."
            raise InputError(Fault("", "--renderer", problem, cure))
    pandoc = embedded.pandoc()
    return Renderer("embedded", f"pandoc {_dotted(_version_of(pandoc))}, {typst}", pandoc)


def require_formats(formats: Iterable[str]) -> None:
    if unknown := [to for to in formats if to not in FORMATS]:
        cure = f"Use {', '.join(FORMATS)}."
        raise InputError(Fault("", "--to", f"There is no format '{to}'.", cure) for to in unknown)


def render(
    folder: Path,
    name: str,
    formats: Iterable[str],
    renderer: Renderer,
    *,
    jobs: int = 2,
) -> dict[str, Path]:
    """Render `<name>.qmd` to files beside it.

    Raises CheckError on any warning of pandoc, Quarto or Typst.
    """
    wanted = list(dict.fromkeys(formats))
    require_formats(wanted)
    source = folder.absolute() / f"{name}.qmd"

    # Two runs of Quarto in one project would share its scratch files.
    with ThreadPoolExecutor(1 if renderer.name == "quarto" else max(jobs, 1)) as pool:
        started: list[Future[Any]] = [pool.submit(_render_paged, source, wanted, renderer)]
        if "html" in wanted:
            started.append(pool.submit(_convert, source, "html", renderer))
        for future in started:
            future.result()
    return {to: source.with_suffix(f".{to}") for to in wanted}


def _render_paged(source: Path, wanted: list[str], renderer: Renderer) -> None:
    """Word's contents start with the page numbers of the PDF, so one layout serves both."""
    if "pdf" in wanted:
        layout = programs.Layout(_convert(source, "pdf", renderer))
        layout.write(source.with_suffix(".pdf"))
    elif "docx" in wanted:
        embedded.convert(source, "pdf", source.with_suffix(".typ"))
        layout = programs.Layout(source.with_suffix(".typ"))
    if "docx" in wanted:
        source.with_name("pages.json").write_text(layout.page_numbers(), encoding="utf-8")
        del layout  # pandoc may need the memory
        word_repair.repair(_convert(source, "docx", renderer))


def _convert(source: Path, to: str, renderer: Renderer) -> Path:
    """For a PDF, only as far as Typst's source."""
    converted = source.with_suffix(".typ" if to == "pdf" else f".{to}")
    converted.unlink(missing_ok=True)
    if renderer.name == "quarto":
        command = ["render", source.name, "--to", f"csas-{PANDOC_FORMATS[to]}"]
        command += ["-M", "output-ext:typ"] if to == "pdf" else []
        programs.run([renderer.program, *command], source.parent, f"{source.stem}.{to}")
    else:
        embedded.convert(source, to, converted)
    return converted


def _version_of(program: Path) -> tuple[int, ...]:
    try:
        said = subprocess.run([program, "--version"], capture_output=True, timeout=60, check=True)
    except (OSError, subprocess.SubprocessError):
        return ()
    number = re.search(rb"\d+(\.\d+)+", said.stdout)
    return tuple(map(int, number[0].split(b"."))) if number else ()


def _dotted(number: tuple[int, ...]) -> str:
    return ".".join(map(str, number))
