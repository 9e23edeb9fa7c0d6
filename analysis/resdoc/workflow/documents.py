"""From a report's analyses to its Quarto project and its finished files, each cached by content."""

import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from resdoc._errors import CheckError
from resdoc._shipped import TEMPLATES
from resdoc.document import rendering
from resdoc.document.assembly import Assembled, assemble
from resdoc.document.finished_checks import check_finished
from resdoc.document.rendering import FrontMatter, Renderer
from resdoc.exhibits import language
from resdoc.inputs.project import CONFIG
from resdoc.inputs.report import Report
from resdoc.workflow import fingerprints, manifest, tracing
from resdoc.workflow.analyses import Analyses
from resdoc.workflow.cache import Key
from resdoc.workflow.steps import Steps


@dataclass(frozen=True)
class Document:
    """An assembled Quarto project, in the cache."""

    name: str
    key: Key
    assembled: Assembled


def document_of(
    report: Report, analyses: Analyses, front: FrontMatter, steps: Steps, suffix: str
) -> Document:
    """The project for the language in force, whose notebooks' names end in `suffix`."""
    stocks = {name: analysis.published for name, analysis in analyses.stocks.items()}
    assembled = assemble(report, stocks, analyses.report.published)
    if (
        assembled.too_long
        and not front.watermark
        and language.current() == report.settings.language
    ):
        raise CheckError("\n".join(map(str, assembled.too_long)))
    for warning in (*assembled.warnings, *assembled.too_long):
        steps.listener.warn(str(warning))
    origins = tracing.origins(report, analyses, suffix)
    files = {**assembled.images, **assembled.downloads}
    name, config = f"{report.name}-{language.current()}", report.project.own_or_shipped(CONFIG)
    terms = language.terms()
    logos = {at: file for at, file in enumerate((front.signature, front.wordmark)) if file}
    parts = {
        "the text": fingerprints.of_value([assembled.body, origins]),
        "the figures": fingerprints.of_files(files),
        "the cover": fingerprints.of_value(
            [
                repr(asdict(replace(front, signature=None, wordmark=None))),
                fingerprints.of_files(logos),
            ]
        ),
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
            manifest.copy_files(files, folder)
            (folder / "origins.json").write_text(origins, encoding="utf-8")
            rendering.write_project(
                folder,
                name=name,
                body=assembled.body,
                front=front,
                terms=terms,
                bibliography=assembled.bibliography,
                config=config,
            )
    return Document(name, key, assembled)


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
                check_finished(file, document.assembled.body)
                with steps.cache.put(keys[to]) as entry:
                    shutil.copyfile(file, entry / file.name)
                steps.done(keys[to].task, keys[to], "rendered")
    return [steps.cache.folder(key) / key.task for key in keys.values()]
