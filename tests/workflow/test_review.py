import json
import shutil
import zipfile

import pandas as pd
import pytest

from projects import append, render, replace, resdoc, reseal
from resdoc.document.finished_text import text_of
from resdoc.inputs.bundle import Bundle
from resdoc.workflow import agreement
from resdoc.workflow.shipped_notebooks import is_shipped_notebook

pytestmark = pytest.mark.xdist_group("small project")
OUT = "_output/fish"


def test_an_edited_input_result_and_document_are_each_named(project):
    names = {
        "source/data/fish/catch.csv": "input",
        "results/estimates.csv": "result",
        "fish-en.docx": "document",
    }
    for name in names:
        append(project / OUT / name, "0")
    said = resdoc("verify", OUT, cwd=project, status=1).stdout
    assert all(f"{name}: this {kind} was edited" in said for name, kind in names.items())


def test_edits_are_found_even_with_the_manifest_updated(project):
    out = project / OUT
    rows = pd.read_csv(out / "results/estimates.csv", dtype=str)
    rows.loc[1, "q50"] = str(1.001 * float(rows.loc[1, "q50"]))
    rows.to_csv(out / "results/estimates.csv", index=False)
    biomass = json.loads((out / "results/values.json").read_text())["values"][
        "fish.biomass.median"
    ]["text"]
    replace(out / "fish-en.html", f">{biomass}</span>", f">{int(biomass) + 1}</span>")
    reseal(out)
    said = resdoc("verify", OUT, cwd=project, status=1).stdout
    assert "results/estimates.csv, fish reference k: q50 is" in said
    assert f'should end "{biomass}"' in said
    assert "fish-en.pdf" not in said


def test_other_random_draws_agree_within_tolerance_and_a_real_change_does_not(built, project):
    append(project / "data/fish/stock.yml", "seed: 2\n")
    render(project, "--to", "html")
    with Bundle.open(built / OUT) as first, Bundle.open(project / OUT) as second:
        for name in ("estimates", "decisions"):
            assert agreement._results(name, first, second) == ([], False)
        said = resdoc("diff", built / OUT, OUT, cwd=project).stdout
        assert "seed: not set -> 2" in said
        assert "within Monte Carlo error" in said
        assert "real change" not in said
        rows = pd.read_csv(second.folder / "results/estimates.csv", dtype={"year": str})
        rows.loc[rows["quantity"] == "msy", "q50"] *= 1.2
        rows.to_csv(second.folder / "results/estimates.csv", index=False)
        assert len(agreement._results("estimates", second, first)[0]) == 2


@pytest.mark.parametrize(
    ("was", "now", "close"),
    [
        ("6,850", "6,960", True),
        ("6,850", "9,850", False),
        ("0,069", "0,071", True),
        ("0.12", "0.19", False),
        ("2006", "2016", False),
    ],
)
def test_printed_numbers_from_other_draws(was, now, close):
    assert agreement._close(was, now) == close


def test_a_bridge_takes_one_change_at_a_time_and_its_zip_verifies(project, tmp_path):
    shutil.copytree(project / OUT, tmp_path / "last year")
    append(project / "reports/fish/report.yml", "previous: ../../../last year\n")
    replace(project / "data/fish/catch.csv", '2003,"trawl",120', '2003,"trawl",160')
    append(project / "data/fish/catch.csv", "2020,trawl,90\n")
    append(project / "data/fish/indices.csv", "2020,survey,4.1,0.2\n")
    replace(project / "data/fish/stock.yml", "process_sd: 0.05", "process_sd: 0.1")
    render(project, "--to", "html")
    assert "Appendix A. Changes since the last assessment" in text_of(
        project / OUT / "fish-en.html"
    )
    steps = pd.read_csv(project / OUT / "assembled/fish-en/data/tbl-bridge-1.csv")
    assert steps["Step"].tolist() == [
        "Last assessment, as reported", "Refitted with this software", "Revised catch",
        "New years of catch", "New index values", "Setting process_sd",
    ]  # fmt: skip
    values = json.loads((project / OUT / "results/values.json").read_text())["values"]
    assert steps["Biomass (t)"].iloc[0] == steps["Biomass (t)"].iloc[1]
    assert str(steps["Biomass (t)"].iloc[-1]) == values["fish.biomass.median"]["text"]

    said = resdoc("diff", tmp_path / "last year", OUT, cwd=project).stdout
    assert "fish/catch.csv: revised trawl 2003: 120 -> 160" in said
    assert "process_sd: 0.05 -> 0.1" in said
    bundle = shutil.make_archive(tmp_path / "sent", "zip", project / "_output", "fish")
    shutil.rmtree(tmp_path / "last year")
    assert "Verified" in resdoc("verify", bundle).stdout


def test_a_build_does_not_differ_from_itself(built, tmp_path):
    said = resdoc("diff", built / OUT, built / OUT, "--page", tmp_path / "page.html").stdout
    assert said == "Nothing has changed.\n"


def test_a_bundle_cannot_name_a_path_outside_itself(project, tmp_path):
    with zipfile.ZipFile(tmp_path / "bad.zip", "w") as archive:
        archive.writestr("../escaped.txt", "text")
    assert "outside its own folder" in resdoc("verify", tmp_path / "bad.zip", status=2).stderr
    replace(project / OUT / "manifest.json", '"report": "fish"', '"report": "../fish"')
    assert "outside the build" in resdoc("verify", project / OUT, status=2).stderr


def test_only_an_unchanged_notebook_needs_no_consent(tmp_path):
    resdoc("new", tmp_path, "--example", "yelloweye")
    name = "analysis/notebooks/report.ipynb"
    assert is_shipped_notebook(name, tmp_path / name)
    replace(tmp_path / name, "workers = 1", "workers = print('ran')")
    assert not is_shipped_notebook(name, tmp_path / name)
