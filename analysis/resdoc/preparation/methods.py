"""Running a step of any method, and reading what was published of it."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path

import pandas as pd

from resdoc.inputs.prepared import Prepared
from resdoc.inputs.settings import preparation as steps
from resdoc.inputs.stock_steps import READERS
from resdoc.preparation.job import Job, Source, Tables, with_columns

_LAYOUTS = {
    "catch": ("fleet", ["year", "fleet", "catch_t"]),
    "indices": ("series", ["year", "series", "value", "cv"]),
    "ages": ("series", ["year", "series", "sex", "age", "proportion", "n"]),
}


def run_step(step: steps.RawStep, sources: Mapping[str, Source], seed: int) -> Prepared:
    """`sources` are by the step's keys. Without its raw files, only published tables are read."""
    job, tables = Job(step, sources, seed), {}
    from_records = job.main in sources
    if from_records:
        # Each method is the module of its name, imported only now: some need large libraries.
        tables = import_module(f"{__package__}.{step.method.replace('-', '_')}").run(step, job)
    return Prepared(step, tables | _published(step, job), tuple(job.notices), from_records)


def combine(paths: Sequence[Path], layout: str) -> pd.DataFrame:
    """A later table replaces a whole series or fleet, since two sources seldom share a scale."""
    reader, (name, columns) = READERS[layout], _LAYOUTS[layout]
    combined, *later = (reader(path).frame[columns] for path in paths)
    for frame in later:
        combined = pd.concat([combined[~combined[name].isin(frame[name])], frame])
    return combined


def _published(step: steps.RawStep, job: Job) -> Tables:
    tables = {}
    if "published_models" in job.sources:
        rows = job.read(
            "published_models", text=["series", "model"], numbers=["dic"], signed=["dic"]
        )
        job.refuse_twins(rows, ["series", "model"], "published_models")
        tables["published_models"] = rows.drop(columns="row")
    if "published" not in job.sources:
        return tables
    spread = ["cv", "lower", "upper"]
    if isinstance(step, steps.CatchStep):
        rows = job.read("published", text=["fleet"], numbers=["year", "catch_t"])
        job.refuse_twins(rows, ["year", "fleet"], "published")
        rows = rows[rows["fleet"].isin([step.fleet, step.unreported_fleet])]
        if rows.empty:
            job.stop(f'There is no fleet "{step.fleet}".', "Correct its name.", "published")
        return {"published": rows.groupby("year", as_index=False)["catch_t"].sum()}
    if isinstance(step, steps.AgeComposition):
        job.stop("Age compositions are not compared.", "Remove `published`.", "published")
    if isinstance(step, steps.LifeHistory):
        keys = ["area", "sex", "parameter"]
    else:
        keys = ["predator"] if isinstance(step, steps.PredatorConsumption) else ["series", "year"]
    rows = job.read(
        "published",
        text=[key for key in keys if key != "year"],
        numbers=[*(key for key in keys if key == "year"), "value", *spread],
        optional=[*spread, *(key for key in keys if key == "area")],
        may_be_empty=spread,
        signed=["value", "lower", "upper"],
    )
    job.refuse_twins(rows, keys, "published")
    rows = with_columns(with_columns(rows, spread, float("nan")), keys, "")
    return tables | {"published": rows[[*keys, "value", *spread]]}
