"""The loop's arithmetic, on invented stocks."""

from dataclasses import replace

import numpy as np
import pytest

import plain_loop
from made_up_models import NEXT_YEAR, PAST, one_gear, three_gears, trial
from resdoc.mse import kernels
from resdoc.mse.loop import simulate
from resdoc.mse.populations import AgePopulation
from resdoc.mse.scenario import BLOCK

ROCKFISH, GEARS = one_gear(), three_gears()
ONE_M = replace(GEARS, natural_mortality=np.full((1, 1, 1), 0.08))
ANCHORED = {
    "recruitment": {"autocorrelation": "fitted", "start": "innovation"},
    "surveys": {"longline": {"sd": 0.25, "scale": "last-value"}},
    "minimum_tac_t": 0.5,
}
NOISY = {
    "recruitment": {"start": "innovation", "episodes": {"probability": 0.2, "sd": 2}},
    "surveys": {"longline": {"sd": "residuals", "autocorrelation": "residuals"}},
    "implementation": {"mean": 1.1, "sd": 0.2},
    "catch_reports": {"mean": 0.8, "sd": 0.1},
}
LATE_SURVEY = {
    "recruitment": {"autocorrelation": 0.4, "sd_of": "innovations"},
    "surveys": {"trawl": {"first_year": NEXT_YEAR - 1}},
}
SLOPE = {"family": "islope", "gain": 0.8}


@pytest.mark.parametrize(
    ("model", "procedure", "settings"),
    [
        (ROCKFISH, {"family": "constant", "tac_t": 15}, ANCHORED),
        (ROCKFISH, {"family": "constant", "tac_t": 400}, ANCHORED),
        (ROCKFISH, {"family": "iratio"}, ANCHORED),
        (ROCKFISH, {"family": "iratio", "window": 5, "previous_window": 5, "interval": 5}, NOISY),
        (ROCKFISH, {"family": "gb_slope", "gain": 2}, NOISY),
        (ROCKFISH, SLOPE, ANCHORED),
        (ROCKFISH, SLOPE | {"interval": 5}, ANCHORED),
        (
            ROCKFISH,
            SLOPE | {"mean_catch_in": "first-year"},
            {"surveys": {"trawl": {"interval": 2}}},
        ),
        (ROCKFISH, {"family": "idx", "collapse_tac_t": 5}, ANCHORED),
        (ROCKFISH, {"family": "idx", "collapse_tac_t": 5, "lag": 2, "weight": 0.5}, NOISY),
        (ROCKFISH, {"family": "fmsy", "f_fraction": 0.75}, ANCHORED),
        (GEARS, SLOPE, LATE_SURVEY),
        (GEARS, SLOPE, ANCHORED),
        (GEARS, SLOPE | {"regulation": "avoidance", "regulation_delay": 1}, LATE_SURVEY),
        (GEARS, SLOPE | {"regulation": "full_retention"}, LATE_SURVEY),
        (ONE_M, {"family": "perfect_information"}, LATE_SURVEY),
        (replace(GEARS, catch_equation="mid-year"), SLOPE, LATE_SURVEY),
        (replace(GEARS, catch_equation="mid-year"), {"family": "constant", "tac_t": 300}, NOISY),
    ],
)
def test_the_plain_loop_gives_the_same_trajectories(model, procedure, settings):
    tried = trial(model, procedure, **settings)
    ours = simulate(*tried, float)
    for name, plain in plain_loop.simulate(*tried).items():
        np.testing.assert_allclose(ours[name], plain, rtol=1e-7, atol=1e-9, err_msg=name)
    assert ours["catch"].std() > 0 or procedure["family"] == "constant"


@pytest.mark.parametrize("equation", ["baranov", "mid-year"])
def test_an_unfished_stock_without_noise_stays_at_b0(equation):
    model = replace(one_gear(depletion=1), catch_equation=equation)
    nothing = {"family": "constant", "tac_t": 0}
    biomass = simulate(*trial(model, nothing, 3, years=200, recruitment={"sd": 0}), float)[
        "biomass"
    ]
    np.testing.assert_allclose(biomass / model.b0[:, None], 1, rtol=1e-10)


def test_a_stock_fished_at_fmsy_settles_at_bmsy():
    """Each year's catch is what Baranov's equation gives at FMSY."""
    stock = AgePopulation(ROCKFISH, np.arange(3), [], 3.0)
    fished = ROCKFISH.f_msy[:, None] * ROCKFISH.gears["all"].selectivity
    z = ROCKFISH.natural_mortality[:, 0] + fished
    for _ in range(1500):
        catch = (stock.numbers * ROCKFISH.weight * fished / z * (1 - np.exp(-z))).sum(axis=1)
        year = stock.fish(catch, np.ones(3))
    np.testing.assert_allclose(year.f, ROCKFISH.f_msy, rtol=1e-8)
    np.testing.assert_allclose(stock.biomass, ROCKFISH.b_msy, rtol=1e-6)
    np.testing.assert_allclose(year.catch, ROCKFISH.msy, rtol=1e-6)


