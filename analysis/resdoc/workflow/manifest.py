"""What a build records about itself: its sources, and manifest.json."""

import json
import platform
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from resdoc.inputs.bundle import FORMAT, MANIFEST, VALUES, Bundle
from resdoc.inputs.project import CONFIG, NOTEBOOKS
from resdoc.inputs.report import PREVIOUS_COPIES, Report
from resdoc.workflow import fingerprints, results_files

_CREDITS = "SOURCES.md"
_BRIDGED = ("biomass", "b_over_yardstick", "msy", "p_above_lrp", "p_above_usr")


def source_files(report: Report) -> dict[str, Path]:
    """The project's files that went into a build, by their paths in the project."""
    project = report.project
    found = {CONFIG: project.own_or_shipped(CONFIG)}
    own = _visible(report.folder, f"reports/{report.name}")
    found |= {
        n: p for n, p in own.items() if not (report.previous and p.is_relative_to(report.previous))
    }
    if project.has_own_templates:
        found |= _visible(project.root / "templates", "templates")
        found |= _visible(project.root / NOTEBOOKS, NOTEBOOKS)
    for stock in report.stocks.values():
        for file in stock.files:
            if not file.replaced and not stock.withholds(file.name):
                found[f"data/{stock.id}/{file.name}"] = file.path
        if (stock.folder / _CREDITS).is_file():
            found[f"data/{stock.id}/{_CREDITS}"] = stock.folder / _CREDITS
    return found


def _visible(folder: Path, prefix: str) -> dict[str, Path]:
    return {
        f"{prefix}/{name}": path
        for name, path in fingerprints.files_in(folder).items()
        if not any(part.startswith((".", "~$", "_output")) for part in name.split("/"))
    }


def copy_files(files: Mapping[str, Path], folder: Path) -> None:
    for name, path in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, folder / name)


def copy_previous(report: Report, source: Path) -> None:
    """What the bridging analysis needs of the previous build, less what is now confidential."""
    if report.previous is None:
        return
    target = source / PREVIOUS_COPIES / report.name
    with Bundle.open(report.previous) as old:
        files = {MANIFEST: old.folder / MANIFEST}
        for stock in report.stocks.values():
            prefix = f"source/data/{stock.id}"
            for name, path in fingerprints.files_in(old.folder / prefix).items():
                if name == "stock.yml" or not stock.settings.confidential:
                    files[f"{prefix}/{name}"] = path
        copy_files(files, target)
        rows = old.results("estimates").reset_index()
        rows = rows[rows["quantity"].isin(_BRIDGED)].replace({"year": {0: None}})
        results_files.write(target / "results" / "estimates.csv", results_files.as_csv(rows))
        stocks = {"format": FORMAT, "stocks": old.values()["stocks"], "values": {}}
        results_files.write(target / VALUES, json.dumps(stocks))


def write_manifest(stage: Path, report: Report, about_the_build: Mapping[str, Any]) -> None:
    stocks = {stock.id: stock for stock in report.stocks.values()}
    manifest = {
        "format": FORMAT,
        "report": report.name,
        **about_the_build,
        "seeds": {name: stock.settings.seed for name, stock in stocks.items()},
        "inputs": {
            f"data/{name}/{file.name}": {"sha256": file.sha256, "from_data_folder": file.replaced}
            for name, stock in stocks.items()
            for file in stock.files
        },
        "python": platform.python_version(),
        "packages": fingerprints.versions(),
        "code": fingerprints.of_code(),
        "outputs": fingerprints.of_each(stage),
    }
    text = json.dumps(manifest, indent=2, ensure_ascii=False) + "\n"
    (stage / MANIFEST).write_text(text, encoding="utf-8", newline="")
