import pytest

import resdoc
from stocks import CATCH, index_for, small_stock, write_stock


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"index_sd": {"shape": 2, "rate": 0.01}}, "looks like a prior, but it has no dist"),
        ({"index_sd": {"survy": 0.2}}, 'Did you mean "survey"'),
        ({"indices": {"survey": index_for(CATCH) | {1990: 1}}}, "1990, before the first catch"),
        ({"indices": {"survey": index_for(CATCH) | {2021: 1}}}, "only to the start of 2020"),
        ({"drop_series": ["survey"]}, "No series is left"),
        ({"runs": {"a": {"builds_on": "b"}, "b": {"builds_on": "a"}}}, "builds on itself"),
        ({"runs": {"a": {"process_sd": -1}}}, r"line \d+.*process_sd"),
        ({"reference_points": {"lrp": 0.9}}, "not below usr"),
        ({"published": {}}, "estimates.csv: The file is missing"),
        ({"sampling": {"draws": 10**9}}, "draws"),
    ],
)
def test_settings_that_do_not_fit_the_data_are_refused(tmp_path, changes, message):
    with pytest.raises(resdoc.InputError, match=message):
        small_stock(tmp_path, **changes)


def test_a_row_forgotten_in_the_newest_year_is_an_error_unless_the_fleet_stopped(tmp_path):
    with (write_stock(tmp_path) / "catch.csv").open("a") as catch:
        catch.write("2020,longline,5\n")
    with pytest.raises(resdoc.InputError, match='Fleet "trawl" has no catch for 2020'):
        resdoc.load_stock(tmp_path)
    with (tmp_path / "stock.yml").open("a") as settings:
        settings.write("fleets: {trawl: {years: {last: 2019}}}\n")
    assert resdoc.load_stock(tmp_path).status_year == 2021


def test_only_what_a_fit_depends_on_changes_its_fingerprint(tmp_path):
    stock = small_stock(tmp_path)
    for key, value in (
        ("name", "Other"),
        ("projections.horizons", [3]),
        ("reference_points.lrp", 0.3),
    ):
        assert stock.with_changes({key: value}).fingerprint() == stock.fingerprint()
    for key, value in (
        ("index_timing", "end"),
        ("catch_multiplier", 2),
        ("index_sd", "cv"),
        ("seed", 2),
    ):
        assert stock.with_changes({key: value}).fingerprint() != stock.fingerprint()


def test_a_second_data_folder_takes_the_place_of_a_file(tmp_path):
    own = write_stock(tmp_path / "data/fish")
    other = write_stock(
        tmp_path / "elsewhere/fish", catch=[2 * tonnes for tonnes in CATCH[:3]] + CATCH[3:]
    )
    for name in ("stock.yml", "indices.csv"):
        (other / name).unlink()
    stock = resdoc.load_stock(own, data=other.parent)
    assert stock.catch["catch_t"].iloc[0] == 80
    assert [file.name for file in stock.files if file.replaced] == ["catch.csv"]
