import numpy as np
import pytest
from scipy import stats

import resdoc
from calibration import ranks_of_truth
from resdoc.advice.checklist import checklist
from resdoc.exhibits.checks import finding
from resdoc.inference import convergence, importance
from resdoc.inference.nuts import _FROM_SCRATCH
from resdoc.models.production.model import ProductionModel
from stocks import CATCH, SETTINGS, index_for, median, small_stock

SAMPLERS = ["importance", "nuts"]


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_a_posterior_and_evidence_known_in_closed_form(tmp_path, sampler):
    """With no catch and next to no growth, log biomass is a random walk: all is normal."""
    values = {2000: 1.0, 2002: 1.3, 2004: 0.8, 2005: 0.7}
    with pytest.warns(UserWarning, match="Every catch is zero"):
        stock = small_stock(
            tmp_path,
            catch=[0] * 6,
            indices={"survey": values},
            priors=SETTINGS["priors"] | {"r": 1e-9, "initial_depletion": 1.0},
            process_sd=0.2,
            process_bias_correction=False,
            sampling={"sampler": sampler, "draws": 8000},
        )
    result, times = resdoc.fit(stock), np.array([2, 4, 5])
    changes = np.log(list(values.values()))[1:]
    covariance = 0.2**2 * (np.minimum.outer(times, times) + np.eye(3) + 1)
    gain = np.linalg.solve(covariance, 0.2**2 * times)
    found = np.log(result.draws("depletion", 2005))
    assert found.mean() == pytest.approx(gain @ changes, abs=0.015)
    assert found.std() == pytest.approx(np.sqrt(0.2**2 * (5 - gain @ times)), rel=0.04)
    evidence, fit = stats.multivariate_normal(cov=covariance).logpdf(changes), result.diagnostics
    assert fit.log_evidence == pytest.approx(evidence, abs=4 * fit.log_evidence_se)
    assert fit.log_evidence_se < 0.02


def test_nuts_agrees_with_the_fast_sampler_on_quillback():
    stock = resdoc.load_stock("quillback-inside")
    fast, nuts = (resdoc.fit(stock.with_changes({"sampling.sampler": name})) for name in SAMPLERS)
    assert (fast.diagnostics.sampler, nuts.diagnostics.sampler) == tuple(SAMPLERS)
    for quantity in ("r", "k", "biomass", "b_over_b_msy"):
        assert median(nuts, quantity) == pytest.approx(median(fast, quantity), rel=0.03)
    assert nuts.draws("p_above_lrp").mean() == pytest.approx(
        fast.draws("p_above_lrp").mean(), abs=0.025
    )
    factor = resdoc.bayes_factor(nuts, fast)
    assert factor.value == pytest.approx(1, abs=4 * factor.mc_se)


@pytest.mark.parametrize(("sampler", "stocks"), [("importance", 60), ("nuts", 12)])
def test_simulated_truths_have_uniform_ranks(tmp_path, monkeypatch, sampler, stocks):
    """Short chains are enough for a rank. benchmarks/calibration_ranks.py has the usual ones."""
    monkeypatch.setattr("resdoc.inference.nuts._FROM_SCRATCH", _FROM_SCRATCH._replace(warm_up=250))
    ranks = ranks_of_truth(tmp_path, sampler, range(stocks), max_iterations=250)
    for quantity in ("r", "k", "depletion"):
        assert stats.kstest(ranks[quantity], "uniform").pvalue > 0.003


@pytest.mark.parametrize(("count", "spread"), [(150, 1), (5000, 0.3), (50_000, 3)])
def test_pareto_k_equals_arviz(count, spread):
    from arviz_stats.base import array_stats

    logs = np.random.default_rng(count).normal(0, spread, count)
    theirs = array_stats.pareto_khat(np.exp(logs)[None], r_eff=1.0, tail="right")
    assert convergence.pareto_k(np.r_[logs, -np.inf]) == pytest.approx(theirs, abs=1e-9)
    assert convergence.pareto_k(np.zeros(count)) == np.inf


def test_falls_back_to_nuts_and_says_why(tmp_path):
    stock = small_stock(tmp_path, sampling={"draws": 2000, "min_ess": 900, "max_proposals": 1000})
    fit = resdoc.fit(stock).diagnostics
    assert (fit.sampler, fit.converged) == ("nuts", True)
    assert fit.abandoned[0].startswith("importance: effective size")


def test_both_proposals_agree_when_the_last_catch_nearly_empties_the_stock(tmp_path):
    falling = {y: 0.9 ** (y - 2000) * 0.8 ** max(y - 2015, 0) for y in range(2000, 2020)}
    settings = {"priors": SETTINGS["priors"] | {"r": 0.4}, "index_sd": 0.1, "process_sd": 0.1}
    stock = small_stock(tmp_path, indices={"survey": falling}, catch=[5] * 20, **settings)
    model = ProductionModel(stock)
    smoothed, solved = (
        next(importance.attempts(model, shortcut, stock.settings.sampling, 1))
        for shortcut in model.shortcuts()
    )
    one, other = smoothed.diagnostics, solved.diagnostics
    assert one.converged
    error = np.hypot(one.log_evidence_se, other.log_evidence_se)
    assert one.log_evidence == pytest.approx(other.log_evidence, abs=4 * error)
    assert stats.ks_2samp(smoothed.points[:, -1], solved.points[:, -1]).statistic < 0.07


