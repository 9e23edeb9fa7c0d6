"""Research Document 2011/129.

Its reference model does not reproduce exactly from the printed data, so that model is held to
another implementation's figures on the same data, and more loosely to the published ones.
"""

from functools import cache

import numpy as np
import pytest

import resdoc
from resdoc.advice.published import side_by_side
from resdoc.advice.runs import Comparison, RunSummary
from resdoc.inference.result import estimate

pytestmark = pytest.mark.xdist_group("yelloweye")
approx = pytest.approx


@cache
def fitted(run="reference", timing="start"):
    """The main runs get the usual number of draws; their variations get fewer, for speed."""
    stock = resdoc.load_stock("yelloweye-inside").with_run(run)
    if run in ("reference", "predation"):
        return RunSummary.of(resdoc.fit(stock.with_changes({"index_timing": timing})))
    as_in_the_reports_test = {"sampling.draws": 4000, "retrospective_peels": 1}  # so it is cached
    return resdoc.fit_runs(stock.with_changes(as_in_the_reports_test), []).base


def median(run, quantity, group="", year=2009):
    return estimate(run.estimates, quantity, year, group)["q50"]


def projected(run, policy, years, indicator):
    rows = run.projection.decisions().set_index(["policy", "year", "indicator"])
    return rows.loc[(policy, 2010 + years, indicator), "value"]


@pytest.mark.parametrize(
    ("quantity", "published", "start", "end", "kind", "close", "fair"),
    [
        ("k", 7385, 6900, 6980, "rel", 0.04, 0.12),
        ("r", 0.027, 0.032, 0.030, "abs", 0.0015, 0.007),
        ("msy", 50, 56, 54, "rel", 0.04, 0.17),
        ("biomass", 780, 910, 830, "rel", 0.04, 0.22),
        ("depletion", 0.108, 0.131, 0.118, "abs", 0.006, 0.03),
        ("b_over_b_initial", 0.123, 0.145, 0.130, "abs", 0.007, 0.03),
        ("f_over_f_msy", 1.38, 1.07, 1.23, "rel", 0.06, 0.28),
        ("replacement_yield", 19, 24.7, 21.8, "rel", 0.06, 0.38),
        ("catch_over_replacement_yield", 0.78, 0.62, 0.70, "rel", 0.06, 0.27),
    ],
)
def test_reference_medians(quantity, published, start, end, kind, close, fair):
    assert median(fitted(), quantity) == approx(start, **{kind: close})
    assert median(fitted(), quantity) == approx(published, **{kind: fair})
    assert median(fitted(timing="end"), quantity) == approx(end, **{kind: close})


def test_reference_coefficients_status_and_decline():
    run = fitted()
    assert median(run, "biomass", year=1918) == approx(6300, rel=0.04)
    assert 10 * median(run, "g", "recreational") == approx(0.00179, rel=0.05)
    assert median(run, "q_hat", "ccpue_1995_2001") == approx(0.00106, rel=0.04)
    assert 1e4 * median(run, "q_hat", "dogfish_ll") == approx(0.00049, rel=0.04)
    assert run.now("p_above_lrp")["mean"] == approx(0.115, abs=0.02)
    assert run.now("p_above_usr")["mean"] < 0.003
    assert run.decline["median_ratio"].iloc[[0, -1]].tolist() == approx([0.20, 0.15], abs=0.015)


@pytest.mark.parametrize(
    ("policy", "years", "indicator", "expected"),
    [
        ("catch_15t", 5, "p_above_lrp_any_year", approx(0.24, abs=0.04)),
        ("catch_15t", 40, "p_above_lrp_any_year", approx(0.60, abs=0.04)),
        ("catch_15t", 80, "p_above_lrp_any_year", approx(0.71, abs=0.04)),
        ("catch_15t", 40, "p_above_current_final_year", approx(0.70, abs=0.04)),
        ("catch_15t", 40, "median_b_over_yardstick", approx(0.42, rel=0.08)),
        ("catch_0t", 40, "p_above_lrp_any_year", approx(0.80, abs=0.04)),
        ("catch_0t", 80, "median_b_over_yardstick", approx(1.20, rel=0.06)),
    ],
)
def test_reference_projections(policy, years, indicator, expected):
    assert projected(fitted(), policy, years, indicator) == expected


def test_end_of_year_timing_comes_close_to_the_published_decision_table():
    rows = side_by_side(Comparison(fitted(timing="end"), ()), "decisions")
    rows = rows[rows["indicator"].str.startswith("p_")]
    assert len(rows) == 81
    assert (rows["ours"] - rows["published"]).abs().max() < 0.12


@pytest.mark.parametrize(
    ("run", "biomass", "ratio", "r", "factor"),
    [
        ("A.1", 945, 0.139, 0.025, 1.5),
        ("A.2", 870, 0.154, 0.040, 0.5),
        ("B.1", 900, 0.169, 0.031, 1.0),
        ("B.2", 920, 0.118, 0.033, 0.97),
        ("C.1", 455, 0.145, 0.032, 0.5),
        ("C.2", 1360, 0.145, 0.032, 1.5),
        ("D.1", 1050, 0.169, 0.034, None),
        ("D.3", 940, 0.155, 0.035, None),
    ],
)
def test_sensitivity_runs(run, biomass, ratio, r, factor):
    ours = fitted(run)
    assert median(ours, "biomass") == approx(biomass, rel=0.04)
    assert median(ours, "b_over_b_initial") == approx(ratio, abs=0.007)
    assert median(ours, "r") == approx(r, abs=0.0015)
    if factor:
        assert resdoc.bayes_factor(ours, fitted()).value == approx(factor, rel=0.12)
    else:
        with pytest.raises(resdoc.InputError, match="fit different indices"):
            resdoc.bayes_factor(ours, fitted())


