import re

import pytest

from resdoc import InputError
from resdoc._shipped import ROOT, TEMPLATES
from resdoc.exhibits import language, numbers


def test_french_has_every_term_with_the_same_slots():
    english, french = language.shipped("en"), language.shipped("fr")
    assert english.keys() == french.keys()
    for key, text in english.items():
        assert set(re.findall(r"{\w+}", text)) == set(re.findall(r"{\w+}", french[key])), key


def test_french_has_every_section_and_all_of_the_examples_prose_and_claims():
    pairs = [(TEMPLATES / "en/sections", TEMPLATES / "fr/sections")]
    pairs += [(folder, folder / "fr") for folder in ROOT.glob("reports/*")]
    for english, french in pairs:
        for file in english.rglob("*.qmd"):
            if french not in file.parents:
                texts = [
                    path.read_text("utf-8") for path in (file, french / file.relative_to(english))
                ]
                for pattern in (
                    r"{% claim .*%}",
                    r"{#[\w-]+",
                    r"\b(?:stock|inside|outside|report)\.[\w.]+",
                ):
                    assert set(re.findall(pattern, texts[0])) == set(
                        re.findall(pattern, texts[1])
                    ), file


@pytest.mark.parametrize(
    ("number", "english", "french"),
    [
        (lambda: numbers.tonnes(12_345.6), "12,300", "12\u00a0300"),
        (lambda: numbers.decimals(-0.125), "−0.13", "−0,13"),
        (lambda: numbers.chance(0.954), "95%", "95\u00a0%"),
        (lambda: numbers.probability(0.9999), ">0.99", ">0,99"),
        (lambda: numbers.ratio(0.3996, clear_of=[0.4]), "0.3996", "0,3996"),
        (lambda: numbers.significant(0.000123456), "1.23 × 10^−4", "1,23 × 10^−4"),
    ],
)
def test_numbers_follow_the_language(number, english, french):
    for code, expected in (("en", english), ("fr", french)):
        language.use(code)
        assert number().text.plain() == expected


def test_an_unknown_term_or_slot_in_a_project_is_refused(tmp_path):
    (tmp_path / "templates/fr/terms").mkdir(parents=True)
    (tmp_path / "templates/fr/terms/own.yml").write_text('axis: {cach: Captures, biomass: "{x}"}')
    with pytest.raises(
        InputError, match=r'(?s)Did you mean "axis.catch".*axis.biomass: This cannot'
    ):
        language.use("fr", tmp_path)