def test_an_unconverged_fit_is_an_error_unless_drafts_are_allowed(tmp_path):
    sampling = {"sampler": "importance", "draws": 2000, "min_ess": 900, "max_proposals": 1000}
    stock = small_stock(tmp_path, sampling=sampling)
    with pytest.raises(resdoc.CheckError, match=r"has not converged.*max_proposals"):
        resdoc.fit(stock)
    resdoc.configure(draft=True)
    with pytest.warns(UserWarning, match="has not converged"):
        assert not resdoc.fit(stock).diagnostics.converged


def test_the_same_seed_gives_the_same_draws_whatever_the_order_of_rows(tmp_path):
    first = resdoc.fit(small_stock(tmp_path / "a"))
    folder = small_stock(tmp_path / "b").folder
    for file in ("catch.csv", "indices.csv"):
        header, *rows = (folder / file).read_text().splitlines()
        (folder / file).write_text("\n".join([header, *reversed(rows)]))
    resdoc.configure(cache=tmp_path / "empty")
    stock = resdoc.load_stock(folder)
    assert np.array_equal(resdoc.fit(stock).draws("biomass"), first.draws("biomass"))
    other = resdoc.fit(stock.with_changes({"seed": 2}))
    assert not np.array_equal(other.draws("biomass"), first.draws("biomass"))


def findings(result):
    assert result.diagnostics.converged
    return " ".join(finding(result.stock, c) for c in checklist(result) if c.outcome != "pass")


def test_a_one_way_trip_is_named(tmp_path):
    assert "one-way trip" in findings(
        resdoc.fit(small_stock(tmp_path, catch=list(range(30, 110, 4))))
    )
    assert "one-way trip" not in findings(resdoc.fit(small_stock(tmp_path)))


def test_a_single_short_index_is_named(tmp_path):
    short = dict(list(index_for(CATCH).items())[-3:])
    assert "only 3 years" in findings(resdoc.fit(small_stock(tmp_path, indices={"survey": short})))


def test_zero_catches_are_named(tmp_path):
    with pytest.warns(UserWarning, match="Every catch is zero"):
        result = resdoc.fit(small_stock(tmp_path, catch=[0] * 20))
    assert "only repeat the prior" in findings(result)
    assert median(result, "k") == pytest.approx(1000, rel=0.06)
    assert [policy.name for policy in resdoc.project(result).policies] == ["catch_0t"]


def test_a_near_collapse_is_fitted_and_named(tmp_path):
    biomass, catch = 900, []
    for _ in range(14):
        catch.append(round(0.42 * biomass, 2))
        biomass += 0.25 * biomass * (1 - biomass / 1000) - catch[-1]
    result = resdoc.fit(small_stock(tmp_path, catch=catch))
    assert median(result, "depletion") < 0.05
    assert "treat projected recovery as optimistic" in findings(result)


def test_priors_that_cannot_bear_the_catch_are_named(tmp_path):
    priors = SETTINGS["priors"] | {"k": {"dist": "uniform", "min": 131, "max": 150}}
    with pytest.raises(
        resdoc.CheckError, match=r"always empties the stock\. Raise the prior for k"
    ):
        resdoc.fit(small_stock(tmp_path, priors=priors))


def test_hake_converges_with_estimated_variances_in_any_unit(tmp_path, external):
    source, results = external / "namibian-hake", []
    catch = np.loadtxt(source / "catch.csv", delimiter=",", skiprows=1, usecols=2)
    index = dict(
        enumerate(np.loadtxt(source / "indices.csv", delimiter=",", skiprows=1, usecols=2), 2000)
    )
    for unit in (1, 1000):
        stock = small_stock(
            tmp_path / str(unit),
            catch=[f"{tonnes / unit:.4f}" for tonnes in catch],
            indices={"cpue": index},
            priors={
                "r": {"dist": "lognormal", "median": 0.3, "sd_log": 0.7},
                "k": {"dist": "loguniform", "min": 1e6 / unit, "max": 2e7 / unit},
                "initial_depletion": {"dist": "lognormal", "median": 1, "sd_log": 0.1},
            },
            process_sd={"dist": "gamma_precision", "shape": 4, "rate": 0.01},
            index_sd={"dist": "gamma_precision", "shape": 2, "rate": 0.01},
            sampling={},
        )
        results.append(resdoc.fit(stock))
    fit = results[0].diagnostics
    assert (fit.sampler, fit.abandoned, fit.ess > 5000) == ("importance", (), True)
    nuts = resdoc.fit(results[0].stock.with_changes({"sampling.sampler": "nuts"}))
    factor = resdoc.bayes_factor(nuts, results[0])
    assert factor.value == pytest.approx(1, abs=4 * factor.mc_se)
    for quantity in ("r", "depletion"):
        assert median(nuts, quantity) == pytest.approx(median(results[0], quantity), rel=0.03)
        assert median(results[1], quantity) == pytest.approx(median(results[0], quantity), rel=0.02)
    for quantity, maximum_likelihood in (("r", 0.3701), ("k", 2_822_900), ("depletion", 0.603)):
        low, high = np.quantile(results[0].draws(quantity), [0.025, 0.975])
        assert low < maximum_likelihood < high
