import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy.special import expit

from made_up_records import STRATA, logbooks, longlines, noticed, tows
from resdoc import InputError, prepare

approx = pytest.approx
RATES = {2001: 4e-4, 2002: 2e-4, 2003: 1e-4}
EFFECTS = {2001: (0.5, 1.0), 2002: (0.0, 0.8), 2003: (-0.5, 0.6)}


def test_swept_area_and_its_cv_follow_the_textbook_formulas():
    records = tows({2001: 5e4})
    found = prepare.swept_area(records, STRATA, replicates=20_000).estimates.iloc[0]
    density = (records["catch_kg"] / records["swept_km2"]).groupby(records["stratum"])
    areas = STRATA.set_index("stratum")["area_km2"]
    assert found["value"] == approx(areas @ density.mean())
    sd = np.sqrt(areas**2 @ (density.var(ddof=0) / density.size()))
    assert found["cv"] == approx(sd / found["value"], rel=0.02)


def test_swept_area_intervals_cover_the_truth():
    found = prepare.swept_area(tows(dict.fromkeys(range(1800, 2000), 5e4)), STRATA).estimates
    assert found["value"].mean() == approx(5e4, rel=0.03)
    assert 0.89 < ((found["lower"] < 5e4) & (found["upper"] > 5e4)).mean() < 0.99


def test_an_empty_stratum_is_refused_skipped_or_borrowed_but_never_zero():
    every = tows({2001: 5e4, 2002: 5e4})
    records = every.query("not (year == 2002 and stratum == 'deep')")
    with pytest.raises(InputError, match='Stratum "deep" of trawl has no tow in 2002'):
        prepare.swept_area(records, STRATA)
    with pytest.warns(UserWarning, match="year 2002, stratum deep"):
        skipped = prepare.swept_area(records, STRATA, empty_strata="skip-year")
    assert skipped.model_input["year"].tolist() == [2001]
    assert np.isnan(skipped.estimates["value"][1])
    with pytest.warns(UserWarning, match="takes those of its other years"):
        borrowed = prepare.swept_area(records, STRATA, empty_strata="other-years")
    by_hand = pd.concat([records, records.query("stratum == 'deep'").assign(year=2002)])
    expected = prepare.swept_area(by_hand, STRATA).estimates["value"]
    assert borrowed.estimates["value"].tolist() == approx(expected.tolist())


@pytest.mark.parametrize("escape", ["other-species", "equal"])
def test_hook_rates_are_recovered(escape):
    prepared = prepare.hook_competition(longlines(RATES, equal=escape == "equal"), escape=escape)
    found = prepared.estimates
    assert (abs(np.log(found["value"] / list(RATES.values()))) < 3 * found["cv"]).all()
    assert found["other_rate"].tolist() == approx([0.006] * 3, rel=0.03)
    assert found["cv"].tolist() == approx(found["hook_cv"].tolist(), rel=0.15)
    assert prepared.tables["parameters"]["value"].item() == approx(0.3, abs=0.01)


def test_competitors_halve_the_catch_but_not_the_index():
    sets = pd.concat([longlines({2001: 4e-4}, other=0.002), longlines({2002: 4e-4}, other=0.02)])
    caught = sets.groupby("year")["target"].sum()
    assert caught[2002] < caught[2001] / 2
    assert prepare.hook_competition(sets).estimates["value"].tolist() == approx(
        [4e-4] * 2, rel=0.08
    )


@pytest.mark.parametrize(("escape", "among"), [("other-species", 50), ("equal", 30)])
def test_one_soak_time_gives_the_closed_form(escape, among):
    counts = {"target": 10e3, "other": 20e3, "empty": 20e3, "baited": 50e3}
    sets = pd.DataFrame([{"year": 2001, "series": "a", "soak_min": 120, **counts}] * 2)
    found = prepare.hook_competition(sets, escape=escape).estimates["value"].item()
    assert found == approx(np.log(2) / 120 * 10 / among, rel=1e-4)


def test_the_cv_follows_the_scatter_of_patchy_fish():
    sets = longlines(dict.fromkeys(range(1900, 2000), 4e-4), each=40, patchy=1.0)
    found = prepare.hook_competition(sets).estimates
    assert found["cv"].mean() == approx(np.log(found["value"]).std(), rel=0.2)
    assert found["hook_cv"].mean() < found["cv"].mean() / 2


