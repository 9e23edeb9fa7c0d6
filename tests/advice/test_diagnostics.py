import itertools
import math

import numpy as np
import pytest

import resdoc
from resdoc.advice import residual_tests
from resdoc.advice.checklist import checklist
from resdoc.advice.conditioning import published_estimates
from resdoc.advice.reweighting import residual_sds, rounded_up
from resdoc.advice.runs import variations
from stocks import CATCH, SETTINGS, index_for, median, small_stock


def outcomes(result, peels=None):
    return {check.name: check.outcome for check in checklist(result, peels)}


def test_runs_test_is_the_share_of_all_orders():
    def runs(signs):
        return len(list(itertools.groupby(signs)))

    observed = [1, 1, 1, -1, -1, 1, -1, -1]
    orders = set(itertools.permutations(observed))
    share = sum(runs(order) <= runs(observed) for order in orders) / len(orders)
    assert residual_tests.runs_test(observed) == pytest.approx(share)


def test_rho_and_mase_on_worked_examples():
    assert residual_tests.mohns_rho([110, 130], [100, 100]) == pytest.approx(0.2)
    assert residual_tests.mase([1, 1], [2, 0.5], [4, 4]) == pytest.approx(0.5)


def test_a_sound_fit_fails_no_check(tmp_path):
    result = resdoc.fit(small_stock(tmp_path))
    assert "fail" not in outcomes(result, resdoc.retrospective(result)).values()


def test_a_drifting_catchability_fails_the_checks_that_should_see_it(tmp_path):
    drifting = {y: v * 0.8 ** max(y - 2012, 0) for y, v in index_for(CATCH, sd=0.02).items()}
    indices = {"drifting": drifting, "steady": index_for(CATCH, seed=2)}
    result = resdoc.fit(small_stock(tmp_path, indices=indices, index_sd=0.15, process_sd=0.03))
    found = outcomes(result, resdoc.retrospective(result))
    assert [found[name] for name in ("runs", "coverage", "hindcast")] == ["fail"] * 3


def test_an_unexplained_fall_fails_the_process_and_retrospective_checks(tmp_path):
    falling = {y: 0.9 ** (y - 2000) * 0.8 ** max(y - 2015, 0) for y in range(2000, 2020)}
    priors = SETTINGS["priors"] | {"r": 0.4}
    stock = small_stock(
        tmp_path,
        indices={"survey": falling},
        priors=priors,
        index_sd=0.1,
        process_sd=0.1,
        catch=[5] * 20,
    )
    result = resdoc.fit(stock)
    found = outcomes(result, resdoc.retrospective(result, 3))
    assert (found["process"], found["retrospective"]) == ("fail", "fail")


def test_a_posterior_against_its_bound_is_named(tmp_path):
    priors = SETTINGS["priors"] | {"k": {"dist": "uniform", "min": 200, "max": 900}}
    assert outcomes(resdoc.fit(small_stock(tmp_path, priors=priors)))["bounds"] == "caution"


def test_a_peel_is_the_fit_of_the_shorter_data(tmp_path):
    index = index_for(CATCH)
    peels = resdoc.retrospective(resdoc.fit(small_stock(tmp_path / "whole")), 2)
    earlier = {"survey": {year: index[year] for year in range(2000, 2018)}}
    shorter = resdoc.fit(small_stock(tmp_path / "short", catch=CATCH[:-2], indices=earlier))
    assert peels.last_estimates(peels.peels[1], "biomass")[0] == pytest.approx(
        median(shorter, "biomass")
    )
    forecast = peels.forecasts().set_index("year").loc[2018]
    expected = np.median(shorter.draws("biomass") * shorter.draws("q_hat", group="survey"))
    assert [forecast["forecast"], forecast["naive"]] == pytest.approx(
        [expected, index[2017]], rel=1e-5
    )


def test_a_failed_peel_is_reported_and_never_averaged_over(tmp_path):
    short = dict(list(index_for(CATCH).items())[-4:])
    result = resdoc.fit(small_stock(tmp_path, indices={"survey": short}))
    peels = resdoc.retrospective(result)
    assert [peel.last_catch_year for peel in peels.failed] == [2016, 2015, 2014]
    assert math.isnan(peels.mohns_rho())
    assert outcomes(result, peels)["retrospective"] == "fail"
    assert resdoc.tables.retrospective(peels).markdown().count("Failed") == 9
    assert "2014–2016 failed" in resdoc.figures.retrospective(peels).caption


def test_reweighting_ends_at_its_own_fixed_point(tmp_path):
    indices = {"noisy": index_for(CATCH, sd=0.5), "exact": index_for(CATCH, sd=0.01, seed=2)}
    result = resdoc.fit(small_stock(tmp_path, indices=indices, reweighting={"floor": 0.15}))
    used = result.stock.indices.groupby("series")["fixed_sd"].first()
    assert used["exact"] == pytest.approx(0.15)
    assert used["noisy"] == pytest.approx(rounded_up(residual_sds(result)["noisy"], 0.15))
    assert used["noisy"] > 0.25
    assert [rounded_up(sd, 0.2) for sd in (0.1, 0.3, 0.31, 1.02)] == [0.2, 0.3, 0.35, 1.1]


def test_each_model_is_compared_with_its_own_runs():
    stock = resdoc.load_stock("yelloweye-inside")
    assert (len(variations(stock)), len(variations(stock.with_run("predation")))) == (9, 19)


def test_results_do_not_depend_on_the_number_of_workers(tmp_path):
    runs = {"low": {"priors": {"r": {"median": 0.15}}}, "fox": {"bmsy_over_k": "fox"}}
    stock, frames = small_stock(tmp_path / "stock", runs=runs), []
    for workers in (1, 3):
        resdoc.configure(workers=workers, cache=tmp_path / str(workers))
        frames.append(resdoc.fit_runs(stock).estimates())
    assert frames[0].equals(frames[1])


def test_confidential_published_results_are_never_compared(tmp_path):
    (tmp_path / "published").mkdir()
    rows = "run,quantity,group,year,statistic,value\nreference,msy,,,q50,40\n"
    (tmp_path / "published/estimates.csv").write_text(rows, "utf-8")
    for confidential, expected in (([], [40]), (["published/estimates.csv"], [])):
        stock = small_stock(tmp_path, published={"folder": "published"}, confidential=confidential)
        assert published_estimates(stock).tolist() == expected
