import numpy as np
import pandas as pd
import pytest

from made_up_records import noticed
from resdoc import InputError, prepare

SETTINGS = {"series": "trawl", "first_age": 2, "plus_age": 4, "min_fish": 1}


@pytest.fixture
def fish():
    rows = [("a", 900, "F", 2), ("a", 900, "M", 9), *[("b", 100, "F", 3)] * 7, ("b", 100, "M", 1)]
    return pd.DataFrame(rows, columns=["sample", "sample_catch", "sex", "age"]).assign(year=2001)


def shares(fish, **settings):
    return prepare.age_composition(fish, **SETTINGS | settings).model_input["proportion"].tolist()


def test_pooled_by_sex_and_weighted_by_catch(fish):
    assert shares(fish) == pytest.approx([0.2, 0.7, 0.1])
    assert shares(fish, by_sex=True) == pytest.approx([0.1, 0.7, 0, 0.1, 0, 0.1])
    assert shares(fish, weighting="catch") == pytest.approx([0.4625, 0.0875, 0.45])


def test_weighting_recovers_the_ages_of_the_whole_catch():
    rng = np.random.default_rng(1)
    catch = rng.lognormal(0, 1, 300)
    old = np.where(catch > 2, 0.8, 0.2)
    ages = np.where(rng.random((300, 50)) < old[:, None], 4, 2).ravel()
    samples = {"sample": np.arange(300).repeat(50), "sample_catch": catch.repeat(50)}
    fish = pd.DataFrame({"year": 2001, "age": ages, **samples})
    truth = np.average(old, weights=catch)
    assert shares(fish, weighting="catch")[-1] == pytest.approx(truth, abs=0.02)
    assert shares(fish)[-1] < truth - 0.15


def test_samples_without_a_catch_are_reported(fish):
    with pytest.warns(UserWarning, match="given the mean of the others: 1"):
        found = shares(fish.replace({100: np.nan}), weighting="catch")
    assert found == pytest.approx([0.3125, 0.4375, 0.25])
    with pytest.warns(UserWarning, match="so the fish are pooled"):
        assert shares(fish.assign(sample_catch=np.nan), weighting="catch") == shares(fish)
    with pytest.raises(InputError, match="two catches"):
        shares(fish.assign(sample="a"), weighting="catch")


def test_too_few_fish_in_a_year_or_of_a_sex_are_reported(fish):
    fish = pd.concat([fish, fish[:2].assign(year=2002)])
    with pytest.warns(UserWarning, match="few fish|Few fish"):
        prepared = prepare.age_composition(fish, **SETTINGS | {"min_fish": 5, "by_sex": True})
    assert noticed(prepared, "few_of_sex") == [("trawl", 2001, "male", 2)]
    assert noticed(prepared, "few_aged") == [("trawl", 2002, 2)]
    assert prepared.model_input[["year", "n"]].drop_duplicates().to_numpy().tolist() == [[2001, 2]]
