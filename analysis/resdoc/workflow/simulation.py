"""A new stock whose observations are drawn from a known truth."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from resdoc._errors import Fault, InputError
from resdoc.inputs.named_steps import named_steps
from resdoc.inputs.stock import SETTINGS_FILE, Stock
from resdoc.workflow import engines, results_files
from resdoc.workflow.fitting import fit
from resdoc.workflow.new_project import write_new_files

_NOT_CARRIED_OVER = {
    "runs", "published", "confidential", "short_name", "drop_series", "drop_groups",
    "stand_ins", "with_files",
}  # fmt: skip
_NAMING_RUNS = ("reference_set", "robustness_set", "readings")  # of closed_loop
_CREDIT = """\
# Simulated data

The values in {files} are not observations. `resdoc simulate` drew them, with seed {seed},
from the model of `{stock}` (run `{run}`), at that fit's central values and with new errors.
The other files are that stock's own. `truth.csv` holds the true values.
"""


def simulate(stock: Stock, folder: str | Path, *, seed: int = 1) -> pd.DataFrame:
    """Write a simulated stock into `folder`, over nothing. Returns its truth.

    The parameters are the posterior medians of `stock`. Process errors are new, given that the
    stock survives its catch.
    """
    if stock.catch_withheld or stock.drivers_withheld:
        problem = "The simulated stock would hold a copy of confidential catch or effort."
        raise InputError(
            Fault(stock.path(SETTINGS_FILE), "confidential", problem, "Use another stock.")
        )
    result = fit(stock)
    made = engines.of(stock).simulate(result, seed)
    settings = _settings(result.stock, made.changes)
    texts = {
        SETTINGS_FILE: yaml.safe_dump(settings, allow_unicode=True, sort_keys=False),
        "truth.csv": results_files.as_csv(made.truth),
        "SOURCES.md": _CREDIT.format(
            seed=seed,
            stock=stock.id,
            run=stock.run,
            files=" and ".join(f"`{n}`" for n in made.tables),
        ),
    }
    for name, table in made.tables.items():
        texts[name] = table.to_csv(index=False, float_format="%.7g", lineterminator="\n")
    named = stock.named_files(settings)
    copies = {file.name: file.path.read_bytes() for file in stock.files if file.name in named}
    if withheld := [name for name in copies if name not in texts and stock.withholds(name)]:
        problem = f"The simulated stock would hold a copy of {withheld[0]}."
        raise InputError(
            Fault(stock.path(SETTINGS_FILE), "confidential", problem, "Use another stock.")
        )
    write_new_files(Path(folder), copies | {name: text.encode() for name, text in texts.items()})
    return made.truth


def _settings(stock: Stock, changes: Mapping[str, Any]) -> dict[str, Any]:
    """A change to None removes the key. A simulated stock has no other runs to name."""
    settings = stock.settings.model_dump(mode="json", exclude_unset=True, exclude=_NOT_CARRIED_OVER)
    kept = stock.series_names
    settings["series"] = {n: one for n, one in settings.get("series", {}).items() if n in kept}
    settings |= {**changes, "simulated": True}
    settings["preparation"] = named_steps(settings) or None
    if loop := settings.get("closed_loop"):
        settings["closed_loop"] = {key: one for key, one in loop.items() if key not in _NAMING_RUNS}
        for survey in filter(None, loop.get("surveys", {}).values()):
            survey.pop("selectivity_of", None)
    return {key: value for key, value in settings.items() if value is not None}
