"""Whether a recomputed build agrees with a stored one, in its results and in its documents."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from resdoc.advice.monte_carlo import standard_errors
from resdoc.document import rendering
from resdoc.document.finished_text import text_of
from resdoc.document.namespace import without_traces
from resdoc.inputs.bundle import VALUES, Bundle
from resdoc.workflow import fingerprints, manifest
from resdoc.workflow.build import Build
from resdoc.workflow.changes import is_point_estimate

ROUNDING = 1e-5  # relative
MONTE_CARLO_ERRORS = 6
PRINTED_SHARE, PRINTED_UNITS = 0.15, 3
_ERROR_OF_SD = 0.05  # relative; heavy tails make it far larger than a normal sample's
_ERROR_OF_SEARCH, _SMALL = 5e-4, 0.1  # relative; where an optimiser stops varies by machine
_ERROR_OF_CERTAINTY = {"decisions": 1e-3, "performance": 4e-3}  # when every draw agrees
_LEAST_REPEATED = 0.9
_MOST_NAMED = 12
_NUMBER = re.compile(r"(\d+(?:[,\u00a0\u202f]\d{3}(?!\d))*(?:[.,]\d+)?)")
_ABOUT_THE_RUN = re.compile(r"(?ms)^::: \{#tbl-(?:software|inputs|[\w-]*-sampling)\}$.*?^:::$")


def compare(stored: Bundle, again: Bundle, build: Build) -> tuple[list[str], list[str]]:
    """Faults, and notes on how closely the rest agrees."""
    faults, repeated = [], True
    for name in ("estimates", "decisions", "performance"):
        found, exact = _results(name, stored, again)
        faults += _some(found, f"results/{name}.csv")
        repeated &= exact
    if repeated:
        notes = ["The same random draws were repeated, so numbers had to agree to rounding."]
        faults += _some(list(_diagnostics_and_values(stored, again)), "results")
    else:
        notes = ["The random draws differ here, so numbers had to agree to Monte Carlo error."]
    same_software = all(
        stored.manifest.get(key) == again.manifest[key] for key in ("code", "packages")
    )
    if not same_software:
        notes.append("The build was made with other versions of the software; wording may differ.")
    for language in stored.manifest["languages"]:
        name = f"{stored.manifest['report']}-{language}"
        texts = [_ABOUT_THE_RUN.sub("", without_traces(b.text(language))) for b in (stored, again)]
        found = list(
            _differences(texts[0], texts[1], exact=repeated, wording=same_software and repeated)
        )
        faults += _some([f"The text of {name}: {one}" for one in found], name)
        faults += _documents(name, language, stored, again, build, wording=same_software)
    return faults, notes


def _some(faults: list[str], where: str) -> list[str]:
    more = len(faults) - _MOST_NAMED
    return faults[:_MOST_NAMED] + ([f"{where}: {more:,} more differences."] if more > 0 else [])


def _results(name: str, stored: Bundle, again: Bundle) -> tuple[list[str], bool]:
    theirs, ours = stored.results(name), again.results(name)
    if theirs.empty and ours.empty:
        return [], True

    def place(key: tuple[object, ...]) -> str:
        return f"results/{name}.csv, {' '.join(str(part) for part in key if part)}"

    faults = [f"{place(key)}: this row is missing." for key in ours.index.difference(theirs.index)]
    faults += [
        f"{place(key)}: no such result is computed." for key in theirs.index.difference(ours.index)
    ]
    ours = ours[ours.index.isin(theirs.index)]
    theirs = theirs.reindex(ours.index)
    same = pd.DataFrame(
        np.isclose(theirs, ours, ROUNDING, 1e-12, equal_nan=True), ours.index, ours.columns
    )
    # A run whose draws were repeated leaves no room for Monte Carlo error.
    shares = same.mean(axis=1)
    if name == "performance":  # a certain outcome is the same whatever the draws
        shares = shares.where(ours["mc_se"] > 0)
    repeated = ~(shares.groupby(["stock", "run"]).transform("mean") < _LEAST_REPEATED)
    if name == "estimates":
        errors = standard_errors(ours, again.results("diagnostics")["ess"])
        errors["sd"] = ours["sd"] * _ERROR_OF_SD
        for column in ours:
            of_search = (ours[column].abs() + _SMALL) * _ERROR_OF_SEARCH
            errors[column] = errors[column].mask(is_point_estimate(again, ours), of_search)
    else:
        errors = pd.DataFrame({"value": ours["mc_se"] + _ERROR_OF_CERTAINTY[name], "mc_se": np.inf})
    near = (theirs - ours).abs() <= MONTE_CARLO_ERRORS * np.sqrt(2) * errors[ours.columns]
    wrong = (~same & ~near.mul(~repeated, axis=0).astype(bool)).stack()
    for *key, column in wrong[wrong].index:
        was, now = (frame[column][tuple(key)] for frame in (theirs, ours))
        faults.append(f"{place(tuple(key))}: {column} is {was:.7g}, and recomputes as {now:.7g}.")
    return faults, bool(repeated.all())


def _diagnostics_and_values(stored: Bundle, again: Bundle) -> Iterator[str]:
    theirs, ours = (
        bundle.results("diagnostics").drop(columns="seconds") for bundle in (stored, again)
    )
    for key, row in ours.iterrows():
        kept = theirs.reindex([key]).iloc[0]
        same_size = np.isclose(kept["ess"], row["ess"], 0.01, equal_nan=True)
        if kept["sampler"] != row["sampler"] or not same_size:
            yield f"results/diagnostics.csv, {' '.join(key)}: sampler or effective size differs."
    values = again.values()["values"]
    for name, kept in stored.values()["values"].items():
        was, now = (
            kept.get("value") if isinstance(kept, dict) else None,
            values.get(name, {}).get("value"),
        )
        if (
            isinstance(was, int | float)
            and now is not None
            and not np.isclose(was, now, ROUNDING, 0)
        ):
            yield f"{VALUES}, {name}: it is {was}, and recomputes as {now}."


def _documents(
    name: str, language: str, stored: Bundle, again: Bundle, build: Build, *, wording: bool
) -> Iterator[str]:
    """Each document must be what its stored text renders to, with resdoc's own templates."""
    files = [stored.folder / f"{name}.{to}" for to in rendering.FORMATS]
    files = [file for file in files if file.name in stored.manifest["outputs"]]
    files = [f for f in files if fingerprints.of_file(f) != again.manifest["outputs"].get(f.name)]
    if not files:
        return
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch).resolve()
        manifest.copy_files(
            fingerprints.files_in(rendering.assembled_folder(again.folder, name)), folder
        )
        source = folder / f"{name}.qmd"
        header = source.read_text(encoding="utf-8").removesuffix(again.text(language))
        source.write_text(header + stored.text(language), encoding="utf-8")
        formats, renderer = (
            [file.suffix[1:] for file in files],
            rendering.choose_renderer("embedded"),
        )
        made = rendering.render(folder, name, formats, renderer, jobs=build.jobs)
        for file in files:
            try:
                kept = text_of(file)
            except Exception:  # whatever a damaged file makes its parser raise
                yield f"{file.name}: this document cannot be read."
                continue
            found = _differences(kept, text_of(made[file.suffix[1:]]), exact=True, wording=wording)
            yield from (f"{file.name}: {one}" for one in islice(found, _MOST_NAMED))


