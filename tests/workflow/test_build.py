import json
import shutil
import zipfile

import pandas as pd
import pypdfium2
import pytest

from projects import add_cell, append, is_whole, lettering, render, replace, resdoc, write_project
from resdoc._shipped import ROOT
from resdoc.document.finished_text import text_of
from resdoc.workflow import fingerprints
from stocks import CATCH, index_for

pytestmark = pytest.mark.xdist_group("small project")
OUT = "_output/fish"
TYPED = '=1+1 #a $x$ @b _c_ *d* <i> & {{ 7*7 }} \\e "f"'


def test_a_build_holds_documents_results_notebooks_and_source(built):
    out = built / OUT
    expected = {
        "fish-en.pdf", "fish-en.html", "fish-en.docx", "manifest.json", "notebooks/fish.ipynb",
        "notebooks/fish.html", "source/data/fish/catch.csv", "source/reports/fish/report.yml",
        "assembled/fish-en/_quarto.yml",
    }  # fmt: skip
    assert expected <= set(fingerprints.files_in(out))
    assert is_whole(out)
    headers = {file.stem: file.read_text().splitlines()[0] for file in out.glob("results/*.csv")}
    assert headers == {
        "estimates": "stock,run,quantity,group,year,mean,sd,q05,q50,q95",
        "decisions": "stock,run,policy,year,indicator,value,mc_se",
        "diagnostics": "stock,run,sampler,ess,max_rhat,divergences,pareto_k,seconds",
    }
    printed = resdoc("fit", "--csv", cwd=built).stdout
    assert (out / "results/estimates.csv").read_text().startswith(printed)


def test_a_moved_project_builds_the_same_from_an_empty_cache_and_holds_no_path(
    built, project, tmp_path
):
    shutil.rmtree(project / "_output")
    render(project, "--jobs", 1, RESDOC_CACHE=tmp_path / "empty")
    first, second = (fingerprints.of_each(root / OUT) for root in (built, project))
    assert {name for name in first if first[name] != second[name]} <= {
        "manifest.json",
        "results/diagnostics.csv",
    }
    timed = [pd.read_csv(root / OUT / "results/diagnostics.csv") for root in (built, project)]
    assert timed[0].drop(columns="seconds").equals(timed[1].drop(columns="seconds"))
    for content in contents(project / OUT):
        assert not any(str(folder).encode() in content for folder in (tmp_path.parent, ROOT))


def contents(out):
    for file in fingerprints.files_in(out).values():
        yield file.read_bytes()
        if file.suffix == ".docx":
            with zipfile.ZipFile(file) as archive:
                yield from map(archive.read, archive.namelist())
        elif file.suffix == ".pdf":
            yield text_of(file).encode()


def test_only_what_depends_on_a_change_is_redone(project):
    assert render(project).stderr.count(": reused") == 5
    append(project / "reports/fish/notes/status.qmd", "MSY is {{ stock.msy.median }} t.")
    said = render(project, "--to", "html").stderr
    assert "fish: reused" in said
    assert "fish-en.html: rendered (changed: the text)" in said
    assert not (project / OUT / "fish-en.pdf").exists()  # it would be stale


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("data/fish/stock.yml", "catch.csv", "landings.csv", "landings.csv"),
        ("data/fish/stock.yml", "process_sd", "proces_sd", "process_sd"),
        ("data/fish/stock.yml", "sd_log: 0.3", "sd_log: -0.3", "stock.yml, line"),
        ("data/fish/catch.csv", '2003,"trawl",120', '2003,"trawl",lots', "catch.csv, row 5"),
        ("reports/fish/report.yml", "stocks", "sections: [reslts]\nstocks", "results"),
    ],
)
def test_bad_input_gives_one_message_and_leaves_the_last_output(project, file, old, new, message):
    before = fingerprints.of_each(project / OUT)
    replace(project / file, old, new)
    assert message in render(project, status=2).stderr
    assert fingerprints.of_each(project / OUT) == before


@pytest.mark.parametrize(
    ("prose", "status", "message"),
    [
        ("{{ stock.biomas.median }}", 2, "Did you mean 'biomass'?"),
        ("See @fig-nothing.", 2, "points to nothing"),
        ("As in @nobody2000.", 2, "not in the bibliography"),
        ("![Caption](report.yml){#fig-own}", 2, "no alt text"),
        ("{{ stock.r.median * 2 }}", 2, "needs a format"),
        (
            '{% claim stock.zone == "critical" %}It is critical.{% endclaim %}',
            1,
            "stock.zone is healthy",
        ),
    ],
)
def test_a_fault_in_prose_names_its_file_and_line(project, prose, status, message):
    append(project / "reports/fish/notes/status.qmd", f"A first line.\n\n{prose}\n")
    said = render(project, status=status).stderr
    assert "status.qmd, line 3" in said
    assert message in said


