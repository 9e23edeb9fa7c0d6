"""The model's equations against published figures, closed forms and finite differences."""

import numpy as np
import pytest
from scipy import integrate, optimize, stats

import resdoc
from resdoc.inference.unbounded import Unbounded
from resdoc.models.production import kernels
from resdoc.models.production.arrays import b_msy_over_k, shape_of
from resdoc.models.production.derived import surplus
from resdoc.models.production.model import ProductionModel
from resdoc.models.production.shortcuts import FinalBiomass, SmoothedPath
from stocks import small_stock

LOGNORMAL = {"dist": "lognormal", "median": 0.1, "sd_log": 0.5}


def index_likelihood(model, theta, biomass):
    room = np.empty(0), np.empty(0), np.empty((2, len(model.data.indices)))
    return kernels.index_likelihood.py_func(model.data, theta, np.log(biomass), *room)


@pytest.mark.parametrize(
    ("unit", "k", "r", "p0", "g", "b1980", "b2011", "likelihood", "predicted", "observed"),
    [
        ("outside", 18_000, 0.07, 1.0, 7.0e-4, 16_709.9, 8_301.8, -17.294, 42.07, 37.55),
        ("inside", 10_500, 0.05, 0.9, 1.8e-4, 7_843.7, 2_555.8, -9.147, 65.69, 64.78),
    ],
)
def test_quillback_without_process_error(
    unit, k, r, p0, g, b1980, b2011, likelihood, predicted, observed
):
    stock = resdoc.load_stock(f"quillback-{unit}")
    model, (fleet,) = ProductionModel(stock), stock.imputed
    thetas = np.array([[r, k, p0, 0.05, g * fleet.mean_driver]])
    biomass = model.trajectories(thetas, np.zeros((1, 93)))[0]
    assert biomass[[1980 - 1918, -1]] == pytest.approx([b1980, b2011], abs=0.051)

    # The figure leaves out the constants of the normal densities and of the integrals over q.
    series = stock.indices.groupby("series")["fixed_sd"].agg(["first", "size"])
    constants = -(series["size"] - 1) * np.log(series["first"] * np.sqrt(2 * np.pi))
    constant = (constants - np.log(series["size"]) / 2).sum()
    assert index_likelihood(model, thetas[0], biomass) - constant == pytest.approx(
        likelihood, abs=6e-4
    )

    removed = [
        kernels.advance(model.data, at, thetas, biomass[[at]], model.data.catch[[at]])[1][0, 0]
        for at in np.array(fleet.calibration_years) - 1918
    ]
    assert (np.mean(removed), fleet.observed_t) == pytest.approx((predicted, observed), abs=0.0051)


@pytest.mark.parametrize("prior", ["loguniform", "uniform"])
def test_catchability_is_integrated_out_exactly(tmp_path, prior):
    sd = {"from_cv": True, "estimated": LOGNORMAL}
    stock = small_stock(tmp_path, catchability_prior=prior, index_sd=sd, index_timing=0.25)
    model, theta = ProductionModel(stock), np.array([0.25, 1000, 0.9, 0.05, 0.15])
    biomass = model.trajectories(theta[None], np.zeros((1, 20)))[0]
    residuals = np.log(stock.indices["value"] / (biomass[:-1] ** 0.75 * biomass[1:] ** 0.25))
    spread = np.sqrt(np.log1p(0.2**2) + 0.15**2)

    def integrand(log_q):
        return stats.norm.pdf(residuals, log_q, spread).prod() * np.exp(
            log_q * (prior == "uniform")
        )

    total = integrate.quad(integrand, residuals.mean() - 1, residuals.mean() + 1)[0]
    assert index_likelihood(model, theta, biomass) == pytest.approx(np.log(total))


OPTIONS = [
    ("quillback-outside", "reference", {}),
    ("quillback-inside", "reference", {"bmsy_over_k": "fox", "process_sd": LOGNORMAL}),
    ("quillback-inside", "reference", {"bmsy_over_k": 0.3, "catchability_prior": "uniform"}),
    ("quillback-inside", "reference", {"priors.r": 0.06, "priors.initial_depletion": 0.9}),
    ("quillback-inside", "reference", {"index_sd": {"fixed": 0.1, "estimated": LOGNORMAL}}),
    ("quillback-inside", "reference", {"index_timing": 0.3, "process_bias_correction": False}),
    ("yelloweye-inside", "reference", {}),
    ("yelloweye-inside", "predation", {}),
    ("yelloweye-inside", "F.1", {"imputation.equation": "sequential"}),
]


@pytest.fixture(params=OPTIONS, ids=str)
def model(request):
    name, run, changes = request.param
    return ProductionModel(resdoc.load_stock(name, run=run).with_changes(changes))


