import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.stats import norm, truncnorm

import plain_production
import resdoc
from resdoc.inference import reflective
from resdoc.inputs.settings import Sampling
from resdoc.models.growth_groups import derived, kernels
from resdoc.models.growth_groups.model import GrowthGroupModel
from resdoc.models.growth_groups.operating import operating_model
from resdoc.mse import errors_in_variables as eiv
from resdoc.mse import kernels as loop
from resdoc.mse.populations import population_of

FREE = {
    "priors": {
        "b0": {"dist": "loguniform", "min": 5000, "max": 200000},
        "steepness": {"dist": "uniform", "min": 0.3, "max": 1},
        "natural_mortality": {"dist": "normal", "mean": 0.15, "sd": 0.02},
    },
    "gears": {name: {"selectivity": {"estimated": True}} for name in ("line", "trawl", "survey")},
}


def by_hand():
    """The made-up stock's weight by group and age, and its selectivity and release by gear."""

    def logistic(l50, l95):
        return 1 / (1 + np.exp(-np.log(19) * (length - l50) / (l95 - l50)))

    linf = 65 + 8 * norm.ppf([[1 / 6], [3 / 6], [5 / 6]])
    length = linf + (28 - linf) * np.exp(-0.3 * np.arange(10))
    curves = logistic(46, 56), logistic(40, 50), logistic(35, 40) * logistic(60, 45)
    released = np.where(length < 45, 1, logistic(48, 44)), 0 * length, 1.0 * (length < 45)
    return 1e-5 * length**3, np.array([c / c.max() for c in curves]), np.array(released)


def test_what_dies_in_the_past_is_landed_dead_after_release_or_natural(made_up):
    model = GrowthGroupModel(made_up())
    past = model.state(np.random.default_rng(2).normal(0, 0.4, len(model.names))).past
    weight, selected, released = by_hand()
    dies = np.array([0.3, 0, 0.8])[:, None, None]
    for t, rates in enumerate(past.rates):
        now, later = past.numbers[t].reshape(3, 10), past.numbers[t + 1].reshape(3, 10)
        caught = rates[:, None, None] * selected
        total = 0.15 + (caught * (1 - released + dies * released)).sum(axis=0)
        mean = now * (1 - np.exp(-total)) / total
        landed, put_back = caught * (1 - released) * mean, caught * released * mean
        assert (landed * weight).sum(axis=(1, 2)) == pytest.approx(model.catch[t], rel=1e-8)
        assert (put_back * weight).sum(axis=(1, 2)) == pytest.approx(
            past.taken[t, kernels.RELEASED]
        )
        alive = now - (landed + dies * put_back).sum(axis=0) - 0.15 * mean
        assert later[:, 1:-1] == pytest.approx(alive[:, :-2], rel=1e-9)
        assert later[:, -1] == pytest.approx(alive[:, -2:].sum(axis=1), rel=1e-9)
    assert past.spawners[0] == pytest.approx(20000)


@pytest.mark.parametrize("regulation", ["release", "avoidance", "full_retention"])
def test_what_dies_in_the_loop_is_landed_dead_after_release_or_natural(made_up, regulation):
    model = operating_model(resdoc.fit(made_up(biology={"max_age": 60}, ages=None)))
    stock = population_of(model, np.zeros(2, int), ["survey"], 3.0)
    stock.numbers.reshape(2, 3, 60)[..., 30:] = 0  # so that every survivor's former weight is known
    for _ in range(10):
        before = stock.numbers.reshape(2, 3, 60).copy()
        year = stock.fish(np.array([300.0, 1500.0]), np.array([0.5, 2.0]), regulation)
        dead = before[..., :-1] - stock.numbers.reshape(2, 3, 60)[..., 1:]
        counted = year.accounts[[loop.LANDED, loop.DEAD_AFTER_RELEASE, loop.NATURAL]].sum(axis=0)
        assert counted[loop.NUMBERS] == pytest.approx(dead.sum(axis=(1, 2)))
        assert counted[loop.TONNES] == pytest.approx(
            (dead * model.weight[..., :-1]).sum(axis=(1, 2))
        )
        assert year.catch == pytest.approx([300, 1500])
        assert (year.releases > 0).all() == (regulation != "full_retention")


def test_the_loop_carries_on_the_fitted_history(made_up):
    result = resdoc.fit(made_up())
    model = operating_model(result)
    stock = population_of(model, np.zeros(1, int), ["survey"], 3.0)
    for landings in model.known_landings:
        seen = stock.fish(landings[None], np.ones(1)).seen
    assert stock.biomass == pytest.approx(result.draws("biomass", 2011))
    fitted = result.fitted.set_index("year")["expected"][2010]
    assert seen[0] * model.surveys["survey"].catchability == pytest.approx(fitted)


def test_landing_msy_for_ever_leads_to_b_msy_and_landing_more_does_not(made_up):
    model = operating_model(resdoc.fit(made_up()))
    stock = population_of(model, np.zeros(2, int), [], 3.0)
    for _ in range(3000):
        year = stock.fish(model.msy * [0.99999, 1.005], np.ones(2))
    assert stock.biomass[0] == pytest.approx(model.b_msy[0], rel=0.01)
    assert year.catch[0] / stock.legal_biomass[0] == pytest.approx(model.u_msy[0], rel=0.01)
    assert year.catch[1] < 0.9 * model.msy[0]


