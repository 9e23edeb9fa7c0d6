"""Steps in stock.yml: what they feed, what is reused, and what documents show of them."""

import json
import re
import shutil
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml

import resdoc
from made_up_records import GROWTH, STEPS, specimens, write_records
from projects import lettering, render, write_project
from resdoc import InputError, figures, tables
from resdoc.advice.bridge import Step
from resdoc.document.finished_text import text_of
from resdoc.exhibits.language import say
from resdoc.inputs import families
from resdoc.inputs.project import EXAMPLES, NOTEBOOKS
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.tables import read_indices
from resdoc.preparation import methods
from resdoc.preparation.demography import demographic_prior
from resdoc.preparation.notices import WORDING
from resdoc.workflow import bridging, fingerprints
from stocks import CATCH, SETTINGS, write_stock

pytestmark = pytest.mark.xdist_group("steps")
approx = pytest.approx
LIFE = {"life_history": "life", "steepness": 0.7, "natural_mortality": 0.1, "plus_age": 40}


def with_steps(folder, *names, **settings):
    write_records(folder)
    return write_stock(folder, preparation={name: STEPS[name] for name in names}, **settings)


def use(folder, **inputs):
    text = (folder / "stock.yml").read_text("utf-8")
    for key, name in inputs.items():
        text = text.replace(f"\n{key}: {key}.csv", f"\n{key}: {name}")
    (folder / "stock.yml").write_text(text, "utf-8")
    return folder


def edit(file, change):
    change(pd.read_csv(file)).to_csv(file, index=False)


