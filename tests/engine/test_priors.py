import numpy as np
import pytest
from pydantic import TypeAdapter
from scipy import integrate, stats

from resdoc.inference import priors
from resdoc.inputs.settings.priors import AnyPrior

CASES = [
    ({"dist": "lognormal", "median": 0.1, "sd_log": 0.6}, stats.lognorm(0.6, scale=0.1)),
    ({"dist": "normal", "mean": 1, "sd": 2}, stats.truncnorm(-0.5, np.inf, 1, 2)),
    ({"dist": "normal", "mean": 1, "sd": 2, "min": 2, "max": 5}, stats.truncnorm(0.5, 2, 1, 2)),
    ({"dist": "uniform", "min": 2, "max": 7}, stats.uniform(2, 5)),
    ({"dist": "loguniform", "min": 2, "max": 700}, stats.loguniform(2, 700)),
    ({"dist": "beta", "alpha": 2.6, "beta": 1.8, "min": 0.2}, stats.beta(2.6, 1.8, 0.2, 0.8)),
    ({"dist": "exponential", "mean": 3, "max": 6}, stats.truncexpon(2, scale=3)),
    ({"dist": "gamma_precision", "shape": 4, "rate": 0.01}, stats.gengamma(4, -2, scale=0.1)),
]


def prior_of(stated):
    return priors.Prior(TypeAdapter(AnyPrior).validate_python(stated))


@pytest.mark.parametrize(("stated", "known"), CASES)
def test_density_and_quantiles_are_those_of_scipy(stated, known):
    prior, levels = prior_of(stated), np.array([0.01, 0.3, 0.5, 0.99])
    values = known.ppf(levels)
    assert prior.quantile(levels) == pytest.approx(values)
    assert prior.cdf(values) == pytest.approx(levels)
    assert prior.density(values) == pytest.approx(known.pdf(values))


def test_a_cut_prior_still_holds_all_of_the_probability():
    prior = prior_of({"dist": "gamma_precision", "shape": 2, "rate": 0.1, "min": 0.2, "max": 0.4})
    total = integrate.quad(lambda x: prior.density(np.array([x]))[0], 0.2, 0.4)[0]
    assert total == pytest.approx(1)
    assert prior.density(np.array([0.19, 0.41])).tolist() == [0, 0]


@pytest.mark.parametrize(("stated", "known"), CASES)
def test_gradient_matches_differences(stated, known):
    table, at, gradient = priors.as_table([prior_of(stated)]), np.log(known.ppf([0.3])), np.zeros(1)
    priors.add_gradient(table, at, gradient)
    low, high = priors.log_densities(table, np.array([at - 1e-6, at + 1e-6]))
    assert gradient[0] == pytest.approx((high - low) / 2e-6, abs=1e-6)
