"""How soon a command answers."""

import os
import socket
import subprocess
import sys
import tempfile

import numpy as np
from measuring import Row, timed


def seconds(*arguments: str, status: int = 0) -> float:
    """With an empty results cache."""
    with tempfile.TemporaryDirectory() as cache:
        command, environment = [sys.executable, *arguments], os.environ | {"RESDOC_CACHE": cache}

        def run() -> None:
            done = subprocess.run(command, env=environment, capture_output=True, text=True)
            assert done.returncode == status, done.stderr

        return timed(run, 1)[0]


def measure(quick: bool) -> list[Row]:
    pairs = [(seconds("-m", "resdoc", "--help"), seconds("-c", "import typer")) for _ in range(11)]
    helped, bare = np.array(pairs[1:]).T
    fit = ("-m", "resdoc", "fit", "quillback-outside")
    fits = [seconds(*fit) for _ in range(2 if quick else 4)][1:]
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        refusal = seconds(*fit, "--scheduler", address, status=2)
    return [
        Row("`resdoc --help`", helped, "s"),
        Row("… over Python with typer imported", helped / bare, at_most=5),
        Row("`resdoc fit quillback-outside`, empty cache", fits, "s", note="20,000 draws"),
        Row("The error for an unreachable scheduler", refusal, "s", at_most=10),
    ]
