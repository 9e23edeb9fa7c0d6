import numpy as np
import pytest

from resdoc._errors import InputError
from resdoc.inputs.jabba import read_jabba


def folder_with(folder, se=None):
    (folder / "catchSWO.csv").write_text("Yr,Total\n1990,5\n1991,6\n", encoding="utf-8")
    (folder / "cpueSWO.csv").write_text("Yr,A,B\n1990,1,NA\n1991,2,3\n", encoding="utf-8")
    if se:
        (folder / "seSWO.csv").write_text(se, encoding="utf-8")
    return folder


def test_columns_pair_by_position_and_rows_by_year(tmp_path):
    _, indices = read_jabba(folder_with(tmp_path, "Yr,P,Q\n1991,NA,0.5\n1990,0.1,NA\n"))
    assert indices.frame["cv"].tolist() == pytest.approx(
        [0.10025, np.nan, 0.53294], 1e-4, nan_ok=True
    )
    assert 'seSWO.csv: "Q" is paired, by position, with "B".' in indices.notes
    assert "no standard error in 1991" in str(indices.warnings[0])


def test_se_table_is_optional(tmp_path):
    assert read_jabba(folder_with(tmp_path))[1].frame["cv"].isna().all()


@pytest.mark.parametrize(
    ("se", "expected"),
    [("Yr,A\n1990,0.1\n", "1 series here"), ("Yr,B,A\n1990,0.1,0.1\n", "names another series")],
)
def test_doubtful_pairing_is_refused(tmp_path, se, expected):
    with pytest.raises(InputError, match=expected):
        read_jabba(folder_with(tmp_path, se))


def test_bigeye_matches_the_checks_given_with_it(external):
    catch, indices = read_jabba(external / "atlantic-bigeye-jabba")
    assert catch.frame["catch_t"].sum() == pytest.approx(4_005_407.5, abs=0.05)
    errors = np.sqrt(np.log1p(indices.frame["cv"] ** 2)).groupby(indices.frame["series"])
    assert errors.count().tolist() == [20, 39]
    assert errors.mean().tolist() == pytest.approx([0.2, 0.2], abs=1e-3)
