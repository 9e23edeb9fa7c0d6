"""From a report's analyses to its Quarto project and its finished files, each cached by content."""

import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path

from resdoc._shipped import TEMPLATES
from resdoc.document import rendering
from resdoc.document.assembly import Assembled, assemble
from resdoc.document.rendering import Author, FrontMatter, Renderer
from resdoc.exhibits import language
from resdoc.exhibits.language import local, say
from resdoc.inputs.project import CONFIG
from resdoc.inputs.report import Report
from resdoc.workflow import fingerprints
from resdoc.workflow.analyses import Analyses
from resdoc.workflow.cache import Key
from resdoc.workflow.steps import Steps


@dataclass(frozen=True)
class Document:
    """An assembled Quarto project, in the cache."""

    name: str
    key: Key
    folder: Path
    assembled: Assembled


def document_of(report: Report, analyses: Analyses, draft: bool, steps: Steps) -> Document:
    """The project for the language in force."""
    stocks = {name: analysis.published for name, analysis in analyses.stocks.items()}
    assembled = assemble(report, stocks, analyses.report.published)
    for warning in assembled.warnings:
        steps.listener.warn(str(warning))
    unconverged = any(published.unconverged for published in stocks.values())
    front = _front_matter(report, draft, unconverged)
    name, config = f"{report.name}-{language.current()}", report.project.own_or_shipped(CONFIG)
    terms = language.terms(language.current())
    parts = {
        "the text": fingerprints.of_value(assembled.body),
        "the figures": fingerprints.of_files(assembled.images),
        "the cover": fingerprints.of_value(repr(asdict(front))),
        "the bibliography": fingerprints.of_files(dict(enumerate(assembled.bibliography))),
        CONFIG: fingerprints.of_files(
            dict(enumerate([config, *sorted(config.parent.glob("*.csl"))]))
        ),
        "the templates": fingerprints.of_value([fingerprints.of_folder(TEMPLATES / "csas"), terms]),
        "the installed code": fingerprints.of_code(),
    }
    key = Key(f"project {name}", parts)
    if steps.cache.get(key) is None:
        with steps.cache.put(key) as folder:
            for path, image in assembled.images.items():
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(image, folder / path)
            rendering.write_project(
                folder,
                name=name,
                body=assembled.body,
                front=front,
                terms=terms,
                bibliography=assembled.bibliography,
                config=config,
            )
    return Document(name, key, steps.cache.folder(key), assembled)


def _front_matter(report: Report, draft: bool, unconverged: bool) -> FrontMatter:
    settings, stocks = report.settings, report.assessed.values()
    title = local(settings.title)
    title = title.replace("{status_year}", str(max(stock.status_year for stock in stocks)))
    title = title.replace("{last_catch_year}", str(max(stock.years[-1] for stock in stocks)))
    marks = ["simulated"] if any(stock.settings.simulated for stock in stocks) else []
    marks += ["unconverged"] if unconverged else ["draft"] if draft else []
    return FrontMatter(
        title=title,
        date=date.fromisoformat(f"{settings.date}-01")
        if settings.date
        else date.today().replace(day=1),
        italic=(settings.species.latin,) if settings.species and settings.species.latin else (),
        authors=tuple(
            Author(author.name, tuple(map(local, author.affiliations)), author.organisation)
            for author in settings.authors
        ),
        region=local(settings.region),
        notice=local(settings.notice),
        watermark=". ".join(say(f"watermark.{mark}").plain() for mark in marks),
        language=language.current(),
    )


def file_key(document: Document, to: str, renderer: Renderer) -> Key:
    return Key(f"{document.name}.{to}", {**document.key.parts, "the renderer": renderer.version})


def finished_files(
    document: Document, formats: Sequence[str], renderer: Renderer, jobs: int, steps: Steps
) -> list[Path]:
    """Each format's file, in the cache."""
    keys = {to: file_key(document, to, renderer) for to in formats}
    if missing := [to for to, key in keys.items() if not steps.reuse(key.task, key)]:
        for to in missing:
            steps.listener.progress(keys[to].task, 0.5, "rendering")
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            folder = Path(scratch).resolve()
            steps.cache.copy(document.key, folder)
            made = rendering.render(folder, document.name, missing, renderer, jobs=jobs)
            for to, file in made.items():
                with steps.cache.put(keys[to]) as entry:
                    shutil.copyfile(file, entry / file.name)
                steps.done(keys[to].task, keys[to], "rendered")
    return [steps.cache.folder(key) / key.task for key in keys.values()]
