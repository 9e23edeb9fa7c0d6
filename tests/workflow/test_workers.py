"""Tasks give the same results wherever they run. Every cluster here is our own, on loopback."""

import os
import shutil
import socket
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
import scipy.linalg  # noqa: F401  (loads its BLAS)
from threadpoolctl import threadpool_limits

import resdoc
import sample_tasks
from clusters import scheduler, worker
from resdoc._shipped import PACKAGE
from resdoc.workflow import options, spare_cores
from resdoc.workflow.cache import Key
from resdoc.workflow.cluster import Cluster
from resdoc.workflow.side_by_side import side_by_side
from resdoc.workflow.workers import Task, run_tasks

pytestmark = pytest.mark.xdist_group("workers")
SEEDS = range(6)


@pytest.fixture
def use(tmp_path, monkeypatch):
    def use(**chosen):
        monkeypatch.setattr(options, "_options", options.Options(tmp_path / "cache", **chosen))

    use()
    return use


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with scheduler(tmp_path_factory.mktemp("scheduler")) as (address, _):
        yield address


def assert_right(results):
    for seed, result in zip(SEEDS, results, strict=True):
        np.testing.assert_equal(result, sample_tasks.draws(seed))


@pytest.mark.parametrize(("workers", "processes"), [(1, False), (2, False), (2, True)])
def test_results_come_in_order(use, workers, processes):
    use(workers=workers)
    tasks = [Task(sample_tasks.draws, (seed,)) for seed in SEEDS]
    assert_right(run_tasks(tasks, "draws", processes=processes))


@pytest.mark.parametrize(("workers", "processes"), [(1, False), (2, False), (2, True)])
def test_a_task_has_one_blas_thread_and_the_caller_keeps_its_own(use, workers, processes):
    use(workers=workers)
    tasks = [Task(sample_tasks.blas_threads, (pause,)) for pause in (0.05, 0.2)]
    with threadpool_limits(2, "blas"):
        assert list(run_tasks(tasks, "counts", processes=processes)) == [{1}, {1}]
        each = side_by_side(lambda task, _: list(run_tasks([task], "counts")), tasks, "runs")
        assert each == [[{1}], [{1}]]
        assert sample_tasks.blas_threads() == {2}


def test_finished_tasks_are_reused_after_a_failure(use, tmp_path):
    ran = tmp_path / "ran"
    ran.mkdir()
    tasks = [Task(sample_tasks.noted, (s, ran), Key("draws", {"seed": str(s)})) for s in SEEDS]
    with pytest.raises(resdoc.CheckError, match="first"):
        list(
            run_tasks([*tasks[:4], *(Task(sample_tasks.failing, (m,)) for m in ("first", ""))], "")
        )
    shutil.rmtree(ran)
    ran.mkdir()
    assert_right(run_tasks(tasks, "draws"))
    assert {file.name for file in ran.iterdir()} == {"4", "5"}


def test_work_stays_close_to_a_slow_reader(use, tmp_path):
    results = run_tasks([Task(sample_tasks.noted, (s, tmp_path)) for s in range(100)], "draws")
    next(results)
    time.sleep(0.2)
    results.close()
    assert len(list(tmp_path.iterdir())) <= 8


def test_runs_take_up_a_core_that_another_notebook_has_left(use, tmp_path, monkeypatch):
    monkeypatch.setenv(spare_cores.FILE, str(tmp_path / "cores"))
    begun, pair = [], threading.Barrier(2, timeout=60)

    def work(item, tell):
        begun.append(item)
        if item:
            pair.wait()
        else:
            time.sleep(0.1)
            assert begun == [0]
            spare_cores.allow(tmp_path / "cores", 2)
        return item, options.current().workers

    assert side_by_side(work, range(5), "runs") == [(0, 1), (1, 2), (2, 2), (3, 2), (4, 2)]


def test_the_task_of_a_local_worker_that_dies_is_run_again(use, tmp_path):
    use(workers=2)
    tasks = [Task(sample_tasks.dying, (s, os.getpid(), tmp_path / "died")) for s in SEEDS]
    assert_right(run_tasks(tasks, "draws", processes=True))
    assert (tmp_path / "died").exists()


def test_a_task_that_kills_every_worker_is_an_error(use):
    use(workers=2)
    tasks = [Task(sample_tasks.dying, (s, os.getpid(), None)) for s in range(2)]
    with pytest.raises(resdoc.CheckError, match="died 3 times"):
        list(run_tasks(tasks, "draws", processes=True))


def test_a_cluster_gives_the_same_though_a_worker_dies(use, tmp_path, address):
    stock = resdoc.load_stock("quillback-inside")
    use(scheduler=address, draft=True)
    with worker(tmp_path / "a", address), worker(tmp_path / "b", address):
        tasks = [Task(sample_tasks.dying, (s, os.getpid(), tmp_path / "died")) for s in SEEDS]
        assert_right(run_tasks(tasks, "draws"))
        assert (tmp_path / "died").exists()
        (there,) = run_tasks([Task(sample_tasks.settings)], "")
        assert (there.draft, there.scheduler) == (True, None)
        with pytest.raises(resdoc.CheckError, match="as raised"):
            list(run_tasks([Task(sample_tasks.failing, ("as raised",))], ""))
        (remote,) = run_tasks([Task(resdoc.fit, (stock,))], "")
    use()
    assert remote.estimates().equals(resdoc.fit(stock).estimates())
    assert not list(tmp_path.glob("[ab]/cache"))


def test_a_worker_with_other_code_is_refused(use, tmp_path, address):
    other = tmp_path / "other" / "resdoc"
    shutil.copytree(PACKAGE, other, ignore=shutil.ignore_patterns("__pycache__", "_files"))
    (other / "models" / "__init__.py").write_text("# changed")
    use(scheduler=address)
    with worker(tmp_path / "a", address, path=other.parent):
        with pytest.raises(resdoc.InputError, match=r"worker.* resdoc's code is \w+ there"):
            list(run_tasks([Task(sample_tasks.draws, (1,))], ""))  # it joins late
        with pytest.raises(resdoc.InputError, match=r"The worker tcp.* resdoc's code"):
            Cluster(address)


def test_a_scheduler_that_stops_is_an_error(use, tmp_path):
    with scheduler(tmp_path) as (address, process):
        use(scheduler=address)
        stored = Task(sample_tasks.draws, (1,), Key("draws", {}))
        with options.within(options.Options(tmp_path / "cache")):
            list(run_tasks([stored], ""))
        results = run_tasks([stored, Task(sample_tasks.draws, (2,))], "draws")
        next(results)
        process.kill()
        with pytest.raises(resdoc.CheckError, match="connection was lost"):
            next(results)


def test_an_unreachable_scheduler_is_a_clear_error(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        command = [sys.executable, "-m", "resdoc", "render", "quillback", "--scheduler", address]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2
    assert done.stderr.startswith(f"Error: scheduler {address}: No Dask scheduler answered")
    assert len(done.stderr.splitlines()) == 1


def test_an_address_without_a_port_is_a_clear_error():
    with pytest.raises(resdoc.InputError, match="cannot be used"):
        Cluster("127.0.0.1")
