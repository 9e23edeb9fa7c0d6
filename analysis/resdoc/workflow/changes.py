"""What changed between two builds: inputs, estimates, advice and wording."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from resdoc.advice.monte_carlo import standard_errors
from resdoc.document import wording
from resdoc.inputs import differences
from resdoc.inputs.bundle import Bundle
from resdoc.inputs.yaml_file import read_yaml

_TELLING_ERRORS = 3
_WITHOUT_YEAR = ("r", "k", "steepness", "b0", "msy", "b_msy")
_YEARLY = ("biomass", "b_over_yardstick", "f_over_f_msy", "p_above_lrp", "p_above_usr")
_TARGET = re.compile(r"(\w+\.advice\.horizons\[\d+\])\.(lrp|usr|increase)\[\d+\]\.catch")
_AIMS = {"lrp": "above the LRP", "usr": "above the USR", "increase": "above its present biomass"}


@dataclass(frozen=True)
class Section:
    """Lines of text or, with a header, rows of a table."""

    title: str
    rows: list[list[str]]
    header: list[str] = field(default_factory=list)


def sections(old: Bundle, new: Bundle) -> list[Section]:
    """Only those with something to say."""
    found = [
        Section("Status and advice", [[line] for line in _advice(old, new)]),
        Section("Data", [[line] for line in _data(old, new)]),
        Section("Settings", [[line] for line in _settings(old, new)]),
        Section("Software", [[line] for line in _software(old, new)]),
        *_estimates(old, new),
        Section("Other runs", [[line] for line in _other_runs(old, new)]),
        *_performance(old, new),
        *_sentences(old, new),
    ]
    return [section for section in found if section.rows]


def shared_stocks(old: Bundle, new: Bundle) -> list[tuple[str, str, int, int]]:
    """Each stock and run that both builds report in full, with its two status years."""
    before, after = map(_status_years, (old, new))
    return [(*key, before[key], year) for key, year in after.items() if key in before]


def _status_years(bundle: Bundle) -> dict[tuple[str, str], int]:
    """A study need not fit the stock's own run; its first operating model then stands for it."""
    fitted, years = list(bundle.results("diagnostics").index), {}
    for one in bundle.values()["stocks"].values():
        own = one["stock"], one["run"]
        for key in ([own] if own in fitted else [k for k in fitted if k[0] == own[0]])[:1]:
            years[key] = one["status_year"]
    return years


def _number(value: float) -> str:
    return "-" if math.isnan(value) else f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"


def _data(old: Bundle, new: Bundle) -> Iterator[str]:
    before, after = old.manifest["inputs"], new.manifest["inputs"]
    for name in {**before, **after}:
        _, stock, file = name.split("/", 2)
        if name not in before or name not in after:
            yield f"{stock}/{file}: {'added' if name in after else 'no longer read'}"
        elif before[name]["sha256"] != after[name]["sha256"] and file != "stock.yml":
            folders = (old.source / "data" / stock, new.source / "data" / stock)
            rows = differences.table_changes(*folders, [file])[file]
            if rows is None:
                yield f"{stock}/{file}: changed; its rows are withheld or cannot be compared"
            elif not rows:
                yield f"{stock}/{file}: saved differently, with the same values"
            for row in rows or []:
                sides = [side for side in (row.before, row.after) if side]
                shown = (
                    ", CV ".join(f"{v:.10g}" for v in side if not math.isnan(v)) for side in sides
                )
                yield f"{stock}/{file}: {row.kind} {row.name} {row.year}: {' -> '.join(shown)}"


def _settings(old: Bundle, new: Bundle) -> Iterator[str]:
    files = [
        {
            path.relative_to(bundle.source).as_posix()
            for pattern in ("data/*/stock.yml", "reports/*/report.yml")
            for path in bundle.source.glob(pattern)
        }
        for bundle in (old, new)
    ]
    for name in sorted(files[0] & files[1]):
        stated = (read_yaml(bundle.source / name).data for bundle in (old, new))
        for key, pair in differences.setting_changes(*stated).items():
            before, after = ("not set" if value is None else value for value in pair)
            yield f"{name}: {key}: {before} -> {after}"
    hashes = old.manifest["outputs"], new.manifest["outputs"]
    for name in sorted({*hashes[0], *hashes[1]}):
        own = name.startswith(("source/analysis/", "source/templates/", "source/_quarto.yml"))
        if own and hashes[0].get(name) != hashes[1].get(name):
            yield f"{name.removeprefix('source/')}: changed"


