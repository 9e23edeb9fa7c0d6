"""What predators eat of the stock: their numbers, times a ration, times its share of the diet."""

import math

import pandas as pd

from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.preparation import PredatorConsumption
from resdoc.inputs.stock_checks import spans
from resdoc.preparation.job import Job, Tables
from resdoc.preparation.results import lognormal_estimate

_DAYS = 365


def run(step: PredatorConsumption, job: Job) -> Tables:
    counted, rows = job.read_yearly("numbers"), []
    for name, predator in step.predators.items():
        numbers = counted[counted["name"] == name].set_index("year")["value"].astype(float)
        if numbers.empty:
            job.stop(f'There are no numbers of "{name}".', nearest(name, set(counted["name"])))
        first = predator.years.first or numbers.index.min()
        years = range(first, max(predator.years.last or numbers.index.max(), first) + 1)
        if absent := set(years) - set(numbers.index):
            job.stop(f'"{name}" has no number for {spans(absent)}.', "Add it, or change its years.")
        if not (animals := numbers[list(years)].mean()):
            job.stop(f'There are no "{name}" in {spans(years)}.', "Change its years.")
        ration = predator.ration_kg_per_day
        share = math.prod(part.value for part in predator.diet_shares)
        sds = [predator.numbers_sd_log, ration.sd_log, *(p.sd_log for p in predator.diet_shares)]
        eaten, sd = animals * ration.value * _DAYS / 1000 * share, math.hypot(*sds)
        span = {"predator": name, "first_year": int(years[0]), "last_year": int(years[-1])}
        factors = {"animals": animals, "ration_kg_per_day": ration.value, "share": share}
        rows.append(span | factors | {"sd_log": sd} | lognormal_estimate(math.log(eaten), sd**2))
    return {"estimates": pd.DataFrame(rows)}
