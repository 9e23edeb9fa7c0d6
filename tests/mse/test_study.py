"""A study as a user runs it, with a fitted surplus production model as the truth."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

import resdoc
from projects import resdoc as command
from resdoc.inputs.bundle import Bundle
from resdoc.mse import loop
from resdoc.workflow import agreement, changes, fitting, frames, results_files
from stocks import CATCH, index_for, small_stock, write_stock

pytestmark = pytest.mark.xdist_group("study")

LOOP = {
    "replicates": 20,
    "draft_replicates": 4,
    "years": 12,
    "reference_set": ["reference", "noisy"],
    "robustness_set": ["greedy"],
    "surveys": {"survey": None},
    "procedures": {
        "none": {"family": "constant", "tac_t": 0, "reference": True},
        "steady": {"family": "constant", "tac_t": 40},
        "heavy": {"family": "constant", "tac_t": 120},
        "ratio": {"family": "iratio", "interval": 2},
        "slope": {"family": "islope"},
    },
    "metrics": {
        "safe": {"quantity": "b_over_b_msy", "years": 12, "above": 0.4},
        "catch": {"quantity": "catch", "over_years": "mean"},
    },
    "satisficing": {"safe": 0.9},
    "readings": {"early": {"metrics": {"safe": {"years": 1}}}},
}
RUNS = {
    "noisy": {"closed_loop": {"surveys": {"survey": {"sd": 0.6}}}},
    "greedy": {"closed_loop": {"implementation": {"mean": 1.5}}},
}
OWN = {"procedures": {"own": {"family": "custom", "function": "rules.py:rule"}}}


def stock_with(folder, code=None, runs=RUNS, **changed):
    folder.mkdir(exist_ok=True)
    if code:
        (folder / "rules.py").write_text(code, "utf-8")
    return small_stock(folder, closed_loop=LOOP | changed, runs=runs)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return resdoc.evaluate(stock_with(tmp_path_factory.mktemp("fish")))


@pytest.fixture
def simulated(monkeypatch):
    """The runs and procedures that are simulated. Setting `stop` interrupts that many later."""

    class Record(list):
        stop = None

    record, block = Record(), loop._block

    def recorded(scenario, candidate, replicates):
        if len(record) == record.stop:
            raise KeyboardInterrupt
        record.append((scenario.run, candidate.name))
        return block(scenario, candidate, replicates)

    monkeypatch.setattr(loop, "_block", recorded)
    return record


def test_the_average_and_the_minimum_are_over_the_reference_set(study):
    each = np.array([study.table(run).loc[study.procedures] for run in ("reference", "noisy")])
    np.testing.assert_allclose(study.table().loc[study.procedures], each.mean(axis=0))
    np.testing.assert_allclose(
        study.table("reference_minimum").loc[study.procedures], each.min(axis=0)
    )
    assert study.table("greedy").loc["steady", "catch"] > 55
    assert set(study.satisficed()) == {"steady", "ratio", "slope"}
    assert study.table().index[-1] == "heavy"
    running = study.convergence("catch").query("procedure == 'ratio'")["value"]
    assert running.iloc[-1] == pytest.approx(study.table().loc["ratio", "catch"])


def test_trajectories_join_the_past(study):
    catch = study.trajectory("reference", "steady", "catch", past=True)
    assert catch.sel(replicate=3).to_numpy().tolist() == CATCH + [40] * 12
    index = study.index("noisy", "ratio", "survey")
    assert index.sel(replicate=1, year=2019) == study.stock.indices["value"].iloc[-1]
    errors = np.log(index / study.trajectory("noisy", "ratio", "biomass"))
    assert errors.std("year", ddof=1).mean() == pytest.approx(0.6, abs=0.08)
    assert study.assessments("noisy", "ratio").empty
    assert study.failures().set_index(["run", "procedure"]).loc["noisy", "ratio"].tolist() == [
        120,
        0,
    ]


def test_the_cosewic_criteria_count_the_trajectories(study):
    depletion = study.trajectory("noisy", "heavy", "depletion", past=True)
    persisting = study.persistence().set_index(["run", "procedure", "depletion"])["value"]
    expected = (depletion.sel(year=study.years) >= 0.05).mean()
    assert 0 < persisting["noisy", "heavy", 0.05] == pytest.approx(float(expected))
    fall = 1 - depletion.sel(year=2019) / depletion.sel(year=2000)
    declines = study.decline().set_index(["run", "decline"])["value"]
    assert 0 < declines["noisy", 0.3] == float((fall > 0.3).mean())


def test_a_constant_catch_agrees_with_the_projection(tmp_path):
    metrics = {"usr": {"quantity": "b_over_b_msy", "years": 11, "above": 0.8}}
    own = {"replicates": 2000, "years": 11, "metrics": metrics}
    own["procedures"] = {"75": {"family": "constant", "tac_t": 75}}
    projections = {"catches_t": [75], "horizons": [10], "autocorrelation": 0.5}
    result = resdoc.fit(small_stock(tmp_path, closed_loop=own, projections=projections))
    projected = resdoc.project(result).decisions().set_index("indicator")["value"]
    found = resdoc.evaluate(result).table().loc["75", "usr"]
    assert 0.1 < found < 0.9
    assert found == pytest.approx(projected["p_above_usr_final_year"], abs=0.04)


def test_an_interrupted_study_resumes(study, simulated, tmp_path):
    resdoc.configure(cache=tmp_path)
    simulated.stop = 7
    with pytest.raises(KeyboardInterrupt):
        resdoc.evaluate(study.stock)
    finished, simulated.stop = set(simulated[:-1]), None
    simulated.clear()
    again = resdoc.evaluate(study.stock)
    assert len(simulated) <= 9
    assert not finished & set(simulated)
    pd.testing.assert_frame_equal(again.performance(), study.performance())
    before = again.trajectory("greedy", "slope", "tac")
    shutil.rmtree(tmp_path)
    for procedure in study.procedures:
        again.trajectory("noisy", procedure, "tac")
    assert again.trajectory("greedy", "slope", "tac").equals(before)


def test_only_what_changed_is_simulated(study, simulated):
    added = {"closed_loop.procedures.new": {"family": "gb_slope"}}
    relabelled = {
        "closed_loop.procedures.ratio.label": "Ratio",
        "closed_loop.metrics.safe.above": 1,
    }
    resdoc.evaluate(study.stock.with_changes(added | relabelled))
    early = resdoc.evaluate(study.stock, reading="early")
    assert simulated == [(run, "new") for run in study.runs]
    assert early.table().loc["heavy", "safe"] > study.table().loc["heavy", "safe"]
    resdoc.evaluate(study.stock.with_changes({"closed_loop.minimum_tac_t": 30}))
    assert {procedure for _, procedure in simulated[3:]} == {"ratio", "slope"}


def test_a_draft_is_the_first_replicates(study):
    resdoc.configure(draft=True)
    draft = resdoc.evaluate(study.stock)
    assert draft.draft
    place = "noisy", "slope", "catch"
    np.testing.assert_allclose(draft.scores(*place), study.scores(*place)[:4])


def test_a_users_functions_run_in_the_same_loop_on_any_worker(study, tmp_path):
    code = """
