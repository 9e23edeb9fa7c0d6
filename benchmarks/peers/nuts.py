"""NumPyro's NUTS, in the Python that RESDOC_PEER_PYTHON names, or else in this one."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np

from peers import Chains


def run(problem: dict, starts: dict[str, np.ndarray], **form: object) -> Chains:
    python = os.environ.get("RESDOC_PEER_PYTHON", sys.executable)
    done = subprocess.run(
        [python, Path(__file__).with_name("numpyro_model.py")],
        input=pickle.dumps((problem, starts, form)),
        stdout=subprocess.PIPE,
        check=True,
    )
    return Chains(**pickle.loads(done.stdout))
