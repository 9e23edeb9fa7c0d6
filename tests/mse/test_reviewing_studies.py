"""diff and verify on a study's build, whose operating models may be point estimates."""

import json

import pytest

from resdoc.inputs.bundle import VALUES, Bundle
from resdoc.workflow import agreement, changes, results_files


@pytest.fixture
def build(tmp_path):
    def build(msy=100.0, zone="healthy", satisficed=("a", "b")):
        folder = tmp_path / str(len(list(tmp_path.iterdir())))
        rows = {"diagnostics": "fish,S1,mode,,,,,1", "estimates": f"fish,S1,msy,,,{msy},,,{msy},"}
        for name, row in rows.items():
            header = ",".join(results_files.COLUMNS[name])
            results_files.write(folder / f"results/{name}.csv", f"{header}\n{row}\n")
        values = {f"own.study.satisficed[{at}]": one for at, one in enumerate(satisficed)}
        values["own.scenarios.S1.zone"] = zone
        stored = {
            "format": 1,
            "stocks": {"own": {"stock": "fish", "run": "reference", "status_year": 2011}},
            "values": {path: {"text": text, "value": None} for path, text in values.items()},
        }
        (folder / VALUES).write_text(json.dumps(stored), "utf-8")
        return Bundle(folder, folder, {"outputs": {}})

    return build


def test_a_change_in_zone_or_in_the_satisficed_procedures_is_named(build):
    assert not list(changes._advice(build(), build()))
    assert list(changes._advice(build(), build(zone="critical", satisficed=("b", "c")))) == [
        "fish, run S1: zone changed from healthy (2011) to critical (2011)",
        "fish: no longer satisficed: a",
        "fish: now satisficed: c",
    ]


def test_any_change_in_a_point_estimate_is_real(build):
    (section,) = changes._estimates(build(), build(msy=101))
    assert section.rows == [["msy", "", "100", "101", "1", "-", "real change"]]


def test_a_point_estimate_verifies_to_an_optimisers_precision(build):
    assert not list(agreement._diagnostics_and_values(build(), build()))
    assert agreement._results("estimates", build(msy=100.1), build()) == ([], False)
    faults, _ = agreement._results("estimates", build(msy=101), build())
    assert "S1 msy: mean is 101, and recomputes as 100" in faults[0]
