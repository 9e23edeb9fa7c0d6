import re
import shutil

import yaml

from projects import render

PLAIN = {
    "replicates": 10,
    "years": 8,
    "surveys": {"survey": None},
    "procedures": {"fixed": {"family": "constant", "tac_t": 500}, "follow": {"family": "iratio"}},
    "metrics": {"catch": {"quantity": "catch"}},
}
PHRASES = {
    "en": ("two procedures, each in one scenario,", "releases of one gear,", "160 decisions"),
    "fr": ("chacune dans un scénario,", "l’eau d’un engin et", "décrit le scénario."),
}


def test_a_stock_with_one_scenario_and_no_objectives_or_notes_has_a_document(made_up, tmp_path):
    made_up(closed_loop=PLAIN)
    project = tmp_path / "project"
    shutil.copytree(tmp_path / "fish", project / "data/fish")
    (project / "reports/fish").mkdir(parents=True)
    report = {"format": 1, "title": "Made-up Fish", "stocks": ["fish"]}
    (project / "reports/fish/report.yml").write_text(yaml.safe_dump(report), "utf-8")
    render(project, "fish", "--to", "html", "--lang", "en,fr", "--out", tmp_path / "out")
    for language, phrases in PHRASES.items():
        page = (tmp_path / "out" / f"fish-{language}.html").read_text("utf-8")
        text = " ".join(re.sub(r"<[^>]*>", "", page).split())
        assert [phrase for phrase in phrases if phrase not in text] == []
