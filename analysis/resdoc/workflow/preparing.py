"""Carrying out preparation steps, cached by their settings, their files and the code."""

import json
from functools import cache

from resdoc._errors import CheckError, Fault
from resdoc._shipped import PACKAGE
from resdoc.inputs.prepared import Prepared, as_csv
from resdoc.inputs.settings.preparation import Combined
from resdoc.inputs.stock_steps import Outcome, Request
from resdoc.workflow import fingerprints, options
from resdoc.workflow.cache import Key

_RESULTS, _INPUT, _FURTHER = "results.json", "prepared.csv", "input_"
_ONLY_FOR_SHOW = {"label", "labels", "optional", "disclose_results"}


def prepare(request: Request) -> Outcome:
    step, store = request.step, options.current().cache
    parts = {
        # Not sorted: the order of periods or of predators is that of the results.
        "the settings": json.dumps(step.model_dump(mode="json", exclude=_ONLY_FOR_SHOW)),
        "the files": fingerprints.of_value(dict(request.hashes)),
        "the seed": str(request.seed),
        "the code": _code(),
    }
    key = Key(f"prepare {step.method}", parts)
    if store.get(key) is None:
        texts = _computed(request)
        for name, path in request.paths.items():
            if fingerprints.of_file(path) != request.hashes[name]:
                raise CheckError(Fault(path, "", "It was saved while being read.", "Try again."))
        with store.put(key) as draft:
            for name, text in texts.items():
                (draft / name).write_text(text, encoding="utf-8", newline="")
    folder, prepared = store.folder(key), None
    if not isinstance(step, Combined):
        prepared = Prepared.from_json(step, (folder / _RESULTS).read_text(encoding="utf-8"))
    if not (folder / _INPUT).is_file():
        further = {file.stem.removeprefix(_FURTHER): file for file in folder.glob(f"{_FURTHER}*")}
        return Outcome(prepared, further=further)
    return Outcome(prepared, folder / _INPUT, fingerprints.of_file(folder / _INPUT))


def _computed(request: Request) -> dict[str, str]:
    from resdoc.preparation.methods import combine, run_step

    if isinstance(request.step, Combined):
        return {_INPUT: as_csv(combine(list(request.paths.values()), request.layout), digits=15)}
    prepared = run_step(request.step, request.paths, request.seed)
    texts, table = {_RESULTS: prepared.to_json()}, prepared.model_input
    texts |= {f"{n}.csv": as_csv(t) for n, t in prepared.tables.items() if n.startswith(_FURTHER)}
    return texts if table is None or table.empty else texts | {_INPUT: as_csv(table)}


@cache
def _code() -> str:
    """Unlike a fit's, a step's key has the bytes of its files, so the readers count too."""
    folders = [
        fingerprints.of_folder(PACKAGE / name, "*.py") for name in ("preparation", "inputs/tables")
    ]
    engine = fingerprints.of_engine("resdoc.preparation.methods", "resdoc.preparation.life_history")
    return fingerprints.of_value([folders, engine, fingerprints.versions(["statsmodels"])])
