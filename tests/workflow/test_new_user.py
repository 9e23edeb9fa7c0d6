"""What a new user does: install, start a project, and follow the tutorial."""

import json
import os
import re
import shlex
import shutil
import site
import subprocess
import sys
import venv

import jsonschema
import pytest
import yaml

from projects import render, resdoc
from resdoc._shipped import ROOT
from resdoc.document.finished_text import text_of
from resdoc.inputs.schemas import schemas


def test_the_tutorial_from_an_installed_wheel(tmp_path):
    """Its commands are run, and each block under a file's name is added to that file."""
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    venv.create(tmp_path / "env")
    python = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
    install = [
        sys.executable,
        "-m",
        "pip",
        "--python",
        python,
        "install",
        "--no-deps",
        "--no-index",
    ]
    subprocess.run([*install, *tmp_path.glob("*.whl")], check=True, capture_output=True)
    packages = next((tmp_path / "env").rglob("site-packages"))
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))

    folder = shutil.copytree(ROOT / "docs/tutorial", tmp_path / "work")
    where = subprocess.check_output(
        [python, "-c", "import resdoc; print(resdoc.__file__)"], cwd=folder, text=True
    )
    assert where.startswith(str(packages))
    tutorial = (ROOT / "docs/tutorial.md").read_text("utf-8")
    for before, kind, block in re.findall(r"(?ms)([^\n]*)\n\n```(\w+)\n(.*?)^```", tutorial):
        if kind != "sh":
            file = folder / re.findall(r"`([^`]+)`", before)[-1]
            with file.open("w" if "Replace" in before else "a", encoding="utf-8") as opened:
                opened.write(block)
            continue
        for program, *arguments in map(shlex.split, block.splitlines()):
            if program == "cd":
                folder /= arguments[0]
            else:
                done = subprocess.run(
                    [python.with_name(program), *arguments],
                    cwd=folder,
                    capture_output=True,
                    text=True,
                )
                assert done.returncode == 0, done.stderr
    text = text_of(folder / "_output/mystock/mystock-en.html")
    assert all(
        part in text
        for part in ("The stock is fished by trawl and longline", "Low r", "To review:")
    )


@pytest.mark.parametrize(
    ("name", "source", "expected"),
    [
        ("hake", "--catch namibian-hake/catch.csv --indices namibian-hake/indices.csv", "healthy"),
        ("bigeye", "--import atlantic-bigeye-jabba", "cautious"),
    ],
)
def test_other_peoples_files_give_a_document_of_their_own(
    tmp_path, external, name, source, expected
):
    resdoc("new", tmp_path / name, *source.split(), cwd=external)
    with (tmp_path / name / "data" / name / "stock.yml").open("a") as settings:
        settings.write("retrospective_peels: 0\n")
    render(tmp_path / name, "--to", "html")
    text = text_of(tmp_path / name / "_output" / name / f"{name}-en.html")
    assert f"The median is in the {expected} zone" in text
    assert not re.search("rockfish|quillback|british columbia", text, re.IGNORECASE)


def test_new_overwrites_nothing(tmp_path):
    (tmp_path / "_quarto.yml").write_text("Mine.")
    assert (
        "Nothing was written" in resdoc("new", tmp_path, "--example", "quillback", status=2).stderr
    )
    assert [path.name for path in tmp_path.iterdir()] == ["_quarto.yml"]


def test_fit_answers_a_what_if():
    fit = ["fit", "quillback-inside", "--csv", "--set", "sampling.draws=1000"]
    changed = resdoc(*fit, "--set", "priors.r.median=0.061").stdout
    assert changed.replace("reference", "A.2.1") == resdoc(*fit, "--run", "A.2.1").stdout
    assert "priors.r.median" in resdoc(*fit, "--set", "priors.r.median=-1", status=2).stderr


def test_help_imports_nothing_heavy():
    said = resdoc("--help", PYTHONPROFILEIMPORTTIME=1)
    assert "render" in said.stdout
    assert not re.search(r"\| +(numpy|pandas|pydantic)$", said.stderr, re.MULTILINE)


def test_the_shipped_schemas_are_current_and_accept_the_examples():
    for name, text in schemas().items():
        assert (ROOT / "schemas" / name).read_text("utf-8") == text
        for file in ROOT.glob(f"[dr]*/*/{name.split('.')[0]}.yml"):
            jsonschema.validate(yaml.safe_load(file.read_text("utf-8")), json.loads(text))