def fewer_lately(sets):
    misnamed = (sets["year"] > 2014) * (sets["target"] * 2 // 3)
    return sets.assign(target=sets["target"] - misnamed, other=sets["other"] + misnamed)


def shorten_notebooks(project, records="publish.records(assessed)"):
    """The project's own notebooks, without the figures of the fit, which are slow to draw."""
    (project / NOTEBOOKS).mkdir(parents=True, exist_ok=True)
    for name in ("surplus-production.ipynb", "report.ipynb"):
        notebook = json.loads((EXAMPLES.root / NOTEBOOKS / name).read_text("utf-8"))
        for cell in notebook["cells"]:
            code = "".join(cell["source"]).replace("publish.records(assessed)", records)
            cell["source"] = re.sub(r"(?m)^( *)publish\.figure.*", r"\1pass", code)
        (project / NOTEBOOKS / name).write_text(json.dumps(notebook), "utf-8")


def test_a_changed_record_reaches_the_abstract_and_the_rest_is_reused(tmp_path, monkeypatch):
    monkeypatch.setenv("RESDOC_CACHE", str(tmp_path / "cache"))
    resdoc.configure()
    outline = {"sections": ["abstract", "references"], "appendices": ["records"]}
    write_project(tmp_path, outline, preparation=STEPS)
    folder, out = tmp_path / "data/fish", tmp_path / "_output/fish"
    write_records(use(folder, catch="removals", indices="surveys"))

    def state(language):
        stock = resdoc.load_stock(folder)
        estimates = pd.read_csv(out / "results/estimates.csv")
        biomass = estimates.query("quantity == 'biomass' and year == 2020")["q50"].item()
        text = text_of(out / f"fish-{language}.html")
        assert f"{float(f'{biomass:.3g}'):.0f}" in re.split("Résumé|Abstract", text)[-1][:600]
        return stock.indices.set_index(["series", "year"])["value"], biomass, text

    shorten_notebooks(tmp_path)
    render(tmp_path, "--to", "html", "--lang", "fr")
    index, biomass, french = state("fr")
    appendix = french.rpartition("Des données brutes aux intrants")[2]
    assert appendix.count("L’évaluation utilise ces résultats") == 5
    for text in (appendix, " ".join(lettering(out, "fish-fr"))):
        assert re.findall(r"\b(?:the|and|of|with|from|[Cc]atch|[Yy]ear)\b", text) == []

    ran, run_step = [], methods.run_step
    monkeypatch.setattr(
        methods, "run_step", lambda step, *rest: ran.append(step.method) or run_step(step, *rest)
    )
    last = pd.read_csv(folder / "sets.csv").query("year == 2019")
    share_left = fewer_lately(last)["target"].sum() / last["target"].sum()
    edit(folder / "sets.csv", fewer_lately)
    resdoc.load_stock(folder)
    assert ran == ["hook-competition"]
    shorten_notebooks(tmp_path, records="publish.values(values.records.of(assessed))")
    render(tmp_path, "--to", "html")
    new_index, new_biomass, english = state("en")
    assert new_index["trawl"].equals(index["trawl"])
    assert new_index["longline", 2019] == approx(index["longline", 2019] * share_left, rel=0.05)
    assert new_biomass < 0.8 * biomass
    assert english.count("No fit depends on this calculation") == 5
    traced = json.loads((out / "manifest.json").read_text("utf-8"))["inputs"]
    assert traced["data/fish/sets.csv"]["sha256"] == fingerprints.of_file(folder / "sets.csv")

    fitted = resdoc.load_stock(folder).fingerprint()
    edit(folder / "fish.csv", lambda fish: fish[1:])
    assert resdoc.load_stock(folder).fingerprint() == fitted
    assert ran[1:] == ["life-history", "age-composition"]


def test_combined_steps_are_the_catch_and_replace_a_whole_series(tmp_path):
    folder = with_steps(
        tmp_path, *STEPS, indices={"trawl": {2001: 1, 2002: 2}, "old": {2000: 3, 2005: 2}}
    )
    stock = resdoc.load_stock(use(folder, catch="removals")).with_changes(
        {"indices": "surveys", "preparation.surveys.tables": ["indices.csv", "trawl"]}
    )
    totals = stock.catch.groupby("fleet")["catch_t"].sum().to_dict()
    assert totals == approx({"trawl": sum(CATCH), "sport": 20, "food": 29.5})
    years = stock.indices.groupby("series")["year"].agg(list).to_dict()
    assert years == {"old": [2000, 2005], "trawl": [2000, 2004, 2008, 2012, 2016]}


def test_doubts_about_a_file_survive_its_being_combined(tmp_path):
    stock = resdoc.load_stock(with_steps(tmp_path, "trawl"))
    (tmp_path / "old.csv").write_text("year,series,value\n2001,a,2\n2002,a,3\n2003,A,2\n", "utf-8")
    both = {"method": "combined", "tables": ["old.csv", "trawl"]}
    combined = stock.with_changes({"indices": "both", "preparation.both": both})
    assert '"A" is read as "a"' in " ".join(map(str, combined.warnings))


@pytest.mark.filterwarnings("ignore:.*sex male")
def test_uncertain_life_history_widens_the_prior_for_r(tmp_path):
    folder, spreads = with_steps(tmp_path, "life", demography=LIFE), []
    for count in (300, 30_000):
        specimens(count).to_csv(folder / "fish.csv", index=False)
        stock = resdoc.load_stock(folder).with_changes({"preparation.life.maturity": "lognormal"})
        spreads.append(demographic_prior(stock).prior)
    assert spreads[0].sd_log > 4 * spreads[1].sd_log
    value = (
        stock.prepared["life"].estimates.query("sex == 'female'").set_index("parameter")["value"]
    )
    stated = {
        "demography.life_history": None,
        "demography.steepness": {"dist": "uniform", "min": 0.699, "max": 0.701},
        "demography.growth": {"k": GROWTH["k"], "t0": GROWTH["t0"], "weight_exponent": GROWTH["b"]},
        "demography.maturity": {name: float(value[name]) for name in ("median_age", "sd_log")},
    }
    expected = demographic_prior(stock.with_changes(stated)).prior.median
    assert spreads[1].median == approx(expected, rel=0.01)


def test_a_fit_on_the_prior_from_specimens_depends_on_them(tmp_path):
    folder = with_steps(tmp_path, "life", demography=LIFE)

    def fingerprint():
        return resdoc.load_stock(folder).with_changes({"priors.r": "demography"}).fingerprint()

    before = fingerprint()
    edit(folder / "fish.csv", lambda fish: fish[20:])
    assert fingerprint() != before
    edit(folder / "fish.csv", lambda fish: fish[fish["sex"] == "male"])
    with pytest.raises(InputError, match="fitted no female growth or weight or maturity"):
        fingerprint()


@pytest.fixture
def from_steps(tmp_path):
    """A stock whose catch, indices and prior for r all come from records."""
    used = ("life", "trawl", "landings", "seals")
    priors = SETTINGS["priors"] | {"r": "demography"}
    folder = with_steps(tmp_path / "fish", *used, demography=LIFE, priors=priors)
    return use(folder, catch="landings", indices="trawl")


def test_a_simulated_stock_keeps_the_steps_that_it_still_needs(from_steps, tmp_path):
    real = resdoc.load_stock(from_steps)
    resdoc.simulate(real, tmp_path / "simulated")
    made = resdoc.load_stock(tmp_path / "simulated")
    assert list(made.prepared) == ["life", "landings"]
    assert made.catch.equals(real.catch)
    assert not np.allclose(made.indices["value"], real.indices["value"])


def test_a_bridge_takes_corrected_tows_and_specimens_one_at_a_time(from_steps, tmp_path):
    old = shutil.copytree(from_steps, tmp_path / "old/fish")
    edit(from_steps / "tows.csv", lambda tows: tows[1:])
    edit(from_steps / "fish.csv", lambda fish: fish[20:])
    reported = Step((("reported", ""),), 2020, pd.DataFrame())
    bridge = bridging._bridge(reported, old, resdoc.load_stock(from_steps))
    changes = [step.changes for step in bridge.steps[2:]]
    assert changes == [(("revised_indices", ""),), (("file", "fish.csv"),)]


def test_a_step_gives_what_a_predator_eats(tmp_path):
    seal = {"numbers": "seals.csv", "calibration_years": {"first": 2005, "last": 2010}}
    predation = {"predators": {"seal": seal | {"eaten_t": "seals"}}}
    stock = resdoc.load_stock(with_steps(tmp_path, "seals", predation=predation))
    assert stock.imputed[0].observed_t == approx(1000 * 2 * 365 * 0.01 / 1000)
    with pytest.raises(InputError, match="not of the calibration_years"):
        stock.with_changes({"predation.predators.seal.calibration_years.last": 2012})


def test_specimens_give_the_catch_at_age_model_its_ages_growth_and_maturity(tmp_path):
    fish = specimens(4000)
    aged = {
        "model": "catch-at-age",
        "ages": "aged",
        "biology": "life",
        "maturity": "life",
        "plus_age": 30,
        "priors": {
            "r0": {"dist": "uniform", "min": 1, "max": 1e5, "start": 1000},
            "steepness": 0.7,
            "natural_mortality": {"female": 0.1, "male": 0.1},
            "log_q": {"default": {"dist": "uniform", "min": -12, "max": 5, "start": 0}},
        },
        "selectivity": {name: {"full_age": 10, "log_v_left": 2} for name in ("trawl", "survey")},
        "recruitment": {"sd": 0.6},
        "preparation": {name: STEPS[name] for name in ("life", "aged")},
    }
    common = {key: SETTINGS[key] for key in ("format", "name", "catch", "indices")}
    fish.to_csv(write_stock(tmp_path) / "fish.csv", index=False)
    (tmp_path / "stock.yml").write_text(yaml.safe_dump(common | aged), "utf-8")
    stock = resdoc.load_stock(tmp_path)
    ages = stock.tables["ages"].set_index(["year", "sex", "age"])["proportion"]
    expected = fish[fish["year"] == 2011].eval("sex == 'male' and age >= 30").mean()
    assert ages[2011, "male", 30] == approx(expected)
    at_nine = stock.tables["at_age"].set_index(["sex", "age"]).loc["female", 9]
    length = 500 * -np.expm1(-0.15 * 11)
    truth = [length / 10, np.exp(-18) * length**3.05]
    assert at_nine[["length", "weight"]].tolist() == approx(truth, rel=0.02)
    assert at_nine["mature"] == approx(0.5, abs=0.08)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"catch": "trawl"}, 'The step "trawl" gives no catch'),
        ({"indices": "seals"}, 'The step "seals" gives no indices'),
        ({"preparation.trawl.tows": "../tows.csv"}, "outside the stock's folder"),
        ({"preparation.trawl.tows": "towz.csv"}, "towz.csv"),
        ({"preparation.trawl.keep": {"series": ["trawel"]}}, 'Did you mean "trawl"'),
        ({"preparation.trawl.replicate": 100}, "replicates"),
        ({"preparation.all": {"method": "combined", "tables": ["trawl", "seals"]}}, "one kind"),
        (
            {
                "indices": "trawl",
                "preparation.trawl.tows": "no.csv",
                "preparation.trawl.optional": True,
            },
            "raw files are present",
        ),
    ],
)
def test_faults_in_steps_are_named(small, changes, said):
    with pytest.raises(InputError, match=said):
        small.with_changes(changes)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return resdoc.load_stock(with_steps(tmp_path_factory.mktemp("small"), "trawl", "seals"))


