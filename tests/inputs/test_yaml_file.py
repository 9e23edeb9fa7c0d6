from typing import Annotated, Literal

import pytest
from pydantic import BaseModel, Field

from resdoc._errors import InputError
from resdoc.inputs.text import Text, in_language
from resdoc.inputs.yaml_file import parse_value, read_yaml


class Lognormal(BaseModel, extra="forbid"):
    dist: Literal["lognormal"]
    median: float = Field(gt=0)


class Beta(BaseModel, extra="forbid"):
    dist: Literal["beta"]
    beta: float


Prior = Annotated[Lognormal | Beta, Field(discriminator="dist")]


class Parts(BaseModel, extra="forbid"):
    fixed: float = 0


class Settings(BaseModel, extra="forbid"):
    name: Text = ""
    years: list[int] = []
    rate: float = 1
    sd: float | Prior | Parts | dict[str, float | Prior] = 1


@pytest.fixture
def read(tmp_path):
    def from_text(text):
        (tmp_path / "s.yml").write_text(text, encoding="utf-8")
        return read_yaml(tmp_path / "s.yml")

    return from_text


def test_values_hold_no_surprises():
    found = parse_value("[1e5, no, on, 010, 1:30, 2020-01-01, true, ~, '1', {2010: 0.5}]")
    assert found == [1e5, "no", "on", "010", "1:30", "2020-01-01", True, None, "1", {"2010": 0.5}]


def test_aliases_merge(read):
    assert read("a: &x {p: 1, q: 2}\t# note\nb: {<<: *x, q: 3}").data["b"] == {"p": 1, "q": 3}


def test_text_keeps_a_number_as_typed_and_falls_back_on_the_other_language(read):
    assert read("name: 2024.10").validate(Settings).name == "2024.10"
    assert in_language(read("name: {fr: Sébaste}").validate(Settings).name, "en") == "Sébaste"
    assert in_language({"en": "Cod", "fr": "Morue"}, "fr") == "Morue"


LAUGHS = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(30))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("rate: 1\nnmae: x", 'line 2, nmae: This key is unknown. Did you mean "name"?'),
        (
            "sd:\n  dist: lognormal\n  medain: 1",
            'line 3, sd.medain: This key is unknown. Did you mean "median"?',
        ),
        (
            "sd:\n  a: {dist: lognormal, medain: 1}",
            'sd.a.medain: This key is unknown. Did you mean "median"?',
        ),
        ("sd: {dist: lognormal, median: -1}", "sd.median: -1 is out of range"),
        ("sd: {dist: lognorm, median: 1}", 'Did you mean "lognormal"?'),
        ("sd: {dist: beta, beta: x}", 'sd.beta: "x" is not valid here. Give a number.'),
        ("sd: {dist: beta}", "sd.beta: This key is missing"),
        ("sd: {a: 1, b: x}", 'sd.b: "x" is not valid here'),
        ("sd: {a: {dist: beta}}", "sd.a.beta: This key is missing"),
        ("sd: high", "Give a number or keys and values"),
        ("sd: 0,05", "Write 0.05"),
        ("sd: {dist: lognormal, median: 0,05}", "Write 0.05"),
        ("years: [0,5, 1]", "Write 0.5"),
        ("rate: 100,000", "Write 100000"),
        ("rate: true", "Give a number"),
        ("rate: nan", "Give a number"),
        ("years:\n  - 1\n  - x", "line 3, years[2]"),
        ("name: {eng: x}", 'Did you mean "en"?'),
        ("rate: 1\nrate: 2", 'line 2: "rate" was already given on line 1'),
        ("sd:\n\ta: 1", "line 2: This line holds a tab"),
        ("name: Cod: a review", "single quotes"),
        ("sd: {a: 1\nrate: 2", "line 1: A { is not closed"),
        ("name: !!python/name:os.system", "tags are not read"),
        ("a: &a [*a]", "levels of nesting"),
        pytest.param("a: " + "[" * 2000, "levels of nesting", id="deep"),
        pytest.param(LAUGHS, "aliases written out", id="aliases"),
    ],
)
def test_one_mistake_gives_one_fault(read, text, expected):
    with pytest.raises(InputError) as raised:
        read(text).validate(Settings)
    assert [expected in str(fault) for fault in raised.value.faults] == [True], str(raised.value)


def test_merged_settings_are_traced_to_the_run_first(read):
    file = read("rate: 1\nname: []\nruns:\n  low:\n    rate: x")
    with pytest.raises(InputError) as raised:
        file.validate(Settings, {"rate": "x", "name": []}, under=("runs", "low"))
    assert [f.place for f in raised.value.faults] == ["line 2, name", "line 5, runs.low.rate"]