import numpy as np

def rule(data, recent):
    assert data.years[-1] == data.year - 1 and len(data.catch) == len(data.index) == len(data.years)
    data.memory["calls"] = data.memory.get("calls", 0) + 1
    assert data.memory["calls"] == (data.step + 1) // 2
    tac = data.catch[-1] * data.index[-recent:].mean() / data.index[-recent - 3 : -recent].mean()
    data.index[:] = 0
    return tac

def mean_catch(future):
    return future.catch.mean()
"""
    own = {
        "family": "custom",
        "function": "rules.py:rule",
        "parameters": {"recent": 2},
        "interval": 2,
    }
    metrics = LOOP["metrics"] | {"catch": {"function": "rules.py:mean_catch"}}
    stock = stock_with(tmp_path, code, procedures={"own": own}, metrics=metrics)
    assert "rules.py" in [file.name for file in stock.files]
    resdoc.configure(workers=2)
    found = resdoc.evaluate(stock).table().loc["own"]
    np.testing.assert_allclose(found, study.table().loc["ratio"], rtol=1e-6)
    resdoc.configure()
    (tmp_path / "rules.py").write_text(code.replace("return tac", "return 7"), "utf-8")
    assert resdoc.evaluate(stock).table("noisy").loc["own", "catch"] == 7


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ("1 / 0", r"line 6: The procedure own raised ZeroDivisionError \(division by zero\)"),
        ("-1", "The procedure own returned -1"),
        ("float('nan')", "The procedure own returned nan"),
        ("None", "The procedure own returned None"),
        ("data.catch", "The procedure own returned array"),
        ("data.biomass", "The procedure own raised AttributeError"),
    ],
)
def test_a_faulty_procedure_is_named_with_its_replicate_and_year(tmp_path, answer, said):
    code = f"""calls = []
