import pytest

from resdoc._errors import InputError
from resdoc.inputs.decoding import read_text


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman"]
)
def test_encodings_and_line_ends(tmp_path, encoding, end):
    (tmp_path / "a").write_bytes(f"Année{end}créée{end}".encode(encoding))
    assert read_text(tmp_path / "a") == "Année\ncréée\n"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("é\n".encode() + "é".encode("cp1252"), "line 2: .* mixed"),
        ("треска".encode("cp1251"), "encoding is unknown"),
        (b"text\x01", "not plain text"),
        (b"x" * 101, "larger than the limit"),
    ],
)
def test_what_cannot_be_decoded_is_refused(tmp_path, content, expected):
    (tmp_path / "a").write_bytes(content)
    with pytest.raises(InputError, match=expected):
        read_text(tmp_path / "a", max_bytes=100)


def test_missing_file_and_folder(tmp_path):
    (tmp_path / "catches.csv").touch()
    with pytest.raises(InputError, match='Did you mean "catches'):
        read_text(tmp_path / "catch.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path)
