"""A fleet's catch as the sum of its fisheries and areas."""

from resdoc.inputs.settings.preparation import CatchTotals
from resdoc.preparation.job import Job, Tables, with_columns
from resdoc.preparation.results import catch_tables, report_absent_rows


def run(step: CatchTotals, job: Job) -> Tables:
    parts = ["fishery", "area"]
    rows = job.read("catch", text=parts, numbers=["year", "catch_t"], optional=parts)
    job.refuse_twins(rows, ["year", *parts])
    report_absent_rows(job, rows, [name for name in parts if name in rows])
    rows = with_columns(rows, parts, "").sort_values(parts)
    by_year = rows.groupby("year")["catch_t"].sum().to_frame("reported_t")
    by_fishery = rows.groupby(["year", "fishery"], as_index=False)["catch_t"].sum()
    return catch_tables(step, job, by_year) | {"fisheries": by_fishery}