def test_the_ridge_of_run_d2_is_found():
    biomass = resdoc.fit(resdoc.load_stock("yelloweye-inside", run="D.2")).draws("biomass")
    assert np.quantile(biomass, [0.05, 0.5]) == approx([110, 340], rel=0.12)
    assert np.quantile(biomass, 0.99) > 20_000


@pytest.mark.parametrize(
    ("quantity", "group", "published", "fair", "independent"),
    [
        ("k", "", 14_264, 0.15, 13_000),
        ("r", "", 0.0465, 0.004 / 0.0465, 0.045),
        ("msy", "", 162, 0.15, 146),
        ("biomass", "", 732, 0.10, 715),
        ("b_over_b_initial", "", 0.108, 0.012 / 0.108, 0.108),
        ("f_over_f_msy", "", 0.875, 0.20, 0.97),
        ("replacement_yield", "", 32, 0.15, 29.5),
        ("g", "harbour_seal", 0.0007e-3, 0.15, 0.00065e-3),
        ("g", "steller_sea_lion", 0.0064e-3, 0.15, 0.0066e-3),
        ("g", "california_sea_lion", 0.004e-3, 0.15, 0.0043e-3),
        ("g", "recreational", 0.000148, 0.08, 0.000146),
        ("consumption", "harbour_seal", 31, 0.20, 26.6),
        ("consumption", "steller_sea_lion", 6, 0.20, 6.1),
        ("consumption", "california_sea_lion", 8, 0.20, 8.1),
        ("total_consumption", "", 45, 0.15, 41),
        ("mean_predation_rate", "", 0.024, 0.003 / 0.024, 0.025),
    ],
)
def test_predation_medians(quantity, group, published, fair, independent):
    ours = median(fitted("predation"), quantity, group)
    assert ours == approx(published, rel=fair)
    assert ours == approx(independent, rel=0.06)


def test_predation_status_and_projections():
    run, lrp, status = fitted("predation"), "p_above_lrp_any_year", "median_b_over_yardstick"
    assert run.now("p_above_lrp")["mean"] == approx(0.102, abs=0.04)
    assert median(run, "b_msy_with_predation") == 0
    assert projected(run, "catch_0t", 20, status) == approx(0.139, abs=0.03)
    assert projected(run, "catch_15t", 20, status) == approx(0.071, abs=0.03)
    assert projected(run, "catch_15t", 80, lrp) == approx(0.129, abs=0.05)
    assert projected(run, "catch_0t+fewer-pinnipeds", 80, status) == approx(1.181, rel=0.12)
    assert projected(run, "catch_15t+fewer-pinnipeds", 80, lrp) == approx(0.472, abs=0.06)
    assert projected(run, "catch_0t", 5, "p_above_current_final_year") == approx(0.27, abs=0.03)


@pytest.mark.parametrize(
    ("run", "biomass", "status", "factor"),
    [
        ("A.3", 750, 0.19, 1.0),
        ("A.4", 670, 0.26, 0.9),
        ("B.3", 710, 0.29, 1.4),
        ("B.4", 720, 0.16, 0.9),
        ("C.3", 460, 0.19, 2.7),
        ("C.4", 970, 0.23, 0.46),
        ("E.1", 540, 0.20, 6e-7),
        ("E.2", 560, 0.21, 0.0007),
        ("E.3", 580, 0.21, 0.013),
        ("E.4", 620, 0.22, 0.12),
        ("E.5", 810, 0.22, 3.1),
        ("E.6", 920, 0.23, 6.6),
        ("F.1", 770, 0.24, 3.9),
        ("F.2", 780, 0.22, 0.5),
        ("F.3", 780, 0.22, 0.5),
        ("F.4", 770, 0.20, 0.5),
        ("G.1", 580, 0.18, 0.009),
        ("G.2", 1380, 0.21, 28),
        ("H.1", 700, 0.22, None),
    ],
)
def test_predation_runs(run, biomass, status, factor):
    ours, base = fitted(run), fitted("predation")
    assert median(ours, "biomass") == approx(biomass, rel=0.06)
    assert median(ours, "b_over_yardstick") == approx(status, rel=0.06)
    if factor is None:
        with pytest.raises(resdoc.InputError, match="different observations"):
            resdoc.bayes_factor(ours, base)
        return

    # The other implementation cuts the rates' priors off without scaling them back to one.
    def kept(stock):
        return np.prod([-np.expm1(-(one.rate_prior.max or np.inf)) for one in stock.imputed])

    unscaled = resdoc.bayes_factor(ours, base).value * kept(ours.stock) / kept(base.stock)
    assert unscaled == approx(factor, rel=0.15)
