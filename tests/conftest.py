import os
from pathlib import Path

import pytest
from hypothesis import settings

import resdoc

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
# The longest groups. Neighbours start together, so they should not compile the same model.
FIRST = (
    "small project", "catch-at-age", "yelloweye", "quillback", "workflow test_new_user",
    "engine test_sampling", "rebuilding-demonstration", "reproduction test_sablefish",
    "sample document", "yelloweye-rebuilding", "steps", "released", "study", "workers",
    "growth_groups test_growth_group_document", "records",
)  # fmt: skip


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Workers take a file or a named group at a time, slow ones first, and so finish together."""
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(f"{item.path.parent.name} {item.path.stem}"))
    places = {group: place for place, group in enumerate(FIRST)}
    items.sort(key=lambda i: places.get(i.get_closest_marker("xdist_group").args[0], len(FIRST)))


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Tests never read or fill the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RESDOC_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("RESDOC_DATA", raising=False)
        yield


@pytest.fixture(autouse=True)
def _default_options():
    yield
    resdoc.configure()


@pytest.fixture(scope="session")
def external():
    """Other people's data, which stay outside the project."""
    folder = os.environ.get("RESDOC_TEST_DATA")
    if not folder:
        pytest.skip("RESDOC_TEST_DATA is unset")
    return Path(folder)
