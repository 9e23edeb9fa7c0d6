import numpy as np
import pandas as pd
import pytest
from scipy.optimize import curve_fit
from scipy.stats import norm

from made_up_records import GROWTH, logistic, noticed, specimens
from resdoc import InputError, prepare

approx = pytest.approx


def fitted(fish, **settings):
    prepared = prepare.life_history(fish, **{"by_sex": False, "replicates": 20} | settings)
    return prepared.estimates.set_index("parameter")


@pytest.mark.parametrize("error", ["normal", "lognormal"])
def test_growth_and_weight_are_recovered_with_the_errors_of_a_plain_fit(error):
    fish = specimens(lognormal=error == "lognormal").drop(columns="maturity_stage")
    with pytest.warns(UserWarning, match="maturity is not fitted"):
        found = fitted(fish, growth_error=error)
    for name, truth in GROWTH.items():
        assert found.loc[name, "value"] == approx(truth, abs=3 * found.loc[name, "se"])
    scale = np.log if error == "lognormal" else np.asarray
    values, covariance = curve_fit(
        lambda age, linf, k, t0: scale(linf * (1 - np.exp(-k * (age - t0)))),
        fish["age"],
        scale(fish["length_mm"]),
        [450, 0.1, -1],
    )
    growth = found.loc[["linf", "k", "t0"]]
    assert growth["value"].tolist() == approx(values, rel=1e-4)
    assert growth["se"].tolist() == approx(np.sqrt(np.diag(covariance)), rel=1e-3)


def lognormal(age):
    return norm.cdf(np.log(age / 9) / 0.5)


@pytest.mark.parametrize(
    ("curve", "share", "truth"),
    [
        ("logistic", logistic, {"age_50": 9, "years_to_95": 4}),
        ("lognormal", lognormal, {"age_50": 9, "sd_log": 0.5}),
        (
            "renormalised-lognormal",
            lambda age: np.maximum(lognormal(age) - lognormal(6), 0) / (1 - lognormal(6)),
            {"median_age": 9, "sd_log": 0.5, "age_50": 10.27, "first_mature_age": 7},
        ),
        (
            "half-gaussian",
            lambda age: np.exp(-(np.minimum(age - 14, 0) ** 2) / 36),
            {"full_age": 14, "spread": 6, "age_50": 9.0},
        ),
    ],
)
def test_each_maturity_curve_is_recovered(curve, share, truth):
    found = fitted(specimens(60_000, mature=share), maturity=curve)
    assert found.loc[list(truth), "value"].to_dict() == approx(truth, rel=0.05)
    assert (
        found.loc["age_50", "lower"] < found.loc["age_50", "value"] < found.loc["age_50", "upper"]
    )


def test_a_smaller_maturity_sample_only_widens_the_uncertainty():
    whole, quarter = (
        fitted(specimens(), replicates=100, maturity_sample_share=share).loc["age_50"]
        for share in (1, 0.25)
    )
    assert quarter["value"] == whole["value"]
    assert quarter["se"] / whole["se"] == approx(2, rel=0.25)


def test_young_ages_can_take_their_observed_share():
    fish = specimens()
    prepared = prepare.life_history(fish, by_sex=False, replicates=20, observed_below_age=8)
    shares = prepared.tables["maturity"].set_index("age")["fitted"]
    assert shares[7] == (fish.loc[fish["age"] == 7, "maturity_stage"] == 4).mean()
    assert prepared.tables["input_maturity"].set_index("age")["proportion_mature"][7] == shares[7]


def test_another_scale_of_stages_gives_the_same_maturity():
    fish = specimens(500)
    usual = prepare.life_history(fish, replicates=20)
    two_stages = fish.assign(maturity_stage=fish["maturity_stage"].clip(upper=2))
    other = prepare.life_history(two_stages, mature_from_stage=2, replicates=20)
    assert other.estimates.equals(usual.estimates)


def test_units_and_the_order_of_rows_do_not_matter():
    fish = specimens(500)
    other = fish.assign(length_cm=fish.pop("length_mm") / 10, weight_g=1000 * fish.pop("weight_kg"))
    pd.testing.assert_frame_equal(fitted(other[::-1]), fitted(specimens(500)), rtol=1e-5)


def test_a_sex_with_too_few_fish_in_one_area_is_reported():
    south = specimens(600, seed=2).assign(area="south", length_mm=lambda f: 0.8 * f["length_mm"])
    males = south[south["sex"] == "male"]
    fish = pd.concat([specimens(600).assign(area="north"), south.drop(males.index[12:])])
    with pytest.warns(UserWarning, match="area south, sex male: Too few fish .12."):
        prepared = prepare.life_history(fish, by_area=True, replicates=20)
    assert noticed(prepared, "few_for_growth") == [("south", "male", 12)]
    linf = prepared.estimates.query("parameter == 'linf'").set_index(["area", "sex"])["value"]
    expected = {("north", "female"): 500, ("north", "male"): 500, ("south", "female"): 400}
    assert linf.to_dict() == approx(expected, rel=0.02)


def test_fish_that_determine_no_curve_give_no_number():
    fish = specimens(300).query("age > 30")
    with pytest.warns(UserWarning, match="do not determine|mature"):
        prepared = prepare.life_history(fish, by_sex=False)
    assert {one.kind for one in prepared.notices} == {"vague_growth", "vague_maturity"}
    assert not {"linf", "age_50"} & set(prepared.estimates["parameter"])


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"sex": 1}, "numeric codes differ"),
        ({"age": 999}, "No fish is this old"),
        ({"length_mm": -1}, "negative"),
        ({"length_cm": 30}, "both length_mm and length_cm"),
    ],
)
def test_bad_specimens_are_refused(change, said):
    with pytest.raises(InputError, match=said):
        prepare.life_history(specimens(50).assign(**change))
