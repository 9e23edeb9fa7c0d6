"""The shipped reports, rendered as a user would. They share the other tests' fits."""

import json
import re
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

from projects import append, lettering, render, replace, resdoc
from resdoc.document.finished_text import text_of, word_body
from resdoc.inputs.bundle import Bundle

quillback_group = pytest.mark.xdist_group("quillback")
# Where no word follows it, "by" is b with the subscript y.
ENGLISH = re.compile(
    r"\b(the|and|of|with|for|from|is|was|by(?![,.])|catch|biomass|year|run|median|"
    r"prior|longline|MSY|LRP|USR|Table \w\b|DFO)\b"
)


@pytest.fixture(scope="module")
def quillback(tmp_path_factory):
    folder = tmp_path_factory.mktemp("empty")
    render(folder, "quillback", "--to", "html")
    said = render(folder, "quillback", "--lang", "en,fr").stderr
    assert "fitting reference" not in said
    assert "Warning" not in said
    return folder / "_output/quillback"


def without_references(text):
    return re.sub(r"(?s)Références citées Carvalho.*?(?=Annexe A\. )", "", text)


@quillback_group
@pytest.mark.parametrize("to", ["pdf", "html", "docx"])
def test_quillback_has_every_part(quillback, to):
    text = text_of(quillback / f"quillback-en.{to}").lower()
    parts = [
        "not official advice",
        "abstract",
        "recovery potential",
        "question 17",
        "sensitivity runs",
    ]
    parts += ["comparison with the published assessment", "computing environment"]
    assert [part for part in parts if part not in text] == []
    assert "to write:" not in text


@quillback_group
def test_french_holds_no_english_and_no_decimal_point(quillback):
    word = without_references(text_of(quillback / "quillback-fr.docx"))
    alt = " ".join(word_body(quillback / "quillback-fr.docx").xpath("//@descr"))
    assert len(word) > 50_000
    for text in (
        word.rpartition("Logiciels.")[0],
        alt,
        " ".join(lettering(quillback, "quillback-fr")),
    ):
        text = re.sub(
            r"\S+\.csv|\b[A-Z](\.\d+)+|\b\d+\.\d+\. ", "", text
        )  # file names and numbering
        assert ENGLISH.findall(text) == []
        assert re.findall(r"\d+\.\d+", text) == []


@quillback_group
def test_both_languages_carry_the_same_values(quillback):
    with Bundle.open(quillback) as bundle:
        english, french = bundle.text("en"), bundle.text("fr")

    def digits(text):
        values = re.findall(r'\[([^][]*)\]\{\.value of="([^"]*)"', text)
        cells = [re.findall(r"\d", row) for row in text.splitlines() if re.match(r"\| \d", row)]
        return [(re.sub(r"\D", "", shown), name) for shown, name in values], cells

    assert len(digits(english)[0]) > 150
    assert digits(english) == digits(french)


@quillback_group
def test_word_equations_follow_the_schema(quillback):
    body = word_body(quillback / "quillback-en.docx")
    assert body.xpath("//*[local-name() = 'nor']")
    assert not body.xpath("//*[local-name() = 'nor']/../*[local-name() = 'sty']")


@quillback_group
@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
@pytest.mark.parametrize(("language", "width"), [("en", 1280), ("fr", 375)])
def test_the_page_in_a_browser(quillback, language, width):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, errors, requests = browser.new_page(viewport={"width": width, "height": 800}), [], []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: requests.append(request.url))
        address = (quillback / f"quillback-{language}.html").as_uri()
        page.goto(address)
        assert [url for url in requests if not url.startswith("data:")] == [address]
        assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert (page.locator("nav").bounding_box()["height"] > 700) == (width > 1000)
        assert page.locator("figure").count() == page.locator("figure a[download]").count()
        with page.expect_download() as download:
            page.locator("#fig-inside-biomass a[download]").click()
        assert download.value.path().read_text("utf-8-sig").startswith("year,q05,q50,q95\n1918,")

        page.locator(".value").first.focus()
        page.keyboard.press("Enter")
        assert re.search(
            "quillback-outside.*reference.*biomass.median", page.inner_text(".origin-box")
        )
        # Further rows repeat the markup of the first, and would take most of the time.
        page.evaluate("document.querySelectorAll('tr:nth-child(n+4)').forEach(r => r.remove())")
        found = Axe().run(page).response["violations"]
        assert [one["id"] for one in found if one["impact"] in ("serious", "critical")] == []
        page.keyboard.press("Tab")
        with page.expect_navigation():
            page.keyboard.press("Enter")
        assert "values.estimates(result)" in page.inner_text("section:target")
        assert errors == []


