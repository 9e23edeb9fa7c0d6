"""`resdoc diff` and `resdoc verify`."""

import sys
from pathlib import Path

import typer

from resdoc._errors import CheckError, Fault, InputError, shown_path
from resdoc.cli.terminal import Terminal, print_columns
from resdoc.inputs.bundle import Bundle
from resdoc.inputs.project import data_folder


def diff(old: Path, new: Path, page: Path | None) -> None:
    from resdoc.workflow import changes
    from resdoc.workflow.changes_page import changes_page, is_changes_page

    named = new.resolve()
    page = page or named.with_name(f"{named.name.removesuffix('.zip')}-changes.html")
    if page.exists() and not is_changes_page(page):
        raise InputError(
            Fault(page, "", "This file is not resdoc's.", "Choose another with --page.")
        )
    with Bundle.open(old.resolve()) as before, Bundle.open(named) as after:
        try:
            sections = changes.sections(before, after)
            text = changes_page(before, after, sections)
        except (KeyError, TypeError, ValueError):
            problem = "The files of one of these builds do not belong together."
            raise InputError(Fault("", "", problem, "Check each with resdoc verify.")) from None
    for section in sections:
        print(f"{section.title}\n{'-' * len(section.title)}")
        if section.header:
            print_columns([section.header, *section.rows], (0, 1, len(section.header) - 1))
        else:
            print(*(row[0] for row in section.rows), "", sep="\n")
    if not sections:
        print("Nothing has changed.")
    page.write_text(text, encoding="utf-8")
    Terminal().note(f"The page with overlaid trajectories is {shown_path(page)}.")


def verify(out: Path, *, data: Path | None, trusted: bool, jobs: int) -> None:
    from resdoc.workflow import verification

    def consent(files: list[str]) -> bool:
        warning = (
            f"This build brings code of its own: {', '.join(files)}. It is someone else's code, "
            "and would run with all of your rights on this computer."
        )
        terminal.warn(warning)
        with terminal.paused():
            return trusted or (sys.stdin.isatty() and typer.confirm("Run it?", err=True))

    with Bundle.open(out.resolve()) as bundle, Terminal() as terminal:
        verdict = verification.verify(
            bundle, data=data_folder(data), consent=consent, jobs=jobs, listener=terminal
        )
    print(*verdict.faults, *verdict.notes, sep="\n")
    if verdict.faults:
        raise CheckError(f"{shown_path(out)} does not verify.")
    print("Verified: the results and the documents follow from the build's source.")
