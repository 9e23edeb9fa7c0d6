import pytest

from resdoc._errors import InputError


@pytest.fixture
def saved(tmp_path):
    """Writes a table whose lines are separated by " / "."""

    def save(text, name="table.csv"):
        path = tmp_path / name
        path.write_text(text.replace(" / ", "\n") + "\n", encoding="utf-8")
        return path

    return save


@pytest.fixture
def refusal(saved):
    def message(reader, text):
        with pytest.raises(InputError) as raised:
            reader(saved(text))
        return str(raised.value)

    return message
