import numpy as np
import pytest

import resdoc
from resdoc.advice.projections import Policy
from resdoc.models.deviations import projected_deviations
from stocks import SETTINGS, small_stock

POLICIES = {"horizons": [3, 10], "catches_t": [0, 40, 80, 400], "effort_catches_t": [40]}


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return resdoc.fit(small_stock(tmp_path_factory.mktemp("stock"), projections=POLICIES))


def test_without_process_error_projections_are_the_plain_recursion(tmp_path):
    result = resdoc.fit(small_stock(tmp_path, process_sd=0.001, projections=POLICIES))
    projection, (r, k, start) = resdoc.project(result), map(result.draws, ("r", "k", "biomass"))
    for kind in ("catch", "effort"):
        biomass = start
        for _ in range(10):
            catch = 40 if kind == "catch" else 40 * biomass / start
            biomass = np.maximum(biomass + r * biomass * (1 - biomass / k) - catch, 0)
        path = projection.path(Policy(kind, 40), "median_b_over_yardstick")
        assert path[2030] == pytest.approx(np.median(biomass / (k / 2)), rel=0.002)


def test_policies_share_their_random_numbers_and_collapse_is_kept(result):
    projection = resdoc.project(result)
    chances = [projection.path(one, "p_above_usr_final_year") for one in projection.catch_policies]
    assert (np.diff(chances, axis=0) <= 0).all()
    heavy = Policy("catch", 400)
    assert projection.path(heavy, "p_collapse")[2030] > 0.99
    assert projection.path(heavy, "median_b_over_yardstick")[2030] == 0
    alone = resdoc.project(result, (Policy("catch", 80),))
    assert alone.path(Policy("catch", 80), "p_above_usr_final_year").equals(chances[2])


def test_any_year_probabilities_include_the_present(result):
    projection, heavy = resdoc.project(result), Policy("catch", 400)
    now = result.draws("p_above_lrp").mean()
    assert projection.path(heavy, "p_above_lrp_any_year")[2030] == pytest.approx(now, abs=1e-3)
    assert projection.path(heavy, "p_above_lrp_final_year")[2030] < 0.01


def test_targets_are_judged_on_unrounded_probabilities(result):
    projection, policy = resdoc.project(result), Policy("catch", 80)
    chance = projection.path(policy, "p_above_usr_final_year")[2030]
    assert projection.largest_catch("usr", 2030, chance) == 80
    assert projection.largest_catch("usr", 2030, chance + 1e-9) == 40
    assert projection.first_year_met(Policy("catch", 400), "current", 0.5) is None


def test_future_deviations_keep_their_variance_and_autocorrelation(result):
    stock = result.stock.with_changes({"projections.autocorrelation": 0.6})
    last, sd = result.draws("process_deviation", stock.years[-1]), result.draws("process_sd")
    deviations = projected_deviations(stock.settings, last, sd, 40)
    assert deviations.std() == pytest.approx(SETTINGS["process_sd"], rel=0.02)
    assert np.corrcoef(deviations[1:].ravel(), deviations[:-1].ravel())[0, 1] == pytest.approx(
        0.6, abs=0.02
    )