@quillback_group
def test_the_advisory_report(quillback, tmp_path):
    assert "Warning" not in render(tmp_path, "quillback-advice", "--lang", "en,fr").stderr
    out = tmp_path / "_output/quillback-advice"
    assert "Figure 1. Indicators for Outside" in text_of(out / "quillback-advice-en.docx")
    assert not ENGLISH.findall(
        text_of(out / "quillback-advice-fr.docx").partition("Sources de rens")[0]
    )


@quillback_group
def test_a_new_year_with_a_sharp_drop(quillback, tmp_path):
    resdoc("new", tmp_path, "--example", "quillback")
    stock = tmp_path / "data/quillback-inside"
    append(
        stock / "catch.csv",
        "2011,commercial_groundfish,25\n2011,salmon_troll,0.06\n2011,recreational,9\n",
    )
    replace(stock / "stock.yml", "{draws: 20000}", "{draws: 2000}")
    drops = {
        "rockfish_ll_area12": 0.4,
        "rockfish_ll_area13": 0.4,
        "dogfish_ll": 3e-6,
        "submersible": 6,
    }
    append(
        stock / "indices.csv", "".join(f"2011,{name},{value},\n" for name, value in drops.items())
    )

    said = render(tmp_path, "--to", "html", status=1).stderr
    assert "conclusions.qmd, line 1: This claim no longer holds" in said
    assert "inside.zone is critical" in said
    assert not re.search(r"quillback-outside: .*\bfitting", said)

    (tmp_path / "reports/quillback/notes/conclusions.qmd").write_text("")
    assert "quillback-outside: reused" in render(tmp_path, "--to", "html").stderr
    out = tmp_path / "_output/quillback"
    text = text_of(out / "quillback-en.html")
    assert "Canada in 2012: a reanalysis" in text
    assert "The median biomass of Inside Quillback Rockfish in 2012 is in the critical zone" in text
    assert "The data of Inside Quillback Rockfish are no longer those of the published" in text
    before, after = (
        json.loads((o / "manifest.json").read_text())["outputs"] for o in (quillback, out)
    )
    figure = "assembled/quillback-en/figures/fig-{}-biomass.svg".format
    assert [before[figure(unit)] == after[figure(unit)] for unit in ("outside", "inside")] == [
        True,
        False,
    ]

    said = resdoc("diff", quillback, out).stdout
    assert "quillback-inside: zone changed from cautious (2011) to critical (2012)" in said
    assert "quillback-inside/indices.csv: added submersible 2011: 6" in said
    assert re.search(r"biomass +2011 -> 2012 .* real change", said)
    assert "+ The median is in the critical zone." in said
    assert "Estimates for quillback-outside" not in said
    assert "image/svg" in (tmp_path / "_output/quillback-changes.html").read_text("utf-8")


@pytest.mark.xdist_group("yelloweye")
def test_yelloweye_in_both_languages(tmp_path):
    resdoc("new", tmp_path, "--example", "yelloweye")
    quicker = "sampling: {draws: 4000}\nretrospective_peels: 1\nruns:"
    replace(tmp_path / "data/yelloweye-inside/stock.yml", "\nruns:", f"\n{quicker}")
    render(tmp_path, "--lang", "en,fr", "--to", "docx")
    english, french = (
        text_of(tmp_path / f"_output/yelloweye/yelloweye-{code}.docx") for code in ("en", "fr")
    )
    assert "This model is an illustration" in english
    assert "Run D.2 does not reproduce" in english
    assert ENGLISH.findall(re.sub(r"\S+\.csv", "", without_references(french))) == []
