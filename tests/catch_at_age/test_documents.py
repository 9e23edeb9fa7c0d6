"""Reports on a catch-at-age stock, and their review."""

import pandas as pd
import pytest
import yaml

from aged_stocks import edit_table, write_aged_stock
from projects import render, resdoc
from resdoc import fit, load_stock
from resdoc.document.finished_text import text_of

pytestmark = pytest.mark.xdist_group("catch-at-age")


def test_an_advisory_report_is_updated_compared_and_verified(tmp_path):
    stock = write_aged_stock(tmp_path / "data/fish")
    report = {"format": 1, "title": "Fish", "stocks": ["fish"], "type": "advisory-report"}
    (tmp_path / "reports/fish").mkdir(parents=True)
    (tmp_path / "reports/fish/report.yml").write_text(yaml.safe_dump(report), "utf-8")
    render(tmp_path, "--to", "html", "--draft", "--jobs", 1, "--out", "old")
    text = text_of(tmp_path / "old/fish-en.html").lower()
    assert "spawning biomass" in text
    assert "production model" not in text

    edit_table(stock / "ages.csv", lambda rows: rows[rows["year"] < 2013])
    render(tmp_path, "--to", "html", "--draft", "--jobs", 1, "--out", "new")
    changes = resdoc("diff", "old", "new", cwd=tmp_path).stdout
    assert "ages.csv" in changes
    assert "2013" in changes
    resdoc("verify", "new", "--jobs", 1, cwd=tmp_path)


def test_a_simulated_stock_holds_its_truth_and_fits(tmp_path):
    source = write_aged_stock(tmp_path / "fish", {"reweightings": 1, "index_process_cv": 0.1})
    resdoc("simulate", source, tmp_path / "twin")
    (truth,) = (tmp_path / "twin").rglob("truth.csv")
    b0 = pd.read_csv(truth).query("quantity == 'b0'")["value"].item()
    draws = fit(load_stock(truth.parent)).draws("b0")
    assert abs(draws.mean() - b0) < 3.5 * draws.std()
    assert (truth.parent / "ages.csv").read_text() != (source / "ages.csv").read_text()


@pytest.fixture(scope="module")
def demonstration(tmp_path_factory):
    """As shipped, but for fewer draws and peels."""
    project = tmp_path_factory.mktemp("pop") / "project"
    resdoc("new", project, "--example", "pop")
    with (project / "data/pop-3cd/stock.yml").open("a", encoding="utf-8") as settings:
        settings.write("sampling: {draws: 1000}\nretrospective_peels: 1\n")
    assert "Warning" not in render(project, "--to", "html", "--lang", "en,fr", "--jobs", 1).stderr
    return project / "_output/pop"


def test_the_demonstration_is_marked_and_compared_with_nothing(demonstration):
    text = text_of(demonstration / "pop-en.html")
    assert "Demonstration on simulated data." in text
    assert "not official advice" in text
    assert "comparison with the published" not in text.lower()
    assert "To write:" not in text
    assert "données simulées" in text_of(demonstration / "pop-fr.html")
    runs = pd.read_csv(demonstration / "results/diagnostics.csv")["run"]
    assert {"reference", "no-gb-reed", "higher-catch"} <= set(runs)
    assert "cvs-on-own-index" not in set(runs)


def test_it_has_the_figures_that_reviewers_know(demonstration):
    placed = {file.stem for file in (demonstration / "assembled/pop-en/figures").glob("*.svg")}
    wanted = (
        "index-fits age-fits-1 age-residuals-2 mean-age selectivity recruitment stock-recruit "
        "phase traces pairs posteriors retrospective"
    )
    assert {f"fig-pop-{name}" for name in wanted.split()} <= placed
