"""Catch for food, from counts of people and what each one eats."""

import numpy as np
import pandas as pd

from resdoc.inputs.settings.preparation import PopulationCatch
from resdoc.preparation.job import Job, Tables
from resdoc.preparation.results import catch_tables

_SUDDEN = 0.25


def run(step: PopulationCatch, job: Job) -> Tables:
    counts = job.read("population", numbers=["year", "population"]).sort_values("year")
    job.refuse_twins(counts, ["year"])
    first, last = counts["year"].iloc[[0, -1]]
    years = np.arange(step.catch_years.first or first, (step.catch_years.last or last) + 1)
    if not len(years):
        job.stop("The catch_years end before the counts begin, or the reverse.", "Give both ends.")
    people = pd.Series(np.interp(years, counts["year"], counts["population"]), years)
    if beyond := ((years < first) | (years > last)).sum():
        job.notice("held_constant", count=beyond)
    for year in years[people.diff().abs() > _SUDDEN * people.shift()]:
        job.notice("sudden_change", where={"year": year})
    by_year = pd.DataFrame({"population": people, "reported_t": people * step.kg_per_person / 1000})
    return catch_tables(step, job, by_year)