def test_unrecorded_empty_hooks_need_a_prior_for_escape():
    sets = longlines(RATES, each=500)
    sets["baited"] += sets.pop("empty")
    with pytest.raises(InputError, match="Give escape_prior"):
        prepare.hook_competition(sets)
    found = prepare.hook_competition(sets, escape_prior={"alpha": 3000, "beta": 7000}).estimates
    assert found["value"].tolist() == approx(list(RATES.values()), rel=0.07)


def test_a_change_of_hook_is_bridged_by_a_year_with_both():
    old = longlines({2001: 2e-4, 2002: 1e-4}, other=0.0048, each=1500, seed=2).assign(hook="j")
    new = longlines({2002: 2e-4, 2003: 1e-4}, each=1500).assign(hook="circle")
    sets = pd.concat([old, new])
    prepared = prepare.hook_competition(sets, reference_hook="circle")
    assert prepared.estimates["value"].tolist() == approx(list(RATES.values()), rel=0.06)
    assert prepared.tables["parameters"]["value"].tolist() == approx([0.3, 0.5, 0.8], rel=0.06)
    apart = sets.query("year != 2002")
    with pytest.raises(InputError, match="Give its rates under hook_ratios"):
        prepare.hook_competition(apart, reference_hook="circle")
    ratios = {"j": {"target": 0.5, "other": 0.8}}
    found = prepare.hook_competition(apart, reference_hook="circle", hook_ratios=ratios).estimates
    assert found["value"].tolist() == approx([4e-4, 1e-4], rel=0.05)


def test_a_year_with_no_bait_left_has_no_index():
    sets = longlines(RATES, each=10)
    sets.loc[sets["year"] == 2002, "baited"] = 0
    with pytest.warns(UserWarning, match="year 2002: No bait was left"):
        assert prepare.hook_competition(sets).model_input["year"].tolist() == [2001, 2003]


def test_standardisation_finds_a_decline_that_better_gear_hides():
    prepared = prepare.catch_rates(
        logbooks(EFFECTS), factors=["gear", "area"], index_model="lowest-aic"
    )
    found = prepared.estimates
    truth = [expit(odds) * np.exp(log_rate) for odds, log_rate in EFFECTS.values()]
    assert (abs(np.log(found["value"] / truth)) < 3 * found["cv"]).all()
    assert (
        found["value"][2] / found["value"][0]
        < 0.5
        < 0.7
        < found["nominal"][2] / found["nominal"][0]
    )
    aic = prepared.tables["models"].set_index("model")["aic"]
    assert prepared.tables["models"].query("used")["model"].item() == aic.idxmin()
    assert aic["year + gear"] < min(aic["year"], aic["year + area"]) - 100


def test_the_index_is_that_of_the_reference_level():
    found = prepare.catch_rates(
        logbooks(EFFECTS), factors=["gear"], reference_levels={"gear": "longline"}
    ).estimates
    truth = [expit(odds + 0.8) * np.exp(log_rate + 0.9) for odds, log_rate in EFFECTS.values()]
    assert (abs(np.log(found["value"] / truth)) < 3 * found["cv"]).all()


def test_pooling_sets_gives_the_regressions_on_single_sets():
    sets = logbooks(EFFECTS, each=300).assign(caught=lambda f: 1 * (f["fish"] > 0))
    presence = smf.logit("caught ~ 0 + C(year) + gear", sets).fit(disp=False)
    rates = sets.query("fish > 0").eval("rate = fish / hours")
    size = smf.ols("np.log(rate) ~ 0 + C(year) + gear", rates).fit()
    prepared = prepare.catch_rates(sets, factors=["gear"])
    chance = expit(presence.params[:3])
    assert prepared.estimates["value"].tolist() == approx(list(chance * np.exp(size.params[:3])))
    variance = ((1 - chance) * presence.bse[:3]) ** 2 + size.bse[:3] ** 2
    assert prepared.estimates["cv"].tolist() == approx(list(np.sqrt(np.expm1(variance))), rel=1e-4)
    deviance = -2 * (presence.llf + size.llf - np.log(rates["rate"]).sum())
    assert prepared.tables["models"].query("used")["deviance"].item() == approx(deviance)


