"""The objective, its gradient and the reference points, against arithmetic done another way."""

import numpy as np
import pytest
from scipy import special

from aged_stocks import AGES, aged_stock, edit_table, normal, write_aged_stock
from resdoc import load_stock
from resdoc.models.catch_at_age import dynamics, layout, outputs, search
from resdoc.models.catch_at_age.coordinates import Whitened
from resdoc.models.catch_at_age.model import CatchAtAgeModel

pytestmark = pytest.mark.xdist_group("catch-at-age")
OPTIONS = {
    "defaults": {},
    "printed recruitment": {"recruitment.centring": "lognormal"},
    "uncorrected recruitment": {"recruitment.centring": "none"},
    "printed steepness prior": {"steepness_prior": "unit-interval"},
    "median indices": {"index_likelihood": "lognormal-median"},
    "uneven sexes": {"female_share": 0.6},
    "domes": {
        "selectivity.trawl.log_v_right": normal(3, 1, -5, 9),
        "selectivity.survey.log_v_right": normal(2, 1, -5, 9),
        "selectivity.survey.male_offset": normal(0, 1, -3, 3),
    },
    "fixed scale": {"priors.r0": 2500},
    "fixed biology": {"priors.steepness": 0.7, "priors.natural_mortality.male": 0.25},
    "prior on a catchability": {"priors.log_q.old": normal(-1, 0.3, -5, 2)},
    "at the cap": {"exploitation_cap": {"rate": 0.08}},
    "weighted ages": {"age_weights": {"trawl": 0.3}},
    "fewer years": {"last_year": 2008, "drop_series": ["old"]},
}


def differences(function, point, steps):
    return np.array(
        [function(point + step) - function(point - step) for step in np.diag(steps)]
    ) / (2 * steps)


def somewhere(model):
    start = model.free.theta[model.free.places]
    noise = np.random.default_rng(3).standard_normal(len(start))
    return np.where(start == 0, 0.4 * noise, start * (1 + 0.03 * noise))


@pytest.mark.parametrize("option", OPTIONS)
def test_the_gradient_is_the_objectives(tmp_path, option):
    model = CatchAtAgeModel(aged_stock(tmp_path, OPTIONS[option]))
    point = somewhere(model)
    steps = 1e-6 * np.maximum(np.abs(point), 1)
    expected = differences(lambda values: model.objective(values)[0], point, steps)
    assert model.objective(point)[1] == pytest.approx(expected, rel=1e-5, abs=1e-5)
    assert (model.terms(point)["cap", ""] > 0) == (option == "at the cap")


@pytest.mark.parametrize("option", OPTIONS)
def test_the_samplers_density_is_the_posterior_times_its_jacobian(tmp_path, option):
    model = CatchAtAgeModel(aged_stock(tmp_path, OPTIONS[option]))
    whitened, rng = Whitened(model, somewhere(model)), np.random.default_rng(4)
    steps, gaps = 1e-5 * np.eye(whitened.size), []
    for white in 0.3 * rng.standard_normal((3, whitened.size)):
        jacobian = (whitened.to_points(white + steps) - whitened.to_points(white - steps)) / 2e-5
        plain = np.linalg.slogdet(jacobian)[1] - model.objective(whitened.to_points([white])[0])[0]
        density, gradient = whitened.log_density(white)
        gaps.append(density - plain)
    assert np.ptp(gaps) < 1e-3
    expected = differences(lambda at: whitened.log_density(at)[0], white, steps.diagonal())
    assert gradient == pytest.approx(expected, rel=1e-3, abs=1e-3)


def test_the_age_term_is_the_robust_normal(tmp_path):
    model = CatchAtAgeModel(aged_stock(tmp_path))
    point, observed = somewhere(model), model.data.proportions
    fitted = outputs.fitted_proportions(model, model.thetas(point)[None])[0]
    variance = observed * (1 - observed) + 0.1 / AGES
    normal_part = -150 * (observed - fitted) ** 2 / (2 * variance)
    cells = np.log(variance) / 2 - np.logaddexp(normal_part, np.log(0.01))
    found = sum(value for (kind, _), value in model.terms(point).items() if kind == "ages")
    assert found == pytest.approx(cells.sum(), abs=1e-8)


