import pytest

import sample_document
from resdoc.document import rendering


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The sample document's files, by format."""
    folder = sample_document.write(tmp_path_factory.mktemp("sample"))
    return rendering.render(folder, "doc", rendering.FORMATS, rendering.choose_renderer("embedded"))
