"""Research Document 2011/135, within tolerances that allow for what it leaves unstated.

Pairs are outside, inside. "Independent" figures are another implementation's, on the same data.
"""

import numpy as np
import pandas as pd
import pytest

import resdoc
from resdoc.advice.published import side_by_side, year_below_b_msy
from resdoc.advice.reweighting import residual_sds, rounded_up
from resdoc.inference.result import estimate

pytestmark = pytest.mark.xdist_group("quillback")
approx = pytest.approx


@pytest.fixture(scope="module", params=[0, 1], ids=["outside", "inside"])
def unit(request):
    return request.param


@pytest.fixture(scope="module")
def runs(unit):
    return resdoc.fit_runs(resdoc.load_stock(f"quillback-{('outside', 'inside')[unit]}"))


@pytest.mark.parametrize(
    ("quantity", "statistic", "published", "kind", "tolerance", "independent"),
    [
        ("k", "q50", (18_614, 10_667), "rel", (0.05, 0.05), (18_580, 10_470)),
        ("r", "q50", (0.069, 0.051), "abs", (0.004, 0.004), (0.0688, 0.0520)),
        ("msy", "q50", (321, 140), "rel", (0.05, 0.05), (324, 141)),
        ("biomass", "q50", (6480, 2668), "rel", (0.10, 0.07), (6800, 2580)),
        ("b_over_b_msy", "q50", (0.736, 0.493), "abs", (0.06, 0.025), (0.771, 0.497)),
        ("b_over_b_msy", "q05", (0.266, 0.252), "abs", (0.05, 0.02), None),
        ("b_over_b_msy", "q95", (1.814, 0.945), "abs", (0.07, 0.07), None),
        ("p_above_lrp", "mean", (0.812, 0.702), "abs", (0.07, 0.03), (0.860, 0.710)),
        ("p_above_usr", "mean", (0.456, 0.115), "abs", (0.04, 0.03), (0.478, 0.103)),
        ("f_over_f_msy", "q50", (0.779, 0.498), "rel", (0.12, 0.05), (0.71, 0.497)),
        ("replacement_yield", "q50", (241, 100), "rel", (0.09, 0.05), (254, 101)),
        ("b_over_b_initial", "q50", (0.377, 0.274), "abs", (0.025, 0.025), (0.388, 0.274)),
        ("initial_depletion", "q50", (1.0, 0.9), "rel", (0.03, 0.03), None),  # the prior's median
    ],
)
def test_reference_case(runs, unit, quantity, statistic, published, kind, tolerance, independent):
    ours = runs.base.now(quantity)[statistic]
    assert ours == approx(published[unit], **{kind: tolerance[unit]})
    if independent:
        close = {"abs": 0.015} if statistic == "mean" else {"rel": 0.03}
        assert ours == approx(independent[unit], **close)


def test_all_twelve_runs_converge_on_the_fast_sampler(runs):
    assert [run.diagnostics.sampler for run in runs.runs] == ["importance"] * 12


def test_catchabilities_and_the_year_below_b_msy(runs, unit):
    rows = side_by_side(runs, "estimates").query("quantity == 'q_hat' and statistic == 'mean'")
    rows = rows[rows["group"] != "johnstone_jig"]
    assert len(rows) == (8, 10)[unit]
    assert rows["ours"].tolist() == approx(rows["published"].tolist(), rel=0.10)
    assert year_below_b_msy(runs.base.estimates) == approx((1995, 1989)[unit], abs=2)


def largest_gap(rows, count):
    assert len(rows) == count
    return (rows["ours"] - rows["published"]).abs().max()


def test_decision_tables(runs, unit):
    rows = side_by_side(runs, "decisions")
    own, is_median = rows["run"] == "reference", rows["indicator"].str.startswith("median")
    collapsing = (rows["year"] == 2101) & rows["policy"].isin(["catch_240t", "catch_270t"])
    assert largest_gap(rows[own & ~is_median], 160) < (0.08, 0.06)[unit]
    assert largest_gap(rows[own & is_median & ~collapsing], (38, 40)[unit]) < (0.18, 0.11)[unit]
    assert largest_gap(rows[~own], 40) < (0.10, 0.07)[unit]


def test_decline(runs, unit):
    rows = side_by_side(runs, "decline").query("year in (1997, 2010)")
    assert largest_gap(rows, 14) < (0.10, 0.025)[unit]


def test_status_in_the_sensitivity_runs(runs, unit):
    rows = side_by_side(runs, "estimates").query(
        "quantity == 'b_over_b_msy' and statistic == 'q50'"
    )
    assert largest_gap(rows, 12) < (0.10, 0.05)[unit]


def test_bayes_factors(runs):
    rows = side_by_side(runs, "bayes_factors")
    by_group = {letter: rows[rows["run"].str.startswith(letter)] for letter in "ABC"}
    assert by_group["A"]["ours"].tolist() == approx(by_group["A"]["published"].tolist(), rel=0.12)
    assert largest_gap(by_group["B"], 2) < 0.05
    assert (by_group["C"]["ours"] > 1).tolist() == [True, False]
    refused = runs.bayes_factors().query("refused != ''")
    assert refused["run"].str[0].tolist() == ["D"] * 4


@pytest.mark.parametrize(
    ("run", "biomass", "b_msy"), [("D.1.2", 3816, 5177), ("D.1.3", 3214, 5162)]
)
def test_two_published_runs_match_the_catch_undoubled(tmp_path, run, biomass, b_msy):
    catch = pd.read_csv(resdoc.load_stock("quillback-outside").path("catch.csv"))
    catch.loc[
        catch["year"].between(1986, 2005) & (catch["fleet"] == "commercial_groundfish"), "catch_t"
    ] /= 2
    (tmp_path / "quillback-outside").mkdir()
    catch.to_csv(tmp_path / "quillback-outside/catch.csv", index=False)
    frame = resdoc.fit(resdoc.load_stock("quillback-outside", run=run, data=tmp_path)).estimates()
    ours = [estimate(frame, name, 2011)["q50"] for name in ("biomass", "b_msy")]
    assert ours == approx([biomass, b_msy], rel=0.12)


def test_one_pass_of_reweighting_gives_the_published_sds(runs):
    stock = runs.base.stock
    published = stock.indices.groupby("series")["fixed_sd"].first()
    gaps = [
        rounded_up(sd, 0.5 if name.startswith("rockfish_ll") else 0.2) - published[name]
        for name, sd in residual_sds(resdoc.fit(stock)).items()
    ]
    assert np.abs(gaps).max() < 0.051
    assert np.count_nonzero(np.round(gaps, 6)) <= 2
