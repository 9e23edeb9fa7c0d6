"""Growth, weight, maturity and natural mortality, for each sex and area."""

import itertools
import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from resdoc.inference.target import generator
from resdoc.inputs.settings.preparation import LifeHistory
from resdoc.preparation.growth import Fit, fit_growth, fit_weight, length_at
from resdoc.preparation.job import Job, Tables, with_columns
from resdoc.preparation.maturity import PARAMETERS, Ogive
from resdoc.preparation.specimens import BOTH, SEXES, with_sex

_LENGTHS = {"length_mm": 1.0, "length_cm": 10.0}
_WEIGHTS = {"weight_kg": 1.0, "weight_g": 0.001}
_OLDEST_POSSIBLE = 500
_OLDEST_MODELLED = 200
_ODD_SDS = 5
_LENGTH_CLASSES = 40
_Z = 1.959964


def hoenig_mortality(oldest_age: float) -> float:
    return math.exp(1.44 - 0.982 * math.log(oldest_age))


def run(step: LifeHistory, job: Job) -> Tables:
    fish = _read(step, job)
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list)
    job.notice("unsexed", fish[fish["sex"] == ""])
    for area, local in fish.groupby("area"):
        for sex in SEXES if step.by_sex else (BOTH,):
            group = _Group(step, job, local[local["sex"] == sex], {"area": area, "sex": sex})
            for name, frame in group.fitted().items():
                parts[name].append(frame.assign(**group.where))
        parts["estimates"].append(_mortality(step, local).assign(area=area, sex=BOTH))
    tables = {name: pd.concat(frames, ignore_index=True) for name, frames in parts.items()}
    columns = ["area", "sex", "parameter", "value", "se", "lower", "upper"]
    tables["estimates"] = tables["estimates"].reindex(columns=columns)
    return tables | (_for_a_model(step, tables) if fish["area"].nunique() == 1 else {})


def _for_a_model(step: LifeHistory, tables: Tables) -> Tables:
    """Growth in cm and kg, and female maturity, as an age-structured model reads them."""
    by_sex = tables["estimates"].pivot(index="sex", columns="parameter", values="value")
    value = by_sex.reindex(SEXES if step.by_sex else [BOTH, BOTH]).set_axis(list(SEXES))
    value = with_columns(value, ["linf", "k", "t0", "log_a", "b", "age_50"], np.nan)
    growth = value[["k", "t0"]].assign(
        l_inf=value["linf"] / 10,
        length_weight_a=np.exp(value["log_a"]) * 10 ** value["b"],
        length_weight_b=value["b"],
    )
    found, female = {}, value.loc["female"].dropna()
    if growth.notna().all(axis=None):
        by_row = growth.rename_axis(index="sex", columns="parameter").stack()
        found["input_growth"] = by_row.rename("value").reset_index()
    if "age_50" in female:
        ogive = Ogive(step.maturity, int(female.get("first_mature_age", 0)))
        ages = np.arange(1, _OLDEST_MODELLED + 1)
        shares = ogive.share(ages, *female[list(PARAMETERS[step.maturity])].to_numpy())
        seen = tables["maturity"].query("sex != 'male'")["fitted"].to_numpy()[: len(ages)]
        shares[: len(seen)] = seen  # young ages may take their observed share
        found["input_maturity"] = pd.DataFrame({"age": ages, "proportion_mature": shares})
    return found


def _read(step: LifeHistory, job: Job) -> pd.DataFrame:
    measures = ["age", *_LENGTHS, *_WEIGHTS, "maturity_stage"]
    text = [name for name, used in (("sex", step.by_sex), ("area", step.by_area)) if used]
    fish = job.read(
        "specimens", text=text, numbers=measures, optional=measures, may_be_empty=["sex", *measures]
    )
    for name, units in (("length", _LENGTHS), ("weight", _WEIGHTS)):
        if (values := job.in_one_unit(fish, units)) is not None:
            job.notice("not_positive", fish[values == 0])
            fish[name] = values.where(values > 0)
    if "age" not in fish and not {"length", "weight"} <= set(fish):
        cure = "Add age, or a length (length_mm, length_cm) and a weight (weight_g, weight_kg)."
        job.stop("There is nothing to fit.", cure)
    fish = with_columns(fish, ["age", "length", "weight", "maturity_stage"], np.nan)
    cure = "If it marks a missing value, leave the cell empty."
    job.refuse(fish[fish["age"] > _OLDEST_POSSIBLE], "No fish is this old.", cure)
    fish = with_sex(with_columns(fish, ["area"], ""), job, by_sex=step.by_sex)
    return fish.sort_values(["age", "length", "weight", "maturity_stage"])


