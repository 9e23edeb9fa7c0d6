"""Bad input to a stock reduction analysis is named, with its place and a cure."""

import pytest

import resdoc
from projects import replace

OGIVE = {"selectivity": {"a50": 14, "a95": 21}}
CURVE = {"l5": 33, "l_full": 45}
SPECIMENS = "year,sex,age,length_cm,weight_g\n"
DRAWS = "replicate,M,h\n1,0.04,0.7\n2,0.05,0.72\n3,0.045,0.6\n4,0.044,0.8\n"


def refusal(folder):
    with pytest.raises(resdoc.InputError) as raised:
        resdoc.fit(resdoc.load_stock(folder))
    return str(raised.value)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"plus_age": None}, "plus_age"),
        ({"plus_age": 40}, "past the plus group of 40"),
        ({"maturity": {"a50": 27, "a95": 14}}, "Swap them"),
        ({"maturity": {"a50": 90, "a95": 99}}, "mature only after the plus age"),
        ({"steepness": {"mean": 0.9, "sd": 0.3}}, "No distribution from 0.2 to 1"),
        ({"natural_mortality": {"mean": 4.5}}, "natural_mortality.mean"),
        ({"fleets": {"commercial": OGIVE}}, '"recreational" has no selectivity'),
        ({"series": {"hbll": {"selectivity": "comercial"}}}, "commercial"),
        ({"series": {"hbll": {"timing": 0.5}}}, "start of the year"),
        ({"series": {"hbll": {"drop_years": [2017]}}}, "no value for 2017"),
        ({"survey_selectivity": None}, '"hbll" has no selectivity'),
        ({"survey_selectivity": {"l5": 330, "l_full": 450}}, "Almost no fish grows so long"),
        ({"survey_selectivity": CURVE | {"from_run": "first"}}, '"first"'),
        ({"survey_selectivity": CURVE | {"from_run": "a"}, "runs": {"a": {}}}, "does not estimate"),
        ({"draws": "draws.csv"}, "draws.csv"),
    ],
)
def test_bad_settings(write, changes, said):
    assert said in refusal(write(**changes))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("2,0.05", "1,0.05", "row 3, column replicate"),
        ("0.05,", "5,", "row 3, column M"),
        ("0.72", "72", "row 3, column h"),
        ("0.72", "", "row 3, column h"),
        ("4,0.044,0.8\n", "", "only 3 replicates"),
        (",0.0", ",0.1", "have a mean of 0.145, not 0.045"),
        (",h", ",steep", 'no column "h"'),
    ],
)
def test_bad_draws(write, old, new, said):
    folder = write(draws="draws.csv")
    (folder / "draws.csv").write_text(DRAWS.replace(old, new), "utf-8")
    assert said in refusal(folder)


def test_draws_are_joined_by_replicate(write):
    folder, (header, *rows) = write(draws="draws.csv"), DRAWS.splitlines()
    (folder / "draws.csv").write_text("\n".join([header, *reversed(rows)]), "utf-8")
    result = resdoc.fit(resdoc.load_stock(folder))
    assert list(result.draws("natural_mortality")) == [0.04, 0.05, 0.045, 0.044]


def test_weights_in_grams_draw_a_warning(write):
    folder = write()
    replace(folder / "stock.yml", "1.31e-05", "1.31e-02")
    with pytest.warns(UserWarning, match="weights in kg"):
        resdoc.load_stock(folder)


@pytest.mark.parametrize(
    ("row", "said"),
    [(",male,22,44,1570", "column year"), ("2003,male,22,-999,", "column length_cm")],
)
def test_bad_specimens(write, row, said):
    folder = write(specimens="fish.csv")
    (folder / "fish.csv").write_text(f"{SPECIMENS}2003,female,24,47,1822\n{row}\n", "utf-8")
    assert f"row 3, {said}" in refusal(folder)


@pytest.mark.parametrize("sizes", ["47,1.822", "470,"])
def test_specimens_in_other_units_draw_a_warning(write, sizes):
    folder = write(specimens="fish.csv")
    (folder / "fish.csv").write_text(f"{SPECIMENS}2003,female,24,{sizes}\n", "utf-8")
    with pytest.warns(UserWarning, match="weights in grams"):
        resdoc.load_stock(folder)


def test_real_and_simulated_files_are_never_mixed(write, tmp_path):
    own = tmp_path / "data" / "yelloweye-rebuilding"
    own.mkdir(parents=True)
    (own / "catch.csv").write_bytes((write() / "catch.csv").read_bytes())
    with pytest.raises(resdoc.InputError, match=r"but not catch_low\.csv"):
        resdoc.load_stock("yelloweye-rebuilding", data=own.parent)


def test_a_short_document_is_refused(write, tmp_path):
    (tmp_path / "data").mkdir()
    write().rename(tmp_path / "data" / "fish")
    (tmp_path / "reports" / "fish").mkdir(parents=True)
    settings = "format: 1\ntitle: Fish\nstocks: [fish]\ntype: advisory-report\n"
    (tmp_path / "reports" / "fish" / "report.yml").write_text(settings, "utf-8")
    with pytest.raises(resdoc.InputError, match=r"line 4.*no generated sections"):
        resdoc.load_report(tmp_path / "reports" / "fish")
