"""Settings files: their values, and faults that name the line."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from resdoc._errors import Fault, InputError
from resdoc.inputs import limits
from resdoc.inputs.decoding import read_text
from resdoc.inputs.yaml_complaints import explain, misread_numbers
from resdoc.inputs.yaml_syntax import Keys, parse

_Model = TypeVar("_Model", bound=BaseModel)


@dataclass(frozen=True)
class YamlFile:
    """A parsed settings file. `data` holds plain dicts and lists, and every key is text."""

    path: Path
    data: dict[str, Any]
    lines: Mapping[Keys, int] = field(default_factory=dict, repr=False)

    def fault(
        self, keys: Sequence[str | int], problem: str, cure: str, *, under: Sequence[str] = ()
    ) -> Fault:
        """A fault at the line of the deepest of `keys` that the file has.

        With `under`, the keys are looked for beneath it first, and then at the top.
        """
        own = tuple(map(str, keys))
        found = self._deepest((*under, *own))
        if under and len(self._deepest(own)) > max(len(found) - len(under), 0):
            found, under = self._deepest(own), ()
        line = f"line {self.lines[found]}" if found else ""
        place = ", ".join(part for part in (line, _dotted([*under, *keys])) if part)
        return Fault(self.path, place, problem, cure)

    def validate(
        self, model: type[_Model], data: object = None, *, under: Sequence[str] = ()
    ) -> _Model:
        """The file's data, or `data`, as a `model`. Raises every fault at once."""
        data = self.data if data is None else data
        try:
            settings = model.model_validate(data)
        except ValidationError as error:
            complaints = explain(error, model, data)
        else:
            if not (complaints := list(misread_numbers(data, settings))):
                return settings
        faults = [self.fault(c.keys, c.problem, c.cure, under=under) for c in complaints]
        raise InputError(sorted(dict.fromkeys(faults), key=_line_number))

    def _deepest(self, keys: Keys) -> Keys:
        while keys and keys not in self.lines:
            keys = keys[:-1]
        return keys


def read_yaml(path: Path | str) -> YamlFile:
    """Read a settings file. An empty file has no settings."""
    path = Path(path)
    data, lines = parse(read_text(path, max_bytes=limits.MAX_YAML_BYTES), path)
    if data is not None and not isinstance(data, dict):
        cure = 'Write one "key: value" on each line, with a space after the colon.'
        raise InputError(Fault(path, "line 1", "The file holds no keys.", cure))
    return YamlFile(path, data or {}, lines)


def parse_value(text: str) -> Any:
    """The VALUE of `--set KEY=VALUE`, read as it would be in a settings file."""
    try:
        return parse(text, "")[0]
    except InputError as error:
        place = f"--set value {text}"
        raise InputError(Fault("", place, f.problem, f.cure) for f in error.faults) from None


def _dotted(keys: Sequence[str | int]) -> str:
    parts = (f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in keys)
    return "".join(parts).removeprefix(".")


def _line_number(fault: Fault) -> int:
    number = fault.place.removeprefix("line ").partition(",")[0]
    return int(number) if number.isdecimal() else 0
