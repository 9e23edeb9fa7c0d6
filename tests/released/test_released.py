"""What the first release documented keeps working, and what it stored opens.

That release wrote interface.txt, and built build.zip, from which the executed notebooks and the
copy of the Quarto extension were then left out.
"""

import shutil
from pathlib import Path

import pytest

from interface import interface
from projects import render, resdoc
from resdoc.document.finished_text import text_of

pytestmark = pytest.mark.xdist_group("released")
HERE = Path(__file__).parent


def test_no_name_argument_flag_or_key_has_gone():
    assert set((HERE / "interface.txt").read_text("utf-8").splitlines()) - interface() == set()


def test_its_build_verifies_without_consent():
    assert "Verified" in resdoc("verify", HERE / "build.zip").stdout


def test_its_project_renders_with_its_own_notebooks_and_the_results_stand(tmp_path):
    shutil.unpack_archive(HERE / "build.zip", tmp_path)
    project = tmp_path / "source"
    whole = "format: 1\ntitle: Test Fish\nstocks: [fish]\n"
    (project / "reports/fish/report.yml").write_text(whole, "utf-8")
    render(project, "--to", "html")
    assert "Sensitivity" in text_of(project / "_output/fish/fish-en.html")
    said = resdoc("diff", HERE / "build.zip", project / "_output/fish").stdout
    assert "Sentences that read differently" in said
    assert "real change" not in said