def _differences(stored: str, again: str, *, exact: bool, wording: bool) -> Iterator[str]:
    """Words are aligned with their numbers masked, so that each number meets its own."""
    theirs, ours = stored.split(), again.split()
    if theirs == ours:
        return
    masked = [[_NUMBER.sub("#", word) for word in words] for words in (theirs, ours)]
    alignment: Sequence[tuple[str, int, int, int, int]] = [("equal", 0, len(ours), 0, len(ours))]
    if masked[0] != masked[1]:
        alignment = SequenceMatcher(None, masked[0], masked[1]).get_opcodes()
    for kind, a, b, c, d in alignment:
        if kind != "equal":
            if wording:
                was, now = theirs[max(a - 4, 0) : b][:40], ours[max(c - 4, 0) : d][:40]
                yield f'"{" ".join(was)}" should read "{" ".join(now)}".'
            continue
        for at, (word, right) in enumerate(zip(theirs[a:b], ours[c:d], strict=True), start=a):
            pairs = zip(_NUMBER.findall(word), _NUMBER.findall(right), strict=True)
            if word != right and (exact or not all(_close(*pair) for pair in pairs)):
                yield f'"{" ".join(theirs[max(at - 6, 0) : at + 1])}" should end "{right}".'


def _close(was: str, now: str) -> bool:
    """For printed numbers from different random draws."""
    (first, unit), (second, other) = _printed(was), _printed(now)
    if re.fullmatch(r"\d{4}", was):  # a year, such as that of the lowest biomass
        return abs(first - second) <= PRINTED_UNITS
    return abs(first - second) <= max(PRINTED_UNITS * max(unit, other), PRINTED_SHARE * second)


def _printed(number: str) -> tuple[float, float]:
    """A number of either language, and the size of its last digit."""
    found = re.fullmatch(r"(.*?)(?:\.(\d+)|,(\d{1,2}|\d{4,})|(?<=^0),(\d{3}))?", number)
    assert found is not None
    fraction = found[2] or found[3] or found[4] or ""
    return float(re.sub(r"\D", "", found[1]) + "." + fraction + "0"), 10.0 ** -len(fraction)