@pytest.mark.parametrize(("reading", "lowest"), [("over-bounds", 0.2), ("unit-interval", 0)])
def test_the_steepness_prior_lies_where_its_option_says(tmp_path, reading, lowest):
    model = CatchAtAgeModel(aged_stock(tmp_path, {"steepness_prior": reading}))
    low, high = somewhere(model), somewhere(model)
    low[layout.STEEPNESS], high[layout.STEEPNESS] = 0.4, 0.8
    shares = (np.array([0.4, 0.8]) - lowest) / ((0.999 if lowest else 1) - lowest)
    (expected,) = np.diff(-special.xlogy(5, shares) - special.xlogy(2, 1 - shares))
    rise = model.terms(high)["priors", ""] - model.terms(low)["priors", ""]
    assert rise == pytest.approx(expected)


def test_a_stock_stays_at_b0_unfished_and_settles_at_b_msy_on_its_msy(tmp_path):
    model = CatchAtAgeModel(aged_stock(tmp_path))
    theta = model.free.theta
    b0 = dynamics.history(theta, model.data).spawning[:1]
    best, long = outputs.msy(model, theta[None], b0), np.concatenate([theta, np.zeros(40_000)])

    def spawning_under(tonnes):
        catch = np.full(len(long) - len(model.names), tonnes)
        return dynamics.history(long, model.data._replace(catch=catch)).spawning

    assert spawning_under(0.0) == pytest.approx(b0[0])
    assert spawning_under(best.msy[0])[-1] == pytest.approx(best.spawning[0], rel=0.01)
    assert spawning_under(1.001 * best.msy[0])[-1] < best.spawning[0] / 2


def test_the_order_of_rows_changes_nothing(tmp_path):
    folder = write_aged_stock(tmp_path)
    before = CatchAtAgeModel(load_stock(folder))
    for name in ("catch", "indices", "ages", "biology", "maturity"):
        edit_table(folder / f"{name}.csv", lambda rows: rows.sample(frac=1, random_state=1))
    after, point = CatchAtAgeModel(load_stock(folder)), somewhere(before)
    assert after.terms(point) == pytest.approx(before.terms(point), rel=1e-12)


def test_cvs_are_widened_once_and_weights_settle_over_passes(tmp_path):
    added = {"old": 0.3, "default": 0.1}
    changes = {"reweightings": 3, "index_process_cv": added, "age_weights": {"survey": 0.25}}
    folder = write_aged_stock(tmp_path, changes)
    edit_table(folder / "ages.csv", lambda rows: rows.assign(n=4 * rows["n"]))
    models = [model for model, _ in search.passes(CatchAtAgeModel(load_stock(folder)))]
    old = models[0].stock.indices["series"] == "old"
    for model in models[1:]:
        assert model.weights.cvs == pytest.approx(
            np.where(old, np.hypot(0.25, 0.3), np.hypot(0.15, 0.1))
        )
    assert models[-1].weights.sizes == pytest.approx(models[-2].weights.sizes, rel=0.1)
    survey, trawl = models[-1].weights.sizes[[0, -1]]
    assert survey == 150
    assert trawl < 600 / 2


def test_francis_weight_finds_the_real_size_of_samples():
    rng, shares = np.random.default_rng(1), np.full((4000, 2, AGES), 0.5 / AGES)
    observed = rng.multinomial(25, shares.reshape(4000, -1)).reshape(shares.shape) / 25
    sizes = np.full(4000, 100.0)
    assert search.francis_weight(observed, shares, sizes) == pytest.approx(0.25, rel=0.07)
    assert search.francis_weight(observed[:1], shares[:1], sizes[:1]) == 1