def test_periods_are_fitted_apart_and_weights_become_fish():
    early, late = logbooks(EFFECTS, each=200), logbooks({2005: (0, 2), 2006: (0, 1)}, each=200)
    weighed = late.assign(catch_kg=2.5 * late["fish"], fish=np.nan)
    periods = {"early": {"last": 2003}, "late": {"first": 2005}}
    both = prepare.catch_rates(
        pd.concat([early, weighed]), factors=["gear"], periods=periods, fish_weight_kg=2.5
    )
    alone = prepare.catch_rates(late, factors=["gear"]).estimates["value"]
    assert both.estimates.query("series == 'late'")["value"].tolist() == approx(alone.tolist())


def test_a_factor_that_changes_with_the_year_cannot_be_standardised():
    sets = logbooks(EFFECTS, each=100)
    sets["gear"] = np.where(sets["year"] == 2003, "longline", "handline")
    with pytest.raises(InputError, match="cannot tell the effects apart"):
        prepare.catch_rates(sets, factors=["gear"])


@pytest.mark.parametrize("typed", ["HANDLINE", "hand line", "handline."])
def test_a_stray_spelling_is_no_level_of_its_own(typed):
    sets = logbooks(EFFECTS, each=100)
    at = sets.query("gear == 'handline' and fish > 0").index[0]
    slipped = sets.assign(gear=sets["gear"].mask(sets.index == at, typed))
    with pytest.warns(UserWarning, match=f"column gear; row {at + 1}: Names that differ"):
        found = prepare.catch_rates(slipped, factors=["gear"]).estimates
    pd.testing.assert_frame_equal(found, prepare.catch_rates(sets, factors=["gear"]).estimates)


def test_a_rare_level_is_reported():
    sets = logbooks(EFFECTS, each=100)
    sets.loc[sets.query("fish > 0").index[:2], "gear"] = "lognline"
    with pytest.warns(UserWarning, match=r"level lognline: Few sets at this level \(2\)"):
        prepare.catch_rates(sets, factors=["gear"])


EVERY_INDEX = pytest.mark.parametrize(
    ("method", "records", "catch", "effort"),
    [
        (
            lambda records: prepare.swept_area(records, STRATA),
            tows(dict.fromkeys(RATES, 5e4)),
            "catch_kg",
            "swept_km2",
        ),
        (prepare.hook_competition, longlines(RATES, each=20), "target", "soak_min"),
        (prepare.catch_rates, logbooks(EFFECTS, each=100), "fish", "hours"),
    ],
    ids=["trawl", "longline", "logbook"],
)


@EVERY_INDEX
def test_a_year_without_catch_is_shown_but_not_fitted(method, records, catch, effort):
    records = records.assign(**{catch: records[catch].mask(records["year"] == 2002, 0)})
    with pytest.warns(UserWarning, match=r"year 2002: No record \(of \d+\) has a catch"):
        prepared = method(records)
    assert prepared.estimates["value"][1] == 0
    assert prepared.model_input["year"].tolist() == [2001, 2003]


@EVERY_INDEX
def test_no_effort_is_reported_by_row_and_does_not_count(method, records, catch, effort):
    changed = records.assign(**{effort: records[effort].mask(records.index.isin([2, 4]), 0)})
    with pytest.warns(UserWarning, match="rows 3, 5: Records with a zero soak time"):
        prepared = method(changed)
    assert [count for *_, count in noticed(prepared, "zero_effort")] == [2]
    pd.testing.assert_frame_equal(prepared.estimates, method(records.drop([2, 4])).estimates)


@EVERY_INDEX
def test_a_missing_catch_is_not_a_zero(method, records, catch, effort):
    with pytest.raises(InputError, match="row 4"):
        method(records.assign(**{catch: records[catch].mask(records.index == 3)}))


@EVERY_INDEX
def test_a_french_spreadsheet_in_another_order_gives_the_same(
    method, records, catch, effort, tmp_path
):
    file = tmp_path / "relevé.csv"
    text = records[::-1].to_csv(sep=";", decimal=",", index=False, lineterminator="\r\n")
    file.write_bytes(f"Relevé d'été\r\n\r\n{text}".encode("cp1252"))
    pd.testing.assert_frame_equal(method(file).estimates, method(records).estimates)
