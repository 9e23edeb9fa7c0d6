"""Recomputing a build from its own source, and comparing. docs/reviewing.md gives the rules."""

import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.bundle import MANIFEST, Bundle
from resdoc.workflow import agreement, fingerprints, manifest
from resdoc.workflow.build import Build
from resdoc.workflow.cache import Cache
from resdoc.workflow.loading import read_report
from resdoc.workflow.progress import Listener
from resdoc.workflow.shipped_notebooks import is_shipped_notebook

_KINDS = {"source": "input", "results": "result", "notebooks": "notebook"}
_CODE = (".py", ".pyc", ".pyd", ".so", ".pth", ".ipynb")


@dataclass(frozen=True)
class Verdict:
    faults: list[str]
    notes: list[str]


def verify(
    bundle: Bundle,
    *,
    data: Path | None,
    consent: Callable[[list[str]], bool],
    jobs: int,
    listener: Listener,
) -> Verdict:
    """`consent` is asked before any of the bundle's own code is run."""
    if edits := list(_edits(bundle)):
        return Verdict(edits, [])
    if faults := list(_outside_inputs(bundle, data)):
        return Verdict(faults, [])
    sources = fingerprints.files_in(bundle.source)
    code = [name for name in sources if name.lower().endswith(_CODE)]
    ours = [name for name in code if is_shipped_notebook(name, sources[name])]
    if (foreign := [name for name in code if name not in ours]) and not consent(foreign):
        problem = f"It brings code of its own ({', '.join(foreign)}), which was not run."
        cure = "Read that code. If you trust it, verify again with --trust-notebooks."
        raise InputError(Fault(bundle.origin, "", problem, cure))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        root, stored = Path(scratch).resolve(), bundle.manifest
        manifest.copy_files(
            {n: path for n, path in sources.items() if n not in ours}, root / "project"
        )
        documents = [Path(name) for name in stored["outputs"] if "/" not in name]
        build = Build(
            report=read_report(root / "project" / "reports" / stored["report"], data=data),
            out=root / "again",
            listener=listener,
            data=data,
            formats=sorted({file.suffix[1:] for file in documents}),
            languages=stored["languages"],
            draft=bool(stored.get("draft")),
            renderer="embedded",  # Quarto would run whatever the bundle's settings name
            jobs=jobs,
            cache=Cache(root / "cache"),
            month=_month(bundle),
        )
        build.run()
        with Bundle.open(build.out) as again:
            return Verdict(*agreement.compare(bundle, again, build))


def _month(bundle: Bundle) -> date:
    try:
        return date.fromisoformat(bundle.manifest["date"])
    except (KeyError, TypeError, ValueError):
        raise InputError(
            Fault(bundle.origin / MANIFEST, "", "It has no date.", "Ask for an untouched copy.")
        ) from None


def _edits(bundle: Bundle) -> Iterator[str]:
    listed, present = bundle.manifest["outputs"], fingerprints.of_each(bundle.folder)
    for name in sorted(listed.keys() | present.keys() - {MANIFEST}):
        top = name.partition("/")[0]
        kind = _KINDS.get(top, "document")
        if name not in present:
            yield f"{name}: this {kind} is missing."
        elif name not in listed:
            if top in ("source", "results") and not Path(name).name.startswith("."):
                yield f"{name}: this {kind} was added after the build."
        elif listed[name] != present[name]:
            yield f"{name}: this {kind} was edited after the build."


def _outside_inputs(bundle: Bundle, data: Path | None) -> Iterator[str]:
    """Check every input against its hash, those that the bundle does not hold too."""
    absent = []
    for name, record in bundle.manifest["inputs"].items():
        places = [data / name.removeprefix("data/")] if data else []
        found = next((path for path in (*places, bundle.source / name) if path.is_file()), None)
        if found is None:
            absent.append(name.removeprefix("data/"))
        elif not isinstance(record, dict) or fingerprints.of_file(found) != record.get("sha256"):
            shown = found if found in places else f"source/{name}"
            yield f"{shown}: this input is not the one that the build used."
    if absent:
        problem = f"The build used files that it does not hold: {', '.join(absent)}."
        cure = "Get them from its authors, and name their folder with --data."
        raise InputError(Fault(bundle.origin, "", problem, cure))
