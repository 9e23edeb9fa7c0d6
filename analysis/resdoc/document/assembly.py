"""A report's sections, filled in and checked, as one Markdown text with its images."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from resdoc._errors import CheckError, Fault, InputError
from resdoc._shipped import TEMPLATES
from resdoc.document import cross_references, outline
from resdoc.document.namespace import Namespace, Reference, members
from resdoc.document.prose import Prose, ProseError, Sources
from resdoc.exhibits import language
from resdoc.exhibits.markup import escape
from resdoc.exhibits.store import Published
from resdoc.inputs.decoding import read_text
from resdoc.inputs.project import unknown
from resdoc.inputs.report import CLOSED_LOOP, Report

_BIBLIOGRAPHY_KEY = re.compile(r"@\w+\s*[{(]\s*([^,\s]+)\s*,")


@dataclass(frozen=True)
class Assembled:
    body: str
    images: Mapping[str, Path]  # by their paths in the Quarto project
    bibliography: list[Path]
    warnings: list[Fault]
    too_long: list[Fault]
    downloads: Mapping[str, Path]  # each placed exhibit's data, by its path in the project


def names_for_prose(
    report: Report, stocks: Mapping[str, Published], across: Published
) -> dict[str, Namespace]:
    """What prose may name: each stock under its name in report.yml, and `report`."""
    species = report.settings.species
    own: dict[str, Any] = {
        "sections": [*report.sections, *report.appendices],
        "species": escape(language.local(species.common)) if species else None,
        "latin": escape(species.latin) if species and species.latin else None,
    }
    names = {"report": Namespace("report", {**own, **members(across, "")})}
    for name, published in stocks.items():
        names[name] = Namespace(name, {**members(published, name), "id": name})
    return names


def sources_of(report: Report) -> Sources:
    sections = Path(language.current()) / "sections"
    folders = [
        root / sections / folder
        for root in (report.project.root / "templates", TEMPLATES)
        for folder in (*report.family.template_folders, "", CLOSED_LOOP)
    ]
    return Sources(report.prose_folder(language.current()), folders, report.folder)


def section_files(report: Report) -> list[str]:
    """The files that report.yml lists, each of which must exist."""
    sources, files, faults = sources_of(report), [], []
    for key, names in (("sections", report.sections), ("appendices", report.appendices)):
        for at, name in enumerate(names):
            files.append(f"{name}.qmd")
            if sources.find(files[-1]) is None:
                folders = (report.folder, *sources.template_folders)
                known = [path.stem for folder in folders for path in sorted(folder.glob("*.qmd"))]
                problem, cure = unknown("section", name, known)
                faults.append(report.file.fault([key, at], problem, f"{cure} Or write {name}.qmd."))
    if faults:
        raise InputError(faults)
    return files


def assemble(report: Report, stocks: Mapping[str, Published], across: Published) -> Assembled:
    names = names_for_prose(report, stocks, across)
    exhibits = {reference.label: reference for reference in _exhibits(names)}
    every = [names[name] for name in report.assessed]
    supporting = [names[name] for name in stocks if name not in report.assessed]
    only = {"stock": every[0]} if len(every) == 1 else {}
    sources = sources_of(report)
    prose = Prose(
        sources, {**names, **only, "stocks": every, "supporting": supporting, "place": _place}
    )
    body = cross_references.place_mentioned(_fill(report, prose), exhibits)

    # A later file's entry replaces an earlier one's, so a language can have its own.
    translated = [
        folder / "references.bib"
        for folder in (TEMPLATES / language.current(), sources.report_folder)
    ]
    bibliography = [TEMPLATES / "references.bib", *filter(Path.is_file, translated[:1])]
    bibliography += filter(None, [report.bibliography])
    if sources.report_folder != report.folder and translated[1].is_file():
        bibliography.append(translated[1])
    citable = {key for path in bibliography for key in _BIBLIOGRAPHY_KEY.findall(read_text(path))}
    images, faults = _images(body, exhibits, sources)
    if faults := [*cross_references.faults(body, sources, citable, exhibits), *faults]:
        raise InputError(faults)
    if prose.failed_claims:
        raise CheckError("\n".join(map(str, prose.failed_claims)))
    warnings = [*cross_references.unmentioned(body, sources), *_unused_files(report, sources)]
    warnings += [*outline.missing_parts(report, body), *_untranslated(report, sources)]
    too_long = list(outline.too_long(report, body, sources))
    placed = [exhibits[label] for label in cross_references.labels(body) if label in exhibits]
    downloads = {f"data/{one.label}.csv": one.data for one in placed if one.data.is_file()}
    return Assembled(body, images, bibliography, warnings, too_long, downloads)


def _exhibits(names: Mapping[str, Namespace]) -> Iterator[Reference]:
    for namespace in names.values():
        for kind in (namespace["figures"], namespace["tables"]):
            yield from (kind[name] for name in kind)


def _place(reference: object) -> str:
    if not isinstance(reference, Reference):
        str(reference)  # an unknown name raises its own, better, error
        raise ProseError("place() takes a figure or a table, such as stock.figures.biomass.")
    return f"\n\n{reference.markdown()}\n\n"


def _fill(report: Report, prose: Prose) -> str:
    texts, faults = [], list[Fault]()
    for at, file in enumerate(section_files(report)):
        try:
            text = prose.fill(file)
        except InputError as error:
            faults += error.faults
        else:
            texts.append(_as_appendix(text) if at >= len(report.sections) else text)
    if faults:
        raise InputError(dict.fromkeys(faults))
    return re.sub(r"\n(?:[ \t]*\n){2,}", "\n\n", "\n\n".join(texts)).strip() + "\n"


def _as_appendix(text: str) -> str:
    """A section is an appendix because report.yml lists it as one."""

    def marked(heading: re.Match[str]) -> str:
        attributes = [part for part in (heading[2] or "").split() if part != ".appendix"]
        return f"{heading[1]} {{{' '.join([*attributes, '.appendix'])}}}"

    return re.sub(r"(?m)^(# .*?)[ \t]*(?:(?<!\\)\{([^{}]*)\})?[ \t]*$", marked, text, count=1)


def _images(
    body: str, exhibits: Mapping[str, Reference], sources: Sources
) -> tuple[dict[str, Path], list[Fault]]:
    images, faults = dict[str, Path](), []
    for path, _ in cross_references.images(body):
        own = sources.report_folder / path
        own = own if own.is_file() else sources.original_folder / path
        if reference := exhibits.get(path.removeprefix("figures/")):
            images |= {path + image.suffix: image for image in reference.images}
        elif own.is_file() and not Path(path).anchor and ".." not in Path(path).parts:
            images[path] = own
            if own.suffix == ".svg" and own.with_suffix(".png").is_file():  # for Word
                images[path.removesuffix(".svg") + ".png"] = own.with_suffix(".png")
        else:
            problem = f"There is no image {path} in the report's folder."
            cure = "Put it there, and give its path from that folder."
            faults.append(Fault(*sources.place_of(path), problem, cure))
    return images, faults


def _unused_files(report: Report, sources: Sources) -> Iterator[Fault]:
    for path in sorted(sources.report_folder.rglob("*.qmd")):
        parts = path.relative_to(sources.report_folder).parts
        skipped = parts[0] in language.available() or any(part.startswith(".") for part in parts)
        in_previous = report.previous and path.is_relative_to(report.previous)
        # A note may be included only for some data.
        named = any(f'"{"/".join(parts)}"' in text for text in sources.used.values())
        if path not in sources.used and not (named or skipped or in_previous):
            cure = "List it in report.yml, include it from a section, or check its name."
            yield Fault(path, "", "This file is not in the document.", cure)


def _untranslated(report: Report, sources: Sources) -> Iterator[Fault]:
    code, original = language.current(), report.settings.language
    if code == original:
        return
    for name in sources.untranslated:
        cure = f"The document marks it. Write {code}/{name} in the report's folder."
        yield Fault(report.folder / name, "", f"This has no translation into '{code}'.", cure)
    templates = report.project.root / "templates"
    for path in sorted((templates / original / "sections").rglob("*.qmd")):
        other = templates / code / path.relative_to(templates / original)
        if not other.is_file():
            problem = f"This template has no translation into '{code}', so resdoc's own was used."
            yield Fault(
                path, "", problem, f"Write templates/{other.relative_to(templates).as_posix()}."
            )
    texts = {
        (report.folder / "report.yml", key): getattr(report.settings, key)
        for key in ("title", "short_title", "notice", "region")
    }
    texts |= {
        (stock.path("stock.yml"), "name"): stock.settings.name for stock in report.stocks.values()
    }
    for (file, key), text in texts.items():
        if text and not (isinstance(text, dict) and code in text):
            cure = f"Write it as {{{original}: ..., {code}: ...}}."
            yield Fault(file, key, f"This has no translation into '{code}'.", cure)
