import pytest
from matplotlib.figure import Figure

from projects import append, render, replace
from resdoc.document.finished_text import text_of

pytestmark = pytest.mark.xdist_group("small project")
OUT = "_output/fish"
FORMATS = ("pdf", "html", "docx")


def test_a_numbered_science_response_with_a_logo_and_untranslated_prose(project):
    Figure(figsize=(2, 0.5)).savefig(project / "reports/fish/logo.png")
    settings = project / "reports/fish/report.yml"
    replace(settings, "Test Fish in {status_year}", "{en: Test Fish, fr: Poisson d’essai}")
    append(
        settings, "type: science-response\npublication: {number: 2099/001, signature: logo.png}\n"
    )
    append(project / "reports/fish/context.qmd", "# Context {#sec-context}\n\nOnly in English.\n")
    said = render(project, "--lang", "en,fr").stderr
    assert "context.qmd: This has no translation into 'fr'" in said
    assert "fitting reference" not in said
    for to in FORMATS:
        english, french = (text_of(project / OUT / f"fish-{code}.{to}") for code in ("en", "fr"))
        assert "Test Fish. DFO Can. Sci. Advis. Sec. Sci. Resp. 2099/001." in english
        assert "Also available in English: DFO." in french
        assert "À traduire : le texte du fichier context.qmd" in french
        assert "contents" not in english.lower()


def test_an_advisory_report_keeps_to_its_word_limits(project):
    append(project / "reports/fish/report.yml", "type: advisory-report\n")
    append(project / "reports/fish/context.qmd", "# Context {#sec-context}\n\n" + "Word. " * 151)
    said = render(project, "--to", "html", status=1).stderr
    assert "context.qmd, line 1: The section sec-context has 151 words; the limit is 150." in said


def test_a_working_paper_invents_no_identifier_or_publisher(built):
    for to in FORMATS:
        text = text_of(built / OUT / f"fish-en.{to}")
        assert "Working Paper" in text
        assert not any(word in text for word in ("ISBN", "ISSN", "His Majesty", "Kent Street"))
