"""Which preparation steps a stock's settings name in place of a file or a number."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

NAMING_KEYS = ("catch", "indices", "ages", "biology", "maturity", "file", "eaten_t", "life_history")
_NOT_IN_FORCE = ("preparation", "runs", "with_files")


def named_steps(settings: Mapping[str, Any], keys: Collection[str] = NAMING_KEYS) -> dict[str, Any]:
    """The part of `preparation` that these keys lead to, directly or through combined steps."""
    steps = settings.get("preparation") or {}
    names = set(texts_under(keys, {k: v for k, v in settings.items() if k not in _NOT_IN_FORCE}))
    for name, step in reversed(steps.items()):
        if name in names:
            names |= set(step.get("tables", ()))
    return {name: step for name, step in steps.items() if name in names}


def texts_under(keys: Collection[str], settings: Mapping[str, Any]) -> Iterator[str]:
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from texts_under(keys, value)
        elif key in keys and isinstance(value, str):
            yield value