def _mortality(step: LifeHistory, fish: pd.DataFrame) -> pd.DataFrame:
    aged = fish["age"].dropna()
    rows = [{"parameter": "oldest_specimen", "value": aged.max()}] if len(aged) else []
    if oldest := max([*aged.nlargest(1), step.oldest_age or 0]):
        m, spread = hoenig_mortality(oldest), math.exp(_Z * step.mortality_sd_log)
        rows += [
            {"parameter": "oldest_age", "value": oldest},
            {"parameter": "m", "value": m, "lower": m / spread, "upper": m * spread},
        ]
    return pd.DataFrame(rows)


@dataclass
class _Group:
    """The fish of one sex in one area, and what has been fitted to them so far."""

    step: LifeHistory
    job: Job
    fish: pd.DataFrame
    where: dict[str, str]
    rows: list[dict[str, object]] = field(default_factory=list)
    draws: dict[str, np.ndarray] = field(default_factory=dict)
    tables: Tables = field(default_factory=dict)

    def fitted(self) -> Tables:
        self._growth()
        self._weight()
        self._maturity()
        return self.tables | {
            "estimates": pd.DataFrame(self.rows),
            "draws": pd.DataFrame(self.draws),
        }

    def _enough(self, what: str, fish: pd.DataFrame) -> bool:
        self.rows.append({"parameter": f"{what}_fish", "value": float(len(fish))})
        if len(fish) < self.step.min_fish:
            self.job.notice(f"few_for_{what}", count=len(fish), where=self.where)
        return len(fish) >= self.step.min_fish

    def _rng(self, what: str) -> np.random.Generator:
        return generator(self.job.seed, "/".join(["life history", what, *self.where.values()]))

    def _keep(self, fit: Fit, names: list[str], what: str) -> None:
        for name, value, se in zip(names, fit.values, fit.errors, strict=True):
            ends = {"lower": value - _Z * se, "upper": value + _Z * se}
            self.rows.append({"parameter": name, "value": value, "se": se, **ends})
        self.rows.append({"parameter": f"{what}_sd", "value": fit.sd})
        if fit.sd:
            noise = self._rng(what).standard_normal((len(names), self.step.replicates))
            drawn = fit.values[:, None] + np.linalg.cholesky(fit.covariance) @ noise
        else:
            drawn = np.repeat(fit.values[:, None], self.step.replicates, axis=1)
        self.draws |= dict(zip(names, drawn, strict=True))

    def _growth(self) -> None:
        fish = self.fish.dropna(subset=["age", "length"])
        if not self._enough("growth", fish):
            return
        lognormal = self.step.growth_error == "lognormal"
        fit = fit_growth(fish["age"].to_numpy(), fish["length"].to_numpy(), lognormal=lognormal)
        if fit is None:
            self.job.notice("vague_growth", count=len(fish), where=self.where)
            return
        names = ["linf", "k", "t0"]
        self._keep(fit, names, "growth")
        for i, j in itertools.combinations(range(3), 2):
            value = fit.covariance[i, j] / (fit.errors[i] * fit.errors[j] or np.nan)
            self.rows.append({"parameter": f"correlation_{names[i]}_{names[j]}", "value": value})
        self.job.notice("odd_length", fish[_odd(fit)], where=self.where)
        seen = _summary(fish["length"], fish["age"].round()).reset_index()
        self.tables["growth"] = seen.assign(fitted=length_at(seen["age"], *fit.values))

    def _weight(self) -> None:
        fish = self.fish.dropna(subset=["length", "weight"])
        if not self._enough("weight", fish):
            return
        fit = fit_weight(fish["length"].to_numpy(), fish["weight"].to_numpy())
        if fit is None:
            self.job.notice("vague_weight", count=len(fish), where=self.where)
            return
        self._keep(fit, ["log_a", "b"], "weight")
        self.job.notice("odd_weight", fish[_odd(fit)], where=self.where)
        classes = pd.cut(fish["length"], _LENGTH_CLASSES, labels=False)
        seen = _summary(fish["weight"], classes).reset_index(drop=True)
        seen["length"] = fish["length"].groupby(classes).median().to_numpy()
        log_a, b = fit.values
        self.tables["weight"] = seen.assign(fitted=np.exp(log_a) * seen["length"] ** b)

    def _maturity(self) -> None:
        step = self.step
        fish = self.fish[self.fish["age"].notna() & (self.fish["maturity_stage"] > 0)]
        if not self._enough("maturity", fish):
            return
        is_mature = fish["maturity_stage"] >= step.mature_from_stage
        first = step.first_mature_age or 0
        if not first and step.maturity == "renormalised-lognormal" and is_mature.any():
            first = int(fish.loc[is_mature, "age"].min())
        old_enough = fish["age"] >= first
        self.job.notice("mature_too_young", fish[is_mature & ~old_enough], where=self.where)
        yes, no = (fish.loc[old_enough & state, "age"] for state in (is_mature, ~is_mature))
        if not (yes.min() < no.max() and yes.mean() > no.mean()):
            self.job.notice("vague_maturity", count=len(fish), where=self.where)
            return
        ogive = Ogive(step.maturity, first)
        counts = is_mature[old_enough].groupby(fish["age"]).agg(["sum", "count"])
        data = counts.index.to_numpy(), counts["sum"].to_numpy(), counts["count"].to_numpy()
        values = ogive.fit(*data)
        drawn = ogive.bootstrap(
            *data,
            start=values,
            size=max(round(old_enough.sum() * step.maturity_sample_share), 1),
            replicates=step.replicates,
            rng=self._rng("maturity"),
        ).T
        named = dict(zip(PARAMETERS[step.maturity], zip(values, drawn, strict=True), strict=True))
        named = {"age_50": (ogive.age_at_half(*values), ogive.age_at_half(*drawn))} | named
        for name, (value, replicates) in named.items():
            lower, upper = np.quantile(replicates, [0.025, 0.975])
            spread = {"se": replicates.std(ddof=1), "lower": lower, "upper": upper}
            self.rows.append({"parameter": name, "value": float(value), **spread})
            self.draws[name] = replicates
        if first:
            self.rows.append({"parameter": "first_mature_age", "value": float(first)})
        self.tables["maturity"] = self._maturity_at_age(fish, is_mature, ogive, values, drawn)

    def _maturity_at_age(
        self,
        fish: pd.DataFrame,
        is_mature: pd.Series,
        ogive: Ogive,
        values: np.ndarray,
        drawn: np.ndarray,
    ) -> pd.DataFrame:
        ages = np.arange(1, math.ceil(fish["age"].max()) + 1)
        seen = (
            is_mature.groupby(fish["age"].round().astype(int)).agg(["count", "mean"]).reindex(ages)
        )
        lower, upper = np.quantile(ogive.share(ages, *drawn[:, :, None]), [0.025, 0.975], axis=0)
        table = pd.DataFrame({"age": ages, "fish": seen["count"].fillna(0).to_numpy(int)})
        table = table.assign(
            observed=seen["mean"].to_numpy(),
            fitted=ogive.share(ages, *values),
            lower=lower,
            upper=upper,
        )
        young = table["age"] < (self.step.observed_below_age or 0)
        table.loc[young, "fitted"] = table["observed"].fillna(0.0)
        table.loc[young, ["lower", "upper"]] = np.nan
        return table


def _odd(fit: Fit) -> np.ndarray:
    return np.abs(fit.residuals) > _ODD_SDS * max(fit.sd, 1e-6)


def _summary(values: pd.Series, classes: pd.Series) -> pd.DataFrame:
    grouped = values.groupby(classes)
    spread = {"low": grouped.quantile(0.05), "high": grouped.quantile(0.95)}
    return pd.DataFrame({"fish": grouped.size(), "observed": grouped.median(), **spread})
