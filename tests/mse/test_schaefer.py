"""The Schaefer model of the surplus production procedures, against SciPy."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize

from made_up_models import real_data
from resdoc.inputs.settings.procedures import NormalPrior, SchaeferModel
from resdoc.mse.assessments import SchaeferAssessor, fit_schaefer
from resdoc.mse.observed import Observed


def plain_biomass(r, k, deviations, catches, initial):
    """For many parameter sets at once."""
    b, path = initial * k, []
    for catch, deviation in zip(catches, deviations, strict=True):
        path.append(start := b * np.exp(deviation - 0.1**2 / 2))
        f = np.log(1 + catch / start)
        for _ in range(3):
            b, taken = start, 0
            for _ in range(4):
                b, taken = b + (r * b * (1 - b / k) - f * b) / 4, taken + f * b / 4
            f = f * catch / taken
    return np.array([*path, b])


@pytest.mark.parametrize("initial", [1.0, 0.9])
def test_the_fit_is_the_minimum_of_the_plain_objective(initial):
    real = real_data()

    def objective(points):
        f_msy, msy, deviations = np.exp(points[0]), np.exp(points[1]), points[2:] / 10
        biomass = plain_biomass(2 * f_msy, 2 * msy / f_msy, deviations, real.catch, initial)
        total = (
            (deviations**2).sum(axis=0) / 0.02 + ((2 * f_msy - 0.08) / 0.03) ** 2 / 2 - points[0]
        )
        for index in real.indices.values():
            ratios = np.log(index[index > 0, None] / biomass[index > 0])
            total = total + ((ratios - ratios.mean(axis=0)) ** 2).sum(axis=0) / (2 * 0.2**2)
        return total

    def with_gradient(point):
        values = objective(point[:, None] + 1e-30j * np.eye(len(point)))
        return values[0].real, values.imag / 1e-30

    start = np.r_[np.log([0.04, 80]), np.zeros(len(real.catch))]
    best = minimize(with_gradient, start, jac=True).x
    f_msy, msy = np.exp(best[:2])
    prior = NormalPrior(mean=0.08, sd=0.03)
    ours = fit_schaefer(real, SchaeferModel(r_prior=prior, initial_depletion=initial))
    assert (ours.f_msy, ours.msy) == pytest.approx((f_msy, msy), rel=2e-3)
    path = plain_biomass(2 * f_msy, 2 * msy / f_msy, best[2:] / 10, real.catch, initial)
    np.testing.assert_allclose(ours.biomass, path, rtol=2e-3)


def test_a_fit_depends_on_its_data_and_not_on_earlier_fits():
    """The decline alone gives an r of nearly 0, from which a search on its log cannot return."""
    real, own = real_data(), SchaeferModel()
    falling = {name: values**4 for name, values in real.indices.items()}
    data = Observed(replace(real, indices=falling), range(1, 2), real.next_year + 40, None)
    in_use = SchaeferAssessor(own, data)
    assert in_use.fit(data)[1] < 1e-4
    for value in np.geomspace(1, 6, 40) * np.nanmin(falling["longline"]):
        data.record_index("longline", data.year, value)
        data.close_year(np.ones(1))
    afresh = SchaeferAssessor(own, data).fit(data)
    assert afresh[1] > 0.005
    np.testing.assert_array_equal(in_use.fit(data), afresh)