def test_check_warns_of_a_typed_result_and_lists_values(project):
    msy = json.loads((project / OUT / "results/values.json").read_text())["values"][
        "fish.msy.median"
    ]
    append(
        project / "reports/fish/notes/status.qmd",
        f"In 2019 it reached 12.345 cm.\nMSY is {msy['text']} t.",
    )
    said = resdoc("check", cwd=project).stderr
    assert "status.qmd, line 2: The typed number" in said
    assert "line 1" not in said
    listed = resdoc("check", "--values", cwd=project).stdout
    assert "fish.msy.median" in listed
    assert "fish.figures.biomass" in listed


def test_an_author_adds_a_section_a_cell_a_template_and_a_term(project):
    notebook = (
        shutil.copytree(ROOT / "analysis/notebooks", project / "analysis/notebooks")
        / "report.ipynb"
    )
    add_cell(notebook, "1 / 0")
    said = render(project, status=1).stderr
    assert all(
        part in said for part in ("report.ipynb, cell", "ZeroDivisionError", "fish-report.ipynb")
    )
    assert (project / "_output/fish-failed/fish-report.ipynb").is_file()

    own = "publish.values(answer=42.0); "
    own += "publish.figure('own', figures.phase(results[0]), caption='My own.')"
    replace(notebook, "1 / 0", own)
    append(project / "reports/fish/report.yml", "sections: [status, mine]\nappendices: []\n")
    append(
        project / "reports/fish/mine.qmd",
        "# Mine\n\nIt is {{ report.answer }} ({{ report.figures.own }}).",
    )
    append(
        project / "templates/en/sections/status.qmd",
        "# Overridden\n\nThe {{ stock.zone_name }} zone.",
    )
    append(project / "templates/en/terms/own.yml", "zone: {healthy: thriving}")
    said = render(project, "--to", "html").stderr
    assert "changed: the terms" in said
    assert "needs a section labelled #sec-abstract" in said
    text = text_of(project / OUT / "fish-en.html")
    assert (
        "1. Overridden The thriving zone. 2. Mine It is 42.0 (Figure 1). Figure 1. My own." in text
    )
    assert "--trust-notebooks" in resdoc("verify", OUT, cwd=project, status=2).stderr


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    """A draft whose names look like markup, and whose fit has not converged."""
    report = {"title": TYPED, "sections": ["data", "results"], "appendices": ["input-tables"]}
    sampling = {"sampler": "importance", "draws": 2000, "min_ess": 900, "max_proposals": 1000}
    names = {"name": TYPED, "fleet": TYPED, "indices": {TYPED: index_for(CATCH)}}
    root = write_project(tmp_path_factory.mktemp("awkward"), report, sampling=sampling, **names)
    render(root, "--draft")
    return root


def test_an_unconverged_fit_fails_the_build_or_marks_every_page(awkward, tmp_path):
    assert "has not converged" in render(awkward, "--out", tmp_path / "out", status=1).stderr
    assert not (tmp_path / "out").exists()
    for page in pypdfium2.PdfDocument(awkward / OUT / "fish-en.pdf"):
        assert "a fit has not converged" in page.get_textpage().get_text_bounded()


def test_users_text_stays_text(awkward):
    for to in ("pdf", "html", "docx"):
        assert (
            text_of(awkward / OUT / f"fish-en.{to}").replace(" ", "").count(TYPED.replace(" ", ""))
            > 10
        )
    drawn = [
        text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
        for text in lettering(awkward / OUT, "fish-en")
    ]
    assert TYPED in drawn
    for file in (awkward / OUT).glob("*/**/*.csv"):
        if "source" not in file.parts:
            assert not pd.read_csv(file, dtype=str, header=None).stack().str.startswith("=").any()


def test_no_confidential_value_is_in_the_output(tmp_path):
    catch = [round(tonnes + 0.731 + year / 97, 3) for year, tonnes in enumerate(CATCH)]
    index = {year: round(1000 * value, 2) for year, value in index_for(catch).items()}
    secret = {"confidential": ["catch.csv", "indices.csv"], "retrospective_peels": 3}
    write_project(tmp_path, catch=catch, indices={"survey": index}, **secret)
    render(tmp_path)
    everything = b" ".join(contents(tmp_path / OUT)).decode("utf-8", "replace")
    words = set(
        everything.replace(",", " ").replace('"', " ").replace("<", " ").replace(">", " ").split()
    )
    assert not words & {str(value) for value in (*catch, *index.values())}
    values = json.loads((tmp_path / OUT / "results/values.json").read_text())["values"]
    assert values["fish.catch.last"] == {"text": "[withheld]", "value": None}
    assert not {"catch", "f"} & set(
        pd.read_csv(tmp_path / OUT / "results/estimates.csv")["quantity"]
    )
    assert "fish/catch.csv" in resdoc("verify", OUT, cwd=tmp_path, status=2).stderr
