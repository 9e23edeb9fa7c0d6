"""Writes the Quarto project that either driver renders."""

import json
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import yaml

from resdoc._errors import Fault, InputError
from resdoc._shipped import TEMPLATES
from resdoc.document.rendering.cover import Cover
from resdoc.document.rendering.front_matter import FrontMatter
from resdoc.document.rendering.settings import EXTENSION, font_size, read_config

_ASSEMBLED = "assembled"
_LOGO_SIGNATURES = {b"\x89PN": ".png", b"\xff\xd8\xff": ".jpg"}


def write_project(
    folder: Path,
    *,
    name: str,
    body: str,
    front: FrontMatter,
    terms: Mapping[str, str],
    bibliography: Sequence[Path],
    config: Path,
) -> Path:
    """Make `folder`, which holds the figures, a project that `quarto render` can finish alone.

    `config` is the _quarto.yml whose format settings apply. Returns the document's source.
    """
    from resdoc.document.rendering.word_reference import write_reference

    settings = read_config(config)
    _check_files(front, bibliography)
    shutil.copytree(
        TEMPLATES / "csas", folder / EXTENSION, dirs_exist_ok=True, copy_function=shutil.copyfile
    )
    cover = Cover(front, terms)
    _write(folder / "front-matter.json", _front_matter(cover, _copy_logos(front, folder)))
    write_reference(
        folder / EXTENSION / "word" / "reference.docx", cover, font_size(settings, "docx")
    )

    for options in (settings, *settings["format"].values()):
        if isinstance(options, dict) and "csl" in options:
            # In the extension's place, where it is found from this project and from its parent.
            shutil.copyfile(config.parent / options.pop("csl"), folder / EXTENSION / "csas.csl")
    settings["project"] = {"type": "default", "render": [f"{name}.qmd"]}
    _write(folder / "_quarto.yml", yaml.safe_dump(settings, allow_unicode=True, sort_keys=False))

    header: dict[str, Any] = {"lang": front.language_tag}
    for number, file in enumerate(bibliography, start=1):
        copy = shutil.copyfile(file, folder / f"references-{number}{file.suffix.lower()}")
        header.setdefault("bibliography", []).append(copy.name)
    source = folder / f"{name}.qmd"
    _write(source, f"---\n{yaml.safe_dump(header)}---\n\n{body}\n")
    return source


def assembled_folder(root: Path, name: str) -> Path:
    """Where `quarto render` at a project's root expects the document `name` to be written."""
    return root / _ASSEMBLED / name


def _write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


def _logo_suffix(file: Path) -> str | None:
    return _LOGO_SIGNATURES.get(file.read_bytes()[:3])


def _check_files(front: FrontMatter, bibliography: Sequence[Path]) -> None:
    logos = [file for file in (front.signature, front.wordmark) if file]
    faults = [
        Fault(file, "", "There is no such file.", "Check its name.")
        for file in (*bibliography, *logos)
        if not file.is_file()
    ]
    faults += [
        Fault(file, "", "A logo must be a PNG or JPEG image.", "Save it as one.")
        for file in logos
        if file.is_file() and not _logo_suffix(file)
    ]
    if faults:
        raise InputError(faults)


def _copy_logos(front: FrontMatter, folder: Path) -> dict[str, str]:
    logos = {"signature": front.signature, "wordmark": front.wordmark}
    return {
        place: shutil.copyfile(file, folder / f"{place}{_logo_suffix(file)}").name
        for place, file in logos.items()
        if file
    }


def _front_matter(cover: Cover, logos: Mapping[str, str]) -> str:
    front = cover.front
    matter = {
        "format": 1,
        "title": front.title,
        "authors": [author.name for author in front.authors],
        "language": front.language_tag,
        "date": cover.date(),
        "short": front.is_short,
        "numbered": bool(front.number),
        "running_head": cover.running_head(),
        "masthead": cover.masthead(),
        "cover": cover.title_block(),
        "inside_cover": cover.inside(),
        "terms": {key: text for key, text in cover.terms.items() if key.startswith("document.")},
        **logos,
    }
    if front.watermark:
        matter["watermark"] = front.watermark
    return json.dumps(matter, default=asdict, ensure_ascii=False, indent=1)
