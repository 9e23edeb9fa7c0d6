"""Metrics, their errors and objectives, on numbers that can be checked by hand."""

import numpy as np
import pandas as pd
import pytest

from made_up_models import one_gear, trial
from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.settings.metrics import Metric
from resdoc.mse import objectives
from resdoc.mse.metrics import Estimate, scores
from resdoc.mse.trajectories import Trajectories

SCENARIO, _ = trial(one_gear(1), {"family": "fmsy"}, 2, years=4)
CATCH = np.array([[10 - 1e-9, 14, 6, 12], [0, 0, 0, 0]])
LAST = SCENARIO.real.catch[-1]


@pytest.mark.parametrize(
    ("metric", "expected"),
    [
        ({"at_least": 10}, [0.75, 0]),
        ({"above": 10}, [0.5, 0]),
        ({"below": 10}, [0.25, 1]),
        ({"years": 2}, [14, 0]),
        ({"years": 2, "multiplier": 0.001}, [0.014, 0]),
        ({"years": [2, 3], "over_years": "mean", "at_least": 10}, [1, 0]),
        ({"over_years": "min"}, [6, 0]),
        ({"over_years": "max"}, [14, 0]),
        ({"years": [1, 3], "over_years": "change"}, [-4, 0]),
        ({"years": [1, 3], "over_years": "absolute-change"}, [4, 0]),
        ({"over_years": "mean-absolute-change"}, [6, 0]),
        ({"years": [1, 3], "over_years": "slope"}, [np.log(0.6) / 2, 0]),
        ({"over_years": "aav"}, [100 * (abs(LAST - 10) + 18) / 42, 0]),
        ({"years": [2, 4], "over_years": "aav"}, [100 * 18 / 32, 0]),
    ],
)
def test_a_metric_scores_each_replicate(metric, expected):
    found = scores(Metric(quantity="catch", **metric), Trajectories(SCENARIO, {"catch": CATCH}))
    assert found == pytest.approx(expected, abs=1e-7)


def test_a_threshold_may_come_from_the_past_catch():
    past = np.abs(np.diff(SCENARIO.real.catch[-8:])).mean()
    catch = np.outer([0.99, 1.01], past * np.arange(4))
    below = {"past_catch_change": {"first": 2012}}
    metric = Metric(quantity="catch", over_years="mean-absolute-change", below=below)
    assert scores(metric, Trajectories(SCENARIO, {"catch": catch})).tolist() == [1, 0]


@pytest.mark.parametrize("summary", ["mean", "median"])
def test_the_error_of_an_average_is_its_spread_between_repeated_studies(summary):
    """Two runs that share most of their randomness, as operating models do."""
    rng, found = np.random.default_rng(1), []
    for _ in range(600):
        shared = rng.standard_normal(200)
        runs = (np.exp(0.5 * shared + 0.2 * rng.standard_normal(200)) for _ in range(2))
        found.append(Estimate.average([Estimate.of(run, summary) for run in runs]))
    spread = np.std([one.value for one in found])
    assert np.mean([one.error for one in found]) == pytest.approx(spread, rel=0.1)


def test_the_error_between_the_medians_of_like_procedures_covers_their_true_difference():
    rng, covered = np.random.default_rng(2), []
    for _ in range(300):
        shared = rng.standard_normal(100)
        one, other = (shared + 0.005 * rng.standard_normal(100) for _ in range(2))
        gap = Estimate.of(one, "median") - Estimate.of(other, "median")
        covered.append(abs(gap.value) < 2 * gap.error)
    assert 0.9 < np.mean(covered) < 1


def test_objectives_apply_in_order_and_say_when_they_are_too_close_to_call():
    names = ["risky", "borderline", "safe", "timid", "ideal"]
    settings = ClosedLoop.model_validate(
        {
            "procedures": {
                n: {"family": "constant", "tac_t": 1, "reference": n == "ideal"} for n in names
            },
            "metrics": {
                "decline": {"quantity": "biomass", "below": 0},
                "catch": {"quantity": "catch"},
            },
            "objectives": {
                "safety": {
                    "metric": "decline",
                    "at_most": {"b_over_b_msy": [0.4, 1], "limit": [0.05, 0.5]},
                },
                "yield": {"metric": "catch", "aim": "maximise"},
            },
        }
    )
    declines = dict(zip(names, [60, 19, 2, 0, 0], strict=True))
    catches = dict(zip(names, [9, 5, 5.01, 3, 8], strict=True))

    def estimate(procedure, metric):
        if metric == "decline":
            return Estimate.of(1.0 * (np.arange(100) < declines[procedure]))
        noise = np.random.default_rng(len(procedure)).standard_normal(100)
        return Estimate.of(catches[procedure] + noise - noise.mean())

    rows = pd.DataFrame(objectives.judged(settings, estimate, 0.6), columns=objectives.COLUMNS)
    first, second = (part for _, part in rows.groupby("priority"))
    assert first["limit"].tolist() == pytest.approx([0.2] * 5)
    assert first["met"].tolist() == [False, True, True, True, True]
    assert first["close"].tolist() == [False, True, False, False, False]
    assert second["considered"].tolist() == [False, True, True, True, True]
    assert second["rank"].fillna(0).tolist() == [0, 2, 1, 3, 0]
    assert second["close"].tolist() == [False, True, True, False, False]
