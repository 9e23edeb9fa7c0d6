import numpy as np
import pytest

import resdoc
from resdoc.preparation.demography import demographic_prior, rates_of_increase, stated_schedules

NO_NOISE = np.zeros((4, 1))


@pytest.mark.parametrize(
    ("unit", "at_one_point", "median", "sd_log", "sd"),
    [("outside", 0.09255, 0.0881, 0.604, 0.057), ("inside", 0.09624, 0.0910, 0.595, 0.058)],
)
def test_quillback(unit, at_one_point, median, sd_log, sd):
    stock = resdoc.load_stock(f"quillback-{unit}")
    life, derived = stock.settings.demography, demographic_prior(stock)
    mortality = np.array([life.natural_mortality.median])
    r = rates_of_increase(life, mortality, np.array([0.67]), *stated_schedules(life, NO_NOISE))
    assert r[0] == pytest.approx(at_one_point, abs=5e-6)
    assert derived.prior.median == pytest.approx(median, rel=0.08)
    assert derived.prior.sd_log == pytest.approx(sd_log, abs=0.04)
    assert derived.draws.std() == pytest.approx(sd, rel=0.15)


def test_yelloweye_ricker_and_beverton_holt():
    stock = resdoc.load_stock("yelloweye-inside")
    ricker = demographic_prior(stock).prior
    assert (ricker.mean, ricker.sd) == pytest.approx((0.0465, 0.0173), abs=0.002)
    steepness = {
        "dist": "beta",
        "alpha": 3.553,
        "beta": 2.020,
        "min": 0.2,
        "max": 1,
    }  # 0.71, SD 0.15
    changes = {"demography.recruitment": "beverton-holt", "demography.steepness": steepness}
    draws = demographic_prior(stock.with_changes(changes)).draws
    assert (draws.mean(), draws.std()) == pytest.approx((0.068, 0.032), abs=0.003)


def test_a_stock_that_only_replaces_itself_has_no_growth():
    changes = {"demography.offset_survival": False, "demography.plus_age": 400}
    life = resdoc.load_stock("quillback-inside").with_changes(changes).settings.demography
    r = rates_of_increase(life, np.array([0.1]), np.array([0.2]), *stated_schedules(life, NO_NOISE))
    assert r[0] == pytest.approx(0, abs=1e-9)


def test_the_derived_prior_can_be_the_one_fitted():
    changes = {"priors.r": "demography", "sampling.draws": 1000}
    stock = resdoc.load_stock("quillback-inside").with_changes(changes)
    assert resdoc.fit(stock).priors["r", ""].settings == demographic_prior(stock).prior
    assert stock.with_changes({"demography.growth.k": 0.2}).fingerprint() != stock.fingerprint()