def rule(data):
    calls.append(1)
    if len(calls) != 43:
        return 5
    return {answer}
"""
    stock = stock_with(tmp_path, code, **OWN)
    with pytest.raises(
        resdoc.InputError,
        match=f"(?s)rules.py.*{said}.* in replicate 3 of run reference, year 2022",
    ):
        resdoc.evaluate(stock)


@pytest.mark.parametrize(
    ("code", "changed", "said"),
    [
        (None, OWN, "rules.py"),
        ("def rules(data): return 1", OWN, 'Did you mean "rules"'),
        ("def rule(data:\n", OWN, "line 1: This is not valid Python"),
        (None, {"procedures": {"x": {"family": "custom", "function": "../a.py:f"}}}, "outside"),
        (None, {"procedures": {"x": {"family": "islop"}}}, "islope"),
        (None, {"procedures": {"x": {"family": "islope", "gian": 1}}}, "gain"),
        (
            None,
            {"procedures": {"x": {"family": "islope", "regulation": "avoidance"}}},
            "no size limit",
        ),
        (None, {"reference_set": ["noisey"]}, 'Did you mean "noisy"'),
        (None, {"surveys": {"surve": None}}, 'Did you mean "survey"'),
        (None, {"years": 5}, "beyond the 5 projected years"),
        (None, {"readings": {"r": {"yeers": 20}}}, "years"),
        (
            None,
            {"runs": RUNS | {"noisy": {"closed_loop": {"years": 20}}}},
            "same closed_loop.years",
        ),
    ],
)
def test_bad_settings_are_explained(tmp_path, code, changed, said):
    with pytest.raises(resdoc.InputError, match=said):
        resdoc.evaluate(stock_with(tmp_path, code, **changed))


def test_deviates_from_a_file_are_joined_by_replicate_and_year(tmp_path):
    years = range(2020, 2032)
    normals = pd.DataFrame(np.random.default_rng(1).standard_normal((20, 12)), range(1, 21), years)
    shuffled = normals.iloc[::-1, ::-1].rename_axis("replicate")
    shuffled.to_csv(tmp_path / "z.csv")
    stock = stock_with(tmp_path, surveys={"survey": {"deviates": "z.csv"}})
    study = resdoc.evaluate(stock)
    logs = np.log(
        study.index("noisy", "none", "survey") / study.trajectory("noisy", "none", "biomass")
    )
    np.testing.assert_allclose(np.diff(logs), 0.6 * np.diff(normals), atol=1e-5)
    shuffled.drop(7).to_csv(tmp_path / "z.csv")
    with pytest.raises(resdoc.InputError, match="There is no replicate 7"):
        resdoc.evaluate(stock)


def test_the_quota_is_the_studys_first_tac_and_needs_no_simulation(study, simulated):
    quotas = resdoc.quota(study.stock).set_index("procedure")
    assert not simulated
    for name in study.procedures:
        first = study.trajectory("reference", name, "tac").sel(year=2020)
        np.testing.assert_allclose(first, quotas.loc[name, "tac_t"], rtol=1e-6)
    later = resdoc.quota(study.stock, ["ratio", "slope"], tac=33, since=2019)
    assert later["basis"].tolist() == ["not due", "data"]
    assert later["tac_t"].tolist() == pytest.approx(
        [33, quotas.loc["slope", "tac_t"] * np.mean(CATCH[-5:]) / 40]
    )


@pytest.mark.parametrize("years_surveyed", [19, 20])
def test_the_quota_follows_the_coming_survey(tmp_path, years_surveyed):
    index = dict(list(index_for(CATCH).items())[:years_surveyed])
    own = LOOP | {"surveys": {"survey": {"first_year": 2019}}, "reference_set": ["reference"]}
    own |= {"robustness_set": [], "procedures": {"idx": {"family": "idx", "collapse_tac_t": 3}}}
    stock = small_stock(tmp_path, indices={"survey": index}, closed_loop=own)
    found = resdoc.quota_by_survey(stock, "idx", multiples=[0.4, 0.9, 2])
    now = resdoc.quota(stock)["tac_t"][0] if years_surveyed == 20 else CATCH[-1]
    assert found["tac_t"].tolist() == pytest.approx([3, 0.9 * now, 1.25 * now])
    assert set(found["year"] - 1) == set(found["survey_year"]) == {2000 + years_surveyed}


def test_the_quota_command_serves_every_kind_of_procedure(study, tmp_path):
    procedures = LOOP["procedures"] | {"ideal": {"family": "fmsy"}}
    folder = write_stock(
        tmp_path / "fish", closed_loop=LOOP | {"procedures": procedures}, runs=RUNS
    )
    printed = command("quota", folder).stdout
    assert re.search(r"steady +2020 +40 +data", printed)
    result = resdoc.fit(study.stock)
    ideal = float(re.search(r"ideal +2020 +([\d.]+) +operating model", printed)[1])
    assert ideal == pytest.approx(
        np.median(result.draws("f_msy") * result.draws("biomass")), rel=0.15
    )


def bundle_of(folder, rows):
    if rows is not None:
        results_files.write(folder / "results/performance.csv", results_files.as_csv(rows))
    return Bundle(
        folder, folder, {"outputs": {} if rows is None else {"results/performance.csv": ""}}
    )


def test_performance_is_verified_and_compared(study, tmp_path):
    rows = pd.concat(frames.frames_of(study).values())
    assert list(rows) == results_files.COLUMNS["performance"]
    edited = rows.copy()
    edited.loc[
        rows.query("run == 'noisy' and procedure == 'steady' and metric == 'catch'").index, "value"
    ] = 41
    true, false, old = (bundle_of(tmp_path / str(n), r) for n, r in enumerate((rows, edited, None)))
    assert agreement._results("performance", true, true) == ([], True)
    assert agreement._results("performance", old, old) == ([], True)
    (fault,), _ = agreement._results("performance", false, true)
    assert "noisy steady catch: value is 41, and recomputes as 40" in fault
    assert agreement._results("performance", old, true)[0]
    assert not any(section.rows for section in changes._performance(old, old))
    assert [f"{study.stock.id}, procedure heavy: added"] in next(
        changes._performance(old, true)
    ).rows
    (row,) = list(changes._performance(true, false))[1].rows
    assert row[1:4] == ["40", "41", "1"]


def test_the_manuals_quillback_example(tmp_path):
    root = Path(__file__).parents[2]
    page = (root / "docs/closed-loop.md").read_text("utf-8")
    settings, _, own = re.findall(r"(?s)```yaml\n(.*?)```", page)
    folder = shutil.copytree(root / "data/quillback-outside", tmp_path / "quillback-outside")
    (folder / "rules.py").write_text(
        re.search(r"(?s)```python\n(# rules.py.*?)```", page)[1], "utf-8"
    )
    with (folder / "stock.yml").open("a", encoding="utf-8") as file:
        file.write(settings)
    stock = resdoc.load_stock(folder).with_changes({"closed_loop": yaml.safe_load(own)})
    study = resdoc.evaluate(stock)
    table = study.table()
    assert table.loc["no_fishing", "lrp"] > table.loc["catch_200t", "lrp"]
    assert study.failures()["failed"].sum() == 0
    assert table.notna().all(axis=None)
    start = study.trajectory("reference", "slope", "b_over_b_msy").isel(year=0)
    assert start.median() == pytest.approx(
        np.median(resdoc.fit(stock).draws("b_over_b_msy")), rel=0.15
    )


def test_a_quota_rebuilds_the_memory_of_a_procedure_in_use(tmp_path):
    code = """
