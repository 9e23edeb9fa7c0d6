"""A report's notebooks: one for each stock, side by side, and then the report's own."""

import shutil
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from resdoc._errors import CheckError, Fault
from resdoc.exhibits import language as languages
from resdoc.exhibits.store import Published
from resdoc.inputs.project import NOTEBOOKS
from resdoc.inputs.report import CLOSED_LOOP, Report
from resdoc.inputs.stock import Stock
from resdoc.workflow import fingerprints
from resdoc.workflow.cache import Key
from resdoc.workflow.steps import Steps

_EXECUTED = "notebook.ipynb"


@dataclass(frozen=True)
class Analysis:
    """A notebook that has been run, and what it published."""

    name: str
    folder: Path

    @property
    def executed(self) -> Path:
        return self.folder / _EXECUTED

    @cached_property
    def published(self) -> Published:
        return Published.load(self.folder)


@dataclass(frozen=True)
class Analyses:
    stocks: Mapping[str, Analysis]
    report: Analysis

    def every(self) -> list[Analysis]:
        return [*self.stocks.values(), self.report]


@dataclass(frozen=True)
class _Task:
    name: str
    source: Path
    key: Key
    subject: Mapping[str, str]
    sequel: Path | None = None  # a notebook whose cells follow


@dataclass(frozen=True)
class Analyst:
    """Runs the notebooks of one report in one language, or takes them from the cache."""

    report: Report
    language: str
    data: Path | None
    draft: bool
    jobs: int
    steps: Steps
    failures: Path

    def run(self) -> Analyses:
        tasks = {name: self._stock_task(name, stock) for name, stock in self.report.stocks.items()}
        done = self._run_all(list({task.name: task for task in tasks.values()}.values()))
        stocks = {name: done[task.name] for name, task in tasks.items()}
        parts: dict[str, object] = {
            "the stocks' results": [(name, task.key.digest) for name, task in tasks.items()],
            "report.yml": self.report.settings.model_dump(mode="json", include={"stocks"}),
        }
        if previous := self.report.previous:
            parts["the previous build"] = _previous_hash(previous)
        task = self._task(
            f"{self.report.name}-report", "report", parts, {"report": self.report.name}
        )
        return Analyses(stocks, self._run_all([task])[task.name])

    def _stock_task(self, name: str, stock: Stock) -> _Task:
        entry = self.report.settings.stocks[name]
        title = entry.stock if entry.run == "reference" else f"{entry.stock}-{entry.run}"
        parts: dict[str, object] = {file.name: (file.sha256, file.replaced) for file in stock.files}
        subject = {"stock": entry.stock, "run": entry.run}
        sequel = self._notebook(CLOSED_LOOP) if self.report.presents_study(name) else None
        if sequel:
            parts[sequel.name] = fingerprints.of_file(sequel)
        return replace(self._task(title, stock.settings.model, parts, subject), sequel=sequel)

    def _notebook(self, name: str) -> Path:
        return self.report.project.own_or_shipped(f"{NOTEBOOKS}/{name}.ipynb")

    def _task(
        self, name: str, notebook: str, parts: Mapping[str, object], subject: Mapping[str, str]
    ) -> _Task:
        source = self._notebook(notebook)
        hashes = {what: fingerprints.of_value(part) for what, part in parts.items()} | {
            "the notebook": fingerprints.of_file(source),
            "the terms": fingerprints.of_value(languages.terms()),
            "the installed code": fingerprints.of_code(),
            "--draft": str(self.draft),
            "the subject": fingerprints.of_value(subject),
        }
        return _Task(name, source, Key(f"notebook {name} {self.language}", hashes), subject)

    def _run_all(self, tasks: list[_Task]) -> dict[str, Analysis]:
        if to_run := [task for task in tasks if not self.steps.reuse(task.name, task.key)]:
            self._run_side_by_side(to_run)
        return {t.name: Analysis(t.name, self.steps.cache.folder(t.key)) for t in tasks}

    def _run_side_by_side(self, tasks: list[_Task]) -> None:
        from resdoc.workflow import own_kernel  # Jupyter is slow to import, and often not needed

        at_a_time = min(self.jobs, len(tasks))
        with ThreadPoolExecutor(at_a_time) as pool:
            running = [pool.submit(self._execute, task, self.jobs // at_a_time) for task in tasks]
            try:
                for ended, future in enumerate(as_completed(running), start=1):
                    future.result()
                    if 0 < (left := len(tasks) - ended) < at_a_time:
                        own_kernel.allow_each(self.jobs // left)
            except BaseException:
                pool.shutdown(wait=False, cancel_futures=True)
                own_kernel.stop_until(lambda: all(future.done() for future in running))
                raise

    def _check_unchanged(self, task: _Task) -> None:
        """A notebook reads the files itself, so one saved meanwhile would be cached as the old."""
        read = {f.path: f.sha256 for stock in self.report.stocks.values() for f in stock.files}
        for path, digest in (read | {task.source: task.key.parts["the notebook"]}).items():
            if fingerprints.of_file(path) != digest:
                raise CheckError(Fault(path, "", "It was saved during the build.", "Render again."))

    def _execute(self, task: _Task, workers: int) -> None:
        from resdoc.workflow import notebooks
        from resdoc.workflow.notebook_page import write_page

        started = time.monotonic()
        portable = {
            "project": "../source",
            **task.subject,
            "language": self.language,
            "draft": self.draft,
        }
        with self.steps.cache.put(task.key) as folder:
            parameters = portable | {
                "project": str(self.report.project.root),
                "output": str(folder),
                "cache": str(self.steps.cache.root),
                "data": self.data and str(self.data),
                "workers": workers,
            }
            notebooks.run_notebook(
                task.source,
                folder / _EXECUTED,
                parameters,
                sequel=task.sequel,
                folder=self.report.project.root,
                if_failed=self.failures / f"{task.name}.ipynb",
                on_progress=lambda done, doing: self.steps.listener.progress(
                    task.name, done, doing
                ),
            )
            self._check_unchanged(task)
            notebooks.make_portable(folder / _EXECUTED, portable)
            write_page(folder / _EXECUTED, task.name)
        self.steps.done(task.name, task.key, f"analysed in {time.monotonic() - started:.0f} s")


def _previous_hash(previous: Path) -> str:
    return fingerprints.of_folder(previous) if previous.is_dir() else fingerprints.of_file(previous)


def copy_notebooks(analyses: Analyses, folder: Path, suffix: str = "") -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for analysis in analyses.every():
        for kind in (".ipynb", ".html"):
            shutil.copyfile(
                analysis.executed.with_suffix(kind), folder / f"{analysis.name}{suffix}{kind}"
            )
