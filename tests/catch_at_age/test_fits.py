"""Fits to simulated data, and what is refused or disclosed."""

import numpy as np
import pandas as pd
import pytest

import pop_stand_ins
import resdoc
from aged_stocks import YEARS, aged_stock, edit_table, normal, write_aged_stock
from projects import resdoc as command
from resdoc.advice.checklist import checklist
from resdoc.exhibits.checks import finding

pytestmark = pytest.mark.xdist_group("catch-at-age")


def test_fits_recover_the_truth(tmp_path):
    """A truth's distance from its posterior mean, in posterior SDs, is standard normal."""
    wanted = [("b0", None, ""), ("msy", None, ""), ("depletion", YEARS.stop, "")]
    wanted += [("natural_mortality", None, "female"), ("full_age", None, "trawl")]
    wanted += [("recruitment", 2000, "")]
    distances, spreads = [], []
    for seed in range(8):
        result = resdoc.fit(aged_stock(tmp_path / str(seed), seed=seed))
        truth = pd.read_csv(result.stock.folder / "truth.csv").fillna({"year": 0, "group": ""})
        truth = truth.set_index(["quantity", "year", "group"])["value"]
        for name, year, group in wanted:
            logs = np.log(result.draws(name, year, group))
            distances.append((logs.mean() - np.log(truth[name, year or 0, group])) / logs.std())
            spreads.append(logs.std())
    assert np.abs(np.reshape(distances, (8, -1)).mean(axis=0)).max() < 3 / np.sqrt(8)
    assert 0.6 < np.std(distances) < 1.4
    assert np.median(spreads) < 0.25


def test_the_shipped_stand_ins_are_what_their_script_writes():
    for name, table in pop_stand_ins.stand_ins().items():
        shipped = pd.read_csv(pop_stand_ins.FOLDER / name).select_dtypes("number")
        written = table[shipped.columns].to_numpy(float, na_value=np.nan)
        np.testing.assert_allclose(written, shipped, rtol=1e-5)


def first_sample(rows):
    return (rows["series"] == "trawl") & (rows["year"] == 1993)


@pytest.mark.parametrize(
    ("file", "change", "message"),
    [
        (
            "ages",
            lambda rows: rows.assign(proportion=rows["proportion"] * (1 + first_sample(rows))),
            r'ages.csv.*rows \d+-\d+.*"trawl" in 1993 sums to 2\..*both sexes together',
        ),
        (
            "ages",
            lambda rows: rows[~first_sample(rows) | (rows["sex"] == "female")],
            r'ages.csv.*"trawl" in 1993 has no male rows',
        ),
        (
            "ages",
            lambda rows: rows.replace({"age": {10: 12}}),
            r"ages.csv.*row \d+.*up to 12, past the plus group of 10",
        ),
        (
            "ages",
            lambda rows: rows.replace({"series": {"trawl": "trawls"}}),
            r'ages.csv.*no fleet or survey "trawls".*trawl',
        ),
        (
            "ages",
            lambda rows: rows.replace({"year": {2013: 2020}}),
            r"ages.csv.*ages for 2020, but catch only for",
        ),
        ("ages", lambda rows: pd.concat([rows, rows[:1]]), r"ages.csv.*has age 1 twice"),
        ("biology", lambda rows: rows[rows["sex"] == "female"], r"biology.csv.*\bmale"),
        (
            "biology",
            lambda rows: rows.replace({"value": {1e-5: 0.1}}),
            r"biology.csv.*would weigh",
        ),
        ("maturity", lambda rows: rows[:4], r"maturity.csv.*ends at age 4"),
    ],
)
def test_bad_tables_are_named_with_their_place(tmp_path, file, change, message):
    edit_table(write_aged_stock(tmp_path) / f"{file}.csv", change)
    with pytest.raises(resdoc.InputError, match=f"(?s){message}"):
        resdoc.load_stock(tmp_path)


@pytest.mark.parametrize("draft", [False, True])
@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"priors.r0": 50}, r"cannot support the catch of 199\d.* in catch.csv"),
        (
            {"priors.r0": {"dist": "uniform", "min": 9000, "max": 20_000}},
            "priors.r0 is on its bound of 9000",
        ),
        (
            {"priors.log_q.old": {"dist": "uniform", "min": 0, "max": 2}},
            "priors.log_q.old is on its bound",
        ),
    ],
)
def test_a_size_that_the_data_did_not_set_is_never_a_result(tmp_path, changes, message, draft):
    resdoc.configure(draft=draft)
    with pytest.raises(resdoc.CheckError, match=message):
        resdoc.fit(aged_stock(tmp_path, changes))


def test_another_parameter_on_a_bound_is_disclosed(tmp_path):
    bounded = {"priors.natural_mortality.female": normal(0.1, 0.05, 0.05, 0.11)}
    said = command("fit", write_aged_stock(tmp_path, bounded)).stderr
    assert "bound" in said
    assert "female" in said
    assert "bound" not in command("fit", write_aged_stock(tmp_path)).stderr


def test_a_weight_that_leaps_is_disclosed(tmp_path):
    folder = write_aged_stock(tmp_path, {"reweightings": 1, "age_weights": {"survey": 0.1}})
    edit_table(folder / "ages.csv", lambda rows: rows.assign(n=10 * rows["n"]))
    found = {check.name: check for check in checklist(resdoc.fit(resdoc.load_stock(folder)))}
    assert found["age_weights"].outcome == "caution"
    assert "“trawl”" in finding(resdoc.load_stock(folder), found["age_weights"]).plain().lower()


def test_a_chain_that_has_not_converged_is_only_a_draft(tmp_path):
    sampling = {"draws": 400, "max_iterations": 400, "max_rhat": 1.00001}
    stock = aged_stock(tmp_path, {"sampling": sampling})
    with pytest.raises(resdoc.CheckError, match="R-hat"):
        resdoc.fit(stock)
    resdoc.configure(draft=True)
    with pytest.warns(UserWarning, match="has not converged"):
        assert resdoc.fit(stock).diagnostics.shortfalls


def test_every_catch_meets_the_same_recruitment(tmp_path):
    yearly = resdoc.project(resdoc.fit(aged_stock(tmp_path))).yearly
    table = yearly.query("indicator == 'p_above_40pct_b0'").pivot(
        index="year", columns="policy", values="value"
    )[["catch_0t", "catch_200t", "catch_400t"]]
    assert table.iloc[0].nunique() == 1
    assert (table.diff(axis=1).iloc[:, 1:] <= 0).all(axis=None)
    assert table.iloc[-1].is_unique
