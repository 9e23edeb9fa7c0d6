"""Simulated records with a known truth, and a stock that has a step of every method."""

import numpy as np
import pandas as pd

from stocks import CATCH, FIRST_YEAR, index_for

GROWTH = {"linf": 500.0, "k": 0.15, "t0": -2.0, "log_a": -18.0, "b": 3.05}


def logistic(age):
    return 1 / (1 + 19 ** ((9 - age) / 4))


def specimens(count=3000, *, seed=1, mature=logistic, lognormal=False):
    rng = np.random.default_rng(seed)
    age = rng.integers(1, 41, count)
    length = GROWTH["linf"] * -np.expm1(-GROWTH["k"] * (age - GROWTH["t0"]))
    noise = rng.standard_normal(count)
    length = length * np.exp(0.08 * noise) if lognormal else length + 20 * noise
    weight = np.exp(GROWTH["log_a"] + GROWTH["b"] * np.log(length) + rng.normal(0, 0.1, count))
    return pd.DataFrame(
        {
            "year": rng.integers(2010, 2013, count),
            "sex": rng.choice(["female", "male"], count),
            "age": age,
            "length_mm": length.round(1),
            "weight_kg": weight.round(4),
            "maturity_stage": np.where(rng.random(count) < mature(age), 4, 1),
        }
    )


STRATA = pd.DataFrame({"series": "trawl", "stratum": ["deep", "shallow"], "area_km2": [300, 100]})


def tows(biomass_kg, *, each=60, seed=1):
    """`biomass_kg` is by year. Half of it is in each stratum, and 60% of tows catch nothing."""
    rng, parts = np.random.default_rng(seed), []
    for year, total in biomass_kg.items():
        for stratum in STRATA.itertuples():
            swept = rng.uniform(0.08, 0.14, each).round(3)
            patch = (rng.random(each) < 0.4) / 0.4 * rng.gamma(2, 0.5, each)
            catch = (total / 2 / stratum.area_km2 * swept * patch).round(3)
            where = {"year": year, "series": "trawl", "stratum": stratum.stratum}
            parts.append(pd.DataFrame(where | {"swept_km2": swept, "catch_kg": catch}))
    return pd.concat(parts, ignore_index=True)


def longlines(rates, *, each=200, other=0.006, escape=0.3, equal=False, patchy=0.0, seed=1):
    """`rates` are the target's by year. Each bait goes to whichever animal comes first."""
    rng, parts = np.random.default_rng(seed), []
    for year, rate in rates.items():
        soak, shape = rng.integers(60, 180, (each, 1)), (each, 200)
        local = rate * (rng.gamma(1 / patchy, patchy, (each, 1)) if patchy else 1)
        by_target, by_other = rng.exponential(1 / local, shape), rng.exponential(1 / other, shape)
        taken, is_target = np.minimum(by_target, by_other) < soak, by_target < by_other
        empty = taken & (rng.random(shape) < escape) & (equal | ~is_target)
        fates = {
            "target": taken & is_target & ~empty,
            "other": taken & ~is_target & ~empty,
            "baited": ~taken,
            "empty": empty,
        }
        counts = {name: hooks.sum(axis=1) for name, hooks in fates.items()}
        where = {"year": year, "series": "longline", "soak_min": soak[:, 0]}
        parts.append(pd.DataFrame(where | counts))
    return pd.concat(parts, ignore_index=True)


def logbooks(effects, *, each=4000, seed=1):
    """`effects` are each year's log odds and log rate. The fleet moves to the better gear."""
    rng, parts = np.random.default_rng(seed), []
    for at, (year, (odds, log_rate)) in enumerate(effects.items(), start=1):
        better = rng.random(each) < at / (len(effects) + 1)
        caught = rng.random(each) < 1 / (1 + np.exp(-odds - 0.8 * better))
        hours = rng.integers(1, 6, each)
        fish = caught * hours * np.exp(log_rate + 0.9 * better + rng.normal(0, 0.7, each))
        factors = {
            "gear": np.where(better, "longline", "handline"),
            "area": rng.choice(["east", "west"], each),
        }
        parts.append(pd.DataFrame({"year": year, "hours": hours, "fish": fish.round(3), **factors}))
    return pd.concat(parts, ignore_index=True)