def test_gradient_matches_differences(model):
    target = Unbounded(model)
    free = target.from_point(model.starting_point(np.random.default_rng(3)))
    steps = 1e-6 * np.eye(len(free))
    rises = [target.log_density(free + h)[0] - target.log_density(free - h)[0] for h in steps]
    assert target.log_density(free)[1] == pytest.approx(np.array(rises) / 2e-6, rel=1e-4, abs=1e-4)


def test_a_smoothed_path_is_weighed_by_the_targets_density(model):
    """Up to the last index the path is linear in the errors, so its own density is known."""
    shortcut, estimated = SmoothedPath(model), len(model.free)
    leading = model.starting_point(np.random.default_rng(3))[:estimated]
    size = len(shortcut.informed_directions())
    errors = np.vstack(
        [np.zeros(size), np.random.default_rng(4).normal(0, 0.5, size), np.eye(size)]
    )
    leading = np.tile(leading, (len(errors), 1))
    points = shortcut.points(leading, errors)
    seen = int(np.ceil(model.data.indices[:, [kernels.STATE, kernels.TIMING]].sum(axis=1).max()))
    paths = points[:, estimated : estimated + seen]
    root = paths[2:] - paths[0]
    drawing = stats.multivariate_normal(paths[0], root.T @ root).logpdf(paths[1])
    sd = np.exp(model.log_thetas(points)[1, kernels.PROCESS_SD])
    drawing += stats.norm(0, sd).logpdf(sd * errors[1, seen : len(model.data.catch)]).sum()
    expected = model.log_density(points[1])[0] - drawing
    assert np.isfinite(expected)
    assert shortcut.solve(leading, errors).log_density[1] == pytest.approx(expected, abs=1e-5)


def test_both_samplers_see_one_density(model):
    """The shortcut's density is the target's, times the Jacobian found by differences."""
    shortcut, estimated = FinalBiomass(model), len(model.free)
    point = model.starting_point(np.random.default_rng(3))
    start = np.r_[
        point[:estimated], 0.3 * np.random.default_rng(4).standard_normal(len(point) - estimated)
    ]
    start[list(model.priors).index(("k", ""))] += point[-1]

    def mapped(rows):
        return shortcut.points(rows[:, :estimated].copy(), rows[:, estimated:].copy())

    steps = 2e-3 * np.eye(len(start))
    jacobian = np.linalg.slogdet((mapped(start + steps) - mapped(start - steps)) / 4e-3)[1]
    ours = shortcut.solve(start[None, :estimated], start[None, estimated:]).log_density[0]
    ours += stats.norm.logpdf(start[estimated:]).sum()
    assert ours == pytest.approx(model.log_density(mapped(start[None])[0])[0] + jacobian, abs=0.01)


@pytest.mark.parametrize("ratio", [0.2, "fox", 0.4, "schaefer", 0.7])
def test_reference_points_are_the_peak_of_the_curve(tmp_path, ratio):
    result = resdoc.fit(small_stock(tmp_path, bmsy_over_k=ratio))
    shape, (r, k) = shape_of(result.stock.settings), (result.draws(name)[0] for name in "rk")
    peak = optimize.minimize_scalar(lambda b: -surplus(r, k, b, shape), bounds=(1, k))
    found = [result.draws(name)[0] for name in ("b_msy", "msy", "f_msy")]
    assert found == pytest.approx([peak.x, -peak.fun, -peak.fun / peak.x], rel=1e-5)
    assert b_msy_over_k(shape) == pytest.approx(
        {"fox": 1 / np.e, "schaefer": 0.5}.get(ratio, ratio)
    )
    grown = kernels.advance(
        ProductionModel(result.stock).data,
        0,
        np.array([[r, k, 1, 0]]),
        np.array([peak.x]),
        np.zeros(1),
    )[0]
    assert grown[0] - peak.x == pytest.approx(-peak.fun)


def test_predation_follows_the_papers_equations():
    stock = resdoc.load_stock("yelloweye-inside", run="predation")
    model, at, biomass = ProductionModel(stock), 2000 - 1918, 5000.0
    rates = np.array([0.01, 0.02, 0.05, 0.001])
    numbers = np.array([one.driver[at] / one.mean_driver for one in stock.imputed])[1:]
    ceilings = 2 * np.array([one.observed_t for one in stock.imputed])[1:] * numbers
    catch, wanted = model.data.catch[at], rates[1:] * numbers
    z = catch / biomass + 0.02 + np.minimum(wanted, ceilings / biomass).sum()
    eaten = np.minimum(biomass * wanted * (1 - np.exp(-z)) / z, ceilings)
    assert 0 < (eaten == ceilings).sum() < 3
    thetas = np.r_[0.04, 13_000, 0.5, 0.05, rates][None]
    after, removed = kernels.advance(model.data, at, thetas, np.array([biomass]), np.array([catch]))
    assert removed[0, 1:] == pytest.approx(eaten)
    assert after[0] == pytest.approx(
        biomass * (1 + 0.04 * (1 - biomass / 13_000)) - catch - eaten.sum()
    )
