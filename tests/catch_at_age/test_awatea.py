"""The importer, on a made-up file in Awatea's layout."""

import pandas as pd
import pytest

import resdoc
from projects import resdoc as command
from resdoc.workflow.new_project import from_awatea

pytestmark = pytest.mark.xdist_group("catch-at-age")


def fixed(value, rows=1):
    return "\n".join([f"-1 0 1 0 0 0 {value}"] * rows)


SHARES = "0.1 0.2 0.2 0.1 0.1 0.3"
PARTS = {
    "debugging": "0 0 0",
    "mean one": "1",
    "supplied weights": "0",
    "cap and gears": "0.8\n10000\n1\n1",
    "counts and years": "1\n2\n2001\n2004",
    "ages": "3\n3\n1",
    "lengths": "10\n1\n2\n11",
    "gears": "1",
    "sexes": "2",
    "Survey indices": "#Deep\n#Shelf\n#Commercial gears\n#Trawl",
    "projections": "1\n2010\n0\n20\n10\n1\n0\n0",
    "R0": "1 1 9000 0 0 0 500",
    "steepness": "5 0.2 0.999 5 4 2 0.7",
    "M": "4 0.05 0.6 1 0.3 0.03 0.3\n" + fixed(0.35),
    "initial deviations": fixed(0),
    "deviations": "2 -15 15 1 0 0.6 0",
    "initial recruits": fixed(1),
    "initial rate": fixed(0, 2),
    "plus scale": fixed(1, 2),
    "fishery selectivity": "\n".join(map(fixed, (2, 0.1, 1, 100))),
    "its deviations": fixed(0, 3),
    "CPUE catchability": fixed(0, 2),
    "log q": "1 -9 3 0 0 0 -1\n1 -9 3 0 0 0 -2",
    "survey selectivity": "\n".join(map(fixed, (2.5, 1.5, 0, 0.2, 1, 2, 100, 10, 0))),
    "CPUE likelihood": "0",
    "fishery ages likelihood": "12",
    "fishery lengths likelihood": "0",
    "index likelihood": "3 3",
    "units": "1 1",
    "survey likelihoods": "1 1\n0 0\n0 0\n0 12",
    "growth": "1e-5 2e-5\n3 2.9\n50 45\n0.4 0.5\n-0.1 -0.2",
    "spread": "\n".join(["1 1"] * 5),
    "maturity, shares and vulnerability": "0 0.5 1\n0.5 0.5\n1 1 1\n1 1 1",
    "ageing error": "1 0 0\n0 1 0\n0 0 1",
    "weights": "0",
    "catch": "5 6 7 8",
    "CPUE": "1\n1 1 2002 9 0.3",
    "indices": "4\n2 2004 24 0.24\n1 2003 13 0.13\n2 2001 21 0.21\n1 2002 12 0.12",
    "fishery ages": f"1\n1 2003 20 1 3 {SHARES}",
    "survey ages": f"2\n2 2004 30 1 3 {SHARES}\n1 2002 40 1 3 {SHARES}",
    "length data": "0\n0\n0",
    "growth rows": f"{fixed(1, 6)}\n0 0\n{fixed(1, 5)}",
    "shapes": "1\n1",
    "links": "0\n0 0",
    "timing": "0.5\n0.5\n0.5\n0.5\n0.5 0.5\n0.5 0.5",
    "the end": f"1\n2\n99 99\n{fixed(0.1, 2)}",
}


def text(**changes):
    parts = PARTS | {name.replace("_", " "): part for name, part in changes.items()}
    assert parts.keys() == PARTS.keys()
    return "".join(f"#{name}\n{part}\n" for name, part in parts.items())


def refusal(folder, content):
    (folder / "input.txt").write_text(content, "utf-8")
    with pytest.raises(resdoc.InputError) as caught:
        from_awatea(folder / "fish", folder / "input.txt")
    assert not (folder / "fish").exists()
    return caught.value.faults


