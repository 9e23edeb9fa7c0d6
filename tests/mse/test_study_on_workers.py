"""A study is the same to the last bit wherever it runs, also when a worker dies midway."""

import os

import numpy as np
import pytest

import resdoc
from clusters import scheduler, worker
from stocks import small_stock

pytestmark = pytest.mark.xdist_group("study")

# It ends the first worker to reach its fourth year. The caller waits for that, so that it cannot
# take every task itself.
FATAL = """
import contextlib, os, time

def rule(data, step, caller, marker):
    deadline = time.time() + 300
    while data.step == 4 and not os.path.exists(marker) and time.time() < deadline:
        if os.getpid() != caller:
            with contextlib.suppress(FileExistsError), open(marker, "x"):
                os._exit(1)
        time.sleep(0.05)
    return data.tac * (1 + step if data.index[-1] > data.index[-2] else 1 - step)
"""


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fish")
    (folder / "rules.py").write_text(FATAL, "utf-8")
    fatal = {"caller": os.getpid(), "marker": str(folder / "died")}
    procedures = {
        str(step): {
            "family": "custom",
            "function": "rules.py:rule",
            "parameters": fatal | {"step": step},
        }
        for step in (0.1, 0.2)
    }
    procedures["slope"] = {"family": "islope"}
    procedures["model"] = {"family": "surplus_production", "interval": 3}
    settings = {
        "replicates": 12,
        "years": 8,
        "surveys": {"survey": None},
        "implementation": {"sd": 0.1},
        "procedures": procedures,
        "metrics": {"catch": {"quantity": "catch"}},
    }
    return resdoc.fit(small_stock(folder, closed_loop=settings))


@pytest.fixture
def marker(fitted):
    return fitted.stock.folder / "died"


def everything(fitted, **options):
    resdoc.configure(**options)
    study = resdoc.evaluate(fitted)
    found = {
        (procedure, quantity): study.trajectory("reference", procedure, quantity).to_numpy()
        for procedure in study.procedures
        for quantity in ("biomass", "catch", "tac")
    }
    return found | {"performance": study.performance().to_dict()}


@pytest.fixture
def on_one_worker(fitted, marker):
    marker.touch()
    found = everything(fitted)
    marker.unlink()
    return found


def test_two_workers_give_the_same_study_though_one_dies(fitted, on_one_worker, marker, tmp_path):
    np.testing.assert_equal(everything(fitted, workers=2, cache=tmp_path), on_one_worker)
    assert marker.exists()


def test_a_cluster_gives_the_same_study_though_a_worker_dies(
    fitted, on_one_worker, marker, tmp_path
):
    with (
        scheduler(tmp_path / "scheduler") as (address, _),
        worker(tmp_path / "a", address),
        worker(tmp_path / "b", address),
    ):
        found = everything(fitted, scheduler=address, cache=tmp_path / "cache")
    np.testing.assert_equal(found, on_one_worker)
    assert marker.exists()