def test_releases_that_die_lower_msy(made_up):
    def msy(mortality):
        stock = made_up(gears={"trawl": {"release": {"mortality": mortality}}})
        return resdoc.fit(stock).draws("msy")[0]

    assert msy(0) > 1.02 * msy(0.5) > 1.04 * msy(1)


@pytest.mark.parametrize(
    ("likelihood", "b0"), [("standard", 3e4), ("cox-2011", 3e4), ("standard", 6e3)]
)
def test_the_gradient_is_exact_even_where_the_catch_cannot_be_taken(made_up, likelihood, b0):
    model = GrowthGroupModel(made_up(**FREE, likelihood=likelihood))
    point = model.start + np.random.default_rng(3).normal(0, 0.02, len(model.start))
    point[0] = np.log(b0)
    assert (model.state(point).past.rates == kernels.HIGHEST_F).any() == (b0 < 1e4)
    slopes = [
        (model.objective(point + step)[0] - model.objective(point - step)[0]) / 2e-5
        for step in 1e-5 * np.eye(len(point))
    ]
    assert model.objective(point)[1] == pytest.approx(slopes, rel=1e-3, abs=1e-3)


def test_a_stock_too_small_for_its_catch_is_not_passed_as_a_fit(made_up):
    given = {"deviations": dict.fromkeys(range(1992, 2009), 0.0)}
    with pytest.raises(resdoc.CheckError, match="cannot supply the catch of"):
        resdoc.fit(made_up(priors={"b0": 4000}, recruitment=given))


@pytest.fixture
def simulated(made_up, tmp_path):
    truth = resdoc.simulate(made_up(), tmp_path / "simulated")
    stock = resdoc.load_stock(tmp_path / "simulated")
    return stock, truth.set_index(["quantity", "year"])["value"]


def test_scenarios_from_a_posterior_are_its_mean_and_one_of_its_draws(simulated):
    stock, truth = simulated
    changes = {"priors.b0": FREE["priors"]["b0"], "sampling": {"draws": 400, "max_rhat": 1.05}}
    whole, mean, low = (
        resdoc.fit(stock.with_changes(changes | {"estimate": estimate}))
        for estimate in ("posterior", "posterior-mean", {"msy_quantile": 0.1})
    )
    assert whole.diagnostics.converged
    assert np.quantile(whole.draws("b0"), 0.01) < 20000 < np.quantile(whole.draws("b0"), 0.99)
    assert np.median(whole.draws("biomass")) == pytest.approx(truth["biomass", 2011], rel=0.35)
    assert mean.draws("b0") == pytest.approx(whole.draws("b0").mean())
    assert low.draws("msy") == pytest.approx(np.quantile(whole.draws("msy"), 0.1, method="nearest"))
    assert low.draws("biomass") in whole.draws("biomass")
    model = GrowthGroupModel(whole.stock)
    landings = derived.at_msy(model, whole.arrays["points"][0]).landings
    assert landings / landings.sum() == pytest.approx([0.7, 0, 0.3])


class CutNormal:
    """Two correlated normals, the first of them cut off near its mean."""

    lower, upper = np.array([-2.0, -np.inf]), np.array([0.3, np.inf])
    precision = np.linalg.inv([[1, 0.8], [0.8, 1]])

    def log_density(self, point):
        return -point @ self.precision @ point / 2, -self.precision @ point

    def starting_point(self, rng):
        return rng.uniform(-1, 0, 2)

    def monitored(self, points):
        return points


def test_bouncing_off_bounds_samples_a_cut_normal():
    sample = reflective.sample(CutNormal(), np.eye(2), Sampling(draws=4000), 1, lambda _: None)
    first, second = sample.points.T
    exact = truncnorm(-2, 0.3)
    assert sample.diagnostics.converged
    assert np.quantile(first, [0.1, 0.5, 0.9]) == pytest.approx(
        exact.ppf([0.1, 0.5, 0.9]), abs=0.06
    )
    assert (second - 0.8 * first).std() == pytest.approx(0.6, rel=0.05)


@pytest.mark.parametrize("centred", [0, 1])
def test_the_production_fit_is_the_one_that_a_general_optimiser_finds(made_up, centred):
    stock = made_up()
    catch = np.array(stock.catch.groupby("year")["catch_t"].sum())
    indices = np.array([stock.indices["value"], 3 * stock.indices["value"] ** 1.3])
    indices[1, :12] = np.nan
    tuning = np.array([1000, 700, 0.1, 0.05, 0.9, centred])
    start = np.r_[np.log([2000, 0.1]), np.zeros(len(catch) - 1 - 2 * centred)]
    data = catch, np.log(indices), tuning
    theirs = minimize(lambda point: plain_production.objective(point, *data)[0], start).x
    expected = [*np.exp(theirs[:2]), plain_production.objective(theirs, *data)[2]]
    cold, warm = np.zeros((2, eiv.PATH + len(catch)))
    eiv.fit(catch[:-1], indices, tuning, warm)
    for state in (cold, warm):
        assert eiv.fit(catch, indices, tuning, state)[1:] == pytest.approx(expected, rel=1e-3)
    assert warm[eiv.STEPS] < cold[eiv.STEPS]
