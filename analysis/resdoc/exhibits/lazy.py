"""Exhibits of one kind of model are imported when first asked for, as in `figures.ages`."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any


def subpackages_of(package: str) -> Callable[[str], Any]:
    def find(name: str) -> Any:
        if name.startswith("_") or find_spec(f"{package}.{name}") is None:
            raise AttributeError(f"module '{package}' has no attribute '{name}'")
        return import_module(f"{package}.{name}")

    return find
