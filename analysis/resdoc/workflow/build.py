"""One build of a report: analyse, assemble, render, and replace the output folder."""

import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.document import rendering
from resdoc.document.assembly import section_files
from resdoc.exhibits import language as languages
from resdoc.inputs.bundle import VALUES
from resdoc.inputs.report import Report
from resdoc.workflow import documents, idle_kernels, manifest, results_files, tracing
from resdoc.workflow.analyses import Analyses, Analyst, copy_notebooks
from resdoc.workflow.cache import Cache
from resdoc.workflow.front import front_matter
from resdoc.workflow.loading import announce
from resdoc.workflow.output import Output
from resdoc.workflow.progress import Listener
from resdoc.workflow.steps import Steps


@dataclass(frozen=True, kw_only=True)
class Build:
    report: Report
    out: Path
    listener: Listener
    data: Path | None = None
    formats: Sequence[str] = rendering.FORMATS
    languages: Sequence[str] = ("en",)
    draft: bool = False
    renderer: str = "auto"
    jobs: int = 2
    cache: Cache = field(default_factory=Cache.at)
    month: date = field(default_factory=lambda: date.today().replace(day=1))

    def run(self) -> list[Path]:
        """Returns the documents. After any failure the output folder is as it was."""
        self._check_request()
        renderer = rendering.choose_renderer(self.renderer)
        announce(list(self.report.stocks.values()), self.listener)
        names = []
        with Output.locked(self.out, self.listener.note) as output, idle_kernels.kept():
            before = output.last_manifest().get("steps")
            steps = Steps(self.cache, self.listener, before if isinstance(before, dict) else {})
            manifest.copy_files(manifest.source_files(self.report), output.stage / "source")
            manifest.copy_previous(self.report, output.stage / "source")
            for language in self.languages:
                analyses = self.analyse(language, steps)
                if language == self.languages[-1]:
                    idle_kernels.end_all()
                suffix = "" if language == self.languages[0] else f"-{language}"
                document = self.document(analyses, steps, suffix)
                formats = [*self.formats, *self._still_true(document, renderer)]
                for file in documents.finished_files(document, formats, renderer, self.jobs, steps):
                    names.append(shutil.copyfile(file, output.stage / file.name).name)
                self.cache.copy(
                    document.key, rendering.assembled_folder(output.stage, document.name)
                )
                copy_notebooks(analyses, output.stage / "notebooks", suffix)
                if not suffix:
                    _write_results(analyses, output.stage / "results")
                    results_files.write(
                        output.stage / VALUES, tracing.values(self.report, analyses)
                    )
            about = {
                "languages": list(self.languages),
                "draft": self.draft,
                "date": self.month.isoformat(),
                "renderer": {"name": renderer.name, "version": renderer.version},
                "steps": steps.now,
            }
            manifest.write_manifest(output.stage, self.report, about)
            for warning in output.commit():
                self.listener.warn(str(warning))
        self._forget_failures(analyses)
        self.cache.trim()
        return [self.out / name for name in names]

    def analyse(self, language: str, steps: Steps | None = None) -> Analyses:
        """Run the notebooks or reuse them, and leave `language` in force."""
        languages.use(language, self.report.project.root)
        section_files(self.report)  # a missing section should not wait for the fits
        steps = steps or Steps(self.cache, self.listener)
        analyst = Analyst(
            self.report, language, self.data, self.draft, self.jobs, steps, self._failures
        )
        analyses = analyst.run()
        if language == self.languages[0]:
            for analysis in analyses.stocks.values():
                for notice in analysis.published.notices:
                    self.listener.warn(f"{analysis.name}: {notice}")
        return analyses

    def document(self, analyses: Analyses, steps: Steps, suffix: str = "") -> documents.Document:
        stocks = [analysis.published for analysis in analyses.stocks.values()]
        unconverged = any(published.unconverged for published in stocks)
        front = front_matter(self.report, self.month, draft=self.draft, unconverged=unconverged)
        return documents.document_of(self.report, analyses, front, steps, suffix)

    def assemble(self) -> list[Path]:
        """Write the Quarto projects where `quarto render` at the project's root looks for them."""
        self._check_request()
        announce(list(self.report.stocks.values()), self.listener)
        steps, folders = Steps(self.cache, self.listener), []
        for language in self.languages:
            document = self.document(self.analyse(language), steps)
            folders.append(rendering.assembled_folder(self.report.project.root, document.name))
            shutil.rmtree(folders[-1] / "figures", ignore_errors=True)
            self.cache.copy(document.key, folders[-1])
        return folders

    @property
    def _failures(self) -> Path:
        return self.out.with_name(f"{self.out.name}-failed")

    def _forget_failures(self, analyses: Analyses) -> None:
        """Only our own notebooks go: a user may have a folder of this name."""
        with suppress(OSError):
            for analysis in analyses.every():
                (self._failures / f"{analysis.name}.ipynb").unlink(missing_ok=True)
            self._failures.rmdir()

    def _still_true(self, document: documents.Document, renderer: rendering.Renderer) -> list[str]:
        """Formats that were not asked for stay in the output only while they are up to date."""
        return [
            to
            for to in rendering.FORMATS
            if to not in self.formats
            and (self.out / f"{document.name}.{to}").is_file()
            and self.cache.get(documents.file_key(document, to, renderer))
        ]

    def _check_request(self) -> None:
        for language in self.languages:
            languages.require(language)
        rendering.require_formats(self.formats)
        if self.report.previous and self.report.previous.is_relative_to(self.out):
            problem = "The previous build is in the folder that this build replaces."
            raise InputError(self.report.file.fault(["previous"], problem, "Copy it elsewhere."))
        sources = [self.report.folder, *(stock.folder for stock in self.report.stocks.values())]
        if any(self.out.is_relative_to(f) or f.is_relative_to(self.out) for f in sources):
            problem = "The output folder overlaps the files that it is made from."
            raise InputError(Fault(self.out, "", problem, "Choose another with --out."))


def default_output(report: Report) -> Path:
    """In the report's project; for a shipped example, in the current folder."""
    root = report.project.root
    inside = report.project.has_own_templates or Path.cwd().resolve().is_relative_to(root)
    return (root if inside else Path.cwd().resolve()) / "_output" / report.name


def _write_results(analyses: Analyses, folder: Path) -> None:
    for name, columns in results_files.COLUMNS.items():
        parts = [analysis.published.results(name) for analysis in analyses.every()]
        parts = list(filter(Path.is_file, parts))
        if parts or name not in results_files.ONLY_WITH_ROWS:
            results_files.write(folder / f"{name}.csv", results_files.merge(parts, columns))
