"""The driver that needs no Quarto: pandoc from its wheel, given what Quarto would give it."""

import json
import os
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from resdoc._errors import CheckError
from resdoc.document.rendering import programs
from resdoc.document.rendering.settings import (
    EXTENSION,
    PANDOC_FORMATS,
    chosen_options,
    extension_options,
    read_config,
)

_PANDOC_OPTIONS = (
    "default-image-extension",
    "embed-resources",
    "fail-if-warnings",
    "html-math-method",
    "wrap",
)
_PANDOC_FILES = ("template", "reference-doc", "css", "csl")


def pandoc() -> Path:
    """The wheel's own pandoc; pypandoc would pick the newest on the machine."""
    package = find_spec("pypandoc")
    if package and package.origin:
        name = "pandoc.exe" if os.name == "nt" else "pandoc"
        if (program := Path(package.origin).parent / "files" / name).is_file():
            return program
    raise CheckError("pandoc is missing. Run: pip install --force-reinstall pypandoc-binary")


def convert(source: Path, to: str, output: Path) -> None:
    with TemporaryDirectory() as scratch:
        defaults = Path(scratch, "defaults.yaml")
        defaults.write_text(json.dumps(_defaults(source.parent, to), default=str), encoding="utf-8")
        # An empty data folder keeps a user's own pandoc templates and styles out.
        command: list[str | Path] = [pandoc(), "--data-dir", scratch, "--defaults", defaults]
        command += [f"--output={output.name}", f"./{source.name}"]
        programs.run(command, source.parent, f"{source.stem}.{to}")


def _defaults(folder: Path, to: str) -> dict[str, Any]:
    extension = extension_options(folder, to)
    return {
        "from": "markdown",
        "to": PANDOC_FORMATS[to],
        "standalone": True,
        "filters": [(EXTENSION / entry["path"]).as_posix() for entry in extension["filters"]],
        "metadata": chosen_options(read_config(folder / "_quarto.yml"), to),
        **{key: extension[key] for key in _PANDOC_OPTIONS if key in extension},
        **{
            key: (EXTENSION / extension[key]).as_posix()
            for key in _PANDOC_FILES
            if key in extension
        },
    }