def test_the_fmsy_procedure_settles_near_bmsy():
    """Its catch equation is an approximation, so it is not exact."""
    outcome = simulate(*trial(ROCKFISH, {"family": "fmsy"}, 3, years=600, recruitment={"sd": 0}))
    np.testing.assert_allclose(outcome["biomass"][:, -1], ROCKFISH.b_msy, rtol=0.005)


@pytest.mark.parametrize("equation", ["baranov", "mid-year"])
@pytest.mark.parametrize("regulation", ["release", "avoidance", "full_retention"])
def test_what_dies_is_landed_or_dead_after_release_or_natural(equation, regulation):
    # The last two ages weigh the same, so that the plus group's survivors have a known weight.
    weight = GEARS.weight[:, [*range(24), 23]]
    model = replace(GEARS, catch_equation=equation, weight=weight)
    stock = AgePopulation(model, np.zeros(3, int), [], 3.0)
    for _ in range(12):
        before = stock.numbers.reshape(3, *weight.shape).copy()
        year = stock.fish(np.array([0.0, 40, 5000]), np.ones(3), regulation)
        survivors = stock.numbers.reshape(before.shape)[..., 1:]
        died = year.accounts[[kernels.LANDED, kernels.DEAD_AFTER_RELEASE, kernels.NATURAL]].sum(
            axis=0
        )
        for unit, each in ((kernels.NUMBERS, np.ones(weight.shape)), (kernels.TONNES, weight)):
            lost = (before * each).sum(axis=(1, 2)) - (survivors * each[:, :-1]).sum(axis=(1, 2))
            np.testing.assert_allclose(lost, died[unit], rtol=1e-10)
    assert year.catch[:2] == pytest.approx([0, 40])
    assert year.catch[2] < 5000
    assert (year.releases[1] > 0) == (regulation != "full_retention")


def test_a_replicate_is_the_same_however_many_replicates_or_years_there_are():
    few = simulate(*trial(ROCKFISH, SLOPE, 4, years=10, **NOISY))
    many = simulate(*trial(ROCKFISH, SLOPE, BLOCK + 5, years=20, **NOISY))
    np.testing.assert_array_equal(few["catch"], many["catch"][:4, :10])
    assert len(np.unique(many["catch"][:, -1])) == BLOCK + 5


def test_procedures_meet_the_same_errors():
    first, second = (
        simulate(*trial(ROCKFISH, procedure, **NOISY), float)
        for procedure in (SLOPE, {"family": "constant", "tac_t": 10})
    )
    np.testing.assert_allclose(first["catch"] / first["tac"], second["catch"] / second["tac"])
    np.testing.assert_array_equal(first["indices"][..., 0], second["indices"][..., 0])


def test_future_recruitment_has_a_mean_of_one_and_its_stated_spread():
    settings = {"autocorrelation": 0.6, "sd": 0.5}
    scenario, _ = trial(ROCKFISH, SLOPE, BLOCK, years=400, recruitment=settings)
    logs, _ = scenario.recruitment(range(BLOCK))
    assert np.exp(logs).mean() == pytest.approx(1, abs=0.015)
    assert logs.std() == pytest.approx(0.5, abs=0.01)
    assert np.corrcoef(logs[1:].ravel(), logs[:-1].ravel())[0, 1] == pytest.approx(0.6, abs=0.01)


def test_a_rule_without_data_keeps_the_tac_and_is_counted():
    surveys = {"longline": {"interval": 100, "first_year": NEXT_YEAR + 50}}
    outcome = simulate(*trial(ROCKFISH, {"family": "iratio"}, years=10, surveys=surveys))
    assert outcome["failed"].tolist() == [8] * 4
    assert (outcome["tac"][:, 1:] == outcome["tac"][:, [1]]).all()


@pytest.mark.parametrize(
    "procedure",
    [
        {"family": "surplus_production", "interval": 5, "r_prior": {"mean": 0.08, "sd": 0.03}},
        {
            "family": "errors_in_variables",
            "msy_prior_t": {"mean": 50, "sd": 25},
            "u_msy_prior": {"mean": 0.05, "sd": 0.02},
        },
    ],
)
def test_an_assessment_sets_the_tac_that_its_kept_estimates_imply(procedure):
    scenario, candidate = trial(ROCKFISH, procedure, kept_replicates=2)
    outcome, interval = simulate(scenario, candidate, float), candidate.own.interval
    biomass, b_msy, _, u_msy, lower, upper, rate = np.moveaxis(outcome["estimates"], -1, 0)
    assert outcome["failed"].sum() == 0
    np.testing.assert_allclose([lower, upper], [0.4 * b_msy, 0.8 * b_msy])
    ramped = u_msy * np.clip((biomass - lower) / (upper - lower), 0, 1)
    np.testing.assert_allclose(rate, ramped if interval == 1 else 1 - np.exp(-ramped))
    np.testing.assert_allclose(outcome["tac"][:2, ::interval], rate * biomass)
    assert np.isfinite(outcome["paths"][0]).sum(axis=1).tolist() == list(
        range(PAST + 1, PAST + 31, interval)
    )
