"""resdoc's command in a process of its own, forked where possible from one that has its imports."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

COMMAND = [sys.executable, "-m", "resdoc"]
PATIENCE = 900  # seconds
CAN_FORK = sys.platform != "win32"
IMPORTED = [
    "resdoc.cli.commands",
    "resdoc.cli.terminal",
    "resdoc.document.rendering.word_reference",
    "resdoc.inputs.families.surplus_production",
    "resdoc.workflow.build",
    "resdoc.workflow.notebook_page",
    "resdoc.workflow.notebooks",
    "resdoc.workflow.proofreading",
    "resdoc.workflow.fitting",
]


def run(arguments, folder, changes):
    environment = os.environ | changes
    if not CAN_FORK or any(name.startswith("PYTHON") for name in changes):
        return subprocess.run(
            [*COMMAND, *arguments],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE,
        )
    with tempfile.TemporaryDirectory() as scratch:
        streams = [Path(scratch, name) for name in ("out", "err")]
        process = forked(arguments, folder, environment, streams)
        try:
            process.join(PATIENCE)
        finally:
            process.kill()
        said = [stream.read_text("utf-8") for stream in streams]
    return subprocess.CompletedProcess(arguments, process.exitcode, *said)


def forked(arguments, folder, environment, streams):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(IMPORTED)
    process = context.Process(target=_main, args=(arguments, folder, environment, streams))
    process.start()
    return process


def _main(arguments, folder, environment, streams):
    from resdoc.cli import main

    os.setsid()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for number, stream in enumerate(streams, start=1):
        os.dup2(os.open(stream, os.O_WRONLY | os.O_CREAT), number)
    sys.argv = ["resdoc", *arguments]
    main()
