"""A fitted catch-at-age model as the operating model, against that model's own projection.

The two share no code for the dynamics.
"""

import numpy as np
import pytest

import resdoc
from aged_stocks import aged_stock
from resdoc.models.catch_at_age.future import Future
from resdoc.models.operating import chosen_draws

pytestmark = pytest.mark.xdist_group("catch-at-age")

CATCH, YEARS, REPLICATES = 300, 30, 200
LOOP = {
    "replicates": REPLICATES,
    "years": YEARS,
    "surveys": {"survey": None},
    "procedures": {
        "steady": {"family": "constant", "tac_t": CATCH},
        "slope": {"family": "islope", "window": 10, "mean_catch_in": "never"},
        "ideal": {"family": "fmsy"},
    },
    "metrics": {"usr": {"quantity": "b_over_b_msy", "years": YEARS, "above": 0.8}},
}


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return resdoc.fit(aged_stock(tmp_path_factory.mktemp("aged"), {"closed_loop": LOOP}))


@pytest.fixture(scope="module")
def study(result):
    return resdoc.evaluate(result)


def test_the_same_recruits_give_the_biomass_of_the_models_own_projection(result, study):
    draws, future = chosen_draws(result), Future(result, YEARS)
    logs, _ = study.scenarios["reference"].recruitment(range(REPLICATES))
    assert logs.mean() == pytest.approx(np.log(future._multipliers).mean(), abs=0.03)
    assert logs.std() == pytest.approx(np.log(future._multipliers).std(), abs=0.03)
    future._multipliers[:, draws] = np.exp(logs[1:])
    for quantity, theirs in zip(("biomass", "f"), future.under(CATCH), strict=True):
        ours = study.trajectory("reference", "steady", quantity)
        np.testing.assert_allclose(ours, theirs[:YEARS].T[draws], rtol=1e-5)


def test_the_survey_continues_on_its_fitted_scale(result, study):
    index = study.index("reference", "steady", "survey").sel(year=study.years[0]).to_numpy()
    errors = study.scenarios["reference"].index_errors("survey", range(REPLICATES))[0]
    expected = Future(result, 1).next_index("survey", CATCH)[chosen_draws(result)]
    np.testing.assert_allclose(index / errors, expected, rtol=1e-5)


def test_the_past_and_the_reference_points_are_the_fits(result, study):
    status = study.trajectory("reference", "slope", "b_over_b_msy", past=True)
    for year in (2005, study.years[0]):
        fitted = result.draws("b_over_b_msy", year)[chosen_draws(result)]
        np.testing.assert_allclose(status.sel(year=year), fitted, rtol=1e-5)
    np.testing.assert_allclose(study.trajectory("reference", "ideal", "f_over_f_msy"), 1, rtol=1e-4)
    assert study.failures()["failed"].sum() == 0
