import numpy as np
import pandas as pd
import pytest

from made_up_records import RATIOS, fishery_history, noticed
from resdoc import InputError, prepare

approx = pytest.approx


def catch(prepared):
    return prepared.estimates.set_index("year")["catch_t"].to_dict()


def test_ratios_recover_the_landings_and_discards_that_were_never_recorded():
    truth, files = fishery_history()
    prepared = prepare.ratio_catch(**files, **RATIOS)
    keys, amounts = ["year", "area", "fishery"], ["landed_t", "discarded_t"]
    found, true = (
        f.set_index(keys).sort_index()[amounts] for f in (prepared.tables["detail"], truth)
    )
    pd.testing.assert_frame_equal(found, true)
    ratios = prepared.tables["ratios"].set_index(["area", "fishery"])
    assert ratios.loc["south", "halibut"].tolist() == approx([0.25, 0.02, 0.002])


def test_only_the_observed_years_give_the_discard_ratio():
    files, rockfish = fishery_history()[1], RATIOS["fisheries"]["rockfish"]
    files["observed"].loc[files["observed"]["year"] == 2013, "discarded_t"] *= 10
    later = rockfish | {"discards": rockfish["discards"] | {"observed_years": {"first": 2014}}}
    settings = RATIOS | {"fisheries": RATIOS["fisheries"] | {"rockfish": later}}
    ratios = prepare.ratio_catch(**files, **settings).tables["ratios"]
    assert ratios.query("fishery == 'rockfish'")["delta"].tolist() == approx([0.1, 0.1])


def test_old_statistics_by_district_source_and_unknown_gear():
    rows = [
        (2000, "old", "", "canada", 100),  # north 60 and south 40, of which line takes 90%
        (2000, "north", "line", "dressed", 60),  # 66 round, which exceeds the 54 above
        (2000, "", "line", "washington", 53),  # shared as 66 to 40
    ]
    mixed = pd.DataFrame(rows, columns=["year", "area", "gear", "source", "catch_t"])
    places = [(a, g) for a in ("north", "south") for g in ("line", "trawl")]
    shares = pd.DataFrame(places, columns=["area", "gear"]).assign(proportion=[0.9, 0.1] * 2)
    recorded = pd.DataFrame(places, columns=["area", "fishery"])
    prepared = prepare.ratio_catch(
        mixed,
        recorded.assign(year=2001, landed_t=5, mixed_t=10),
        gear_shares=shares,
        fleet="all",
        fisheries={gear: {"gear": gear, "reliable_from": 2001} for gear in ("line", "trawl")},
        reference_years={"first": 2001},
        districts={"old": {"north": 0.6, "south": 0.4}},
        source_factors={"dressed": 1.1},
        independent_sources=["washington"],
    )
    landed = prepared.tables["detail"].query("year == 2000")["landed_t"]
    assert (2 * landed).tolist() == approx([66 + 33, 6, 36 + 20, 4])


@pytest.mark.parametrize(
    ("file", "kept", "said"),
    [
        ("mixed", "year != 2003", "no landings for 2003"),
        ("recorded", "year != 2018", "has no landed_t for 2018"),
        ("observed", "area != 'south'", "No observed trip of halibut in south"),
    ],
)
def test_a_gap_in_the_statistics_is_not_a_zero(file, kept, said):
    files = fishery_history()[1]
    with pytest.raises(InputError, match=said):
        prepare.ratio_catch(**files | {file: files[file].query(kept)}, **RATIOS)


def test_totals_with_unreported_catch_and_a_missing_row():
    rows = [(2000, "a", 1), (2001, "a", 2), (2002, "a", 4), (2000, "b", 10), (2002, "b", 30)]
    landings = pd.DataFrame(rows, columns=["year", "fishery", "catch_t"])
    unreported = [{"years": {"first": 2002}, "factor": 1.5}]
    with pytest.warns(UserWarning, match="fishery b: Years without a row"):
        prepared = prepare.catch_totals(
            landings, fleet="all", unreported=unreported, unreported_fleet="hidden"
        )
    assert catch(prepared) == {2000: 11, 2001: 2, 2002: 51}
    assert prepared.model_input.groupby("fleet")["catch_t"].sum().to_dict() == {
        "all": 47,
        "hidden": 17,
    }
    with pytest.raises(InputError, match=r"rows 1, 6.*same year, fishery"):
        prepare.catch_totals(pd.concat([landings, landings[:1]]), fleet="all")


def test_creel_counts_of_a_mixed_group_and_an_unsurveyed_area():
    rows = [(1999, 13, None, None, 4000), (2000, 13, 400, 100, 1600), (2000, 12, 200, 50, 900)]
    counts = pd.DataFrame(rows, columns=["year", "area", "fish", "released", "mixed"])
    settings = {"fleet": "sport", "fish_weight_kg": 2, "share_years": {"first": 2000}}
    with pytest.raises(InputError, match="no count in area 12 for 1999"):
        prepare.creel(counts, **settings)
    prepared = prepare.creel(counts, **settings, fill_years={"first": 2000})
    assert catch(prepared) == approx({1999: (1000 + 500) * 0.002, 2000: 750 * 0.002})
    assert noticed(prepared, "area_filled") == [("12", 1)]


def test_a_gap_in_the_counts_of_released_fish_is_reported():
    counts = pd.DataFrame({"year": [1998, 1999, 2000], "fish": 500, "released": [None, 80, None]})
    with pytest.warns(UserWarning, match="row 3: Rows without a count of released fish"):
        prepared = prepare.creel(counts, fleet="sport", fish_weight_kg=2)
    assert noticed(prepared, "releases_missing") == [(1,)]


def test_between_semicolons_a_point_must_be_shown_to_be_a_decimal_mark(tmp_path):
    file = tmp_path / "landings.csv"
    file.write_text("year;catch_t\n2000;3.092\n2001;4.200\n", "utf-8")
    with pytest.raises(InputError, match=r"row 2.*could be 3092 or 3\.092"):
        prepare.catch_totals(file, fleet="line")
    file.write_text("year;catch_t\n2000;3.092\n2001;4.2\n", "utf-8")
    assert catch(prepare.catch_totals(file, fleet="line")) == approx({2000: 3.092, 2001: 4.2})


def test_population_is_interpolated_and_a_sudden_change_reported():
    people = pd.DataFrame({"year": [2001, 2003, 2004], "population": [1000, 1200, 600]})
    with pytest.warns(UserWarning, match="year 2004: The population changes"):
        prepared = prepare.population_catch(
            people, fleet="food", kg_per_person=2, catch_years={"first": 2000}
        )
    assert catch(prepared) == approx({2000: 2, 2001: 2, 2002: 2.2, 2003: 2.4, 2004: 1.2})


def test_the_interval_of_consumption_is_that_of_a_simulation():
    seal = {
        "years": {"last": 2001},
        "numbers_sd_log": 0.1,
        "ration_kg_per_day": {"value": 2, "sd_log": 0.2},
        "diet_shares": [{"value": 0.02, "sd_log": 0.4}, {"value": 0.25, "sd_log": 0.3}],
    }
    numbers = pd.DataFrame({"year": [2000, 2001, 2002], "seal": [900, 1100, 5000]})
    found = prepare.predator_consumption(numbers, predators={"seal": seal}).estimates.iloc[0]
    factors = np.random.default_rng(1).lognormal(0, [0.1, 0.2, 0.4, 0.3], (100_000, 4))
    expected = np.quantile(3.65 * factors.prod(axis=1), [0.025, 0.5, 0.975])
    assert found[["lower", "value", "upper"]].tolist() == approx(expected, rel=0.02)