def test_results_from_confidential_records_are_withheld_unless_disclosed(tmp_path):
    folder = with_steps(tmp_path, "trawl", "seals", confidential=["tows.csv"])
    secret = resdoc.load_stock(use(folder, indices="trawl"))
    assert secret.indices_withheld
    assert len(tables.records.of(secret)["records-trawl-estimates"].rows) == 1
    assert list(figures.records.of(secret)) == ["records-seals-estimates"]
    disclosed = secret.with_changes({"preparation.trawl.disclose_results": True})
    assert not disclosed.indices_withheld
    assert len(tables.records.of(disclosed)["records-trawl-estimates"].rows) == 5


def test_a_warning_and_the_appendix_name_what_was_left_out(tmp_path):
    folder = with_steps(tmp_path, "longline")
    edit(
        folder / "sets.csv", lambda sets: sets.assign(soak_min=sets["soak_min"] * (sets.index != 5))
    )
    with pytest.warns(UserWarning, match=r"sets\.csv, series longline; row 7: .* zero soak time"):
        stock = resdoc.load_stock(folder)
    notices = tables.records.of(stock)["records-longline-notices"].markdown()
    assert "| longline | Records with no effort, left out | 1 |" in notices


@pytest.mark.parametrize("language", ["en", "fr"])
def test_every_notice_has_its_words_in_documents(language):
    resdoc.configure(language=language)
    assert len({say(f"records.notice.{kind}") for kind in WORDING}) == len(WORDING)


def test_a_research_document_gains_the_appendix(tmp_path):
    write_records(write_project(tmp_path, preparation={"trawl": STEPS["trawl"]}) / "data/fish")
    appendices = resdoc.load_report("fish", project=tmp_path).appendices
    assert appendices[:3] == ["model-details", "records", "input-tables"]


@pytest.mark.parametrize("model", families.names())
def test_every_models_notebook_publishes_the_appendix(model):
    notebook = (EXAMPLES.root / NOTEBOOKS / f"{model}.ipynb").read_text("utf-8")
    assert "publish.records(assessed)" in notebook


def test_a_fault_in_a_steps_table_names_the_step(tmp_path):
    made = tmp_path / "made.csv"
    made.write_text("year,series,value\n2000,trawl,-1\n2001,trawl,2\n", "utf-8")
    files = StockFiles(tmp_path, steps={"surveys": SimpleNamespace(file_of=lambda _: made)})
    with pytest.raises(InputError, match="step surveys, row 2"):
        files.table("surveys", read_indices)
