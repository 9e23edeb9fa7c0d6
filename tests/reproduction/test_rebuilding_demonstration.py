"""The rebuilding report, on the simulated data that it is shipped with."""

import json

import pandas as pd
import pytest

from projects import render, replace, resdoc
from resdoc.document.finished_text import text_of

pytestmark = pytest.mark.xdist_group("rebuilding-demonstration")
NAME = "yelloweye-rebuilding"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """With a stricter limit on catch, since drawing each satisficed procedure is slow."""
    folder = tmp_path_factory.mktemp("empty") / "mine"
    resdoc("new", folder, "--example", NAME)
    replace(folder / "data" / NAME / "stock.yml", "st_c10: 0.5}", "st_c10: 0.99, st_aadc: 0.99}")
    said = render(folder, NAME, "--draft", "--to", "html", "--jobs", 1).stderr
    assert "Warning" not in said
    return folder / "_output" / NAME


def test_it_is_marked_and_compared_with_nothing(out):
    text = text_of(out / f"{NAME}-en.html")
    marks = ["Demonstration on simulated data.", "not official advice", "only 12 replicates"]
    assert [mark for mark in marks if mark not in text] == []
    assert "comparison with the published" not in text.lower()
    assert "To write:" not in text


def test_it_has_the_figures_of_a_study(out):
    placed = {file.stem for file in (out / "assembled" / f"{NAME}-en" / "figures").glob("*.svg")}
    wanted = "average minimum dots trade-off radar kobe worms projections-6 overlay production"
    assert {f"fig-inside-mse-{name}" for name in wanted.split()} <= placed


def test_every_score_is_written_and_the_prose_has_the_same(out):
    rows = pd.read_csv(out / "results" / "performance.csv")
    own = rows[~rows["run"].str.contains(":")].set_index(["run", "procedure", "metric"])["value"]
    assert len(own) == (6 + 2) * 34 * 7
    assert len(rows) == 3 * len(own)
    values = json.loads((out / "results" / "values.json").read_text("utf-8"))["values"]
    shown = values["inside.study.scores.low_m.CC_15t.usr_1_5gt"]["value"]
    assert shown == pytest.approx(own["low_m", "CC_15t", "usr_1_5gt"])