def _software(old: Bundle, new: Bundle) -> Iterator[str]:
    changed = differences.setting_changes(old.manifest["packages"], new.manifest["packages"])
    changed = {name: pair for name, pair in changed.items() if all(pair)}  # lists vary by release
    yield from (f"{name}: {before} -> {after}" for name, (before, after) in changed.items())
    if not changed and old.manifest.get("code") != new.manifest.get("code"):
        yield "resdoc's code changed"


def _advice(old: Bundle, new: Bundle) -> Iterator[str]:
    before, after = old.values(), new.values()
    names = {(one["stock"], one["run"]): name for name, one in before["stocks"].items()}
    for name, one in after["stocks"].items():
        label = _label(one["stock"], one["run"])
        if (former := names.pop((one["stock"], one["run"]), None)) is None:
            yield f"{label}: new in this build"
            continue
        then, now = before["stocks"][former]["status_year"], one["status_year"]
        zones = _zones(before["values"], former)
        for run, zone in _zones(after["values"], name).items():
            where = _label(one["stock"], run) if run else label
            if zones.get(run, zone) != zone:
                yield f"{where}: zone changed from {zones[run]} ({then}) to {zone} ({now})"
            elif then != now and not run:
                yield f"{where}: still in the {zone} zone ({then} -> {now})"
        passed = _satisficed(before["values"], former), _satisficed(after["values"], name)
        for side, said in enumerate(("no longer", "now")):
            if moved := [one for one in passed[side] if one not in passed[1 - side]]:
                yield f"{label}: {said} satisficed: {', '.join(moved)}"
        catches = (
            _largest_catches(before["values"], former),
            _largest_catches(after["values"], name),
        )
        for target, catch in catches[1].items():
            if catches[0].get(target, catch) != catch:
                yield f"{label}: largest tabled catch for {target}: {catches[0][target]} -> {catch}"
    yield from (f"{_label(*key)}: no longer in the report" for key in names)


def _label(stock: str, run: str) -> str:
    return stock if run == "reference" else f"{stock}, run {run}"


def _zones(values: dict[str, Any], name: str) -> dict[str, str]:
    """The stock's zone, under "", or else that of each of its operating models."""
    if f"{name}.zone" in values:
        return {"": values[f"{name}.zone"]["text"]}
    of_run = re.compile(rf"{re.escape(name)}\.(?:fits|scenarios)\W+(.+?)\W+zone")
    return {run[1]: one["text"] for path, one in values.items() if (run := of_run.fullmatch(path))}


def _satisficed(values: dict[str, Any], name: str) -> list[str]:
    listed = f"{name}.study.satisficed["
    return [one["text"] for path, one in values.items() if path.startswith(listed)]


def _largest_catches(values: dict[str, Any], name: str) -> dict[str, str]:
    catches = {}
    for path, catch in values.items():
        if path.startswith(f"{name}.") and (found := _TARGET.fullmatch(path)):
            chance = values[path.removesuffix("catch") + "probability"]["value"]
            years = values[f"{found[1]}.years"]["value"]
            target = f"a {100 * chance:g}% chance of being {_AIMS[found[2]]} in {years} years"
            catches[target] = "none" if catch["value"] is None else f"{catch['value']:,.10g} t"
    return catches


def is_point_estimate(bundle: Bundle, rows: pd.DataFrame) -> pd.Series:
    """Of each row of estimates: whether its run has one draw, and so no Monte Carlo error."""
    sizes = bundle.results("diagnostics")["ess"].reindex(rows.index.droplevel([2, 3, 4]))
    return pd.Series(~(sizes.to_numpy() > 1), rows.index)


def _with_errors(bundle: Bundle) -> pd.DataFrame:
    """Each estimate's median, or its mean if it is a probability, and that number's error."""
    rows = bundle.results("estimates")
    errors, is_median = (
        standard_errors(rows, bundle.results("diagnostics")["ess"]),
        rows["q50"].notna(),
    )
    value, error = (frame["q50"].where(is_median, frame["mean"]) for frame in (rows, errors))
    error = error.mask(is_point_estimate(bundle, rows))
    return pd.DataFrame({"value": value, "error": error}).sort_index()


def _verdict(before: pd.Series, after: pd.Series) -> tuple[float, str]:
    change, error = after["value"] - before["value"], math.hypot(before["error"], after["error"])
    if not change:
        return error, "same"
    is_slight = abs(change) <= _TELLING_ERRORS * error  # never of a point estimate's NaN
    return error, "within Monte Carlo error" if is_slight else "real change"


