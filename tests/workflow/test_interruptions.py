"""Whatever happens to a build, the last good output stays whole and the next build succeeds."""

import errno
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from commands import COMMAND, forked
from projects import add_cell, append, is_whole, render
from resdoc import CheckError
from resdoc._shipped import ROOT
from resdoc.cli import main
from resdoc.workflow import fingerprints
from resdoc.workflow.cache import Cache, Key
from resdoc.workflow.output import Output

pytestmark = [
    pytest.mark.xdist_group("small project"),
    pytest.mark.skipif(sys.platform == "win32", reason="These tests send POSIX signals"),
]
OUT = "_output/fish"
HTML = ["render", "--renderer", "embedded", "--to", "html"]


def start(project, *arguments):
    return subprocess.Popen(
        [*COMMAND, *arguments],
        cwd=project,
        stderr=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        text=True,
        start_new_session=True,
        # A shell's background jobs ignore Ctrl-C, and pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def edit(project, text="More. "):
    append(project / "reports/fish/notes/status.qmd", text)


def test_builds_killed_at_twenty_moments(project):
    edit(project)
    began = time.monotonic()
    render(project, "--to", "html")
    whole = time.monotonic() - began
    for moment in range(20):
        edit(project)
        build = forked(HTML, project, dict(os.environ), [os.devnull] * 2)
        build.join(whole * (0.1 + 0.95 * moment / 19))
        with suppress(ProcessLookupError):
            os.killpg(build.pid, signal.SIGKILL)
        build.join()
        assert is_whole(project / OUT)
    edit(project, "The last word.")
    render(project, "--to", "html")
    assert "The last word." in (project / OUT / "fish-en.html").read_text("utf-8")


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_notebook_leaves_no_kernel_behind(project, interruption):
    append(project / "data/fish/stock.yml", f"seed: {100 + interruption}\n")
    with start(project, *HTML) as build:
        next(line for line in build.stderr if "Reading the data" in line)
        kernels = psutil.Process(build.pid).children(recursive=True)
        build.send_signal(interruption)
        assert "Traceback" not in build.stderr.read()
    assert kernels
    alive = psutil.wait_procs(kernels, timeout=20)[1]
    assert [one for one in alive if one.status() != psutil.STATUS_ZOMBIE] == []
    assert is_whole(project / OUT)


def test_data_saved_during_a_build_are_not_cached_as_the_old(project):
    name = "analysis/notebooks/surplus-production.ipynb"
    content = json.loads((ROOT / name).read_text("utf-8"))
    content["cells"] = [
        c for c in content["cells"] if "parameters" in c["metadata"].get("tags", [])
    ]
    append(project / name, json.dumps(content))
    add_cell(project / name, "with open('data/fish/catch.csv', 'a') as file: print(file=file)")
    assert "catch.csv: It was saved during the build" in render(project, status=1).stderr


def test_two_builds_at_once(project):
    edit(project, "Twice.")
    builds = [start(project, *HTML) for _ in range(2)]
    assert [build.communicate() and build.returncode for build in builds] == [0, 0]
    assert is_whole(project / OUT)


def test_a_corrupt_cache_entry_is_made_again(project):
    page = (project / OUT / "fish-en.html").read_bytes()
    for file in Cache.at().root.glob("*/*/fish-en.html"):
        file.write_bytes(page[:1000])
    assert "no longer in the cache" in render(project, "--to", "html").stderr
    assert (project / OUT / "fish-en.html").read_bytes() == page


@pytest.mark.parametrize("room", [0, 10, 60])
def test_a_full_disk(project, monkeypatch, capsys, room):
    copy, copies = shutil.copyfile, []

    def until_full(source, target, **options):
        copies.append(target)
        if len(copies) > room:
            Path(target).write_bytes(b"")
            raise OSError(errno.ENOSPC, "No space left on device", str(target))
        return copy(source, target, **options)

    edit(project, f"Room for {room}.")
    before = fingerprints.of_each(project / OUT)
    monkeypatch.chdir(project)
    monkeypatch.setattr(sys, "argv", ["resdoc", *HTML])
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="1"):  # noqa: PT012
        patch.setattr(shutil, "copyfile", until_full)
        main()
    assert "No space left on device" in capsys.readouterr().err
    assert fingerprints.of_each(project / OUT) == before
    render(project, "--to", "html")


def test_a_file_held_open_is_named_and_nothing_changes(project, monkeypatch):
    out, move = project / OUT, Path.replace
    append(out / "my notes.txt", "Mine.")
    before = fingerprints.of_each(out)

    def unless_open(path, target):
        if path == out / "fish-en.pdf":
            raise PermissionError
        return move(path, target)

    monkeypatch.setattr(Path, "replace", unless_open)
    with Output.locked(out, print) as output:
        append(output.stage / "fish-en.pdf", "New.")
        with pytest.raises(CheckError, match=r"fish-en\.pdf: .*another program may have it open"):
            output.commit()
    assert fingerprints.of_each(out) == before


def test_a_users_own_files_in_the_output_survive(project):
    append(project / OUT / "my notes.txt", "Mine.")
    append(project / OUT / "fish-en.html", "My edit.")
    assert "fish-en-edited-1.html" in render(project, "--to", "html").stderr
    assert (project / OUT / "my notes.txt").read_text() == "Mine."
    assert (project / OUT / "fish-en-edited-1.html").read_text("utf-8").endswith("My edit.")


def test_a_build_clears_only_its_own_failed_notebooks(project):
    failed = project / f"{OUT}-failed"
    append(failed / "fish.ipynb", "{}")
    append(failed / "my notes.txt", "Mine.")
    render(project, "--to", "html")
    assert [path.name for path in failed.iterdir()] == ["my notes.txt"]


def test_watch_rebuilds_on_save_and_outlives_a_fault(project):
    with start(project, *HTML, "--watch") as watch:
        try:
            for text in ("{{ nothing }}", "Saved."):
                next(line for line in watch.stderr if "Watching" in line)
                (project / "reports/fish/biology.qmd").write_text(f"# Biology\n\n{text}\n")
            next(line for line in watch.stderr if "Watching" in line)
        finally:
            watch.send_signal(signal.SIGINT)
    assert "Saved." in (project / OUT / "fish-en.html").read_text("utf-8")


def test_the_cache_drops_what_was_used_longest_ago(tmp_path):
    cache, keys = Cache(tmp_path), [Key(name, {}) for name in "abc"]
    for age, key in enumerate(keys):
        with cache.put(key) as folder:
            (folder / "file").write_bytes(bytes(1000))
        os.utime(cache.folder(key), (age, age))
    cache.get(keys[0])
    cache.trim(2500)
    assert [cache.get(key) is not None for key in keys] == [True, False, True]
    cache.clear()
    assert cache.size() == 0
