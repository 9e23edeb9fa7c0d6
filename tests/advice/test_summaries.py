"""A run or peel from the cache is the one that would be computed."""

import pytest
from pandas.testing import assert_frame_equal

import resdoc
from resdoc.advice.retrospective import Peel
from resdoc.advice.runs import RunSummary
from stocks import small_stock

LOW = {"low": {"priors": {"r": {"median": 0.15}}}}


def frames(stock):
    runs, peels = resdoc.fit_runs(stock), resdoc.retrospective(resdoc.fit(stock), 2)
    return [
        *(runs.estimates(), runs.decisions(), runs.bayes_factors()),
        *(runs.base.decline, runs.base.stock.indices, peels.forecasts(), peels.peels[1].estimates),
    ]


@pytest.mark.parametrize("settings", [{"generation_time": 3}, {"reweighting": {"floor": 0.1}}])
def test_the_second_time_is_identical_and_computes_nothing(tmp_path, monkeypatch, settings):
    stock = small_stock(tmp_path, runs=LOW, **settings)
    first = frames(stock)
    monkeypatch.delattr(RunSummary, "of")
    monkeypatch.delattr(Peel, "of")
    for computed, stored in zip(first, frames(stock), strict=True):
        assert_frame_equal(computed, stored, check_exact=True)
    one_more = small_stock(tmp_path, runs=LOW | {"other": {"seed": 2}}, **settings)
    assert resdoc.fit_runs(one_more, ["low"]).estimates().equals(first[0])


@pytest.mark.parametrize(
    "change",
    [
        {"reference_points": {"lrp": 0.9, "usr": 1.4}},
        {"projections": {"autocorrelation": 0.9}},
        {"projections": {"catches_t": [33]}},
        {"confidential": ["catch.csv"]},
    ],
)
def test_a_setting_that_needs_no_new_fit_is_still_seen(tmp_path, change):
    resdoc.fit_runs(small_stock(tmp_path))
    stock = small_stock(tmp_path, **change)
    runs, result = resdoc.fit_runs(stock), resdoc.fit(stock)
    assert runs.estimates().equals(result.estimates())
    assert runs.decisions().equals(resdoc.project(result).decisions())


def test_an_unconverged_draft_does_not_pass_later(tmp_path):
    sampling = {"sampler": "importance", "draws": 2000, "min_ess": 900, "max_proposals": 1000}
    stock = small_stock(tmp_path, sampling=sampling)
    resdoc.configure(draft=True)
    with pytest.warns(UserWarning, match="has not converged"):
        resdoc.fit_runs(stock)
    resdoc.configure()
    with pytest.raises(resdoc.CheckError, match="has not converged"):
        resdoc.fit_runs(stock)
