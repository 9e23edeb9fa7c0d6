"""Against Cox, Kronlund and Lacko (2011), their saved runs, and an independent implementation."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest

import resdoc
import sablefish_replay
from projects import append, lettering, render
from projects import resdoc as command
from resdoc.exhibits.tables import growth_groups as exhibits
from resdoc.mse import errors_in_variables as eiv
from resdoc.workflow.quotas import awaited_surveys


@pytest.fixture(scope="module")
def shipped():
    return resdoc.load_stock("sablefish")


@pytest.fixture(scope="module")
def with_ages(external):
    return resdoc.load_stock("sablefish", data=external)


@pytest.fixture(scope="module")
def replay(external, tmp_path_factory):
    return sablefish_replay.replayed(external, tmp_path_factory.mktemp("replay") / "sablefish")


def point(result, quantity, group=""):
    (value,) = result.draws(quantity, group=group)
    return value


def printed(stock, quantity, group=""):
    rows = stock.published["estimates"].set_index(["run", "quantity", "group"])
    return rows.loc[(stock.run, quantity, group), "value"]


def test_the_2011_quota_and_its_dependence_on_the_2010_survey(shipped):
    rows = resdoc.quota_by_survey(shipped, "MP2", multiples=[1, 1.4, 1.5])
    assert (rows["survey_year"] == 2010).all()
    assert (rows["year"] == 2011).all()
    assert rows["tac_t"][0] == pytest.approx(2106, rel=0.005)
    assert rows["tac_t"][1] < 2350 < rows["tac_t"][2]
    assert rows["tac_t"][1:].tolist() == pytest.approx([2345, 2380], rel=0.01)


def test_the_quota_command_says_which_data_it_has_and_which_it_awaits():
    done = command("quota", "sablefish", "--procedure", "MP2")
    assert "catch to 2010" in done.stderr
    assert "strs_survey to 2009" in done.stderr
    assert "TAC in force: 2,350 t" in done.stderr
    assert "no 2010 value of strs_survey, which" in done.stderr


def test_a_year_later_the_quota_needs_only_the_new_rows(tmp_path):
    folder = shutil.copytree(sablefish_replay.SHIPPED, tmp_path / "sablefish")
    landed = {"trap": 900, "hook": 990, "trawl": 205, "std_survey": 0, "strs_survey": 12}
    append(folder / "catch.csv", "".join(f"2011,{fleet},{t}\n" for fleet, t in landed.items()))
    append(folder / "indices.csv", "2010,strs_survey,18.329,\n")
    awaited = resdoc.quota_by_survey(resdoc.load_stock(folder), "MP2", multiples=[1.2]).iloc[0]
    assert (awaited["survey_year"], awaited["year"]) == (2011, 2012)
    append(folder / "indices.csv", f"2011,strs_survey,{1.2 * 18.329},\n")
    stock = resdoc.load_stock(folder)
    quotas = resdoc.quota(stock).set_index("procedure")
    assert quotas.loc["MP2", "tac_t"] == pytest.approx(awaited["tac_t"])
    assert quotas["basis"].tolist() == ["operating model", *["data"] * 6]
    assert awaited_surveys(stock, ["MP1", "MP2"]) == []
    assert awaited_surveys(stock, ["MP6"]) == ["std_survey"]
    # The Std survey of 2010 was not made, and is now too late to await.
    assert resdoc.quota_by_survey(stock, "MP6", "std_survey", [1])["survey_year"].item() == 2011


def test_the_coming_survey_keeps_to_its_schedule(shipped):
    later = shipped.with_changes({"closed_loop.surveys.strs_survey.first_year": 2014})
    row = resdoc.quota_by_survey(later, "MP2", multiples=[1]).iloc[0]
    assert (row["survey_year"], row["year"], row["basis"]) == (2014, 2015, "data")


def test_reference_points_from_the_settings_that_ship(shipped):
    multipliers = [0.92684, 1.070583, 0.307716, 0.010949, 0.012403]
    gears = zip(shipped.settings.gears, multipliers, strict=True)
    theirs = {f"gears.{name}.f_multiplier": one for name, one in gears}
    exact = shipped.with_changes({"priors.steepness": 0.875183})
    result = resdoc.fit(exact.with_changes(theirs))
    assert point(result, "msy") == pytest.approx(3230, abs=15)
    assert point(result, "u_msy") == pytest.approx(0.11, abs=0.005)
    assert point(result, "b_msy") == pytest.approx(27680, rel=0.003)
    assert point(result, "generation_time") == pytest.approx(19.2, abs=0.05)
    allocated = resdoc.fit(exact)
    assert [point(allocated, q) for q in ("msy", "b_msy")] == pytest.approx(
        [3240, 26790], rel=0.003
    )


def test_without_ages_biomass_is_as_high_as_an_independent_fit_found(shipped):
    assert point(resdoc.fit(shipped.with_run("S1")), "biomass") == pytest.approx(27800, rel=0.01)
    assert point(resdoc.fit(shipped.with_run("S2")), "biomass") == pytest.approx(41200, rel=0.01)


@pytest.mark.parametrize("run", ["S1", "S2", "S3", "S4", "S7", "S8"])
def test_table_7_from_the_authors_parameters(replay, run):
    stock = replay.with_run(run)
    result = resdoc.fit(stock)
    assert result.diagnostics.sampler == "given"
    assert point(result, "msy") == pytest.approx(printed(stock, "msy"), abs=15)
    assert point(result, "u_msy") == pytest.approx(printed(stock, "u_msy"), abs=0.005)
    assert point(result, "b_msy") == pytest.approx(printed(stock, "b_msy"), rel=0.003)
    assert point(result, "biomass") == pytest.approx(printed(stock, "biomass"), rel=0.03)


def test_table_d5_from_the_authors_parameters(replay):
    stock = replay.with_run("S1")
    fits = resdoc.fit(stock).tables["fits"]
    assert len(fits) == 9
    for kind, name, sd in fits[["kind", "name", "sd"]].to_numpy():
        tolerance = 0.03 if kind == "release" else 0.02
        assert sd == pytest.approx(printed(stock, f"{kind}_sd", name), abs=tolerance)


@pytest.mark.parametrize("run", ["S1", "S2", "S3", "S4"])
def test_conditioning_afresh(with_ages, run):
    stock = with_ages.with_run(run)
    result = resdoc.fit(stock)
    for quantity, tolerance in {
        "b0": {"rel": 0.04},
        "steepness": {"abs": 0.04},
        "natural_mortality": {"abs": 0.005},
        "msy": {"rel": 0.04},
        "b_msy": {"rel": 0.08},
        "biomass": {"rel": 0.08},
    }.items():
        assert point(result, quantity) == pytest.approx(printed(stock, quantity), **tolerance), (
            quantity
        )


def test_the_likelihoods_weaknesses_are_as_an_independent_fit_found(with_ages):
    halved, dropped = (
        resdoc.fit(with_ages.with_run(n)) for n in ("single-weight", "zeros-dropped")
    )
    assert point(halved, "steepness") == pytest.approx(0.73, abs=0.02)
    assert point(halved, "natural_mortality") == pytest.approx(0.068, abs=0.002)
    assert point(dropped, "steepness") == pytest.approx(0.60, abs=0.02)
    assert [point(dropped, q) for q in ("msy", "biomass")] == pytest.approx([2300, 12000], rel=0.05)


def test_the_authors_production_model_case(external):
    saved = external / "sablefish" / "authors_runs"
    data = pd.read_csv(saved / "production_case_input.csv", index_col="year")
    theirs = pd.read_csv(saved / "production_case_estimates.csv", index_col="quantity")["estimate"]
    catch, state = np.array(data.pop("catch_kt")), np.zeros(eiv.PATH + len(data))
    tuning = np.array([3.4, 1.7, 0.08, 0.04, 0.95, 1])
    converged, msy, u_msy, _ = eiv.fit(catch, np.array(data.T, order="C"), tuning, state)
    assert converged
    assert np.log(msy) == pytest.approx(theirs["log_msy"], abs=0.002)
    assert np.log(u_msy) == pytest.approx(theirs["log_u_msy"], abs=0.005)
    assert msy / u_msy == pytest.approx(32.08, rel=0.005)


def test_table_8_under_the_first_two_scenarios(replay):
    chosen = {"closed_loop.robustness_set": ["S2"], "highlights": None}
    study = resdoc.evaluate(replay.with_changes(chosen))
    rows = sablefish_replay.differences(study)
    assert len(rows.groupby(["run", "procedure"])) == 14
    assert rows["within"].all(), rows[~rows["within"]]
    assert sablefish_replay.verdicts(study)["objective_1"] == 14
    assert not study.failures()["failed"].any()

    # As in Table 8, perfect information misses only the target in S1, and all miss it in S2.
    first, second = ([cell.plain() for cell in row[1:]] for row in exhibits.verdicts(study).rows)
    assert first[0].rstrip("†") == "No: 3"
    assert first[1:] == ["Yes", "Yes", "Yes", "Yes, best", "Yes", "Yes"]
    assert all(re.fullmatch(r"No: (2†?, )?3", cell) for cell in second)
    catch = study.performance().query("run == 'S1' and metric == 'avg_catch_kt'").iloc[1]
    for published, beside in ((False, f"{catch['mc_se']:.2f}"), (True, "2.37")):
        table = exhibits.scores(study, "S1", published=published)
        assert (table.rows[3][0], table.header[2]) == ("Mean catch (kt)", "MP2 Tight priors")
        assert table.rows[3][2].plain().split() == [f"{catch['value']:.2f}", f"({beside})"]


def test_no_fit_fails_under_loose_priors_and_a_noisy_survey(shipped):
    """Some of these data favour a harvest rate of zero, at the edge of what the model allows."""
    others = {f"closed_loop.procedures.MP{n}": None for n in (1, 2, 3, 4, 5, 7)}
    changes = others | {"closed_loop.robustness_set": ["S8"], "highlights": None}
    study = resdoc.evaluate(shipped.with_changes(changes))
    assert study.failures()["decisions"].sum() == 7200
    assert not study.failures()["failed"].any()
    assert study.trajectory("S8", "MP6", "tac").min() < 1


def test_a_draft_of_the_report_as_it_ships(tmp_path):
    done = render(tmp_path, "sablefish", "--draft", "--to", "html", "--out", tmp_path / "out")
    assert "Warning" not in done.stderr
    page = (tmp_path / "out" / "sablefish-en.html").read_text("utf-8")
    text = " ".join(re.sub(r"<[^>]*>", "", page).split())
    for statement in (
        "No age data were fitted",
        "tag returns were never published",
        "twice their usual weight",
        "repeats the last value, “MP2 Tight priors” sets a limit of 2,107 t",
    ):
        assert statement in text
    assert "Without the survey" in lettering(tmp_path / "out", "sablefish-en")
    rows = pd.read_csv(tmp_path / "out" / "results" / "performance.csv")
    assert len(rows[rows["run"].str.startswith("S")].groupby(["run", "procedure"])) == 56