def test_a_file_becomes_a_project_with_its_rows_matched_by_key(tmp_path):
    saved = ("# Notes\u2026 on a run\n" + text()).replace("\n", "\t\t\r\n").encode("cp1252")
    (tmp_path / "input.txt").write_bytes(saved)
    said = command("new", tmp_path / "fish", "--import", tmp_path / "input.txt")
    assert "1 is deep, 2 is shelf" in " ".join((said.stdout + said.stderr).split())
    stock = resdoc.load_stock(tmp_path / "fish/data/fish")
    rows = stock.indices.set_index(["series", "year"])
    assert rows["value"].to_dict() == {
        ("deep", 2002): 12, ("deep", 2003): 13, ("shelf", 2001): 21, ("shelf", 2004): 24
    }  # fmt: skip
    pd.testing.assert_series_equal(rows["cv"], rows["value"] / 100, check_names=False)
    ages = stock.tables["ages"].set_index(["series", "sex", "age"])
    assert ages["n"].groupby("series").first().to_dict() == {"shelf": 30, "trawl": 20}
    assert ages["proportion"]["shelf", "male", 3] == 0.3
    settings = stock.settings
    assert settings.selectivity["shelf"].model_dump() == {
        "full_age": 1.5, "male_offset": 0.2, "log_v_left": 2, "log_v_right": 10
    }  # fmt: skip
    assert (settings.priors.natural_mortality.male, settings.recruitment.sd) == (0.35, 0.6)
    assert (settings.priors.steepness.alpha, settings.priors.steepness.phase) == (4, 5)
    assert (settings.reweightings, settings.projections.catches_t) == (0, [0, 10, 20])


@pytest.mark.parametrize(
    ("changes", "feature"),
    [
        ({"CPUE_likelihood": "3"}, "fitted CPUE"),
        ({"fishery_lengths_likelihood": "12"}, "fitted lengths"),
        ({"gears": "2"}, "several fishing gears"),
        ({"sexes": "1"}, "a single sex"),
        ({"ageing_error": "0.9 0.1 0\n0 1 0\n0 0 1"}, "ageing error"),
        ({"initial_rate": fixed(0.1, 2)}, "fished before its first year"),
        ({"supplied_weights": "1"}, "supplied weights"),
        ({"timing": "0.5\n0.5\n0.5\n0.5\n0.5 0.2\n0.5 0.5"}, "away from mid-year"),
        ({"units": "1 2"}, "indices in numbers"),
        ({"shapes": "2\n1"}, "logistic selectivity"),
        ({"R0": "1 1 9000 2 6 1 500"}, "a prior of type 2"),
        ({"its_deviations": "3 -1 1 1 0 0.1 0\n" + fixed(0, 2)}, "deviations in selectivity"),
    ],
)
def test_what_is_not_modelled_is_refused_by_name(tmp_path, changes, feature):
    (fault,) = refusal(tmp_path, text(**changes))
    assert feature in fault.problem
    assert fault.place.startswith("line ")


def test_a_file_cut_anywhere_or_with_any_line_lost_or_doubled_is_refused_by_line(tmp_path):
    lines = text().splitlines(keepends=True)
    for at in (at for at, line in enumerate(lines) if at > 2 and not line.startswith("#")):
        assert "The file ends before" in refusal(tmp_path, "".join(lines[:at]))[-1].problem
        for shifted in (lines[:at] + lines[at + 1 :], lines[: at + 1] + lines[at:]):
            assert refusal(tmp_path, "".join(shifted))[-1].place.startswith("line ")


def test_a_missing_catch_is_found_on_its_line(tmp_path):
    content = text(catch="5 6 7 8 9")
    (fault,) = refusal(tmp_path, content)
    assert fault.place == f"line {content.splitlines().index('5 6 7 8 9') + 1}"
    assert "the catch of each year from 2001 to 2004" in fault.problem