def fishery_history():
    """The true landings and discards of two fisheries, and what statistics show of them."""
    rng, rows = np.random.default_rng(1), []
    truths = {"halibut": (0.25, 0.04, 0.002), "rockfish": (0.75, 0.3, 0.1)}
    for year in range(2000, 2020):
        for area, richness in (("north", 1.0), ("south", 0.5)):
            group = rng.uniform(50, 150)
            for fishery, (beta, gamma, delta) in truths.items():
                landed, target = group * beta * gamma * richness, rng.uniform(500, 900)
                discarded = delta * (target if fishery == "halibut" else landed) * (year >= 2005)
                rows.append((year, area, fishery, group * beta, landed, target, discarded))
    columns = ["year", "area", "fishery", "mixed_t", "landed_t", "target_t", "discarded_t"]
    truth = pd.DataFrame(rows, columns=columns)
    early = truth[truth["year"] < 2012].groupby(["year", "area"], as_index=False)["mixed_t"].sum()
    recorded = truth[truth["year"] >= 2005].copy()
    recorded.loc[recorded["year"] < 2012, ["landed_t", "mixed_t"]] = np.nan
    recorded.loc[recorded["year"] < 2016, "discarded_t"] = np.nan
    observed = truth[truth["year"].between(2013, 2015)].copy()
    observed[columns[3:]] *= 0.1
    mixed = early.rename(columns={"mixed_t": "catch_t"}).assign(gear="line")
    return truth, {"mixed": mixed, "recorded": recorded, "observed": observed}


def _fishery(per):
    discards = {"calculated_years": {"first": 2005, "last": 2015}, "per": per}
    return {"gear": "line", "reliable_from": 2012, "discards": discards}


RATIOS = {
    "fleet": "line",
    "reference_years": {"first": 2012, "last": 2016},
    "fisheries": {"halibut": _fishery("target"), "rockfish": _fishery("landings")},
}

STEPS = {
    "life": {
        "method": "life-history",
        "specimens": "fish.csv",
        "maturity": "half-gaussian",
        "replicates": 20,
    },
    "aged": {"method": "age-composition", "specimens": "fish.csv", "series": "trawl"}
    | {"plus_age": 30, "by_sex": True},
    "trawl": {"method": "swept-area", "tows": "tows.csv", "strata": "strata.csv", "replicates": 50},
    "longline": {"method": "hook-competition", "sets": "sets.csv"},
    "logbook": {"method": "catch-rates", "sets": "logbook.csv", "factors": ["gear"]},
    "landings": {"method": "catch-totals", "catch": "landings.csv", "fleet": "trawl"},
    "early": {"method": "ratio-catch", **RATIOS}
    | {key: f"{key}.csv" for key in ("mixed", "recorded", "observed")},
    "anglers": {"method": "creel", "counts": "creel.csv", "fleet": "sport", "fish_weight_kg": 2},
    "food": {"method": "population-catch", "population": "people.csv", "fleet": "food"}
    | {"kg_per_person": 0.5},
    "seals": {
        "method": "predator-consumption",
        "numbers": "seals.csv",
        "predators": {
            "seal": {
                "years": {"first": 2005, "last": 2010},
                "ration_kg_per_day": {"value": 2, "sd_log": 0.3},
                "diet_shares": [{"value": 0.01, "sd_log": 0.4}],
            }
        },
    },
    "surveys": {"method": "combined", "tables": ["trawl", "longline"]},
    "removals": {"method": "combined", "tables": ["landings", "anglers", "food"]},
}


def write_records(folder):
    """The raw files of `STEPS`."""
    index, years = index_for(CATCH, sd=0), range(FIRST_YEAR, FIRST_YEAR + len(CATCH))
    files = {
        "fish": specimens(600),
        "tows": tows({year: 1e5 * value for year, value in list(index.items())[::4]}),
        "strata": STRATA,
        "sets": longlines({year: 5e-5 * value for year, value in index.items()}, each=10),
        "logbook": logbooks({2010: (0, 1), 2011: (0, 0.8)}, each=100),
        "landings": pd.DataFrame({"year": years, "catch_t": CATCH}),
        "creel": pd.DataFrame({"year": years, "fish": 500}),
        "people": pd.DataFrame({"year": [years[0], years[-1]], "population": [2000, 3900]}),
        "seals": pd.DataFrame({"year": years, "seal": 1000}),
        **fishery_history()[1],
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, frame in files.items():
        frame.to_csv(folder / f"{name}.csv", index=False)


def noticed(prepared, kind):
    """Where each notice of this kind applies, and to how many things."""
    return [(*one.where.values(), one.count) for one in prepared.notices if one.kind == kind]
