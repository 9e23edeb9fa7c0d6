"""Running resdoc as a user does, on a small made-up project."""

import json
import re
from pathlib import Path

import yaml

import commands
from resdoc.workflow import fingerprints
from stocks import write_stock

QUICK = {"sampling": {"draws": 1000}, "retrospective_peels": 0}


def resdoc(*arguments, cwd=None, status=0, **environment):
    changes = {name: str(value) for name, value in environment.items()}
    done = commands.run(list(map(str, arguments)), cwd or Path.cwd(), changes)
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def render(project, *options, **expected):
    return resdoc("render", "--renderer", "embedded", *options, cwd=project, **expected)


def write_project(root, report=None, **stock):
    write_stock(root / "data/fish", **QUICK | stock)
    (root / "reports/fish").mkdir(parents=True, exist_ok=True)
    settings = {"format": 1, "title": "Test Fish in {status_year}", "stocks": ["fish"]}
    (root / "reports/fish/report.yml").write_text(
        yaml.safe_dump(settings | (report or {})), "utf-8"
    )
    return root


def replace(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")


def append(file, text):
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("a", encoding="utf-8") as opened:
        opened.write(text)


def add_cell(notebook, source):
    content = json.loads(notebook.read_text("utf-8"))
    cell = {
        "cell_type": "code",
        "id": f"own-{len(content['cells'])}",
        "metadata": {},
        "source": source,
    }
    content["cells"].append(cell | {"execution_count": None, "outputs": []})
    notebook.write_text(json.dumps(content), "utf-8")


def is_whole(out):
    """Whether the folder holds exactly what its manifest lists."""
    present = fingerprints.of_each(out)
    del present["manifest.json"]
    return present == json.loads((out / "manifest.json").read_text("utf-8"))["outputs"]


def reseal(out):
    """Update the manifest's hashes, as someone hiding an edit would."""
    manifest = json.loads((out / "manifest.json").read_text("utf-8"))
    manifest["outputs"] = {name: fingerprints.of_file(out / name) for name in manifest["outputs"]}
    for name, record in manifest["inputs"].items():
        record["sha256"] = fingerprints.of_file(out / "source" / name)
    (out / "manifest.json").write_text(json.dumps(manifest), "utf-8")


def lettering(out, name):
    """All text inside a document's figures."""
    files = sorted((out / "assembled" / name / "figures").glob("*.svg"))
    texts = (re.findall(r"(?s)<text.*?</text>", file.read_text("utf-8")) for file in files)
    return [re.sub(r"\s*<[^>]*>\s*", "", text) for found in texts for text in found]
