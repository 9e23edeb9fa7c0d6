"""Compiling with numba, once for each version of a function and of all that it uses.

numba's own cache watches one file. It misses a change to a function or constant in another, and
compiles everything again after any edit to its own.
"""

import hashlib
import os
import pickle
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import EnumMeta
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeVar, overload

import llvmlite
import numba
import numpy as np
from numba.core import serialize
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from platformdirs import user_cache_path

_Function = TypeVar("_Function", bound=Callable[..., Any])
_LAYOUT = "compiled-1"
_LIBRARIES = {"numba", "numpy", "scipy", *sys.stdlib_module_names}


@overload
def compiled(function: _Function, /) -> _Function: ...
@overload
def compiled(**options: Any) -> Callable[[_Function], _Function]: ...
def compiled(function: Any = None, /, **options: Any) -> Any:
    """`numba.njit`, cached, without the interpreter's lock, and dividing by zero as numpy does.

    Never pass `fastmath`. Code just compiled and code from the cache then round differently, and a
    sampler turns that into other draws.
    """
    if function is None:
        return lambda function: compiled(function, **options)
    dispatcher = numba.njit(**{"nogil": True, "error_model": "numpy", **options})(function)
    if not numba.config.DISABLE_JIT:
        dispatcher._cache = _ByContent(dispatcher)
    return dispatcher


inlined = compiled(inline="always")
# For a function that makes no array. It counts no references to those that it is given, which
# can cost more than its arithmetic, and it compiles sooner.
lean = compiled(_nrt=False)
# The same, and set in place in its callers. Python itself must not call it.
helper = compiled(_nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)


def folders() -> list[Path]:
    """Where machine code is looked for. It is written to the first that allows it."""
    if named := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(named, _LAYOUT)]
    roots = [user_cache_path("resdoc", False), Path(__file__).with_name("__pycache__")]
    return [Path(root, _LAYOUT) for root in (*roots, os.environ.get("RESDOC_CACHE")) if root]


class _ByContent(NullCache):
    """One file for each signature, so that processes compiling at once cannot mix theirs up."""

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        if name := self._file_name(signature, context.codegen()):
            for folder in folders():
                with suppress(OSError):
                    stored = (folder / name).read_bytes()
                    if hashlib.sha256(stored[32:]).digest() == stored[:32]:
                        return CompileResult._rebuild(context, *pickle.loads(stored[32:]))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        name = self._file_name(signature, result.codegen)
        if not name or result.lifted or result.library.has_dynamic_globals:
            return
        code = serialize.dumps(result._reduce())
        for folder in folders():
            draft = folder / f"draft-{uuid.uuid4().hex}"
            try:
                folder.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(hashlib.sha256(code).digest() + code)
                draft.replace(folder / name)
                return
            except OSError:
                with suppress(OSError):
                    draft.unlink()

    def _file_name(self, signature: Any, codegen: Any) -> str | None:
        """None if something that the function uses is known only by its address in memory."""
        tools = (sys.version, numba.__version__, llvmlite.__version__, np.__version__)
        switches = (numba.config.BOUNDSCHECK, numba.config.OPT, codegen.magic_tuple())
        text = "\n".join(_described((self._dispatcher, signature, tools, switches), set()))
        if " at 0x" in text:
            return None
        return f"{self._dispatcher.__name__}-{hashlib.sha256(text.encode()).hexdigest()[:32]}"


def _described(value: Any, seen: set[Any]) -> Iterator[str]:
    """All about a value that can shape machine code, and not its place in a file."""
    parts: Any = ()
    if isinstance(value, numba.types.Type):
        yield str(value)
        parts = [getattr(value, name, None) for name in ("instance_class", "types", "dtype")]
    elif hasattr(value, "py_func"):
        parts = [value.py_func, sorted(value.targetoptions.items()), sorted(value.locals.items())]
    elif isinstance(value, FunctionType):
        yield f"{value.__module__}.{value.__qualname__}"
        if value not in seen and not _is_library(value.__module__):
            seen.add(value)
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            used = list(_globals(value.__globals__, value.__code__))
            parts = [value.__code__, value.__defaults__, value.__kwdefaults__, cells, used]
    elif isinstance(value, CodeType):
        yield repr((value.co_code, value.co_names, value.co_varnames, value.co_argcount))
        parts = value.co_consts
    elif isinstance(value, ModuleType):
        yield value.__name__
    elif isinstance(value, np.ndarray):
        yield repr((value.dtype, value.shape, hashlib.sha256(value.tobytes()).hexdigest()))
    elif isinstance(value, tuple | list):
        yield str(len(value))
        parts = [type(value), *value]
    elif isinstance(value, EnumMeta):
        yield repr(value.__members__)
    elif isinstance(value, type):
        yield repr((value, getattr(value, "_fields", None)))
        parts = list(getattr(value, "_field_defaults", {}).values())
    else:
        yield repr(sorted(map(repr, value)) if isinstance(value, set | frozenset) else value)
    for part in parts:
        yield from _described(part, seen)


def _globals(space: dict[str, Any], code: CodeType) -> Iterator[tuple[str, Any]]:
    """What the code names, directly or as an attribute of a module that is not a library's."""
    names, spaces = sorted(_names(code)), [space]
    for one in spaces:
        for name in filter(one.__contains__, names):
            yield name, (value := one[name])
            ours = isinstance(value, ModuleType) and not _is_library(value.__name__)
            if ours and not any(vars(value) is known for known in spaces):
                spaces.append(vars(value))


def _names(code: CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in _LIBRARIES
