"""Longline indices from the fate of every hook, so that other species' catch does not bias them.

Baits are taken at a rate per hook and minute by the target, and at another by everything else. A
series is fitted as a whole: two rates a year, one chance of escape, and two ratios for each further
type of hook.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import expit, logit

from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.preparation import EscapePrior, HookCompetition
from resdoc.preparation.job import Job, Tables, with_columns
from resdoc.preparation.results import index_tables, lognormal_estimate

_FATES = ["baited", "target", "other", "empty"]
_VAGUE_ESCAPE = EscapePrior(alpha=0.5, beta=0.5)
_RATE_PRIOR = 0.01  # a gamma's shape and rate; it keeps a log rate finite when its count is zero
_MOST_STEPS = 200


def run(step: HookCompetition, job: Job) -> Tables:
    rows: list[dict[str, Any]] = []
    parameters = []
    for series, survey in _read(step, job).groupby("series"):
        where = {"series": series}
        has_effort = (survey["soak_min"] > 0) & (survey[_FATES].sum(axis=1) > 0)
        job.notice("zero_effort", survey[~has_effort], where=where)
        sets = survey[has_effort]
        job.notice("empty_not_recorded", sets[~sets["recorded"]], where=where)
        if len(sets) and not sets["recorded"].any() and step.escape_prior is None:
            cure = "Give escape_prior, such as {alpha: 2700, beta: 7690}, from a like survey."
            job.stop(f'No set of "{series}" has a count of empty hooks.', cure)
        years = _years(step, job, sets, sorted(survey["year"].unique()), where)
        sets = sets[sets["year"].isin([year for year, row in years.items() if "value" not in row])]
        if len(sets):
            estimates, shared = _fitted(step, job, sets, str(series))
            years = {year: row | estimates.get(year, {}) for year, row in years.items()}
            parameters += [where | row for row in shared]
        rows += years.values()
    columns = ["series", "parameter", "hook", "value"]
    tables = index_tables(rows, ["hook_cv", "other_rate"])
    return tables | {"parameters": pd.DataFrame(parameters, columns=columns)}


def _read(step: HookCompetition, job: Job) -> pd.DataFrame:
    sets = job.read(
        "sets",
        text=["series", "hook"],
        numbers=["year", "soak_min", *_FATES],
        optional=["hook", "empty"],
        may_be_empty=["empty"],
    )
    sets = with_columns(with_columns(sets, ["empty"], np.nan), ["hook"], "")
    types = sorted(sets["hook"].unique())
    if step.reference_hook is None and (len(types) > 1 or step.hook_ratios):
        job.stop("There are several types of hook.", "Name one as reference_hook.")
    for name in filter(None, [step.reference_hook, *step.hook_ratios]):
        if name not in types and not (name == step.reference_hook and step.hook_ratios):
            job.stop(f'No set has the hook "{name}".', nearest(name, filter(None, types)))
    return sets.assign(recorded=sets["empty"].notna(), empty=sets["empty"].fillna(0.0))


def _escape_guess(step: HookCompetition, sets: pd.DataFrame) -> float:
    prior, known = step.escape_prior or _VAGUE_ESCAPE, sets.loc[sets["recorded"], _FATES].sum()
    held = known["other"] + (known["target"] if step.escape == "equal" else 0) + prior.beta
    return float((known["empty"] + prior.alpha) / (known["empty"] + prior.alpha + held))


def _takings(step: HookCompetition, sets: pd.DataFrame) -> pd.DataFrame:
    """A first guess, by year, at the share of baits taken and at the target's part of it."""
    escape = _escape_guess(step, sets)
    able = sets["other"] + (sets["target"] if step.escape == "equal" else 0)
    empty = sets["empty"].where(sets["recorded"], able * escape / (1 - escape))
    parts = sets[["target", "other"]].assign(empty=empty, hooks=sets[_FATES].sum(axis=1))
    sums = parts.groupby(sets["year"]).sum()
    taken = sums["target"] + sums["other"] + sums["empty"]
    among = sums["target"] + sums["other"] if step.escape == "equal" else taken
    soak = sets.groupby("year")["soak_min"].mean()
    return pd.DataFrame(
        {"taken": taken / sums["hooks"], "share": sums["target"] / among, "soak": soak}
    )


