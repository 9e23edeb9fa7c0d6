"""Research Documents 2011/135 and 2011/129, from their printed tables and from survey records.

The records are later extracts than the authors had. "Independent" figures are another
implementation's, on the same records.
"""

import numpy as np
import pandas as pd
import pytest

import resdoc
from resdoc import prepare
from resdoc.preparation.demography import demographic_prior
from resdoc.preparation.life_history import hoenig_mortality

pytestmark = [pytest.mark.xdist_group("records"), pytest.mark.filterwarnings("ignore::UserWarning")]
approx = pytest.approx
OUTSIDE, INSIDE, YELLOWEYE = "quillback-outside", "quillback-inside", "yelloweye-inside"


@pytest.fixture(scope="module")
def shipped():
    return {name: resdoc.load_stock(name) for name in (OUTSIDE, INSIDE, YELLOWEYE)}


@pytest.fixture(scope="module")
def supplied(external):
    return {name: resdoc.load_stock(name, data=external) for name in (OUTSIDE, INSIDE)}


def paired(prepared, keys, name="value"):
    own, published = (prepared.tables[t].set_index(keys)[name] for t in ("estimates", "published"))
    return pd.concat({"own": own, "published": published}, axis=1).dropna()


@pytest.mark.parametrize(
    ("stock", "step", "years", "tolerance"),
    [
        (OUTSIDE, "commercial", range(1918, 2011), {"abs": 0.06}),
        (INSIDE, "commercial", range(1918, 2011), {"abs": 0.06}),
        (YELLOWEYE, "commercial", range(1918, 2010), {"abs": 0.21}),  # rounded sectors, doubled
        (OUTSIDE, "creel", range(2000, 2011), {"rel": 0.002}),
        (INSIDE, "creel", range(1982, 2011), {"abs": 0.06}),
        (YELLOWEYE, "creel", range(1982, 2009), {"abs": 0.06}),
        (YELLOWEYE, "food", range(1918, 2005), {"abs": 0.11}),
    ],
)
def test_catch(shipped, stock, step, years, tolerance):
    pairs = paired(shipped[stock].prepared[step], "year", "catch_t").loc[years]
    assert pairs["own"].tolist() == approx(pairs["published"].tolist(), **tolerance)


def test_fisheries_add_up_to_the_printed_totals(shipped):
    reported = shipped[INSIDE].prepared["commercial"].estimates.set_index("year")["reported_t"]
    assert reported[[1918, 1919, 1920]].tolist() == approx([29.078, 72.361, 36.187], abs=0.005)


def test_catch_per_effort_and_population(shipped):
    steps = shipped[YELLOWEYE].prepared
    rate = steps["creel"].tables["rate"]["catch_per_effort"].item()
    assert rate == approx(0.518, rel=0.05)
    assert rate == approx(0.496, abs=0.001)  # independent
    people = steps["food"].estimates.set_index("year")["population"]
    assert people[[1918, 1976, 1978, 1979]].tolist() == approx([3092, 11350, 11562, 11668], abs=1)


def test_consumption(shipped):
    for name in ("value", "lower", "upper"):
        pairs = paired(shipped[YELLOWEYE].prepared["pinnipeds"], "predator", name)
        assert len(pairs) == 3
        assert pairs["own"].tolist() == approx(pairs["published"].tolist(), rel=0.025)


def test_natural_mortality():
    found = [hoenig_mortality(age) for age in (95, 80, 101)]
    assert found == approx([0.048, 0.057, 0.045], abs=0.0005)


def test_the_recomputed_run_needs_the_records(shipped):
    assert "R.1" not in shipped[OUTSIDE].run_names
    assert not shipped[OUTSIDE].prepared["longline"].from_records


@pytest.mark.parametrize(
    ("stock", "sex", "independent"),
    [
        (OUTSIDE, "female", [406.1, 0.0912, -5.75]),
        (OUTSIDE, "male", [392.5, 0.1084, -4.76]),
        (INSIDE, "female", [397.4, 0.0890, -4.19]),
        (INSIDE, "male", [382.9, 0.1035, -3.46]),
    ],
)
def test_quillback_life_history(supplied, stock, sex, independent):
    pairs = paired(supplied[stock].prepared["life-history"], ["sex", "parameter"]).loc[sex]
    own, published = pairs["own"], pairs["published"]
    assert own[["linf", "k", "t0"]].tolist() == approx(independent, rel=0.002)
    tolerances = {
        "linf": {"rel": 0.03},
        "k": {"rel": 0.12},
        "t0": {"abs": 1.2},
        "age_50": {"abs": 1},
    }
    if (stock, sex) == (OUTSIDE, "female"):
        tolerances |= {"median_age": {"rel": 0.15}, "sd_log": {"rel": 0.15}}
    for name, tolerance in tolerances.items():
        assert own[name] == approx(published[name], **tolerance), name
    weight = np.exp(pairs.loc["log_a"]) * 350 ** pairs.loc["b"]
    assert weight["own"] == approx(weight["published"], rel=0.05)


