import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import docx
import pypdfium2
import pytest

import sample_document
from resdoc import CheckError, InputError
from resdoc._shipped import ROOT
from resdoc.document import rendering
from resdoc.document.finished_checks import check_finished
from resdoc.document.finished_text import WORD, text_of, word_body

pytestmark = pytest.mark.xdist_group("sample document")


@pytest.fixture
def quarto(monkeypatch):
    """From the PATH or from the folder RESDOC_TEST_QUARTO, which no other test then sees."""
    folders = [os.environ.get("RESDOC_TEST_QUARTO"), str(Path(sys.executable).parent)]
    monkeypatch.setenv("PATH", os.pathsep.join([*filter(None, folders), os.environ["PATH"]]))
    return shutil.which("quarto") or pytest.skip("Quarto is not installed")


@pytest.mark.parametrize("to", rendering.FORMATS)
def test_every_format_has_the_same_references_and_typed_text(sample, to):
    text = text_of(sample[to])
    assert (
        "See Figure 1, Table 1, Equation 1, Section 1.1, Appendix A, Section A.1, Table A.1, "
        "Figure B.1 and Equation B.1 (Schaefer 1954; Hilborn and Walters 1992)."
    ) in text
    assert sample_document.AWKWARD.replace(" ", "") in text.replace(" ", "")
    check_finished(sample[to], sample_document.BODY)


def test_the_pdf_is_tagged_and_turns_or_splits_wide_tables(sample):
    assert b"pdfuaid:part>1<" in sample["pdf"].read_bytes()
    pages = [
        (page.get_width() > page.get_height(), page.get_textpage().get_text_bounded())
        for page in pypdfium2.PdfDocument(sample["pdf"])
    ]
    assert [turned for turned, text in pages if "The turned table" in text] == [True]
    assert [turned for turned, text in pages if "The small table" in text] == [False]
    assert any("Continued, with further columns" in text for _, text in pages)
    assert any("Continued on next page" in text for _, text in pages)


def test_word_has_styles_sections_fields_and_native_objects(sample):
    document, body = docx.Document(sample["docx"]), word_body(sample["docx"])

    def each(tag, attribute="val"):
        return [node.get(f"{WORD}{attribute}") for node in body.iter(f"{WORD}{tag}")]

    used = {paragraph.style.name for paragraph in document.paragraphs}
    assert {
        "Body Text",
        "Heading 1 with numbers",
        "Caption - Table",
        "Caption - Figure",
        "citation",
    } <= used
    assert set(each("pStyle")) <= {style.style_id for style in document.styles}
    assert each("pgNumType", "fmt")[:4] == ["lowerRoman"] * 3 + ["decimal"]
    fields = {node.text.split()[0] for node in body.iter(f"{WORD}instrText")}
    assert fields == {"TOC", "PAGEREF", "SEQ", "REF"}
    assert len(each("tblHeader")) == each("tblStyle").count("DataTable")
    assert len(set(each("bookmarkStart", "id"))) == len(each("bookmarkEnd", "id"))
    assert len(body.xpath("//*[local-name() = 'oMathPara']")) == 2
    assert body.xpath("//*[local-name() = 'docPr']/@descr") == [
        "Figure 1. A line.",
        "Figure B.1. A line.",
    ]
    assert (document.core_properties.title, document.core_properties.language) == (
        sample_document.FRONT.title,
        "en-CA",
    )


def test_words_contents_and_page_count_are_filled_in(sample):
    word, pdf = text_of(sample["docx"]), text_of(sample["pdf"])
    assert re.search(r"iv \+ \d+ p\.", word)[0] == re.search(r"iv \+ \d+ p\.", pdf)[0]
    assert re.search(r"Abstract iv 1\. Introduction 1 .* Appendix A\. Data \d", word)


def test_the_checks_of_a_finished_file_can_fail(sample, tmp_path):
    with pytest.raises(CheckError, match=r'(?s)heading "Lost" is missing.*2 of the 3 figures'):
        check_finished(
            sample["docx"], sample_document.BODY + "\n# Lost\n\n" + sample_document.figure("more")
        )
    body = "# One\n\n`#box(width: 900pt)[#h(400pt) far beyond the margin of this page]`{=typst}\n"
    pdf = rendering.render(
        sample_document.write(tmp_path, body), "doc", ["pdf"], rendering.choose_renderer("embedded")
    )
    with pytest.raises(CheckError, match="runs off page"):
        check_finished(pdf["pdf"], body)
    (tmp_path / "page.html").write_text('<a href="#gone">Figure ??</a>')
    with pytest.raises(CheckError, match=r"(?s)\?\? was not resolved.*#gone leads nowhere"):
        check_finished(tmp_path / "page.html", "")


def test_format_settings_come_from_the_projects_quarto_file(tmp_path):
    config = tmp_path / "own.yml"
    config.write_text(
        (ROOT / "_quarto.yml")
        .read_text()
        .replace("number-sections: true", "number-sections: false")
    )
    folder = sample_document.write(tmp_path / "doc", "# Introduction\n\nText.\n", config=config)
    made = rendering.render(folder, "doc", ["html"], rendering.choose_renderer("embedded"))
    assert "1. Introduction" not in text_of(made["html"])


@pytest.mark.skipif(sys.platform == "win32", reason="The stand-in is a script")
def test_quarto_is_called_when_it_is_there_and_its_warnings_are_errors(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert rendering.choose_renderer().name == "embedded"
    with pytest.raises(InputError, match="No working Quarto"):
        rendering.choose_renderer("quarto")
    stand_in = tmp_path / "quarto"
    stand_in.write_text(
        '#!/bin/sh\n[ "$1" = --version ] && echo 1.7.34 || echo "WARNING: got $*" >&2\n'
    )
    stand_in.chmod(0o755)
    with pytest.raises(CheckError, match=r"got render doc\.qmd --to csas-typst -M output-ext:typ"):
        rendering.render(tmp_path, "doc", ["pdf"], rendering.choose_renderer())


def test_a_real_quarto_gives_the_same_text(quarto, sample, tmp_path):
    made = rendering.render(
        sample_document.write(tmp_path),
        "doc",
        rendering.FORMATS,
        rendering.choose_renderer("quarto"),
    )
    for to, file in made.items():
        assert text_of(file) == text_of(sample[to])
        check_finished(file, sample_document.BODY)


def test_quarto_render_works_at_a_projects_root(quarto, tmp_path):
    from projects import write_project

    shutil.copy(ROOT / "_quarto.yml", write_project(tmp_path))
    subprocess.run([quarto, "render"], cwd=tmp_path, check=True)
    made = {file.suffix: file for file in (tmp_path / "_output").rglob("fish-en.*")}
    assert all("Test Fish in 2020" in text_of(made[f".{to}"]) for to in rendering.FORMATS)