def rule(data):
    data.memory.setdefault("target", data.index[-1])
    return data.tac * data.index[-1] / data.memory["target"]
"""
    stock = stock_with(tmp_path, code, **OWN)
    index = stock.indices.set_index("year")["value"]
    found = resdoc.quota(stock, tac=30, since=2016)["tac_t"].item()
    assert found == pytest.approx(30 * index[2019] / index[2015])


def test_a_noisier_future_survey_keeps_the_fitted_scale(study):
    usual, noisy = (
        np.log(study.index(run, "none", "survey").sel(year=study.years)).mean("replicate")
        for run in ("reference", "noisy")
    )
    scenario = study.scenarios["noisy"]
    errors = scenario.normals("index survey", range(20), 12).mean(axis=1)
    extra = 0.6 - scenario.model.surveys["survey"].sd
    np.testing.assert_allclose(noisy - usual, extra * errors, atol=1e-5)


def test_an_unconverged_fit_gives_no_study(tmp_path):
    result = resdoc.fit(stock_with(tmp_path))
    unsound = replace(result, diagnostics=replace(result.diagnostics, shortfalls=("low ESS",)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fitting, "_fit", lambda stock, tell: unsound)
        with pytest.raises(resdoc.CheckError, match="has not converged"):
            resdoc.evaluate(unsound)