def _years(
    step: HookCompetition, job: Job, sets: pd.DataFrame, years: list[int], where: dict[str, object]
) -> dict[int, dict[str, object]]:
    """A row for each year. One that cannot be fitted already has its `value`."""
    counts = (sets["target"] > 0).groupby(sets["year"]).agg(["count", "sum"])
    counts, taken, rows = counts.reindex(years, fill_value=0), _takings(step, sets)["taken"], {}
    for year, (count, positive) in counts.iterrows():
        place = where | {"year": int(year)}
        rows[year] = place | {"sets": int(count), "positive": int(positive)}
        if not positive or taken[year] >= 1:
            kind = "saturated" if positive else "no_catch" if count else "no_usable_record"
            job.notice(kind, count=count, where=place)
            rows[year]["value"] = 0.0 if kind == "no_catch" else np.nan
        elif count == 1:
            job.notice("one_set", where=place)
    return rows


@dataclass(frozen=True, eq=False)
class _Cells:
    """Sets pooled where they share a year, a soak time and a hook.

    `designs` take the parameters to each cell's two log rates and its log odds of escape.
    """

    counts: np.ndarray
    soak: np.ndarray
    recorded: np.ndarray
    designs: list[sparse.csr_array]
    offsets: np.ndarray
    equal_escape: bool

    def chances(self, local: np.ndarray) -> np.ndarray:
        """Of each fate. Where empty hooks were not recorded, they count as baited."""
        target, other, escape = np.exp(local[0]), np.exp(local[1]), 1 / (1 + np.exp(-local[2]))
        baited = np.exp(-(target + other) * self.soak)
        per_rate = (1 - baited) / (target + other)
        lost = target * escape * self.equal_escape
        empty = per_rate * (other * escape + lost)
        return np.array(
            [
                baited + empty * ~self.recorded,
                per_rate * (target - lost),
                per_rate * other * (1 - escape),
                empty * self.recorded,
            ]
        )

    def at(self, parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The chances, and the slopes of their logs along each of the three local parameters."""
        local = np.array([design @ parameters for design in self.designs]) + self.offsets
        chances = self.chances(local)
        steps = 1e-20j * np.eye(3)[:, :, None]  # a complex step differentiates without rounding
        slopes = np.array([self.chances(local + step).imag * 1e20 for step in steps])
        return chances, slopes / np.maximum(chances, 1e-200)

    def gathered(self, local: np.ndarray) -> np.ndarray:
        """The sum over cells of 3 by 3 local matrices, as one matrix over the parameters."""
        pairs = [(i, j) for i in range(3) for j in range(3)]
        terms = [
            self.designs[i].T @ self.designs[j].multiply(local[i, j][:, None]) for i, j in pairs
        ]
        return np.sum([term.toarray() for term in terms], axis=0)


def _fitted(
    step: HookCompetition, job: Job, sets: pd.DataFrame, series: str
) -> tuple[dict[int, dict[str, float]], list[dict[str, object]]]:
    grouped = sets.groupby(["year", "hook", "soak_min", "recorded"])
    pooled, cell_of_set = grouped[_FATES].sum().reset_index(), grouped.ngroup().to_numpy()
    takings, hooks = _takings(step, sets), _free_hooks(step, job, pooled, series)
    cells, count = _cells(step, pooled, takings.index, hooks), len(takings)
    rate = -np.log1p(-takings["taken"]) / takings["soak"]
    start = [
        np.log(rate * takings["share"]),
        np.log(rate * np.maximum(1 - takings["share"], 1e-6)),
        [logit(_escape_guess(step, sets))],
        np.zeros(2 * len(hooks)),
    ]
    found = _maximised(cells, np.concatenate(start), count, step.escape_prior or _VAGUE_ESCAPE)
    if found is None:
        cure = "Check its counts, and that each type of hook caught the target and other species."
        job.stop(f'The hook model of "{series}" does not converge.', cure)
    values, information, of_priors = found

    # Hooks of one set are far from independent, so the index's CV comes from the scatter of sets.
    slopes, sizes = cells.at(values)[1], sets.groupby("year").size()
    scores = (slopes[:, :, cell_of_set] * sets[_FATES].to_numpy().T).sum(axis=1)
    small_sample = sets["year"].map(sizes / np.maximum(sizes - 1, 1)).to_numpy()
    scatter = [[np.bincount(cell_of_set, a * b * small_sample) for a in scores] for b in scores]
    of_hooks = np.linalg.inv(information)
    of_sets = of_hooks @ (cells.gathered(np.array(scatter)) + of_priors) @ of_hooks
    estimates = {
        year: lognormal_estimate(values[at], of_sets[at, at] if sizes[year] > 1 else np.nan)
        | {"hook_cv": np.sqrt(of_hooks[at, at]), "other_rate": np.exp(values[count + at])}
        for at, year in enumerate(takings.index)
    }
    shared = [{"parameter": "escape", "hook": "", "value": expit(values[2 * count])}]
    for hook, ratios in zip(hooks, np.exp(values[2 * count + 1 :]).reshape(-1, 2), strict=True):
        names = ("target_ratio", "other_ratio")
        shared += [
            {"parameter": n, "hook": hook, "value": v} for n, v in zip(names, ratios, strict=True)
        ]
    return estimates, shared


def _free_hooks(step: HookCompetition, job: Job, cells: pd.DataFrame, series: str) -> list[str]:
    """The types of hook whose ratios are to be estimated."""
    if step.reference_hook is None:
        return []
    known = cells["hook"].isin([step.reference_hook, *step.hook_ratios])
    free = sorted(set(cells.loc[~known, "hook"]))
    for hook in free:
        if not set(cells.loc[cells["hook"] == hook, "year"]) & set(cells.loc[known, "year"]):
            problem = (
                f'"{series}" never fished the hook "{hook}" in a year with the reference hook.'
            )
            job.stop(problem, "Give its rates under hook_ratios.")
    return free


def _cells(
    step: HookCompetition, pooled: pd.DataFrame, years: pd.Index, hooks: list[str]
) -> _Cells:
    escape_at = 2 * len(years)
    shape = (len(pooled), escape_at + 1 + 2 * len(hooks))

    def picking(columns: np.ndarray, used: np.ndarray | bool = True) -> sparse.csr_array:
        ones = np.ones(shape[0]) * used
        return sparse.csr_array((ones, (np.arange(shape[0]), columns * used)), shape)

    year, hook = years.get_indexer(pooled["year"]), pd.Index(hooks).get_indexer(pooled["hook"])
    designs = [
        picking(year + side * len(years)) + picking(escape_at + 1 + 2 * hook + side, hook >= 0)
        for side in (0, 1)
    ]
    offsets = np.zeros((3, len(pooled)))
    for name, ratio in step.hook_ratios.items():
        offsets[:2, (pooled["hook"] == name).to_numpy()] = np.log([[ratio.target], [ratio.other]])
    return _Cells(
        pooled[_FATES].to_numpy().T,
        pooled["soak_min"].to_numpy(),
        pooled["recorded"].to_numpy(),
        [*designs, picking(np.full(len(pooled), escape_at))],
        offsets,
        step.escape == "equal",
    )


def _maximised(
    cells: _Cells, values: np.ndarray, years: int, prior: EscapePrior
) -> tuple[np.ndarray, np.ndarray, np.ndarray] | None:
    """By Fisher scoring: the parameters, their information, and the priors' part of it."""
    rates, at = slice(0, 2 * years), 2 * years
    for _ in range(_MOST_STEPS):
        chances, slopes = cells.at(values)
        by_cell = (slopes * cells.counts).sum(axis=1)
        pairs = zip(cells.designs, by_cell, strict=True)
        score = np.sum([design.T @ one for design, one in pairs], axis=0)
        expected = chances * cells.counts.sum(axis=0)
        escape, weight, of_priors = (
            expit(values[at]),
            prior.alpha + prior.beta,
            np.zeros(len(values)),
        )
        score[rates] += _RATE_PRIOR * (1 - np.exp(values[rates]))
        score[at] += prior.alpha - weight * escape
        of_priors[rates], of_priors[at] = _RATE_PRIOR, weight * escape * (1 - escape)
        information = cells.gathered(np.einsum("ifc,jfc,fc->ijc", slopes, slopes, expected))
        information += np.diag(of_priors)
        try:
            change = np.linalg.solve(information, score)
        except np.linalg.LinAlgError:
            return None
        values = values + change / max(np.abs(change).max(), 1)
        if np.abs(change).max() < 1e-8:
            return values, information, np.diag(of_priors)
    return None