def _estimates(old: Bundle, new: Bundle) -> Iterator[Section]:
    before, after = _with_errors(old), _with_errors(new)
    for stock, run, then, now in shared_stocks(old, new):
        wanted = [(quantity, 0, 0) for quantity in _WITHOUT_YEAR]
        wanted += [
            (quantity, then, year) for year in dict.fromkeys((then, now)) for quantity in _YEARLY
        ]
        rows = []
        for quantity, first, second in wanted:
            keys = (stock, run, quantity, "", first), (stock, run, quantity, "", second)
            if keys[0] in before.index and keys[1] in after.index:
                a, b = before.loc[keys[0]], after.loc[keys[1]]
                error, verdict = _verdict(a, b)
                years = " -> ".join(str(year) for year in dict.fromkeys((first, second)) if year)
                numbers = (a["value"], b["value"], b["value"] - a["value"], float(f"{error:.2g}"))
                rows.append([quantity, years, *map(_number, numbers), verdict])
        header = [
            "Median or probability",
            "Year",
            "Before",
            "After",
            "Change",
            "MC error",
            "Verdict",
        ]
        if any(row[-1] != "same" for row in rows):
            yield Section(f"Estimates for {_label(stock, run)}", rows, header)


def _other_runs(old: Bundle, new: Bundle) -> Iterator[str]:
    before, after = _with_errors(old), _with_errors(new)
    runs = [list(bundle.results("diagnostics").index) for bundle in (old, new)]
    shared = shared_stocks(old, new)
    years = {stock: (then, now) for stock, _, then, now in shared}
    for stock, run in dict.fromkeys(runs[0] + runs[1]):
        if stock not in years or (stock, run) in [one[:2] for one in shared]:
            continue
        if not all((stock, run) in side for side in runs):
            yield f"{stock}, run {run}: {'added' if (stock, run) in runs[1] else 'removed'}"
            continue
        keys = [(stock, run, "b_over_yardstick", "", year) for year in years[stock]]
        if keys[0] in before.index and keys[1] in after.index:
            a, b = before.loc[keys[0]], after.loc[keys[1]]
            if (verdict := _verdict(a, b)[1]) != "same":
                shown = f"{_number(a['value'])} -> {_number(b['value'])}"
                yield f"{stock}, run {run}: b_over_yardstick {shown} ({verdict})"


def _performance(old: Bundle, new: Bundle) -> Iterator[Section]:
    """Each change beyond Monte Carlo error has a row, and the others are counted."""
    before, after = (
        b.results("performance").rename(columns={"mc_se": "error"}) for b in (old, new)
    )
    lines = []
    for level, kind in (("run", "operating model"), ("procedure",) * 2, ("metric",) * 2):
        then, now = (
            dict.fromkeys(zip(*map(side.index.get_level_values, ("stock", level)), strict=True))
            for side in (before, after)
        )
        lines += [
            f"{stock}, {kind} {name}: {'added' if (stock, name) in now else 'removed'}"
            for stock, name in then | now
            if ((stock, name) in then) != ((stock, name) in now)
        ]
    rows, slight = [], 0
    for key, b in after[after.index.isin(before.index)].iterrows():
        error, verdict = _verdict(a := before.loc[key], b)
        slight += verdict not in ("same", "real change")
        if verdict == "real change":
            numbers = (a["value"], b["value"], b["value"] - a["value"], float(f"{error:.2g}"))
            rows.append([", ".join(key), *map(_number, numbers)])
    if slight:
        lines.append(f"Values that changed within Monte Carlo error: {slight:,}")
    yield Section("Closed-loop simulation", [[line] for line in lines])
    header = ["Stock, run, procedure, metric", "Before", "After", "Change", "MC error"]
    yield Section("Performance that changed beyond Monte Carlo error", rows, header)


def _sentences(old: Bundle, new: Bundle) -> Iterator[Section]:
    for language in new.manifest["languages"]:
        if language in old.manifest["languages"]:
            pairs = wording.rewordings(*(wording.sentences(b.text(language)) for b in (old, new)))
            lines = (
                [f"{sign} {text}" for sign, text in zip("-+", pair, strict=True) if text]
                for pair in pairs
            )
            yield Section(
                f"Sentences that read differently ({language})", [["\n".join(two)] for two in lines]
            )