@pytest.fixture(scope="module")
def yelloweye_fish(external):
    return pd.read_csv(external / "yelloweye-rebuilding/specimens.csv")


def test_yelloweye_life_history(yelloweye_fish, tmp_path):
    (folder := tmp_path / YELLOWEYE / "preparation").mkdir(parents=True)
    yelloweye_fish.to_csv(folder / "specimens.csv", index=False)
    prepared = resdoc.load_stock(YELLOWEYE, data=tmp_path).prepared["life-history"]
    own = prepared.estimates.query("sex == 'female'").set_index("parameter")["value"]
    assert own["growth_fish"] == 245
    for name, published, cv, independent in [
        ("linf", 690.9, 0.065, 669.0),
        ("k", 0.0297, 0.2, 0.0362),
        ("t0", -12.9, 0.27, -9.5),
        ("median_age", 17.7, 0.088, 14.8),
        ("sd_log", 0.50, 0.211, 0.42),
    ]:
        assert own[name] == approx(published, rel=2 * cv), name
        assert own[name] == approx(independent, rel=0.015), name


def test_logistic_maturity_is_that_of_the_2021_assessment(yelloweye_fish):
    prepared = prepare.life_history(
        yelloweye_fish, columns={"maturity_stage": "maturity_code"}, replicates=20
    )
    own = prepared.estimates.query("sex == 'female'").set_index("parameter")["value"]
    assert [own["age_50"], own["age_50"] + own["years_to_95"]] == approx([14.4, 27.4], abs=0.1)


def test_pooled_ages_are_those_of_the_2021_assessment(external, yelloweye_fish):
    fish = yelloweye_fish[yelloweye_fish["survey"].str.startswith("HBLL INS")]
    own = prepare.age_composition(fish, series="hbll", plus_age=80, min_fish=1).model_input
    theirs = pd.read_csv(external / "yelloweye-rebuilding/ages.csv").query("series == 'hbll'")
    assert own["proportion"].tolist() == approx(theirs["proportion"].tolist(), abs=1e-5)


def test_swept_area(supplied):
    pairs = paired(supplied[OUTSIDE].prepared["trawl"], ["series", "year"])
    complete = [("qcs_synoptic", 2003), ("wcvi_synoptic", 2006), ("hs_synoptic", 2009)]
    doubtful = [("wcvi_synoptic", 2008), ("wcvi_synoptic", 2010)]
    ratios = pairs["own"] / pairs["published"]
    assert ratios[complete].tolist() == approx([1] * 3, rel=0.02)
    assert ratios.drop(complete + doubtful).tolist() == approx([1] * 7, rel=0.2)
    independent = [85_591, 43_313, 184_365, 22_520, 40_597]
    assert pairs["own"][complete + doubtful].tolist() == approx(independent, abs=1)


def test_hook_competition(supplied):
    prepared = supplied[OUTSIDE].prepared["longline"]
    pairs = paired(prepared, ["series", "year"])
    assert pairs["own"].tolist() == approx(pairs["published"].tolist(), rel=0.05)
    assert (1e4 * pairs["own"]).tolist() == approx([2.66, 3.18, 3.28, 2.30, 1.28], abs=0.01)
    assert prepared.tables["parameters"]["value"].tolist() == approx([0.497, 0.493], abs=0.01)
    published_cvs = paired(prepared, ["series", "year"], "cv")["published"].tolist()
    assert prepared.estimates["hook_cv"].tolist() == approx(published_cvs, rel=0.05)
    equal = prepare.hook_competition(supplied[OUTSIDE].path(prepared.step.sets), escape="equal")
    assert (equal.estimates["value"] / prepared.estimates["value"]).between(1.7, 2.1).all()


def test_catch_rates_of_survey_sets(external):
    prepared = prepare.catch_rates(
        external / OUTSIDE / "preparation/longline_sets.csv",
        keep={"series": ["phma_north"]},
        columns={"fish": "target"},
        factors=["depth_m"],
        classes={"depth_m": [70, 150]},
    )
    assert prepared.estimates[["sets", "positive"]].sum().tolist() == [566, 322]
    assert prepared.estimates["value"].tolist() == approx([7.05, 7.84, 7.93], abs=0.01)
    assert prepared.tables["models"].query("used")["sd"].item() == approx(1.094, rel=0.01)


def test_only_the_recomputed_run_takes_the_records(shipped, supplied):
    reference, recomputed = supplied[OUTSIDE], supplied[OUTSIDE].with_run("R.1")
    assert reference.fingerprint() == shipped[OUTSIDE].fingerprint()
    before, after = (
        s.indices.set_index(["series", "year"])["value"] for s in (reference, recomputed)
    )
    changed = before[before != after[before.index]].index.get_level_values("series")
    assert sorted(changed) == ["phma_north"] * 3 + ["phma_south"] * 2
    prior = demographic_prior(recomputed).prior
    assert prior != demographic_prior(reference).prior
    assert [prior.median, prior.sd_log] == approx([0.0881, 0.604], rel=0.08)
