"""A run's changes, laid over a stock's settings."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from resdoc._errors import Fault, InputError
from resdoc.inputs.settings import REFERENCE, IndexSd, Run
from resdoc.inputs.settings.common import OTHER_SERIES
from resdoc.inputs.yaml_file import YamlFile

_FIXED_KEYS = (
    "format", "model", "runs", "confidential", "published", "simulated", "stand_ins", "with_files",
)  # fmt: skip
_RUN_NAME = re.compile(r"[^\W_][\w.-]{0,63}")


def nearest(name: str, known: Iterable[str]) -> str:
    """The cure for a name that matches nothing."""
    known = list(known)
    if close := get_close_matches(name, known, n=1):
        return f'Did you mean "{close[0]}"?'
    return f"The choices are {', '.join(known)}." if known else "Remove it."


def run_faults(file: YamlFile, runs: Mapping[str, Run]) -> list[Fault]:
    """What stops the runs from being laid over the settings at all."""
    faults = []
    for name, run in runs.items():
        keys, changes = ["runs", name], list(run.model_extra or {})
        if not _RUN_NAME.fullmatch(name):
            cure = 'Use up to 64 letters, digits, "-", "_" and "."; other text goes in label.'
            faults.append(file.fault(keys, "This cannot be a run's name.", cure))
        if name == REFERENCE and (changes or run.builds_on != REFERENCE):
            cure = "Move its settings to the top level; it may have only a label and a group."
            faults.append(file.fault(keys, "The reference run changes nothing.", cure))
        for key in (key for key in changes if key in _FIXED_KEYS):
            faults.append(file.fault([*keys, key], "A run cannot change this.", "Remove it."))
        if run.builds_on not in runs:
            problem = f'There is no run "{run.builds_on}".'
            faults.append(file.fault([*keys, "builds_on"], problem, nearest(run.builds_on, runs)))
        elif name != REFERENCE and runs[lineage(name, runs)[0]].builds_on == name:
            cure = "Let one run of the circle build on reference."
            faults.append(file.fault([*keys, "builds_on"], "This run builds on itself.", cure))
    return faults


def lineage(name: str, runs: Mapping[str, Run]) -> list[str]:
    """The runs whose changes make up this one, in the order in which they apply."""
    line: list[str] = []
    while name != REFERENCE and name in runs and name not in line:
        line.insert(0, name)
        name = runs[name].builds_on
    return line


def with_run(data: Mapping[str, Any], name: str, runs: Mapping[str, Run]) -> dict[str, Any]:
    changed = {key: value for key, value in data.items() if key != "runs"}
    for step in lineage(name, runs):
        changed = merged(changed, runs[step].model_extra or {})
    return changed


def with_dotted(data: Mapping[str, Any], key: str, value: Any) -> dict[str, Any]:
    """The settings with one dotted key set."""
    parts = _split(key, data)
    if not all(parts):
        cure = "Write it like priors.r.median."
        raise InputError(Fault("", f"--set {key}", "This is not a key.", cure))
    if parts[0] in _FIXED_KEYS:
        cure = "Change it in stock.yml."
        raise InputError(Fault("", f"--set {key}", f"{parts[0]} cannot be set here.", cure))
    for part in reversed(parts):
        value = {part: value}
    return merged(data, value)


def _split(key: str, data: Any) -> list[str]:
    """Split at dots, except those inside a name that the settings already have."""
    names = [n for n in data if f"{key}.".startswith(f"{n}.")] if isinstance(data, Mapping) else []
    head = max(names, key=len, default=key.partition(".")[0])
    if head == key:
        return [key]
    return [head, *_split(key[len(head) + 1 :], data[head] if names else None)]


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Mappings merge key by key; anything else replaces, and null restores the default."""
    if isinstance(change := changes.get("index_sd"), Mapping) and "index_sd" in base:
        base = {**base, "index_sd": _index_sd_to_merge_into(base["index_sd"], change)}
    return _merged(base, changes)


def _merged(base: Any, changes: Mapping[str, Any]) -> dict[str, Any]:
    replaces = "dist" in changes or not isinstance(base, Mapping)
    if not replaces and "dist" in base:
        replaces = bool(changes.keys() & IndexSd.model_fields.keys())
    result = {} if replaces else dict(base)
    for key, value in changes.items():
        if value is None and key in result:
            del result[key]
        else:
            result[key] = _merged(result.get(key), value) if isinstance(value, Mapping) else value
    return result


def _index_sd_to_merge_into(base: Any, change: Mapping[str, Any]) -> Any:
    """One SD for all series becomes the default of a change that names series."""
    own_keys = {"dist", *IndexSd.model_fields}
    base_is_by_series = isinstance(base, Mapping) and not own_keys & base.keys()
    if own_keys & change.keys():
        return None if base_is_by_series else base
    if base_is_by_series:
        return base
    if isinstance(base, Mapping) and change.keys() <= {*base, "min", "max"}:
        return base
    return {OTHER_SERIES: base} | dict.fromkeys(change, base)
