"""Machine code is reused exactly when nothing that shaped it has changed."""

import importlib
import os
import subprocess
import sys

import pytest
from numba.core.registry import cpu_target
from numba.extending import is_jitted

from resdoc import _compiled
from resdoc._shipped import PACKAGE

COMPILING = [file for file in PACKAGE.rglob("*.py") if b"_compiled import" in file.read_bytes()]
CORE = """
from typing import NamedTuple
from resdoc._compiled import compiled
SCALE = 2.0
class Pair(NamedTuple):
    a: float
    b: float
@compiled
def scaled(x):
    return SCALE * x
@compiled
def unused(x):
    return x + 1
"""
MODEL = """
import sample_core as core
from resdoc._compiled import compiled
@compiled
def model(pair):
    return core.scaled(pair.a) - pair.b
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "code"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(tmp_path)

    def run(core=CORE, model=MODEL):
        """The answer, and whether it came from stored code."""
        for name, text in {"sample_core": core, "sample_model": model}.items():
            (tmp_path / f"{name}.py").write_text(text)
            sys.modules.pop(name, None)
        importlib.invalidate_caches()
        module = importlib.import_module("sample_model")
        return module.model(module.core.Pair(a=5.0, b=1.0)), bool(module.model.stats.cache_hits)

    return run


def test_unrelated_edits_compile_nothing(run):
    assert run() == (9, False)
    assert run(CORE.replace("x + 1", "x + 2"), f"# A comment\n{MODEL}") == (9, True)


@pytest.mark.parametrize(
    ("old", "new", "answer"),
    [
        ("SCALE * x", "SCALE + x", 6),
        ("2.0", "3.0", 14),
        ("a: float\n    b: float", "b: float\n    a: float", 9),
    ],
)
def test_a_change_in_another_file_is_seen(run, old, new, answer):
    run()
    assert run(CORE.replace(old, new)) == (answer, False)


def test_damaged_code_is_compiled_again(run, tmp_path):
    run()
    for file in tmp_path.glob("code/*/*"):
        file.write_bytes(file.read_bytes()[:-9])
    assert [run(), run()] == [(9, False), (9, True)]


def test_a_folder_that_cannot_be_written_is_passed_over(run, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    folders = [tmp_path / "file" / "code"]
    monkeypatch.setattr(_compiled, "folders", lambda: folders)
    assert [run(), run()] == [(9, False), (9, False)]
    folders.append(tmp_path / "code")
    assert [run(), run()] == [(9, False), (9, True)]


@pytest.mark.skipif(sys.platform != "linux", reason="XDG_CACHE_HOME moves the cache only there")
def test_code_goes_to_the_users_cache_so_the_package_may_be_read_only(run, tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "user"))
    assert [run(), run()] == [(9, False), (9, True)]
    written = [file for file in tmp_path.rglob("*") if file.is_file() and file.suffix != ".py"]
    assert {file.parent for file in written} == {tmp_path / "user/resdoc/compiled-1"}
    assert not list(PACKAGE.rglob("model-*"))


def compiled_functions():
    names = (".".join(file.relative_to(PACKAGE).with_suffix("").parts) for file in COMPILING)
    modules = [importlib.import_module(f"resdoc.{name}") for name in names]
    return {one for module in modules for one in vars(module).values() if is_jitted(one)}


def test_no_function_may_reorder_its_arithmetic():
    """With fastmath, the first fit after installing gave other draws than every later one."""
    assert [one for one in compiled_functions() if one.targetoptions.get("fastmath")] == []


def stored_names():
    functions = compiled_functions()
    codegen = cpu_target.target_context.codegen()
    return sorted(one._cache._file_name((), codegen) or f"{one} has none" for one in functions)


@pytest.mark.parametrize("hash_seed", ["1", "2"])
def test_every_function_of_resdoc_is_stored_under_one_name_in_every_process(hash_seed):
    """Otherwise it would be compiled again and again, and nothing would say so."""
    environment = os.environ | {"PYTHONHASHSEED": hash_seed}
    elsewhere = subprocess.check_output([sys.executable, __file__], env=environment, text=True)
    assert elsewhere.splitlines() == stored_names()
    assert len(stored_names()) > 50
    assert "has none" not in elsewhere


if __name__ == "__main__":
    print(*stored_names(), sep="\n")
