"""Format settings: a project's _quarto.yml laid over the extension's defaults."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from resdoc._errors import Fault, InputError

EXTENSION = Path("_extensions", "csas")
PANDOC_FORMATS = {"pdf": "typst", "html": "html", "docx": "docx"}

_SWITCHES = ("toc", "number-sections", "link-citations")
_DEPTHS = ("toc-depth", "number-depth")
_FIXED = ("papersize", "margin", "mainfont")
_SMALLEST_FONT, _DEFAULT_FONT, _LARGEST_FONT = 9, 11, 14


def read_config(path: Path) -> dict[str, Any]:
    """A _quarto.yml with the three formats filled in, after checking the settings in use."""
    try:
        config = yaml.safe_load(path.read_text(encoding="utf-8-sig")) or {}
    except (OSError, UnicodeError, yaml.YAMLError) as error:
        mark = getattr(error, "problem_mark", None)
        reason = getattr(error, "problem", None) or getattr(error, "strerror", "not UTF-8 text")
        place = f"line {mark.line + 1}" if mark else ""
        cure = "Correct it, or copy the file from a new project."
        raise InputError(Fault(path, place, f"Cannot be read: {reason}.", cure)) from error
    if not isinstance(config, dict) or not isinstance(config.get("format", {}), dict):
        cure = "Write one `key: value` to a line, and each format under `format:` likewise."
        raise InputError(Fault(path, "", "This is not a list of settings.", cure))

    formats = {f"csas-{name}": "default" for name in PANDOC_FORMATS.values()}
    faults = list(_faults(path, "", config))
    for name, options in config.get("format", {}).items():
        if name not in formats:
            cure = f"Use {', '.join(formats)}."
            faults.append(Fault(path, f"format.{name}", "This format is unknown.", cure))
        elif isinstance(options, dict):
            faults += _faults(path, f"format.{name}.", options)
    if faults:
        raise InputError(faults)
    return config | {"format": formats | config.get("format", {})}


def _faults(path: Path, prefix: str, options: Mapping[str, Any]) -> Iterator[Fault]:
    for key, value in options.items():
        cure = ""
        if key in _SWITCHES and not isinstance(value, bool):
            cure = "Write true or false."
        elif key in _DEPTHS and (type(value) is not int or not 1 <= value <= 5):
            cure = "Write a whole number from 1 to 5."
        elif key == "fontsize" and not _SMALLEST_FONT <= _points(value) <= _LARGEST_FONT:
            cure = f"Write a size from {_SMALLEST_FONT}pt to {_LARGEST_FONT}pt."
        elif key in _FIXED:
            cure = "Remove it: the style fixes the paper, the margins and the typeface."
        elif key == "csl" and not (path.parent / str(value)).is_file():
            cure = "Name a citation style file, relative to this one."
        if cure:
            yield Fault(path, prefix + key, f"{value!r} cannot be used.", cure)


def _points(size: object) -> float:
    match = re.fullmatch(r"(\d+(?:\.\d+)?)pt", str(size))
    return float(match[1]) if match else 0


def chosen_options(config: Mapping[str, Any], to: str) -> dict[str, Any]:
    """What the project sets for one format, merged as Quarto merges it."""
    own = config["format"][f"csas-{PANDOC_FORMATS[to]}"]
    shared = {key: value for key, value in config.items() if key not in ("project", "format")}
    return shared | (own if isinstance(own, dict) else {})


def font_size(config: Mapping[str, Any], to: str) -> float:
    return _points(chosen_options(config, to).get("fontsize")) or _DEFAULT_FONT


def extension_options(folder: Path, to: str) -> dict[str, Any]:
    text = (folder / EXTENSION / "_extension.yml").read_text(encoding="utf-8")
    formats = yaml.safe_load(text)["contributes"]["formats"]
    return formats["common"] | formats[PANDOC_FORMATS[to]]
